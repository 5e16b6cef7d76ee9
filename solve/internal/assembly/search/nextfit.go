package search

import (
	"slices"

	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// cursor remembers how far a class has been searched while the board only fills up: no start from "from" until
// "start" has room, and at "start" no section before "section".
type cursor struct{ from, start, section int }

// sections covers a large floor with overlapping squares, each pose lying whole in one of them, so that a first fit
// need not scan it all. A small floor is one section.
func (g *grid) sections(widest int) []rect {
	if g.words() <= wordsPerSection {
		return []rect{g.whole()}
	}
	var list []rect
	pitch := max(wordBits, 2*widest)
	for y := 0; y < g.height; y += pitch {
		for x := 0; x < g.width; x += pitch {
			list = append(list, rect{x, y, x + pitch + widest, y + pitch + widest}.meet(g.whole()))
		}
	}
	return list
}

// nextFit returns a stay at the earliest start of a request, in the first section with room, or nil.
func (w *worker) nextFit(o *order, r request, at *cursor) *stay {
	first, last := r.starts(o)
	if first < at.from || first > at.start {
		*at = cursor{from: first, start: first}
	}
	for ; at.start <= last; at.start, at.section = w.nextStart(o, at.start), 0 {
		start := w.crews.firstFit(o.demands, at.start)
		if len(w.energy.sections) == 1 {
			start = w.worthTrying(o, start, last)
		}
		if start > min(last, never/2) {
			return nil
		} else if start > at.start {
			at.start, at.section = start, 0
		}
		w.setTiming(o, at.start, r.holdTo)
		if s := w.firstSection(o.kind, &at.section, r.wild); s != nil {
			return s
		}
		if at.start >= w.quietFrom() {
			return w.onEmptyFloor(o, at.start, r.holdTo)
		}
	}
	return nil
}

// firstSection arranges a kind for the timing in the first section that has room, counting on from a section. Where
// no class has a cursor worth keeping, the count begins where the last order found room.
func (w *worker) firstSection(k *kind, section *int, wild bool) *stay {
	sections := w.energy.sections
	defer func() { w.tile, w.region = w.whole(), w.whole() }()
	if len(sections) > 1 && !w.laterRoom(k) {
		return nil
	}
	for ; *section < len(sections); *section++ {
		at := (*section + w.lastSection) % len(sections)
		if w.tile, w.region = sections[at], sections[at]; k.choosy() {
			w.tile = w.whole()
		}
		w.forgetViews()
		if s := w.arrange(k, wild); s != nil {
			if len(w.classmates) > mostCursors {
				w.lastSection = at
			}
			return s
		}
	}
	return nil
}

// choosy reports whether a later unit of the kind may have to lie far from its first one.
func (k *kind) choosy() bool {
	for i, area := range k.product.Areas {
		if area.TouchPath || area.Movable || len(k.units) > 1 && slices.ContainsFunc(k.shape.Regions[i], func(r *problem.Region) bool { return !r.Whole() }) {
			return true
		}
	}
	return false
}
