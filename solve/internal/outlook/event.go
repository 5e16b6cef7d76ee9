package outlook

import (
	"cmp"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// EventKind says what has happened to an order.
type EventKind string

// The kinds of event.
const (
	Started      EventKind = "started"
	NotStarted   EventKind = "not-started"
	Finished     EventKind = "finished"
	RanLong      EventKind = "ran-long"
	MaterialLate EventKind = "material-late"
	Cancelled    EventKind = "cancelled"
	Rush         EventKind = "rush"
	Edited       EventKind = "edited"
)

// Event is one thing that has happened since a plan was made.
type Event struct {
	Kind    EventKind
	Order   string // the order's id; for Rush and Edited, Details.ID serves as well
	Step    int    // RanLong: the step, counted from 0
	Periods int    // RanLong: the periods by which it is longer
	Period  int    // Started: the real start, or 0 for as planned. MaterialLate: the new release
	// Details is the new order for Rush, and the order as it now reads for Edited. For Started it may give a Place.
	Details model.Order
	Like    string // Rush: the id of an order that says what is built, where Details does not
}

// IDOf returns the id of the order that an event is about.
func IDOf(e Event) string { return cmp.Or(e.Order, e.Details.ID) }

// String describes the event in one line.
func (e Event) String() string {
	switch id := IDOf(e); {
	case e.Kind == Started && e.Period == 0:
		return text.T("%s has started", id)
	case e.Kind == Started:
		return text.T("%s started in period %d", id, e.Period)
	case e.Kind == NotStarted:
		return text.T("%s has not started", id)
	case e.Kind == Finished:
		return text.T("%s is finished", id)
	case e.Kind == RanLong:
		return text.N(e.Periods, "%s: step %d takes %d period longer", "%s: step %d takes %d periods longer", id, e.Step+1, e.Periods)
	case e.Kind == MaterialLate:
		return text.T("%s cannot start before period %d", id, e.Period)
	case e.Kind == Cancelled:
		return text.T("%s is cancelled", id)
	case e.Kind == Rush && id == "":
		return text.T("an order is new: %s", e.details())
	case e.Kind == Rush:
		return text.T("%s is new: %s", id, e.details())
	}
	return text.T("%s is now: %s", IDOf(e), e.details())
}

func (e Event) details() string {
	var facts []string
	add := func(given bool, fact string) {
		if given {
			facts = append(facts, fact)
		}
	}
	o, periods := e.Details, 0
	for _, duration := range o.Durations {
		periods += duration
	}
	add(e.Like != "", text.T("like %s", e.Like))
	add(o.Product != "", o.Product)
	add(o.Size.Set, text.T("%s × %s m", text.Number(o.Size.Value.Length), text.Number(o.Size.Value.Width)))
	add(len(o.Durations) > 0, text.Unit("").Count(periods).String())
	add(o.Release > 1, text.T("from period %d", o.Release))
	add(o.Due.Set, text.T("due in period %d", o.Due.Value))
	add(o.Weight.Or(1) != 1, text.T("weight %g", o.Weight.Value))
	return text.List(facts)
}
