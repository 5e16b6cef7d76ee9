package playback

import "slices"

// tiles finds the orders near one, among those that are on the floor or about to be.
type tiles struct {
	of     [][]int // per order: the tiles that its box touches
	orders [][]int // per tile
	added  []bool  // per order
	seen   []int   // per order: the last search that met it
	search int
	found  []int
}

func newTiles(t *Timetable) tiles {
	sides, boxes := 1, 1
	for _, track := range t.Tracks {
		if track.box.W > 0 {
			sides, boxes = sides+track.box.W+track.box.H, boxes+2
		}
	}
	side, numbers := max(1, sides/boxes), map[[2]int]int{}
	s := tiles{of: make([][]int, len(t.Tracks)), added: make([]bool, len(t.Tracks)), seen: make([]int, len(t.Tracks))}
	for order, track := range t.Tracks {
		for x := track.box.X / side; x <= (track.box.X+track.box.W-1)/side && track.box.W > 0; x++ {
			for y := track.box.Y / side; y <= (track.box.Y+track.box.H-1)/side; y++ {
				if _, known := numbers[[2]int{x, y}]; !known {
					numbers[[2]int{x, y}] = len(numbers)
				}
				s.of[order] = append(s.of[order], numbers[[2]int{x, y}])
			}
		}
	}
	s.orders = make([][]int, len(numbers))
	return s
}

func (s *tiles) add(order int) {
	for _, tile := range s.of[order] {
		s.orders[tile] = append(s.orders[tile], order)
	}
	s.added[order] = true
}

func (s *tiles) remove(order int) {
	for _, tile := range s.of[order] {
		s.orders[tile] = slices.DeleteFunc(s.orders[tile], func(other int) bool { return other == order })
	}
	s.added[order] = false
}

// near returns the other orders that share a tile with one. The result holds until the next call.
func (s *tiles) near(order int, except ...int32) []int {
	s.search++
	s.found, s.seen[order] = s.found[:0], s.search
	for _, other := range except {
		s.seen[other] = s.search
	}
	for _, tile := range s.of[order] {
		for _, other := range s.orders[tile] {
			if s.seen[other] != s.search {
				s.seen[other], s.found = s.search, append(s.found, other)
			}
		}
	}
	return s.found
}

// clash names a phase, and its order.
type clash struct{ phase, order int32 }

// arrive counts an order among those on the floor, and compares it with the neighbours that it meets for the first time.
func (p *Player) arrive(order int) {
	if p.tiles.added[order] {
		return
	}
	p.tiles.add(order)
	note := func(index, other int) {
		at, _ := slices.BinarySearchFunc(p.clashing[index], other, func(c clash, phase int) int { return int(c.phase) - phase })
		p.clashing[index] = slices.Insert(p.clashing[index], at, clash{int32(other), int32(p.phases[other].order)})
	}
	for _, other := range p.tiles.near(order, p.met[order]...) {
		p.met[order], p.met[other] = append(p.met[order], int32(other)), append(p.met[other], int32(order))
		own, theirs := &p.Tracks[order], &p.Tracks[other]
		if both := common(own.box, theirs.box); both.W <= 0 || both.H <= 0 {
			continue
		}
		for i := own.first; i < own.gone; i++ {
			for j := theirs.first; j < theirs.gone; j++ {
				if p.phases[i].clashes(&p.phases[j]) {
					note(i, j)
					note(j, i)
				}
			}
		}
	}
}
