package search

import (
	"math"
	"math/rand/v2"
	"slices"
)

// squeezer looks for a plan in which every order ends in time. It forces them all inside their limits, lets them
// overlap, and drives the overlap out: each piece in turn moves to where it clashes least, and the weight of a pair
// grows for as long as it clashes.
type squeezer struct {
	*clashBook
	fixed   *finder // its board holds the closures and the pins
	random  *rand.Rand
	pieces  []piece
	from    []*stay
	guest   *order // the order that it tries to add to them; may be nil
	steps   int    // since it was loaded
	limit   int    // the last end for all orders, besides their own deadlines
	clashes []pair
	weights []float32 // for each two pieces
	heavy   []pair    // the pairs whose weight is above 1
	queue   []int     // the pieces still to move in this sweep
	near    []int
	pane    pane
}

// piece is a unit of an order. It does not move and does not wait.
type piece struct {
	placing
	order   *order
	first   int // the order's first piece
	tracks  []*track
	clashes int
}

type placing struct {
	track       *track
	x, y, start int
}

// pair is two pieces, and how deep they overlap.
type pair struct{ a, b, depth int }

// canSqueeze reports whether pieces express all the rules of the study, and their tables stay small.
func (p *hall) canSqueeze(orders []*order) bool {
	pieces := 0
	for _, o := range orders {
		if o.home != nil || o.Length > longestSqueezed {
			return false
		}
		for _, u := range o.kind.units {
			if pieces++; !slices.ContainsFunc(u.poses, (*pose).rigid) || slices.ContainsFunc(u.poses, (*pose).wide) {
				return false
			}
		}
	}
	return squeezeSupports.Supports(p.Rules) && pieces <= mostSqueezed
}

func (p *pose) rigid() bool { return p.obstacle == noObstacle && !p.allowed.empty() }

func (p *pose) wide() bool { return max(p.width, p.height) > wordBits/2 }

func newSqueezer(e *energy, orders []*order, workers int, random *rand.Rand) *squeezer {
	fixed := newWorker(e, random)
	for _, o := range e.orders {
		fixed.put(o.index, o.pinned)
	}
	q := &squeezer{clashBook: newClashBook(e.meanVolume, workers), fixed: fixed.finder, random: random}
	known := map[[2]int][]*track{}
	for _, o := range orders {
		first := len(q.pieces)
		for i, u := range o.kind.units {
			key := [2]int{o.class, i}
			if known[key] == nil {
				known[key] = q.addTracks(u, o)
			}
			q.pieces = append(q.pieces, piece{order: o, first: first, tracks: known[key]})
		}
	}
	q.weights = slices.Repeat([]float32{1}, len(q.pieces)*len(q.pieces))
	return q
}

// load takes the pieces' places from stays, and pulls the orders that end too late forward.
// Of the orders that are left out it adds one, and parks the others.
func (q *squeezer) load(stays []*stay, limit int) {
	q.from, q.limit, q.queue, q.steps = stays, limit, q.queue[:0], 0
	q.guest = q.chooseGuest()
	for i := range q.pieces {
		p := &q.pieces[i]
		p.placing = placing{track: p.tracks[0], start: parked}
		if s := stays[p.order.index]; s != nil {
			one := s.legs[slices.IndexFunc(s.legs, func(l leg) bool { return l.pose.unit == p.track.unit })]
			track := p.tracks[max(0, slices.IndexFunc(p.tracks, func(t *track) bool { return t.pose == one.pose }))]
			p.placing = placing{track, one.x, one.y, min(s.start(), q.lastStart(p.order))}
		} else if p.order == q.guest {
			p.start = p.order.Earliest
		}
	}
	for i := range q.pieces {
		q.recount(i)
	}
}

// parked is the start of a piece that takes no part.
const parked = never

// chooseGuest returns an order that is left out and worth much for its size, or nil.
func (q *squeezer) chooseGuest() (guest *order) {
	best := 0.0
	for _, p := range q.pieces {
		if o := p.order; q.from[o.index] == nil {
			if worth := o.Weight / float64(o.volume+1) * (1 + q.random.Float64()); worth > best {
				guest, best = o, worth
			}
		}
	}
	return guest
}

