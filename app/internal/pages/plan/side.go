package plan

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The tabs of the side panel.
const (
	sidePlan = iota
	sideOutlook
	sideWhy
)

// side is the panel on the right: the saved plans, the key figures, the selected order and the conflicts.
type side struct {
	page    *page
	outlook *outlook
	why     *why
	tabs    *container.AppTabs
	advised *review // what the advice is about

	figures, details             *ui.Figures
	gain, hint, standIn, advice  *widget.Label
	name                         *widget.Label
	pin                          *ui.ToolButton
	unpin, begun, notBegun, late *widget.Button
	conflicts, unplaced          *ui.ProblemList
	planTools                    *fyne.Container

	figureSection, orderSection, conflictSection, unplacedSection, column *fyne.Container
	object                                                                fyne.CanvasObject
}

func newSide(p *page) *side {
	s := &side{page: p, outlook: newOutlook(p), why: newWhy(p), figures: ui.NewFigures(), details: ui.NewFigures(), gain: ui.Paragraph(""), hint: ui.Note(""), name: ui.Heading(""),
		conflicts: ui.NewProblemList(p.Locate), unpin: widget.NewButton("", p.unpinAll)}
	s.name.Truncation = fyne.TextTruncateEllipsis
	s.gain.TextStyle.Bold = true
	s.standIn, s.advice = ui.Paragraph(""), ui.Paragraph("")
	s.standIn.Importance = widget.DangerImportance
	s.unplaced = ui.NewProblemList(func(asked model.Problem) { p.reveal(asked.Other) })
	s.begun = widget.NewButton(text.T("An order has begun…"), p.askBegun)
	s.notBegun = widget.NewButton(text.T("It has not begun"), p.notBegun)
	s.pin = ui.NewLabelledTool(ui.Icon("pin"), text.T("Pin"), text.T("Solve keeps a pinned order's place and time (P)"), p.togglePin)
	s.planTools = container.NewHBox(
		ui.NewToolButton(ui.Icon("flip"), text.T("Mirror (M)"), p.mirror),
		ui.NewToolButton(ui.Icon("layers"), text.T("Next variant of the shape (V)"), p.nextVariant),
		widget.NewSeparator(),
		ui.NewToolButton(theme.NavigateBackIcon(), text.T("Start earlier (,)"), func() { p.shift(-1) }),
		ui.NewToolButton(theme.NavigateNextIcon(), text.T("Start later (.)"), func() { p.shift(1) }),
		widget.NewSeparator(), s.pin)
	tools := container.NewHBox(ui.NewToolButton(ui.Icon("rotate"), text.T("Rotate (R)"), p.rotate), s.planTools, s.notBegun)
	s.late = widget.NewButton(text.T("Why is it late?"), p.askWhy)
	s.orderSection = ui.Card(ui.Inset(2, 2, ui.Column(0, s.name, s.details, ui.FixedWidth(1, tools), s.late)))
	s.figureSection = ui.Section(text.T("Key figures"), s.standIn, s.gain, s.figures)
	s.conflictSection = ui.Section(text.T("Conflicts"), s.conflicts)
	s.unplacedSection = ui.Section(text.T("To be placed"), ui.Note(text.T("Drag each from below the floor to where it stands.")), s.unplaced)
	s.column = ui.Column(12, p.plans.Object(), s.advice, s.orderSection, s.figureSection, s.unplacedSection, s.conflictSection, s.hint, s.begun, s.unpin)
	s.tabs = container.NewAppTabs(container.NewTabItem(text.T("Plan"), ui.Scrolling(s.column)), container.NewTabItem(text.T("Outlook"), s.outlook.object),
		container.NewTabItem(text.T("Why late"), s.why.object))
	s.tabs.OnSelected = func(*container.TabItem) { s.why.refresh() }
	s.object = ui.Side(s.tabs)
	return s
}

// advise shows a line, if there is one, for as long as the plan shown stays as it is.
func (s *side) advise(line string) {
	if line != "" {
		s.advised = s.page.shown
		ui.SetLabel(s.advice, line)
		s.tabs.SelectIndex(sidePlan)
		s.refresh()
	}
}

func (s *side) refresh() {
	r, other := s.page.shown, s.page.other
	ui.SetVisible(s.advice, s.advised == r)
	ui.SetVisible(s.figureSection, r.plan != nil)
	if r.judged && (other == nil || other.judged) {
		s.figures.Set(keyFigures(r, other)...)
		ui.SetLabel(s.gain, comparison(r, other))
		ui.SetVisible(s.gain, other != nil)
	}
	ui.SetLabel(s.standIn, figures.StandInWarning(r.project, model.StudyAssembly))
	ui.SetVisible(s.standIn, s.standIn.Text != "")
	s.conflicts.Set(r.report.Violations)
	ui.SetVisible(s.conflictSection, len(r.report.Violations) > 0)
	pinned := pinnedOrders(r.project)
	if label := text.N(pinned, "Unpin %d order", "Unpin %d orders", pinned); label != s.unpin.Text {
		s.unpin.SetText(label)
	}
	s.unplaced.Set(unplaced(r.project))
	ui.SetVisible(s.unplacedSection, r.hall != nil && len(r.hall.Unplaced) > 0)
	ui.SetVisible(s.begun, r.plan == nil)
	ui.SetVisible(s.planTools, r.hall == nil)
	ui.SetVisible(s.notBegun, r.hall != nil)
	ui.SetVisible(s.unpin, pinned > 0)
	s.showOrder()
	s.outlook.refresh()
}

