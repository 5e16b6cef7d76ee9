// Package bound proves that no plan costs less than some value. It forgets where orders stand, and keeps only limits on
// what the orders of one period can add up to: floor, zones and resources.
package bound

import (
	"context"
	"slices"
	"sort"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// measuring lists the rules under which every plan keeps within each [Measure]. For weights, an area that is not movable
// must keep its place while it keeps its zone.
var measuring = problem.Common(problem.Sequence, problem.Interruptions, problem.Earliness, problem.WayOut, problem.WayToDoor,
	problem.StepZones, problem.AsFound, problem.Underway, problem.Links, problem.Holding, problem.Resources)

// Relaxation is a study without its geometry.
type Relaxation struct {
	*classes.Study
	Windows []Window // per class

	Spent int // the work done on prices and weights

	measures  []*Measure
	unweighed []*Measure  // of plain floor
	prices    [][]float64 // the best so far, by measure and period
	firstEnd  int         // the best bound on makespan so far
}

// Window is the time in which the orders of a class must be built.
type Window struct{ First, Last int }

// New returns the relaxation of a study. It takes no time, as the measures are worked out on demand.
func New(study *classes.Study) *Relaxation {
	x := &Relaxation{Study: study}
	for _, c := range study.Classes {
		x.Windows = append(x.Windows, Window{c.Release, c.Deadline})
	}
	if study.Goal != model.Output {
		x.narrowBySequence()
	}
	return x
}

// narrowBySequence knows that an order that may wait can start early and still finish in turn, or start in turn and
// finish late.
func (x *Relaxation) narrowBySequence() {
	list, byStart, waits := x.Windows, x.Sequence == model.SequenceStart, x.Interruptions
	for i := 1; i < len(list); i++ {
		if x.Precedes(i-1, i) && byStart {
			list[i].First = max(list[i].First, list[i-1].First)
		} else if x.Precedes(i-1, i) && !waits {
			list[i].First = max(list[i].First, list[i-1].First+x.Classes[i-1].Kind.Length()-x.Classes[i].Kind.Length())
		}
	}
	for i := len(list) - 2; i >= 0; i-- {
		switch {
		case !x.Precedes(i, i+1) || list[i+1].Last == problem.Never:
		case !byStart:
			list[i].Last = min(list[i].Last, list[i+1].Last)
		case !waits:
			list[i].Last = min(list[i].Last, list[i+1].Last-x.Classes[i+1].Kind.Length()+x.Classes[i].Kind.Length())
		}
	}
}

// Quick is the cost of all orders if each had the hall to itself: the bound that takes no time to find.
func (x *Relaxation) Quick() float64 {
	total := x.PinnedCost
	for i, c := range x.Classes {
		cost := x.StraightCost(c, c.BestEnd(c.EarliestEnd(x.Windows[i].First)))
		switch {
		case x.Goal == model.Makespan:
			total = max(total, cost)
		case !c.Optional || c.Release <= c.LastStart:
			total += float64(c.Count) * cost
		}
	}
	return total
}

// Raise returns a bound after about so much work, or as soon as enough says that it will do.
func (x *Relaxation) Raise(ctx context.Context, work int, enough func(float64) bool) float64 {
	if x.Goal == model.Makespan {
		return x.makespan(ctx, work, enough)
	}
	market := x.newMarket(x.Windows, x.SerialEnd())
	bound := max(x.Quick(), market.backlog())
	if market.ends == 0 {
		return bound
	}
	value, best := market.climb(ctx, work, func(value float64) bool { return enough(max(bound, x.PinnedCost+value)) })
	x.prices = best
	return max(bound, x.PinnedCost+value)
}

// makespan returns the first period by which all orders could have been worked off. What rules out a last period rules
// out all before it, so low is a bound whatever the tests miss.
func (x *Relaxation) makespan(ctx context.Context, work int, enough func(float64) bool) float64 {
	tails := make([]int, len(x.Orders)) // periods from an order's end to that of the last which waits for it
	for _, o := range slices.Backward(x.Sorted) {
		for _, link := range o.After {
			if to := link.To; !link.Waived && to.Pin == nil {
				tails[o.Index] = max(tails[o.Index], link.Gap+to.Length-to.Offsets[link.Step]+tails[to.Index])
			}
		}
	}
	endingBy := func(last int) []Window {
		cut := slices.Clone(x.Windows)
		for i, c := range x.Classes {
			cut[i].Last = min(cut[i].Last, last-tails[c.Sample.Index])
		}
		return cut
	}
	low, high := max(x.firstEnd, int(x.Quick())), x.SerialEnd()
	low += sort.Search(high-low, func(more int) bool { return ctx.Err() != nil || x.findOverload(endingBy(low+more)) == nil })
	proves, limit := func(value float64) bool { return value > 1e-6 }, x.Spent+work
	for leap := 1 + low/firstLeap; leap > 0 && low < high && x.Spent < limit && !enough(float64(low)) && ctx.Err() == nil; {
		last := min(low+leap, high) - 1
		market, value := x.newMarket(endingBy(last), last), 0.0
		if market.ends > 0 {
			value, _ = market.climb(ctx, (limit-x.Spent)/2, proves)
		}
		if proves(value) {
			low = last + 1
		} else {
			leap /= 2
		}
	}
	x.firstEnd = low
	return float64(low)
}
