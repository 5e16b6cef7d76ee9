// Package blocks arranges departments on a floor for one period, with every restriction of a layout study.
//
// Each worker races several searches (the packages slicing, softbody and packing), polishes what they find with a
// linear program, and gives most of its budget to the search that does best on the problem at hand. Workers share
// nothing but the report of the best layout, so an iteration budget gives the same result on every run.
package blocks

import (
	"context"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/anneal"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// Result is a valid layout and its objective.
type Result = anneal.Result[problem.Layout]

// Supported holds the rules that the searches keep.
var Supported = problem.Rules{
	problem.Aisles, problem.Separations, problem.MoveCosts, problem.Envelope, problem.Euclidean, problem.AlongAisles,
	problem.PaintedFloor, problem.UnboundedFloor, problem.Doors, problem.DoorFlows, problem.ShapeLimits, problem.FixedSizes,
	problem.Pins, problem.Zones, problem.Walls, problem.Clearances, problem.DoorClearance, problem.Docks, problem.Grid,
	problem.FixedAisles, problem.MaxMoves, problem.Closeness,
}

// Solve plans a study of one period, with flows from centre to centre.
func Solve(ctx context.Context, s *problem.Problem, j job.Job) (model.Plan, error) {
	var starts []problem.Layout
	if j.From != nil && len(j.From.Periods) > 0 {
		starts = append(starts, s.Read(&j.From.Periods[0]))
	}
	if s.Today != nil {
		starts = append(starts, *s.Today)
	}
	var homes []problem.Home
	if !s.Envelope {
		homes = s.TodaysHomes()
	}
	s = s.During(1, 1, homes)
	plan := func(r Result) model.Plan {
		p := model.Plan{Study: model.StudyLayout, Status: model.Feasible, Objective: r.Cost, Periods: []model.LayoutPeriod{s.Period(r.State)}}
		if unbeatable(s, r.Cost) {
			p.Status, p.Bound = model.Optimal, model.Some(r.Cost)
		} else if bound := lowerBound(s); bound > 0 {
			p.Bound = model.Some(bound)
		}
		return p
	}
	var onBetter func(Result)
	if j.OnPlan != nil {
		onBetter = func(r Result) { j.Report(plan(r)) }
	}
	result, err := Arrange(ctx, s, j, onBetter, starts...)
	if err != nil {
		return model.Plan{}, err
	}
	return plan(result), nil
}

// Share returns the share of a budget, up to most, after which so many departments gain little more.
func Share(j job.Job, departments int, most float64) float64 {
	budget := float64(j.Iterations)
	if budget == 0 {
		budget = float64(j.Time / iterationTime)
	}
	return min(most, float64(departments*departments*enoughWork)/budget)
}

// Arrange returns the best layout found for a problem without conflicts, never a worse one than a valid start. Starts
// may be invalid or partial, and onBetter may be nil. The error is a [*job.NoPlanError].
func Arrange(ctx context.Context, s *problem.Problem, j job.Job, onBetter func(Result), starts ...problem.Layout) (Result, error) {
	board := new(anneal.Board[problem.Layout])
	if onBetter != nil {
		board.Show = func(r Result) { onBetter(finish(s, r.State)) }
	}
	workers := make([]*worker, max(1, j.Workers))
	job.Parallel(len(workers), func(index int) {
		workers[index] = newWorker(ctx, s, j, index, board)
		workers[index].run(starts)
	})
	best := slices.MinFunc(workers, compareWorkers)
	if !best.best.Found {
		return Result{}, &job.NoPlanError{Reasons: explain(s, best.waiting)}
	}
	return finish(s, best.best.State), nil
}

// shiftRules are those that do not notice if a whole layout is shifted on an unbounded floor.
var shiftRules = problem.Rules{
	problem.Aisles, problem.Separations, problem.Envelope, problem.Euclidean, problem.AlongAisles, problem.UnboundedFloor,
	problem.ShapeLimits, problem.FixedSizes, problem.Walls,
}

// finish returns a copy of a valid layout as it is shown: in one piece, with tidy aisles and, if nothing ties it to
// a place, at the origin.
func finish(s *problem.Problem, layout problem.Layout) Result {
	layout = aisles.Tidy(s, gather(s, layout.Clone()))
	if s.Uses(problem.UnboundedFloor) && !s.PackingOnly && shiftRules.Supports(s.Rules) {
		hull := geom.Hull(slices.Concat(layout.Rects, layout.Aisles))
		for _, rects := range [2][]model.Rect{layout.Rects, layout.Aisles} {
			for k := range rects {
				rects[k].X, rects[k].Y = rects[k].X-hull.X, rects[k].Y-hull.Y
			}
		}
	}
	return Result{State: layout, Cost: aisles.Cost(s, layout), Found: true}
}

// boundRules are those under which [lowerBound] and [unbeatable] hold.
var boundRules = problem.Rules{
	problem.Aisles, problem.Separations, problem.MoveCosts, problem.Envelope, problem.Euclidean, problem.AlongAisles,
	problem.PaintedFloor, problem.UnboundedFloor, problem.Doors, problem.DoorFlows, problem.ShapeLimits, problem.FixedSizes,
	problem.Pins, problem.Zones, problem.Walls,
}

// lowerBound returns a value that no layout beats, or 0 if none is known.
func lowerBound(s *problem.Problem) float64 {
	if !s.Envelope || !boundRules.Supports(s.Rules) {
		return 0
	}
	return max(s.TotalArea(), geom.Area(geom.Hull(s.FixedRects())))
}

// unbeatable reports whether the cost of a valid layout is proven best.
func unbeatable(s *problem.Problem, cost float64) bool {
	settled := (s.Metric != model.AlongAisles || s.Envelope) && len(s.Movable()) == 0
	return (settled || cost <= lowerBound(s)*(1+1e-9)) && boundRules.Supports(s.Rules) && s.Plots == nil
}
