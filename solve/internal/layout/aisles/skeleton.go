package aisles

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

const (
	sampleCount = 600 // points that stand for the free floor when lanes are compared
	laneTrials  = 40  // lanes compared for each one that is laid
	// A lane must open up this many times its own area, or it is not worth its floor.
	leastYield = 1.0
	// Skeletons vary in the depth of their rows, as a multiple of the typical department's side,
	leastDepth, mostDepth = 0.9, 2.1
	// and in the floor that they open up, as a multiple of what the departments need.
	leastCover, mostCover = 1.3, 2.5
	pathShare             = 0.85 // the chance that a painted path is taken in
)

// Skeleton returns a random network, with no movable department placed yet, that reaches the doors and the fixed
// departments and has rows of free floor along it. The router's obstacles must be the fixed departments.
func (r *Router) Skeleton(random *rand.Rand) ([]model.Rect, bool) {
	s := r.study
	network, missed := r.reach(s.FixedRects(), func() bool { return random.Float64() < pathShare })
	if len(missed) > 0 {
		return nil, false
	}
	c := newCover(r, random)
	goal := s.MovableArea() * (leastCover + random.Float64()*(mostCover-leastCover))
	for failures := 0; failures < 3; {
		c.mark(network)
		wanted := c.wanted(goal)
		if len(wanted) == 0 && len(network) > 0 {
			break
		}
		lane, ok := c.bestLane(wanted, network)
		if ok {
			network, ok = r.ToAisles(network, []model.Rect{lane})
		}
		if !ok {
			failures++
		}
	}
	return network, Sound(s, network)
}

// cover estimates from random points how much floor lies within a row's depth of an aisle.
type cover struct {
	*Router
	random *rand.Rand
	depth  float64
	weight float64       // the area that one point stands for
	open   []model.Point // not yet beside an aisle
	served []model.Point
}

func newCover(r *Router, random *rand.Rand) *cover {
	s := r.study
	c := &cover{Router: r, random: random, depth: s.TypicalSide() * (leastDepth + random.Float64()*(mostDepth-leastDepth))}
	spaces := geom.Without(s.Spaces, s.FixedRects(), s.Least)
	hull, tries := geom.Hull(spaces), 0
	count := max(sampleCount, 8*len(s.Departments))
	for ; len(c.open) < count && tries < 20*count; tries++ {
		p := model.Point{X: hull.X + random.Float64()*hull.W, Y: hull.Y + random.Float64()*hull.H}
		if geom.WithinAny(geom.Dot(p), spaces) {
			c.open = append(c.open, p)
		}
	}
	c.weight = geom.Area(hull) / float64(tries)
	return c
}

// rows returns the aisle with the rows on both its sides.
func (c *cover) rows(aisle model.Rect) model.Rect {
	lying := geom.FlipIf(Upright(aisle), aisle)
	lying.Y, lying.H = lying.Y-c.depth, lying.H+2*c.depth
	return geom.FlipIf(Upright(aisle), lying)
}

func (c *cover) mark(network []model.Rect) {
	for _, aisle := range network {
		rows := c.rows(aisle)
		c.open = slices.DeleteFunc(c.open, func(p model.Point) bool {
			if geom.Within(geom.Dot(p), rows) {
				c.served = append(c.served, p)
			}
			return geom.Within(geom.Dot(p), rows)
		})
		c.served = slices.DeleteFunc(c.served, func(p model.Point) bool { return geom.Within(geom.Dot(p), aisle) })
	}
}

// wanted returns the points worth opening up next: any while the goal is not met, then those of zones that are short.
func (c *cover) wanted(goal float64) []model.Point {
	if float64(len(c.served))*c.weight < goal {
		return c.open
	}
	s := c.study
	need := map[string]float64{}
	for _, i := range s.Movable() {
		need[s.Departments[i].Zone] += s.Departments[i].Area * leastCover
	}
	for _, i := range s.Movable() {
		d := &s.Departments[i]
		if d.Zone == "" || need[d.Zone] == 0 {
			continue
		}
		beyond := func(p model.Point) bool { return !geom.WithinAny(geom.Dot(p), d.Spaces) }
		if float64(len(slices.DeleteFunc(slices.Clone(c.served), beyond)))*c.weight < need[d.Zone] {
			return slices.DeleteFunc(slices.Clone(c.open), beyond)
		}
		need[d.Zone] = 0
	}
	return nil
}

// bestLane returns the one of several random lanes that opens up the most for its area.
func (c *cover) bestLane(wanted []model.Point, network []model.Rect) (best model.Rect, ok bool) {
	most := 0.0
	if len(network) == 0 {
		most = math.Inf(-1)
	}
	for trial := 0; trial < laneTrials && len(wanted) > 0; trial++ {
		lane, found := c.laneNear(wanted[c.random.IntN(len(wanted))], network)
		if !found {
			continue
		}
		rows, count := c.rows(lane), 0
		for _, p := range wanted {
			if geom.Within(geom.Dot(p), rows) && !geom.Within(geom.Dot(p), lane) {
				count++
			}
		}
		if gain := float64(count)*c.weight - leastYield*geom.Area(lane); gain > most {
			best, most, ok = lane, gain, true
		}
	}
	return best, ok
}

// laneNear returns a lane that passes near a point. Where it can, it keeps one row from the wall, two rows from an
// aisle that runs the same way, or no distance at all.
func (c *cover) laneNear(p model.Point, network []model.Rect) (model.Rect, bool) {
	w, upright := c.study.LaneWidth, c.random.IntN(2) == 0
	spot := geom.FlipIf(upright, model.Rect{X: p.X - w/2, Y: p.Y - w/2, W: w, H: w})
	y, nearest := spot.Y, c.depth*c.random.Float64()*2
	snap := func(to float64) {
		if off := math.Abs(to - spot.Y); off < nearest {
			y, nearest = to, off
		}
	}
	for _, aisle := range network {
		if a := geom.FlipIf(upright, aisle); a.W >= a.H {
			snap(a.Y)
			snap(a.Y - 2*c.depth - w)
			snap(a.Bottom() + 2*c.depth)
		}
	}
	for _, wall := range c.study.Walls {
		if a := geom.FlipIf(upright, wall); a.W > c.depth {
			snap(a.Y + c.depth)
			snap(a.Y - c.depth - w)
		}
	}
	spot.Y = y
	spot = geom.FlipIf(upright, spot)
	return c.LaneAround(model.Point{X: spot.X, Y: spot.Y}, upright)
}

// LaneAround returns the longest lane that is at most an aisle's width to the side of the one at p, which lets it
// pass a row of columns.
func (r *Router) LaneAround(p model.Point, upright bool) (lane model.Rect, ok bool) {
	for _, corners := range r.ranges {
		if q := geom.Nearest(corners, p); geom.Manhattan(p, q) <= r.study.LaneWidth {
			next, found := r.Lane(q, upright)
			if longer := geom.Area(next) - geom.Area(lane); found && (longer > geom.Tolerance || longer > -geom.Tolerance && q == p) {
				lane, ok = next, true
			}
		}
	}
	return lane, ok
}
