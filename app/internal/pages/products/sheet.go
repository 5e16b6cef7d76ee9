package products

import (
	"fmt"
	"hash/maphash"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const (
	areaGap = 2 // cells between areas that have no fixed place beside each other
	// The sheet reaches this far beyond the drawing, and grows when the drawing comes within half of it.
	marginMetres            = 40
	leastMargin, mostMargin = 32, 400
	// A product without a shape is shown on a patch of this size.
	blankWidth, blankHeight = 24, 12
)

// sheet lays a product's areas out side by side. A frame always starts at its first filled cell, so drawing to
// the left of it or above it moves the frame; the sheet remembers where each frame is, so that nothing jumps.
type sheet struct {
	corners []model.Cell        // of each area's frame, now
	known   map[spot]model.Cell // of each state of each area, for undo
	bounds  model.CellRect      // what can be drawn on
	focus   model.CellRect      // what fitting shows
}

type spot struct {
	area   int
	shapes uint64
}

var seed = maphash.MakeSeed()

func spotOf(product *model.Product, area int) spot {
	a := &product.Areas[area]
	return spot{area, maphash.String(seed, fmt.Sprint(a.Steps, a.Variants))}
}

func (s *sheet) remember(product *model.Product, area int, corner model.Cell) {
	if s.known == nil {
		s.known = map[spot]model.Cell{}
	}
	s.known[spotOf(product, area)] = corner
}

// arrange finds each area's corner, and makes room around them.
func (s *sheet) arrange(product *model.Product, cellSize float64) {
	var drawn model.CellRect
	for i := range product.Areas {
		if i == len(s.corners) {
			s.corners = append(s.corners, model.Cell{X: drawn.X + drawn.W + min(i, 1)*areaGap, Y: drawn.Y})
		}
		area, corner := &product.Areas[i], &s.corners[i]
		if area.Attach.Set && i > 0 {
			*corner = model.Cell{X: s.corners[0].X + area.Attach.Value.X, Y: s.corners[0].Y + area.Attach.Value.Y}
		} else if known, ok := s.known[spotOf(product, i)]; ok {
			*corner = known
		}
		s.remember(product, i, *corner)
		for variant := range len(area.Variants) + 1 {
			frame := area.Frame(variant)
			drawn = paint.Union(drawn, model.CellRect{X: corner.X, Y: corner.Y, W: frame.W, H: frame.H})
		}
	}
	s.corners = s.corners[:len(product.Areas)]
	if drawn.W == 0 {
		drawn = model.CellRect{W: blankWidth, H: blankHeight}
	}
	if paint.Union(s.focus, drawn) != s.focus {
		s.focus = paint.Union(s.focus, grown(drawn, max(2, drawn.H/5)))
	}
	margin := min(max(edit.Cells(marginMetres, cellSize), leastMargin), mostMargin)
	if paint.Union(s.bounds, grown(drawn, margin/2)) != s.bounds {
		s.bounds = grown(drawn, margin)
		s.bounds.W, s.bounds.H = min(s.bounds.W, model.MaxSide+2*margin), min(s.bounds.H, model.MaxSide+2*margin)
	}
}

func grown(r model.CellRect, by int) model.CellRect {
	return model.CellRect{X: r.X - by, Y: r.Y - by, W: r.W + 2*by, H: r.H + 2*by}
}

// rasterOf returns a shape's raster, or none where the product lacks it.
func rasterOf(product *model.Product, s edit.Shape) model.Raster {
	if s.Area >= len(product.Areas) || s.Variant > len(product.Areas[s.Area].Variants) {
		return nil
	}
	if steps := product.Areas[s.Area].VariantSteps(s.Variant); s.Step >= 0 && s.Step < len(steps) {
		return steps[s.Step]
	}
	return nil
}

// rects covers a raster's filled cells with rectangles, from a corner.
func rects(raster model.Raster, corner model.Cell) []model.CellRect {
	list := paint.BitmapOf(raster, model.Empty).Rects(model.Filled)
	for i := range list {
		list[i].X, list[i].Y = list[i].X+corner.X, list[i].Y+corner.Y
	}
	return list
}

// corner returns where an area's frame lies on the sheet.
func (s *sheet) corner(area int) model.Cell {
	if area < len(s.corners) {
		return s.corners[area]
	}
	return model.Cell{}
}

// load hands the editor the current shape, in its place on the sheet.
func (p *page) load() {
	e, s := p.editor, &p.sheet
	e.CellSize = p.ctx.Doc.Project().Floor.Scale()
	s.arrange(p.product(), e.CellSize)
	e.Corner = model.Cell{X: s.bounds.X, Y: s.bounds.Y}
	bitmap, corner := paint.NewBitmap(nil, s.bounds.W, s.bounds.H, model.Empty), s.corner(p.shape.Area)
	for _, r := range rects(rasterOf(p.product(), p.shape), model.Cell{X: corner.X - e.Corner.X, Y: corner.Y - e.Corner.Y}) {
		bitmap.Fill(r, model.Filled)
	}
	e.View.SetExtent(s.focus.Metres(e.CellSize))
	e.Do(func() { e.Load(bitmap) })
}

// store writes a finished stroke to the document.
func (p *page) store(action string) {
	e, corner := p.editor, p.sheet.corner(p.shape.Area)
	drawing, offset := e.Bitmap().Rows(), model.Cell{X: e.Corner.X - corner.X, Y: e.Corner.Y - corner.Y}
	p.edit(text.T("%s in a shape", action), func(project *model.Project, product *model.Product) {
		moved := edit.Redraw(project, product, p.shape, drawing, offset)
		p.sheet.remember(product, p.shape.Area, model.Cell{X: corner.X + moved.X, Y: corner.Y + moved.Y})
	})
	p.load() // moving an only shape changes the sheet, but not the document
}

// pick goes to the area that fills a cell.
func (p *page) pick(at model.Cell) {
	at.X, at.Y = at.X+p.editor.Corner.X, at.Y+p.editor.Corner.Y
	p.editor.SetTool(paint.Brush{})
	for area := range p.product().Areas {
		for _, r := range p.rectsOf(area, p.shape.Step) {
			if r.Contains(at) && area != p.shape.Area {
				p.showArea(area)
				return
			}
		}
	}
}

// variantOf returns the variant in which an area is shown.
func (p *page) variantOf(area int) int {
	if area == p.shape.Area {
		return p.shape.Variant
	}
	return 0
}

func (p *page) rectsOf(area, step int) []model.CellRect {
	return rects(rasterOf(p.product(), edit.Shape{Area: area, Variant: p.variantOf(area), Step: step}), p.sheet.corner(area))
}
