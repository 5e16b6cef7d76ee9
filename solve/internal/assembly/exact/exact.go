package exact

import (
	"context"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/bound"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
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

// Method is the exact method, set up for a study.
type Method struct {
	*period
	measures func() []*bound.Measure
	prices   *bound.PriceList // may be nil
	steps    classes.Lattice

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

// Outcome is what an exact search has found out.
type Outcome struct {
	Plan     *model.Plan // the best one below the limit; may be nil
	Bound    float64     // no plan costs less; infinite if there is none
	Complete bool
}

// New returns nil for a study with a rule that the method lacks, or with too many poses or areas. It prunes by
// the prices that the relaxation has by then.
func New(ctx context.Context, relaxation *bound.Relaxation, mostPoses int) *Method {
	study := relaxation.Study
	if !Rules.Supports(study.Rules) {
		return nil
	}
	layers, count := poses.List(ctx, study.Problem, study.ShapesToPlace(), mostPoses)
	if layers == nil || slices.ContainsFunc(layers, func(areas []*poses.Layer) bool { return len(areas) > mostAreas }) {
		return nil
	}
	clash := newClashTable(study, allLayers(layers))
	if clash == nil {
		return nil
	}
	c := &coder{Study: study, layers: layers, links: linksOf(study)}
	if count <= FewPoses { // with more, finding the symmetries would hold up a cancel
		c.symmetries = symmetries(study, layers)
	}
	return &Method{period: newPeriod(c, clash, &budget{}), measures: relaxation.Measures, prices: relaxation.PriceList(), steps: study.Lattice()}
}

// Cheapest looks for the best plan that costs less than limit, for at most so much work.
func (x *Method) Cheapest(ctx context.Context, limit float64, work int) Outcome {
	x.keepMoving, x.moveLimit, x.limit, x.packings = false, 0, limit, map[string]bool{}
	return x.search(ctx, work)
}

// Calmest looks, among the plans of a cost, for the one with the fewest moves, if that is fewer than moves.
func (x *Method) Calmest(ctx context.Context, cost float64, moves, work int) Outcome {
	x.keepMoving, x.moveLimit, x.limit = true, moves-1, cost+4*classes.Tolerance(cost)
	return x.search(ctx, work)
}

func (x *Method) search(ctx context.Context, work int) Outcome {
	*x.budget = budget{cancelled: ctx.Err, most: work}
	x.nodes, x.latest, x.open, x.best = nil, map[string]int32{}, nil, -1
	current := entry{node: -1, bound: math.Inf(-1)}
	x.visit = func() bool { return x.add(current) }
	x.next = x.root()
	x.add(current)
	for len(x.open) > 0 && !x.budget.exhausted {
		current = x.open.pop()
		if classes.Reaches(current.bound, x.limit) || int(current.moves) > x.moveLimit {
			break
		}
		if n := &x.nodes[current.node]; !n.beaten {
			x.now.period, x.now.cost, x.now.moves = int(n.period), n.cost, int(n.moves)
			x.decode(n.key, &x.now)
			x.expand()
		}
	}
	result := Outcome{Bound: x.limit, Complete: !x.budget.exhausted}
	if !result.Complete {
		result.Bound = min(x.limit, current.bound)
	}
	if x.best >= 0 {
		result.Plan = x.retrace()
	}
	x.nodes, x.latest, x.open, x.packings = nil, nil, nil, nil
	return result
}

func (x *Method) root() state {
	s := state{period: problem.Never, cost: x.PinnedCost}
	for _, c := range x.Classes {
		s.period, s.remaining = min(s.period, c.Release), append(s.remaining, c.Count)
	}
	for _, l := range x.links {
		s.clocks = append(s.clocks, l.firstClock(s.period))
	}
	return s
}

// mayEnd reports whether a plan may end with an empty floor in this state.
func (x *Method) mayEnd(s *state) bool {
	for i, count := range s.remaining {
		if count > 0 && !x.Classes[i].Optional {
			return false
		}
	}
	return !slices.ContainsFunc(s.clocks, overdue)
}

// add takes up the next state as a successor of a node, and reports whether the search must end.
func (x *Method) add(parent entry) bool {
	s := &x.next
	x.budget.spent += 2 + len(s.remaining)/4
	unstarted := slices.ContainsFunc(s.remaining, func(count int) bool { return count > 0 })
	n := node{cost: s.cost, period: int32(s.period), moves: int32(s.moves), parent: parent.node, sibling: -1}
	if len(s.stands) == 0 && x.mayEnd(s) && !classes.Reaches(s.cost, x.limit) && s.moves <= x.moveLimit {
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
	if n.rank = e.rank; classes.Reaches(e.bound, x.limit) || !x.enter(n, x.encode(s)) {
		return false
	}
	x.open.push(entry{bound: max(e.bound, parent.bound), moves: n.moves, work: int32(min(e.work, math.MaxInt32)), node: int32(len(x.nodes) - 1)})
	if x.budget.stored += bytesPerNode + len(x.key); x.budget.stored > exactMemory {
		x.budget.exhausted = true
	}
	return x.budget.exhausted
}

// enter appends a node unless one with the same key is at least as good.
func (x *Method) enter(n node, key []byte) bool {
	first, known := x.latest[string(key)]
	if known {
		for i := first; i >= 0; i = x.nodes[i].sibling {
			if other := &x.nodes[i]; other.covers(&n) {
				return false
			} else if n.covers(other) {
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

func (a *node) covers(b *node) bool {
	return a.period <= b.period && a.moves <= b.moves && classes.Reaches(b.rank, a.rank)
}

// retrace turns the way to the best node into a plan. Nodes hold neither identities nor the hall's true side up, so
// it lists each period again until it meets the next node's key.
func (x *Method) retrace() *model.Plan {
	var way []*node
	for i := x.best; x.nodes[i].parent >= 0; i = x.nodes[i].parent {
		way = append(way, &x.nodes[i])
	}
	saved := *x.budget
	*x.budget, x.retracing = budget{due: math.MaxInt}, true
	var tracks []classes.Track
	x.now = x.root()
	for _, target := range slices.Backward(way) {
		x.moveLimit = int(target.moves)
		x.visit = func() bool {
			if s := &x.next; !classes.Reaches(target.cost, s.cost) || string(x.encode(s)) != target.key {
				return false
			}
			tracks = x.record(tracks)
			return x.advance() // once more, for the identities
		}
		if !x.expand() {
			panic("exact: a step of the best plan cannot be repeated")
		}
		x.now, x.next = x.next, x.now
	}
	*x.budget, x.retracing = saved, false
	return new(x.PlanOf(tracks))
}

// record adds the present period to the tracks of the orders on the floor.
func (x *Method) record(tracks []classes.Track) []classes.Track {
	for i := range x.now.stands {
		o := &x.now.stands[i]
		if o.id < 0 {
			o.id, tracks = len(tracks), append(tracks, classes.NewTrack(x.Classes[o.class]))
		}
		t := &tracks[o.id]
		if t.End = x.now.period; o.step == len(t.StepStarts) {
			t.StepStarts = append(t.StepStarts, x.now.period)
		}
		for a, l := range x.layersOf(o) {
			t.Place(a, x.now.period, l.Poses[o.poses[a]].At)
		}
	}
	return tracks
}
