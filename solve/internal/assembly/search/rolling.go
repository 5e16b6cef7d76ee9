package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// front is how far a plan has been built. No order starts after it; what lies beyond is known by its price only.
type front struct {
	period    int
	oldest    int         // orders that start before this are settled
	postponed []float64   // by order: its energy if it starts after the front
	tails     [][]float64 // by class, then by the periods that it reaches beyond the front: the price of that floor
}

// worthRolling reports whether the study is long and the budget large enough to roll plans out afresh.
func (s *search) worthRolling() bool {
	if !rollingSupports.Supports(s.Rules) || s.sequenced && s.Goal == model.Output || s.options.Replan || len(s.loose) < leastRolled || s.isStrip(s.loose) {
		return false
	}
	return slices.ContainsFunc(s.best.stays, func(s *stay) bool { return s != nil }) &&
		(s.job.Iterations == 0 || s.job.Iterations >= len(s.loose))
}

// rollUpwards rolls plans out with growing effort, within a share of the budget. It reports whether rolling suits
// the study.
func (s *search) rollUpwards(ctx context.Context, share float64) bool {
	if !s.roll(ctx, quickRollShare*share) {
		return false
	}
	if len(s.loose) > mostRolledOften {
		s.roll(ctx, rollShare*share)
		return true
	}
	if s.spent() < secondRollShare*share/2 {
		s.roll(ctx, secondRollShare*share)
	}
	s.roll(ctx, thirdRollShare*share)
	return true
}

// roll builds a new plan from the first period to the last, until a share of the budget is spent. As it goes, it
// anneals the newest part, which no later order hems in yet. It reports whether that gave a better plan.
func (s *search) roll(ctx context.Context, share float64) bool {
	if !s.goesOn(ctx, max(share, lastRollStart)) {
		return false
	}
	s.aim()
	current, before := slices.Clone(s.best.stays), s.best.score
	for _, o := range s.loose {
		current[o.index] = nil
	}
	if s.sequenced {
		s.rollBySequence(ctx, current, share)
	} else {
		s.rollByPrices(ctx, current, share)
	}
	if ctx.Err() != nil {
		return false
	}
	w := s.workers[0]
	w.load(current)
	if w.construct(ctx, s.queue(s.loose), s.lateBeyond(1-tidyShare)) {
		s.offer(w.stays)
	}
	return s.best.beats(before)
}

// rollBySequence admits the orders as listed, a few at a time. Each holds up all that follow, so time is dear.
func (s *search) rollBySequence(ctx context.Context, current []*stay, share float64) {
	defer func(rent float64) { s.rent = rent }(s.rent)
	s.rent *= sequenceRent / rentShare
	w, began := s.workers[0], s.spent()
	batch := max(sequenceBatch, len(s.loose)/mostBuckets)
	for first := 0; first < len(s.loose) && s.goesOn(ctx, 1); first += batch {
		last := min(first+batch, len(s.loose))
		w.load(current)
		w.construct(ctx, s.queue(s.loose[first:last]), s.lateBeyond(1))
		copy(current, w.stays)
		for until := began + (share-began)*float64(last)/float64(len(s.loose)); s.goesOn(ctx, until); {
			s.teamRound(ctx, current, s.loose[max(0, first-int(sequenceWindow*s.roomAtOnce())-batch):last], s.unit*frontTemperature)
		}
	}
}

// rollByPrices admits, at each front, the orders that gain most from starting now.
func (s *search) rollByPrices(ctx context.Context, current []*stay, share float64) {
	m, open := newMarket(s.energy, s.best.stays), slices.Clone(s.loose)
	for bucket := 0; bucket < len(m.prices) && s.goesOn(ctx, 1); bucket++ {
		period := m.first + bucket*m.bucket
		oldest := period - int(openLengths*s.meanLength)
		open = slices.DeleteFunc(open, func(o *order) bool { return current[o.index] != nil && current[o.index].start() < oldest })
		s.front = nil
		m.settle(ctx, open, current, period-m.bucket)
		s.front = m.frontAt(period, oldest, open)
		members, spent := s.admit(ctx, current, open), s.spent()
		for until := spent + (share-spent)*m.effort(bucket); len(members) > 0 && s.goesOn(ctx, until); {
			s.teamRound(ctx, current, members, s.unit*frontTemperature)
		}
	}
	s.front = nil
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
