// Package slicing searches over slicing trees: the floor is split into rectangular rooms, and each room is cut in two
// again and again until every department has a cell of its own.
//
// Cuts divide a cell in proportion to the areas below them, so even a floor with nothing to spare is filled exactly.
// Where sizes are rigid, bounding curves move the cuts to where both sides fit. Spare floor is searched too: any
// subtree may have a filler strip on one side, and a room's tree may cover only a part of it. Broken rules (shape,
// zone, wall, separation, access to an aisle) are a penalty whose price adapts.
package slicing

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

const none = -1

// node is a leaf, which is a movable department, or a cut. Leaves come first.
type node struct {
	child   [2]int32 // left and right, or top and bottom
	parent  int32    // for a root, none minus the room's index
	upright bool     // the cut runs along y
	side    uint8    // of the filler: top, bottom, left or right
	filler  float64
	area    float64 // of the departments and fillers in the subtree
}

// tree is the part of a room that is in use.
type tree struct {
	root  int32
	width float64     // wished for; the height follows from the area
	align model.Point // from 0 to 1: where the box lies in the room
}

// genes is all that a move changes.
type genes struct {
	nodes []node
	trees []tree
	spare int32 // cuts not in use, chained through their parent
}

func (g *genes) copyFrom(other *genes) {
	g.nodes, g.trees, g.spare = append(g.nodes[:0], other.nodes...), append(g.trees[:0], other.trees...), other.spare
}

// Forest is a tree for each room, and the layout that they stand for.
type Forest struct {
	study   *problem.Problem
	random  *rand.Rand
	movable []int   // the department of each leaf
	leafOf  []int32 // for each end, its leaf or none
	side    float64 // of a typical department
	rooms   []model.Rect
	slack   float64 // the rooms' area less the departments'
	plain   bool    // no rules but shapes
	aisles  []model.Rect
	ways    *aisles.Ways
	curves  *curves // nil unless some size is rigid

	genes
	saved genes

	rects    []model.Rect
	centres  []model.Point
	accesses [][]aisles.Access
	misfit   float64 // in square metres: by how much the rules are broken

	best      genes
	bestCost  float64 // of the best layout that breaks no rule
	bestRects []model.Rect
	price     float64 // of a square metre of misfit
}

// New returns a random forest on the floor that the aisles and the fixed departments leave, or nil if the rooms of
// that floor are too small or there is nothing to arrange.
func New(s *problem.Problem, network []model.Rect, random *rand.Rand) *Forest {
	f := &Forest{study: s, random: random, movable: s.Movable(), side: s.TypicalSide(), aisles: network, rects: s.FixedRects()}
	f.centres, f.bestCost = s.Centres(f.rects), math.Inf(1)
	if f.findRooms(); len(f.movable) == 0 || f.slack < -1e-6*s.MovableArea() {
		return nil
	}
	f.plain = s.AisleWidth <= 0 && len(s.Separations) == 0
	f.leafOf = slices.Repeat([]int32{none}, len(f.centres))
	for leaf, i := range f.movable {
		d := &s.Departments[i]
		f.leafOf[i], f.plain = int32(leaf), f.plain && !d.Wall && d.Zone == ""
		if d.Rigid() && f.curves == nil {
			f.curves = newCurves(s, f.movable)
		}
	}
	if s.Metric == model.AlongAisles && !s.Envelope {
		f.ways = aisles.NewWays(s, network)
		f.accesses = f.ways.Ends(f.rects)
	}
	f.plant()
	return f
}

// findRooms splits the free floor. An L can be split in two ways, so the largest room is not always taken first.
func (f *Forest) findRooms() {
	s := f.study
	spaces := geom.Without(s.Spaces, slices.Concat(f.rects, f.aisles), s.Least)
	f.rooms = geom.Rooms(spaces, s.Least, max(mostRooms, len(f.movable)), func(r model.Rect) float64 {
		if s.AisleWidth > 0 && !s.Served(r, f.aisles) {
			return 0
		}
		return geom.Area(r) * (1 + f.random.Float64())
	})
	f.slack = -s.MovableArea()
	for _, room := range f.rooms {
		f.slack += geom.Area(room)
	}
}

