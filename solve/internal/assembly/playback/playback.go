package playback

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Player plays one timetable, as often as it is asked to. Phases planned before today begin as planned, come what may.
type Player struct {
	*Timetable
	Runs       []Run // per track
	Deadlocked bool  // some order was stuck in the last play

	turn    []int // per phase: its rank among those that use the same cells
	inTurn  bool  // every phase keeps its turn, and not only an order's first
	begins  []int // per phase: when it began
	agenda  []call
	waiting []int // the orders that want to go on now, the one planned first in front
	tiles   tiles
	crews   []crew

	// What is learnt in one play serves the next. Comparing all pairs beforehand would take the square of the orders.
	met      [][]int32 // per order: those that it has been compared with
	clashing [][]clash // per phase: their phases that take any of its floor, in order
}

// Run is what one order is given for a play, and what became of it.
type Run struct {
	Durations []int
	Material  int // the first period in which it can start
	Waits     []Wait
	// Stuck says that it went on although a rule forbade it for good: in a deadlock, without its crew, or after it
	// stood on closed floor.
	Stuck bool

	next            int // the phase that it enters next
	ready           int // the period for which it was last put on the agenda
	stepDone        int // the first period after the work of its present step
	gates           int
	blockers        []blocker
	moving, suspect bool
}

// Wait records that an order had to wait for another.
type Wait struct {
	Blocker  int
	Deadlock bool
}

// call has an order try to go on in a period. With the order -1 it only makes those that wait look again.
type call struct{ period, order int }

// NewPlayer returns a player with the durations of the study.
func (t *Timetable) NewPlayer() *Player {
	p := &Player{
		Timetable: t, Runs: make([]Run, len(t.Tracks)), begins: make([]int, len(t.phases)), inTurn: t.keepsTurns(),
		tiles: newTiles(t), crews: make([]crew, len(t.problem.Resources)),
		met: make([][]int32, len(t.Tracks)), clashing: make([][]clash, len(t.phases)),
	}
	for order, track := range t.Tracks {
		for step := range track.Steps() {
			p.Runs[order].Durations = append(p.Runs[order].Durations, track.Duration(step))
		}
	}
	for _, one := range t.phases {
		p.turn = append(p.turn, one.begin)
	}
	return p
}

// KeepTurns makes all orders use shared cells in the turn that an earlier plan gave them.
func (p *Player) KeepTurns(earlier map[string]*model.PlannedOrder) {
	p.inTurn = true
	for i, one := range p.phases {
		now := p.Tracks[one.order].Stay.Planned
		if then := earlier[now.ID]; then != nil && one.step < min(len(then.StepStarts), len(now.StepStarts)) {
			p.turn[i] = min(then.StepEnd(one.step), then.StepStarts[one.step]+one.begin-now.StepStarts[one.step])
		} else if i == p.Tracks[one.order].done {
			p.turn[i] = p.turn[i-1]
		}
	}
}

// Play moves every order from its start until it has left.
func (p *Player) Play() {
	p.Deadlocked = false
	p.resetCrews()
	for order := range p.Runs {
		run, track := &p.Runs[order], &p.Tracks[order]
		*run = Run{Durations: run.Durations, Material: run.Material, Waits: run.Waits[:0], blockers: run.blockers[:0], next: track.first, gates: track.gates}
		if run.ready = max(run.Material, p.phases[track.first].begin); run.gates == 0 {
			p.agenda = append(p.agenda, call{run.ready, order})
		}
		if track.Started {
			p.arrive(order)
		}
	}
	slices.SortFunc(p.agenda, func(a, b call) int { return b.period - a.period })
	for now := 0; len(p.agenda) > 0 || len(p.waiting) > 0; {
		if len(p.agenda) == 0 { // nothing will ever free them
			p.force(p.waiting[:1], now)
		}
		now = p.agenda[len(p.agenda)-1].period
		p.passPeriod(now)
	}
}

// call puts an order on the agenda, whose next call is last.
func (p *Player) call(period, order int) {
	at, taken := slices.BinarySearchFunc(p.agenda, period, func(c call, period int) int { return period - c.period })
	if order >= 0 {
		p.Runs[order].ready = period
	} else if taken {
		return
	}
	p.agenda = slices.Insert(p.agenda, at, call{period, order})
}

