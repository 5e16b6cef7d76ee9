package edit

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Grip is a hand on one area of a planned order, in one period. Its methods return a changed copy of the order.
// They change the area for as long as its zone stays the same, so that its place in a test bay is a place of its own.
type Grip struct {
	model.Stay
	Area   int // as counted in the product
	Period int
}

// leader returns the area that the hand really holds: an attached area goes only with the product.
func (g Grip) leader() int {
	if g.Product.Areas[g.Area].Attach.Set {
		return 0
	}
	return g.Area
}

// span returns the periods around the grip's in which an area has one zone.
func (g Grip) span(area int) (from, to int) {
	from, to = g.Planned.Start(), g.Planned.End
	for step, start := range g.Planned.StepStarts {
		if changes := g.Product.Areas[area].ChangesZone(step); changes && start <= g.Period {
			from = start
		} else if changes {
			return from, start - 1
		}
	}
	return from, to
}

func plannedArea(order *model.PlannedOrder, area *model.Area) *model.PlannedArea {
	if i := slices.IndexFunc(order.Areas, func(a model.PlannedArea) bool { return a.Name == area.Name }); i >= 0 {
		return &order.Areas[i]
	}
	return &model.PlannedArea{} // an order that needs no floor has none
}

// changeWithin changes an area's placements from one period to another, and no others.
func changeWithin(order *model.PlannedOrder, area *model.Area, from, to int, change func(*model.Placement)) {
	planned := plannedArea(order, area)
	if len(planned.Placements) == 0 {
		return
	}
	periods := []int{order.Start(), from, min(to+1, order.End)}
	for _, at := range planned.Placements {
		periods = append(periods, max(at.From, order.Start()))
	}
	slices.Sort(periods)
	var placements []model.Placement
	for _, period := range periods {
		at := planned.At(period)
		if at.From = period; from <= period && period <= to {
			change(&at)
		}
		placements = append(placements, at)
	}
	planned.Placements = slices.CompactFunc(placements, func(a, b model.Placement) bool {
		a.From = b.From
		return a == b
	})
}

// reattach puts the attached areas where the first area takes them.
func reattach(order *model.PlannedOrder, product *model.Product) {
	for i := range product.Areas {
		if area := &product.Areas[i]; i > 0 && area.Attach.Set {
			planned := plannedArea(order, area)
			before := *planned
			planned.Placements = nil
			for _, body := range plannedArea(order, &product.Areas[0]).Placements {
				planned.Placements = append(planned.Placements, product.Attached(area, before.At(body.From).Variant, body))
			}
		}
	}
}

// Moved slides the area. The product takes along what must stay near it; with all, every area moves for its whole stay.
func (g Grip) Moved(by model.Cell, all bool) model.PlannedOrder {
	order, held := g.Planned.Clone(), g.leader()
	from, to := g.span(held)
	if all {
		from, to = order.Start(), order.End
	}
	whole := from == order.Start() && to == order.End
	for i := range g.Product.Areas {
		if area := &g.Product.Areas[i]; all || i == held || held == 0 && area.Within.Set && (whole || area.Movable) {
			changeWithin(&order, area, from, to, func(at *model.Placement) { at.X, at.Y = at.X+by.X, at.Y+by.Y })
		}
	}
	reattach(&order, g.Product)
	return order
}

// reshaped changes an area's placements about the middle of its frame.
func (g Grip) reshaped(index int, change func(*model.Placement)) model.PlannedOrder {
	order, area := g.Planned.Clone(), &g.Product.Areas[index]
	from, to := g.span(index)
	changeWithin(&order, area, from, to, func(at *model.Placement) {
		before := area.FrameAt(*at)
		change(at)
		after := area.FrameAt(*at)
		at.X, at.Y = at.X+before.W/2-after.W/2, at.Y+before.H/2-after.H/2
	})
	reattach(&order, g.Product)
	return order
}

// Rotated turns the area clockwise to the next rotation that its product allows.
func (g Grip) Rotated() model.PlannedOrder {
	return g.reshaped(g.leader(), func(at *model.Placement) {
		for range 4 {
			if at.Rotation = (at.Rotation + 90) % 360; slices.Contains(g.Product.AllowedRotations(), at.Rotation) {
				return
			}
		}
	})
}

// Mirrored flips the area.
func (g Grip) Mirrored() model.PlannedOrder {
	return g.reshaped(g.leader(), func(at *model.Placement) { at.Mirror = !at.Mirror })
}

// Varied gives the area its next variant.
func (g Grip) Varied() model.PlannedOrder {
	return g.reshaped(g.Area, func(at *model.Placement) { at.Variant = (at.Variant + 1) % (1 + len(g.Product.Areas[g.Area].Variants)) })
}

// Shifted starts the order, with all its moves, so many periods later, but not before period 1.
func (g Grip) Shifted(periods int) model.PlannedOrder {
	return delayed(*g.Planned, max(periods, 1-g.Planned.Start()))
}

func delayed(order model.PlannedOrder, periods int) model.PlannedOrder {
	order = order.Clone()
	order.End += periods
	for i := range order.StepStarts {
		order.StepStarts[i] += periods
	}
	for _, area := range order.Areas {
		for i := range area.Placements {
			area.Placements[i].From += periods
		}
	}
	return order
}
