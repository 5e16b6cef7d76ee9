package packing

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// With clearances, the floor that is free differs from one department and rotation to the next. So a department is
// slid along tracks instead: the sides of the aisles or walls, or else lines that touch its neighbours. Everything here
// is in terms of where its top left corner lies.

// box is an open rectangle, by axis.
type box struct{ lo, hi [2]float64 }

// track is a stretch along x or y, with a cost that no place on it beats.
type track struct {
	model.Rect
	bound float64
}

// pose is a size at a rotation.
type pose struct {
	size [2]float64
	turn int
}

type sliding struct {
	pose
	fences  [][]model.Rect // by department: what its body may not overlap
	tracks  []track
	blocked []box
	spans   [][2]float64 // where one track is blocked
	limits  model.Rect   // of the corner
}

// fence compiles what each department must keep off: all but its zone, the doors, and the edges of the plots.
func (p *Packer) fence() {
	s := p.study
	var edges []model.Rect
	for _, r := range s.Plots {
		sides := geom.Sides(r)
		edges = append(edges, sides[:]...)
	}
	if len(edges) > 0 {
		edges = append(edges, geom.Without([]model.Rect{s.Bounds}, s.Plots, geom.Least{})...)
	}
	beyond := map[string][]model.Rect{}
	for i := range s.Departments {
		d := &s.Departments[i]
		if _, known := beyond[d.Zone]; !known {
			beyond[d.Zone] = geom.Without([]model.Rect{s.Bounds}, d.Spaces, geom.Least{})
		}
		p.fences = append(p.fences, slices.Concat(beyond[d.Zone], d.Keepouts, edges))
	}
}

// slide tries the department's poses: all of a machine, and a few of a flexible one.
func (in *insertion) slide() {
	d := in.department
	sizes := make([]model.Rect, 0, 4)
	if d.Machine() {
		for _, shape := range d.Shapes {
			sizes = append(sizes, geom.FlipIf(shape.MinW != d.Unturned().W, d.Unturned()))
		}
	} else {
		shape, width := d.Shapes[0], in.width
		if width == 0 {
			width = shape.MinW * math.Pow(shape.MaxW/shape.MinW, float64(in.random.IntN(3))/2)
		}
		for _, w := range [2]float64{width, in.depthToWall()} {
			if size, ok := d.SizeNear(w, in.study.Grid); ok && w > 0 {
				sizes = append(sizes, size, geom.Flip(size))
			}
		}
	}
	for _, size := range sizes {
		if in.pose = (pose{size: [2]float64{size.W, size.H}}); !d.Sided {
			in.slidePose()
			continue
		}
		for _, in.turn = range d.Rotations(size) {
			in.slidePose()
		}
	}
}

// depthToWall returns a depth at which a department that needs a wall would reach from some aisle to one, or 0.
func (in *insertion) depthToWall() float64 {
	for try := 0; in.department.Wall && len(in.aisles) > 0 && len(in.study.Walls) > 0 && try < depthTrials; try++ {
		m := geom.Meet(in.aisles[in.random.IntN(len(in.aisles))], in.study.Walls[in.random.IntN(len(in.study.Walls))])
		if depth := -min(m.W, m.H); max(m.W, m.H) > 0 && depth == in.department.NearestWidth(depth) {
			return depth
		}
	}
	return 0
}

func (in *insertion) slidePose() {
	w, h := in.size[0], in.size[1]
	room := in.department.Room(model.Rect{W: w, H: h}, in.turn)
	in.limits = geom.Corners(in.study.Bounds, room.W, room.H)
	in.limits.X, in.limits.Y = in.limits.X-room.X, in.limits.Y-room.Y
	if len(in.fences[in.index])+len(in.rects) > mostObstacles && len(in.step.windows) > 0 {
		in.limits = geom.Meet(in.limits, geom.Grow(geom.Hull(in.step.windows), max(w, h)))
	}
	in.tracks, in.blocked = in.tracks[:0], in.blocked[:0]
	in.layTracks(room)
	slices.SortFunc(in.tracks, func(a, b track) int { return cmp.Compare(a.bound, b.bound) })
	for _, t := range in.tracks {
		if t.bound >= in.bestCost {
			return
		}
		if len(in.blocked) == 0 {
			in.block(room)
		}
		in.slideAlong(t.Rect)
	}
}

