package proof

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

func (x *exact) estimate(s *state) estimate {
	e := estimate{bound: s.cost}
	for i := range s.stands {
		o := &s.stands[i]
		end := x.earliestLeave(o, s.period)
		e.bound, e.work = x.join(e.bound, x.endCost(&x.classes[o.class].terms, end)), e.work+end-s.period+1
	}
	started := e.bound
	for i, count := range s.remaining {
		if c := x.classes[i]; count > 0 {
			cost := x.straightCost(&c.terms, max(s.period, c.release))
			if x.goal != model.Makespan {
				cost *= float64(count)
			}
			e.bound, e.work = x.join(e.bound, cost), e.work+count*c.kind.length()
		}
	}
	switch x.goal {
	case model.Makespan:
		e.bound = max(e.bound, x.workedOff(s))
		return e
	case model.Output:
		e.rank = s.cost
	default:
		e.rank = e.bound
	}
	if x.prices != nil && s.period <= x.prices.last {
		e.bound = max(e.bound, started+x.priced(s))
	}
	e.bound = x.steps.ceil(e.bound)
	return e
}

// workedOff returns the first period by which the floor could have held all work that is left.
func (x *exact) workedOff(s *state) (last float64) {
	for _, r := range x.resources {
		need := 0.0
		for i, count := range s.remaining {
			if k := x.classes[i].kind; count > 0 {
				need += float64(count) * r.need(k, k.length())
			}
		}
		for _, o := range s.stands {
			k := x.classes[o.class].kind
			need += r.need(k, k.length()) - r.need(k, k.offsets[o.step+1]-o.left)
		}
		if need > 1e-9 && r.full > 0 {
			last = max(last, float64(s.period-1)+math.Ceil(need/r.full-1e-9))
		}
	}
	return last
}

// priced returns the relaxation's bound on what the unstarted orders add to the cost.
func (x *exact) priced(s *state) float64 {
	total := -x.prices.worth[s.period]
	for i, count := range s.remaining {
		if count > 0 {
			total += float64(count) * x.prices.unstarted[i][s.period]
		}
	}
	for _, o := range s.stands {
		k, to := x.classes[o.class].kind, s.period+o.left-1
		total += x.prices.rentOf(k, o.step, s.period, to)
		for step := o.step + 1; step < k.steps() && !x.study.Interruptions; step++ {
			total += x.prices.rentOf(k, step, to+1, to+k.durations[step])
			to += k.durations[step]
		}
	}
	return total
}
