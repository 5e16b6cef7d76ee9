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
	views  []stepView // by step

	glance  bitmap   // a view of some periods only
	squares bitmap   // where the core square is free
	live    []square // the words of squares that are not zero
	spots   []spot
	corners []corner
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

// square is the cells of one word at which a core square is free.
type square struct {
	window, y int32
	bits      uint64
}

// spot is the positions of one word at which a pose fits.
type spot struct {
	pose      *pose
	window, y int
	bits      uint64
}

func newFinder(b *board, random *rand.Rand) *finder {
	return &finder{board: b, random: random, tile: b.whole(), region: b.whole(), squares: make(bitmap, b.words()), live: make([]square, 0, b.words())}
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
		v.vacant, v.open = make(bitmap, f.words()), make(bitmap, len(f.slabs[0].layers[open]))
	}
	f.mergeVacant(v.vacant, from, to, true)
}

func (f *finder) mergeVacant(into bitmap, from, to int, overwrite bool) {
	slabs := f.slabsIn(from, to)
	if f.merge(into, vacant, slabs, overwrite); f.spaced {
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
	for window := f.firstWindow(); window*f.stride < f.region.x1; window++ {
		low, high := window*f.height+f.region.y0, window*f.height+f.region.y1
		rows, rest := into[low:high], slabs
		if overwrite {
			copy(rows, slabs[0].layers[l][low:high])
			rest = slabs[1:]
		}
		for ; len(rest) >= 3; rest = rest[3:] {
			a, b, c := rest[0].layers[l][low:high][:len(rows)], rest[1].layers[l][low:high][:len(rows)], rest[2].layers[l][low:high][:len(rows)]
			for i := range rows {
				rows[i] &= a[i] & b[i] & c[i]
			}
		}
		for _, s := range rest {
			for i, v := range s.layers[l][low:high][:len(rows)] {
				rows[i] &= v
			}
		}
	}
}

// findSquares lists where the unit's core square is free. On a busy floor that leaves a few words to test.
func (f *finder) findSquares(u *unit, cells bitmap) {
	live, side, across := f.live[:0], u.coreSide, u.coreRun
	for window := f.firstWindow(); window*f.stride < f.region.x1; window++ {
		low, high := window*f.height+f.region.y0, window*f.height+f.region.y1
		rows := f.squares[low:high]
		copy(rows, cells[low:high])
		for y := 0; side == 0 && y < len(rows); y++ {
			rows[y] = ^uint64(0)
		}
		rows = erodeDown(rows, side)
		count, shown := len(live), f.shown(window)
		live = live[:count+len(rows)]
		for y, v := range rows {
			v = across.erode(v & shown)
			rows[y], live[count] = v, square{int32(window), int32(f.region.y0 + y), v}
			if v != 0 {
				count++
			}
		}
		live = live[:count]
	}
	f.live = live
}

func (f *finder) firstWindow() int {
	if f.region.x0 < f.stride {
		return 0
	}
	return f.region.x0 / f.stride
}

// shown returns the bits of a window that lie in the region.
func (f *finder) shown(window int) uint64 {
	first := window * f.stride
	return ^uint64(0) << max(0, f.region.x0-first) &^ (^uint64(0) << (f.region.x1 - first))
}

// erodeDown intersects each row with those below it, to a height, and returns the rows that have enough below.
func erodeDown(rows bitmap, height int) bitmap {
	for have := 1; have < height; {
		reach := min(have, height-have)
		if reach >= len(rows) {
			return nil
		}
		below := rows[reach:]
		rows = rows[:len(below)]
		for i, v := range below {
			rows[i] &= v
		}
		have += reach
	}
	return rows
}

// scan lists in f.spots where the unit fits through the whole timing without moving, pose by pose.
// With firstOnly it stops at the first spot.
func (f *finder) scan(u *unit, firstOnly bool) bool {
	f.spots = f.spots[:0]
	if f.findSquares(u, f.view(u.coreStep).vacant); len(f.live) == 0 {
		return false
	}
	for _, p := range u.poses {
		limits := p.positionsWithin(f.region)
		if u.within.Set && !firstOnly {
			limits = limits.meet(f.tether(p, f.starts[0], never))
		}
		if f.scanPose(p, limits, firstOnly, nil); firstOnly && len(f.spots) > 0 {
			break
		}
	}
	return len(f.spots) > 0
}

// scanPose tests the pose against the timing or, if some cells are given, its core step alone against those.
func (f *finder) scanPose(p *pose, limits rect, firstOnly bool, cells bitmap) {
	near, far := &p.anchors[0], &p.anchors[1]
	chunk, down := 0, near.word
	if down >= f.height {
		chunk, down = down/f.height, down%f.height
	}
	lastWindow, columns := -1, uint64(0)
	for i := range f.live {
		square := &f.live[i]
		window, y := int(square.window)-chunk, int(square.y)-down
		if y < limits.y0 || y >= limits.y1 || window < 0 {
			continue
		}
		word := window*f.height + y
		fit := p.allowed[word] & (square.bits >> (uint(near.shift) % wordBits))
		if fit == 0 {
			continue
		}
		if fit &= f.squares[word+far.word] >> (uint(far.shift) % wordBits); fit == 0 {
			continue
		}
		if window != lastWindow {
			lastWindow, columns = window, f.columns(window, limits.x0, limits.x1)
		}
		if fit &= columns; cells != nil {
			fit = fitAll(fit, p.steps[p.unit.coreStep].boxes, cells, word)
		} else {
			fit = f.fitsViews(p, word, fit)
		}
		if fit != 0 {
			if f.spots = append(f.spots, spot{p, window, y, fit}); firstOnly {
				return
			}
		}
	}
}

// fitsViews keeps the positions of one word at which the pose fits in every step.
func (f *finder) fitsViews(p *pose, word int, fit uint64) uint64 {
	for i := 0; i < len(p.boxes) && fit != 0; i++ {
		b := &p.boxes[i]
		view := &f.views[b.step]
		if !view.fresh {
			f.refresh(view, f.starts[b.step], f.starts[b.step+1])
		}
		fit &= b.fits(view.vacant, word)
	}
	for step := 0; f.spaced && step < len(p.steps) && fit != 0; step++ {
		if boxes := p.steps[step].marginBoxes; len(boxes) > 0 {
			fit = fitAll(fit, boxes, f.openView(step), word)
		}
	}
	return fit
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
