package products

import (
	"image/color"
	"slices"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// colour returns an area's colour: the product's for the first, and the next ones of the series for the others.
func (p *page) colour(palette *canvas.Palette, area int) color.NRGBA {
	if area == 0 {
		return palette.Chosen(p.product().Colour, p.index)
	}
	return palette.Series(p.index + area)
}

func onionPaint(palette *canvas.Palette) canvas.Paint {
	return canvas.Paint{Hatch: canvas.Alpha(palette.Text, 0.28), Stroke: canvas.Alpha(palette.Text, 0.4)}
}

func reservedPaint(palette *canvas.Palette) canvas.Paint {
	return canvas.Paint{Stroke: palette.Muted, Dash: 4}
}

func clearancePaint(palette *canvas.Palette) canvas.Paint {
	return canvas.Paint{Fill: canvas.Alpha(palette.Warning, 0.14)}
}

// outline adds rectangles of cells as one shape.
func outline(scene *canvas.Scene, view canvas.View, cells []model.CellRect, cellSize float64, look canvas.Paint) {
	metres := lists.Map(cells, func(r model.CellRect) model.Rect { return r.Metres(cellSize) })
	scene.Area(view, metres, look)
}

func (p *page) draw(scene *canvas.Scene, view canvas.View) {
	e, palette, product := p.editor, scene.Palette, p.product()
	paper := p.sheet.bounds.Metres(e.CellSize)
	scene.Rect(view.Rect(paper), canvas.Paint{Fill: palette.Floor})
	for i := range product.Areas {
		if i != p.shape.Area {
			p.drawOtherArea(scene, view, i)
		}
	}
	if p.shape.Area >= len(product.Areas) {
		return
	}
	area, drawn := &product.Areas[p.shape.Area], rects(e.Bitmap().Rows(), e.Corner)
	if area.Clearance > 0 {
		margins := lists.Map(drawn, func(r model.CellRect) model.CellRect { return grown(r, area.Clearance) })
		outline(scene, view, margins, e.CellSize, clearancePaint(palette))
	}
	outline(scene, view, rects(area.Reserved(p.shape.Variant), p.sheet.corner(p.shape.Area)), e.CellSize, reservedPaint(palette))
	outline(scene, view, drawn, e.CellSize, palette.Solid(p.colour(palette, p.shape.Area)))
	if p.onion {
		outline(scene, view, p.rectsOf(p.shape.Area, p.shape.Step-1), e.CellSize, onionPaint(palette))
	}
	if e.Grid {
		scene.Grid(view, paper, e.CellSize)
	}
	if len(drawn) == 0 && area.Frame(p.shape.Variant).W == 0 {
		hint := view.Frame
		hint.Y, hint.H = canvas.RulerSize, 48
		scene.Message(hint, text.T("Drag to draw the floor that “%s” covers in this step.", area.Name))
	}
}

func (p *page) drawOtherArea(scene *canvas.Scene, view canvas.View, area int) {
	look, cells := scene.Palette.Solid(p.colour(scene.Palette, area)), p.rectsOf(area, p.shape.Step)
	look.Fill, look.Stroke = canvas.Alpha(look.Fill, 0.4), canvas.Alpha(look.Stroke, 0.5)
	outline(scene, view, cells, p.editor.CellSize, look)
	if len(cells) > 0 {
		largest := slices.MaxFunc(cells, func(a, b model.CellRect) int { return a.W*a.H - b.W*b.H })
		scene.Label(view.Rect(largest.Metres(p.editor.CellSize)), scene.Palette.Muted, p.product().Areas[area].Name)
	}
}

func (p *page) legend() (entries []canvas.LegendEntry) {
	palette := viewport.Palette()
	for i, area := range p.product().Areas {
		entries = append(entries, canvas.LegendEntry{Name: area.Name, Paint: palette.Solid(p.colour(palette, i))})
		if i == p.shape.Area && area.Clearance > 0 {
			entries = append(entries, canvas.LegendEntry{Name: text.T("Clearance"), Paint: clearancePaint(palette)})
		}
	}
	if p.onion && p.shape.Step > 0 {
		entries = append(entries, canvas.LegendEntry{Name: text.T("Previous step"), Paint: onionPaint(palette)})
	}
	return append(entries, canvas.LegendEntry{Name: text.T("All steps together"), Paint: reservedPaint(palette)})
}

// drawn returns the part of the sheet that the product covers in any step.
func (p *page) drawn() (all model.CellRect) {
	for i := range p.product().Areas {
		corner, frame := p.sheet.corner(i), p.product().Areas[i].Frame(p.variantOf(i))
		all = paint.Union(all, model.CellRect{X: corner.X, Y: corner.Y, W: frame.W, H: frame.H})
	}
	return all
}

// drawStep adds all areas in one step, to a view whose unit is the cell.
func (p *page) drawStep(scene *canvas.Scene, view canvas.View, step int) {
	for area := range p.product().Areas {
		outline(scene, view, p.rectsOf(area, step), 1, scene.Palette.Solid(p.colour(scene.Palette, area)))
	}
}
