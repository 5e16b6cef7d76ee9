package layout

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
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
	closenessTable       *table
	saving               *saving
	weight               *entry.Form[model.Layout]
	periods              *fyne.Container
	curve                *curve
	tabs                 []analysisTab
}

// analysisTab is shown for the studies that it applies to. Filling it never starts the solver.
type analysisTab struct {
	item    *container.TabItem
	applies func(*model.Layout) bool
	fill    func()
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
	named := func(row []figures.Value) bool {
		return slices.ContainsFunc(row, func(cell figures.Value) bool { return cell.Text != "" && cell.Text == p.selectedName() })
	}
	a.flowTable = newTable(text.T("The flows will be listed here, the costliest first."), func(row int) { a.chooseFlow(a.flows[row]) }, named)
	a.moveTable = newTable(text.T("Nothing moves."), func(row int) {
		move := p.shown().result.MoveAt(row)
		p.Locate(model.Problem{Period: move.Period, Name: move.To.Name})
	}, named)
	a.closenessTable = newTable(text.T("Each rating of the closeness chart will show here as met or not."), func(row int) {
		cells, editor := a.closenessTable.Row(row), p.editor(p.shown())
		p.choose(editor.Find(cells[0].Text), editor.Find(cells[1].Text))
	}, named)
	a.comparisonTable = newTable(text.T("Solve first; then see what else would be possible."), nil, nil)
	a.compare = widget.NewButton(text.T("Work out the alternatives"), p.compare)
	a.saving, a.weight = newSaving(p), entry.NewForm(p.ctx, model.StudyLayout, edit.LayoutOf)
	beside := func(table *table, side ...fyne.CanvasObject) fyne.CanvasObject {
		return ui.Docked(nil, nil, nil, ui.FixedWidth(230, ui.Scrolling(side...)), table.Viewport)
	}
	a.curve = newCurve(p)
	a.periods = container.NewGridWithRows(1, a.costs, a.moveTable.Viewport)
	today, always := func(l *model.Layout) bool { return l.Existing != nil }, func(*model.Layout) bool { return true }
	a.tabs = []analysisTab{
		{container.NewTabItem(text.T("Saving"), a.saving.object), today, func() { a.saving.refresh(p) }},
		{container.NewTabItem(text.T("Fewer moves"), a.curve.object), today, a.curve.refresh},
		{container.NewTabItem(text.T("Costliest flows"), container.NewGridWithColumns(2, a.intensity, a.flowTable.Viewport)), always, a.showFlows},
		{container.NewTabItem(text.T("Moves"), a.periods), func(l *model.Layout) bool { return today(l) || l.PeriodCount() > 1 }, a.showMoves},
		{container.NewTabItem(text.T("Closeness"), beside(a.closenessTable, a.weight.Stacked(entry.ClosenessField()))), func(l *model.Layout) bool { return len(l.Relations) > 0 }, a.showCloseness},
		{container.NewTabItem(text.T("Comparisons"), beside(a.comparisonTable, a.compare, a.explanation)), always, a.showComparisons},
	}
	a.object = container.NewAppTabs()
	a.object.OnSelected = func(*container.TabItem) { a.refresh() }
	return a
}

func (a *analysis) intensityChart() canvas.Intensity {
	return canvas.Intensity{Frame: a.intensity.View().Frame, Flows: a.flows}
}

func (a *analysis) costChart() canvas.Costs {
	return canvas.Costs{Frame: a.costs.View().Frame, Periods: a.page.shown().verdict.Layout.Periods, Names: a.page.shown().study.PeriodNames}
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
			text.T("%s over %s m", text.Number(flow.Amount), text.Number(flow.Distance)))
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
	a.moveTable.Refresh()
	a.closenessTable.Refresh()
}

// refresh lists the tabs that apply, and fills the one in front.
func (a *analysis) refresh() {
	var items []*container.TabItem
	for _, tab := range a.tabs {
		if tab.applies(edit.LayoutOf(a.page.ctx.Doc.Project())) {
			items = append(items, tab.item)
		}
	}
	if front := a.object.Selected(); !slices.Equal(items, a.object.Items) {
		a.object.SetItems(items)
		a.object.SelectIndex(max(0, slices.Index(items, front)))
	}
	for _, tab := range a.tabs {
		if tab.item == a.object.Selected() {
			tab.fill()
		}
	}
	a.redraw()
}

func (a *analysis) showFlows() {
	a.flows = a.page.shown().arrangement.Flows(a.page.player.Period())
	a.flowTable.set(a.page.shown().result.Flows(a.flows))
}

func (a *analysis) showMoves() {
	shown := a.page.shown()
	if several := shown.study.PeriodCount() > 1; several != a.costs.Visible() {
		ui.SetVisible(a.costs, several)
		a.periods.Refresh()
	}
	a.moveTable.set(shown.result.Moves())
}

func (a *analysis) showCloseness() {
	a.weight.Refresh(nil)
	a.closenessTable.set(a.page.shown().result.Closeness())
}

func (a *analysis) showComparisons() {
	var further []model.Comparison
	p, shown := a.page, a.page.shown()
	if p.other != nil && !p.besideToday {
		further = append(further, model.Comparison{Name: p.other.title, Objective: p.other.verdict.Objective})
	}
	if a.comparisonTable.set(figures.Table{}); p.hasPlan() {
		a.comparisonTable.set(shown.result.Comparisons(further...))
	}
	explanation, possible := alternatives(shown.study)
	if ui.SetLabel(a.explanation, explanation); a.compare.Visible() != possible {
		ui.SetVisible(a.compare, possible)
		a.object.Selected().Content.Refresh()
	}
	ui.SetEnabled(a.compare, possible && p.hasPlan())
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
