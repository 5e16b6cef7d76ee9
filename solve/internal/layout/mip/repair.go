package mip

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/groups"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
	"github.com/hallplan/hallplan/solve/internal/mip"
)

const (
	// exactArea is the share by which a repaired area may fall short; the checker allows 1e-6.
	exactArea = 3e-7
	// memberScale shrinks the flexible members of a group by a little more than that, so that they still go in.
	memberScale = 1 - 7e-7
	// mostCuts bounds the linear programmes of one repair; each gains about a digit.
	mostCuts = 20
)

// learnt counts what has been added to the model since the start.
func (f *formulation) learnt() (count int) {
	for d := range f.tangents {
		count += len(f.tangents[d]) + len(f.knots[d])
	}
	return count
}

// repair turns a solution of the model into a valid plan with the same relative positions.
func (f *formulation) repair(ctx context.Context, j job.Job, choices []float64) (model.Plan, error) {
	overtime, cancel := mip.Overtime(ctx, j) // or a stop would lose the solution
	defer cancel()
	values, read, err := f.solveFixed(overtime, j, choices)
	_, first := f.build(choices)
	defer f.addKnots(first.areas(choices)) // afterwards, as knots add binaries that the choices lack
	for cuts := 0; err == nil && cuts < mostCuts && f.addTangents(read.areas(values)); cuts++ {
		values, read, err = f.solveFixed(overtime, j, choices)
	}
	if err == nil && !f.Grouped() && len(read.areas(values)) > 0 {
		f.sizes = f.exactSizes(read.areas(values))
		values, read, err = f.solveFixed(overtime, j, choices)
		f.sizes = nil
	}
	if _, none := errors.AsType[*job.NoPlanError](err); none {
		return model.Plan{}, unrepaired()
	} else if err != nil {
		return model.Plan{}, err
	}
	plan, err := f.furnish(ctx, j, read.plan(values))
	if err != nil {
		return plan, err
	}
	plan.Study = model.StudyLayout
	plan, report := f.seal(plan)
	if len(report.Violations) > 0 {
		return plan, unrepaired()
	}
	return plan, nil
}

func unrepaired() error {
	return &job.NoPlanError{Reasons: model.Problems{{Index: -1,
		Message: text.T("the MIP solver's layout could not be given exact areas in the time left; allow more time, or use the method auto")}}}
}

func (f *formulation) solveFixed(ctx context.Context, j job.Job, choices []float64) ([]float64, reader, error) {
	m, read := f.build(choices)
	solution, err := m.Solve(ctx, j)
	return solution.Values, read, err
}

// addTangents cuts off every rectangle that is too small, and reports whether there was one. Further tangents on
// both sides save most of the rounds in which the rectangle would only slip a little along the curve.
func (f *formulation) addTangents(areas []area) (added bool) {
	for _, a := range areas {
		short := 1 - geom.Area(a.rect)/a.wanted
		if short <= exactArea {
			continue
		}
		for _, step := range []float64{-0.5, 0, 0.5} {
			f.tangents[a.department] = append(f.tangents[a.department], math.Sqrt(a.rect.W/a.rect.H)*math.Exp(step*math.Sqrt(short)))
		}
		added = true
	}
	return added
}

// addKnots makes the next model exact at the areas of these groups.
func (f *formulation) addKnots(areas []area) {
	for _, a := range areas {
		if side := math.Sqrt(a.wanted); f.Grouped() && !slices.Contains(f.knots[a.department], side) {
			f.knots[a.department] = append(f.knots[a.department], side)
		}
	}
}

// exactSizes shrinks each rectangle that is larger than its area.
func (f *formulation) exactSizes(areas []area) map[int]model.Point {
	sizes := map[int]model.Point{}
	for _, a := range areas {
		limits, width := f.Departments[a.department].Shapes[0], a.rect.W
		if geom.Area(a.rect) > a.wanted {
			width = geom.Clamp(math.Sqrt(a.wanted*a.rect.W/a.rect.H), limits.MinW, limits.MaxW)
		}
		sizes[a.key] = model.Point{X: width, Y: min(a.rect.H, a.wanted/width)}
	}
	return sizes
}

// furnish lays out the insides of groups and bays, which the models leave to the second stage.
func (f *formulation) furnish(ctx context.Context, j job.Job, plan model.Plan) (model.Plan, error) {
	if !f.Grouped() {
		return plan, nil
	}
	return groups.Furnish(ctx, f.WithDepartments(func(_ int, d *problem.Department) { d.ScaleArea(memberScale) }), j, &plan)
}
