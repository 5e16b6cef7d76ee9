package periods

import (
	"context"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// entry is one layout, with its ports, that any period may take.
type entry struct {
	stands  []*stand
	network *network
}

func (s *state) entry(count, period int) *entry {
	e := &entry{network: s.networks[period]}
	for _, row := range s.stands[:count] {
		e.stands = append(e.stands, row[period])
	}
	return e
}

func (s *state) take(e *entry, during span) {
	for d, at := range e.stands {
		s.put(d, during, at)
	}
	for period := during.first; period <= during.last; period++ {
		s.networks[period] = e.network
	}
}

func (e *entry) layout() problem.Layout {
	if e.network == nil {
		return problem.NewLayout(e.stands, nil)
	}
	return problem.NewLayout(e.stands, e.network.aisles)
}

// borrow takes over the stands and aisles of another entry wherever the two agree, so that going from one to the
// other moves no port needlessly.
func (p *study) borrow(e, from *entry) {
	if e.network != nil && slices.Equal(e.network.aisles, from.network.aisles) {
		e.network = from.network
	}
	for d, at := range from.stands {
		if geom.Same(at.Rect, e.stands[d].Rect) && (!p.Departments[d].Sided || at.Rotation == e.stands[d].Rotation) && p.suits(d, at, e.network) {
			e.stands[d] = at
		}
	}
}

// pool is a set of good layouts with what each costs in each period.
type pool struct {
	*study
	entries []*entry
	costs   [][]float64 // by entry and period
}

func (p *pool) add(e *entry) {
	s, meter, costs := p.newState(), meter{study: p.study}, make([]float64, p.all.last+1)
	s.take(e, p.all)
	for period := 1; period <= p.all.last; period++ {
		costs[period] = meter.handling(s, span{period, period}) + p.surcharge(s, period)
	}
	p.entries, p.costs = append(p.entries, e), append(p.costs, costs)
}

func (p *pool) handling(entry int, during span) (cost float64) {
	for _, part := range p.costs[entry][during.first : during.last+1] {
		cost += part
	}
	return cost
}

// bestFor returns the layout with the least handling cost during a span.
func (p *pool) bestFor(during span) problem.Layout {
	best := 0
	for i := range p.entries {
		if p.handling(i, during) < p.handling(best, during) {
			best = i
		}
	}
	return p.entries[best].layout()
}

func (p *pool) switchCost(from, to []*stand, period int) (cost float64) {
	for d, at := range from {
		if differs(at, to[d]) {
			cost += p.Departments[d].MoveCosts.In(period)
		}
	}
	return cost
}

// path returns the cheapest sequence of entries. The pool is small, so this is never cut short.
func (p *pool) path() *state {
	sequence := Sequence{Layouts: len(p.entries), Periods: p.all.last}
	sequence.Switch = func(period, from, to int) float64 {
		return p.switchCost(p.entries[from].stands, p.entries[to].stands, period+1)
	}
	sequence.Stay = func(period, entry int) float64 {
		if period == 0 {
			return p.switchCost(p.homes, p.entries[entry].stands, 1) + p.costs[entry][1]
		}
		return p.costs[entry][period+1]
	}
	s := p.newState()
	for period, entry := range sequence.Cheapest(context.Background()) {
		s.take(p.entries[entry], span{period + 1, period + 1})
	}
	return s
}
