package periods

import (
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/anneal"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// piece is one stay of a department.
type piece struct {
	department int
	span
}

// walker tries changes on a copy of its state. Both are valid between steps.
type walker struct {
	*study
	meter   meter
	porter  porter
	settler settler
	entries []*entry
	halted  func() bool

	now, trial *state
	total      float64
	changed    []int // the departments that differ in the trial
	isChanged  []bool
	during     span    // covers all differences
	loose      []piece // the stays whose positions are still to be settled
	rerouted   bool    // the trial has other aisles
	toll       float64 // what those must save to be worth their floor
}

func newWalker(p *pool, halted func() bool) *walker {
	return &walker{
		study: p.study, meter: meter{study: p.study}, porter: porter{study: p.study},
		settler: settler{study: p.study}, entries: p.entries, halted: halted, isChanged: make([]bool, len(p.links)),
	}
}

// Restart takes one layout of the pool for all periods. Each has aisles of its own, which no move would find.
func (w *walker) Restart(rng *rand.Rand) {
	s := w.newState()
	s.take(anneal.Pick(rng, w.entries), w.all)
	w.Resume(s)
}

// Resume first drops idle aisles, which frees their floor.
func (w *walker) Resume(from *state) {
	from = w.withoutIdleAisles(from, w.halted)
	w.now, w.trial, w.total = from.clone(), from.clone(), w.cost(from)
}

func (w *walker) Value() (float64, bool) { return w.total, true }
func (w *walker) Snapshot() *state       { return w.now.clone() }

func (w *walker) Step(rng *rand.Rand, slack float64) (change float64) {
	w.changed, w.loose, w.during = w.changed[:0], w.loose[:0], span{w.all.last, 1}
	w.rerouted, w.toll = false, 0
	from, to := w.now, w.trial
	if w.perturb(rng) && (len(w.loose) == 0 || w.settle(rng)) && w.trialKeepsRules() {
		if change = w.changedCost(w.trial) - w.changedCost(w.now); change+w.toll <= slack {
			w.rejoin()
			from, to, w.total = w.trial, w.now, w.total+change
		}
	}
	for _, d := range w.changed {
		copy(to.stands[d], from.stands[d])
		w.isChanged[d] = false
	}
	if w.rerouted {
		copy(to.networks, from.networks)
	}
	return change
}

// put changes the trial.
func (w *walker) put(d int, during span, at *stand) {
	if !w.isChanged[d] {
		w.isChanged[d], w.changed = true, append(w.changed, d)
	}
	w.trial.put(d, during, at)
	w.during = w.during.join(during)
}

// loosen marks the whole stay around a period of the trial for settling.
func (w *walker) loosen(d, period int) {
	stay := piece{d, w.trial.stay(d, period)}
	if !slices.Contains(w.loose, stay) {
		w.loose = append(w.loose, stay)
	}
}

func (w *walker) trialKeepsRules() bool {
	for _, d := range w.changed {
		if !w.keepsRules(w.trial, d, w.during) {
			return false
		}
	}
	return len(w.changed) > 0
}

// changedCost returns the part of a state's cost that the trial's changes can affect.
func (w *walker) changedCost(s *state) (cost float64) {
	if w.rerouted {
		return w.cost(s)
	}
	for _, d := range w.changed {
		for i := range w.links[d] {
			if l := &w.links[d][i]; l.port == problem.Output || !w.isChanged[l.other] {
				cost += w.meter.linkCost(s, d, l, w.during)
			}
		}
		cost += w.moveCost(s, d, span{w.during.first, min(w.during.last+1, w.all.last)})
	}
	return cost
}

// rejoin makes one stay of two that have come out equal, so that they are moved together from now on.
func (w *walker) rejoin() {
	for _, d := range w.changed {
		row := w.trial.stands[d]
		for period := 2; period <= w.all.last; period++ {
			if row[period] != row[period-1] && *row[period] == *row[period-1] {
				row[period] = row[period-1]
			}
		}
	}
}

// settle lets the loose stays and some of their neighbours find their best positions and ports.
func (w *walker) settle(rng *rand.Rand) bool {
	w.loose = w.settler.withCompanions(rng, w.trial, w.loose)
	stands := w.settler.solve(rng, w.trial, w.loose)
	for i, at := range stands {
		if stay := w.loose[i]; *at != *w.trial.stands[stay.department][stay.first] {
			w.put(stay.department, stay.span, at)
		}
	}
	return stands != nil
}
