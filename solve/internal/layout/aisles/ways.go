package aisles

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// Ways measures distances along the centre lines of a network.
type Ways struct {
	study     *problem.Problem
	network   []model.Rect
	nodes     [][]node  // for each aisle, where others join it
	count     int       // of nodes
	junctions []Access  // each node as a place to start from
	distance  []float64 // between nodes, row by row
}

type node struct {
	index int
	along float64
}

// Access is where an end of a flow steps onto one aisle.
type Access struct {
	aisle       int
	along, step float64
	// The nearest junction in each direction, and the distance to it from the end itself.
	nodes  [2]int
	toNode [2]float64
}

// foot returns the position along an aisle's centre line that is nearest to p, and the distance to it.
func foot(aisle model.Rect, p model.Point) (along, step float64) {
	if Upright(aisle) {
		aisle, p = geom.Flip(aisle), model.Point{X: p.Y, Y: p.X}
	}
	along = geom.Clamp(p.X, aisle.X, aisle.Right())
	return along, math.Abs(p.X-along) + math.Abs(p.Y-aisle.Y-aisle.H/2)
}

// NewWays finds the shortest ways between all junctions.
func NewWays(s *problem.Problem, network []model.Rect) *Ways {
	w := &Ways{study: s, network: network, nodes: make([][]node, len(network))}
	var crossings []float64 // the way from node 2k to node 2k+1
	for i, a := range network {
		for j, b := range network[:i] {
			if Joined(s, a, b) {
				middle := geom.Meet(a, b).Centre()
				alongA, stepA := foot(a, middle)
				alongB, stepB := foot(b, middle)
				w.nodes[i], w.nodes[j] = append(w.nodes[i], node{w.count, alongA}), append(w.nodes[j], node{w.count + 1, alongB})
				w.junctions = append(w.junctions,
					Access{aisle: i, along: alongA, nodes: [2]int{w.count, w.count}},
					Access{aisle: j, along: alongB, nodes: [2]int{w.count + 1, w.count + 1}})
				w.count, crossings = w.count+2, append(crossings, stepA+stepB)
			}
		}
	}
	n := w.count
	w.distance = make([]float64, n*n)
	for k := range w.distance {
		w.distance[k] = math.Inf(1)
	}
	for k, length := range crossings {
		w.distance[2*k*n+2*k+1], w.distance[(2*k+1)*n+2*k] = length, length
	}
	for _, nodes := range w.nodes {
		for _, p := range nodes {
			for _, q := range nodes {
				w.distance[p.index*n+q.index] = math.Abs(p.along - q.along)
			}
		}
	}
	w.closeDistances()
	return w
}

// closeDistances is the algorithm of Floyd and Warshall.
func (w *Ways) closeDistances() {
	n := w.count
	for k := range n {
		through := w.distance[k*n : (k+1)*n]
		for i := range n {
			row := w.distance[i*n : (i+1)*n]
			if toK := row[k]; !math.IsInf(toK, 1) {
				for j, rest := range through {
					row[j] = geom.Smaller(row[j], toK+rest)
				}
			}
		}
	}
}

// Department appends the accesses of a department on r.
func (w *Ways) Department(accesses []Access, r model.Rect) []Access {
	for k, aisle := range w.network {
		if geom.Near(r, aisle, 2*float64(w.study.Grid)) && w.study.Adjoins(r, aisle) {
			accesses = append(accesses, w.access(k, r.Centre()))
		}
	}
	return accesses
}

// Near appends the accesses that a department on r would have if it moved a little: to the nearest aisle, and to
// those within slack.
func (w *Ways) Near(accesses []Access, r model.Rect, slack float64) []Access {
	nearest, least := 0, math.Inf(1)
	for k := range w.network {
		gap := w.study.AisleGap(r, w.network[k:k+1])
		if gap < least {
			nearest, least = k, gap
		}
		if gap <= slack {
			accesses = append(accesses, w.access(k, r.Centre()))
		}
	}
	if least > slack {
		accesses = append(accesses, w.access(nearest, r.Centre()))
	}
	return accesses
}

