package bound

import (
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// rents is what the orders of one kind pay at the present prices, and what they choose.
type rents struct {
	*classes.Kind
	ends, last int
	shares     [][]share // per step, and last while it is held
	// These hold the rent of periods 1 to the index: per step while it is worked on and while it waits, and once held.
	working, waiting [][]float64
	held             []float64
	// passage is, per step, the least rent for all steps up to this one if it ends in the index's period.
	passage [][]float64
	ending  []float64 // how many orders end in each period
	holding []float64 // how many more are held than in the period before
}

// share is the part of a measure that a step takes.
type share struct {
	first int // where the measure's prices begin
	part  float64
	floor bool
}

func (m *market) newRents(k *classes.Kind) *rents {
	r := &rents{Kind: k, ends: m.ends, last: m.last, shares: make([][]share, k.Steps()+1),
		working: table(k.Steps(), m.ends), passage: table(k.Steps(), m.ends), ending: make([]float64, m.ends)}
	if r.waiting = r.working; k.Waits && len(k.Needs) > 0 {
		r.waiting = table(k.Steps(), m.ends)
	}
	if m.Uses(problem.Holding) {
		r.held, r.holding = make([]float64, m.ends), make([]float64, m.ends+1)
	}
	for i, measure := range m.priced {
		for step, size := range measure.sizes[k.Number] {
			if size > 0 && (step < k.Steps() || r.held != nil) {
				r.shares[step] = append(r.shares[step], share{i * m.ends, size / measure.Full, measure.Resource == nil})
			}
		}
	}
	return r
}

// set takes new prices, and forgets what was chosen.
func (r *rents) set(prices []float64) {
	clear(r.ending)
	clear(r.holding)
	sumRent(r.held, r.shares[r.Steps()], prices, true)
	for step, duration := range r.Durations {
		rent, passage := r.working[step], r.passage[step]
		if sumRent(rent, r.shares[step], prices, false); r.Waits && len(r.Needs) > 0 {
			sumRent(r.waiting[step], r.shares[step], prices, true)
		}
		for t := r.Offsets[step+1]; t < r.ends; t++ {
			passage[t] = rent[t] - rent[t-duration]
			if step > 0 {
				passage[t] += r.passage[step-1][t-duration]
			}
			if r.mayHaveWaited(step, t) {
				passage[t] = min(passage[t], r.afterWaiting(step, t))
			}
		}
	}
}

func sumRent(rent []float64, shares []share, prices []float64, floorOnly bool) {
	clear(rent)
	for _, s := range shares {
		if s.floor || !floorOnly {
			for t, price := range prices[s.first : s.first+len(rent)] {
				rent[t] += s.part * price
			}
		}
	}
	for t := 1; t < len(rent); t++ {
		rent[t] += rent[t-1]
	}
}

func (r *rents) mayHaveWaited(step, end int) bool { return r.Waits && end > r.Offsets[step+1] }

func (r *rents) afterWaiting(step, end int) float64 {
	return r.passage[step][end-1] + (r.waiting[step][end] - r.waiting[step][end-1])
}

// whole returns the least rent of an order that ends in a period.
func (r *rents) whole(end int) float64 {
	if end >= r.ends {
		return 0
	}
	return r.passage[r.Steps()-1][end]
}

// hold returns the rent of an order that is held from its end up to a period.
func (r *rents) hold(end, to int) float64 {
	if to = min(to, r.last); to <= end || r.held == nil {
		return 0
	}
	return r.held[to] - r.held[end]
}

// choose notes that orders end in a period, unless that is 0, and are held up to another.
func (r *rents) choose(count, end, heldTo int) {
	if end == 0 || end >= r.ends {
		return
	}
	r.ending[end] += float64(count)
	if heldTo = min(heldTo, r.last); heldTo > end && r.held != nil {
		r.holding[end+1] += float64(count)
		r.holding[heldTo+1] -= float64(count)
	}
}

// addUse adds what the chosen orders take of each measure in each period. The other two are room to work in.
func (r *rents) addUse(use, working, waiting []float64) {
	add := func(shares []share, change []float64, floorOnly bool) {
		for _, s := range shares {
			for t, present := 1, 0.0; t <= r.last && (s.floor || !floorOnly); t++ {
				present += change[t]
				use[s.first+t] += s.part * present
			}
		}
	}
	add(r.shares[r.Steps()], r.holding, true)
	for step := r.Steps() - 1; step >= 0; step-- {
		r.traceStep(step, working, waiting)
		if add(r.shares[step], working, false); r.Waits {
			add(r.shares[step], waiting, true)
		}
	}
}

// traceStep follows the orders that end a step back to its beginning. It notes how many more work and wait than in the
// period before, and turns ending into the ends of the step before.
func (r *rents) traceStep(step int, working, waiting []float64) {
	clear(working)
	clear(waiting)
	for t, count := range r.ending {
		if count == 0 || t == 0 {
			continue
		}
		done := t
		for r.mayHaveWaited(step, done) && r.passage[step][done] == r.afterWaiting(step, done) {
			done--
		}
		before := done - r.Durations[step]
		working[before+1] += count
		working[done+1] -= count
		waiting[done+1] += count
		waiting[t+1] -= count
		r.ending[t] = 0
		r.ending[before] += count
	}
}
