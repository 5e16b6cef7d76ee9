package assignment

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// mirrors returns each way to turn or mirror the floor onto itself, as the cell that every cell becomes.
func (p *Problem) mirrors() (images [][]int) {
	hull := geom.Hull(p.cells)
	for way := range 8 {
		var image []int
		for _, r := range p.cells {
			if r.X, r.Y = r.X-hull.X, r.Y-hull.Y; way&1 != 0 {
				r.X = hull.W - r.Right()
			}
			if way&2 != 0 {
				r.Y = hull.H - r.Bottom()
			}
			r = geom.FlipIf(way&4 != 0, r)
			r.X, r.Y = r.X+hull.X, r.Y+hull.Y
			image = append(image, slices.IndexFunc(p.cells, func(cell model.Rect) bool { return geom.Same(cell, r) }))
		}
		if !slices.Contains(image, -1) && (way == 0 || !p.cellsDiffer) {
			images = append(images, image)
		}
	}
	return images
}

// cross returns a layout of one period that is like the father in the half of the floor around some cell, and like
// the mother elsewhere (Drezner 2003). The father is taken in the image that is nearest to the mother.
func (p *Problem) cross(rng *rand.Rand, images [][]int, mother, father []int) []int {
	var image []int
	least := math.Inf(1)
	for _, other := range images {
		apart := 0.0
		for d, cell := range mother {
			apart += p.distance[cell][other[father[d]]]
		}
		if apart < least {
			image, least = other, apart
		}
	}
	child, fromPivot := slices.Clone(mother), p.distance[rng.IntN(len(mother))]
	radius := slices.Sorted(slices.Values(fromPivot))[len(child)/2]
	for _, d := range rng.Perm(len(child)) {
		cell := image[father[d]]
		if holder := slices.Index(child, cell); fromPivot[cell] < radius && p.mayExchange(child, d, holder) {
			child[d], child[holder] = cell, child[d]
		}
	}
	return child
}
