package model

import (
	"math"
	"slices"
)

func (p Point) rect() Rect { return Rect{X: p.X, Y: p.Y} }

// gaps returns the clear distance to another rectangle along x and y; both are negative where they overlap.
func (r Rect) gaps(other Rect) (x, y float64) {
	return max(r.X-other.Right(), other.X-r.Right()), max(r.Y-other.Bottom(), other.Y-r.Bottom())
}

func (r Rect) gap(other Rect) float64 {
	x, y := r.gaps(other)
	return max(x, y)
}

func (r Rect) overlaps(other Rect) bool { return r.gap(other) < -tolerance }
func (r Rect) touches(other Rect) bool  { return r.gap(other) <= tolerance }

// intersection has a negative side where the rectangles are apart.
func (r Rect) intersection(other Rect) Rect {
	x, y := max(r.X, other.X), max(r.Y, other.Y)
	return Rect{x, y, min(r.Right(), other.Right()) - x, min(r.Bottom(), other.Bottom()) - y}
}

func (r Rect) within(outer Rect) bool {
	return outer.X-tolerance <= r.X && r.Right() <= outer.Right()+tolerance &&
		outer.Y-tolerance <= r.Y && r.Bottom() <= outer.Bottom()+tolerance
}

func sameLength(a, b float64) bool { return math.Abs(a-b) <= tolerance }

func (p Point) same(other Point) bool { return sameLength(p.X, other.X) && sameLength(p.Y, other.Y) }

func (r Rect) hasSize(w, h float64) bool { return sameLength(r.W, w) && sameLength(r.H, h) }

func (r Rect) same(other Rect) bool {
	return Point{r.X, r.Y}.same(Point{other.X, other.Y}) && r.hasSize(other.W, other.H)
}

// length measures an offset; along the aisles, a straight offset is rectilinear.
func (m Metric) length(x, y float64) float64 {
	if m == Euclidean {
		return math.Hypot(x, y)
	}
	return math.Abs(x) + math.Abs(y)
}

func (m Metric) between(a, b Point) float64 { return m.length(a.X-b.X, a.Y-b.Y) }

// allCells reports whether a condition holds for every cell that a rectangle, grown by a margin, covers.
// The condition must fail far off the floor, which ends the walk over a huge rectangle.
func (f *Floor) allCells(r Rect, margin float64, condition func(Cell) bool) bool {
	size, inset := f.Scale(), tolerance-margin
	for y := int(math.Floor((r.Y + inset) / size)); y < int(math.Ceil((r.Bottom()-inset)/size)); y++ {
		for x := int(math.Floor((r.X + inset) / size)); x < int(math.Ceil((r.Right()-inset)/size)); x++ {
			if !condition(Cell{x, y}) {
				return false
			}
		}
	}
	return true
}

// holds reports whether a rectangle lies on the floor, and on a painted floor on cells that meet a condition.
func (f *Floor) holds(r Rect, condition func(Cell) bool) bool {
	if len(f.Rows) > 0 {
		return f.allCells(r, 0, condition)
	}
	extent, bounded := f.Extent()
	return !bounded || r.within(extent)
}

func (f *Floor) isFree(c Cell) bool { return f.At(c.X, c.Y) == Free }

func (f *Floor) touchesWall(r Rect) bool {
	if len(f.Rows) > 0 {
		return !f.allCells(r, 3*tolerance, func(c Cell) bool { return f.At(c.X, c.Y) != Outside })
	}
	extent, bounded := f.Extent()
	return !bounded || slices.Min([]float64{r.X, r.Y, extent.W - r.Right(), extent.H - r.Bottom()}) <= tolerance
}
