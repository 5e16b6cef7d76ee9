package search

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// holdTo returns the period up to which an order is held, if it has ended by then. On spec, it reckons with the
// orders that wait for it and are still to be placed.
func (w *worker) holdTo(o *order, onSpec bool) int {
	if !o.Hold {
		return 0
	}
	needed := o.neededIn(w.stays)
	if onSpec && w.awaits(o) {
		needed = max(needed, w.chains.keepTo[o.index]+1)
	}
	return o.Leaves(0, needed)
}

// rehold makes a placed order leave in another period, if it has room until then. Its way out is then unknown.
func (w *worker) rehold(o *order, period int) bool {
	s := w.stays[o.index]
	held := s.heldTo(period)
	if held == s {
		return true
	}
	w.liftHeld(o)
	more := held.legs[held.lastBody()]
	if more.from = s.leaves() + 1; more.from < more.to && !w.admitsLeg(&more, held.starts) {
		held = s
	}
	w.put(o.index, held)
	return held != s
}

// liftHeld lifts an order that goes straight back on its spot, and notes how it was if a step may have to undo that.
func (w *worker) liftHeld(o *order) {
	c := &w.chains
	if c.stepping && !c.inHand[o.index] && !slices.ContainsFunc(c.reheld, func(l lifted) bool { return l.order == o }) {
		c.reheld = append(c.reheld, lifted{order: o, before: w.stays[o.index]})
	}
	w.lift(o.index)
}

// findWay gives a placed order a way out, if it lacks one and there is one.
func (w *worker) findWay(o *order) bool {
	if s := w.stays[o.index]; s.lacksWay() {
		w.liftHeld(o)
		w.put(o.index, cmp.Or(w.withWay(s), s))
	}
	return !w.stays[o.index].lacksWay()
}

// allHeldFor reports whether a test holds for each placed order that is held for this one.
func (w *worker) allHeldFor(o *order, test func(held *order, link problem.Link) bool) bool {
	for i := 0; o.fetches && i < len(o.Before); i++ {
		if from := o.Before[i].From; from.Hold && w.placed(from.Index) != nil && !test(w.energy.orders[from.Index], o.Before[i]) {
			return false
		}
	}
	return true
}

// shortenHolds frees the floor that is held for an order which is off the board.
func (w *worker) shortenHolds(o *order) {
	w.allHeldFor(o, func(held *order, _ problem.Link) bool {
		return w.rehold(held, min(held.neededIn(w.stays)-1, w.stays[held.index].leaves()))
	})
}

// lastFetch returns the last start at which the order still finds all that is held for it on the floor.
func (w *worker) lastFetch(o *order) int {
	last := never
	w.allHeldFor(o, func(held *order, link problem.Link) bool {
		last = min(last, w.roomUntil(w.stays[held.index])-o.Offsets[link.Step])
		return true
	})
	return last
}

// roomUntil returns a period from which a placed order cannot be held, or never.
func (b *board) roomUntil(s *stay) int {
	one := &s.legs[s.lastBody()]
	f := &one.pose.steps[len(one.pose.steps)-1]
	if f.cells == 0 {
		return never
	}
	word, bit := b.locate(one.x, one.y)
	for i := b.slabAt(one.to); i < len(b.times); i++ {
		if one.found && fitAll(1<<bit, f.boxes, b.slabs[i].layers[vacant], word) == 0 || !one.found && b.fitsSlab(f, b.slabs[i], word, 1<<bit) == 0 {
			return b.times[i]
		}
	}
	return never
}

// place puts an order on the board, or leaves it off for a nil stay, and holds the orders that it waits for until
// then. It reports whether that can be done; if not, it may have been done in part.
func (w *worker) place(o *order, s *stay) bool {
	if s == nil {
		return !o.Optional || !slices.ContainsFunc(o.After, func(link problem.Link) bool { return !link.Waived && w.placed(link.To.Index) != nil })
	}
	if o.fetches {
		if s = w.fetch(o, s); s == nil {
			return false
		}
	}
	w.put(o.index, s)
	if w.chains.stepping {
		w.raiseFirstEnd(o, s.end())
		w.lowerLastEnds(o)
	}
	return w.allHeldFor(o, func(held *order, _ problem.Link) bool { return w.awaits(held) || w.findWay(held) })
}

// lacksSuccessor reports whether an order that waits for this one is not placed.
func (w *worker) lacksSuccessor(o *order) bool {
	return slices.ContainsFunc(o.After, func(link problem.Link) bool { return w.placed(link.To.Index) == nil })
}

// awaits reports whether an order that waits for this one is about to be placed.
func (w *worker) awaits(o *order) bool {
	if w.energy.linked && w.chains.keepTo[o.index] > 0 {
		return w.lacksSuccessor(o)
	}
	return slices.ContainsFunc(o.After, func(link problem.Link) bool { return w.chains.inHand[link.To.Index] && w.placed(link.To.Index) == nil })
}

// fetch holds the orders that a stay waits for, and returns it, or one at the same time that is clear of them, or nil.
func (w *worker) fetch(o *order, s *stay) *stay {
	overlaps := false
	fetched := w.allHeldFor(o, func(held *order, _ problem.Link) bool {
		w.stays[o.index] = s
		period := w.holdTo(held, true)
		w.stays[o.index], overlaps = nil, overlaps || period >= s.start()
		return w.rehold(held, period)
	})
	if !fetched {
		return nil
	}
	if !overlaps {
		return s
	}
	if w.admits(s) {
		if routed := w.withWay(s); routed != nil {
			return routed
		}
	}
	w.setStarts(s.starts, s.finish)
	return w.arrange(o.kind, false)
}

// settle makes a placed order leave exactly when the plan says, and reports whether it can.
func (w *worker) settle(o *order) bool {
	return !o.Hold || w.placed(o.index) == nil || w.rehold(o, w.holdTo(o, false)) && w.findWay(o)
}

// settleAll settles the held orders, first those that leave sooner. One that cannot be settled goes, and with it the
// optional orders that wait for it.
func (w *worker) settleAll() {
	for _, o := range w.energy.orders {
		if s := w.placed(o.index); s != nil && o.Hold {
			w.rehold(o, min(s.leaves(), w.holdTo(o, false)))
		}
	}
	for _, o := range w.energy.orders {
		if !w.settle(o) && o.Pin == nil {
			w.drop(o)
			w.settleAll()
			return
		}
	}
}

func (w *worker) drop(o *order) {
	w.lift(o.index)
	for _, link := range o.After {
		if o.Optional && !link.Waived && w.stays[link.To.Index] != nil {
			w.drop(w.energy.orders[link.To.Index])
		}
	}
}

// settleChanged settles the orders that a step has touched, and those that are held for them.
func (w *worker) settleChanged() bool {
	return !slices.ContainsFunc(w.lifted, func(l lifted) bool {
		return !w.settle(l.order) || !w.allHeldFor(l.order, func(held *order, _ problem.Link) bool { return w.settle(held) })
	})
}

// settled reports whether a held order leaves when the other stays say, and has its way out.
func (p *hall) settled(o *order, stays []*stay) bool {
	if !o.Hold {
		return true
	}
	s := stays[o.index]
	return s.leaves() == o.Leaves(s.end(), o.neededIn(stays)) && !s.lacksWay()
}

// neededIn returns the period in which the last of the stays that wait for the order needs it, or 0.
func (o *order) neededIn(stays []*stay) (period int) {
	for _, link := range o.After {
		if s := stays[link.To.Index]; s != nil && !s.provisional {
			period = max(period, s.starts[link.Step])
		}
	}
	return period
}
