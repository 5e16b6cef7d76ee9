package model

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

func (c *assemblyCheck) checkBegun(at place, stay Stay) {
	order, planned := stay.Order, stay.Planned
	if planned.Start() != order.ActualStart {
		at.report(Problem{Kind: FaultTiming, Key: "actual_start", Period: planned.Start(),
			Message: text.T("it starts in %s, but has begun in %s", c.timeline.Name(planned.Start()), c.timeline.Name(order.ActualStart))})
	}
	if !order.Place.Set || !order.NeedsFloor() {
		return
	}
	for _, period := range stay.changes(0) {
		if (period == planned.Start() || period < c.study.Today) && !stay.atItsPlace(period) {
			at.report(Problem{Kind: FaultPlace, Key: "place", Period: period, Message: text.T("it is not at the place where it has begun")})
			return
		}
	}
}

func (s Stay) atItsPlace(period int) bool {
	at := s.Placement(0, period)
	return s.Order.Place.Value == Spot{at.X, at.Y, at.Rotation}
}

// asFound reports whether a started order has stood at its place up to a period, with no call to move on.
func (c *assemblyCheck) asFound(stay Stay, period int) bool {
	if !stay.Order.Started || !stay.Order.Place.Set {
		return false
	}
	for step := range stay.Planned.StepAt(period) + 1 {
		if stay.Product.Areas[0].ChangesZone(step) && !c.study.StepBegun(stay.Order, stay.Planned, step) {
			return false
		}
	}
	return !slices.ContainsFunc(stay.changes(0), func(t int) bool { return t <= period && !stay.atItsPlace(t) })
}

// mayWait reports whether an order may stay in a step beyond its duration. One that has begun without a pin did not
// wait in the past, and has no cause to in its last step: its durations say what remains.
func (c *assemblyCheck) mayWait(stay Stay, step, duration int) bool {
	order, starts := stay.Order, stay.Planned.StepStarts
	switch {
	case !order.Started:
		return c.study.Interruptions
	case order.Pin != nil:
		return true
	case step == len(starts)-1:
		return c.study.Interruptions
	}
	return starts[step]+duration >= c.study.Today
}
