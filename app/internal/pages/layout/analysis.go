package layout

import (
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// analysis is the charts and tables below the floor.
type analysis struct {
	page                 *page
	flows                []model.FlowFigure
	intensity, costs     *viewport.Viewport
	flowTable, moveTable *table
	comparisonTable      *table
	compare              *widget.Button
	explanation          *widget.Label
	object               *container.AppTabs
	flowTab, periodTab   *container.TabItem
	comparisonTab        *container.TabItem
}

func newAnalysis(p *page) *analysis {
	a := &analysis{page: p, intensity: viewport.New(), costs: viewport.New(), explanation: ui.Note("")}
	a.intensity.OnDraw, a.costs.OnDraw = a.drawIntensity, a.drawCosts
	a.intensity.OnHover = func(viewport.Pointer) { a.intensity.Refresh() }
	a.intensity.OnPress = func(at viewport.Pointer) {
		flow, _ := a.intensityChart().FlowAt(at.Scene)
		a.chooseFlow(flow)
	}
	a.costs.OnPress = func(at viewport.Pointer) { p.goToPeriod(a.costChart().PeriodAt(at.Scene)) }
	a.flowTable = newTable(text.T("The flows will be listed here, the costliest first."),
		func(row []figures.Value) { a.chooseFlow(model.FlowFigure{From: row[0].Text, To: row[1].Text}) },
		func(row []figures.Value) bool {
			return row[0].Text == p.selectedName() || row[1].Text == p.selectedName()
		})
	a.moveTable = newTable(text.T("Nothing moves from one period to the next."),
		func(row []figures.Value) { p.Locate(model.Problem{Period: int(row[0].Number), Name: row[1].Text}) },
		func(row []figures.Value) bool { return int(row[0].Number) == p.player.Period() })
	a.comparisonTable = newTable(text.T("Solve first; then see what else would be possible."), nil, nil)
	a.compare = widget.NewButton(text.T("Work out the alternatives"), p.compare)
	a.flowTab = container.NewTabItem(text.T("Costliest flows"), container.NewGridWithColumns(2, a.intensity, a.flowTable.Viewport))
	a.periodTab = container.NewTabItem(text.T("Periods and moves"), container.NewGridWithColumns(2, a.costs, a.moveTable.Viewport))
	a.comparisonTab = container.NewTabItem(text.T("Comparisons"),
		ui.Docked(nil, nil, nil, ui.FixedWidth(230, ui.Scrolling(a.compare, a.explanation)), a.comparisonTable.Viewport))
	a.object = container.NewAppTabs(a.flowTab, a.periodTab, a.comparisonTab)
	a.object.OnSelected = func(*container.TabItem) {
		if a.refresh(); a.object.Selected() == a.comparisonTab && !a.compare.Disabled() && !p.bar.Running() &&
			len(p.saved.plan.Comparisons) == 0 && !p.saved.outOfDate {
			p.compare()
		}
	}
	return a
}

func (a *analysis) intensityChart() canvas.Intensity {
	return canvas.Intensity{Frame: a.intensity.View().Frame, Flows: a.flows}
}

func (a *analysis) costChart() canvas.Costs {
	return canvas.Costs{Frame: a.costs.View().Frame, Periods: a.page.shown().verdict.Layout.Periods}
}

func (a *analysis) drawIntensity(scene *canvas.Scene, _ canvas.View) {
	if scene.Background = scene.Palette.Panel; len(a.flows) == 0 {
		scene.Message(scene.Bounds(), text.T("Each flow will show here by its amount and its distance."))
		return
	}
	chart := a.intensityChart()
	scene.Intensity(chart, a.page.selectedName())
	pointer, inside := a.intensity.Pointer()
	if flow, found := chart.FlowAt(pointer.Scene); found && inside {
		scene.Tooltip(pointer.Scene, text.T("%s to %s", flow.From, flow.To),
			text.T("%s over %s m costs %s", text.Number(flow.Amount), text.Number(flow.Distance), text.Number(flow.Cost)))
	}
}

func (a *analysis) drawCosts(scene *canvas.Scene, _ canvas.View) {
	chart := a.costChart()
	if scene.Background = scene.Palette.Panel; len(chart.Periods) == 0 {
		scene.Message(scene.Bounds(), text.T("The cost of each period will show here."))
		return
	}
	scene.Costs(chart, a.page.player.Period())
}

// chooseFlow selects the department that a flow leaves or, from a door, the one that it enters.
func (a *analysis) chooseFlow(flow model.FlowFigure) {
	if a.page.chooseDepartment(flow.From); a.page.selectedName() == "" {
		a.page.chooseDepartment(flow.To)
	}
}

func (a *analysis) redraw() {
	a.intensity.Refresh()
	a.costs.Refresh()
	a.flowTable.Refresh()
}

// refresh fills the tab in front.
func (a *analysis) refresh() {
	switch shown := a.page.shown(); a.object.Selected() {
	case a.flowTab:
		a.flows = shown.arrangement.Flows(a.page.player.Period())
		a.flowTable.set(figures.Flows(a.flows))
	case a.periodTab:
		a.moveTable.set(shown.result().Moves())
	case a.comparisonTab:
		a.showComparisons(shown)
	}
	a.redraw()
}

func (a *analysis) showComparisons(shown *subject) {
	var further []model.Comparison
	if other := a.page.other; other != nil && other.title != todayTitle.String() {
		further = append(further, model.Comparison{Name: other.title, Objective: other.verdict.Objective})
	}
	if a.comparisonTable.set(figures.Table{}); shown.plan != nil {
		a.comparisonTable.set(shown.result().Comparisons(further...))
	}
	explanation, possible := alternatives(shown.study)
	if ui.SetLabel(a.explanation, explanation); a.compare.Visible() != possible {
		ui.SetVisible(a.compare, possible)
		a.comparisonTab.Content.Refresh()
	}
	ui.SetEnabled(a.compare, possible && a.page.saved.plan != nil && !a.page.editingToday)
}

// alternatives says what a study can be compared with, and whether that takes the solver.
func alternatives(study *model.Layout) (explanation string, possible bool) {
	switch {
	case study.Bays != nil:
		return text.T("What 0, 10, 20 and 30 %% of flexibility in the bays' widths would save."), true
	case study.Formation != nil && slices.ContainsFunc(study.Departments, func(d model.Department) bool { return d.Group != "" }):
		return text.T("What your own grouping would cost."), true
	case study.Formation != nil:
		return text.T("To compare with your own grouping, fill in the column Group today on the Departments page."), false
	case study.PeriodCount() > 1:
		return text.T("What it would cost never to move, and to take the best layout for each period alone."), true
	case study.Existing != nil:
		return text.T("To set two saved plans against each other, choose one under Compare with."), false
	}
	return text.T("Enter today's layout to see the saving against it."), false
}
