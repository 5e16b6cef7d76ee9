package polish

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/polish/simplex"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
	"github.com/hallplan/hallplan/solve/internal/layout/stage"
)

// edge is the coordinate of a side: an offset from a variable, or from zero if it does not move.
type edge struct {
	variable int
	offset   float64
}

const still = -1

// box is a rectangle in the program. Its edges are indexed by axis.
type box struct {
	lo, hi [2]edge
	was    model.Rect
	moves  bool
}

// part is a multiple of an edge.
type part struct {
	edge
	factor float64
}

// round is one linear program.
type round struct {
	*Polisher
	run         stage.Stage
	from        problem.Layout
	reach       float64
	fine        float64 // infinite unless the layout is being repaired
	free        []int
	ends, lanes []box       // departments then doors; aisles
	touches     [][]contact // for each department
	hull        box         // if the envelope is the objective
}

func (p *Polisher) newRound(run stage.Stage, from problem.Layout, reach, fine float64) *round {
	p.program.Reset()
	r := &round{Polisher: p, run: run, from: from, reach: reach, fine: fine, free: p.chooseFree(run, from.Rects)}
	for _, rects := range [2][]model.Rect{from.Rects, p.study.Doors} {
		for _, rect := range rects {
			r.ends = append(r.ends, fixedBox(rect))
		}
	}
	for _, i := range r.free {
		flexible := !p.study.Departments[i].Rigid()
		r.ends[i] = r.movingBox(from.Rects[i], [2]bool{flexible, flexible})
	}
	for _, aisle := range from.Aisles {
		if upright := aisles.Upright(aisle); aisles.Painted(p.study, aisle) || len(r.free) == mostFree {
			r.lanes = append(r.lanes, fixedBox(aisle))
		} else {
			r.lanes = append(r.lanes, r.movingBox(aisle, [2]bool{!upright, upright}))
		}
	}
	if p.study.Envelope {
		r.hull = r.movingBox(geom.Hull(from.Rects), [2]bool{true, true})
	}
	r.addRules()
	r.addObjective()
	return r
}

func fixedBox(rect model.Rect) box {
	return box{lo: [2]edge{{still, rect.X}, {still, rect.Y}}, hi: [2]edge{{still, rect.Right()}, {still, rect.Bottom()}}, was: rect}
}

// movingBox adds the variables of a rectangle that may change its length along some axes.
func (r *round) movingBox(rect model.Rect, stretches [2]bool) box {
	b := box{was: rect, moves: true}
	for axis := range 2 {
		span := geom.FlipIf(axis == 1, rect)
		b.lo[axis] = edge{r.program.Variable(span.X, r.reach), 0}
		if b.hi[axis] = (edge{b.lo[axis].variable, span.W}); stretches[axis] {
			b.hi[axis] = edge{r.program.Variable(span.Right(), r.reach), 0}
		}
	}
	return b
}

// add adds a hinge of constant + parts, unless nothing in it moves.
func (r *round) add(constant, below, above float64, parts ...part) {
	r.terms = r.terms[:0]
	for _, p := range parts {
		if constant += p.factor * p.offset; p.variable != still && p.factor != 0 {
			r.terms = append(r.terms, simplex.Term{Variable: p.variable, Factor: p.factor})
		}
	}
	if len(r.terms) > 0 {
		r.program.Add(r.terms, constant, below, above)
	}
}

// require adds constant + parts <= 0, which may be broken at the round's fine per metre.
func (r *round) require(constant float64, parts ...part) { r.add(constant, 0, r.fine, parts...) }

// order requires a + gap <= b.
func (r *round) order(a, b edge, gap float64) { r.require(gap, part{a, 1}, part{b, -1}) }

func (r *round) at(e edge) float64 {
	if e.variable == still {
		return e.offset
	}
	return r.program.Value(e.variable) + e.offset
}

func (r *round) rect(b box) model.Rect {
	x, y := r.at(b.lo[0]), r.at(b.lo[1])
	return model.Rect{X: x, Y: y, W: r.at(b.hi[0]) - x, H: r.at(b.hi[1]) - y}
}

// tangent requires a flexible department's size to lie above its hyperbola's tangent at a width.
func (r *round) tangent(i int, w float64) {
	b, h := r.ends[i], r.study.Departments[i].Area/w
	dx, dy := h/max(w, h), w/max(w, h)
	r.add(dx*w+dy*h, 0, math.Inf(1), part{b.hi[0], -dx}, part{b.lo[0], dx}, part{b.hi[1], -dy}, part{b.lo[1], dy})
}

// solve adds tangents until every area is met, and returns the layout.
func (r *round) solve() (problem.Layout, bool) {
	proceed := func() bool { return r.run.Advance(pivotWork*float64(len(r.free))) < 1 }
	for range mostCuts {
		if !r.program.Solve(proceed) {
			break
		}
		met := true
		for _, i := range r.free {
			d, rect := &r.study.Departments[i], r.rect(r.ends[i])
			if !d.Rigid() && (d.Area-geom.Area(rect))/min(rect.W, rect.H) > geom.Tolerance/4 {
				r.tangent(i, math.Sqrt(d.Area*rect.W/rect.H))
				met = false
			}
		}
		if met {
			return r.layout(), true
		}
	}
	return problem.Layout{}, false
}

func (r *round) layout() problem.Layout {
	layout := r.from.Clone()
	for k, lane := range r.lanes {
		if lane.moves {
			layout.Aisles[k] = r.rect(lane)
		}
	}
	for _, i := range r.free {
		layout.Rects[i] = r.exact(i)
	}
	return layout
}

// exact returns a rectangle of just the department's area in its box, which may be larger. It keeps the centre as
// far as the walls and aisles that it must touch allow.
func (r *round) exact(i int) model.Rect {
	d, roomy := &r.study.Departments[i], r.rect(r.ends[i])
	if d.Rigid() {
		return model.Rect{X: roomy.X, Y: roomy.Y, W: r.from.Rects[i].W, H: r.from.Rects[i].H}
	}
	best := r.from.Rects[i]
	leastShift := math.Inf(1)
	for _, w := range [3]float64{math.Sqrt(d.Area * roomy.W / roomy.H), roomy.W, d.Area / roomy.H} {
		w = geom.Clamp(w, d.Shapes[0].MinW, d.Shapes[0].MaxW)
		h := d.Area / w
		corners := geom.Corners(roomy, w, h)
		centred := corners.Centre()
		for _, c := range r.touches[i] {
			corners = geom.Meet(corners, geom.Beside(r.rect(c.other), w, h, c.length)[c.side])
		}
		p := geom.Nearest(corners, centred)
		shift := geom.Manhattan(p, centred)
		if !geom.Exists(corners) {
			p, shift = centred, math.MaxFloat32
		}
		if shift < leastShift-geom.Tolerance {
			best, leastShift = model.Rect{X: p.X, Y: p.Y, W: w, H: h}, shift
		}
	}
	return best
}
