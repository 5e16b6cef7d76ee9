package replan

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/outlook"
)

// Event is [outlook.Event].
type Event = outlook.Event

// The kinds of event.
const (
	Started      = outlook.Started
	NotStarted   = outlook.NotStarted
	Finished     = outlook.Finished
	RanLong      = outlook.RanLong
	MaterialLate = outlook.MaterialLate
	Cancelled    = outlook.Cancelled
	Rush         = outlook.Rush
	Edited       = outlook.Edited
)

// OrderEvents returns what a fresh order list says has happened. A list that calls any order started or finished
// tells the truth about all. Any other may drop an order once it is in the works, and so cancels only unstarted ones.
func OrderEvents(study *model.Assembly, imported []model.Order) (events []Event) {
	known := make(map[string]*model.Order, len(study.Orders))
	for i := range study.Orders {
		known[study.Orders[i].ID] = &study.Orders[i]
	}
	hasStatus := slices.ContainsFunc(imported, func(o model.Order) bool { return o.Started || o.Finished })
	for _, fresh := range imported {
		old := known[fresh.ID]
		switch delete(known, fresh.ID); {
		case old == nil && !fresh.Cancelled:
			events = append(events, Event{Kind: Rush, Order: fresh.ID, Details: fresh})
		case old != nil && fresh.Cancelled && !old.Cancelled:
			events = append(events, Event{Kind: Cancelled, Order: old.ID})
		case !fresh.Cancelled:
			events = append(events, differences(study, old, fresh, hasStatus)...)
		}
	}
	for _, old := range study.Orders {
		switch {
		case known[old.ID] == nil || old.Cancelled || old.Finished || old.Started && !hasStatus:
		case old.Started && endOf(study, &old) < study.Today:
			events = append(events, Event{Kind: Finished, Order: old.ID})
		default:
			events = append(events, Event{Kind: Cancelled, Order: old.ID})
		}
	}
	return events
}

func differences(study *model.Assembly, old *model.Order, fresh model.Order, hasStatus bool) (events []Event) {
	add := func(happened bool, event Event) {
		if event.Order = old.ID; happened {
			events = append(events, event)
		}
	}
	now := edited(*old, fresh)
	now.ActualStart, now.Pin = fresh.ActualStart, nil
	if short := study.Today - endOf(study, &now); fresh.Finished && old.Started {
		fresh.Durations = nil // they were cut to what it took
	} else if durations := slices.Clone(durationsOf(study, &now)); fresh.Started && !fresh.Finished && fresh.ActualStart > 0 && short > 0 && len(durations) > 0 {
		durations[len(durations)-1] += short // it is overdue, and still stands there today
		fresh.Durations = durations
	}
	before, after := edited(*old, *old), edited(*old, fresh)
	later := max(1, fresh.Release) > max(1, old.Release)
	if later {
		before.Release = after.Release
	}
	add(hasStatus && (old.Started || old.Finished) && !fresh.Started && !fresh.Finished, Event{Kind: NotStarted})
	add(later, Event{Kind: MaterialLate, Period: fresh.Release})
	add(old.Cancelled || !reflect.DeepEqual(essence(before), essence(after)), Event{Kind: Edited, Details: fresh})
	elsewhere := fresh.ActualStart > 0 && fresh.ActualStart != startOf(old) || fresh.Place.Set && fresh.Place != old.Place
	add(fresh.Started && (!fresh.Finished || fresh.Place.Set) && (!old.Started || elsewhere || old.Finished && !fresh.Finished),
		Event{Kind: Started, Period: fresh.ActualStart, Details: fresh})
	add(fresh.Finished && (!old.Finished || elsewhere), Event{Kind: Finished})
	return events
}

// edited takes over what an order list can say, and keeps what the list leaves open and what only the hall knows.
func edited(o, fresh model.Order) model.Order {
	if fresh = fresh.Clone(); fresh.Product != o.Product {
		o.Pin, o.Durations = nil, nil
	}
	o.Product, o.Release, o.Due, o.Weight, o.Cancelled = fresh.Product, fresh.Release, fresh.Due, fresh.Weight, false
	o.Note, o.ReleaseSpread, o.Hold = cmp.Or(fresh.Note, o.Note), cmp.Or(fresh.ReleaseSpread, o.ReleaseSpread), fresh.Hold || o.Hold
	o.Height, o.Mass, o.EarlyWeight = cmp.Or(fresh.Height, o.Height), cmp.Or(fresh.Mass, o.Mass), cmp.Or(fresh.EarlyWeight, o.EarlyWeight)
	if fresh.Size.Set && (!fresh.StandIn || !o.Size.Set) {
		o.Size, o.StandIn = fresh.Size, fresh.StandIn
	}
	if len(fresh.Durations) > 0 && len(o.Durations) > 0 && len(fresh.Durations) != len(o.Durations) {
		o.Pin, o.StepNames, o.StepZones = nil, nil, nil
	}
	o.Durations, o.After = given(fresh.Durations, o.Durations), given(fresh.After, o.After)
	o.StepNames, o.StepZones = given(fresh.StepNames, o.StepNames), given(fresh.StepZones, o.StepZones)
	if len(fresh.Needs) > 0 {
		o.Needs = fresh.Needs
	}
	if len(fresh.Columns) > 0 {
		o.Columns = fresh.Columns
	}
	return o
}

func given[List ~[]E, E any](fresh, old List) List {
	if len(fresh) > 0 {
		return fresh
	}
	return old
}

// essence leaves out what has no effect on a plan.
func essence(o model.Order) model.Order {
	o.Release, o.Weight = max(1, o.Release), model.Some(o.Weight.Or(1))
	o.Note, o.Columns, o.StepNames, o.ReleaseSpread = "", nil, nil, 0
	return o
}
