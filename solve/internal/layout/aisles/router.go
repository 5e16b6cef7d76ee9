package aisles

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// A turn costs as much as this many aisle widths of way, which keeps aisles straight.
const turnCost = 3

// Router lays aisles around obstacles. It moves a square as wide as an aisle: within one maximal rectangle of the
// open floor an L-shaped way always exists, so the search runs over those rectangles and needs no grid.
type Router struct {
	study  *problem.Problem
	spaces []model.Rect
	ranges []model.Rect // for each space, where the square's top left corner may lie
}

// NewRouter returns a router that avoids the obstacles.
func NewRouter(s *problem.Problem, obstacles []model.Rect) *Router {
	r := &Router{study: s}
	obstacles = slices.DeleteFunc(slices.Clone(obstacles), func(o model.Rect) bool { return o.W == 0 })
	wide := geom.Least{Side: s.LaneWidth}
	r.spaces = s.Grid.Shrink(geom.Without(s.Walkable, obstacles, wide), wide)
	for _, space := range r.spaces {
		r.ranges = append(r.ranges, r.corners(space))
	}
	return r
}

func (r *Router) corners(space model.Rect) model.Rect {
	return geom.Corners(space, r.study.LaneWidth, r.study.LaneWidth)
}

func (r *Router) square(p model.Point) model.Rect {
	return model.Rect{X: r.study.Grid.Round(p.X), Y: r.study.Grid.Round(p.Y), W: r.study.LaneWidth, H: r.study.LaneWidth}
}

// stop is the best known way into one space.
type stop struct {
	at       model.Point
	cost     float64
	previous int
	done     bool
}

func (r *Router) legCost(p, q model.Point) float64 {
	cost := geom.Manhattan(p, q)
	for _, step := range [2]float64{p.X - q.X, p.Y - q.Y} {
		if math.Abs(step) > geom.Tolerance {
			cost += turnCost * r.study.LaneWidth
		}
	}
	return cost
}

// ToDoor returns the network extended to a door.
func (r *Router) ToDoor(network []model.Rect, door model.Rect) ([]model.Rect, bool) {
	if opening(r.study, door, network) == 1 {
		return network, true
	}
	middle := r.corners(door).Centre()
	network, _ = r.link(network, func(corners model.Rect) (model.Point, float64) {
		p := geom.Nearest(corners, middle)
		if !Opens(door, r.square(p)) {
			return p, math.Inf(1)
		}
		return p, 2 * turnCost * geom.Manhattan(p, middle) // far better to meet the door squarely
	})
	return network, opensOnAny(door, network)
}

// ToDepartment returns the network extended to a department, which must be among the router's obstacles.
func (r *Router) ToDepartment(network []model.Rect, rect model.Rect) ([]model.Rect, bool) {
	if r.study.Served(rect, network) {
		return network, true
	}
	w, rect := r.study.LaneWidth, r.study.Grid.Outer(rect)
	across, down := geom.Beside(rect, w, w, min(w, rect.W)), geom.Beside(rect, w, w, min(w, rect.H))
	return r.toAny(network, []model.Rect{across[0], across[1], down[2], down[3]})
}

// ToAisles returns the network extended by more aisles, which are connected among themselves.
func (r *Router) ToAisles(network, more []model.Rect) ([]model.Rect, bool) {
	all := slices.Concat(network, more)
	if _, rest := split(r.study, all); len(rest) == 0 {
		return Merge(r.study, all), true
	}
	starts := lists.Map(more, func(aisle model.Rect) model.Rect { return r.corners(r.study.Grid.Outer(aisle)) })
	linked, ok := r.toAny(network, starts)
	if !ok {
		return network, false
	}
	return Merge(r.study, append(linked, more...)), true
}

// toAny links the network with a square whose corner lies in one of the starts.
func (r *Router) toAny(network, starts []model.Rect) ([]model.Rect, bool) {
	return r.link(network, func(corners model.Rect) (best model.Point, cost float64) {
		nearest := math.Inf(1)
		for _, start := range starts {
			m := geom.Meet(start, corners)
			if !geom.Exists(m) {
				continue
			}
			if len(network) == 0 {
				return m.Centre(), 0
			}
			for _, aisle := range network {
				q := geom.Nearest(r.corners(aisle), m.Centre())
				if p := geom.Nearest(m, q); r.legCost(p, q) < nearest {
					best, nearest = p, r.legCost(p, q)
				}
			}
		}
		if math.IsInf(nearest, 1) {
			return best, nearest
		}
		return best, 0
	})
}

// link runs Dijkstra's search from the start that each space offers, if any, to the network.
func (r *Router) link(network []model.Rect, start func(corners model.Rect) (model.Point, float64)) ([]model.Rect, bool) {
	stops := make([]stop, len(r.ranges))
	for k, corners := range r.ranges {
		stops[k].at, stops[k].cost = start(corners)
		stops[k].previous = -1
	}
	goal := stop{cost: math.Inf(1)}
	for k := nextStop(stops); k >= 0 && stops[k].cost < goal.cost; k = nextStop(stops) {
		if stops[k].done = true; len(network) == 0 {
			return []model.Rect{r.square(stops[k].at)}, true
		}
		relax := func(target *stop, corners model.Rect) {
			if m := geom.Meet(r.ranges[k], corners); geom.Exists(m) {
				p := geom.Nearest(m, stops[k].at)
				if cost := stops[k].cost + r.legCost(stops[k].at, p); cost < target.cost {
					*target = stop{at: p, cost: cost, previous: k}
				}
			}
		}
		for _, aisle := range network {
			relax(&goal, r.corners(r.study.Grid.Outer(aisle)))
		}
		for j := range stops {
			if !stops[j].done {
				relax(&stops[j], r.ranges[j])
			}
		}
	}
	if math.IsInf(goal.cost, 1) {
		return network, false
	}
	network = slices.Clone(network)
	for at := goal; at.previous >= 0; at = stops[at.previous] {
		network = r.appendLegs(network, at.at, stops[at.previous].at)
	}
	return Merge(r.study, network), true
}

func nextStop(stops []stop) int {
	next, least := -1, math.Inf(1)
	for k, s := range stops {
		if !s.done && s.cost < least {
			next, least = k, s.cost
		}
	}
	return next
}

// appendLegs adds the L-shaped way between two corners, bending so as to add the least new aisle.
func (r *Router) appendLegs(network []model.Rect, p, q model.Point) []model.Rect {
	var best [2]model.Rect
	most := -1.0
	for _, bend := range [2]model.Point{{X: p.X, Y: q.Y}, {X: q.X, Y: p.Y}} {
		legs := [2]model.Rect{r.square(p).Union(r.square(bend)), r.square(bend).Union(r.square(q))}
		shared := 0.0
		for _, other := range slices.Concat(network, r.study.Paths) {
			for _, leg := range legs {
				if geom.Overlap(leg, other) {
					shared += geom.Area(geom.Meet(leg, other))
				}
			}
		}
		if shared > most {
			best, most = legs, shared
		}
	}
	return append(network, best[0], best[1])
}

// Lane returns the longest aisle through the square whose corner is p, along y if upright and else along x.
func (r *Router) Lane(p model.Point, upright bool) (lane model.Rect, ok bool) {
	square := r.square(p)
	for _, space := range r.spaces {
		if lying := geom.FlipIf(upright, space); lying.W > lane.W && geom.Within(square, space) {
			lane = geom.FlipIf(upright, square)
			lane.X, lane.W = lying.X, lying.W
		}
	}
	return geom.FlipIf(upright, lane), lane.W > 0
}
