package solve

import (
	"context"
	"errors"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// restPerCheck keeps the checking of large plans to about a twentieth of one core.
const restPerCheck = 20

// watcher checks the plans of one run, and passes the newest on to the caller.
type watcher struct {
	project     *model.Project
	options     Options
	started     time.Time
	fingerprint func() string
	newest      atomic.Pointer[model.Plan]
	lingers     atomic.Bool
	wake, quit  chan struct{}
	publishing  sync.WaitGroup
}

func newWatcher(p *model.Project, options Options) *watcher {
	w := &watcher{
		project: p, options: options, started: time.Now(), wake: make(chan struct{}, 1), quit: make(chan struct{}),
		fingerprint: sync.OnceValue(func() string { return p.Fingerprint(options.Study) }),
	}
	w.publishing.Go(func() { w.fingerprint() }) // within the budget, since a large study's takes a while
	if options.OnProgress != nil {
		w.publishing.Go(w.publish)
	}
	return w
}

// offer keeps a plan unless a better one is already there, as when two workers report at once.
func (w *watcher) offer(plan model.Plan) {
	goal := w.project.Goal(w.options.Study)
	for {
		held := w.newest.Load()
		if held != nil && goal.Better(held.Objective, plan.Objective) {
			return
		}
		if w.newest.CompareAndSwap(held, &plan) {
			break
		}
	}
	select {
	case w.wake <- struct{}{}:
	default:
	}
}

func (w *watcher) publish() {
	for {
		select {
		case <-w.quit:
			return
		case <-w.wake:
		}
		began := time.Now()
		plan, report := w.judge(*w.newest.Load())
		rest := min(max(job.ReportInterval, restPerCheck*time.Since(began)), time.Second)
		if len(report.Violations) == 0 {
			w.options.OnProgress(Progress{Plan: plan, Report: report, Elapsed: time.Since(w.started)})
		}
		select {
		case <-w.quit:
			return
		case <-time.After(rest):
		}
	}
}

// judge fills in what solvers leave to the runner, and checks the plan.
func (w *watcher) judge(plan model.Plan) (model.Plan, model.Report) {
	plan.Study, plan.Reserved, plan.Input = w.options.Study, w.options.Reserved, w.fingerprint()
	plan.Goal = w.project.PlanGoal(&plan)
	plan.Seconds = math.Round(time.Since(w.started).Seconds()*1000) / 1000
	if plan.Study == model.StudyAssembly && plan.Orders == nil {
		plan.Orders = []model.PlannedOrder{}
	}
	report := model.Check(w.project, &plan)
	plan.Objective, plan.ClosenessCost = report.Objective, report.Layout.ClosenessCost
	if plan.Status == model.Optimal {
		plan.Bound = model.Some(plan.Objective)
	} else {
		plan.Status = model.Feasible
	}
	if layout := w.project.Layout; plan.Study == model.StudyLayout && (layout.Formation != nil || layout.Bays != nil) {
		plan.InnerCost = model.Some(report.Layout.InnerCost)
	}
	return plan, report
}

// conclude turns a solver's outcome into the run's result.
func (w *watcher) conclude(result outcome, interrupted bool) (model.Plan, error) {
	if interrupted && (errors.Is(result.err, context.Canceled) || errors.Is(result.err, context.DeadlineExceeded)) {
		if result.err = error(&NoPlanError{}); w.newest.Load() != nil {
			result = outcome{plan: *w.newest.Load()}
		}
	}
	if none, is := errors.AsType[*NoPlanError](result.err); is && none.SoftDue != nil {
		none.SoftDue = w.softDue(*none.SoftDue)
	}
	if result.err != nil {
		return model.Plan{}, result.err
	}
	plan, report := w.judge(result.plan)
	if len(report.Violations) > 0 {
		return model.Plan{}, text.Errorf("%w: its plan breaks a rule:\n%s", ErrInternal, report.Violations.Error())
	}
	return plan, nil
}

// softDue checks a plan against the project with its due dates made soft; it drops one that fails.
func (w *watcher) softDue(plan model.Plan) *model.Plan {
	soft := SoftDue(w.project)
	judge := watcher{project: soft, options: w.options, started: w.started, fingerprint: func() string { return soft.Fingerprint(model.StudyAssembly) }}
	if plan, report := judge.judge(plan); len(report.Violations) == 0 {
		return &plan
	}
	return nil
}

// SoftDue returns a copy of a project in which due dates may be missed and the objective is tardiness: the input
// that the SoftDue plan of a [NoPlanError] answers.
func SoftDue(p *model.Project) *model.Project {
	soft := p.Clone()
	soft.Assembly.HardDue, soft.Assembly.Objective = false, model.Tardiness
	return soft
}
