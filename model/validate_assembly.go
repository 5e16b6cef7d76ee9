package model

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

func (a *Assembly) validate(list *Problems, project *Project) {
	at, floor := place{list: list, part: PartAssembly, index: -1}, &project.Floor
	if !at.atMost("orders", "orders", len(a.Orders), MaxOrders) ||
		!at.atMost("products", "products", len(a.Products), MaxProducts) {
		return
	}
	oneOf(at, "objective", a.Objective, append(Objectives(StudyAssembly), "")...)
	oneOf(at, "sequence", a.Sequence, "", SequenceNone, SequenceStart, SequenceFinish)
	at.between("horizon", "the horizon", a.Horizon, 0, MaxPeriods)
	at.between("today", "the current period", a.Today, 0, MaxPeriods)
	at.between("clearance", "the walkway in cells", a.Clearance, 0, MaxClearance)
	at.notNegative("hook_height", "the hook height", a.HookHeight)
	at.atMost("columns", "own columns", len(a.Columns), MaxColumns)
	if a.WayToDoor && len(floor.Doors) == 0 {
		at.add("way_to_door", text.T("orders must reach a door, but the floor has none"))
	}
	resources := a.validateResources(at)
	if len(floor.Rows) == 0 && len(a.Orders) > 0 {
		place{list: list, part: PartFloor, index: -1}.add("rows", "orders need a painted floor")
	}

	names := map[string]bool{}
	for i := range a.Products {
		product := &a.Products[i]
		at := place{list, PartProduct, i, product.Name}
		at.uniqueName("name", names)
		product.validate(at, floor)
		product.Needs.validate(at, resources, product.StepCount())
		if product.Fill && a.Objective == Output && a.Horizon == 0 {
			at.add("fill", "building as many as fit needs a horizon")
		}
	}
	ids, scope := make(map[string]bool, len(a.Orders)), orderScope{floor, newTailor(project), resources}
	for i := range a.Orders {
		order := &a.Orders[i]
		at := place{list, PartOrder, i, order.ID}
		at.uniqueName("id", ids)
		scope.validate(at, order)
	}
	a.validateLinks(at)
}

func (p *Product) validate(at place, floor *Floor) {
	at.colour(p.Colour)
	at.notNegative("height", "the height", p.Height)
	at.notNegative("mass", "the mass", p.Mass)
	for _, rotation := range p.Rotations {
		if !isQuarterTurn(rotation) {
			at.add("rotations", fmt.Sprintf("the rotation %d is not 0, 90, 180 or 270", rotation))
		}
	}
	steps := p.StepCount()
	if steps == 0 {
		at.add("areas", "it needs an area with at least one step")
		return
	}
	if !at.atMost("steps", "steps", steps, MaxSteps) {
		return
	}
	validateDurations(at, p.Durations, steps)
	at.notNegative("spreads", "a step's spread", p.Spreads...)
	at.atMost("spreads", "spreads", len(p.Spreads), steps)
	names := map[string]bool{}
	for i := range p.Areas {
		area := &p.Areas[i]
		if strings.TrimSpace(area.Name) == "" {
			at.add("areas", fmt.Sprintf("area %d has no name", i+1))
		} else if names[area.Name] {
			at.report(Problem{Key: "areas", Area: area.Name, Message: fmt.Sprintf(`the area name "%s" is used twice`, area.Name)})
		}
		names[area.Name] = true
		first := len(*at.list)
		area.validate(at, floor, steps)
		for i := first; i < len(*at.list); i++ {
			(*at.list)[i].Area = area.Name
		}
	}
	if body := &p.Areas[0]; body.Attach.Set || body.Within.Set {
		at.report(Problem{Key: "areas", Area: body.Name, Message: fmt.Sprintf(`area "%s" is the product itself; it cannot be attached to or kept near itself`, body.Name)})
	}
}

func isQuarterTurn(rotation int) bool { return rotation >= 0 && rotation < 360 && rotation%90 == 0 }

