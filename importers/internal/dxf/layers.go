package dxf

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/internal/text"
)

// What a layer can mean, beside what a mark on a drawn floor can.
const (
	Outline  = "outline"  // the building's outer wall: what lies beyond it is outside
	Walls    = "walls"    // only the lines are banned, not what they enclose
	Machines = "machines" // today's layout
	Ignore   = "ignore"
)

// Meanings lists what a layer can mean.
var Meanings = []string{Outline, drawing.Free, drawing.Path, drawing.Banned, Walls, drawing.Outside, drawing.Door, drawing.Zone, Machines, Ignore}

// usedLayer is a layer with its meaning, and with the figures that are left to that meaning.
type usedLayer struct {
	layer
	meaning string
	unknown bool // its name says nothing
	chosen  bool // by the user
}

//text:data
const (
	annotationWords = "dim dims dimension bemassung masse text texte anno annotation grid raster achse achsen axis axes dashed title frame rahmen defpoints " +
		"border schriftfeld plankopf legend cota cotas cotes label labels beschriftung clearance wartung reserved flows ports groups closures"
	outlineWords = "outline boundary perimeter building hall halle umriss aussenwand aussenwaende gebaeude kontur"
	wallWords    = "wall walls wand waende innenwand trennwand mauer muro muros mur murs muri pared parete стен стены"
	windowWords  = "window fenster glaz glazing facade fassade ventana"
	columnWords  = "cols col column stuetze saeule pilar pilastri poteau колонн"
	officeWords  = "office buero"
	plantWords   = "anlage anlagen plant assets"
	doorWords    = "puerta porte rolltor hallentor sektionaltor"
	machineWords = "machine maschine equipment eqpm equip mach betriebsmittel arbeitsplatz arbeitsplaetze workstation department maquina"
)

// meaningOf returns what a layer's name says, or "".
func meaningOf(l *layer) string {
	general := drawing.MeaningOf(l.name)
	switch {
	case l.hidden || len(l.figures) == 0 && general != drawing.Door || parse.Mentions(l.name, annotationWords):
		return Ignore
	case parse.Mentions(l.name, machineWords) || parse.IsOneOf(l.name, plantWords):
		return Machines
	case parse.Mentions(l.name, wallWords) && !parse.Mentions(l.name, outlineWords):
		return Walls
	case parse.Mentions(l.name, columnWords) && !parse.Mentions(l.name, wallWords):
		return drawing.Banned
	case parse.Mentions(l.name, doorWords):
		return drawing.Door
	case general == drawing.Door || general == drawing.Path || general == drawing.Zone:
		return general
	case parse.Mentions(l.name, windowWords):
		return Walls
	case parse.Mentions(l.name, outlineWords):
		return Outline
	}
	return general
}

// nameLayers gives each layer the meaning that the user chose or that its name suggests.
func (r *reading) nameLayers() {
	for _, l := range r.drawing.layers {
		meaning := meaningOf(l)
		if r.drawing.own && (meaning == "" || l.name == "AISLES") { // these hold a plan, and not the floor
			meaning = Ignore
		}
		r.layers = append(r.layers, &usedLayer{layer: *l, meaning: cmp.Or(meaning, Ignore), unknown: meaning == ""})
	}
	for _, key := range slices.Sorted(maps.Keys(r.Meanings)) {
		i := slices.IndexFunc(r.layers, func(l *usedLayer) bool { return strings.EqualFold(l.name, key) })
		switch meaning := r.Meanings[key]; {
		case i < 0:
			r.fail(text.T("the drawing has nothing on a layer %s", text.Quote(key)))
		case !slices.Contains(Meanings, meaning):
			r.fail(text.T("a layer cannot mean %s; use one of %s", text.Quote(meaning), strings.Join(Meanings, ", ")))
		default:
			r.layers[i].meaning, r.layers[i].unknown, r.layers[i].chosen = meaning, false, true
		}
	}
}

func (r *reading) meaning(meanings ...string) []*usedLayer {
	return slices.DeleteFunc(slices.Clone(r.layers), func(l *usedLayer) bool { return !slices.Contains(meanings, l.meaning) })
}

