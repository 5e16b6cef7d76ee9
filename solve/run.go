package solve

import (
	"context"
	"fmt"
	"io"
	"runtime/debug"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout"
	"github.com/hallplan/hallplan/solve/internal/mip"
)

// ErrInternal marks a fault in a solver, as against in the input.
var ErrInternal error = text.Later("internal error in the solver")

// cancelGrace is how long a cancelled solver may take to hand in its plan before the last reported one is used.
// At the end of the budget it has longer, as its own plan comes with a bound.
const cancelGrace, budgetGrace = 130 * time.Millisecond, 500 * time.Millisecond

// Run solves one study of a project, which must not change meanwhile. When the context ends it returns the best plan
// so far. Bad input gives [model.Problems], and input that has no plan a [*NoPlanError].
func Run(ctx context.Context, p *model.Project, options Options) (model.Plan, error) {
	options, err := options.complete(p)
	if err != nil {
		return model.Plan{}, err
	}
	if options.Study == model.StudyLayout {
		return run(ctx, p.ForLayout(), options, layout.Solve)
	}
	return run(ctx, p, options, solveAssembly)
}

// Refusals returns the options of a valid study that cannot be solved together.
func Refusals(p *model.Project, study model.Study) model.Problems {
	if study == model.StudyLayout && p.Layout != nil {
		return layout.Refusals(p.ForLayout())
	}
	return nil
}

// WriteMPS writes a study's mixed-integer model. A model too large to be of use is refused with its size.
func WriteMPS(w io.Writer, p *model.Project, study model.Study) error {
	study, err := ChooseStudy(p, study)
	if err != nil {
		return err
	}
	if err := admit(p, study); err != nil {
		return err
	}
	if study == model.StudyLayout {
		return layout.WriteMPS(w, inOneUnit(p.ForLayout()))
	}
	return writeAssemblyMPS(w, p)
}

// inOneUnit turns a payback time into move costs in the unit of transport, which is all that the solvers know.
func inOneUnit(p *model.Project) *model.Project {
	if p.Layout == nil || p.Layout.PaybackYears == 0 {
		return p
	}
	converted, weight := p.Clone(), p.Layout.MoveWeight()
	converted.Layout.PaybackYears, converted.Layout.FromExisting = 0, true
	for _, d := range converted.Layout.Departments {
		for i := range d.MoveCost {
			d.MoveCost[i] *= weight
		}
	}
	return converted
}

type outcome struct {
	plan model.Plan
	err  error
}

// run drives a solver under completed options.
func run(ctx context.Context, p *model.Project, options Options, solver job.Solver) (model.Plan, error) {
	watch := newWatcher(p, options)
	budget := ctx
	if options.Time > 0 {
		var cancel context.CancelFunc
		budget, cancel = context.WithDeadline(ctx, watch.started.Add(options.Time))
		defer cancel()
	}
	work := job.Job{
		Method: options.Method, Seed: options.Seed, Workers: options.Workers, Iterations: options.Iterations,
		Started: watch.started, Time: options.Time, Reserved: options.Reserved, From: options.From, OnPlan: watch.offer,
		OnLinger: func() { watch.lingers.Store(true) },
	}
	done := make(chan outcome, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- outcome{err: fmt.Errorf("%w: %v\n%s", ErrInternal, cause, debug.Stack())}
			}
		}()
		plan, err := solver(budget, inOneUnit(p), work)
		done <- outcome{plan, err}
	}()
	result := await(ctx, budget, done, watch, options.Method)
	close(watch.quit)
	defer watch.publishing.Wait() // a check that is under way does not hold up the final one
	return watch.conclude(result, budget.Err() != nil)
}

// await returns the solver's outcome or, if it is slow to heed a cancel or the budget's end, the last plan that it
// reported. Only the budget's end waits for a first plan.
func await(ctx, budget context.Context, done <-chan outcome, watch *watcher, method Method) outcome {
	select {
	case result := <-done:
		return result
	case <-budget.Done():
	}
	ended := time.Now()
	if method == job.MIP { // the outside solver must hand in its plan, and be gone
		ended = ended.Add(mip.ExitGrace)
	}
	for {
		select {
		case result := <-done:
			return result
		case <-time.After(cancelGrace):
		}
		plan, waited, stopped := watch.newest.Load(), time.Since(ended), ctx.Err() != nil
		switch {
		case stopped && watch.lingers.Load() && waited < mip.StopGrace:
		case plan != nil && (waited >= budgetGrace || stopped && waited >= cancelGrace):
			return outcome{plan: *plan}
		case stopped && waited >= budgetGrace:
			return outcome{err: ctx.Err()}
		}
	}
}
