package dxf

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// The measures of a building, in metres.
const (
	thickestWall = 0.7
	thickestPier = 1.25 // a closed shape that is narrower is solid
	largestShaft = 10   // m²; so is a smaller one
	leastShare   = 0.1  // of the largest building's floor; a smaller one is left out
)

// solid is the kind of a pixel in a wall, beside the kinds of cell.
const solid = 'w'

// building is what the walls enclose.
type building struct {
	*bitmap
	metre   float64 // in the drawing's units
	walls   []figure
	bridged []bool  // the pixels of the lines that close gaps
	regions []int32 // of each pixel: 0 in a wall, and 1 around the building
	kinds   []byte  // of each pixel
}

// findBuilding closes the gaps between walls, first with the doors.
func findBuilding(walls []figure, doors []door, metre, pixel float64) *building {
	b := &building{bitmap: newBitmap(walls, pixel), metre: metre, walls: walls}
	b.bridged = make([]bool, len(b.ink))
	for i := range doors {
		doors[i].findOpening(b)
	}
	for _, d := range doors {
		if d.inWall {
			b.line(d.from, d.to, b.bridged)
		}
	}
	ways := b.nearest(func(pixel int) bool { return b.ink[pixel] || b.bridged[pixel] })
	b.findRooms(ways)
	sealed, outside := b.sealed(), b.regions
	lines := *b.bitmap
	lines.ink = slices.Clone(b.ink)
	for pixel, bridged := range b.bridged {
		lines.ink[pixel] = lines.ink[pixel] || bridged
	}
	lines.closeGaps(ways, metre, b.bridged)
	b.findRooms(ways)
	for pixel, region := range outside {
		if sealed && region == 1 { // a yard behind a narrow passage
			b.kinds[pixel] = model.Outside
		}
	}
	return b
}

func (b *building) pixels(metres float64) float64 { return metres * b.metre / b.side }

// region is a room, a hollow in a wall, or the ground around the building. Its measures are in pixels.
type region struct {
	area, width float64
	doorway     bool
}

// findRooms divides the picture into regions, and tells the rooms among them.
func (b *building) findRooms(ways []offset) {
	regions, largest := b.findRegions(ways), region{}
	for _, r := range regions[2:] {
		largest.area, largest.width = max(largest.area, r.area), max(largest.width, r.width)
	}
	narrowest, smallest := min(b.pixels(thickestPier), 0.7*largest.width), min(b.pixels(largestShaft)*b.pixels(1), largest.area/20)
	kinds := []byte{solid, model.Outside}
	for _, r := range regions[2:] {
		if r.doorway || r.width >= narrowest && r.area > smallest {
			kinds = append(kinds, model.Free)
		} else {
			kinds = append(kinds, solid)
		}
	}
	b.kinds = make([]byte, len(b.ink))
	for pixel, index := range b.regions {
		b.kinds[pixel] = kinds[index]
	}
}

// findRegions floods what is wider than a wall, so that nothing passes through the hollow of a double wall, and then
// lets each region grow up to the lines.
func (b *building) findRegions(ways []offset) []region {
	core := max(1, min(b.pixels(thickestWall)/2, float64(min(b.w, b.h))/12))
	blank := func(pixel int) bool { return b.regions[pixel] == 0 && !b.ink[pixel] && !b.bridged[pixel] }
	wide := func(pixel int) bool { return blank(pixel) && float64(ways[pixel].squared()) >= core*core }
	meet := func(r *region, pixel int) { r.doorway = r.doorway || b.bridged[pixel] && !b.ink[pixel] }
	b.regions = make([]int32, len(b.ink))
	regions := []region{{}}
	var rim []int
	for start := range b.regions {
		if !wide(start) {
			continue
		}
		var r region
		widest := int32(0)
		b.flood(start, func(pixel int) bool {
			if !wide(pixel) {
				meet(&r, pixel)
				return false
			}
			b.regions[pixel], widest = int32(len(regions)), max(widest, ways[pixel].squared())
			if r.area++; float64(ways[pixel].squared()) < (core+2)*(core+2) || len(regions) == 1 && b.onEdge(pixel) {
				rim = append(rim, pixel)
			}
			return true
		})
		r.width = 2 * math.Sqrt(float64(widest))
		regions = append(regions, r)
	}
	for range int(1.5*core) + 2 {
		var reached []int
		for _, pixel := range rim {
			for _, step := range b.around() {
				next, r := min(max(pixel+step, 0), len(b.ink)-1), &regions[b.regions[pixel]]
				if meet(r, next); blank(next) {
					b.regions[next], reached = b.regions[pixel], append(reached, next)
					r.area++
				}
			}
		}
		rim = reached
	}
	return regions
}

func (b *building) indoors(pixel int) bool {
	return b.kinds[pixel] == model.Free || b.kinds[pixel] == model.Banned
}

// area returns that of the rooms, in the drawing's units.
func (b *building) area() float64 {
	count := 0
	for pixel := range b.kinds {
		if b.indoors(pixel) {
			count++
		}
	}
	return float64(count) * b.side * b.side
}

