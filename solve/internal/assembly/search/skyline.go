package search

import (
	"math/rand/v2"
	"slices"
)

// skyline packs a floor that is one cell deep, such as a line or a quay, on which each order is a rectangle of cells
// by periods. It always fills the lowest gap with the order that fits it best, the earliest in a list among equals,
// and searches over that list for a packing that ends by a limit.
type skyline struct {
	random *rand.Rand
	first  int // the period at height 0
	row    int
	ground []ledge
	list   []block
	limit  int // as a height
	waste  int // of the list, under the limit
	stale  int // steps since the waste fell

	ledges  []ledge
	waiting []block
	packed  []block
}

// ledge is a level stretch of the skyline.
type ledge struct{ x, width, height int }

type block struct {
	order         *order
	width, height int
	x, y          int
}

// isStrip reports whether the study is plain strip packing.
func (p *hall) isStrip(orders []*order) bool {
	if len(p.Floor.Rows) != 1 || len(orders) < len(p.orders) || !skylineSupports.Supports(p.Rules) {
		return false
	}
	return !slices.ContainsFunc(orders, func(o *order) bool {
		if o.home != nil || o.Earliest != orders[0].Earliest || o.Deadline != orders[0].Deadline {
			return true
		}
		first := o.kind.units[0].poses[0]
		return slices.ContainsFunc(first.steps, func(f footprint) bool { return f.cells != first.width-2 || first.height != 3 })
	})
}

func newSkyline(p *hall, orders []*order, random *rand.Rand) *skyline {
	s := &skyline{random: random, first: orders[0].Earliest, row: p.border}
	for x := range p.width { // the grid's border makes a wall at both ends
		height := never
		if p.has(p.free, x, s.row) {
			height = 0
		}
		s.ground = appendLedge(s.ground, ledge{x, 1, height})
	}
	for _, o := range orders {
		s.list = append(s.list, block{order: o, width: o.kind.cells[0], height: o.Length})
	}
	return s
}

func appendLedge(ledges []ledge, l ledge) []ledge {
	if last := len(ledges) - 1; last >= 0 && ledges[last].height == l.height {
		ledges[last].width += l.width
		return ledges
	}
	return append(ledges, l)
}

// load sets the last period to reach. The skyline has no use for a plan to start from.
func (s *skyline) load(_ []*stay, limit int) {
	s.limit = limit - s.first + 1
	if s.waste == 0 {
		s.restart()
	}
	s.waste = s.pack(never)
}

// restart sorts the list by a random mix of width and height.
func (s *skyline) restart() {
	across, up := s.random.IntN(4), s.random.IntN(4)
	slices.SortStableFunc(s.list, func(a, b block) int {
		return (b.width+up)*(b.height+across) + b.width*across + b.height*up - (a.width+up)*(a.height+across) - a.width*across - a.height*up
	})
	s.waste, s.stale = never, 0
}

// step swaps two orders in the list, keeps that unless it wastes more, and reports whether all orders fit.
func (s *skyline) step() bool {
	if s.stale++; s.stale > skylinePatience*len(s.list)*len(s.list) {
		s.restart()
	}
	a, b := &s.list[s.random.IntN(len(s.list))], &s.list[s.random.IntN(len(s.list))]
	*a, *b = *b, *a
	waste := s.pack(s.waste)
	if len(s.waiting) == 0 {
		return true
	}
	if waste > s.waste {
		*a, *b = *b, *a
	} else if waste < s.waste {
		s.waste, s.stale = waste, 0
	}
	return false
}

// pack packs the list and returns the area that it leaves empty under the limit. It gives up beyond mostWaste.
func (s *skyline) pack(mostWaste int) (waste int) {
	s.ledges, s.waiting, s.packed = append(s.ledges[:0], s.ground...), append(s.waiting[:0], s.list...), s.packed[:0]
	for len(s.waiting) > 0 && waste <= mostWaste {
		low := 0
		for i := range s.ledges {
			if s.ledges[i].height < s.ledges[low].height {
				low = i
			}
		}
		gap := s.ledges[low]
		if gap.height >= s.limit {
			break
		}
		left, right := min(s.limit, s.ledges[low-1].height)-gap.height, min(s.limit, s.ledges[low+1].height)-gap.height
		best := s.bestFit(gap, left, right)
		if best < 0 {
			waste += gap.width * min(left, right)
			s.raise(low, gap.width, min(left, right), true)
			continue
		}
		b := s.waiting[best]
		atLeft := b.height == left || b.height != right && left >= right
		if b.x, b.y = gap.x, gap.height; !atLeft {
			b.x += gap.width - b.width
		}
		s.waiting, s.packed = slices.Delete(s.waiting, best, best+1), append(s.packed, b)
		s.raise(low, b.width, b.height, atLeft)
	}
	return waste
}

// bestFit returns the waiting block that leaves the fewest steps in the skyline, or -1 if none fits the gap.
func (s *skyline) bestFit(gap ledge, left, right int) int {
	best, bestFit, room, narrowest := -1, -never, s.limit-gap.height, never
	for i := range s.waiting {
		narrowest = min(narrowest, s.waiting[i].width)
	}
	for i := range s.waiting {
		b := &s.waiting[i]
		if b.width > gap.width || b.height > room {
			continue
		}
		fit := 0
		if b.height == left || b.height == right || b.height == room {
			fit++
		}
		if b.width == gap.width {
			if fit += 2; b.height == left && left == right {
				fit++
			}
		} else if gap.width-b.width < narrowest {
			fit -= 2
		}
		if fit > bestFit {
			best, bestFit = i, fit
		}
	}
	return best
}

// raise lifts one end of a ledge, and joins it to level neighbours.
func (s *skyline) raise(at, width, height int, atLeft bool) {
	if gap := s.ledges[at]; width < gap.width {
		split := width
		if !atLeft {
			split = gap.width - width
		}
		s.ledges[at].width = split
		s.ledges = slices.Insert(s.ledges, at+1, ledge{gap.x + split, gap.width - split, gap.height})
		if !atLeft {
			at++
		}
	}
	s.ledges[at].height += height
	for _, i := range [...]int{at, at - 1} {
		if s.ledges[i].height == s.ledges[i+1].height {
			s.ledges[i].width += s.ledges[i+1].width
			s.ledges = slices.Delete(s.ledges, i+1, i+2)
		}
	}
}

// store writes the last packing to stays.
func (s *skyline) store(stays []*stay) {
	for _, b := range s.packed {
		o, start := b.order, s.first+b.y
		stays[o.index] = o.newStay(start, leg{pose: o.kind.units[0].poses[0], x: b.x - 1, y: s.row - 1, from: start, to: start + o.Length})
	}
}
