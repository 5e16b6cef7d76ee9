package orders

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// resourceTab lists the crews, cranes and rigs, and beside them the changes of the selected one's capacity.
type resourceTab struct {
	ctx       *ui.Context
	content   fyne.CanvasObject
	resources *entry.Table[model.Resource]
	changes   *entry.Table[model.CapacityChange]
	title     *widget.Label
	right     *fyne.Container
}

func newResourceTab(ctx *ui.Context) *resourceTab {
	r := &resourceTab{ctx: ctx, title: &widget.Label{TextStyle: fyne.TextStyle{Bold: true}, Truncation: fyne.TextTruncateEllipsis}}
	r.resources = entry.NewTable(ctx, edit.Resources, entry.Listed(fields.Resources))
	r.changes = entry.NewTable(ctx, edit.CapacityChanges(r.selected), entry.Listed(fields.Changes))
	r.resources.Grid.Prompt, r.changes.Grid.Prompt = text.T("Such as Fitters"), text.T("Such as a holiday")
	r.resources.Grid.Compact, r.changes.Grid.Compact = true, true
	r.resources.Grid.OnSelect = func(grid.Position) { r.refresh() }
	r.right = ui.Docked(r.title, nil, nil, nil, r.changes.Grid)
	left := ui.Docked(widget.NewLabelWithStyle(text.T("What is scarce"), fyne.TextAlignLeading, r.title.TextStyle), nil, nil, nil, r.resources.Grid)
	about := ui.Note(text.T("Each resource gets a column in the Orders table and a line on the Products page, for how many of it are needed."))
	r.content = ui.Inset(4, 8, ui.Docked(about, nil, nil, nil, container.NewGridWithColumns(2, left, r.right)))
	return r
}

// selected returns the resource of the active row, or a blank one.
func (r *resourceTab) selected(p *model.Project) *model.Resource {
	if all, row := edit.AssemblyOf(p).Resources, r.resources.Grid.Active().Row; row < len(all) {
		return &all[row]
	}
	return &model.Resource{}
}

func (r *resourceTab) refresh() {
	r.resources.Refresh()
	r.changes.Reload()
	ui.SetLabel(r.title, text.T("When “%s” has another capacity", r.selected(r.ctx.Doc.Project()).Name))
	ui.SetVisible(r.right, r.resources.Grid.Active().Row < r.resources.Rows())
}

// grid returns the table that has the keyboard, or else that of the resources.
func (r *resourceTab) grid() *grid.Grid {
	if r.ctx.Window.Canvas().Focused() == r.changes.Grid {
		return r.changes.Grid
	}
	return r.resources.Grid
}
