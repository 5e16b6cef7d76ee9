package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// worker anneals on a board of its own.
type worker struct {
	*finder
	energy      *energy
	members     []*order // the orders that it may change now
	classmates  [][]*order
	temperature float64
	iterations  int

	lifted   []lifted
	bold     bool     // the step is a large one
	stripped []lifted // orders of which only the first unit is still on the board
	nearest  []neighbour
}

// lifted is an order that a step has taken off the board.
type lifted struct {
	*order
	before *stay
	from   int     // no earlier start has room
	least  float64 // no stay has less energy
	rank   float64 // the lowest goes back first
}

func newWorker(e *energy, random *rand.Rand) *worker {
	b := newBoard(e.hall)
	b.close(e.closed)
	return &worker{finder: newFinder(b, random), energy: e, classmates: make([][]*order, len(e.classes))}
}

func fixedRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 1)) }

// assign gives the worker its region and its orders.
func (w *worker) assign(region rect, members []*order) {
	w.tile, w.region, w.members = region, region, members
	for class := range w.classmates {
		w.classmates[class] = w.classmates[class][:0]
	}
	for _, o := range members {
		w.classmates[o.class] = append(w.classmates[o.class], o)
	}
}

// allowance returns by how much the next step may raise the energy.
func (w *worker) allowance() float64 { return w.temperature * w.random.ExpFloat64() }

// step tries one change and reports whether the plan is now another.
func (w *worker) step() bool {
	w.iterations++
	changed := false
	for range swapsPerStep {
		changed = w.trySwap() || changed
	}
	w.ruin()
	return w.recreate(w.allowance()) || changed
}

// trySwap lets two orders of one class take each other's stays. The board looks the same afterwards.
func (w *worker) trySwap() bool {
	a := w.members[w.random.IntN(len(w.members))]
	mates := w.classmates[a.class]
	b := mates[w.random.IntN(len(mates))]
	e, first, second := w.energy, w.stays[a.index], w.stays[b.index]
	if e.sequenced || first == second || !a.accepts(second) || !b.accepts(first) {
		return false
	}
	rise := e.of(a, second) + e.of(b, first) - e.of(a, first) - e.of(b, second)
	if rise > 0 && rise > w.allowance() {
		return false
	}
	w.stays[a.index], w.stays[b.index] = second, first
	return rise != 0
}

func (o *order) accepts(s *stay) bool {
	return s == nil || s.start() >= o.earliest && (!o.optional || s.end() <= o.deadline)
}

// request returns when the order may be built among those on the board.
func (w *worker) request(o *order) request {
	e := w.energy
	r := request{firstStart: o.earliest, lastStart: never, lastEnd: never}
	if o.optional {
		r.lastEnd = o.deadline
	}
	if e.front != nil {
		r.lastStart = e.front.period
	}
	if !e.sequenced || o.listed < 0 {
		return r
	}
	low, high := 0, never
	for i := o.index - 1; i >= 0 && low == 0; i-- {
		if s := w.stays[i]; s != nil {
			low = e.turnOf(s)
		}
	}
	for _, next := range e.orders[o.index+1:] {
		if s := w.stays[next.index]; s != nil {
			if next.listed >= 0 && !next.Started {
				high = e.turnOf(s)
			}
			break
		}
	}
	if e.study.Sequence == model.SequenceFinish {
		r.firstEnd, r.lastEnd = low, min(r.lastEnd, high)
	} else {
		r.firstStart, r.lastStart = max(r.firstStart, low), high
	}
	return r
}

func (r request) permits(s *stay) bool {
	return r.firstStart <= s.start() && s.start() <= r.lastStart && r.firstEnd <= s.end() && s.end() <= r.lastEnd
}

// affordable cuts a request down to the ends at which the order's energy is at most the limit.
func (w *worker) affordable(o *order, r request, limit float64) request {
	first := max(r.firstStart+o.length-1, r.firstEnd)
	r.lastEnd = w.energy.lastEnd(o, limit, first, min(r.lastEnd, max(first, w.quietFrom()+o.length)))
	return r
}

// recreate puts the lifted orders back one by one, each at its earliest. As soon as the energy is sure to rise by
// more than the allowance, it restores the plan. It reports whether the plan is now another.
func (w *worker) recreate(allowance float64) bool {
	wait := w.energy.study.Interruptions && w.random.Float64() < waitShare
	slack := allowance + w.probe(wait)
	w.sortLifted()
	changed := false
	for done := range w.lifted {
		l := &w.lifted[done]
		s := w.bestStay(l, l.least+slack, wait)
		if slack -= w.energy.of(l.order, s) - l.least; slack < 0 {
			w.restore(done, 0)
			return false
		}
		w.put(l.index, s)
		changed = changed || !s.sameAs(l.before)
	}
	for refitted, l := range w.stripped {
		s := w.refit(l.before)
		if s != nil {
			slack -= w.energy.of(l.order, s) - w.energy.of(l.order, l.before)
		}
		if s == nil || slack < 0 {
			w.restore(len(w.lifted), refitted)
			return false
		}
		w.complete(l.index, s)
	}
	return changed
}

// restore undoes a step in which so many lifted and stripped orders were put back.
func (w *worker) restore(done, refitted int) {
	for _, l := range w.lifted[:done] {
		w.lift(l.index)
	}
	for _, l := range w.stripped[:refitted] {
		w.strip(l.index)
	}
	for _, l := range w.stripped {
		w.complete(l.index, l.before)
	}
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
		if !wait {
			r := w.request(l.order)
			r.firstStart = max(r.firstStart, l.from)
			l.from = w.firstRoom(l.order, w.affordable(l.order, r, math.Inf(1)))
		}
		if l.from != never {
			l.least = min(l.least, e.ofTiming(l.order, l.from, l.from+l.length-1))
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
	if l.home != nil && r.permits(l.home) && w.admits(l.home) {
		best = w.withWay(l.home)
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
		r.firstEnd = max(r.firstEnd, r.firstStart+l.length+w.random.IntN(1+l.length/4))
	}
	r = w.affordable(l.order, r, limit)
	s := w.earliest(l.order, r)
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

// sortLifted chooses the order in which the lifted orders go back: mostly the largest first.
func (w *worker) sortLifted() {
	rule, inSequence := w.random.Float64(), w.energy.sequenced && w.random.Float64() < inSequenceShare
	for i := range w.lifted {
		l, noise := &w.lifted[i], w.random.Float64()
		switch {
		case inSequence:
			l.rank = float64(l.index)
		case w.bold && rule < largestFirstShare*2/3:
			l.rank = noise
		case rule < largestFirstShare:
			l.rank = -float64(l.volume) / float64(l.length) * (1 + noise*sizeNoise)
		case rule < largestFirstShare+earliestFirstShare:
			l.rank = float64(l.from) + noise*float64(l.length)/3
		case rule < largestFirstShare+earliestFirstShare+keenestFirstShare:
			l.rank = l.least - w.energy.of(l.order, l.before) - noise*w.energy.unit
		default:
			l.rank = noise
		}
	}
	slices.SortFunc(w.lifted, func(a, b lifted) int { return cmp.Compare(a.rank, b.rank) })
}
