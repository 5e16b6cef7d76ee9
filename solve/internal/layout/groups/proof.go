package groups

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

const (
	// MostProven is the most departments that the recursion over subsets takes on.
	MostProven = 22
	// warmUpRounds of search give the recursion a cost to prune with, for a small share of the budget.
	warmUpRounds, warmUpShare = 5, 0.1
	// proofShare is what the proof may take before the search goes on; with the method exact it is all that is left.
	proofShare = 0.45
	// stepsPerIteration makes an iteration of the proof about as long as one of the search.
	stepsPerIteration = 4096
	// closeEnough is the relative gap below which two costs count as equal.
	closeEnough = 1e-9
)

// proofRules are those under which the recursion gives a bound.
var proofRules = problem.Rules{problem.Bays, problem.Euclidean, problem.PaintedFloor, problem.Doors, problem.ShapeLimits, problem.FixedSizes}

// Provable reports whether the first stage can be proven optimal.
func Provable(p *problem.Problem) bool {
	return p.Uses(problem.Bays) && len(p.Departments) <= MostProven && proofRules.Supports(p.Rules)
}

// verdict is what the recursion found out. It knows areas only, so with shape limits it gives a bound.
type verdict struct {
	bound      model.Optional[float64]
	impossible bool
}

func (v verdict) settles(best result) bool {
	return best.Found && best.Cost <= v.bound.Value*(1+closeEnough)
}

// label is a way to fill the first bays with a set of departments.
type label struct {
	cost, width float64
	set         uint32
	parent      int32 // the label before the last bay
	next        int32 // another label of the same set; 0 ends the list
}

// recursion fills bays from the left. The flow that crosses the border after a set S of departments is cut(S)
// whatever their bays are, and a bay of width w between S and T adds w/2 × (cut(S) + cut(T)) to the cost. So for
// each set it is enough to keep the ways that no other beats in both cost and width.
type recursion struct {
	*bays
	cuts   []float64
	first  []int32 // of each set's labels
	labels []label
	all    uint32
	limit  float64 // only cheaper ways are of interest
	best   int32
	steps  int
	halted func(iterations int) bool
	broken bool
}

// prove runs the recursion and returns the better of its solution and the one given.
func (s *bays) prove(ctx context.Context, j job.Job, share float64, best result) (result, verdict) {
	ctx, cancel, part := j.Part(ctx, share)
	defer cancel()
	r := &recursion{bays: s, all: 1<<len(s.members) - 1, limit: math.Inf(1)}
	r.halted = func(iterations int) bool { return ctx.Err() != nil || part.Spent(iterations) >= 1 }
	if best.Found {
		r.limit = best.Cost * (1 - closeEnough/2)
	}
	if r.cuts = cutTable(ctx, len(s.members), s.flows); r.cuts == nil {
		return best, verdict{}
	}
	r.run()
	if r.best != 0 {
		if found := s.evaluate(r.structure()); found.Found {
			best = found
		}
	}
	switch {
	case r.broken:
		return best, verdict{}
	case math.IsInf(r.limit, 1):
		return best, verdict{impossible: true}
	}
	return best, verdict{bound: model.Some(r.limit)}
}

// cutTable returns, for every set of the first count ends, the flow between it and all other ends.
// It returns nil if the context ends first.
func cutTable(ctx context.Context, count int, flows []problem.Flow) []float64 {
	cuts, inward := make([]float64, 1<<count), make([]float64, 1<<count/2+1)
	for top := range count {
		degree, weights := 0.0, make([]float64, count)
		for _, f := range flows {
			if other := f.From + f.To - top; (f.From == top || f.To == top) && other != top {
				if degree += f.Weight; other < count {
					weights[other] += f.Weight
				}
			}
		}
		cuts[1<<top] = degree
		for set := 1; set < 1<<top; set++ {
			if set%stepsPerIteration == 0 && ctx.Err() != nil {
				return nil
			}
			inward[set] = inward[set&(set-1)] + weights[bits.TrailingZeros(uint(set))]
			cuts[1<<top|set] = cuts[set] + degree - 2*inward[set]
		}
	}
	return cuts
}

