// Package dynamic plans layouts over several periods, with move costs and with input and output points (Xiao, Zheng
// and Li), on any floor that the block solver can plan.
//
// The block solver makes one layout for all periods, then layouts for ever shorter runs of them; a shortest path
// through that pool is the start. Annealing then changes a few departments for a run of periods at a time. After each
// change, their positions and ports are set to the exact optimum for their relative positions.
package dynamic

import (
	"context"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/anneal"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// Needed reports whether a study has anything that the one-period solver does not know.
func Needed(study *model.Layout) bool {
	for i := range study.Departments {
		if study.Departments[i].Input.Set || study.Departments[i].Output.Set {
			return true
		}
	}
	return study.PeriodCount() > 1 || study.PlacesPorts()
}

// run is one solve.
type run struct {
	pool
	job   job.Job
	spurs spurs
	best  *state
	least float64
	spent float64 // the share of an iteration budget that the block solver has had
}

// Solve is the [job.Solver] of a study with several periods or with ports.
func Solve(ctx context.Context, project *model.Project, j job.Job) (model.Plan, error) {
	r := &run{pool: pool{problem: newProblem(project)}, job: j}
	if reasons := r.floor.Conflicts(); len(reasons) > 0 {
		return model.Plan{}, &job.NoPlanError{Proven: true, Reasons: reasons}
	}
	r.offer(r.read(j.From))
	if err := r.fillPool(ctx); r.best == nil {
		return model.Plan{}, err
	}
	if len(r.entries) == 0 {
		r.add(r.best.entry(r.count, 1))
	}
	if !r.floor.Envelope {
		r.improve(ctx)
	}
	plan := r.plan(r.withoutIdleAisles(r.best, func() bool { return ctx.Err() != nil }))
	if plan.Objective == 0 {
		plan.Status, plan.Bound = model.Optimal, model.Some(0.0)
	}
	return plan, nil
}

// offer keeps and reports a state, which may be nil, if it is the best so far.
func (r *run) offer(s *state) {
	if s == nil {
		return
	}
	if cost := r.cost(s); r.best == nil || cost < r.least {
		r.best, r.least = s, cost
		r.job.Report(r.plan(s))
	}
}

// improve anneals with the rest of the budget.
func (r *run) improve(ctx context.Context) {
	share := 1 - r.spent
	if r.job.Iterations == 0 {
		share = 1 - tidyShare - r.job.Spent(0)
	}
	ctx, cancel, part := r.job.Part(ctx, max(0, share))
	defer cancel()
	search := anneal.Search[*state]{
		Schedule:  schedule(r.count, r.all.last),
		NewWalker: func() anneal.Walker[*state] { return newWalker(&r.pool, func() bool { return ctx.Err() != nil }) },
		Start:     new(r.best),
		OnBetter:  func(result anneal.Result[*state]) { r.job.Report(r.plan(result.State)) },
	}
	r.best = search.Run(ctx, part).State
}
