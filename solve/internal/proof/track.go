package proof

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/hallplan/hallplan/model"
)

// track is the plan of one order of a class, before it is told which order it is.
type track struct {
	model.PlannedOrder
	class *class
}

func newTrack(c *class) track {
	t := track{class: c}
	for _, area := range c.kind.product.Areas {
		t.Areas = append(t.Areas, model.PlannedArea{Name: area.Name})
	}
	return t
}

// place records where an area stands from a period on, unless it stands there already.
func (t *track) place(area, period int, at model.Placement) {
	list := &t.Areas[area].Placements
	if count := len(*list); count > 0 {
		if at.From = (*list)[count-1].From; at == (*list)[count-1] {
			return
		}
	}
	at.From = period
	*list = append(*list, at)
}

// planOf hands the tracks of each class to its orders in turn, and adds the pinned orders.
func (in *instance) planOf(tracks []track) model.Plan {
	slices.SortStableFunc(tracks, func(a, b track) int {
		return cmp.Compare(in.sequenceKey(&a.PlannedOrder), in.sequenceKey(&b.PlannedOrder))
	})
	cost, used := in.pinnedCost, map[*class]int{}
	planned := map[*model.Order]model.PlannedOrder{}
	var extras []track
	for _, t := range tracks {
		cost = in.join(cost, in.cost(&t.class.terms, t.Start(), t.End))
		if t.class.orders == nil {
			extras = append(extras, t)
			continue
		}
		planned[t.class.orders[used[t.class]]] = t.PlannedOrder
		used[t.class]++
	}
	for _, p := range in.pins {
		planned[p.order] = *p.order.Pin
	}
	plan := model.Plan{Study: model.StudyAssembly, Status: model.Feasible, Objective: in.objective(cost)}
	taken := map[string]bool{}
	for i := range in.study.Orders {
		order := &in.study.Orders[i]
		taken[order.ID] = true
		if o, isPlanned := planned[order]; isPlanned {
			o.ID, o.Product = order.ID, ""
			plan.Orders = append(plan.Orders, o)
		}
	}
	numbers := map[string]int{}
	for _, t := range extras {
		for t.Product = t.class.kind.product.Name; t.ID == "" || taken[t.ID]; {
			numbers[t.Product]++
			t.ID = t.Product + " +" + strconv.Itoa(numbers[t.Product])
		}
		taken[t.ID], plan.Orders = true, append(plan.Orders, t.PlannedOrder)
	}
	return plan
}

// movesOf counts a plan's relocations; an attached area does not move by itself.
func (in *instance) movesOf(plan *model.Plan) (moves int) {
	for _, stay := range in.project.Stays(plan) {
		for a := range stay.Product.Areas {
			if area := &stay.Product.Areas[a]; !area.Attach.Set && stay.Order.Pin == nil {
				moves += len(placementsOf(stay.Planned, area)) - 1
			}
		}
	}
	return moves
}
