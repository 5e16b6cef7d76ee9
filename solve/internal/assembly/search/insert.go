package search

import "slices"

// request says when an order may be built.
type request struct {
	firstStart, lastStart int
	firstEnd, lastEnd     int
	wait                  bool // try waiting in a step
	mustWait              bool // wait even where that is not needed, to leave room for others
	wild                  bool // place it anywhere, not snugly
}

// hasRoom reports whether a unit fits the timing, if the order's other units are left aside.
func (f *finder) hasRoom(u *unit) bool { return f.scan(u, true) || u.movable && f.roomToMove(u) }

// nextStart returns the next start at which one of the order's steps meets a change on the board.
// No start in between can fit if this one does not.
func (f *finder) nextStart(o *order, start int) int {
	next := never
	for _, offset := range o.offsets[:len(o.offsets)-1] {
		if next = min(next, f.nextChange(start+offset)-offset); next == start+1 {
			return next
		}
	}
	if o.kind.units[0].leaves {
		next = min(next, f.nextChange(start+o.length-1)-o.length+1)
	}
	return next
}

// firstRoom returns the first start of a request at which the order's first unit fits without waiting, or never.
func (f *finder) firstRoom(o *order, r request) int {
	last := min(r.lastStart, r.lastEnd-o.length+1)
	for start := max(r.firstStart, r.firstEnd-o.length+1); start <= last; start = f.nextStart(o, start) {
		if f.setTiming(o, start); f.hasRoom(o.kind.units[0]) {
			return start
		}
	}
	return never
}

// earliest returns a stay for the order with the earliest end that it finds, or nil.
func (f *finder) earliest(o *order, r request) *stay {
	last := r.lastEnd - o.length + 1
	if !r.wait {
		last = min(last, r.lastStart)
	}
	for start := max(r.firstStart, r.firstEnd-o.length+1); start <= last; start = f.nextStart(o, start) {
		if s := f.endingWith(o, start, r); s != nil {
			return s
		}
		if start >= f.quietFrom() && start <= r.lastStart {
			return f.onEmptyFloor(o, start)
		}
	}
	return nil
}

// endingWith looks for a stay that ends as one without waiting from this start would.
func (f *finder) endingWith(o *order, start int, r request) *stay {
	mayWait := r.wait && r.firstStart < start && r.firstStart <= r.lastStart
	if start <= r.lastStart && (!mayWait || !r.mustWait) {
		f.setTiming(o, start)
		if s := f.arrange(o.kind, r.wild); s != nil {
			return s
		}
	}
	for try := 0; mayWait && try < waitTries; try++ {
		f.setTiming(o, start)
		f.addWaiting(r, try)
		if s := f.arrange(o.kind, r.wild); s != nil {
			return s
		}
	}
	return nil
}

// addWaiting starts the timing earlier and spends the time gained in one or two random steps.
// The first try waits as little as it may; later ones start where the board changes, or anywhere.
func (f *finder) addWaiting(r request, try int) {
	latest := min(r.lastStart, f.starts[0]-1)
	start := latest
	if try > 0 {
		start -= f.random.IntN(min(latest-r.firstStart, f.starts[len(f.starts)-1]-f.starts[0]) + 1)
	}
	if try%2 == 1 {
		start = max(r.firstStart, f.times[f.slabAt(start)])
	}
	for gain := f.starts[0] - start; gain > 0; {
		part := gain
		if f.random.IntN(4) == 0 {
			part = 1 + f.random.IntN(gain)
		}
		for step := range 1 + f.random.IntN(len(f.starts)-1) {
			f.starts[step] -= part
		}
		gain -= part
	}
}

// arrange places all units of a kind for the timing, or returns nil.
func (f *finder) arrange(k *kind, wild bool) *stay {
	for try := range arrangeTries {
		f.legs, f.way = f.legs[:0], nil
		placed := f.placeUnits(k, 0, wild || try > 0)
		if placed == len(k.units) {
			return &stay{slices.Clone(f.starts), slices.Clone(f.legs), f.way}
		}
		if placed == 0 || !f.inTile(func() bool { return f.hasRoom(k.units[placed]) }) {
			break
		}
	}
	return nil
}

// placeUnits appends legs for the units from first on, and returns the index of the one that found no room, if any.
// The legs of earlier units must be on the board. It leaves the board as it was.
func (f *finder) placeUnits(k *kind, first int, wild bool) (placed int) {
	given := len(f.legs)
	held := given
	for placed = first; placed < len(k.units); placed++ {
		for ; held < len(f.legs); held++ {
			f.hold(&f.legs[held], held == 0)
		}
		u := k.units[placed]
		if placed == 0 && !f.placeUnit(u, wild) || placed > 0 && !f.inTile(func() bool { return f.placeUnit(u, wild) }) {
			break
		}
	}
	for held--; held >= given; held-- {
		f.letGo(&f.legs[held], held == 0)
	}
	return placed
}

// inTile runs a search on the whole tile.
func (f *finder) inTile(search func() bool) bool {
	region := f.region
	f.region = f.tile
	f.forgetViews()
	found := search()
	f.region = region
	return found
}

func (f *finder) placeUnit(u *unit, wild bool) bool {
	restless := wild && u.movable && len(u.kind.units) > 1 && f.random.IntN(2) == 0
	if !restless && f.scan(u, false) {
		if one, found := f.choose(f.starts[0], f.starts[len(f.starts)-1], wild); found {
			f.legs = append(f.legs, one)
			return true
		}
	}
	return u.movable && f.roomToMove(u) && f.relocate(u, wild)
}

// hold takes a leg's cells while the order's other units are placed.
func (f *finder) hold(one *leg, first bool) {
	for i := 0; first && i < len(f.starts); i++ {
		f.retain(f.starts[i])
	}
	f.retain(one.from)
	f.retain(one.to)
	f.paintLeg(vacant, one, f.starts, false)
	f.forgetViews()
}

func (f *finder) letGo(one *leg, first bool) {
	f.paintLeg(vacant, one, f.starts, true)
	f.release(one.from)
	f.release(one.to)
	for i := 0; first && i < len(f.starts); i++ {
		f.release(f.starts[i])
	}
	f.forgetViews()
}

// onEmptyFloor builds the order the way that its kind is known to fit, for when random tries have missed that.
func (f *finder) onEmptyFloor(o *order, start int) *stay {
	if f.region != f.whole() || o.kind.alone == nil {
		return nil
	}
	f.setTiming(o, start)
	s := &stay{slices.Clone(f.starts), slices.Clone(o.kind.alone.legs), o.kind.alone.way}
	for i := range s.legs { // the known stay has steps of one period from period 1
		s.legs[i].from, s.legs[i].to = s.starts[s.legs[i].from-1], s.starts[s.legs[i].to-1]
	}
	return s
}
