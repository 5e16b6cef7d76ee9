package grid

import (
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
	"github.com/hallplan/hallplan/internal/text"
)

// cellEditor is the one entry that lies over the cell being edited.
type cellEditor struct {
	widget.Entry
	grid    *Grid
	at      Position
	editing bool
	inText  bool // left and right move within the text instead of leaving the cell
}

func newCellEditor(g *Grid) *cellEditor {
	e := &cellEditor{grid: g}
	e.Wrapping, e.Scroll = fyne.TextWrap(fyne.TextTruncateClip), fyne.ScrollHorizontalOnly
	e.ExtendBaseWidget(e)
	e.Hide()
	return e
}

func (e *cellEditor) open(text string, inText bool) {
	g := e.grid
	if g.cell(g.active).ReadOnly || g.columns[g.active.Column].Kind == Check {
		return
	}
	g.reveal(g.active)
	e.at, e.editing, e.inText = g.active, true, inText
	e.SetText(text)
	e.CursorColumn = utf8.RuneCountInString(text)
	e.Show()
	g.Refresh()
	if c := g.canvas(); c != nil {
		c.Focus(e)
	}
}

// close ends the edit and hands the keyboard back to the grid.
func (e *cellEditor) close() {
	e.editing = false
	if c := e.grid.canvas(); c != nil && c.Focused() == e {
		c.Focus(e.grid)
	}
	e.Hide()
	e.grid.Refresh()
}

// Commit ends the edit and keeps what was typed.
func (e *cellEditor) Commit() {
	if e.editing {
		e.close()
		e.store()
	}
}

func (e *cellEditor) store() {
	if g := e.grid; e.at == g.clamp(e.at) && e.Text != g.cell(e.at).Text {
		g.apply(text.T("Edit"), []Change{{e.at, g.complete(e.at.Column, e.Text)}})
	}
}

// FocusLost keeps what was typed when the user clicks elsewhere.
func (e *cellEditor) FocusLost() {
	e.Entry.FocusLost()
	if e.editing {
		e.editing = false
		e.Hide()
		e.store()
	}
}

func (e *cellEditor) AcceptsTab() bool { return true }

func (e *cellEditor) TypedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyEscape:
		e.close()
		return
	case fyne.KeyF2:
		e.inText = true
		return
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeyTab, fyne.KeyUp, fyne.KeyDown:
	case fyne.KeyLeft, fyne.KeyRight:
		if e.inText {
			e.Entry.TypedKey(key)
			return
		}
	default:
		e.Entry.TypedKey(key)
		return
	}
	e.Commit()
	e.grid.TypedKey(key)
}

// TypedShortcut adds Ctrl+Enter, which enters the text in every selected cell.
func (e *cellEditor) TypedShortcut(shortcut fyne.Shortcut) {
	if s, ok := shortcut.(*desktop.CustomShortcut); ok && (s.KeyName == fyne.KeyReturn || s.KeyName == fyne.KeyEnter) {
		e.close()
		e.grid.setAll(text.T("Edit"), e.grid.complete(e.at.Column, e.Text), e.grid.Selection())
		return
	}
	e.Entry.TypedShortcut(shortcut)
}
