package dxf

import (
	"cmp"
	"maps"
	"math"
	"regexp"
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
	own     bool // Hallplan wrote it
	layers  []*layer
	skipped map[string]int // by kind
	// The blocks that are inserted, but are defined in another file or not at all.
	external, missing map[string]bool
}

type layer struct {
	name    string
	hidden  bool
	figures []figure
	labels  []label
}

// insertion is one use of a block.
type insertion struct {
	block, layer string
	angle        float64 // in degrees, anticlockwise
	attributes   []label
}

// setting is what the entities of a block take from the inserts around them.
type setting struct {
	transform
	layer  string // of those on layer 0
	frozen bool   // all of them go to that layer, and are hidden with it
	owner  *insertion
	depth  int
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
	x := expander{doc, &Drawing{units: doc.units, own: ownComment.MatchString(content[:min(len(content), 64)]), skipped: map[string]int{}, external: map[string]bool{}, missing: map[string]bool{}}, map[string]*layer{}, maxPoints}
	if err := x.expand(doc.entities, setting{transform: identity, layer: "0"}); err != nil {
		return nil, err
	}
	if !x.drawing.own {
		x.separate(slices.Collect(maps.Values(x.byName)))
	}
	for _, name := range slices.Sorted(maps.Keys(x.byName)) {
		x.byName[name].figures = joinLines(x.byName[name].figures)
		if l := x.byName[name]; x.drawing.own && (name == "BANNED" || name == "PATHS") && len(l.figures) > 0 { // a ring within another is a hole
			l.figures = []figure{slices.Concat(l.figures...)}
		}
		x.drawing.layers = append(x.drawing.layers, x.byName[name])
	}
	if slices.ContainsFunc(x.drawing.layers, func(l *layer) bool { return len(l.figures) > 0 }) {
		return x.drawing, nil
	} else if len(x.drawing.external) > 0 {
		return nil, text.Errorf("all of the drawing is in external references (%s); bind them in the CAD program, and save it again",
			text.List(slices.Sorted(maps.Keys(x.drawing.external))))
	}
	return nil, text.Errorf("the drawing has no lines, arcs or hatches in its model space")
}

// expand adds the entities to their layers.
func (x *expander) expand(entities []entity, around setting) error {
	if around.depth > maxDepth {
		return text.Errorf("the drawing has a block that contains itself")
	}
	for _, e := range entities {
		switch in := around.of(e); e.kind {
		case "INSERT":
			if err := x.insert(e, in); err != nil {
				return err
			}
		case "TEXT", "MTEXT":
			x.write(labelOf(e, in.transform), in)
		default:
			x.add(e, in)
		}
		if x.budget -= 1 + len(e.parts) + len(e.pairs)/8; x.budget < 0 {
			return tooDetailed()
		}
	}
	return nil
}

// of returns the setting with an entity's own layer.
func (s setting) of(e entity) setting {
	if name := cmp.Or(e.text(codeLayer), "0"); name != "0" && !s.frozen {
		s.layer = name
	}
	return s
}

func tooDetailed() error {
	return text.Errorf("the drawing has more than %d points, which is the limit; export only the layers of the floor", maxPoints)
}

func (x *expander) insert(e entity, in setting) error {
	name := e.text(codeName)
	b := x.blocks[strings.ToUpper(name)]
	if b == nil {
		x.drawing.missing[name] = true
		return nil
	} else if b.external != "" && len(b.entities) == 0 {
		x.drawing.external[b.external] = true
	}
	columns, rows := max(1, e.number(70)), max(1, e.number(71))
	if x.budget -= int(min(columns*rows, 2*maxPoints)); x.budget < 0 {
		return tooDetailed()
	}
	in.frozen, in.depth = in.frozen || x.frozen[strings.ToUpper(in.layer)], in.depth+1
	attributes := x.attributes(e, in)
	// A block within a block is a thing of its own if it has attributes or another layer.
	own := in.owner == nil || len(attributes) > 0 || !strings.EqualFold(in.owner.layer, in.layer) && len(in.owner.attributes) == 0
	sin, cos := math.Sincos(radians(e.number(50)))
	at, scaleX, scaleY := e.point(codeX), e.numberOr(41, 1), e.numberOr(42, 1)
	turned := in.plane(e).after(transform{cos, sin, -sin, cos, at.x, at.y})
	for i := range int(columns) * int(rows) {
		offset := point{float64(i%int(columns)) * e.number(44), float64(i/int(columns)) * e.number(45)}
		in.transform = turned.after(transform{a: scaleX, d: scaleY, e: offset.x - scaleX*b.base.x, f: offset.y - scaleY*b.base.y})
		if own {
			in.owner = &insertion{name, in.layer, math.Atan2(turned.b, turned.a) / radians(1), attributes}
		}
		if err := x.expand(b.entities, in); err != nil {
			return err
		}
	}
	return nil
}

// continuations are the endings of the tags under which an export goes on with a value that is too long for the format.
var continuations = map[string]string{"_MORE": " ", "_REST": ""}

// attributes returns those of an insert that are filled in, and writes the visible ones.
func (x *expander) attributes(insert entity, in setting) []label {
	const invisible = 1
	var filled []label
	for _, e := range insert.parts {
		if l := labelOf(e, in.transform); l.text != "" {
			l.tag = cmp.Or(e.text(codeName), "?")
			if last := len(filled) - 1; last >= 0 {
				if joint, goesOn := continuations[strings.TrimPrefix(l.tag, filled[last].tag)]; goesOn {
					filled[last].text += joint + l.text
					continue
				}
			}
			if filled = append(filled, l); int(e.number(codeFlags))&invisible == 0 && e.number(codeInvisible) == 0 {
				x.write(l, in.of(e))
			}
		}
	}
	return filled
}

// farthest is the largest coordinate that is taken for real.
const farthest = 1e12

func (x *expander) write(l label, in setting) {
	if l.text != "" && math.Abs(l.at.x)+math.Abs(l.at.y)+l.height < farthest {
		on := x.layer(in.layer)
		on.labels = append(on.labels, l)
	}
}

var dashedType = regexp.MustCompile(`(?i)dash|cent|hidden|phantom|dot|divide|acad_iso|strich|mitte|verdeckt|punkt`)

func (x *expander) add(e entity, in setting) {
	paths, ownPlane := figureOf(e)
	t := in.transform
	if ownPlane {
		t = t.plane(e)
	}
	usable := math.Abs(e.numberOr(codeExtrusion, 1)) > 0.999 || !ownPlane // not tilted against the floor
	paths = slices.DeleteFunc(paths, func(p path) bool { return len(p.points) < 2 })
	figures := append([]figure{paths}, bands(e)...)
	for _, f := range figures {
		for k, line := range f {
			f[k].owner, f[k].dashed = in.owner, dashedType.MatchString(e.text(codeLineType))
			x.budget -= len(line.points)
			for i, p := range line.points {
				line.points[i] = t.apply(p)
				usable = usable && math.Abs(line.points[i].x)+math.Abs(line.points[i].y) < farthest
			}
		}
	}
	if len(paths) == 0 || !usable {
		x.drawing.skipped[e.kind]++
		return
	}
	on := x.layer(in.layer)
	on.figures = append(on.figures, figures...)
}

func (x *expander) layer(name string) *layer {
	key := strings.ToUpper(name)
	if x.byName[key] == nil {
		x.byName[key] = &layer{name: name, hidden: x.hidden[key]}
	}
	return x.byName[key]
}
