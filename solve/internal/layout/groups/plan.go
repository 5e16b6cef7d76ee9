package groups

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// interior is the layout inside one group.
type interior struct {
	rects []model.Rect // in the order of the group's members
	cost  float64
}

// inside returns the problem of one group's members alone.
func (s *study) inside(group Group, rect model.Rect) *problem.Problem {
	departments := make([]int, len(group.Members))
	for k, member := range group.Members {
		departments[k] = s.members[member].Index
	}
	return s.Inside(departments, rect)
}

func (s *study) sketchAll(groups Structure) []interior {
	interiors := make([]interior, len(groups.Groups))
	for id, group := range groups.Groups {
		interiors[id], _ = s.sketch(group, groups.Rects[id])
	}
	return interiors
}

// improveAll searches the inside of each group, the workers taking turns. If the run has ended already, it still gets
// a moment.
func (s *study) improveAll(ctx context.Context, j job.Job, groups Structure) []interior {
	if ctx.Err() != nil {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), afterCancel)
		defer cancel()
		j.Started, j.Time, j.Iterations = time.Now(), time.Duration(float64(afterCancel)/insideShare), 0
	}
	interiors, lanes := s.sketchAll(groups), j.Workers
	turns := (len(interiors) + lanes - 1) / lanes
	j.Workers = 1
	job.Parallel(lanes, func(lane int) {
		for id := lane; id < len(interiors) && ctx.Err() == nil; id += lanes {
			turn, cancel, part := j.Part(ctx, insideShare/float64(turns))
			interiors[id] = s.improve(turn, part, groups.Groups[id], groups.Rects[id], interiors[id])
			cancel()
		}
	})
	return interiors
}

// plan joins both stages.
func (s *study) plan(groups Structure, interiors []interior) model.Plan {
	layout, groupRects := problem.Layout{Rects: make([]model.Rect, len(s.members))}, make([]model.Rect, len(s.members))
	var list []model.Group
	inner := 0.0
	for _, id := range groups.Order {
		group := model.Group{Rect: groups.Rects[id]}
		for k, member := range groups.Groups[id].Members {
			i := s.members[member].Index
			layout.Rects[i], groupRects[i], group.Members = interiors[id].rects[k], group.Rect, append(group.Members, s.Departments[i].Name)
		}
		list, inner = append(list, group), inner+interiors[id].cost
	}
	period := s.Period(layout)
	period.Groups = list
	return model.Plan{Objective: s.Handling(s.Centres(groupRects)), InnerCost: model.Some(inner), Periods: []model.LayoutPeriod{period}}
}

// placedGroup is a group of an earlier plan.
type placedGroup struct {
	Group
	rect model.Rect
}

// readGroups returns the groups of an earlier plan, or nil unless they hold every member exactly once.
func (s *study) readGroups(from *model.Plan) []placedGroup {
	if from == nil || len(from.Periods) == 0 {
		return nil
	}
	left := map[string]int{}
	for member, m := range s.members {
		left[s.Departments[m.Index].Name] = member
	}
	var groups []placedGroup
	for _, group := range from.Periods[0].Groups {
		var members []int
		for _, name := range group.Members {
			if member, ok := left[name]; ok {
				members = append(members, member)
				delete(left, name)
			}
		}
		if len(members) > 0 {
			groups = append(groups, placedGroup{s.newGroup(members...), group.Rect})
		}
	}
	if len(left) > 0 {
		return nil
	}
	return groups
}

// structureOf reads the columns of an earlier plan, in whichever direction costs less; nil if it cannot.
func (s *study) structureOf(from *model.Plan) *Structure {
	groups := s.readGroups(from)
	if groups == nil {
		return nil
	}
	down, across := s.columnsOf(groups, false), s.columnsOf(groups, s.stacks)
	if a, b := s.evaluate(down), s.evaluate(across); b.Found && (!a.Found || b.Cost < a.Cost) {
		return &across
	}
	return &down
}

func (s *study) columnsOf(groups []placedGroup, across bool) Structure {
	const sameLine = 1e-6
	groups = slices.Clone(groups)
	room := func(g placedGroup) int {
		centre := geom.FlipIf(across, g.rect).Centre()
		return max(0, slices.IndexFunc(s.rooms, func(r model.Rect) bool { return geom.Within(geom.Dot(centre), r) }))
	}
	for i := range groups {
		groups[i].rect = geom.FlipIf(across, groups[i].rect)
	}
	line := func(g placedGroup) float64 { return math.Round(g.rect.X / sameLine) }
	slices.SortFunc(groups, func(a, b placedGroup) int {
		return cmp.Or(cmp.Compare(room(a), room(b)), cmp.Compare(line(a), line(b)), cmp.Compare(a.rect.Y, b.rect.Y))
	})
	structure := Structure{Across: across}
	var column []Group
	for i, group := range groups {
		column = append(column, group.Group)
		if !s.stacks || i+1 == len(groups) || line(groups[i+1]) != line(group) || room(groups[i+1]) != room(group) {
			structure.AddColumn(room(group), column...)
			column = nil
		}
	}
	return structure
}
