package site

import (
	"math"

	"github.com/hallplan/hallplan/model"
)

// Allows reports whether a department may stand on r as far as the floor, its zone and the walls go.
func (s *Site) Allows(i int, r model.Rect) bool {
	d := &s.Departments[i]
	inside := WithinAny(r, d.Spaces) || !s.Bounded && d.Zone == "" && !Within(r, s.Bounds)
	return inside && (!d.Wall || s.WallGap(r) <= Tolerance)
}

// WallGap returns how far the rectangle is from the nearest outer wall.
func (s *Site) WallGap(r model.Rect) float64 {
	gap := s.Bounds.W + s.Bounds.H
	for _, wall := range s.Walls {
		gap = Smaller(gap, Gap(r, wall))
	}
	return gap
}

// Norm returns the length of a step in the metric; along aisles it is a lower bound.
func (s *Site) Norm(dx, dy float64) float64 {
	if s.Metric == model.Euclidean {
		return math.Sqrt(dx*dx + dy*dy)
	}
	return math.Abs(dx) + math.Abs(dy)
}

// Clearance returns the gap between two rectangles, as separations measure it.
func (s *Site) Clearance(a, b model.Rect) float64 {
	m := Meet(a, b)
	return s.Norm(Larger(0, -m.W), Larger(0, -m.H))
}

// Clash reports whether department i on a and department j on b overlap or are too close.
func (s *Site) Clash(i int, a model.Rect, j int, b model.Rect) bool {
	for _, rule := range s.Departments[i].Apart {
		if rule.To == j && s.Clearance(a, b) < rule.Weight-Tolerance {
			return true
		}
	}
	return Overlap(a, b)
}

// Suits reports whether r meets every rule that concerns department i alone.
func (s *Site) Suits(i int, r model.Rect) bool {
	d := &s.Departments[i]
	if d.Fixed.Set {
		return Same(r, d.Fixed.Value) && s.Allows(i, r)
	}
	return d.Takes(r) && s.Allows(i, r)
}

// Valid reports whether the rectangles meet every rule but the aisles.
func (s *Site) Valid(rects []model.Rect) bool {
	for i, r := range rects {
		if !s.Suits(i, r) {
			return false
		}
		for j, other := range rects[:i] {
			if s.Clash(i, r, j, other) {
				return false
			}
		}
	}
	return true
}

// Centres returns the point of every end of a flow: the departments, then the doors.
func (s *Site) Centres(rects []model.Rect) []model.Point {
	centres := make([]model.Point, 0, len(rects)+len(s.Doors))
	for _, r := range rects {
		centres = append(centres, r.Centre())
	}
	for _, door := range s.Doors {
		centres = append(centres, door.Centre())
	}
	return centres
}

// Handling returns the cost of the flows between these points, measured by [Site.Norm].
func (s *Site) Handling(centres []model.Point) float64 {
	cost := 0.0
	if s.Metric == model.Euclidean {
		for _, f := range s.Flows {
			dx, dy := centres[f.From].X-centres[f.To].X, centres[f.From].Y-centres[f.To].Y
			cost += f.Weight * math.Sqrt(dx*dx+dy*dy)
		}
		return cost
	}
	for _, f := range s.Flows {
		cost += f.Weight * Manhattan(centres[f.From], centres[f.To])
	}
	return cost
}

// MoveCost returns the cost of the departments that are not at home.
func (s *Site) MoveCost(rects []model.Rect) float64 {
	cost := 0.0
	for i, r := range rects {
		cost += s.Departments[i].MoveCost(r)
	}
	return cost
}

// Adjoins reports whether a department on r has access to the aisle.
func (s *Site) Adjoins(r, aisle model.Rect) bool {
	m := Meet(r, aisle)
	return math.Abs(m.H) <= Tolerance && m.W >= Smaller(s.AisleWidth, r.W)-Tolerance ||
		math.Abs(m.W) <= Tolerance && m.H >= Smaller(s.AisleWidth, r.H)-Tolerance
}

// Served reports whether a department on r has access to one of the aisles, or needs none.
func (s *Site) Served(r model.Rect, aisles []model.Rect) bool {
	for _, aisle := range aisles {
		if s.Adjoins(r, aisle) {
			return true
		}
	}
	return s.AisleWidth <= 0
}

// AisleGap returns how far a department on r would have to move to adjoin one of the aisles.
func (s *Site) AisleGap(r model.Rect, aisles []model.Rect) float64 {
	least := s.Bounds.W + s.Bounds.H
	w, h := Smaller(s.AisleWidth, r.W), Smaller(s.AisleWidth, r.H)
	for _, aisle := range aisles {
		m := Meet(r, aisle)
		least = min(least, math.Abs(m.H)+Larger(0, w-m.W), math.Abs(m.W)+Larger(0, h-m.H))
	}
	return least
}

// TypicalChange returns about how much the objective changes when one department moves by its own length. It is the
// unit of the searches' temperatures.
func (s *Site) TypicalChange() float64 {
	side, movable := s.TypicalSide(), s.Movable()
	if s.Envelope {
		return side * side
	}
	change := 1e-9
	for _, i := range movable {
		for _, link := range s.Departments[i].Links {
			change += link.Weight * side / float64(len(movable))
		}
	}
	return change
}
