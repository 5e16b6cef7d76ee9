package periods

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/anneal"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// perturb makes one change to the trial, which may leave overlaps for settling to clear. It returns false if the
// change does not apply.
func (w *walker) perturb(rng *rand.Rand) bool {
	d := rng.IntN(w.count)
	during := w.pickSpan(rng, d)
	if net := w.trial.networks[during.first]; net != nil && len(net.aisles) <= mostRerouted && rng.Float64() < rerouteShare {
		return w.reroute(rng, d, during.first)
	}
	switch kind := rng.IntN(90); {
	case kind < 25:
		w.relocate(rng, d, during)
	case kind < 45:
		return w.exchange(rng, d, rng.IntN(w.count), during)
	case kind < 55:
		w.drop(rng, d, during, w.reshaped(rng, d, w.trial.stands[d][during.first].Rect))
	case kind < 68:
		return w.prolong(rng, d, during)
	case kind < 72:
		return w.adopt(d, during, anneal.Pick(rng, w.entries).stands)
	case kind < 80 && (w.Uses(problem.PlacedPorts) || w.Metric != model.Rectilinear && w.Metric != ""):
		return w.nudge(rng, d, during)
	default:
		w.put(d, during, new(*w.trial.stands[d][during.first]))
		w.loosen(d, during.first)
	}
	return true
}

// pickSpan favours the runs of periods that add no move: a department's whole stay, or all periods.
func (w *walker) pickSpan(rng *rand.Rand, d int) span {
	a, b := 1+rng.IntN(w.all.last), 1+rng.IntN(w.all.last)
	switch stay := w.trial.stay(d, a); rng.IntN(8) {
	case 0:
		return w.all
	case 1:
		return span{min(a, b), max(a, b)}
	case 2:
		return span{stay.first, a}
	case 3:
		return span{a, stay.last}
	case 4:
		return span{a, a}
	default:
		return stay
	}
}

// place puts a department on a rectangle, in any rotation that covers it.
func (w *walker) place(rng *rand.Rand, d int, during span, rect model.Rect) {
	rect, rotation := w.Departments[d].Fixed.Or(rect), 0
	if w.Departments[d].HasFixedPorts() {
		rotation = anneal.Pick(rng, w.Departments[d].Rotations(rect))
	}
	at := w.Departments[d].StandOn(rect, rotation)
	w.porter.placePorts(w.trial, d, at, during)
	w.put(d, during, at)
}

// drop places a department roughly, to be settled.
func (w *walker) drop(rng *rand.Rand, d int, during span, rect model.Rect) {
	w.place(rng, d, during, rect)
	w.loosen(d, during.first)
}

// shaped returns the allowed shape that is nearest to a width, around a centre.
func (w *walker) shaped(d int, width float64, centre model.Point) model.Rect {
	width = w.Departments[d].NearestWidth(width)
	height := w.Departments[d].Area / width
	return model.Rect{X: centre.X - width/2, Y: centre.Y - height/2, W: width, H: height}
}

// reshaped turns a rectangle or, if it is flexible, stretches it by a step of any scale.
func (w *walker) reshaped(rng *rand.Rand, d int, rect model.Rect) model.Rect {
	if w.Departments[d].Rigid() || rng.IntN(4) == 0 {
		return w.shaped(d, rect.H, rect.Centre())
	}
	return w.shaped(d, rect.W*math.Exp(rng.NormFloat64()*math.Exp(-3*rng.Float64())), rect.Centre())
}

// relocate drops a department beside an end that it exchanges material with, or beside any.
func (w *walker) relocate(rng *rand.Rand, d int, during span) {
	other, rect := rng.IntN(len(w.links)), w.trial.stands[d][during.first].Rect
	if len(w.links[d]) > 0 && rng.IntN(4) > 0 {
		other = anneal.Pick(rng, w.links[d]).other
	}
	if rng.IntN(2) == 0 {
		rect = w.reshaped(rng, d, rect)
	}
	beside := geom.Beside(w.trial.stands[other][during.first].Rect, rect.W, rect.H, 0)
	corners := anneal.Pick(rng, beside[:])
	rect.X, rect.Y = corners.X+corners.W*rng.Float64(), corners.Y+corners.H*rng.Float64()
	w.drop(rng, d, during, rect)
}

// exchange gives two departments each other's centre, and often each other's width or height.
func (w *walker) exchange(rng *rand.Rand, a, b int, during span) bool {
	if a == b {
		return false
	}
	rects := [2]model.Rect{w.trial.stands[a][during.first].Rect, w.trial.stands[b][during.first].Rect}
	fit := rng.IntN(3)
	for i, d := range [2]int{a, b} {
		own, other := rects[i], rects[1-i]
		width := [3]float64{own.W, other.W, geom.Area(own) / other.H}[fit]
		w.drop(rng, d, during, w.shaped(d, width, other.Centre()))
	}
	return true
}

// prolong saves a move: a department stands during a span as it does just before or after it.
func (w *walker) prolong(rng *rand.Rand, d int, during span) bool {
	source := during.first - 1
	if during.last < w.all.last && (w.trial.stands[d][source] == nil || rng.IntN(2) == 0) {
		source = during.last + 1
	}
	if w.trial.stands[d][source] == nil || w.trial.stands[d][source] == w.trial.stands[d][during.first] {
		return false
	}
	if source == 0 || rng.IntN(2) == 0 {
		return w.adopt(d, during, w.trial.entry(w.count, source).stands)
	}
	w.put(d, during, w.trial.stands[d][source])
	w.loosen(d, source)
	return true
}

// adopt takes a department's stand from another valid layout, and with it the stands of all that are in the way.
// Nothing needs to give way, so this works on a full floor too.
func (w *walker) adopt(d int, during span, from []*stand) bool {
	carried := []int{d}
	for i := 0; i < len(carried); i++ {
		d, at := carried[i], from[carried[i]]
		if at == nil || len(carried) > mostCarried || !w.Departments[d].TurnedRightly(at) {
			return false
		}
		if at == w.homes[d] {
			at = w.porter.atHome(w.trial, d, during)
		}
		w.put(d, during, at)
		for other := range w.count {
			for there := range w.trial.stays(other, during) {
				if w.Clash(d, at.Rect, other, there.Rect) && !slices.Contains(carried, other) {
					carried = append(carried, other)
				}
			}
		}
	}
	return true
}

// nudge shifts a port or a department a little. It finds what settling cannot see: which side a port is best on,
// and gains in a metric that is not rectilinear.
func (w *walker) nudge(rng *rand.Rand, d int, during span) bool {
	at, port := *w.trial.stands[d][during.first], rng.IntN(2)
	scale := math.Sqrt(geom.Area(at.Rect)) * math.Exp(-4*rng.Float64())
	step := model.Point{X: scale * rng.NormFloat64(), Y: scale * rng.NormFloat64()}
	if regions := w.porter.allowed(at.Rect, w.trial.networks[during.first]); w.Departments[d].Ports[port].Placed && len(regions) > 0 {
		at.Ports[port] = geom.Nearest(anneal.Pick(rng, regions), model.Point{X: at.Ports[port].X + step.X, Y: at.Ports[port].Y + step.Y})
		w.put(d, during, &at)
		if rng.IntN(2) == 0 {
			w.loosen(d, during.first)
		}
		return true
	}
	if rng.IntN(2) == 0 {
		at.Rect.X += step.X
	} else {
		at.Rect.Y += step.Y
	}
	w.place(rng, d, during, at.Rect)
	return true
}
