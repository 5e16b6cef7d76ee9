package dxf

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// door is all the lines of one door: its frame, its leaves and their swings.
type door struct {
	figures  []figure
	from, to point // the ends of its opening
	inWall   bool
}

func doorsOf(figures []figure, metre float64) []door {
	const touching = 0.05 // metres
	var doors []door
	for _, group := range clusters(figures, touching*metre) {
		doors = append(doors, door{figures: group})
	}
	return doors
}

// findOpening takes the two points at walls that are farthest apart, which leaves out the swing.
func (d *door) findOpening(b *building) {
	const reach = 0.2 // metres
	var atWall []point
	for _, f := range d.figures {
		for _, line := range f {
			atWall = append(atWall, slices.DeleteFunc(slices.Clone(line.points), func(p point) bool { return !b.touches(p, reach*b.metre) })...)
		}
	}
	box := boundsOf(d.figures)
	farthestFrom := func(from point) (far point) {
		far = from
		for _, p := range atWall {
			if from.distance(p) > from.distance(far) {
				far = p
			}
		}
		return far
	}
	if len(atWall) > 0 {
		d.from = farthestFrom(atWall[0])
		d.to = farthestFrom(d.from)
	}
	if d.inWall = d.from.distance(d.to) > box.side()/2; !d.inWall {
		d.from, d.to = box.low, box.high
	}
}

// cells returns where the door stands: the cells that it covers if it is a plain rectangle, and else a row along its opening.
func (d *door) cells(g grid, cells []byte, metre float64) (model.CellRect, bool) {
	cover := func(box bounds) model.CellRect {
		low, high := g.toCells(point{box.low.x, box.high.y}), g.toCells(point{box.high.x, box.low.y})
		left, right := between(low.x, high.x, g.w)
		top, bottom := between(low.y, high.y, g.h)
		return model.CellRect{X: left, Y: top, W: right - left, H: bottom - top}
	}
	if len(d.figures) == 1 && d.figures[0].isBox() {
		if rect, count := indoorPart(cover(d.figures[0].bounds()), g, cells); count > 0 {
			return rect, true
		}
	}
	opening := nowhere.with(d.from).with(d.to)
	half, across := point{max(opening.width(), g.side) / 2, g.side / 2}, point{0, g.side}
	if opening.height() > opening.width() {
		half, across = point{g.side / 2, max(opening.height(), g.side) / 2}, point{g.side, 0}
	}
	var best model.CellRect
	most := 0
	for shift := 0.0; most == 0 && shift <= max(1, thickestPier*metre/g.side); shift++ {
		for _, sign := range []float64{1, -1} {
			centre := opening.centre().plus(across, sign*shift)
			if rect, count := indoorPart(cover(bounds{centre.plus(half, -1), centre.plus(half, 1)}), g, cells); count > most {
				best, most = rect, count
			}
		}
	}
	return best, most > 0
}

// indoorPart returns the rectangle around those of some cells that are not outside, and their number.
func indoorPart(rect model.CellRect, g grid, cells []byte) (model.CellRect, int) {
	left, top, right, bottom, count := math.MaxInt, math.MaxInt, 0, 0, 0
	for y := rect.Y; y < rect.Y+rect.H; y++ {
		for x := rect.X; x < rect.X+rect.W; x++ {
			if cells[y*g.w+x] != model.Outside {
				left, top, right, bottom, count = min(left, x), min(top, y), max(right, x+1), max(bottom, y+1), count+1
			}
		}
	}
	return model.CellRect{X: left, Y: top, W: right - left, H: bottom - top}, count
}

// placeDoors returns the doors that the floor has, and opens the walls for them. A text nearby names one, if it
// is on a layer of doors or speaks of a door.
func (r *reading) placeDoors(doors []door, g grid, cells []byte) (placed []model.Door) {
	var boxes []bounds
	lost, seen := 0, map[model.CellRect]bool{}
	for i := range doors {
		rect, found := doors[i].cells(g, cells, 1/r.scale)
		if !found {
			lost++
		} else if !seen[rect] {
			seen[rect], placed, boxes = true, drawing.AddDoors(placed, []model.CellRect{rect}), append(boxes, boundsOf(doors[i].figures))
			for k := range rect.W * rect.H {
				if cell := &cells[(rect.Y+k/rect.W)*g.w+rect.X+k%rect.W]; *cell == model.Banned {
					*cell = model.Free
				}
			}
		}
	}
	if lost > 0 && r.crop == everywhere {
		r.log.Note(text.N(lost, "One door lies beyond the building and is left out.", "%d doors lie beyond the building and are left out.", lost))
	}
	names, uses := make([]string, len(placed)), map[string]int{}
	elsewhere := slices.DeleteFunc(r.labels(Ignore, Outline, Walls), func(l label) bool { return drawing.MeaningOf(l.text) != drawing.Door })
	for i, labels := range share(append(r.labels(drawing.Door), elsewhere...), boxes, 2*labelReach/r.scale) {
		if names[i] = placed[i].Name; len(labels) > 0 {
			names[i] = oneLine(labels[0].text)
		}
		uses[names[i]]++
	}
	if len(uses) == len(placed) { // texts that repeat give a type or a size, and no name
		for i := range placed {
			placed[i].Name = names[i]
		}
	}
	return placed
}