func pinnedOrders(project *model.Project) int {
	return lists.Count(edit.AssemblyOf(project).Orders, func(order model.Order) bool { return order.Pin != nil && !order.Started })
}

func (s *side) showOrder() {
	p := s.page
	stay, found := p.selected()
	ui.SetVisible(s.orderSection, found)
	ui.SetVisible(s.hint, !found)
	switch {
	case found:
		ui.SetLabel(s.name, canvas.Title(stay.Order))
		s.details.Set(orderFigures(p.shown, stay, p.area, p.look.Period)...)
		s.pin.SetActive(stay.Order.Pin != nil)
		ui.SetVisible(s.late, p.shown.hall == nil && stay.Delay() > 0)
	case p.shown.hall != nil:
		ui.SetLabel(s.hint, text.T("Every plan starts from these orders. Drag one to put its place right, and press R to rotate it."))
	case p.shown.plan == nil:
		ui.SetLabel(s.hint, text.T("Solve finds a place and a time for every order. You can stop it at any moment and keep the best plan so far."))
	case p.shown.lateUnheeded():
		ui.SetLabel(s.hint, text.T("Some orders are late, and this objective does not look at due dates. Choose “Meet due dates” and plan afresh."))
	default:
		ui.SetLabel(s.hint, text.T("Press Space to play. Click an order to move, rotate or pin it."))
	}
	s.column.Layout.Layout(s.column.Objects, s.column.Size())
	s.why.refresh()
}

func orderFigures(r *review, stay model.Stay, area, period int) (list []ui.Figure) {
	const mostColumns = 4
	planned, scale := stay.Planned, r.project.Floor.Scale()
	add := func(applies bool, name, value string) {
		if applies && value != "" {
			list = append(list, ui.Figure{Name: name, Value: value})
		}
	}
	inPlan, due := r.hall == nil, stay.Order.Due
	dueOn := r.timeline.Name(due.Value)
	if _, last, dated := r.timeline.Dates(due.Value); dated {
		dueOn = text.Date(last)
	}
	add(inPlan, text.T("Starts"), r.timeline.Label(planned.Start()))
	add(!inPlan && stay.Order.ActualStart > 0, text.T("Began"), r.timeline.Label(planned.Start()))
	add(inPlan, text.T("Ends"), r.schedule.EndLabel(planned.End))
	add(inPlan && stay.Leaves() > planned.End, text.T("Held until"), r.schedule.EndLabel(stay.Leaves()))
	add(inPlan && due.Set && stay.Delay() == 0, text.T("Due"), text.T("%s · on time", dueOn))
	if inPlan && stay.Delay() > 0 {
		list = append(list, ui.Figure{Name: text.T("Due"), Value: text.T("%s · %s late", dueOn, text.Unit(r.timeline.Unit()).Count(stay.Delay())), Colour: theme.ColorNameError})
	}
	before, after := r.schedule.Linked(planned.ID)
	add(true, text.T("Waits for"), figures.Some(before))
	add(true, text.T("Needed by"), figures.Some(after))
	add(stay.Order.NeedsFloor(), text.T("Size"), r.schedule.Measures(stay.Order))
	for _, title := range r.project.Assembly.Columns[:min(mostColumns, len(r.project.Assembly.Columns))] {
		add(true, ui.Shortened(title, 100), stay.Order.Columns[title])
	}
	name, at := text.T("Place"), stay.Placement(area, period)
	if area > 0 {
		name = ui.Shortened(text.Sentence(stay.Product.Areas[area].Name), 100)
	}
	add(stay.Order.NeedsFloor() && !edit.LacksPlace(*stay.Order), name, text.T("x %s m, y %s m, %d°", text.Number(float64(at.X)*scale), text.Number(float64(at.Y)*scale), at.Rotation))
	add(!stay.Order.NeedsFloor(), name, text.T("Needs no floor"))
	if i := slices.IndexFunc(r.risk().Orders, func(o model.OrderRisk) bool { return o.ID == planned.ID }); i >= 0 {
		list = append(list, ui.Figure{Name: text.T("Chance of being on time"), Value: canvas.Percent(r.risk().Orders[i].OnTime)})
	}
	return list
}
