package search

import (
	"slices"

	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// chains is what a worker knows about linked orders that are off its board.
type chains struct {
	inHand            []bool // by order: the step has lifted it
	firstEnd, lastEnd []int  // by order, for as long as it is off the board
	keepTo            []int  // by order: how long it is held on spec while those that wait for it are not placed
	reheld            []lifted
	stepping          bool // changes of holding are noted in reheld
	ready             []int
	sorted            []lifted
}

func newChains(p *hall) (c chains) {
	if p.linked {
		c.inHand, c.keepTo, c.lastEnd = make([]bool, len(p.orders)), make([]int, len(p.orders)), slices.Repeat([]int{never}, len(p.orders))
		for _, o := range p.orders {
			c.firstEnd = append(c.firstEnd, o.FirstEnd)
		}
	}
	return c
}

// placed returns an order's stay, or nil if it has none that counts.
func (b *board) placed(order int) *stay {
	if s := b.stays[order]; s != nil && !s.provisional {
		return s
	}
	return nil
}

// narrowByLinks cuts a request down to what the order's links allow, and says how long it is held.
func (w *worker) narrowByLinks(o *order, r *request) {
	c := &w.chains
	for _, link := range o.Before {
		end := c.firstEnd[link.From.Index]
		if s := w.placed(link.From.Index); link.Waived {
			continue
		} else if s != nil {
			end = s.end()
		} else if link.From.Optional {
			r.lastStart = 0
		}
		ready := end + 1 + link.Gap
		if r.firstEnd = max(r.firstEnd, ready+o.Length-o.Offsets[link.Step]-1); link.Step == 0 {
			r.firstStart = max(r.firstStart, ready)
			continue
		}
		if r.ready == nil {
			c.ready = append(c.ready[:0], make([]int, o.Steps())...)
			r.ready = c.ready
		}
		r.ready[link.Step] = max(r.ready[link.Step], ready)
	}
	r.lastEnd, r.holdTo = min(r.lastEnd, w.lastEndByLinks(o)), w.holdTo(o, true)
}

func (w *worker) lastEndByLinks(o *order) int {
	last := never
	for _, link := range o.After {
		if s := w.placed(link.To.Index); link.Waived {
			continue
		} else if s != nil {
			last = min(last, s.starts[link.Step]-1-link.Gap)
		} else if end := w.chains.lastEnd[link.To.Index]; end < never {
			last = min(last, end-link.To.Length+link.To.Offsets[link.Step]-link.Gap)
		}
	}
	return last
}

// raiseFirstEnd passes on to the lifted orders that an order cannot end before a period.
func (w *worker) raiseFirstEnd(o *order, end int) {
	c := &w.chains
	c.firstEnd[o.index] = max(c.firstEnd[o.index], end)
	for _, link := range o.After {
		to := link.To.Index
		if later := end - o.Length + link.Lag() + link.To.Length; c.inHand[to] && !link.Waived && later > c.firstEnd[to] {
			w.raiseFirstEnd(w.energy.orders[to], later)
		}
	}
}

// lowerLastEnds passes an order's stay, or its last end, on to the lifted orders that it waits for.
func (w *worker) lowerLastEnds(o *order) {
	for _, link := range o.Before {
		if from := w.energy.orders[link.From.Index]; w.chains.inHand[from.index] {
			w.lowerLastEnd(from)
		}
	}
}

func (w *worker) lowerLastEnd(o *order) {
	if last := w.lastEndByLinks(o); last < w.chains.lastEnd[o.index] {
		w.chains.lastEnd[o.index] = last
		w.lowerLastEnds(o)
	}
}

// openChains begins a step: it works out the windows of the lifted orders, and frees the floor that was held for them.
func (w *worker) openChains() {
	if !w.energy.linked {
		return
	}
	w.chains.stepping, w.backward = true, w.random.Float64() < backwardShare
	for _, l := range w.lifted {
		w.chains.inHand[l.index] = true
	}
	for _, l := range w.lifted {
		var r request
		w.narrowByLinks(l.order, &r)
		w.raiseFirstEnd(l.order, r.firstEnd)
		w.lowerLastEnd(l.order)
		w.shortenHolds(l.order)
	}
}

func (w *worker) closeChains() {
	c := &w.chains
	for i := 0; c.stepping && i < len(w.lifted); i++ {
		o := w.lifted[i].order
		c.inHand[o.index], c.firstEnd[o.index], c.lastEnd[o.index] = false, o.FirstEnd, never
	}
	c.stepping, c.reheld = false, c.reheld[:0]
}

// liftRelatives often lifts the orders that are linked to the lifted ones too, since they hem them in.
func (w *worker) liftRelatives() {
	if !w.energy.linked {
		return
	}
	share := 0.0
	if w.random.Float64() < relativesShare {
		share = 0.5 + w.random.Float64()
	}
	lift := func(relative *problem.Order, needed bool) {
		o := w.energy.orders[relative.Index]
		if len(w.lifted) < mostWithRelatives && (needed || w.random.Float64() < share) && o.Pin == nil && o.possible() && !w.isLifted(o) {
			w.take(o)
		}
	}
	for i := 0; i < len(w.lifted); i++ {
		l := w.lifted[i]
		for _, link := range l.Before {
			lift(link.From, w.stays[link.From.Index] == nil)
		}
		for _, link := range l.After {
			lift(link.To, false)
		}
	}
}

// sortByLinks moves each lifted order behind those that it waits for or, in a backward step, that wait for it.
func (w *worker) sortByLinks() {
	if !w.energy.linked {
		return
	}
	w.backward = w.backward && !slices.ContainsFunc(w.lifted, func(l lifted) bool { return l.Optional })
	sorted := w.chains.sorted[:0]
	var add func(index int)
	add = func(index int) {
		isIt := func(l lifted) bool { return l.index == index }
		if !w.chains.inHand[index] || slices.ContainsFunc(sorted, isIt) {
			return
		}
		l := w.lifted[slices.IndexFunc(w.lifted, isIt)]
		for i := 0; w.backward && i < len(l.After); i++ {
			add(l.After[i].To.Index)
		}
		for i := 0; !w.backward && i < len(l.Before); i++ {
			add(l.Before[i].From.Index)
		}
		sorted = append(sorted, l)
	}
	for _, l := range w.lifted {
		add(l.index)
	}
	w.lifted, w.chains.sorted = sorted, w.lifted
}

// rise returns by how much the step has raised the energy.
func (w *worker) rise() (sum float64) {
	for _, list := range [...][]lifted{w.lifted, w.chains.reheld} {
		for _, l := range list {
			sum += w.energy.of(l.order, w.stays[l.index]) - w.energy.of(l.order, l.before)
		}
	}
	return sum
}
