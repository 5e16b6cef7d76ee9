package plan

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

// side is the panel on the right: the saved plans, the key figures, the selected order and the conflicts.
type side struct {
	page    *page
	outlook *outlook
	tabs    *container.AppTabs

	figures, details *ui.Figures
	gain, hint       *widget.Label
	name             *widget.Label
	pin              *ui.ToolButton
	unpin            *widget.Button
	conflicts        *ui.ProblemList

	figureSection, orderSection, conflictSection, column *fyne.Container
	object                                               fyne.CanvasObject
}

func newSide(p *page) *side {
	s := &side{page: p, outlook: newOutlook(p), figures: ui.NewFigures(), details: ui.NewFigures(), gain: ui.Paragraph(""), hint: ui.Note(""), name: ui.Heading(""),
		conflicts: ui.NewProblemList(p.Locate), unpin: widget.NewButton("", p.unpinAll)}
	s.name.Truncation = fyne.TextTruncateEllipsis
	s.gain.TextStyle.Bold = true
	s.pin = ui.NewLabelledTool(ui.Icon("pin"), "Pin", "Solve keeps a pinned order's place and time (P)", p.togglePin)
	tools := container.NewHBox(s.pin, widget.NewSeparator(),
		ui.NewToolButton(ui.Icon("rotate"), "Rotate (R)", p.rotate),
		ui.NewToolButton(ui.Icon("flip"), "Mirror (M)", p.mirror),
		ui.NewToolButton(ui.Icon("layers"), "Next variant of the shape (V)", p.nextVariant),
		widget.NewSeparator(),
		ui.NewToolButton(theme.NavigateBackIcon(), "Start earlier (,)", func() { p.shift(-1) }),
		ui.NewToolButton(theme.NavigateNextIcon(), "Start later (.)", func() { p.shift(1) }))
	s.orderSection = ui.Card(ui.Inset(2, 2, ui.Column(0, s.name, s.details, ui.FixedWidth(1, tools))))
	s.figureSection = ui.Section("Key figures", s.gain, s.figures)
	s.conflictSection = ui.Section("Conflicts", s.conflicts)
	s.column = ui.Column(12, p.plans.Object(), s.figureSection, s.orderSection, s.conflictSection, s.hint, s.unpin)
	s.tabs = container.NewAppTabs(container.NewTabItem("Plan", ui.Scrolling(s.column)), container.NewTabItem("Outlook", s.outlook.object))
	s.object = ui.Side(s.tabs)
	return s
}

func (s *side) refresh() {
	r, other := s.page.shown, s.page.other
	ui.SetVisible(s.figureSection, r.plan != nil)
	if r.judged && (other == nil || other.judged) {
		s.figures.Set(keyFigures(r, other)...)
		ui.SetLabel(s.gain, comparison(r, other))
		ui.SetVisible(s.gain, other != nil)
	}
	s.conflicts.Set(r.report.Violations)
	ui.SetVisible(s.conflictSection, len(r.report.Violations) > 0)
	pinned := pinnedOrders(r.project)
	if text := "Unpin " + canvas.Count(pinned, "order"); text != s.unpin.Text {
		s.unpin.SetText(text)
	}
	ui.SetVisible(s.unpin, pinned > 0)
	s.showOrder()
	s.outlook.refresh()
}

func pinnedOrders(project *model.Project) (count int) {
	if project.Assembly != nil {
		for _, order := range project.Assembly.Orders {
			if order.Pin != nil && !order.Started {
				count++
			}
		}
	}
	return count
}

func (s *side) showOrder() {
	p := s.page
	stay, found := p.selected()
	ui.SetVisible(s.orderSection, found)
	ui.SetVisible(s.hint, !found)
	switch {
	case found:
		ui.SetLabel(s.name, stay.Order.ID+" · "+stay.Product.Name)
		s.details.Set(orderFigures(p.shown, stay, p.area, p.look.Period)...)
		s.pin.SetActive(stay.Order.Pin != nil)
	case p.shown.plan == nil:
		ui.SetLabel(s.hint, "Solve finds a place and a time for every order. You can stop it at any moment and keep the best plan so far.")
	case p.shown.lateUnheeded():
		ui.SetLabel(s.hint, "Some orders are late, and this objective does not look at due dates. Choose “Meet due dates” and solve again.")
	default:
		ui.SetLabel(s.hint, "Press Space to play. Click an order to move, rotate or pin it.")
	}
	s.column.Layout.Layout(s.column.Objects, s.column.Size())
}

func orderFigures(r *review, stay model.Stay, area, period int) []ui.Figure {
	planned, scale := stay.Planned, r.project.Floor.Scale()
	at := stay.Placement(area, period)
	figures := []ui.Figure{
		{Name: "Starts", Value: r.timeline.Label(planned.Start())},
		{Name: "Ends", Value: r.endLabel(planned.End)},
	}
	if delay := stay.Delay(); delay > 0 {
		figures = append(figures, ui.Figure{Name: "Due", Value: r.timeline.Name(stay.Order.Due.Value) + " · " + r.periods(delay) + " late", Colour: theme.ColorNameError})
	} else if stay.Order.Due.Set {
		figures = append(figures, ui.Figure{Name: "Due", Value: r.timeline.Name(stay.Order.Due.Value) + " · on time"})
	}
	name := "Place"
	if area > 0 {
		name = ui.Shortened(ui.Sentence(stay.Product.Areas[area].Name), 100)
	}
	figures = append(figures, ui.Figure{Name: name,
		Value: fmt.Sprintf("x %s m, y %s m, %d°", canvas.Number(float64(at.X)*scale), canvas.Number(float64(at.Y)*scale), at.Rotation)})
	if i := slices.IndexFunc(r.risk().Orders, func(o model.OrderRisk) bool { return o.ID == planned.ID }); i >= 0 {
		figures = append(figures, ui.Figure{Name: "Chance of being on time", Value: canvas.Percent(r.risk().Orders[i].OnTime)})
	}
	return figures
}
