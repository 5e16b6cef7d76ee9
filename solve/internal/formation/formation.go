// Package formation groups machines into departments and places those, then lays out the machines inside each
// (Chae 2003, chapter III).
//
// The first stage anneals a flexible-bay structure of groups. A group is only as small as its machines can be
// shelved in it, so the second stage always has a valid layout to start from.
package formation

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/blocks/site"
	"github.com/hallplan/hallplan/solve/internal/flexbay"
	"github.com/hallplan/hallplan/solve/internal/job"
)

const (
	// groupingShare is the share of the budget for the first stage; the insides are small problems.
	groupingShare = 0.88
	// mostRooms bounds the work on a ragged floor; what is left after so many rectangles is small.
	mostRooms = 64
)

// study is a compiled formation problem.
type study struct {
	*flexbay.Problem
	model.Formation
	turned []flexbay.Member
	rooms  []model.Rect
	own    []flexbay.Group // the groups to keep, if they are given
}

func newStudy(project *model.Project) *study {
	floor := site.New(project, 1, 1)
	s := &study{Problem: flexbay.NewProblem(project, floor), Formation: *project.Layout.Formation}
	least, spaces := site.Least{Side: s.MinSide}, slices.Clone(floor.Spaces)
	if !floor.Bounded {
		room, side := floor.Bounds, s.MinSide*math.Ceil(1+math.Sqrt(float64(len(s.Members))))
		spaces = []model.Rect{{X: room.X, Y: room.Y, W: max(room.W, side), H: max(room.H, side)}}
	}
	spaces = slices.DeleteFunc(spaces, func(r model.Rect) bool { return !least.Holds(r) })
	s.turned, s.rooms = flexbay.Turned(s.Members), site.Rooms(spaces, least, mostRooms, site.Area)
	s.Rooms, s.Stacks = len(s.rooms), true
	s.NewGeometry = func() flexbay.Geometry { return newColumns(s) }
	return s
}

// Solve is the [job.Solver] of a study with formation.
func Solve(ctx context.Context, project *model.Project, j job.Job) (model.Plan, error) {
	return newStudy(project).solve(ctx, j)
}

// SolveOwnGroups places the user's own groups. A machine with no group forms one of its own.
func SolveOwnGroups(ctx context.Context, project *model.Project, j job.Job) (model.Plan, error) {
	s := newStudy(project)
	var names []string
	members := map[string][]int{}
	for member, m := range s.Members {
		name := project.Layout.Departments[m.Index].Group
		if name == "" {
			s.own = append(s.own, s.NewGroup(member))
		} else if members[name] = append(members[name], member); len(members[name]) == 1 {
			names = append(names, name)
		}
	}
	var reasons model.Problems
	for _, name := range names {
		group := s.NewGroup(members[name]...)
		if s.own = append(s.own, group); flexbay.Over(group.Area, s.MaxSide*s.MaxSide) > 0 {
			reasons = append(reasons, model.Problem{Index: -1, Key: "group", Message: fmt.Sprintf(
				`the group "%s" needs %.6g m², more than %g × %g m`, name, group.Area, s.MaxSide, s.MaxSide)})
		}
	}
	if len(reasons) > 0 {
		return model.Plan{}, &job.NoPlanError{Proven: true, Reasons: reasons}
	}
	s.KeepGroups, j.From = true, nil
	return s.solve(ctx, j)
}

func (s *study) solve(ctx context.Context, j job.Job) (model.Plan, error) {
	if reasons := s.misfits(); len(reasons) > 0 {
		return model.Plan{}, &job.NoPlanError{Proven: true, Reasons: reasons}
	}
	search := s.Search()
	search.Start = s.structureOf(j.From)
	if j.OnPlan != nil {
		search.OnBetter = func(r flexbay.Result) { j.Report(s.Plan(r.State, s.shelveAll(r.State))) }
	}
	stage, cancel, part := j.Part(ctx, groupingShare)
	defer cancel()
	best := search.Run(stage, part)
	if !best.Found {
		return model.Plan{}, &job.NoPlanError{Reasons: s.suspects()}
	}
	return s.finish(ctx, j, best.State), nil
}

func (s *study) finish(ctx context.Context, j job.Job, groups flexbay.Structure) model.Plan {
	plan := s.Plan(groups, s.arrangeAll(ctx, j, groups))
	if plan.Objective == 0 {
		plan.Status, plan.Bound = model.Optimal, model.Some(0.0)
	}
	return plan
}

