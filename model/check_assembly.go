package model

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

// assemblyCheck holds the state of judging one assembly plan.
type assemblyCheck struct {
	project  *Project
	floor    *Floor
	study    *Assembly
	plan     *Plan
	goal     Objective
	timeline *Timeline
	stays    []Stay
	listed   map[string]int // order id → position in the study
	shapes   map[shapeKey]*shape
	patches  []patch
	toExit   []uint16 // for each cell of the floor; see stepsToExit
	problems Problems
}

func newAssemblyCheck(p *Project, plan *Plan) *assemblyCheck {
	c := &assemblyCheck{
		project: p, floor: &p.Floor, study: p.Assembly, plan: plan, goal: p.PlanGoal(plan), timeline: p.Timeline(),
		listed: make(map[string]int, len(p.Assembly.Orders)), shapes: map[shapeKey]*shape{},
	}
	for i := range c.study.Orders {
		c.listed[c.study.Orders[i].ID] = i
	}
	c.stays, c.problems = p.matchStays(plan)
	for i := range c.problems {
		c.problems[i].Index = c.position(c.problems[i].Name)
	}
	return c
}

func checkAssembly(p *Project, plan *Plan) Report {
	c := newAssemblyCheck(p, plan)
	for i := range c.stays {
		c.addPatches(i)
		c.checkStay(i)
	}
	leftOut := c.checkCompleteness()
	c.checkSequence()
	c.checkLinks()
	loads := c.checkResources()
	for _, one := range c.patches {
		c.checkGround(one)
	}
	c.checkCollisions()
	for i := range c.stays {
		c.checkWayOut(i)
	}
	figures := c.figures()
	figures.LeftOut, figures.Loads = leftOut, loads
	return Report{Violations: c.problems, Objective: c.objective(), Assembly: figures}
}

// OrderConflicts returns the rules that one order of an assembly plan breaks over its whole stay.
// It is quick enough to run while the order is dragged.
func OrderConflicts(p *Project, plan *Plan, id string) Problems {
	if p.Assembly == nil {
		return nil
	}
	c := newAssemblyCheck(p, plan)
	c.checkSequence()
	c.checkLinks()
	if own := c.stayOf(id); own >= 0 {
		c.checkAgainstNeighbours(own)
		c.checkNeedsOf(own)
	}
	return slices.DeleteFunc(c.problems, func(p Problem) bool { return p.Name != id && p.Other != id })
}

func (c *assemblyCheck) stayOf(id string) int {
	return slices.IndexFunc(c.stays, func(s Stay) bool { return s.Planned.ID == id })
}

// addPatchesAround adds the patches of a stay, and then those of all that share a period with it.
func (c *assemblyCheck) addPatchesAround(own int) (ownPatches int, neighbours []int) {
	c.addPatches(own)
	ownPatches, stay := len(c.patches), c.stays[own]
	for i, other := range c.stays {
		if i != own && other.Planned.Start() <= stay.Leaves() && stay.Planned.Start() <= other.Leaves() {
			c.addPatches(i)
			neighbours = append(neighbours, i)
		}
	}
	return ownPatches, neighbours
}

func (c *assemblyCheck) checkAgainstNeighbours(own int) {
	c.checkStay(own)
	ownPatches, neighbours := c.addPatchesAround(own)
	for i, one := range c.patches[:ownPatches] {
		c.checkGround(one)
		for _, other := range c.patches[i+1:] {
			c.checkPair(one, other)
		}
	}
	c.checkWayOut(own)
	for _, other := range neighbours {
		c.checkWayPast(other, own)
	}
}

func (c *assemblyCheck) position(id string) int {
	if index, listed := c.listed[id]; listed {
		return index
	}
	return -1
}

func (c *assemblyCheck) at(id string) place { return place{&c.problems, PartOrder, c.position(id), id} }

func (c *assemblyCheck) checkStay(index int) {
	stay := c.stays[index]
	at := c.at(stay.Order.ID)
	if stay.Order.Cancelled {
		at.add(FaultMismatch, "cancelled", text.T("it is planned, but cancelled"))
	} else if !stay.Order.Open() {
		at.add(FaultMismatch, "finished", text.T("it is planned, but finished"))
	}
	if at.index < 0 && (!stay.Product.Fill || c.goal != Output) {
		at.add(FaultUnknown, "id", text.T("it is planned, but not in the list of orders"))
	}
	c.checkTimes(at, stay)
	for area := range stay.Product.Areas {
		c.checkPlacements(at, stay, area)
	}
	if pin := stay.Order.Pin; pin != nil && !stay.keeps(pin) {
		at.add(FaultPlace, "pin", text.T("it is not where and when it is pinned"))
	} else if pin == nil && stay.Order.Started {
		c.checkBegun(at, stay)
	}
}

