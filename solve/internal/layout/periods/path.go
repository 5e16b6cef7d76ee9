package periods

import (
	"cmp"
	"context"
	"slices"
)

// Sequence asks which of some layouts each period takes. Periods count from 0 here.
type Sequence struct {
	Layouts, Periods int
	Stay             func(period, layout int) float64   // the cost of a period in a layout
	Switch           func(period, from, to int) float64 // the cost of going to another layout for a period
}

// Cheapest returns the best layout for each period, as a shortest path, or nil if the context ends first.
func (s Sequence) Cheapest(ctx context.Context) []int {
	costs, parents := make([]float64, s.Layouts), make([][]int, s.Periods)
	for period := range s.Periods {
		if period > 0 {
			costs, parents[period] = s.arrive(ctx, period, costs)
		}
		for i := 0; i < len(costs) && ctx.Err() == nil; i++ {
			costs[i] += s.Stay(period, i)
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	path := slices.Repeat([]int{slices.Index(costs, slices.Min(costs))}, s.Periods)
	for period := s.Periods - 1; period > 0; period-- {
		path[period-1] = parents[period][path[period]]
	}
	return path
}

// arrive returns the cheapest way into each layout of a period, given the costs up to the period before. Of equal
// ways it takes the one that stays.
func (s Sequence) arrive(ctx context.Context, period int, before []float64) (costs []float64, parents []int) {
	costs, parents = slices.Clone(before), make([]int, len(before))
	for i := range parents {
		parents[i] = i
	}
	order := slices.SortedStableFunc(slices.Values(parents), func(a, b int) int { return cmp.Compare(before[a], before[b]) })
	for i := 0; i < len(costs) && ctx.Err() == nil; i++ {
		for k := 0; before[order[k]] < costs[i]; k++ {
			if cost := before[order[k]] + s.Switch(period, order[k], i); cost < costs[i] {
				costs[i], parents[i] = cost, order[k]
			}
		}
	}
	return costs, parents
}
