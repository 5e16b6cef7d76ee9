package problem

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// Allows reports whether a department may stand on r as far as the floor, its zone and the walls go.
func (p *Problem) Allows(i int, r model.Rect) bool {
	d := &p.Departments[i]
	inside := geom.WithinAny(r, d.Spaces) || !p.Bounded && d.Zone == "" && !geom.Within(r, p.Bounds)
	return inside && (!d.Wall || p.WallGap(r) <= geom.Tolerance)
}

// WallGap returns how far the rectangle is from the nearest outer wall.
func (p *Problem) WallGap(r model.Rect) float64 {
	gap := p.Bounds.W + p.Bounds.H
	for _, wall := range p.Walls {
		gap = geom.Smaller(gap, geom.Gap(r, wall))
	}
	return gap
}

// Norm returns the length of a step in the metric; along aisles it is a lower bound.
func (p *Problem) Norm(dx, dy float64) float64 {
	if p.Metric == model.Euclidean {
		return math.Sqrt(dx*dx + dy*dy)
	}
	return math.Abs(dx) + math.Abs(dy)
}

// Clearance returns the gap between two rectangles, as separations measure it.
func (p *Problem) Clearance(a, b model.Rect) float64 {
	m := geom.Meet(a, b)
	return p.Norm(geom.Larger(0, -m.W), geom.Larger(0, -m.H))
}

// Clash reports whether department i on a and department j on b overlap or are too close.
func (p *Problem) Clash(i int, a model.Rect, j int, b model.Rect) bool {
	for _, rule := range p.Departments[i].Apart {
		if rule.To == j && p.Clearance(a, b) < rule.Weight-geom.Tolerance {
			return true
		}
	}
	return geom.Overlap(a, b)
}

// Suits reports whether r meets every rule that concerns department i alone.
func (p *Problem) Suits(i int, r model.Rect) bool {
	d := &p.Departments[i]
	switch {
	case geom.OverlapsAny(r, d.Keepouts) || p.Plots != nil && !geom.WithinAny(r, p.Plots):
		return false
	case d.Fixed.Set:
		return geom.Same(r, d.Fixed.Value) && p.Allows(i, r)
	case p.Grid > 0:
		return p.suitsGrid(d, r) && p.Allows(i, r)
	}
	return d.Takes(r) && p.Allows(i, r)
}

// Valid is [Problem.Lawful] for departments that are not turned.
func (p *Problem) Valid(rects []model.Rect) bool { return p.Lawful(Layout{Rects: rects}) }

// Centres returns the point of every end of a flow: the departments, then the doors.
func (p *Problem) Centres(rects []model.Rect) []model.Point {
	centres := make([]model.Point, 0, len(rects)+len(p.Doors))
	for _, r := range rects {
		centres = append(centres, r.Centre())
	}
	for _, door := range p.Doors {
		centres = append(centres, door.Centre())
	}
	return centres
}

// Handling returns the cost of the flows between these points, measured by [Problem.Norm].
func (p *Problem) Handling(centres []model.Point) float64 {
	cost := 0.0
	if p.Metric == model.Euclidean {
		for _, f := range p.Flows {
			dx, dy := centres[f.From].X-centres[f.To].X, centres[f.From].Y-centres[f.To].Y
			cost += f.Weight * math.Sqrt(dx*dx+dy*dy)
		}
		return cost
	}
	for _, f := range p.Flows {
		cost += f.Weight * geom.Manhattan(centres[f.From], centres[f.To])
	}
	return cost
}

// MoveCost returns the cost of the departments that are not at home.
func (p *Problem) MoveCost(rects []model.Rect) float64 {
	cost := 0.0
	for i, r := range rects {
		cost += p.Departments[i].MoveCost(r)
	}
	return cost
}

// Adjoins reports whether a department on r has access to the aisle.
func (p *Problem) Adjoins(r, aisle model.Rect) bool {
	m := geom.Meet(r, aisle)
	return p.meets(r, m) || p.Grid > 0 && geom.Smaller(m.W, m.H) > -2*float64(p.Grid) && p.nearlyAdjoins(r, aisle)
}

// nearlyAdjoins rounds out to the grid what cannot be moved onto it: a port, a department that stays, an own aisle.
func (p *Problem) nearlyAdjoins(r, aisle model.Rect) bool {
	outer, lane := p.Grid.Outer(r), p.Grid.Outer(aisle)
	m := geom.Meet(outer, lane)
	if !geom.Exists(m) || r.W == 0 {
		return geom.Exists(m)
	}
	if m.W < geom.Smaller(p.AisleWidth, outer.W)-geom.Tolerance && m.H < geom.Smaller(p.AisleWidth, outer.H)-geom.Tolerance {
		return false
	}
	for i := range p.Departments {
		if d := &p.Departments[i]; d.Fixed.Set && geom.Same(r, d.Fixed.Value) || d.Start != nil && geom.Same(r, d.Start.Rect) {
			return true
		}
	}
	return !geom.Same(lane, aisle)
}

// meets reports whether m is a long enough stretch of one of r's sides.
func (p *Problem) meets(r, m model.Rect) bool {
	return math.Abs(m.H) <= geom.Tolerance && m.W >= geom.Smaller(p.AisleWidth, r.W)-geom.Tolerance ||
		math.Abs(m.W) <= geom.Tolerance && m.H >= geom.Smaller(p.AisleWidth, r.H)-geom.Tolerance
}

// Served reports whether a department on r has access to one of the aisles, or needs none.
func (p *Problem) Served(r model.Rect, aisles []model.Rect) bool {
	for _, aisle := range aisles {
		if geom.Near(r, aisle, 2*float64(p.Grid)) && p.Adjoins(r, aisle) {
			return true
		}
	}
	return p.AisleWidth <= 0
}

// AisleGap returns how far a department on r would have to move to adjoin one of the aisles.
func (p *Problem) AisleGap(r model.Rect, aisles []model.Rect) float64 {
	least := p.Bounds.W + p.Bounds.H
	w, h := geom.Smaller(p.AisleWidth, r.W), geom.Smaller(p.AisleWidth, r.H)
	for _, aisle := range aisles {
		m := geom.Meet(r, aisle)
		least = min(least, math.Abs(m.H)+geom.Larger(0, w-m.W), math.Abs(m.W)+geom.Larger(0, h-m.H))
	}
	return least
}

// TypicalChange returns about how much the objective changes when one department moves by its own length. It is the
// unit of the searches' temperatures.
func (p *Problem) TypicalChange() float64 {
	side, movable := p.TypicalSide(), p.Movable()
	if p.Envelope {
		return side * side
	}
	change := 1e-9
	for _, i := range movable {
		for _, link := range p.Departments[i].Links {
			change += link.Weight * side / float64(len(movable))
		}
	}
	return change
}

// Distance measures between two points by [Problem.Norm].
func (p *Problem) Distance(a, b model.Point) float64 { return p.Norm(a.X-b.X, a.Y-b.Y) }
