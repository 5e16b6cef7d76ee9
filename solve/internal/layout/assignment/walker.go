package assignment

import (
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/anneal"
)

// schedule keeps to the narrow band of temperatures in which assignment problems freeze.
func schedule(departments, periods int) anneal.Schedule {
	return anneal.Schedule{
		Batch: 200, First: departments * periods, Longest: 4 * departments * departments * periods,
		Hot: 0.35, Warm: []float64{0.15}, Cold: 0.025, ResumeEvery: 4,
	}
}

type walker struct {
	*Problem
	cells layout
	total float64
}

// Restart shuffles the departments into one layout for all periods.
func (w *walker) Restart(rng *rand.Rand) {
	cells := slices.Clone(w.first)
	for range 4 * len(cells) {
		if a, b := rng.IntN(len(cells)), rng.IntN(len(cells)); w.allowed[a][cells[b]] && w.allowed[b][cells[a]] {
			cells[a], cells[b] = cells[b], cells[a]
		}
	}
	w.Resume(slices.Repeat(layout{cells}, len(w.flows)))
}

func (w *walker) Resume(from layout)     { w.cells, w.total = from.clone(), w.cost(from) }
func (w *walker) Value() (float64, bool) { return w.total, true }
func (w *walker) Snapshot() layout       { return w.cells.clone() }

func (l layout) clone() layout {
	c := make(layout, len(l))
	for period, cells := range l {
		c[period] = slices.Clone(cells)
	}
	return c
}

// Step exchanges two departments in a run of periods: a single one half of the time.
func (w *walker) Step(rng *rand.Rand, slack float64) float64 {
	a, b, first, last := rng.IntN(len(w.first)), rng.IntN(len(w.first)), 0, 0
	if periods := len(w.cells); periods > 1 {
		first, last = rng.IntN(periods), rng.IntN(2*periods)
		if last >= periods {
			last = first
		}
		first, last = min(first, last), max(first, last)
	}
	change, possible := w.exchangeChange(a, b, first, last)
	if !possible {
		return 0
	}
	if change <= slack {
		for _, cells := range w.cells[first : last+1] {
			cells[a], cells[b] = cells[b], cells[a]
		}
		w.total += change
	}
	return change
}

// exchangeChange returns what it costs to exchange a and b from the first to the last period.
func (w *walker) exchangeChange(a, b, first, last int) (change float64, possible bool) {
	for period := first; period <= last; period++ {
		cells := w.cells[period]
		cellA, cellB := cells[a], cells[b]
		if a == b || !w.allowed[a][cellB] || !w.allowed[b][cellA] {
			return 0, false
		}
		flowA, flowB, toA, toB := w.flows[period][a], w.flows[period][b], w.distance[cellA], w.distance[cellB]
		for d, cell := range cells {
			change += (flowA[d] - flowB[d]) * (toB[cell] - toA[cell])
		}
		standing := w.standing[period]
		change += 2*flowA[b]*toA[cellB] + // the sum above counts their own flow, which does not change
			standing[a][cellB] - standing[a][cellA] + standing[b][cellA] - standing[b][cellB]
	}
	for period := max(1, first); period <= min(last+1, len(w.cells)-1); period++ {
		before, after := w.cells[period-1], w.cells[period]
		wasA, wasB, isA, isB := before[a], before[b], after[a], after[b]
		change -= w.pairMoves(period, a, b, wasA != isA, wasB != isB)
		if period > first {
			wasA, wasB = wasB, wasA
		}
		if period <= last {
			isA, isB = isB, isA
		}
		change += w.pairMoves(period, a, b, wasA != isA, wasB != isB)
	}
	return change, true
}

func (w *walker) pairMoves(period, a, b int, movesA, movesB bool) (cost float64) {
	if movesA {
		cost += w.moves[period][a]
	}
	if movesB {
		cost += w.moves[period][b]
	}
	return cost
}
