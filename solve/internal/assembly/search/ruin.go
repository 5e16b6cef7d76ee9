package search

import "slices"

type neighbour struct {
	*order
	distance float64
}

// point is a place and a time.
type point struct{ x, y, period int }

// ruin lifts a few orders that stand close together, and some that might like their room.
func (w *worker) ruin() {
	w.lifted, w.region = w.lifted[:0], w.tile
	seed := w.pickSeed()
	if w.energy.sequenced && seed.Listed >= 0 && w.random.IntN(2) == 0 {
		w.liftRun(seed)
		w.liftRelatives()
		return
	}
	centre := w.pointOf(seed)
	if w.bold = len(w.energy.orders) <= mostSoloOrders && w.energy.front == nil && w.random.Float64() < boldShare; w.bold {
		w.liftBoldly(seed, centre)
		w.liftRelatives()
		return
	}
	w.liftNear(centre, 1+w.random.IntN(mostLifted))
	first, last := centre.period, centre.period
	for _, l := range w.lifted {
		first, last = min(first, l.before.start()), max(last, l.before.end())
	}
	if w.stays[seed.index] == nil && !w.isLifted(seed) {
		w.take(seed)
	}
	w.liftClaimants(first, last)
	w.liftRelatives()
	for i := range w.lifted {
		l := &w.lifted[i]
		l.from = max(l.Earliest, first-int(lookBack*float64(l.Length)))
		if len(l.After) > 0 { // it may have to make way for those that wait for it
			l.from = max(l.Earliest, l.from-l.Length-w.random.IntN(2*l.Length))
		}
		if l.before == nil && !l.Optional && w.energy.front == nil {
			l.from = l.Earliest
		}
		if f := w.energy.front; f != nil {
			l.from = max(l.from, f.oldest)
		}
	}
	w.focusOn(centre)
}

// liftBoldly lifts a larger part of a small study, which runs out of small changes, and lets it go anywhere.
func (w *worker) liftBoldly(seed *order, centre point) {
	w.liftNear(centre, 1+w.random.IntN(mostLiftedBoldly))
	for range 1 + w.random.IntN(mostLiftedElsewhere) {
		if !w.isLifted(seed) {
			w.take(seed)
		}
		seed = w.members[w.random.IntN(len(w.members))]
	}
}

// focusOn mostly narrows the region to the surroundings of the lifted orders: a tight plan has little room elsewhere.
func (w *worker) focusOn(centre point) {
	if w.random.Float64() >= focusShare {
		return
	}
	focus := rect{centre.x, centre.y, centre.x + 1, centre.y + 1}
	for _, l := range w.lifted {
		if l.before != nil && len(l.before.legs) > 0 {
			focus = focus.join(l.before.legs[0].bounds())
		}
	}
	w.region = focus.grown(focusMargin).meet(w.tile)
}

// pickSeed returns a random order, and prefers one that is on the board, and often one that costs something.
func (w *worker) pickSeed() *order {
	seed := w.members[w.random.IntN(len(w.members))]
	for try := 0; try < seedTries && w.stays[seed.index] == nil; try++ {
		seed = w.members[w.random.IntN(len(w.members))]
	}
	if w.random.Float64() < costlySeedShare {
		for try := 0; try < costlySeedTries && !w.isCostly(seed); try++ {
			seed = w.members[w.random.IntN(len(w.members))]
		}
	}
	for try := 0; w.energy.tidying && try < untidySeedTries && !seed.untidy(w.stays[seed.index]); try++ {
		seed = w.members[w.random.IntN(len(w.members))]
	}
	return seed
}

// isCostly reports whether an order is on the board and costs more than it would with the floor to itself.
func (w *worker) isCostly(o *order) bool {
	s := w.stays[o.index]
	return s != nil && (s.end() > min(o.Deadline, w.energy.target) || w.energy.Cost(o.Order, s.start(), s.end()) > w.energy.LoneCost(o.Order))
}

