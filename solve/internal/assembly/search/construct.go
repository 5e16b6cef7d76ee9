package search

import (
	"context"
	"slices"
)

// builder makes a first plan, or completes one.
type builder struct {
	*worker
	hurried   func() bool
	notBefore int
	cursors   []cursor // by class
	shared    cursor
	fronts    map[string]float64 // by what orders compete for: the start that the latest of them had to wait for
	aims      []int              // by order: the start from which room is sought for it
}

// construct inserts the orders that are not on the board, group by group, each at its earliest.
// Once hurried, it no longer goes back to gaps that another class has passed over.
// It returns false if the context ends first.
func (w *worker) construct(ctx context.Context, queue [][]*order, hurried func() bool) bool {
	return (&builder{worker: w, hurried: hurried}).build(ctx, queue)
}

func (b *builder) build(ctx context.Context, queue [][]*order) bool {
	b.cursors, b.fronts = make([]cursor, len(b.classmates)), map[string]float64{}
	for _, o := range b.energy.orders[len(b.aims):] {
		b.aims = append(b.aims, o.bestEnd()-o.Length+1)
	}
	defer b.keepWhatStands()()
	for _, group := range queue {
		if ctx.Err() != nil {
			return false
		}
		if o := group[0]; len(group) > 1 || o.fetches || o.Hold && len(o.After) > 0 || o.Started {
			b.placeGroup(ctx, group)
		} else if b.stays[o.index] == nil {
			b.put(o.index, b.fit(o, b.request(o), b.aims[o.index], &b.cursors[o.class]))
		}
	}
	return true
}

// keepWhatStands keeps others off the places of begun orders, and of held ones that wait for an order which is not
// placed yet. The function that it returns gives up what is no longer needed.
func (b *builder) keepWhatStands() (giveUp func()) {
	e := b.energy
	far := b.quietFrom()
	for _, o := range e.orders {
		far = max(far, o.FirstEnd)
	}
	for _, o := range e.orders {
		far += o.Length
	}
	for _, o := range e.orders {
		if o.kind.underway != nil && b.placed(o.index) == nil && o.possible() {
			b.lift(o.index)
			b.keepPlace(o, far)
		}
	}
	for _, o := range e.orders {
		if s := b.placed(o.index); s != nil && o.Hold && b.lacksSuccessor(o) {
			b.chains.keepTo[o.index] = min(far, b.roomUntil(s)-1)
			b.rehold(o, b.chains.keepTo[o.index])
		}
	}
	return func() {
		clear(b.chains.keepTo)
		for _, o := range e.orders {
			if b.placed(o.index) == nil {
				b.lift(o.index)
			}
		}
		b.settleAll()
	}
}

// fit returns the order's first stay from a start on or, if it cannot wait that long, from its earliest.
func (b *builder) fit(o *order, r request, start int, at *cursor) *stay {
	if o.Started {
		return b.resume(o, r)
	}
	r.firstStart = max(r.firstStart, b.notBefore)
	wished := r
	wished.firstStart = max(r.firstStart, start)
	first, _ := wished.starts(o)
	wished.firstStart = max(wished.firstStart, b.behindFront(o))
	// Linked orders keep near their fronts anyway, and one shared cursor would put each part behind the last whole.
	hurry := !b.energy.linked && b.hurried() && r.lastStart == never && r.lastEnd == never
	if hurry && wished.firstStart <= b.shared.start {
		at = &b.shared
	}
	s := b.nextFit(o, wished, at)
	if !hurry || at.start > b.shared.start {
		b.shared = cursor{start: at.start, section: at.section}
	}
	if wished.firstStart > r.firstStart && (s == nil || s.end() > o.LastEnd) {
		return b.nextFit(o, r, &cursor{})
	}
	if s != nil && s.start() > first {
		b.fronts[o.rivals] += frontInertia * (float64(s.start()) - b.fronts[o.rivals])
	}
	return s
}

// behindFront returns the first start worth trying where the classes are too many for each to search the whole past.
// The larger the floor, the less it looks back.
func (b *builder) behindFront(o *order) int {
	if len(b.cursors) <= mostCursors {
		return 0
	}
	return int(b.fronts[o.rivals] - min(frontLengths*b.energy.meanLength, frontWords/float64(b.words())))
}

