package search

import (
	"context"
	"math"
	"slices"
)

// market is a relaxation that knows only how much floor each order takes in each period. It finds prices for floor
// at which the orders, each choosing its cheapest start, ask for no more than can be packed. Time is counted in
// buckets of some periods.
type market struct {
	*energy
	first, bucket int
	profiles      [][]float64 // by class: the floor that it takes in each bucket from its start
	examples      []*order    // by class
	floor         []float64   // by bucket: the cell-periods that are neither banned nor closed
	density       float64     // the share of them that can be packed
	meanBulk      float64     // of an order, over all its periods
	prices        []float64   // by bucket, for a cell-period
}

// newMarket takes its span of time and its density from a complete plan.
func newMarket(e *energy, stays []*stay) *market {
	m := &market{energy: e, first: never, profiles: make([][]float64, len(e.classes)), examples: make([]*order, len(e.classes))}
	last := 0
	for _, s := range stays {
		if s != nil {
			m.first, last = min(m.first, s.start()), max(last, s.end())
		}
	}
	last += int(e.meanLength) // else the orders at the end would find free floor just beyond it
	m.bucket = max(e.grain, (last-m.first)/mostBuckets+1)
	m.prices = make([]float64, (last-m.first)/m.bucket+1)
	for _, o := range e.orders {
		if m.examples[o.class] == nil {
			m.examples[o.class], m.profiles[o.class] = o, make([]float64, (o.Length-1)/m.bucket+1)
			m.addUse(m.profiles[o.class], o, m.first)
		}
		for _, bulk := range m.profiles[o.class] {
			m.meanBulk += (bulk + tolerance) / float64(len(e.orders))
		}
	}
	empty := newWorker(e, nil)
	for bucket := range m.prices {
		cells := empty.maskOf(empty.slabs[empty.slabAt(m.first+bucket*m.bucket)].layers[vacant]).count()
		m.floor = append(m.floor, float64(max(1, cells)*m.bucket))
	}
	shares := m.use(stays)
	for bucket := range shares {
		shares[bucket] /= m.floor[bucket]
	}
	peak := slices.Max(m.smoothed(shares, priceSmoothing))
	slices.Sort(shares)
	m.density = max(shares[len(shares)*4/5]*densityGain, peak*leastOfPeak, tolerance)
	return m
}

func (m *market) clone() *market {
	twin := *m
	twin.prices = slices.Clone(m.prices)
	return &twin
}

// addUse adds the floor that an order takes from a start to the buckets.
func (m *market) addUse(use []float64, o *order, start int) {
	for step, bulk := range o.kind.bulk {
		from, to := start+o.Offsets[step]-m.first, start+o.Offsets[step+1]-m.first
		for bucket := max(0, from/m.bucket); bucket < len(use) && bucket*m.bucket < to; bucket++ {
			use[bucket] += bulk * float64(min(to, (bucket+1)*m.bucket)-max(from, bucket*m.bucket))
		}
	}
}

func (m *market) use(stays []*stay) []float64 {
	use := make([]float64, len(m.prices))
	for i, s := range stays {
		if s != nil {
			m.addUse(use, m.orders[i], s.start())
		}
	}
	return use
}

// bid is an order's own cost for starting in each bucket from the first one that is open to it.
type bid struct {
	*order
	first int
	costs []float64
}

func (m *market) bid(o *order, after int, costs []float64) bid {
	earliest := max(o.Earliest, after+1)
	b := bid{o, max(0, earliest-m.first) / m.bucket, costs[:0]}
	for bucket := b.first; bucket <= max(b.first, len(m.prices)); bucket++ {
		start := max(earliest, m.first+bucket*m.bucket)
		if o.Optional && start+o.Length-1 > o.Deadline {
			break
		}
		b.costs = append(b.costs, m.ofTiming(o, start, start+o.Length-1))
	}
	return b
}

// fees returns, by class and by the bucket of its start, what its floor costs.
func (m *market) fees(prices []float64) [][]float64 {
	fees := make([][]float64, len(m.profiles))
	for class, profile := range m.profiles {
		fees[class] = make([]float64, len(prices)+1)
		for bucket := range prices {
			for i, bulk := range profile[:min(len(profile), len(prices)-bucket)] {
				fees[class][bucket] += bulk * prices[bucket+i]
			}
		}
	}
	return fees
}

// cheapest returns the least sum of cost and fee, and writes each start's sum to totals.
func (b *bid) cheapest(fees, totals []float64) float64 {
	least := math.Inf(1)
	if b.Optional {
		least = 0
	}
	fees = fees[min(b.first, len(fees)-1):]
	for i, cost := range b.costs {
		if totals[i] = cost + fees[i]; totals[i] < least {
			least = totals[i]
		}
	}
	return least
}

