// Package departments is the page that lists the departments and machines of a layout, with the rules for them.
package departments

import (
	"slices"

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
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

type page struct {
	ctx         *ui.Context
	departments *entry.Table[model.Department]
	separations *entry.Table[model.Separation]
	rules       *entry.Form[model.Layout]
	figures     *ui.Figures
	tabs        *container.AppTabs
	banner      *ui.Banner

	working, empty, content *fyne.Container
}

// New returns the page.
func New(ctx *ui.Context) ui.Page {
	p := &page{ctx: ctx, figures: ui.NewFigures(), banner: ui.NewBanner(), rules: entry.NewForm(ctx, model.StudyLayout, edit.LayoutOf)}
	p.departments, p.separations = entry.NewVaryingTable(ctx, edit.Departments, columns), entry.NewTable(ctx, edit.Separations, entry.Listed(fields.Separations))
	p.departments.Grid.Prompt = text.T("Type a department or machine here, or paste rows from Excel")
	p.separations.Grid.Prompt = text.T("Name two departments that must be kept apart")
	p.tabs = container.NewAppTabs(container.NewTabItem(text.T("Departments"), p.departments.Grid), container.NewTabItem(text.T("Keep apart"), p.separations.Grid))
	toolbar := ui.Toolbar(append(entry.TableBar(text.T("Add row"), p.grid), p.departments.ColumnsButton()),
		entry.ImportButton(ctx, importers.Departments, text.T("Read departments from Excel or CSV")),
		ui.NewLabelledTool(ui.Icon("flows"), text.T("Go to flows"), text.T("Say what is carried between the departments"), func() { ctx.GoTo(ui.PageFlows) }))
	side := ui.SidePanel(ui.Section(text.T("Space"), p.figures), ui.Section(text.T("Rules for the layout"), p.rules.Add(entry.RuleFields()...)))
	p.working = ui.Frame(toolbar, ui.Docked(p.banner, nil, nil, nil, p.tabs), side, nil)
	p.empty = ui.Empty(ui.Icon("departments"), text.T("List your departments"),
		text.T("Give each department its area, or each machine its width and depth. Hallplan arranges them so that material travels least."),
		ui.Primary(text.T("Add a department"), nil, func() { p.departments.Grid.AddRows(1) }),
		widget.NewButton(text.T("Paste from Excel"), p.departments.Grid.Paste), entry.ImportInstead(ctx, importers.Departments))
	p.content = container.NewStack(p.working, p.empty)
	return p
}

func (p *page) Content() fyne.CanvasObject { return p.content }
func (p *page) Shortcuts() []ui.Shortcut   { return entry.TableKeys() }
func (p *page) Leave()                     { entry.Commit(p.ctx) }

func (p *page) Refresh() {
	project := p.ctx.Doc.Project().ForLayout()
	l := edit.LayoutOf(project)
	blank := len(l.Departments)+len(l.Separations) == 0
	ui.SetVisible(p.empty, blank)
	ui.SetVisible(p.working, !blank)
	p.departments.Refresh()
	p.separations.Refresh()
	p.banner.SetText(p.rules.Refresh(entry.ProblemsOf(p.ctx, model.PartLayout, -1)))
	p.figures.Set(space(&project.Floor, l)...)
	p.working.Refresh()
	if !blank {
		entry.OfferKeys(p.ctx, p.grid())
	}
}

// grid returns the table in view.
func (p *page) grid() *grid.Grid {
	return []*grid.Grid{p.departments.Grid, p.separations.Grid}[p.tabs.SelectedIndex()]
}

func (p *page) Locate(problem model.Problem) {
	switch problem.Part {
	case model.PartDepartment:
		p.tabs.SelectIndex(0)
		p.departments.Locate(problem)
	case model.PartSeparation:
		p.tabs.SelectIndex(1)
		p.separations.Locate(problem)
	default:
		if !p.rules.Focus(problem.Key) { // the other choices stand beside the layout itself
			p.ctx.GoTo(ui.PageLayout)
		}
	}
}

// space sets what the departments need against what the floor has.
func space(floor *model.Floor, l *model.Layout) []ui.Figure {
	needed := lists.SumOf(l.Departments, func(d model.Department) float64 { return d.Size() })
	figures := []ui.Figure{{Name: text.T("Departments need"), Value: text.T("%s m²", text.Number(needed))}}
	extent, bounded := floor.Extent()
	free := extent.W * extent.H
	if len(floor.Rows) > 0 {
		free = fields.FreeArea(floor)
	}
	if !bounded {
		return append(figures, ui.Figure{Name: text.T("Free floor"), Value: text.T("no limits")})
	}
	spare := ui.Figure{Name: text.T("To spare"), Value: text.T("%s m²", text.Number(free-needed))}
	if needed > free*(1+1e-9) {
		spare = ui.Figure{Name: text.T("Lacking"), Value: text.T("%s m²", text.Number(needed-free)), Colour: theme.ColorNameError}
	}
	return append(figures, ui.Figure{Name: text.T("Free floor"), Value: text.T("%s m²", text.Number(free))}, spare)
}

func columns(project *model.Project) []fields.Binding[model.Department] {
	all, list := edit.LayoutOf(project).Departments, entry.Listed(fields.Departments)
	machines := len(all) > 0 && !slices.ContainsFunc(all, func(d model.Department) bool { return d.Width == 0 })
	for i, c := range list {
		switch c.Key {
		case "area":
			list[i] = entry.Amended(c, func(env fields.Env, d *model.Department, cell *fields.Cell) {
				cell.Hint = fields.Quantity.Show(env, d.Size()).String()
			})
		case "max_aspect", "min_side": // machines have no shape to limit, and leave room for their clearance
			list[i].Rare = machines
		}
	}
	return list
}
