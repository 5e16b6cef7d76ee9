package playback

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// blocker is an order in the way of another. Unless it is firm, the two can go on in the same period.
type blocker struct {
	order int
	firm  bool
	until int // for one that takes its floor: the phase with which it gives that up; else 0
}

// chooseMovers marks the waiting orders that can go on together, each into cells that another may be just leaving.
// It reports whether there are any.
func (p *Player) chooseMovers(now int) bool {
	past := false
	for _, order := range p.waiting {
		run := &p.Runs[order]
		run.moving = p.target(order).begin < p.problem.Today && run.next <= p.Tracks[order].done
		past = past || run.moving
	}
	if past {
		return true
	}
	p.waiting = slices.DeleteFunc(p.waiting, func(order int) bool {
		later := p.notBefore(order, now)
		if p.Runs[order].moving = later <= now; later > now {
			p.call(later, order)
		}
		return later > now
	})
	var rivals [][2]int
	for _, order := range p.waiting {
		if !p.stillBlocked(order, now) && p.lookAtBonds(order, now) {
			rivals = p.lookAtFloor(order, rivals)
			p.lookAtWays(order, now)
		}
	}
	p.stopBlocked()
	for _, pair := range rivals {
		p.giveWay(pair[0], pair[1])
	}
	p.shareCrews(now)
	return slices.ContainsFunc(p.waiting, func(order int) bool { return p.Runs[order].moving })
}

// notBefore returns a later period if the calendar keeps an order from going on now: by a closure or by its crews.
func (p *Player) notBefore(order, now int) int {
	run, track, later := &p.Runs[order], &p.Tracks[order], now
	last := run.next // an order that can still keep off the floor looks at its whole stay
	if run.next == track.first {
		last = track.gone - 1
	}
	for i := run.next; i <= last && run.next < track.done; i++ {
		if closures := p.phases[i].closures; len(closures) > 0 {
			from := p.foresee(i, now)
			later = max(later, now+reopens(closures, from, p.foresee(i+1, now))-from)
		}
	}
	p.eachLeaver(order, now, func(leaver *Track) {
		for i := range leaver.ways {
			later = max(later, reopens(leaver.ways[i].closures, now-1, now)+1)
		}
	})
	return p.crewsFree(order, later)
}

// reopens returns the first period after the closures that fall between two periods, the second excluded; or 0.
func reopens(closures []model.Closure, from, to int) (period int) {
	for _, closure := range closures {
		if max(from, closure.From) < min(to, closure.To+1) {
			period = max(period, closure.To+1)
		}
	}
	return period
}

// foresee returns when a phase that is still ahead will begin, if nothing holds its order up from now on.
func (p *Player) foresee(index, now int) int {
	order := p.phases[index].order
	run := &p.Runs[order]
	begin, stepDone := max(now, run.ready), run.stepDone
	for i := run.next; i < index; i++ {
		if p.phases[i].opensStep && i < p.Tracks[order].done {
			stepDone = begin + run.Durations[p.phases[i].step]
		}
		begin = p.follows(i, begin, stepDone)
	}
	return begin
}

func (p *Player) block(order, by int, firm bool) {
	run := &p.Runs[order]
	run.blockers, run.moving = append(run.blockers, blocker{order: by, firm: firm}), run.moving && !firm
}

// stillBlocked spares a fresh look while an order that was in the way is at work there. It forgets all other blockers.
func (p *Player) stillBlocked(order, now int) bool {
	run := &p.Runs[order]
	for _, b := range run.blockers {
		if other := &p.Runs[b.order]; b.until > 0 && other.next <= b.until && other.ready > now {
			run.blockers, run.moving = append(run.blockers[:0], b), false
			return true
		}
	}
	run.blockers = run.blockers[:0]
	return false
}

// lookAtBonds lists those that an order's links and turn make it wait for, and reports whether it may still go on.
func (p *Player) lookAtBonds(order, now int) bool {
	for _, b := range p.target(order).bonds {
		other := p.phases[b.phase].order
		switch {
		case p.entered(b.phase):
			if met := p.begins[b.phase] + b.lag; met > now {
				p.block(order, other, true)
				p.call(met, -1)
			}
		case b.lag >= 0:
			p.block(order, other, b.lag > 0 || p.Runs[other].next != b.phase)
		default: // an overlap rests on a forecast
			if met := p.foresee(b.phase, now) + b.lag; met > now {
				if p.block(order, other, true); p.Runs[other].ready > now {
					p.call(met, -1)
				}
			}
		}
	}
	return p.Runs[order].moving
}

