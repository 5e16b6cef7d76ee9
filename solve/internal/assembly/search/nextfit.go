package search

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
	first, last := max(r.firstStart, r.firstEnd-o.length+1), min(r.lastStart, r.lastEnd-o.length+1)
	if first < at.from || first > at.start {
		*at = cursor{from: first, start: first}
	}
	defer func() { w.tile, w.region = w.whole(), w.whole() }()
	for sections := w.energy.sections; at.start <= last; at.start, at.section = w.nextStart(o, at.start), 0 {
		for ; at.section < len(sections); at.section++ {
			w.tile, w.region = sections[at.section], sections[at.section]
			if o.kind.choosy() {
				w.tile = w.whole()
			}
			w.setTiming(o, at.start)
			if s := w.arrange(o.kind, false); s != nil {
				return s
			}
		}
		if at.start >= w.quietFrom() {
			w.region = w.whole()
			return w.onEmptyFloor(o, at.start)
		}
	}
	return nil
}

// choosy reports whether an annex of the kind may have to lie far from its first unit.
func (k *kind) choosy() bool {
	for _, area := range k.product.Areas {
		if area.Zone != "" || area.TouchPath || area.Movable {
			return true
		}
	}
	return false
}
