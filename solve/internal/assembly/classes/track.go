package classes

import (
	"slices"
	"strconv"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// Track is the plan of one order of a class, before it is told which order it is.
type Track struct {
	model.PlannedOrder
	class *Class
}

// NewTrack returns a track without times and places.
func NewTrack(c *Class) Track {
	t := Track{class: c}
	for _, area := range c.Kind.Product.Areas {
		t.Areas = append(t.Areas, model.PlannedArea{Name: area.Name})
	}
	return t
}

// Place records where an area stands from a period on, unless it stands there already.
func (t *Track) Place(area, period int, at model.Placement) {
	list := &t.Areas[area].Placements
	if count := len(*list); count > 0 {
		if at.From = (*list)[count-1].From; at == (*list)[count-1] {
			return
		}
	}
	at.From = period
	*list = append(*list, at)
}

// PlanOf hands the tracks of each class to its orders in turn, and adds the pinned orders.
func (s *Study) PlanOf(tracks []Track) model.Plan {
	slices.SortStableFunc(tracks, func(a, b Track) int { return s.Turn(a.Start(), a.End) - s.Turn(b.Start(), b.End) })
	cost, used := s.PinnedCost, map[*Class]int{}
	planned := map[*problem.Order]*model.PlannedOrder{}
	var extras []Track
	for _, t := range tracks {
		cost = s.Join(cost, s.cost(t.class.Sample, t.Start(), t.End))
		if t.class.Kind.Floorless {
			t.Areas = []model.PlannedArea{}
		}
		if t.class.Orders == nil {
			extras = append(extras, t)
			continue
		}
		planned[t.class.Orders[used[t.class]]] = &t.PlannedOrder
		used[t.class]++
	}
	plan := model.Plan{Study: model.StudyAssembly, Status: model.Feasible, Objective: s.Turned(cost)}
	for _, o := range s.Orders {
		if o.Pin != nil {
			planned[o] = new(*o.Pin)
		}
		if stay := planned[o]; stay != nil {
			stay.ID, stay.Product = o.ID, ""
			plan.Orders = append(plan.Orders, *stay)
		}
	}
	taken, numbers := map[string]bool{}, map[string]int{}
	for _, order := range s.Project.Assembly.Orders {
		taken[order.ID] = true
	}
	for _, t := range extras {
		for t.Product = t.class.Sample.Own.Name; t.ID == "" || taken[t.ID]; {
			numbers[t.Product]++
			t.ID = t.Product + " +" + strconv.Itoa(numbers[t.Product])
		}
		taken[t.ID], plan.Orders = true, append(plan.Orders, t.PlannedOrder)
	}
	return plan
}
