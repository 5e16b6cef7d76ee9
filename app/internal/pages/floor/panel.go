package floor

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

var inks = []struct {
	kind        byte
	name, about string
}{
	{model.Free, "Free", "Products and departments may stand here"},
	{model.Banned, "Banned", "Columns, machines, offices"},
	{model.Path, "Transport path", "Kept clear for transport"},
	{model.Outside, "Outside", "Not part of the building"},
}

// cellPanel is the side panel's first tab: the kinds of cell, the floor's size and the scan.
type cellPanel struct {
	page              *page
	content           fyne.CanvasObject
	inks              []*ui.Tile
	figures           *ui.Figures
	resize, cellSize  *widget.Button
	noScan, scanTools *fyne.Container
}

func newCellPanel(p *page) *cellPanel {
	c := &cellPanel{page: p, figures: ui.NewFigures()}
	list := ui.Column(2)
	for i, ink := range inks {
		tile := entry.Swatch(ink.name, fmt.Sprint(i+1), func(palette *canvas.Palette) canvas.Paint { return palette.CellPaint(ink.kind) },
			func() { p.setInk(ink.kind) })
		tile.Tip = ink.about
		c.inks = append(c.inks, tile)
		list.Add(tile)
	}
	c.resize, c.cellSize = widget.NewButton("Resize…", p.askForSize), widget.NewButton("Cell size…", p.askForCellSize)
	c.noScan = container.NewStack(widget.NewButtonWithIcon("Trace a scan…", theme.FileImageIcon(), p.chooseScan))
	show := ui.NewCheck("Show the scan", func(on bool) { p.editor.Do(func() { p.hideScan = !on }) })
	show.SetValue(true)
	c.scanTools = ui.Column(4, show, container.NewGridWithColumns(3,
		widget.NewButton("Scale", func() { p.useScanTool(&scaleScan{page: p}) }),
		widget.NewButton("Move", func() { p.useScanTool(&moveScan{page: p}) }),
		widget.NewButton("Remove", func() {
			p.ctx.Doc.Edit("Remove scan", func(project *model.Project) { project.Floor.Backdrop = nil })
		})))
	c.content = ui.Scrolling(
		ui.Section("Paint with", list),
		ui.Section("Size", c.figures, container.NewGridWithColumns(2, c.resize, c.cellSize)),
		ui.Section("Scanned plan", container.NewStack(c.noScan, c.scanTools)),
	)
	return c
}

func (c *cellPanel) refresh() {
	f := c.page.floor()
	for i, tile := range c.inks {
		tile.SetActive(inks[i].kind == c.page.ink)
	}
	extent, bounded := f.Extent()
	painted := len(f.Rows) > 0
	figures := []ui.Figure{{Name: "Hall", Value: "no limits"}}
	if bounded {
		figures[0].Value = fmt.Sprintf("%s × %s m", canvas.Number(extent.W), canvas.Number(extent.H))
	}
	if painted {
		free, _ := entry.FreeArea(f)
		figures = append(figures,
			ui.Figure{Name: "Cell size", Value: entry.Format(f.Scale()) + " m"},
			ui.Figure{Name: "Free floor", Value: canvas.Number(free) + " m²"})
	}
	c.figures.Set(figures...)
	ui.SetEnabled(c.resize, bounded)
	ui.SetEnabled(c.cellSize, painted)
	ui.SetVisible(c.noScan, f.Backdrop == nil)
	ui.SetVisible(c.scanTools, f.Backdrop != nil)
}