func (r *recursion) run() {
	r.first = make([]int32, r.all+1)
	r.cuts[r.all], r.labels, r.first[0] = 0, make([]label, 2), 1
	for set := uint32(0); set < r.all && !r.broken; set++ {
		if r.first[set] == 0 {
			continue
		}
		left, cheapest := 0.0, math.Inf(1)
		for rest := r.all &^ set; rest != 0; rest &= rest - 1 {
			left += r.members[bits.TrailingZeros32(rest)].Area
		}
		for index := r.first[set]; index != 0; index = r.labels[index].next {
			cheapest = min(cheapest, r.labels[index].cost)
		}
		r.extend(&nextBay{after: set, left: left, cheapest: cheapest}, 0, r.all&^set, 0)
	}
}

// nextBay is what all choices of the bay after one set share.
type nextBay struct {
	after          uint32
	left, cheapest float64 // the area still to place; the least cost so far
}

// extend tries every bay that adds some of the open departments to the chosen ones.
func (r *recursion) extend(next *nextBay, chosen, open uint32, area float64) {
	for open != 0 && !r.broken {
		member := bits.Len32(open) - 1 // the smallest, so the first that is too large ends the loop
		open &^= 1 << member
		bay, bayArea := chosen|1<<member, area+r.members[member].Area
		width := max(r.least, bayArea/r.hall.H)
		if r.steps++; r.steps%stepsPerIteration == 0 {
			r.broken = r.halted(r.steps / stepsPerIteration)
		}
		if width > r.most+rounding || next.cheapest+width/2*r.cuts[next.after] >= r.limit {
			return
		}
		r.close(next, next.after|bay, width, next.left-bayArea)
		r.extend(next, bay, open, bayArea)
	}
}

// close ends a bay, so that set is placed and an area is left.
func (r *recursion) close(next *nextBay, set uint32, width, left float64) {
	widthAhead := 0.0
	if set != r.all {
		widthAhead = max(left/r.hall.H, r.least*max(1, math.Ceil(left/(r.most*r.hall.H)-rounding)))
	}
	for index := r.first[next.after]; index != 0; index = r.labels[index].next {
		from := r.labels[index]
		if from.width+width+widthAhead > r.hall.W+rounding {
			continue
		}
		cost := from.cost + width/2*(r.cuts[next.after]+r.cuts[set])
		if cost+r.least/2*r.cuts[set] < r.limit {
			r.keep(label{cost: cost, width: from.width + width, set: set, parent: index})
		}
	}
}

func (r *recursion) keep(l label) {
	if l.set == r.all {
		r.labels, r.best, r.limit = append(r.labels, l), int32(len(r.labels)), l.cost
		return
	}
	for index := r.first[l.set]; index != 0; index = r.labels[index].next {
		switch old := &r.labels[index]; {
		case old.cost <= l.cost && old.width <= l.width+rounding/1000:
			return
		case l.cost <= old.cost && l.width <= old.width+rounding/1000:
			l.next = old.next
			*old = l // nothing descends from it yet, as its set comes later
			return
		}
	}
	l.next, r.first[l.set] = r.first[l.set], int32(len(r.labels))
	r.labels = append(r.labels, l)
}

func (r *recursion) structure() Structure {
	var list []Group
	for l := r.labels[r.best]; l.set != 0; l = r.labels[l.parent] {
		var members []int
		for bay := l.set &^ r.labels[l.parent].set; bay != 0; bay &= bay - 1 {
			members = append(members, bits.TrailingZeros32(bay))
		}
		list = append(list, r.newGroup(members...))
	}
	var structure Structure
	for _, bay := range slices.Backward(list) {
		structure.AddColumn(0, bay)
	}
	return structure
}
