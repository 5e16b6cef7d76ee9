// Package job is what every solver is handed: a budget, a seed, workers, and a way to report better plans.
//
// A solver is a [Solver]. It returns its best plan when the budget is spent, when it has proven the plan optimal,
// or within 100 ms of its context ending. It sets the plan's Orders or Periods, its Objective and, where it has
// them, its Bound and the status optimal; the runner checks the plan and fills in the rest.
package job

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"sync"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Solver solves one study of a valid project, which it must not change.
type Solver func(ctx context.Context, project *model.Project, job Job) (model.Plan, error)

// Method chooses among the ways to solve.
type Method string

// The methods.
const (
	Auto   Method = "auto"
	Exact  Method = "exact"
	Search Method = "search"
	MIP    Method = "mip"
)

// Job is one run of a solver.
type Job struct {
	Method  Method
	Seed    uint64
	Workers int // at least 1
	// Iterations, if above 0, is each worker's budget of search steps. The result must then depend on nothing but
	// the input, Seed, Workers and Iterations: not on the clock, and not on which goroutine runs first.
	Iterations int
	Started    time.Time
	Time       time.Duration // the context ends this long after Started; 0 with an iteration budget alone
	Reserved   bool          // assembly: every step reserves the union of all steps
	From       *model.Plan   // a plan to start from; it may be out of date or invalid
	// OnPlan receives better plans, and the best again when its bound rises. It does not block, is safe for
	// several goroutines, and keeps the plan. It may be nil.
	OnPlan func(model.Plan)
	// OnLinger hears that an outside program holds a plan, which takes a while to collect after a cancel. It may be nil.
	OnLinger func()
}

// ReportInterval is how often a plan is worth building for [Job.Report]; the first one goes out at once.
const ReportInterval = 50 * time.Millisecond

// Report passes on a better plan.
func (j Job) Report(plan model.Plan) {
	if j.OnPlan != nil {
		j.OnPlan(plan)
	}
}

// Linger asks the runner to wait for the solver after a cancel.
func (j Job) Linger() {
	if j.OnLinger != nil {
		j.OnLinger()
	}
}

// Spent returns the share of the budget that a worker has used after so many iterations; at 1 it stops.
func (j Job) Spent(iterations int) float64 {
	if j.Iterations > 0 {
		return float64(iterations) / float64(j.Iterations)
	}
	return float64(time.Since(j.Started)) / float64(j.Time)
}

// Part returns a job for a stage that starts now and gets a share of the whole budget. It reports no plans.
func (j Job) Part(ctx context.Context, share float64) (context.Context, context.CancelFunc, Job) {
	j.OnPlan = nil
	if j.Iterations > 0 {
		j.Iterations = max(1, int(float64(j.Iterations)*share))
		ctx, cancel := context.WithCancel(ctx)
		return ctx, cancel, j
	}
	j.Time = max(time.Millisecond, min(time.Duration(float64(j.Time)*share), j.Time-time.Since(j.Started)))
	j.Started = time.Now()
	ctx, cancel := context.WithTimeout(ctx, j.Time)
	return ctx, cancel, j
}

// Random returns the random source of one stream, such as a worker.
func (j Job) Random(stream int) *rand.Rand {
	return rand.New(rand.NewPCG(j.Seed, uint64(stream)+1))
}

// Parallel runs work(0) to work(count-1) at once and waits for them. A panic in one of them is raised again in the
// caller, where the runner turns it into an error; so solvers start goroutines through Parallel only.
func Parallel(count int, work func(index int)) {
	var group sync.WaitGroup
	panics := make([]string, count)
	for index := range count {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					panics[index] = fmt.Sprintf("%v\n%s", cause, debug.Stack())
				}
			}()
			work(index)
		})
	}
	group.Wait()
	for _, cause := range panics {
		if cause != "" {
			panic(cause)
		}
	}
}

// NoPlanError says why a solver has no plan. Input that a solver cannot take, such as two options that do not
// combine or a model too large to write, is a [model.Problems] error instead.
type NoPlanError struct {
	Proven  bool           // no plan exists, as against none found in time
	Reasons model.Problems // in the user's terms
	// SoftDue is the best plan found with hard due dates turned off and the objective tardiness, if any.
	SoftDue *model.Plan
	// Verdict, if set, says why there is no plan where that is neither proven nor a matter of time.
	Verdict string
}

func (e *NoPlanError) Error() string {
	head := text.T("no plan was found in the time given; one may still exist")
	if e.Proven {
		head = text.T("no plan exists (proven)")
	} else if e.Verdict != "" {
		head = e.Verdict
	}
	if len(e.Reasons) == 0 {
		return head
	}
	return head + ":\n" + e.Reasons.Error()
}
