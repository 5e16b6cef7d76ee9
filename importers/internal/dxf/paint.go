package dxf

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/model"
)

// paint turns the building and the layers into cells, doors and zones.
func (r *reading) paint(b *building, g grid, doors []door) (floor model.Floor) {
	cells := make([]byte, g.w*g.h)
	for cell := range cells {
		cells[cell] = b.kindAt(g.centre(cell))
	}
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
	each(r.figures(drawing.Free), g.covered, set(model.Free))
	each(r.figures(drawing.Path), g.covered, indoors(model.Path))
	b.innerWalls(g, indoors(model.Banned))
	floor.Doors = r.placeDoors(doors, g, cells)
	each(r.figures(drawing.Banned), g.touched, indoors(model.Banned))
	each(r.figures(drawing.Outside), g.covered, set(model.Outside))
	for cell := 0; cell < len(cells) && len(r.Regions) > 0; cell++ { // a banned region holds no path either
		if b.kinds[b.at(g.centre(cell))] == model.Banned {
			cells[cell] = model.Banned
		}
	}
	for row := range slices.Chunk(cells, g.w) {
		floor.Rows = append(floor.Rows, string(row))
	}
	for _, l := range r.layers {
		if l.meaning == drawing.Zone {
			in := make([]bool, len(cells))
			each(l.figures, g.covered, func(cell int) { in[cell] = true })
			floor.Zones = append(floor.Zones, model.Zone{Name: l.name, Rects: drawing.Rectangles(g.w, g.h, func(x, y int) bool { return in[y*g.w+x] })})
		}
	}
	return floor
}

// kindAt returns the kind of the cell with this centre. The outer wall counts as outside.
func (b *building) kindAt(centre point) byte {
	pixel := b.at(centre)
	if b.kinds[pixel] != solid {
		return b.kinds[pixel]
	}
	for _, step := range b.around() {
		if b.regions[pixel] == 0 && b.indoors(pixel+step) {
			return b.kinds[pixel+step]
		}
	}
	if b.nearOutside(centre) {
		return model.Outside
	}
	return model.Banned
}

// nearOutside reports whether a point lies no deeper in the building than a wall is thick.
func (b *building) nearOutside(at point) bool {
	for _, way := range []point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
		for step := 1.0; step <= b.pixels(thickestWall)+2; step++ {
			if b.kinds[b.at(at.plus(way, step*b.side))] == model.Outside {
				return true
			}
		}
	}
	return false
}

// beyond follows a ray from a wall's line. It returns how many pixels thick the wall is there, and whether the
// outside lies behind it.
func (b *building) beyond(from, way point) (depth float64, outside bool) {
	kindAt := func(depth float64) byte { return b.kinds[b.at(from.plus(way, depth*b.side))] }
	for depth = 1; depth < b.pixels(2*thickestPier)+2 && kindAt(depth) == solid; {
		depth++
	}
	// A room reaches a little way into a double wall that is open at its ends.
	for step := depth; step <= max(depth, b.pixels(thickestWall)+1) && !outside; step++ {
		outside = kindAt(step) == model.Outside
	}
	return depth, outside
}

// innerWalls visits the cells of the walls that have the building on both sides.
func (b *building) innerWalls(g grid, visit func(cell int)) {
	for _, f := range b.walls {
		f.edges(func(from, to point) {
			length, along := from.distance(to), from.towards(to)
			pieces := math.Ceil(length / max(g.side/2, b.side))
			for i := 0.0; i < pieces; i++ {
				start, end, middle := from.plus(along, length*i/pieces), from.plus(along, length*(i+1)/pieces), from.plus(along, length*(i+0.5)/pieces)
				left, outLeft := b.beyond(middle, along.left())
				right, outRight := b.beyond(middle, point{}.plus(along.left(), -1))
				if outLeft || outRight || length < thickestPier*b.metre && b.nearOutside(middle) { // the last is a jamb
					continue
				}
				if math.Abs(left-right) > 2 { // a face on the border between cells bans the one that the wall is in
					aside := math.Copysign(3*graze*g.side, left-right)
					start, end = start.plus(along.left(), aside), end.plus(along.left(), aside)
				}
				g.thin(segment(start, end), visit)
			}
		})
	}
}