func (p *Player) passPeriod(now int) {
	var left []int
	for {
		for last := len(p.agenda) - 1; last >= 0 && p.agenda[last].period == now; last-- {
			if order := p.agenda[last].order; order >= 0 {
				p.wait(order)
				p.arrive(order)
			}
			p.agenda = p.agenda[:last]
		}
		if !p.chooseMovers(now) {
			break
		}
		p.waiting = slices.DeleteFunc(p.waiting, func(order int) bool {
			moves := p.Runs[order].moving
			if moves && p.enter(order, now) {
				left = append(left, order)
			}
			return moves
		})
		if len(p.waiting) > 0 && p.hasWays {
			p.call(now+1, -1) // a way that is free from now on can be taken at the end of this period
		}
	}
	for _, order := range left {
		p.tiles.remove(order)
	}
	for _, order := range p.waiting {
		for _, b := range p.Runs[order].blockers {
			p.noteWait(order, b.order, false)
		}
	}
	p.breakDeadlocks(now)
}

func (p *Player) wait(order int) {
	begin := p.target(order).begin
	at, _ := slices.BinarySearchFunc(p.waiting, order, func(other, order int) int { return cmp.Or(p.target(other).begin-begin, other-order) })
	p.waiting = slices.Insert(p.waiting, at, order)
}

func (p *Player) target(order int) *phase { return &p.phases[p.Runs[order].next] }

func (p *Player) entered(phase int) bool { return phase < p.Runs[p.phases[phase].order].next }

// noteWait records a wait, unless the order is finished and merely held.
func (p *Player) noteWait(order, blocker int, deadlock bool) {
	run := &p.Runs[order]
	if run.next > p.Tracks[order].done && !deadlock {
		return
	}
	if i := slices.IndexFunc(run.Waits, func(w Wait) bool { return w.Blocker == blocker }); i < 0 {
		run.Waits = append(run.Waits, Wait{blocker, deadlock})
	} else if deadlock {
		run.Waits[i].Deadlock = true
	}
}

// enter moves an order into its next phase, and reports whether it has then left.
func (p *Player) enter(order, now int) (gone bool) {
	run, track := &p.Runs[order], &p.Tracks[order]
	index, entered := run.next, p.target(order)
	p.book(order, now, 1)
	p.begins[index], run.next, run.moving, run.blockers = now, index+1, false, run.blockers[:0]
	if index == track.first {
		for _, other := range track.opens {
			if p.Runs[other].gates--; p.Runs[other].gates == 0 {
				p.call(max(now, p.Runs[other].ready), other)
			}
		}
	} else if reopens(p.phases[index-1].closures, max(p.begins[index-1], p.problem.Today), now) > 0 {
		p.giveUp(order)
	}
	if index == track.gone {
		return true
	}
	if entered.opensStep && index < track.done {
		run.stepDone = now + run.Durations[entered.step]
	}
	p.call(p.follows(index, now, run.stepDone), order)
	return false
}

// follows returns the first period in which the next phase can follow one that began in a period.
func (p *Player) follows(index, began, stepDone int) int {
	next := &p.phases[index+1]
	if index == p.Tracks[next.order].done {
		return max(began, next.begin)
	} else if next.opensStep {
		return max(began+1, next.begin, stepDone)
	}
	return max(began+1, next.begin)
}

// End returns the last period of an order's work in the last play.
func (p *Player) End(order int) int { return p.begins[p.Tracks[order].done] - 1 }

// Left returns an order's last period on the floor in the last play.
func (p *Player) Left(order int) int { return p.begins[p.Tracks[order].gone] - 1 }

// Played returns an order with the times of the last play.
func (p *Player) Played(order int) *model.PlannedOrder {
	track := &p.Tracks[order]
	o, begins := track.Stay.Planned.Clone(), map[int]int{}
	for i := track.first; i < track.done; i++ {
		if begins[p.phases[i].begin] = p.begins[i]; p.phases[i].opensStep {
			o.StepStarts[p.phases[i].step] = p.begins[i]
		}
	}
	for _, area := range o.Areas {
		for i, at := range area.Placements {
			area.Placements[i].From = cmp.Or(begins[at.From], at.From)
		}
	}
	o.End = p.End(order)
	return &o
}
