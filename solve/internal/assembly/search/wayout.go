package search

import "slices"

// exit is the shape in which a finished product leaves. Its position is that of its own bounding rectangle.
type exit struct {
	x, y    int // from the pose's position
	cells   mask
	boxes   []box
	allowed bitmap // where the ground lets it slide
	outside bitmap // where it covers a path or a door
}

// newExit returns the last filled shape of the sketch's first area, or nil if there is none.
func newExit(site *ground, s *sketch) *exit {
	for _, cells := range slices.Backward(s.real[0]) {
		if len(cells) == 0 {
			continue
		}
		bounds := around(rect{}, cells, 0)
		shape := newPatch(bounds, cells)
		e := &exit{x: bounds.x0 - s.bounds.x0, y: bounds.y0 - s.bounds.y0, cells: site.mask(shape), boxes: site.boxes(shape, 0)}
		e.allowed = site.positionsFor(shape.width, shape.height)
		e.allowed.narrow(e.boxes, site.walkable)
		e.outside = slices.Clone(e.allowed)
		e.outside.keepTouching(e.cells, site.exits)
		return e
	}
	return nil
}

func (e *exit) sameAs(other *exit) bool {
	return e == other || e != nil && other != nil && e.x == other.x && e.y == other.y && slices.Equal(e.cells, other.cells)
}

// router searches breadth first for ways out.
type router struct {
	*grid
	search  uint32   // counts the searches
	seen    []uint32 // by position: the last search that reached it
	tested  []uint32 // by word: the last search that filled it in passes
	passes  bitmap
	queue   []waypoint
	scratch bitmap
}

type waypoint struct{ x, y, previous int }

func (r *router) visited(x, y int) bool { return r.seen[y*r.width+x] == r.search }

// route returns the cells that a shortest way out sweeps in the leg's last period.
// The order itself must not be on the board's layer open.
func (r *router) route(b *board, last *leg) (way mask, found bool) {
	if r.grid == nil {
		r.grid, r.seen, r.tested = &b.grid, make([]uint32, b.width*b.height), make([]uint32, b.words())
		r.passes, r.scratch = make(bitmap, b.words()), make(bitmap, b.words())
	}
	r.search++
	e, cells := last.pose.exit, b.slabs[b.slabAt(last.to-1)].layers[open]
	r.queue = r.queue[:0]
	r.visit(e, cells, waypoint{last.x + e.x, last.y + e.y, -1})
	for i := 0; i < len(r.queue); i++ {
		at := r.queue[i]
		if r.has(e.outside, at.x, at.y) {
			return r.sweep(e, i), true
		}
		for _, d := range [...][2]int{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			r.visit(e, cells, waypoint{at.x + d[0], at.y + d[1], i})
		}
	}
	return nil, false
}

// visit queues a position if the shape fits there. The grid's border keeps it in range.
func (r *router) visit(e *exit, cells bitmap, at waypoint) {
	if r.visited(at.x, at.y) {
		return
	}
	word, bit := r.locate(at.x, at.y)
	if r.tested[word] != r.search {
		r.tested[word], r.passes[word] = r.search, fitAll(e.allowed[word], e.boxes, cells, word)
	}
	passes := r.passes[word]>>bit&1 != 0
	if passes {
		r.queue = append(r.queue, at)
	}
	if passes || at.previous < 0 {
		r.seen[at.y*r.width+at.x] = r.search
	}
}

func (r *router) sweep(e *exit, last int) mask {
	clear(r.scratch)
	for i := last; i >= 0; i = r.queue[i].previous {
		word, bit := r.locate(r.queue[i].x, r.queue[i].y)
		r.set(r.scratch, e.cells, word, bit)
	}
	return r.maskOf(r.scratch)
}

// withWay returns a stay that is not on the board with a way out, if it needs one, or nil if it has none.
func (f *finder) withWay(s *stay) *stay {
	last := 0
	for last+1 < len(s.legs) && s.legs[last+1].pose.unit == s.legs[0].pose.unit {
		last++
	}
	if s.legs[last].pose.exit == nil {
		return s
	}
	if !f.whole().holds(s.legs[last].bounds()) {
		return nil
	}
	way, found := f.router.route(f.board, &s.legs[last])
	if !found {
		return nil
	}
	return &stay{s.starts, s.legs, way}
}
