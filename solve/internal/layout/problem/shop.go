package problem

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// compileShop adds what clearances, doors, the grid and today's layout ask for.
func (p *Problem) compileShop(project *model.Project) {
	study := project.Layout
	if p.MaxMoves = study.MaxMoves; study.LeansOnToday() {
		p.OwnAisles = slices.Concat(p.OwnAisles, study.Existing.Aisles)
	}
	p.Docks = slices.Repeat([]int{-1}, len(p.Doors))
	for i := range p.Departments {
		d := &p.Departments[i]
		for k, door := range p.Doors {
			if d.Fixed.Set && p.Docks[k] < 0 && study.Serves(&d.given, d.Fixed.Value, p.DoorNames[k], door) {
				p.Docks[k] = i
			}
			if study.DoorClearance > 0 && d.given.Door != p.DoorNames[k] {
				d.Keepouts = append(d.Keepouts, geom.Grow(door, study.DoorClearance))
			}
		}
	}
	var today []*Stand
	if study.Existing != nil {
		today = p.ReadStands(study.Existing)
	}
	for i := range p.Departments {
		d := &p.Departments[i]
		turns := d.Rotations(d.Fixed.Value)
		if today != nil && today[i] != nil {
			if study.LeansOnToday() {
				d.Start = today[i]
			}
			if geom.Same(d.Fixed.Value, today[i].Rect) {
				turns = slices.Insert(turns, 0, today[i].Rotation)
			}
		}
		if d.Fixed.Set && len(turns) > 0 {
			d.FixedTurn = turns[max(0, slices.IndexFunc(turns, func(turn int) bool { return p.clearWhereFixed(i, turn) }))]
		}
	}
}

// clearWhereFixed reports whether a fixed department's clearance is free of the building and the other fixed ones.
func (p *Problem) clearWhereFixed(i, turn int) bool {
	room := p.Departments[i].Room(p.Departments[i].Fixed.Value, turn)
	for j := range p.Departments {
		if other := p.Departments[j].Fixed; j != i && other.Set && geom.Overlap(room, other.Value) {
			return false
		}
	}
	return p.Roomy(room)
}

// Room returns the floor that it takes with its clearance.
func (d *Department) Room(r model.Rect, turn int) model.Rect {
	return d.Clearance.Turned(turn).Around(r)
}

// Core returns the machine within its rim.
func (d *Department) Core(r model.Rect, turn int) model.Rect {
	rim := d.Rim.Turned(turn)
	return model.Sides{Top: -rim.Top, Right: -rim.Right, Bottom: -rim.Bottom, Left: -rim.Left}.Around(r)
}

// Away reports whether standing so counts against the limit on moves.
func (d *Department) Away(r model.Rect, turn int) bool {
	return d.Start != nil && (!geom.Same(r, d.Start.Rect) || d.Sided && turn != d.Start.Rotation)
}

// Roomy reports whether a clearance may cover a rectangle.
func (p *Problem) Roomy(room model.Rect) bool {
	return (!p.Bounded || geom.Within(room, p.Bounds)) && !geom.OverlapsAny(room, p.Solids)
}

// Fits is [Problem.Suits] with the rules that depend on a department's rotation.
func (p *Problem) Fits(i int, r model.Rect, turn int) bool {
	d := &p.Departments[i]
	if d.Sided && (!slices.Contains(d.Rotations(r), turn) || d.Wall && p.WallGap(d.Core(r, turn)) > geom.Tolerance) {
		return false
	}
	return p.Suits(i, r) && (d.Clearance == model.Sides{} || p.Roomy(d.Room(r, turn)))
}

// Crowds is [Problem.Clash] with the clearances.
func (p *Problem) Crowds(i int, a model.Rect, turnA, j int, b model.Rect, turnB int) bool {
	return p.Clash(i, a, j, b) || p.PackingOnly && (geom.Overlap(p.Departments[i].Room(a, turnA), b) ||
		geom.Overlap(a, p.Departments[j].Room(b, turnB)) || p.Mixes(i, a, j, b))
}

