package model

import (
	"math"

	"github.com/hallplan/hallplan/internal/text"
)

// layoutScope is what the rows of a layout may refer to.
type layoutScope struct {
	periods            int
	departments, doors map[string]bool
}

func (l *Layout) validate(list *Problems, floor *Floor) {
	at := place{list: list, part: PartLayout, index: -1}
	if !at.atMost("departments", len(l.Departments), MaxDepartments, text.Later("there are %d departments; the limit is %d")) ||
		!at.atMost("flows", len(l.Flows), MaxFlows, text.Later("there are %d flows; the limit is %d")) ||
		!at.atMost("relations", len(l.Relations), MaxRelations, text.Later("there are %d relations; the limit is %d")) ||
		!at.atMost("fixed_aisles", len(l.FixedAisles), MaxFixedAisles, text.Later("there are %d pinned aisles; the limit is %d")) {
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
		scope.perPeriod(at, "amount", flow.Amount, text.Later("the amount is %g; it must be 0 or more"),
			text.Later("the amount has %d values; give one, or one for each of the %d periods"))
		at.notNegative("cost", text.Later("the cost is %g; it must be 0 or more"), flow.Cost.Value)
		if len(flow.Amount) == 0 {
			at.add(FaultMissing, "amount", text.T("it has no amount"))
		}
	}
	for i, routing := range l.Routings {
		at := place{list, PartRouting, i, routing.Product}
		for _, stop := range routing.Route {
			scope.end(at, "route", stop)
		}
		scope.perPeriod(at, "quantity", routing.Quantity, text.Later("the quantity is %g; it must be 0 or more"),
			text.Later("the quantity has %d values; give one, or one for each of the %d periods"))
		at.notNegative("cost", text.Later("the cost is %g; it must be 0 or more"), routing.Cost.Value)
		if routing.Lot != 0 && (routing.Lot < tolerance || !finite(routing.Lot)) {
			at.add(FaultRange, "lot", text.T("the lot size is %g; it must be above 0", routing.Lot))
		}
	}
	for i, separation := range l.Separations {
		at := place{list: list, part: PartSeparation, index: i}
		scope.department(at, "a", separation.A)
		scope.department(at, "b", separation.B)
		at.notNegative("distance", text.Later("the distance is %g; it must be 0 or more"), separation.Distance)
		if separation.A == separation.B {
			at.add(FaultMismatch, "b", text.T("a department cannot be kept away from itself"))
		}
	}
	for i, relation := range l.Relations {
		at := place{list: list, part: PartRelation, index: i}
		scope.end(at, "a", relation.A)
		scope.end(at, "b", relation.B)
		oneOf(at, "rating", text.Later("the rating %q is unknown; use one of %s"), relation.Rating, Ratings()...)
		if relation.A == relation.B {
			at.add(FaultMismatch, "b", text.T("a department cannot be rated against itself"))
		}
	}
	l.validateShop(at)
	l.validateExisting(at)
	l.validatePayback(at)
}

func (l *Layout) validatePayback(at place) {
	const least, most = 0.01, 100 // years
	switch years := l.PaybackYears; {
	case years == 0:
	case !(years >= least && years <= most):
		at.add(FaultRange, "payback_years", text.T("the payback time is %g years; it must be from %g to %d", years, least, most))
	case l.Existing == nil:
		at.add(FaultMissing, "payback_years", text.T("a payback time needs today's layout to be entered"))
	case !l.rated() && !allCosted(l.AllFlows()) || !finite(l.MoveWeight()):
		at.add(FaultMissing, "payback_years", text.T("a payback time needs a speed and an hourly rate, or a cost per metre for every flow"))
	}
}

// finestGrid keeps the number of grid lines within reason, in metres.
const finestGrid = 0.01

