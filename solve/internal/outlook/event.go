package outlook

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// EventKind says what has happened to an order.
type EventKind string

// The kinds of event.
const (
	Started      EventKind = "started"
	RanLong      EventKind = "ran-long"
	MaterialLate EventKind = "material-late"
	Cancelled    EventKind = "cancelled"
	Rush         EventKind = "rush"
	Edited       EventKind = "edited"
)

// Event is one thing that has happened since a plan was made.
type Event struct {
	Kind    EventKind
	Order   string      // the order's id; for Rush and Edited, Details.ID serves as well
	Step    int         // RanLong: the step, counted from 0
	Periods int         // RanLong: the periods by which it is longer
	Period  int         // Started: the real start, or 0 for as planned. MaterialLate: the new release
	Details model.Order // Rush: the new order. Edited: the order as it now reads
}

func (e Event) id() string { return cmp.Or(e.Order, e.Details.ID) }

// String describes the event in one line.
func (e Event) String() string {
	switch e.Kind {
	case Started:
		if e.Period == 0 {
			return e.id() + " has started"
		}
		return fmt.Sprintf("%s started in period %d", e.id(), e.Period)
	case RanLong:
		return fmt.Sprintf("%s: step %d takes %s longer", e.id(), e.Step+1, count(e.Periods, "period"))
	case MaterialLate:
		return fmt.Sprintf("%s cannot start before period %d", e.id(), e.Period)
	case Cancelled:
		return e.id() + " is cancelled"
	case Rush:
		return fmt.Sprintf("%s is new: %s", cmp.Or(e.id(), "an order"), describe(e.Details))
	}
	return fmt.Sprintf("%s is now: %s", e.id(), describe(e.Details))
}

func describe(o model.Order) string {
	text := o.Product
	if o.Release > 1 {
		text += fmt.Sprintf(", from period %d", o.Release)
	}
	if o.Due.Set {
		text += fmt.Sprintf(", due in period %d", o.Due.Value)
	}
	if o.Weight.Or(1) != 1 {
		text += fmt.Sprintf(", weight %g", o.Weight.Value)
	}
	return text
}

func count(n int, unit string) string {
	if n == 1 {
		return "1 " + unit
	}
	return fmt.Sprintf("%d %ss", n, unit)
}

// OrderEvents returns what a fresh order list says has happened. Order systems drop an order once it is in the works,
// so a missing order counts as cancelled only if it has not started.
func OrderEvents(study *model.Assembly, imported []model.Order) (events []Event) {
	known, listed := map[string]*model.Order{}, map[string]bool{}
	for i := range study.Orders {
		known[study.Orders[i].ID] = &study.Orders[i]
	}
	for _, fresh := range imported {
		listed[fresh.ID] = true
		if old := known[fresh.ID]; old != nil {
			events = append(events, differences(old, fresh)...)
		} else if !fresh.Cancelled {
			events = append(events, Event{Kind: Rush, Order: fresh.ID, Details: fresh})
		}
	}
	for _, old := range study.Orders {
		if !listed[old.ID] && !old.Cancelled && !old.Started {
			events = append(events, Event{Kind: Cancelled, Order: old.ID})
		}
	}
	return events
}

func differences(old *model.Order, fresh model.Order) (events []Event) {
	if fresh.Cancelled {
		if !old.Cancelled {
			events = append(events, Event{Kind: Cancelled, Order: old.ID})
		}
		return events
	}
	oldRelease, release := max(1, old.Release), max(1, fresh.Release)
	if release > oldRelease {
		events = append(events, Event{Kind: MaterialLate, Order: old.ID, Period: release})
	}
	if old.Cancelled || release < oldRelease || fresh.Product != old.Product || fresh.Due != old.Due ||
		fresh.Weight.Or(1) != old.Weight.Or(1) || len(fresh.Durations) > 0 && !slices.Equal(fresh.Durations, old.Durations) {
		events = append(events, Event{Kind: Edited, Order: old.ID, Details: fresh})
	}
	if fresh.Started && !old.Started {
		events = append(events, Event{Kind: Started, Order: old.ID})
	}
	return events
}
