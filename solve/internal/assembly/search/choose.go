package search

import (
	"math"
	"math/bits"
	"slices"
)

// corner is a position worth scoring.
type corner struct {
	pose *pose
	x, y int
}

// choose picks one of f.spots for a leg. A wild choice is any position; otherwise it is the snuggest of some corners.
// For the last leg of a unit that must leave, it picks one with a way out and keeps that in f.way.
func (f *finder) choose(from, to int, wild bool) (leg, bool) {
	for len(f.spots) > 0 {
		c := f.anyPosition()
		if !wild {
			c = f.snuggest(from, to)
		}
		one := leg{pose: c.pose, x: c.x, y: c.y, from: from, to: to}
		if f.canLeave(&one) {
			return one, true
		}
		f.dropEnclosed(c.pose)
	}
	return leg{}, false
}

// canLeave reports whether a leg has a way out, if it needs one, and keeps that in f.way.
func (f *finder) canLeave(one *leg) (found bool) {
	if len(one.pose.exits) == 0 || one.to < f.starts[len(f.starts)-1] {
		return true
	}
	f.way, found = f.router.route(f.board, one)
	return found
}

func (f *finder) anyPosition() corner {
	s := f.spots[f.random.IntN(len(f.spots))]
	for range f.random.IntN(bits.OnesCount64(s.bits)) {
		s.bits &= s.bits - 1
	}
	return corner{s.pose, s.window*f.stride + bits.TrailingZeros64(s.bits), s.y}
}

// dropEnclosed removes the positions that the last search for a way out visited in vain.
func (f *finder) dropEnclosed(p *pose) {
	for i := range f.spots {
		s := &f.spots[i]
		for rest := s.bits; s.pose == p && rest != 0; rest &= rest - 1 {
			bit := bits.TrailingZeros64(rest)
			if f.router.visited(s.window*f.stride+bit+f.router.exit.x, s.y+f.router.exit.y) {
				s.bits &^= 1 << bit
			}
		}
	}
	f.spots = slices.DeleteFunc(f.spots, func(s spot) bool { return s.bits == 0 })
}

// listCorners lists the positions from which a pose cannot slide both ways along either axis.
func (f *finder) listCorners() {
	f.corners = f.corners[:0]
	for i, s := range f.spots {
		var between uint64
		if i > 0 && i+1 < len(f.spots) {
			if above, below := &f.spots[i-1], &f.spots[i+1]; above.pose == below.pose && above.y == s.y-1 && below.y == s.y+1 {
				between = above.bits & below.bits
			}
		}
		for rest := s.bits &^ (s.bits << 1 & (s.bits >> 1)) &^ between; rest != 0; rest &= rest - 1 {
			f.corners = append(f.corners, corner{s.pose, s.window*f.stride + bits.TrailingZeros64(rest), s.y})
		}
	}
}

func (f *finder) snuggest(from, to int) corner {
	f.listCorners()
	best, bestScore := f.corners[0], math.Inf(-1)
	if len(f.corners) == 1 {
		return best
	}
	f.listEdges(best.pose.unit, from, to)
	for i := range min(len(f.corners), cornersScored) {
		j := i + f.random.IntN(len(f.corners)-i)
		c := f.corners[j]
		f.corners[j] = f.corners[i]
		if score := f.contact(c) * (1 + contactNoise*f.random.Float64()); score > bestScore {
			best, bestScore = c, score
		}
	}
	return best
}

// edge is the board around one step of a leg.
type edge struct {
	step, periods         int
	before, during, after bitmap
}

func (f *finder) listEdges(u *unit, from, to int) {
	f.edges = f.edges[:0]
	for step := u.first; step <= u.last; step++ {
		if begin, end := max(from, f.starts[step]), min(to, f.starts[step+1]); begin < end {
			before, after := f.slabs[f.slabAt(begin-1)], f.slabs[f.slabAt(end)]
			f.edges = append(f.edges, edge{step, end - begin, before.layers[vacant], f.view(step).vacant, after.layers[vacant]})
		}
	}
}

// contact measures how much of a leg's surface in space and time touches something: walls and neighbours beside it,
// cells given up just before it takes them, and cells taken just after it gives them up.
func (f *finder) contact(c corner) float64 {
	word, bit := f.locate(c.x, c.y)
	beside, inTime := 0, 0
	for i := range f.edges {
		e := &f.edges[i]
		foot := &c.pose.steps[e.step]
		beside += e.periods * foot.ring.countOff(e.during, word, bit)
		inTime += foot.gained.countOff(e.before, word, bit) + foot.vacated.countOff(e.after, word, bit)
	}
	return 1 + float64(beside) + contactInTime*float64(inTime)
}
