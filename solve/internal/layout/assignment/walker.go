package assignment

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/hallplan/hallplan/solve/internal/anneal"
)

// mostTried is how many partners one step tries for a department.
const mostTried = 16

// schedule keeps to the narrow band of temperatures in which assignment problems freeze.
func schedule(departments, periods int) anneal.Schedule {
	return anneal.Schedule{
		Batch: 50, First: departments * periods, Longest: 4 * departments * departments * periods,
		Hot: 0.35, Warm: []float64{0.15}, Cold: 0.012, ResumeEvery: 4,
	}
}

// walker keeps what each department's flows would cost on each line, so that an exchange is priced in constant time.
// Only the few that are made take longer.
type walker struct {
	*Problem
	cells layout
	total float64
	pulls [][]float64 // by period, then by department and line
	shift []float64   // scratch, by line
}

// Restart shuffles the departments into one layout for all periods.
func (w *walker) Restart(rng *rand.Rand) {
	cells := slices.Clone(w.first)
	for range 4 * len(cells) {
		if a, b := rng.IntN(len(cells)), rng.IntN(len(cells)); w.mayExchange(cells, a, b) {
			cells[a], cells[b] = cells[b], cells[a]
		}
	}
	w.Resume(slices.Repeat(layout{cells}, len(w.flows)))
}

func (p *Problem) mayExchange(cells []int, a, b int) bool {
	return p.allowed[a][cells[b]] && p.allowed[b][cells[a]]
}

func (w *walker) Resume(from layout) {
	w.cells, w.total, w.pulls, w.shift = from.clone(), w.cost(from), nil, make([]float64, len(w.toLines[0]))
	for period, cells := range from {
		w.pulls = append(w.pulls, make([]float64, len(cells)*len(w.shift)))
		for d, flows := range w.flows[period] {
			for other, flow := range flows {
				if flow != 0 {
					floats.AddScaled(w.pullsOf(period, d), flow, w.toLines[cells[other]])
				}
			}
		}
	}
}

func (w *walker) pullsOf(period, d int) []float64 {
	return w.pulls[period][d*len(w.shift) : (d+1)*len(w.shift)]
}

func (w *walker) Value() (float64, bool) { return w.total, true }
func (w *walker) Snapshot() layout       { return w.cells.clone() }

func (l layout) clone() layout {
	c := make(layout, len(l))
	for period, cells := range l {
		c[period] = slices.Clone(cells)
	}
	return c
}

// Step exchanges a department with the first of a few others that will do, in a run of periods: a single one half of
// the time.
func (w *walker) Step(rng *rand.Rand, slack float64) float64 {
	count, first, last := len(w.first), 0, 0
	if periods := len(w.cells); periods > 1 {
		first, last = rng.IntN(periods), rng.IntN(2*periods)
		if last >= periods {
			last = first
		}
		first, last = min(first, last), max(first, last)
	}
	var buffer [mostTried]float64
	a, from := rng.IntN(count), rng.IntN(count)
	changes := buffer[:min(mostTried, count-from)]
	for period := first; period <= last; period++ {
		w.addChanges(changes, period, a, from)
	}
	for k := range changes {
		if len(w.cells) > 1 {
			changes[k] += w.movesChange(a, from+k, first, last)
		}
		if changes[k] <= slack && from+k != a && w.exchange(a, from+k, first, last) {
			w.total += changes[k]
			return changes[k]
		}
	}
	return changes[0]
}

// addChanges adds what it costs in one period to exchange a with each department from one on.
func (w *walker) addChanges(changes []float64, period, a, from int) {
	cells, pulls, own, lines := w.cells[period], w.pulls[period], w.pullsOf(period, a), len(w.shift)
	cellA := cells[a]
	flows, distances, here := w.flows[period][a], w.distance[cellA], w.lines[cellA]
	before := own[here[0]] + own[here[1]]
	for k := range changes {
		b := from + k
		there, row := w.lines[cells[b]], b*lines
		changes[k] += own[there[0]] + own[there[1]] - before + pulls[row+here[0]] + pulls[row+here[1]] - pulls[row+there[0]] - pulls[row+there[1]] +
			2*flows[b]*distances[cells[b]] // the pulls count their own flow, which does not change
	}
	for k := 0; w.cellsDiffer && k < len(changes); k++ {
		b, standing := from+k, w.standing[period]
		changes[k] += standing[a][cells[b]] - standing[a][cellA] + standing[b][cellA] - standing[b][cells[b]]
	}
}

// exchange lets a and b change places from the first to the last period, if they may.
func (w *walker) exchange(a, b, first, last int) bool {
	if slices.ContainsFunc(w.cells[first:last+1], func(cells []int) bool { return !w.mayExchange(cells, a, b) }) {
		return false
	}
	for period := first; period <= last; period++ {
		cells, flowsA, flowsB := w.cells[period], w.flows[period][a], w.flows[period][b]
		floats.SubTo(w.shift, w.toLines[cells[b]], w.toLines[cells[a]])
		for d := range cells {
			if flow := flowsA[d] - flowsB[d]; flow != 0 {
				floats.AddScaled(w.pullsOf(period, d), flow, w.shift)
			}
		}
		cells[a], cells[b] = cells[b], cells[a]
	}
	return true
}

// movesChange returns what the moves cost more if a and b change places from the first to the last period.
func (w *walker) movesChange(a, b, first, last int) (change float64) {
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
	return change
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
