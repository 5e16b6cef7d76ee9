package search

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// placePins reads the pins and puts them on the worker's board. A pin's way out is kept free from then on, so it is
// chosen to keep clear of the wanted stays where it can.
func (w *worker) placePins(wanted []*stay) {
	p := w.energy.hall
	pinned := make([]*stay, len(p.orders))
	for _, o := range p.orders {
		if o.Pin != nil {
			pinned[o.index] = p.read(o, o.Pin)
		}
	}
	both, wanted := slices.Clone(pinned), slices.Clone(wanted)
	for i, s := range wanted {
		both[i] = cmp.Or(both[i], s)
	}
	w.load(pinned)
	for i, o := range p.orders {
		if holdTo := o.Leaves(0, o.neededIn(both)); pinned[i] != nil && !w.lacksSuccessor(o) {
			w.rehold(o, holdTo)
		} else if pinned[i] == nil && both[i] != nil {
			wanted[i] = wanted[i].heldTo(holdTo)
		}
	}
	copy(pinned, w.stays)
	if slices.ContainsFunc(pinned, func(s *stay) bool { return s != nil && s.lacksWay() }) {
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
		if s != nil && s.lacksWay() {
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

// adopt puts those stays on the board that still fit: those that have begun, then the earliest first.
// With slide, the others stay on their spots if they fit there a little later.
func (w *worker) adopt(orders []*order, stays []*stay, slide bool) {
	orders = slices.DeleteFunc(slices.Clone(orders), func(o *order) bool { return stays[o.index] == nil })
	if len(orders) == 0 {
		return
	}
	if !w.energy.sequenced {
		slices.SortStableFunc(orders, func(a, b *order) int {
			return cmp.Or(min(1, b.Begun)-min(1, a.Begun), stays[a.index].start()-stays[b.index].start())
		})
	}
	for _, o := range w.energy.orders {
		if o.kind.underway != nil && o.possible() {
			w.keepPlace(o, o.Release+o.Offsets[o.kind.units[0].last+1])
		}
	}
	tried := make([]bool, len(stays))
	var try func(o *order)
	try = func(o *order) {
		if !tried[o.index] && stays[o.index] != nil {
			tried[o.index] = true
			for _, link := range o.Before {
				try(w.energy.orders[link.From.Index])
			}
			w.adoptOne(o, stays[o.index], slide)
		}
	}
	for _, o := range orders {
		try(o)
	}
	for _, o := range orders {
		if s := w.placed(o.index); s != nil && s.lacksWay() && (!o.Hold || !w.lacksSuccessor(o)) && !w.findWay(o) {
			w.drop(o)
		}
	}
}

// adoptOne leaves ways out for later, so that none is laid over a stay that is still to come. An order whose
// predecessor has lost its stay loses its own, since it would hem that one in.
func (w *worker) adoptOne(o *order, s *stay, slide bool) {
	kept := w.stays[o.index]
	w.lift(o.index)
	r := w.request(o)
	if !w.lacksSuccessor(o) {
		s = s.heldTo(r.holdTo)
	}
	if slide && !o.Hold && !o.Started {
		s = cmp.Or(w.nearHome(o, r), s)
	}
	fits := r.permits(s) && w.crews.admits(o.demands, s.starts)
	for _, link := range o.Before {
		fits = fits && (link.Waived || w.placed(link.From.Index) != nil)
	}
	fits = fits && w.allHeldFor(o, func(held *order, link problem.Link) bool {
		return w.rehold(held, max(w.stays[held.index].leaves(), s.starts[link.Step]-1))
	})
	if fits && w.admits(s) {
		kept = s
	}
	w.put(o.index, kept)
}