func (c *assemblyCheck) checkTimes(at place, stay Stay) {
	order, planned, name := stay.Order, stay.Planned, c.timeline.Name
	for step, duration := range order.StepDurations(stay.Product) {
		if step >= len(planned.StepStarts) {
			break
		}
		if took := planned.StepEnd(step) - planned.StepStarts[step] + 1; took < duration || took > duration && !c.mayWait(stay, step, duration) {
			at.report(Problem{Kind: FaultTiming, Key: "durations", Period: planned.StepStarts[step], Step: step + 1,
				Message: text.N(took, "step %d lasts %d period, but should last %d", "step %d lasts %d periods, but should last %d", step+1, took, duration)})
		}
	}
	if earliest := c.study.EarliestStart(order); planned.Start() < earliest && !order.Started {
		at.report(Problem{Kind: FaultTiming, Key: "release", Period: planned.Start(),
			Message: text.T("it starts in %s, but cannot start before %s", name(planned.Start()), name(earliest))})
	}
	if c.study.Horizon > 0 && planned.End > c.study.Horizon {
		at.report(Problem{Kind: FaultTiming, Key: "horizon", Period: planned.End,
			Message: text.T("it ends in %s, past the horizon of %s", name(planned.End), name(c.study.Horizon))})
	}
	if c.study.HardDue && stay.Delay() > 0 && !order.Started {
		at.report(Problem{Kind: FaultTiming, Key: "due", Period: planned.End,
			Message: text.T("it ends in %s, but must end by %s", name(planned.End), name(order.Due.Value))})
	}
}

func (c *assemblyCheck) checkPlacements(at place, stay Stay, index int) {
	product, area := stay.Product, &stay.Product.Areas[index]
	placements := stay.Planned.area(area.Name).Placements
	fault := func(key string, period int, message string) {
		at.report(Problem{Kind: FaultPlace, Key: key, Period: period, Area: area.Name, Message: stay.ofArea(area, message)})
	}
	for _, move := range placements[min(1, len(placements)):] {
		if !stay.mayMove(area, move.From) && (!area.Attach.Set || !stay.mayMove(&product.Areas[0], move.From)) {
			fault("movable", move.From, text.T(`it moves, but is not movable`))
			break
		}
	}
	for _, placement := range placements {
		if !slices.Contains(product.AllowedRotations(), placement.Rotation) {
			fault("rotations", placement.From, text.T(`it may not be rotated by %d°`, placement.Rotation))
		}
		if placement.Mirror && !product.Mirror {
			fault("mirror", placement.From, text.T(`it may not be mirrored`))
		}
	}
	if !area.Attach.Set && !area.Within.Set {
		return
	}
	for _, period := range stay.changes(0, index) {
		body, own := stay.Placement(0, period), stay.Placement(index, period)
		if area.Attach.Set && !samePlace(own, product.Attached(area, own.Variant, body)) {
			fault("attach", period, text.T(`it is not where it is attached`))
			return
		}
		gap := product.Areas[0].FrameAt(body).gap(area.FrameAt(own))
		if area.Within.Set && gap > area.Within.Value && len(stay.Cells(index, period)) > 0 {
			fault("within", period, text.T(`it is %s m from the product; at most %s m are allowed`, text.Number(float64(gap)*c.floor.Scale()), text.Number(float64(area.Within.Value)*c.floor.Scale())))
			return
		}
	}
}

func (s Stay) mayMove(area *Area, period int) bool {
	return area.Movable || area.ChangesZone(slices.Index(s.Planned.StepStarts, period))
}

// changes returns the periods of the stay in which a step starts or one of the areas moves, in order.
func (s Stay) changes(areas ...int) []int {
	periods := slices.Clone(s.Planned.StepStarts)
	for _, area := range areas {
		for _, placement := range s.Planned.area(s.Product.Areas[area].Name).Placements {
			periods = append(periods, max(placement.From, s.Planned.Start()))
		}
	}
	slices.Sort(periods)
	return slices.Compact(periods)
}

func samePlace(a, b Placement) bool {
	a.From = b.From
	return a == b
}

func (s Stay) keeps(pin *PlannedOrder) bool {
	if s.Planned.End != pin.End || !slices.Equal(s.Planned.StepStarts, pin.StepStarts) {
		return false
	}
	pinned := Stay{Order: s.Order, Product: s.Product, Planned: pin}
	for area := range s.Product.Areas {
		for _, period := range append(s.changes(area), pinned.changes(area)...) {
			if !samePlace(s.Placement(area, period), pinned.Placement(area, period)) {
				return false
			}
		}
	}
	return true
}

// checkCompleteness returns how many orders the plan leaves out.
func (c *assemblyCheck) checkCompleteness() (leftOut int) {
	planned := make(map[string]bool, len(c.plan.Orders))
	for i := range c.plan.Orders {
		planned[c.plan.Orders[i].ID] = true
	}
	for _, order := range c.study.Orders {
		if planned[order.ID] || !order.Open() {
			continue
		}
		leftOut++
		if c.goal != Output || order.Pin != nil || order.Started {
			c.at(order.ID).add(FaultMissing, "id", text.T("it is not planned"))
		}
	}
	return leftOut
}
