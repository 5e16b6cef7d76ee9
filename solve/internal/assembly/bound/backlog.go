package bound

import (
	"math"
	"slices"
	"sort"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// delivery is an order with a due period, and what must be worked off before it ends.
type delivery struct {
	due  int
	need float64
}

// backlog bounds the cost of lateness where there are too many orders and periods to price. For each measure and some
// first periods, it takes the orders that cannot start earlier as one queue.
func (m *market) backlog() (bound float64) {
	lightest := math.Inf(1)
	var firsts []int
	for i, c := range m.Classes {
		if firsts = append(firsts, m.Windows[i].First); costsWhenLate(c) {
			lightest = min(lightest, c.Weight)
		}
	}
	if math.IsInf(lightest, 1) {
		return m.Quick()
	}
	for _, first := range thinned(firsts, backlogStarts) {
		for _, measure := range m.priced {
			bound = max(bound, measure.leastDelay(m.deliveries(measure, first), first))
		}
	}
	return m.PinnedCost + lightest*bound
}

func costsWhenLate(c *classes.Class) bool { return c.Due < problem.Never && c.Weight > 0 }

// deliveries hands the need of an order without a due period on to the one that waits for it.
func (m *market) deliveries(measure *Measure, first int) (list []delivery) {
	needs := make([]float64, len(m.Classes))
	add := func(c *classes.Class) {
		needs[c.Number] += measure.Need(c.Kind, c.Kind.Length()) - measure.Need(c.Kind, first-m.Windows[c.Number].First)
		for i := 0; i < c.Count && needs[c.Number] > 0 && costsWhenLate(c); i++ {
			list = append(list, delivery{c.Due, needs[c.Number]})
		}
	}
	for _, c := range m.single {
		add(c)
	}
	for _, b := range m.linked {
		if add(b.Class); b.link.To != nil && b.link.Gap >= 0 && !costsWhenLate(b.Class) {
			needs[m.ClassOf(b.link.To).Number] += needs[b.Number]
		}
	}
	return list
}

// leastDelay returns the periods by which the deliveries are late in all, if they are worked on from a period on. The
// k-th to end is no earlier than the k smallest can be done, and one of the k that are due first ends no earlier than
// those can.
func (m *Measure) leastDelay(list []delivery, first int) float64 {
	delay := func(need float64, due int) int {
		return sort.Search(model.MaxPeriods, func(late int) bool { return m.capacity(first, max(first-1, due+late)) >= need*(1-1e-9) })
	}
	slices.SortFunc(list, func(a, b delivery) int { return a.due - b.due })
	needs := make([]float64, len(list))
	for i, d := range list {
		needs[i] = d.need
	}
	slices.Sort(needs)
	total, worst, smallest, urgent := 0, 0, 0.0, 0.0
	for i, d := range list {
		smallest, urgent = smallest+needs[i], urgent+d.need
		total, worst = total+delay(smallest, d.due), max(worst, delay(urgent, d.due))
	}
	return float64(max(total, worst))
}
