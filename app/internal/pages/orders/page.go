// Package orders is the page that lists what is to be built, with the resources, the calendar and the rules for all orders.
package orders

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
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
	ordersTab = iota
	resourcesTab
)

type page struct {
	ctx       *ui.Context
	table     *entry.Table[model.Order]
	finder    entry.Finder
	resources *resourceTab
	rules     *entry.Form[model.Assembly]
	tabs      *container.AppTabs
	calendar  *widget.Label
	banner    *ui.Banner

	empty, side, content *fyne.Container
}

// New returns the page.
func New(ctx *ui.Context) ui.Page {
	p := &page{ctx: ctx, calendar: ui.Note(""), banner: ui.NewBanner(), table: entry.NewVaryingTable(ctx, edit.Orders, columns), resources: newResourceTab(ctx)}
	p.table.Grid.Prompt = text.T("Type an order here, or paste rows from Excel")
	p.table.Done = func(o *order) bool { return !o.Open() }
	actions := p.table.Grid.MoreActions
	p.table.Grid.MoreActions = func() []*fyne.MenuItem { return append(actions(), p.ownColumnActions()...) }
	p.finder = p.table.NewFinder(p.table.ColumnsButton(ui.Action{Label: text.T("Add a column of your own…"), Do: func() { p.askForColumn("") }}))
	p.rules = entry.NewForm(ctx, model.StudyAssembly, edit.AssemblyOf)
	p.empty = ui.Empty(ui.Icon("orders"), text.T("No orders yet"), text.T("An order has a length, a width and a duration, or builds a product that you have drawn."),
		ui.Primary(text.T("Add an order"), nil, func() { p.table.Grid.AddRows(1) }),
		widget.NewButton(text.T("Paste from Excel"), p.table.Grid.Paste), entry.ImportInstead(ctx, importers.Orders))
	p.tabs = container.NewAppTabs(container.NewTabItem(text.T("Orders"), ui.Docked(p.finder.Content, nil, nil, nil, p.table.Grid)),
		container.NewTabItem(text.T("Crews and equipment"), p.resources.content))
	p.tabs.OnSelected = func(*container.TabItem) {
		p.Leave()
		p.grid().Focus()
	}
	tools := append(entry.TableBar(text.T("Add row"), p.grid), widget.NewSeparator(),
		ui.NewLabelledTool(theme.ListIcon(), text.T("Add many…"), text.T("Add a series of orders with evenly spaced dates"), p.askForSeries))
	toolbar := ui.Toolbar(tools, entry.ImportButton(ctx, importers.Orders, text.T("Read orders from Excel or CSV")),
		ui.NewLabelledTool(ui.Icon("plan"), text.T("Go to plan"), text.T("Solve, and watch the plan"), func() { ctx.GoTo(ui.PagePlan) }))
	p.side = ui.SidePanel(
		ui.Section(text.T("Calendar"), p.calendar, widget.NewButton(text.T("Edit calendar…"), p.askForCalendar)),
		ui.Section(text.T("Rules for all orders"), p.rules.Add(ruleFields()...)),
	)
	p.content = ui.Frame(toolbar, ui.Docked(p.banner, nil, nil, nil, container.NewStack(p.tabs, p.empty)), p.side, nil)
	return p
}

func (p *page) Content() fyne.CanvasObject { return p.content }
func (p *page) Shortcuts() []ui.Shortcut   { return entry.TableKeys() }
func (p *page) Leave()                     { entry.Commit(p.ctx) }

// grid returns the table in view.
func (p *page) grid() *grid.Grid {
	if p.tabs.SelectedIndex() == resourcesTab {
		return p.resources.grid()
	}
	return p.table.Grid
}

func (p *page) Refresh() {
	project := p.ctx.Doc.Project()
	a := edit.AssemblyOf(project)
	blank := len(a.Products)+len(a.Orders)+len(a.Resources) == 0
	wasBlank, hadBanner := p.empty.Visible(), p.banner.Visible()
	ui.SetVisible(p.empty, blank)
	ui.SetVisible(p.tabs, !blank)
	p.table.Refresh()
	p.finder.Refresh()
	p.resources.refresh()
	unshown := p.rules.Refresh(entry.ProblemsOf(p.ctx, model.PartAssembly, -1))
	p.banner.SetText(cmp.Or(unshown, entry.First(entry.ProblemsOf(p.ctx, model.PartCalendar, -1))))
	ui.SetLabel(p.calendar, describeCalendar(project))
	if blank != wasBlank || hadBanner != p.banner.Visible() || p.tabs.SelectedIndex() == resourcesTab {
		p.content.Refresh()
	} else {
		p.side.Refresh() // the table has drawn itself, and the toolbar is slow to
	}
	if !blank {
		entry.OfferKeys(p.ctx, p.grid())
	}
}

func (p *page) Locate(problem model.Problem) {
	switch problem.Part {
	case model.PartCalendar:
		p.askForCalendar()
	case model.PartResource:
		p.tabs.SelectIndex(resourcesTab)
		p.resources.resources.Locate(problem)
	case model.PartOrder:
		p.tabs.SelectIndex(ordersTab)
		p.table.Locate(problem)
	default:
		p.rules.Focus(problem.Key)
	}
}

func ruleFields() []fields.Binding[model.Assembly] {
	list := entry.Listed(fields.Assembly)
	for i, f := range list {
		if f.Key == "hook_height" {
			list[i] = entry.OnlyIf(f, func(a *model.Assembly) bool { return a.WayToDoor || a.HookHeight != 0 })
		}
	}
	return list
}