func validateDurations(at place, durations []int, steps int) {
	if len(durations) > 0 && len(durations) != steps {
		at.add("durations", fmt.Sprintf("there are %d durations for %d steps", len(durations), steps))
	}
	total := 0
	for step, duration := range durations {
		if duration < 1 || duration > MaxPeriods {
			at.between("durations", fmt.Sprintf("the duration of step %d", step+1), duration, 1, MaxPeriods)
			return
		}
		total += duration
	}
	at.atMost("durations", "periods in all", total, MaxPeriods)
}

func (a *Area) validate(at place, floor *Floor, steps int) {
	label := fmt.Sprintf(`area "%s"`, a.Name)
	floor.validateZoneName(at, label+": ", a.Zone)
	a.StepZones.validate(at, floor, steps)
	at.between("clearance", "the clearance of "+label, a.Clearance, 0, MaxClearance)
	at.between("within", "the distance of "+label, a.Within.Value, 0, MaxSide)
	at.between("attach", "the x offset of "+label, a.Attach.Value.X, -MaxSide, MaxSide)
	at.between("attach", "the y offset of "+label, a.Attach.Value.Y, -MaxSide, MaxSide)
	for variant := range len(a.Variants) + 1 {
		label, key := label, "steps"
		if variant > 0 {
			label, key = fmt.Sprintf("%s, variant %d", label, variant), "variants"
		}
		rasters := a.VariantSteps(variant)
		if len(rasters) != steps {
			at.add(key, fmt.Sprintf("%s has %d steps, but the product has %d", label, len(rasters), steps))
		}
		if frame := a.Frame(variant); max(frame.W, frame.H) > MaxSide {
			at.add(key, fmt.Sprintf("%s is %d × %d cells; the limit is %d a side", label, frame.W, frame.H, MaxSide))
		}
		for step, raster := range rasters {
			if fault := raster.fault(); fault != "" {
				at.add(key, fmt.Sprintf("%s, step %d: %s", label, step+1, fault))
			}
		}
	}
}

func (r Raster) fault() string {
	for y, row := range r {
		for x, cell := range row {
			if cell != rune(Filled) && cell != rune(Empty) {
				return fmt.Sprintf("row %d, column %d holds %q; use # (filled) or . (empty)", y+1, x+1, cell)
			}
		}
	}
	return ""
}

func (z StepZones) validate(at place, floor *Floor, steps int) {
	if len(z) > 0 && len(z) != steps {
		at.add("step_zones", text.T("there are %d step zones for %d steps", len(z), steps))
	}
	for step, name := range z {
		if name != "" && floor.Zone(name) == nil {
			at.add("step_zones", text.T(`step %d asks for the zone "%s", which the floor does not have`, step+1, name))
		}
	}
}

// validateResources returns the resources' names.
func (a *Assembly) validateResources(study place) map[string]bool {
	names := map[string]bool{}
	study.atMost("resources", "resources", len(a.Resources), MaxResources)
	for i, resource := range a.Resources {
		at := place{study.list, PartResource, i, resource.Name}
		at.uniqueName("name", names)
		at.notNegative("capacity", "the capacity", resource.Capacity.Value)
		at.atMost("changes", "changes of capacity", len(resource.Changes), MaxChanges)
		for _, change := range resource.Changes {
			at.between("changes", "the first period of a change", change.From, 1, MaxPeriods)
			at.between("changes", "the last period of a change", change.To, max(1, change.From), MaxPeriods)
			at.notNegative("changes", "the capacity", change.Capacity)
		}
	}
	return names
}

func (n Needs) validate(at place, resources map[string]bool, steps int) {
	for _, name := range slices.Sorted(maps.Keys(n)) {
		if !resources[name] {
			at.add("needs", text.T(`there is no resource "%s"`, name))
		}
		if count := len(n[name]); count > 1 && count != steps {
			at.add("needs", text.T(`there are %d amounts of "%s" for %d steps`, count, name, steps))
		}
		at.notNegative("needs", "an amount needed", n[name]...)
	}
}
