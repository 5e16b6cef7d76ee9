package anneal

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	// Breeding splits the budget into about so many rounds, unless they would be shorter than leastChildLength first ones.
	breedingRounds   = 600.0
	leastChildLength = 2.0
	// herdSize solutions are kept, and it takes leastGenerations times as many rounds to gain over long ones.
	herdSize         = 20
	leastGenerations = 5
	// A child is warmed to childHeat, which mends its seam and keeps its outline.
	childHeat = 0.035
)

// breed spends the budget on a herd of solutions, in which each cooled child takes the
// place of the worst. A herd that has become all alike is replaced. It returns false if the budget is too small.
func (w *worker[S]) breed(ctx context.Context) bool {
	budget := func() float64 { return float64(w.iterations) / w.job.Spent(w.iterations) }
	shortest := leastChildLength * float64(w.First)
	if budget() < shortest*herdSize*leastGenerations {
		return false
	}
	var herd []Result[S]
	for barren := 0; !w.done(ctx); barren++ {
		length := max(budget()/breedingRounds, shortest)
		if barren > 2*herdSize {
			herd = nil
		}
		if len(herd) < herdSize {
			barren = 0
			w.walker.Restart(w.rng)
			w.round(ctx, w.Hot, length)
		} else {
			parents := w.rng.Perm(len(herd))
			w.walker.Resume(w.Cross(w.rng, herd[parents[0]].State, herd[parents[1]].State))
			w.round(ctx, childHeat, length)
		}
		w.uphillStep(ctx)
		cost, _ := w.walker.Value()
		known := slices.ContainsFunc(herd, func(r Result[S]) bool { return math.Abs(r.Cost-cost) <= gain*cost })
		if len(herd) < herdSize || !known && cost < herd[herdSize-1].Cost {
			herd, barren = append(herd[:min(len(herd), herdSize-1)], Result[S]{w.walker.Snapshot(), cost, true}), 0
			slices.SortStableFunc(herd, func(a, b Result[S]) int { return cmp.Compare(a.Cost, b.Cost) })
		}
	}
	return true
}
