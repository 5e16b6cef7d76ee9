package replan

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/outlook"
)

// SetToday sets the current period, and takes every order as started that the plan starts before it, unless its
// material was not there. Going back in time frees the orders that have then not started yet.
func SetToday(p *model.Project, plan *model.Plan, today int) error {
	return outlook.Edit(p, func(draft *model.Project) error {
		study := draft.Assembly
		for i := range study.Orders {
			if o := &study.Orders[i]; today < study.Today && o.Started && startOf(o) >= today {
				unstart(o)
			}
		}
		study.Today = today
		var extras []model.Order
		ownRules := draft.LowestVersion() > 1
		for _, stay := range draft.Stays(plan) {
			o, planned := stay.Order, cmp.Or(stay.Order.Pin, stay.Planned)
			begins := !o.Started && planned.Start() < today && planned.Start() >= o.Release
			goesOn := o.Started && o.Pin == nil && planned.Start() == o.ActualStart
			if !o.Open() || o.Finished || !begins && !goesOn {
				continue
			}
			begin(study, stay, planned.Start(), ownRules)
			if stay.Planned.Product != "" && !slices.ContainsFunc(study.Orders, hasID(o.ID)) {
				extras = append(extras, *o) // an extra order of a filling product is a real one once it stands
			}
		}
		study.Orders = append(study.Orders, extras...)
		return nil
	})
}

// begin takes a planned order as started in a period. A pin records any past, but binds the steps to come as well.
// So in a study with a plant's own rules, where those depend on other orders, a start and a place are preferred.
func begin(study *model.Assembly, stay model.Stay, start int, ownRules bool) {
	o, durations := stay.Order, stay.Order.StepDurations(stay.Product)
	stay.Planned = retimed(cmp.Or(o.Pin, stay.Planned), durations, start)
	at := stay.Placement(0, start)
	place := model.Optional[model.Spot]{Value: model.Spot{X: at.X, Y: at.Y, Rotation: at.Rotation}, Set: o.NeedsFloor()}
	switch {
	case o.Started && o.Pin == nil && o.Place.Set && o.Place != place: // the plan has not heard where it stands
	case ownRules && o.Pin == nil && plainPast(study, stay, durations) && (o.Started || len(stay.Product.Areas) == 1 && !at.Mirror && at.Variant == 0):
		o.Place = place
	default:
		o.Pin = stay.Planned
	}
	if o.Started = true; ownRules {
		o.ActualStart = start
	}
}

// plainPast reports whether an order has neither moved nor waited before today.
func plainPast(study *model.Assembly, stay model.Stay, durations []int) bool {
	planned := stay.Planned
	for step, duration := range durations[:min(len(durations), len(planned.StepStarts))] {
		if over := planned.StepStarts[step] + duration; over <= planned.StepEnd(step) && (over < study.Today || step == len(durations)-1) {
			return false
		}
	}
	return !slices.ContainsFunc(planned.Areas, func(a model.PlannedArea) bool { return len(a.Placements) > 1 && a.Placements[1].From < study.Today })
}

func unstart(o *model.Order) {
	o.Started, o.Finished, o.Pin, o.ActualStart, o.Place = false, false, nil, 0, model.Optional[model.Spot]{}
}

func startOf(o *model.Order) int {
	if o.Pin != nil {
		return o.Pin.Start()
	}
	return o.ActualStart
}

// endOf returns the end of a started order that waits no more than its pin says.
func endOf(study *model.Assembly, o *model.Order) int {
	if o.Pin != nil {
		return o.Pin.End
	}
	return o.ActualStart + lists.Sum(durationsOf(study, o)) - 1
}

