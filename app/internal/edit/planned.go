package edit

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// Listed returns an order's entry in a project, or nil, as for an extra order that only fills the hall.
func Listed(p *model.Project, id string) *model.Order {
	if i := slices.IndexFunc(AssemblyOf(p).Orders, func(o model.Order) bool { return o.ID == id }); i >= 0 {
		return &p.Assembly.Orders[i]
	}
	return nil
}

func withOrder(plan model.Plan, order model.PlannedOrder) model.Plan {
	plan.Orders = slices.Clone(plan.Orders)
	plan.Orders[slices.IndexFunc(plan.Orders, func(o model.PlannedOrder) bool { return o.ID == order.ID })] = order
	return plan
}

// TryOrder returns a plan in which one order is replaced, and what that order would then conflict with. This includes
// the conflicts of the parts that it would keep waiting on the floor for longer. It changes nothing.
func TryOrder(p *model.Project, before *model.Plan, order model.PlannedOrder) (*model.Plan, model.Problems) {
	plan := withOrder(*before, order)
	conflicts := slices.DeleteFunc(model.OrderConflicts(p, &plan, order.ID),
		func(problem model.Problem) bool { return problem.Key == "pin" }) // the pin will move along
	own := Listed(p, order.ID)
	if own == nil {
		return &plan, conflicts
	}
	was := before.Orders[slices.IndexFunc(before.Orders, func(o model.PlannedOrder) bool { return o.ID == order.ID })]
	for _, link := range own.After {
		part := Listed(p, link.Order)
		if part == nil || !part.Hold || link.Step < 0 || link.Step >= len(was.StepStarts) || order.StepStarts[link.Step] <= was.StepStarts[link.Step] {
			continue
		}
		for _, problem := range model.OrderConflicts(p, &plan, part.ID) {
			if problem.Period >= was.StepStarts[link.Step] && problem.Other != order.ID && len(problem.Cells) > 0 {
				conflicts = append(conflicts, problem)
			}
		}
	}
	return &plan, conflicts
}

// ReplaceOrder changes one order of a saved plan, and its pin if it has one. A plan that was out of date stays so.
func ReplaceOrder(p *model.Project, index int, order model.PlannedOrder) {
	before := p.Plans[index]
	outOfDate := p.OutOfDate(&before)
	if listed := Listed(p, order.ID); listed != nil && listed.Pin != nil {
		listed.Pin = &order
	}
	if p.Plans[index], _ = p.Seal(withOrder(before, order)); outOfDate {
		p.Plans[index].Input = before.Input
	}
}

// SetPin pins an order as it is planned, or frees it. An order that has begun is left alone.
func SetPin(p *model.Project, planned *model.PlannedOrder, pinned bool) {
	if order := Listed(p, planned.ID); order != nil && !order.Started {
		if order.Pin = nil; pinned {
			order.Pin = planned
		}
	}
}

// UnpinAll frees every order that has not begun.
func UnpinAll(p *model.Project) {
	for i := range p.Assembly.Orders {
		if order := &p.Assembly.Orders[i]; !order.Started {
			order.Pin = nil
		}
	}
}

// AdoptReplan saves a replan. It takes over only the pins that the replan changed, so that edits made while it ran are kept.
func AdoptReplan(p, before *model.Project, result solve.Replanned) {
	AddNamedPlan(p, result.Plan, planReplanned.With())
	for i, order := range result.Project.Assembly.Orders {
		if order.Pin == before.Assembly.Orders[i].Pin {
			continue
		}
		if own := Listed(p, order.ID); own != nil {
			own.Pin = order.Pin
		}
	}
}

// AcceptOffer adds a promised order, and the plan that has room for it.
func AcceptOffer(p *model.Project, offer solve.Offer, rearranged bool) error {
	plan, err := offer.Accept(p, rearranged)
	AddNamedPlan(p, plan, planPromised.With(offer.Order.ID))
	return err
}

// AddBuffered saves a plan under the size of its buffers.
func AddBuffered(p *model.Project, plan model.Plan, size string) {
	AddNamedPlan(p, plan, planBuffered.With(size))
}

// KeepPromise stores a delivery date with its plan.
func KeepPromise(p *model.Project, plan *model.Plan, promise model.Promise) {
	Annotate(p, plan, func(saved *model.Plan) { saved.Promise = &promise })
}

// KeepRisk stores a simulation's result with its plan.
func KeepRisk(p *model.Project, plan *model.Plan, risk model.Risk) {
	Annotate(p, plan, func(saved *model.Plan) { saved.Risk = &risk })
}

// Annotate stores a result in the saved plan that it was worked out for, wherever that plan stands by now.
func Annotate(p *model.Project, plan *model.Plan, store func(*model.Plan)) {
	for i := range p.Plans {
		saved := &p.Plans[i]
		if saved.Name == plan.Name && len(saved.Orders) > 0 && len(plan.Orders) > 0 && &saved.Orders[0] == &plan.Orders[0] {
			store(saved)
		}
	}
}

// SetToday lets time pass as a plan says, which does not outdate that plan.
func SetToday(p *model.Project, plan *model.Plan, today int) error {
	before := p.Fingerprint(model.StudyAssembly)
	if err := solve.SetToday(p, plan, today); err != nil {
		return err
	}
	if plan.Input == before {
		Annotate(p, plan, func(saved *model.Plan) { saved.Input = p.Fingerprint(model.StudyAssembly) })
	}
	return nil
}

// OrderLike returns what a new order is to copy: an order of the product of that name, or else the listed order.
func OrderLike(p *model.Project, name string) (model.Order, error) {
	if p.Assembly.Product(name) != nil {
		return model.Order{Product: name}, nil
	}
	o := Listed(p, name)
	if o == nil {
		return model.Order{}, text.Errorf("there is no product or order %s", text.Quote(name))
	}
	return *o, nil
}
