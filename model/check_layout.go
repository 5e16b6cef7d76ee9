package model

import (
	"github.com/hallplan/hallplan/internal/text"
)

// site is a department or door as it stands in one period.
type site struct {
	rect          Rect
	input, output port
	group         int // index among the period's groups, or -1
	rotation      int
}

type port struct {
	Point
	own bool // placed by the solver or fixed to the machine, as against the centre
}

// portWords are the key and the complaints of an input or an output.
type portWords struct {
	key                     string
	moved, outside, offEdge text.Phrase
}

var (
	inputWords = portWords{"input", text.Later("its input is not where it is fixed to the machine"),
		text.Later("its input lies outside it"), text.Later("its input is not on its edge")}
	outputWords = portWords{"output", text.Later("its output is not where it is fixed to the machine"),
		text.Later("its output lies outside it"), text.Later("its output is not on its edge")}
)

// periodCheck holds the state of judging one period of a layout.
type periodCheck struct {
	floor    *Floor
	study    *Layout
	period   *LayoutPeriod
	number   int
	sites    map[string]*site
	placed   []int // the study's departments that have a site
	problems *Problems
	ways     *network // built when first needed
}

func checkLayout(p *Project, plan *Plan) Report {
	var report Report
	study, figures := p.Layout, &report.Layout
	if len(plan.Periods) != study.PeriodCount() {
		place{&report.Violations, PartPlan, -1, plan.Name}.add(FaultMismatch, "periods",
			text.N(len(plan.Periods), "it has %d period, but the study has %d", "it has %d periods, but the study has %d", len(plan.Periods), study.PeriodCount()))
	}
	flows := study.flowsToRead()
	pulls, pushes, apart := study.Closeness()
	var before *periodCheck
	if study.chargesFromToday() {
		before = newPeriodCheck(p, study.Existing, 0, new(Problems))
	}
	for i := range plan.Periods {
		c := newPeriodCheck(p, &plan.Periods[i], i+1, &report.Violations)
		c.checkRules()
		c.inherit(before)
		cost := c.handling(flows)
		cost.Relations = c.relations()
		figures.ClosenessCost += c.closenessCost(pulls, pushes, apart)
		cost.Moved, cost.MoveCost = c.movesSince(before)
		figures.Periods = append(figures.Periods, cost)
		figures.Handling += cost.Handling
		figures.MoveCost += cost.MoveCost
		figures.InnerCost += c.innerCost(flows)
		figures.Envelope = c.enclose(figures.Envelope)
		before = c
	}
	if most := study.MaxMoves; most.Set {
		if moved := MovedCount(study.Moves(plan.Periods)); moved > most.Value {
			place{&report.Violations, PartLayout, -1, ""}.add(FaultRange, "max_moves",
				text.N(moved, "%d machine moves, but the limit is %d", "%d machines move, but the limit is %d", moved, most.Value))
		}
	}
	report.Objective = figures.Handling + study.MoveWeight()*figures.MoveCost
	if p.PlanGoal(plan) == Envelope {
		report.Objective, figures.ClosenessCost = figures.Envelope.W*figures.Envelope.H, 0
	}
	return report
}

func newPeriodCheck(p *Project, period *LayoutPeriod, number int, problems *Problems) *periodCheck {
	c := &periodCheck{floor: &p.Floor, study: p.Layout, period: period, number: number, sites: map[string]*site{}, problems: problems}
	given := make(map[string]PlacedDepartment, len(period.Departments))
	for _, placed := range period.Departments {
		if _, twice := given[placed.Name]; twice {
			c.fault(FaultDuplicate, placed.Name, "", text.T("it is placed twice"))
		}
		given[placed.Name] = placed
	}
	for i := range c.study.Departments {
		department := &c.study.Departments[i]
		placed := given[department.Name]
		if !placed.Rect.proper() {
			c.fault(FaultMissing, department.Name, "", text.T("it is not placed"))
			continue
		}
		c.placed = append(c.placed, i)
		c.sites[department.Name] = &site{rect: placed.Rect, group: -1, rotation: placed.Rotation,
			input:  c.port(department, placed, inputWords, department.Input, placed.Input),
			output: c.port(department, placed, outputWords, department.Output, placed.Output)}
	}
	for _, placed := range period.Departments {
		if c.sites[placed.Name] == nil && c.study.Department(placed.Name) == nil {
			c.fault(FaultUnknown, placed.Name, "", text.T("it is placed, but not in the list of departments"))
		}
	}
	for _, door := range c.floor.Doors {
		rect := door.Rect.Metres(c.floor.Scale())
		c.sites[door.Name] = &site{rect, port{Point: rect.Centre()}, port{Point: rect.Centre()}, -1, 0}
	}
	return c
}

