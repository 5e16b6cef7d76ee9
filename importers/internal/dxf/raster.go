package dxf

import (
	"math"
	"slices"
)

// grid maps a drawing, whose y runs upward, to cells, whose y runs down.
type grid struct {
	w, h    int
	topLeft point
	side    float64 // of a cell, in the drawing's units
}

func (g grid) toCells(p point) point {
	return point{(p.x - g.topLeft.x) / g.side, (g.topLeft.y - p.y) / g.side}
}

func (g grid) centre(cell int) point {
	return point{g.topLeft.x + (float64(cell%g.w)+0.5)*g.side, g.topLeft.y - (float64(cell/g.w)+0.5)*g.side}
}

// edges calls visit with the ends of each piece of a figure, in cells.
func (g grid) edges(f figure, visit func(a, b point)) {
	f.edges(func(a, b point) { visit(g.toCells(a), g.toCells(b)) })
}

// between returns the cells from 0 to count whose centres lie from low to high, as a half-open range.
func between(low, high float64, count int) (from, to int) {
	clamp := func(at float64) int { return int(min(max(math.Ceil(at-0.5), 0), float64(count))) }
	return clamp(low), clamp(high)
}

// inside visits the cells whose centres a closed figure encloses, and returns their number.
func (g grid) inside(f figure, visit func(cell int)) (count int) {
	if !f[0].closed {
		return 0
	}
	crossings := map[int][]float64{}
	g.edges(f, func(a, b point) {
		for y, end := between(min(a.y, b.y), max(a.y, b.y), g.h); y < end; y++ {
			crossings[y] = append(crossings[y], a.x+(b.x-a.x)*(float64(y)+0.5-a.y)/(b.y-a.y))
		}
	})
	for y, xs := range crossings {
		slices.Sort(xs)
		for i := 1; i < len(xs); i += 2 {
			for x, end := between(xs[i-1], xs[i], g.w); x < end; x++ {
				visit(y*g.w + x)
				count++
			}
		}
	}
	return count
}

// graze is how far, in cells, a line may reach into a cell without counting.
const graze = 0.02

// crossed visits the cells that a figure's lines run through. A line along the border between cells crosses none.
func (g grid) crossed(f figure, nudge point, visit func(cell int)) (count int) {
	g.edges(f, func(a, b point) {
		a, b = point{a.x + nudge.x, a.y + nudge.y}, point{b.x + nudge.x, b.y + nudge.y}
		if a.y > b.y {
			a, b = b, a
		}
		for y, end := between(a.y-0.5+graze, b.y+0.5-graze, g.h); y < end; y++ {
			left, right := a.x, b.x
			if slope := (b.x - a.x) / (b.y - a.y); b.y > a.y {
				left, right = a.x+slope*(max(a.y, float64(y))-a.y), a.x+slope*(min(b.y, float64(y+1))-a.y)
			}
			for x, last := between(min(left, right)-0.5+graze, max(left, right)+0.5-graze, g.w); x < last; x++ {
				visit(y*g.w + x)
				count++
			}
		}
	})
	return count
}

// lines visits the cells of a figure's lines, and for a line between cells, those on one side of it.
func (g grid) lines(f figure, visit func(cell int)) {
	f.edges(func(a, b point) { g.thin(segment(a, b), visit) })
}

// thin visits the cells of a figure that encloses no centre, so that it is not lost.
func (g grid) thin(f figure, visit func(cell int)) {
	const by = 3 * graze
	for _, nudge := range []point{{}, {by, 0}, {0, by}, {-by, 0}, {0, -by}, {by, by}, {-by, -by}} {
		if g.crossed(f, nudge, visit) > 0 {
			return
		}
	}
}

// touched visits every cell that a figure reaches into: an obstacle makes the whole cell unusable.
func (g grid) touched(f figure, visit func(cell int)) {
	if !f[0].closed {
		g.lines(f, visit)
	} else if g.inside(f, visit)+g.crossed(f, point{}, visit) == 0 {
		g.thin(f, visit)
	}
}

// covered visits the cells that a figure mostly covers.
func (g grid) covered(f figure, visit func(cell int)) {
	if !f[0].closed {
		g.lines(f, visit)
	} else if g.inside(f, visit) == 0 {
		g.thin(f, visit)
	}
}
