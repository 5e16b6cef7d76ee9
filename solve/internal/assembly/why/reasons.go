package why

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/assembly/replan"
)

// ofTheSpot reports whether another spot may be free of the reason.
func (r reason) ofTheSpot() bool {
	return slices.Contains([]model.Cause{model.CauseFloor, model.CauseZone, model.CauseClosure, model.CauseWayOut}, r.Cause)
}

// reasonsFor names what lies behind a rule that an order breaks in a trial.
func (q *inquiry) reasonsFor(t *trial, stay model.Stay, fault model.Problem) []reason {
	other := fault.Other
	if other == t.id {
		other = fault.Name
	}
	one := func(cause model.Cause, name string, lift func(*trial), others ...string) []reason {
		return []reason{{model.Holdup{Cause: cause, Name: name, Others: others}, fault.Period, lift}}
	}
	switch {
	case fault.Key == "release":
		return one(model.CauseMaterial, "", func(t *trial) { t.order(t.id).Release = 0 })
	case fault.Key == "after":
		return one(model.CausePredecessor, "", func(t *trial) {
			o := t.order(t.id)
			for i := range o.After {
				if o.After[i].Order == other {
					o.After[i].Gap = -model.MaxPeriods // the link still ends the other's holding
				}
			}
		}, other)
	case fault.Key == "sequence":
		return one(model.CauseSequence, "", func(t *trial) { t.Assembly.Sequence = "" }, other)
	case fault.Kind == model.FaultOverload:
		return q.shortages(t, stay, fault.Period)
	case fault.Kind == model.FaultAccess && other == "":
		return one(model.CauseWayOut, "", func(t *trial) { t.Assembly.WayOut, t.Assembly.WayToDoor = false, false })
	case fault.Kind == model.FaultAccess:
		return one(model.CauseWayOut, "", func(t *trial) { t.takeOffTheFloor(other) }, other)
	case fault.Kind == model.FaultCollision:
		cause, zone := model.CauseFloor, stay.Product.Areas[0].ZoneIn(max(0, t.planned(t.id).StepAt(fault.Period)))
		if zone != "" {
			cause = model.CauseZone
		}
		return one(cause, zone, func(t *trial) { t.takeOffTheFloor(other) }, other)
	}
	return one(model.CauseClosure, "", func(t *trial) {
		t.Floor.Closures = slices.DeleteFunc(t.Floor.Closures, func(c model.Closure) bool { return c.From <= fault.Period && fault.Period <= c.To })
	})
}

// takeOffTheFloor leaves an order its times, links and crews.
func (t *trial) takeOffTheFloor(id string) {
	o, planned := t.order(id), t.planned(id)
	if o.Size, o.StepZones, planned.Areas = model.Some(model.Size{}), nil, nil; o.Pin != nil {
		o.Pin = planned
	}
}

// shortages returns a reason for each resource that an order lacks in a period, with the orders that then have it:
// the first to give it back in front.
func (q *inquiry) shortages(t *trial, stay model.Stay, period int) (reasons []reason) {
	step := t.planned(t.id).StepAt(period)
	for _, own := range q.OrderOf(stay.Planned).AllNeeds {
		name, sum := own.Resource.Source.Name, own.Amount
		r, frees := reason{Holdup: model.Holdup{Cause: model.CauseResource, Name: name}, period: period}, map[string]int{}
		for _, other := range q.stays {
			o := q.OrderOf(other.Planned)
			for _, need := range o.AllNeeds {
				from := other.Planned.StepStarts[need.Step]
				if to := from + o.Duration(need.Step); need.Resource == own.Resource && from <= period && period < to && other.Order.ID != t.id {
					sum, frees[other.Order.ID], r.Others = sum+need.Amount, to, append(r.Others, other.Order.ID)
				}
			}
		}
		slices.SortStableFunc(r.Others, func(a, b string) int { return frees[a] - frees[b] })
		r.lift = func(t *trial) {
			index := slices.IndexFunc(t.Assembly.Resources, func(r model.Resource) bool { return r.Name == name })
			t.Assembly.Resources[index] = model.Resource{Name: name}
		}
		if own.Step == step && sum > own.Resource.Capacity(period)+problem.Slack {
			reasons = append(reasons, r)
		}
	}
	return reasons
}

// merged adds a reason to one of its kind, or else to the list: those that no other spot avoids come first.
func merged(reasons []reason, r reason) []reason {
	index := slices.IndexFunc(reasons, func(known reason) bool { return known.Cause == r.Cause && known.Name == r.Name })
	if index < 0 {
		if index = slices.IndexFunc(reasons, reason.ofTheSpot); index < 0 || r.ofTheSpot() {
			index = len(reasons)
		}
		return slices.Insert(reasons, index, r)
	}
	known := &reasons[index]
	for _, id := range r.Others {
		if !slices.Contains(known.Others, id) {
			known.Others = append(known.Others, id)
		}
	}
	first := known.lift
	known.lift = func(t *trial) {
		first(t)
		r.lift(t)
	}
	return reasons
}

func (q *inquiry) word(reasons []reason) {
	for i := range reasons {
		r := &reasons[i]
		others, when, after := replan.Listed(r.Others), q.timeline.Label(r.period), q.timeline.Label(r.period+1)
		switch {
		case r.Cause == model.CauseMaterial:
			r.Words = text.T("its material arrives in %s", after)
		case r.Cause == model.CausePredecessor:
			r.Words = text.T("it waits for %s to end", others)
		case r.Cause == model.CauseSequence:
			r.Words = text.T("it keeps its turn after %s", others)
		case r.Cause == model.CauseResource && len(r.Others) == 0:
			r.Words = text.T(`the capacity of "%s" is too low for it in %s`, r.Name, when)
		case r.Cause == model.CauseResource:
			r.Words = text.T(`"%s" is taken up in %s by %s`, r.Name, when, others)
		case r.Cause == model.CauseZone:
			r.Words = text.T(`its place in the zone "%s" is taken in %s by %s`, r.Name, when, others)
		case r.Cause == model.CauseFloor:
			r.Words = text.T("its floor is taken in %s by %s", when, others)
		case r.Cause == model.CauseClosure:
			r.Words = text.T("its floor is closed in %s", when)
		case r.Cause == model.CauseWayOut && len(r.Others) == 0:
			r.Words = text.T("it has no way out in %s", when)
		case r.Cause == model.CauseWayOut:
			r.Words = text.T("it would block the way out of %s in %s", others, when)
		}
	}
}

// begun is the root of an order that has started, or starts as soon as any can.
func (q *inquiry) begun(stay model.Stay) reason {
	planned := stay.Planned
	start, took := q.timeline.Label(planned.Start()), text.Unit(q.timeline.Unit()).Count(planned.End-planned.Start()+1)
	if !stay.Order.Started {
		return reason{Holdup: model.Holdup{Cause: model.CauseToday, Words: text.T("it starts at once, in %s, and takes %s", start, took)}}
	}
	return reason{Holdup: model.Holdup{Cause: model.CauseBegun, Words: text.T("it began in %s, and takes %s", start, took)}}
}

func (q *inquiry) unhindered(stay model.Stay) reason {
	words := text.T("nothing holds it up: it could end earlier, and replanning freely may bring it forward")
	if q.OrderOf(stay.Planned).EarlyRate > 0 && stay.Delay() == 0 {
		words = text.T("nothing holds it up: it is planned to end just in time")
	}
	return reason{Holdup: model.Holdup{Cause: model.CauseNone, Words: words}}
}
