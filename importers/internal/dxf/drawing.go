package dxf

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

// Limits on what blocks within blocks may expand to.
const (
	maxPoints = 10_000_000
	maxDepth  = 32
)

// Drawing is the geometry of a file, with all blocks expanded.
type Drawing struct {
	units   int
	layers  []*layer
	skipped map[string]int // by kind
}

type layer struct {
	name    string
	hidden  bool
	figures []figure
}

// transform maps (x, y) to (a·x + c·y + e, b·x + d·y + f).
type transform struct{ a, b, c, d, e, f float64 }

var identity = transform{a: 1, d: 1}

func (t transform) apply(p point) point {
	return point{t.a*p.x + t.c*p.y + t.e, t.b*p.x + t.d*p.y + t.f}
}

// after returns the transform that applies first, then t.
func (t transform) after(first transform) transform {
	origin := t.apply(point{first.e, first.f})
	return transform{t.a*first.a + t.c*first.b, t.b*first.a + t.d*first.b, t.a*first.c + t.c*first.d, t.b*first.c + t.d*first.d, origin.x, origin.y}
}

// plane returns the transform of an entity's own coordinates: seen from below, its x runs to the left.
func (t transform) plane(e entity) transform {
	if e.numberOr(codeExtrusion, 1) < 0 {
		return t.after(transform{a: -1, d: 1})
	}
	return t
}

type expander struct {
	*document
	drawing *Drawing
	byName  map[string]*layer
	budget  int
}

// Read reads the text of a DXF file.
func Read(content string) (*Drawing, error) {
	doc, err := readDocument(content)
	if err != nil {
		return nil, err
	}
	x := expander{doc, &Drawing{units: doc.units, skipped: map[string]int{}}, map[string]*layer{}, maxPoints}
	if err := x.expand(doc.entities, identity, "0", 0); err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(x.byName)) {
		x.byName[name].figures = joinLines(x.byName[name].figures)
		x.drawing.layers = append(x.drawing.layers, x.byName[name])
	}
	if len(x.drawing.layers) == 0 {
		return nil, text.Errorf("the drawing has no lines, arcs or hatches in its model space")
	}
	return x.drawing, nil
}

// expand adds the entities to their layers. Those on layer 0 take the layer of the insert that holds them.
func (x *expander) expand(entities []entity, t transform, inherited string, depth int) error {
	if depth > maxDepth {
		return text.Errorf("the drawing has a block that contains itself")
	}
	for _, e := range entities {
		name := cmp.Or(e.text(codeLayer), "0")
		if name == "0" {
			name = inherited
		}
		if e.kind != "INSERT" {
			x.add(e, t, name)
		} else if err := x.insert(e, t.plane(e), name, depth); err != nil {
			return err
		}
		if x.budget -= 1 + len(e.pairs)/8; x.budget < 0 {
			return tooDetailed()
		}
	}
	return nil
}

func tooDetailed() error {
	return text.Errorf("the drawing has more than %d points, which is the limit; export only the layers of the floor", maxPoints)
}

func (x *expander) insert(e entity, t transform, layer string, depth int) error {
	b := x.blocks[strings.ToUpper(e.text(codeName))]
	if b == nil {
		x.drawing.skipped["INSERT of a missing block"]++ //text:data //text:data
		return nil
	}
	columns, rows := max(1, e.number(70)), max(1, e.number(71))
	if x.budget -= int(min(columns*rows, 2*maxPoints)); x.budget < 0 {
		return tooDetailed()
	}
	sin, cos := math.Sincos(radians(e.number(50)))
	at, scaleX, scaleY := e.point(codeX), e.numberOr(41, 1), e.numberOr(42, 1)
	turned := t.after(transform{cos, sin, -sin, cos, at.x, at.y})
	for i := range int(columns) * int(rows) {
		offset := point{float64(i%int(columns)) * e.number(44), float64(i/int(columns)) * e.number(45)}
		scaled := transform{a: scaleX, d: scaleY, e: offset.x - scaleX*b.base.x, f: offset.y - scaleY*b.base.y}
		if err := x.expand(b.entities, turned.after(scaled), layer, depth+1); err != nil {
			return err
		}
	}
	return nil
}

func (x *expander) add(e entity, t transform, name string) {
	const farthest = 1e12
	paths, ownPlane := figureOf(e)
	if ownPlane {
		t = t.plane(e)
	}
	usable := math.Abs(e.numberOr(codeExtrusion, 1)) > 0.999 || !ownPlane // not tilted against the floor
	paths = slices.DeleteFunc(paths, func(p path) bool { return len(p.points) < 2 })
	for _, line := range paths {
		x.budget -= len(line.points)
		for i, p := range line.points {
			line.points[i] = t.apply(p)
			usable = usable && math.Abs(line.points[i].x)+math.Abs(line.points[i].y) < farthest
		}
	}
	if len(paths) == 0 || !usable {
		x.drawing.skipped[e.kind]++
		return
	}
	key := strings.ToUpper(name)
	if x.byName[key] == nil {
		x.byName[key] = &layer{name: name, hidden: x.hidden[key]}
	}
	x.byName[key].figures = append(x.byName[key].figures, paths)
}

// joinLines joins open paths whose ends meet, so that four lines around a column enclose it.
func joinLines(figures []figure) []figure {
	var open []path
	var joined []figure
	for _, f := range figures {
		if f[0].closed {
			joined = append(joined, f)
		} else {
			open = append(open, f[0])
		}
	}
	size := boundsOf(figures)
	snap := max(size.width(), size.height(), 1e-6) * 1e-5
	key := func(p point) [2]int64 { return [2]int64{int64(math.Round(p.x / snap)), int64(math.Round(p.y / snap))} }
	ends, used := map[[2]int64][]int{}, make([]bool, len(open))
	for i, line := range open {
		for _, end := range []point{line.points[0], line.points[len(line.points)-1]} {
			ends[key(end)] = append(ends[key(end)], i)
		}
	}
	for i, line := range open {
		if used[i] {
			continue
		}
		used[i] = true
		for range 2 { // from each of its ends
			for end := key(line.points[len(line.points)-1]); end != key(line.points[0]) && len(ends[end]) > 0; {
				next := ends[end][0]
				if ends[end] = ends[end][1:]; used[next] {
					continue
				}
				if used[next] = true; key(open[next].points[0]) != end {
					slices.Reverse(open[next].points)
				}
				line.points = append(line.points, open[next].points[1:]...)
				end = key(line.points[len(line.points)-1])
			}
			slices.Reverse(line.points)
		}
		line.closed = len(line.points) > 3 && key(line.points[0]) == key(line.points[len(line.points)-1])
		joined = append(joined, figure{line})
	}
	return joined
}

type bounds struct{ low, high point }

func (b bounds) width() float64  { return b.high.x - b.low.x }
func (b bounds) height() float64 { return b.high.y - b.low.y }
func (b bounds) area() float64   { return b.width() * b.height() }

func (b bounds) holds(inner bounds) bool {
	return inner.low.x >= b.low.x && inner.low.y >= b.low.y && inner.high.x <= b.high.x && inner.high.y <= b.high.y
}

func boundsOf(figures []figure) bounds {
	b := bounds{point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}}
	for _, f := range figures {
		for _, line := range f {
			for _, p := range line.points {
				b = bounds{point{min(b.low.x, p.x), min(b.low.y, p.y)}, point{max(b.high.x, p.x), max(b.high.y, p.y)}}
			}
		}
	}
	return b
}
