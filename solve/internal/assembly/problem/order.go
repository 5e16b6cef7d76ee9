package problem

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Order is a compiled order.
type Order struct {
	ID     string
	Source *model.Order   // for messages; stages take no rule from it
	Own    *model.Product // what it builds; see [model.Project.OwnProduct]
	Index  int            // in [Problem.Orders]; -1 for an extra order
	Listed int            // in the study's orders; -1 for an extra order
	Shape  *Shape

	Offsets []int // periods from the start to each step, and last to the period after the end
	Length  int

	Release  int // the first start that the order's own data allows
	Earliest int // the first start that its links allow too, if all others are as early as can be
	FirstEnd int // likewise; later than Earliest + Length - 1 only for an order that may wait in a step
	Due      int // Never where there is none
	Deadline int // the last end that the horizon and a hard due date allow, or Never
	LastEnd  int // the last end that leaves time for the orders that wait for it, or Never

	Weight    float64
	EarlyRate float64 // 0 unless the objective charges for earliness and the order has a due period
	Optional  bool    // it may be left out, and then so must be all that wait for it

	Before, After []Link // to the orders that it waits for, and to those that wait for it
	Hold          bool   // see [Order.Leaves]
	AllNeeds      []Need
	Needs         []Need // still to be planned: not those of a pin or of a step that has begun

	// Pin is the order's pin or, for a begun order about which nothing is left to decide, its only possible stay.
	// How long a pinned order is held still depends on those that wait for it.
	Pin *model.PlannedOrder
	// Started orders are excused from the sequence. One that has no Pin starts at Release, at its Place; its first
	// Begun steps start without waiting, and it may wait before any later one.
	Started bool
	Begun   int
	Place   model.Optional[model.Spot] // as found; see [model.Order.Place]
}

// Link makes step Step of To begin no earlier than From's end + 1 + Gap.
type Link struct {
	From, To  *Order
	Gap, Step int
	// Waived marks a link to a step that has begun. It limits no time, but still ends From's holding.
	Waived bool
}

// Lag returns the least periods from From's start to To's, if neither waits in a step.
func (l Link) Lag() int { return l.From.Length + l.Gap - l.To.Offsets[l.Step] }

// Steps returns the number of steps.
func (o *Order) Steps() int { return len(o.Offsets) - 1 }

// Duration returns the periods of a step.
func (o *Order) Duration(step int) int { return o.Offsets[step+1] - o.Offsets[step] }

// Leaves returns the last period in which the order's first area is on the floor. NeededIn is the period in which the
// last planned step that waits for it begins, or 0 if there is none.
func (o *Order) Leaves(end, neededIn int) int {
	switch {
	case o.Hold && neededIn > 0:
		return max(end, neededIn-1)
	case o.Hold && o.Due < Never:
		return max(end, o.Due)
	}
	return end
}

// AsFoundIn reports whether an order that was as found before still is when its first area stands somewhere in a step.
func (o *Order) AsFoundIn(step int, at model.Placement) bool {
	return o.Place == model.Some(model.Spot{X: at.X, Y: at.Y, Rotation: at.Rotation}) && (step < o.Begun || !o.Own.Areas[0].ChangesZone(step))
}

// Awaited reports whether every plan holds an order that waits for this one.
func (o *Order) Awaited() bool {
	return slices.ContainsFunc(o.After, func(l Link) bool { return !l.To.Optional })
}

func (p *Problem) newOrder(source *model.Order, own *model.Product) *Order {
	o := &Order{
		ID: source.ID, Source: source, Own: own, Index: -1, Listed: -1, Offsets: []int{0},
		Release: p.Project.Assembly.EarliestStart(source), Due: source.Due.Or(Never), Deadline: p.Horizon,
		Weight: source.Weight.Or(1), Optional: p.Goal == model.Output && source.Pin == nil && !source.Started,
		Pin: source.Pin, Started: source.Started,
	}
	for _, duration := range source.StepDurations(own) {
		o.Length += duration
		o.Offsets = append(o.Offsets, o.Length)
	}
	o.Hold = source.Hold && source.NeedsFloor()
	if p.HardDue && !o.Started {
		o.Deadline = min(o.Deadline, o.Due)
	}
	if p.Goal == model.JustInTime && source.Due.Set {
		o.EarlyRate = source.EarlyRate()
	}
	if o.Started {
		p.begin(o)
	}
	o.Earliest, o.FirstEnd, o.LastEnd = o.Release, o.Release+o.Length-1, o.Deadline
	if o.Pin != nil {
		o.Earliest, o.FirstEnd, o.LastEnd = o.Pin.Start(), o.Pin.End, o.Pin.End
	}
	return o
}

