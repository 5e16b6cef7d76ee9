package search

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// worthTimetabling reports whether the times of orders depend on each other by more than the floor. One change then
// shifts many orders, which steps that lift a few cannot follow.
func (s *search) worthTimetabling() bool {
	if !timetableSupports.Supports(s.Rules) || s.options.Replan || !s.linked && !s.Uses(problem.Resources) && !s.Uses(problem.Earliness) {
		return false
	}
	unfit := func(o *order) bool { return o.Optional || (o.Started || o.Pin != nil) && s.best.stays[o.index] == nil }
	return !slices.ContainsFunc(s.orders, unfit) && slices.ContainsFunc(s.loose, func(o *order) bool { return !o.Started })
}

// timetable breeds timetables without places, and puts the best on the floor from time to time. It goes on for as
// long as the floor holds them, and reports whether that gave a better plan.
func (s *search) timetable(ctx context.Context) bool {
	n, before := newNetwork(s.energy, s.best.stays), s.best.score
	breeders, starts := make([]*breeder, len(s.workers)), make([]int, len(n.tasks))
	for i, t := range n.tasks {
		if starts[i] = t.first; s.best.stays[t.index] != nil {
			starts[i] = s.best.stays[t.index].start()
		}
	}
	for i, w := range s.workers {
		breeders[i] = newBreeder(n, w.random)
		breeders[i].adopt(starts)
	}
	placed, until, refusals := math.Inf(1), timetableShare, 0
	for round, more := 0, true; more; round++ {
		more = s.goesOn(ctx, until)
		job.Parallel(len(s.workers), func(i int) {
			for turn := s.newStint(ctx, s.workers[i], len(n.tasks), 1, 1); more && turn.goesOn(); s.workers[i].iterations++ {
				breeders[i].step()
			}
		})
		best := slices.MinFunc(breeders, func(a, b *breeder) int { return cmp.Compare(a.best.value, b.best.value) })
		// Finding places takes as long as some rounds, and far longer where it fails.
		pause := min(1, len(n.floors)) * roundsPerPlacing * (1 + refusals)
		if best.best.value >= placed || more && round < pause || ctx.Err() != nil {
			continue
		}
		w, starts := s.workers[0], best.withShortHolds()
		stuck, ok := w.placeTimetable(ctx, n, starts)
		if ok || w.followTimetable(ctx, n, starts, s.loose) {
			s.offer(w.stays)
		}
		if round, placed = 0, best.best.value; stuck != nil {
			n.tighten(stuck)
			job.Parallel(len(breeders), func(i int) { breeders[i].rejudge() })
			if placed, refusals = math.Inf(1), refusals+1; refusals > mostRefusals {
				until = refusedShare
			}
		}
	}
	return s.best.beats(before)
}

// followTimetable builds a plan that admits the orders in the order of a timetable for which the floor is too small.
func (w *worker) followTimetable(ctx context.Context, n *network, starts []int, loose []*order) bool {
	b := &builder{worker: w, hurried: func() bool { return false }, aims: make([]int, len(n.orders))}
	urgency := make([]float64, len(n.orders))
	for i, t := range n.tasks {
		if urgency[t.index] = float64(starts[i]); t.EarlyRate > 0 {
			b.aims[t.index] = starts[i]
		}
	}
	w.load(n.fixed)
	return b.build(ctx, n.queueBy(loose, urgency))
}

// withShortHolds returns the best timetable with the orders that are held for others as late as they can be.
func (b *breeder) withShortHolds() []int {
	copy(b.starts, b.best.starts)
	for i := range b.tasks {
		b.firm[i] = !b.tasks[i].likesLate()
	}
	if b.backwards() > b.best.value {
		return b.best.starts
	}
	return b.starts
}

// placeTimetable finds places for all orders at the given starts, the largest first. One that has no room evicts a
// few others. If that goes on too long, it returns the unit that was most often without room, if any was.
func (w *worker) placeTimetable(ctx context.Context, n *network, starts []int) (stuck *unit, ok bool) {
	times := slices.Clone(n.fixed)
	var queue []*order
	for i, t := range n.tasks {
		if starts[i] > t.last && t.last != t.Deadline-t.length+1 {
			return nil, false
		}
		times[t.index], queue = t.newStay(starts[i]), append(queue, t.order)
	}
	w.load(n.fixed)
	w.assign(w.whole(), slices.Clone(queue))
	if !w.holdFixed(times) {
		return nil, false
	}
	slices.SortStableFunc(queue, func(a, b *order) int { return b.volume - a.volume })
	misses := map[*unit]int{}
	for left := min(evictionsPerOrder*len(queue), mostEvictions) + leastEvictions; len(queue) > 0; queue = queue[1:] {
		o := queue[0]
		start, holdTo := times[o.index].start(), o.Leaves(0, o.neededIn(times))
		for w.lifted = w.lifted[:0]; w.stays[o.index] == nil; {
			w.setTiming(o, start, holdTo)
			if w.put(o.index, w.firstSection(o.kind, new(0), false)); w.stays[o.index] != nil {
				break
			}
			u := w.scarcestUnit(o.kind)
			if misses[u]++; stuck == nil || misses[u] > misses[stuck] {
				stuck = u
			}
			if left--; left < 0 || ctx.Err() != nil {
				return stuck, false
			}
			w.evictFor(u)
		}
		for _, l := range w.lifted {
			if !w.admits(l.before) || l.before.way != nil {
				queue = append(queue, l.order)
			} else {
				w.put(l.index, l.before)
			}
		}
	}
	return nil, true
}

// holdFixed holds the orders on the board for as long as a timetable needs them.
func (w *worker) holdFixed(times []*stay) bool {
	for _, o := range w.energy.orders {
		if w.stays[o.index] != nil && o.Hold {
			w.rehold(o, 0)
		}
	}
	return !slices.ContainsFunc(w.energy.orders, func(o *order) bool {
		return w.stays[o.index] != nil && o.Hold && (!w.rehold(o, o.Leaves(0, o.neededIn(times))) || !w.findWay(o))
	})
}

// scarcestUnit returns a unit that has no room in the timing or, if each has by itself, any.
func (w *worker) scarcestUnit(k *kind) *unit {
	w.forgetViews()
	for _, u := range slices.Backward(k.units) {
		if !w.hasRoom(u) {
			return u
		}
	}
	return k.units[w.random.IntN(len(k.units))]
}

// evictFor lifts what stands, in the unit's time, on a random spot at which the ground lets it stand.
func (w *worker) evictFor(u *unit) {
	p := u.poses[w.random.IntN(len(u.poses))]
	allowed := p.steps[u.coreStep].allowed
	word := w.random.IntN(len(allowed))
	for tries := 0; tries < len(allowed) && allowed[word] == 0; tries++ {
		if word = w.random.IntN(len(allowed)); tries >= len(allowed)/2 {
			word = max(0, slices.IndexFunc(allowed, func(v uint64) bool { return v != 0 }))
		}
	}
	spots := allowed[word]
	for range w.random.IntN(max(1, bits.OnesCount64(spots))) {
		spots &= spots - 1
	}
	wanted := leg{pose: p, x: word/w.height*w.stride + bits.TrailingZeros64(spots), y: word % w.height}
	from, to := w.span(u)
	for _, o := range w.members {
		inTheWay := func(one leg) bool { return one.from < to && from < one.to && one.bounds().gap(wanted.bounds()) < -1 }
		if s := w.stays[o.index]; s != nil && slices.ContainsFunc(s.legs, inTheWay) {
			w.take(o)
		}
	}
}
