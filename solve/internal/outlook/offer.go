package outlook

import (
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly"
)

// Offer answers when one more order could be finished.
type Offer struct {
	Promise model.Promise
	Order   model.Order // the new order; see [Offer.Accept]
	// Undisturbed and Rearranged hold the new order and keep the promise of that name. Either may be nil.
	Undisturbed, Rearranged *model.Plan
}

// Accept lists the new order in the project that the offer was made for, due in the promised period, and returns the
// plan for it: the rearranged or the undisturbed one.
func (o Offer) Accept(p *model.Project, rearranged bool) (model.Plan, error) {
	plan, order := o.Undisturbed, o.Order
	if order.Due = o.Promise.Undisturbed; rearranged {
		plan, order.Due = o.Rearranged, o.Promise.Rearranged
	}
	if plan == nil {
		return model.Plan{}, text.Errorf("the order does not fit in time unless other orders move")
	}
	var accepted model.Plan
	err := Edit(p, func(draft *model.Project) error {
		draft.Assembly.Orders = append(draft.Assembly.Orders, order)
		sealed, report := draft.Seal(*plan)
		accepted = WithBound(draft, sealed, assembly.QuickBound(draft))
		accepted.Promise = &o.Promise
		return report.Violations.Err()
	})
	return accepted, err
}

// Edit applies a change to a copy of the study, and adopts it only if the project is then still valid.
func Edit(p *model.Project, change func(draft *model.Project) error) error {
	if p.Assembly == nil {
		return text.Errorf("the project has no orders")
	}
	draft := p.Clone()
	if err := change(draft); err != nil {
		return err
	}
	if problems := draft.ValidateStudy(model.StudyAssembly); len(problems) > 0 {
		return problems
	}
	*p.Assembly = *draft.Assembly
	return nil
}

// WithBound gives a plan a proven bound, and calls it optimal if it meets that.
func WithBound(p *model.Project, plan model.Plan, bound float64) model.Plan {
	if plan.Status == model.Optimal || !p.Goal(model.StudyAssembly).Better(bound, plan.Objective) {
		plan.Status, bound = model.Optimal, plan.Objective
	}
	plan.Bound = model.Some(bound)
	return plan
}
