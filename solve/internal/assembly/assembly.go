// Package assembly is the entry point for assembly studies.
package assembly

import (
	"context"
	"io"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/assembly/search"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/proof"
)

// Solve is the [job.Solver] of assembly studies, for every method. Each plan carries a bound.
func Solve(ctx context.Context, project *model.Project, work job.Job) (model.Plan, error) {
	if provable(project) {
		return proof.Solve(ctx, project, work)
	}
	bound := QuickBound(project)
	plan, err := search.Search(ctx, problem.Compile(project), work, search.Options{Bound: func() (float64, bool) { return bound, true }})
	plan.Bound = model.Some(plan.Bound.Or(bound))
	return plan, err
}

// Bound returns a proven bound on the objective of a study, if it has any plan.
func Bound(ctx context.Context, project *model.Project, reserved bool) float64 {
	if provable(project) {
		return proof.Bound(ctx, project, reserved)
	}
	return QuickBound(project)
}

// QuickBound is a weaker [Bound] that takes no time: the objective if each order had the hall to itself.
func QuickBound(project *model.Project) (cost float64) {
	if provable(project) {
		return proof.QuickBound(project)
	}
	p := problem.Compile(project)
	for _, o := range p.Orders {
		if cost += p.LoneCost(o); p.Goal == model.Makespan {
			cost = max(cost, float64(o.FirstEnd))
		}
	}
	for _, o := range p.Fills {
		width, height := p.Floor.Size()
		cost -= o.Weight * float64(width*height*p.Horizon)
	}
	return p.Turned(cost)
}

// WriteMPS writes the time-indexed model of a valid study.
func WriteMPS(w io.Writer, project *model.Project) error {
	if !provable(project) {
		return text.Errorf("the MIP model cannot hold the rules of this study; use the method auto or search")
	}
	return proof.WriteMPS(w, project)
}

func provable(project *model.Project) bool {
	study := model.Project{Floor: project.Floor, Assembly: project.Assembly}
	return study.LowestVersion() == 1
}
