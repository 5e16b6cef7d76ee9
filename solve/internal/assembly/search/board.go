package search

import "slices"

// layer is one of a slab's bitmaps. A set bit is always a cell that is still to be had.
type layer int

const (
	vacant    layer = iota // free cells that no order fills and no closure holds
	open                   // cells of any kind that no order fills and no closure holds: for margins and ways out
	unclaimed              // cells in no order's margin, way out or loose annex
	layerCount
)

// slab is the floor from one period until the next slab begins.
type slab struct {
	layers [layerCount]bitmap // nil where the study has no use for one
	users  int                // the painted things that begin or end here
}

// board is the floor through time. Its memory follows the number of periods in which something changes.
type board struct {
	*ground
	hall    *hall
	spaced  bool
	loose   bool // annexes are painted as claims
	crews   *ledger
	times   []int // the first period of each slab, from 0
	slabs   []*slab
	spare   []*slab
	scratch bitmap  // all zero between uses
	stays   []*stay // by order; nil where it is not placed
	claims  []claim // by order; a short list is quicker to go through than the stays
}

// claim is the periods and the cells around a stay's margins and way out.
type claim struct {
	from, to int
	bounds   rect
}

func newBoard(p *hall) *board {
	b := &board{ground: p.ground, hall: p, spaced: p.spaced, crews: &ledger{}, times: []int{0}, stays: make([]*stay, len(p.orders))}
	first := &slab{users: 1}
	first.layers[vacant] = slices.Clone(b.free)
	if b.spaced {
		b.claims = make([]claim, len(b.stays))
		first.layers[open] = slices.Repeat([]uint64{^uint64(0)}, b.words())
	}
	if b.spaced || p.yielding {
		first.layers[unclaimed] = slices.Repeat([]uint64{^uint64(0)}, b.words())
	}
	b.slabs = []*slab{first}
	return b
}

func (b *board) close(closures []closure) {
	for _, c := range closures {
		b.retain(c.from)
		b.retain(c.to)
		b.paint(vacant, c.cells, 0, 0, c.from, c.to, false)
		if b.spaced {
			b.paint(open, c.cells, 0, 0, c.from, c.to, false)
		}
	}
}

