package assembly

import "slices"

type neighbour struct {
	*order
	distance float64
}

// point is a place and a time.
type point struct{ x, y, period int }

// ruin lifts a few orders that stand close together, and some that might like their room.
func (w *worker) ruin() {
	w.lifted = w.lifted[:0]
	seed := w.pickSeed()
	if w.energy.sequenced && seed.listed >= 0 && w.random.IntN(2) == 0 {
		w.liftRun(seed)
		return
	}
	centre := w.pointOf(seed)
	w.liftNear(centre, tn.MinK+w.random.IntN(tn.MaxK-tn.MinK+1))
	if w.random.Float64() < tn.Second {
		w.liftNear(w.pointOf(w.members[w.random.IntN(len(w.members))]), 1+w.random.IntN(tn.K2))
	}
	first, last := centre.period, centre.period
	for _, l := range w.lifted {
		first, last = min(first, l.before.start()), max(last, l.before.end())
	}
	if w.stays[seed.index] == nil && !w.isLifted(seed) {
		w.take(seed)
	}
	w.liftClaimants(first, last)
	for i := range w.lifted {
		l := &w.lifted[i]
		l.from = max(l.earliest, first-l.length*tn.Back/10)
	}
}

func (w *worker) pickSeed() *order {
	return w.members[w.random.IntN(len(w.members))]
}

func (w *worker) take(o *order) {
	w.lifted = append(w.lifted, lifted{order: o, before: w.stays[o.index], from: o.earliest})
	w.lift(o.index)
}

func (w *worker) isLifted(o *order) bool {
	return slices.ContainsFunc(w.lifted, func(l lifted) bool { return l.order == o })
}

// pointOf returns a random point of an order's stay. For an order that is left out, or now and then for one that
// waits for room, it is a point where the order might be built instead.
func (w *worker) pointOf(o *order) point {
	area, first, last := w.region, o.earliest, max(o.earliest, min(o.deadline, w.quietFrom()))
	if s := w.stays[o.index]; s != nil {
		area, first, last = s.legs[0].bounds(), s.start(), s.end()
	}
	return point{area.x0 + w.random.IntN(area.x1-area.x0), area.y0 + w.random.IntN(area.y1-area.y0), first + w.random.IntN(last-first+1)}
}

// liftNear lifts the orders nearest to a point. How much time counts against space varies from step to step.
func (w *worker) liftNear(centre point, count int) {
	perPeriod := tn.TimeW * (0.2 + w.random.Float64()) * periodsPerOrder / w.energy.meanLength
	nearest, worst := w.nearest[:0], float64(never)
	for _, o := range w.members {
		s := w.stays[o.index]
		if s == nil {
			continue
		}
		one := &s.legs[0]
		distance := perPeriod * float64(max(0, one.from-centre.period, centre.period-s.end()))
		if distance >= worst {
			continue
		}
		gap := one.gapTo(centre)
		for i := 1; i < len(s.legs); i++ {
			gap = min(gap, s.legs[i].gapTo(centre)+tn.BufGap)
		}
		if distance += float64(gap); distance >= worst {
			continue
		}
		distance += tn.DistNoise * w.random.Float64()
		at := len(nearest)
		for at > 0 && nearest[at-1].distance > distance {
			at--
		}
		if nearest = slices.Insert(nearest, at, neighbour{o, distance}); len(nearest) >= count {
			nearest = nearest[:count]
			worst = nearest[count-1].distance
		}
	}
	for _, n := range nearest {
		w.take(n.order)
	}
	w.nearest = nearest
}

func (l *leg) gapTo(p point) int {
	return max(0, l.x-p.x, p.x-l.x-l.pose.width+1) + max(0, l.y-p.y, p.y-l.y-l.pose.height+1)
}

// liftClaimants lifts some orders from anywhere that would gain from the room freed between two periods.
func (w *worker) liftClaimants(first, last int) {
	e := w.energy
	wanted := w.random.IntN(tn.Claim + 1)
	for try := 0; wanted > 0 && try < tn.ClaimTries; try++ {
		o := w.members[w.random.IntN(len(w.members))]
		s, start := w.stays[o.index], max(o.earliest, first)
		if start+o.length/2 > last || s != nil && s.start() <= start || w.isLifted(o) {
			continue
		}
		if e.of(o, s)-e.ofTiming(o, start, start+o.length-1) > tn.ClaimGain*e.unit {
			w.take(o)
			wanted--
		}
	}
}

// liftRun lifts orders that follow each other in the sequence.
func (w *worker) liftRun(seed *order) {
	at, _ := slices.BinarySearchFunc(w.members, seed, func(a, b *order) int { return a.index - b.index })
	count := 1 + w.random.IntN(longestRun)
	at = max(0, at-w.random.IntN(count))
	for _, o := range w.members[at:min(len(w.members), at+count)] {
		w.take(o)
	}
}