// Lawful reports whether a layout meets every rule but the aisles.
func (p *Problem) Lawful(layout Layout) bool {
	moved := 0
	for i, r := range layout.Rects {
		if !p.Fits(i, r, layout.Turn(i)) {
			return false
		}
		for j, other := range layout.Rects[:i] {
			if p.Crowds(i, r, layout.Turn(i), j, other, layout.Turn(j)) {
				return false
			}
		}
		if p.Departments[i].Away(r, layout.Turn(i)) {
			moved++
		}
	}
	return moved <= p.MaxMoves.Or(moved)
}

// FixedTurns returns a rotation for each department, which is 0 unless it is fixed.
func (p *Problem) FixedTurns() []int {
	turns := make([]int, len(p.Departments))
	for i := range turns {
		turns[i] = p.Departments[i].FixedTurn
	}
	return turns
}

// suitsGrid reports whether a department that is not fixed has an allowed size, and lies on the grid or stays.
func (p *Problem) suitsGrid(d *Department, r model.Rect) bool {
	g := p.Grid
	switch {
	case d.Start != nil && geom.Same(r, d.Start.Rect):
		return d.Takes(r) || !d.Machine() && d.covers(r, g)
	case d.Machine():
		return d.Takes(r) && (g.Holds(r.X) || g.Holds(r.Right())) && (g.Holds(r.Y) || g.Holds(r.Bottom()))
	}
	return d.covers(r, g) && geom.Same(r, g.Outer(r))
}

// Machine reports whether it has a given width and height.
func (d *Department) Machine() bool { return d.given.Width > 0 }

// covers reports whether a flexible department may take a size: at least its area, by less than one row.
func (d *Department) covers(r model.Rect, g geom.Grid) bool {
	short, long := min(r.W, r.H), max(r.W, r.H)
	return short*long >= d.Area*(1-1e-9) && (short-float64(g))*long < d.Area && short >= d.given.MinSide-geom.Tolerance &&
		(d.given.MaxAspect == 0 || long/short <= d.given.MaxAspect+geom.Tolerance)
}

// SizeNear returns an allowed size of a flexible department with a width near w, if there is one.
func (d *Department) SizeNear(w float64, g geom.Grid) (size model.Rect, ok bool) {
	if w = d.NearestWidth(w); g == 0 {
		return model.Rect{W: w, H: d.Area / w}, true
	}
	for _, rows := range [...]float64{0, 1, -1, 2, -2} {
		size.W = math.Max(float64(g), g.Round(w)+rows*float64(g))
		if size.H = g.Up(d.Area / size.W); d.covers(size, g) {
			return size, true
		}
	}
	return size, false
}

// ShunCost returns what department i on r pays for standing too near those that are rated X. Those with a zero
// rectangle are not placed.
func (p *Problem) ShunCost(i int, r model.Rect, rects []model.Rect) (cost float64) {
	for _, link := range p.Departments[i].Shuns {
		if other := p.RectOf(link.To, rects); other.W > 0 {
			cost += link.Weight * geom.Larger(0, p.ShunGap-p.Clearance(r, other))
		}
	}
	return cost
}

// Shunning returns the cost of all pairs that are rated X.
func (p *Problem) Shunning(rects []model.Rect) (cost float64) {
	for _, f := range p.Shuns {
		cost += f.Weight * geom.Larger(0, p.ShunGap-p.Clearance(p.RectOf(f.From, rects), p.RectOf(f.To, rects)))
	}
	return cost
}

// RectOf returns the rectangle of an end: a department or a door.
func (p *Problem) RectOf(end int, rects []model.Rect) model.Rect {
	if end < len(rects) {
		return rects[end]
	}
	return p.Doors[end-len(rects)]
}

// Dock returns the fixed department through which a door may be served, or -1.
func (p *Problem) Dock(door int) int {
	if door < len(p.Docks) {
		return p.Docks[door]
	}
	return -1
}

// NeedsAisle reports whether an aisle should be led to a door, as no dock was meant for it.
func (p *Problem) NeedsAisle(door int) bool {
	return p.Dock(door) < 0 || p.Departments[p.Dock(door)].given.Door != p.DoorNames[door]
}
