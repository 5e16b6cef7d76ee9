package model

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

// Stay is a planned order together with what the study knows of it.
type Stay struct {
	Order   *Order
	Product *Product // the order's own; see [Project.OwnProduct]
	Planned *PlannedOrder
	// neededIn is the period in which the last planned step that waits for the order begins, or 0.
	neededIn int
}

// Stays returns the orders of a plan that can be drawn, in the plan's order: those that still match their product's
// steps and areas. An extra order of a product with [Product.Fill] gets an Order of its own.
func (p *Project) Stays(plan *Plan) []Stay {
	stays, _ := p.matchStays(plan)
	return stays
}

func (p *Project) matchStays(plan *Plan) (stays []Stay, faults Problems) {
	if p.Assembly == nil || plan == nil {
		return nil, nil
	}
	study := p.Assembly
	orders, products := make(map[string]*Order, len(study.Orders)), newTailor(p)
	for i := range study.Orders {
		orders[study.Orders[i].ID] = &study.Orders[i]
	}
	seen := make(map[string]bool, len(plan.Orders))
	for i := range plan.Orders {
		stay := Stay{Order: orders[plan.Orders[i].ID], Planned: &plan.Orders[i]}
		id := stay.Planned.ID
		if stay.Order == nil && stay.Planned.Product != "" {
			stay.Order = &Order{ID: id, Product: stay.Planned.Product}
		}
		if stay.Order != nil {
			stay.Product = products.fit(stay.Order)
		}
		if fault := stay.fault(seen[id]); fault != "" {
			faults = append(faults, Problem{Kind: FaultMismatch, Part: PartOrder, Index: -1, Name: id, Message: fault})
		} else {
			stays = append(stays, stay)
		}
		seen[id] = true
	}
	noteWhenNeeded(stays)
	return stays, faults
}

func noteWhenNeeded(stays []Stay) {
	needed := map[string]int{}
	for _, stay := range stays {
		for _, link := range stay.links() {
			needed[link.Order] = max(needed[link.Order], stay.Planned.StepStarts[link.Step])
		}
	}
	for i := range stays {
		stays[i].neededIn = needed[stays[i].Order.ID]
	}
}

// links returns the order's links without those that name a step that it lacks, which validation reports.
// The result must not be changed.
func (s Stay) links() []Link {
	astray := func(link Link) bool { return link.Step < 0 || link.Step >= len(s.Planned.StepStarts) }
	if !slices.ContainsFunc(s.Order.After, astray) {
		return s.Order.After
	}
	return slices.DeleteFunc(slices.Clone(s.Order.After), astray)
}

// Leaves returns the order's last period on the floor: its end, or later if it is held.
func (s Stay) Leaves() int {
	switch {
	case !s.Order.Hold || !s.Order.NeedsFloor():
		return s.Planned.End
	case s.neededIn > 0:
		return max(s.Planned.End, s.neededIn-1)
	}
	return max(s.Planned.End, min(s.Order.Due.Value, latestPeriod))
}

// HeldIn reports whether the order is finished in a period, but still stands on the floor.
func (s Stay) HeldIn(period int) bool { return s.Planned.End < period && period <= s.Leaves() }

func (s Stay) fault(repeated bool) string {
	switch {
	case repeated:
		return text.T("it is planned twice")
	case s.Order == nil:
		return text.T("it is planned, but not in the list of orders")
	case s.Product == nil:
		return text.T(`there is no product "%s"`, s.Order.Product)
	}
	return s.Planned.misfit(s.Product)
}

// misfit says why the planned order cannot be read as one of this product, or returns "".
func (o *PlannedOrder) misfit(product *Product) string {
	steps := product.StepCount()
	if steps == 0 || len(o.StepStarts) != steps {
		return text.N(len(o.StepStarts), "it has %d step, but the product has %d", "it has %d steps, but the product has %d", len(o.StepStarts), steps)
	}
	if o.Start() < 1 || o.End > latestPeriod {
		return text.T("it runs from period %d to %d; periods run from 1 to %d", o.Start(), o.End, latestPeriod)
	}
	for step, start := range o.StepStarts {
		if o.StepEnd(step) < start {
			return text.T("step %d ends before it starts", step+1)
		}
	}
	for i := range product.Areas {
		area := &product.Areas[i]
		if area.Frame(0) == (Frame{}) && len(o.Areas) == 0 {
			continue
		}
		if fault := o.areaMisfit(area, steps); fault != "" {
			return fault
		}
	}
	return ""
}

// latestPeriod bounds what a damaged plan can make the checker allocate.
const latestPeriod = 100 * MaxPeriods

func (o *PlannedOrder) areaMisfit(area *Area, steps int) string {
	placements := o.area(area.Name).Placements
	if len(placements) == 0 || placements[0].From > o.Start() {
		return text.T(`area "%s" has no place at the start`, area.Name)
	}
	for i, at := range placements {
		switch {
		case at.From > o.End || i > 0 && at.From <= placements[i-1].From:
			return text.T(`area "%s" has its places out of order`, area.Name)
		case !isQuarterTurn(at.Rotation):
			return text.T(`area "%s" is rotated by %d°`, area.Name, at.Rotation)
		case at.Variant < 0 || at.Variant > len(area.Variants) || len(area.VariantSteps(at.Variant)) != steps:
			return text.T(`area "%s" has no variant %d`, area.Name, at.Variant)
		case max(at.X, at.Y) > 4*MaxSide || min(at.X, at.Y) < -4*MaxSide:
			return text.T(`area "%s" lies far off the floor`, area.Name)
		}
	}
	return ""
}

func (o *PlannedOrder) area(name string) *PlannedArea {
	if i := slices.IndexFunc(o.Areas, func(a PlannedArea) bool { return a.Name == name }); i >= 0 {
		return &o.Areas[i]
	}
	return &PlannedArea{}
}

// Placement returns where an area, counted as in the product, stands in a period.
func (s Stay) Placement(area, period int) Placement {
	return s.Planned.area(s.Product.Areas[area].Name).At(period)
}

// Cells returns the floor cells that an area, counted as in the product, fills in a period, held ones too.
func (s Stay) Cells(area, period int) []Cell {
	if area == 0 && s.HeldIn(period) {
		period = s.Planned.End
	}
	step := s.Planned.StepAt(period)
	if step < 0 {
		return nil
	}
	return s.Product.Areas[area].Cells(step, s.Placement(area, period))
}

// Delay returns the periods by which the order ends after its due period.
func (s Stay) Delay() int { return max(0, s.Planned.End-s.Order.Due.Or(s.Planned.End)) }

// Earliness returns the periods by which the order ends before its due period.
func (s Stay) Earliness() int { return max(0, s.Order.Due.Or(s.Planned.End)-s.Planned.End) }
