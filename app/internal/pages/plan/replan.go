package plan

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/pages/importing"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

func (p *page) setToday(today int) error {
	plan := p.shown.plan
	err := p.ctx.Doc.TryEdit(text.T("Set today"), func(project *model.Project) error { return edit.SetToday(project, plan, today) })
	if err == nil && today > 0 {
		p.setPeriod(today)
	}
	return err
}

func (p *page) record(events ...solve.Event) error {
	plan := p.shown.plan
	err := p.ctx.Doc.TryEdit(text.T("Record what happened"), func(project *model.Project) error { return solve.Record(project, plan, events...) })
	if err == nil {
		p.ctx.Status(text.T("Recorded. Add whatever else happened, then press Replan."))
	}
	return err
}

// askEvent asks what kind of thing happened, and then for its details.
func (p *page) askEvent() {
	var dismiss func()
	kinds := ui.Column(4)
	for _, kind := range []struct {
		title string
		ask   func(title string)
	}{
		{text.T("A step ran long"), p.askRanLong}, {text.T("Material is late"), p.askMaterialLate}, {text.T("An order started"), p.askStarted},
		{text.T("An order has not started"), p.askOnlyOrder(solve.NotStarted, text.T("It is planned again from today on, whatever the plan said."))},
		{text.T("An order is finished"), p.askOnlyOrder(solve.Finished, text.T("It leaves the plan, unless it is held until another order needs it."))},
		{text.T("An order was cancelled"), p.askOnlyOrder(solve.Cancelled, text.T("It stays in the list, but is left out of every plan."))},
		{text.T("A rush order came in"), p.askRush},
	} {
		kinds.Add(&widget.Button{Text: kind.title, Alignment: widget.ButtonAlignLeading, OnTapped: func() {
			dismiss()
			kind.ask(kind.title)
		}})
	}
	dismiss = p.ctx.Dialog(text.T("What happened?"), kinds, fyne.NewSize(340, 0), &widget.Button{Text: text.T("Cancel")})
}

// orderQuestion starts a question with an entry for an order's id, which offers the selected order.
func (p *page) orderQuestion(event *solve.Event) (*entry.Question, *ui.ListEntry) {
	var ids []string
	for _, stay := range p.shown.byStart {
		if stay.Planned.End >= p.shown.today() && len(ids) < mostOffered {
			ids = append(ids, stay.Order.ID)
		}
	}
	order := ui.NewListEntry(ids)
	order.PlaceHolder = text.T("Choose it, or type its id")
	order.OnChanged = func(id string) { event.Order = strings.TrimSpace(id) }
	order.SetText(p.look.Selected)
	question := entry.NewQuestion(p.ctx)
	question.Add(text.T("Order"), order)
	return question, order
}

// mostOffered keeps a drop-down list quick; any other order can be typed.
const mostOffered = 200

func (p *page) askToRecord(question *entry.Question, order *ui.ListEntry, title, note string, event *solve.Event) {
	question.Show(title, text.T("Record"), note, func() error {
		if event.Order == "" {
			return text.Errorf("choose the order first")
		}
		return p.record(*event)
	})
	if event.Order == "" {
		p.ctx.Window.Canvas().Focus(order)
	}
}

func (p *page) askRanLong(title string) {
	event := &solve.Event{Kind: solve.RanLong, Periods: 1}
	question, order := p.orderQuestion(event)
	step := ui.NewChoice(nil, func(index int) { event.Step = index })
	order.OnChanged = func(id string) {
		event.Order = strings.TrimSpace(id)
		var names []string
		if stay, found := p.shown.stays[event.Order]; found {
			event.Step, names = max(0, stay.Planned.StepAt(max(1, p.shown.today()))), stepTitles(stay.Product)
		}
		step.SetChoices(names, event.Step)
	}
	order.OnChanged(order.Text)
	question.Add(text.T("Step"), step)
	entry.Ask(question, text.T("Extra %s", text.Unit(p.shown.timeline.Unit()).Many), fields.Whole(1, model.MaxPeriods), &event.Periods)
	p.askToRecord(question, order, title, text.T("The later steps follow it. If the product then grows into another, one of them waits."), event)
}

func stepTitles(product *model.Product) []string {
	return lists.Map(lists.Counting(0, product.StepCount()), func(i int) string { return text.T("%d. %s", i+1, product.StepName(i)) })
}

func (p *page) askMaterialLate(title string) {
	event := &solve.Event{Kind: solve.MaterialLate, Period: max(p.shown.today(), p.look.Period) + 1}
	if stay, found := p.selected(); found {
		event.Period = stay.Planned.Start() + 1
	}
	question, order := p.orderQuestion(event)
	entry.Ask(question, p.shown.whenLabel(text.T("It arrives")), fields.FirstPeriod, &event.Period)
	p.askToRecord(question, order, title, text.T("The order cannot start before then."), event)
}

func (p *page) askStarted(title string) {
	event := &solve.Event{Kind: solve.Started}
	question, order := p.orderQuestion(event)
	entry.Ask(question, p.shown.whenLabel(text.T("It started")), fields.Blank(fields.FirstPeriod), &event.Period).PlaceHolder = text.T("As planned")
	p.askToRecord(question, order, title, text.T("It stays where it stands. Orders planned to start before today count as started already."), event)
}

// askOnlyOrder returns the question for an event that has no details.
func (p *page) askOnlyOrder(kind solve.EventKind, note string) func(title string) {
	return func(title string) {
		event := &solve.Event{Kind: kind}
		question, order := p.orderQuestion(event)
		p.askToRecord(question, order, title, note, event)
	}
}

// rushWeight makes a rush order count for more than several ordinary ones.
const rushWeight = 5

func (p *page) askRush(title string) {
	id, weight := edit.FreeName(text.T("Rush"), fields.Names(p.shown.project, model.PartOrder)), rushWeight
	var due model.Optional[int]
	question := entry.NewQuestion(p.ctx)
	entry.Ask(question, text.T("Order"), fields.Text, &id)
	pattern := p.askPattern(question)
	entry.Ask(question, p.shown.whenLabel(text.T("Due")), fields.Maybe(fields.LastPeriod), &due)
	entry.Ask(question, text.T("Priority"), fields.Whole(1, 1000), &weight)
	question.Show(title, text.T("Record"), text.T("The priority says how many ordinary orders it counts for."), func() error {
		like, err := pattern()
		if err != nil {
			return err
		}
		order := model.Order{ID: id, Product: like.Product, Due: due, Weight: model.Some(float64(weight))}
		return p.record(solve.Event{Kind: solve.Rush, Order: id, Like: like.ID, Details: order})
	})
}

// askPattern asks what a new order builds: a product or, where orders have sizes of their own, the same as one of them.
func (p *page) askPattern(question *entry.Question) func() (model.Order, error) {
	project, label := p.shown.project, text.T("Product")
	names := fields.Names(project, model.PartProduct)
	for _, order := range project.Assembly.Orders {
		if order.Size.Set && len(names) < mostOffered {
			names, label = append(names, order.ID), text.T("Built like")
		}
	}
	pattern := ui.NewListEntry(names)
	if stay, found := p.selected(); found && stay.Order.Size.Set {
		pattern.SetText(stay.Order.ID)
	} else if len(names) > 0 {
		pattern.SetText(names[0])
	}
	question.Add(label, pattern)
	return func() (model.Order, error) { return edit.OrderLike(project, strings.TrimSpace(pattern.Text)) }
}

func (p *page) askOrderList() { importing.Update(p.ctx, "") }
