package proof

import (
	"context"
	"math"
	"slices"
)

// relaxation bounds a sum of costs by putting a price on each resource in each period instead of a limit. Every
// order then picks its cheapest time alone, and the total, less the worth of all capacity, is a lower bound for any
// prices that are not negative. The best prices give the value of the time-indexed linear programme over areas.
type relaxation struct {
	*instance
	resources []*resource
	windows   []window
	last      int           // later periods are free of charge
	ends      int           // the length of every table over periods: room for the longest order to start after last
	rent      [][][]float64 // per kind and step: the price of holding it in periods 1 to the index
	// passage is, per kind and step, the least rent for all steps up to this one if it ends in the index's period.
	passage [][][]float64
	chosen  [][]float64 // per kind: how many orders end in each period
}

func (in *instance) newRelaxation(resources []*resource) *relaxation {
	x := &relaxation{instance: in, windows: in.windows()}
	for _, r := range resources {
		if r.full > 0 {
			x.resources = append(x.resources, r)
		}
	}
	steps, longest := 1, 0
	for _, k := range in.kinds {
		steps, longest = steps+k.steps(), max(longest, k.length())
	}
	x.last = min(x.busyUntil()+longest, in.serialEnd(), priceCells/steps-longest)
	if x.last < 1 {
		return nil
	}
	x.ends = x.last + longest + 2
	for _, k := range in.kinds {
		x.rent, x.passage = append(x.rent, table(k.steps(), x.ends)), append(x.passage, table(k.steps(), x.ends))
	}
	x.chosen = table(len(in.kinds), x.ends)
	return x
}

func table(rows, columns int) [][]float64 {
	t := make([][]float64, rows)
	for i := range t {
		t[i] = make([]float64, columns)
	}
	return t
}

// busyUntil estimates when a well-filled hall has worked off all orders.
func (x *relaxation) busyUntil() int {
	busy := 0.0
	for _, r := range x.resources {
		need := 0.0
		for _, c := range x.classes {
			need += float64(c.count) * r.need(c.kind, c.kind.length())
		}
		busy = max(busy, need/r.full)
	}
	return x.settled + int(min(1.2*busy, priceCells))
}

// value returns the bound at these prices, which are per resource and period, for the whole of its capacity.
func (x *relaxation) value(prices []float64) float64 {
	for _, k := range x.kinds {
		x.priceKind(k, prices)
		clear(x.chosen[k.index])
	}
	total := x.pinnedCost - x.worth(prices, 1, x.last)
	for i, c := range x.classes {
		cost, end := x.cheapest(c, x.windows[i])
		total += float64(c.count) * cost
		if end > 0 && end < x.ends {
			x.chosen[c.kind.index][end] += float64(c.count)
		}
	}
	return total
}

// worth returns the price of all capacity in a run of periods.
func (x *relaxation) worth(prices []float64, from, to int) (total float64) {
	for i, r := range x.resources {
		for t := from; t <= to; t++ {
			total += prices[i*x.ends+t] * r.capacity(t, t) / r.full
		}
	}
	return total
}

func (x *relaxation) priceKind(k *kind, prices []float64) {
	for step, duration := range k.durations {
		rent, passage := x.rent[k.index][step], x.passage[k.index][step]
		clear(rent)
		for i, r := range x.resources {
			share := r.size[k.index][step] / r.full
			for t, price := range prices[i*x.ends : (i+1)*x.ends] {
				rent[t] += share * price
			}
		}
		for t := 1; t < x.ends; t++ {
			rent[t] += rent[t-1]
		}
		for t := k.offsets[step+1]; t < x.ends; t++ {
			passage[t] = rent[t] - rent[t-duration]
			if step > 0 {
				passage[t] += x.passage[k.index][step-1][t-duration]
			}
			if x.waited(k, step, t) {
				passage[t] = min(passage[t], passage[t-1]+(rent[t]-rent[t-1]))
			}
		}
	}
}

// waited reports whether a step that ends in period t can have lasted longer than its duration.
func (x *relaxation) waited(k *kind, step, t int) bool {
	return x.study.Interruptions && t > k.offsets[step+1]
}

// rentFor returns the least rent of a whole order that ends in a period.
func (x *relaxation) rentFor(k *kind, end int) float64 {
	if end >= x.ends {
		return 0
	}
	return x.passage[k.index][k.steps()-1][end]
}

// cheapest returns the least cost and rent of one order, with its end; that is 0 if it is best left out.
func (x *relaxation) cheapest(c *class, w window) (least float64, end int) {
	length := c.kind.length()
	if !x.optional() {
		least = math.Inf(1)
	}
	for start := w.first; start+length-1 <= w.last; start++ {
		cost := x.straightCost(&c.terms, start)
		if cost >= least {
			break // later starts cost no less
		}
		if cost += x.rentFor(c.kind, start+length-1); cost < least {
			least, end = cost, start+length-1
		}
	}
	return least, end
}

