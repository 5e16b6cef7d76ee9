package grid

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Grid is the table widget. Call [Grid.Reload] when its source has changed.
type Grid struct {
	widget.BaseWidget

	// OnSelect is called when the active cell changes.
	OnSelect func(Position)
	// MoreActions adds to the menu of a list's active cell.
	MoreActions func() []*fyne.MenuItem
	// Prompt stands in the blank row at the end of a list.
	Prompt string
	// Compact leaves out the row numbers and lets the footer wrap, for narrow panels.
	Compact bool

	source  Source
	list    List // the source, if it is a list
	columns []Column
	widths  []float32
	resized map[string]float32 // by column title
	rows    int

	active, corner Position
	first          Position // the top row, and the first column after the frozen one
	wheel          fyne.Delta
	tabStart       int // the column that Enter returns to after a run of Tabs, or -1
	refused        map[Position]Refusal
	notice         string

	editor  *cellEditor
	focused bool
	drag    drag
	hover   hit
	clicked time.Time
	shift   func() bool
}

// New returns a grid over a source.
func New(source Source) *Grid {
	g := &Grid{source: source, resized: map[string]float32{}, refused: map[Position]Refusal{}, tabStart: -1, shift: shiftHeld}
	g.list, _ = source.(List)
	g.first.Column = 1
	g.editor = newCellEditor(g)
	g.ExtendBaseWidget(g)
	g.read()
	return g
}

// Reload shows the source afresh, and forgets text that it had refused.
func (g *Grid) Reload() {
	clear(g.refused)
	g.read()
	g.Refresh()
}

func (g *Grid) read() {
	before := g.columns
	g.columns, g.rows = g.source.Columns(), g.source.Rows()
	if len(before) != len(g.columns) && len(before) > 0 { // the selection stays with its column as others come and go
		if i := slices.Index(g.titles(), before[g.active.Column].Title); i >= 0 {
			g.active.Column, g.corner.Column = i, g.corner.Column+i-g.active.Column
		}
	}
	g.widths = g.widths[:0]
	for _, c := range g.columns {
		width, ok := g.resized[c.Title]
		if !ok {
			width = g.naturalWidth(c)
		}
		g.widths = append(g.widths, width)
	}
	g.active, g.corner = g.clamp(g.active), g.clamp(g.corner)
	g.scrollTo(g.first)
}

// naturalWidth is a column's own width, or more if its title or its first choices need it.
func (g *Grid) naturalWidth(c Column) float32 {
	need := measure(c.Title, g.textSize(), true) + 4
	if c.Choices != nil {
		choices := c.Choices()
		for _, choice := range choices[:min(len(choices), mostChoices)] {
			need = max(need, measure(choice, g.textSize(), false)+buttonWidth)
		}
	}
	return max(c.Width, min(need+2*cellPadding, widestNatural))
}

// Resize keeps the scroll position within the table.
func (g *Grid) Resize(size fyne.Size) {
	g.BaseWidget.Resize(size)
	g.scrollTo(g.first)
	g.Refresh()
}

// Focus sends the keyboard to the grid.
func (g *Grid) Focus() {
	if c := g.canvas(); c != nil {
		c.Focus(g)
	}
}

// FocusGained implements [fyne.Focusable].
func (g *Grid) FocusGained() { g.focused = true; g.Refresh() }

// FocusLost implements [fyne.Focusable].
func (g *Grid) FocusLost() { g.focused = false; g.Refresh() }

func (g *Grid) canvas() fyne.Canvas { return fyne.CurrentApp().Driver().CanvasForObject(g) }

func (g *Grid) textSize() float32 { return g.Theme().Size(theme.SizeNameText) }

// shownRows counts the blank row that follows a list too.
func (g *Grid) shownRows() int {
	if g.list != nil {
		return g.rows + 1
	}
	return g.rows
}

// cell returns what a position shows: refused text stays in view until it is mended.
func (g *Grid) cell(at Position) Cell {
	if r, ok := g.refused[at]; ok {
		return Cell{Text: r.Text, Problem: r.Reason}
	}
	if at.Row >= g.rows || at.Column >= len(g.columns) {
		return Cell{ReadOnly: g.list == nil}
	}
	return g.source.Cell(at)
}

func shiftHeld() bool {
	driver, ok := fyne.CurrentApp().Driver().(desktop.Driver)
	return ok && driver.CurrentKeyModifiers()&fyne.KeyModifierShift != 0
}

func measure(text string, size float32, bold bool) float32 {
	return fyne.MeasureText(text, size, fyne.TextStyle{Bold: bold}).Width
}
