package polish

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// contact is a wall or an aisle that a department keeps touching.
type contact struct {
	other  box
	side   int // in the order of [geom.Beside]
	length float64
}

func (r *round) addRules() {
	s := r.study
	r.touches = make([][]contact, len(s.Departments))
	for _, i := range r.free {
		r.addShape(i)
		r.confine(r.ends[i], s.Departments[i].Spaces)
		if s.Departments[i].Wall {
			walls := make([]box, len(s.Walls))
			for k, wall := range s.Walls {
				walls[k] = fixedBox(wall)
			}
			r.touchNearest(i, walls, problem.WallContact*r.side, false)
		}
	}
	for i, a := range r.ends[:len(s.Departments)] {
		for _, b := range r.ends[:i] {
			r.keepApart(a, b)
		}
		for _, lane := range r.lanes {
			r.keepApart(a, lane)
		}
		r.touchNearest(i, r.lanes, s.AisleWidth, s.Metric == model.AlongAisles && r.run.Random.IntN(2) == 0)
	}
	for _, rule := range s.Separations {
		r.separate(r.ends[rule.From], r.ends[rule.To], rule.Weight)
	}
	r.addNetwork()
}

func (r *round) addShape(i int) {
	d, b := &r.study.Departments[i], r.ends[i]
	if d.Rigid() {
		return
	}
	for axis := range 2 {
		r.add(d.Shapes[0].MinW, 0, math.Inf(1), part{b.lo[axis], 1}, part{b.hi[axis], -1})
		r.add(-d.Shapes[0].MaxW, 0, math.Inf(1), part{b.hi[axis], 1}, part{b.lo[axis], -1})
	}
	r.tangent(i, b.was.W)
}

// confine keeps a box in one of the spaces: any that holds it, or else the one that holds most of it.
func (r *round) confine(b box, spaces []model.Rect) {
	best, most := r.study.Bounds, math.Inf(-1)
	for _, space := range spaces {
		m := geom.Meet(b.was, space)
		if rating := m.W + m.H + geom.Tolerance*r.run.Random.Float64(); rating > most {
			best, most = space, rating
		}
	}
	r.enclose(b, fixedBox(best))
}

func (r *round) enclose(inner, outer box) {
	for axis := range 2 {
		r.order(outer.lo[axis], inner.lo[axis], 0)
		r.order(inner.hi[axis], outer.hi[axis], 0)
	}
}

// sorted returns two boxes in their present order along an axis.
func sorted(a, b box, axis int) (first, second box) {
	if p, q := a.was.Centre(), b.was.Centre(); axis == 0 && p.X > q.X || axis == 1 && p.Y > q.Y {
		return b, a
	}
	return a, b
}

// keepApart keeps two boxes apart along the axis of their larger gap; where corners meet, chance decides.
func (r *round) keepApart(a, b box) {
	m := geom.Meet(a.was, b.was)
	if !a.moves && !b.moves || min(m.W, m.H) < -2*r.reach {
		return
	}
	axis := 0
	if m.H < m.W+geom.Tolerance*(r.run.Random.Float64()-0.5) {
		axis = 1
	}
	a, b = sorted(a, b, axis)
	r.order(a.hi[axis], b.lo[axis], 0)
}

// separate requires the gap between two boxes, measured in its present direction, to be at least distance.
func (r *round) separate(a, b box, distance float64) {
	m := geom.Meet(a.was, b.was)
	dx, dy := max(0, -m.W), max(0, -m.H)
	switch length := math.Hypot(dx, dy); {
	case length == 0 && m.W < m.H:
		dx = 1
	case length == 0:
		dy = 1
	case r.study.Metric == model.Euclidean:
		dx, dy = dx/length, dy/length
	default:
		dx, dy = math.Ceil(dx/length), math.Ceil(dy/length)
	}
	left, right := sorted(a, b, 0)
	upper, lower := sorted(a, b, 1)
	r.require(distance, part{left.hi[0], dx}, part{right.lo[0], -dx}, part{upper.hi[1], dy}, part{lower.lo[1], -dy})
}

// touchNearest makes department i touch one of the boxes that it is nearest to touching over length, or all of those
// that it touches now.
func (r *round) touchNearest(i int, others []box, length float64, all bool) {
	was := r.ends[i].was
	var nearest []contact
	least := math.Inf(1)
	for _, other := range others {
		c := contact{other: other, length: min(length, max(other.was.W, other.was.H))}
		for side, corners := range geom.Beside(other.was, was.W, was.H, c.length) {
			if !geom.Exists(corners) {
				continue
			}
			corner := model.Point{X: was.X, Y: was.Y}
			gap := max(geom.Manhattan(corner, geom.Nearest(corners, corner)), 2*geom.Tolerance)
			if c.side = side; gap < least {
				nearest, least = nearest[:0], gap
			}
			if gap == least {
				nearest = append(nearest, c)
			}
		}
	}
	if !all && len(nearest) > 1 {
		k := r.run.Random.IntN(len(nearest))
		nearest = nearest[k : k+1]
	}
	for _, c := range nearest {
		r.touch(r.ends[i], c)
	}
	r.touches[i] = append(r.touches[i], nearest...)
}

func (r *round) touch(b box, c contact) {
	along, across := c.side/2, 1-c.side/2
	own, other := b.hi[across], c.other.lo[across]
	if c.side%2 == 1 {
		own, other = b.lo[across], c.other.hi[across]
	}
	r.order(own, other, 0)
	r.order(other, own, 0)
	if geom.FlipIf(along == 1, b.was).W >= c.length {
		r.share(b, c.other, along, c.length)
		return
	}
	r.order(c.other.lo[along], b.lo[along], 0)
	r.order(b.hi[along], c.other.hi[along], 0)
}

// share requires two boxes to have at least length in common along an axis.
func (r *round) share(a, b box, axis int, length float64) {
	r.order(a.lo[axis], b.hi[axis], length)
	r.order(b.lo[axis], a.hi[axis], length)
}

// addNetwork keeps the aisles on the floor, joined as they are, and at their doors.
func (r *round) addNetwork() {
	s := r.study
	keepJoined := func(a, b box) {
		m := geom.Meet(a.was, b.was)
		r.share(a, b, 0, geom.Clamp(m.W, 0, s.AisleWidth))
		r.share(a, b, 1, geom.Clamp(m.H, 0, s.AisleWidth))
	}
	for k, lane := range r.lanes {
		if lane.moves {
			r.confine(lane, s.Walkable)
			axis, lying := 0, geom.FlipIf(aisles.Upright(lane.was), lane.was)
			if aisles.Upright(lane.was) {
				axis = 1
			}
			r.order(lane.lo[axis], lane.hi[axis], min(lying.W, 1.01*lying.H)) // it keeps running the same way
		}
		for _, other := range r.lanes[:k] {
			if aisles.Joined(s, lane.was, other.was) {
				keepJoined(lane, other)
			}
		}
		for _, door := range r.ends[len(s.Departments):] {
			if aisles.Opens(door.was, lane.was) {
				keepJoined(lane, door)
			}
		}
	}
}
