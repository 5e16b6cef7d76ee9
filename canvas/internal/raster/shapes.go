package raster

import (
	"image"
	"image/color"
	"math"
	"slices"

	"golang.org/x/image/vector"

	"github.com/hallplan/hallplan/model"
)

// Polygon fills rings, whose points are multiplied by scale. Hatching needs upright edges.
func (s *Surface) Polygon(rings [][]model.Point, scale float64, ink Ink) {
	var sides []side
	for _, ring := range rings {
		for i, a := range ring {
			switch b := ring[(i+1)%len(ring)]; {
			case a.Y == b.Y:
			case a.X == b.X:
				sides = append(sides, side{Snap(a.X * scale), Snap(min(a.Y, b.Y) * scale), Snap(max(a.Y, b.Y) * scale)})
			default:
				s.slanted(rings, scale, ink.Fill)
				return
			}
		}
	}
	s.upright(sides, ink)
}

// side is a vertical edge.
type side struct{ x, top, bottom int }

// upright fills between every other side, in bands of rows that no side begins or ends in.
func (s *Surface) upright(sides []side, ink Ink) {
	slices.SortFunc(sides, func(a, b side) int { return a.x - b.x })
	for top := s.Clip.Min.Y; top < s.Clip.Max.Y; {
		bottom := s.Clip.Max.Y
		for _, e := range sides {
			if e.top > top {
				bottom = min(bottom, e.top)
			} else if e.bottom > top {
				bottom = min(bottom, e.bottom)
			}
		}
		left, inside := 0, false
		for _, e := range sides {
			if e.top <= top && top < e.bottom {
				if inside {
					s.Rect(image.Rect(left, top, e.x, bottom), ink)
				}
				left, inside = e.x, !inside
			}
		}
		top = bottom
	}
}

func (s *Surface) slanted(rings [][]model.Point, scale float64, c color.NRGBA) {
	var box image.Rectangle
	for _, p := range slices.Concat(rings...) {
		box = box.Union(image.Rect(-1, -1, 1, 1).Add(image.Pt(Snap(p.X*scale), Snap(p.Y*scale))))
	}
	if box = box.Intersect(s.Clip); box.Empty() {
		return
	}
	pen := vector.NewRasterizer(box.Dx(), box.Dy())
	for _, ring := range rings {
		step := pen.MoveTo
		for _, p := range ring {
			step(float32(p.X*scale-float64(box.Min.X)), float32(p.Y*scale-float64(box.Min.Y)))
			step = pen.LineTo
		}
		pen.ClosePath()
	}
	mask := image.NewAlpha(pen.Bounds())
	pen.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	s.Mask(mask, box.Min, c)
}

// Line strokes from a to b. A dash above 0 is the length of each dash and of each gap.
func (s *Surface) Line(a, b model.Point, width, dash float64, c color.NRGBA) {
	if dash <= 0 {
		s.stroke(a, b, width, c)
		return
	}
	length := math.Hypot(b.X-a.X, b.Y-a.Y)
	at := func(d float64) model.Point {
		return model.Point{X: a.X + (b.X-a.X)*d/length, Y: a.Y + (b.Y-a.Y)*d/length}
	}
	// Only the dashes within reach of the image are walked, however long the line.
	nearest := -(a.X*(b.X-a.X) + a.Y*(b.Y-a.Y)) / length
	reach := math.Hypot(float64(s.Clip.Max.X), float64(s.Clip.Max.Y))
	first := max(0, math.Floor((nearest-reach)/(2*dash))*2*dash)
	for d := first; d < min(length, nearest+reach) && d+dash > d; d += 2 * dash {
		s.stroke(at(d), at(min(length, d+max(dash/2, dash-width/2))), width, c)
	}
}

func (s *Surface) stroke(a, b model.Point, width float64, c color.NRGBA) {
	if a.X != b.X && a.Y != b.Y {
		s.capsule(a, b, width/2, c)
		return
	}
	thick := max(1, Snap(width))
	edge := func(v float64) int { return Snap(v) - thick/2 - thick%2 }
	s.Rect(image.Rect(edge(min(a.X, b.X)), edge(min(a.Y, b.Y)), edge(max(a.X, b.X))+thick, edge(max(a.Y, b.Y))+thick), Ink{Fill: c})
}

