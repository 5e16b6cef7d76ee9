package poses

import (
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// Exits knows where a finished product may slide, and where it is out.
type Exits struct {
	Grid
	Pins           []Departure
	obstacles      []Obstacle
	passable, goal []bool // per cell
	open, seen     []bool
	queue          []model.Cell
}

// Departure is where a pinned order stands when it must find its way out.
type Departure struct {
	Pose
	Order *problem.Order
}

// NewExits returns the exits of a study whose pins break no rule.
func NewExits(p *problem.Problem, obstacles []Obstacle) *Exits {
	grid := NewGrid(p.Floor)
	cells := grid.Width * grid.Height
	e := &Exits{Grid: grid, obstacles: obstacles, passable: make([]bool, cells), goal: make([]bool, cells), open: make([]bool, cells), seen: make([]bool, cells)}
	alone, pins := p.PinsAlone()
	for _, o := range p.Orders {
		if o.Pin != nil && model.WayOut(alone, pins, o.ID) != nil { // one that was found walled in is excused
			at := model.Stay{Product: o.Own, Planned: o.Pin}.Placement(0, o.Pin.End)
			e.Pins = append(e.Pins, Departure{Pose{at, NewForm(&o.Own.Areas[0], at)}, o})
		}
	}
	for y, row := range p.Floor.Rows {
		for x := range len(row) {
			isDoor := func(d model.Door) bool { return d.Rect.Contains(model.Cell{X: x, Y: y}) }
			cell := e.CellAt(x, y)
			e.goal[cell] = row[x] == model.Path || slices.ContainsFunc(p.Floor.Doors, isDoor)
			e.passable[cell] = e.goal[cell] || row[x] == model.Free
		}
	}
	return e
}

// Reset opens the passable cells that no closure and no pin, other than the given one, holds in a period.
func (e *Exits) Reset(period int, pin *problem.Order) {
	copy(e.open, e.passable)
	for _, o := range e.obstacles {
		if o.From <= period && period <= o.To && (o.Pin == nil || o.Pin != pin) {
			e.Shut(o.Fill, model.Placement{})
		}
	}
}

// Shut closes the cells of a placed shape.
func (e *Exits) Shut(cells []model.Cell, at model.Placement) {
	for _, c := range cells {
		if cell := e.CellAt(c.X+at.X, c.Y+at.Y); cell >= 0 {
			e.open[cell] = false
		}
	}
}

// Probe reports whether a shape lies on open cells after a shift, and whether it then covers a way out.
func (e *Exits) Probe(shape []model.Cell, shift model.Cell) (fits, out bool) {
	for _, c := range shape {
		cell := e.CellAt(c.X+shift.X, c.Y+shift.Y)
		if cell < 0 || !e.open[cell] {
			return false, false
		}
		out = out || e.goal[cell]
	}
	return true, out
}

// SlidesOut searches breadth first for a way out over the open cells. It also returns how many shifts it has tried.
func (e *Exits) SlidesOut(p Pose) (out bool, tried int) {
	shape := p.Form.Finished()
	if shape == nil {
		return true, 0
	}
	clear(e.seen)
	e.queue = append(e.queue[:0], model.Cell{X: p.At.X, Y: p.At.Y})
	for i := 0; i < len(e.queue); i++ {
		shift := e.queue[i]
		first := e.CellAt(shape[0].X+shift.X, shape[0].Y+shift.Y)
		if first < 0 || e.seen[first] {
			continue
		}
		e.seen[first] = true
		fits, out := e.Probe(shape, shift)
		if out {
			return true, len(e.queue)
		}
		for j := 0; j < len(Neighbours) && fits; j++ {
			e.queue = append(e.queue, model.Cell{X: shift.X + Neighbours[j].X, Y: shift.Y + Neighbours[j].Y})
		}
	}
	return false, len(e.queue)
}