func (q *squeezer) lastStart(o *order) int { return min(q.limit, o.Deadline) - o.Length + 1 }

// store writes the pieces' places to stays.
func (q *squeezer) store(stays []*stay) {
	for i, p := range q.pieces {
		if p.start == parked {
			continue
		}
		if i == p.first {
			stays[p.order.index] = p.order.newStay(p.start)
		}
		s := stays[p.order.index]
		s.legs = append(s.legs, leg{pose: p.track.pose, x: p.x, y: p.y, from: p.start, to: p.start + p.order.Length})
	}
}

// room returns where the ground, the closures and the pins let a track stand.
func (q *squeezer) room(t *track, start int) bitmap {
	if start >= q.fixed.quietFrom() {
		return t.allowed
	}
	room := t.room[start]
	if room == nil {
		f, limits := q.fixed, t.positionsWithin(q.fixed.whole())
		f.setTiming(t.order, start, 0)
		room, f.spots = make(bitmap, len(t.allowed)), f.spots[:0]
		f.addSpots(t.pose, f.sieveViews(t.pose, f.bandsIn(limits, t.allowed)), limits)
		for _, s := range f.spots {
			room[s.window*f.height+s.y] = s.bits
		}
		t.room[start] = room
		q.bytes += 8 * len(room)
	}
	return room
}

// recount lists a piece's clashes anew. A piece that stands where it may not clashes with itself.
func (q *squeezer) recount(i int) {
	q.clashes = slices.DeleteFunc(q.clashes, func(c pair) bool {
		if c.a != i && c.b != i {
			return false
		}
		q.pieces[c.a].clashes--
		q.pieces[c.b].clashes--
		return true
	})
	p := &q.pieces[i]
	for j := 0; j < len(q.pieces) && p.start != parked; j++ {
		depth := 0
		if j != i {
			depth = q.depth(&p.placing, &q.pieces[j].placing)
		} else if !q.fixed.has(q.room(p.track, p.start), p.x, p.y) {
			depth = barred
		}
		if depth > 0 {
			q.clashes = append(q.clashes, pair{i, j, depth})
			p.clashes++
			q.pieces[j].clashes++
		}
	}
}

func (q *squeezer) weight(a, b int) int { return int(q.weights[a*len(q.pieces)+b] * weightSteps) }

func (q *squeezer) setWeight(c pair, weight float32) {
	q.weights[c.a*len(q.pieces)+c.b], q.weights[c.b*len(q.pieces)+c.a] = weight, weight
}

// step moves one piece that clashes, and reports whether none does any more.
func (q *squeezer) step() bool {
	q.forgetIfLarge()
	if q.steps++; q.guest != nil && q.steps > guestPatience {
		q.load(q.from, q.limit)
	}
	for len(q.clashes) > 0 {
		if len(q.queue) == 0 {
			q.beginSweep()
		}
		i := q.queue[len(q.queue)-1]
		if q.queue = q.queue[:len(q.queue)-1]; q.pieces[i].clashes > 0 {
			q.move(i)
			break
		}
	}
	return len(q.clashes) == 0
}

func (q *squeezer) beginSweep() {
	q.heavy = slices.DeleteFunc(q.heavy, func(c pair) bool {
		weight := max(1, q.weights[c.a*len(q.pieces)+c.b]*weightDecay)
		q.setWeight(c, weight)
		return weight == 1
	})
	for _, c := range q.clashes {
		weight := q.weights[c.a*len(q.pieces)+c.b]
		if weight == 1 {
			q.heavy = append(q.heavy, c)
		}
		q.setWeight(c, min(heaviestWeight, weight*weightGrowth))
	}
	for i := range q.pieces {
		if q.pieces[i].clashes > 0 {
			q.queue = append(q.queue, i)
		}
	}
	q.random.Shuffle(len(q.queue), func(a, b int) { q.queue[a], q.queue[b] = q.queue[b], q.queue[a] })
}

