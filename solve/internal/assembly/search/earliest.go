package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// Earliest finds the earliest end for one more order, listed last, among the orders of a plan, which all stay as
// they are. The plan may hold only some of the study's orders. The order's due period does not bind; the horizon
// does. If there is no room, the error is a [job.NoPlanError].
func Earliest(ctx context.Context, project *model.Project, plan *model.Plan, extra model.Order) (model.PlannedOrder, error) {
	p, err := layOut(ctx, problem.Compile(pinnedWith(project, plan, extra)), plan.Reserved)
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
	r.lastEnd = min(r.lastEnd, o.Deadline)
	best := w.firstPlace(o, r)
	for try := 0; try < earliestTries && (p.Interruptions || len(o.kind.units) > 1) && ctx.Err() == nil; try++ {
		if r.wait = p.Interruptions; best != nil {
			r.lastEnd = best.end() - 1
		}
		best = cmp.Or(w.firstPlace(o, r), best)
	}
	if best == nil {
		return model.PlannedOrder{}, &job.NoPlanError{Reasons: model.Problems{p.noRoom(o)}}
	}
	return p.planned(o.ID, best), nil
}

// firstPlace returns the order's earliest stay for which all that it waits for can be held, or nil. It leaves the
// board as it was.
func (w *worker) firstPlace(o *order, r request) *stay {
	before := slices.Clone(w.stays)
	defer w.load(before)
	w.shortenHolds(o)
	if s := w.earliest(o, r); s != nil && w.place(o, s) {
		return w.stays[o.index]
	}
	return nil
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
	extra.Pin, extra.Started, extra.Cancelled, extra.Finished = nil, false, false, false
	study.Orders = append(study.Orders, extra)
	return &pinned
}
