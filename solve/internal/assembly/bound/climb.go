package bound

import (
	"context"
	"math"
)

// climb looks for the best prices by the volume algorithm of Barahona and Anbil, which follows an average of the
// subgradients. It goes on from the best so far, for so much work or until enough says that a value will do.
func (m *market) climb(ctx context.Context, work int, enough func(float64) bool) (value float64, best [][]float64) {
	best, trial, direction := m.bestPrices(), m.newPrices(), m.newPrices()
	value = m.value(best)
	norm, limit := m.steer(direction, best, 1), m.Spent+work
	lone, scale, pace, averaging, stalled := m.value(trial), m.costScale(), firstPace, firstAveraging, 0
	for m.Spent < limit && pace > lastPace && norm > 1e-12 && !math.IsInf(value, 1) && !enough(value) && ctx.Err() == nil {
		step := pace * max(scale, value-lone) / norm
		for i, row := range direction {
			for t, d := range row {
				trial[i][t] = max(0, best[i][t]+step*d)
			}
		}
		if next := m.value(trial); next > value {
			value, best, trial, pace, stalled = next, trial, best, min(2, pace*1.15), 0
		} else if stalled++; stalled%patience == 0 {
			pace, averaging = pace*0.6, max(lastAveraging, averaging*0.9)
		}
		norm = m.steer(direction, best, averaging)
	}
	return value, best
}

// steer mixes into the direction by what share of its full capacity the last choices overuse each measure. It returns the
// squared length of the part that the prices can follow.
func (m *market) steer(direction, prices [][]float64, share float64) (norm float64) {
	for i, row := range direction {
		used := 0.0
		for t := 1; t <= m.last; t++ {
			used += m.change[i][t]
			if row[t] += share * (used - m.supply[i][t] - row[t]); row[t] > 0 || prices[i][t] > 0 {
				norm += row[t] * row[t]
			}
		}
	}
	return norm
}

// costScale guesses how far the bound may rise, to size the first steps.
func (m *market) costScale() (scale float64) {
	for _, c := range m.Classes {
		end := c.EarliestEnd(min(c.Due, m.last))
		scale += float64(c.Count) * max(m.cost(c, end+1)-m.cost(c, end), c.Weight)
	}
	return scale / 10
}
