package plan

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// This file holds the changes that a hand can make to one order. Each returns a changed copy.

// placementsOf returns the placements of a product's area within a planned order.
func placementsOf(order *model.PlannedOrder, area *model.Area) []model.Placement {
	return order.Areas[slices.IndexFunc(order.Areas, func(a model.PlannedArea) bool { return a.Name == area.Name })].Placements
}

// leader returns the area that a hand really holds: an attached area goes only with the product.
func leader(product *model.Product, area int) int {
	if product.Areas[area].Attach.Set {
		return 0
	}
	return area
}

// moved slides an area over its whole stay. The product takes along what must stay near it, or with all every area.
func moved(stay model.Stay, area int, all bool, by model.Cell) model.PlannedOrder {
	order, held := stay.Planned.Clone(), leader(stay.Product, area)
	for i := range stay.Product.Areas {
		other := &stay.Product.Areas[i]
		if all || i == held || held == 0 && (other.Attach.Set || other.Within.Set) {
			placements := placementsOf(&order, other)
			for k := range placements {
				placements[k].X += by.X
				placements[k].Y += by.Y
			}
		}
	}
	return order
}

// shifted starts an order so many periods later, but not before period 1.
func shifted(stay model.Stay, periods int) model.PlannedOrder {
	order := stay.Planned.Clone()
	periods = max(periods, 1-order.Start())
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

// reshaped changes an area's placements about the middle of its frame; attached areas follow.
func reshaped(stay model.Stay, area int, change func(*model.Placement)) model.PlannedOrder {
	order, product := stay.Planned.Clone(), stay.Product
	shape := &product.Areas[area]
	placements := placementsOf(&order, shape)
	for i := range placements {
		before := shape.FrameAt(placements[i])
		change(&placements[i])
		after := shape.FrameAt(placements[i])
		placements[i].X += before.W/2 - after.W/2
		placements[i].Y += before.H/2 - after.H/2
	}
	for i, planned := range order.Areas {
		index := slices.IndexFunc(product.Areas, func(a model.Area) bool { return a.Name == planned.Name })
		if index <= 0 || !product.Areas[index].Attach.Set {
			continue
		}
		order.Areas[i].Placements = nil
		for _, body := range placementsOf(&order, &product.Areas[0]) {
			order.Areas[i].Placements = append(order.Areas[i].Placements, product.Attached(&product.Areas[index], planned.At(body.From).Variant, body))
		}
	}
	return order
}

// rotated turns an area clockwise to the next rotation that its product allows.
func rotated(stay model.Stay, area int) model.PlannedOrder {
	return reshaped(stay, leader(stay.Product, area), func(at *model.Placement) {
		for range 4 {
			if at.Rotation = (at.Rotation + 90) % 360; slices.Contains(stay.Product.AllowedRotations(), at.Rotation) {
				return
			}
		}
	})
}

func mirrored(stay model.Stay, area int) model.PlannedOrder {
	return reshaped(stay, leader(stay.Product, area), func(at *model.Placement) { at.Mirror = !at.Mirror })
}

func varied(stay model.Stay, area int) model.PlannedOrder {
	return reshaped(stay, area, func(at *model.Placement) {
		at.Variant = (at.Variant + 1) % (1 + len(stay.Product.Areas[area].Variants))
	})
}

// withOrder returns a plan in which one order is replaced.
func withOrder(plan model.Plan, order model.PlannedOrder) model.Plan {
	plan.Orders = slices.Clone(plan.Orders)
	plan.Orders[slices.IndexFunc(plan.Orders, func(o model.PlannedOrder) bool { return o.ID == order.ID })] = order
	return plan
}
