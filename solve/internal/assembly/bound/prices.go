package bound

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
)

// market bounds a sum of costs by putting a price on each measure in each period instead of a limit. Every order, or
// tree of linked orders, then picks its cheapest time alone, and the total, less the worth of all capacity, is a lower
// bound for any prices that are not negative. The best prices give the value of the time-indexed linear programme.
type market struct {
	*Relaxation
	windows []Window // per class
	priced  []*Measure
	last    int // later periods are free of charge
	// ends is the length of every table over periods. An order that ends in its last period starts after last, so that
	// period stands for all later ones.
	ends int
	// By measure and period: its capacity as a share of the full one, the prices up to that period together, and how
	// much more the chosen orders use than in the period before.
	supply, summed, change [][]float64
	rents                  []*rents // per kind
	single                 []*classes.Class
	linked                 []*branch // each after those that it waits for
}

// newMarket prices the periods up to a horizon at most.
func (x *Relaxation) newMarket(windows []Window, horizon int) *market {
	m := &market{Relaxation: x, windows: windows}
	busy := 0.0
	for _, measure := range x.Measures() {
		if measure.Full > 0 {
			m.priced, busy = append(m.priced, measure), max(busy, x.Load(measure))
		}
	}
	m.plantTrees()
	rows, longest := 1+len(m.linked)+len(m.priced), 0
	for _, k := range x.Kinds {
		rows, longest = rows+k.Steps(), max(longest, k.Length())
	}
	m.last = min(x.Settled+int(min(1.2*busy, priceCells))+longest, horizon, priceCells/rows-longest)
	if m.last < 1 || len(m.priced) == 0 {
		return m
	}
	m.ends = m.last + longest + 2
	m.supply, m.summed, m.change = m.newPrices(), m.newPrices(), m.newPrices()
	for i, measure := range m.priced {
		for t := 1; t <= m.last; t++ {
			m.supply[i][t] = measure.capacity(t, t) / measure.Full
		}
	}
	for _, k := range x.Kinds {
		m.rents = append(m.rents, m.newRents(k))
	}
	for _, b := range m.linked {
		b.least = make([]float64, m.ends)
	}
	return m
}

func (m *market) newPrices() [][]float64 { return table(len(m.priced), m.ends) }

// bestPrices returns those found so far, which may be for fewer measures and other periods.
func (m *market) bestPrices() [][]float64 {
	prices := m.newPrices()
	for i, known := range m.prices {
		copy(prices[i][:m.last+1], known)
	}
	return prices
}

// cost is what an order adds to the sum. Under makespan that is nothing: the prices then show whether the windows can be kept.
func (m *market) cost(c *classes.Class, end int) float64 {
	if m.Goal == model.Makespan {
		return 0
	}
	return m.StraightCost(c, end)
}

// value returns the bound at these prices, which are per measure and period, for the whole of its capacity.
func (m *market) value(prices [][]float64) float64 {
	for i, summed := range m.summed {
		clear(m.change[i])
		for t := 1; t < m.ends; t++ {
			summed[t] = summed[t-1] + prices[i][t]
		}
	}
	for _, r := range m.rents {
		r.update()
	}
	total := m.valueOfTrees() - m.worth(prices, 1, m.last)
	for _, c := range m.single {
		cost, end := m.cheapest(c, m.windows[c.Number])
		total += float64(c.Count) * cost
		m.rents[c.Kind.Number].choose(c.Count, end, c.HeldTo)
	}
	m.Spent += priceWork*len(m.priced)*m.ends + endWork*len(m.linked)*m.ends
	return total
}

// worth returns the price of all capacity in a run of periods.
func (m *market) worth(prices [][]float64, from, to int) (total float64) {
	for i, supply := range m.supply {
		for t := from; t <= to; t++ {
			total += prices[i][t] * supply[t]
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
		m.Spent += endWork
		cost := m.cost(c, end)
		if cost >= least && end == c.BestEnd(end) {
			break
		}
		if cost += r.whole(end) + r.hold(end, c.HeldTo); cost < least {
			least, best = cost, end
		}
	}
	return least, best
}

// PriceList lets the exact method bound any state at the best prices.
type PriceList struct {
	Unstarted [][]float64 // per class: the least cost and rent of an order that starts in the index's period or later
	Worth     []float64   // of all capacity from the index's period on
	Last      int
	rents     []*rents
}

// PriceList returns nil unless a sum of costs has been priced.
func (x *Relaxation) PriceList() *PriceList {
	if x.prices == nil {
		return nil
	}
	m := x.newMarket(x.Windows, x.SerialEnd())
	if m.ends == 0 {
		return nil
	}
	prices := m.bestPrices()
	m.value(prices)
	list := &PriceList{rents: m.rents, Last: m.last, Worth: make([]float64, m.last+2), Unstarted: table(len(m.Classes), m.last+1)}
	for t := m.last; t >= 1; t-- {
		list.Worth[t] = list.Worth[t+1] + m.worth(prices, t, t)
	}
	for i, c := range m.Classes {
		w := m.windows[i]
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
