package outlook

import (
	"math"
	"slices"
)

// playback plays a timetable with other durations. Places are kept, nothing happens earlier than planned, and an order
// enters its next phase only when those cells are free. An order also does not start on cells that a product on the
// floor was planned to use first.
type playback struct {
	*timetable
	durations [][]int // per order and step
	material  []int   // per order: the first period in which it can start
	// turn, if set, ranks the phases: none begins before the lower-ranked ones that it conflicts with have ended.
	turn []int
	// past is the first period that can still be changed; phases planned before it begin as planned, come what may.
	past int

	begins    []int    // per phase: when it began
	waits     [][]wait // per order
	deadlocks int

	next     []int // per order: the phase it enters next
	stepDone []int // per order: the first period after the work of its present step
	states   []phaseState
	blockers [][]int       // per order that wants to go on: those that are in its way
	moving   []bool        // per order
	agenda   map[int][]int // period → the orders that become ready in it
	waiting  []int
}

// wait records that an order had to wait for another.
type wait struct {
	blocker  int
	deadlock bool
}

type phaseState uint8

const (
	ahead   phaseState = iota // its order has not started
	coming                    // its order stands on the floor in an earlier phase
	present                   // it holds its cells
	over
)

func newPlayback(t *timetable) *playback {
	orders := len(t.stays)
	p := &playback{
		timetable: t, material: make([]int, orders), begins: make([]int, len(t.phases)), waits: make([][]wait, orders),
		next: make([]int, orders), stepDone: make([]int, orders), agenda: map[int][]int{},
		states: make([]phaseState, len(t.phases)), blockers: make([][]int, orders), moving: make([]bool, orders),
	}
	for _, stay := range t.stays {
		p.durations = append(p.durations, slices.Clone(stay.Order.StepDurations(stay.Product)))
	}
	return p
}

// end returns an order's last period in the last play.
func (p *playback) end(order int) int { return p.begins[p.gone(order)] - 1 }

func (p *playback) play() {
	clear(p.states)
	p.deadlocks, p.waiting = 0, p.waiting[:0]
	for order := range p.stays {
		p.next[order], p.stepDone[order], p.waits[order] = p.first[order], 0, p.waits[order][:0]
		p.schedule(order, p.material[order])
	}
	for now := 0; len(p.agenda) > 0 || len(p.waiting) > 0; {
		if len(p.agenda) == 0 { // nothing will ever free the cells
			p.force(p.waiting[:1], now)
		}
		now = p.nextEvent(now)
		p.waiting = append(p.waiting, p.agenda[now]...)
		delete(p.agenda, now)
		p.passPeriod(now)
	}
}

func (p *playback) nextEvent(now int) int {
	if _, soon := p.agenda[now+1]; soon || len(p.agenda) == 0 {
		return now + 1
	}
	next := math.MaxInt
	for period := range p.agenda {
		next = min(next, period)
	}
	return next
}

// schedule notes when an order wants to enter its next phase, given that it cannot before from.
func (p *playback) schedule(order, from int) {
	target := &p.phases[p.next[order]]
	if from = max(from, target.begin); target.opensStep {
		from = max(from, p.stepDone[order])
	}
	p.agenda[from] = append(p.agenda[from], order)
}

func (p *playback) passPeriod(now int) {
	slices.SortFunc(p.waiting, func(a, b int) int { // the one that was planned first goes first
		if first, second := p.phases[p.next[a]].begin, p.phases[p.next[b]].begin; first != second {
			return first - second
		}
		return a - b
	})
	p.waiting = slices.DeleteFunc(p.waiting, func(order int) bool {
		if p.phases[p.next[order]].begin < p.past {
			p.enter(order, now)
			return true
		}
		return p.postponed(order, now)
	})
	for p.chooseMovers() {
		p.waiting = slices.DeleteFunc(p.waiting, func(order int) bool {
			moves := p.moving[order]
			if p.moving[order] = false; moves {
				p.enter(order, now)
			}
			return moves
		})
	}
	for _, order := range p.waiting {
		for _, blocker := range p.blockers[order] {
			p.noteWait(order, blocker)
		}
	}
	p.breakDeadlocks(now)
}

