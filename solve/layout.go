package solve

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assignment"
	"github.com/hallplan/hallplan/solve/internal/bays"
	"github.com/hallplan/hallplan/solve/internal/blocks"
	"github.com/hallplan/hallplan/solve/internal/dynamic"
	"github.com/hallplan/hallplan/solve/internal/formation"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layoutmip"
)

// solveLayout hands a study to the solver that its structure calls for.
func solveLayout(ctx context.Context, p *model.Project, j job.Job) (model.Plan, error) {
	solver, provable := layoutSolver(p)
	switch {
	case j.Method == job.MIP:
		solver = layoutmip.Solve
	case j.Method == job.Exact && !provable:
		return model.Plan{}, model.Problems{{Part: model.PartLayout, Index: -1, Message: fmt.Sprintf(
			"the method exact proves only bays with up to %d departments and no flow through a door, and a handful of "+
				"equal departments that fill the floor; use auto or search, or mip for a small case", bays.MostProven)}}
	}
	if j.From == nil || j.From.Study != model.StudyLayout {
		return solver(ctx, p, j)
	}
	return improveOn(ctx, p, j, solver)
}

// improveOn never returns a worse plan than a valid start, even one of a form that the solver cannot represent.
func improveOn(ctx context.Context, p *model.Project, j job.Job, solver job.Solver) (model.Plan, error) {
	start, report := p.Seal(model.Plan{Study: model.StudyLayout, Periods: j.From.Periods})
	if len(report.Violations) > 0 {
		return solver(ctx, p, j)
	}
	j.Report(start)
	plan, err := solver(ctx, p, j)
	if _, none := errors.AsType[*job.NoPlanError](err); none || err == nil && start.Objective < plan.Objective*(1-1e-7) {
		if plan.Bound.Set && plan.Status != model.Optimal {
			start.Bound = model.Some(min(plan.Bound.Value, start.Objective))
		}
		return start, nil
	}
	return plan, err
}

// layoutSolver returns the built-in solver of a study, and whether it can prove its plan optimal.
func layoutSolver(p *model.Project) (solver job.Solver, provable bool) {
	if p.Layout.Formation != nil {
		return formation.Solve, false
	}
	if p.Layout.Bays != nil {
		return bays.Solve, bays.Provable(p)
	}
	if problem := assignment.Recognise(p); problem != nil {
		return func(ctx context.Context, _ *model.Project, j job.Job) (model.Plan, error) {
			return problem.Solve(ctx, j), nil
		}, problem.Provable()
	}
	if dynamic.Needed(p.Layout) {
		return dynamic.Solve, false
	}
	return blocks.Solve, false
}

func writeLayoutMPS(w io.Writer, p *model.Project) error { return layoutmip.WriteMPS(w, p) }