// Ends returns the accesses of the departments, then of the doors.
func (w *Ways) Ends(rects []model.Rect) [][]Access {
	ends := make([][]Access, len(rects)+len(w.study.Doors))
	for i, r := range rects {
		if r.W > 0 {
			ends[i] = w.Department(nil, r)
		}
	}
	for i, door := range w.study.Doors {
		for k, aisle := range w.network {
			if geom.Exists(geom.Meet(door, aisle)) {
				ends[len(rects)+i] = append(ends[len(rects)+i], w.access(k, door.Centre()))
			}
		}
		if dock := w.study.Dock(i); dock >= 0 && ends[len(rects)+i] == nil {
			rect := w.study.Departments[dock].Fixed.Value
			way := geom.Manhattan(door.Centre(), rect.Centre())
			for _, a := range w.Department(nil, rect) {
				a.step, a.toNode = a.step+way, [2]float64{a.toNode[0] + way, a.toNode[1] + way}
				ends[len(rects)+i] = append(ends[len(rects)+i], a)
			}
		}
	}
	return ends
}

func (w *Ways) access(k int, p model.Point) Access {
	a := Access{aisle: k, toNode: [2]float64{math.Inf(1), math.Inf(1)}}
	a.along, a.step = foot(w.network[k], p)
	for _, n := range w.nodes[k] {
		side := 0
		if n.along > a.along {
			side = 1
		}
		if d := a.step + math.Abs(n.along-a.along); d < a.toNode[side] {
			a.nodes[side], a.toNode[side] = n.index, d
		}
	}
	return a
}

// Distance returns the length of the shortest way between two ends.
func (w *Ways) Distance(from, to []Access) float64 {
	best := math.Inf(1)
	for i := range from {
		for j := range to {
			a, b := &from[i], &to[j]
			if a.aisle == b.aisle {
				best = geom.Smaller(best, a.step+b.step+math.Abs(a.along-b.along))
				continue
			}
			for side, n := range a.nodes {
				row := w.distance[n*w.count:]
				rest := geom.Smaller(row[b.nodes[0]]+b.toNode[0], row[b.nodes[1]]+b.toNode[1])
				best = geom.Smaller(best, a.toNode[side]+rest)
			}
		}
	}
	return best
}

// Route returns the aisles of the shortest way between two ends, in order; it is empty if there is none.
func (w *Ways) Route(from, to []Access) []int {
	var at Access
	rest := math.Inf(1)
	for k := range from {
		if d := w.Distance(from[k:k+1], to); d < rest {
			at, rest = from[k], d
		}
	}
	var route []int
	for !math.IsInf(rest, 1) && len(route) < len(w.network) {
		route = append(route, at.aisle)
		// Of the junctions on this aisle, take the one beyond which the way is shortest, unless it ends here.
		here, best := at, math.Inf(1)
		for _, end := range to {
			if end.aisle == here.aisle {
				best = min(best, math.Abs(end.along-here.along)+end.step-geom.Tolerance)
			}
		}
		rest = math.Inf(1)
		for _, n := range w.nodes[here.aisle] {
			beyond := w.junctions[n.index^1]
			d := math.Abs(n.along-here.along) + w.distance[n.index*w.count+(n.index^1)] + w.Distance([]Access{beyond}, to)
			if d < best && !slices.Contains(route, beyond.aisle) {
				at, best, rest = beyond, d, d
			}
		}
	}
	return route
}

// Cost returns the objective of a valid layout, in any metric.
func Cost(s *problem.Problem, layout problem.Layout) float64 {
	if s.Envelope {
		return geom.Area(geom.Hull(layout.Rects))
	}
	cost := s.MoveCost(layout.Rects) + s.Shunning(layout.Rects)
	if s.Plots != nil {
		return cost + s.PlotHandling(layout.Rects)
	}
	var ways *Ways
	if s.Metric == model.AlongAisles {
		ways = NewWays(s, layout.Aisles)
	}
	if s.Legs != nil {
		return cost + NewPorts(s, layout, ways, nil).Total()
	}
	if ways == nil {
		return cost + s.Handling(s.Centres(layout.Rects))
	}
	ends := ways.Ends(layout.Rects)
	for _, f := range s.Flows {
		cost += f.Weight * ways.Distance(ends[f.From], ends[f.To])
	}
	return cost
}
