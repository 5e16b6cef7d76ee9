package assembly

import (
	"context"
	"errors"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// leaveTimeForSoftDue returns a context that ends early if hard due dates have let no plan be found by then.
func (r *run) leaveTimeForSoftDue(ctx context.Context) (context.Context, func()) {
	ctx, cancel := context.WithCancel(ctx)
	if !r.HardDue || r.job.Time == 0 {
		return ctx, cancel
	}
	timer := time.AfterFunc(time.Until(r.job.Started.Add(time.Duration((1-softDueShare)*float64(r.job.Time)))), func() {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		if r.shown == nil {
			cancel()
		}
	})
	return ctx, func() {
		timer.Stop()
		cancel()
	}
}

// lastResort says why there is no plan, and adds the best one with soft due dates. If that meets them all, it is
// a plan after all.
func (r *run) lastResort(ctx context.Context) (model.Plan, error) {
	none := job.NoPlanError{}
	if r.failure != nil {
		none = *r.failure
	}
	if len(r.impossible) == 0 { // the search may have given up before the bound had its turn
		r.impossible = r.overloadFaults()
	}
	if len(r.impossible) > 0 && !none.Proven {
		none.Proven, none.Reasons = true, r.impossible
	}
	if !r.HardDue {
		return model.Plan{}, &none
	}
	soft := r.original.Project.Clone()
	soft.Assembly.HardDue, soft.Assembly.Objective = false, model.Tardiness
	work := r.timeLeft()
	if work.OnPlan = nil; work.Method == job.MIP {
		work.Method = job.Auto
	}
	plan, err := Solve(ctx, soft, work)
	if deeper, is := errors.AsType[*job.NoPlanError](err); is && deeper.Proven {
		return model.Plan{}, deeper // the due dates are not the cause
	}
	if err != nil {
		return model.Plan{}, &none
	}
	plan.Study, plan.Reserved = model.StudyAssembly, r.job.Reserved
	if hard, report := r.original.Project.Seal(model.Plan{Study: plan.Study, Reserved: plan.Reserved, Orders: plan.Orders}); len(report.Violations) == 0 {
		return r.stamp(hard), nil
	}
	none.SoftDue = &plan
	return model.Plan{}, &none
}
