package site

import (
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Conflicts returns rules that provably cannot hold together. An empty result does not prove that a layout exists.
func (s *Site) Conflicts() model.Problems {
	var problems model.Problems
	open := Without(s.Spaces, s.FixedRects(), s.Least)
	for i := range s.Departments {
		if s.Departments[i].Fixed.Set {
			problems = append(problems, s.fixedConflicts(i)...)
		} else {
			problems = append(problems, s.fitConflicts(i, open)...)
		}
	}
	if len(problems) > 0 {
		return problems
	}
	return append(s.areaConflicts(), s.separationConflicts()...)
}

// Problem returns a problem of department i.
func (s *Site) Problem(i int, key, format string, values ...any) model.Problem {
	return model.Problem{
		Part: model.PartDepartment, Index: i, Name: s.Departments[i].Name, Key: key, Message: fmt.Sprintf(format, values...),
	}
}

func (s *Site) fixedConflicts(i int) model.Problems {
	d := &s.Departments[i]
	r := d.Fixed.Value
	var problems model.Problems
	switch {
	case s.Allows(i, r):
	case !WithinAny(r, s.Spaces):
		problems = append(problems, s.Problem(i, "fixed", "its fixed position is not all on free floor"))
	case !WithinAny(r, d.Spaces):
		problems = append(problems, s.Problem(i, "zone", `its fixed position is not within its zone "%s"`, d.Zone))
	default:
		problems = append(problems, s.Problem(i, "wall", "it needs an outer wall, but its fixed position touches none"))
	}
	for j := range i {
		if other := &s.Departments[j]; other.Fixed.Set && Overlap(r, other.Fixed.Value) {
			problem := s.Problem(i, "fixed", `its fixed position overlaps that of "%s"`, other.Name)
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

func (s *Site) fitConflicts(i int, open []model.Rect) model.Problems {
	d := &s.Departments[i]
	spaces, where := d.Holding(d.Spaces), "on the floor"
	if d.Zone != "" {
		where = fmt.Sprintf(`in its zone "%s"`, d.Zone)
	}
	atWall := func(space model.Rect) bool { return s.WallGap(space) <= Tolerance }
	var problem model.Problem
	switch {
	case len(d.Holding(s.Spaces)) == 0:
		problem = s.Problem(i, "area", "no free rectangle on the floor holds its %.6g m² in an allowed shape", d.Area)
	case len(spaces) == 0:
		problem = s.Problem(i, "zone", "no free rectangle %s holds its %.6g m² in an allowed shape", where, d.Area)
	case d.Wall && !slices.ContainsFunc(spaces, atWall):
		problem = s.Problem(i, "wall", "it needs an outer wall, but no free rectangle %s that holds it touches one", where)
	case len(d.Holding(open)) == 0 || d.Zone != "" && len(d.Holding(Without(spaces, s.FixedRects(), s.Least))) == 0:
		problem = s.Problem(i, "area", "the departments with fixed positions leave no room for it %s", where)
	default:
		return nil
	}
	return model.Problems{problem}
}

func (s *Site) areaConflicts() model.Problems {
	const slack = 1 + 1e-6 // the checker's tolerance on areas
	var problems model.Problems
	need := map[string]float64{}
	total := 0.0
	for i := range s.Departments {
		need[s.Departments[i].Zone] += s.Departments[i].Area
		total += s.Departments[i].Area
	}
	if s.Bounded && total > s.FreeArea*slack {
		problems = append(problems, model.Problem{Part: model.PartLayout, Index: -1, Key: "departments",
			Message: fmt.Sprintf("the departments need %.6g m², but the floor has only %.6g m² free", total, s.FreeArea)})
	}
	for i := range s.Departments {
		d := &s.Departments[i]
		if d.Zone == "" || need[d.Zone] == 0 {
			continue
		}
		room := 0.0
		for _, r := range Rooms(d.Spaces, Least{}, 1<<30, Area) {
			room += Area(r)
		}
		if need[d.Zone] > room*slack {
			problems = append(problems, model.Problem{Part: model.PartZone, Index: -1, Name: d.Zone,
				Message: fmt.Sprintf("its departments need %.6g m², but it has only %.6g m² for them", need[d.Zone], room)})
		}
		need[d.Zone] = 0
	}
	return problems
}

func (s *Site) separationConflicts() model.Problems {
	var problems model.Problems
	for _, rule := range s.Separations {
		a, b := &s.Departments[rule.From], &s.Departments[rule.To]
		if !s.Bounded && (a.roams() || b.roams()) {
			continue
		}
		most := 0.0
		for _, p := range a.extremes() {
			for _, q := range b.extremes() {
				most = max(most, s.Clearance(p, q))
			}
		}
		if most < rule.Weight-Tolerance {
			problem := s.Problem(rule.From, "separations",
				`it must be %.6g m from "%s", but their places and sizes allow at most %.6g m`, rule.Weight, b.Name, most)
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
	c := Corners(Hull(d.Holding(d.Spaces)), side, side)
	var rects []model.Rect
	for _, x := range [2]float64{c.X, c.Right()} {
		for _, y := range [2]float64{c.Y, c.Bottom()} {
			rects = append(rects, model.Rect{X: x, Y: y, W: side, H: side})
		}
	}
	return rects
}
