// Package floor is the page on which the hall is painted, with its zones, doors and closures.
package floor

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/editor"
	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// layer is what the pointer works on; each has a tab in the side panel.
type layer int

const (
	cellLayer layer = iota
	zoneLayer
	doorLayer
	closureLayer
)

type page struct {
	entry.Drawing
	ctx    *ui.Context
	editor *editor.Editor
	layer  layer
	ink    byte
	// drawing is the standard tool to go back to after one of the page's own.
	drawing  paint.Tool
	scanTool paint.Tool // in hand while the scan is scaled or moved
	hideScan bool

	zones    *entry.Table[model.Zone]
	doors    *entry.Table[model.Door]
	closures *entry.Table[model.Closure]
	boxes    map[layer]*paint.Boxes

	panel          *cellPanel
	layers         *entry.Layers
	tabs           *container.AppTabs
	banner         *ui.Banner
	done, restore  *widget.Button
	working, empty *fyne.Container
	content        *fyne.Container
}

// New returns the page.
func New(ctx *ui.Context) ui.Page {
	e := editor.New()
	p := &page{Drawing: entry.NewDrawing(ctx, e), ctx: ctx, editor: e, ink: model.Banned, drawing: paint.Rectangle{}}
	e.SetTool(p.drawing)
	e.OnDraw, e.View.OnLegend, e.Describe = p.draw, p.legend, p.describe
	e.OnChange, e.OnPick, e.OnKey, e.OnRune = p.store, p.pick, p.typedKey, p.typedRune
	p.panel = newCellPanel(p)
	p.makeMarks()
	p.tabs = container.NewAppTabs(
		container.NewTabItem(text.T("Floor"), p.panel.content),
		markTab(text.T("Zones"), text.T("Paint a crane's reach, a low roof or a test bay. A zone keeps out what is too high or heavy or, if exclusive, all that is not sent there."), p.zones.Grid),
		markTab(text.T("Doors"), text.T("Drag on the floor to add a door, or to move one. Flows can start and end at doors."), p.doors.Grid),
		markTab(text.T("Closures"), text.T("Drag on the floor to close a part of it for a time, as for repairs."), p.closures.Grid),
	)
	p.tabs.OnSelected = func(*container.TabItem) { p.showLayer(layer(p.tabs.SelectedIndex())) }
	p.done = widget.NewButton(text.T("Done"), func() { p.useScanTool(nil) })
	p.restore = widget.NewButton(text.T("Back to the whole building"), func() {
		ctx.Doc.Edit(text.T("Back to the whole building"), (*model.Project).RestoreBuilding)
	})
	p.banner = ui.NewBanner(p.done, p.restore)
	p.layers = entry.NewLayers(ctx)
	toolbar := ui.Toolbar(append(entry.DrawingBar(ctx, e), p.layers.Button),
		ui.NewLabelledTool(ui.Icon("floor"), text.T("New floor…"), text.T("Start again with an empty hall"), p.askForNewFloor),
		entry.ImportButton(ctx, importers.Floor, text.T("Read the floor from a CAD drawing (DXF) or from Excel")))
	p.working = ui.Frame(toolbar, ui.Docked(p.banner, nil, nil, nil, e.View), ui.Side(p.tabs), nil)
	p.empty = ui.Empty(ui.Icon("floor"), text.T("Draw your hall"),
		text.T("Give the hall's size, then paint its columns, walls and transport paths. Departments can also be arranged without a floor, on a site with no limits."),
		ui.Primary(text.T("New floor…"), nil, p.askForNewFloor), widget.NewButton(text.T("Trace a scan…"), p.chooseScan), entry.ImportInstead(ctx, importers.Floor))
	p.content = container.NewStack(p.working, p.empty)
	return p
}

func (p *page) Content() fyne.CanvasObject { return p.content }

func (p *page) Shortcuts() []ui.Shortcut {
	return append(entry.DrawingKeys(), ui.Shortcut{Keys: text.T("1 to 4"), Does: text.T("Paint free, banned, path or outside cells")})
}

func (p *page) floor() *model.Floor { return &p.ctx.Doc.Project().Floor }

func (p *page) Refresh() {
	f := p.floor()
	_, bounded := f.Extent()
	blank := !bounded && len(f.Zones)+len(f.Doors)+len(f.Closures) == 0
	ui.SetVisible(p.empty, blank)
	ui.SetVisible(p.working, !blank)
	if f.Backdrop == nil {
		p.scanTool = nil
	}
	p.zones.Refresh()
	p.doors.Refresh()
	p.closures.Refresh()
	p.panel.refresh()
	p.layers.Show(f.Drawing, p.working)
	p.refreshBanner()
	p.load()
}

func (p *page) refreshBanner() {
	warning := entry.First(entry.ProblemsOf(p.ctx, model.PartFloor, -1))
	part := edit.LayoutOf(p.ctx.Doc.Project()).Building != nil && p.scanTool == nil
	if p.scanTool != nil {
		warning = p.scanTool.Name()
	} else if part && warning == "" {
		warning = text.T("This floor is one department of the layout.")
	}
	ui.SetVisible(p.restore, part)
	ui.SetVisible(p.done, p.scanTool != nil)
	shown := p.banner.Visible()
	if p.banner.SetText(warning); shown != p.banner.Visible() {
		p.working.Refresh()
	}
}

func (p *page) showLayer(l layer) {
	p.layer, p.scanTool = l, nil
	p.tabs.SelectIndex(int(l))
	p.Refresh()
}

func (p *page) Locate(problem model.Problem) {
	switch problem.Part {
	case model.PartZone:
		p.showLayer(zoneLayer)
		p.zones.Locate(problem)
	case model.PartDoor:
		p.showLayer(doorLayer)
		p.doors.Locate(problem)
	case model.PartClosure:
		p.showLayer(closureLayer)
		p.closures.Locate(problem)
	default:
		p.showLayer(cellLayer)
	}
	if len(problem.Cells) > 0 {
		c := problem.Cells[0]
		p.editor.View.Reveal(p.editor.Metres(model.CellRect{X: c.X, Y: c.Y, W: 1, H: 1}).Centre())
	}
}

func (p *page) typedKey(key fyne.KeyName) {
	switch {
	case key == fyne.KeyEscape && p.scanTool != nil:
		p.useScanTool(nil)
	case key == fyne.KeyDelete && p.layer == doorLayer:
		p.doors.Grid.DeleteRows()
	case key == fyne.KeyDelete && p.layer == closureLayer:
		p.closures.Grid.DeleteRows()
	}
}

func (p *page) typedRune(r rune) {
	if i := int(r - '1'); i >= 0 && i < len(inks) {
		p.setInk(inks[i].kind)
	}
}
