package assembly

import (
	"context"
	"errors"
	"math"
	"sync"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/bound"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/exact"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/assembly/search"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// Solve is the [job.Solver] of assembly studies, for every method. Each plan carries a bound.
func Solve(ctx context.Context, project *model.Project, work job.Job) (model.Plan, error) {
	r := newRun(project, work)
	if r.impossible = r.plainFaults(); len(r.impossible) == 0 {
		var err error
		planning, cancel := r.leaveTimeForSoftDue(ctx)
		defer cancel()
		if work.Method == job.MIP {
			err = r.solveMIP(planning)
		} else {
			err = r.searchAndProve(planning)
		}
		if err != nil {
			return model.Plan{}, err
		}
	}
	if r.best == nil {
		return r.lastResort(ctx)
	}
	return r.stamp(*r.best), nil
}

// Bound returns a proven bound on the objective of an assembly study, if it has any plan.
func Bound(ctx context.Context, project *model.Project, reserved bool) float64 {
	r := newRun(project, job.Job{Reserved: reserved})
	r.relax(ctx, loneBoundWork)
	return r.Turned(r.bound)
}

// QuickBound is a weaker [Bound] that takes no time: the objective if each order had the hall to itself.
func QuickBound(project *model.Project) float64 {
	r := newRun(project, job.Job{})
	return r.Turned(r.bound)
}

// run is what is known during one call of Solve.
type run struct {
	*bound.Relaxation
	original *problem.Problem // with the real shapes, also where areas are reserved
	easier   bool             // the relaxation's study is easier than the job's: its bounds hold, but its plans need not
	job      job.Job
	steps    classes.Lattice

	best       *model.Plan      // only from stages that have ended, so that the clock has no say in it
	impossible model.Problems   // why no plan exists, once that is proven
	failure    *job.NoPlanError // what the last search without a plan said

	mutex sync.Mutex // guards the rest
	bound float64
	shown *model.Plan
}

func newRun(project *model.Project, work job.Job) *run {
	r := &run{original: problem.Compile(project), job: work}
	study := r.original
	if work.Reserved {
		study, r.easier = reservedStudy(study)
	}
	r.Relaxation = bound.New(classes.New(study))
	r.steps, r.bound = r.Lattice(), r.Quick()
	return r
}

// decided reports whether there is nothing left to find out.
func (r *run) decided() bool {
	return len(r.impossible) > 0 || r.best != nil && classes.Reaches(r.provenBound(), r.limit())
}

// limit returns the cost that a better plan must stay below.
func (r *run) limit() float64 {
	if r.best == nil {
		return math.Inf(1)
	}
	return r.Turned(r.best.Objective)
}

func (r *run) provenBound() float64 {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.bound
}

// raise takes a new bound, and reports the best plan again if it is a gain.
func (r *run) raise(bound float64) {
	r.mutex.Lock()
	bound, shown := r.steps.Ceil(bound), r.shown
	rises := bound > r.bound && !math.IsInf(bound, 1)
	if rises {
		r.bound = bound
	}
	r.mutex.Unlock()
	if rises && shown != nil {
		r.job.Report(r.stamp(*shown))
	}
}

// show reports a plan unless a better one has been shown.
func (r *run) show(plan model.Plan) {
	r.mutex.Lock()
	worse := r.shown != nil && r.Goal.Better(r.shown.Objective, plan.Objective)
	if !worse {
		r.shown = &plan
	}
	r.mutex.Unlock()
	if !worse {
		r.job.Report(r.stamp(plan))
	}
}

// keep takes the result of a stage if it is better, or as good with fewer moves.
func (r *run) keep(plan model.Plan) {
	cost := r.Turned(plan.Objective)
	if !classes.Reaches(cost, r.limit()) || classes.Reaches(r.limit(), cost) && r.movesOf(&plan) < r.movesOf(r.best) {
		r.best = &plan
		r.show(plan)
	}
}

func (r *run) stamp(plan model.Plan) model.Plan {
	bound := r.provenBound()
	plan.Status, plan.Bound = model.Feasible, model.Some(r.Turned(bound))
	if classes.Reaches(bound, r.Turned(plan.Objective)) {
		plan.Status, plan.Bound = model.Optimal, model.Some(plan.Objective)
	}
	return plan
}

func (r *run) searchAndProve(ctx context.Context) error {
	if rule := exact.Rules.Unsupported(r.original.Rules); rule != nil && r.job.Method == job.Exact {
		return refusal(text.T("the exact method cannot prove a plan with %s; use the method auto or search", rule.Phrase()))
	}
	switch {
	case r.triesExact():
		if done, err := r.prove(ctx); done || err != nil {
			return err
		}
		return r.search(ctx, r.timeLeft(), nil)
	case r.job.Iterations == 0:
		return r.searchWhileBounding(ctx)
	}
	return r.searchThenBound(ctx)
}

// searchThenBound runs the stages in turn, so that the clock has no say. The search begins with a quick bound to stop at.
func (r *run) searchThenBound(ctx context.Context) error {
	if r.price(ctx, int(leastBoundTime)); r.decided() {
		return nil
	}
	err := r.search(ctx, r.timeLeft(), nil)
	if err == nil && !r.decided() && ctx.Err() == nil {
		r.relax(ctx, r.boundWork())
	}
	return err
}

// search runs the heuristic from the best plan so far. It calls found, if given, with each plan.
func (r *run) search(ctx context.Context, work job.Job, found func()) error {
	if r.best != nil {
		if work.From = r.best; ctx.Err() != nil {
			return nil
		}
	}
	work.OnPlan = func(plan model.Plan) {
		if r.show(plan); found != nil {
			found()
		}
	}
	bound := func() (float64, bool) { return r.Turned(r.provenBound()), true }
	plan, err := search.Search(ctx, r.original, work, search.Options{Bound: bound})
	if none, is := errors.AsType[*job.NoPlanError](err); is {
		r.failure = none
		return nil
	}
	if err == nil {
		if r.keep(plan); plan.Bound.Set {
			r.raise(r.Turned(plan.Bound.Value))
		}
	} else if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}

// searchBriefly runs the heuristic on one core for so many iterations.
func (r *run) searchBriefly(ctx context.Context, iterations int) error {
	work := r.job
	work.Workers, work.Iterations = 1, iterations
	if err := r.search(ctx, work, nil); err != nil {
		return err
	}
	if r.failure != nil && r.failure.Proven {
		r.impossible = r.failure.Reasons
	}
	return nil
}

// searchWhileBounding gives the search all the time, and works out the bound beside it once there is a first plan.
func (r *run) searchWhileBounding(ctx context.Context) (err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	waiting, begin := context.WithTimeout(ctx, min(firstPlanGrace, r.job.Time/4))
	defer begin()
	job.Parallel(2, func(lane int) {
		if lane == 0 {
			defer stop()
			err = r.search(ctx, r.job, begin)
			return
		}
		if <-waiting.Done(); ctx.Err() == nil {
			if r.relax(ctx, r.boundWork()); len(r.impossible) > 0 {
				stop()
			}
		}
	})
	return err
}

// boundWork returns the work that the bound may take from the job's budget.
func (r *run) boundWork() int {
	budget := r.job.Time
	if r.job.Iterations > 0 {
		budget = time.Duration(min(r.job.Iterations, math.MaxInt32)) * iterationTime
	}
	return int(min(max(budget/boundParts, leastBoundTime), mostBoundTime))
}

// relax raises the bound as far as the measures alone allow, or finds that they rule out every plan. The plain ones come
// first, so that a bound is out early.
func (r *run) relax(ctx context.Context, work int) {
	limit := r.Spent + work
	r.price(ctx, work/3*2)
	if len(r.impossible) > 0 || r.meetsShown(r.provenBound()) {
		return
	}
	if cutShort := limit-r.Spent <= work/3; r.Weigh(ctx, (limit-r.Spent)/2) || cutShort {
		r.price(ctx, limit-r.Spent)
	}
}

func (r *run) price(ctx context.Context, work int) {
	if r.impossible = r.overloadFaults(); len(r.impossible) == 0 {
		r.raise(r.Raise(ctx, work, r.meetsShown))
	}
}

// meetsShown reports whether a bound proves the plan shown last. Under an iteration budget that plan is the result
// of a stage that has ended.
func (r *run) meetsShown(bound float64) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.shown != nil && classes.Reaches(r.steps.Ceil(bound), r.Turned(r.shown.Objective))
}

// timeLeft returns the job for whatever remains of the budget.
func (r *run) timeLeft() job.Job {
	work := r.job
	if work.Time > 0 {
		work.Started, work.Time = time.Now(), max(time.Millisecond, work.Time-time.Since(work.Started))
	}
	return work
}
