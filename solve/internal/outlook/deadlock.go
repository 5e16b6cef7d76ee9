package outlook

import "slices"

// breakDeadlocks finds the rings of standing orders that wait for each other. Such a ring can only go on all at once,
// so it is stuck for good if two of its orders need the same cells next.
func (p *playback) breakDeadlocks(now int) {
	suspects := slices.DeleteFunc(slices.Clone(p.waiting), func(order int) bool { return p.next[order] == p.first[order] })
	for size := -1; size != len(suspects); {
		size = len(suspects)
		previous := slices.Clone(suspects)
		suspects = slices.DeleteFunc(suspects, func(order int) bool {
			return !slices.ContainsFunc(p.blockers[order], func(blocker int) bool { return slices.Contains(previous, blocker) })
		})
	}
	for len(suspects) > 1 {
		first := suspects[0]
		ring := slices.DeleteFunc(p.awaited(first, suspects), func(order int) bool {
			return !slices.Contains(p.awaited(order, suspects), first)
		})
		if p.stuck(ring) {
			p.force(ring, now)
		}
		suspects = slices.DeleteFunc(suspects, func(order int) bool { return slices.Contains(ring, order) })
	}
}

// awaited returns an order and all those among some for which it waits, directly or not.
func (p *playback) awaited(order int, among []int) []int {
	found := []int{order}
	for i := 0; i < len(found); i++ {
		for _, blocker := range p.blockers[found[i]] {
			if slices.Contains(among, blocker) && !slices.Contains(found, blocker) {
				found = append(found, blocker)
			}
		}
	}
	return found
}

func (p *playback) stuck(ring []int) bool {
	for i, order := range ring {
		if slices.ContainsFunc(ring[:i], func(other int) bool { return p.conflict(p.next[order], p.next[other]) }) {
			return true
		}
	}
	return false
}

// force counts a deadlock and lets its orders go on regardless, a period late, as if a crane had made room. That way
// the rest of the hall still gets its figures.
func (p *playback) force(ring []int, now int) {
	ring = slices.Clone(ring)
	p.deadlocks++
	p.waiting = slices.DeleteFunc(p.waiting, func(order int) bool { return slices.Contains(ring, order) })
	for _, order := range ring {
		for _, blocker := range p.blockers[order] {
			if len(ring) == 1 || slices.Contains(ring, blocker) {
				p.noteWait(order, blocker).deadlock = true
			}
		}
		p.enter(order, now+1)
	}
	if _, noted := p.agenda[now+1]; !noted {
		p.agenda[now+1] = nil // the cells that they leave may be wanted
	}
}