// placeGroup places orders that are held for each other. Each is held on spec until the start that is aimed at for
// those that wait for it. If one of those then comes too late, it tries again with a later aim and a longer reach.
func (b *builder) placeGroup(ctx context.Context, group []*order) {
	group = slices.DeleteFunc(slices.Clone(group), func(o *order) bool { return o.Pin != nil })
	open := slices.DeleteFunc(slices.Clone(group), func(o *order) bool { return b.placed(o.index) != nil })
	for try := 0; len(open) > 0; try++ {
		giveUp := try >= groupTries || ctx.Err() != nil
		if b.tryGroup(open, try, giveUp) || giveUp {
			break
		}
		if try > 0 {
			open = group
		}
		for _, o := range open {
			if b.placed(o.index) != nil {
				b.lift(o.index)
			}
		}
	}
	for _, o := range slices.Backward(open) {
		if o.Hold && len(o.After) > 0 {
			b.chains.keepTo[o.index] = 0
			b.pullLate(o)
		}
	}
}

// tryGroup reports whether all the orders were placed, optional ones apart. To give up, it places as many as it can.
func (b *builder) tryGroup(group []*order, try int, giveUp bool) bool {
	reach := int(b.energy.meanLength/4+1) * (1<<min(try/2, longestReach) - 1)
	for _, o := range slices.Backward(group) {
		b.aimAt(o, reach, try%snugGroupTries >= snugGroupTries/2)
	}
	for _, o := range group {
		b.lift(o.index)
		b.shortenHolds(o)
		r := b.request(o)
		if r.wild = try >= snugGroupTries && b.random.IntN(2) == 0; o.Hold && len(o.After) > 0 {
			r.holdTo = max(r.holdTo, b.chains.keepTo[o.index])
		}
		s := b.fit(o, r, b.aims[o.index], &cursor{})
		if s == nil && r.holdTo > 0 && giveUp {
			r.holdTo = b.holdTo(o, false)
			s = b.fit(o, r, 0, &cursor{})
		}
		if b.place(o, s) && (s != nil || o.Optional) {
			continue
		}
		if b.lift(o.index); s != nil && !o.Started {
			b.aims[o.index] = s.start()
		}
		if !giveUp {
			return false
		}
	}
	return true
}

// aimAt sets the start from which an order is sought, and how long it is held on spec. Those that wait for it have
// their aims already.
func (b *builder) aimAt(o *order, reach int, fromEarliest bool) {
	if !o.Hold || len(o.After) == 0 {
		return
	}
	start, needed := never, 0
	for _, link := range o.After {
		aim := max(b.aims[link.To.Index], b.notBefore, link.To.FirstEnd-link.To.Length+1, b.behindFront(b.energy.orders[link.To.Index]))
		if s := b.placed(link.To.Index); s != nil {
			aim = s.start()
		}
		start, needed = min(start, aim-link.Lag()), max(needed, aim+link.To.Offsets[link.Step])
	}
	if b.aims[o.index] = start - reach; fromEarliest {
		b.aims[o.index] = 0
	}
	if b.lacksSuccessor(o) {
		b.chains.keepTo[o.index] = needed + reach
	}
}

// pullLate moves a held order up to those that wait for it.
func (b *builder) pullLate(o *order) {
	if s := b.placed(o.index); s == nil || s.leaves() == s.end() || o.Started || !o.Awaited() || b.lacksSuccessor(o) {
		return
	}
	b.lifted = b.lifted[:0]
	b.take(o)
	b.openChains()
	defer b.closeChains()
	if len(b.energy.sections) > 1 {
		b.region = b.lifted[0].before.legs[0].bounds().grown(focusMargin).meet(b.tile)
		defer func() { b.region = b.tile }()
	}
	r := b.request(o)
	r.firstStart, r.lastStart = b.lifted[0].before.start()+1, min(r.lastStart, b.lastFetch(o))
	r.lastEnd = min(r.lastEnd, o.Deadline, b.lifted[0].before.leaves())
	if s := b.latest(o, r); s == nil || b.energy.Cost(o.Order, s.start(), s.end()) > b.energy.Cost(o.Order, r.firstStart-1, r.firstStart+o.Length-2) ||
		!b.place(o, s) || !b.settleChanged() {
		b.restore(1)
	}
}

// lateBeyond returns a test for whether more than a share of a time budget is gone.
func (s *search) lateBeyond(share float64) func() bool {
	return func() bool { return s.job.Iterations == 0 && s.spent() > share }
}

// stackRest returns the board's stays with the missing orders built one after another, for when time has run out.
func (w *worker) stackRest(queue [][]*order) []*stay {
	if !stackingSupports.Supports(w.energy.Rules) {
		b := &builder{worker: w, hurried: func() bool { return true }, notBefore: w.quietFrom()}
		b.build(context.Background(), queue)
		return w.stays
	}
	stays, start := slices.Clone(w.stays), w.quietFrom()
	for _, o := range slices.Concat(queue...) {
		if stays[o.index] == nil && !o.Optional {
			stays[o.index] = w.onEmptyFloor(o, max(start, o.Earliest), 0)
			start = stays[o.index].end() + 1
		}
	}
	return stays
}
