package exact

import (
	"iter"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
)

// period lists everything that can happen in one period: which orders start and where, where the movable areas
// stand, and which orders go on to their next step, wait or leave.
type period struct {
	*coder
	clash     *clashTable
	exits     *poses.Exits
	budget    *budget
	fixed     []block // closures and pins
	goFirst   [][]int // per class: those that start no later
	moveLimit int
	packings  map[string]bool // whether the movable areas of a set of stands fit
	retracing bool            // the poses of movable areas are wanted
	// visit receives each successor in next. It returns true to end the listing.
	visit func() bool

	now, next state
	turns     []turn // one for each of now's stands
	blocks    []block
	scratch   poses.Bitset // a stack of candidate sets
	anyMoving bool
	packing   []stand
}

// turn is what an order does in the period.
type turn struct {
	before poseSet // where its areas stood in the period before
	waits  bool
}

// block is floor that is held for a time.
type block struct {
	clashes
	owner    int // the index of a stand, or -1
	from, to int
}

func newPeriod(c *coder, clash *clashTable, b *budget) *period {
	p := &period{coder: c, clash: clash, budget: b, goFirst: seniors(c.Study)}
	for _, o := range c.Obstacles() {
		p.fixed = append(p.fixed, block{clash.ofCells(o.Fill, o.Margin, model.Placement{}), -1, o.From, o.To})
	}
	p.anyMoving = slices.ContainsFunc(allLayers(c.layers), func(l *poses.Layer) bool { return l.Movable })
	if c.WayOut {
		p.exits = poses.NewExits(c.Problem, c.Obstacles())
	}
	return p
}

// expand visits the successors of now, and reports whether it was ended early.
func (p *period) expand() bool {
	p.blocks, p.turns, p.scratch = p.blocks[:0], p.turns[:0], p.scratch[:0]
	for _, b := range p.fixed {
		if b.to >= p.now.period {
			p.blocks = append(p.blocks, b)
		}
	}
	for i := range p.now.stands {
		o := &p.now.stands[i]
		p.turns = append(p.turns, turn{before: o.poses})
		for a, l := range p.layersOf(o) {
			if l.Movable {
				continue
			}
			// Without interruptions the whole stay was tested when the order started.
			if p.Interruptions && !p.free(i, l).Has(int(o.poses[a])) {
				return false
			}
			p.hold(i, l, int(o.poses[a]))
		}
	}
	return p.startMore(0, 0)
}

// certain yields the steps for which it is known when an area of a stand holds its cells, each with a block of those periods.
func (p *period) certain(owner int, l *poses.Layer) iter.Seq2[int, block] {
	return func(yield func(int, block) bool) {
		o := &p.now.stands[owner]
		when := block{owner: owner, from: p.now.period, to: p.now.period + o.left - 1}
		if l.Movable {
			when.to = when.from
		}
		for step := o.step; yield(step, when) && step+1 < len(l.Valid) && !l.Movable && !p.Interruptions; step++ {
			when.from, when.to = when.to+1, when.to+p.Classes[o.class].Kind.Durations[step+1]
		}
	}
}

// free returns the poses of a stand's area that clash with no block. The set lies on the scratch stack.
func (p *period) free(owner int, l *poses.Layer) poses.Bitset {
	o := &p.now.stands[owner]
	p.scratch = append(p.scratch, l.Valid[o.step]...)
	set := p.scratch[len(p.scratch)-len(l.Valid[o.step]):]
	for step, when := range p.certain(owner, l) {
		for i := range p.blocks {
			switch b := &p.blocks[i]; {
			case b.from > when.to || b.to < when.from:
			case b.owner == owner:
				set.Remove(b.own[p.clash.slots[l.Index][step]:])
			default:
				set.Remove(b.foreign[p.clash.slots[l.Index][step]:])
			}
		}
	}
	p.budget.spent += len(set) * len(p.blocks) / 16
	return set
}

func (p *period) hold(owner int, l *poses.Layer, pose int) {
	for step, when := range p.certain(owner, l) {
		p.blocks = append(p.blocks, block{p.clash.of(l, pose, step), owner, when.from, when.to})
	}
}

// startMore ends the period as it is, then tries it with one more order. To list each set of starts once, classes
// rise, and within a class so does the pose of the first fixed area.
func (p *period) startMore(class, leastPose int) bool {
	if p.budget.spend() {
		return true
	}
	if !p.resourcesSuffice() || p.anyMoving && !p.movableFit() {
		return false // more orders would not fit either
	}
	if p.decide(0) {
		return true
	}
	for ; class < len(p.Classes); class, leastPose = class+1, 0 {
		if p.mayStart(class) && p.start(class, leastPose) {
			return true
		}
	}
	return false
}

