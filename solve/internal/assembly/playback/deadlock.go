package playback

import "slices"

// breakDeadlocks finds the rings of orders that wait for each other. Such a ring can only go on all at once, so it is
// stuck for good if one of its orders must go first, or two need the same cells next.
func (p *Player) breakDeadlocks(now int) {
	suspect := func(b blocker) bool { return p.Runs[b.order].suspect }
	suspects := slices.Clone(p.waiting)
	for _, order := range suspects {
		p.Runs[order].suspect = true
	}
	for size := -1; size != len(suspects); {
		size = len(suspects)
		suspects = slices.DeleteFunc(suspects, func(order int) bool {
			p.Runs[order].suspect = slices.ContainsFunc(p.Runs[order].blockers, suspect)
			return !p.Runs[order].suspect
		})
	}
	for _, first := range suspects {
		ring := slices.DeleteFunc(p.awaited(first), func(order int) bool { return !slices.Contains(p.awaited(order), first) })
		for _, order := range ring {
			p.Runs[order].suspect = false
		}
		if p.stuck(ring) {
			p.force(ring, now)
		}
	}
}

// awaited returns a suspect and all other suspects for which it waits, directly or not.
func (p *Player) awaited(order int) (found []int) {
	if p.Runs[order].suspect {
		found = append(found, order)
	}
	for i := 0; i < len(found); i++ {
		for _, b := range p.Runs[found[i]].blockers {
			if p.Runs[b.order].suspect && !slices.Contains(found, b.order) {
				found = append(found, b.order)
			}
		}
	}
	return found
}

func (p *Player) stuck(ring []int) bool {
	for i, order := range ring {
		if slices.ContainsFunc(ring[:i], func(other int) bool { return p.target(order).clashes(p.target(other)) }) ||
			slices.ContainsFunc(p.Runs[order].blockers, func(b blocker) bool { return b.firm && slices.Contains(ring, b.order) }) {
			return true
		}
	}
	return false
}

// force lets the orders of a deadlock go on regardless, a period late, as if a crane had made room. That way the rest
// of the hall still gets its figures.
func (p *Player) force(ring []int, now int) {
	ring = slices.Clone(ring)
	p.waiting = slices.DeleteFunc(p.waiting, func(order int) bool { return slices.Contains(ring, order) })
	for _, order := range ring {
		for _, b := range p.Runs[order].blockers {
			if len(ring) == 1 || slices.Contains(ring, b.order) {
				p.noteWait(order, b.order, true)
			}
		}
		if p.giveUp(order); p.enter(order, now+1) {
			p.tiles.remove(order)
		}
	}
	p.call(now+1, -1) // the cells that they leave may be wanted
}

func (p *Player) giveUp(order int) { p.Runs[order].Stuck, p.Deadlocked = true, true }
