package model

import (
	"fmt"
	"math"
)

// layoutScope is what the rows of a layout may refer to.
type layoutScope struct {
	periods            int
	departments, doors map[string]bool
}

func (l *Layout) validate(list *Problems, floor *Floor) {
	at := place{list: list, part: PartLayout, index: -1}
	if !at.atMost("departments", "departments", len(l.Departments), MaxDepartments) ||
		!at.atMost("flows", "flows", len(l.Flows), MaxFlows) {
		return
	}
	l.validateOptions(at)
	scope := layoutScope{l.PeriodCount(), map[string]bool{}, map[string]bool{}}
	for _, door := range floor.Doors {
		scope.doors[door.Name] = true
	}
	for i := range l.Departments {
		l.Departments[i].validate(place{list, PartDepartment, i, l.Departments[i].Name}, floor, scope)
	}
	for i, flow := range l.Flows {
		at := place{list: list, part: PartFlow, index: i}
		scope.end(at, "from", flow.From)
		scope.end(at, "to", flow.To)
		scope.perPeriod(at, "amount", "the amount", flow.Amount)
		at.notNegative("cost", "the cost", flow.Cost.Value)
		if len(flow.Amount) == 0 {
			at.add("amount", "it has no amount")
		}
	}
	for i, routing := range l.Routings {
		at := place{list, PartRouting, i, routing.Product}
		for _, stop := range routing.Route {
			scope.end(at, "route", stop)
		}
		scope.perPeriod(at, "quantity", "the quantity", routing.Quantity)
		at.notNegative("cost", "the cost", routing.Cost.Value)
	}
	for i, separation := range l.Separations {
		at := place{list: list, part: PartSeparation, index: i}
		scope.department(at, "a", separation.A)
		scope.department(at, "b", separation.B)
		at.notNegative("distance", "the distance", separation.Distance)
		if separation.A == separation.B {
			at.add("b", "a department cannot be kept away from itself")
		}
	}
	l.validateExisting(at)
}

func (l *Layout) validateOptions(at place) {
	oneOf(at, "objective", l.Objective, append(Objectives(StudyLayout), "")...)
	oneOf(at, "metric", l.Metric, "", Rectilinear, Euclidean, AlongAisles)
	oneOf(at, "ports", l.Ports, "", PortsCentre, PortsInside, PortsEdge)
	at.between("periods", "the number of periods", l.Periods, 0, MaxLayoutPeriods)
	at.notNegative("aisle_width", "the aisle width", l.AisleWidth)
	if l.Metric == AlongAisles && l.AisleWidth == 0 {
		at.add("metric", "distance along the aisles needs an aisle width above 0")
	}
	if l.Formation != nil {
		validateRange(at, "formation", "side of a group", l.Formation.MinSide, l.Formation.MaxSide)
	}
	if l.Bays != nil {
		validateRange(at, "bays", "width of a bay", l.Bays.MinWidth, l.Bays.MaxWidth)
	}
	if l.Formation != nil && l.Bays != nil {
		at.add("bays", "choose either grouping into departments or parallel bays, not both")
	}
}

func validateRange(at place, key, what string, least, most float64) {
	at.notNegative(key, "the "+what, least, most)
	if most <= 0 || most < least {
		at.add(key, fmt.Sprintf("the largest %s is %g; it must be above 0 and at least the smallest, %g", what, most, least))
	}
}

// validateExisting passes over names that the study no longer has: today's layout may hold retired departments.
func (l *Layout) validateExisting(at place) {
	if l.Existing == nil {
		if l.FromExisting {
			at.add("from_existing", "starting from today's layout needs that layout to be entered")
		}
		return
	}
	for _, placed := range l.Existing.Departments {
		if !placed.Rect.proper() {
			at.report(Problem{Key: "existing", Other: placed.Name, Message: fmt.Sprintf(`in today's layout, "%s" needs a width and a height above 0`, placed.Name)})
		}
	}
}

func (r Rect) proper() bool { return r.W > 0 && r.H > 0 && finite(r.X, r.Y, r.W, r.H) }

func (d *Department) validate(at place, floor *Floor, scope layoutScope) {
	at.uniqueName("name", scope.departments)
	if scope.doors[d.Name] {
		at.add("name", "a door has the same name, so flows could mean either")
	}
	at.colour(d.Colour)
	floor.validateZoneName(at, "", d.Zone)
	scope.perPeriod(at, "move_cost", "the move cost", d.MoveCost)
	d.validateSize(at)
	d.validatePort(at, "input", d.Input)
	d.validatePort(at, "output", d.Output)
}

func (d *Department) validateSize(at place) {
	at.notNegative("area", "the area", d.Area)
	at.notNegative("width", "the width", d.Width)
	at.notNegative("height", "the height", d.Height)
	at.notNegative("min_side", "the shortest side", d.MinSide)
	if d.MaxAspect != 0 && (d.MaxAspect < 1 || !finite(d.MaxAspect)) {
		at.add("max_aspect", fmt.Sprintf("the largest ratio of the sides is %g; it must be 1 or more", d.MaxAspect))
	}
	switch {
	case d.Fixed.Set:
		if !d.Fixed.Value.proper() {
			at.add("fixed", "its fixed place needs a width and a height above 0")
		}
	case (d.Width > 0) != (d.Height > 0):
		at.add("width", "give both a width and a height, or an area alone")
	case d.Width > 0:
		if d.Area > 0 && math.Abs(d.Area/d.Size()-1) > tolerance {
			at.add("area", fmt.Sprintf("the area is %g, but the width and height make %g; give one or the other", d.Area, d.Size()))
		}
	case d.Area == 0:
		at.add("area", "it needs an area, or a width and a height")
	case d.Area > 0 && d.MinSide*d.MinSide > d.Area*(1+tolerance):
		at.add("min_side", fmt.Sprintf("an area of %g m² cannot have sides of at least %g m", d.Area, d.MinSide))
	}
}

func (d *Department) validatePort(at place, key string, port Optional[Point]) {
	switch {
	case !port.Set:
	case d.Width <= 0:
		at.add(key, fmt.Sprintf("a fixed %s point needs a fixed width and height", key))
	case !port.Value.rect().within(Rect{W: d.Width, H: d.Height}):
		at.add(key, fmt.Sprintf("the %s point (%g, %g) lies outside its %g × %g m", key, port.Value.X, port.Value.Y, d.Width, d.Height))
	}
}

func (s layoutScope) end(at place, key, name string) {
	if !s.departments[name] && !s.doors[name] {
		at.add(key, fmt.Sprintf(`there is no department or door "%s"`, name))
	}
}

func (s layoutScope) department(at place, key, name string) {
	if !s.departments[name] {
		at.add(key, fmt.Sprintf(`there is no department "%s"`, name))
	}
}

func (s layoutScope) perPeriod(at place, key, what string, values PerPeriod) {
	at.notNegative(key, what, values...)
	if len(values) > 1 && len(values) != s.periods {
		at.add(key, fmt.Sprintf("%s has %d values; give one, or one for each of the %d periods", what, len(values), s.periods))
	}
}
