package search

import "slices"

// mover holds the working lists for placing a unit that moves.
type mover struct {
	stages []stage
	next   []spot
}

// stage is a part of the timing in which neither the step nor the board changes.
type stage struct {
	step     int
	slab     *slab
	from, to int
}

func (f *finder) listStages(u *unit) []stage {
	stages := f.mover.stages[:0]
	_, gone := f.span(u)
	for step := u.first; step <= u.last; step++ {
		for from, to := f.starts[step], min(gone, f.starts[step+1]); from < to; from = stages[len(stages)-1].to {
			stages = append(stages, stage{step, f.slabs[f.slabAt(from)], from, min(to, f.nextChange(from))})
		}
	}
	f.mover.stages = stages
	return stages
}

// scanStage lists in f.spots where the unit fits in one stage. With firstOnly it stops at the first spot.
func (f *finder) scanStage(u *unit, at stage, firstOnly bool) bool {
	f.spots = f.spots[:0]
	for _, p := range u.poses {
		foot, limits := &p.steps[at.step], p.positionsWithin(f.region)
		if u.within.Set && !firstOnly {
			limits = limits.meet(f.tether(p, at.from, at.to))
		}
		for window := limits.x0 / f.stride; window*f.stride < limits.x1; window++ {
			columns := f.columns(window, limits.x0, limits.x1)
			for y := limits.y0; y < limits.y1; y++ {
				word := window*f.height + y
				fit := foot.allowed[word] & columns
				if fit == 0 {
					continue
				}
				if fit = f.fitsSlab(foot, at.slab, word, fit); fit != 0 {
					if f.spots = append(f.spots, spot{p, window, y, fit}); firstOnly {
						return true
					}
				}
			}
		}
	}
	return len(f.spots) > 0
}

// carryOn narrows f.spots to those that last through one more stage, unless none does.
func (f *finder) carryOn(at stage) bool {
	next := f.mover.next[:0]
	for _, s := range f.spots {
		foot, word := &s.pose.steps[at.step], s.window*f.height+s.y
		if s.pose.unit.within.Set {
			limits := f.tether(s.pose, at.from, at.to)
			if s.bits &= f.columns(s.window, limits.x0, limits.x1); s.y < limits.y0 || s.y >= limits.y1 {
				continue
			}
		}
		if s.bits = f.fitsSlab(foot, at.slab, word, s.bits&foot.allowed[word]); s.bits != 0 {
			next = append(next, s)
		}
	}
	if f.mover.next = next; len(next) == 0 {
		return false
	}
	f.spots, f.mover.next = next, f.spots
	return true
}

// roomToMove reports whether the unit fits somewhere in every stage. The largest step is tried first.
func (f *finder) roomToMove(u *unit) bool {
	stages := f.listStages(u)
	for _, core := range [...]bool{true, false} {
		for _, at := range stages {
			if (at.step == u.coreStep) == core && !f.scanStage(u, at, true) {
				return false
			}
		}
	}
	return true
}

// relocate appends legs for a unit that moves. Each lasts as long as any could, which gives the fewest moves;
// wild legs may end sooner, to make room for the order's other units.
func (f *finder) relocate(u *unit, wild bool) bool {
	for stages := f.listStages(u); len(stages) > 0; {
		if !f.scanStage(u, stages[0], false) {
			return false
		}
		count := 1
		for count < len(stages) && (!wild || f.random.IntN(len(stages)) > 0) && f.carryOn(stages[count]) {
			count++
		}
		if count < len(stages) && stages[count].from >= f.finish {
			return f.moveToLeave(u, stages, wild)
		}
		one, found := f.choose(stages[0].from, stages[count-1].to, wild)
		if !found {
			return u.leaves() && f.moveToLeave(u, stages[:count], wild)
		}
		f.legs = appendLeg(f.legs, one)
		stages = stages[count:]
	}
	return true
}

// moveToLeave places the last stages of a unit that has no way out, or cannot be held, where it could last up to its
// end: it moves once more for the last period of its last step.
func (f *finder) moveToLeave(u *unit, stages []stage, wild bool) bool {
	var before, after []stage
	for _, at := range stages {
		if cut := f.finish - 1; at.to <= cut {
			before = append(before, at)
		} else if at.from < cut {
			before, after = append(before, stage{at.step, at.slab, at.from, cut}), append(after, stage{at.step, at.slab, cut, at.to})
		} else {
			after = append(after, at)
		}
	}
	if len(before) == 0 {
		return false
	}
	for _, part := range [][]stage{before, after} {
		if !f.scanStage(u, part[0], false) || slices.ContainsFunc(part[1:], func(at stage) bool { return !f.carryOn(at) }) {
			return false
		}
		one, found := f.choose(part[0].from, part[len(part)-1].to, wild)
		if !found {
			return false
		}
		f.legs = appendLeg(f.legs, one)
	}
	return true
}

// appendLeg appends a leg, or lengthens the one before if the unit stays where it is.
func appendLeg(legs []leg, one leg) []leg {
	if n := len(legs); n > 0 {
		if before := &legs[n-1]; before.pose == one.pose && before.x == one.x && before.y == one.y {
			before.to = one.to
			return legs
		}
	}
	return append(legs, one)
}