// settle adjusts the prices for the orders that wait to start after a period, by accelerated gradient ascent on the
// dual. Each order spreads its demand over its nearly cheapest starts, which makes the dual smooth.
func (m *market) settle(ctx context.Context, open []*order, stays []*stay, after int) {
	waiting := slices.DeleteFunc(slices.Clone(open), func(o *order) bool { return stays[o.index] != nil })
	rounds := laterSettleRounds
	if after < m.first {
		rounds = firstSettleRounds
	}
	every := len(waiting)/mostBidders + 1
	var bids []bid
	for i := 0; i < len(waiting); i += every {
		bids = append(bids, m.bid(waiting[i], after, nil))
	}
	blur := m.unit * float64(m.bucket) / float64(m.grain)
	used, ahead := m.use(stays), slices.Clone(m.prices)
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		demand := m.demand(bids, ahead, blur)
		for bucket, before := range m.prices {
			supply := m.density * m.floor[bucket]
			excess := (demand[bucket]*float64(every) + used[bucket] - supply) / supply
			m.prices[bucket] = max(0, ahead[bucket]+min(excess, 1)*priceStep*blur/m.meanBulk)
			ahead[bucket] = max(0, m.prices[bucket]+min(0.9, float64(round)/float64(round+3))*(m.prices[bucket]-before))
		}
	}
}

func (m *market) demand(bids []bid, prices []float64, blur float64) []float64 {
	fees, totals := m.fees(prices), make([]float64, len(prices)+1)
	starts := make([]float64, len(m.profiles)*len(totals))
	for i := range bids {
		b := &bids[i]
		least, sum := b.cheapest(fees[b.class], totals), 0.0
		if b.Optional {
			sum = liking(-least / blur)
		}
		for j := range b.costs {
			totals[j] = liking((totals[j] - least) / blur)
			sum += totals[j]
		}
		for j := range min(len(b.costs), len(prices)-b.first) {
			starts[b.class*len(totals)+b.first+j] += totals[j] / sum
		}
	}
	demand := make([]float64, len(prices))
	for class, profile := range m.profiles {
		for bucket, count := range starts[class*len(totals):][:len(prices)] {
			for i := 0; count > 0 && i < min(len(profile), len(prices)-bucket); i++ {
				demand[bucket+i] += count * profile[i]
			}
		}
	}
	return demand
}

// liking falls like exp(-x), but is quicker and reaches 0.
func liking(x float64) float64 {
	if x >= 8 {
		return 0
	}
	v := 1 - x/8
	v *= v
	v *= v
	return v * v
}

// smoothed averages values over a share of a typical order's length to both sides. The relaxation's sharp peaks
// come from its treating the floor as a tank that is either full or not.
func (m *market) smoothed(values []float64, share float64) []float64 {
	reach := int(share * m.meanLength / float64(m.bucket))
	smooth := make([]float64, len(values))
	for i := range values {
		weights := 0.0
		for j := max(0, i-reach); j <= min(len(values)-1, i+reach); j++ {
			weight := float64(reach + 1 - max(i-j, j-i))
			smooth[i], weights = smooth[i]+weight*values[j], weights+weight
		}
		smooth[i] /= weights
	}
	return smooth
}

// effort returns the share of the remaining budget that the front in a bucket deserves: more where floor is dear.
func (m *market) effort(bucket int) float64 {
	own, all := 0.0, tolerance
	for i, price := range m.smoothed(m.prices, 1)[bucket:] {
		need := math.Pow(price*m.meanBulk/m.unit, effortPower)
		if all += need; i == 0 {
			own = need
		}
	}
	return own / all
}

// frontAt prices what lies after a period.
func (m *market) frontAt(period, oldest int, orders []*order) *front {
	f := &front{period: period, oldest: oldest, postponed: make([]float64, len(m.orders)), tails: make([][]float64, len(m.examples))}
	prices := m.smoothed(m.prices, priceSmoothing)
	fees, totals, costs := m.fees(prices), make([]float64, len(m.prices)+1), make([]float64, len(m.prices)+1)
	for _, o := range orders {
		if o.Earliest <= period {
			b := m.bid(o, period, costs)
			f.postponed[o.index] = b.cheapest(fees[o.class], totals)
		}
	}
	cumulative := []float64{0} // the price of a cell from the front on
	for class, o := range m.examples {
		for len(cumulative) < o.Length {
			price := 0.0
			if bucket := (period + len(cumulative) - m.first) / m.bucket; bucket < len(m.prices) {
				price = prices[bucket]
			}
			cumulative = append(cumulative, cumulative[len(cumulative)-1]+price)
		}
		f.tails[class] = make([]float64, o.Length)
		for beyond := range f.tails[class] {
			before := o.Length - beyond
			for step, bulk := range o.kind.bulk {
				f.tails[class][beyond] += bulk * (cumulative[max(0, o.Offsets[step+1]-before)] - cumulative[max(0, o.Offsets[step]-before)])
			}
		}
	}
	return f
}
