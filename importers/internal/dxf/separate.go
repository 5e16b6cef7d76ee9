package dxf

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/drawing"
)

// separate moves what is no wall from the layers that may hold walls to layers of its own, such as 0/DIMENSIONS.
// It needs the lines as they were drawn, before they are joined.
func (x *expander) separate(layers []*layer) {
	const mostPairs = 20_000_000 // of figures and texts that are compared
	means := func(meanings ...string) func(*layer) bool {
		return func(l *layer) bool { return slices.Contains(meanings, meaningOf(l)) }
	}
	hasWalls, hasDoors := slices.ContainsFunc(layers, means(Outline, Walls)), slices.ContainsFunc(layers, means(drawing.Door))
	for _, l := range layers {
		mixed := !hasWalls && means("")(l)
		if (mixed || means(Outline, Walls)(l)) && len(l.figures)*len(l.labels) < mostPairs {
			x.move(l, "AXES", l.axes())
			x.move(l, "DIMENSIONS", l.dimensions())
		}
		if mixed {
			x.move(l, "DASHED", l.dashed())
		}
		if mixed && !hasDoors {
			x.move(l, "DOORS", l.swingDoors())
		}
	}
}

// selection holds the indices of some figures and labels of a layer.
type selection struct{ figures, labels map[int]bool }

func newSelection() selection { return selection{map[int]bool{}, map[int]bool{}} }

func (x *expander) move(from *layer, suffix string, chosen selection) {
	if len(chosen.figures) == 0 {
		return
	}
	to := x.layer(from.name + "/" + suffix)
	from.figures, to.figures = part(from.figures, to.figures, chosen.figures)
	from.labels, to.labels = part(from.labels, to.labels, chosen.labels)
}

func part[T any](all, others []T, moves map[int]bool) (kept, moved []T) {
	for i, item := range all {
		if moves[i] {
			others = append(others, item)
		} else {
			kept = append(kept, item)
		}
	}
	return kept, others
}

// straight returns the ends of a figure that is one line.
func (f figure) straight() (from, to point, is bool) {
	points := f[0].points
	return points[0], points[len(points)-1], len(f) == 1 && len(points) == 2 && points[0] != points[1]
}

// seenFrom returns how far a point lies along a line, and how far to its left.
func (p point) seenFrom(from, to point) (along, aside float64) {
	way, off := from.towards(to), p.plus(from, -1)
	return off.x*way.x + off.y*way.y, off.y*way.x - off.x*way.y
}

// dashed selects the lines that show what is overhead, hidden or only thought.
func (l *layer) dashed() selection {
	chosen := newSelection()
	for i, f := range l.figures {
		if f[0].dashed && f[0].owner == nil {
			chosen.figures[i] = true
		}
	}
	if len(chosen.figures) == len(l.figures) { // then they are the walls
		return selection{}
	}
	return chosen
}

// axes selects the long lines that end at a circle with a letter or a number in it.
func (l *layer) axes() selection {
	const longestName, fewestCorners, leastRadii = 3, 8, 8
	chosen := newSelection()
	for i, written := range l.labels {
		if len(written.text) > longestName {
			continue
		}
		bubble := slices.IndexFunc(l.figures, func(f figure) bool {
			if len(f[0].points) < fewestCorners || f[0].points[0].distance(written.at) > 5*written.height {
				return false
			}
			box := f.bounds()
			return box.contains(written.at) && math.Abs(box.width()/box.height()-1) < 0.05 && f.area() > 0.7*box.area()
		})
		if bubble < 0 {
			continue
		}
		centre, radius := l.figures[bubble].bounds().centre(), l.figures[bubble].bounds().width()/2
		for k, f := range l.figures {
			from, to, is := f.straight()
			if _, aside := centre.seenFrom(from, to); is && math.Abs(aside) < radius/10 && from.distance(to) > leastRadii*radius &&
				min(from.distance(centre), to.distance(centre)) < 1.5*radius {
				chosen.figures[k], chosen.figures[bubble], chosen.labels[i] = true, true, true
			}
		}
	}
	return chosen
}

var measurement = regexp.MustCompile(`^(\d+(?:[.,]\d+)?) ?[cm]?m?$`)

