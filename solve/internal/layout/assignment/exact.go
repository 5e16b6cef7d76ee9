package assignment

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	// mostLayouts is the most layouts of a single period that are tried: those of nine departments.
	mostLayouts = 362880
	// mostTransitions bounds layouts² × periods: seven departments over a dozen periods.
	mostTransitions = 3e8
)

// Provable reports whether all layouts can be tried in about a second.
func (p *Problem) Provable() bool {
	layouts, movable := 1.0, len(p.study.Movable())
	for k := 2; k <= movable && layouts <= mostLayouts; k++ {
		layouts *= float64(k)
	}
	return layouts <= mostLayouts && layouts*layouts*float64(len(p.flows)-1) <= mostTransitions
}

// permutations lists the allowed layouts of one period.
func (p *Problem) permutations(ctx context.Context) [][]int {
	var all [][]int
	cells, movable := slices.Clone(p.first), p.study.Movable()
	var permute func(rest []int)
	permute = func(rest []int) {
		if len(rest) == 0 {
			all = append(all, slices.Clone(cells))
		}
		for _, other := range rest {
			if d := rest[0]; p.allowed[d][cells[other]] && ctx.Err() == nil {
				cells[d], cells[other] = cells[other], cells[d]
				permute(rest[1:])
				cells[d], cells[other] = cells[other], cells[d]
			}
		}
	}
	permute(movable)
	return all
}

// enumerate returns the cheapest path through all layouts of all periods, or nil if the context ends first.
func (p *Problem) enumerate(ctx context.Context) layout {
	all := p.permutations(ctx)
	costs, parents := make([]float64, len(all)), make([][]int32, len(p.flows))
	for period := range p.flows {
		if period > 0 {
			costs, parents[period] = p.arrive(ctx, period, all, costs)
		}
		for i, cells := range all {
			if ctx.Err() != nil {
				return nil
			}
			costs[i] += p.periodCost(period, cells)
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	best, at := make(layout, len(p.flows)), slices.Index(costs, slices.Min(costs))
	for period := len(best) - 1; period > 0; period-- {
		best[period], at = all[at], int(parents[period][at])
	}
	best[0] = all[at]
	return best
}

// arrive returns the cheapest way into each layout of a period, given the costs up to the period before.
func (p *Problem) arrive(ctx context.Context, period int, all [][]int, before []float64) ([]float64, []int32) {
	order := make([]int32, len(all))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(before[a], before[b]) })
	costs, parents := make([]float64, len(all)), make([]int32, len(all))
	for i := 0; i < len(all) && ctx.Err() == nil; i++ {
		costs[i] = math.Inf(1)
		for _, from := range order {
			if before[from] >= costs[i] {
				break
			}
			if cost := before[from] + p.moveCost(period, all[from], all[i]); cost < costs[i] {
				costs[i], parents[i] = cost, from
			}
		}
	}
	return costs, parents
}