// Furnish runs the second stage alone, on groups that another method has formed and placed.
func Furnish(ctx context.Context, project *model.Project, j job.Job, groups *model.Plan) (model.Plan, error) {
	s := newStudy(project)
	var structure flexbay.Structure
	for id, group := range s.ReadGroups(groups) {
		structure.AddColumn(0, group.Group)
		structure.Rects[id] = group.Rect
		if !s.holds(group.Group, group.Rect) {
			return model.Plan{}, &job.NoPlanError{Reasons: s.limited(group.Members,
				"its shape limit could not be met inside its group; the search regroups until it is")}
		}
	}
	return s.finish(ctx, j, structure), nil
}

// misfits names the machines that no group can hold.
func (s *study) misfits() model.Problems {
	var reasons model.Problems
	for _, m := range s.Members {
		if !m.Fits(s.MaxSide, s.MaxSide) {
			reasons = append(reasons, m.Problem(fmt.Sprintf("with its size and shape it fits no group of at most %g × %g m", s.MaxSide, s.MaxSide)))
		}
	}
	if len(s.rooms) == 0 {
		reasons = append(reasons, model.Problem{Part: model.PartLayout, Index: -1, Key: "formation",
			Message: fmt.Sprintf("the floor has no free rectangle with sides of at least %g m", s.MinSide)})
	}
	return reasons
}

// suspects says what most likely stood in the way of a valid grouping.
func (s *study) suspects() model.Problems {
	all, usable := s.Merge(s.Singles()), 0.0
	for _, room := range s.rooms {
		usable += room.W * room.H
	}
	reasons := model.Problems{{Part: model.PartLayout, Index: -1, Key: "formation", Message: fmt.Sprintf(
		"the machines need %.6g of the %.6g m² that groups can use, and no groups with sides from %g to %g m were found to fit",
		all.Area, usable, s.MinSide, s.MaxSide)}}
	return append(reasons, s.limited(all.Members, "its shape limit makes its group larger than its area alone would")...)
}

// limited names the largest of the members that have a shape limit.
func (s *study) limited(members []int, message string) model.Problems {
	const most = 5
	var reasons model.Problems
	for _, member := range members {
		if m := &s.Members[member]; len(m.Widths) > 0 && len(reasons) < most {
			reasons = append(reasons, m.Problem(message))
		}
	}
	return reasons
}

// structureOf reads the columns of an earlier plan, in whichever direction costs less; nil if it cannot.
func (s *study) structureOf(from *model.Plan) *flexbay.Structure {
	groups := s.ReadGroups(from)
	if groups == nil {
		return nil
	}
	down, across := s.columnsOf(groups, false), s.columnsOf(groups, true)
	a, b := s.Evaluate(down), s.Evaluate(across)
	if b.Found && (!a.Found || b.Cost < a.Cost) {
		return &across
	}
	return &down
}

func (s *study) columnsOf(groups []flexbay.PlacedGroup, across bool) flexbay.Structure {
	const sameLine = 1e-6
	groups = slices.Clone(groups)
	room := func(g flexbay.PlacedGroup) int {
		centre := site.FlipIf(across, g.Rect).Centre()
		return max(0, slices.IndexFunc(s.rooms, func(r model.Rect) bool {
			return r.X <= centre.X && centre.X <= r.Right() && r.Y <= centre.Y && centre.Y <= r.Bottom()
		}))
	}
	for i := range groups {
		groups[i].Rect = site.FlipIf(across, groups[i].Rect)
	}
	line := func(g flexbay.PlacedGroup) float64 { return math.Round(g.Rect.X / sameLine) }
	slices.SortFunc(groups, func(a, b flexbay.PlacedGroup) int {
		return cmp.Or(cmp.Compare(room(a), room(b)), cmp.Compare(line(a), line(b)), cmp.Compare(a.Rect.Y, b.Rect.Y))
	})
	structure := flexbay.Structure{Across: across}
	var column []flexbay.Group
	for i, group := range groups {
		column = append(column, group.Group)
		if i+1 == len(groups) || line(groups[i+1]) != line(group) || room(groups[i+1]) != room(group) {
			structure.AddColumn(room(group), column...)
			column = nil
		}
	}
	return structure
}
