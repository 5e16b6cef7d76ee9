package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

var arrows = map[fyne.KeyName]Position{
	fyne.KeyUp: {Row: -1}, fyne.KeyDown: {Row: 1}, fyne.KeyLeft: {Column: -1}, fyne.KeyRight: {Column: 1},
}

// AcceptsTab keeps Tab within the grid until it reaches the first or the last cell.
func (g *Grid) AcceptsTab() bool {
	if g.shift() {
		return g.active != Position{}
	}
	return g.active != g.clamp(Position{g.shownRows(), len(g.columns)})
}

// TypedRune starts editing the active cell, or ticks it.
func (g *Grid) TypedRune(r rune) {
	switch {
	case len(g.columns) == 0:
	case g.columns[g.active.Column].Kind == Check:
		if r == ' ' {
			g.toggle()
		}
	default:
		g.editor.open(string(r), false)
	}
}

// TypedKey implements [fyne.Focusable].
func (g *Grid) TypedKey(e *fyne.KeyEvent) {
	if len(g.columns) == 0 {
		return
	}
	switch e.Name {
	case fyne.KeyTab:
		g.tab()
	case fyne.KeyReturn, fyne.KeyEnter:
		g.enter()
	case desktop.KeyMenu:
		g.showContextMenu()
	case fyne.KeyF2:
		g.editor.open(g.cell(g.active).Text, true)
	case fyne.KeyDelete, fyne.KeyBackspace:
		g.clearSelection()
	case fyne.KeyEscape:
		clear(g.refused)
		g.Select(g.active)
	case fyne.KeyPageUp:
		g.step(Position{Row: -g.pageRows()}, g.shift())
	case fyne.KeyPageDown:
		g.step(Position{Row: g.pageRows()}, g.shift())
	case fyne.KeyHome:
		g.step(Position{Column: -len(g.columns)}, g.shift())
	case fyne.KeyEnd:
		g.step(Position{Column: len(g.columns)}, g.shift())
	default:
		if by, ok := arrows[e.Name]; ok {
			g.step(by, g.shift())
		}
	}
}

// TypedShortcut implements [fyne.Shortcutable]. What the grid does not know goes on to the window.
func (g *Grid) TypedShortcut(shortcut fyne.Shortcut) {
	switch s := shortcut.(type) {
	case *fyne.ShortcutCopy:
		g.Copy()
	case *fyne.ShortcutCut:
		g.cut()
	case *fyne.ShortcutPaste:
		g.Paste()
	case *fyne.ShortcutSelectAll:
		g.selectAll()
	default:
		if custom, ok := s.(*desktop.CustomShortcut); ok && len(g.columns) > 0 && g.command(custom) {
			return
		}
		if window, ok := g.canvas().(fyne.Shortcutable); ok {
			window.TypedShortcut(shortcut)
		}
	}
}

func (g *Grid) command(s *desktop.CustomShortcut) bool {
	extend := s.Modifier&fyne.KeyModifierShift != 0
	if s.Modifier == fyne.KeyModifierAlt && s.KeyName == fyne.KeyDown {
		g.showChoices()
		return true
	}
	if s.Modifier&^fyne.KeyModifierShift != fyne.KeyModifierShortcutDefault {
		return false
	}
	switch s.KeyName {
	case fyne.KeyD:
		g.FillDown()
	case fyne.KeyMinus, fyne.KeyDelete:
		g.DeleteRows()
	case fyne.KeyPlus, fyne.KeyEqual:
		g.insertRows()
	case fyne.KeyHome:
		g.goTo(Position{}, extend)
	case fyne.KeyEnd:
		g.goTo(Position{g.rows - 1, len(g.columns) - 1}, extend)
	default:
		by, ok := arrows[s.KeyName]
		if ok {
			to := g.movingEnd(extend)
			g.goTo(Position{min(to.Row+by.Row*g.rows, g.rows-1), to.Column + by.Column*len(g.columns)}, extend)
		}
		return ok
	}
	return true
}

func (g *Grid) movingEnd(extend bool) Position {
	if extend {
		return g.corner
	}
	return g.active
}

func (g *Grid) step(by Position, extend bool) {
	from := g.movingEnd(extend)
	g.goTo(Position{from.Row + by.Row, from.Column + by.Column}, extend)
}

func (g *Grid) goTo(at Position, extend bool) {
	g.tabStart = -1
	if extend {
		g.extendTo(at)
	} else {
		g.Select(at)
	}
}

func (g *Grid) tab() {
	if g.tabStart < 0 {
		g.tabStart = g.active.Column
	}
	index := g.active.Row*len(g.columns) + g.active.Column + 1
	if g.shift() {
		index = max(0, index-2)
	}
	g.Select(Position{index / len(g.columns), index % len(g.columns)})
}

// enter moves down, back to the column in which a run of Tabs began, so that rows can be typed one after another.
func (g *Grid) enter() {
	to := Position{g.active.Row + 1, g.active.Column}
	if g.shift() {
		to.Row -= 2
	}
	if g.tabStart >= 0 {
		to.Column = g.tabStart
	}
	g.goTo(to, false)
}
