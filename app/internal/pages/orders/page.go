// Package orders is the page that lists what is to be built, with the calendar and the rules for all orders.
package orders

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
)

type page struct {
	ctx      *ui.Context
	table    *entry.Table[model.Order]
	rules    *entry.Form[model.Assembly]
	calendar *widget.Label
	banner   *ui.Banner
	empty    *fyne.Container
	content  *fyne.Container
}

// New returns the page.
func New(ctx *ui.Context) ui.Page {
	p := &page{ctx: ctx, calendar: ui.Note(""), banner: ui.NewBanner()}
	p.table = entry.NewTable(ctx, p.rows())
	p.table.Grid.Prompt = "Type an order here, or paste rows from Excel"
	p.rules = entry.NewForm(ctx, model.StudyAssembly, entry.AssemblyOf)
	p.empty = ui.Empty(ui.Icon("orders"), "No orders yet", "An order builds one product. Draw a product first, or import a list of orders.",
		ui.Primary("Draw a product", nil, func() { ctx.GoTo(ui.PageProducts) }), entry.ImportInstead(ctx, importers.Orders))
	tools := append(entry.TableBar("Add order", func() *grid.Grid { return p.table.Grid }), widget.NewSeparator(),
		ui.NewLabelledTool(theme.ListIcon(), "Add many…", "Add a series of orders with evenly spaced dates", p.askForSeries))
	toolbar := ui.Toolbar(tools, entry.ImportButton(ctx, importers.Orders, "Read orders from Excel or CSV"),
		ui.NewLabelledTool(ui.Icon("plan"), "Go to plan", "Solve, and watch the plan", func() { ctx.GoTo(ui.PagePlan) }))
	side := ui.SidePanel(
		ui.Section("Calendar", p.calendar, widget.NewButton("Edit calendar…", p.askForCalendar)),
		ui.Section("Rules for all orders", p.rules.Add(ruleFields()...)),
	)
	p.content = ui.Frame(toolbar, ui.Docked(p.banner, nil, nil, nil, container.NewStack(p.table.Grid, p.empty)), side, nil)
	return p
}

func (p *page) Content() fyne.CanvasObject { return p.content }
func (p *page) Shortcuts() []ui.Shortcut   { return entry.TableKeys() }
func (p *page) Leave()                     { entry.Commit(p.ctx) }

func (p *page) Refresh() {
	project := p.ctx.Doc.Project()
	a := entry.AssemblyOf(project)
	blank := len(a.Products) == 0 && len(a.Orders) == 0
	ui.SetVisible(p.empty, blank)
	ui.SetVisible(p.table.Grid, !blank)
	p.table.Refresh()
	unshown := p.rules.Refresh(entry.ProblemsOf(p.ctx, model.PartAssembly, -1))
	p.banner.SetText(cmp.Or(unshown, entry.First(entry.ProblemsOf(p.ctx, model.PartCalendar, -1))))
	ui.SetLabel(p.calendar, describeCalendar(project))
	p.content.Refresh()
	if !blank {
		entry.OfferKeys(p.ctx, p.table.Grid)
	}
}

func (p *page) Locate(problem model.Problem) {
	if problem.Part == model.PartCalendar {
		p.askForCalendar()
	} else if !p.table.Locate(problem) {
		p.rules.Focus(problem.Key)
	}
}

func (p *page) productNames() []string { return entry.ProductNames(p.ctx.Doc.Project()) }

func ruleFields() []entry.Field[model.Assembly] {
	type rules = model.Assembly
	return []entry.Field[rules]{
		entry.Bind(entry.Label{Key: "today", Title: "Start no earlier", Hint: "at once", Help: "Today: orders that have not started cannot start before it"},
			entry.Blank(entry.FirstPeriod), func(a *rules) *int { return &a.Today }),
		entry.Bind(entry.Label{Key: "horizon", Title: "Plan until", Hint: "no limit", Help: "The horizon: the last period or date that may be used"},
			entry.Blank(entry.LastPeriod), func(a *rules) *int { return &a.Horizon }),
		entry.OneOf(entry.Label{Key: "sequence", Title: "Sequence", Help: "Whether orders must start, or finish, in the order of this table"},
			[]entry.Option[model.Sequence]{
				{Title: "Any"}, {Value: model.SequenceStart, Title: "Start as listed"}, {Value: model.SequenceFinish, Title: "Finish as listed"},
			}, func(a *rules) *model.Sequence { return &a.Sequence }),
		entry.Bind(entry.Label{Key: "hard_due", Title: "Due dates must be met", Help: "Otherwise an order may be late."},
			entry.Flag, func(a *rules) *bool { return &a.HardDue }),
		entry.Bind(entry.Label{Key: "interruptions", Title: "Orders may pause", Help: "An order may wait in a step, on its spot, until there is room to grow."},
			entry.Flag, func(a *rules) *bool { return &a.Interruptions }),
		entry.Bind(entry.Label{Key: "way_out", Title: "Keep a way out", Help: "A finished product needs a free way, as wide as itself, to a path or door."},
			entry.Flag, func(a *rules) *bool { return &a.WayOut }),
	}
}