// plant deals the departments out to the rooms, the largest first, and cuts each room into near squares.
func (f *Forest) plant() {
	n := len(f.movable)
	f.nodes, f.trees, f.spare = make([]node, 2*n), make([]tree, len(f.rooms)), none
	for k := n; k < 2*n; k++ {
		f.nodes[k].parent, f.spare = f.spare, int32(k)
	}
	leaves := f.random.Perm(n)
	area := func(leaf int) float64 { return f.study.Departments[f.movable[leaf]].Area }
	slices.SortStableFunc(leaves, func(a, b int) int { return cmp.Compare(area(b), area(a)) })
	members, used := make([][]int32, len(f.rooms)), make([]float64, len(f.rooms))
	for _, leaf := range leaves {
		f.nodes[leaf].area = area(leaf)
		emptiest := 0
		for k, room := range f.rooms {
			if geom.Area(room)-used[k] > geom.Area(f.rooms[emptiest])-used[emptiest] {
				emptiest = k
			}
		}
		members[emptiest], used[emptiest] = append(members[emptiest], int32(leaf)), used[emptiest]+area(leaf)
	}
	for k, room := range f.rooms {
		width := math.Sqrt(used[k]/geom.Area(room)) * room.W
		f.trees[k] = tree{root: none, width: max(width, f.side), align: model.Point{X: 0.5, Y: 0.5}}
		if list := members[k]; len(list) > 0 {
			f.link(int32(none-k), 0, f.halve(list, room.W, room.H))
		}
	}
}

// halve splits leaves, which come largest first, into halves of about equal area, again and again.
func (f *Forest) halve(leaves []int32, w, h float64) int32 {
	if len(leaves) == 1 {
		return leaves[0]
	}
	var halves [2][]int32
	var areas [2]float64
	for _, leaf := range leaves {
		lighter := step(areas[1] < areas[0] || areas[1] == areas[0] && f.random.IntN(2) == 0)
		halves[lighter], areas[lighter] = append(halves[lighter], leaf), areas[lighter]+f.nodes[leaf].area
	}
	cut := f.newCut(w > h)
	for slot, half := range halves {
		if share := areas[slot] / (areas[0] + areas[1]); w > h {
			f.link(cut, slot, f.halve(half, w*share, h))
		} else {
			f.link(cut, slot, f.halve(half, w, h*share))
		}
	}
	f.update(cut)
	return cut
}

func (f *Forest) isLeaf(k int32) bool { return int(k) < len(f.movable) }

func (f *Forest) newCut(upright bool) int32 {
	cut := f.spare
	f.spare = f.nodes[cut].parent
	f.nodes[cut] = node{upright: upright}
	return cut
}

// link makes k a child of parent, or the root of a room.
func (f *Forest) link(parent int32, slot int, k int32) {
	if parent < 0 {
		f.trees[none-parent].root = k
	} else {
		f.nodes[parent].child[slot] = k
	}
	if k != none {
		f.nodes[k].parent = parent
	}
}

// slot returns a node's parent and which child it is.
func (f *Forest) slot(k int32) (parent int32, slot int) {
	if parent = f.nodes[k].parent; parent >= 0 && f.nodes[parent].child[1] == k {
		slot = 1
	}
	return parent, slot
}

// holds reports whether k lies in the subtree of top.
func (f *Forest) holds(top, k int32) bool {
	for ; k >= 0; k = f.nodes[k].parent {
		if k == top {
			return true
		}
	}
	return false
}

// update derives a node's area and curve from its children.
func (f *Forest) update(k int32) {
	n := &f.nodes[k]
	if f.isLeaf(k) {
		n.area = n.filler + f.study.Departments[f.movable[k]].Area
		return
	}
	n.area = n.filler + f.nodes[n.child[0]].area + f.nodes[n.child[1]].area
	if f.curves != nil {
		f.curves.combine(k, n.child, n.upright)
	}
}

// updateUp updates a node and all above it.
func (f *Forest) updateUp(k int32) {
	for ; k >= 0; k = f.nodes[k].parent {
		f.update(k)
	}
}

// save marks the state that [Forest.restore] returns to.
func (f *Forest) save() {
	f.saved.copyFrom(&f.genes)
	if f.curves != nil {
		f.curves.commit()
	}
}

func (f *Forest) restore() {
	f.copyFrom(&f.saved)
	if f.curves != nil {
		f.curves.undo()
	}
}

// ReturnToBest makes the best valid layout so far the present one, if there is one.
func (f *Forest) ReturnToBest() {
	if f.best.nodes == nil {
		return
	}
	f.copyFrom(&f.best)
	for _, t := range f.trees {
		if t.root != none {
			f.eachCut(t.root, f.update)
		}
	}
}

// eachCut visits the cuts of a subtree, children first.
func (f *Forest) eachCut(k int32, visit func(int32)) {
	if !f.isLeaf(k) {
		f.eachCut(f.nodes[k].child[0], visit)
		f.eachCut(f.nodes[k].child[1], visit)
		visit(k)
	}
}
