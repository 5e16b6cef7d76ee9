package grid

import (
	"strconv"

	"fyne.io/fyne/v2"
)

// Sizes, in Fyne's units. Like a spreadsheet, the grid scrolls by whole rows and columns; the first column stays.
const (
	rowHeight     = 28
	headerHeight  = 30
	footerLine    = 18
	cellPadding   = 8
	barWidth      = 10
	leastThumb    = 28
	buttonWidth   = 22 // of the arrow in a choice cell or a heading
	grip          = 4  // how near the pointer must be to a border or the fill handle
	leastWidth    = 36
	widestNatural = 260
)

type box struct{ x, y, w, h float32 }

func (b box) contains(p fyne.Position) bool {
	return p.X >= b.x && p.X < b.x+b.w && p.Y >= b.y && p.Y < b.y+b.h
}

// shownColumn is a column on the screen.
type shownColumn struct {
	index int
	x, w  float32
}

func (g *Grid) gutter() float32 {
	if g.Compact {
		return 0
	}
	return 20 + 8*float32(max(2, len(strconv.Itoa(g.rows))))
}

func (g *Grid) footerLines() int {
	if g.Compact {
		return 2
	}
	return 1
}

func (g *Grid) footerHeight() float32 { return float32(g.footerLines())*footerLine + 8 }

func (g *Grid) body() box {
	size := g.Size()
	b := box{g.gutter(), headerHeight, size.Width - g.gutter(), size.Height - headerHeight - g.footerHeight()}
	if g.lastFirstColumn() > 1 {
		b.h -= barWidth
	}
	return b
}

func (g *Grid) pageRows() int { return max(1, int(g.body().h/rowHeight)) }

func (g *Grid) lastFirstRow() int { return max(0, g.shownRows()-g.pageRows()) }

func (g *Grid) lastFirstColumn() int { return g.firstColumnToShow(len(g.columns) - 1) }

// firstColumnToShow returns the least first column at which a column is wholly in view.
func (g *Grid) firstColumnToShow(column int) int {
	if column < 1 {
		return 1
	}
	room := g.Size().Width - g.gutter() - g.widths[0] - g.widths[column]
	for column > 1 && g.widths[column-1] <= room {
		column--
		room -= g.widths[column]
	}
	return column
}

func (g *Grid) shownColumns() []shownColumn {
	var shown []shownColumn
	x := g.gutter()
	for i := 0; i < len(g.columns) && x < g.Size().Width; i = max(i+1, g.first.Column) {
		shown = append(shown, shownColumn{i, x, g.widths[i]})
		x += g.widths[i]
	}
	return shown
}

func (g *Grid) rowTop(row int) float32 { return headerHeight + float32(row-g.first.Row)*rowHeight }

// boxOf returns the visible part of a range; ok is false if there is none.
func (g *Grid) boxOf(r Range) (b box, ok bool) {
	for _, c := range g.shownColumns() {
		if c.index >= r.Left && c.index <= r.Right {
			if !ok {
				b.x, ok = c.x, true
			}
			b.w += c.w
		}
	}
	b.y = max(headerHeight, g.rowTop(r.Top))
	b.h = min(g.rowTop(r.Bottom+1), headerHeight+g.body().h) - b.y
	return b, ok && b.h > 0
}

func (g *Grid) scrollTo(first Position) {
	g.first = Position{max(0, min(first.Row, g.lastFirstRow())), max(1, min(first.Column, g.lastFirstColumn()))}
}

func (g *Grid) reveal(at Position) {
	first := g.first
	first.Row = max(min(first.Row, at.Row), at.Row-g.pageRows()+1)
	first.Column = max(min(first.Column, at.Column), g.firstColumnToShow(at.Column))
	if first != g.first && !g.Size().IsZero() {
		g.scrollTo(first)
		g.Refresh()
	}
}

// scrollBar is a track along which a thumb shows one of the positions from 0 to last.
type scrollBar struct {
	start, length  float32
	at, last, page int
}

func (g *Grid) rowBar() scrollBar {
	return scrollBar{headerHeight, g.body().h, g.first.Row, g.lastFirstRow(), g.pageRows()}
}

func (g *Grid) columnBar() scrollBar {
	last := g.lastFirstColumn() - 1
	return scrollBar{g.gutter(), g.body().w, g.first.Column - 1, last, len(g.columns) - last}
}

func (s scrollBar) thumb() (start, length float32) {
	length = max(leastThumb, s.length*float32(s.page)/float32(s.page+s.last))
	return s.start + (s.length-length)*float32(s.at)/float32(s.last), length
}

// positionAt returns the position whose thumb is centred on a coordinate.
func (s scrollBar) positionAt(coordinate float32) int {
	_, length := s.thumb()
	return int((coordinate-s.start-length/2)/max(1, s.length-length)*float32(s.last) + 0.5)
}
