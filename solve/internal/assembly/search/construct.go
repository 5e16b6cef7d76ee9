package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// placePins reads the pins and puts them on the worker's board. A pin's way out is kept free from then on, so it is
// chosen to keep clear of the wanted stays where it can.
func (w *worker) placePins(wanted []*stay) {
	p := w.energy.hall
	pinned := make([]*stay, len(p.orders))
	for _, o := range p.orders {
		if o.Pin != nil {
			pinned[o.index] = p.read(o.kind, o.Pin)
		}
	}
	if p.study.WayOut {
		w.routePins(pinned, wanted)
		w.routePins(pinned, nil)
	}
	for i, s := range pinned {
		p.orders[i].pinned = s
	}
	w.load(pinned)
}

// routePins gives the pins that lack a way out one that passes the other stays, if there is one.
func (w *worker) routePins(pinned, others []*stay) {
	scratch := newWorker(w.energy, nil)
	scratch.load(others)
	for i, s := range pinned {
		if s != nil {
			scratch.put(i, s)
		}
	}
	for i, s := range pinned {
		if s != nil && s.way == nil {
			pinned[i] = cmp.Or(scratch.reroute(w.energy.orders[i]), s)
			scratch.put(i, pinned[i])
		}
	}
}

// reroute lifts an order and returns its stay with a way out, or nil if it has none.
func (w *worker) reroute(o *order) *stay {
	s := w.stays[o.index]
	w.lift(o.index)
	return w.withWay(s)
}

// adopt puts those stays on the board that still fit, the earliest first.
func (w *worker) adopt(orders []*order, stays []*stay) {
	orders = slices.DeleteFunc(slices.Clone(orders), func(o *order) bool { return stays[o.index] == nil })
	if !w.energy.sequenced {
		slices.SortStableFunc(orders, func(a, b *order) int { return stays[a.index].start() - stays[b.index].start() })
	}
	for _, o := range orders {
		if s := stays[o.index]; w.request(o).permits(s) && w.admits(s) {
			w.put(o.index, s)
		}
	}
	for _, o := range orders {
		if w.stays[o.index] != nil && w.energy.study.WayOut {
			w.put(o.index, w.reroute(o))
		}
	}
}

// construct inserts the orders that are not on the board, in turn, each at its earliest.
// Once hurried, it no longer goes back to gaps that another class has passed over.
// It returns false if the context ends first.
func (w *worker) construct(ctx context.Context, queue []*order, hurried func() bool) bool {
	cursors, shared := make([]cursor, len(w.classmates)), cursor{}
	for _, o := range queue {
		if ctx.Err() != nil {
			return false
		}
		if w.stays[o.index] != nil {
			continue
		}
		r, at := w.request(o), &cursors[o.class]
		hurry := hurried() && r.lastStart == never && r.lastEnd == never
		if hurry && r.firstStart <= shared.start {
			at = &shared
		}
		w.put(o.index, w.nextFit(o, r, at))
		if !hurry || at.start > shared.start {
			shared = cursor{start: at.start, section: at.section}
		}
	}
	return true
}

// lateBeyond returns a test for whether more than a share of a time budget is gone.
func (s *search) lateBeyond(share float64) func() bool {
	return func() bool { return s.job.Iterations == 0 && s.spent() > share }
}

// stackRest returns the board's stays with the missing orders built one after another, for when time has run out.
func (w *worker) stackRest(queue []*order) []*stay {
	stays, start := slices.Clone(w.stays), w.quietFrom()
	for _, o := range queue {
		if stays[o.index] == nil && !o.optional {
			stays[o.index] = w.onEmptyFloor(o, max(start, o.earliest))
			start = stays[o.index].end() + 1
		}
	}
	return stays
}

// queue returns the orders in the order in which a first plan admits them.
func (e *energy) queue(orders []*order) []*order {
	queue := slices.Clone(orders)
	if e.sequenced {
		return queue
	}
	urgency := func(o *order) float64 {
		switch e.goal {
		case model.Makespan:
			return -float64(o.volume)
		case model.Compact, model.Output:
			return float64(o.volume) / (o.weight + tolerance)
		}
		return float64(o.due - o.length)
	}
	slices.SortStableFunc(queue, func(a, b *order) int {
		if e.goal != model.Output && a.deadline != b.deadline {
			return cmp.Compare(a.deadline, b.deadline)
		}
		return cmp.Compare(urgency(a), urgency(b))
	})
	return queue
}
