package mip

import (
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
	"github.com/hallplan/hallplan/solve/internal/mip"
)

// tally is a solution from which orders are taken one by one.
type tally []float64

func (t tally) has(v mip.Var) bool { return t[v] > 0.5 }

// takeFirst uses up one unit of the first variable that has any, and returns its position, or -1.
func (t tally) takeFirst(list []mip.Var) int {
	i := slices.IndexFunc(list, t.has)
	if i >= 0 {
		t[list[i]]--
	}
	return i
}

// Decode splits the counts of a solution into single orders, first in, first out.
func (f *Formulation) Decode(solution []float64) model.Plan {
	values := tally(solution)
	var tracks []classes.Track
	for _, g := range f.groups {
		lead := slices.IndexFunc(g.layers, func(l *poses.Layer) bool { return !l.Movable })
		flows := []flow{g.timing}
		if lead >= 0 {
			flows = g.fixed[lead]
		}
		for pose, w := range flows {
			for delay := values.takeFirst(w.begins[0]); delay >= 0; delay = values.takeFirst(w.begins[0]) {
				t := g.takeTimes(values, w, delay)
				for a, l := range g.layers {
					switch {
					case l.Movable:
						g.takeMoves(values, &t, a)
					case a == lead:
						t.Place(a, t.Start(), l.Poses[pose].At)
					default:
						own := slices.IndexFunc(g.fixed[a], func(w flow) bool { return values.has(w.begins[0][delay]) })
						values[g.fixed[a][own].begins[0][delay]]--
						t.Place(a, t.Start(), l.Poses[own].At)
					}
				}
				tracks = append(tracks, t)
			}
		}
	}
	return f.PlanOf(tracks)
}

func (g *group) takeTimes(values tally, w flow, delay int) classes.Track {
	t := classes.NewTrack(g.class)
	steps := g.class.Kind.Steps()
	for step := range steps {
		t.StepStarts = append(t.StepStarts, g.firstPeriod(step)+delay)
		if w.waiting != nil {
			delay = values.takeFirst(w.begins[step+1])
		}
	}
	t.End = g.firstPeriod(steps) + delay - 1
	return t
}

// takeMoves gives a movable area a pose in each period: the one it has, as long as the solution holds that.
func (g *group) takeMoves(values tally, t *classes.Track, area int) {
	pose := 0
	for period := t.Start(); period <= t.End; period++ {
		step := t.StepAt(period)
		poses := g.moving[area][step][period-g.firstPeriod(step)]
		chosen := func() bool { v, suits := poses[pose]; return suits && values.has(v) }
		if !chosen() {
			for pose = 0; pose < len(g.layers[area].Poses) && !chosen(); {
				pose++
			}
		}
		values[poses[pose]]--
		t.Place(area, period, g.layers[area].Poses[pose].At)
	}
}
