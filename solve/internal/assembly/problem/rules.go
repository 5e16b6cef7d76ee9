package problem

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/rules"
)

// All lists every rule that an assembly study may ask for, beyond shapes on a floor with durations, release dates,
// due dates and weights.
var All Rules

// The rules. A shortcut lists those that it supports.
var (
	Horizon = rule(func() string { return text.T("a horizon") },
		func(p *Problem) bool { return p.Horizon < Never }, "Assembly.Horizon")
	HardDue = rule(func() string { return text.T("hard due dates") },
		func(p *Problem) bool { return p.HardDue }, "Assembly.HardDue")
	Sequence = rule(func() string { return text.T("a sequence") },
		func(p *Problem) bool { return p.Sequence != "" }, "Assembly.Sequence")
	Interruptions = rule(func() string { return text.T("interruptions") },
		func(p *Problem) bool { return p.Interruptions }, "Assembly.Interruptions")
	// Earliness is any objective under which it can pay to end later.
	Earliness = rule(func() string { return text.T("a cost of being early") },
		func(p *Problem) bool {
			return !slices.Contains([]model.Objective{model.Compact, model.Makespan, model.Tardiness, model.Deviation, model.Output}, p.Goal)
		}, "Assembly.Objective", "Order.EarlyWeight")
	Fill = rule(func() string { return text.T("products that fill the hall") },
		func(p *Problem) bool { return len(p.Fills) > 0 }, "Product.Fill")

	Pins = rule(func() string { return text.T("pinned orders") },
		someOrder(func(o *Order) bool { return o.Pin != nil }), "Order.Pin")
	// AsFound is a started order, pinned or not, that is excused from some rules where it stands.
	AsFound = rule(func() string { return text.T("orders that stand in the hall already") },
		someOrder(func(o *Order) bool { return o.Place.Set }), "Order.Place")
	// Underway is a started order about which something is left to decide.
	Underway = rule(func() string { return text.T("begun orders with steps still to plan") },
		someOrder(func(o *Order) bool { return o.Started && o.Pin == nil }), "Order.Started", "Order.ActualStart")
	Links = rule(func() string { return text.T("links between orders") },
		someOrder(func(o *Order) bool { return len(o.Before) > 0 }), "Order.After", "Link.Order", "Link.Gap", "Link.Step")
	Holding = rule(func() string { return text.T("orders that are held") },
		someOrder(func(o *Order) bool { return o.Hold && (len(o.After) > 0 || o.Due < Never) }), "Order.Hold")
	Resources = rule(func() string { return text.T("crews and other resources") },
		someOrder(func(o *Order) bool { return len(o.Needs) > 0 }), "Assembly.Resources", "Order.Needs", "Product.Needs",
		"Resource.Capacity", "Resource.Changes", "CapacityChange.From", "CapacityChange.To", "CapacityChange.Capacity")
	Floorless = rule(func() string { return text.T("orders that need no floor") },
		someOrder(func(o *Order) bool { return o.Shape.Floorless }), "Order.Size")

	Closures = rule(func() string { return text.T("closures") },
		func(p *Problem) bool { return len(p.Floor.Closures) > 0 }, "Floor.Closures", "Closure.Rect", "Closure.From", "Closure.To")
	// Zones is any [Region] that is not the whole floor.
	Zones = rule(func() string { return text.T("zones") },
		func(p *Problem) bool {
			return slices.ContainsFunc(p.Regions, func(r *Region) bool { return !r.Whole() })
		},
		"Area.Zone", "Floor.Zones", "Zone.Rects", "Zone.MaxHeight", "Zone.MaxMass", "Zone.Exclusive", "Order.Mass", "Product.Mass")
	// StepZones is an area whose region changes from step to step, and which may then move.
	StepZones = rule(func() string { return text.T("a zone per step") },
		someArea(func(a *model.Area) bool {
			return slices.ContainsFunc(a.StepZones, func(name string) bool { return name != a.StepZones[0] })
		}), "Area.StepZones", "Order.StepZones")
	WayOut = rule(func() string { return text.T("a way out") },
		func(p *Problem) bool { return p.WayOut }, "Assembly.WayOut", "Floor.Doors")
	WayToDoor = rule(func() string { return text.T("a way to a door") },
		someOrder(func(o *Order) bool { return o.Shape.ToDoor }),
		"Assembly.WayToDoor", "Assembly.HookHeight", "Order.Height", "Product.Height")

	SeveralAreas = rule(func() string { return text.T("products with several areas") },
		someOrder(func(o *Order) bool { return len(o.Own.Areas) > 1 }), "Product.Areas")
	Variants = rule(func() string { return text.T("variants") },
		someArea(func(a *model.Area) bool { return len(a.Variants) > 0 }), "Area.Variants")
	Movable = rule(func() string { return text.T("movable areas") },
		someArea(func(a *model.Area) bool { return a.Movable }), "Area.Movable")
	Clearance = rule(func() string { return text.T("clearances") },
		someArea(func(a *model.Area) bool { return a.Clearance > 0 }), "Area.Clearance", "Area.NoClearance", "Assembly.Clearance")
	Attached = rule(func() string { return text.T("attached areas") },
		someArea(func(a *model.Area) bool { return a.Attach.Set }), "Area.Attach")
	Within = rule(func() string { return text.T("areas kept near the product") },
		someArea(func(a *model.Area) bool { return a.Within.Set }), "Area.Within")
	TouchPath = rule(func() string { return text.T("areas that touch a path") },
		someArea(func(a *model.Area) bool { return a.TouchPath }), "Area.TouchPath")
)

func rule(phrase func() string, usedBy func(*Problem) bool, fields ...string) *rules.Rule[*Problem] {
	return All.Add(rules.Rule[*Problem]{Fields: fields, Phrase: phrase, UsedBy: usedBy})
}

func someOrder(has func(*Order) bool) func(*Problem) bool {
	return func(p *Problem) bool { return slices.ContainsFunc(p.Orders, has) || slices.ContainsFunc(p.Fills, has) }
}

func someArea(has func(*model.Area) bool) func(*Problem) bool {
	return func(p *Problem) bool {
		for _, shape := range p.Shapes {
			for i := range shape.Product.Areas {
				if has(&shape.Product.Areas[i]) {
					return true
				}
			}
		}
		return false
	}
}
