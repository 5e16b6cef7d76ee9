package exact

import (
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
)

// movableFit reports whether there is room for the movable areas of all stands.
func (p *period) movableFit() bool {
	anySet := func() bool { return true }
	if p.keepMoving {
		return p.placeMovable(0, 0, anySet)
	}
	// The answer depends only on the products, their steps and their fixed poses, so one class stands for its kind.
	p.packing = append(p.packing[:0], p.now.stands...)
	for i := range p.packing {
		o := &p.packing[i]
		o.left, o.idle, o.class = 1, false, slices.IndexFunc(p.Classes, func(c *classes.Class) bool { return c.Kind == p.Classes[o.class].Kind })
	}
	key := p.encode(&state{period: p.now.period, stands: p.packing})
	fits, known := p.packings[string(key)]
	if !known || fits && p.retracing {
		if fits = p.cellsSuffice() && p.placeMovable(0, 0, anySet); len(p.packings) < mostPackings && !p.budget.exhausted {
			p.packings[string(key)] = fits
		}
	}
	return fits
}

func (p *period) cellsSuffice() bool {
	free := p.CountCells(model.Free)
	for _, o := range p.now.stands {
		for _, l := range p.layersOf(&o) {
			free -= poses.LeastCells(l.Area, o.step, 0)
		}
	}
	return free >= 0
}

// leastPose spares trying two like shapes in both orders: the later one takes no lower pose.
func (p *period) leastPose(owner int) int {
	if owner == 0 || p.keepMoving || p.exits != nil {
		return 0
	}
	o, before := &p.now.stands[owner], &p.now.stands[owner-1]
	if len(p.layersOf(o)) > 1 || o.step != before.step || p.Classes[o.class].Kind != p.Classes[before.class].Kind {
		return 0
	}
	return int(before.poses[0])
}

// placeMovable tries poses for the movable areas from this stand and area on, until done accepts a whole set.
// That set stays in the stands.
func (p *period) placeMovable(owner, area int, done func() bool) bool {
	if owner == len(p.now.stands) {
		return done()
	}
	o := &p.now.stands[owner]
	layers := p.layersOf(o)
	switch {
	case area == len(layers):
		return p.placeMovable(owner+1, 0, done)
	case !layers[area].Movable:
		return p.placeMovable(owner, area+1, done)
	}
	l, stack := layers[area], len(p.scratch)
	set := p.free(owner, l)
	if l.Tied() {
		set.Intersect(l.PartnersOf(layers[0], int(o.poses[0]), o.step))
	}
	before, least := int(p.turns[owner].before[area]), p.leastPose(owner)
	found := before != unplaced && before >= least && set.Has(before) && p.tryMovable(owner, area, before, done)
	for pose := set.Next(least); pose >= 0 && !found; pose = set.Next(pose + 1) {
		found = pose != before && p.tryMovable(owner, area, pose, done)
	}
	p.scratch = p.scratch[:stack]
	return found
}

func (p *period) tryMovable(owner, area, pose int, done func() bool) bool {
	o := &p.now.stands[owner]
	layers := p.layersOf(o)
	for a := 1; a < len(layers) && area == 0; a++ {
		if l := layers[a]; l.Tied() && !l.Movable && !l.PartnersOf(layers[0], pose, o.step).Has(int(o.poses[a])) {
			return false
		}
	}
	blocks, moves, before := len(p.blocks), p.now.moves, int(p.turns[owner].before[area])
	if p.keepMoving && before != unplaced && before != pose && !layers[area].Area.Attach.Set {
		if moves >= p.moveLimit {
			return false
		}
		p.now.moves++
	}
	o.poses[area] = uint16(pose)
	p.hold(owner, layers[area], pose)
	found := p.budget.spend() || p.placeMovable(owner, area+1, done)
	p.blocks, p.now.moves = p.blocks[:blocks], moves
	return found
}