// excess fills in by what share of its full capacity each resource is overused by the choices of the last value.
func (x *relaxation) excess(excess []float64) {
	clear(excess)
	begins := make([]float64, x.ends+1)
	for _, k := range x.kinds {
		ending := x.chosen[k.index]
		for step := k.steps() - 1; step >= 0; step-- {
			clear(begins)
			x.traceStep(k, step, ending, begins)
			for i, r := range x.resources {
				share, present := r.size[k.index][step]/r.full, 0.0
				for t := 1; t <= x.last; t++ {
					present += begins[t]
					excess[i*x.ends+t] += share * present
				}
			}
		}
	}
	for i, r := range x.resources {
		for t := 1; t <= x.last; t++ {
			excess[i*x.ends+t] -= r.capacity(t, t) / r.full
		}
	}
}

// traceStep follows the orders that end a step back to its beginning. It adds their arrivals and departures to
// change, and turns ending into the ends of the step before.
func (x *relaxation) traceStep(k *kind, step int, ending, change []float64) {
	rent, passage := x.rent[k.index][step], x.passage[k.index][step]
	for t := 1; t < x.ends; t++ {
		count := ending[t]
		if count == 0 {
			continue
		}
		done := t
		for x.waited(k, step, done) && passage[done] == passage[done-1]+(rent[done]-rent[done-1]) {
			done--
		}
		before := done - k.durations[step]
		change[before+1] += count
		change[t+1] -= count
		ending[t] = 0
		ending[before] += count
	}
}

// maximise looks for the best prices by the volume algorithm of Barahona and Anbil, which climbs along an average of
// subgradients. It stops early once enough says that the bound will do.
func (x *relaxation) maximise(ctx context.Context, rounds int, enough func(float64) bool) (bound float64, best []float64) {
	size := len(x.resources) * x.ends
	best = make([]float64, size)
	trial, excess := make([]float64, size), make([]float64, size)
	bound = x.value(best)
	x.excess(excess)
	direction := slices.Clone(excess)
	lone, scale, pace, stalled := bound, x.costScale(), 0.5, 0
	for round := min(rounds, x.affordableRounds()); round > 0 && pace > 1e-4 && !enough(bound) && ctx.Err() == nil; round-- {
		norm := 0.0
		for i, d := range direction {
			if d > 0 || best[i] > 0 {
				norm += d * d
			}
		}
		if norm < 1e-12 || math.IsInf(bound, 1) {
			break
		}
		for i, d := range direction {
			trial[i] = max(0, best[i]+pace*max(scale, bound-lone)/norm*d)
		}
		value := x.value(trial)
		x.excess(excess)
		for i := range direction {
			direction[i] += averaging * (excess[i] - direction[i])
		}
		if value > bound {
			bound, best, trial, pace, stalled = value, trial, best, min(2, pace*1.15), 0
		} else if stalled++; stalled%patience == 0 {
			pace *= 0.6
		}
	}
	return bound, best
}

// costScale guesses how far the bound may rise, to size the first steps.
func (x *relaxation) costScale() (scale float64) {
	for _, c := range x.classes {
		from := max(c.release, min(c.due, x.last))
		delay := x.straightCost(&c.terms, from+1) - x.straightCost(&c.terms, from)
		scale += float64(c.count) * max(delay, c.weight)
	}
	return scale / 10
}

func (x *relaxation) affordableRounds() int {
	work := len(x.classes)
	for _, k := range x.kinds {
		work += k.steps() * (2 + len(x.resources))
	}
	return priceWork / (1 + work*x.ends)
}

// priceList lets the exact method bound any state at the best prices.
type priceList struct {
	rent      [][][]float64
	unstarted [][]float64 // per class: the least cost and rent of an order that starts in the index's period or later
	worth     []float64   // of all capacity from the index's period on
	last      int
}

func (x *relaxation) priceList(prices []float64) *priceList {
	x.value(prices)
	list := &priceList{rent: x.rent, last: x.last, worth: make([]float64, x.last+2), unstarted: table(len(x.classes), x.last+1)}
	for t := x.last; t >= 1; t-- {
		list.worth[t] = list.worth[t+1] + x.worth(prices, t, t)
	}
	for i, c := range x.classes {
		w, length := x.windows[i], c.kind.length()
		least, _ := x.cheapest(c, window{max(w.first, x.last+1), w.last})
		for t := x.last; t >= 1; t-- {
			if t >= w.first && t+length-1 <= w.last {
				least = min(least, x.straightCost(&c.terms, t)+x.rentFor(c.kind, t+length-1))
			}
			list.unstarted[i][t] = least
		}
	}
	return list
}

// rentOf returns the rent of a step for the periods from to to.
func (l *priceList) rentOf(k *kind, step, from, to int) float64 {
	rent := l.rent[k.index][step]
	return rent[min(to, l.last)] - rent[min(from-1, l.last)]
}
