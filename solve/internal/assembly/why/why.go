// Package why explains an assembly plan: what holds an order up, and which change to the hall would help most.
//
// An order is moved one period earlier on its spot, and the checker says which rules that breaks. Those are lifted, and
// count as reasons once the checker accepts the move without them.
package why

import (
	"context"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/assembly/search"
)

// liftRounds bounds how often lifting one reason may bring another to light.
const liftRounds = 6

// inquiry asks about the orders of one plan.
type inquiry struct {
	*problem.Problem
	plan     *model.Plan
	stays    []model.Stay
	byID     map[string]model.Stay
	timeline *model.Timeline
}

// reason is a holdup with the means to lift it.
type reason struct {
	model.Holdup
	period int // in which it binds
	lift   func(*trial)
}

// trial is a copy of the study in which reasons are lifted.
type trial struct {
	*model.Project
	plan *model.Plan
	id   string // of the order that is to move
}

// Late returns what holds an order of a valid plan up, then what holds that up, and so on to the root.
func Late(ctx context.Context, project *model.Project, plan *model.Plan, id string) (chain []model.Holdup, err error) {
	q := inquiry{Problem: problem.Compile(project), plan: plan, stays: project.Stays(plan), byID: map[string]model.Stay{}, timeline: project.Timeline()}
	for _, stay := range q.stays {
		q.byID[stay.Order.ID] = stay
	}
	if _, planned := q.byID[id]; !planned {
		return nil, text.Errorf(`the plan has no order "%s"`, id)
	}
	for seen := map[string]bool{"": true}; !seen[id] && ctx.Err() == nil; {
		seen[id] = true
		reasons, gain := q.onItsSpot(q.byID[id])
		if len(chain) > 0 {
			gain = 0
		} else if o := q.byID[id].Order; !o.Started && o.Pin == nil && gain > 0 {
			reasons, gain = q.anywhere(ctx, q.byID[id], reasons)
		}
		if len(reasons) == 0 {
			reasons = []reason{q.unhindered(q.byID[id])}
		}
		for _, r := range reasons {
			r.Order, r.Gain = id, gain
			chain = append(chain, r.Holdup)
		}
		var held []model.Holdup
		id, held = q.next(reasons)
		chain = append(chain, held...)
	}
	return chain, ctx.Err()
}

// onItsSpot returns what keeps an order from ending a period earlier where it stands, and 1 if it does without that.
func (q *inquiry) onItsSpot(stay model.Stay) (reasons []reason, gain int) {
	earlier := q.hastened(stay)
	if earlier == nil {
		return []reason{q.begun(stay)}, 0
	}
	t := q.newTrial(stay, nil)
	t.plan.Orders = q.around(stay)
	if t.put(*earlier); stay.Order.Pin != nil {
		t.order(t.id).Pin = earlier
	}
	if stay.Order.Pin != nil && !stay.Order.Started {
		reasons = append(reasons, reason{Holdup: model.Holdup{Cause: model.CausePin, Words: text.T("it is pinned")}})
	}
	for range liftRounds {
		faults := model.OrderConflicts(t.Project, t.plan, t.id)
		if len(faults) == 0 {
			return reasons, 1
		}
		for _, fault := range faults {
			if fault.Kind == model.FaultAccess && slices.ContainsFunc(faults, func(f model.Problem) bool { return f.Kind == model.FaultCollision }) {
				continue // that may end with the collision
			}
			for _, found := range q.reasonsFor(t, stay, fault) {
				found.lift(t)
				reasons = merged(reasons, found)
			}
		}
		q.word(reasons)
	}
	return reasons, 0
}

