package exact

import (
	"math"

	"github.com/hallplan/hallplan/model"
)

// estimate judges a state without looking at its shapes.
type estimate struct {
	bound float64 // no plan through the state costs less
	// rank compares states with one key. Of two, the one that is no later and has no higher rank is at least as good:
	// the same decisions, taken earlier, lose no more against the lone cost, because every cost is convex in time.
	rank float64
	work int // periods of work left, to break ties
}

func (x *Method) estimate(s *state) estimate {
	e := estimate{bound: s.cost}
	for i := range s.stands {
		o := &s.stands[i]
		c, end := x.Classes[o.class], x.earliestLeave(o, s.period)
		best := end
		if x.Interruptions {
			best = c.BestEnd(end)
		}
		e.bound, e.work = x.Join(e.bound, x.EndCost(c, best)), e.work+end-s.period+1
	}
	started := e.bound
	for i, count := range s.remaining {
		if c := x.Classes[i]; count > 0 {
			cost := x.StraightCost(c, c.BestEnd(max(s.period, c.Release)+c.Kind.Length()-1))
			if x.Goal != model.Makespan {
				cost *= float64(count)
			}
			e.bound, e.work = x.Join(e.bound, cost), e.work+count*c.Kind.Length()
		}
	}
	switch x.Goal {
	case model.Makespan:
		e.bound = max(e.bound, x.workedOff(s))
		return e
	case model.Output:
		e.rank = s.cost
	default:
		e.rank = e.bound
	}
	if x.prices != nil && s.period <= x.prices.Last {
		e.bound = max(e.bound, started+x.priced(s))
	}
	e.bound = x.steps.Ceil(e.bound)
	return e
}

// workedOff returns the first period by which the floor could have held all work that is left.
func (x *Method) workedOff(s *state) (last float64) {
	for _, r := range x.measures() {
		need := 0.0
		for i, count := range s.remaining {
			if k := x.Classes[i].Kind; count > 0 {
				need += float64(count) * r.Need(k, k.Length())
			}
		}
		for _, o := range s.stands {
			k := x.Classes[o.class].Kind
			need += r.Need(k, k.Length()) - r.Need(k, k.Offsets[o.step+1]-o.workLeft())
		}
		if need > 1e-9 && r.Full > 0 {
			last = max(last, float64(s.period-1)+math.Ceil(need/r.Full-1e-9))
		}
	}
	return last
}

// priced returns the relaxation's bound on what the unstarted orders add to the cost.
func (x *Method) priced(s *state) float64 {
	total := -x.prices.Worth[s.period]
	for i, count := range s.remaining {
		if count > 0 {
			total += float64(count) * x.prices.Unstarted[i][s.period]
		}
	}
	for _, o := range s.stands {
		k, to := x.Classes[o.class].Kind, s.period+o.workLeft()-1
		total += x.prices.Rent(k, o.step, s.period, to)
		for step := o.step + 1; step < k.Steps() && !x.Interruptions; step++ {
			total += x.prices.Rent(k, step, to+1, to+k.Durations[step])
			to += k.Durations[step]
		}
	}
	return total
}