// postponed puts off an order whose next phase would run into a closure, until that ends.
func (p *playback) postponed(order, now int) bool {
	index := p.next[order]
	target := &p.phases[index]
	for _, closure := range target.closures {
		length := min(p.phases[index+1].begin-target.begin, p.durations[order][target.step])
		if closure.From < now+length && now <= closure.To {
			p.schedule(order, closure.To+1)
			return true
		}
	}
	return false
}

func (p *playback) noteWait(order, blocker int) *wait {
	i := slices.IndexFunc(p.waits[order], func(w wait) bool { return w.blocker == blocker })
	if i < 0 {
		i, p.waits[order] = len(p.waits[order]), append(p.waits[order], wait{blocker: blocker})
	}
	return &p.waits[order][i]
}

func (p *playback) enter(order, now int) {
	index := p.next[order]
	if index > p.first[order] {
		p.states[index-1] = over
	}
	for later := index + 1; index == p.first[order] && later <= p.gone(order); later++ {
		p.states[later] = coming
	}
	if p.states[index], p.begins[index] = present, now; index == p.gone(order) {
		return
	}
	if entered := &p.phases[index]; entered.opensStep {
		p.stepDone[order] = now + p.durations[order][entered.step]
	}
	p.next[order]++
	p.schedule(order, now+1)
}

// chooseMovers marks the waiting orders that can go on together, each into cells that another may be just leaving.
// It reports whether there are any.
func (p *playback) chooseMovers() bool {
	for _, order := range p.waiting {
		p.moving[order] = true
	}
	var rivals [][2]int
	for _, order := range p.waiting {
		rivals = p.lookAhead(order, rivals)
	}
	p.stopBlocked()
	for _, pair := range rivals {
		first, second := pair[0], pair[1]
		if !p.moving[first] || !p.moving[second] {
			continue
		}
		movers := slices.DeleteFunc(slices.Clone(p.waiting), func(order int) bool { return !p.moving[order] })
		p.moving[second] = false
		if p.stopBlocked(); !p.moving[first] { // the first needs the second to go on
			for _, order := range movers {
				p.moving[order] = order != first
			}
			p.stopBlocked()
		}
	}
	return slices.ContainsFunc(p.waiting, func(order int) bool { return p.moving[order] })
}

// lookAhead lists who is in an order's way, and appends a pair for each later order that wants the same cells now.
func (p *playback) lookAhead(order int, rivals [][2]int) [][2]int {
	index := p.next[order]
	starts, begin := index == p.first[order], p.phases[index].begin
	p.blockers[order] = p.blockers[order][:0]
	for _, conflict := range p.phases[index].conflicts {
		state := p.states[conflict]
		if state == over {
			continue
		}
		other := &p.phases[conflict]
		hasTurn := starts && state == coming && other.begin < begin || p.turn != nil && p.turn[conflict] < p.turn[index]
		if state == present || hasTurn {
			p.blockers[order] = append(p.blockers[order], other.order)
		}
		if state != present && hasTurn {
			p.moving[order] = false // however the other goes on now, it has not finished with the cells
		}
		if p.next[other.order] == int(conflict) && state != present && (begin < other.begin || begin == other.begin && order < other.order) {
			rivals = append(rivals, [2]int{order, other.order})
		}
	}
	return rivals
}

// stopBlocked unmarks every order that has one in its way which stays where it is.
func (p *playback) stopBlocked() {
	stays := func(order int) bool { return !p.moving[order] }
	for changed := true; changed; {
		changed = false
		for _, order := range p.waiting {
			if p.moving[order] && slices.ContainsFunc(p.blockers[order], stays) {
				p.moving[order], changed = false, true
			}
		}
	}
}
