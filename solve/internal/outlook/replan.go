package outlook

import (
	"context"
	"errors"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/assembly/search"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// Replan mends and improves the job's From. It changes an order only where it must, or where that gains more than
// delaying an average order by reluctance periods would cost.
func Replan(ctx context.Context, p *model.Project, work job.Job, reluctance float64) (model.Plan, error) {
	bound := assembly.Bound(ctx, p, work.Reserved)
	share := 1.0
	if p.Assembly.HardDue || p.Assembly.Horizon > 0 && p.Goal(model.StudyAssembly) != model.Output {
		share = firstTryShare
	}
	part, cancel, first := work.Part(ctx, share)
	defer cancel()
	first.OnPlan = func(plan model.Plan) { work.Report(withBound(p, plan, bound)) }
	plan, err := keepClose(part, p, first, reluctance)
	if none, is := errors.AsType[*job.NoPlanError](err); is && (!none.Proven || p.Assembly.HardDue) {
		_, cancel, rest := work.Part(ctx, 1)
		defer cancel()
		return assembly.Solve(ctx, p, rest)
	}
	return withBound(p, plan, bound), err
}

func keepClose(ctx context.Context, p *model.Project, work job.Job, reluctance float64) (model.Plan, error) {
	return search.Search(ctx, problem.Compile(p), work, search.Options{Replan: true, Reluctance: reluctance * delayCost(p)})
}

// delayCost returns what it costs to delay an average late order by one period, in the objective's units.
func delayCost(p *model.Project) float64 {
	study := p.Assembly
	var orders, weight, longest float64
	for i := range study.Orders {
		if o := &study.Orders[i]; !o.Cancelled {
			orders, weight = orders+1, weight+o.Weight.Or(1)
			longest = max(longest, float64(sum(o.StepDurations(study.Product(o.Product)))))
		}
	}
	if weight == 0 {
		return 1 / max(1, longest)
	}
	switch p.Goal(model.StudyAssembly) {
	case model.Makespan:
		return 1 / orders // the last period delays them all
	case model.Compact, model.Deviation:
		return longest * weight / orders
	case model.Output:
		return weight / orders / float64(max(study.Horizon, int(longest))) // an order left out is late by the whole horizon
	}
	return weight / orders
}

func sum(values []int) (total int) {
	for _, value := range values {
		total += value
	}
	return total
}

// withBound gives a plan a proven bound, and calls it optimal if it meets that.
func withBound(p *model.Project, plan model.Plan, bound float64) model.Plan {
	if plan.Status == model.Optimal || !p.Goal(model.StudyAssembly).Better(bound, plan.Objective) {
		plan.Status, bound = model.Optimal, plan.Objective
	}
	plan.Bound = model.Some(bound)
	return plan
}
