// Package geom is the geometry of rectangles, and of regions that are given by their maximal rectangles.
package geom

import (
	"math"

	"github.com/hallplan/hallplan/model"
)

// Tolerance is how far two lengths in metres may differ and count as equal. It is under half the checker's, so that
// an error on each of two rectangles still passes.
const Tolerance = 4e-7

// Clamp returns the value in [lo, hi] nearest to v, and lo where the range is empty.
func Clamp(v, lo, hi float64) float64 {
	if v > hi {
		v = hi
	}
	if v < lo {
		return lo
	}
	return v
}

// Larger is max without its care for NaN and signed zeros, which costs the inner loops a third of their time.
func Larger(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// Smaller is the counterpart of [Larger].
func Smaller(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

// Flip swaps x and y, so that code written for one axis serves both.
func Flip(r model.Rect) model.Rect { return model.Rect{X: r.Y, Y: r.X, W: r.H, H: r.W} }

// FlipIf flips the rectangle on a condition.
func FlipIf(flip bool, r model.Rect) model.Rect {
	if flip {
		return Flip(r)
	}
	return r
}

// Meet returns the intersection. A negative side is the gap between the two along that axis.
func Meet(a, b model.Rect) model.Rect {
	x, y := Larger(a.X, b.X), Larger(a.Y, b.Y)
	return model.Rect{X: x, Y: y, W: Smaller(a.X+a.W, b.X+b.W) - x, H: Smaller(a.Y+a.H, b.Y+b.H) - y}
}

// Exists reports whether a result of [Meet] holds at least a point.
func Exists(r model.Rect) bool { return r.W >= -Tolerance && r.H >= -Tolerance }

// Overlap reports whether the rectangles share area.
func Overlap(a, b model.Rect) bool {
	return a.X+a.W > b.X+Tolerance && b.X+b.W > a.X+Tolerance && a.Y+a.H > b.Y+Tolerance && b.Y+b.H > a.Y+Tolerance
}

// Near reports whether the rectangles are at most gap apart along both axes. It is far cheaper than [Meet].
func Near(a, b model.Rect, gap float64) bool {
	gap += Tolerance
	return a.X+a.W+gap >= b.X && b.X+b.W+gap >= a.X && a.Y+a.H+gap >= b.Y && b.Y+b.H+gap >= a.Y
}

// OverlapsAny reports whether the rectangle shares area with one of the others.
func OverlapsAny(r model.Rect, others []model.Rect) bool {
	for _, other := range others {
		if Overlap(r, other) {
			return true
		}
	}
	return false
}

// Within reports whether inner lies in outer.
func Within(inner, outer model.Rect) bool {
	return inner.X >= outer.X-Tolerance && inner.Y >= outer.Y-Tolerance &&
		inner.X+inner.W <= outer.X+outer.W+Tolerance && inner.Y+inner.H <= outer.Y+outer.H+Tolerance
}

// WithinAny reports whether the rectangle lies in one of the spaces.
func WithinAny(r model.Rect, spaces []model.Rect) bool {
	for _, space := range spaces {
		if Within(r, space) {
			return true
		}
	}
	return false
}

// Same reports whether the rectangles are equal.
func Same(a, b model.Rect) bool {
	return math.Abs(a.X-b.X) <= Tolerance && math.Abs(a.Y-b.Y) <= Tolerance &&
		math.Abs(a.W-b.W) <= Tolerance && math.Abs(a.H-b.H) <= Tolerance
}

// Grow moves every side outwards.
func Grow(r model.Rect, by float64) model.Rect {
	return model.Rect{X: r.X - by, Y: r.Y - by, W: r.W + 2*by, H: r.H + 2*by}
}

// Gap returns the rectilinear distance between the rectangles.
func Gap(a, b model.Rect) float64 {
	m := Meet(a, b)
	return Larger(0, -m.W) + Larger(0, -m.H)
}

// Nearest returns the point of the rectangle that is nearest to p.
func Nearest(r model.Rect, p model.Point) model.Point {
	return model.Point{X: Clamp(p.X, r.X, r.X+r.W), Y: Clamp(p.Y, r.Y, r.Y+r.H)}
}

// Manhattan returns the rectilinear distance between two points.
func Manhattan(p, q model.Point) float64 { return math.Abs(p.X-q.X) + math.Abs(p.Y-q.Y) }

// Hull returns the smallest rectangle around those that have a width; it is zero if there are none.
func Hull(rects []model.Rect) model.Rect {
	var hull model.Rect
	for _, r := range rects {
		if r.W > 0 {
			hull = Extend(hull, r)
		}
	}
	return hull
}

// Extend returns the smallest rectangle around a hull, which may be zero, and r.
func Extend(hull, r model.Rect) model.Rect {
	if hull.W == 0 {
		return r
	}
	x, y := Smaller(hull.X, r.X), Smaller(hull.Y, r.Y)
	return model.Rect{X: x, Y: y, W: Larger(hull.X+hull.W, r.X+r.W) - x, H: Larger(hull.Y+hull.H, r.Y+r.H) - y}
}

// Corners returns where the top left corner of a w by h rectangle may lie within a space.
func Corners(space model.Rect, w, h float64) model.Rect {
	return model.Rect{X: space.X, Y: space.Y, W: space.W - w, H: space.H - h}
}

// Beside returns where the top left corner of a w by h rectangle may lie to adjoin r over a length of contact, or
// over all of its own side if that is shorter: above r, below it, to its left and to its right.
func Beside(r model.Rect, w, h, contact float64) [4]model.Rect {
	cw, ch := Smaller(contact, w), Smaller(contact, h)
	x, xRange := r.X+cw-w, r.W+w-2*cw
	y, yRange := r.Y+ch-h, r.H+h-2*ch
	if r.W < cw-Tolerance {
		xRange = -1
	}
	if r.H < ch-Tolerance {
		yRange = -1
	}
	return [4]model.Rect{
		{X: x, Y: r.Y - h, W: xRange}, {X: x, Y: r.Y + r.H, W: xRange},
		{X: r.X - w, Y: y, H: yRange}, {X: r.X + r.W, Y: y, H: yRange},
	}
}

// Overhang returns how far a rectangle sticks out of the space that it is nearest to lying in.
func Overhang(r model.Rect, spaces []model.Rect) float64 {
	least := math.MaxFloat32
	for _, space := range spaces {
		m := Meet(r, space)
		if least = Smaller(least, r.W-m.W+r.H-m.H); least <= Tolerance {
			return 0
		}
	}
	return least
}

// Dot returns a point as a rectangle.
func Dot(p model.Point) model.Rect { return model.Rect{X: p.X, Y: p.Y} }

// Sides returns a rectangle's left, right, top and bottom side.
func Sides(r model.Rect) [4]model.Rect {
	return [4]model.Rect{{X: r.X, Y: r.Y, H: r.H}, {X: r.Right(), Y: r.Y, H: r.H}, {X: r.X, Y: r.Y, W: r.W}, {X: r.X, Y: r.Bottom(), W: r.W}}
}
