package proof

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// exits knows where a finished product may slide, and where it is out.
type exits struct {
	*instance
	passable, goal []bool // per cell
	open, seen     []bool
	queue          []model.Cell
}

func (in *instance) newExits() *exits {
	cells := in.width * in.height
	e := &exits{instance: in, passable: make([]bool, cells), goal: make([]bool, cells), open: make([]bool, cells), seen: make([]bool, cells)}
	for y, row := range in.project.Floor.Rows {
		for x := range len(row) {
			isDoor := func(d model.Door) bool { return d.Rect.Contains(model.Cell{X: x, Y: y}) }
			cell := in.index(x, y)
			e.goal[cell] = row[x] == model.Path || slices.ContainsFunc(in.project.Floor.Doors, isDoor)
			e.passable[cell] = e.goal[cell] || row[x] == model.Free
		}
	}
	return e
}

// reset opens the passable cells that no closure and no pin, other than the given one, holds in a period.
func (e *exits) reset(period, pin int) {
	copy(e.open, e.passable)
	for _, o := range e.obstacles {
		if o.from <= period && period <= o.to && (o.pin < 0 || o.pin != pin) {
			e.shut(o.fill, model.Placement{})
		}
	}
}

func (e *exits) shut(cells []model.Cell, at model.Placement) {
	for _, c := range cells {
		if cell := e.index(c.X+at.X, c.Y+at.Y); cell >= 0 {
			e.open[cell] = false
		}
	}
}

// probe reports whether a shape lies on open cells after a shift, and whether it then covers a way out.
func (e *exits) probe(shape []model.Cell, shift model.Cell) (fits, out bool) {
	for _, c := range shape {
		cell := e.index(c.X+shift.X, c.Y+shift.Y)
		if cell < 0 || !e.open[cell] {
			return false, false
		}
		out = out || e.goal[cell]
	}
	return true, out
}

// slidesOut searches breadth first for a way out over the open cells.
func (e *exits) slidesOut(p pose) bool {
	shape := p.form.finished()
	if shape == nil {
		return true
	}
	clear(e.seen)
	e.queue = append(e.queue[:0], model.Cell{X: p.at.X, Y: p.at.Y})
	for i := 0; i < len(e.queue); i++ {
		shift := e.queue[i]
		first := e.index(shape[0].X+shift.X, shape[0].Y+shift.Y)
		if first < 0 || e.seen[first] {
			continue
		}
		e.seen[first] = true
		fits, out := e.probe(shape, shift)
		if out {
			return true
		}
		for j := 0; j < len(neighbours) && fits; j++ {
			e.queue = append(e.queue, model.Cell{X: shift.X + neighbours[j].X, Y: shift.Y + neighbours[j].Y})
		}
	}
	return false
}

// lastPose returns where a pinned order's first area stands at its end.
func (p pin) lastPose() pose {
	area := &p.product.Areas[0]
	at := (&model.PlannedArea{Placements: placementsOf(p.order.Pin, area)}).At(p.order.Pin.End)
	return pose{at, newForm(area, at)}
}

// waysOut reports whether every order that ends in this period can leave.
func (p *period) waysOut() bool {
	for i := range p.now.stands {
		if o := &p.now.stands[i]; p.leaves(i) && !p.canLeave(p.layersOf(o)[0].poses[o.poses[0]], i, -1) {
			return false
		}
	}
	for i, pinned := range p.pins {
		if pinned.order.Pin.End == p.now.period && !p.canLeave(pinned.lastPose(), -1, i) {
			return false
		}
	}
	return true
}

// canLeave tests the way out of a stand or of a pin; the other index is -1.
func (p *period) canLeave(body pose, owner, pin int) bool {
	p.exits.reset(p.now.period, pin)
	for i := range p.now.stands {
		o := &p.now.stands[i]
		for a, l := range p.layersOf(o) {
			if other := l.poses[o.poses[a]]; i != owner {
				p.exits.shut(other.form.fill[o.step], other.at)
			}
		}
	}
	out := p.exits.slidesOut(body)
	p.budget.spent += len(p.exits.queue) / 4
	return out
}
