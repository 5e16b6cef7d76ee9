package model

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

// departure is one order on its way out.
type departure struct {
	body   patch
	period int
	toDoor bool
	anyWay bool // will do, and not only a shortest
}

// departures returns what [Assembly.WayOut] and [Assembly.WayToDoor] ask of a stay, the stricter rule last.
func (c *assemblyCheck) departures(index int) (list []departure) {
	stay := c.stays[index]
	if !c.study.WayOut && !c.study.WayToDoor || !stay.Order.NeedsFloor() {
		return nil
	}
	body := patch{stay: index, area: &stay.Product.Areas[0], place: stay.Placement(0, stay.Planned.End)}
	body.asFound = c.asFound(stay, stay.Planned.End)
	for step := range stay.Planned.StepStarts {
		if shape := c.shape(body.area, step, body.place); len(shape.filled.cells) > 0 {
			body.shape = shape
		}
	}
	if body.shape == nil {
		return nil
	}
	if c.study.WayOut {
		list = append(list, departure{body: body, period: stay.Leaves()})
	}
	if c.study.WayToDoor && (!stay.Order.Hold || stay.neededIn == 0) {
		list = append(list, departure{body: body, period: stay.Leaves(), toDoor: true})
	}
	return list
}

func (c *assemblyCheck) checkWayOut(index int) {
	for _, d := range c.departures(index) {
		if c.getsOut(d, everyPatch) {
			continue
		}
		if d.toDoor {
			c.faultAt(d.body, Problem{Kind: FaultAccess, Key: "way_to_door", Period: d.period, Cells: d.body.allCells()},
				text.Later(`it has no way to a door that is wide enough in %s, at %s`), "")
		} else {
			c.faultAt(d.body, Problem{Kind: FaultAccess, Key: "way_out", Period: d.period, Cells: d.body.allCells()},
				text.Later(`it has no way out to a path or door in %s, at %s`), "")
		}
	}
}

// checkWayPast reports a stay that alone keeps another from getting out.
func (c *assemblyCheck) checkWayPast(leaving, standing int) {
	for _, d := range c.departures(leaving) {
		others := func(p *patch) bool { return p.stay != standing }
		if d.period <= c.stays[standing].Leaves() && !c.getsOut(d, everyPatch) && c.getsOut(d, others) {
			id := c.stays[leaving].Order.ID
			c.at(c.stays[standing].Order.ID).report(Problem{Kind: FaultAccess, Key: "way_out", Period: d.period, Other: id, Cells: d.body.allCells(),
				Message: text.T(`it blocks the way out of "%s" in %s`, id, c.timeline.Name(d.period))})
			return
		}
	}
}

// WayOut returns a shortest route by which a planned order leaves, as the positions of its first area's turned frame
// from where it stands to where it is out. It is nil where the study asks for none, or there is none.
func WayOut(p *Project, plan *Plan, id string) []Cell {
	if p.Assembly == nil {
		return nil
	}
	c := newAssemblyCheck(p, plan)
	own := c.stayOf(id)
	if own < 0 {
		return nil
	}
	c.addPatchesAround(own)
	if list := c.departures(own); len(list) > 0 {
		return c.route(list[len(list)-1], everyPatch)
	}
	return nil
}

// getsOut excuses an order that stands as found from passing other such orders, and from a way that the floor denies.
func (c *assemblyCheck) getsOut(d departure, counts func(*patch) bool) bool {
	d.anyWay = true
	if !d.body.asFound {
		return c.route(d, counts) != nil
	}
	return c.route(d, func(p *patch) bool { return counts(p) && !p.asFound }) != nil || c.route(d, func(*patch) bool { return false }) == nil
}

// Passage is the floor that an order sweeps on a shortest way out, in the period in which it leaves.
type Passage struct {
	Order  string
	ToDoor bool // it serves [Assembly.WayToDoor], and not [Assembly.WayOut]
	Cells  []Cell
}

