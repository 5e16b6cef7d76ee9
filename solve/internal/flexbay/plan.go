package flexbay

import (
	"context"
	"slices"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/blocks/site"
)

// afterCancel is the time that the second stage still gets when the first was stopped.
const afterCancel = 30 * time.Millisecond

// SecondStage returns the context for laying out the insides: a moment's grace if the run has already ended.
func SecondStage(ctx context.Context) (context.Context, context.CancelFunc) {
	if ctx.Err() != nil {
		return context.WithTimeout(context.WithoutCancel(ctx), afterCancel)
	}
	return context.WithCancel(ctx)
}

// Inside returns a problem of one group's members alone. Every flow that leaves or enters the group ends at its
// one anchor instead, which the caller places.
func (p *Problem) Inside(group Group) *Problem {
	inside := &Problem{Euclidean: p.Euclidean, Rooms: 1, Stacks: true, KeepGroups: true, Anchors: make([]model.Point, 1)}
	for _, member := range group.Members {
		inside.Members = append(inside.Members, p.Members[member])
	}
	local := func(end int) int {
		if at, found := slices.BinarySearch(group.Members, end); found {
			return at
		}
		return len(group.Members)
	}
	outward := make([]float64, len(group.Members))
	for _, f := range p.Flows {
		switch a, b := local(f.From), local(f.To); {
		case a == b:
		case max(a, b) == len(outward):
			outward[min(a, b)] += f.Weight
		default:
			inside.Flows = append(inside.Flows, site.Flow{From: a, To: b, Weight: f.Weight})
		}
	}
	for member, weight := range outward {
		inside.Flows = append(inside.Flows, site.Flow{From: member, To: len(outward), Weight: weight})
	}
	return inside
}

// Interior is the layout inside one group.
type Interior struct {
	Rects []model.Rect // in the order of the group's members
	Cost  float64
}

// Plan joins both stages into a plan.
func (p *Problem) Plan(s Structure, interiors []Interior) model.Plan {
	period := model.LayoutPeriod{Departments: make([]model.PlacedDepartment, len(p.Members))}
	centres, inner := append(make([]model.Point, len(p.Members)), p.Anchors...), 0.0
	for _, id := range s.Order {
		group := model.Group{Rect: s.Rects[id]}
		for i, member := range s.Groups[id].Members {
			m := p.Members[member]
			period.Departments[m.Index] = model.PlacedDepartment{Name: m.Name, Rect: interiors[id].Rects[i]}
			group.Members, centres[member] = append(group.Members, m.Name), group.Rect.Centre()
		}
		period.Groups, inner = append(period.Groups, group), inner+interiors[id].Cost
	}
	plan := model.Plan{Periods: []model.LayoutPeriod{period}, InnerCost: model.Some(inner)}
	for _, f := range p.Flows {
		plan.Objective += f.Weight * p.Distance(centres[f.From], centres[f.To])
	}
	return plan
}

// PlacedGroup is a group of an earlier plan.
type PlacedGroup struct {
	Group
	Rect model.Rect
}

// ReadGroups returns the groups of an earlier plan, or nil unless they hold every member exactly once.
func (p *Problem) ReadGroups(from *model.Plan) []PlacedGroup {
	if from == nil || len(from.Periods) == 0 {
		return nil
	}
	left := map[string]int{}
	for member, m := range p.Members {
		left[m.Name] = member
	}
	var groups []PlacedGroup
	for _, group := range from.Periods[0].Groups {
		var members []int
		for _, name := range group.Members {
			if member, ok := left[name]; ok {
				members = append(members, member)
				delete(left, name)
			}
		}
		if len(members) > 0 {
			groups = append(groups, PlacedGroup{p.NewGroup(members...), group.Rect})
		}
	}
	if len(left) > 0 {
		return nil
	}
	return groups
}
