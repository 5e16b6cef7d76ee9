package replan

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/outlook"
)

func hasID(id string) func(model.Order) bool {
	return func(o model.Order) bool { return o.ID == id }
}

// Record enters events in the study.
func Record(p *model.Project, plan *model.Plan, events []Event) error {
	return outlook.Edit(p, func(draft *model.Project) error {
		for _, event := range events {
			if fault := record(draft, plan, event); fault != "" {
				index := slices.IndexFunc(draft.Assembly.Orders, hasID(outlook.IDOf(event)))
				return model.Problems{{Part: model.PartOrder, Index: index, Name: outlook.IDOf(event), Message: fault}}
			}
		}
		return nil
	})
}

// record returns why the event cannot be entered, or "".
func record(p *model.Project, plan *model.Plan, e Event) (fault string) {
	study := p.Assembly
	index := slices.IndexFunc(study.Orders, hasID(outlook.IDOf(e)))
	if e.Kind == Rush {
		if index >= 0 {
			return text.T("there is already an order with this id")
		}
		e.Details.ID = cmp.Or(outlook.IDOf(e), freeID(p, plan, "Rush")) //text:data
		return recordRush(study, e.Details.Clone(), e.Like)
	}
	if index < 0 {
		return text.T("there is no such order")
	}
	order := &study.Orders[index]
	switch e.Kind {
	case Started:
		return recordStart(p, plan, order, e.Period, e.Details.Place)
	case NotStarted:
		unstart(order)
	case Finished:
		finish(study, order)
	case RanLong:
		return recordOverrun(study, order, e.Step, e.Periods)
	case MaterialLate:
		if e.Period < 1 {
			return text.T("give the period in which its material arrives")
		}
		if order.Release = e.Period; (order.Pin != nil || order.Started) && startOf(order) < e.Period {
			unstart(order)
		}
	case Cancelled:
		unstart(order)
		order.Cancelled = true
	case Edited:
		if order.Started && e.Details.Product != order.Product {
			return text.T(`it already stands on the floor as "%s", so it cannot become "%s"`, order.Product, e.Details.Product)
		}
		*order = edited(*order, e.Details)
		fitPin(study, order)
	default:
		return text.T("the event %q is unknown", e.Kind)
	}
	return ""
}

// freeID returns the first id of the form stem-n that neither the study nor the plan uses.
func freeID(p *model.Project, plan *model.Plan, stem string) string {
	taken := map[string]bool{}
	for _, o := range p.Assembly.Orders {
		taken[o.ID] = true
	}
	for _, stay := range p.Stays(plan) {
		taken[stay.Order.ID] = true
	}
	for n := 1; ; n++ {
		if id := stem + "-" + strconv.Itoa(n); !taken[id] {
			return id
		}
	}
}

// blueprint returns an order that builds the same as another, without its id, dates, links and progress.
func blueprint(o model.Order) model.Order {
	return model.Order{
		Product: o.Product, Size: o.Size, StandIn: o.StandIn, Height: o.Height, Mass: o.Mass, Needs: o.Needs,
		Durations: o.Durations, StepNames: o.StepNames, StepZones: o.StepZones,
	}.Clone()
}

// recordRush lists a new order last or, where the list is a sequence, ahead of the unstarted orders that are due later.
func recordRush(study *model.Assembly, order model.Order, like string) (fault string) {
	if like != "" {
		index := slices.IndexFunc(study.Orders, hasID(like))
		if index < 0 {
			return text.T(`there is no order "%s"`, like)
		}
		copied := blueprint(study.Orders[index])
		copied.ID, copied.Release, copied.Due, copied.Weight = order.ID, order.Release, order.Due, order.Weight
		order = copied
	}
	order.Started = order.Started && (order.Pin != nil || order.ActualStart > 0)
	at := len(study.Orders)
	sequenced := study.Sequence == model.SequenceStart || study.Sequence == model.SequenceFinish
	for ; sequenced && order.Due.Set && at > 0; at-- {
		if before := study.Orders[at-1]; before.Pin != nil || before.Started || before.Due.Set && before.Due.Value <= order.Due.Value {
			break
		}
	}
	if study.Orders = slices.Insert(study.Orders, at, order); order.Finished {
		finish(study, &study.Orders[at])
	}
	return ""
}

func recordOverrun(study *model.Assembly, order *model.Order, step, periods int) (fault string) {
	durations := slices.Clone(durationsOf(study, order))
	switch {
	case step < 0 || step >= len(durations):
		return text.N(len(durations), "there is no step %d; it has %d step", "there is no step %d; it has %d steps", step+1, len(durations))
	case periods < 1 || periods > model.MaxPeriods:
		return text.T("a step runs long by 1 to %d periods, not by %d", model.MaxPeriods, periods)
	}
	durations[step] += periods
	order.Durations = durations
	fitPin(study, order)
	return ""
}

// durationsOf serves for an order that may not be valid. The result must not be changed.
func durationsOf(study *model.Assembly, o *model.Order) []int {
	if len(o.Durations) > 0 {
		return o.Durations
	}
	return cmp.Or(study.Product(o.Product), &model.Product{}).StepDurations()
}