// Passages returns a passage for each way that the study asks for and the plan leaves open.
func Passages(p *Project, plan *Plan) (passages []Passage) {
	if p.Assembly == nil || !p.Assembly.WayOut && !p.Assembly.WayToDoor {
		return nil
	}
	c := newAssemblyCheck(p, plan)
	for i := range c.stays {
		c.addPatches(i)
	}
	for i, stay := range c.stays {
		for _, d := range c.departures(i) {
			if route := c.route(d, func(p *patch) bool { return !d.body.asFound || !p.asFound }); route != nil {
				passages = append(passages, Passage{stay.Order.ID, d.toDoor, d.body.filled.sweep(route)})
			}
		}
	}
	return passages
}

// sweep returns the cells that the set covers along a route, some of them twice.
func (s *cellSet) sweep(route []Cell) (cells []Cell) {
	for i, at := range route {
		for _, c := range s.cells {
			if c = c.plus(at); i == 0 || !s.contains(c.minus(route[i-1])) {
				cells = append(cells, c)
			}
		}
	}
	return cells
}

func everyPatch(*patch) bool { return true }

// route returns the positions along a way out past the patches that count, or nil.
func (c *assemblyCheck) route(d departure, counts func(*patch) bool) (route []Cell) {
	open := c.openCells(d, counts)
	c.holdsForShape(d.body, func(cells []Cell) bool {
		shape := newCellSet(cells)
		route = slide(&shape, open, c.exitTest(d, shape.box), c.guide(d, shape.box))
		return route != nil
	})
	for i := range route {
		route[i] = route[i].plus(d.body.origin())
	}
	return route
}

// guide ranks the shifts of a shape by how near to an exit they are, where any way will do, and else all alike.
func (c *assemblyCheck) guide(d departure, box CellRect) func(shift Cell) int {
	if !d.anyWay {
		return func(Cell) int { return 0 }
	}
	w, h := c.floor.Size()
	return func(shift Cell) int {
		x, y := min(max(box.X+box.W/2+shift.X, 0), w-1), min(max(box.Y+box.H/2+shift.Y, 0), h-1)
		if !d.toDoor {
			return int(c.stepsToExit()[y*w+x])
		}
		nearest := w + h
		for _, door := range c.floor.Doors {
			dx, dy := door.Rect.X+door.Rect.W/2-x, door.Rect.Y+door.Rect.H/2-y
			nearest = min(nearest, max(dx, -dx)+max(dy, -dy))
		}
		return nearest
	}
}

// stepsToExit returns each cell's distance from a path or a door, whatever stands between.
func (c *assemblyCheck) stepsToExit() []uint16 {
	if c.toExit != nil {
		return c.toExit
	}
	w, h := c.floor.Size()
	steps := slices.Repeat([]uint16{uint16(min(w+h, 2*MaxSide))}, w*h)
	for i := range steps {
		if at := (Cell{i % w, i / w}); c.floor.At(at.X, at.Y) == Path || c.floor.isDoor(at) {
			steps[i] = 0
		} else if at.X > 0 {
			steps[i] = min(steps[i], steps[i-1]+1)
		}
		if i >= w {
			steps[i] = min(steps[i], steps[i-w]+1)
		}
	}
	for i := len(steps) - 1; i >= 0; i-- {
		if i%w < w-1 {
			steps[i] = min(steps[i], steps[i+1]+1)
		}
		if i+w < len(steps) {
			steps[i] = min(steps[i], steps[i+w]+1)
		}
	}
	c.toExit = steps
	return steps
}

// exitTest returns the test of whether a shape is out, given its shift and the cells that it has just moved onto.
func (c *assemblyCheck) exitTest(d departure, box CellRect) func(shift Cell, entered []Cell) bool {
	if d.toDoor {
		return func(shift Cell, _ []Cell) bool {
			moved := CellRect{box.X + shift.X, box.Y + shift.Y, box.W, box.H}
			return slices.ContainsFunc(c.floor.Doors, func(door Door) bool { return door.Rect.admits(moved) })
		}
	}
	return func(shift Cell, entered []Cell) bool {
		return slices.ContainsFunc(entered, func(at Cell) bool {
			at = at.plus(shift)
			return c.floor.At(at.X, at.Y) == Path || c.floor.isDoor(at)
		})
	}
}