func (b *building) wallLength() (length float64) {
	for _, f := range b.walls {
		f.edges(func(from, to point) { length += from.distance(to) })
	}
	return length
}

// sealed reports whether the outer wall has no gap: rooms fill much of the picture, and no wall stands apart from them.
func (b *building) sealed() bool {
	if b.area() < boundsOf(b.walls).area()/2 {
		return false
	}
	for pixel, way := range b.nearest(b.indoors) {
		if b.ink[pixel] && way.length() > b.pixels(thickestPier)+2 {
			return false
		}
	}
	return true
}

// crop puts everything beyond a rectangle outside.
func (b *building) crop(to bounds) {
	for pixel := range b.kinds {
		if to != everywhere && !to.grown(b.side/2).contains(b.centre(pixel)) {
			b.kinds[pixel] = model.Outside
		}
	}
}

// dropSmall puts the buildings outside that are much smaller than the largest, and returns how many had a room.
func (b *building) dropSmall() (dropped int) {
	parts, areas := make([]int32, len(b.kinds)), []float64{0}
	for start := range parts {
		if parts[start] != 0 || b.kinds[start] == model.Outside {
			continue
		}
		part := len(areas)
		areas = append(areas, 0)
		b.flood(start, func(pixel int) bool {
			if parts[pixel] != 0 || b.kinds[pixel] == model.Outside {
				return false
			}
			if parts[pixel] = int32(part); b.indoors(pixel) {
				areas[part]++
			}
			return true
		})
	}
	least := leastShare * slices.Max(areas)
	for pixel, part := range parts {
		if areas[part] < least && b.regions[pixel] != 0 {
			b.kinds[pixel] = model.Outside
		}
	}
	for _, area := range areas {
		if area > 0 && area < least {
			dropped++
		}
	}
	return dropped
}

// set gives the region around a point a kind, as far as the rectangle around the floor or else the walls reaches.
// It reports whether there is such a region.
func (b *building) set(at point, kind byte, crop bounds) bool {
	box, start := b.extent().within(crop), b.at(at)
	if !box.contains(at) {
		box = boundsOf(b.walls).within(crop)
	}
	for _, step := range b.around() {
		if b.regions[start] == 0 && b.regions[start+step] != 0 { // a click on a line means a region beside it
			start += step
		}
	}
	if !box.contains(at) || b.regions[start] == 0 {
		return false
	}
	seen := make([]bool, len(b.kinds))
	b.flood(start, func(pixel int) bool {
		if seen[pixel] || b.regions[pixel] != b.regions[start] || !box.contains(b.centre(pixel)) {
			return false
		}
		seen[pixel], b.kinds[pixel] = true, kind
		return true
	})
	return true
}

// extent returns the rectangle around the rooms, exactly on the inner faces of their walls.
func (b *building) extent() bounds {
	// How many pixels of rooms end in each column or row, towards the left, right, top and bottom.
	ends, steps := [4][]int{make([]int, b.w), make([]int, b.w), make([]int, b.h), make([]int, b.h)}, b.around()
	for pixel := range b.kinds {
		for side := 0; side < len(ends) && b.indoors(pixel); side++ {
			if !b.indoors(pixel + steps[side]) {
				ends[side][[2]int{pixel % b.w, pixel / b.w}[side/2]]++
			}
		}
	}
	slices.Reverse(ends[1])
	slices.Reverse(ends[3])
	var inset [4]float64
	for side, counts := range ends {
		first := slices.IndexFunc(counts, func(count int) bool { return count > 0 })
		if first < 0 {
			return nowhere
		}
		// The floor may reach into a doorway, but it ends where the long wall beside that is.
		near := counts[first:min(len(counts), first+1+int(b.pixels(thickestWall)))]
		if most := slices.Max(near); most > 2*near[0] && most > len(ends[3-side])/10 {
			first += slices.Index(near, most)
		}
		inset[side] = (float64(first) - 0.5) * b.side
	}
	left, top := b.topLeft.x, b.topLeft.y
	return b.snapped(bounds{point{left + inset[0], top - float64(b.h)*b.side + inset[3]}, point{left + float64(b.w)*b.side - inset[1], top - inset[2]}})
}

// snapped moves each side of a rectangle onto the longest wall that runs along it, or else to the nearest corner.
func (b *building) snapped(box bounds) bounds {
	snap := func(side float64, along func(point) float64) float64 {
		best, bestScore := side, math.Inf(-1)
		for _, f := range b.walls {
			f.edges(func(from, to point) {
				off := math.Abs(along(from) - side)
				score := -off
				if off <= 0.6*b.side && math.Abs(along(to)-along(from)) < b.side/100 {
					score = from.distance(to)
				}
				if off < 4*b.side && score > bestScore {
					best, bestScore = along(from), score
				}
			})
		}
		return best
	}
	x, y := func(p point) float64 { return p.x }, func(p point) float64 { return p.y }
	return bounds{point{snap(box.low.x, x), snap(box.low.y, y)}, point{snap(box.high.x, x), snap(box.high.y, y)}}
}
