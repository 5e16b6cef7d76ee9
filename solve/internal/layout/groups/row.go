package groups

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

const (
	// longestExactRow is the most departments in a bay that are ordered exactly: a million subsets, 16 MB.
	longestExactRow = 20
	// kicks is how often a longer row is shaken and improved again.
	kicks = 200
)

// row is one bay's departments, to be ordered from the spine. The spine is the end that follows the members.
type row struct {
	*problem.Problem // the inside of the bay
	lengths          []float64
	weights          [][]float64 // both ways, the spine included
}

func (s *bays) newRow(group Group, bay model.Rect) *row {
	r := &row{Problem: s.inside(group, bay)}
	for _, member := range group.Members {
		m := &s.members[member]
		r.lengths = append(r.lengths, m.Area/m.WidthWithin(bay.W))
	}
	for range len(r.lengths) + 1 {
		r.weights = append(r.weights, make([]float64, len(r.lengths)+1))
	}
	for _, f := range r.Flows {
		r.weights[f.From][f.To] += f.Weight
		r.weights[f.To][f.From] += f.Weight
	}
	return r
}

// interior places the departments in an order, each in the middle of the bay's width.
func (r *row) interior(order []int) interior {
	inside, centres, y := interior{rects: make([]model.Rect, len(order))}, make([]float64, len(order)+1), r.Bounds.Y
	for _, i := range order {
		width := r.Departments[i].Area / r.lengths[i]
		inside.rects[i] = model.Rect{X: r.Bounds.X + (r.Bounds.W-width)/2, Y: y, W: width, H: r.lengths[i]}
		centres[i], y = y+r.lengths[i]/2, y+r.lengths[i]
	}
	for _, f := range r.Flows {
		inside.cost += f.Weight * math.Abs(centres[f.From]-centres[f.To])
	}
	return inside
}

// sketch puts first what has the most flow to the spine for its length, which is optimal without inner flows.
func (r *row) sketch() []int {
	order, spine := r.Movable(), r.weights[len(r.lengths)]
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(spine[b]/r.lengths[b], spine[a]/r.lengths[a]) })
	return order
}

// exact returns the best order, or nil if the context ends first. The flow that passes the end of a set of
// departments does not depend on their order, so the best order of each set extends that of a smaller one.
func (r *row) exact(ctx context.Context) []int {
	cuts := cutTable(ctx, len(r.lengths), r.Flows)
	if cuts == nil {
		return nil
	}
	// The spine lies before every set, so what passes its end is the cut of the departments not yet placed.
	all := len(cuts) - 1
	costs, last := make([]float64, len(cuts)), make([]uint8, len(cuts))
	for set := 1; set <= all; set++ {
		if set%stepsPerIteration == 0 && ctx.Err() != nil {
			return nil
		}
		costs[set] = math.Inf(1)
		for rest := set; rest != 0; rest &= rest - 1 {
			i := bits.TrailingZeros(uint(rest))
			before := set &^ (1 << i)
			if cost := costs[before] + r.lengths[i]/2*(cuts[all^before]+cuts[all^set]); cost < costs[set] {
				costs[set], last[set] = cost, uint8(i)
			}
		}
	}
	var order []int
	for set := all; set != 0; set &^= 1 << last[set] {
		order = append(order, int(last[set]))
	}
	slices.Reverse(order)
	return order
}

// passChange returns the change in cost when the department at a position changes places with the next.
func (r *row) passChange(order []int, position int) float64 {
	a, b := order[position], order[position+1]
	pull := func(i int) float64 { // towards the spine, less away from it
		weights := r.weights[i]
		sum := weights[len(order)]
		for _, other := range order[:position] {
			sum += weights[other]
		}
		for _, other := range order[position+2:] {
			sum -= weights[other]
		}
		return sum
	}
	return pull(a)*r.lengths[b] - pull(b)*r.lengths[a]
}

// reinsert moves the department at a position to its best place, and returns the change in cost.
func (r *row) reinsert(order []int, position int) float64 {
	pass := func(at int) float64 {
		change := r.passChange(order, at)
		order[at], order[at+1] = order[at+1], order[at]
		return change
	}
	change := 0.0
	for ; position > 0; position-- {
		change += pass(position - 1)
	}
	best, least := 0, change
	for at := range len(order) - 1 {
		if change += pass(at); change < least {
			best, least = at+1, change
		}
	}
	moved := order[len(order)-1]
	copy(order[best+1:], order[best:])
	order[best] = moved
	return least
}

// search improves an order by reinsertions, shaking it whenever none helps.
func (r *row) search(ctx context.Context, rng *rand.Rand, best []int) []int {
	least, order := r.interior(best).cost, slices.Clone(best)
	for kick := 0; kick < kicks && ctx.Err() == nil; kick++ {
		for improved := true; improved; {
			improved = false
			for position := 0; position < len(order) && ctx.Err() == nil; position++ {
				improved = r.reinsert(order, position) < -closeEnough*least-closeEnough || improved
			}
		}
		if cost := r.interior(order).cost; cost < least {
			least, best = cost, slices.Clone(order)
		}
		copy(order, best)
		from := rng.IntN(len(order))
		slices.Reverse(order[from : from+1+rng.IntN(len(order)-from)])
	}
	return best
}

func (s *bays) sketch(group Group, bay model.Rect) (interior, bool) {
	r := s.newRow(group, bay)
	return r.interior(r.sketch()), over(s.length(group.Members, bay.W), bay.H) == 0
}

// improve searches first, so that the bay has a good order even if the time ends before the exact one is known.
func (s *bays) improve(ctx context.Context, j job.Job, group Group, bay model.Rect, _ interior) interior {
	r := s.newRow(group, bay)
	order := r.search(ctx, j.Random(0), r.sketch())
	if len(order) <= longestExactRow {
		if exact := r.exact(ctx); exact != nil {
			order = exact
		}
	}
	return r.interior(order)
}
