package problem

import (
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// conflictRules are those under which the proofs hold: none of them makes room that the proofs do not count.
var conflictRules = Rules{
	Periods, PlacedPorts, Aisles, Separations, MoveCosts, Envelope, Euclidean, AlongAisles, Formation, Bays, PaintedFloor,
	UnboundedFloor, Doors, DoorFlows, ShapeLimits, FixedSizes, Pins, Zones, Walls, FixedPorts,
	Clearances, DoorClearance, Docks, Grid, FixedAisles, MaxMoves, Closeness,
}

// Conflicts returns rules that provably cannot hold together. An empty result does not prove that a layout exists.
func (p *Problem) Conflicts() model.Problems {
	if !conflictRules.Supports(p.Rules) {
		return nil
	}
	var problems model.Problems
	open := geom.Without(p.Spaces, p.FixedRects(), p.Least)
	for i := range p.Departments {
		if p.Departments[i].Fixed.Set {
			problems = append(problems, p.fixedConflicts(i)...)
		} else {
			problems = append(problems, p.fitConflicts(i, open)...)
		}
	}
	if problems = append(problems, p.shopConflicts()...); len(problems) > 0 {
		return problems
	}
	return append(p.areaConflicts(), p.separationConflicts()...)
}

func (p *Problem) fixedConflicts(i int) model.Problems {
	d := &p.Departments[i]
	r := d.Fixed.Value
	var problems model.Problems
	switch {
	case p.Allows(i, r):
	case !geom.WithinAny(r, p.Spaces):
		problems = append(problems, p.Fault(i, "fixed", text.T("its fixed position is not all on free floor")))
	case !geom.WithinAny(r, d.Spaces):
		problems = append(problems, p.Fault(i, "zone", text.T(`its fixed position is not within its zone "%s"`, d.Zone)))
	default:
		problems = append(problems, p.Fault(i, "wall", text.T("it needs an outer wall, but its fixed position touches none")))
	}
	for j := range i {
		if other := &p.Departments[j]; other.Fixed.Set && geom.Overlap(r, other.Fixed.Value) {
			problem := p.Fault(i, "fixed", text.T(`its fixed position overlaps that of "%s"`, other.Name))
			problem.Other = other.Name
			problems = append(problems, problem)
		}
	}
	return problems
}

// Holding returns the spaces that hold the department in some shape.
func (d *Department) Holding(spaces []model.Rect) []model.Rect {
	return slices.DeleteFunc(slices.Clone(spaces), func(space model.Rect) bool {
		return !slices.ContainsFunc(d.Shapes, func(shape Shape) bool {
			_, fits := d.Fit(shape, space.W, space.H)
			return fits
		})
	})
}

func (p *Problem) fitConflicts(i int, open []model.Rect) model.Problems {
	d := &p.Departments[i]
	spaces := d.Holding(d.Spaces)
	offWalls := d.Wall && !slices.ContainsFunc(spaces, func(space model.Rect) bool { return p.WallGap(space) <= geom.Tolerance })
	var key, message string
	switch {
	case len(d.Holding(p.Spaces)) == 0:
		key, message = "area", text.T("no free rectangle on the floor holds its %.6g m² in an allowed shape", d.Area)
	case len(spaces) == 0:
		key, message = "zone", text.T(`no free rectangle in its zone "%s" holds its %.6g m² in an allowed shape`, d.Zone, d.Area)
	case offWalls && d.Zone != "":
		key, message = "wall", text.T(`it needs an outer wall, but no free rectangle in its zone "%s" that holds it touches one`, d.Zone)
	case offWalls:
		key, message = "wall", text.T("it needs an outer wall, but no free rectangle on the floor that holds it touches one")
	case d.Zone != "" && len(d.Holding(geom.Without(spaces, p.FixedRects(), p.Least))) == 0:
		key, message = "area", text.T(`the departments with fixed positions leave no room for it in its zone "%s"`, d.Zone)
	case len(d.Holding(open)) == 0:
		key, message = "area", text.T("the departments with fixed positions leave no room for it on the floor")
	default:
		return nil
	}
	return model.Problems{p.Fault(i, key, message)}
}

func (p *Problem) areaConflicts() model.Problems {
	const slack = 1 + 1e-6 // the checker's tolerance on areas
	var problems model.Problems
	need := map[string]float64{}
	for i := range p.Departments {
		need[p.Departments[i].Zone] += p.Departments[i].Area
	}
	if total := p.TotalArea(); p.Bounded && total > p.FreeArea*slack {
		problems = append(problems, LayoutFault("departments",
			text.T("the departments need %.6g m², but the floor has only %.6g m² free", total, p.FreeArea)))
	}
	for i := range p.Departments {
		d := &p.Departments[i]
		if d.Zone == "" || need[d.Zone] == 0 {
			continue
		}
		room := lists.SumOf(geom.Rooms(d.Spaces, geom.Least{}, 1<<30, geom.Area), geom.Area)
		if need[d.Zone] > room*slack {
			problems = append(problems, model.Problem{Part: model.PartZone, Index: -1, Name: d.Zone,
				Message: text.T("its departments need %.6g m², but it has only %.6g m² for them", need[d.Zone], room)})
		}
		need[d.Zone] = 0
	}
	return problems
}

func (p *Problem) separationConflicts() model.Problems {
	var problems model.Problems
	for _, rule := range p.Separations {
		a, b := &p.Departments[rule.From], &p.Departments[rule.To]
		if !p.Bounded && (a.roams() || b.roams()) {
			continue
		}
		most := 0.0
		for _, r := range a.extremes() {
			for _, q := range b.extremes() {
				most = max(most, p.Clearance(r, q))
			}
		}
		if most < rule.Weight-geom.Tolerance {
			problem := p.Fault(rule.From, "separations",
				text.T(`it must be %.6g m from "%s", but their places and sizes allow at most %.6g m`, rule.Weight, b.Name, most))
			problem.Other = b.Name
			problems = append(problems, problem)
		}
	}
	return problems
}

func (d *Department) roams() bool { return !d.Fixed.Set && d.Zone == "" }

// extremes returns rectangles, one of which is at least as far from anything as the department can be.
func (d *Department) extremes() []model.Rect {
	if d.Fixed.Set {
		return []model.Rect{d.Fixed.Value}
	}
	side := d.Least().Side
	c := geom.Corners(geom.Hull(d.Holding(d.Spaces)), side, side)
	var rects []model.Rect
	for _, x := range [2]float64{c.X, c.Right()} {
		for _, y := range [2]float64{c.Y, c.Bottom()} {
			rects = append(rects, model.Rect{X: x, Y: y, W: side, H: side})
		}
	}
	return rects
}

// Impossible returns the error of a study that provably has no layout, or nil if there are no reasons.
func Impossible(reasons model.Problems) error {
	if len(reasons) == 0 {
		return nil
	}
	return &job.NoPlanError{Proven: true, Reasons: ofKind(model.FaultImpossible, reasons)}
}

// shopConflicts names the clearances and pinned aisles that the fixed departments or the building rule out.
func (p *Problem) shopConflicts() (problems model.Problems) {
	for k, aisle := range p.Pinned {
		if p.Bounded && !geom.WithinAny(aisle, p.Walkable) || geom.OverlapsAny(aisle, p.FixedRects()) {
			problems = append(problems, LayoutFault("fixed_aisles", text.T("pinned aisle %d runs through a wall, a banned cell or a fixed department", k+1)))
		}
	}
	for i := range p.Departments {
		d := &p.Departments[i]
		if c := d.Clearance; d.Wall && min(c.Top, c.Right, c.Bottom, c.Left) > 0 {
			problems = append(problems, p.Fault(i, "clearance", text.T("it must touch an outer wall, so one side needs a clearance of 0")))
		}
		if !d.Fixed.Set {
			continue
		}
		if geom.OverlapsAny(d.Fixed.Value, d.Keepouts) {
			problems = append(problems, p.Fault(i, "door", text.T("its fixed position is too near a door; if it serves that door, say so")))
		}
		if (d.Clearance != model.Sides{}) && !p.clearWhereFixed(i, d.FixedTurn) {
			problems = append(problems, p.Fault(i, "clearance", text.T("at its fixed position, a wall, a banned cell or another fixed department is in its clearance")))
		}
	}
	return problems
}