func (p *period) start(index, leastPose int) bool {
	c := p.Classes[index]
	o := stand{class: index, left: c.Kind.Durations[0], id: -1}
	for a := range p.layersOf(&o) {
		o.poses[a] = unplaced
	}
	cost, remaining, count := p.now.cost, p.now.remaining[index], len(p.now.stands)
	p.now.stands, p.turns = append(p.now.stands, o), append(p.turns, turn{before: o.poses})
	p.now.cost += p.StartCost(c, p.now.period)
	if !c.Endless {
		p.now.remaining[index]--
	}
	ended := p.placeFixed(count, 0, leastPose, -1)
	p.now.stands, p.turns = p.now.stands[:count], p.turns[:count]
	p.now.cost, p.now.remaining[index] = cost, remaining
	return ended
}

// placeFixed tries every pose for the fixed areas of a starting order. lead is the pose of the first, once chosen.
func (p *period) placeFixed(owner, area, leastPose, lead int) bool {
	layers := p.layersOf(&p.now.stands[owner])
	for area < len(layers) && layers[area].Movable {
		area++
	}
	if area == len(layers) {
		return p.startMore(p.now.stands[owner].class, max(0, lead))
	}
	l, blocks, stack := layers[area], len(p.blocks), len(p.scratch)
	set := p.free(owner, l)
	for step := 0; step < len(l.Valid) && l.Tied() && !layers[0].Movable; step++ {
		set.Intersect(l.PartnersOf(layers[0], int(p.now.stands[owner].poses[0]), step))
	}
	for pose, first := set.Next(leastPose), lead < 0; pose >= 0; pose = set.Next(pose + 1) {
		if first {
			lead = pose
		}
		p.now.stands[owner].poses[area] = uint16(pose)
		p.hold(owner, l, pose)
		if p.placeFixed(owner, area+1, 0, lead) {
			return true
		}
		p.blocks = p.blocks[:blocks]
	}
	p.scratch = p.scratch[:stack]
	return false
}

// decide lets each order that has done its step go on or, with interruptions, wait.
func (p *period) decide(owner int) bool {
	if p.budget.exhausted {
		return true
	}
	if owner == len(p.now.stands) || !p.Interruptions {
		return p.close()
	}
	if p.decide(owner + 1) {
		return true
	}
	if p.now.stands[owner].left > 1 {
		return false
	}
	p.turns[owner].waits = true
	ended := p.decide(owner + 1)
	p.turns[owner].waits = false
	return ended
}

// leaves reports whether this is an order's last period.
func (p *period) leaves(owner int) bool {
	o := &p.now.stands[owner]
	return o.left == 1 && !p.turns[owner].waits && o.step == p.Classes[o.class].Kind.Steps()-1
}

// close visits what follows from the starts and turns. Where the movable areas' poses have a bearing on that, it
// goes through them again.
func (p *period) close() bool {
	if p.budget.spend() {
		return true
	}
	if p.exits == nil && !p.keepMoving {
		return p.advance() && p.visit()
	}
	ended := false
	if p.advance() {
		p.placeMovable(0, 0, func() bool {
			if p.exits != nil && !p.waysOut() {
				return false
			}
			ended = p.advance() && p.visit()
			return ended || !p.keepMoving
		})
	}
	return ended || p.budget.exhausted
}

// advance works out the next state, and reports whether it keeps the rules on time.
func (p *period) advance() bool {
	now, next := &p.now, &p.next
	next.period, next.cost, next.moves = now.period+1, now.cost, now.moves
	next.remaining, next.stands = append(next.remaining[:0], now.remaining...), next.stands[:0]
	for i, o := range now.stands {
		c := p.Classes[o.class]
		if p.leaves(i) {
			if now.period < c.FirstEnd {
				return false
			}
			next.cost = p.Join(next.cost, p.EndCost(c, now.period))
			continue
		}
		if o.left > 1 {
			o.left--
		} else if !p.turns[i].waits {
			o.step, o.left, o.idle = o.step+1, c.Kind.Durations[o.step+1], false
		} else {
			o.idle = len(c.Kind.Needs) > 0
		}
		if p.earliestLeave(&o, next.period) > c.Deadline {
			return false
		}
		next.stands = append(next.stands, o)
	}
	for i, c := range p.Classes {
		if next.period > c.LastStart && !p.drop(i) {
			return false
		}
	}
	return p.keepLinks() && (p.Sequence == "" || p.keepSequence())
}

// drop leaves the unstarted orders of a class out of the next state, and reports whether that is allowed.
func (p *period) drop(class int) bool {
	if p.Classes[class].Optional {
		p.next.remaining[class] = 0
	}
	return p.next.remaining[class] == 0
}

// earliestLeave returns the last period of an order that waits no more.
func (p *period) earliestLeave(o *stand, period int) int {
	k := p.Classes[o.class].Kind
	return period + o.left - 1 + k.Length() - k.Offsets[o.step+1]
}
