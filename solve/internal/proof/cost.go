package proof

import (
	"math"

	"github.com/hallplan/hallplan/model"
)

// cost returns what one order adds to the objective. It is the sum of a part for its start and one for its end.
func (in *instance) cost(t *terms, start, end int) float64 {
	return in.startCost(t, start) + in.endCost(t, end)
}

func (in *instance) startCost(t *terms, start int) float64 {
	switch in.goal {
	case model.Compact:
		return -t.weight * triangle(start-1)
	case model.Deviation:
		return -t.weight * triangle(start-1-t.due)
	case model.Output:
		return -t.weight
	}
	return 0
}

func (in *instance) endCost(t *terms, end int) float64 {
	switch in.goal {
	case model.Compact:
		return t.weight * triangle(end+t.padding)
	case model.Deviation:
		return t.weight * triangle(end-t.due)
	case model.Tardiness:
		return t.weight * float64(max(0, end-t.due))
	case model.Makespan:
		return float64(end)
	}
	return 0
}

// straightCost is the cost of an order that starts in a period and never waits.
func (in *instance) straightCost(t *terms, start int) float64 {
	return in.cost(t, start, start+t.kind.length()-1)
}

// triangle returns 1 + 2 + ... + n.
func triangle(n int) float64 {
	if n <= 0 {
		return 0
	}
	return float64(n) * float64(n+1) / 2
}

// join returns the cost of two sets of orders together.
func (in *instance) join(a, b float64) float64 {
	if in.goal == model.Makespan {
		return max(a, b)
	}
	return a + b
}

// objective turns a cost into the objective's value, and that value back into a cost.
func (in *instance) objective(cost float64) float64 {
	if in.goal == model.Output {
		return 0 - cost // never the negative zero
	}
	return cost
}

// tolerance returns the rounding error that sums of this size may carry.
func tolerance(value float64) float64 { return 1e-10 * max(1e-2, math.Abs(value)) }

// reaches reports whether a bound leaves no room below a cost.
func reaches(bound, cost float64) bool {
	return bound >= cost || bound >= cost-tolerance(cost)
}

// lattice describes the costs that plans can have: origin plus a whole number of steps. A step of 0 allows any.
type lattice struct{ origin, step float64 }

func (in *instance) lattice() lattice {
	if in.goal == model.Makespan {
		return lattice{step: 1}
	}
	const parts = 1000 // weights with up to three decimals share a step
	l := lattice{origin: in.pinnedCost}
	var divisor int64
	for _, c := range in.classes {
		whole := math.Round(c.weight * parts)
		if whole/parts != c.weight {
			return lattice{}
		}
		for next := int64(whole); next != 0; {
			divisor, next = next, divisor%next
		}
		l.origin += float64(c.count) * in.straightCost(&c.terms, 1)
	}
	l.step = float64(divisor) / parts
	if in.goal == model.Compact && !in.study.Interruptions && len(in.classes) > 0 {
		l.step *= float64(in.classes[0].kind.length() + in.classes[0].padding)
	}
	return l
}

// ceil raises a bound to the next cost that a plan can have.
func (l lattice) ceil(bound float64) float64 {
	if l.step == 0 || math.IsInf(bound, 0) {
		return bound
	}
	slack := 1e-6 + 10*tolerance(bound)/l.step
	return l.origin + l.step*math.Ceil((bound-l.origin)/l.step-slack)
}
