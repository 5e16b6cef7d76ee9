package slicing

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// The sides of a cell, in the order of [geom.Beside].
const (
	top = iota
	bottom
	left
	right
)

// evaluate lays the forest out and returns its cost plus the price of its misfit. Once that is sure to reach limit,
// it may return early.
func (f *Forest) evaluate(limit float64) float64 {
	if f.decode(); f.price*f.misfit >= limit {
		return limit
	}
	return f.price*f.misfit + f.cost()
}

// decode sets the rectangles and the misfit.
func (f *Forest) decode() {
	f.misfit = 0
	for k := range f.trees {
		if t := &f.trees[k]; t.root != none {
			box := f.box(t, f.rooms[k])
			f.lay(t.root, box.X, box.Y, box.W, box.H)
		}
	}
	if !f.plain {
		f.misfit += f.brokenRules()
	}
}

// box returns the part of a room that its tree covers.
func (f *Forest) box(t *tree, room model.Rect) model.Rect {
	area := f.nodes[t.root].area
	w := geom.Smaller(geom.Larger(t.width, area/room.H), room.W)
	h := area / w
	if f.curves != nil {
		c := &f.curves.of[t.root]
		w = geom.Smaller(geom.Larger(w, c.length(true, room.H)), room.W)
		h = geom.Larger(area/w, c.length(false, w))
		if f.study.Envelope && f.plain {
			p := c.smallest(room.W, room.H)
			w, h = geom.Smaller(p.w, room.W), p.h
		}
	}
	h = geom.Smaller(h, room.H)
	return model.Rect{X: room.X + t.align.X*(room.W-w), Y: room.Y + t.align.Y*(room.H-h), W: w, H: h}
}

// lay gives a subtree a cell. The second child is a turn of the loop instead of a call.
func (f *Forest) lay(k int32, x, y, w, h float64) {
	for {
		n := &f.nodes[k]
		if n.filler > 0 {
			x, y, w, h = n.lessFiller(x, y, w, h)
		}
		if f.isLeaf(k) {
			f.fit(k, x, y, w, h)
			return
		}
		share := f.nodes[n.child[0]].area / (n.area - n.filler)
		if n.upright {
			first := f.cutAt(n, w*share, w, h)
			f.lay(n.child[0], x, y, first, h)
			x, w = x+first, w-first
		} else {
			first := f.cutAt(n, h*share, h, w)
			f.lay(n.child[0], x, y, w, first)
			y, h = y+first, h-first
		}
		k = n.child[1]
	}
}

func (n *node) lessFiller(x, y, w, h float64) (_, _, _, _ float64) {
	share := n.filler / n.area
	switch n.side {
	case top:
		return x, y + h*share, w, h - h*share
	case bottom:
		return x, y, w, h - h*share
	case left:
		return x + w*share, y, w - w*share, h
	}
	return x, y, w - w*share, h
}

// cutAt moves a proportional cut to the nearest place where the curves of both sides fit, if there is one.
func (f *Forest) cutAt(n *node, proportional, length, across float64) float64 {
	if f.curves == nil {
		return proportional
	}
	return f.curves.cutAt(n, proportional, length, across)
}

func (c *curves) cutAt(n *node, proportional, length, across float64) float64 {
	first, second := c.of[n.child[0]].length(n.upright, across), c.of[n.child[1]].length(n.upright, across)
	if first+second > length+geom.Tolerance {
		return proportional
	}
	return geom.Clamp(proportional, first, length-second)
}

// fit gives a leaf the allowed shape that sticks out of its cell least.
func (f *Forest) fit(leaf int32, x, y, cellW, cellH float64) {
	i := f.movable[leaf]
	d := &f.study.Departments[i]
	w := geom.Clamp(cellW, d.Shapes[0].MinW, d.Shapes[0].MaxW)
	h := d.Area / w
	if w > cellW+geom.Tolerance/2 || h > cellH+geom.Tolerance/2 {
		inside := geom.Smaller(w, cellW) * geom.Smaller(h, cellH)
		if turned := geom.Smaller(h, cellW) * geom.Smaller(w, cellH); len(d.Shapes) > 1 && turned > inside {
			w, h, inside = h, w, turned
		}
		if w > cellW+geom.Tolerance/2 || h > cellH+geom.Tolerance/2 {
			f.misfit += d.Area - inside
		}
	}
	r := model.Rect{X: x + (cellW-w)/2, Y: y + (cellH-h)/2, W: w, H: h}
	if !f.plain && (d.Wall || len(f.aisles) > 0) {
		switch f.nodes[leaf].side { // like a filler, what the cell has to spare goes to this side
		case top:
			r.Y = y + cellH - h
		case bottom:
			r.Y = y
		case left:
			r.X = x + cellW - w
		default:
			r.X = x
		}
	}
	f.rects[i], f.centres[i] = r, model.Point{X: r.X + w/2, Y: r.Y + h/2}
}

// brokenRules returns the misfit of zones, walls, separations and access to aisles: the area that a department
// would sweep on its way to where the rule holds.
func (f *Forest) brokenRules() float64 {
	s := f.study
	metres := 0.0
	for _, i := range f.movable {
		d, r := &s.Departments[i], f.rects[i]
		if d.Zone != "" {
			metres += geom.Overhang(r, d.Spaces)
		}
		if d.Wall {
			metres += f.remoteness(r, s.Walls)
		}
		if !s.Served(r, f.aisles) {
			metres += f.remoteness(r, f.aisles) + ruleStep*f.side
		}
	}
	for _, rule := range s.Separations {
		if short := rule.Weight - s.Clearance(f.rects[rule.From], f.rects[rule.To]); short > geom.Tolerance {
			metres += short
		}
	}
	return metres * f.side * ruleWeight
}

func (f *Forest) remoteness(r model.Rect, targets []model.Rect) float64 {
	least := math.MaxFloat32
	for _, target := range targets {
		least = geom.Smaller(least, geom.Gap(r, target))
	}
	if least <= geom.Tolerance {
		return 0
	}
	return least + ruleStep*f.side
}

func (f *Forest) cost() float64 {
	s := f.study
	if s.Envelope {
		return geom.Area(geom.Hull(f.rects))
	}
	if f.ways == nil {
		return s.Handling(f.centres)
	}
	for _, i := range f.movable {
		f.accesses[i] = f.ways.Department(f.accesses[i][:0], f.rects[i])
	}
	cost := 0.0
	for _, flow := range s.Flows {
		distance := f.ways.Distance(f.accesses[flow.From], f.accesses[flow.To])
		if math.IsInf(distance, 1) {
			distance = detour * geom.Manhattan(f.centres[flow.From], f.centres[flow.To])
		}
		cost += flow.Weight * distance
	}
	return cost
}
