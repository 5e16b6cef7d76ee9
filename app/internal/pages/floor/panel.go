package floor

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

var inks = []struct {
	kind        byte
	name, about text.Phrase
}{
	{model.Free, text.Later("Free"), text.Later("Products and departments may stand here")},
	{model.Banned, text.Later("Banned"), text.Later("Columns, machines, offices")},
	{model.Path, text.Later("Transport path"), text.Later("Kept clear for transport")},
	{model.Outside, text.Later("Outside"), text.Later("Not part of the building")},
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
		tile := entry.Swatch(ink.name.String(), fmt.Sprint(i+1), func(palette *canvas.Palette) canvas.Paint { return palette.CellPaint(ink.kind) },
			func() { p.setInk(ink.kind) })
		tile.Tip = ink.about.String()
		c.inks = append(c.inks, tile)
		list.Add(tile)
	}
	c.resize, c.cellSize = widget.NewButton(text.T("Resize…"), p.askForSize), widget.NewButton(text.T("Cell size…"), p.askForCellSize)
	c.noScan = container.NewStack(widget.NewButtonWithIcon(text.T("Trace a scan…"), theme.FileImageIcon(), p.chooseScan))
	show := ui.NewCheck(text.T("Show the scan"), func(on bool) { p.editor.Do(func() { p.hideScan = !on }) })
	show.SetValue(true)
	c.scanTools = ui.Column(4, show, container.NewGridWithColumns(3,
		widget.NewButton(text.T("Scale"), func() { p.useScanTool(&scaleScan{page: p}) }),
		widget.NewButton(text.T("Move"), func() { p.useScanTool(&moveScan{page: p}) }),
		widget.NewButton(text.T("Remove"), func() { p.ctx.Doc.Edit(text.T("Remove scan"), edit.RemoveScan) })))
	c.content = ui.Scrolling(
		ui.Section(text.T("Paint with"), list),
		ui.Section(text.T("Size"), c.figures, container.NewGridWithColumns(2, c.resize, c.cellSize)),
		ui.Section(text.T("Scanned plan"), container.NewStack(c.noScan, c.scanTools)),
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
	figures := []ui.Figure{{Name: text.T("Hall"), Value: text.T("no limits")}}
	if bounded {
		figures[0].Value = text.T("%s × %s m", text.Number(extent.W), text.Number(extent.H))
	}
	if painted {
		figures = append(figures,
			ui.Figure{Name: text.T("Cell size"), Value: text.T("%s m", text.Plain(f.Scale()))},
			ui.Figure{Name: text.T("Free floor"), Value: text.T("%s m²", text.Number(fields.FreeArea(f)))})
	}
	c.figures.Set(figures...)
	ui.SetEnabled(c.resize, bounded)
	ui.SetEnabled(c.cellSize, painted)
	ui.SetVisible(c.noScan, f.Backdrop == nil)
	ui.SetVisible(c.scanTools, f.Backdrop != nil)
}
