package dxf

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Choices are the user's corrections to what would be guessed, and what the project adds to the guesses.
type Choices struct {
	Meanings map[string]string // by layer
	Unit     string
	Scale    float64    // metres to a unit of the drawing, in place of Unit
	CellSize float64    // metres
	Crop     model.Rect // in the drawing's coordinates; the zero one keeps all
	Regions  []Region

	Known      *parse.Names   // the project's machines
	NoMachines bool           // the project arranges none, so they are obstacles
	Earlier    *model.Drawing // that the project's floor was made from
}

// Region makes the room or yard around a point of the drawing [model.Free], [model.Banned] or [model.Outside].
type Region struct {
	At   model.Point
	Kind byte
}

// Layer is a layer and what it is taken for.
type Layer struct {
	Name, Meaning string
	Figures       int
}

// Floor is a drawing as cells.
type Floor struct {
	model.Floor
	Layers   []Layer
	Machines []Machine
	Unit     string // empty for a scale that is no unit
	// Width and Depth are the building's size in metres.
	Width, Depth float64
}

// reading is one attempt to turn a drawing into a floor. It leaves the drawing as it is.
type reading struct {
	Choices
	drawing *Drawing
	name    string
	log     *sheet.Log
	failed  bool
	layers  []*usedLayer
	crop    bounds
	scale   float64 // metres to a unit
}

func (r *reading) fail(message string) {
	r.failed = true
	r.log.In(r.name, message)
}

// Floor turns the drawing into cells. name stands for the drawing in the log.
func (d *Drawing) Floor(name string, choices Choices, log *sheet.Log) Floor {
	r := &reading{Choices: choices, drawing: d, name: name, log: log, crop: everywhere}
	if c := choices.Crop; c != (model.Rect{}) {
		r.crop = nowhere.with(point{c.X, c.Y}).with(point{c.Right(), c.Bottom()})
	}
	if r.Known == nil {
		r.Known = &parse.Names{}
	}
	r.nameLayers()
	r.noteOmissions()
	r.dropFrame()
	r.guessOutline()
	var floor Floor
	r.read(&floor)
	for i, l := range r.layers {
		if count := len(d.layers[i].figures); count > 0 {
			floor.Layers = append(floor.Layers, Layer{l.name, l.meaning, count})
		}
	}
	return floor
}

func (r *reading) noteOmissions() {
	var skipped []string
	for _, kind := range slices.Sorted(maps.Keys(r.drawing.skipped)) {
		skipped = append(skipped, fmt.Sprintf("%s (%d)", kind, r.drawing.skipped[kind]))
	}
	r.log.NoteList(text.T("External references that are not in the file; bind them in the CAD program to have their content"), slices.Sorted(maps.Keys(r.drawing.external)))
	r.log.NoteList(text.T("Blocks that are used but not defined"), slices.Sorted(maps.Keys(r.drawing.missing)))
	r.log.NoteList(text.T("Entities skipped"), skipped)
}

// walls returns the outline, with the other walls that belong to it.
func (r *reading) walls() []figure {
	outline := r.near(r.figures(Outline))
	box := boundsOf(outline)
	if !box.usable() {
		return r.near(r.figures(Outline, Walls))
	}
	reach := box.grown(box.side() / 20)
	return append(outline, filter(r.figures(Walls), func(b bounds) bool { return reach.meets(b) && reach.grown(box.side()).holds(b) })...)
}

