package search

import (
	"cmp"
	"math"
	"slices"
)

// recreate puts the lifted orders back one by one, each at its earliest. As soon as the energy is sure to rise by
// more than the allowance, it restores the plan. It reports whether the plan is now another.
func (w *worker) recreate(allowance float64) bool {
	wait := w.energy.Interruptions && w.random.Float64() < waitShare
	w.openChains()
	defer w.closeChains()
	w.bare = w.loose && w.random.Float64() < bareShare
	slack := allowance + w.probe(wait)
	w.sortLifted()
	done := 0
	for ; done < len(w.lifted); done++ {
		l := &w.lifted[done]
		s := w.bestStay(l, l.least+slack, wait)
		if slack -= w.energy.of(l.order, s) - l.least; slack < 0 || !w.place(l.order, s) {
			break
		}
	}
	bare := w.bare
	w.bare, w.evicted = false, w.evicted[:0]
	if done < len(w.lifted) || w.energy.linked && (!w.settleChanged() || w.rise() > allowance) || bare && !w.furnish(slack) {
		w.restore(min(done+1, len(w.lifted)))
		return false
	}
	return len(w.evicted) > 0 || slices.ContainsFunc(w.lifted, func(l lifted) bool { return !w.stays[l.index].sameAs(l.before) })
}

// restore undoes a step in which so many lifted orders were put back.
func (w *worker) restore(done int) {
	for _, l := range w.lifted[:done] {
		w.lift(l.index)
	}
	for _, l := range w.chains.reheld {
		w.lift(l.index)
	}
	for _, l := range w.chains.reheld {
		w.put(l.index, l.before)
	}
	for _, l := range w.evicted {
		w.changeAnnexes(l.index, l.before.bare())
	}
	for _, l := range w.evicted {
		w.changeAnnexes(l.index, l.before)
	}
	w.evicted = w.evicted[:0]
	for _, l := range w.lifted {
		w.put(l.index, l.before)
	}
}

// probe finds each lifted order's earliest room while all of them are off the board, which bounds its energy.
// It returns by how much their energy before exceeded those bounds.
func (w *worker) probe(wait bool) (slack float64) {
	e := w.energy
	for i := range w.lifted {
		l := &w.lifted[i]
		l.least = e.of(l.order, nil)
		r := w.request(l.order)
		if !wait && !l.Started && l.EarlyRate == 0 {
			r.firstStart = max(r.firstStart, l.from)
			l.from = w.firstRoom(l.order, w.affordable(l.order, r, math.Inf(1)))
		}
		if l.from != never {
			end := max(l.from+l.Length-1, min(l.bestEnd(), r.lastEnd))
			if e.linked {
				end = max(end, min(r.firstEnd, never/2))
				w.raiseFirstEnd(l.order, max(l.from+l.Length-1, min(r.firstEnd, never/2)))
			}
			l.least = min(l.least, e.ofTiming(l.order, end-l.Length+1, end))
		}
		l.least = min(l.least, e.of(l.order, l.before))
		slack += e.of(l.order, l.before) - l.least
	}
	return slack
}

// bestStay returns a stay of little energy for a lifted order, or nil if it finds none within the limit.
func (w *worker) bestStay(l *lifted, limit float64, wait bool) *stay {
	e, r := w.energy, w.request(l.order)
	var best *stay
	if l.home != nil {
		best = w.nearHome(l.order, r)
	}
	if limit = min(limit, e.of(l.order, best)); l.home != nil {
		limit -= e.reluctance
	}
	if l.from == never {
		return best
	}
	r.firstStart = max(r.firstStart, l.from)
	r.wait, r.wild = wait, w.random.Float64() < wildShare
	if w.random.Float64() < delayShare || wait && w.random.Float64() < waitDelayShare {
		r.mustWait = wait && w.random.IntN(2) == 0
		r.firstEnd = max(r.firstEnd, r.firstStart+l.Length+w.random.IntN(1+l.Length/4))
	}
	r = w.affordable(l.order, r, limit)
	s := w.seek(l.order, r)
	if s != nil && s.moves() > 0 && w.random.Float64() < stayPutShare {
		r.firstEnd = s.end() + 1
		if later := w.earliest(l.order, r); later != nil && e.of(l.order, later) < e.of(l.order, s) {
			s = later
		}
	}
	if s != nil && e.of(l.order, s) < e.of(l.order, best) {
		return s
	}
	return best
}

// seek returns a stay as early as can be, as late, or on the cheaper side of the end that the order likes best.
func (w *worker) seek(o *order, r request) *stay {
	if o.Started && !w.energy.Interruptions {
		r.firstEnd = 0 // it waits only where it must
	} else if o.Started && w.random.IntN(2) == 0 {
		r.firstEnd = max(r.firstEnd, min(o.bestEnd(), r.lastEnd))
	}
	if o.Started || o.EarlyRate == 0 && (!w.backward || len(o.After) == 0) {
		return w.earliest(o, r)
	}
	if r.lastStart = min(r.lastStart, w.lastFetch(o)); o.EarlyRate == 0 {
		return w.latest(o, r)
	}
	before := r
	before.lastEnd, r.firstEnd = min(r.lastEnd, o.bestEnd()), max(r.firstEnd, o.bestEnd()+1)
	early := w.latest(o, before)
	if early != nil {
		r = w.affordable(o, r, w.energy.ofTiming(o, early.start(), early.end()))
	}
	return cmp.Or(w.earliest(o, r), early)
}

// nearHome returns the order's stay in the plan that a replan keeps to or, failing that, the first one after it on
// the same spot, or nil.
func (w *worker) nearHome(o *order, r request) *stay {
	least := max(0, r.firstStart-o.home.start())
	for delay := least; delay <= least+homeLengths*o.Length; delay++ {
		if s := o.home.delayed(delay); s.end() > r.lastEnd || delay > 0 && o.Started {
			break
		} else if s = w.asItWas(o, s, r); s != nil {
			return s
		}
	}
	return nil
}

// asItWas returns a stay from another plan with its holding and its way out, if it fits, or nil.
func (w *worker) asItWas(o *order, s *stay, r request) *stay {
	if !r.permits(s) || !w.crews.admits(o.demands, s.starts) {
		return nil
	}
	if s = s.heldTo(r.holdTo); !w.admits(s) {
		return nil
	}
	return w.withWay(s)
}

// sortLifted chooses the order in which the lifted orders go back: mostly the largest first.
func (w *worker) sortLifted() {
	rule, inSequence := w.random.Float64(), w.energy.sequenced && w.random.Float64() < inSequenceShare
	defer w.sortByLinks()
	for i := range w.lifted {
		l, noise := &w.lifted[i], w.random.Float64()
		switch {
		case inSequence:
			l.rank = float64(l.index)
		case w.bold && rule < largestFirstShare*2/3:
			l.rank = noise
		case rule < largestFirstShare:
			l.rank = -float64(l.volume) / float64(l.Length) * (1 + noise*sizeNoise)
		case rule < largestFirstShare+earliestFirstShare:
			l.rank = float64(l.from) + noise*float64(l.Length)/3
		case rule < largestFirstShare+earliestFirstShare+keenestFirstShare:
			l.rank = l.least - w.energy.of(l.order, l.before) - noise*w.energy.unit
		default:
			l.rank = noise
		}
	}
	slices.SortFunc(w.lifted, func(a, b lifted) int { return cmp.Compare(a.rank, b.rank) })
}