// lookAtFloor lists who is in an order's way, and appends a pair for each later order that wants the same cells now.
func (p *Player) lookAtFloor(order int, rivals [][2]int) [][2]int {
	index, target := p.Runs[order].next, p.target(order)
	inTurn := p.inTurn || index == p.Tracks[order].first
	working := index < p.Tracks[order].done
	for _, c := range p.clashing[index] {
		i, other := int(c.phase), int(c.order)
		if !p.tiles.added[other] || i < p.Runs[other].next-1 {
			continue
		}
		run := &p.Runs[other]
		if present := i < run.next; working && (present || inTurn && p.turn[i] < p.turn[index]) {
			p.block(order, other, !present && i < p.Tracks[other].done)
			p.Runs[order].blockers[len(p.Runs[order].blockers)-1].until = i + 1
		}
		if i == run.next && run.moving && cmp.Or(target.begin-p.phases[i].begin, order-other) < 0 {
			rivals = append(rivals, [2]int{order, other})
		}
	}
	if !p.hasWays || !working {
		return rivals
	}
	for _, other := range p.tiles.near(order) {
		if next, track := p.Runs[other].next, &p.Tracks[other]; next <= track.gone && p.phases[track.gone].begin <= target.begin && p.standsInWay(index, track) {
			p.block(order, other, next != track.gone)
		}
	}
	return rivals
}

func (p *Player) standsInWay(index int, leaver *Track) bool {
	one, asFound := &p.phases[index], p.phases[leaver.done-1].covers[0].asFound
	for w := range leaver.ways {
		way := &leaver.ways[w]
		for i := range one.covers {
			if c := &one.covers[i]; (!asFound || !c.asFound) && way.cells.meets(&c.fill) &&
				(!way.toDoor || !p.problem.LiftsOver(leaver.Shape, p.Tracks[one.order].Shape)) {
				return true
			}
		}
	}
	return false
}

// eachLeaver visits the orders that leave the floor if an order goes on: itself, or those that were held for it.
func (p *Player) eachLeaver(order, now int, visit func(*Track)) {
	if !p.hasWays {
		return
	}
	index := p.Runs[order].next
	released := func(gone *phase) bool {
		return !slices.ContainsFunc(gone.bonds, func(b bond) bool { return b.phase != index && !p.entered(b.phase) })
	}
	if track := &p.Tracks[order]; index == track.gone || index == track.done && released(&p.phases[track.gone]) && p.phases[track.gone].begin <= now {
		visit(track)
	}
	for _, held := range p.phases[index].collects {
		track, next := &p.Tracks[held], p.Runs[held].next
		if gone := &p.phases[track.gone]; next == track.gone && released(gone) || next >= track.done && next <= track.gone && gone.begin == p.phases[index].begin {
			visit(track)
		}
	}
}

// lookAtWays lists those that stood on a way out in the period before, at the end of which it is taken.
func (p *Player) lookAtWays(order, now int) {
	p.eachLeaver(order, now, func(leaver *Track) {
		for _, other := range p.tiles.near(p.phases[leaver.first].order) {
			index := p.Runs[other].next - 1
			for index >= p.Tracks[other].first && p.begins[index] >= now {
				index--
			}
			if index >= p.Tracks[other].first && other != order && p.standsInWay(index, leaver) {
				p.block(order, other, true)
			}
		}
	})
}

// giveWay stops one of two orders that cannot both go on: the second, unless the first needs it to.
func (p *Player) giveWay(first, second int) {
	if !p.Runs[first].moving || !p.Runs[second].moving {
		return
	}
	movers := slices.DeleteFunc(slices.Clone(p.waiting), func(order int) bool { return !p.Runs[order].moving })
	p.Runs[second].moving = false
	if p.stopBlocked(); !p.Runs[first].moving {
		for _, order := range movers {
			p.Runs[order].moving = order != first
		}
		p.stopBlocked()
	}
}

// stopBlocked unmarks every order that has one in its way which stays where it is.
func (p *Player) stopBlocked() {
	stays := func(b blocker) bool { return !p.Runs[b.order].moving }
	for changed := true; changed; {
		changed = false
		for _, order := range p.waiting {
			if run := &p.Runs[order]; run.moving && slices.ContainsFunc(run.blockers, stays) {
				run.moving, changed = false, true
			}
		}
	}
}
