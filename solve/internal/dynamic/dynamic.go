// Package dynamic plans layouts over several periods, with move costs and with input and output points (Xiao, Zheng
// and Li), on any floor that the block solver can plan.
//
// The block solver makes one layout for all periods, then layouts for ever shorter runs of them; a shortest path
// through that pool is the start. Annealing then changes a few departments for a run of periods at a time. After each
// change, their positions and ports are set to the exact optimum for their relative positions.
package dynamic

import (
	"context"
	"errors"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/anneal"
	"github.com/hallplan/hallplan/solve/internal/blocks"
	"github.com/hallplan/hallplan/solve/internal/blocks/site"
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

// fillPool runs the block solver on each window. Its error is of interest only if there is no plan.
func (r *run) fillPool(ctx context.Context) error {
	windows, share := r.windows(), r.blockShare()
	if r.floor.Envelope {
		windows, share = windows[:1], envelopeShare // moving cannot make the building smaller
	}
	err := r.arrangeFirst(ctx, share)
	if none, is := errors.AsType[*job.NoPlanError](err); is && r.spurs != noSpurs {
		err = &job.NoPlanError{Reasons: append(none.Reasons, r.strandedPorts()...)} // other spurs might have done
	}
	for _, window := range windows[1:] {
		if r.best != nil && ctx.Err() == nil {
			_ = r.arrange(ctx, window, share/float64(len(windows)-1)) // the pool does without this window
		}
	}
	return err
}

// blockShare returns the share of the budget for the layout of all periods; the shorter windows get as much again.
func (r *run) blockShare() float64 {
	enough, budget := float64(r.count*r.count*blockIterations), float64(r.job.Iterations)
	if budget == 0 {
		budget = float64(r.job.Time / blockIterationTime)
	}
	return min(mostBlockShare, enough/budget)
}

// arrangeFirst finds one layout for all periods, with as few spurs as will do.
func (r *run) arrangeFirst(ctx context.Context, share float64) error {
	for r.needsSpurs() && r.spurs < ringSpurs && ctx.Err() == nil {
		if r.arrange(ctx, r.all, share*spurTrialShare) == nil {
			break
		}
		r.spurs++
	}
	err := r.arrange(ctx, r.all, share)
	if _, none := errors.AsType[*job.NoPlanError](err); none && r.best == nil {
		return r.arrange(ctx, r.all, secondTryShare) // a tight floor: nothing else can be done with the time
	}
	return err
}

// arrange adds the block solver's layout for a window to the pool.
func (r *run) arrange(ctx context.Context, window span, share float64) error {
	ctx, cancel, part := r.job.Part(ctx, share)
	defer cancel()
	r.spent += share
	var show func(blocks.Result)
	if window == r.all && r.job.OnPlan != nil {
		show = func(result blocks.Result) {
			if e := r.entryOf(result.Layout, window); e != nil {
				s := r.newState()
				s.take(e, window)
				r.job.Report(r.plan(s))
			}
		}
	}
	floor := r.blockSite(window, r.spurs).WithHomes(r.homesAround(window))
	result, err := blocks.Arrange(ctx, floor, part, r.startOf(window), show)
	if err != nil {
		return err
	}
	e := r.entryOf(result.Layout, window)
	if e == nil {
		return &job.NoPlanError{}
	}
	if r.best != nil && window != r.all {
		r.borrow(e, r.best.entry(r.count, window.first))
	}
	r.add(e)
	r.offer(r.path())
	return nil
}

func (r *run) entryOf(layout site.Layout, window span) *entry {
	if layout, joined := r.unwrap(layout, r.spurs); joined {
		return r.furnish(layout, window)
	}
	return nil
}

// startOf returns the layout that the block solver starts from, if there is one.
func (r *run) startOf(window span) *site.Layout {
	switch from := r.job.From; {
	case r.best != nil:
		return new(r.best.entry(r.count, window.first).layout())
	case from != nil && len(from.Periods) > 0:
		return new(r.floor.Read(&from.Periods[0]))
	case r.study.Existing != nil:
		return new(r.floor.Read(r.study.Existing))
	}
	return nil
}

// homesAround returns where departments stand just before and after a window, with the cost of not standing there.
func (r *run) homesAround(window span) []site.Home {
	var homes []site.Home
	for d, today := range r.homes {
		cost := r.study.Departments[d].MoveCost
		before := today
		if window.first > 1 {
			if before = nil; r.best != nil {
				before = r.best.stands[d][window.first-1]
			}
		}
		if before != nil {
			homes = append(homes, site.Home{Department: d, Rect: before.rect, Cost: cost.In(window.first)})
		}
		if next := window.last + 1; next <= r.all.last && r.best != nil {
			homes = append(homes, site.Home{Department: d, Rect: r.best.stands[d][next].rect, Cost: cost.In(next)})
		}
	}
	return homes
}

func (p *problem) strandedPorts() model.Problems {
	var reasons model.Problems
	for d := range p.count {
		if p.hasFixedPorts(d) {
			reasons = append(reasons, p.floor.Problem(d, "input", "its fixed ports must lie on an aisle, which takes room around it"))
		}
	}
	return reasons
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
