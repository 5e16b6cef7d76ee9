package proof

import (
	"context"
	"errors"
	"io"
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/mip"
)

// WriteMPS writes the time-indexed model of a valid assembly study. Its optimum is the study's; for the objective
// output it is negated.
func WriteMPS(w io.Writer, project *model.Project) error {
	r := newRun(project, job.Job{})
	if faults := r.plainFaults(); len(faults) > 0 {
		return &job.NoPlanError{Proven: true, Reasons: faults}
	}
	f, err := r.formulate(context.Background())
	if err != nil {
		return err
	}
	return f.model.WriteMPS(w)
}

// formulate builds the model over the periods in which a plan at least as good as a quick one can lie.
func (r *run) formulate(ctx context.Context) (*formulation, error) {
	if r.relaxed {
		return nil, model.Problems{{Index: -1, Message: "the MIP model cannot hold reserved areas that overlap, " +
			"as those of pinned orders or attached areas do here; use the method auto or search"}}
	}
	layers, poses := r.listPoses(ctx, mipPoses)
	if ctx.Err() != nil {
		return nil, &job.NoPlanError{}
	}
	if layers == nil {
		return nil, r.tooManyPoses(poses)
	}
	if err := r.searchBriefly(ctx, horizonIterations); err != nil {
		return nil, err
	}
	if len(r.impossible) > 0 {
		return nil, &job.NoPlanError{Proven: true, Reasons: r.impossible}
	}
	return r.newFormulation(layers, r.lastUseful(r.limit()))
}

// tooManyPoses refuses a model whose poses were not even listed, with a rough size.
func (r *run) tooManyPoses(poses int) error {
	floor := r.measures()[0]
	need, longest := 0.0, 0.0
	for _, c := range r.classes {
		one := floor.need(c.kind, c.kind.length())
		need, longest = need+float64(c.count)*one, max(longest, one)
	}
	variables := max(mip.MaxVariables+1, float64(poses)*math.Ceil(need/max(1, floor.full)))
	return mip.TooLarge(int(variables), int(min(variables*max(1, longest), math.MaxInt/2)))
}

// lastUseful returns a period by which some optimal plan ends, given that one costs no more than limit.
func (in *instance) lastUseful(limit float64) int {
	last := in.serialEnd()
	switch {
	case math.IsInf(limit, 1) || in.optional():
		return last
	case in.goal == model.Makespan:
		return min(last, int(limit))
	}
	low := min(last, in.settled)
	for low < last {
		if middle := (low + last + 1) / 2; reaches(limit, in.costOfEnding(middle)) {
			low = middle
		} else {
			last = middle - 1
		}
	}
	return last
}

// costOfEnding bounds the cost of a plan that ends in a period and in which, once all periods are alike, some order
// always makes progress. Its latest order ends then, the one before at most one order's length earlier, and so on.
func (in *instance) costOfEnding(end int) float64 {
	total, longest, orders := in.pinnedCost, 0, 0
	for _, c := range in.classes {
		total += float64(c.count) * in.straightCost(&c.terms, c.release)
		longest, orders = max(longest, c.kind.length()), orders+c.count
	}
	for ; end > in.settled && orders > 0; end, orders = end-longest, orders-1 {
		least := math.Inf(1)
		for _, c := range in.classes {
			start := max(c.release, end-c.kind.length()+1)
			least = min(least, in.straightCost(&c.terms, start)-in.straightCost(&c.terms, c.release))
		}
		total += least
	}
	return total
}

// solveMIP hands the model to the external solver. The quick plan stands in if that finds no better one in time.
func (r *run) solveMIP(ctx context.Context) error {
	err := r.solveFormulation(ctx)
	if none, is := errors.AsType[*job.NoPlanError](err); is {
		if none.Proven && r.best != nil {
			return errors.New("the MIP solver calls the model infeasible, although there is a plan")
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
	if r.relax(ctx, mostPriceRounds); len(r.impossible) > 0 {
		return nil
	}
	if variables, _, _ := f.model.Size(); variables == 0 {
		return nil // nothing is left to decide
	}
	solution, err := f.model.Solve(ctx, r.job)
	if err != nil {
		return err
	}
	plan := f.decode(solution.Values)
	if r.keep(plan); !solution.Optimal {
		r.raise(solution.Bound)
		return nil
	}
	r.raise(r.objective(plan.Objective))
	return r.calm(ctx, r.newExact(ctx, autoPoses))
}