func (r *reading) read(floor *Floor) {
	box := boundsOf(r.walls())
	if len(r.meaning(Outline)) == 0 || !box.usable() {
		box = boundsOf(r.near(r.figures(Meanings[:len(Meanings)-1]...)))
	}
	if !box.within(r.crop).usable() {
		r.fail(text.T("the layers in use enclose no floor; choose the layer of the outer wall as the outline"))
		return
	}
	if floor.Unit = r.findScale(box); r.failed {
		return
	}
	machines := r.takeMachines(box)
	doors := doorsOf(r.figures(drawing.Door), 1/r.scale)
	b := r.building(box, doors)
	r.spareOffices(b)
	extent := r.aligned(b.extent().within(r.crop), 4*b.side)
	if !extent.usable() {
		r.fail(text.T("no floor is left inside; make a region inside, or crop less"))
		return
	}
	floor.Width, floor.Depth = rounded(extent.width()*r.scale), rounded(extent.height()*r.scale)
	// A last row or column whose centres lie beyond the wall would be outside.
	w, h := max(1, math.Round(floor.Width/r.CellSize)), max(1, math.Round(floor.Depth/r.CellSize))
	if !(max(w, h) <= model.MaxSide) {
		r.fail(text.T("a floor of %.6g × %.6g m has %.0f × %.0f cells; the limit is %d a side, so check the unit or choose larger cells",
			floor.Width, floor.Depth, w, h, model.MaxSide))
	}
	if r.failed {
		return
	}
	floor.Floor = r.paint(b, grid{int(w), int(h), point{extent.low.x, extent.high.y}, r.CellSize / r.scale}, doors)
	floor.Drawing = &model.Drawing{Unit: r.scale, Origin: model.Point{X: extent.low.x, Y: extent.high.y}, Layers: r.underlay()}
	floor.Machines = r.placeMachines(machines, extent, floor.Drawing)
	r.question(floor, doors)
	r.noteStrays(extent)
	if extent.area() < box.within(r.crop).area()/2 && len(r.Regions) == 0 {
		r.log.Note(text.T("The walls reach far beyond the floor that was found. If a part is missing, make its region inside."))
	}
}

// aligned moves a cropped left or top edge inward, so that the cells end on the wall opposite.
func (r *reading) aligned(extent bounds, tolerance float64) bounds {
	cell := r.CellSize / r.scale
	whole := func(length float64) float64 { return max(1, math.Floor(length/cell+graze)) * cell }
	if extent.low.x < r.crop.low.x+tolerance && extent.high.x < r.crop.high.x-tolerance && extent.usable() {
		extent.low.x = extent.high.x - whole(extent.width())
	}
	if extent.high.y > r.crop.high.y-tolerance && extent.low.y > r.crop.low.y+tolerance && extent.usable() {
		extent.high.y = extent.low.y + whole(extent.height())
	}
	return extent
}

// building finds what the walls enclose or, where that is next to nothing, takes the rectangle around everything.
func (r *reading) building(box bounds, doors []door) *building {
	const usualPixels, mostPixels, fewestPixels, finest, leastOfBox = 1000, 2500, 200, 0.08, 0.15
	side, metre := box.side(), 1/r.scale
	pixel := min(max(side/usualPixels, finest*metre), side/fewestPixels, max(r.CellSize*metre/3, side/mostPixels))
	walls := filter(r.walls(), box.grown(side).holds)
	var b *building
	if len(r.meaning(Outline)) > 0 && boundsOf(walls).usable() {
		b = findBuilding(walls, doors, metre, pixel)
	}
	// A long building at a slant fills little of its rectangle, but much for the length of its walls.
	if b == nil || b.area() < leastOfBox*box.area() && b.area() < leastOfBox*b.wallLength()*b.wallLength()/16 {
		r.log.Note(text.T("No closed outer wall was found, so the floor is the rectangle around the drawing. Check it, and choose the layer of the outer wall."))
		b = findBuilding(append(walls, box.outline()), doors, metre, pixel)
	}
	b.crop(r.crop)
	if dropped := b.dropSmall(); dropped > 0 {
		r.log.Note(text.N(dropped, "One small enclosure apart from the building is left outside.", "%d small enclosures apart from the building are left outside.", dropped))
	}
	for _, region := range r.Regions {
		if !b.set(point{region.At.X, region.At.Y}, region.Kind, r.crop) {
			r.log.Note(text.T("There is no region at x %.6g, y %.6g of the drawing, as that lies beyond the walls.", region.At.X, region.At.Y))
		}
	}
	return b
}

// noteStrays names the layers in use that have something far from the floor.
func (r *reading) noteStrays(floor bounds) {
	var strays []string
	around := floor.grown(thickestPier / r.scale)
	for _, l := range r.meaning(Outline, Walls, drawing.Free, drawing.Path, drawing.Banned, drawing.Zone) {
		if count := len(filter(l.figures, func(b bounds) bool { return r.crop.meets(b) && !around.meets(b) })); count > 0 {
			strays = append(strays, fmt.Sprintf("%s (%d)", l.name, count))
		}
	}
	r.log.NoteList(text.T("Objects left out, as they lie beyond the building"), strays)
}