func (in *insertion) layTracks(room model.Rect) {
	w, h := in.size[0], in.size[1]
	switch {
	case in.department.Wall:
		core := in.department.Core(model.Rect{W: w, H: h}, in.turn)
		for _, wall := range in.study.Walls {
			for _, side := range geom.Beside(wall, core.W, core.H, min(problem.WallContact*in.side, wall.W+wall.H)) {
				side.X, side.Y = side.X-core.X, side.Y-core.Y
				in.layAlongAisles(geom.Meet(side, in.limits))
			}
		}
	case in.router != nil:
		in.layAlongAisles(in.limits)
	default:
		in.block(room)
		axis := in.random.IntN(2)
		limits, target := geom.FlipIf(axis == 0, in.limits), in.corners()[axis]
		lay := func(y float64) {
			in.lay(geom.Meet(geom.FlipIf(axis == 0, model.Rect{X: limits.X, Y: y, W: limits.W}), in.limits))
		}
		first, last := in.snap(limits.Y, axis, true), in.snap(limits.Bottom(), axis, false)
		lay(geom.Clamp(in.snap(target, axis, true), first, last))
		lay(first)
		lay(last)
		for _, b := range in.blocked {
			lay(in.snap(b.lo[axis], axis, false))
			lay(in.snap(b.hi[axis], axis, true))
		}
	}
}

func (in *insertion) layAlongAisles(within model.Rect) {
	if in.router == nil || !geom.Exists(within) {
		in.lay(within)
		return
	}
	for _, aisle := range in.aisles {
		for _, side := range geom.Beside(in.study.Grid.Outer(aisle), in.size[0], in.size[1], in.study.AisleWidth) {
			in.lay(geom.Meet(side, within))
		}
	}
}

func (in *insertion) lay(r model.Rect) {
	if !geom.Exists(r) {
		return
	}
	if bound := in.bound(model.Rect{X: r.X, Y: r.Y, W: r.W + in.size[0], H: r.H + in.size[1]}, in.size[0], in.size[1]); bound < in.bestCost {
		in.tracks = append(in.tracks, track{r, bound})
	}
}

// corners returns where the corner lies when the centre is on the target.
func (in *insertion) corners() [2]float64 {
	return [2]float64{in.target.X - in.size[0]/2, in.target.Y - in.size[1]/2}
}

// block lists where the corner cannot lie. The room is the pose's own, with its corner at the origin.
func (in *insertion) block(room model.Rect) {
	s, d, body := in.study, in.department, model.Rect{W: in.size[0], H: in.size[1]}
	in.blocked = in.blocked[:0]
	keepOff := func(own model.Rect, obstacles ...model.Rect) {
		for _, r := range obstacles {
			b := box{[2]float64{r.X - own.Right(), r.Y - own.Bottom()}, [2]float64{r.Right() - own.X, r.Bottom() - own.Y}}
			if b.hi[0] > in.limits.X && b.lo[0] < in.limits.Right() && b.hi[1] > in.limits.Y && b.lo[1] < in.limits.Bottom() {
				in.blocked = append(in.blocked, b)
			}
		}
	}
	keepOff(body, in.fences[in.index]...)
	keepOff(body, in.aisles...)
	if room != body {
		keepOff(room, s.Solids...)
	}
	for j, r := range in.rects {
		if r.W == 0 {
			continue
		}
		other := &s.Departments[j]
		even := !d.Sided && !other.Sided
		if !even || d.Clearance.Top > other.Clearance.Top {
			keepOff(room, r)
		}
		if !even || d.Clearance.Top <= other.Clearance.Top {
			keepOff(body, other.Room(r, in.turns[j]))
		}
		if s.OwnGroups && in.plots[j] >= 0 && s.Together(in.index, j) {
			keepOff(body, geom.Carve([]model.Rect{s.Bounds}, s.Plots[in.plots[j]], geom.Least{})...)
		} else if s.OwnGroups && in.plots[j] >= 0 {
			keepOff(body, s.Plots[in.plots[j]])
		}
	}
}

