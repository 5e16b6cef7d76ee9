package paint

import (
	"bytes"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Bitmap is a raster with one byte a cell.
type Bitmap struct {
	W, H  int
	cells []byte
}

// NewBitmap returns rows as a bitmap of the given size: cut where they are larger, and blank where they are smaller.
func NewBitmap(rows []string, w, h int, blank byte) *Bitmap {
	b := &Bitmap{w, h, bytes.Repeat([]byte{blank}, w*h)}
	for y, row := range rows[:min(h, len(rows))] {
		copy(b.row(y), row)
	}
	return b
}

// BitmapOf returns rows as a bitmap as wide as the longest.
func BitmapOf(rows []string, blank byte) *Bitmap {
	width := 0
	for _, row := range rows {
		width = max(width, len(row))
	}
	return NewBitmap(rows, width, len(rows), blank)
}

func (b *Bitmap) row(y int) []byte { return b.cells[y*b.W : (y+1)*b.W] }

// Rows returns a string for each row.
func (b *Bitmap) Rows() []string {
	rows, all := make([]string, b.H), string(b.cells)
	for y := range rows {
		rows[y] = all[y*b.W : (y+1)*b.W]
	}
	return rows
}

// Bounds returns the rectangle of all cells.
func (b *Bitmap) Bounds() model.CellRect { return model.CellRect{W: b.W, H: b.H} }

// At returns a cell's value, or 0 beyond the edge.
func (b *Bitmap) At(c model.Cell) byte {
	if !b.Bounds().Contains(c) {
		return 0
	}
	return b.cells[c.Y*b.W+c.X]
}

// Fill sets the cells of a rectangle, which may reach beyond the edge.
func (b *Bitmap) Fill(r model.CellRect, value byte) {
	r = Intersect(r, b.Bounds())
	for y := r.Y; y < r.Y+r.H; y++ {
		run := b.row(y)[r.X : r.X+r.W]
		for x := range run {
			run[x] = value
		}
	}
}

// Rects covers the cells of one value with rectangles that do not overlap, joining equal runs of adjacent rows.
func (b *Bitmap) Rects(value byte) []model.CellRect {
	var rects []model.CellRect
	open := make([]int, b.W) // by x: one more than the index of the newest rectangle that starts there
	for y := range b.H {
		row := b.row(y)
		for x := 0; x < b.W; x++ {
			start := x
			for x < b.W && row[x] == value {
				x++
			}
			if x == start {
				continue
			}
			if i := open[start] - 1; i >= 0 && rects[i].W == x-start && rects[i].Y+rects[i].H == y {
				rects[i].H++
				continue
			}
			rects = append(rects, model.CellRect{X: start, Y: y, W: x - start, H: 1})
			open[start] = len(rects)
		}
	}
	return rects
}

func (b *Bitmap) clone() *Bitmap { return &Bitmap{b.W, b.H, slices.Clone(b.cells)} }

// mapped returns a bitmap of w × h cells, each taken from the cell that from names.
func (b *Bitmap) mapped(w, h int, from func(x, y int) model.Cell) *Bitmap {
	out := &Bitmap{w, h, make([]byte, w*h)}
	for i := range out.cells {
		out.cells[i] = b.At(from(i%w, i/w))
	}
	return out
}

func (b *Bitmap) crop(r model.CellRect) *Bitmap {
	return b.mapped(r.W, r.H, func(x, y int) model.Cell { return model.Cell{X: r.X + x, Y: r.Y + y} })
}

// stamp lays a piece over the bitmap; the piece's clear cells let the bitmap show through.
func (b *Bitmap) stamp(piece *Bitmap, at model.Cell, clear byte) {
	r := Intersect(model.CellRect{X: at.X, Y: at.Y, W: piece.W, H: piece.H}, b.Bounds())
	for y := r.Y; y < r.Y+r.H; y++ {
		from, to := piece.row(y - at.Y)[r.X-at.X:], b.row(y)[r.X:r.X+r.W]
		for x := range to {
			if from[x] != clear {
				to[x] = from[x]
			}
		}
	}
}

// flood sets the cells that are joined to a cell by edges and have its value.
func (b *Bitmap) flood(start model.Cell, value byte) {
	old := b.At(start)
	if old == 0 || old == value {
		return
	}
	for stack := []model.Cell{start}; len(stack) > 0; {
		c := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		row := b.row(c.Y)
		for c.X > 0 && row[c.X] == old && row[c.X-1] == old {
			c.X--
		}
		for x := c.X; x < b.W && row[x] == old; x++ {
			row[x] = value
			for _, y := range [2]int{c.Y - 1, c.Y + 1} {
				if b.At(model.Cell{X: x, Y: y}) == old && (x == c.X || b.At(model.Cell{X: x - 1, Y: y}) != old) {
					stack = append(stack, model.Cell{X: x, Y: y})
				}
			}
		}
	}
}

// Intersect returns the cells that two rectangles share; the zero rectangle if there are none.
func Intersect(a, b model.CellRect) model.CellRect {
	x, y := max(a.X, b.X), max(a.Y, b.Y)
	w, h := min(a.X+a.W, b.X+b.W)-x, min(a.Y+a.H, b.Y+b.H)-y
	if w <= 0 || h <= 0 {
		return model.CellRect{}
	}
	return model.CellRect{X: x, Y: y, W: w, H: h}
}

// Union returns the smallest rectangle around two, of which an empty one does not count.
func Union(a, b model.CellRect) model.CellRect {
	switch {
	case a.W == 0:
		return b
	case b.W == 0:
		return a
	}
	x, y := min(a.X, b.X), min(a.Y, b.Y)
	return model.CellRect{X: x, Y: y, W: max(a.X+a.W, b.X+b.W) - x, H: max(a.Y+a.H, b.Y+b.H) - y}
}

// span returns the rectangle that has two cells as opposite corners.
func span(a, b model.Cell) model.CellRect {
	return model.CellRect{X: min(a.X, b.X), Y: min(a.Y, b.Y), W: abs(a.X-b.X) + 1, H: abs(a.Y-b.Y) + 1}
}

func abs(n int) int { return max(n, -n) }
