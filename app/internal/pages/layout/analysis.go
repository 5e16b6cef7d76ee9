package layout

import (
	"fmt"
	"slices"
	"strconv"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/report"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/model"
)

// analysis is the charts and tables below the floor.
type analysis struct {
	page                 *page
	flows                []model.FlowFigure
	moves                []move
	intensity, costs     *viewport.Viewport
	flowTable, moveTable *table
	comparisonTable      *table
	compare              *widget.Button
	explanation          *widget.Label
	object               *container.AppTabs
	flowTab, periodTab   *container.TabItem
	comparisonTab        *container.TabItem
}

type move struct {
	period     int
	department string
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
	a.flowTable = newTable("The flows will be listed here, the costliest first.", func(row int) { a.chooseFlow(a.flows[row]) },
		textCell("From"), textCell("To"), number("Amount"), number("Metres"), number("Cost"))
	a.moveTable = newTable("Nothing moves from one period to the next.", func(row int) {
		chosen := a.moves[row]
		p.Locate(model.Problem{Period: chosen.period, Name: chosen.department})
	}, textCell("Period"), textCell("Department"), textCell("Change"), number("Cost"))
	a.comparisonTable = newTable("Solve first; then see what else would be possible.", nil, textCell("Alternative"), number("Cost"), number("Difference"), textCell("Note"))
	a.compare = widget.NewButton("Work out the alternatives", p.compare)
	a.flowTab = container.NewTabItem("Costliest flows", container.NewGridWithColumns(2, a.intensity, a.flowTable.Viewport))
	a.periodTab = container.NewTabItem("Periods and moves", container.NewGridWithColumns(2, a.costs, a.moveTable.Viewport))
	a.comparisonTab = container.NewTabItem("Comparisons",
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
		scene.Message(scene.Bounds(), "Each flow will show here by its amount and its distance.")
		return
	}
	chart := a.intensityChart()
	scene.Intensity(chart, a.page.selectedName())
	pointer, inside := a.intensity.Pointer()
	if flow, found := chart.FlowAt(pointer.Scene); found && inside {
		scene.Tooltip(pointer.Scene, flow.From+" to "+flow.To,
			fmt.Sprintf("%s over %s m costs %s", canvas.Number(flow.Amount), canvas.Number(flow.Distance), canvas.Number(flow.Cost)))
	}
}

func (a *analysis) drawCosts(scene *canvas.Scene, _ canvas.View) {
	chart := a.costChart()
	if scene.Background = scene.Palette.Panel; len(chart.Periods) == 0 {
		scene.Message(scene.Bounds(), "The cost of each period will show here.")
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
		a.flowTable.set(len(a.flows), func(row int) ([]string, bool) {
			flow := a.flows[row]
			return []string{flow.From, flow.To, canvas.Number(flow.Amount), canvas.Number(flow.Distance), canvas.Number(flow.Cost)},
				flow.From == a.page.selectedName() || flow.To == a.page.selectedName()
		})
	case a.periodTab:
		a.showMoves(shown)
	case a.comparisonTab:
		a.showComparisons(shown)
	}
	a.redraw()
}

func (a *analysis) showMoves(shown *subject) {
	a.moves = nil
	for i, cost := range shown.verdict.Layout.Periods {
		for _, name := range cost.Moved {
			a.moves = append(a.moves, move{i + 1, name})
		}
	}
	a.moveTable.set(len(a.moves), func(row int) ([]string, bool) {
		m := a.moves[row]
		cost := 0.0
		if d := shown.study.Department(m.department); d != nil {
			cost = d.MoveCost.In(m.period)
		}
		return []string{strconv.Itoa(m.period), m.department, shown.arrangement.Move(m.department, m.period), canvas.Number(cost)},
			m.period == a.page.player.Period()
	})
}

func (a *analysis) showComparisons(shown *subject) {
	var rows []model.Comparison
	if shown.plan != nil {
		rows = report.Comparisons(shown.plan, shown.verdict, a.page.today)
	}
	if other := a.page.other; other != nil && other.title != todayTitle.String() {
		rows = append(rows, model.Comparison{Name: other.title, Objective: other.verdict.Objective})
	}
	a.comparisonTable.set(len(rows), func(row int) ([]string, bool) {
		c := rows[row]
		return []string{c.Name, report.Cost(c, c.Objective), report.Difference(c.Objective, shown.verdict.Objective), c.Note}, row == 0
	})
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
		return "What 0, 10, 20 and 30 % of flexibility in the bays' widths would save.", true
	case study.Formation != nil && slices.ContainsFunc(study.Departments, func(d model.Department) bool { return d.Group != "" }):
		return "What your own grouping would cost.", true
	case study.Formation != nil:
		return "To compare with your own grouping, fill in the column Group today on the Departments page.", false
	case study.PeriodCount() > 1:
		return "What it would cost never to move, and to take the best layout for each period alone.", true
	case study.Existing != nil:
		return "To set two saved plans against each other, choose one under Compare with.", false
	}
	return "Enter today's layout to see the saving against it.", false
}

func textCell(title string) column { return column{title, canvas.Left} }

func number(title string) column { return column{title, canvas.Right} }
