package packing

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
	"github.com/hallplan/hallplan/solve/internal/layout/stage"
)

// Scatter starts again on new aisles and places what it can, by flow or, if tight, so as to waste the least room.
// It fails if no network of aisles is found.
func (p *Packer) Scatter(tight bool) bool {
	var network []model.Rect
	if p.router != nil {
		var ok bool
		if network, ok = p.router.Skeleton(p.random); !ok {
			return false
		}
	}
	p.clear(network)
	p.fill(tight)
	return true
}

// fill tries every waiting department on the whole floor.
func (p *Packer) fill(tight bool) {
	p.begin()
	for _, i := range p.waiting {
		p.step.lifted = append(p.step.lifted, lifted{index: i})
	}
	p.step.windows, p.step.focus = append(p.step.windows, p.study.Bounds), p.study.Bounds.Centre()
	p.tight = tight
	p.findSpaces()
	p.order(true)
	slices.SortStableFunc(p.step.lifted, func(a, b lifted) int { return p.freedom(a.index) - p.freedom(b.index) })
	p.waiting = p.waiting[:0]
	for _, l := range p.step.lifted {
		d := &p.study.Departments[l.index]
		how := style{corner: p.study.Bounded || p.router != nil}
		if !tight {
			how.width = math.Sqrt(d.Area)
		}
		if !p.insert(l.index, how, math.Inf(1)) {
			p.waiting = append(p.waiting, l.index)
		}
	}
	p.tight = false
}

// freedom is lower for a department with more rules on where it may stand.
func (p *Packer) freedom(i int) int {
	switch d := &p.study.Departments[i]; {
	case d.Zone != "":
		return 0
	case d.Wall:
		return 1
	}
	return 2
}

// Complete looks for a place for the waiting departments by moving others, and reports whether all have one.
func (p *Packer) Complete(run stage.Stage) bool {
	p.settling = true
	defer func() { p.settling = false }()
	if len(p.waiting) > 0 {
		p.fill(false)
	}
	for len(p.waiting) > 0 {
		progress := run.Advance(1)
		if progress >= 1 {
			break
		}
		p.makeRoom(progress < gentleShare)
	}
	p.cost = p.measure()
	return len(p.waiting) == 0
}

// makeRoom repacks one or two spots together with a waiting department, and keeps the result unless what waits
// then is more urgent. If gentle, it also spares the flows where it can.
func (p *Packer) makeRoom(gentle bool) {
	k := p.random.IntN(len(p.waiting))
	i := p.waiting[k]
	d := &p.study.Departments[i]
	p.urgency[i] += urgencyGrowth * d.Area
	p.begin()
	if p.router != nil && p.random.Float64() < digShareWhenShort && !p.dig() {
		return
	}
	for spots := 1 + p.random.IntN(2); len(p.step.windows) < spots; {
		p.takeAround(p.spotFor(d), 1+p.random.IntN(mostLifted))
	}
	if len(d.Apart) > 0 && p.random.IntN(4) == 0 {
		if j := d.Apart[p.random.IntN(len(d.Apart))].To; p.placed[j] && !p.study.Departments[j].Fixed.Set {
			p.take(j)
		}
	}
	p.step.lifted = append(p.step.lifted, lifted{index: i})
	p.tight = !gentle && p.random.Float64() < tightShare
	defer func() { p.tight = false }()
	p.findSpaces()
	p.order(p.random.IntN(4) > 0)
	allowance, count := p.urgency[i]*(1+1e-9), len(p.waiting)
	for _, l := range p.step.lifted {
		how := p.randomStyle(l)
		if how.corner = true; p.insert(l.index, how, math.Inf(1)) {
			continue
		}
		if allowance -= p.urgency[l.index]; allowance < 0 {
			p.waiting = p.waiting[:count]
			p.undo()
			return
		}
		p.waiting = append(p.waiting, l.index)
	}
	if gentle && len(p.waiting) > count && p.cost > p.step.cost+gentleRise*p.unit {
		p.waiting = p.waiting[:count]
		p.undo()
		return
	}
	p.waiting = slices.Delete(p.waiting, k, k+1)
}

// spotFor returns a random point of the floor that is open to a department.
func (p *Packer) spotFor(d *problem.Department) model.Rect {
	space := p.study.Bounds
	if len(d.Spaces) > 0 {
		space = d.Spaces[p.random.IntN(len(d.Spaces))]
	}
	side := math.Sqrt(d.Area)
	return model.Rect{
		X: space.X + p.random.Float64()*space.W - side/2, Y: space.Y + p.random.Float64()*space.H - side/2, W: side, H: side,
	}
}
