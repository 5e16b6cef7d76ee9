package bound

import (
	"context"
	"math"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
)

// market bounds a sum of costs by putting a price on each measure in each period instead of a limit. Every order, or
// tree of linked orders, then picks its cheapest time alone, and the total, less the worth of all capacity, is a lower
// bound for any prices that are not negative. The best prices give the value of the time-indexed linear programme.
type market struct {
	*Relaxation
	priced []*Measure
	last   int // later periods are free of charge
	// ends is the length of every table over periods. An order that ends in its last period starts after last, so that
	// period stands for all later ones.
	ends   int
	rents  []*rents // per kind
	single []*classes.Class
	linked []*branch // each after those that it waits for
}

func (x *Relaxation) newMarket() *market {
	m := &market{Relaxation: x}
	busy := 0.0
	for _, measure := range x.Measures() {
		if measure.Full > 0 {
			m.priced, busy = append(m.priced, measure), max(busy, x.Load(measure))
		}
	}
	m.plantTrees()
	rows, longest := 1+len(m.linked), 0
	for _, k := range x.Kinds {
		rows, longest = rows+k.Steps(), max(longest, k.Length())
	}
	m.last = min(x.Settled+int(min(1.2*busy, priceCells))+longest, x.SerialEnd(), priceCells/rows-longest)
	if m.last < 1 || len(m.priced) == 0 {
		return m
	}
	m.ends = m.last + longest + 2
	for _, k := range x.Kinds {
		m.rents = append(m.rents, m.newRents(k))
	}
	for _, b := range m.linked {
		b.least = make([]float64, m.ends)
	}
	return m
}

// value returns the bound at these prices, which are per measure and period, for the whole of its capacity.
func (m *market) value(prices []float64) float64 {
	for _, r := range m.rents {
		r.set(prices)
	}
	total := m.PinnedCost - m.worth(prices, 1, m.last)
	for _, c := range m.single {
		cost, end := m.cheapest(c, m.Windows[c.Number])
		total += float64(c.Count) * cost
		m.rents[c.Kind.Number].choose(c.Count, end, c.HeldTo)
	}
	return total + m.valueOfTrees()
}

// worth returns the price of all capacity in a run of periods.
func (m *market) worth(prices []float64, from, to int) (total float64) {
	for i, measure := range m.priced {
		for t := from; t <= to; t++ {
			total += prices[i*m.ends+t] * measure.capacity(t, t) / measure.Full
		}
	}
	return total
}

// cheapest returns the least cost and rent of one order, with its end; that is 0 if it is best left out.
func (m *market) cheapest(c *classes.Class, w Window) (least float64, best int) {
	if !c.Optional {
		least = math.Inf(1)
	}
	r := m.rents[c.Kind.Number]
	for end := c.EarliestEnd(w.First); end <= w.Last; end++ {
		if end >= m.ends {
			end = c.BestEnd(end)
		}
		cost := m.StraightCost(c, end)
		if cost >= least && end == c.BestEnd(end) {
			break
		}
		if cost += r.whole(end) + r.hold(end, c.HeldTo); cost < least {
			least, best = cost, end
		}
	}
	return least, best
}

// excess fills in by what share of its full capacity each measure is overused by the choices of the last value.
func (m *market) excess(excess []float64) {
	clear(excess)
	working, waiting := make([]float64, m.ends+1), make([]float64, m.ends+1)
	for _, r := range m.rents {
		r.addUse(excess, working, waiting)
	}
	for i, measure := range m.priced {
		for t := 1; t <= m.last; t++ {
			excess[i*m.ends+t] -= measure.capacity(t, t) / measure.Full
		}
	}
}

// maximise looks for the best prices by the volume algorithm of Barahona and Anbil, which climbs along an average of
// subgradients.
func (m *market) maximise(ctx context.Context, rounds int, enough func(float64) bool) (bound float64, best []float64) {
	size := len(m.priced) * m.ends
	best = make([]float64, size)
	trial, excess := make([]float64, size), make([]float64, size)
	bound = m.value(best)
	m.excess(excess)
	direction := slices.Clone(excess)
	lone, scale, pace, stalled := bound, m.costScale(), 0.5, 0
	for round := min(rounds, m.affordableRounds()); round > 0 && pace > 1e-4 && !enough(bound) && ctx.Err() == nil; round-- {
		norm := 0.0
		for i, d := range direction {
			if d > 0 || best[i] > 0 {
				norm += d * d
			}
		}
		if norm < 1e-12 || math.IsInf(bound, 1) {
			break
		}
		for i, d := range direction {
			trial[i] = max(0, best[i]+pace*max(scale, bound-lone)/norm*d)
		}
		value := m.value(trial)
		m.excess(excess)
		for i := range direction {
			direction[i] += averaging * (excess[i] - direction[i])
		}
		if value > bound {
			bound, best, trial, pace, stalled = value, trial, best, min(2, pace*1.15), 0
		} else if stalled++; stalled%patience == 0 {
			pace *= 0.6
		}
	}
	return bound, best
}

// costScale guesses how far the bound may rise, to size the first steps.
func (m *market) costScale() (scale float64) {
	for _, c := range m.Classes {
		end := c.EarliestEnd(min(c.Due, m.last))
		scale += float64(c.Count) * max(m.StraightCost(c, end+1)-m.StraightCost(c, end), c.Weight)
	}
	return scale / 10
}

func (m *market) affordableRounds() int {
	work := len(m.Classes)
	for _, r := range m.rents {
		for _, shares := range r.shares {
			work += 1 + len(shares)
		}
	}
	return priceWork / (1 + work*m.ends)
}

// PriceList lets the exact method bound any state at the best prices.
type PriceList struct {
	Unstarted [][]float64 // per class: the least cost and rent of an order that starts in the index's period or later
	Worth     []float64   // of all capacity from the index's period on
	Last      int
	rents     []*rents
}

func (m *market) priceList(prices []float64) *PriceList {
	m.value(prices)
	list := &PriceList{rents: m.rents, Last: m.last, Worth: make([]float64, m.last+2), Unstarted: table(len(m.Classes), m.last+1)}
	for t := m.last; t >= 1; t-- {
		list.Worth[t] = list.Worth[t+1] + m.worth(prices, t, t)
	}
	for i, c := range m.Classes {
		w := m.Windows[i]
		least, _ := m.cheapest(c, Window{max(w.First, m.last+1), w.Last})
		for t := m.last; t >= 1; t-- {
			if end := t + c.Kind.Length() - 1; t >= w.First && end <= w.Last {
				least = min(least, m.StraightCost(c, end)+m.rents[c.Kind.Number].whole(end))
			}
			list.Unstarted[i][t] = least
		}
	}
	return list
}

// Rent returns the rent for working on a step in the periods from to to.
func (l *PriceList) Rent(k *classes.Kind, step, from, to int) float64 {
	rent := l.rents[k.Number].working[step]
	return rent[min(to, l.Last)] - rent[min(from-1, l.Last)]
}
