package search

import (
	"cmp"
	"context"
	"slices"
)

// front is how far a plan has been built. No order starts after it; what lies beyond is known by its price only.
type front struct {
	period    int
	oldest    int         // orders that start before this are settled
	postponed []float64   // by order: its energy if it starts after the front
	tails     [][]float64 // by class, then by the periods that it reaches beyond the front: the price of that floor
}

// roller builds a plan from the first period to the last. As it goes, it anneals the newest part, which no later
// order hems in yet.
type roller struct {
	*search
	stays  []*stay
	market *market  // nil under a sequence
	open   []*order // the orders that are not settled
	next   int      // the next bucket of the market or, under a sequence, the next order
}

// roll builds a new plan until a share of the budget is spent, and returns its score. If sketching, it now and then
// finishes a copy in haste.
func (s *search) roll(ctx context.Context, until float64, sketching bool) score {
	if !s.goesOn(ctx, max(until, lastRollStart)) {
		return score{faults: never}
	}
	s.aim()
	r := roller{search: s, stays: s.pinsOnly(), open: s.loose}
	if !s.sequenced {
		r.market = newMarket(s.energy, s.best.stays)
	}
	return r.run(ctx, until, sketching)
}

func (r roller) run(ctx context.Context, until float64, sketching bool) score {
	r.stays, r.open = slices.Clone(r.stays), slices.Clone(r.open)
	if r.market != nil {
		r.market = r.market.clone()
	}
	polishFrom := until - polishShare*(until-r.spent())
	for sketched := r.spent(); r.goesOn(ctx, 1) && r.advance(ctx, polishFrom); {
		if spent := r.spent(); sketching && spent > sketched+sketchGap*until && spent < lastSketch*until {
			r.run(ctx, spent+sketchShare*(until-spent), false)
			sketched = r.spent()
		}
	}
	value := r.complete(ctx, r.stays)
	if value.faults < missingFault {
		r.anneal(ctx, r.workers[0].stays, warmTemperature, until)
	}
	return value
}

// advance moves the front on by one step, and reports whether there are more.
func (r *roller) advance(ctx context.Context, until float64) bool {
	if r.market == nil {
		return r.advanceBySequence(ctx, until)
	}
	return r.advanceByPrices(ctx, until)
}

// annealFront spends a part of the budget that is left for the roll.
func (r *roller) annealFront(ctx context.Context, members []*order, until, part float64) {
	spent := r.spent()
	for until = spent + (until-spent)*part; len(members) > 0 && r.goesOn(ctx, until); {
		r.teamRound(ctx, r.stays, members, r.unit*frontTemperature, until)
	}
}

// advanceBySequence admits the next few orders as listed. Each holds up all that follow, so time is dear.
func (r *roller) advanceBySequence(ctx context.Context, until float64) bool {
	defer func(rent float64) { r.rent = rent }(r.rent)
	r.rent *= sequenceRent / rentShare
	w, count := r.workers[0], len(r.loose)
	batch := max(sequenceBatch, count/mostBuckets)
	first, last := r.next, min(r.next+batch, count)
	w.load(r.stays)
	w.construct(ctx, r.queue(r.loose[first:last]), r.lateBeyond(1))
	copy(r.stays, w.stays)
	r.annealFront(ctx, r.loose[max(0, first-int(sequenceWindow*r.roomAtOnce())-batch):last], until, float64(last-first)/float64(count-first))
	r.next = last
	return last < count
}

// advanceByPrices admits the orders that gain most from starting at the next front.
func (r *roller) advanceByPrices(ctx context.Context, until float64) bool {
	m := r.market
	period := m.first + r.next*m.bucket
	oldest := period - int(openLengths*r.meanLength)
	r.open = slices.DeleteFunc(r.open, func(o *order) bool { return r.stays[o.index] != nil && r.stays[o.index].start() < oldest })
	m.settle(ctx, r.open, r.stays, period-m.bucket)
	r.front = m.frontAt(period, oldest, r.open)
	r.annealFront(ctx, r.admit(ctx, r.stays, r.open), until, m.effort(r.next))
	r.front = nil
	r.next++
	return r.next < len(m.prices)
}

// admit places the waiting orders that gain by it, the keenest first. It returns the orders worth annealing: those
// placed and still open, and the keenest of the rest.
func (s *search) admit(ctx context.Context, current []*stay, open []*order) []*order {
	var members, keen []*order
	keenness := make([]float64, len(s.orders))
	for _, o := range open {
		start := max(o.Earliest, s.front.period-s.grain)
		keenness[o.index] = (s.of(o, nil) - s.ofTiming(o, start, start+o.Length-1)) / float64(o.volume+1)
		if current[o.index] != nil {
			members = append(members, o)
		} else if start <= s.front.period && keenness[o.index] > -leastKeenness*s.unit/s.meanVolume {
			keen = append(keen, o)
		}
	}
	slices.SortStableFunc(keen, func(a, b *order) int { return cmp.Compare(keenness[b.index], keenness[a.index]) })
	w := s.workers[0]
	w.load(current)
	refused, cursors := make([]int, len(s.classes)), make([]cursor, len(s.classes))
	for _, o := range keen {
		if refused[o.class] == 0 && ctx.Err() == nil {
			r := w.request(o)
			r.firstStart = max(r.firstStart, s.front.period-o.Length/2)
			w.put(o.index, w.nextFit(o, w.affordable(o, r, s.of(o, nil)), &cursors[o.class]))
			current[o.index] = w.stays[o.index]
		}
		if current[o.index] == nil {
			refused[o.class]++
		}
		if refused[o.class] <= waitingPerClass*s.tiles {
			members = append(members, o)
		}
	}
	return members
}