func (l *Layout) validateShop(at place) {
	at.notNegative("door_clearance", text.Later("the clearance of doors is %g; it must be 0 or more"), l.DoorClearance)
	at.notNegative("closeness_weight", text.Later("the weight of closeness is %g; it must be 0 or more"), l.ClosenessWeight.Value)
	at.notNegative("periods_per_year", text.Later("there are %g periods a year; it must be 0 or more"), l.PeriodsPerYear)
	at.notNegative("speed", text.Later("the speed is %g; it must be 0 or more"), l.Speed)
	at.notNegative("hourly_rate", text.Later("the hourly rate is %g; it must be 0 or more"), l.HourlyRate)
	at.between("max_moves", l.MaxMoves.Value, 0, MaxDepartments, text.Later("the most machines to move is %d; it must be from %d to %d"))
	at.atMost("period_names", len(l.PeriodNames), l.PeriodCount(), text.Later("there are %d names of periods; the study needs at most %d"))
	if l.Grid != 0 && (l.Grid < finestGrid || !finite(l.Grid)) {
		at.add(FaultRange, "grid", text.T("the grid is %g m; it must be at least %g m", l.Grid, finestGrid))
	}
	if len(l.FixedAisles) > 0 && l.AisleWidth == 0 {
		at.add(FaultMissing, "fixed_aisles", text.T("pinned aisles need an aisle width above 0"))
	}
	for i, aisle := range l.FixedAisles {
		if !aisle.proper() || min(aisle.W, aisle.H) < l.AisleWidth-tolerance {
			at.add(FaultRange, "fixed_aisles", text.T("pinned aisle %d is %.4g m wide, but needs %g m", i+1, min(aisle.W, aisle.H), l.AisleWidth))
		}
	}
}

func (l *Layout) validateOptions(at place) {
	oneOf(at, "objective", text.Later("the objective %q is unknown; use one of %s"), l.Objective, append(Objectives(StudyLayout), "")...)
	oneOf(at, "metric", text.Later("the metric %q is unknown; use one of %s"), l.Metric, "", Rectilinear, Euclidean, AlongAisles)
	oneOf(at, "ports", text.Later("the ports %q are unknown; use one of %s"), l.Ports, "", PortsCentre, PortsInside, PortsEdge)
	at.between("periods", l.Periods, 0, MaxLayoutPeriods, text.Later("the number of periods is %d; it must be from %d to %d"))
	at.notNegative("aisle_width", text.Later("the aisle width is %g; it must be 0 or more"), l.AisleWidth)
	if l.Metric == AlongAisles && l.AisleWidth == 0 {
		at.add(FaultMissing, "metric", text.T("distance along the aisles needs an aisle width above 0"))
	}
	if l.Formation != nil {
		validateRange(at, "formation", l.Formation.MinSide, l.Formation.MaxSide, text.Later("the side of a group is %g; it must be 0 or more"),
			text.Later("the largest side of a group is %g; it must be above 0 and at least the smallest, %g"))
	}
	if l.Bays != nil {
		validateRange(at, "bays", l.Bays.MinWidth, l.Bays.MaxWidth, text.Later("the width of a bay is %g; it must be 0 or more"),
			text.Later("the largest width of a bay is %g; it must be above 0 and at least the smallest, %g"))
	}
	if l.Formation != nil && l.Bays != nil {
		at.add(FaultMismatch, "bays", text.T("choose either grouping into departments or parallel bays, not both"))
	}
}

func validateRange(at place, key string, least, most float64, negative, reversed text.Phrase) {
	at.notNegative(key, negative, least, most)
	if most <= 0 || most < least {
		at.add(FaultRange, key, reversed.Fill(most, least))
	}
}

// validateExisting passes over names that the study no longer has: today's layout may hold retired departments.
func (l *Layout) validateExisting(at place) {
	if l.Existing == nil {
		if l.FromExisting {
			at.add(FaultMissing, "from_existing", text.T("starting from today's layout needs that layout to be entered"))
		}
		if l.MaxMoves.Set {
			at.add(FaultMissing, "max_moves", text.T("a limit on the machines to move needs today's layout to be entered"))
		}
		return
	}
	for _, placed := range l.Existing.Departments {
		if !placed.Rect.proper() {
			at.report(Problem{Kind: FaultRange, Key: "existing", Other: placed.Name, Message: text.T(`in today's layout, "%s" needs a width and a height above 0`, placed.Name)})
		}
	}
}

func (r Rect) proper() bool { return r.W > 0 && r.H > 0 && finite(r.X, r.Y, r.W, r.H) }

var badClearance = text.Later("the clearance is %g; it must be 0 or more")

