// Package bays assigns departments to parallel bays of limited width, then orders each bay from the transport spine
// (Chae 2003, chapter IV).
//
// The first stage anneals a flexible-bay structure with one group to a column, and proves small cases by a recursion
// over subsets. The second is a single-row layout for each bay.
package bays

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/blocks/site"
	"github.com/hallplan/hallplan/solve/internal/flexbay"
	"github.com/hallplan/hallplan/solve/internal/job"
)

const (
	// MostProven is the most departments that the recursion over subsets takes on.
	MostProven = 22
	// warmUpRounds of search give the recursion a cost to prune with, for a small share of the budget.
	warmUpRounds, warmUpShare = 5, 0.1
	// proofShare is what the proof may take before the search goes on; with the method exact it is all that is left.
	proofShare = 0.45
	// orderingShare is kept back for the second stage.
	orderingShare = 0.08
)

// study is a compiled multi-bay problem.
type study struct {
	*flexbay.Problem
	model.Bays
	hall model.Rect
}

// HasHall reports whether the free floor is one rectangle, which the bays can share.
func HasHall(project *model.Project) bool {
	floor := site.New(project, 1, 1)
	return floor.Bounded && len(floor.Spaces) <= 1
}

// Hall returns the rectangle that the bays share.
func Hall(project *model.Project) model.Rect { return site.Hull(site.New(project, 1, 1).Spaces) }

// Provable reports whether the first stage can be proven optimal: it is small, and no flow ties it to a door.
func Provable(project *model.Project) bool {
	return len(project.Layout.Departments) <= MostProven && newStudy(project).provable()
}

func newStudy(project *model.Project) *study {
	floor := site.New(project, 1, 1)
	s := &study{Problem: flexbay.NewProblem(project, floor), Bays: *project.Layout.Bays, hall: site.Hull(floor.Spaces)}
	s.NewGeometry = func() flexbay.Geometry { return s }
	return s
}

func (s *study) provable() bool {
	return len(s.Members) <= MostProven && !slices.ContainsFunc(s.Flows, func(f site.Flow) bool {
		return f.Weight > 0 && max(f.From, f.To) >= len(s.Members)
	})
}

// Solve is the [job.Solver] of a study with bays, for which [HasHall] holds.
func Solve(ctx context.Context, project *model.Project, j job.Job) (model.Plan, error) {
	s := newStudy(project)
	if reasons := s.misfits(); len(reasons) > 0 {
		return model.Plan{}, &job.NoPlanError{Proven: true, Reasons: reasons}
	}
	var best flexbay.Result
	var proof verdict
	start, share := s.structureOf(j.From), 1-orderingShare
	if j.Method != job.Search && s.provable() {
		best, share = s.search(ctx, j, start, warmUpShare, warmUpRounds), share-warmUpShare
		proofTime := proofShare
		if j.Method == job.Exact {
			proofTime = share
		}
		best, proof = s.prove(ctx, j, proofTime, best)
		if best.Found {
			start = &best.State
		}
	}
	if proof.impossible {
		return model.Plan{}, &job.NoPlanError{Proven: true, Reasons: s.tooTight()}
	}
	if !proof.settles(best) {
		best = s.search(ctx, j, start, share-orderingShare, 0)
	}
	if !best.Found {
		return model.Plan{}, &job.NoPlanError{Reasons: s.tooTight()}
	}
	plan := s.finish(ctx, j, best.State)
	if proof.bound.Set {
		plan.Bound = model.Some(min(proof.bound.Value, plan.Objective))
	}
	if proof.settles(best) {
		plan.Status, plan.Bound = model.Optimal, model.Some(plan.Objective)
	}
	return plan, nil
}

// search anneals for a share of the budget, but never into the time that is kept for the second stage.
func (s *study) search(ctx context.Context, j job.Job, start *flexbay.Structure, share float64, rounds int) flexbay.Result {
	search := s.Search()
	search.Start, search.Rounds = start, rounds
	if j.OnPlan != nil {
		search.OnBetter = func(r flexbay.Result) { j.Report(s.Plan(r.State, s.sketchAll(r.State))) }
	}
	if j.Iterations == 0 {
		share = min(share, 1-orderingShare-j.Spent(0))
	}
	ctx, cancel, part := j.Part(ctx, share)
	defer cancel()
	return search.Run(ctx, part)
}

func (s *study) finish(ctx context.Context, j job.Job, bays flexbay.Structure) model.Plan {
	return s.Plan(bays, s.orderAll(ctx, j, bays))
}

// Furnish runs the second stage alone, on bays that another method has filled and placed.
func Furnish(ctx context.Context, project *model.Project, j job.Job, bays *model.Plan) (model.Plan, error) {
	s := newStudy(project)
	var structure flexbay.Structure
	for id, bay := range s.ReadGroups(bays) {
		structure.AddColumn(0, bay.Group)
		structure.Rects[id] = bay.Rect
		if flexbay.Over(s.length(bay.Members, bay.Rect.W), s.hall.H) > 0 {
			return model.Plan{}, &job.NoPlanError{Reasons: model.Problems{s.Members[bay.Members[0]].Problem(
				"the shape limits in its bay could not be met; the search takes them into account")}}
		}
	}
	return s.finish(ctx, j, structure), nil
}

// misfits names the departments that no bay can hold.
func (s *study) misfits() model.Problems {
	var reasons model.Problems
	for _, m := range s.Members {
		if width := min(s.MaxWidth, s.hall.W); !m.Fits(width, s.hall.H) {
			reasons = append(reasons, m.Problem(fmt.Sprintf("with its size and shape it fits no bay of %g × %g m", width, s.hall.H)))
		}
	}
	if flexbay.Over(s.fewestBays()*s.MinWidth, s.hall.W) > 0 {
		reasons = append(reasons, s.tooTight()...)
	}
	return reasons
}

func (s *study) tooTight() model.Problems {
	return model.Problems{{Part: model.PartLayout, Index: -1, Key: "bays", Message: fmt.Sprintf(
		"the departments (%.6g m²) do not go into bays from %g to %g m wide in a hall of %g × %g m",
		s.Merge(s.Singles()).Area, s.MinWidth, s.MaxWidth, s.hall.W, s.hall.H)}}
}

// structureOf reads the bays of an earlier plan; nil if it has none that fit the study.
func (s *study) structureOf(from *model.Plan) *flexbay.Structure {
	bays := s.ReadGroups(from)
	if bays == nil {
		return nil
	}
	slices.SortFunc(bays, func(a, b flexbay.PlacedGroup) int { return cmp.Compare(a.Rect.X, b.Rect.X) })
	var structure flexbay.Structure
	for _, bay := range bays {
		structure.AddColumn(0, bay.Group)
	}
	return &structure
}
