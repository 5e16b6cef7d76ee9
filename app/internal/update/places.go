package update

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// seatingIterations is ample for a few orders among those that stand.
const seatingIterations = 200

// record enters the events. An order that has begun where the list does not say stands where the plan had it. If the
// plan does not have it, or another order stands there, it gets a place that is free.
func (a *applying) record(ctx context.Context) (*model.Project, error) {
	loose := slices.DeleteFunc(slices.Clone(a.placeless), func(id string) bool { return a.planned[id] != nil })
	for {
		p, err := a.enter(a.plan(), loose)
		if err != nil || len(a.placeless) == 0 {
			return p, err
		}
		seated, err := solve.Replan(ctx, yard(p, loose), solve.Options{From: &model.Plan{Study: model.StudyAssembly}, Iterations: seatingIterations, Workers: 1}, solve.ChangeFreely)
		if id := a.inTheWay(err, loose); id != "" {
			loose = append(loose, id)
			continue
		}
		a.note(text.T("Orders that have begun at no known place, and are taken to stand where the plan had them"),
			slices.DeleteFunc(slices.Clone(a.placeless), func(id string) bool { return slices.Contains(loose, id) || !a.listed[id].NeedsFloor() }))
		if len(loose) == 0 {
			return p, ctx.Err() // any other collision is for the replan to name
		} else if err != nil {
			return nil, err
		}
		return a.seat(&seated.Plan, loose)
	}
}

// inTheWay returns an order whose assumed place causes a collision: of two, the one that began later.
func (a *applying) inTheWay(err error, loose []string) (id string) {
	if none, is := errors.AsType[*solve.NoPlanError](err); is {
		for _, reason := range none.Reasons {
			for _, other := range []string{reason.Name, reason.Other} {
				if slices.Contains(a.placeless, other) && !slices.Contains(loose, other) && (id == "" || a.begun[other].Period > a.begun[id].Period) {
					id = other
				}
			}
		}
	}
	return id
}

// seat enters the events with the places that were found for the loose orders.
func (a *applying) seat(found *model.Plan, loose []string) (*model.Project, error) {
	plan := a.plan().Clone()
	plan.Orders = slices.DeleteFunc(plan.Orders, func(o model.PlannedOrder) bool { return slices.Contains(loose, o.ID) })
	for _, o := range found.Orders {
		if !slices.Contains(loose, o.ID) {
			continue
		} else if o.Start() > max(1, a.today()) {
			return nil, text.Errorf("the list says that %s has begun, but no place is free for it; give its X and Y, or leave its row out", text.Quote(o.ID))
		}
		plan.Orders = append(plan.Orders, o)
	}
	a.note(text.T("Orders that have begun at no known place and have no free one in the plan, so one is assumed; correct their X and Y"), loose)
	return a.enter(&plan, nil)
}

// enter returns a copy of the draft with all events but the progress of some orders.
func (a *applying) enter(plan *model.Plan, but []string) (*model.Project, error) {
	p, events := a.draft.Clone(), slices.Concat(a.added, a.halted)
	probe := p.Clone()
	for _, event := range a.added {
		probe.Assembly.Orders = append(probe.Assembly.Orders, event.Details)
	}
	stays := map[string]model.Stay{}
	for _, stay := range probe.Stays(plan) {
		stays[stay.Order.ID] = stay
	}
	for _, id := range slices.Sorted(maps.Keys(a.begun)) {
		event := a.begun[id]
		if stay, planned := stays[id]; planned && slices.Contains(a.placeless, id) && probe.LowestVersion() > 1 {
			event.Details.Place = spotOf(stay, a.today()-event.Period)
		}
		events = append(events, event)
	}
	events = slices.DeleteFunc(append(events, a.finished...), func(e solve.Event) bool { return e.Kind != solve.Rush && slices.Contains(but, e.Order) })
	for _, id := range but {
		events = append(events, solve.Event{Kind: solve.NotStarted, Order: id})
	}
	if err := solve.Record(p, plan, events...); err != nil {
		return nil, err
	}
	if err := solve.Record(p, plan, a.overstay(p)...); err != nil {
		return nil, err
	}
	return p, nil
}

// spotOf returns where a plan has an order some periods after its start, if a spot can say that; else it needs a pin.
func spotOf(stay model.Stay, elapsed int) model.Optional[model.Spot] {
	if !stay.Order.NeedsFloor() || len(stay.Product.Areas) != 1 {
		return model.Optional[model.Spot]{}
	}
	step, durations := 0, stay.Order.StepDurations(stay.Product)
	for ; step+1 < min(len(durations), len(stay.Planned.StepStarts)) && elapsed > durations[step]; step++ {
		elapsed -= durations[step]
	}
	at := stay.Placement(0, stay.Planned.StepStarts[step])
	return model.Optional[model.Spot]{Value: model.Spot{X: at.X, Y: at.Y, Rotation: at.Rotation}, Set: !at.Mirror && at.Variant == 0}
}

// yard returns a study of nothing but the floor as of today: the orders that stand on it, and the loose ones to be
// placed at once.
func yard(p *model.Project, loose []string) *model.Project {
	p = p.Clone()
	study := &model.Assembly{Today: p.Assembly.Today, Clearance: p.Assembly.Clearance, Products: p.Assembly.Products, Interruptions: true}
	for _, resource := range p.Assembly.Resources {
		study.Resources = append(study.Resources, model.Resource{Name: resource.Name})
	}
	for _, o := range p.Assembly.Orders {
		if slices.Contains(loose, o.ID) || o.Started && o.Open() {
			o.After, o.Release, o.Due = nil, 0, model.Some(study.Today)
			study.Orders = append(study.Orders, o)
		}
	}
	p.Assembly, p.Plans = study, nil
	return p
}
