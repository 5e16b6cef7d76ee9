package assignment

import (
	"context"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/layout/periods"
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
func (p *Problem) enumerate(ctx context.Context) (best layout) {
	all := p.permutations(ctx)
	sequence := periods.Sequence{
		Layouts: len(all), Periods: len(p.flows),
		Stay:   func(period, i int) float64 { return p.periodCost(period, all[i]) },
		Switch: func(period, from, to int) float64 { return p.moveCost(period, all[from], all[to]) },
	}
	for _, i := range sequence.Cheapest(ctx) {
		best = append(best, all[i])
	}
	return best
}
