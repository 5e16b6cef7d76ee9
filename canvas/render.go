package canvas

import (
	"image"
	"math"

	"github.com/hallplan/hallplan/canvas/internal/raster"
	"github.com/hallplan/hallplan/canvas/internal/typeset"
)

// Render paints the scene at so many pixels wide and high, and returns the image. It paints into reuse, which may
// be nil, when that has the size already.
func (s *Scene) Render(reuse *image.RGBA, width, height int) *image.RGBA {
	bounds := image.Rect(0, 0, max(1, width), max(1, height))
	if reuse == nil || reuse.Rect != bounds {
		reuse = image.NewRGBA(bounds)
	}
	r := &renderer{Surface: raster.New(reuse), bounds: bounds, scale: 1}
	if s.W > 0 {
		r.scale = float64(bounds.Dx()) / s.W
	}
	r.Rect(bounds, raster.Ink{Fill: s.Background})
	for _, shape := range s.Shapes {
		shape.render(r)
	}
	return reuse
}

type renderer struct {
	*raster.Surface
	bounds image.Rectangle
	scale  float64 // pixels to a scene unit
}

func (r *renderer) pixels(box Rect) image.Rectangle {
	snap := func(x, y float64) image.Point { return image.Pt(raster.Snap(x*r.scale), raster.Snap(y*r.scale)) }
	return image.Rectangle{snap(box.X, box.Y), snap(box.Right(), box.Bottom())}
}

func (r *renderer) ink(p Paint) raster.Ink {
	return raster.Ink{Fill: p.Fill, Hatch: p.Hatch, Pitch: max(3, raster.Snap(HatchPitch*r.scale))}
}

func (r *renderer) line(a, b Point, p Paint) {
	r.Line(pt(a.X*r.scale, a.Y*r.scale), pt(b.X*r.scale, b.Y*r.scale), p.StrokeWidth()*r.scale, p.Dash*r.scale, p.Stroke)
}

func (b Box) render(r *renderer) {
	if box := r.pixels(b.Rect); box.Overlaps(r.Clip) {
		r.Rounded(box, raster.Snap(b.Radius*r.scale), b.Paint.Fill, b.Paint.Stroke, b.Paint.StrokeWidth()*r.scale)
	}
}

func (p Path) render(r *renderer) {
	if !p.Open && (p.Paint.Fill.A > 0 || p.Paint.Hatch.A > 0) {
		r.Polygon(p.Rings, r.scale, r.ink(p.Paint))
	}
	if p.Paint.Stroke.A == 0 {
		return
	}
	for _, ring := range p.Rings {
		for i := 1; i < len(ring); i++ {
			r.line(ring[i-1], ring[i], p.Paint)
		}
		if !p.Open && len(ring) > 2 {
			r.line(ring[len(ring)-1], ring[0], p.Paint)
		}
	}
}

func (s Segments) render(r *renderer) {
	for i := 1; i < len(s.Ends); i += 2 {
		r.line(s.Ends[i-1], s.Ends[i], s.Paint)
	}
}

func (c Cells) render(r *renderer) {
	var inks [256]raster.Ink
	for _, kind := range c.Kinds {
		inks[kind.Kind] = r.ink(kind.Paint)
	}
	if c.Size > 0 {
		r.Cells(c.Rows, &inks, c.Corner.X*r.scale, c.Corner.Y*r.scale, c.Size*r.scale)
	}
}

func (t Text) render(r *renderer) {
	start := t.Baseline()
	at := image.Pt(raster.Snap(start.X*r.scale), raster.Snap(start.Y*r.scale))
	if at.In(r.Clip.Inset(-raster.Snap((t.Width() + 2*t.FontSize()) * r.scale))) {
		size := math.Round(t.FontSize()*r.scale*4) / 4 // few sizes keep the cache small
		r.Mask(typeset.Shape(t.Text, t.Bold).Mask(size, t.Upright), at, t.Colour)
	}
}

func (b Bitmap) render(r *renderer) { r.Image(b.Image, r.pixels(b.Rect)) }

func (c Clip) render(r *renderer) {
	if r.Clip = r.bounds; c != (Clip{}) {
		r.Clip = r.pixels(c.Rect).Intersect(r.bounds)
	}
}

func (Layer) render(*renderer) {}
