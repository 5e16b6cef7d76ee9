package plan

import (
	"reflect"
	"slices"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

// draft is an order on its way to another place or time, with what it would conflict with over its whole stay.
type draft struct {
	action    string
	order     model.PlannedOrder
	schedule  *canvas.Schedule
	conflicts model.Problems
}

// adjustable returns the selected order if a hand may change it, and otherwise says why not.
func (p *page) adjustable() (model.Stay, bool) {
	stay, found := p.selected()
	switch {
	case !found:
		p.ctx.Status("Select an order first.")
	case p.shown.live:
		p.ctx.Status("Stop the solver before you change the plan.")
	case stay.Order.Started:
		p.ctx.Status(stay.Order.ID + " already stands on the floor. Record what happened to it under Outlook.")
	default:
		return stay, true
	}
	return stay, false
}

// propose shows an order in another place or time, without changing the document.
func (p *page) propose(action string, order model.PlannedOrder) {
	if p.draft != nil && reflect.DeepEqual(order, p.draft.order) {
		return
	}
	plan := withOrder(*p.shown.plan, order)
	conflicts := slices.DeleteFunc(model.OrderConflicts(p.shown.project, &plan, order.ID),
		func(problem model.Problem) bool { return problem.Key == "pin" }) // the pin will move along
	p.draft = &draft{action, order, canvas.NewSchedule(p.shown.project, &plan), conflicts}
	p.ctx.Status(conflictLine(order.ID, conflicts))
	p.redraw()
}

func conflictLine(id string, conflicts model.Problems) string {
	if len(conflicts) == 0 {
		return id + " fits here over its whole stay."
	}
	return canvas.Count(len(conflicts), "conflict") + ". " + ui.Sentence(conflicts[0].String())
}

func (p *page) cancelDraft() {
	p.floors.grip, p.charts.grip = nil, nil
	if p.draft != nil {
		p.draft = nil
		p.redraw()
	}
}

// acceptDraft makes the proposal an edit. Conflicts are allowed, since a swap passes through one.
func (p *page) acceptDraft() {
	d, before := p.draft, p.shown
	p.cancelDraft()
	if d == nil || reflect.DeepEqual(d.order, *before.stays[d.order.ID].Planned) {
		return
	}
	p.ctx.Doc.Edit(d.action, func(project *model.Project) {
		if order := listed(project, d.order.ID); order != nil && order.Pin != nil {
			order.Pin = &d.order
		}
		plan := &project.Plans[before.index]
		if *plan, _ = project.Seal(withOrder(*plan, d.order)); before.outOfDate {
			plan.Input = before.plan.Input // moving one order does not answer the new input
		}
	})
}

func (p *page) adjust(action string, change func(model.Stay) model.PlannedOrder) {
	if stay, ok := p.adjustable(); ok {
		p.propose(action, change(stay))
		p.acceptDraft()
	}
}

func (p *page) nudge(by model.Cell) {
	p.adjust("Move order", func(stay model.Stay) model.PlannedOrder { return moved(stay, p.area, false, by) })
}

func (p *page) shift(periods int) {
	p.adjust("Shift order", func(stay model.Stay) model.PlannedOrder { return shifted(stay, periods) })
	if stay, found := p.selected(); found {
		p.setPeriod(min(max(p.look.Period, stay.Planned.Start()), stay.Planned.End))
	}
}

func (p *page) rotate() {
	if stay, found := p.selected(); found && len(stay.Product.AllowedRotations()) < 2 {
		p.ctx.Status(stay.Product.Name + " may stand in only one rotation. The Products page can allow more.")
		return
	}
	p.adjust("Rotate order", func(stay model.Stay) model.PlannedOrder { return rotated(stay, p.area) })
}

func (p *page) mirror() {
	if stay, found := p.selected(); found && !stay.Product.Mirror {
		p.ctx.Status(stay.Product.Name + " may not be mirrored. The Products page can allow it.")
		return
	}
	p.adjust("Mirror order", func(stay model.Stay) model.PlannedOrder { return mirrored(stay, p.area) })
}

func (p *page) nextVariant() {
	if stay, found := p.selected(); found && len(stay.Product.Areas[p.area].Variants) == 0 {
		p.ctx.Status("This area has only one shape.")
		return
	}
	p.adjust("Change variant", func(stay model.Stay) model.PlannedOrder { return varied(stay, p.area) })
}

func (p *page) togglePin() {
	stay, ok := p.adjustable()
	if !ok {
		return
	}
	if listed(p.shown.project, stay.Order.ID) == nil {
		p.ctx.Status("This order only fills the hall. List it on the Orders page to pin it.")
		return
	}
	action, report := "Pin order", " is pinned: Solve keeps its place and time."
	if stay.Order.Pin != nil {
		action, report = "Unpin order", " is free to move again."
	}
	p.ctx.Doc.Edit(action, func(project *model.Project) { setPin(project, stay, stay.Order.Pin == nil) })
	p.ctx.Status(stay.Order.ID + report)
}

func setPin(project *model.Project, stay model.Stay, pinned bool) {
	order := listed(project, stay.Order.ID)
	if order == nil || order.Started {
		return
	}
	if order.Pin = nil; pinned {
		order.Pin = stay.Planned
	}
}

func (p *page) unpinAll() {
	p.ctx.Doc.Edit("Unpin all orders", func(project *model.Project) {
		for i := range project.Assembly.Orders {
			if order := &project.Assembly.Orders[i]; !order.Started {
				order.Pin = nil
			}
		}
	})
}
