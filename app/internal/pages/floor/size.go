package floor

import (
	"math"

	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The hall that a new floor starts from, in metres.
const firstWidth, firstHeight = 60, 30

const (
	painted = iota
	plain
	unlimited
)

func (p *page) askForNewFloor() {
	f := p.floor()
	extent, bounded := f.Extent()
	if !bounded {
		extent = model.Rect{W: firstWidth, H: firstHeight}
	}
	kind, cellSize := painted, f.Scale()
	var width, height, cell *ui.Entry
	q := entry.NewQuestion(p.ctx)
	q.Add(text.T("Kind"), ui.NewChoice([]string{text.T("Cells to paint"), text.T("A plain rectangle (layouts only)"), text.T("No limits (layouts only)")}, func(i int) {
		kind = i
		ui.SetEnabled(width, kind != unlimited)
		ui.SetEnabled(height, kind != unlimited)
		ui.SetEnabled(cell, kind == painted)
	}))
	width = entry.Ask(q, text.T("Hall length in metres"), entry.Length, &extent.W)
	height = entry.Ask(q, text.T("Hall width in metres"), entry.Length, &extent.H)
	cell = entry.Ask(q, text.T("Cell size in metres"), entry.Length, &cellSize)
	q.Show(text.T("New floor"), text.T("Create"), text.T("The floor and the products are drawn in square cells. 1 m suits most halls."), func() error {
		defer p.editor.View.Fit()
		return p.ctx.Doc.TryEdit(text.T("New floor"), func(project *model.Project) error {
			switch kind {
			case painted:
				return edit.NewFloor(project, extent.W, extent.H, cellSize)
			case plain:
				edit.PlainFloor(project, extent.W, extent.H)
			default:
				edit.UnlimitedFloor(project)
			}
			return nil
		})
	})
}

func (p *page) askForSize() {
	extent, _ := p.floor().Extent()
	q := entry.NewQuestion(p.ctx)
	if len(p.floor().Rows) == 0 {
		entry.Ask(q, text.T("Hall length in metres"), entry.Length, &extent.W)
		entry.Ask(q, text.T("Hall width in metres"), entry.Length, &extent.H)
		q.Show(text.T("Resize the floor"), text.T("Resize"), text.T("The top left corner stays where it is."), func() error {
			p.ctx.Doc.Edit(text.T("Resize floor"), func(project *model.Project) { edit.PlainFloor(project, extent.W, extent.H) })
			return nil
		})
		return
	}
	var m edit.Margins
	margin := fields.Metres(-model.MaxSide, model.MaxSide, math.Round)
	entry.Ask(q, text.T("Add on the left"), margin, &m.Left)
	entry.Ask(q, text.T("Add on the right"), margin, &m.Right)
	entry.Ask(q, text.T("Add at the top"), margin, &m.Top)
	entry.Ask(q, text.T("Add at the bottom"), margin, &m.Bottom)
	note := text.T("In metres; a negative length cuts off. The floor is now %s × %s m. Zones, doors, closures and plans keep their places in the hall.",
		text.Number(extent.W), text.Number(extent.H))
	q.Show(text.T("Resize the floor"), text.T("Resize"), note, func() error {
		defer p.editor.View.Fit()
		return p.ctx.Doc.TryEdit(text.T("Resize floor"), func(project *model.Project) error { return edit.Resize(project, m) })
	})
}

func (p *page) askForCellSize() {
	cellSize := p.floor().Scale()
	q := entry.NewQuestion(p.ctx)
	entry.Ask(q, text.T("Cell size in metres"), entry.Length, &cellSize)
	keep := &widget.Check{Text: text.T("Keep all sizes in metres"), Checked: true}
	q.Add("", keep)
	note := text.T("With the tick, the floor and the products are redrawn on the new cells. Without it they keep their cells, and so change their size.")
	q.Show(text.T("Cell size"), text.T("Change"), note, func() error {
		return p.ctx.Doc.TryEdit(text.T("Change cell size"), func(project *model.Project) error {
			if keep.Checked {
				return edit.Regrid(project, cellSize)
			}
			edit.SetCellSize(project, cellSize)
			return nil
		})
	})
}