func (c *periodCheck) fault(kind Fault, name, key, message string) {
	c.conflict(kind, name, "", key, message)
}

func (c *periodCheck) conflict(kind Fault, name, other, key, message string) {
	problem := Problem{Kind: kind, Part: PartDepartment, Index: -1, Name: name, Key: key, Period: c.number, Other: other, Message: message}
	if name == "" {
		problem.Part = PartLayout
	}
	for i := range c.study.Departments {
		if c.study.Departments[i].Name == name {
			problem.Index = i
		}
	}
	if c.study.PeriodCount() > 1 {
		problem.Message = text.T("%s (period %d)", message, c.number)
	}
	*c.problems = append(*c.problems, problem)
}

func (c *periodCheck) port(d *Department, placed PlacedDepartment, words portWords, fixed, chosen Optional[Point]) port {
	switch {
	case fixed.Set && isQuarterTurn(placed.Rotation):
		at := d.TurnPort(fixed.Value, placed.Rect, placed.Rotation)
		turned := Rect{W: d.Width, H: d.Height}
		if placed.Rotation%180 != 0 {
			turned.W, turned.H = turned.H, turned.W
		}
		if !chosen.Or(at).same(at) || !placed.Rect.hasSize(turned.W, turned.H) || placed.Rotation != 0 && !d.Rotate.Or(true) {
			c.fault(FaultPlace, d.Name, words.key, words.moved.String())
		}
		return port{at, true}
	case fixed.Set:
		c.fault(FaultPlace, d.Name, words.key, text.T("it is rotated by %d°", placed.Rotation))
	case c.study.PlacesPorts():
		at := chosen.Or(placed.Rect.Centre())
		if !at.rect().within(placed.Rect) {
			c.fault(FaultPlace, d.Name, words.key, words.outside.String())
		} else if c.study.Ports == PortsEdge && at.rect().overlaps(placed.Rect) {
			c.fault(FaultPlace, d.Name, words.key, words.offEdge.String())
		}
		return port{at, chosen.Set || c.number > 0}
	}
	return port{Point: placed.Rect.Centre()}
}

func (c *periodCheck) checkRules() {
	rects := make([]Rect, len(c.placed))
	for i, index := range c.placed {
		department := &c.study.Departments[index]
		rects[i] = c.sites[department.Name].rect
		if key, cause := department.shapeFault(rects[i], c.study.Grid); cause != "" {
			c.fault(FaultShape, department.Name, key, cause)
		}
		c.checkPlace(department, rects[i])
		c.checkRoom(department)
		c.checkGrid(department, rects[i])
		for j, rect := range rects[:i] {
			if rect.overlaps(rects[i]) {
				other := c.study.Departments[c.placed[j]].Name
				c.conflict(FaultCollision, department.Name, other, "", text.T(`it overlaps "%s"`, other))
			}
		}
	}
	for _, rule := range c.study.Separations {
		if gap, placed := c.gapBetween(rule.A, rule.B); placed && gap < rule.Distance-tolerance {
			c.conflict(FaultCollision, rule.A, rule.B, "separations", text.T(`it is %.4g m from "%s", but needs %g m`, gap, rule.B, rule.Distance))
		}
	}
	if c.study.grouped() {
		c.checkGroups()
	}
	if c.study.AisleWidth > 0 {
		c.checkAisles()
	}
}

