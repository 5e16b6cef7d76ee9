package dxf

import (
	"math"
	"slices"
)

// What tells a gap in a wall from open ground.
const (
	widestGap      = 8    // metres; a gap in the outer wall up to this width is closed if the room behind it is wider
	widestDoorway  = 3    // metres; likewise between two rooms
	widerBy        = 1.15 // the room against its gap
	muchWiderBy    = 2.5  // a room this much wider than a gap in the outer wall is closed whatever the gap's width
	levelsPerPixel = 4
)

// closeGaps marks a straight line across each gap between the walls.
//
// It floods the picture from the places farthest from any wall towards the walls. Two floods meet in the middle of
// the narrowest way between them. If that is clearly narrower than the smaller of the two, it is a gap, and otherwise
// they are one space. So the corner of an L stays outside, since it never widens again.
func (b *bitmap) closeGaps(ways []offset, metre float64, marks []bool) {
	const outside = 0
	basins, steps := newSets(len(ways)), b.around()
	peak := make([]float32, len(ways)) // of a pixel that is flooded, its distance; of a basin's root, the largest
	for pixel := range ways {
		if b.onEdge(pixel) {
			basins[pixel], peak[pixel] = outside, math.MaxFloat32
		}
	}
	for _, pixel := range b.farthestFirst(ways) {
		distance := ways[pixel].length()
		peak[pixel] = float32(distance)
		own := pixel
		for _, step := range steps {
			next := pixel + int32(step)
			if peak[next] == 0 {
				continue
			}
			wide, narrow := basins.find(next), own
			if wide == narrow {
				continue
			} else if own != pixel && peak[wide] < peak[narrow] {
				wide, narrow = narrow, wide
			}
			if own == pixel || !isGap(distance, float64(peak[narrow]), metre/b.side, wide == outside) {
				basins[narrow], own = wide, wide
			} else {
				b.bridge(int(pixel), ways, marks)
			}
		}
	}
}

// isGap judges the way into a room by half its width and half the room's, in pixels.
func isGap(way, room, pixelsPerMetre float64, fromOutside bool) bool {
	const noise = 1.5
	if room < widerBy*way+noise {
		return false
	} else if fromOutside {
		return 2*way <= widestGap*pixelsPerMetre+noise || room >= muchWiderBy*way
	}
	return 2*way <= widestDoorway*pixelsPerMetre+noise && 2*room >= thickestPier*pixelsPerMetre
}

// farthestFirst sorts the blank pixels by counting.
func (b *bitmap) farthestFirst(ways []offset) []int32 {
	top := levelsPerPixel * (b.w + b.h)
	level := func(pixel int) int { return max(0, top-int(levelsPerPixel*ways[pixel].length())) }
	starts := make([]int, top+2)
	for pixel := range ways {
		if !b.ink[pixel] && !b.onEdge(pixel) {
			starts[level(pixel)+1]++
		}
	}
	for i := 1; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	order := make([]int32, slices.Max(starts))
	for pixel := range ways {
		if !b.ink[pixel] && !b.onEdge(pixel) {
			at := &starts[level(pixel)]
			order[*at] = int32(pixel)
			*at++
		}
	}
	return order
}

// bridge joins the two walls that a pixel lies midway between. Elsewhere it does nothing.
func (b *bitmap) bridge(pixel int, ways []offset, marks []bool) {
	wall := func(of int) point { return b.centre(of + int(ways[of].y)*b.w + int(ways[of].x)) }
	from := wall(pixel)
	to := from
	for _, step := range b.around() {
		if next := pixel + step; !b.onEdge(next) && from.distance(wall(next)) > from.distance(to) {
			to = wall(next)
		}
	}
	if from.distance(to) >= 1.5*ways[pixel].length()*b.side {
		b.line(from, to, marks)
	}
}
