package polish

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// inertia is the cost of moving a side, as a share of the mean flow. It keeps in place what gains nothing by moving,
// and being random it keeps the simplex method from stalling on ties.
const inertia = 1e-6

func (r *round) addObjective() {
	s := r.study
	unit := r.side
	switch {
	case s.Envelope:
		r.addEnvelope()
	case s.Metric == model.AlongAisles:
		r.addWays()
	default:
		for _, f := range s.Flows {
			r.addFlow(r.ends[f.From], r.ends[f.To], f.Weight)
		}
	}
	if !s.Envelope && len(s.Flows) > 0 {
		unit = 0
		for _, f := range s.Flows {
			unit += f.Weight / float64(len(s.Flows))
		}
	}
	for _, boxes := range [2][]box{r.ends, r.lanes} {
		for _, b := range boxes {
			for _, e := range [4]edge{b.lo[0], b.lo[1], b.hi[0], b.hi[1]} {
				if weight := inertia * unit * (1 + r.run.Random.Float64()); b.moves && e.offset == 0 {
					r.add(-r.at(e), -weight, weight, part{e, 1})
				}
			}
		}
	}
}

// addEnvelope adds the enclosing rectangle's area, linearised.
func (r *round) addEnvelope() {
	for _, b := range r.ends[:len(r.study.Departments)] {
		r.enclose(b, r.hull)
	}
	for axis, other := range [2]float64{r.hull.was.H, r.hull.was.W} {
		r.add(0, other, other, part{r.hull.hi[axis], 1}, part{r.hull.lo[axis], -1})
	}
}

// addFlow adds the distance between two centres: exactly if rectilinear, and along its present direction if Euclidean.
func (r *round) addFlow(a, b box, weight float64) {
	p, q := a.was.Centre(), b.was.Centre()
	length := math.Hypot(p.X-q.X, p.Y-q.Y)
	for axis, step := range [2]float64{p.X - q.X, p.Y - q.Y} {
		if r.study.Metric != model.Euclidean || length < geom.Tolerance {
			r.addLeg(a, b, axis, -weight, weight)
		} else {
			r.addLeg(a, b, axis, weight*step/length, weight*step/length)
		}
	}
}

// addLeg adds a hinge of the difference between two centres along an axis.
func (r *round) addLeg(a, b box, axis int, below, above float64) {
	r.add(0, below, above, part{a.lo[axis], 0.5}, part{a.hi[axis], 0.5}, part{b.lo[axis], -0.5}, part{b.hi[axis], -0.5})
}

// addWays adds each flow's length along the aisles that it takes now. Every aisle on the way sets one coordinate:
// x if it is upright, else y.
func (r *round) addWays() {
	ways := aisles.NewWays(r.study, r.from.Aisles)
	accesses := ways.Ends(r.from.Rects)
	for _, f := range r.study.Flows {
		last := [2]box{r.ends[f.From], r.ends[f.From]}
		for _, k := range ways.Route(accesses[f.From], accesses[f.To]) {
			axis := 1
			if aisles.Upright(r.from.Aisles[k]) {
				axis = 0
			}
			r.addLeg(last[axis], r.lanes[k], axis, -f.Weight, f.Weight)
			last[axis] = r.lanes[k]
		}
		for axis := range 2 {
			r.addLeg(last[axis], r.ends[f.To], axis, -f.Weight, f.Weight)
		}
	}
}
