package periods

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/blocks"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// fillPool runs the block solver: on all periods, briefly on each window, then at length on the windows that promise
// most. Its error is of interest only if there is no plan.
func (r *run) fillPool(ctx context.Context) error {
	if r.Envelope {
		return r.arrangeFirst(ctx, envelopeShare) // moving cannot make the building smaller
	}
	share, windows := blocks.Share(r.job, r.count, mostBlockShare), r.windows()
	if !r.anneals() {
		share, r.ported = packedShare, r.packsPorts()
	} else if r.packsPorts() {
		share *= portedFactor
	}
	if err := r.arrangeFirst(ctx, share); len(r.entries) == 0 {
		return err
	}
	if !r.anneals() {
		return nil
	}
	chosen := r.promising(windows, r.scout(ctx, windows, scoutFactor*share))
	if !r.Uses(problem.PlacedPorts) {
		share *= centreFactor
	}
	for _, window := range chosen {
		if ctx.Err() == nil {
			// Without a layout for this window, the pool is merely smaller.
			_ = r.arrange(ctx, window, r.homesAround(window), deepenFactor*share/float64(len(chosen)), r.bestFor(window))
		}
	}
	return nil
}

// rearrange spends the rest of the budget on the block solver: each window in turn is arranged from the best plan,
// at the cost of leaving the places before and after it.
func (r *run) rearrange(ctx context.Context) {
	windows := r.windows()
	if len(windows) > 1 {
		windows = slices.Concat(windows[1:], windows)
	}
	share := max(0, 1-tidyShare-r.spent) / float64(len(windows))
	for k := 0; k < len(windows) && ctx.Err() == nil; k++ {
		window := windows[k]
		// Without a layout for this window, the pool is merely smaller.
		_ = r.arrange(ctx, window, r.homesAround(window), share, r.best.entry(r.count, window.first).layout())
	}
}

// arrangeFirst finds one layout for all periods, with as few spurs as will do.
func (r *run) arrangeFirst(ctx context.Context, share float64) error {
	try := func(share float64) error {
		return r.arrange(ctx, r.all, r.homesAround(r.all), share, r.firstStart()...)
	}
	for r.needsSpurs() && r.spurs < ringSpurs && ctx.Err() == nil && try(share*spurTrialShare) != nil {
		r.spurs++
	}
	err := try(share)
	if err != nil && r.best == nil && ctx.Err() == nil {
		err = try(max(0, 1-r.spent)) // a tight floor: nothing else can be done with the time
	}
	if none, is := errors.AsType[*job.NoPlanError](err); is && (r.spurs != noSpurs || len(none.Reasons) == 0) {
		return &job.NoPlanError{Reasons: append(none.Reasons, r.strandedPorts()...)} // other spurs might have done
	}
	return err
}

// scout arranges each window afresh with the same small effort, and returns their handling costs.
func (r *run) scout(ctx context.Context, windows []span, share float64) []float64 {
	costs := make([]float64, len(windows))
	for i, window := range windows {
		costs[i] = math.Inf(1)
		if ctx.Err() == nil && r.arrange(ctx, window, nil, share/float64(len(windows))) == nil {
			costs[i] = r.handling(len(r.entries)-1, window)
		}
	}
	return costs
}

// promising returns the windows that cover all periods most cheaply, if everything moves between them. Where that is
// the one window of all periods, its two parts follow, in which a few departments may still move.
func (r *run) promising(windows []span, costs []float64) []span {
	least, cover := make([]float64, r.all.last+1), make([][]span, r.all.last+1)
	for last := 1; last <= r.all.last; last++ {
		least[last] = math.Inf(1)
		for i, window := range windows {
			if window.last != last {
				continue
			}
			cost := least[window.first-1] + costs[i]
			for d := 0; d < r.count && window.first > 1; d++ {
				if department := &r.Departments[d]; !department.Fixed.Set {
					cost += department.MoveCosts.In(window.first)
				}
			}
			if before := cover[window.first-1]; cost < least[last] {
				least[last], cover[last] = cost, append(before[:len(before):len(before)], window)
			}
		}
	}
	if len(cover[r.all.last]) < 2 {
		return windows[:min(3, len(windows))]
	}
	return cover[r.all.last]
}