// snap returns the next corner, forwards or backwards along an axis, that puts one of the two sides on the grid.
func (in *insertion) snap(v float64, axis int, forwards bool) float64 {
	g, size := in.study.Grid, in.size[axis]
	switch {
	case g == 0:
		return v
	case forwards:
		return geom.Smaller(g.Up(v), g.Up(v+size)-size)
	}
	return geom.Larger(g.Down(v), g.Down(v+size)-size)
}

// slideAlong considers the free places on a track that are nearest to the target, on either side.
func (in *insertion) slideAlong(t model.Rect) {
	axis := 0
	if t.H > t.W {
		axis, t = 1, geom.Flip(t)
	}
	if math.Abs(in.snap(t.Y, 1-axis, true)-t.Y) > geom.Tolerance {
		return
	}
	in.findSpans(axis, t.Y)
	from, to := in.snap(t.X, axis, true), in.snap(t.Right(), axis, false)
	target := geom.Clamp(in.corners()[axis], from, to)
	last := math.NaN()
	for _, forwards := range [2]bool{true, false} {
		x := in.freeFrom(target, axis, forwards)
		if x < from-geom.Tolerance || x > to+geom.Tolerance || x == last {
			continue
		}
		last = x
		gap := model.Rect{X: x, Y: t.Y, W: in.size[axis], H: in.size[1-axis]}
		r := gap
		if in.corner {
			lo, hi := in.gapAround(x, from, to)
			lo, hi = in.snap(lo, axis, true), in.snap(hi, axis, false)
			r.X, gap.X, gap.W = nearerEnd(x, lo, hi-lo), lo, gap.W+hi-lo
		}
		in.consider(geom.FlipIf(axis == 1, gap), geom.FlipIf(axis == 1, r))
	}
}

// findSpans lists where a line along an axis is blocked, by an obstacle or by a separation.
func (in *insertion) findSpans(axis int, y float64) {
	in.spans = in.spans[:0]
	for k := range in.blocked {
		if b := &in.blocked[k]; b.lo[1-axis] < y-geom.Tolerance && y+geom.Tolerance < b.hi[1-axis] {
			in.spans = append(in.spans, [2]float64{b.lo[axis], b.hi[axis]})
		}
	}
	keepFrom := func(end int, distance float64) {
		r := geom.FlipIf(axis == 1, in.study.RectOf(end, in.rects))
		if aside := max(0, r.Y-y-in.size[1-axis], y-r.Bottom()); r.W > 0 && aside < distance-geom.Tolerance {
			along := distance - aside
			if in.study.Metric == model.Euclidean {
				along = math.Sqrt(distance*distance - aside*aside)
			}
			in.spans = append(in.spans, [2]float64{r.X - in.size[axis] - along, r.Right() + along})
		}
	}
	for _, rule := range in.department.Apart {
		keepFrom(rule.To, rule.Weight)
	}
	for k := 0; in.aloof && k < len(in.department.Shuns); k++ {
		keepFrom(in.department.Shuns[k].To, in.study.ShunGap)
	}
}

// freeFrom returns the first place from x on that no span blocks.
func (in *insertion) freeFrom(x float64, axis int, forwards bool) float64 {
	x = in.snap(x, axis, forwards)
	for pushed := true; pushed; {
		pushed = false
		for _, span := range in.spans {
			if span[0] < x-geom.Tolerance && x+geom.Tolerance < span[1] {
				if x, pushed = span[0], true; forwards {
					x = span[1]
				}
				x = in.snap(x, axis, forwards)
			}
		}
	}
	return x
}

// gapAround narrows a range to the free stretch that holds x.
func (in *insertion) gapAround(x, lo, hi float64) (float64, float64) {
	for _, span := range in.spans {
		if span[1] <= x+geom.Tolerance {
			lo = geom.Larger(lo, span[1])
		} else {
			hi = geom.Smaller(hi, span[0])
		}
	}
	return lo, hi
}
