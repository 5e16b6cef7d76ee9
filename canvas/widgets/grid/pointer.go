package grid

import (
	"math"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

const (
	doubleClick  = 400 * time.Millisecond
	wheelPerRow  = 8 // about three rows a notch
	wheelPerStep = 25
)

// part is a region of the grid that answers the pointer in its own way.
type part int

const (
	nothing part = iota
	onCell
	onHeading
	onSortButton
	onBorder
	onRowNumber
	onCorner
	onFillHandle
	onRowBar
	onColumnBar
)

type hit struct {
	part part
	at   Position
}

type drag struct {
	hit
	from Range // the selection when the drag began
}

// nearest returns the cell at a point, or the next one beyond the edge that the point has crossed.
func (g *Grid) nearest(p fyne.Position) (at Position, column shownColumn) {
	at.Row = g.first.Row + int(math.Floor(float64((p.Y-headerHeight)/rowHeight)))
	for i, c := range g.shownColumns() {
		if i == 0 || p.X >= c.x {
			at.Column, column = c.index, c
		}
	}
	return at, column
}

func (g *Grid) hitTest(p fyne.Position) hit {
	at, column := g.nearest(p)
	body, right := g.body(), column.x+column.w
	switch {
	case len(g.columns) == 0 || p.Y >= g.Size().Height-g.footerHeight():
		return hit{}
	case p.Y >= body.y+body.h:
		return hit{part: onColumnBar}
	case p.Y < headerHeight:
		return g.hitHeader(p, column)
	case p.X >= g.Size().Width-barWidth && g.lastFirstRow() > 0:
		return hit{part: onRowBar}
	case g.fillHandle().contains(p):
		return hit{onFillHandle, at}
	case at.Row >= g.shownRows() || p.X > right:
		return hit{}
	case p.X < body.x:
		return hit{onRowNumber, at}
	}
	return hit{onCell, at}
}

func (g *Grid) hitHeader(p fyne.Position, column shownColumn) hit {
	for _, c := range g.shownColumns() {
		if math.Abs(float64(p.X-c.x-c.w)) <= grip {
			return hit{onBorder, Position{Column: c.index}}
		}
	}
	at, right := Position{Column: column.index}, column.x+column.w
	switch {
	case p.X < g.gutter():
		return hit{part: onCorner}
	case p.X > right:
		return hit{}
	case p.X > right-buttonWidth && g.list != nil:
		return hit{onSortButton, at}
	}
	return hit{onHeading, at}
}

func (g *Grid) fillHandle() box {
	b, ok := g.boxOf(g.Selection())
	if !ok || g.Selection().Bottom >= g.rows {
		return box{}
	}
	return box{b.x + b.w - grip, b.y + b.h - grip, 2 * grip, 2 * grip}
}

// MouseDown implements [desktop.Mouseable].
func (g *Grid) MouseDown(e *desktop.MouseEvent) {
	g.editor.Commit()
	g.Focus()
	h := g.hitTest(e.Position)
	g.tabStart, g.drag = -1, drag{}
	if e.Button == desktop.MouseButtonSecondary {
		if h.part != onCell || !g.Selection().contains(h.at) {
			g.pressToSelect(h, false)
		}
		return
	}
	g.drag = drag{h, g.Selection()}
	g.pressToSelect(h, e.Modifier&fyne.KeyModifierShift != 0)
	if h.part == onRowBar || h.part == onColumnBar {
		g.Dragged(&fyne.DragEvent{PointEvent: e.PointEvent})
	}
}

func (g *Grid) pressToSelect(h hit, extend bool) {
	from := h.at
	if extend {
		from = g.active
	}
	switch h.part {
	case onCell:
		if h.at != g.active {
			g.clicked = time.Time{}
		}
		g.selectRange(from, h.at)
	case onHeading:
		g.selectRange(Position{0, from.Column}, Position{g.rows - 1, h.at.Column})
	case onRowNumber:
		if r := g.Selection(); extend || r.columns() < len(g.columns) || !r.contains(h.at) {
			g.selectRange(Position{from.Row, 0}, Position{h.at.Row, len(g.columns) - 1})
		}
	case onCorner:
		g.selectAll()
	}
}

// MouseUp implements [desktop.Mouseable].
func (g *Grid) MouseUp(*desktop.MouseEvent) {}

// Tapped times double clicks itself, because a double-tap handler would delay every single click.
func (g *Grid) Tapped(e *fyne.PointEvent) {
	h, double := g.drag.hit, time.Since(g.clicked) < doubleClick
	g.clicked, g.drag = time.Now(), drag{}
	_, column := g.nearest(e.Position)
	switch {
	case h.part == onSortButton:
		g.toggleSort(h.at.Column)
	case h.part == onBorder && double:
		g.fitColumn(h.at.Column)
	case h.part != onCell || g.active != g.corner:
	case g.columns[h.at.Column].Kind == Check:
		if math.Abs(float64(e.Position.X-column.x-column.w/2)) < rowHeight/2 {
			g.toggle()
		}
	case g.columns[h.at.Column].Kind == Choice && (double || e.Position.X > column.x+column.w-buttonWidth):
		g.showChoices()
	case double || h.at.Row == g.rows:
		g.editor.open(g.cell(g.active).Text, true)
	}
}

// TappedSecondary opens the context menu.
func (g *Grid) TappedSecondary(e *fyne.PointEvent) {
	if len(g.columns) > 0 {
		g.showMenu(g.contextMenu(), e.AbsolutePosition, 0)
	}
}

// Dragged implements [fyne.Draggable].
func (g *Grid) Dragged(e *fyne.DragEvent) {
	at, _ := g.nearest(e.Position)
	switch from := g.drag.from; g.drag.part {
	case onCell:
		g.extendTo(at)
	case onHeading:
		g.selectRange(g.active, Position{g.rows - 1, at.Column})
	case onRowNumber:
		g.selectRange(g.active, Position{at.Row, len(g.columns) - 1})
		g.reveal(Position{g.corner.Row, g.first.Column})
	case onFillHandle:
		g.selectRange(Position{from.Top, from.Left}, Position{max(from.Bottom, min(at.Row, g.rows-1)), from.Right})
		g.reveal(g.corner)
	case onBorder:
		g.setWidth(g.drag.at.Column, g.widths[g.drag.at.Column]+e.Dragged.DX)
	case onRowBar:
		g.scrollTo(Position{g.rowBar().positionAt(e.Position.Y), g.first.Column})
	case onColumnBar:
		g.scrollTo(Position{g.first.Row, 1 + g.columnBar().positionAt(e.Position.X)})
	}
	g.Refresh()
}

// DragEnd implements [fyne.Draggable].
func (g *Grid) DragEnd() {
	if g.drag.part == onFillHandle {
		g.fillRange(g.Selection(), g.drag.from.rows())
	}
	g.drag = drag{}
}

// Scrolled implements [fyne.Scrollable]; with Shift the wheel scrolls sideways.
func (g *Grid) Scrolled(e *fyne.ScrollEvent) {
	g.editor.Commit()
	d := e.Scrolled
	if g.shift() && d.DX == 0 {
		d.DX, d.DY = d.DY, 0
	}
	g.wheel.DX, g.wheel.DY = g.wheel.DX+d.DX, g.wheel.DY+d.DY
	rows, columns := int(g.wheel.DY/wheelPerRow), int(g.wheel.DX/wheelPerStep)
	g.wheel.DX, g.wheel.DY = g.wheel.DX-float32(columns*wheelPerStep), g.wheel.DY-float32(rows*wheelPerRow)
	g.scrollTo(Position{g.first.Row - rows, g.first.Column - columns})
	g.Refresh()
}

// MouseIn implements [desktop.Hoverable].
func (g *Grid) MouseIn(e *desktop.MouseEvent) { g.MouseMoved(e) }

// MouseMoved implements [desktop.Hoverable].
func (g *Grid) MouseMoved(e *desktop.MouseEvent) { g.setHover(g.hitTest(e.Position)) }

// MouseOut implements [desktop.Hoverable].
func (g *Grid) MouseOut() { g.setHover(hit{}) }

func (g *Grid) setHover(h hit) {
	if h != g.hover {
		g.hover = h
		g.Refresh()
	}
}

// Cursor implements [desktop.Cursorable].
func (g *Grid) Cursor() desktop.Cursor {
	switch g.hover.part {
	case onBorder:
		return desktop.HResizeCursor
	case onFillHandle:
		return desktop.CrosshairCursor
	}
	return desktop.DefaultCursor
}

func (g *Grid) setWidth(column int, width float32) {
	g.widths[column] = max(leastWidth, width)
	g.resized[g.columns[column].Title] = g.widths[column]
	g.scrollTo(g.first)
	g.Refresh()
}

// fitColumn sizes a column to its heading and the cells in view.
func (g *Grid) fitColumn(column int) {
	width := measure(g.columns[column].Title, g.textSize(), true)
	for row := g.first.Row; row < min(g.rows, g.first.Row+g.pageRows()); row++ {
		width = max(width, measure(g.cell(Position{row, column}).Text, g.textSize(), false))
	}
	g.setWidth(column, min(width+2*cellPadding+buttonWidth, g.Size().Width/2))
}
