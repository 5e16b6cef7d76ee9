package typeset

import (
	"image"
	"math"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/vector"
)

// Pen receives the contours of glyphs, with y running down.
type Pen interface {
	MoveTo(x, y float32)
	LineTo(x, y float32)
	QuadTo(cx, cy, x, y float32)
	CubeTo(ax, ay, bx, by, x, y float32)
	ClosePath()
}

// Trace draws the line's contours at a font size, with the start of the baseline at x, y.
func (l *Line) Trace(pen Pen, x, y, size float64) {
	shared.Lock()
	defer shared.Unlock()
	l.trace(pen, x, y, size)
}

func (l *Line) trace(pen Pen, x, y, size float64) {
	for _, g := range l.glyphs {
		scale := float32(size) / float32(g.face.Upem())
		left, base := float32(x+g.x*size), float32(y+g.y*size)
		segments := g.segments()
		for i, segment := range segments {
			p := segment.Args
			for k := range p {
				p[k].X, p[k].Y = left+p[k].X*scale, base-p[k].Y*scale
			}
			switch segment.Op {
			case opentype.SegmentOpMoveTo:
				pen.MoveTo(p[0].X, p[0].Y)
			case opentype.SegmentOpLineTo:
				pen.LineTo(p[0].X, p[0].Y)
			case opentype.SegmentOpQuadTo:
				pen.QuadTo(p[0].X, p[0].Y, p[1].X, p[1].Y)
			case opentype.SegmentOpCubeTo:
				pen.CubeTo(p[0].X, p[0].Y, p[1].X, p[1].Y, p[2].X, p[2].Y)
			}
			if i+1 == len(segments) || segments[i+1].Op == opentype.SegmentOpMoveTo {
				pen.ClosePath()
			}
		}
	}
}

func (g glyph) segments() []font.Segment {
	switch data := g.face.GlyphData(g.id).(type) {
	case font.GlyphOutline:
		return data.Segments
	case font.GlyphSVG:
		return data.Outline.Segments
	case font.GlyphBitmap:
		if data.Outline != nil {
			return data.Outline.Segments
		}
	}
	return nil
}

// Mask is a line's coverage in pixels. Its bounds are relative to the start of the baseline.
type Mask = image.Alpha

type maskKey struct {
	line    *Line
	size    float64
	upright bool
}

// Mask returns the line's pixels at a font size; upright text reads from the bottom up. The result is shared.
func (l *Line) Mask(size float64, upright bool) *Mask {
	shared.Lock()
	defer shared.Unlock()
	key := maskKey{l, size, upright}
	mask := shared.masks[key]
	if mask == nil {
		if shared.masks == nil || len(shared.masks) >= cacheLimit {
			shared.masks = map[maskKey]*Mask{}
		}
		if mask = l.rasterise(size); upright {
			mask = turned(mask)
		}
		shared.masks[key] = mask
	}
	return mask
}

func (l *Line) rasterise(size float64) *Mask {
	up := func(v float64) int { return int(math.Ceil(v * size)) }
	bounds := image.Rect(-up(0.2), -up(1.15), up(l.Width+0.2), up(0.45))
	pen := vector.NewRasterizer(bounds.Dx(), bounds.Dy())
	l.trace(pen, float64(-bounds.Min.X), float64(-bounds.Min.Y), size)
	mask := image.NewAlpha(pen.Bounds())
	pen.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	for i, a := range mask.Pix { // unhinted stems look pale, so partial coverage is raised
		mask.Pix[i] = a + uint8(int(a)*int(255-a)/640)
	}
	mask.Rect = bounds
	return mask
}

func turned(mask *Mask) *Mask {
	r := mask.Rect
	out := image.NewAlpha(image.Rect(r.Min.Y, -r.Max.X, r.Max.Y, -r.Min.X))
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			out.SetAlpha(y, -x-1, mask.AlphaAt(x, y))
		}
	}
	return out
}
