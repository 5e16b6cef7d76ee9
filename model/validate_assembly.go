package model

import (
	"maps"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

func (a *Assembly) validate(list *Problems, project *Project) {
	at, floor := place{list: list, part: PartAssembly, index: -1}, &project.Floor
	if !at.atMost("orders", len(a.Orders), MaxOrders, text.Later("there are %d orders; the limit is %d")) ||
		!at.atMost("products", len(a.Products), MaxProducts, text.Later("there are %d products; the limit is %d")) {
		return
	}
	oneOf(at, "objective", text.Later("the objective %q is unknown; use one of %s"), a.Objective, append(Objectives(StudyAssembly), "")...)
	oneOf(at, "sequence", text.Later("the sequence %q is unknown; use one of %s"), a.Sequence, "", SequenceNone, SequenceStart, SequenceFinish)
	at.between("horizon", a.Horizon, 0, MaxPeriods, text.Later("the horizon is %d; it must be from %d to %d"))
	at.between("today", a.Today, 0, MaxPeriods, text.Later("the current period is %d; it must be from %d to %d"))
	at.between("clearance", a.Clearance, 0, MaxClearance, text.Later("the walkway in cells is %d; it must be from %d to %d"))
	at.notNegative("hook_height", text.Later("the hook height is %g; it must be 0 or more"), a.HookHeight)
	at.atMost("columns", len(a.Columns), MaxColumns, text.Later("there are %d own columns; the limit is %d"))
	if a.WayToDoor && len(floor.Doors) == 0 {
		at.add(FaultMismatch, "way_to_door", text.T("orders must reach a door, but the floor has none"))
	}
	resources := a.validateResources(at)
	if len(floor.Rows) == 0 && len(a.Orders) > 0 {
		place{list: list, part: PartFloor, index: -1}.add(FaultMissing, "rows", text.T("orders need a painted floor"))
	}

	names := map[string]bool{}
	for i := range a.Products {
		product := &a.Products[i]
		at := place{list, PartProduct, i, product.Name}
		at.uniqueName(names)
		product.validate(at, floor)
		product.Needs.validate(at, resources, product.StepCount())
		if product.Fill && a.Objective == Output && a.Horizon == 0 {
			at.add(FaultMissing, "fill", text.T("building as many as fit needs a horizon"))
		}
	}
	ids, scope := make(map[string]bool, len(a.Orders)), orderScope{floor, newTailor(project), resources}
	for i := range a.Orders {
		order := &a.Orders[i]
		at := place{list, PartOrder, i, order.ID}
		at.uniqueName(ids)
		scope.validate(at, order)
	}
	a.validateLinks(at)
}

func (p *Product) validate(at place, floor *Floor) {
	at.colour(p.Colour)
	at.notNegative("height", text.Later("the height is %g; it must be 0 or more"), p.Height)
	at.notNegative("mass", text.Later("the mass is %g; it must be 0 or more"), p.Mass)
	for _, rotation := range p.Rotations {
		if !isQuarterTurn(rotation) {
			at.add(FaultRange, "rotations", text.T("the rotation %d is not 0, 90, 180 or 270", rotation))
		}
	}
	steps := p.StepCount()
	if steps == 0 {
		at.add(FaultMissing, "areas", text.T("it needs an area with at least one step"))
		return
	}
	if !at.atMost("steps", steps, MaxSteps, text.Later("there are %d steps; the limit is %d")) {
		return
	}
	validateDurations(at, p.Durations, steps)
	at.notNegative("spreads", text.Later("a step's spread is %g; it must be 0 or more"), p.Spreads...)
	at.atMost("spreads", len(p.Spreads), steps, text.Later("there are %d spreads; the limit is %d"))
	names := map[string]bool{}
	for i := range p.Areas {
		area := &p.Areas[i]
		if strings.TrimSpace(area.Name) == "" {
			at.add(FaultMissing, "areas", text.T("area %d has no name", i+1))
		} else if names[area.Name] {
			at.report(Problem{Kind: FaultDuplicate, Key: "areas", Area: area.Name, Message: text.T(`the area name "%s" is used twice`, area.Name)})
		}
		names[area.Name] = true
		first := len(*at.list)
		area.validate(at, floor, steps)
		for i := first; i < len(*at.list); i++ {
			(*at.list)[i].Area = area.Name
		}
	}
	if body := &p.Areas[0]; body.Attach.Set || body.Within.Set {
		at.report(Problem{Kind: FaultMismatch, Key: "areas", Area: body.Name, Message: text.T(`area "%s" is the product itself; it cannot be attached to or kept near itself`, body.Name)})
	}
}

func isQuarterTurn(rotation int) bool { return rotation >= 0 && rotation < 360 && rotation%90 == 0 }

func validateDurations(at place, durations []int, steps int) {
	if len(durations) > 0 && len(durations) != steps {
		at.add(FaultMismatch, "durations", text.N(len(durations), "there is %d duration for %d steps", "there are %d durations for %d steps", len(durations), steps))
	}
	total := 0
	for step, duration := range durations {
		if duration < 1 || duration > MaxPeriods {
			at.report(Problem{Kind: FaultRange, Key: "durations", Step: step + 1,
				Message: text.T("the duration of step %d is %d; it must be from %d to %d", step+1, duration, 1, MaxPeriods)})
			return
		}
		total += duration
	}
	at.atMost("durations", total, MaxPeriods, text.Later("there are %d periods in all; the limit is %d"))
}

func (a *Area) validate(at place, floor *Floor, steps int) {
	if floor.lacksZone(a.Zone) {
		at.add(FaultUnknown, "zone", text.T(`area "%s": the floor has no zone "%s"`, a.Name, a.Zone))
	}
	a.StepZones.validate(at, floor, steps)
	at.between("clearance", a.Clearance, 0, MaxClearance, text.Later(`the clearance of area "%[4]s" is %[1]d; it must be from %d to %d`), a.Name)
	at.between("within", a.Within.Value, 0, MaxSide, text.Later(`the distance of area "%[4]s" is %[1]d; it must be from %d to %d`), a.Name)
	at.between("attach", a.Attach.Value.X, -MaxSide, MaxSide, text.Later(`the x offset of area "%[4]s" is %[1]d; it must be from %d to %d`), a.Name)
	at.between("attach", a.Attach.Value.Y, -MaxSide, MaxSide, text.Later(`the y offset of area "%[4]s" is %[1]d; it must be from %d to %d`), a.Name)
	for variant := range len(a.Variants) + 1 {
		label, key := text.T(`area "%s"`, a.Name), "steps"
		if variant > 0 {
			label, key = text.T(`area "%s", variant %d`, a.Name, variant), "variants"
		}
		rasters := a.VariantSteps(variant)
		if len(rasters) != steps {
			at.add(FaultMismatch, key, text.N(len(rasters), "%s has %d step, but the product has %d", "%s has %d steps, but the product has %d", label, len(rasters), steps))
		}
		if frame := a.Frame(variant); max(frame.W, frame.H) > MaxSide {
			at.add(FaultRange, key, text.T("%s is %d × %d cells; the limit is %d a side", label, frame.W, frame.H, MaxSide))
		}
		for step, raster := range rasters {
			if cell, sign, found := raster.strangeSign(); found {
				at.report(Problem{Kind: FaultMalformed, Key: key, Step: step + 1, Message: text.T(
					"%s, step %d: row %d, column %d holds %q; use # (filled) or . (empty)", label, step+1, cell.Y+1, cell.X+1, sign)})
			}
		}
	}
}

func (r Raster) strangeSign() (at Cell, sign rune, found bool) {
	for y, row := range r {
		for x, sign := range row {
			if sign != rune(Filled) && sign != rune(Empty) {
				return Cell{x, y}, sign, true
			}
		}
	}
	return at, 0, false
}

func (z StepZones) validate(at place, floor *Floor, steps int) {
	if len(z) > 0 && len(z) != steps {
		at.add(FaultMismatch, "step_zones", text.N(len(z), "there is %d step zone for %d steps", "there are %d step zones for %d steps", len(z), steps))
	}
	for step, name := range z {
		if floor.lacksZone(name) {
			at.report(Problem{Kind: FaultUnknown, Key: "step_zones", Step: step + 1,
				Message: text.T(`step %d asks for the zone "%s", which the floor does not have`, step+1, name)})
		}
	}
}

// validateResources returns the resources' names.
func (a *Assembly) validateResources(study place) map[string]bool {
	names := map[string]bool{}
	study.atMost("resources", len(a.Resources), MaxResources, text.Later("there are %d resources; the limit is %d"))
	for i, resource := range a.Resources {
		at := place{study.list, PartResource, i, resource.Name}
		at.uniqueName(names)
		at.notNegative("capacity", text.Later("the capacity is %g; it must be 0 or more"), resource.Capacity.Value)
		at.atMost("changes", len(resource.Changes), MaxChanges, text.Later("there are %d changes of capacity; the limit is %d"))
		for _, change := range resource.Changes {
			at.between("changes", change.From, 1, MaxPeriods, text.Later("the first period of a change is %d; it must be from %d to %d"))
			at.between("changes", change.To, max(1, change.From), MaxPeriods, text.Later("the last period of a change is %d; it must be from %d to %d"))
			at.notNegative("changes", text.Later("the capacity is %g; it must be 0 or more"), change.Capacity)
		}
	}
	return names
}

func (n Needs) validate(at place, resources map[string]bool, steps int) {
	if len(n) == 0 { // sorting nothing still allocates, for each order at each edit
		return
	}
	for _, name := range slices.Sorted(maps.Keys(n)) {
		if !resources[name] {
			at.add(FaultUnknown, "needs", text.T(`there is no resource "%s"`, name))
		}
		if count := len(n[name]); count > 1 && count != steps {
			at.add(FaultMismatch, "needs", text.T(`there are %d amounts of "%s" for %d steps`, count, name, steps))
		}
		at.notNegative("needs", text.Later("an amount needed is %g; it must be 0 or more"), n[name]...)
	}
}