// admits reports whether a box touches a door and lies within its opening, which is its longer side.
func (r CellRect) admits(box CellRect) bool {
	alongX := r.W >= r.H && r.X <= box.X && box.X+box.W <= r.X+r.W
	alongY := r.H >= r.W && r.Y <= box.Y && box.Y+box.H <= r.Y+r.H
	return (alongX || alongY) && r.gap(box) <= 0
}

// openCells returns a test for the cells that a departure may cross.
func (c *assemblyCheck) openCells(d departure, counts func(*patch) bool) func(Cell) bool {
	var obstacles []*patch
	for i := range c.patches {
		other := &c.patches[i]
		if other.stay != d.body.stay && other.from <= d.period && d.period <= other.to && counts(other) && !c.liftsOver(d, other) {
			obstacles = append(obstacles, other)
		}
	}
	closed := slices.DeleteFunc(slices.Clone(c.floor.Closures), func(k Closure) bool { return d.period < k.From || k.To < d.period })
	w, h := c.floor.Size()
	// Most ways are short, so a cell is looked at only when it is reached.
	known, open := make([]bool, w*h), make([]bool, w*h)
	return func(at Cell) bool {
		if !(CellRect{W: w, H: h}).Contains(at) {
			return false
		}
		if i := at.Y*w + at.X; !known[i] {
			known[i], open[i] = true, (c.floor.passable(at) || c.floor.isDoor(at)) &&
				!slices.ContainsFunc(closed, func(k Closure) bool { return k.Rect.Contains(at) }) &&
				!slices.ContainsFunc(obstacles, func(p *patch) bool { return p.fills(at) })
		}
		return open[at.Y*w+at.X]
	}
}

func (c *assemblyCheck) liftsOver(d departure, other *patch) bool {
	own, under := c.stays[d.body.stay].Product.Height, c.stays[other.stay].Product.Height
	return d.toDoor && own > 0 && under > 0 && own+under <= c.study.HookHeight+tolerance
}

// slide searches the shifts of a shape, the lowest rank first and breadth first within a rank, and returns those that
// lead to one where it is out.
func slide(shape *cellSet, open func(Cell) bool, isOut func(shift Cell, entered []Cell) bool, rank func(shift Cell) int) []Cell {
	type move struct {
		shift   Cell
		from    int
		entered []Cell
	}
	var fronts [len(sideSteps)][]Cell
	for side, step := range sideSteps {
		fronts[side] = slices.DeleteFunc(slices.Clone(shape.cells), func(at Cell) bool { return shape.contains(at.plus(step)) })
	}
	queue, seen := []move{{from: -1, entered: shape.cells}}, map[Cell]bool{{}: true}
	waiting := [][]int{{0}} // places in the queue, by rank
	for lowest := 0; lowest < len(waiting); {
		if len(waiting[lowest]) == 0 {
			lowest++
			continue
		}
		i := waiting[lowest][0]
		shift := queue[i].shift
		waiting[lowest] = waiting[lowest][1:]
		if slices.ContainsFunc(queue[i].entered, func(at Cell) bool { return !open(at.plus(shift)) }) {
			continue
		}
		if isOut(shift, queue[i].entered) {
			var shifts []Cell
			for ; i >= 0; i = queue[i].from {
				shifts = append(shifts, queue[i].shift)
			}
			slices.Reverse(shifts)
			return shifts
		}
		for side, step := range sideSteps {
			if next := shift.plus(step); !seen[next] {
				seen[next] = true
				at := rank(next)
				waiting = append(waiting, make([][]int, max(0, at+1-len(waiting)))...)
				waiting[at], lowest = append(waiting[at], len(queue)), min(lowest, at)
				queue = append(queue, move{next, i, fronts[side]})
			}
		}
	}
	return nil
}
