package search

import "slices"

// An annex is a unit other than the product itself, such as a buffer. It is small and fits almost anywhere, so it
// yields: while a worker anneals, its orders' annexes are only claims on the floor. A step places the products as if
// those were not there, and then finds new places for the annexes that they have come to stand on.

// annexes returns the legs that are not the product itself.
func (s *stay) annexes() []leg { return s.legs[s.lastBody()+1:] }

// bare returns the stay without its annexes.
func (s *stay) bare() *stay {
	return &stay{kind: s.kind, starts: s.starts, finish: s.finish, legs: slices.Clip(s.legs[:s.lastBody()+1])}
}

func (s *stay) isBare() bool {
	return len(s.kind.units) > s.kind.bodies && s.legs[len(s.legs)-1].pose.unit.body()
}

// loosen turns the annexes of some orders into claims, or back. In between, no other order may be lifted.
func (b *board) loosen(orders []*order, loose bool) {
	for _, o := range orders {
		if s := b.stays[o.index]; s != nil && b.hall.yielding {
			annexes := s.annexes()
			for i := range annexes {
				b.paintLeg(vacant, &annexes[i], s.starts, loose)
				b.paintLeg(unclaimed, &annexes[i], s.starts, !loose)
			}
		}
	}
	b.loose = loose && b.hall.yielding
}

// changeAnnexes gives a placed order a stay that differs in its annexes only.
func (b *board) changeAnnexes(order int, s *stay) {
	old := b.stays[order].annexes()
	for i := range old {
		if b.paintFilled(&old[i], s.starts, true); old[i].from > s.start() {
			b.release(old[i].from)
		}
	}
	b.stays[order] = s
	annexes := s.annexes()
	for i := range annexes {
		if annexes[i].from > s.start() {
			b.retain(annexes[i].from)
		}
		b.paintFilled(&annexes[i], s.starts, false)
	}
}

// evictAnnexes takes away the annexes on which a lifted order has come to stand.
func (w *worker) evictAnnexes() {
	for _, l := range w.lifted {
		placed := w.stays[l.index]
		if placed == nil {
			continue
		}
		for i := range placed.lastBody() + 1 {
			if body := &placed.legs[i]; !w.keepsOff(unclaimed, body, placed.starts) {
				w.evictUnder(body)
			}
		}
	}
}

func (w *worker) evictUnder(body *leg) {
	room := body.bounds()
	for _, o := range w.annexed {
		s := w.stays[o.index]
		for i := 1; s != nil && i < len(s.legs); i++ {
			one := &s.legs[i]
			if one.from < body.to && body.from < one.to && one.bounds().gap(room) < 0 && !one.pose.unit.body() && !w.keepsOff(vacant, one, s.starts) {
				if !w.isLifted(o) {
					w.evicted = append(w.evicted, lifted{order: o, before: s})
				}
				w.changeAnnexes(o.index, s.bare())
				break
			}
		}
	}
}

// keepsOff reports whether all the cells that a leg fills are set in a layer.
func (b *board) keepsOff(l layer, one *leg, starts []int) bool {
	word, bit := b.locate(one.x, one.y)
	for step := len(one.pose.steps) - 1; step >= 0; step-- {
		from, to := one.during(step, starts)
		for i := b.slabAt(from); from < to && b.times[i] < to; i++ {
			if !one.pose.steps[step].filled.liesOn(b.slabs[i].layers[l], word, bit) {
				return false
			}
		}
	}
	return true
}

// furnish finds places for the annexes that the orders of a step lack. It reports whether it can, with the energy
// rising by no more than the slack.
func (w *worker) furnish(slack float64) bool {
	w.evictAnnexes()
	for _, list := range [...][]lifted{w.lifted, w.evicted} {
		for _, l := range list {
			bare := w.stays[l.index]
			if bare == nil || !bare.isBare() {
				continue
			}
			s := w.withAnnexes(bare)
			if s == nil {
				return false
			}
			if w.changeAnnexes(l.index, s); s.moves() > 0 || l.home != nil {
				slack -= w.energy.of(l.order, s) - w.energy.of(l.order, bare)
			}
		}
	}
	return slack >= 0
}

// withAnnexes completes a bare stay that is on the board, beside the product if it can, or returns nil.
func (f *finder) withAnnexes(bare *stay) *stay {
	k, tile, region := bare.kind, f.tile, f.region
	defer func() { f.tile, f.region = tile, region }()
	for _, part := range [...]rect{bare.legs[0].bounds().grown(annexReach).meet(tile), tile} {
		f.tile, f.region, f.legs = part, part, append(f.legs[:0], bare.legs...)
		if f.setStarts(bare.starts, bare.finish); f.placeUnits(k, k.bodies, false) == len(k.units) {
			return f.newStay(k)
		}
	}
	return nil
}
