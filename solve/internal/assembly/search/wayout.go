package search

import "slices"

// exit is the shape in which a finished product leaves, and where it has to get. Its position is that of its own
// bounding rectangle.
type exit struct {
	x, y    int // from the pose's position
	cells   mask
	boxes   []box
	allowed bitmap // where the ground lets it slide
	outside bitmap // where it is out
	toDoor  bool
}

func (u *unit) newExits(site *ground, s *sketch) (exits []*exit) {
	if len(s.leaving) == 0 {
		return nil
	}
	bounds := around(rect{}, s.leaving, 0)
	shape := newPatch(bounds, s.leaving)
	e := exit{x: bounds.x0 - s.bounds.x0, y: bounds.y0 - s.bounds.y0, cells: site.mask(shape), boxes: site.boxes(shape, 0)}
	e.allowed = site.positionsFor(shape.width, shape.height)
	e.allowed.narrow(e.boxes, site.walkable)
	if u.toPath {
		e.outside = slices.Clone(e.allowed)
		e.outside.keepTouching(e.cells, site.exits)
		exits = append(exits, new(e))
	}
	if u.toDoor {
		e.outside, e.toDoor = site.atDoors(shape.width, shape.height), true
		exits = append(exits, new(e))
	}
	return exits
}

// atDoors returns the positions at which a rectangle touches a door and lies within its opening.
func (g *ground) atDoors(width, height int) bitmap {
	positions := make(bitmap, g.words())
	add := func(r rect) {
		for word, v := range g.positionsIn(r.meet(g.whole())) {
			positions[word] |= v
		}
	}
	for _, door := range g.doors {
		if door.x1-door.x0 >= door.y1-door.y0 {
			add(rect{door.x0, door.y0 - height, door.x1 - width + 1, door.y1 + 1})
		}
		if door.y1-door.y0 >= door.x1-door.x0 {
			add(rect{door.x0 - width, door.y0, door.x1 + 1, door.y1 - height + 1})
		}
	}
	return positions
}

func (e *exit) sameAs(other *exit) bool {
	return e.x == other.x && e.y == other.y && slices.Equal(e.cells, other.cells)
}

// router searches breadth first for ways out.
type router struct {
	*grid
	exit   *exit    // of the last search
	search uint32   // counts the searches
	seen   []uint32 // by position: the last search that reached it
	tested []uint32 // by word: the last search that filled it in passes
	passes bitmap
	queue  []waypoint
	swept  bitmap
	lifted bitmap // the open cells, and those of the orders that are no obstacle
}

type waypoint struct{ x, y, previous int }

func (r *router) visited(x, y int) bool { return r.seen[y*r.width+x] == r.search }

// route returns the cells to keep free for the shortest ways out in the leg's last period.
// The order itself must not be on the board's layer open.
func (r *router) route(b *board, last *leg) (way mask, found bool) {
	if r.grid == nil {
		r.grid, r.seen, r.tested = &b.grid, make([]uint32, b.width*b.height), make([]uint32, b.words())
		r.passes, r.swept = make(bitmap, b.words()), make(bitmap, b.words())
	}
	clear(r.swept)
	shape, study := last.pose.unit.kind.shape, b.hall
	for _, e := range last.pose.exits {
		cells, lifts := b.slabs[b.slabAt(last.to-1)].layers[open], e.toDoor && shape.Height > 0
		if lifts || last.found {
			cells = r.without(b, last.to-1, func(other *leg) bool {
				return last.found && other.found || lifts && study.LiftsOver(shape, other.pose.unit.kind.shape)
			})
		}
		switch end := r.find(e, cells, last); {
		case end >= 0 && (!lifts || !study.LiftsOver(shape, study.tallest)):
			r.sweep(end)
		case end < 0 && (!last.found || r.find(e, r.without(b, last.to-1, func(*leg) bool { return true }), last) >= 0):
			return nil, false
		}
	}
	return append(mask{}, r.maskOf(r.swept)...), true
}

// without returns the open cells of a period as if some legs were not there.
func (r *router) without(b *board, period int, absent func(*leg) bool) bitmap {
	r.lifted = append(r.lifted[:0], b.slabs[b.slabAt(period)].layers[open]...)
	for _, s := range b.stays {
		for i := 0; s != nil && i < len(s.legs); i++ {
			if one := &s.legs[i]; one.from <= period && period < one.to && absent(one) {
				step, _ := slices.BinarySearch(s.starts, period+1)
				word, bit := r.locate(one.x, one.y)
				r.set(r.lifted, one.pose.steps[step-1].filled, word, bit)
			}
		}
	}
	return r.lifted
}

// find returns the index in the queue at which a shortest way ends, or -1.
func (r *router) find(e *exit, cells bitmap, last *leg) int {
	r.search++
	r.exit, r.queue = e, r.queue[:0]
	r.visit(cells, waypoint{last.x + e.x, last.y + e.y, -1})
	for i := 0; i < len(r.queue); i++ {
		at := r.queue[i]
		if r.has(e.outside, at.x, at.y) {
			return i
		}
		for _, d := range [...][2]int{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			r.visit(cells, waypoint{at.x + d[0], at.y + d[1], i})
		}
	}
	return -1
}

// visit queues a position if the shape fits there. The grid's border keeps it in range.
func (r *router) visit(cells bitmap, at waypoint) {
	if r.visited(at.x, at.y) {
		return
	}
	word, bit := r.locate(at.x, at.y)
	if r.tested[word] != r.search {
		r.tested[word], r.passes[word] = r.search, fitAll(r.exit.allowed[word], r.exit.boxes, cells, word)
	}
	passes := r.passes[word]>>bit&1 != 0
	if passes {
		r.queue = append(r.queue, at)
	}
	if passes || at.previous < 0 {
		r.seen[at.y*r.width+at.x] = r.search
	}
}

func (r *router) sweep(last int) {
	for i := last; i >= 0; i = r.queue[i].previous {
		word, bit := r.locate(r.queue[i].x, r.queue[i].y)
		r.set(r.swept, r.exit.cells, word, bit)
	}
}

// withWay returns a stay that is not on the board with a way out, if it needs one, or nil if it has none.
func (f *finder) withWay(s *stay) *stay {
	last := s.lastBody()
	if last < 0 || len(s.legs[last].pose.exits) == 0 {
		return s
	}
	if !f.whole().holds(s.legs[last].bounds()) {
		return nil
	}
	way, found := f.router.route(f.board, &s.legs[last])
	if !found {
		return nil
	}
	routed := *s
	routed.way = way
	return &routed
}
