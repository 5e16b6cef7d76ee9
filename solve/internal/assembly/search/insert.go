package search

import "slices"

// request says when an order may be built.
type request struct {
	firstStart, lastStart int
	firstEnd, lastEnd     int
	ready                 []int // the first start of each step, where a link asks for one; else nil
	holdTo                int   // it stays on the floor at least up to this period
	wait                  bool  // try waiting in a step
	mustWait              bool  // wait even where that is not needed, to leave room for others
	wild                  bool  // place it anywhere, not snugly
}

// hasRoom reports whether a unit fits the timing, if the order's other units are left aside.
func (f *finder) hasRoom(u *unit) bool {
	if u.found {
		return f.admitsFound(new(f.foundLeg(u)), f.starts)
	}
	return f.scan(u, true) || u.movable && f.roomToMove(u)
}

// laterRoom reports whether there is room wherever the product must move to. That is mostly scarcer than at first.
func (f *finder) laterRoom(k *kind) bool {
	return k.bodies < 2 || f.inTile(func() bool {
		return !slices.ContainsFunc(k.units[1:k.bodies], func(u *unit) bool { return !f.hasRoom(u) })
	})
}

// nextStart returns the next start at which one of the order's steps meets a change on the board.
// No start in between can find room on the floor if this one does not.
func (f *finder) nextStart(o *order, start int) int {
	next := never
	for _, offset := range o.Offsets[:len(o.Offsets)-1] {
		if next = min(next, f.nextChange(start+offset)-offset); next == start+1 {
			return next
		}
	}
	if k := o.kind; k.bodies > 0 && k.units[k.bodies-1].leaves() {
		next = min(next, f.nextChange(start+o.Length-1)-o.Length+1)
	}
	if quiet := f.quietFrom(); start < quiet {
		next = min(next, quiet)
	}
	return next
}

// starts returns the first and the last start of a stay without waiting.
func (r request) starts(o *order) (first, last int) {
	return max(r.firstStart, r.firstEnd-o.Length+1), min(r.lastStart, r.lastEnd-o.Length+1)
}

// worthTrying returns the first start from a period on that neither the resources nor a quick look at the floor rule
// out. If there is none up to the last start, it returns never.
func (f *finder) worthTrying(o *order, start, last int) int {
	for start <= min(last, never/2) {
		if start = f.crews.firstFit(o.demands, start); start > last {
			break
		}
		leap := f.leap(o, start)
		if leap == 0 {
			return start
		}
		start += leap
	}
	return never
}

// leap returns by how much a start must at least grow, going by the order's first unit. If that has no room in the
// last part of a long step, it has none from any start that covers that part either.
func (f *finder) leap(o *order, start int) int {
	if o.kind.bodies == 0 || o.kind.units[0].movable || start >= f.times[len(f.times)-1] {
		return 0
	}
	u := o.kind.units[0]
	from, to := start+o.Offsets[u.coreStep], start+o.Offsets[u.coreStep+1]
	if to-from < shortestLeap {
		return 0
	}
	if f.glance == nil {
		f.glance = f.newView()
	}
	for part, seen := (to-from+3)/4, to; part < to-from-1; part, seen = 2*part, to-part {
		f.mergeVacant(f.glance, to-part, seen, seen == to)
		f.spots = f.spots[:0]
		for i := 0; i < len(u.poses) && len(f.spots) == 0; i++ {
			p, limits := u.poses[i], u.poses[i].positionsWithin(f.region)
			f.addSpots(p, sieveAll(f.bandsIn(limits, p.allowed), p.steps[u.coreStep].boxes, f.glance), limits)
		}
		if len(f.spots) == 0 {
			return to - part - from + 1
		}
	}
	return 0
}

// firstRoom returns the first start of a request at which the product itself fits without waiting, or never.
func (f *finder) firstRoom(o *order, r request) int {
	first, last := r.starts(o)
	for start := f.worthTrying(o, first, last); start < never; start = f.worthTrying(o, f.nextStart(o, start), last) {
		if f.setTiming(o, start, r.holdTo); o.kind.bodies == 0 || f.laterRoom(o.kind) && f.hasRoom(o.kind.units[0]) {
			return start
		}
	}
	return never
}

// earliest returns a stay for the order with the earliest end that it finds, or nil.
func (f *finder) earliest(o *order, r request) *stay {
	if o.Started {
		return f.resume(o, r)
	}
	start, last := r.starts(o)
	if r.wait {
		last = r.lastEnd - o.Length + 1
	}
	for {
		if !r.wait {
			start = f.worthTrying(o, start, last)
		}
		if start > min(last, never-1) {
			return nil
		}
		if s := f.endingWith(o, start, r); s != nil {
			return s
		}
		if start >= f.quietFrom() && start <= r.lastStart {
			return f.onEmptyFloor(o, start, r.holdTo)
		}
		if r.wait && len(o.demands) > 0 && start < f.quietFrom() {
			start++
		} else {
			start = f.nextStart(o, start)
		}
	}
}

// latest returns a stay without waiting that starts as late as the request allows, which must set a limit, or nil.
func (f *finder) latest(o *order, r request) *stay {
	first, last := r.starts(o)
	for start := f.crews.lastFit(o.demands, first, last); start >= first; start = f.crews.lastFit(o.demands, first, f.previousStart(o, start)) {
		f.setTiming(o, start, r.holdTo)
		if s := f.arrange(o.kind, r.wild); s != nil {
			return s
		}
	}
	return nil
}

// previousStart returns the last start before this one at which one of the order's steps ends before a change on
// the board that it now runs into.
func (f *finder) previousStart(o *order, start int) int {
	previous := 0
	for _, offset := range o.Offsets[1:] {
		previous = max(previous, f.times[f.slabAt(start+offset-1)]-offset)
	}
	return previous
}

// endingWith looks for a stay that ends as one without waiting from this start would.
func (f *finder) endingWith(o *order, start int, r request) *stay {
	mayWait := r.wait && r.firstStart < start && r.firstStart <= r.lastStart
	if start <= r.lastStart && (!mayWait || !r.mustWait) {
		if f.setTiming(o, start, r.holdTo); !r.wait || f.crews.admits(o.demands, f.starts) {
			if s := f.arrange(o.kind, r.wild); s != nil {
				return s
			}
		}
	}
	for try := 0; mayWait && try < waitTries; try++ {
		f.setTiming(o, start, r.holdTo)
		if f.addWaiting(r, try); !r.keepsLinks(f.starts) || !f.crews.admits(o.demands, f.starts) {
			continue
		}
		if s := f.arrange(o.kind, r.wild); s != nil {
			return s
		}
	}
	return nil
}

func (r request) keepsLinks(starts []int) bool {
	for step, ready := range r.ready {
		if starts[step] < ready {
			return false
		}
	}
	return true
}

// addWaiting starts the timing earlier and spends the time gained in one or two random steps.
// The first try waits as little as it may; later ones start where the board changes, or anywhere.
func (f *finder) addWaiting(r request, try int) {
	latest := min(r.lastStart, f.starts[0]-1)
	start := latest
	if try > 0 {
		start -= f.random.IntN(min(latest-r.firstStart, f.finish-f.starts[0]) + 1)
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
