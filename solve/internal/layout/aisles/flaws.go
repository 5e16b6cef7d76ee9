package aisles

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// Flaws counts what the rules allow but nobody would paint on a floor: aisles that continue one another, or run side
// by side, without lying in line, stubs, and aisles within others. The user's own aisles have no flaws among themselves.
func Flaws(s *problem.Problem, network []model.Rect) (count int) {
	for i, aisle := range network {
		painted := Painted(s, aisle)
		for _, other := range network[:i] {
			if jogs(s, aisle, other) && (!painted || !Painted(s, other)) {
				count++
			}
		}
		if !painted && (geom.WithinAny(aisle, network[:i]) || geom.WithinAny(aisle, network[i+1:])) {
			count++
		} else if !painted {
			before, after := stubs(s, network, i)
			count += int(math.Ceil(before/s.LaneWidth) + math.Ceil(after/s.LaneWidth))
		}
	}
	return count
}

// jogs reports whether two aisles run the same way and nearly meet, but are out of line by less than two widths.
func jogs(s *problem.Problem, a, b model.Rect) bool {
	flip := Upright(a)
	if flip != Upright(b) || !geom.Near(a, b, s.LaneWidth) {
		return false
	}
	a, b = geom.FlipIf(flip, a), geom.FlipIf(flip, b)
	m := geom.Meet(a, b)
	return m.W > -s.LaneWidth-geom.Tolerance && m.H > geom.Tolerance-s.LaneWidth && m.H < geom.Smaller(a.H, b.H)-geom.Tolerance
}

// stubs returns how far aisle k sticks out beyond its first and its last junction, where that is less than its width
// and leads to no door.
func stubs(s *problem.Problem, network []model.Rect, k int) (before, after float64) {
	flip := Upright(network[k])
	lying := geom.FlipIf(flip, network[k])
	before, after = math.Inf(1), math.Inf(1)
	for j, other := range network {
		if j != k && Joined(s, network[k], other) {
			other = geom.FlipIf(flip, other)
			before, after = geom.Smaller(before, other.X-lying.X), geom.Smaller(after, lying.Right()-other.Right())
		}
	}
	stub := func(length, end float64) float64 {
		if length <= geom.Tolerance || length >= s.LaneWidth-geom.Tolerance {
			return 0
		}
		for _, door := range s.Doors {
			if Opens(door, geom.FlipIf(flip, model.Rect{X: end, Y: lying.Y, H: lying.H})) {
				return 0
			}
		}
		return length
	}
	return stub(before, lying.X), stub(after, lying.Right())
}

// WithoutStubs returns aisle k with each stub cut off or, with longer, drawn out to an aisle's width.
func WithoutStubs(s *problem.Problem, network []model.Rect, k int, longer bool) model.Rect {
	before, after := stubs(s, network, k)
	if before+after == 0 {
		return network[k]
	}
	if longer && before > 0 {
		before -= s.LaneWidth
	}
	if longer && after > 0 {
		after -= s.LaneWidth
	}
	flip := Upright(network[k])
	lying := geom.FlipIf(flip, network[k])
	lying.X, lying.W = lying.X+before, lying.W-before-after
	return geom.FlipIf(flip, lying)
}

// flawCharge is the share of the cost that a flaw must save.
const flawCharge = 0.05

// Markup returns the factor by which searches mark up a layout's cost for its flaws.
func Markup(s *problem.Problem, network []model.Rect) float64 {
	return 1 + flawCharge*float64(Flaws(s, network))
}
