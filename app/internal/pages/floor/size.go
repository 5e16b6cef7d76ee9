package floor

import (
	"errors"
	"fmt"
	"math"

	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

// The hall that a new floor starts from, in metres.
const firstWidth, firstHeight = 60, 30

const (
	painted = iota
	plain
	unlimited
)

var length = entry.Codec[float64]{Show: entry.Amount.Show, Read: func(in entry.Input) (float64, error) {
	metres, err := in.Number()
	if err == nil && metres < 0.01 {
		err = errors.New("it must be at least 0.01 m")
	}
	return metres, err
}}

func (p *page) askForNewFloor() {
	f := p.floor()
	extent, bounded := f.Extent()
	if !bounded {
		extent = model.Rect{W: firstWidth, H: firstHeight}
	}
	kind, cellSize := painted, f.Scale()
	var width, height, cell *ui.Entry
	q := entry.NewQuestion(p.ctx)
	q.Add("Kind", ui.NewChoice([]string{"Cells to paint", "A plain rectangle (layouts only)", "No limits (layouts only)"}, func(i int) {
		kind = i
		ui.SetEnabled(width, kind != unlimited)
		ui.SetEnabled(height, kind != unlimited)
		ui.SetEnabled(cell, kind == painted)
	}))
	width = entry.Ask(q, "Hall length in metres", length, &extent.W)
	height = entry.Ask(q, "Hall width in metres", length, &extent.H)
	cell = entry.Ask(q, "Cell size in metres", length, &cellSize)
	q.Show("New floor", "Create", "The floor and the products are drawn in square cells. 1 m suits most halls.", func() error {
		defer p.editor.View.Fit()
		return p.ctx.Doc.TryEdit("New floor", func(project *model.Project) error {
			f := &project.Floor
			switch kind {
			case painted:
				return edit.NewFloor(project, extent.W, extent.H, cellSize)
			case plain:
				f.Rows, f.Width, f.Height = nil, extent.W, extent.H
			default:
				*f = model.Floor{CellSize: f.CellSize, Doors: f.Doors, Zones: f.Zones}
			}
			return nil
		})
	})
}

func (p *page) askForSize() {
	extent, _ := p.floor().Extent()
	q := entry.NewQuestion(p.ctx)
	if len(p.floor().Rows) == 0 {
		entry.Ask(q, "Hall length in metres", length, &extent.W)
		entry.Ask(q, "Hall width in metres", length, &extent.H)
		q.Show("Resize the floor", "Resize", "The top left corner stays where it is.", func() error {
			p.ctx.Doc.Edit("Resize floor", func(project *model.Project) { project.Floor.Width, project.Floor.Height = extent.W, extent.H })
			return nil
		})
		return
	}
	var m edit.Margins
	margin := entry.Metres(-model.MaxSide, model.MaxSide, math.Round)
	entry.Ask(q, "Add on the left", margin, &m.Left)
	entry.Ask(q, "Add on the right", margin, &m.Right)
	entry.Ask(q, "Add at the top", margin, &m.Top)
	entry.Ask(q, "Add at the bottom", margin, &m.Bottom)
	note := fmt.Sprintf("In metres; a negative length cuts off. The floor is now %s × %s m. Zones, doors, closures and plans keep their places in the hall.",
		canvas.Number(extent.W), canvas.Number(extent.H))
	q.Show("Resize the floor", "Resize", note, func() error {
		defer p.editor.View.Fit()
		return p.ctx.Doc.TryEdit("Resize floor", func(project *model.Project) error { return edit.Resize(project, m) })
	})
}

func (p *page) askForCellSize() {
	cellSize := p.floor().Scale()
	q := entry.NewQuestion(p.ctx)
	entry.Ask(q, "Cell size in metres", length, &cellSize)
	keep := &widget.Check{Text: "Keep all sizes in metres", Checked: true}
	q.Add("", keep)
	note := "With the tick, the floor and the products are redrawn on the new cells. Without it they keep their cells, and so change their size."
	q.Show("Cell size", "Change", note, func() error {
		return p.ctx.Doc.TryEdit("Change cell size", func(project *model.Project) error {
			if keep.Checked {
				return edit.Regrid(project, cellSize)
			}
			if scan := project.Floor.Backdrop; scan != nil {
				scan.Rect = scaled(scan.Rect, cellSize/project.Floor.Scale())
			}
			project.Floor.CellSize = cellSize
			return nil
		})
	})
}

func scaled(r model.Rect, factor float64) model.Rect {
	return model.Rect{X: r.X * factor, Y: r.Y * factor, W: r.W * factor, H: r.H * factor}
}
