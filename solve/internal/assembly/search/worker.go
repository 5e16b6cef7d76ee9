package search

import (
	"math/rand/v2"

	"github.com/hallplan/hallplan/model"
)

// worker anneals on a board of its own.
type worker struct {
	*finder
	energy      *energy
	members     []*order // the orders that it may change now
	annexed     []*order // those of them that have annexes
	classmates  [][]*order
	temperature float64
	iterations  int
	lastSection int

	lifted   []lifted
	bold     bool     // the step is a large one
	evicted  []lifted // orders that the step has not lifted, but whose annexes it has taken away
	nearest  []neighbour
	backward bool // the step puts linked orders back from the last to the first, each as late as it can be
	chains   chains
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
	b.crews = e.crews.clone()
	return &worker{finder: newFinder(b, random), energy: e, classmates: make([][]*order, len(e.classes)), chains: newChains(e.hall)}
}

func fixedRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 1)) }

// assign gives the worker its region and its orders.
func (w *worker) assign(region rect, members []*order) {
	w.tile, w.region, w.members = region, region, members
	for class := range w.classmates {
		w.classmates[class] = w.classmates[class][:0]
	}
	w.annexed = w.annexed[:0]
	for _, o := range members {
		if len(o.kind.units) > o.kind.bodies {
			w.annexed = append(w.annexed, o)
		}
		w.classmates[o.class] = append(w.classmates[o.class], o)
	}
}

// anneal takes steps on some orders in a region, and calls changed, if given, for each new plan.
func (w *worker) anneal(t tile, turn stint, changed func()) {
	w.assign(t.region, t.members)
	w.loosen(t.members, true)
	for turn.goesOn() {
		if w.step() && changed != nil {
			changed()
		}
	}
	w.loosen(t.members, false)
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

// trySwap lets two orders of one class take each other's stays.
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
	w.swap(a.index, b.index)
	return rise != 0
}

func (o *order) accepts(s *stay) bool {
	return s == nil || s.start() >= o.Earliest && (!o.Optional || s.end() <= o.Deadline)
}

// request returns when the order may be built among those on the board.
func (w *worker) request(o *order) request {
	e := w.energy
	r := request{firstStart: o.Earliest, lastStart: never, lastEnd: never}
	if o.Optional {
		r.lastEnd = o.Deadline
	}
	if e.front != nil {
		r.lastStart = e.front.period
	}
	if w.narrowByLinks(o, &r); !e.sequenced || o.Listed < 0 {
		return r
	}
	low, high := 0, never
	for i := o.index - 1; i >= 0 && low == 0 && !o.Started; i-- {
		if s := w.placed(i); s != nil {
			low = e.turnOf(s)
		}
	}
	for _, next := range e.orders[o.index+1:] {
		if s := w.placed(next.index); s != nil {
			if next.Listed >= 0 && !next.Started {
				high = e.turnOf(s)
			}
			break
		}
	}
	if e.Sequence == model.SequenceFinish {
		r.firstEnd, r.lastEnd = max(r.firstEnd, low), min(r.lastEnd, high)
	} else {
		r.firstStart, r.lastStart = max(r.firstStart, low), min(r.lastStart, high)
	}
	return r
}

func (r request) permits(s *stay) bool {
	return r.firstStart <= s.start() && s.start() <= r.lastStart && r.firstEnd <= s.end() && s.end() <= r.lastEnd && r.keepsLinks(s.starts)
}

// affordable cuts a request down to the ends at which the order's energy is at most the limit.
func (w *worker) affordable(o *order, r request, limit float64) request {
	first := max(r.firstStart+o.Length-1, r.firstEnd, min(o.bestEnd(), r.lastEnd))
	if early := limit / o.EarlyRate; o.EarlyRate > 0 && early < float64(o.Due) {
		r.firstEnd = max(r.firstEnd, o.Due-int(max(-1, early+tolerance)))
	}
	r.lastEnd = w.energy.lastEnd(o, limit, first, min(r.lastEnd, max(first, w.quietFrom()+o.Length)))
	return r
}
