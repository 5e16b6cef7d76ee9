// Package dualflow places points on a line: it minimises Σ weight × |x[b] − x[a] − offset| subject to least gaps
// x[b] − x[a] ≥ gap. With sizes and relative positions given, each axis of a rectilinear layout is such a problem.
//
// It is the dual of a minimum-cost flow, in which the positions are the node potentials. The solver repairs the given
// positions by Bellman–Ford, then runs successive shortest paths, so a start near the optimum is cheap. It is meant
// for up to about a hundred points.
package dualflow

import "math"

const (
	// tolerance is the length, in the caller's unit, by which a gap may be missed.
	tolerance = 1e-9
	// flowTolerance is the share of the total weight below which a flow counts as none.
	flowTolerance = 1e-12
)

// Origin is the point that stays at 0; bounds on a point are gaps to it.
const Origin = 0

// arc has the reduced cost x[to] − x[from] − length, which is not negative while it has room for flow.
// Arcs 2k and 2k+1 are each other's reverse.
type arc struct {
	from, to     int32
	next         int32 // the next arc out of from; -1 ends the list
	length, room float64
}

// Line is one problem. Its zero value needs a Reset; it reuses its memory from one problem to the next.
type Line struct {
	x      []float64
	first  []int32
	arcs   []arc
	gaps   []int32 // the arcs that are constraints
	pulls  []int32
	excess []float64
	dist   []float64
	via    []int32
	open   []int32
}

// Reset leaves only the [Origin].
func (l *Line) Reset() {
	l.x, l.first, l.arcs, l.gaps, l.pulls = l.x[:0], l.first[:0], l.arcs[:0], l.gaps[:0], l.pulls[:0]
	l.excess, l.dist, l.via = l.excess[:0], l.dist[:0], l.via[:0]
	l.Point(0)
}

// Point adds a point with a guess at its position.
func (l *Line) Point(guess float64) int {
	l.x, l.first = append(l.x, guess), append(l.first, -1)
	l.excess, l.dist, l.via = append(l.excess, 0), append(l.dist, 0), append(l.via, 0)
	return len(l.x) - 1
}

// At returns the position of a point.
func (l *Line) At(point int) float64 { return l.x[point] - l.x[Origin] }

// Gap demands x[b] − x[a] ≥ gap.
func (l *Line) Gap(a, b int, gap float64) {
	l.gaps = append(l.gaps, l.link(a, b, gap, math.Inf(1), 0))
}

// Between demands least ≤ x[b] − x[a] ≤ most.
func (l *Line) Between(a, b int, least, most float64) {
	l.Gap(a, b, least)
	l.Gap(b, a, -most)
}

// Pull adds weight × |x[b] − x[a] − offset| to the cost.
func (l *Line) Pull(a, b int, offset, weight float64) {
	if a != b && weight > 0 {
		l.pulls = append(l.pulls, l.link(a, b, offset, weight, weight))
	}
}

func (l *Line) link(a, b int, length, forward, backward float64) int32 {
	index := int32(len(l.arcs))
	l.arcs = append(l.arcs, arc{int32(a), int32(b), l.first[a], length, forward})
	l.first[a] = index
	l.arcs = append(l.arcs, arc{int32(b), int32(a), l.first[b], -length, backward})
	l.first[b] = index + 1
	return index
}

func (l *Line) reduced(a *arc) float64 { return l.x[a.to] - l.x[a.from] - a.length }

// Repair pushes points forward until every gap holds. It returns false if the gaps contradict each other.
func (l *Line) Repair() bool {
	for range len(l.x) + 1 {
		changed := false
		for _, index := range l.gaps {
			if a := &l.arcs[index]; l.reduced(a) < -tolerance {
				l.x[a.to], changed = l.x[a.from]+a.length, true
			}
		}
		if !changed {
			return true
		}
	}
	return false
}

// Minimise moves the points to the optimum. It is called once, after [Line.Repair] has succeeded.
func (l *Line) Minimise() {
	total := 0.0
	for _, index := range l.pulls {
		total += l.arcs[index].room
		switch slack := l.reduced(&l.arcs[index]); {
		case slack < -tolerance:
			l.push(index, l.arcs[index].room)
		case slack > tolerance:
			l.push(index^1, l.arcs[index^1].room)
		}
	}
	least := total * flowTolerance
	for source := range l.x {
		for l.excess[source] > least {
			sink := l.nearestDeficit(int32(source), least)
			if sink < 0 {
				break
			}
			l.augment(int32(source), sink)
		}
	}
}

func (l *Line) push(index int32, flow float64) {
	a := &l.arcs[index]
	a.room -= flow
	l.arcs[index^1].room += flow
	l.excess[a.from] -= flow
	l.excess[a.to] += flow
}

// nearestDeficit runs Dijkstra's search up to the first point that lacks flow, and moves the points it passed so
// that the way there has no slack. It returns -1 if only rounding noise was left to send.
func (l *Line) nearestDeficit(source int32, least float64) int32 {
	for i := range l.dist {
		l.dist[i] = math.Inf(1)
	}
	l.dist[source], l.open = 0, append(l.open[:0], source)
	for len(l.open) > 0 {
		point := l.popNearest()
		if l.excess[point] < -least {
			for i, dist := range l.dist {
				l.x[i] += max(0, l.dist[point]-dist)
			}
			return point
		}
		l.relax(point, least)
	}
	return -1
}

func (l *Line) popNearest() int32 {
	nearest := 0
	for i, point := range l.open {
		if l.dist[point] < l.dist[l.open[nearest]] {
			nearest = i
		}
	}
	point, last := l.open[nearest], len(l.open)-1
	l.open[nearest], l.open = l.open[last], l.open[:last]
	return point
}

func (l *Line) relax(point int32, least float64) {
	for index := l.first[point]; index >= 0; index = l.arcs[index].next {
		a := &l.arcs[index]
		if a.room <= least {
			continue
		}
		dist := l.dist[point]
		if slack := l.reduced(a); slack > 0 {
			dist += slack
		}
		if dist < l.dist[a.to] {
			if math.IsInf(l.dist[a.to], 1) {
				l.open = append(l.open, a.to)
			}
			l.dist[a.to], l.via[a.to] = dist, index
		}
	}
}

func (l *Line) augment(source, sink int32) {
	flow := min(l.excess[source], -l.excess[sink])
	for at := sink; at != source; at = l.arcs[l.via[at]].from {
		flow = min(flow, l.arcs[l.via[at]].room)
	}
	for at := sink; at != source; at = l.arcs[l.via[at]].from {
		l.push(l.via[at], flow)
	}
}
