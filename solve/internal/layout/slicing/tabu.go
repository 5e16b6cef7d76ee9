package slicing

import (
	"math"

	"github.com/hallplan/hallplan/solve/internal/layout/problem"
	"github.com/hallplan/hallplan/solve/internal/layout/stage"
)

// Tabu runs a tabu search: it makes the best of a sample of moves, even a bad one, and then leaves the nodes
// concerned alone for a while, unless moving them gives a new best. It returns what [Forest.Anneal] does.
func (f *Forest) Tabu(run stage.Stage) []problem.Layout {
	w := f.newWalk()
	freeAt := make([]int, len(f.nodes))
	sample := tabuSample * len(f.movable)
	best, bestValue := move{}, math.Inf(1)
	round, tried := 1, 0
	for progress := 0.0; progress < 1; progress = w.tick(run, progress) {
		for range movesPerTick {
			m := f.propose()
			if f.apply(m) {
				tabu := m.kind != reframe && (freeAt[m.a] > round || m.b >= 0 && freeAt[m.b] > round)
				value := f.evaluate(bestValue)
				changes := math.Abs(value-w.value()) > 1e-9*value
				if value < bestValue && changes && (!tabu || f.misfit == 0 && value < f.bestCost) {
					best, bestValue = m, value
				}
				f.restore()
			}
			if tried++; tried < sample || math.IsInf(bestValue, 1) {
				continue
			}
			f.apply(best)
			w.accept(f.evaluate(math.Inf(1)))
			for _, k := range [2]int32{best.a, best.b} {
				if k >= 0 && best.kind != reframe {
					freeAt[k] = round + 2 + f.random.IntN(1+len(f.movable)/tenureDivisor)
				}
			}
			round, tried, bestValue = round+1, 0, math.Inf(1)
		}
	}
	return w.results()
}
