package search

import (
	"math/rand/v2"
	"slices"
)

// tile is a part of the floor with the orders that one worker may change in a round. What a worker places stays
// inside its tile, so the work of all tiles adds up to a plan.
type tile struct {
	region  rect
	members []*order
}

// cut divides a region into parts of about equal free floor. Of a few random cuts it takes the one through the
// fewest free cells, such as along a path.
func (p *hall) cut(region rect, parts int, random *rand.Rand) []rect {
	if parts <= 1 || region.cells() < 4 {
		return []rect{region}
	}
	width, height := region.x1-region.x0, region.y1-region.y0
	upright := height < 2 || width >= 2 && random.IntN(width*width+levelCutBias*height*height) < width*width
	var first, second rect
	fewest := never
	for range cutTries {
		share := float64(parts/2)/float64(parts) + cutSpread*(2*random.Float64()-1)
		a, b, line := region, region, region
		if upright {
			a.x1 = region.x0 + min(max(1, int(share*float64(width))), width-1)
			b.x0, line.x0, line.x1 = a.x1, a.x1, a.x1+1
		} else {
			a.y1 = region.y0 + min(max(1, int(share*float64(height))), height-1)
			b.y0, line.y0, line.y1 = a.y1, a.y1, a.y1+1
		}
		if free := p.freeIn(line); free < fewest {
			first, second, fewest = a, b, free
		}
	}
	return slices.Concat(p.cut(first, parts/2, random), p.cut(second, parts-parts/2, random))
}

// deal deals the orders out by where their first unit stands. One that lies across a cut rests for the round.
func (p *hall) deal(orders []*order, stays []*stay, parts int, random *rand.Rand) []tile {
	var tiles []tile
	for _, region := range p.cut(p.whole(), parts, random) {
		// A pose's outermost cells are empty, so they may reach into the next tile.
		tiles = append(tiles, tile{region: region.grown(1).meet(p.whole())})
	}
	for _, o := range orders {
		at := random.IntN(len(tiles))
		if s := stays[o.index]; s != nil && len(tiles) > 1 {
			body := s.legs[0].bounds()
			at = slices.IndexFunc(tiles, func(t tile) bool { return t.region.holds(body) })
		}
		if at >= 0 {
			tiles[at].members = append(tiles[at].members, o)
		}
	}
	return tiles
}