// capsule covers the pixels within radius of a slanted segment, visiting only those near it.
func (s *Surface) capsule(a, b model.Point, radius float64, c color.NRGBA) {
	dx, dy, reach := b.X-a.X, b.Y-a.Y, radius+1
	inverse := 1 / (dx*dx + dy*dy)
	spread := reach * math.Hypot(dx, dy) / math.Abs(dy)
	colour, share := pack(c), float64(weight(c.A))
	for y := max(s.Clip.Min.Y, Snap(min(a.Y, b.Y)-reach)); y < min(s.Clip.Max.Y, Snap(max(a.Y, b.Y)+reach)); y++ {
		py := float64(y) + 0.5 - a.Y
		middle := a.X + dx*py/dy
		left := max(s.Clip.Min.X, Snap(max(middle-spread, min(a.X, b.X)-reach)))
		right := min(s.Clip.Max.X, Snap(min(middle+spread, max(a.X, b.X)+reach)))
		for x := left; x < right; x++ {
			px := float64(x) + 0.5 - a.X
			t := clamp((px*dx + py*dy) * inverse)
			ex, ey := px-t*dx, py-t*dy
			pixel := &s.pixels[y*s.stride+x]
			*pixel = blend(*pixel, colour, uint32(share*clamp(radius+0.5-math.Sqrt(ex*ex+ey*ey))))
		}
	}
}

func clamp(v float64) float64 {
	if v > 1 {
		return 1
	}
	if v > 0 {
		return v
	}
	return 0
}

// Rounded fills a rectangle with round corners and strokes it just inside its edge. A circle is one too.
func (s *Surface) Rounded(r image.Rectangle, radius int, fill, stroke color.NRGBA, width float64) {
	thick := 0
	if stroke.A > 0 {
		thick = max(1, Snap(width))
	}
	radius = min(max(radius, thick), r.Dx()/2, r.Dy()/2)
	core := image.Rectangle{r.Min.Add(image.Pt(radius, radius)), r.Max.Sub(image.Pt(radius, radius))}
	for _, part := range []image.Rectangle{
		{image.Pt(core.Min.X, r.Min.Y), image.Pt(core.Max.X, r.Max.Y)},
		{image.Pt(r.Min.X, core.Min.Y), image.Pt(core.Min.X, core.Max.Y)},
		{image.Pt(core.Max.X, core.Min.Y), image.Pt(r.Max.X, core.Max.Y)},
	} {
		s.Rect(part, Ink{Fill: fill})
	}
	for _, edge := range []image.Rectangle{
		image.Rect(core.Min.X, r.Min.Y, core.Max.X, r.Min.Y+thick), image.Rect(core.Min.X, r.Max.Y-thick, core.Max.X, r.Max.Y),
		image.Rect(r.Min.X, core.Min.Y, r.Min.X+thick, core.Max.Y), image.Rect(r.Max.X-thick, core.Min.Y, r.Max.X, core.Max.Y),
	} {
		s.Rect(edge, Ink{Fill: stroke})
	}
	for i := range radius * radius {
		dx, dy := i%radius, i/radius
		depth := float64(radius) + 0.5 - math.Hypot(float64(dx)+0.5, float64(dy)+0.5)
		for _, x := range [2]int{core.Min.X - 1 - dx, core.Max.X + dx} {
			for _, y := range [2]int{core.Min.Y - 1 - dy, core.Max.Y + dy} {
				s.dot(x, y, fill, clamp(depth))
				s.dot(x, y, stroke, clamp(depth)-clamp(depth-float64(thick)))
			}
		}
	}
}

func (s *Surface) dot(x, y int, c color.NRGBA, cover float64) {
	if cover > 0 && image.Pt(x, y).In(s.Clip) {
		pixel := &s.pixels[y*s.stride+x]
		*pixel = blend(*pixel, pack(c), uint32(cover*float64(weight(c.A))))
	}
}
