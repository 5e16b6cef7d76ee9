package search

import "math/rand/v2"

// finder looks for room on a board.
type finder struct {
	*board
	random *rand.Rand
	tile   rect // everything that it places lies in here
	region rect // the part of the tile that it looks at

	starts []int // the timing under test, as in a stay
	finish int
	bare   bool       // it places products without their annexes, and sees through loose ones
	views  []stepView // by step

	glance  bitmap // a view of some periods only
	bands   []band
	spots   []spot
	corners []corner
	edges   []edge
	legs    []leg
	way     mask
	router  router
	mover   mover
}

// stepView is the cells that are to be had in all periods of a step. It is valid inside the finder's region only.
type stepView struct {
	fresh, freshOpen bool
	vacant, open     bitmap
}

// spot is the positions of one word at which a pose fits.
type spot struct {
	pose      *pose
	window, y int
	bits      uint64
}

func newFinder(b *board, random *rand.Rand) *finder {
	return &finder{board: b, random: random, tile: b.whole(), region: b.whole(), bands: make([]band, b.windows*(b.height/bandRows+1))}
}

// setTiming lays an order's steps out from a start, without waiting. It is held up to a period, if that is later.
func (f *finder) setTiming(o *order, start, holdTo int) {
	f.starts, f.finish = o.timing(f.starts[:0], start), start+o.Length
	f.starts[len(f.starts)-1] = max(f.finish, holdTo+1)
	f.forgetViews()
}

func (f *finder) setStarts(starts []int, finish int) {
	f.starts, f.finish = append(f.starts[:0], starts...), finish
	f.forgetViews()
}

// span returns the periods of the timing in which a unit stands.
func (f *finder) span(u *unit) (from, to int) { return u.span(f.starts, f.finish) }

func (f *finder) forgetViews() {
	for len(f.views) < len(f.starts)-1 {
		f.views = append(f.views, stepView{})
	}
	for step := range len(f.starts) - 1 {
		f.views[step].fresh, f.views[step].freshOpen = false, false
	}
}

func (f *finder) view(step int) *stepView {
	v := &f.views[step]
	if !v.fresh {
		f.refresh(v, f.starts[step], f.starts[step+1])
	}
	return v
}

// openView returns the cells on which a margin may lie in all periods of a step. Few starts get as far as to need it.
func (f *finder) openView(step int) bitmap {
	v := f.view(step)
	if !v.freshOpen {
		v.freshOpen = true
		f.merge(v.open, open, f.slabsIn(f.starts[step], f.starts[step+1]), true)
	}
	return v.open
}

func (f *finder) refresh(v *stepView, from, to int) {
	if v.fresh = true; v.vacant == nil {
		v.vacant, v.open = f.newView(), f.newView()
	}
	f.mergeVacant(v.vacant, from, to, true)
}

func (f *finder) mergeVacant(into bitmap, from, to int, overwrite bool) {
	slabs := f.slabsIn(from, to)
	if f.merge(into, vacant, slabs, overwrite); f.spaced || f.loose && !f.bare {
		f.merge(into, unclaimed, slabs, false)
	}
}

func (b *board) slabsIn(from, to int) []*slab {
	first := b.slabAt(from)
	last := first + 1
	for last < len(b.times) && b.times[last] < to {
		last++
	}
	return b.slabs[first:last]
}

// merge intersects a layer of some slabs, inside the region, into a bitmap.
func (f *finder) merge(into bitmap, l layer, slabs []*slab, overwrite bool) {
	for window := f.windowOf(f.region.x0); window*f.stride < f.region.x1; window++ {
		intersect(into, l, slabs, window*f.height+f.region.y0, window*f.height+f.region.y1, overwrite)
	}
}

// scan lists in f.spots where the unit fits through the whole timing without moving, pose by pose.
// With firstOnly it stops at the first spot.
func (f *finder) scan(u *unit, firstOnly bool) bool {
	f.spots = f.spots[:0]
	for _, p := range u.poses {
		limits := p.positionsWithin(f.region)
		if u.within.Set && !firstOnly {
			limits = limits.meet(f.tether(p, f.starts[0], never))
		}
		if f.addSpots(p, f.sieveViews(p, f.bandsIn(limits, p.allowed)), limits); firstOnly && len(f.spots) > 0 {
			break
		}
	}
	return len(f.spots) > 0
}

// bandsIn covers some limits with bands of the allowed positions. The bands may reach beyond the limits.
func (f *finder) bandsIn(limits rect, allowed bitmap) []band {
	count := 0
	for window := f.windowOf(limits.x0); window*f.stride < limits.x1; window++ {
		for y := limits.y0; y < limits.y1; y += bandRows {
			b := &f.bands[count]
			b.word, b.window, b.y = window*f.height+y, window, y
			if rows := allowed[b.word:]; len(rows) >= bandRows {
				b.rows = [bandRows]uint64(rows)
			} else {
				clear(b.rows[copy(b.rows[:], rows):])
			}
			count++
		}
	}
	return f.bands[:count]
}

// sieveViews keeps the positions at which the pose fits in every step of the timing.
func (f *finder) sieveViews(p *pose, bands []band) []band {
	for i := 0; i < len(p.boxes) && len(bands) > 0; i++ {
		b := &p.boxes[i]
		bands = sieve(bands, b, f.view(b.step).vacant)
	}
	for step := 0; f.spaced && step < len(p.steps) && len(bands) > 0; step++ {
		if boxes := p.steps[step].marginBoxes; len(boxes) > 0 {
			bands = sieveAll(bands, boxes, f.openView(step))
		}
	}
	return bands
}

func sieveAll(bands []band, boxes []box, cells bitmap) []band {
	for i := 0; i < len(boxes) && len(bands) > 0; i++ {
		bands = sieve(bands, &boxes[i], cells)
	}
	return bands
}

// addSpots appends the positions of some bands that lie within the limits to f.spots.
func (f *finder) addSpots(p *pose, bands []band, limits rect) {
	for i := range bands {
		b := &bands[i]
		columns := f.columns(b.window, limits.x0, limits.x1)
		for y, v := range b.rows[:min(bandRows, limits.y1-b.y)] {
			if v &= columns; v != 0 {
				f.spots = append(f.spots, spot{p, b.window, b.y + y, v})
			}
		}
	}
}

// tether returns the positions at which a pose keeps its distance to the legs of the product itself in f.legs, in the
// periods between from and to in which it fills cells.
func (f *finder) tether(p *pose, from, to int) rect {
	limits, reach := f.whole(), p.unit.within.Value
	for i := 0; i < len(f.legs) && f.legs[i].pose.unit.body(); i++ {
		body := &f.legs[i]
		for step := range p.steps {
			if p.steps[step].cells > 0 && max(from, body.from, f.starts[step]) < min(to, body.to, f.starts[step+1]) {
				frame := body.pose.frame.moved(body.x, body.y)
				limits = limits.meet(rect{
					frame.x0 - reach - p.frame.x1, frame.y0 - reach - p.frame.y1,
					frame.x1 + reach - p.frame.x0 + 1, frame.y1 + reach - p.frame.y0 + 1,
				})
			}
		}
	}
	return limits
}
