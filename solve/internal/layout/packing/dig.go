package packing

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// dig changes the aisles at random and lifts the departments that are in the way or lose their access. If it
// returns false, nothing has changed.
func (p *Packer) dig() bool {
	if p.ways != nil && p.random.IntN(len(p.aisles)) >= cheapAisles {
		return false
	}
	next, ok := p.changedAisles()
	if !ok {
		return false
	}
	for k, aisle := range next {
		if k >= len(p.aisles) || aisle != p.aisles[k] && !slices.Contains(p.aisles, aisle) {
			next[k] = p.study.Grid.Nearest(aisle)
			next[k] = aisles.WithoutStubs(p.study, next, k, false)
		}
	}
	if next = aisles.Merge(p.study, next); slices.Equal(next, p.aisles) || !aisles.Sound(p.study, next) {
		return false
	}
	if p.settling && aisles.Narrows(p.study, p.aisles, next) || !p.settling && aisles.Spoils(p.study, p.aisles, next) {
		return false
	}
	var evicted []int
	var window model.Rect
	for _, i := range p.movable {
		if p.placed[i] && !aisles.Suit(p.study, p.rects[i], next) {
			evicted, window = append(evicted, i), geom.Extend(window, p.rects[i])
		}
	}
	if len(evicted) > mostEvicted {
		return false
	}
	for _, i := range evicted {
		p.take(i)
	}
	if len(evicted) > 0 {
		p.takeAround(window, p.random.IntN(3))
	}
	if len(evicted) == 0 && len(p.waiting) > 0 && len(next) > len(p.aisles) { // a new spur is where to look for room
		p.takeAround(next[len(next)-1], 0)
	}
	before := p.network
	p.step.network = model.Some(&before)
	p.setAisles(next)
	p.cost = p.measure()
	return true
}

func (p *Packer) changedAisles() ([]model.Rect, bool) {
	next := slices.Clone(p.aisles)
	k := p.random.IntN(len(next))
	draw := p.random.IntN(10)
	if draw < 3 || aisles.Painted(p.study, next[k]) {
		if p.random.Float64() < sideShare {
			spur, ok := p.sideAisle()
			return append(next, spur), ok
		}
		spur, ok := p.spur(next[k])
		return append(next, spur), ok
	}
	switch draw {
	case 3:
		return slices.Delete(next, k, k+1), true
	case 4:
		next[k] = aisles.Trim(p.study, p.aisles, k, p.rects)
	case 5, 6:
		next[k] = p.stretched(next[k])
	default:
		p.shift(next, k)
	}
	return next, true
}

// spur returns a new aisle that branches off one, mostly along the side of a department.
func (p *Packer) spur(trunk model.Rect) (model.Rect, bool) {
	w, flip := p.study.LaneWidth, aisles.Upright(trunk)
	trunk = geom.FlipIf(flip, trunk)
	x := trunk.X + p.random.Float64()*(trunk.W-w)
	if i := p.random.IntN(len(p.rects)); p.placed[i] {
		r := geom.FlipIf(flip, p.rects[i])
		x = geom.Clamp([2]float64{r.X - w, r.Right()}[p.random.IntN(2)], trunk.X, trunk.Right()-w)
	}
	x = p.study.Grid.Round(x)
	root := geom.FlipIf(flip, model.Rect{X: x, Y: trunk.Y})
	lane, ok := p.router.Lane(model.Point{X: root.X, Y: root.Y}, !flip)
	length := trunk.H + w + p.random.ExpFloat64()*spurLength*p.side
	part := model.Rect{X: x, Y: trunk.Y, W: w, H: length}
	if p.random.IntN(2) == 0 {
		part.Y = trunk.Bottom() - length
	}
	return geom.Meet(lane, geom.FlipIf(flip, part)), ok
}

// sideAisle returns a new aisle along one side of a department, from the nearest aisle that it can join.
func (p *Packer) sideAisle() (model.Rect, bool) {
	w, flip := p.study.LaneWidth, p.random.IntN(2) == 0
	r := geom.FlipIf(flip, p.rects[p.random.IntN(len(p.rects))])
	y := [...]float64{r.Y - w, r.Bottom(), r.Y - w, r.Bottom(), r.Y, r.Bottom() - w}[p.random.IntN(6)]
	at := geom.FlipIf(flip, model.Rect{X: r.X + p.random.Float64()*(r.W-w), Y: y})
	lane, ok := p.router.LaneAround(model.Point{X: at.X, Y: at.Y}, flip)
	if !ok || r.W == 0 {
		return lane, false
	}
	lying := geom.FlipIf(flip, lane)
	var ends [2]model.Rect
	gaps := [2]float64{math.Inf(1), math.Inf(1)}
	for _, aisle := range p.aisles {
		if !aisles.Joined(p.study, lane, aisle) {
			continue
		}
		m, side := geom.FlipIf(flip, geom.Meet(lane, aisle)), 0
		if m.Centre().X > r.Centre().X {
			side = 1
		}
		if gap := geom.Gap(m, r); gap < gaps[side] {
			ends[side], gaps[side] = m, gap
		}
	}
	part, side := model.Rect{X: r.X, Y: lying.Y, W: r.W, H: lying.H}, 0
	if gaps[1] < gaps[0] {
		side = 1
	}
	if math.IsInf(gaps[side], 1) {
		return lane, false
	}
	if part = part.Union(ends[side]); gaps[1-side] < reach*p.side && p.random.IntN(3) == 0 {
		part = part.Union(ends[1-side])
	}
	return geom.Meet(lane, geom.FlipIf(flip, part)), true
}

// stretched returns the aisle with one end moved.
func (p *Packer) stretched(aisle model.Rect) model.Rect {
	flip := aisles.Upright(aisle)
	lane, ok := p.router.Lane(model.Point{X: aisle.X, Y: aisle.Y}, flip)
	if !ok {
		return aisle
	}
	lying, by := geom.FlipIf(flip, aisle), p.random.NormFloat64()*p.side
	if lying.W += by; p.random.IntN(2) == 0 {
		lying.X -= by
	}
	return geom.Meet(lane, geom.FlipIf(flip, lying))
}

// shift moves aisle k sideways. The aisles that end in it follow.
func (p *Packer) shift(network []model.Rect, k int) {
	flip := aisles.Upright(network[k])
	old := geom.FlipIf(flip, network[k])
	moved := old
	moved.Y = p.study.Grid.Round(moved.Y + p.random.NormFloat64()*shiftLength*p.side)
	if o := geom.FlipIf(flip, network[p.random.IntN(len(network))]); o.W > o.H && o.Y != old.Y && math.Abs(o.Y-old.Y) < 2*o.H {
		moved.Y = o.Y // into line
	}
	for j, other := range network {
		o := geom.FlipIf(flip, other)
		if j == k || o.W >= o.H || !aisles.Joined(p.study, o, old) || aisles.Painted(p.study, other) {
			continue
		}
		top, bottom := min(o.Y, moved.Y), max(o.Bottom(), moved.Bottom())
		if o.Y >= old.Y-geom.Tolerance {
			top = moved.Y
		} else if o.Bottom() <= old.Bottom()+geom.Tolerance {
			bottom = moved.Bottom()
		}
		o.Y, o.H = top, bottom-top
		network[j] = geom.FlipIf(flip, o)
	}
	network[k] = geom.FlipIf(flip, moved)
}
