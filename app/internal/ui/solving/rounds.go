package solving

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// A search gains about as much from each doubling of its time, so going on means going on for longer.
const (
	firstRound      = 2 * time.Second
	longestRound    = 10 * time.Minute
	roundGrowth     = 2.5 // times all the time that a plan has had
	automaticRounds = 3
	leastGain       = 0.01 // of the objective; with less in a round, the gains count as dried up
)

type solver = func(context.Context, *model.Project, solve.Options) (model.Plan, error)

// roundAfter returns the budget of the round that follows so much searching.
func roundAfter(spent time.Duration) time.Duration {
	return min(max(firstRound, time.Duration(roundGrowth*float64(spent))), longestRound)
}

// automaticTime is the longest that [untilDry] takes.
func automaticTime() (total time.Duration) {
	for range automaticRounds {
		total += roundAfter(total)
	}
	return total
}

func secondsOf(plan *model.Plan) time.Duration {
	return time.Duration(plan.Seconds * float64(time.Second))
}

// untilDry solves in ever longer rounds, each from the plan of the one before, for as long as they gain.
func untilDry(ctx context.Context, run solver, p *model.Project, options solve.Options) (best model.Plan, err error) {
	var spent time.Duration
	for range automaticRounds {
		options.Time = roundAfter(spent)
		plan, failure := run(ctx, p, options)
		if spent += options.Time; failure != nil {
			if best.Study != "" && ctx.Err() != nil {
				break
			}
			if none, is := errors.AsType[*solve.NoPlanError](failure); !is || none.Proven || none.Verdict != "" || ctx.Err() != nil {
				return plan, failure
			}
			err = failure
			continue
		}
		dry := best.Study != "" && math.Abs(plan.Objective-best.Objective) <= leastGain*math.Abs(best.Objective)
		plan.Seconds += best.Seconds
		if best, err = plan, nil; dry || plan.Status == model.Optimal || ctx.Err() != nil {
			break
		}
		options.From, options.Seed = &plan, options.Seed+1
	}
	return best, err
}

// SolveAfresh looks for the best plan, however much it differs from the one before.
func (b *Bar) SolveAfresh() {
	var from *model.Plan
	if b.From != nil {
		from = b.From()
	}
	if b.improves() {
		b.Improve(from)
	} else {
		b.solveFrom(from)
	}
}

func (b *Bar) solveFrom(from *model.Plan) {
	run, budgets := b.solver, 1.0
	if b.settings.automatic() {
		budgets = float64(automaticTime()) / float64(b.Options().Time)
		run = func(ctx context.Context, p *model.Project, options solve.Options) (model.Plan, error) {
			return untilDry(ctx, b.solver, p, options)
		}
	}
	b.Run(text.T("Searching"), budgets, func(ctx context.Context, p *model.Project, options solve.Options) (func(), error) {
		options.From = from
		plan, err := run(ctx, p, options)
		return func() { b.add(plan) }, err
	})
}

// Improve goes on from a plan, with another seed and for longer than the plan has had so far. One that was made
// for other input is only where an ordinary run starts.
func (b *Bar) Improve(from *model.Plan) {
	b.ctx.Commit()
	if p := b.ctx.Doc.Project(); p.OutOfDate(from) || p.PlanGoal(from) != p.Goal(b.study) {
		b.solveFrom(from)
		return
	}
	budgets := 1.0
	if limit := b.Options().Time; limit > 0 {
		budgets = max(1, float64(roundAfter(secondsOf(from)))/float64(limit))
	}
	b.improved++
	seed := b.settings.seed + automaticRounds*b.improved
	b.Run(text.T("Improving"), budgets, func(ctx context.Context, p *model.Project, options solve.Options) (func(), error) {
		options.From, options.Seed, options.Time = from, seed, time.Duration(budgets*float64(options.Time))
		plan, err := b.solver(ctx, p, options)
		return func() {
			if plan.Input == from.Input && plan.Objective == from.Objective && plan.Status == from.Status {
				b.ctx.Status(text.T("No better plan was found in %.0f s.", plan.Seconds))
				return
			}
			plan.Seconds += from.Seconds
			if b.add(plan); plan.Objective != from.Objective {
				b.ctx.Status(text.T("Improved from %s to %s. Anything that is not pinned may have moved; the plan before is still under Saved plans.",
					text.Number(from.Headline()), text.Number(plan.Headline())))
			}
		}, err
	})
}

func (b *Bar) add(plan model.Plan) {
	b.ctx.Doc.Edit(text.T("Solve"), func(p *model.Project) { edit.AddPlan(p, plan) })
	b.ctx.Status(Verdict(&plan))
}
