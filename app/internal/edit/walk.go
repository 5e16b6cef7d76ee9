package edit

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// changed returns a changed copy of a list, for lists that snapshots share.
func changed[T any](list []T, change func(*T)) []T {
	list = slices.Clone(list)
	for i := range list {
		change(&list[i])
	}
	return list
}

// layoutOnFloor returns the layout study, unless it has a building of its own that edits to the floor leave alone.
func layoutOnFloor(p *model.Project) *model.Layout {
	if p.Layout == nil || p.Layout.Building != nil {
		return nil
	}
	return p.Layout
}

func eachArea(p *model.Project, visit func(*model.Area)) {
	for _, product := range AssemblyOf(p).Products {
		for i := range product.Areas {
			visit(&product.Areas[i])
		}
	}
}

// eachPlanned lets a function change a copy of every pin and every order of every plan.
func eachPlanned(p *model.Project, change func(*model.PlannedOrder)) {
	onCopy := func(o *model.PlannedOrder) {
		*o = o.Clone()
		change(o)
	}
	for i := range p.Plans {
		p.Plans[i].Orders = changed(p.Plans[i].Orders, onCopy)
	}
	for i := range AssemblyOf(p).Orders {
		if order := &p.Assembly.Orders[i]; order.Pin != nil {
			order.Pin = new(*order.Pin)
			onCopy(order.Pin)
		}
	}
}

func eachPlannedOf(p *model.Project, product *model.Product, change func(*model.PlannedOrder)) {
	ids := map[string]bool{}
	for _, order := range p.Assembly.Orders {
		ids[order.ID] = order.Product == product.Name
	}
	eachPlanned(p, func(o *model.PlannedOrder) {
		if ids[o.ID] || o.Product == product.Name {
			change(o)
		}
	})
}

// eachPlacement visits the placements of one area of a planned order, or of all for the empty name.
func eachPlacement(o *model.PlannedOrder, area string, visit func(*model.Placement)) {
	for _, a := range o.Areas {
		if area == "" || a.Name == area {
			for i := range a.Placements {
				visit(&a.Placements[i])
			}
		}
	}
}

// eachLayout lets a function change today's layout and a copy of every period of every plan.
func eachLayout(p *model.Project, change func(*model.LayoutPeriod)) {
	for i := range p.Plans {
		p.Plans[i].Periods = changed(p.Plans[i].Periods, func(period *model.LayoutPeriod) {
			*period = period.Clone()
			change(period)
		})
	}
	if p.Layout != nil && p.Layout.Existing != nil {
		change(p.Layout.Existing)
	}
}
