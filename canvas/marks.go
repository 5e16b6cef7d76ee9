package canvas

import "math"

// mark is a small symbol, on the floor and in a legend.
type mark int

// The marks.
const (
	noMark mark = iota
	markArrives
	markLeaves
	markPinned
	markInput
	markOutput
	markFlow
	markDue
	markWaits
	markRoute
	markLimit
)

func (s *Scene) badge(at Point, symbol mark) {
	p := s.Palette
	from := func(dx, dy float64) Point { return pt(at.X+dx, at.Y+dy) }
	light := Paint{Fill: p.Panel}
	switch symbol {
	case markArrives:
		s.Circle(at, badgeRadius, Paint{Fill: p.Good, Stroke: p.Panel})
		s.polygon(light, from(-3.3, -2), from(3.3, -2), from(0, 3.5))
	case markLeaves:
		s.Circle(at, badgeRadius, Paint{Fill: p.Flow, Stroke: p.Panel})
		s.polygon(light, from(-2, -3.3), from(3.5, 0), from(-2, 3.3))
	case markPinned:
		s.Circle(at, badgeRadius, Paint{Fill: p.Wall, Stroke: p.Panel})
		s.polygon(light, from(-1.8, -4), from(1.8, -4), from(1.4, -1), from(3, 1), from(0.6, 1), from(0, 4.8), from(-0.6, 1), from(-3, 1), from(-1.4, -1))
	case markInput:
		s.Circle(at, portRadius+1, Paint{Fill: p.Panel, Stroke: p.Flow, Width: 2})
	case markOutput:
		s.diamond(at, portRadius+0.5, Paint{Fill: p.Flow, Stroke: p.Panel})
	case markFlow:
		s.arrow(Paint{Stroke: p.Flow, Width: 1.5}, from(-7, 0), from(7, 0))
	case markDue:
		s.diamond(at, 4.5, Paint{Fill: p.Text})
	case markWaits:
		s.Circle(at, badgeRadius, Paint{Fill: p.Warning, Stroke: p.Panel})
		s.Rect(rect(at.X-3, at.Y-3, 2, 6), light)
		s.Rect(rect(at.X+1, at.Y-3, 2, 6), light)
	case markRoute:
		s.arrow(Paint{Stroke: p.Door, Width: 2}, from(-7, 0), from(7, 0))
	case markLimit:
		s.Line(Paint{Stroke: p.Text, Width: 1.5}, from(-6, 0), from(6, 0))
	case noMark:
	}
}

func (s *Scene) diamond(at Point, radius float64, paint Paint) {
	s.polygon(paint, pt(at.X, at.Y-radius), pt(at.X+radius, at.Y), pt(at.X, at.Y+radius), pt(at.X-radius, at.Y))
}

// arrow adds a line through points, with a head at the last one.
func (s *Scene) arrow(paint Paint, points ...Point) {
	head := 6 + 1.7*paint.StrokeWidth()
	shaft := trimmed(points, 0, head*0.9)
	if len(shaft) < 2 {
		return
	}
	tip, neck := points[len(points)-1], shaft[len(shaft)-1]
	length := max(distance(neck, tip), 1e-9)
	ux, uy := (tip.X-neck.X)/length, (tip.Y-neck.Y)/length
	barb := func(side float64) Point { return pt(tip.X-ux*head-uy*side, tip.Y-uy*head+ux*side) }
	s.Line(paint, shaft...)
	s.polygon(Paint{Fill: paint.Stroke}, tip, barb(head*0.45), barb(-head*0.45))
}

// trimmed returns a way without a length at its start and one at its end, or nothing where it is too short.
func trimmed(way []Point, start, end float64) []Point {
	end = wayLength(way) - end
	var kept []Point
	walked := 0.0
	for i := 1; i < len(way) && start < end; i++ {
		length := distance(way[i-1], way[i])
		if length > 0 && walked+length > start && walked < end {
			if kept == nil {
				kept = append(kept, between(way[i-1], way[i], max(0, start-walked)/length))
			}
			kept = append(kept, between(way[i-1], way[i], min(1, (end-walked)/length)))
		}
		walked += length
	}
	return kept
}

func wayLength(way []Point) (length float64) {
	for i := 1; i < len(way); i++ {
		length += distance(way[i-1], way[i])
	}
	return length
}

func between(a, b Point, share float64) Point {
	return pt(a.X+(b.X-a.X)*share, a.Y+(b.Y-a.Y)*share)
}

func distance(a, b Point) float64 { return math.Hypot(b.X-a.X, b.Y-a.Y) }
