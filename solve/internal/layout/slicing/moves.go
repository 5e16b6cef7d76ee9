package slicing

import (
	"math"

	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

type moveKind uint8

const (
	swap    moveKind = iota // subtrees a and b change places
	graft                   // subtree a moves to one side of b, or into an empty room
	turn                    // cut a runs the other way, with its children in either order
	reverse                 // the children of cut a change places
	mirror                  // subtree a is mirrored or transposed
	refill                  // a's filler grows by amount, at the expense of b's if there is a b
	reframe                 // room a's box changes its width or its place
)

// move is a change of the genes.
type move struct {
	kind   moveKind
	a, b   int32
	side   uint8
	amount float64
}

// propose returns a random move, which [Forest.apply] may refuse.
func (f *Forest) propose() move {
	bits := f.random.Uint64()
	m := move{kind: moveMix[bits%uint64(len(moveMix))], a: f.anyLeaf(), b: none, side: uint8(bits >> 8 & 3)}
	// Two bits decide how far above a leaf each end of the move lies.
	climbA, climbB := [4]int{0, 0, 0, 1}[bits>>10&3], [4]int{0, 0, 1, 2}[bits>>12&3]
	near := bits>>14&3 > 0
	switch m.kind {
	case swap:
		m.b = f.partner(m.a, near, 1+int(bits>>16&3))
		if bits>>18&3 == 0 {
			m.a, m.b = f.above(m.a, 1+int(bits>>20&1)), f.above(m.b, climbB)
		}
	case graft:
		m.b = f.above(f.partner(m.a, near, 1+int(bits>>16&3)), climbB)
		if m.a = f.above(m.a, climbA); bits>>18&3 == 0 {
			m.a = f.anyNode()
			m.b = f.relative(m.a)
		}
		if room := int(bits >> 32 % uint64(len(f.trees))); f.trees[room].root == none && bits>>20&7 == 0 {
			m.b = int32(none - room)
		}
	case turn, reverse, mirror:
		m.a = f.above(f.anyNode(), 1)
	case refill:
		return f.proposeFiller(m, bits>>16)
	default:
		m.a, m.amount = int32(bits>>32%uint64(len(f.trees))), f.jitter()
	}
	return m
}

func (f *Forest) proposeFiller(m move, bits uint64) move {
	m.a = f.anyNode()
	for try := 0; try < 6 && bits&3 > 0 && f.nodes[m.a].filler == 0; try++ { // mostly work on the fillers there are
		m.a = f.anyNode()
	}
	filler := f.nodes[m.a].filler
	if filler > 0 && bits>>2&7 > 0 {
		m.side = f.nodes[m.a].side
	}
	m.amount = f.jitter() * geom.Smaller(f.slack, f.side*f.side)
	switch {
	case filler == 0:
		m.amount = math.Abs(m.amount)
	case bits>>5&3 == 0:
		m.amount = -filler
	}
	if m.amount < 0 && bits>>7&1 == 0 {
		m.b = f.relative(m.a)
	}
	return m
}

// jitter returns a step of either sign whose size is spread over several orders of magnitude, at most 2.
func (f *Forest) jitter() float64 {
	u := f.random.Float64()*2 - 1
	return 2 * u * u * u
}

func (f *Forest) anyLeaf() int32 { return int32(f.random.IntN(len(f.movable))) }

// anyNode returns a leaf or a cut in use, each about as often.
func (f *Forest) anyNode() int32 {
	k := int32(f.random.IntN(len(f.nodes)))
	if f.nodes[k].area == 0 {
		return f.anyLeaf()
	}
	return k
}

func (f *Forest) above(k int32, levels int) int32 {
	for ; levels > 0 && f.nodes[k].parent >= 0; levels-- {
		k = f.nodes[k].parent
	}
	return k
}

// relative returns a node a few steps from k in its tree.
func (f *Forest) relative(k int32) int32 {
	bits := f.random.Uint32()
	k = f.above(k, 1+int(bits&3)%3)
	for down := bits >> 2 & 3; down > 0 && !f.isLeaf(k); down-- {
		k = f.nodes[k].child[bits>>(4+down)&1]
	}
	return k
}

// partner returns any leaf, or if near, one that a flow leads to or that shares a small subtree with it.
func (f *Forest) partner(leaf int32, near bool, levels int) int32 {
	if !near {
		return f.anyLeaf()
	}
	bits := f.random.Uint64()
	k := leaf
	if links := f.study.Departments[f.movable[leaf]].Links; len(links) > 0 && bits&1 == 0 {
		if other := f.leafOf[links[bits>>32%uint64(len(links))].To]; other != none {
			k, levels = other, levels-1
		}
	}
	for k = f.above(k, levels); !f.isLeaf(k); {
		bits >>= 1
		k = f.nodes[k].child[bits&1]
	}
	return k
}

// apply makes a move and reports whether it did; if not, nothing has changed.
func (f *Forest) apply(m move) bool {
	switch m.kind {
	case swap:
		return f.swap(m.a, m.b)
	case graft:
		return f.graft(m.a, m.b, m.side)
	case refill:
		return f.refill(m)
	case reframe:
		return f.reframe(m)
	}
	if f.isLeaf(m.a) {
		return false
	}
	n := &f.nodes[m.a]
	if m.kind == turn {
		n.upright = !n.upright
	}
	if m.kind == mirror {
		f.mirror(m.a, m.side)
	} else if m.kind == reverse || m.side&1 == 1 {
		n.child[0], n.child[1] = n.child[1], n.child[0]
	}
	f.updateUp(m.a)
	return true
}

func (f *Forest) swap(a, b int32) bool {
	if f.holds(a, b) || f.holds(b, a) {
		return false
	}
	parentA, slotA := f.slot(a)
	parentB, slotB := f.slot(b)
	f.link(parentA, slotA, b)
	f.link(parentB, slotB, a)
	p, q := &f.nodes[a], &f.nodes[b] // fillers belong to the place
	p.filler, p.side, q.filler, q.side = q.filler, q.side, p.filler, p.side
	f.updateUp(a)
	f.updateUp(b)
	return true
}

func (f *Forest) graft(a, b int32, side uint8) bool {
	cut, slot := f.slot(a)
	if b >= 0 && (b == cut || f.holds(a, b)) {
		return false
	}
	if cut < 0 {
		f.link(cut, 0, none)
	} else {
		sibling := f.nodes[cut].child[1-slot]
		grand, grandSlot := f.slot(cut)
		f.link(grand, grandSlot, sibling)
		if old := f.nodes[cut]; old.filler > f.nodes[sibling].filler {
			f.nodes[sibling].filler, f.nodes[sibling].side = old.filler, old.side
		}
		f.nodes[cut], f.spare = node{parent: f.spare}, cut
		f.updateUp(sibling)
	}
	if b < 0 {
		f.link(b, 0, a)
		return true
	}
	parent, parentSlot := f.slot(b)
	cut = f.newCut(side >= left)
	f.link(parent, parentSlot, cut)
	f.link(cut, int(side&1), a)
	f.link(cut, int(1-side&1), b)
	f.updateUp(cut)
	return true
}

// mirror reflects a subtree top to bottom (side top), left to right (bottom), or in one of its diagonals.
func (f *Forest) mirror(k int32, side uint8) {
	n := &f.nodes[k]
	sides := [4][4]uint8{{bottom, top, left, right}, {top, bottom, right, left}, {left, right, top, bottom}, {right, left, bottom, top}}
	n.side = sides[side][n.side]
	if f.isLeaf(k) {
		return
	}
	if side == right || side < left && n.upright == (side == bottom) {
		n.child[0], n.child[1] = n.child[1], n.child[0]
	}
	n.upright = n.upright != (side >= left)
	f.mirror(n.child[0], side)
	f.mirror(n.child[1], side)
	f.update(k)
}

func (f *Forest) refill(m move) bool {
	n := &f.nodes[m.a]
	root := f.above(m.a, len(f.nodes))
	room := geom.Area(f.rooms[none-f.nodes[root].parent]) - f.nodes[root].area
	amount := geom.Clamp(m.amount, -n.filler, room)
	if math.Abs(amount) < leastFiller*f.side*f.side && amount != -n.filler {
		amount = 0
	}
	if amount == 0 && (n.side == m.side || f.plain && n.filler == 0) {
		return false
	}
	n.filler, n.side = n.filler+amount, m.side
	f.updateUp(m.a)
	if m.b != none && amount < 0 {
		if other := &f.nodes[m.b]; other.filler == 0 {
			other.side = m.side
		}
		f.nodes[m.b].filler -= amount
		f.updateUp(m.b)
	}
	return true
}

func (f *Forest) reframe(m move) bool {
	t, room := &f.trees[m.a], f.rooms[m.a]
	if t.root == none || f.nodes[t.root].area > geom.Area(room)*(1-1e-4) {
		return false
	}
	box := f.box(t, room)
	switch alone := f.plain && len(f.rooms) == 1 && len(f.centres) == len(f.movable); {
	case m.side < 2 || alone:
		t.width = box.W * math.Exp(m.amount/4)
	case m.side == 2:
		t.align.X = geom.Clamp(t.align.X+m.amount, 0, 1)
	default:
		t.align.Y = geom.Clamp(t.align.Y+m.amount, 0, 1)
	}
	return true
}
