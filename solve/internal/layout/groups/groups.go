// Package groups puts departments into groups and places those, then lays out the inside of each. The groups are
// either formed departments of machines (Chae 2003, chapter III) or parallel bays (chapter IV).
//
// The first stage anneals a flexible-bay structure: columns side by side, each a stack of groups, with flows between
// the centres of groups. A group is only as small as its members can be stood in it, so the second stage always has a
// valid layout to start from. A [form] holds all that tells formation and bays apart.
package groups

import (
	"cmp"
	"context"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/anneal"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// The rules that each form keeps.
var (
	FormationRules = problem.Rules{
		problem.Formation, problem.Euclidean, problem.PaintedFloor, problem.UnboundedFloor, problem.Doors, problem.DoorFlows,
		problem.ShapeLimits, problem.FixedSizes,
	}
	BayRules = problem.Rules{
		problem.Bays, problem.Euclidean, problem.PaintedFloor, problem.Doors, problem.DoorFlows, problem.ShapeLimits, problem.FixedSizes,
	}
)

// form is a kind of group.
type form interface {
	// newGeometry is called once for each worker.
	newGeometry() geometry
	// misfits names what provably cannot be grouped, and tooTight what most likely stood in the search's way.
	misfits() model.Problems
	tooTight() model.Problems
	// sketch lays out a group's inside at once, and fails if the members do not go in. improve searches on from that.
	sketch(group Group, rect model.Rect) (inside interior, fits bool)
	improve(ctx context.Context, j job.Job, group Group, rect model.Rect, sketch interior) interior
}

// study is the problem as the search sees it. Its flows name members by index; the doors follow the members.
type study struct {
	*problem.Problem
	form
	// members are sorted from the largest down, so that neighbours in a group are of like size and share a shelf well.
	members     []Member
	flows       []problem.Flow
	least, most float64      // a group's sides, or a bay's width
	rooms       []model.Rect // the rectangles of floor that columns stand in
	stacks      bool         // a column may hold several groups, and the whole structure may be turned
	kept        []Group      // the groups to place, if they are not to be formed
}

func newStudy(p *problem.Problem) *study {
	s := &study{Problem: p, least: p.GroupSides.MinW, most: p.GroupSides.MaxW}
	for i := range p.Departments {
		member := Member{Index: i, Area: p.Departments[i].Area}
		if d := &p.Departments[i]; d.Limited() {
			member.Widths = d.Shapes
		}
		s.members = append(s.members, member)
	}
	slices.SortStableFunc(s.members, func(a, b Member) int { return cmp.Compare(b.Area, a.Area) })
	ends := make([]int, len(s.members)+len(p.Doors))
	for rank := range ends {
		if rank < len(s.members) {
			ends[s.members[rank].Index] = rank
		} else {
			ends[rank] = rank
		}
	}
	for _, flow := range p.Flows {
		s.flows = append(s.flows, problem.Flow{From: ends[flow.From], To: ends[flow.To], Weight: flow.Weight})
	}
	if p.Uses(problem.Bays) {
		s.form = newBays(s)
	} else {
		s.form = newFormation(s)
	}
	return s
}

// Solve plans a study with formation or with bays.
func Solve(ctx context.Context, p *problem.Problem, j job.Job) (model.Plan, error) {
	return newStudy(p).solve(ctx, j)
}

// SolveOwn places the user's own groups. A machine with no group forms one of its own.
func SolveOwn(ctx context.Context, p *problem.Problem, j job.Job) (model.Plan, error) {
	s := newStudy(p)
	var names []string
	members := map[string][]int{}
	for member, m := range s.members {
		if name := p.Departments[m.Index].Group; name == "" {
			s.kept = append(s.kept, s.newGroup(member))
		} else if members[name] = append(members[name], member); len(members[name]) == 1 {
			names = append(names, name)
		}
	}
	var reasons model.Problems
	for _, name := range names {
		group := s.newGroup(members[name]...)
		if s.kept = append(s.kept, group); over(group.Area, s.most*s.most) > 0 {
			reasons = append(reasons, model.Problem{Index: -1, Key: "group",
				Message: text.T(`the group "%s" needs %.6g m², more than %g × %g m`, name, group.Area, s.most, s.most)})
		}
	}
	if err := problem.Impossible(reasons); err != nil {
		return model.Plan{}, err
	}
	j.From = nil
	return s.solve(ctx, j)
}

// Furnish runs the second stage alone, on groups that another method has formed and placed.
func Furnish(ctx context.Context, p *problem.Problem, j job.Job, placed *model.Plan) (model.Plan, error) {
	s := newStudy(p)
	var structure Structure
	for id, group := range s.readGroups(placed) {
		structure.AddColumn(0, group.Group)
		structure.Rects[id] = group.rect
		if _, fits := s.sketch(group.Group, group.rect); !fits {
			return model.Plan{}, &job.NoPlanError{Reasons: s.limited(group.Members,
				text.T("its shape limit could not be met inside its group or bay; the search regroups until it is"))}
		}
	}
	return s.plan(structure, s.improveAll(ctx, j, structure)), nil
}

func (s *study) solve(ctx context.Context, j job.Job) (model.Plan, error) {
	if err := problem.Impossible(s.misfits()); err != nil {
		return model.Plan{}, err
	}
	var best result
	var proof verdict
	start, share := s.structureOf(j.From), 1-insideShare
	if hall, is := s.form.(*bays); is && j.Method != job.Search && Provable(s.Problem) {
		best, share = s.search(ctx, j, start, warmUpShare, warmUpRounds), share-warmUpShare
		proofTime := proofShare
		if j.Method == job.Exact {
			proofTime = share
		}
		if best, proof = hall.prove(ctx, j, proofTime, best); best.Found {
			start = &best.State
		}
	}
	if proof.impossible {
		return model.Plan{}, problem.Impossible(s.tooTight())
	}
	if !proof.settles(best) {
		best = s.search(ctx, j, start, share, 0)
	}
	if !best.Found {
		return model.Plan{}, &job.NoPlanError{Reasons: s.tooTight()}
	}
	plan := s.plan(best.State, s.improveAll(ctx, j, best.State))
	if proof.bound.Set {
		plan.Bound = model.Some(min(proof.bound.Value, plan.Objective))
		if proof.settles(best) {
			plan.Status, plan.Bound = model.Optimal, model.Some(plan.Objective)
		}
	}
	return plan, nil
}

// search anneals for a share of the budget, but never into the time that is kept for the second stage.
func (s *study) search(ctx context.Context, j job.Job, start *Structure, share float64, rounds int) result {
	search := anneal.Search[Structure]{
		Schedule: schedule(len(s.members), rounds), Start: start, NewWalker: func() anneal.Walker[Structure] { return newWalker(s) },
	}
	if j.OnPlan != nil {
		search.OnBetter = func(r result) { j.Report(s.plan(r.State, s.sketchAll(r.State))) }
	}
	if j.Iterations == 0 {
		share = min(share, 1-insideShare-j.Spent(0))
	}
	ctx, cancel, part := j.Part(ctx, share)
	defer cancel()
	return search.Run(ctx, part)
}

// limited names the largest of the members that have a shape limit.
func (s *study) limited(members []int, message string) model.Problems {
	const most = 5
	var reasons model.Problems
	for _, member := range members {
		if m := &s.members[member]; len(m.Widths) > 0 && len(reasons) < most {
			reasons = append(reasons, s.Fault(m.Index, "", message))
		}
	}
	return reasons
}

// tooLarge names the members that have no shape within a width and a height.
func (s *study) tooLarge(width, height float64, message string) model.Problems {
	var reasons model.Problems
	for _, m := range s.members {
		if over(m.WidthUnder(height), width) > 0 {
			reasons = append(reasons, s.Fault(m.Index, "", message))
		}
	}
	return reasons
}
