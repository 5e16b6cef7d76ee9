// Package bound proves that no plan costs less than some value. It forgets where orders stand, and keeps only limits on
// what the orders of one period can add up to: floor, zones and resources.
package bound

import (
	"context"
	"slices"
	"sync"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// Work is counted in steps, never by the clock, so that an iteration budget fixes the result.
const (
	// mostRoundedParts: rounding to shares finer than a quarter gains next to nothing.
	mostRoundedParts = 4
	// mostRegions keeps the rounds of pricing cheap where the limits of many zones combine.
	mostRegions = 12
	// overloadWork keeps one search for overloaded periods to a few milliseconds.
	overloadWork = 1_000_000
	// priceCells bounds each table over steps and periods to 16 MB.
	priceCells = 2_000_000
	// priceWork is about a quarter of a second; the bound on 3,000 orders gains little after that.
	priceWork = 120_000_000
	// backlogStarts is from how many periods on a backlog is looked for.
	backlogStarts = 8
	// averaging is the share of a new subgradient in the direction; patience is how many rounds without a gain
	// shorten the step.
	averaging = 0.1
	patience  = 12
)

// measuring lists the rules under which every plan keeps within each [Measure].
var measuring = problem.Common(problem.Sequence, problem.Interruptions, problem.Earliness, problem.WayOut, problem.WayToDoor,
	problem.StepZones, problem.AsFound, problem.Underway, problem.Links, problem.Holding, problem.Resources)

// Relaxation is a study without its geometry.
type Relaxation struct {
	*classes.Study
	Windows  []Window // per class
	Measures func() []*Measure
}

// Window is the time in which the orders of a class must be built.
type Window struct{ First, Last int }

// New returns the relaxation of a study. It takes no time, as the measures are worked out on demand.
func New(study *classes.Study) *Relaxation {
	x := &Relaxation{Study: study}
	x.Measures = sync.OnceValue(x.measures)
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

// Raise returns a bound after at most so many rounds, or as soon as enough says that it will do. For a sum of costs it
// also returns a function that lists the prices behind it; else that returns nil.
func (x *Relaxation) Raise(ctx context.Context, rounds int, enough func(float64) bool) (bound float64, prices func() *PriceList) {
	if x.Goal == model.Makespan {
		return x.makespan(), func() *PriceList { return nil }
	}
	market := x.newMarket()
	bound = max(x.Quick(), market.backlog())
	if market.last < 1 || len(market.priced) == 0 {
		return bound, func() *PriceList { return nil }
	}
	value, best := market.maximise(ctx, rounds, enough)
	return max(bound, value), func() *PriceList { return market.priceList(best) }
}

// makespan returns the first period by which all orders could have been worked off.
func (x *Relaxation) makespan() float64 {
	tails := make([]int, len(x.Orders)) // periods from an order's end to that of the last which waits for it
	for _, o := range slices.Backward(x.Sorted) {
		for _, link := range o.After {
			if to := link.To; !link.Waived && to.Pin == nil {
				tails[o.Index] = max(tails[o.Index], link.Gap+to.Length-to.Offsets[link.Step]+tails[to.Index])
			}
		}
	}
	overloaded := func(last int) bool {
		cut := slices.Clone(x.Windows)
		for i, c := range x.Classes {
			cut[i].Last = min(cut[i].Last, last-tails[c.Sample.Index])
		}
		return x.findOverload(cut) != nil
	}
	// An overload rules out that last period and all before it, so low is a bound whatever the thinning misses.
	low, high := int(x.Quick()), x.SerialEnd()
	for low < high {
		if middle := (low + high) / 2; overloaded(middle) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return float64(low)
}
