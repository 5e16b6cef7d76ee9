// Package flows is the page for what is carried between departments: as a from-to chart, as a list, or as the
// routings of products. It also holds the closeness chart.
package flows

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The tabs.
const (
	chartTab = iota
	listTab
	routingTab
	closenessTab
)

type page struct {
	ctx                       *ui.Context
	chart                     *chart
	closeness                 *triangle
	list                      *entry.Table[model.Flow]
	routings                  *entry.Table[model.Routing]
	grids                     []*grid.Grid
	tabs                      *container.AppTabs
	periods                   *entry.Form[model.Layout]
	period                    *ui.Choice
	periodBox                 *fyne.Container
	forPeriods, names, weight *fyne.Container
	rowTools                  []fyne.CanvasObject

	working, empty, content *fyne.Container
}

// New returns the page.
func New(ctx *ui.Context) ui.Page {
	p := &page{ctx: ctx, chart: &chart{ctx: ctx}, closeness: &triangle{ctx: ctx}, periods: entry.NewForm(ctx, model.StudyLayout, edit.LayoutOf)}
	if slices.ContainsFunc(edit.LayoutOf(ctx.Doc.Project()).AllFlows(), func(f model.Flow) bool { return len(f.Amount) > 1 }) {
		p.chart.period = 1 // one period's numbers are easier to read than lists of them
	}
	p.chart.read()
	p.closeness.read()
	p.list, p.routings = entry.NewVaryingTable(ctx, edit.Flows, flowColumns), entry.NewVaryingTable(ctx, edit.Routings, routingColumns)
	p.list.Grid.Prompt = text.T("Type a flow here, or paste rows from Excel")
	p.routings.Grid.Prompt = text.T("Type a product, its quantity and its way through the departments")
	p.grids = []*grid.Grid{grid.New(p.chart), p.list.Grid, p.routings.Grid, grid.New(p.closeness)}
	p.tabs = container.NewAppTabs(container.NewTabItem(text.T("From-to chart"), p.grids[chartTab]),
		container.NewTabItem(text.T("List"), p.grids[listTab]), container.NewTabItem(text.T("Routings"), p.grids[routingTab]),
		container.NewTabItem(text.T("Closeness"), p.grids[closenessTab]))
	p.tabs.OnSelected = func(*container.TabItem) { p.Refresh() }
	p.period = ui.NewChoice(nil, func(i int) {
		p.chart.period = i
		p.Refresh()
	})
	p.periodBox = ui.FixedWidth(130, p.period)
	p.grids[chartTab].Select(grid.Position{Column: 1})
	p.grids[closenessTab].Select(p.closeness.locate(-1))
	p.names, p.weight = p.periods.Inline(fields.Layout.Of("period_names")), p.periods.Inline(entry.ClosenessField())
	p.forPeriods = container.NewHBox(p.periods.Inline(entry.PeriodsField()), p.names, p.periodBox)
	tools := entry.TableBar(text.T("Add row"), func() *grid.Grid { return p.grids[p.tabs.SelectedIndex()] })
	p.rowTools = tools[:2:2]
	toolbar := ui.Toolbar(append(tools, widget.NewSeparator(), p.forPeriods, p.weight),
		entry.ImportButton(ctx, importers.Flows, text.T("Read flows, routings or a closeness chart from Excel or CSV")),
		ui.NewLabelledTool(ui.Icon("layout"), text.T("Go to layout"), text.T("Solve, and see the layout"), func() { ctx.GoTo(ui.PageLayout) }))
	p.working = ui.Frame(toolbar, p.tabs, nil, nil)
	p.empty = ui.Empty(ui.Icon("flows"), text.T("No departments yet"), text.T("Flows run between departments and doors. List the departments first, or import a from-to chart."),
		ui.Primary(text.T("List departments"), nil, func() { ctx.GoTo(ui.PageDepartments) }), entry.ImportInstead(ctx, importers.Flows))
	p.content = container.NewStack(p.working, p.empty)
	return p
}

func (p *page) Content() fyne.CanvasObject { return p.content }
func (p *page) Shortcuts() []ui.Shortcut   { return entry.TableKeys() }
func (p *page) Leave()                     { entry.Commit(p.ctx) }

func (p *page) Refresh() {
	l := edit.LayoutOf(p.ctx.Doc.Project())
	blank := len(l.Departments)+len(l.Flows)+len(l.Routings) == 0
	ui.SetVisible(p.empty, blank)
	ui.SetVisible(p.working, !blank)
	if p.chart.read() {
		p.grids[chartTab].Reload()
	}
	if p.closeness.read() {
		p.grids[closenessTab].Reload()
	}
	p.list.Refresh()
	p.routings.Refresh()
	p.periods.Refresh(nil)
	titles := []string{text.T("All periods")}
	for period := range min(l.PeriodCount(), model.MaxLayoutPeriods) {
		titles = append(titles, l.PeriodName(period+1))
	}
	p.period.SetChoices(titles, p.chart.period)
	onChart, onCloseness := p.tabs.SelectedIndex() == chartTab, p.tabs.SelectedIndex() == closenessTab
	ui.SetVisible(p.weight, onCloseness)
	ui.SetVisible(p.forPeriods, !onCloseness)
	ui.SetVisible(p.names, l.PeriodCount() > 1)
	ui.SetVisible(p.periodBox, onChart && l.PeriodCount() > 1)
	for _, tool := range p.rowTools {
		if button, ok := tool.(fyne.Disableable); ok {
			ui.SetEnabled(button, !onChart && !onCloseness)
		}
	}
	p.working.Refresh()
	if !blank {
		entry.OfferKeys(p.ctx, p.grids[p.tabs.SelectedIndex()])
	}
}

func (p *page) Locate(problem model.Problem) {
	if problem.Part == model.PartRelation {
		p.tabs.SelectIndex(closenessTab)
		p.grids[closenessTab].Select(p.closeness.locate(problem.Index))
		return
	}
	if problem.Part == model.PartRouting {
		p.tabs.SelectIndex(routingTab)
		p.routings.Locate(problem)
		return
	}
	p.tabs.SelectIndex(listTab)
	p.list.Locate(problem)
}

// ends lists what a flow can run between: departments, then doors.
func ends(p *model.Project) []string {
	return fields.Stop.Options(fields.Env{Project: p})
}
