package playback

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// crewQueue is how many orders may overtake one that is planned before them and needs the same resource. The limit
// keeps the work of a play in proportion to the orders.
const crewQueue = 50

// bond makes a phase begin no earlier than lag periods after another has.
type bond struct{ phase, lag int }

// way is the floor that an order sweeps as it leaves.
type way struct {
	cells    mask
	toDoor   bool
	closures []model.Closure
}

// Bind is [Trace] with all that ties the orders to each other, ready to be played.
func Bind(p *problem.Problem, plan *model.Plan) *Timetable {
	t := Trace(p, plan)
	tracks := make(map[string]int, len(t.Tracks))
	for order := range t.Tracks {
		tracks[t.Tracks[order].Stay.Planned.ID] = order
	}
	for _, passage := range model.Passages(p.Project, plan) {
		t.hasWays = true
		track, cells := &t.Tracks[tracks[passage.Order]], newMask(passage.Cells, 0)
		track.ways, track.box = append(track.ways, way{cells, passage.ToDoor, cells.closedBy(p.Floor, nil)}), around(track.box, cells.box)
	}
	for i := range t.phases {
		one := &t.phases[i]
		for _, c := range one.covers {
			if c.asFound {
				c.reach = c.fill
			}
			one.closures = c.reach.closedBy(p.Floor, one.closures)
		}
	}
	t.bindLinks(tracks)
	t.bindSequence(tracks)
	byBegin := make([]int, len(t.phases))
	for i := range byBegin {
		byBegin[i] = i
	}
	slices.SortStableFunc(byBegin, func(a, b int) int { // what leaves comes before what arrives
		return cmp.Or(t.phases[a].begin-t.phases[b].begin, len(t.phases[a].covers)-len(t.phases[b].covers))
	})
	t.bindCrews(byBegin)
	t.bindFloor(byBegin)
	return t
}

func (t *Timetable) stepPhase(track *Track, step int) int {
	return track.first + slices.IndexFunc(t.phases[track.first:], func(p phase) bool { return p.step == step })
}

// gate lets an order rest until another has started, if that is planned to start before it.
func (t *Timetable) gate(order, before int) {
	own, other := &t.Tracks[order], &t.Tracks[before]
	if other.Stay.Planned.Start() < own.Stay.Planned.Start() && !slices.Contains(other.opens, order) {
		own.gates, other.opens = own.gates+1, append(other.opens, order)
	}
}

func (t *Timetable) bindLinks(tracks map[string]int) {
	for order := range t.Tracks {
		for _, link := range t.Tracks[order].Before {
			before, planned := tracks[link.From.ID]
			if !planned {
				continue
			}
			index, from := t.stepPhase(&t.Tracks[order], link.Step), &t.Tracks[before]
			waits := &t.phases[index]
			if from.Hold {
				t.phases[from.gone].bonds, waits.collects = append(t.phases[from.gone].bonds, bond{phase: index}), append(waits.collects, before)
			}
			if !link.Waived {
				if waits.bonds = append(waits.bonds, bond{from.done, link.Gap}); link.Step == 0 {
					t.gate(order, before)
				}
			}
		}
	}
}

func (t *Timetable) bindSequence(tracks map[string]int) {
	turn := func(order int) int { return t.problem.Turn(t.Tracks[order].first, t.Tracks[order].done) }
	before, earlier := -1, -1 // earlier is the last whose turn is in an earlier period
	for _, o := range t.problem.Orders {
		order, planned := tracks[o.ID]
		if !planned || t.problem.Sequence == "" {
			continue
		}
		if own := &t.phases[turn(order)]; before < 0 || o.Started {
			earlier = -1
		} else if own.bonds = append(own.bonds, bond{phase: turn(before)}); t.phases[turn(before)].begin < own.begin {
			earlier = before
		}
		if before = order; earlier >= 0 && t.problem.Sequence == model.SequenceStart {
			t.gate(order, earlier)
		}
	}
}

func (t *Timetable) bindCrews(byBegin []int) {
	queues := make([][]int, len(t.problem.Resources))
	for _, index := range byBegin {
		order := t.phases[index].order
		track := &t.Tracks[order]
		for _, need := range track.AllNeeds {
			if index != track.first || need.Step < track.Begun {
				continue
			}
			step := &t.phases[t.stepPhase(track, need.Step)]
			if step.needs = append(step.needs, need); need.Step > 0 {
				continue
			}
			queue := append(queues[need.Resource.Index], order)
			if queues[need.Resource.Index] = queue; len(queue) > crewQueue {
				t.gate(order, queue[len(queue)-1-crewQueue])
			}
		}
	}
}

// keepsTurns reports whether orders on the floor keep their planned turn too. With links, one that jumps the queue
// can take the floor of an order that it later waits for.
func (t *Timetable) keepsTurns() bool { return t.problem.Uses(problem.Links) }

// bindFloor ties each order to those that are planned to use its cells just before it.
func (t *Timetable) bindFloor(byBegin []int) {
	var floor model.CellRect
	floor.W, floor.H = t.problem.Floor.Size()
	filledBy, reachedBy := make([]int32, floor.W*floor.H), make([]int32, floor.W*floor.H) // the order + 1
	stamp := func(cells *mask, users []int32, order int) {
		for cell := range cells.within(floor) {
			users[cell] = int32(order + 1)
		}
	}
	inTurn := t.keepsTurns()
	for _, index := range byBegin {
		one := &t.phases[index]
		track, seen := &t.Tracks[one.order], []int32{0, int32(one.order + 1)}
		follow := func(cells *mask, users []int32) {
			for cell := range cells.within(floor) {
				if user := users[cell]; !slices.Contains(seen, user) {
					seen = append(seen, user)
					if start := t.Tracks[user-1].first; index == track.first {
						t.gate(one.order, int(user-1))
					} else if t.phases[start].begin < one.begin {
						one.bonds = append(one.bonds, bond{phase: start})
					}
				}
			}
		}
		for i := 0; i < len(one.covers) && index < track.done; i++ {
			c := &one.covers[i]
			if index == track.first || inTurn {
				follow(&c.fill, reachedBy)
				follow(&c.reach, filledBy)
			}
			stamp(&c.fill, filledBy, one.order)
			stamp(&c.reach, reachedBy, one.order)
		}
		for i := 0; i < len(track.ways) && index == track.gone; i++ {
			stamp(&track.ways[i].cells, reachedBy, one.order)
		}
	}
}
