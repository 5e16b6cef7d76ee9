// Package blocks arranges departments on a floor for one period, with every restriction of a layout study.
//
// Each worker races several searches (see the sub-packages slicing and packing), polishes what they find with a
// linear program, and gives most of its budget to the search that does best on the problem at hand. Workers share
// nothing but the report of the best layout, so an iteration budget gives the same result on every run.
package blocks

import (
	"context"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/blocks/aisles"
	"github.com/hallplan/hallplan/solve/internal/blocks/site"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// Result is a valid layout and its objective.
type Result struct {
	site.Layout
	Cost float64
}

// Solve is the [job.Solver] for the first period of a layout study, with flows from centre to centre.
func Solve(ctx context.Context, project *model.Project, j job.Job) (model.Plan, error) {
	study := project.Layout
	s := site.New(project, 1, 1)
	var starts []site.Layout
	if j.From != nil && len(j.From.Periods) > 0 {
		starts = append(starts, s.Read(&j.From.Periods[0]))
	}
	if study.Existing != nil {
		existing := s.Read(study.Existing)
		starts = append(starts, existing)
		if study.FromExisting && !s.Envelope {
			s = s.WithHomes(homes(study, existing))
		}
	}
	plan := func(r Result) model.Plan {
		p := model.Plan{Study: model.StudyLayout, Status: model.Feasible, Objective: r.Cost, Periods: []model.LayoutPeriod{s.Period(r.Layout)}}
		if unbeatable(s, r.Cost) {
			p.Status, p.Bound = model.Optimal, model.Some(r.Cost)
		} else if s.Envelope {
			p.Bound = model.Some(lowerBound(s))
		}
		return p
	}
	var onBetter func(Result)
	if j.OnPlan != nil {
		onBetter = func(r Result) { j.Report(plan(r)) }
	}
	result, err := arrange(ctx, s, j, starts, onBetter)
	if err != nil {
		return model.Plan{}, err
	}
	return plan(result), nil
}

func homes(study *model.Layout, existing site.Layout) []site.Home {
	var list []site.Home
	for i, r := range existing.Rects {
		if r.W > 0 {
			list = append(list, site.Home{Department: i, Rect: r, Cost: study.Departments[i].MoveCost.In(1)})
		}
	}
	return list
}

// Arrange returns the best layout found for a site, never a worse one than a valid start. The start, which may be
// invalid or partial, and onBetter may be nil. The error is a [*job.NoPlanError].
func Arrange(ctx context.Context, s *site.Site, j job.Job, start *site.Layout, onBetter func(Result)) (Result, error) {
	if start == nil {
		return arrange(ctx, s, j, nil, onBetter)
	}
	return arrange(ctx, s, j, []site.Layout{*start}, onBetter)
}

func arrange(ctx context.Context, s *site.Site, j job.Job, starts []site.Layout, onBetter func(Result)) (Result, error) {
	if len(s.Departments) == 0 {
		return Result{}, nil
	}
	if conflicts := s.Conflicts(); len(conflicts) > 0 {
		return Result{}, &job.NoPlanError{Proven: true, Reasons: conflicts}
	}
	board := &board{site: s, onBetter: onBetter, cost: math.Inf(1)}
	workers := make([]*worker, max(1, j.Workers))
	job.Parallel(len(workers), func(index int) {
		workers[index] = newWorker(ctx, s, j, index, board)
		workers[index].run(starts)
	})
	best := slices.MinFunc(workers, compareWorkers)
	if !best.found() {
		return Result{}, &job.NoPlanError{Reasons: explain(s, best.waiting)}
	}
	return finish(s, best.best.Layout), nil
}

// finish returns a copy of a valid layout as it is shown: in one piece, with tidy aisles and, if nothing ties it to
// a place, at the origin.
func finish(s *site.Site, layout site.Layout) Result {
	layout = aisles.Tidy(s, gather(s, layout.Clone()))
	if floats(s) {
		hull := site.Hull(slices.Concat(layout.Rects, layout.Aisles))
		for _, rects := range [2][]model.Rect{layout.Rects, layout.Aisles} {
			for k := range rects {
				rects[k].X, rects[k].Y = rects[k].X-hull.X, rects[k].Y-hull.Y
			}
		}
	}
	return Result{layout, aisles.Cost(s, layout)}
}

func floats(s *site.Site) bool {
	return !s.Bounded && len(s.Doors) == 0 && !slices.ContainsFunc(s.Departments, func(d site.Department) bool {
		return d.Fixed.Set || d.Zone != "" || len(d.Homes) > 0
	})
}

// lowerBound returns a value that no layout beats.
func lowerBound(s *site.Site) float64 {
	if !s.Envelope {
		return 0
	}
	area := 0.0
	for i := range s.Departments {
		area += s.Departments[i].Area
	}
	return max(area, site.Area(site.Hull(s.FixedRects())))
}

// unbeatable reports whether a cost is proven best.
func unbeatable(s *site.Site, cost float64) bool {
	settled := (s.Metric != model.AlongAisles || s.Envelope) && !math.IsInf(cost, 1) &&
		!slices.ContainsFunc(s.Departments, func(d site.Department) bool { return !d.Fixed.Set })
	return settled || cost <= lowerBound(s)*(1+1e-9)
}