// shapeFault lets a flexible department exceed its area by less than one row of the grid.
func (d *Department) shapeFault(r Rect, grid float64) (key, cause string) {
	short, long := min(r.W, r.H), max(r.W, r.H)
	switch {
	case d.Fixed.Set:
		if !r.same(d.Fixed.Value) {
			return "fixed", text.T("it has left its fixed place")
		}
	case d.Width > 0:
		if turned := d.Rotate.Or(true) && r.hasSize(d.Height, d.Width); !turned && !r.hasSize(d.Width, d.Height) {
			return "width", text.T("it is %.6g × %.6g m, but should be %g × %g m", r.W, r.H, d.Width, d.Height)
		}
	case r.W*r.H/d.Area-1 < -tolerance || r.W*r.H/d.Area-1 > tolerance+grid*long/d.Area:
		return "area", text.T("it has %.8g m², but should have %g m²", r.W*r.H, d.Area)
	case d.MaxAspect > 0 && long/short > d.MaxAspect+tolerance:
		return "max_aspect", text.T("it is %.4g times as long as wide; the limit is %g", long/short, d.MaxAspect)
	case short < d.MinSide-tolerance:
		return "min_side", text.T("it is %.4g m wide, but needs %g m", short, d.MinSide)
	}
	return "", ""
}

func (c *periodCheck) checkPlace(d *Department, r Rect) {
	if !c.floor.holds(r, c.floor.isFree) {
		c.fault(FaultPlace, d.Name, "rows", text.T("it is off the free floor"))
		return
	}
	if zone := c.floor.Zone(d.Zone); d.Zone != "" && (zone == nil || !c.floor.allCells(r, 0, zone.Contains)) {
		c.fault(FaultPlace, d.Name, "zone", text.T(`it leaves the zone "%s"`, d.Zone))
	}
	if d.Wall && !c.floor.touchesWall(r) {
		c.fault(FaultPlace, d.Name, "wall", text.T("it touches no outer wall"))
	}
}

func (l *Layout) grouped() bool { return l.Formation != nil || l.Bays != nil }

func (c *periodCheck) checkGroups() {
	for i, group := range c.period.Groups {
		if cause := c.groupFault(i); cause != "" {
			c.fault(FaultShape, "", "groups", cause)
		}
		for _, name := range group.Members {
			switch member := c.sites[name]; {
			case member == nil || c.study.Department(name) == nil:
				c.fault(FaultMismatch, name, "groups", text.T("it is in a group, but not placed"))
			case member.group >= 0:
				c.fault(FaultDuplicate, name, "groups", text.T("it is in two groups"))
			default:
				if member.group = i; !member.rect.within(group.Rect) {
					c.fault(FaultPlace, name, "groups", text.T("it lies outside its group"))
				}
			}
		}
	}
	for _, index := range c.placed {
		if name := c.study.Departments[index].Name; c.sites[name].group < 0 {
			c.fault(FaultMissing, name, "groups", text.T("it is in no group"))
		}
	}
}

func (c *periodCheck) groupFault(index int) string {
	r, label := c.period.Groups[index].Rect, text.T("group %d", index+1)
	if bays := c.study.Bays; bays != nil {
		label = text.T("bay %d", index+1)
		if r.W < bays.MinWidth-tolerance || r.W > bays.MaxWidth+tolerance {
			return text.T("%s is %.4g m wide; it must be from %g to %g m", label, r.W, bays.MinWidth, bays.MaxWidth)
		}
		if c.floor.Height > 0 && len(c.floor.Rows) == 0 && !sameLength(r.H, c.floor.Height) {
			return text.T("%s does not run the full height of the floor", label)
		}
	} else if sides := c.study.Formation; min(r.W, r.H) < sides.MinSide-tolerance || max(r.W, r.H) > sides.MaxSide+tolerance {
		return text.T("%s is %.4g × %.4g m; its sides must be from %g to %g m", label, r.W, r.H, sides.MinSide, sides.MaxSide)
	}
	if !r.proper() || !c.floor.holds(r, c.floor.isFree) {
		return text.T("%s is off the free floor", label)
	}
	for i, other := range c.period.Groups[:index] {
		if r.overlaps(other.Rect) {
			return text.T("%s overlaps number %d", label, i+1)
		}
	}
	return ""
}
