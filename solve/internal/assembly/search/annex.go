package search

import "slices"

// An annex is a unit other than the first, such as a buffer. It is small and fits almost anywhere, so a step may
// clear annexes out of the way while the products that they belong to stay where they are.

// strippable reports whether a stay has annexes that can be placed anew while its first leg stays on the board.
func (s *stay) strippable() bool {
	return len(s.legs) > 1 && s.legs[0].to > s.end() && s.kind.bodies == 1 && !s.kind.spaced
}

// strip takes an order's annexes off the board. The order must be completed before anything else is done with it.
func (b *board) strip(order int) {
	s := b.stays[order]
	b.paintAnnexes(s, true)
	for _, one := range s.legs[1:] {
		if one.from > s.start() {
			b.release(one.from)
		}
	}
}

// complete puts the annexes of a stay on the board, for a stripped order with the same first leg.
func (b *board) complete(order int, s *stay) {
	b.stays[order] = s
	for _, one := range s.legs[1:] {
		if one.from > s.start() {
			b.retain(one.from)
		}
	}
	b.paintAnnexes(s, false)
}

func (b *board) paintAnnexes(s *stay, on bool) {
	for i := 1; i < len(s.legs); i++ {
		b.paintFilled(&s.legs[i], s.starts, on)
	}
}

// refit returns a stripped stay with places for its annexes, the old ones if they are still free, or nil.
func (f *finder) refit(s *stay) *stay {
	free := true
	for i := 1; i < len(s.legs) && free; i++ {
		free = f.admitsLeg(&s.legs[i], s.starts)
	}
	if free {
		return s
	}
	f.setStarts(s.starts, s.finish)
	f.legs = append(f.legs[:0], s.legs[0])
	if k := s.kind; f.placeUnits(k, 1, false) < len(k.units) {
		return nil
	}
	return &stay{kind: s.kind, starts: s.starts, finish: s.finish, legs: slices.Clone(f.legs)}
}