// offer is a placing with its weighted overlap.
type offer struct {
	placing
	cost int
}

// move puts a piece where it clashes least: near its place and start, or at a few random ones.
// The first piece of an order takes the others along in time.
func (q *squeezer) move(i int) {
	p := &q.pieces[i]
	best := offer{p.placing, 1} // one more than its present cost, so that it may drift to an equal place
	for _, c := range q.clashes {
		if c.a == i || c.b == i {
			best.cost += c.depth * q.weight(c.a, c.b)
		}
	}
	first, last := p.start, p.start
	if i == p.first {
		first, last = p.order.Earliest, q.lastStart(p.order)
	}
	x, y := p.x-paneSide/4-q.random.IntN(paneSide/2), p.y-paneSide/4-q.random.IntN(paneSide/2)
	q.look(i, x, y, max(first, p.start-1), min(last, p.start+1), &best)
	for try := 0; try < farPanes && best.cost > 0; try++ {
		start := first + q.random.IntN(last-first+1)
		if q.random.Float64() < edgeStartShare {
			start = [...]int{first, last}[q.random.IntN(2)]
		}
		q.look(i, q.random.IntN(q.fixed.width)-paneSide/2, q.random.IntN(q.fixed.height)-paneSide/2, start, start, &best)
	}
	shifted := best.start != p.start
	p.placing = best.placing
	annexes := q.pieces[i+1 : i+1]
	if shifted {
		annexes = q.pieces[i+1 : i+len(p.order.kind.units)]
	}
	for j := range annexes {
		annexes[j].start = p.start
	}
	q.recount(i)
	for j := range annexes {
		if q.recount(i + 1 + j); annexes[j].clashes > 0 {
			q.move(i + 1 + j)
		}
	}
}

// look tries all of a piece's tracks, for the starts from first to last, on the pane at (x, y).
func (q *squeezer) look(i, x, y, first, last int, best *offer) {
	p, g := &q.pieces[i], &q.fixed.grid
	q.pane.x, q.pane.y = max(0, min(x, g.width-paneSide-paneSide/4)), max(0, min(y, g.height-paneSide-paneSide/4))
	q.listNear(i, first, last+p.order.Length)
	for start := first; start <= last; start++ {
		for _, t := range p.tracks {
			if best.cost == 0 || !q.pane.reset(g, q.room(t, start), t.positionsWithin(g.whole())) {
				continue
			}
			q.addClashes(i, t, start)
			if x, y, cost, found := q.pane.least(best.cost, q.random.Uint32()); found {
				*best = offer{placing{t, x, y, start}, cost}
			}
		}
	}
}

// listNear lists the pieces that a piece on the pane could meet between two periods.
// An order's first piece does not mind its own annexes, which will make way.
func (q *squeezer) listNear(i, from, to int) {
	p, x, y, reach := &q.pieces[i], q.pane.x, q.pane.y, math.MinInt
	for _, t := range p.tracks {
		reach = max(reach, max(t.width, t.height)+paneSide)
	}
	q.near = q.near[:0]
	for j := range q.pieces {
		b := &q.pieces[j]
		if b.start < to && b.start+b.track.length > from && b.x < x+reach && b.y < y+reach &&
			b.x+b.track.width > x && b.y+b.track.height > y && j != i && b.first != i {
			q.near = append(q.near, j)
		}
	}
}

func (q *squeezer) addClashes(i int, t *track, start int) {
	pane := &q.pane
	for _, j := range q.near {
		b := &q.pieces[j]
		lag := b.start - start
		area := clashArea(t.pose, b.track.pose).moved(b.x-pane.x, b.y-pane.y)
		if lag >= t.length || -lag >= b.track.length || area.x0 >= paneSide || area.x1 <= 0 || area.y0 >= pane.bottom || area.y1 <= pane.top {
			continue
		}
		if table := q.clashOf(t, b.track, lag); len(table) > 0 {
			pane.add(table, area, uint64(q.weight(i, j)))
		}
	}
}