// slabAt returns the index of the slab that holds a period.
func (b *board) slabAt(period int) int {
	low, high := 0, len(b.times)
	if period < high && b.times[period] == period { // in a busy hall every period has a slab of its own
		return period
	}
	for high-low > 1 {
		if middle := (low + high) / 2; b.times[middle] <= period {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// nextChange returns the first period after this one in which a slab begins.
func (b *board) nextChange(period int) int {
	if i := b.slabAt(period) + 1; i < len(b.times) {
		return b.times[i]
	}
	return never
}

// quietFrom returns the period from which the floor is empty and the resources are idle for good.
func (b *board) quietFrom() int { return max(b.times[len(b.times)-1], b.crews.periods) }

// retain makes a slab begin at the period until release is called.
func (b *board) retain(period int) {
	i := b.slabAt(period)
	if b.times[i] == period {
		b.slabs[i].users++
		return
	}
	var split *slab
	if last := len(b.spare) - 1; last >= 0 {
		split, b.spare = b.spare[last], b.spare[:last]
	} else {
		split = &slab{}
	}
	for l, cells := range b.slabs[i].layers {
		split.layers[l] = append(split.layers[l][:0], cells...)
	}
	split.users = 1
	b.times, b.slabs = slices.Insert(b.times, i+1, period), slices.Insert(b.slabs, i+1, split)
}

func (b *board) release(period int) {
	i := b.slabAt(period)
	if b.slabs[i].users--; b.slabs[i].users == 0 {
		b.spare = append(b.spare, b.slabs[i])
		b.times, b.slabs = slices.Delete(b.times, i, i+1), slices.Delete(b.slabs, i, i+1)
	}
}

// paint sets or clears cells for some periods. Slabs must begin at both from and to.
func (b *board) paint(l layer, cells mask, word int, bit uint, from, to int, on bool) {
	for i := b.slabAt(from); b.times[i] < to; i++ {
		if on {
			b.set(b.slabs[i].layers[l], cells, word, bit)
		} else {
			b.clear(b.slabs[i].layers[l], cells, word, bit)
		}
	}
}

// paintLeg paints a leg's filled cells or, on the layer unclaimed of a study with margins, its margins.
func (b *board) paintLeg(l layer, one *leg, starts []int, on bool) {
	word, bit := b.locate(one.x, one.y)
	for step := range one.pose.steps {
		cells := one.pose.steps[step].filled
		if l == unclaimed && b.spaced {
			cells = one.pose.steps[step].margin
		}
		if from, to := max(one.from, starts[step]), min(one.to, starts[step+1]); from < to && len(cells) > 0 {
			b.paint(l, cells, word, bit, from, to, on)
		}
	}
}

// paintFilled paints the cells that a leg fills.
func (b *board) paintFilled(one *leg, starts []int, on bool) {
	if b.loose && !one.pose.unit.body() {
		b.paintLeg(unclaimed, one, starts, on)
		return
	}
	b.paintLeg(vacant, one, starts, on)
	if b.spaced {
		b.paintLeg(open, one, starts, on)
	}
}

// paintClaims paints a stay's margins and its way out, within some periods.
func (b *board) paintClaims(s *stay, from, to int, on bool) {
	for _, one := range s.legs {
		one.from, one.to = max(one.from, from), min(one.to, to)
		b.paintLeg(unclaimed, &one, s.starts, on)
	}
	if s.way != nil && from <= s.leaves() && s.leaves() < to {
		b.paint(unclaimed, s.way, 0, 0, s.leaves(), s.leaves()+1, on)
	}
}

func (b *board) claimOf(s *stay) claim {
	c := claim{s.start(), s.leaves() + 1, s.legs[0].bounds()}
	for i := range s.legs {
		c.bounds = c.bounds.join(s.legs[i].bounds())
	}
	if len(s.way) > 0 {
		c.bounds = b.whole()
	}
	return c
}

// put places an order that is not on the board. A nil stay leaves it off.
func (b *board) put(order int, s *stay) {
	if b.stays[order] = s; s == nil {
		return
	}
	b.book(order, s, b.crews.take)
	s.eachChange(b.retain)
	for i := range s.legs {
		b.paintFilled(&s.legs[i], s.starts, false)
	}
	if s.kind.spaced {
		b.claims[order] = b.claimOf(s)
		b.paintClaims(s, 0, never, false)
	}
}

// lift takes an order off the board, if it is on it.
func (b *board) lift(order int) {
	s := b.stays[order]
	if s == nil {
		return
	}
	b.stays[order] = nil
	for i := range s.legs {
		b.paintFilled(&s.legs[i], s.starts, true)
	}
	if s.kind.spaced {
		own := b.claims[order]
		b.claims[order] = claim{}
		b.paintClaims(s, 0, never, true)
		for i := range b.claims { // claims may overlap, so the neighbours' are painted again
			if c := &b.claims[i]; c.from < own.to && own.from < c.to && c.bounds.gap(own.bounds) < 0 {
				b.paintClaims(b.stays[i], own.from, own.to, false)
			}
		}
	}
	s.eachChange(b.release)
	b.book(order, s, b.crews.giveBack)
}

func (b *board) book(order int, s *stay, enter func(amounts []uint64, from, to int)) {
	for _, d := range b.hall.orders[order].demands {
		if !s.provisional {
			enter(d.amounts, s.starts[d.step], s.starts[d.step]+d.to-d.from)
		}
	}
}

// swap lets two orders of one class take each other's stays. The board looks the same afterwards.
func (b *board) swap(first, second int) {
	if b.stays[first], b.stays[second] = b.stays[second], b.stays[first]; b.spaced {
		b.claims[first], b.claims[second] = b.claims[second], b.claims[first]
	}
}

// load makes the board show these stays.
func (b *board) load(stays []*stay) {
	for order, s := range stays {
		if b.stays[order] != s {
			b.lift(order)
		}
	}
	for order, s := range stays {
		if b.stays[order] != s {
			b.put(order, s)
		}
	}
}

// admits reports whether a stay, apart from its way out, keeps clear of all that is on the board.
func (b *board) admits(s *stay) bool {
	for i := range s.legs {
		if !b.admitsLeg(&s.legs[i], s.starts) {
			return false
		}
	}
	return true
}

func (b *board) admitsLeg(one *leg, starts []int) bool {
	if one.found {
		return b.admitsFound(one, starts)
	}
	word, bit := b.locate(one.x, one.y)
	for step := range one.pose.steps {
		f, from, to := &one.pose.steps[step], max(one.from, starts[step]), min(one.to, starts[step+1])
		for i := b.slabAt(from); from < to && i < len(b.times) && b.times[i] < to; i++ {
			if b.fitsSlab(f, b.slabs[i], word, 1<<bit&f.allowed[word]) == 0 {
				return false
			}
		}
	}
	return true
}

// fitsSlab keeps the positions of one word at which a footprint fits.
func (b *board) fitsSlab(f *footprint, s *slab, word int, positions uint64) uint64 {
	positions = fitAll(positions, f.boxes, s.layers[vacant], word)
	if b.spaced || b.loose {
		positions = fitAll(positions, f.boxes, s.layers[unclaimed], word)
	}
	if b.spaced {
		positions = fitAll(positions, f.marginBoxes, s.layers[open], word)
	}
	return positions
}
