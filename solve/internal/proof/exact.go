package proof

import (
	"context"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// budget ends the exact search after so much work, or with its context.
type budget struct {
	cancelled        func() error
	spent, most, due int // due is when to look at the context again
	stored           int // bytes
	exhausted        bool
}

// spend counts one step, and reports whether the search must end.
func (b *budget) spend() bool {
	if b.spent++; b.spent >= b.due {
		b.due = b.spent + workBetweenLooks
		b.exhausted = b.exhausted || b.spent > b.most || b.cancelled() != nil
	}
	return b.exhausted
}

// exact is a best-first search over the states of the floor between periods.
type exact struct {
	*period
	resources []*resource
	prices    *priceList // may be nil
	steps     lattice
	// timeless means that a state's rank alone decides: a later state can do all that an earlier one can, at the
	// same loss.
	timeless bool

	nodes  []node
	latest map[string]int32 // per key: the newest node, from which the others are chained
	open   queue
	limit  float64 // only plans that cost less are of interest
	best   int32   // the last node of the best plan, or -1
}

// node is a state, and how it was reached.
type node struct {
	key             string
	cost, rank      float64
	period, moves   int32
	parent, sibling int32
	beaten          bool
}

// outcome is what an exact search has found out.
type outcome struct {
	plan     *model.Plan // the best one below the limit; may be nil
	bound    float64     // no plan costs less; infinite if there is none
	complete bool
}

// newExact returns nil for a relaxed instance, and for one that has too many poses or areas to be searched.
func (in *instance) newExact(ctx context.Context, mostPoses int) *exact {
	if in.relaxed {
		return nil
	}
	layers, poses := in.listPoses(ctx, mostPoses)
	if layers == nil || slices.ContainsFunc(layers, func(areas []*layer) bool { return len(areas) > mostAreas }) {
		return nil
	}
	clash := in.newClashTable(distinct(layers))
	if clash == nil {
		return nil
	}
	c := &coder{instance: in, layers: layers}
	if poses <= autoPoses { // with more, finding the symmetries would hold up a cancel
		c.symmetries = in.symmetries(layers)
	}
	x := &exact{period: newPeriod(c, clash, &budget{}), steps: in.lattice()}
	x.timeless = in.goal == model.Compact && !in.study.Interruptions &&
		!slices.ContainsFunc(in.classes, func(c *class) bool { return c.lastStart < never })
	return x
}

// cheapest looks for the best plan that costs less than limit, for at most so much work.
func (x *exact) cheapest(ctx context.Context, limit float64, work int) outcome {
	x.keepMoving, x.moveLimit, x.limit, x.packings = false, 0, limit, map[string]bool{}
	return x.search(ctx, work)
}

// calmest looks, among the plans of a cost, for the one with the fewest moves, if that is fewer than moves.
func (x *exact) calmest(ctx context.Context, cost float64, moves, work int) outcome {
	x.keepMoving, x.moveLimit, x.limit = true, moves-1, cost+4*tolerance(cost)
	return x.search(ctx, work)
}

func (x *exact) search(ctx context.Context, work int) outcome {
	*x.budget = budget{cancelled: ctx.Err, most: work}
	x.nodes, x.latest, x.open, x.best = nil, map[string]int32{}, nil, -1
	current := entry{node: -1, bound: math.Inf(-1)}
	x.visit = func() bool { return x.add(current) }
	x.next = x.root()
	x.add(current)
	for len(x.open) > 0 && !x.budget.exhausted {
		current = x.open.pop()
		if reaches(current.bound, x.limit) || int(current.moves) > x.moveLimit {
			break
		}
		if n := &x.nodes[current.node]; !n.beaten {
			x.now.period, x.now.cost, x.now.moves = int(n.period), n.cost, int(n.moves)
			x.decode(n.key, &x.now)
			x.expand()
		}
	}
	result := outcome{bound: x.limit, complete: !x.budget.exhausted}
	if !result.complete {
		result.bound = min(x.limit, current.bound)
	}
	if x.best >= 0 {
		result.plan = x.retrace()
	}
	x.nodes, x.latest, x.open, x.packings = nil, nil, nil, nil
	return result
}

func (x *exact) root() state {
	s := state{period: never, cost: x.pinnedCost}
	for _, c := range x.classes {
		s.period, s.remaining = min(s.period, c.release), append(s.remaining, c.count)
	}
	return s
}

// add takes up the next state as a successor of a node, and reports whether the search must end.
func (x *exact) add(parent entry) bool {
	s := &x.next
	x.budget.spent += 2 + len(s.remaining)/4
	unstarted := slices.ContainsFunc(s.remaining, func(count int) bool { return count > 0 })
	n := node{cost: s.cost, period: int32(s.period), moves: int32(s.moves), parent: parent.node, sibling: -1}
	if len(s.stands) == 0 && (!unstarted || x.optional()) && !reaches(s.cost, x.limit) && s.moves <= x.moveLimit {
		n.key = string(x.encode(s))
		x.best, x.nodes = int32(len(x.nodes)), append(x.nodes, n)
		if x.keepMoving {
			x.moveLimit = s.moves - 1
		} else {
			x.limit = s.cost
		}
	}
	if len(s.stands) == 0 && !unstarted {
		return false
	}
	e := x.estimate(s)
	if n.rank = e.rank; reaches(e.bound, x.limit) || !x.enter(n, x.encode(s)) {
		return false
	}
	x.open.push(entry{bound: max(e.bound, parent.bound), moves: n.moves, work: int32(min(e.work, never)), node: int32(len(x.nodes) - 1)})
	if x.budget.stored += bytesPerNode + len(x.key); x.budget.stored > exactMemory {
		x.budget.exhausted = true
	}
	return x.budget.exhausted
}

// enter appends a node unless one with the same key is at least as good.
func (x *exact) enter(n node, key []byte) bool {
	first, known := x.latest[string(key)]
	if known {
		for i := first; i >= 0; i = x.nodes[i].sibling {
			if other := &x.nodes[i]; x.covers(other, &n) {
				return false
			} else if x.covers(&n, other) {
				other.beaten = true
			}
		}
		n.key, n.sibling = x.nodes[first].key, first
	} else {
		n.key = string(key)
	}
	x.latest[n.key], x.nodes = int32(len(x.nodes)), append(x.nodes, n)
	return true
}

func (x *exact) covers(a, b *node) bool {
	return (x.timeless || a.period <= b.period) && a.moves <= b.moves && reaches(b.rank, a.rank)
}

// retrace turns the way to the best node into a plan. Nodes hold neither identities nor the hall's true side up, so
// it lists each period again until it meets the next node's key.
func (x *exact) retrace() *model.Plan {
	var way []*node
	for i := x.best; x.nodes[i].parent >= 0; i = x.nodes[i].parent {
		way = append(way, &x.nodes[i])
	}
	saved := *x.budget
	*x.budget, x.retracing = budget{due: math.MaxInt}, true
	var tracks []track
	x.now = x.root()
	for _, target := range slices.Backward(way) {
		x.moveLimit = int(target.moves)
		x.visit = func() bool {
			if s := &x.next; !reaches(target.cost, s.cost) || string(x.encode(s)) != target.key {
				return false
			}
			tracks = x.record(tracks)
			return x.advance() // once more, for the identities
		}
		if !x.expand() {
			panic("proof: a step of the best plan cannot be repeated")
		}
		x.now, x.next = x.next, x.now
	}
	*x.budget, x.retracing = saved, false
	return new(x.planOf(tracks))
}

// record adds the present period to the tracks of the orders on the floor.
func (x *exact) record(tracks []track) []track {
	for i := range x.now.stands {
		o := &x.now.stands[i]
		if o.id < 0 {
			o.id, tracks = len(tracks), append(tracks, newTrack(x.classes[o.class]))
		}
		t := &tracks[o.id]
		if t.End = x.now.period; o.step == len(t.StepStarts) {
			t.StepStarts = append(t.StepStarts, x.now.period)
		}
		for a, l := range x.layersOf(o) {
			t.place(a, x.now.period, l.poses[o.poses[a]].at)
		}
	}
	return tracks
}
