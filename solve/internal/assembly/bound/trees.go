package bound

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// branch is a linked order in the market. It keeps one of the links to those that wait for it, so that the orders form
// trees, whose cheapest times follow from one pass.
type branch struct {
	*classes.Class
	link  problem.Link // to is nil for a root
	parts []*branch    // those that it waits for
	// feeds says that it is held exactly until the link's step begins. Its least is then less the rent for being held
	// from period 1 on, which the order that waits for it adds again.
	feeds bool
	least []float64 // the least cost and rent, with its parts, if it ends by the index's period
}

// plantTrees sorts the classes into single ones and trees. Each order keeps the link that leaves it the least time.
// Orders that may be left out keep none.
func (m *market) plantTrees() {
	branches := make([]*branch, len(m.Classes))
	for _, o := range m.Sorted {
		if c := m.ClassOf(o); c != nil && m.Goal != model.Output && len(o.Before)+len(o.After) > 0 {
			branches[c.Number] = &branch{Class: c}
			m.linked = append(m.linked, branches[c.Number])
		}
	}
	wanted := make([]int, len(m.Orders)) // the last end that keeps the order, and all that wait for it, on time
	for i := len(m.linked) - 1; i >= 0; i-- {
		b, tightest := m.linked[i], math.MaxInt
		for _, link := range b.Sample.After {
			to := link.To
			if end := wanted[to.Index] - to.Length + to.Offsets[link.Step] - link.Gap; !link.Waived && to.Pin == nil && end < tightest {
				b.link, tightest = link, end
			}
		}
		if wanted[b.Sample.Index] = min(tightest, b.Due); b.link.To != nil {
			whole := branches[m.ClassOf(b.link.To).Number]
			whole.parts, b.feeds = append(whole.parts, b), b.Sample.Hold && b.link.Gap >= 0 && !whole.Kind.Waits
		}
	}
	for i, c := range m.Classes {
		if branches[i] == nil {
			m.single = append(m.single, c)
		}
	}
}

// limits returns the last end of a part, and up to when it is held, if the order that waits for it ends in a period.
func (m *market) limits(part *branch, end int) (lastEnd, heldTo int) {
	to := part.link.To
	begin := end - to.Length + 1 + to.Offsets[part.link.Step]
	if lastEnd = max(0, begin-1-part.link.Gap); end == m.ends-1 || lastEnd >= m.ends {
		lastEnd = m.ends - 1
	}
	if part.feeds {
		return lastEnd, begin - 1
	}
	return lastEnd, part.HeldTo
}

func (m *market) valueOfTrees() (total float64) {
	for _, b := range m.linked {
		w, r := m.windows[b.Number], m.rents[b.Kind.Number]
		first, least := b.EarliestEnd(w.First), math.Inf(1)
		for end := range b.least {
			if end == m.ends-1 && max(end, first) <= w.Last {
				least = min(least, m.cost(b.Class, b.BestEnd(max(end, first)))+m.otherCosts(b, r, end))
			} else if first <= end && end <= w.Last {
				least = min(least, m.cost(b.Class, end)+m.otherCosts(b, r, end))
			}
			b.least[end] = least
		}
		if b.link.To == nil {
			total += least
			m.chooseTree(b, m.ends-1, b.HeldTo)
		}
	}
	return total
}

// otherCosts returns the rent of an order that ends in a period, and all that its parts cost then.
func (m *market) otherCosts(b *branch, r *rents, end int) float64 {
	cost := r.whole(end) + r.hold(end, b.HeldTo)
	if b.feeds {
		cost = r.whole(end) - r.hold(0, end)
	}
	for _, part := range b.parts {
		lastEnd, heldTo := m.limits(part, end)
		if cost += part.least[lastEnd]; part.feeds {
			cost += m.rents[part.Kind.Number].hold(0, heldTo)
		}
	}
	return cost
}

func (m *market) chooseTree(b *branch, end, heldTo int) {
	for end > 0 && b.least[end] == b.least[end-1] {
		end--
	}
	m.rents[b.Kind.Number].choose(1, end, heldTo)
	for _, part := range b.parts {
		lastEnd, heldTo := m.limits(part, end)
		m.chooseTree(part, lastEnd, heldTo)
	}
}
