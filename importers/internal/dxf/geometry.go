package dxf

import (
	"cmp"
	"math"
	"slices"
)

type point struct{ x, y float64 }

func (p point) plus(q point, times float64) point { return point{p.x + q.x*times, p.y + q.y*times} }
func (p point) distance(q point) float64          { return math.Hypot(p.x-q.x, p.y-q.y) }

// towards returns the step of length 1 to another point.
func (p point) towards(q point) point {
	return point{}.plus(q.plus(p, -1), 1/max(p.distance(q), 1e-300))
}

// left returns the direction turned anticlockwise by a right angle.
func (p point) left() point { return point{-p.y, p.x} }

// path is a line through points. A closed one also encloses an area.
type path struct {
	points []point
	closed bool
	dashed bool
	owner  *insertion // of the block that it is part of
}

// figure is the paths of one entity. Where closed paths of a figure overlap, as in a hatch, they make a hole.
type figure []path

func segment(a, b point) figure { return figure{{points: []point{a, b}}} }

func (f figure) edges(visit func(a, b point)) {
	for _, line := range f {
		for i, p := range line.points {
			if line.closed || i+1 < len(line.points) {
				visit(p, line.points[(i+1)%len(line.points)])
			}
		}
	}
}

func (f figure) bounds() bounds { return boundsOf([]figure{f}) }

// area returns what the figure's first path encloses.
func (f figure) area() float64 {
	if !f[0].closed {
		return 0
	}
	twice, first := 0.0, f[0].points[0]
	f[:1].edges(func(a, b point) { twice += (a.x - b.x) * (a.y + b.y - 2*first.y) })
	return math.Abs(twice) / 2
}

// isBox reports whether the figure is an upright rectangle.
func (f figure) isBox() bool { return len(f) == 1 && f.area() > 0.995*f.bounds().area() }

// bounds is an upright rectangle. That of nothing has its low corner above its high one.
type bounds struct{ low, high point }

var (
	nowhere    = bounds{point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}}
	everywhere = bounds{nowhere.high, nowhere.low}
)

func (b bounds) width() float64  { return b.high.x - b.low.x }
func (b bounds) height() float64 { return b.high.y - b.low.y }
func (b bounds) side() float64   { return max(b.width(), b.height()) }
func (b bounds) area() float64   { return max(0, b.width()) * max(0, b.height()) }
func (b bounds) centre() point   { return point{(b.low.x + b.high.x) / 2, (b.low.y + b.high.y) / 2} }

func (b bounds) contains(p point) bool {
	return p.x >= b.low.x && p.y >= b.low.y && p.x <= b.high.x && p.y <= b.high.y
}

func (b bounds) holds(inner bounds) bool { return b.contains(inner.low) && b.contains(inner.high) }

func (b bounds) within(other bounds) bounds {
	return bounds{point{max(b.low.x, other.low.x), max(b.low.y, other.low.y)}, point{min(b.high.x, other.high.x), min(b.high.y, other.high.y)}}
}

func (b bounds) meets(other bounds) bool {
	common := b.within(other)
	return common.width() >= 0 && common.height() >= 0
}

func (b bounds) grown(by float64) bounds {
	return bounds{point{b.low.x - by, b.low.y - by}, point{b.high.x + by, b.high.y + by}}
}

func (b bounds) with(p point) bounds {
	return bounds{point{min(b.low.x, p.x), min(b.low.y, p.y)}, point{max(b.high.x, p.x), max(b.high.y, p.y)}}
}

// distance is 0 for a point within.
func (b bounds) distance(p point) float64 {
	return math.Hypot(max(0, b.low.x-p.x, p.x-b.high.x), max(0, b.low.y-p.y, p.y-b.high.y))
}

func (b bounds) outline() figure {
	return figure{{points: []point{b.low, {b.high.x, b.low.y}, b.high, {b.low.x, b.high.y}}, closed: true}}
}

func boundsOf(figures []figure) bounds {
	b := nowhere
	for _, f := range figures {
		for _, line := range f {
			for _, p := range line.points {
				b = b.with(p)
			}
		}
	}
	return b
}

// filter returns the figures whose bounds pass a test.
func filter(figures []figure, keep func(bounds) bool) []figure {
	return slices.DeleteFunc(slices.Clone(figures), func(f figure) bool { return !keep(f.bounds()) })
}

// nearby leaves out the figures that lie far from where most of the lines are.
func nearby(figures []figure) []figure {
	const strayShare = 0.15 // of the length of all lines, on each side
	type end struct {
		point
		weight float64
	}
	var ends []end
	total := 0.0
	for _, f := range figures {
		f.edges(func(a, b point) {
			length := a.distance(b)
			ends, total = append(ends, end{a, length}, end{b, length}), total+2*length
		})
	}
	if total == 0 {
		return figures
	}
	span := func(along func(end) float64) (low, high float64) {
		slices.SortFunc(ends, func(a, b end) int { return cmp.Compare(along(a), along(b)) })
		passed := 0.0
		for _, e := range ends {
			if passed <= strayShare*total {
				low = along(e)
			}
			if passed <= (1-strayShare)*total {
				high = along(e)
			}
			passed += e.weight
		}
		return low, high
	}
	var core bounds
	core.low.x, core.high.x = span(func(e end) float64 { return e.x })
	core.low.y, core.high.y = span(func(e end) float64 { return e.y })
	return filter(figures, core.grown(1.5*core.side()).meets)
}
