package plan

import (
	"cmp"
	"reflect"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// draft is an order on its way to another place or time, with what it would conflict with over its whole stay.
type draft struct {
	action    string
	order     model.PlannedOrder
	schedule  *canvas.Schedule
	conflicts model.Problems
	offFloor  bool // in today's hall, where that takes its place away
}

// summary is short, so that it hides little of the floor; the status line has the details.
func (d *draft) summary() string {
	switch count := len(d.conflicts); {
	case d.offFloor:
		return text.T("Not on the floor")
	case count > 0:
		return text.N(count, "%d conflict", "%d conflicts", count)
	}
	return text.T("Fits here")
}

// adjustable returns a grip on the selected order if a hand may change it, and otherwise says why not.
func (p *page) adjustable() (edit.Grip, bool) {
	stay, found := p.selected()
	switch inHall := p.shown.hall != nil; {
	case !found:
		p.ctx.Status(text.T("Select an order first."))
	case p.shown.live:
		p.ctx.Status(text.T("Stop the solver before you change the plan."))
	case stay.Order.Started && stay.Order.Pin != nil:
		p.ctx.Status(text.T("%s already stands on the floor. Record what happened to it under Outlook.", stay.Order.ID))
	case stay.Order.Started && !inHall:
		p.ctx.Status(text.T("%s has begun. Its place can be put right in today's hall (T).", stay.Order.ID))
	case inHall:
		stay.Product = withoutStepZones(stay.Product)
		return edit.Grip{Stay: stay, Period: p.look.Period}, true
	default:
		return edit.Grip{Stay: stay, Area: p.area, Period: p.look.Period}, true
	}
	return edit.Grip{}, false
}

// propose shows an order in another place or time, without changing the document.
func (p *page) propose(action string, order model.PlannedOrder) {
	if p.draft != nil && reflect.DeepEqual(order, p.draft.order) {
		return
	}
	r, d := p.shown, &draft{action: action, order: order}
	var plan *model.Plan
	if r.hall != nil {
		plan, d.conflicts = r.hall.TryOrder(order)
		d.offFloor = !r.hall.Spot(order).Set
	} else {
		plan, d.conflicts = edit.TryOrder(r.project, r.plan, order)
	}
	d.schedule, p.draft = r.schedule.With(plan), d
	switch count := len(d.conflicts); {
	case count > 0:
		p.ctx.Status(text.N(count, "%d conflict. %s", "%d conflicts. %s", count, text.Sentence(d.conflicts[0].String())))
	case r.hall != nil:
		p.ctx.Status(d.summary())
	default:
		p.ctx.Status(text.T("%s fits here over its whole stay.", order.ID))
	}
	p.redraw()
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
	d, r := p.draft, p.shown
	p.cancelDraft()
	switch {
	case d == nil || reflect.DeepEqual(d.order, *r.stays[d.order.ID].Planned):
	case r.hall != nil:
		p.place(d.order)
	default:
		p.ctx.Doc.Edit(d.action, func(project *model.Project) { edit.ReplaceOrder(project, r.index, d.order) })
	}
}

// adjust changes the selected order, unless there is an objection to it.
func (p *page) adjust(action string, change func(edit.Grip) model.PlannedOrder, objection func(edit.Grip) string) {
	grip, ok := p.adjustable()
	if !ok {
		return
	}
	if why := objection(grip); why != "" {
		p.ctx.Status(why)
		return
	}
	p.propose(action, change(grip))
	p.acceptDraft()
}

func (p *page) needsPlan(edit.Grip) string {
	if p.shown.hall != nil {
		return text.T("In today's hall, an order can only be moved and rotated.")
	}
	return ""
}

func needsFloor(g edit.Grip) string {
	if !g.Order.NeedsFloor() {
		return text.T("%s needs no floor.", g.Order.ID)
	}
	return ""
}

func unless(allowed bool, objection string) string {
	if allowed {
		return ""
	}
	return objection
}

func (p *page) nudge(by model.Cell) {
	p.adjust(text.T("Move order"), func(g edit.Grip) model.PlannedOrder { return g.Moved(by, false) }, needsFloor)
}

func (p *page) shift(periods int) {
	p.adjust(text.T("Shift order"), func(g edit.Grip) model.PlannedOrder { return g.Shifted(periods) }, p.needsPlan)
	if stay, found := p.selected(); found {
		p.setPeriod(min(max(p.look.Period, stay.Planned.Start()), stay.Leaves()))
	}
}

func (p *page) rotate() {
	p.adjust(text.T("Rotate order"), edit.Grip.Rotated, func(g edit.Grip) string {
		return cmp.Or(needsFloor(g), unless(len(g.Product.AllowedRotations()) > 1,
			text.T("%s may stand in only one rotation. The Products page can allow more.", g.Product.Name)))
	})
}

func (p *page) mirror() {
	p.adjust(text.T("Mirror order"), edit.Grip.Mirrored, func(g edit.Grip) string {
		return cmp.Or(p.needsPlan(g), needsFloor(g), unless(g.Product.Mirror, text.T("This order may not be mirrored. The Products page can allow it for a product.")))
	})
}

func (p *page) nextVariant() {
	p.adjust(text.T("Change variant"), edit.Grip.Varied, func(g edit.Grip) string {
		return cmp.Or(p.needsPlan(g), unless(len(g.Product.Areas[g.Area].Variants) > 0, text.T("This area has only one shape.")))
	})
}

func (p *page) togglePin() {
	grip, ok := p.adjustable()
	if !ok {
		return
	}
	id, pin := grip.Order.ID, grip.Order.Pin == nil
	if why := cmp.Or(p.needsPlan(grip), unless(grip.Planned.Product == "", text.T("This order only fills the hall. List it on the Orders page to pin it."))); why != "" {
		p.ctx.Status(why)
		return
	}
	action, report := text.T("Pin order"), text.T("%s is pinned: Solve keeps its place and time.", id)
	if !pin {
		action, report = text.T("Unpin order"), text.T("%s is free to move again.", id)
	}
	p.ctx.Doc.Edit(action, func(project *model.Project) { edit.SetPin(project, grip.Planned, pin) })
	p.ctx.Status(report)
}

func (p *page) unpinAll() { p.ctx.Doc.Edit(text.T("Unpin all orders"), edit.UnpinAll) }