func (o *order) untidy(s *stay) bool {
	return s != nil && (s.moves() > 0 || o.waiting(s) > 0 || o.home != nil && !o.home.sameAs(s))
}

func (w *worker) take(o *order) {
	w.lifted = append(w.lifted, lifted{order: o, before: w.stays[o.index], from: o.Earliest})
	w.lift(o.index)
}

func (w *worker) isLifted(o *order) bool {
	return slices.ContainsFunc(w.lifted, func(l lifted) bool { return l.order == o })
}

// pointOf returns a random point of an order's stay, or where it might be built if it has none.
func (w *worker) pointOf(o *order) point {
	area, first, last := w.region, o.Earliest, max(o.Earliest, min(o.Deadline, w.quietFrom()))
	if f := w.energy.front; f != nil {
		first, last = f.period, f.period+o.Length/2
	}
	if s := w.stays[o.index]; s != nil {
		first, last = s.start(), s.leaves()
		if s.kind.bodies > 1 {
			one := &s.legs[w.random.IntN(s.lastBody()+1)]
			area, first, last = one.bounds(), one.from, one.to-1
		} else if len(s.legs) > 0 {
			area = s.legs[0].bounds()
		}
	} else if o.kind.underway != nil {
		area, last = new(w.foundPlace(o.kind.units[0])).bounds(), o.FirstEnd+o.Length
	}
	return point{area.x0 + w.random.IntN(area.x1-area.x0), area.y0 + w.random.IntN(area.y1-area.y0), first + w.random.IntN(last-first+1)}
}

// liftNear lifts the orders nearest to a point. How much time counts against space varies from step to step.
func (w *worker) liftNear(centre point, count int) {
	weight := w.random.Float64()
	perPeriod := cellsPerGrain * (0.05 + weight*weight) * periodsPerOrder / w.energy.meanLength
	byCrew := len(w.crews.guards) > 0 && w.random.Float64() < crewShare // orders anywhere compete for resources
	nearest, worst := w.nearest[:0], float64(never)
	for _, o := range w.members {
		s := w.stays[o.index]
		if s == nil {
			continue
		}
		distance := perPeriod * float64(max(0, s.start()-centre.period, centre.period-s.leaves()))
		if distance >= worst {
			continue
		}
		gap := 0
		if len(s.legs) > 0 && (!byCrew || len(o.demands) == 0) {
			gap = s.gapTo(centre, !w.loose)
		}
		if distance += float64(gap); distance >= worst {
			continue
		}
		distance += distanceNoise * w.random.Float64()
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

func (s *stay) gapTo(p point, annexesToo bool) int {
	gap := s.legs[0].gapTo(p)
	if !annexesToo && s.legs[0].to >= s.finish {
		return gap
	}
	for i := 1; i < len(s.legs) && (annexesToo || s.legs[i].pose.unit.body()); i++ {
		gap = min(gap, s.legs[i].gapTo(p)+1)
	}
	return gap
}

func (l *leg) gapTo(p point) int {
	return max(0, l.x-p.x, p.x-l.x-l.pose.width+1) + max(0, l.y-p.y, p.y-l.y-l.pose.height+1)
}

// liftClaimants lifts some orders from anywhere that would gain from the room freed between two periods.
func (w *worker) liftClaimants(first, last int) {
	e := w.energy
	wanted := w.random.IntN(mostClaimants + 1)
	for try := 0; wanted > 0 && try < claimantTries; try++ {
		o := w.members[w.random.IntN(len(w.members))]
		s, start := w.stays[o.index], max(o.Earliest, first)
		if s != nil && e.front != nil {
			continue
		}
		if start+o.Length/2 > last || s != nil && s.start() <= start || w.isLifted(o) {
			continue
		}
		if e.of(o, s)-e.ofTiming(o, start, start+o.Length-1) > leastClaim*e.unit {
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
