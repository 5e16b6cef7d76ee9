package proof

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// window is the time in which the orders of a class must be built.
type window struct{ first, last int }

// windows narrows each class's release and deadline by its neighbours in the sequence.
func (in *instance) windows() []window {
	list := make([]window, len(in.classes))
	for i, c := range in.classes {
		list[i] = window{c.release, c.deadline}
	}
	if in.optional() || !in.sequenced() {
		return list
	}
	// An order that may wait can start early and still finish in turn, or start in turn and finish late.
	byStart, waits := in.study.Sequence == model.SequenceStart, in.study.Interruptions
	for i := 1; i < len(list); i++ {
		if before, c := in.classes[i-1], in.classes[i]; before.chain == c.chain && byStart {
			list[i].first = max(list[i].first, list[i-1].first)
		} else if before.chain == c.chain && !waits {
			list[i].first = max(list[i].first, list[i-1].first+before.kind.length()-c.kind.length())
		}
	}
	for i := len(list) - 2; i >= 0; i-- {
		c, after := in.classes[i], in.classes[i+1]
		switch {
		case after.chain != c.chain || list[i+1].last == never:
		case !byStart:
			list[i].last = min(list[i].last, list[i+1].last)
		case !waits:
			list[i].last = min(list[i].last, list[i+1].last-after.kind.length()+c.kind.length())
		}
	}
	return list
}

// loneCost is the cost of all orders if each had the hall to itself: the bound that costs nothing to find.
func (in *instance) loneCost() float64 {
	total := in.pinnedCost
	for i, w := range in.windows() {
		c := in.classes[i]
		cost := in.straightCost(&c.terms, w.first)
		switch {
		case in.goal == model.Makespan:
			total = max(total, cost)
		case !in.optional() || c.release <= c.lastStart:
			total += float64(c.count) * cost
		}
	}
	return total
}

// overload is a run of periods in which orders need more of a resource than there is.
type overload struct {
	resource   *resource
	from, to   int
	need, have float64
}

// needWithin returns the least that one order uses in the periods from to to: all it needs, less what it can do
// before and after them.
func (r *resource) needWithin(k *kind, w window, from, to int) float64 {
	if w.last == never {
		return 0
	}
	return max(0, r.need(k, k.length()-max(0, w.last-to))-r.need(k, from-w.first))
}

// findOverload returns the run of periods that is overloaded by the largest share, or nil if it finds none.
// It spends about work steps.
func (in *instance) findOverload(resources []*resource, windows []window, work int) *overload {
	var froms, tos []int
	steps := 1
	for i, w := range windows {
		if k := in.classes[i].kind; w.last < never {
			froms, tos = append(froms, w.first, w.last-k.length()+1), append(tos, w.last, w.first+k.length()-1)
			steps += k.steps() * len(resources)
		}
	}
	side := 2
	for side*side*steps < work {
		side++
	}
	var worst *overload
	tos = thinned(tos, side)
	for _, from := range thinned(froms, side) {
		for _, to := range tos {
			for _, r := range resources {
				o := overload{resource: r, from: from, to: to, have: r.capacity(from, to)}
				for i := 0; i < len(windows) && from <= to; i++ {
					o.need += float64(in.classes[i].count) * r.needWithin(in.classes[i].kind, windows[i], from, to)
				}
				if from <= to && o.need > o.have+100*tolerance(o.have) && o.clearer(worst) {
					worst = new(o)
				}
			}
		}
	}
	return worst
}

// clearer reports whether o explains more than other: a count of cells before a rounded share, then the larger excess.
func (o overload) clearer(other *overload) bool {
	switch {
	case other == nil:
		return true
	case o.resource.counts != other.resource.counts:
		return o.resource.counts
	}
	return o.need*other.have > other.need*o.have
}

// thinned returns at most so many of the distinct values, evenly picked, with the least and the greatest.
func thinned(values []int, most int) []int {
	slices.Sort(values)
	values = slices.Compact(values)
	if len(values) <= most {
		return values
	}
	picked := make([]int, most)
	for i := range picked {
		picked[i] = values[i*(len(values)-1)/(most-1)]
	}
	return picked
}

// makespanBound returns the first period by which the floor could have held all orders.
func (in *instance) makespanBound(resources []*resource) float64 {
	windows := in.windows()
	overloaded := func(last int) bool {
		cut := slices.Clone(windows)
		for i := range cut {
			cut[i].last = min(cut[i].last, last)
		}
		return in.findOverload(resources, cut, makespanWork) != nil
	}
	// An overload rules out that last period and all before it, so low is a bound whatever the thinning misses.
	low, high := int(in.loneCost()), in.serialEnd()
	for low < high {
		if middle := (low + high) / 2; overloaded(middle) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return float64(low)
}

// serialEnd is a period by which some optimal plan ends. Once all periods are alike, one in which no order makes
// progress can be cut out of a plan at no cost.
func (in *instance) serialEnd() int {
	end := in.settled
	for _, c := range in.classes {
		end = min(never-1, end+c.count*c.kind.length())
	}
	if in.study.Horizon > 0 {
		return min(end, in.study.Horizon)
	}
	return end
}
