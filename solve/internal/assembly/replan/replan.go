package replan

import (
	"context"
	"errors"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/assembly/search"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/outlook"
)

const (
	// KeepAll is a reluctance, in periods of delay, that no gain outweighs.
	KeepAll = 1e4
	// firstTryShare of the budget goes to a replan that can fail; the rest is for finding out why.
	firstTryShare = 0.6
	// boundShare of the time is the most that the bound may take from the search.
	boundShare = 0.1
	// mendShare of the budget goes to mending the frozen periods, and the rest to improving the others.
	mendShare = 0.5
)

// Replan mends and improves the job's From. It changes an order only where it must, or where that gains more than
// delaying an average order by reluctance periods would cost. In the first frozen periods it changes only what it must.
func Replan(ctx context.Context, p *model.Project, work job.Job, reluctance float64, frozen int) (model.Plan, error) {
	bounding, cancel, _ := work.Part(ctx, boundShare)
	defer cancel()
	bound := assembly.Bound(bounding, p, work.Reserved)
	share, firstReluctance := 1.0, reluctance
	if frozen > 0 && reluctance < KeepAll {
		share, firstReluctance = mendShare, KeepAll
	} else if p.Assembly.HardDue || p.Assembly.Horizon > 0 && p.Goal(model.StudyAssembly) != model.Output {
		share = firstTryShare
	}
	part, cancel, first := work.Part(ctx, share)
	defer cancel()
	first.OnPlan = func(plan model.Plan) { work.Report(outlook.WithBound(p, plan, bound)) }
	plan, err := KeepClose(part, p, first, firstReluctance)
	_, cancel, rest := work.Part(ctx, 1)
	defer cancel()
	if none, is := errors.AsType[*job.NoPlanError](err); is && (!none.Proven || p.Assembly.HardDue) {
		if kept, report := p.Seal(model.Plan{Study: model.StudyAssembly, Reserved: work.Reserved, Orders: work.From.Orders}); len(report.Violations) == 0 {
			return outlook.WithBound(p, kept, bound), nil // the time ran out before the search began
		}
		return assembly.Solve(ctx, p, rest)
	}
	if err == nil && firstReluctance != reluctance && ctx.Err() == nil {
		rest.From = new(plan)
		if better, err := KeepClose(ctx, freeze(p, &plan, frozen), rest, reluctance); err == nil &&
			p.Goal(model.StudyAssembly).Better(better.Objective, plan.Objective) {
			plan.Orders, plan.Objective = better.Orders, better.Objective
		}
	}
	return outlook.WithBound(p, plan, bound), err
}

// freeze pins the orders that a plan starts in the next periods, and keeps all others out of those.
func freeze(p *model.Project, plan *model.Plan, periods int) *model.Project {
	p = p.Clone()
	thaw := max(1, p.Assembly.Today) + periods
	planned := plannedByID(plan)
	for i := range p.Assembly.Orders {
		if o := &p.Assembly.Orders[i]; planned[o.ID] != nil && planned[o.ID].Start() < thaw {
			o.Pin = planned[o.ID]
		} else {
			o.Release = max(o.Release, thaw)
		}
	}
	return p
}

// KeepClose searches from the job's From, with a reluctance to change it in periods of delay.
func KeepClose(ctx context.Context, project *model.Project, work job.Job, reluctance float64) (model.Plan, error) {
	p := problem.Compile(project)
	return search.Search(ctx, p, work, search.Options{Replan: true, Reluctance: reluctance * delayCost(p)})
}

// delayCost returns what it costs to delay an average late order by one period, in the objective's units.
func delayCost(p *problem.Problem) float64 {
	orders, weight := float64(len(p.Orders)), 0.0
	for _, o := range p.Orders {
		weight += o.Weight
	}
	switch {
	case weight == 0:
		return 1 / float64(max(1, p.Longest))
	case p.Goal == model.Makespan:
		return 1 / orders // the last period delays them all
	case p.Goal == model.Compact || p.Goal == model.Deviation:
		return float64(p.Longest) * weight / orders
	case p.Goal == model.Output:
		return weight / orders / float64(max(p.Project.Assembly.Horizon, p.Longest)) // an order left out is late by the whole horizon
	}
	return weight / orders
}
