package assembly

import (
	"context"
	"errors"
	"io"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/exact"
	"github.com/hallplan/hallplan/solve/internal/assembly/mip"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// WriteMPS writes the time-indexed model of a valid study. Its optimum is the study's; for the objective output it is
// negated.
func WriteMPS(w io.Writer, project *model.Project) error {
	r := newRun(project, job.Job{})
	if faults := r.plainFaults(); len(faults) > 0 {
		return &job.NoPlanError{Proven: true, Reasons: faults}
	}
	f, err := r.formulate(context.Background())
	if err != nil {
		return err
	}
	return f.Model.WriteMPS(w)
}

// formulate builds the model over the periods in which a plan at least as good as a quick one can lie.
func (r *run) formulate(ctx context.Context) (*mip.Formulation, error) {
	if rule := mip.Rules.Unsupported(r.original.Rules); rule != nil {
		return nil, refusal(text.T("the MIP model cannot hold %s; use the method auto or search", rule.Phrase()))
	}
	if r.easier {
		return nil, refusal(text.T("the MIP model cannot hold reserved areas that overlap, as those of pinned orders or attached areas do here; use the method auto or search"))
	}
	layers, err := mip.ListPoses(ctx, r.Relaxation)
	if err == nil {
		err = r.searchBriefly(ctx, horizonIterations)
	}
	if err != nil {
		return nil, err
	}
	if len(r.impossible) > 0 {
		return nil, &job.NoPlanError{Proven: true, Reasons: r.impossible}
	}
	return mip.Formulate(r.Study, layers, r.limit())
}

func refusal(message string) error {
	return model.Problems{{Kind: model.FaultMismatch, Index: -1, Message: message}}
}

// solveMIP hands the model to the outside solver. The quick plan stands in if that finds no better one in time.
func (r *run) solveMIP(ctx context.Context) error {
	err := r.solveFormulation(ctx)
	if none, is := errors.AsType[*job.NoPlanError](err); is {
		if none.Proven && r.best != nil {
			return text.Errorf("the MIP solver calls the model infeasible, although there is a plan")
		}
		if none.Proven && len(r.impossible) == 0 {
			r.impossible = r.conflictFaults(ctx)
		}
		return nil
	}
	return err
}

func (r *run) solveFormulation(ctx context.Context) error {
	f, err := r.formulate(ctx)
	if err != nil {
		return err
	}
	if r.relax(ctx, r.boundWork()); len(r.impossible) > 0 {
		return nil
	}
	if variables, _, _ := f.Model.Size(); variables == 0 {
		return nil // nothing is left to decide
	}
	solution, err := f.Model.Solve(ctx, r.job)
	if err != nil {
		return err
	}
	plan := f.Decode(solution.Values)
	if r.keep(plan); !solution.Optimal {
		r.raise(solution.Bound)
		return nil
	}
	r.raise(r.Turned(plan.Objective))
	return r.calm(ctx, r.newExact(ctx, exact.FewPoses))
}
