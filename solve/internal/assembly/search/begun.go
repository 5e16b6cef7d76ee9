package search

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// compileFound gives the unit the one pose in which its order stands, if that stays on the grid in all its steps.
func (u *unit) compileFound(site *ground) {
	p := u.pose(site, model.Placement{Rotation: u.kind.underway.Place.Value.Rotation}, make([]int, len(u.areas)))
	if u.poses = []*pose{p}; p.steps == nil || !site.whole().holds(new(site.foundPlace(u)).bounds()) {
		u.poses = nil
	}
}

func (g *grid) foundPlace(u *unit) leg {
	one := g.legAt(u.poses[0], u.kind.underway.Place.Value.X, u.kind.underway.Place.Value.Y)
	one.found = true
	return one
}

func (f *finder) foundLeg(u *unit) leg {
	one := f.foundPlace(u)
	one.from, one.to = f.span(u)
	return one
}

// admitsFound is [board.admitsLeg] for a leg that stands as found. The layers cannot tell whose margin a cell is in,
// so it is held against the other stays one by one.
func (b *board) admitsFound(one *leg, starts []int) bool {
	word, bit := b.locate(one.x, one.y)
	for step := range one.pose.steps {
		f := &one.pose.steps[step]
		from, to := one.during(step, starts)
		for i := b.slabAt(from); from < to && i < len(b.times) && b.times[i] < to; i++ {
			layers := &b.slabs[i].layers
			if !f.filled.liesOn(layers[vacant], word, bit) || b.loose && !f.filled.liesOn(layers[unclaimed], word, bit) {
				return false
			}
		}
		crowds := func(other *stay) bool { return other != nil && b.crowds(other, one, f, from, to) }
		if b.spaced && from < to && slices.ContainsFunc(b.stays, crowds) {
			return false
		}
	}
	return true
}

// crowds reports whether, apart from what stands as found itself, a stay comes too close to a footprint of a leg in
// some periods, or needs its cells to get out.
func (b *board) crowds(s *stay, one *leg, f *footprint, from, to int) bool {
	if s.start() >= to || s.leaves() < from {
		return false
	}
	if s.way != nil && s.leaves() < to && !s.legs[s.lastBody()].found && b.meet(f.filled, one, s.way, &leg{}) {
		return true
	}
	for i := range s.legs {
		other := &s.legs[i]
		for step := 0; !other.found && other.bounds().gap(one.bounds()) < 0 && step < len(other.pose.steps); step++ {
			g := &other.pose.steps[step]
			if begin, end := other.during(step, s.starts); max(from, begin) < min(to, end) &&
				(b.meet(f.filled, one, g.margin, other) || b.meet(f.margin, one, g.filled, other)) {
				return true
			}
		}
	}
	return false
}

// meet reports whether two masks, each at the position of a leg, share a cell.
func (b *board) meet(first mask, at *leg, second mask, other *leg) bool {
	if b.scratch == nil {
		b.scratch = make(bitmap, b.words())
	}
	word, bit := b.locate(at.x, at.y)
	b.set(b.scratch, first, word, bit)
	defer b.clear(b.scratch, first, word, bit)
	otherWord, otherBit := b.locate(other.x, other.y)
	return second.countOff(b.scratch, otherWord, otherBit) < second.count()
}

// resume returns a stay for an order that has begun, with as little waiting as it finds, or nil.
func (f *finder) resume(o *order, r request) *stay {
	last := o.Steps() - 1
	if f.hall.Interruptions {
		last++
	}
	for extra := 0; ; extra++ {
		promising := false
		for step := last; step >= min(o.Begun, last); step-- {
			if !f.setResumed(o, r, step, extra) {
				continue
			}
			if f.finish > r.firstEnd {
				if s := f.arrange(o.kind, r.wild); s != nil {
					return s
				}
			}
			soon := step < o.Steps() && f.starts[step] <= f.quietFrom() || f.finish <= r.firstEnd
			promising = promising || step >= o.Begun && soon && f.mayLinger(o)
		}
		if !promising {
			return nil
		}
	}
}

// mayLinger reports whether a begun order's own place is free for as long as the timing needs it.
func (f *finder) mayLinger(o *order) bool {
	return o.kind.underway == nil || f.hasRoom(o.kind.units[0])
}

// setResumed starts each step of a begun order as soon as its links and resources allow, and one of them, or its end,
// some periods later than that. It reports whether the request permits the result.
func (f *finder) setResumed(o *order, r request, delayed, extra int) bool {
	f.setTiming(o, o.Release, 0)
	for step := o.Begun; step < o.Steps(); step++ {
		start := f.starts[step-1] + o.Duration(step-1)
		if r.ready != nil {
			start = max(start, r.ready[step])
		}
		if step == delayed {
			start += extra
		}
		if i := slices.IndexFunc(o.demands, func(d demand) bool { return d.step == step }); i >= 0 && start < never {
			start = f.crews.firstFit(o.demands[i:i+1], start-o.Offsets[step]) + o.Offsets[step]
		}
		if start >= never {
			return false
		}
		f.starts[step], f.finish = start, start+o.Duration(step)
	}
	if delayed == o.Steps() {
		f.finish += extra
	}
	f.starts[o.Steps()] = max(f.finish, r.holdTo+1)
	return f.finish-1 <= r.lastEnd && o.Release <= r.lastStart
}

// keepPlace keeps others off the place of a begun order that is not planned yet, for as long as it can up to a period.
func (w *worker) keepPlace(o *order, until int) {
	u := o.kind.units[0]
	for least := o.Release + o.Offsets[u.last+1]; until >= least; until -= max(1, (until-least)/2) {
		w.setTiming(o, o.Release, 0)
		for step := u.last + 1; step < len(w.starts); step++ {
			w.starts[step] = until
		}
		if one := w.foundLeg(u); w.admitsFound(&one, w.starts) {
			w.put(o.index, &stay{kind: o.kind, starts: slices.Clone(w.starts), finish: until, legs: []leg{one}, provisional: true})
			return
		}
	}
}