// dimensions selects the lines beside a number that gives their length, with their extension lines, ticks and arrows.
func (l *layer) dimensions() selection {
	const nearby = 3 // heights of the text
	chosen := newSelection()
	for i, written := range l.labels {
		m := measurement.FindStringSubmatch(written.text)
		if m == nil {
			continue
		}
		value, _ := strconv.ParseFloat(strings.ReplaceAll(m[1], ",", "."), 64) // the pattern allows only a number
		reach, nearest := nearby*written.height, -1
		least := reach
		for k, f := range l.figures {
			from, to, is := f.straight()
			if along, aside := written.at.seenFrom(from, to); is && math.Abs(aside) < least && along > 0 && along < from.distance(to) && from.distance(to) > 2*reach {
				nearest, least = k, math.Abs(aside)
			}
		}
		if nearest < 0 {
			continue
		}
		if marks, span := l.marksOn(nearest, written.at, reach); len(marks) > 1 && equalButForUnit(value, span) {
			for _, k := range append(marks, nearest) {
				chosen.figures[k], chosen.labels[i] = true, true
			}
		}
	}
	return chosen
}

// marksOn returns the ticks and arrows on a line and the lines that end just beyond it, and the distance between those
// on either side of a point.
func (l *layer) marksOn(line int, at point, reach float64) (marks []int, span float64) {
	from, to, _ := l.figures[line].straight()
	middle, _ := at.seenFrom(from, to)
	low, high, slack := 0.0, from.distance(to), reach/100
	for k, f := range l.figures {
		a, b, is := f.straight()
		if a.distance(from) > from.distance(to)+reach && b.distance(from) > from.distance(to)+reach {
			continue
		}
		alongA, asideA := a.seenFrom(from, to)
		alongB, asideB := b.seenFrom(from, to)
		box := f.bounds()
		along, aside := box.centre().seenFrom(from, to)
		extension := is && math.Abs(alongA-alongB) < slack && asideA*asideB < -slack*slack && min(math.Abs(asideA), math.Abs(asideB)) < reach
		tick := box.side() < reach && math.Abs(aside) < box.side()/4
		if !extension && !tick || along < -reach || along > from.distance(to)+reach {
			continue
		}
		if marks = append(marks, k); is && math.Abs(aside) < slack || extension {
			if along < middle {
				low = max(low, along)
			} else {
				high = min(high, along)
			}
		}
	}
	return marks, high - low
}

func equalButForUnit(a, b float64) bool {
	powers := math.Log10(a / b)
	return math.Abs(powers-math.Round(powers)) < 0.002
}

// swingDoors selects the quarter circles that have a leaf from their centre to one end, with the rest of their blocks.
func (l *layer) swingDoors() selection {
	const mostTried = 2000
	chosen, boxes, blocks, tried := newSelection(), make([]bounds, len(l.figures)), map[*insertion]bounds{}, 0
	for i, f := range l.figures {
		if boxes[i] = f.bounds(); f[0].owner != nil {
			if _, seen := blocks[f[0].owner]; !seen {
				blocks[f[0].owner] = nowhere
			}
			blocks[f[0].owner] = blocks[f[0].owner].with(boxes[i].low).with(boxes[i].high)
		}
	}
	for i, f := range l.figures {
		hinge, from, to, is := swingOf(f[0].points)
		radius, owner := hinge.distance(from), f[0].owner
		if !is || tried == mostTried || blocks[owner].side() > 3*radius { // that is a machine with a door
			continue
		}
		tried++
		around, parts, hasLeaf := boxes[i].with(hinge).grown(radius/8), []int{i}, false
		for k, other := range l.figures {
			reaches := func(p point) bool {
				return slices.ContainsFunc(other[0].points, func(q point) bool { return p.distance(q) < radius/8 })
			}
			leaf := around.holds(boxes[k]) && reaches(hinge) && (reaches(from) || reaches(to))
			if hasLeaf = hasLeaf || leaf; leaf || owner != nil && other[0].owner == owner {
				parts = append(parts, k)
			}
		}
		for _, k := range parts {
			if hasLeaf {
				chosen.figures[k] = true
			}
		}
	}
	return chosen
}

// swingOf returns the centre and the ends of a quarter circle, which may begin or end with a line to its centre.
func swingOf(points []point) (centre, from, to point, is bool) {
	const fewest = 5
	for _, arc := range [][]point{points, points[1:], points[:len(points)-1]} {
		if len(arc) < fewest {
			break
		}
		from, to = arc[0], arc[len(arc)-1]
		half := from.distance(to) / 2
		_, bulge := arc[len(arc)/2].seenFrom(from, to)
		centre = from.plus(from.towards(to), half).plus(from.towards(to).left(), -math.Copysign(half, bulge))
		if half > 0 && !slices.ContainsFunc(arc, func(p point) bool { return math.Abs(p.distance(centre)/half-math.Sqrt2) > 0.05 }) {
			return centre, from, to, true
		}
	}
	return centre, from, to, false
}
