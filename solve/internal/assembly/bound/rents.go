package bound

import (
	"slices"

	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// rents is what the orders of one kind pay at the present prices.
type rents struct {
	*classes.Kind
	market *market
	shares [][]share // per step, and last while it is held
	// These hold the rent of periods 1 to the index: per step while it is worked on and while it waits, and once held.
	working, waiting [][]float64
	held             []float64
	// passage is, per step, the least rent for all steps up to this one if it ends in the index's period.
	passage [][]float64
}

// share is the part of a measure that a step takes.
type share struct {
	measure int
	part    float64
	floor   bool
}

func (m *market) newRents(k *classes.Kind) *rents {
	r := &rents{Kind: k, market: m, shares: make([][]share, k.Steps()+1), working: table(k.Steps(), m.ends), passage: table(k.Steps(), m.ends)}
	if r.waiting = r.working; k.Waits && len(k.Needs) > 0 {
		r.waiting = table(k.Steps(), m.ends)
	}
	if m.Uses(problem.Holding) {
		r.held = make([]float64, m.ends)
	}
	for i, measure := range m.priced {
		for step, size := range measure.sizes[k.Number] {
			if size > 0 && (step < k.Steps() || r.held != nil) {
				r.shares[step] = append(r.shares[step], share{i, size / measure.Full, measure.Resource == nil})
			}
		}
	}
	return r
}

// update follows the market's prices.
func (r *rents) update() {
	r.sum(r.held, r.Steps(), true)
	for step, duration := range r.Durations {
		rent, passage := r.working[step], r.passage[step]
		if r.sum(rent, step, false); r.Waits && len(r.Needs) > 0 {
			r.sum(r.waiting[step], step, true)
		}
		for t := r.Offsets[step+1]; t < len(passage); t++ {
			passage[t] = rent[t] - rent[t-duration]
			if step > 0 {
				passage[t] += r.passage[step-1][t-duration]
			}
			if r.mayHaveWaited(step, t) {
				passage[t] = min(passage[t], r.afterWaiting(step, t))
			}
		}
		r.market.Spent += 3 * len(passage)
	}
}

func (r *rents) sum(rent []float64, step int, floorOnly bool) {
	clear(rent)
	for _, s := range r.shares[step] {
		if prices := r.market.summed[s.measure]; prices[len(prices)-1] > 0 && (s.floor || !floorOnly) {
			for t, price := range prices[:len(rent)] {
				rent[t] += s.part * price
			}
			r.market.Spent += len(rent)
		}
	}
}

func (r *rents) mayHaveWaited(step, end int) bool { return r.Waits && end > r.Offsets[step+1] }

func (r *rents) afterWaiting(step, end int) float64 {
	return r.passage[step][end-1] + (r.waiting[step][end] - r.waiting[step][end-1])
}

// whole returns the least rent of an order that ends in a period.
func (r *rents) whole(end int) float64 {
	if end >= r.market.ends {
		return 0
	}
	return r.passage[r.Steps()-1][end]
}

// hold returns the rent of an order that is held from its end up to a period.
func (r *rents) hold(end, to int) float64 {
	if to = min(to, r.market.last); to <= end || r.held == nil {
		return 0
	}
	return r.held[to] - r.held[end]
}

// choose notes what orders use that end in a period, unless that is 0, and are held up to another.
func (r *rents) choose(count, end, heldTo int) {
	if end == 0 || end >= r.market.ends {
		return
	}
	use := func(step, from, to int, floorOnly bool) {
		to = min(to, r.market.last)
		for _, s := range r.shares[step] {
			if change := r.market.change[s.measure]; from <= to && (s.floor || !floorOnly) {
				change[from] += s.part * float64(count)
				change[to+1] -= s.part * float64(count)
			}
		}
		r.market.Spent += 4 * len(r.shares[step])
	}
	use(r.Steps(), end+1, heldTo, true)
	for step, duration := range slices.Backward(r.Durations) {
		done := end
		for r.mayHaveWaited(step, done) && r.passage[step][done] == r.afterWaiting(step, done) {
			done--
		}
		use(step, done+1, end, true)
		use(step, done-duration+1, done, false)
		end = done - duration
	}
}
