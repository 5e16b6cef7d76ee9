package periods

import (
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// reslice shares the rectangle around a department and its neighbours among them anew. On a full floor it is the
// one change that leaves everyone else in place.
func (w *walker) reslice(rng *rand.Rand, d int, during span) bool {
	rectOf := func(d int) model.Rect { return w.trial.stands[d][during.first].Rect }
	group, hull := []int{d}, rectOf(d)
	for offset, start := 0, rng.IntN(w.count); offset < w.count && len(group) == 1; offset++ {
		if other := (start + offset) % w.count; other != d && geom.Exists(geom.Meet(hull, rectOf(other))) {
			group, hull = append(group, other), hull.Union(rectOf(other))
		}
	}
	for other := 0; other < w.count && len(group) <= mostResliced; other++ {
		if geom.Overlap(hull, rectOf(other)) && !slices.Contains(group, other) {
			group, hull, other = append(group, other), hull.Union(rectOf(other)), -1
		}
	}
	if len(group) == 1 || len(group) > mostResliced {
		return false
	}
	rng.Shuffle(len(group), func(a, b int) { group[a], group[b] = group[b], group[a] })
	w.slice(rng, group, hull, during)
	return true
}

// slice cuts a rectangle in proportion to the areas on each side, mostly across its longer side.
func (w *walker) slice(rng *rand.Rand, group []int, rect model.Rect, during span) {
	if len(group) == 1 {
		d := group[0]
		width := min(rect.W, max(w.Departments[d].Area/rect.H, w.trial.stands[d][during.first].Rect.W))
		w.drop(rng, d, during, w.shaped(d, width, rect.Centre()))
		return
	}
	cut, before, all := 1+rng.IntN(len(group)-1), 0.0, 0.0
	for i, d := range group {
		if all += w.Departments[d].Area; i < cut {
			before = all
		}
	}
	flip := rng.Float64()*(rect.W+rect.H) < rect.H
	left := geom.FlipIf(flip, rect)
	right := left
	left.W *= before / all
	right.X, right.W = left.Right(), right.W-left.W
	w.slice(rng, group[:cut], geom.FlipIf(flip, left), during)
	w.slice(rng, group[cut:], geom.FlipIf(flip, right), during)
}
