package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// Earliest finds the earliest end for one more order, listed last, among the orders of a plan, which all stay as
// they are. The plan may hold only some of the study's orders. The order's due period does not bind; the horizon
// does. If there is no room, the error is a [job.NoPlanError].
func Earliest(ctx context.Context, project *model.Project, plan *model.Plan, extra model.Order) (model.PlannedOrder, error) {
	p, err := compile(ctx, pinnedWith(project, plan, extra), plan.Reserved)
	if err != nil {
		return model.PlannedOrder{}, err
	}
	o := p.orders[len(p.orders)-1]
	if !o.possible() {
		reason, proven := p.whyImpossible(o)
		return model.PlannedOrder{}, &job.NoPlanError{Proven: proven, Reasons: model.Problems{reason}}
	}
	w := newWorker(newEnergy(p, 0), fixedRandom())
	w.placePins(nil)
	r := w.request(o)
	r.lastEnd = o.deadline
	best := w.earliest(o, r)
	for try := 0; try < earliestTries && (p.study.Interruptions || len(o.kind.units) > 1) && ctx.Err() == nil; try++ {
		if r.wait = p.study.Interruptions; best != nil {
			r.lastEnd = best.end() - 1
		}
		best = cmp.Or(w.earliest(o, r), best)
	}
	if best == nil {
		_, limit := p.deadlineOf(o)
		return model.PlannedOrder{}, &job.NoPlanError{Reasons: model.Problems{o.problem("horizon", "the plan has no room for it in time: "+limit)}}
	}
	return p.planned(o.ID, best), nil
}

// pinnedWith returns the project with the plan's orders pinned, and with the extra order as the only other one.
func pinnedWith(project *model.Project, plan *model.Plan, extra model.Order) *model.Project {
	study, pinned := *project.Assembly, *project
	study.Objective, study.HardDue, study.Orders, pinned.Assembly = model.Makespan, false, nil, &study
	position := map[string]int{}
	for i, o := range project.Assembly.Orders {
		position[o.ID] = i + 1
	}
	for _, s := range project.Stays(plan) {
		if o := *s.Order; o.ID != extra.ID {
			o.Pin = s.Planned
			study.Orders = append(study.Orders, o)
		}
	}
	slices.SortStableFunc(study.Orders, func(a, b model.Order) int { return position[a.ID] - position[b.ID] })
	extra.Pin, extra.Started, extra.Cancelled = nil, false, false
	study.Orders = append(study.Orders, extra)
	return &pinned
}
