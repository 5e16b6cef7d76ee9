package floor

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// openSide is the side, in cells, of the part of a floor without limits on which marks can be drawn.
const openSide = 200

// size returns the cells of a painted floor, or those that cover a plain one.
func size(f *model.Floor) (w, h int) {
	if extent, bounded := f.Extent(); bounded {
		return min(edit.Cells(extent.W, f.Scale()), model.MaxSide), min(edit.Cells(extent.H, f.Scale()), model.MaxSide)
	}
	return openSide, openSide
}

// load hands the editor the cells and the tool of the current layer.
func (p *page) load() {
	e, f := p.editor, p.floor()
	w, h := size(f)
	e.CellSize, e.Ink, e.Blank, e.Kinds = f.Scale(), p.ink, model.Free, ".#=x"
	bitmap := paint.NewBitmap(f.Rows, w, h, model.Free)
	if p.layer == zoneLayer {
		e.Ink, e.Blank, e.Kinds = model.Filled, model.Empty, ".#"
		bitmap.Fill(bitmap.Bounds(), model.Empty)
		if i := p.zone(); i < len(f.Zones) {
			for _, r := range f.Zones[i].Rects {
				bitmap.Fill(r, model.Filled)
			}
		}
	}
	extent := e.Metres(bitmap.Bounds())
	if f.Backdrop != nil && p.scanTool != nil {
		extent = extent.Union(f.Backdrop.Rect)
	}
	if _, moving := p.scanTool.(*moveScan); !moving {
		e.View.SetExtent(extent)
	}
	e.Do(func() {
		e.Load(bitmap)
		p.chooseTool()
	})
}

func (p *page) chooseTool() {
	e := p.editor
	if !e.Locked {
		p.drawing = e.Tool()
	}
	own := p.scanTool
	if boxes := p.boxes[p.layer]; boxes != nil {
		own = boxes
	}
	e.Locked = own != nil
	e.SetTool(cmp.Or(own, p.drawing))
}

// zone returns the index of the zone being painted; one past the last stands for a new zone.
func (p *page) zone() int { return p.zones.Grid.Active().Row }

// store writes a finished stroke to the document.
func (p *page) store(action string) {
	bitmap, zone := p.editor.Bitmap(), p.zone()
	if p.layer != zoneLayer {
		p.ctx.Doc.Edit(text.T("%s on the floor", action), func(project *model.Project) { edit.PaintFloor(project, bitmap.Rows()) })
		return
	}
	p.ctx.Doc.Edit(text.T("%s in a zone", action), func(project *model.Project) { edit.PaintZone(project, zone, bitmap.Rects(model.Filled)) })
}

func (p *page) pick(at model.Cell) {
	p.editor.SetTool(paint.Brush{})
	if p.layer == cellLayer {
		p.setInk(p.editor.Bitmap().At(at))
	} else if i := slices.IndexFunc(p.floor().Zones, func(z model.Zone) bool { return z.Contains(at) }); i >= 0 {
		p.zones.Grid.Select(grid.Position{Row: i})
	}
}

func (p *page) setInk(kind byte) {
	p.ink = kind
	switch p.editor.Tool().(type) {
	case paint.Eraser, paint.Picker, paint.Select:
		p.editor.SetTool(paint.Brush{})
	}
	p.showLayer(cellLayer)
	p.editor.View.Focus()
}

func (p *page) draw(scene *canvas.Scene, view canvas.View) {
	e, f := p.editor, *p.floor()
	if p.layer == cellLayer && p.scanTool == nil && e.Busy() {
		f.Rows = e.Bitmap().Rows()
	}
	if moving, ok := p.scanTool.(*moveScan); ok && e.Busy() && f.Backdrop != nil {
		f.Backdrop = &model.Backdrop{Image: f.Backdrop.Image, Rect: moving.to}
	}
	scene.Floor(view, &f, canvas.FloorOptions{Grid: e.Grid, Underlay: true, Backdrop: !p.hideScan || p.scanTool != nil, Timeline: p.ctx.Doc.Project().Timeline()})
	if p.layer == zoneLayer {
		colour := scene.Palette.Zone(p.zone())
		scene.Add(e.Cells(view, canvas.CellKind{Kind: model.Filled, Paint: canvas.Paint{Fill: canvas.Alpha(colour, 0.22)}}))
	}
	if r, ok := p.chosenBox(); ok {
		scene.Rect(canvas.Inset(view.Rect(e.Metres(r)), -2), canvas.Paint{Stroke: scene.Palette.Accent, Width: 2})
	}
	if scaling, ok := p.scanTool.(*scaleScan); ok {
		scaling.draw(scene, view)
	}
}

func (p *page) legend() []canvas.LegendEntry {
	return canvas.FloorLegend(p.floor(), viewport.Palette())
}

func (p *page) describe(at model.Cell) string {
	f := p.floor()
	var parts []string
	for _, ink := range inks {
		if len(f.Rows) > 0 && ink.kind == f.At(at.X, at.Y) {
			parts = append(parts, ink.name.String())
		}
	}
	for _, zone := range f.Zones {
		if zone.Contains(at) {
			parts = append(parts, canvas.ZoneTitle(&zone))
		}
	}
	for _, door := range f.Doors {
		if door.Rect.Contains(at) {
			parts = append(parts, door.Name)
		}
	}
	for _, closure := range f.Closures {
		if closure.Rect.Contains(at) {
			parts = append(parts, text.T("closed in %s", p.ctx.Doc.Project().Timeline().Range(closure.From, closure.To)))
		}
	}
	return strings.Join(parts, " · ")
}
