package assembly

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

// worthRolling reports whether the study is long and the budget large enough to roll a plan out afresh.
func (s *search) worthRolling() bool {
	s.pollBound()
	if s.sequenced || s.isStrip(s.loose) || s.job.From != nil || len(s.loose) < tn.LeastRoll || s.atBound(s.best.score) {
		return false
	}
	return slices.ContainsFunc(s.best.stays, func(s *stay) bool { return s != nil }) &&
		(s.job.Iterations == 0 || s.job.Iterations >= len(s.loose))
}

// roll builds a new plan from the first period to the last. At each front it admits the orders that gain most from
// starting now and anneals the newest part of the plan, which no later order hems in yet.
// It returns the plan, complete unless the context ends.
func (s *search) roll(ctx context.Context, share float64) []*stay {
	m := newMarket(s.energy, s.best.stays)
	current := slices.Clone(s.best.stays)
	for _, o := range s.loose {
		current[o.index] = nil
	}
	open, settled, rounds := slices.Clone(s.loose), slices.Clone(current), firstSettleRounds
	for bucket := 0; bucket < len(m.prices) && s.goesOn(ctx, 1); bucket++ {
		period := m.first + bucket*m.bucket
		oldest := period - int(tn.Window*s.meanLength)
		open = slices.DeleteFunc(open, func(o *order) bool {
			if stay := current[o.index]; stay != nil && stay.start() < oldest {
				settled[o.index] = stay
			}
			return settled[o.index] != nil
		})
		s.front = nil
		if tn.C > 0 {
			waiting := slices.DeleteFunc(slices.Clone(open), func(o *order) bool { return current[o.index] != nil })
			m.settle(ctx, waiting, current, period-m.bucket, rounds)
		} else {
			m.settle(ctx, open, settled, oldest-1, rounds)
		}
		rounds = laterSettleRounds
		s.front = m.frontAt(period, open)
		s.front.oldest = oldest
		members, spent := s.admit(ctx, current, open), s.spent()
		for until := spent + (share-spent)*m.effort(bucket); len(members) > 0 && ctx.Err() == nil && s.spent() < until; {
			s.round(ctx, current, members, s.unit*tn.RollT)
		}
	}
	s.front = nil
	w := s.workers[0]
	w.load(current)
	w.assign(w.whole(), nil)
	w.construct(ctx, s.queue(s.loose))
	return slices.Clone(w.stays)
}

// admit places the waiting orders that gain by it, the keenest first. It returns the orders worth annealing: those
// placed and still open, and the keenest of the rest.
func (s *search) admit(ctx context.Context, current []*stay, open []*order) []*order {
	var members, keen []*order
	keenness := make([]float64, len(s.orders))
	for _, o := range open {
		start := max(o.earliest, s.front.period-s.grain)
		keenness[o.index] = (s.of(o, nil) - s.ofTiming(o, start, start+o.length-1)) / float64(o.volume+1)
		if current[o.index] != nil {
			members = append(members, o)
		} else if start <= s.front.period && keenness[o.index] > -tn.Keen*s.unit/s.meanVolume {
			keen = append(keen, o)
		}
	}
	slices.SortStableFunc(keen, func(a, b *order) int { return cmp.Compare(keenness[b.index], keenness[a.index]) })
	w := s.workers[0]
	w.load(current)
	w.assign(w.whole(), nil)
	refused := make([]int, len(s.classes))
	for _, o := range keen {
		if refused[o.class] == 0 && ctx.Err() == nil {
			r := w.request(o)
			r.firstStart = max(r.firstStart, s.front.period-o.length/2)
			w.put(o.index, w.earliest(o, w.affordable(o, r, s.of(o, nil))))
			current[o.index] = w.stays[o.index]
		}
		if current[o.index] == nil {
			refused[o.class]++
		}
		if refused[o.class] <= tn.PerClass*s.tiles {
			members = append(members, o)
		}
	}
	return members
}
