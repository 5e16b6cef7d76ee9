// Package playback plays an assembly plan with other durations. Each order is a chain of phases in which its cells
// stay the same, and moves along that chain as soon as the floor, its links, its crews and its way out allow. Places
// are kept, and nothing happens earlier than planned. Replanning and the simulation of delays both build on it.
package playback

import (
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// Timetable is a plan as chains of phases.
type Timetable struct {
	Tracks  []Track // by their planned start, so that a play walks through memory as it does through time
	problem *problem.Problem
	phases  []phase
	hasWays bool
}

// Track is one order of the plan.
type Track struct {
	*problem.Order
	Stay model.Stay
	// Its phases run from first to gone, the time after it has left. The phase done follows the last step: it is the
	// time in which the order is held, which may be none, or else gone.
	first, done, gone int
	box               model.CellRect // around all its cells and ways out
	ways              []way
	gates             int   // the orders that must have started before it can
	opens             []int // the orders that it is a gate of
}

type phase struct {
	order, step int
	begin       int  // as planned
	opensStep   bool // it begins when a step's work is over
	covers      []cover
	closures    []model.Closure // those that cover any of its cells
	bonds       []bond
	needs       []problem.Need
	collects    []int // the orders that are held for it
}

// Trace returns the cells of each open order of a plan over time. The plan may be out of date.
func Trace(p *problem.Problem, plan *model.Plan) *Timetable {
	t, known, stays := &Timetable{problem: p}, covers{}, p.Project.Stays(plan)
	slices.SortStableFunc(stays, func(a, b model.Stay) int { return a.Planned.Start() - b.Planned.Start() })
	for _, stay := range stays {
		if order := p.OrderOf(stay.Planned); order != nil {
			t.add(Track{Order: order, Stay: stay}, known)
		}
	}
	return t
}

func (t *Timetable) add(track Track, known covers) {
	stay, order := track.Stay, len(t.Tracks)
	planned, asFound := stay.Planned, track.Place.Set
	track.first = len(t.phases)
	for _, begin := range changesOf(planned) {
		step := planned.StepAt(begin)
		one := phase{order: order, step: step, begin: begin, opensStep: planned.StepStarts[step] == begin}
		asFound = asFound && track.AsFoundIn(step, stay.Placement(0, begin))
		for a := range track.Own.Areas {
			area := &track.Own.Areas[a]
			c := known.of(area, step, stay.Placement(a, begin))
			if c.asFound = asFound && (a == 0 || area.Attach.Set); c.fill.box.W > 0 {
				track.box = around(track.box, c.reach.box)
			}
			one.covers = append(one.covers, c)
		}
		t.phases = append(t.phases, one)
	}
	track.done = len(t.phases)
	if track.Hold {
		t.phases = append(t.phases, phase{order: order, step: track.Steps(), begin: planned.End + 1, opensStep: true, covers: t.phases[track.done-1].covers[:1]})
	}
	track.gone = len(t.phases)
	t.phases = append(t.phases, phase{order: order, step: track.Steps(), begin: stay.Leaves() + 1, opensStep: true})
	t.Tracks = append(t.Tracks, track)
}

// changesOf returns the periods in which a step begins or an area moves.
func changesOf(planned *model.PlannedOrder) []int {
	periods := slices.Clone(planned.StepStarts)
	for _, area := range planned.Areas {
		for _, at := range area.Placements {
			periods = append(periods, min(max(at.From, planned.Start()), planned.End))
		}
	}
	slices.Sort(periods)
	return slices.Compact(periods)
}

func (p *phase) clashes(other *phase) bool {
	for i := range p.covers {
		for j := range other.covers {
			if p.covers[i].clashes(&other.covers[j]) {
				return true
			}
		}
	}
	return false
}

// Takers returns the ids of the other orders that use floor which an order has in another timetable, at the same time.
func (t *Timetable) Takers(other *Timetable, order int) (ids []string) {
	track := &other.Tracks[order]
	takes := func(taker *Track) bool {
		for i := track.first; i < track.gone; i++ {
			for j := taker.first; j < taker.gone; j++ {
				from, to := max(other.phases[i].begin, t.phases[j].begin), min(other.phases[i+1].begin, t.phases[j+1].begin)
				if from < to && other.phases[i].clashes(&t.phases[j]) {
					return true
				}
			}
		}
		return false
	}
	for i := range t.Tracks {
		taker := &t.Tracks[i]
		if both := common(taker.box, track.box); both.W > 0 && both.H > 0 && taker.Stay.Planned.ID != track.Stay.Planned.ID && takes(taker) {
			ids = append(ids, taker.Stay.Planned.ID)
		}
	}
	return ids
}
