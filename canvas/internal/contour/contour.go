// Package contour finds the outlines of sets of cells, and room for a label inside them.
package contour

import (
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
)

// Bitmap is a set of cells within a box.
type Bitmap struct {
	Box model.CellRect
	set []bool
}

// New returns the cells of a box for which inside holds.
func New(box model.CellRect, inside func(x, y int) bool) Bitmap {
	b := Bitmap{box, make([]bool, box.W*box.H)}
	for i := range b.set {
		b.set[i] = inside(box.X+i%box.W, box.Y+i/box.W)
	}
	return b
}

// Of returns a list of cells as a bitmap.
func Of(cells []model.Cell) Bitmap {
	if len(cells) == 0 {
		return Bitmap{}
	}
	low, high := cells[0], cells[0]
	for _, c := range cells {
		low.X, low.Y, high.X, high.Y = min(low.X, c.X), min(low.Y, c.Y), max(high.X, c.X), max(high.Y, c.Y)
	}
	b := Bitmap{Box: model.CellRect{X: low.X, Y: low.Y, W: high.X - low.X + 1, H: high.Y - low.Y + 1}}
	b.set = make([]bool, b.Box.W*b.Box.H)
	for _, c := range cells {
		b.set[(c.Y-low.Y)*b.Box.W+c.X-low.X] = true
	}
	return b
}

// Has reports whether a cell is in the set.
func (b Bitmap) Has(x, y int) bool {
	return b.Box.Contains(model.Cell{X: x, Y: y}) && b.set[(y-b.Box.Y)*b.Box.W+x-b.Box.X]
}

// Grown returns the set with a margin around it, diagonals included.
func (b Bitmap) Grown(margin int) Bitmap {
	box := model.CellRect{X: b.Box.X - margin, Y: b.Box.Y - margin, W: b.Box.W + 2*margin, H: b.Box.H + 2*margin}
	along := func(from Bitmap, dx, dy int) Bitmap {
		return New(box, func(x, y int) bool {
			for d := -margin; d <= margin; d++ {
				if from.Has(x+d*dx, y+d*dy) {
					return true
				}
			}
			return false
		})
	}
	return along(along(b, 1, 0), 0, 1)
}

// headings run clockwise from east; the set lies to the right of an edge.
var headings = [4]model.Cell{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}

// Rings returns the corners of each closed outline: clockwise around the set, anticlockwise around its holes.
func (b Bitmap) Rings() [][]model.Cell {
	stride := b.Box.W + 1
	edges := make([]uint8, stride*(b.Box.H+1)) // for each corner, the headings of the edges that leave it
	for i, in := range b.set {
		if !in {
			continue
		}
		x, y := i%b.Box.W, i/b.Box.W
		corners := [4]int{y*stride + x, y*stride + x + 1, (y+1)*stride + x + 1, (y+1)*stride + x}
		for heading, corner := range corners {
			if left := headings[(heading+3)%4]; !b.Has(b.Box.X+x+left.X, b.Box.Y+y+left.Y) {
				edges[corner] |= 1 << heading
			}
		}
	}
	var rings [][]model.Cell
	for start := range edges {
		for edges[start] != 0 {
			rings = append(rings, b.follow(edges, start))
		}
	}
	return rings
}

// follow walks and removes one ring. It turns right where it can, so cells that meet at a corner stay apart.
func (b Bitmap) follow(edges []uint8, start int) []model.Cell {
	stride := b.Box.W + 1
	var ring []model.Cell
	for at, heading := start, -1; len(ring) == 0 || at != start; {
		next := (heading + 1) % 4
		for edges[at]&(1<<next) == 0 {
			next = (next + 3) % 4
		}
		if next != heading {
			ring = append(ring, model.Cell{X: b.Box.X + at%stride, Y: b.Box.Y + at/stride})
		}
		edges[at] &^= 1 << next
		at, heading = at+headings[next].Y*stride+headings[next].X, next
	}
	return ring
}

// Room returns the rectangle inside the set that suits a label best: large, and wide rather than tall.
func (b Bitmap) Room() model.CellRect {
	var best model.CellRect
	worth := func(r model.CellRect) int { return r.W * min(r.H, 2*r.W) * (8*r.W + r.H) / max(1, r.W+r.H) }
	heights := make([]int, b.Box.W+1)
	var open []model.CellRect
	for y := b.Box.Y; y < b.Box.Y+b.Box.H; y++ {
		for i := range heights {
			x := b.Box.X + i
			if heights[i]++; !b.Has(x, y) {
				heights[i] = 0
			}
			left := x
			for len(open) > 0 && open[len(open)-1].H >= heights[i] {
				r := open[len(open)-1]
				open, left = open[:len(open)-1], r.X
				if r.W, r.Y = x-r.X, y+1-r.H; worth(r) > worth(best) {
					best = r
				}
			}
			if heights[i] > 0 {
				open = append(open, model.CellRect{X: left, H: heights[i]})
			}
		}
	}
	return best
}

// Union returns the outlines of rectangles taken together. Its work depends on their number, not on their size.
func Union(rects []model.Rect) [][]model.Point {
	var xs, ys []float64
	for _, r := range rects {
		xs, ys = append(xs, r.X, r.Right()), append(ys, r.Y, r.Bottom())
	}
	xs, ys = distinct(xs), distinct(ys)
	b := Bitmap{model.CellRect{W: len(xs), H: len(ys)}, make([]bool, len(xs)*len(ys))}
	for _, r := range rects {
		left, right, bottom := position(xs, r.X), position(xs, r.Right()), position(ys, r.Bottom())
		for y := position(ys, r.Y); y < bottom; y++ {
			for x := left; x < right; x++ {
				b.set[y*len(xs)+x] = true
			}
		}
	}
	place := func(c model.Cell) model.Point { return model.Point{X: xs[c.X], Y: ys[c.Y]} }
	return lists.Map(b.Rings(), func(ring []model.Cell) []model.Point { return lists.Map(ring, place) })
}

// sameEdge is the distance in metres below which two edges count as one.
const sameEdge = 1e-6

func distinct(values []float64) []float64 {
	slices.Sort(values)
	return slices.CompactFunc(values, func(a, b float64) bool { return max(a-b, b-a) < sameEdge })
}

func position(sorted []float64, value float64) int {
	next, _ := slices.BinarySearch(sorted, value+sameEdge/2)
	return max(0, next-1)
}
