package window

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/hallplan/hallplan/app/internal/ui"
)

var windowKeys = map[glfw.Key]fyne.KeyName{
	glfw.KeyF1: fyne.KeyF1, glfw.KeyF6: fyne.KeyF6, glfw.KeyF10: fyne.KeyF10, glfw.KeyTab: fyne.KeyTab,
	glfw.KeyEscape: fyne.KeyEscape, glfw.KeyEnter: fyne.KeyReturn, glfw.KeyKPEnter: fyne.KeyReturn,
}

// seeKeysFirst puts [shell.takesKey] before Fyne, which gives a plain key to the focused widget and to nobody else.
func (s *shell) seeKeysFirst() {
	window, native := s.window.(interface{ RunWithContext(func()) })
	if !native {
		return
	}
	window.RunWithContext(func() {
		var toFyne glfw.KeyCallback
		toFyne = glfw.GetCurrentContext().SetKeyCallback(func(w *glfw.Window, key glfw.Key, code int, action glfw.Action, held glfw.ModifierKey) {
			name, ours := windowKeys[key]
			if !ours || action == glfw.Release || held&^glfw.ModShift != 0 || !s.takesKey(name, held == glfw.ModShift) {
				toFyne(w, key, code, action, held)
			}
		})
	})
}

// takesKey handles the keys that mean the same wherever the focus is, and reports whether this was one.
func (s *shell) takesKey(name fyne.KeyName, shift bool) bool {
	c := s.window.Canvas()
	if _, listOpen := c.Focused().(*widget.PopUpMenu); listOpen {
		return false
	}
	switch name {
	case fyne.KeyF1:
		if !s.inDialog() {
			s.showShortcuts()
		}
	case fyne.KeyF10:
		if shift && c.Focused() != nil {
			c.Focused().TypedKey(&fyne.KeyEvent{Name: desktop.KeyMenu})
		} else if bar, has := c.(interface{ ToggleMenu() }); has && !s.inDialog() {
			bar.ToggleMenu()
		}
	case fyne.KeyTab:
		_, lines := c.Focused().(*widget.Entry)
		if table, is := c.Focused().(fyne.Tabbable); is && !lines && table.AcceptsTab() {
			return false
		}
		ui.MoveFocus(c, shift)
	case fyne.KeyF6:
		if cell, typing := c.Focused().(interface{ Commit() }); typing {
			cell.Commit()
		}
		ui.MoveFocus(c, shift)
	case fyne.KeyEscape:
		return s.takesEscape()
	default:
		return s.takesEnter()
	}
	return true
}

func (s *shell) takesEscape() bool {
	c := s.window.Canvas()
	if _, typing := c.Focused().(interface{ Commit() }); typing {
		return false // it takes back what was typed
	}
	if s.ctx.DialogKey(&fyne.KeyEvent{Name: fyne.KeyEscape}) {
		return true
	}
	switch c.Focused().(type) {
	case *widget.Button, *widget.Check, *widget.Select, *ui.Check, *ui.Choice, *ui.Tile, *ui.ToolButton:
		c.Unfocus() // so that the page's keys work again
		return true
	}
	return false
}

func (s *shell) takesEnter() bool {
	switch focused := s.window.Canvas().Focused().(type) {
	case *widget.Button, *widget.List:
		focused.TypedKey(&fyne.KeyEvent{Name: fyne.KeySpace})
		return true
	case *widget.Check, *ui.Check, *ui.Choice:
		return s.ctx.DialogKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	}
	return false
}

// typedKey gets the keys that no widget takes.
func (s *shell) typedKey(event *fyne.KeyEvent) {
	if s.ctx.DialogKey(event) {
		return
	}
	if page, can := visible[ui.KeyHandler](s); can {
		page.TypedKey(event)
	}
}

// turnTab lets the keyboard reach tabs, which never take the focus. It turns the widest set of tabs on the page or in
// the dialog or, for the side panel, the narrowest.
func (s *shell) turnTab(side bool, step int) {
	sets := slices.DeleteFunc(ui.Within[*container.AppTabs](ui.Front(s.window.Canvas())), func(t *container.AppTabs) bool { return len(t.Items) < 2 })
	if len(sets) == 0 {
		return
	}
	slices.SortStableFunc(sets, func(a, b *container.AppTabs) int { return cmp.Compare(b.Size().Width, a.Size().Width) })
	tabs := sets[0]
	if side {
		tabs = sets[len(sets)-1]
	}
	s.Commit()
	s.window.Canvas().Unfocus()
	tabs.SelectIndex((tabs.SelectedIndex() + step + len(tabs.Items)) % len(tabs.Items))
}
