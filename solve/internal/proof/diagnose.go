package proof

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// pinFaults returns the rules that the pinned orders break.
func (in *instance) pinFaults() (faults model.Problems) {
	if len(in.pins) == 0 {
		return nil
	}
	pinned := in.planOf(nil)
	pinned.Goal = model.Output // lets the other orders be absent
	for _, fault := range model.Check(in.project, &pinned).Violations {
		if fault.Part == model.PartOrder {
			fault.Message = "where it is pinned, " + fault.Message
			faults = append(faults, fault)
		}
	}
	return faults
}

// plainFaults returns what rules out every plan at a glance: pins that break a rule, and orders without enough time.
func (in *instance) plainFaults() (faults model.Problems) {
	faults = in.pinFaults()
	timeline := in.project.Timeline()
	for i, w := range in.windows() {
		c := in.classes[i]
		end := c.earliestEnd(w.first)
		if in.optional() || end <= w.last && w.first <= c.lastStart {
			continue
		}
		for _, order := range c.orders {
			key, message := "sequence", fmt.Sprintf("it cannot start before %s, but the sequence has it start by %s",
				timeline.Name(w.first), timeline.Name(max(0, c.lastStart)))
			if end > w.last {
				var limit string
				key, limit = in.deadlineOf(order, w.last)
				message = fmt.Sprintf("even with the hall to itself it cannot end before %s, but %s %s", timeline.Name(end), limit, timeline.Name(w.last))
			}
			faults = append(faults, in.orderProblem(order, key, message))
		}
	}
	return faults
}

// deadlineOf names the rule by which an order must end in a period.
func (in *instance) deadlineOf(order *model.Order, period int) (key, words string) {
	switch {
	case in.study.HardDue && order.Due == model.Some(period):
		return "due", "it is due in"
	case in.study.Horizon == period:
		return "horizon", "the horizon is"
	}
	return "sequence", "the sequence has it end by"
}

func (in *instance) orderProblem(order *model.Order, key, message string) model.Problem {
	index := slices.IndexFunc(in.study.Orders, func(o model.Order) bool { return o.ID == order.ID })
	return model.Problem{Part: model.PartOrder, Index: index, Name: order.ID, Key: key, Message: message}
}

// overloadFaults names the orders that need more floor than a run of periods has.
func (in *instance) overloadFaults(resources []*resource) model.Problems {
	if in.optional() {
		return nil
	}
	windows := in.windows()
	o := in.findOverload(resources, windows, overloadWork)
	if o == nil {
		return nil
	}
	var orders []*model.Order
	for i, c := range in.classes {
		if o.resource.needWithin(c.kind, windows[i], o.from, o.to) > 0 {
			orders = append(orders, c.orders...)
		}
	}
	timeline := in.project.Timeline()
	message := fmt.Sprintf("there is not enough %s in %s for %s", o.resource.name, timeline.Range(o.from, o.to), listOrders(orders))
	if o.resource.counts {
		scale := in.project.Floor.Scale()
		perPeriod := scale * scale / float64(o.to-o.from+1)
		message += fmt.Sprintf(": on average at least %.6g m² are needed, and %.6g m² are free",
			math.Ceil(10*o.need*perPeriod)/10, math.Floor(10*o.have*perPeriod)/10)
	}
	return model.Problems{{Part: model.PartAssembly, Index: -1, Key: in.limitKey(), Period: o.from, Message: message}}
}

func (in *instance) limitKey() string {
	if in.study.HardDue {
		return "hard_due"
	}
	return "horizon"
}

func listOrders(orders []*model.Order) string {
	const mostNamed = 12
	var names []string
	for _, order := range orders[:min(len(orders), mostNamed)] {
		names = append(names, `"`+order.ID+`"`)
	}
	if len(orders) == 1 {
		return "the order " + names[0]
	}
	if len(orders) > mostNamed {
		names = append(names, fmt.Sprintf("%d more", len(orders)-mostNamed))
	}
	return "the orders " + strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

// conflictFaults explains a study that the exact method has found to have no plan. It leaves out one order after
// another as long as the rest is still impossible, and names those that remain.
func (in *instance) conflictFaults(ctx context.Context) model.Problems {
	trial := in.project.Clone()
	trial.Assembly.Objective = model.Makespan
	var needed []*model.Order
	for i := range trial.Assembly.Orders {
		order := &trial.Assembly.Orders[i]
		if order.Cancelled || order.Pin != nil {
			continue
		}
		if order.Cancelled = true; !provenImpossible(ctx, trial, quickWork/len(trial.Assembly.Orders)) {
			order.Cancelled, needed = false, append(needed, order)
		}
	}
	if len(needed) == 1 {
		return model.Problems{in.orderProblem(needed[0], "", "even without the other unpinned orders, no place and time suits all its areas and rules")}
	}
	message := listOrders(needed) + " cannot all be built in time: their shapes leave each other no room, however they are placed"
	return model.Problems{{Part: model.PartAssembly, Index: -1, Key: in.limitKey(), Message: message}}
}

func provenImpossible(ctx context.Context, project *model.Project, work int) bool {
	x := newInstance(project).newExact(ctx, mostPoses)
	if x == nil {
		return false
	}
	result := x.cheapest(ctx, math.Inf(1), work)
	return result.complete && result.plan == nil
}

// leaveTimeForSoftDue returns a context that ends early if hard due dates have let no plan be found by then.
func (r *run) leaveTimeForSoftDue(ctx context.Context) (context.Context, func()) {
	ctx, cancel := context.WithCancel(ctx)
	if !r.study.HardDue || r.job.Time == 0 {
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
	if len(r.impossible) > 0 && !none.Proven {
		none.Proven, none.Reasons = true, r.impossible
	}
	if !r.study.HardDue {
		return model.Plan{}, &none
	}
	soft := r.original.Clone()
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
	if hard, report := r.original.Seal(model.Plan{Study: plan.Study, Reserved: plan.Reserved, Orders: plan.Orders}); len(report.Violations) == 0 {
		return r.stamp(hard), nil
	}
	none.SoftDue = &plan
	return model.Plan{}, &none
}