// arrange adds the block solver's layout for a window to the pool.
func (r *run) arrange(ctx context.Context, window span, homes []problem.Home, share float64, starts ...problem.Layout) error {
	ctx, cancel, part := r.job.Part(ctx, share)
	defer cancel()
	r.spent += share
	var show func(blocks.Result)
	if len(r.entries) == 0 && r.job.OnPlan != nil {
		show = func(result blocks.Result) { r.show(result.State) }
	}
	spurred := r.withSpurs(r.During(window.first, window.last, homes), r.spurs)
	if r.MaxMoves.Set && r.best != nil && window != r.all {
		spurred = r.withMoversOnly(spurred)
	}
	if r.ported {
		spurred = spurred.WithPorts(window.first, window.last)
	}
	if conflicts := spurred.Conflicts(); len(conflicts) > 0 {
		return &job.NoPlanError{Reasons: conflicts}
	}
	result, err := blocks.Arrange(ctx, spurred, part, show, starts...)
	if err != nil {
		return err
	}
	e := r.entryOf(result.State, window)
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

// withMoversOnly pins all that never move in the best plan, so that every window moves the same few.
func (r *run) withMoversOnly(one *problem.Problem) *problem.Problem {
	movers := r.movers(r.best)
	if len(movers) < r.MaxMoves.Value {
		return one
	}
	return one.WithDepartments(func(d int, department *problem.Department) {
		if start := r.origin(r.best, d); !slices.Contains(movers, d) && r.ring(d, r.spurs) == nil {
			department.Fixed, department.FixedTurn = model.Some(start.Rect), start.Rotation
		}
	})
}

// show passes on a layout for all periods while the block solver is at work. Which ones arrive depends on the clock,
// so they are not kept where an iteration budget asks for a repeatable result.
func (r *run) show(layout problem.Layout) {
	e := r.entryOf(layout, r.all)
	if e == nil {
		return
	}
	s := r.newState()
	if s.take(e, r.all); r.job.Iterations > 0 {
		r.job.Report(r.plan(s))
	} else {
		r.offer(s)
	}
}

func (r *run) entryOf(layout problem.Layout, window span) *entry {
	if layout, joined := r.unwrap(layout, r.spurs); joined && (r.spurs == noSpurs || aisles.Sound(r.Problem, layout.Aisles)) {
		return r.furnish(layout, window)
	}
	return nil
}

// firstStart returns the layout that the block solver first starts from, if there is one.
func (r *run) firstStart() []problem.Layout {
	switch from := r.job.From; {
	case r.best != nil:
		return []problem.Layout{r.best.entry(r.count, 1).layout()}
	case from != nil && len(from.Periods) > 0:
		return []problem.Layout{r.Read(&from.Periods[0])}
	case r.Today != nil:
		return []problem.Layout{*r.Today}
	}
	return nil
}

// homesAround returns where departments stand just before and after a window, with the cost of not standing there.
func (r *run) homesAround(window span) []problem.Home {
	var homes []problem.Home
	for d, today := range r.homes {
		cost := r.Departments[d].MoveCosts
		before := today
		if window.first > 1 {
			if before = nil; r.best != nil {
				before = r.best.stands[d][window.first-1]
			}
		}
		if before != nil {
			homes = append(homes, problem.Home{Department: d, Rect: before.Rect, Turn: before.Rotation, Cost: cost.In(window.first)})
		}
		if next := window.last + 1; next <= r.all.last && r.best != nil {
			homes = append(homes, problem.Home{Department: d, Rect: r.best.stands[d][next].Rect, Turn: r.best.stands[d][next].Rotation, Cost: cost.In(next)})
		}
	}
	return homes
}

func (p *study) strandedPorts() model.Problems {
	var reasons model.Problems
	for d := range p.count {
		if p.Departments[d].HasFixedPorts() {
			reasons = append(reasons, p.Fault(d, "input", text.T("its fixed ports must lie on an aisle, which takes room around it")))
		}
	}
	return reasons
}
