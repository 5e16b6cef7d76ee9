package classes

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

func (s *Study) cost(o *problem.Order, start, end int) float64 {
	if s.Goal == model.Makespan {
		return float64(end)
	}
	return s.Cost(o, start, end)
}

// StartCost and [Study.EndCost] add up to what one order costs.
func (s *Study) StartCost(c *Class, start int) float64 {
	return s.cost(c.Sample, start, start) - s.EndCost(c, start)
}

// EndCost is the part of an order's cost that depends on its end.
func (s *Study) EndCost(c *Class, end int) float64 { return s.cost(c.Sample, 1, end) }

// StraightCost is the cost of an order that ends in a period and never waits. One that waits costs no less.
func (s *Study) StraightCost(c *Class, end int) float64 {
	return s.cost(c.Sample, end-c.Kind.Length()+1, end)
}

// BestEnd returns the cheapest end from a period on. Costs do not fall after it.
func (t *Terms) BestEnd(from int) int {
	if t.EarlyRate > 0 {
		return max(from, min(t.Due, t.Deadline))
	}
	return from
}

// Join returns the cost of two sets of orders together.
func (s *Study) Join(a, b float64) float64 {
	if s.Goal == model.Makespan {
		return max(a, b)
	}
	return a + b
}

// Tolerance returns the rounding error that sums of this size may carry.
func Tolerance(value float64) float64 { return 1e-10 * max(1e-2, math.Abs(value)) }

// Reaches reports whether a bound leaves no room below a cost.
func Reaches(bound, cost float64) bool {
	return bound >= cost || bound >= cost-Tolerance(cost)
}

// Lattice describes the costs that plans can have: origin plus a whole number of steps. A step of 0 allows any.
type Lattice struct{ origin, step float64 }

// Lattice returns the costs that the weights allow.
func (s *Study) Lattice() Lattice {
	if s.Goal == model.Makespan {
		return Lattice{step: 1}
	}
	const parts = 1000 // weights with up to three decimals share a step
	l, waits := Lattice{origin: s.PinnedCost}, false
	var divisor int64
	for _, c := range s.Classes {
		for _, rate := range []float64{c.Weight, c.EarlyRate} {
			whole := math.Round(rate * parts)
			if whole/parts != rate || !merging.Supports(s.Rules) {
				return Lattice{}
			}
			for next := int64(whole); next != 0; {
				divisor, next = next, divisor%next
			}
		}
		l.origin, waits = l.origin+float64(c.Count)*s.StraightCost(c, c.Kind.Length()), waits || c.Kind.Waits
	}
	l.step = float64(divisor) / parts
	if s.Goal == model.Compact && !waits {
		l.step *= float64(s.Longest)
	}
	return l
}

// Ceil raises a bound to the next cost that a plan can have.
func (l Lattice) Ceil(bound float64) float64 {
	if l.step == 0 || math.IsInf(bound, 0) {
		return bound
	}
	slack := 1e-6 + 10*Tolerance(bound)/l.step
	return l.origin + l.step*math.Ceil((bound-l.origin)/l.step-slack)
}