func (r *reading) unknownLayers() []*usedLayer {
	return slices.DeleteFunc(r.meaning(Ignore), func(l *usedLayer) bool { return !l.unknown })
}

func figuresOf(layers []*usedLayer) (all []figure) {
	for _, l := range layers {
		all = append(all, l.figures...)
	}
	return all
}

func (r *reading) figures(meanings ...string) []figure { return figuresOf(r.meaning(meanings...)) }

func (r *reading) labels(meanings ...string) (all []label) {
	for _, l := range r.meaning(meanings...) {
		if !l.hidden || l.chosen {
			all = append(all, l.labels...)
		}
	}
	return all
}

// contents returns what is expected within the building.
func (r *reading) contents() []figure {
	return filter(r.figures(drawing.Path, drawing.Banned, drawing.Door, Machines), r.crop.meets)
}

// guessOutline takes the layer that encloses most, among those of walls, of floor, or else of no known meaning.
func (r *reading) guessOutline() {
	const mostTried = 8
	if len(r.meaning(Outline)) > 0 {
		return
	}
	contents := r.contents()
	for _, layers := range [][]*usedLayer{r.meaning(Walls), r.meaning(drawing.Free), r.unknownLayers()} {
		boxes := map[*usedLayer]bounds{}
		for _, l := range layers {
			boxes[l] = boundsOf(r.near(l.figures))
		}
		layers = slices.DeleteFunc(layers, func(l *usedLayer) bool {
			box := boxes[l]
			return box.area() == 0 || box.area() < boundsOf(contents).area()/2 && 2*len(filter(contents, box.meets)) < len(contents)
		})
		slices.SortStableFunc(layers, func(a, b *usedLayer) int { return cmp.Compare(boxes[b].area(), boxes[a].area()) })
		if len(layers) == 0 {
			continue
		}
		var enclosing []*usedLayer
		best, most := layers[0], 0.0
		for i := 0; i < min(len(layers), mostTried) && len(layers) > 1; i++ {
			if area := enclosed(r.near(layers[i].figures)); area > leastShare*boxes[layers[0]].area() {
				if enclosing = append(enclosing, layers[i]); area > most {
					best, most = layers[i], area
				}
			}
		}
		if best.meaning = Outline; best.unknown && len(enclosing) > 1 && enclosing[0] == best && len(best.figures) == 1 {
			r.log.Note(text.T("Layer %s is taken for the outer wall. If it is a frame or the site's boundary, ignore it, and choose layer %s as the outline.",
				text.Quote(best.name), text.Quote(enclosing[1].name)))
		}
		return
	}
}

// spareOffices ignores a layer of offices that would ban much of the floor: it tells what the rooms are used for.
func (r *reading) spareOffices(b *building) {
	const mostShare = 0.25
	for _, l := range r.meaning(drawing.Banned) {
		if l.chosen || !parse.Mentions(l.name, officeWords) {
			continue
		}
		area := 0.0
		for _, f := range filter(l.figures, r.crop.meets) {
			area += f.area()
		}
		if area > mostShare*b.area() {
			l.meaning = Ignore
			r.log.Note(text.T("Layer %s covers much of the building, and is not banned. If it should be, choose so.", text.Quote(l.name)))
		}
	}
}

// near leaves out what lies far from the crop or, without one, from the rest.
func (r *reading) near(figures []figure) []figure {
	if r.crop == everywhere {
		return nearby(figures)
	}
	return filter(figures, r.crop.grown(3*r.crop.side()).meets)
}

// enclosed returns roughly the area that walls enclose, before their unit is known.
func enclosed(walls []figure) float64 {
	const pixels = 250
	box := boundsOf(walls)
	if !box.usable() {
		return 0
	}
	return findBuilding(walls, nil, box.side()/typicalSide, box.side()/pixels).area()
}

// usable reports whether the bounds have an area that can be told from rounding errors.
func (b bounds) usable() bool {
	return min(b.width(), b.height()) > 1e-9*(1+b.low.distance(point{}))
}