// around returns the planned orders that can bear on one that moves a period earlier.
func (q *inquiry) around(stay model.Stay) []model.PlannedOrder {
	matters := map[string]bool{}
	for _, link := range q.OrderOf(stay.Planned).Before {
		matters[link.From.ID] = true
	}
	for _, other := range q.stays {
		if q.Sequence != "" || other.Planned.Start() <= stay.Leaves() && stay.Planned.Start()-1 <= other.Leaves() {
			matters[other.Order.ID] = true
			for _, link := range q.OrderOf(other.Planned).After {
				matters[link.To.ID] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(q.plan.Orders), func(o model.PlannedOrder) bool { return !matters[o.ID] })
}

// anywhere lets an order choose its spot anew. It drops the reasons that another spot avoids, and returns by how many
// periods the order then moves.
func (q *inquiry) anywhere(ctx context.Context, stay model.Stay, reasons []reason) (needed []reason, gain int) {
	everywhere := slices.DeleteFunc(slices.Clone(reasons), func(r reason) bool { return r.ofTheSpot() })
	tries := [][]reason{everywhere, reasons}
	if len(everywhere) == len(reasons) {
		tries = tries[:1]
	}
	for _, lifted := range tries {
		t := q.newTrial(stay, lifted)
		others := *t.plan
		others.Orders = slices.DeleteFunc(slices.Clone(others.Orders), func(o model.PlannedOrder) bool { return o.ID == t.id })
		if planned, err := search.Earliest(ctx, t.Project, &others, *t.order(t.id)); err == nil && planned.End < stay.Planned.End {
			planned.Product = stay.Planned.Product
			if t.put(planned); len(model.OrderConflicts(t.Project, t.plan, t.id)) == 0 {
				return lifted, stay.Planned.End - planned.End
			}
		}
	}
	return reasons, 1
}

// hastened returns the order a period earlier from its last wait on, or else from its start; nil if that is past.
func (q *inquiry) hastened(stay model.Stay) *model.PlannedOrder {
	planned, o := stay.Planned.Clone(), q.OrderOf(stay.Planned)
	from := 0 // the first period that moves
	for step, start := range planned.StepStarts {
		if start+o.Duration(step) <= planned.StepEnd(step) {
			from = planned.StepEnd(step) + 1
		}
	}
	if o.Started && from <= max(1, q.Today) || from == 0 && planned.Start() <= max(1, q.Today) {
		return nil
	}
	move := func(period *int) {
		if *period >= from {
			*period--
		}
	}
	planned.End--
	for step := range planned.StepStarts {
		move(&planned.StepStarts[step])
	}
	for a := range planned.Areas {
		var moves []model.Placement
		for _, at := range planned.Areas[a].Placements {
			if move(&at.From); len(moves) > 0 && moves[len(moves)-1].From == at.From {
				moves = moves[:len(moves)-1]
			}
			if at.From <= planned.End {
				moves = append(moves, at)
			}
		}
		planned.Areas[a].Placements = moves
	}
	return &planned
}

// next returns the order whose own delay matters most to some reasons, or "". Where that order merely waits for one
// that needs it, it also says so, and goes on to that one.
func (q *inquiry) next(reasons []reason) (id string, held []model.Holdup) {
	index := slices.IndexFunc(reasons, func(r reason) bool { return len(r.Others) > 0 })
	if index < 0 {
		return "", nil
	}
	r := reasons[index]
	other := q.byID[r.Others[0]]
	if !r.ofTheSpot() || !other.HeldIn(r.period) {
		return r.Others[0], nil
	}
	holdup := model.Holdup{Order: r.Others[0], Cause: model.CauseHeld, Words: text.T("it is finished, and held until it is due in %s", q.timeline.Label(other.Leaves()))}
	for _, link := range q.OrderOf(other.Planned).After {
		if to := q.byID[link.To.ID].Planned; to != nil && to.StepStarts[link.Step] == other.Leaves()+1 {
			id, holdup.Others = to.ID, []string{to.ID}
			holdup.Words = text.T(`it is finished, and held until "%s" needs it in %s`, id, q.timeline.Label(other.Leaves()+1))
		}
	}
	return id, []model.Holdup{holdup}
}

func (q *inquiry) newTrial(stay model.Stay, lifted []reason) *trial {
	t := &trial{Project: q.Project.Clone(), plan: new(*q.plan), id: stay.Order.ID}
	t.plan.Orders = slices.Clone(t.plan.Orders)
	for _, r := range lifted {
		r.lift(t)
	}
	return t
}

// order returns a listed order. It lists an extra order of a product that fills the hall first.
func (t *trial) order(id string) *model.Order {
	study := t.Assembly
	index := slices.IndexFunc(study.Orders, func(o model.Order) bool { return o.ID == id })
	if index < 0 {
		index, study.Orders = len(study.Orders), append(study.Orders, model.Order{ID: id, Product: t.planned(id).Product})
	}
	return &study.Orders[index]
}

func (t *trial) planned(id string) *model.PlannedOrder {
	return &t.plan.Orders[slices.IndexFunc(t.plan.Orders, func(o model.PlannedOrder) bool { return o.ID == id })]
}

func (t *trial) put(planned model.PlannedOrder) { *t.planned(planned.ID) = planned }
