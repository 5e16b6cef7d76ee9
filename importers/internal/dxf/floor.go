package dxf

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// What a layer can mean, beside what a mark on a drawn floor can.
const (
	Outline = "outline" // the building's outer wall: what lies beyond it is outside
	Walls   = "walls"   // only the lines are banned, not what they enclose
	Ignore  = "ignore"
)

// Meanings lists what a layer can mean, in the order in which layers are painted.
var Meanings = []string{Outline, drawing.Free, drawing.Path, drawing.Banned, Walls, drawing.Outside, drawing.Door, drawing.Zone, Ignore}

// Units lists the units that a drawing can have.
var Units = []string{"mm", "cm", "m", "in", "ft"}

var (
	metresPer   = map[string]float64{"mm": 0.001, "cm": 0.01, "m": 1, "in": 0.0254, "ft": 0.3048}
	headerUnits = map[int]string{1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
)

// Choices are the user's corrections to what would be guessed.
type Choices struct {
	Meanings map[string]string // by layer
	Unit     string
	CellSize float64 // metres
}

// Layer is a layer and what it is taken for.
type Layer struct {
	Name, Meaning string
	Figures       int
}

// Floor is a drawing as cells.
type Floor struct {
	model.Floor
	Layers []Layer
	Unit   string
	// Width and Depth are the drawing's size in metres.
	Width, Depth float64
}

// Floor turns the drawing into cells. name stands for the drawing in the log.
func (d *Drawing) Floor(name string, choices Choices, log *sheet.Log) Floor {
	before := len(log.Problems)
	floor := Floor{Layers: d.meanings(name, choices.Meanings, log)}
	var skipped []string
	for _, kind := range slices.Sorted(maps.Keys(d.skipped)) {
		skipped = append(skipped, fmt.Sprintf("%s (%d)", kind, d.skipped[kind]))
	}
	log.NoteList(text.T("Entities skipped"), skipped)
	halls, rest := splitOutline(d.figures(floor.Layers, Outline))
	size := boundsOf(halls)
	if len(halls) == 0 {
		size = boundsOf(d.figures(floor.Layers, Outline))
	}
	if !(size.width() > 0 && size.height() > 0) {
		size = boundsOf(d.figures(floor.Layers, Meanings[:len(Meanings)-1]...))
	}
	if !(size.width() > 0 && size.height() > 0) {
		log.In(name, text.T("the layers in use enclose no floor; choose the layer of the outer wall as the outline"))
		return floor
	}
	if floor.Unit = choices.Unit; floor.Unit == "" {
		floor.Unit = d.guessUnit(max(size.width(), size.height()), log)
	}
	scale := metresPer[floor.Unit]
	floor.Width, floor.Depth = size.width()*scale, size.height()*scale
	w, h := math.Ceil(floor.Width/choices.CellSize-graze), math.Ceil(floor.Depth/choices.CellSize-graze)
	if scale == 0 {
		log.In(name, text.T("the unit %s is unknown; use one of %s", parse.Quote(floor.Unit), strings.Join(Units, ", ")))
	} else if !(max(w, h) <= model.MaxSide) {
		log.In(name, text.T("a floor of %.6g × %.6g m has %.0f × %.0f cells; the limit is %d a side, so check the unit or choose larger cells",
			floor.Width, floor.Depth, w, h, model.MaxSide))
	}
	if len(log.Problems) == before {
		d.paint(&floor, grid{max(1, int(w)), max(1, int(h)), point{size.low.x, size.high.y}, choices.CellSize / scale}, halls, rest)
	}
	return floor
}

// guessUnit trusts the header if it makes the drawing as large as a hall can be.
func (d *Drawing) guessUnit(side float64, log *sheet.Log) string {
	const smallest, typical, largest = 4, 50, 2000 // metres
	stated := headerUnits[d.units]
	if metres := side * metresPer[stated]; metres >= smallest && metres <= largest {
		return stated
	}
	oddness := func(unit string) float64 { return math.Abs(math.Log(side * metresPer[unit] / typical)) }
	guess := slices.MinFunc([]string{"mm", "cm", "m"}, func(a, b string) int { return cmp.Compare(oddness(a), oddness(b)) })
	if stated == "" {
		log.Note(text.T("The drawing states no unit; it is read in %s. Check its size.", guess))
	} else if stated != guess {
		log.Note(text.T("The drawing states %s, which would make it %.4g m long; it is read in %s. Check its size.", stated, side*metresPer[stated], guess))
	}
	return guess
}

func (d *Drawing) figures(layers []Layer, meanings ...string) []figure {
	var all []figure
	for i, l := range d.layers {
		if slices.Contains(meanings, layers[i].Meaning) {
			all = append(all, l.figures...)
		}
	}
	return all
}

func (d *Drawing) meanings(name string, chosen map[string]string, log *sheet.Log) []Layer {
	layers := make([]Layer, len(d.layers))
	for i, l := range d.layers {
		layers[i] = Layer{l.name, guessLayer(l), len(l.figures)}
	}
	if !slices.ContainsFunc(layers, func(l Layer) bool { return l.Meaning == Outline }) && !slices.Contains(slices.Collect(maps.Values(chosen)), Outline) {
		d.guessOutline(layers)
	}
	for _, key := range slices.Sorted(maps.Keys(chosen)) {
		i := slices.IndexFunc(layers, func(l Layer) bool { return strings.EqualFold(l.Name, key) })
		switch {
		case i < 0:
			log.In(name, text.T("the drawing has nothing on a layer %s", parse.Quote(key)))
		case !slices.Contains(Meanings, chosen[key]):
			log.In(name, text.T("a layer cannot mean %s; use one of %s", parse.Quote(chosen[key]), strings.Join(Meanings, ", ")))
		default:
			layers[i].Meaning = chosen[key]
		}
	}
	return layers
}

//text:data
const annotationWords = "dim dims dimension bemassung masse text texte anno annotation grid raster achse achsen axis title frame rahmen defpoints"

func guessLayer(l *layer) string {
	switch {
	case l.hidden || parse.Mentions(l.name, annotationWords):
		return Ignore
	case parse.Mentions(l.name, "outline boundary perimeter building hall halle umriss aussenwand aussenwaende gebaeude kontur"):
		return Outline
	case parse.Mentions(l.name, "wall walls wand waende innenwand"):
		return Walls
	case parse.Mentions(l.name, "cols col"):
		return drawing.Banned
	}
	return cmp.Or(drawing.MeaningOf(l.name), Ignore)
}

// guessOutline takes the widest layer of walls, of floor, or else of no known meaning.
func (d *Drawing) guessOutline(layers []Layer) {
	for _, meaning := range []string{Walls, drawing.Free, Ignore} {
		best, widest := -1, 0.0
		for i, l := range d.layers {
			if area := boundsOf(l.figures).area(); layers[i].Meaning == meaning && area > widest && !l.hidden && !parse.Mentions(l.name, annotationWords) {
				best, widest = i, area
			}
		}
		if known := d.figures(layers, drawing.Path, drawing.Banned); best >= 0 && (len(known) == 0 || widest >= boundsOf(known).area()/2) {
			layers[best].Meaning = Outline
			return
		}
	}
}

// splitOutline tells the loops around halls from what stands within them. Of a wall drawn with two lines, the inner
// one counts. If the loops span only a small part of the layer, the wall has gaps, and there is no hall.
func splitOutline(figures []figure) (halls, rest []figure) {
	const wallShare, mostHalls = 0.7, 100
	var loops []figure
	for _, f := range figures {
		for _, line := range f {
			if line.closed {
				loops = append(loops, figure{line})
			} else {
				rest = append(rest, figure{line})
			}
		}
	}
	size := func(f figure) bounds { return boundsOf([]figure{f}) }
	slices.SortStableFunc(loops, func(a, b figure) int { return cmp.Compare(size(b).area(), size(a).area()) })
	var sizes []bounds
	for _, loop := range loops {
		own := size(loop)
		switch i := slices.IndexFunc(sizes, func(b bounds) bool { return b.holds(own) }); {
		case i < 0 && len(halls) < mostHalls:
			halls, sizes = append(halls, loop), append(sizes, own)
		case i >= 0 && own.area() > wallShare*sizes[i].area():
			halls[i] = loop
		default:
			rest = append(rest, loop)
		}
	}
	enclosed := 0.0
	for _, hall := range halls {
		enclosed += areaOf(hall[0])
	}
	if len(halls) > 0 && enclosed < boundsOf(figures).area()/5 {
		return nil, figures
	}
	return halls, rest
}

func areaOf(loop path) float64 {
	twice := 0.0
	for i, a := range loop.points {
		b := loop.points[(i+1)%len(loop.points)]
		twice += (a.x - b.x) * (a.y + b.y)
	}
	return math.Abs(twice) / 2
}

func (d *Drawing) paint(floor *Floor, g grid, halls, rest []figure) {
	cells := slices.Repeat([]byte{model.Free}, g.w*g.h)
	set := func(kind byte) func(int) { return func(cell int) { cells[cell] = kind } }
	indoors := func(kind byte) func(int) {
		return func(cell int) {
			if cells[cell] != model.Outside {
				cells[cell] = kind
			}
		}
	}
	each := func(figures []figure, method func(figure, func(int)), visit func(int)) {
		for _, f := range figures {
			method(f, visit)
		}
	}
	if len(halls) > 0 {
		cells = slices.Repeat([]byte{model.Outside}, len(cells))
	}
	each(slices.Concat(halls, d.figures(floor.Layers, drawing.Free)), g.covered, set(model.Free))
	each(d.figures(floor.Layers, drawing.Path), g.covered, indoors(model.Path))
	each(rest, g.innerWall, indoors(model.Banned))
	each(d.figures(floor.Layers, drawing.Banned), g.touched, indoors(model.Banned))
	each(d.figures(floor.Layers, Walls), g.lines, indoors(model.Banned))
	each(d.figures(floor.Layers, drawing.Outside), g.covered, set(model.Outside))
	for row := range slices.Chunk(cells, g.w) {
		floor.Rows = append(floor.Rows, string(row))
	}
	for i, l := range d.layers {
		if meaning := floor.Layers[i].Meaning; meaning == drawing.Door || meaning == drawing.Zone {
			in := make([]bool, len(cells))
			each(l.figures, g.covered, func(cell int) { in[cell] = true })
			rects := drawing.Rectangles(g.w, g.h, func(x, y int) bool { return in[y*g.w+x] })
			if meaning == drawing.Door {
				floor.Doors = drawing.AddDoors(floor.Doors, rects)
			} else {
				floor.Zones = append(floor.Zones, model.Zone{Name: l.name, Rects: rects})
			}
		}
	}
}

// innerWall visits the cells of something on the outline's layer, but for lines along the floor's own edge.
func (g grid) innerWall(f figure, visit func(cell int)) {
	if f[0].closed {
		g.touched(f, visit)
		return
	}
	for i := 1; i < len(f[0].points); i++ {
		a, b := g.toCells(f[0].points[i-1]), g.toCells(f[0].points[i])
		if max(a.x, b.x) > graze && max(a.y, b.y) > graze && min(a.x, b.x) < float64(g.w)-graze && min(a.y, b.y) < float64(g.h)-graze {
			g.thin(figure{{points: f[0].points[i-1 : i+1]}}, visit)
		}
	}
}
