package search

import "slices"

// arrange places all units of a kind for the timing, or returns nil.
func (f *finder) arrange(k *kind, wild bool) *stay {
	if !f.laterRoom(k) {
		return nil
	}
	for try := range arrangeTries {
		f.legs, f.way = f.legs[:0], nil
		placed := f.placeUnits(k, 0, wild || try > 0)
		if placed == len(k.units) || f.bare && placed == k.bodies {
			return f.newStay(k)
		}
		if placed == 0 || !f.inTile(func() bool { return f.hasRoom(k.units[placed]) }) {
			break
		}
	}
	return nil
}

// newStay returns the timing and the legs found as a stay.
func (f *finder) newStay(k *kind) *stay {
	return &stay{kind: k, starts: slices.Clone(f.starts), finish: f.finish, legs: slices.Clone(f.legs), way: f.way}
}

// placeUnits appends legs for the units from first on, and returns the index of the one that found no room, if any.
// The legs of earlier units must be on the board. It leaves the board as it was.
func (f *finder) placeUnits(k *kind, first int, wild bool) (placed int) {
	given := len(f.legs)
	held := given
	for placed = first; placed < len(k.units) && (!f.bare || placed < k.bodies); placed++ {
		for ; held < len(f.legs) && placed >= k.bodies; held++ {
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
	if f.region = f.tile; region != f.tile {
		f.forgetViews()
	}
	found := search()
	f.region = region
	return found
}

func (f *finder) placeUnit(u *unit, wild bool) bool {
	if u.found {
		return f.tryLeg(f.foundLeg(u))
	}
	if u.mayStay && !wild && f.random.Float64() < keepPlaceShare && f.stayPut(u) {
		return true
	}
	restless := wild && u.movable && len(u.kind.units) > 1 && f.random.IntN(2) == 0
	if !restless && f.scan(u, false) {
		from, to := f.span(u)
		if one, found := f.choose(from, to, wild); found {
			f.legs = append(f.legs, one)
			return true
		}
	}
	return u.movable && f.roomToMove(u) && f.relocate(u, wild)
}

// tryLeg appends a leg if it has room and, where it needs one, a way out.
func (f *finder) tryLeg(one leg) bool {
	if !f.whole().holds(one.bounds()) || !f.admitsLeg(&one, f.starts) || !f.canLeave(&one) {
		return false
	}
	f.legs = append(f.legs, one)
	return true
}

// stayPut leaves an area where the leg before has it, if it can.
func (f *finder) stayPut(u *unit) bool {
	before := &f.legs[len(f.legs)-1]
	for _, p := range u.poses {
		one := leg{pose: p, x: before.x + before.pose.places[0].X - p.places[0].X, y: before.y + before.pose.places[0].Y - p.places[0].Y}
		if one.from, one.to = f.span(u); one.standsAs(before) {
			return !u.within.Set && f.tile.holds(one.bounds()) && f.tryLeg(one)
		}
	}
	return false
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
func (f *finder) onEmptyFloor(o *order, start, holdTo int) *stay {
	if f.setTiming(o, start, 0); f.region != f.whole() || o.kind.alone == nil || !f.crews.admits(o.demands, f.starts) {
		return nil
	}
	s := &stay{kind: o.kind, starts: slices.Clone(f.starts), finish: f.finish, legs: slices.Clone(o.kind.alone.legs)}
	for i := range s.legs { // the known stay has steps of one period from period 1
		s.legs[i].from, s.legs[i].to = s.starts[s.legs[i].from-1], s.starts[s.legs[i].to-1]
	}
	s = s.heldTo(holdTo)
	s.way = o.kind.alone.way
	return s
}