func recordStart(p *model.Project, plan *model.Plan, order *model.Order, start int, place model.Optional[model.Spot]) (fault string) {
	stays, today := p.Stays(plan), p.Assembly.Today
	index := slices.IndexFunc(stays, func(s model.Stay) bool { return s.Order == order })
	stay := model.Stay{Order: order, Product: p.OwnProduct(order), Planned: order.Pin}
	if stay.Planned == nil && index >= 0 {
		stay.Planned = stays[index].Planned
	}
	if order.Started && order.Pin == nil {
		place = cmp.Or(place, order.Place)
	}
	switch placed := place.Set || !order.NeedsFloor(); {
	case order.Cancelled:
		return text.T("it is cancelled")
	case stay.Product == nil:
		return text.T(`there is no product "%s"`, order.Product)
	case stay.Planned == nil && (!placed || max(start, today) == 0):
		return text.T("the plan has no place for it; replan first")
	case start < 0:
		return text.T("periods count from 1")
	case today > 0 && start > today:
		return text.T("it cannot have started in %s, because today is %s", p.Timeline().Name(start), p.Timeline().Name(today))
	case start == 0 && stay.Planned != nil:
		start = min(stay.Planned.Start(), cmp.Or(today, stay.Planned.Start()))
	}
	if order.Finished = false; place.Set || stay.Planned == nil {
		order.Started, order.Pin, order.ActualStart, order.Place = true, nil, cmp.Or(start, today), place
	} else {
		begin(p.Assembly, stay, start, p.LowestVersion() > 1)
	}
	return ""
}

// finish marks an order as finished. One that is still held has ended before today, so its last steps are cut short.
func finish(study *model.Assembly, o *model.Order) {
	if o.Finished = true; !o.Open() || study.Today == 0 {
		return
	}
	durations := slices.Clone(durationsOf(study, o))
	excess := startOf(o) + lists.Sum(durations) - study.Today
	for step := len(durations) - 1; step >= 0 && excess > 0; step-- {
		cut := min(excess, durations[step]-1)
		durations[step], excess, o.Durations = durations[step]-cut, excess-cut, durations
	}
	if o.Pin == nil || len(o.Pin.StepStarts) != len(durations) {
		return
	}
	starts, next := slices.Clone(o.Pin.StepStarts), min(o.Pin.End+1, max(study.Today, o.Pin.Start()+lists.Sum(durations)))
	end := next - 1
	for step := range slices.Backward(starts) {
		starts[step] = min(starts[step], next-durations[step])
		next = starts[step]
	}
	o.Pin = rescheduled(o.Pin, starts, end)
}

// fitPin gives each step of an order's pin, if it has one, at least its duration.
func fitPin(study *model.Assembly, o *model.Order) {
	if o.Pin != nil {
		o.Pin = retimed(o.Pin, durationsOf(study, o), o.Pin.Start())
	}
}

// retimed returns a planned order that starts in a period and gives each step at least its duration. A step that is
// too short pushes the later ones, as far as their waiting does not absorb it.
func retimed(planned *model.PlannedOrder, durations []int, start int) *model.PlannedOrder {
	if len(durations) != len(planned.StepStarts) {
		return planned // validation names the misfit
	}
	starts, shift, next := make([]int, len(durations)), start-planned.Start(), start
	for step, duration := range durations {
		starts[step] = max(next, planned.StepStarts[step]+shift)
		next = starts[step] + duration
	}
	return rescheduled(planned, starts, max(next-1, planned.End+shift))
}

// rescheduled returns a planned order with other times, in which each move keeps its place in its step.
func rescheduled(planned *model.PlannedOrder, starts []int, end int) *model.PlannedOrder {
	o := planned.Clone()
	o.Product, o.StepStarts, o.End = "", starts, end
	for a := range o.Areas {
		var moves []model.Placement
		for _, at := range o.Areas[a].Placements {
			from := max(at.From, planned.Start())
			step := max(0, planned.StepAt(from))
			if at.From = min(from-planned.StepStarts[step]+starts[step], o.StepEnd(step)); len(moves) > 0 && at.From <= moves[len(moves)-1].From {
				moves = moves[:len(moves)-1]
			}
			moves = append(moves, at)
		}
		o.Areas[a].Placements = moves
	}
	return &o
}