func (p *Problem) begin(o *Order) {
	if o.Source.NeedsFloor() {
		o.Place = o.Source.Place
	}
	known := o.Pin
	if known == nil {
		o.Release = o.Source.ActualStart
		known = &model.PlannedOrder{ID: o.ID, End: o.Release + o.Length - 1}
		for _, offset := range o.Offsets[:o.Steps()] {
			known.StepStarts = append(known.StepStarts, o.Release+offset)
		}
	}
	for o.Begun < o.Steps() && p.Project.Assembly.StepBegun(o.Source, known, o.Begun) {
		o.Begun++
	}
	body := &o.Own.Areas[0]
	choosesPlace := o.Place.Set && (len(o.Own.Areas) > 1 || body.Movable || len(body.Variants) > 0 || o.Own.Mirror)
	gainsByWaiting := p.Interruptions && (o.EarlyRate > 0 || p.Sequence == model.SequenceFinish)
	if o.Pin == nil && o.Begun == o.Steps() && !choosesPlace && !gainsByWaiting {
		known.Areas = []model.PlannedArea{}
		if o.Pin = known; o.Place.Set {
			known.Areas = []model.PlannedArea{{Name: body.Name, Placements: []model.Placement{o.Place.Value.Placement(o.Release)}}}
		}
	}
}

// link resolves the links, sorts the orders by them, and narrows each order's window.
func (p *Problem) link() {
	p.named = make(map[string]*Order, len(p.Orders))
	for _, o := range p.Orders {
		p.named[o.ID] = o
	}
	waiting := make([]int, len(p.Orders))
	for _, o := range p.Orders {
		for _, given := range o.Source.After {
			if from := p.named[given.Order]; from != nil {
				link := Link{From: from, To: o, Gap: given.Gap, Step: given.Step, Waived: given.Step < o.Begun}
				o.Before, from.After = append(o.Before, link), append(from.After, link)
			}
		}
		if waiting[o.Index] = len(o.Before); len(o.Before) == 0 {
			p.Sorted = append(p.Sorted, o)
		}
	}
	for i := 0; i < len(p.Sorted); i++ {
		p.narrowFromBefore(p.Sorted[i])
		for _, link := range p.Sorted[i].After {
			if waiting[link.To.Index]--; waiting[link.To.Index] == 0 {
				p.Sorted = append(p.Sorted, link.To)
			}
		}
	}
	for _, o := range slices.Backward(p.Sorted) {
		o.narrowFromAfter()
	}
}

func (p *Problem) narrowFromBefore(o *Order) {
	for _, link := range o.Before {
		if link.Waived || o.Pin != nil {
			continue
		}
		start := link.From.FirstEnd + 1 + link.Gap - o.Offsets[link.Step]
		o.FirstEnd = max(o.FirstEnd, start+o.Length-1)
		if link.Step == 0 || !p.Interruptions && !o.Started {
			o.Earliest = max(o.Earliest, start)
		}
	}
}

func (o *Order) narrowFromAfter() {
	for _, link := range o.After {
		if link.Waived || link.To.Optional {
			continue
		}
		o.Optional = false
		if to := link.To; to.Pin != nil && o.Pin == nil {
			o.LastEnd = min(o.LastEnd, to.Pin.StepStarts[link.Step]-1-link.Gap)
		} else if to.LastEnd < Never && o.Pin == nil {
			o.LastEnd = min(o.LastEnd, to.LastEnd-to.Length+to.Offsets[link.Step]-link.Gap)
		}
	}
}