func (d *Department) validate(at place, floor *Floor, scope layoutScope) {
	at.uniqueName(scope.departments)
	if scope.doors[d.Name] {
		at.add(FaultDuplicate, "name", text.T("a door has the same name, so flows could mean either"))
	}
	at.colour(d.Colour)
	if floor.lacksZone(d.Zone) {
		at.add(FaultUnknown, "zone", text.T(`the floor has no zone "%s"`, d.Zone))
	}
	scope.perPeriod(at, "move_cost", d.MoveCost, text.Later("the move cost is %g; it must be 0 or more"),
		text.Later("the move cost has %d values; give one, or one for each of the %d periods"))
	if d.Door != "" && !scope.doors[d.Door] {
		at.add(FaultUnknown, "door", text.T(`the floor has no door "%s"`, d.Door))
	}
	if sides := d.Clearance; sides.Even() {
		at.notNegative("clearance", badClearance, sides.Top)
	} else {
		at.notNegative("clearance", badClearance, sides.Top, sides.Right, sides.Bottom, sides.Left)
	}
	d.validateSize(at)
	d.validatePort(at, "input", d.Input, text.Later("the input point (%g, %g) lies outside its %g × %g m"))
	d.validatePort(at, "output", d.Output, text.Later("the output point (%g, %g) lies outside its %g × %g m"))
}

func (d *Department) validateSize(at place) {
	at.notNegative("area", text.Later("the area is %g; it must be 0 or more"), d.Area)
	at.notNegative("width", text.Later("the width is %g; it must be 0 or more"), d.Width)
	at.notNegative("height", text.Later("the height is %g; it must be 0 or more"), d.Height)
	at.notNegative("min_side", text.Later("the shortest side is %g; it must be 0 or more"), d.MinSide)
	if d.MaxAspect != 0 && (d.MaxAspect < 1 || !finite(d.MaxAspect)) {
		at.add(FaultRange, "max_aspect", text.T("the largest ratio of the sides is %g; it must be 1 or more", d.MaxAspect))
	}
	switch {
	case d.Fixed.Set:
		if !d.Fixed.Value.proper() {
			at.add(FaultRange, "fixed", text.T("its fixed place needs a width and a height above 0"))
		}
	case (d.Width > 0) != (d.Height > 0):
		at.add(FaultMissing, "width", text.T("give both a width and a height, or an area alone"))
	case d.Width > 0:
		if d.Area > 0 && math.Abs(d.Area/d.Size()-1) > tolerance {
			at.add(FaultMismatch, "area", text.T("the area is %g, but the width and height make %g; give one or the other", d.Area, d.Size()))
		}
	case d.Area == 0:
		at.add(FaultMissing, "area", text.T("it needs an area, or a width and a height"))
	case d.Area > 0 && d.MinSide*d.MinSide > d.Area*(1+tolerance):
		at.add(FaultMismatch, "min_side", text.T("an area of %g m² cannot have sides of at least %g m", d.Area, d.MinSide))
	}
}

func (d *Department) validatePort(at place, key string, port Optional[Point], outside text.Phrase) {
	switch {
	case !port.Set:
	case d.Width <= 0:
		at.add(FaultMissing, key, text.T("a fixed input or output point needs a fixed width and height"))
	case !port.Value.rect().within(Rect{W: d.Width, H: d.Height}):
		at.add(FaultRange, key, outside.Fill(port.Value.X, port.Value.Y, d.Width, d.Height))
	}
}

func (s layoutScope) end(at place, key, name string) {
	if !s.departments[name] && !s.doors[name] {
		at.add(FaultUnknown, key, text.T(`there is no department or door "%s"`, name))
	}
}

func (s layoutScope) department(at place, key, name string) {
	if !s.departments[name] {
		at.add(FaultUnknown, key, text.T(`there is no department "%s"`, name))
	}
}

func (s layoutScope) perPeriod(at place, key string, values PerPeriod, negative, miscounted text.Phrase) {
	at.notNegative(key, negative, values...)
	if len(values) > 1 && len(values) != s.periods {
		at.add(FaultMismatch, key, miscounted.Fill(len(values), s.periods))
	}
}
