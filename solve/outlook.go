package solve

import (
	"context"
	"runtime/debug"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/replan"
	"github.com/hallplan/hallplan/solve/internal/assembly/risk"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/outlook"
)

// Event is one thing that has happened to an order since a plan was made.
type Event = outlook.Event

// EventKind says what has happened.
type EventKind = outlook.EventKind

// The kinds of event.
const (
	Started      = outlook.Started      // it stands on the floor, since Period if that is given
	NotStarted   = outlook.NotStarted   // it has not begun, whatever the plan said
	Finished     = outlook.Finished     // its work is over; if it is held, it stays on the floor
	RanLong      = outlook.RanLong      // its Step takes Periods longer
	MaterialLate = outlook.MaterialLate // it cannot start, and so has not started, before Period
	Cancelled    = outlook.Cancelled
	Rush         = outlook.Rush   // Details is a new order
	Edited       = outlook.Edited // what an order list can say of it is now as in Details
)

// SetToday sets the project's current period, and takes as started every order that the plan starts before it.
// An earlier period than before frees the orders that have then not started. On an error the project is unchanged.
func SetToday(p *model.Project, plan *model.Plan, today int) error {
	return replan.SetToday(p, plan, today)
}

// Record enters events in the project's orders. On an error the project is unchanged.
func Record(p *model.Project, plan *model.Plan, events ...Event) error {
	return replan.Record(p, plan, events)
}

// OrderEvents returns how a freshly imported order list differs from the project's, as events for [Record].
// A list that calls any order started or finished tells the truth about all of them. From any other list, an order
// that is missing counts as cancelled only if it has not started.
func OrderEvents(p *model.Project, imported []model.Order) []Event {
	if p.Assembly == nil {
		return replan.OrderEvents(&model.Assembly{}, imported)
	}
	return replan.OrderEvents(p.Assembly, imported)
}

// Reluctance is what a replan must gain to change an order that could stay: so many periods of delay of one order.
type Reluctance float64

// The usual reluctances.
const (
	ChangeFreely Reluctance = 0
	ChangeLittle Reluctance = 5
	ChangeLeast  Reluctance = 10000
)

// DefaultReplanTime is the budget of [Replan] where [Options] gives none.
const DefaultReplanTime = time.Second

// Replanned is a new plan with the project that it is valid for.
type Replanned struct {
	// Project is a copy in which the pins of started orders include any waiting. It is to be adopted with the plan.
	Project *model.Project
	Plan    model.Plan // with its Changes
}

// Replan brings options.From up to date. Orders on the floor keep their place, and wait in a step where they would
// collide; if that does not help, a [*NoPlanError] names them. The project is not changed.
func Replan(ctx context.Context, p *model.Project, options Options, reluctance Reluctance) (result Replanned, err error) {
	defer catch(&err)
	if !(reluctance >= 0 && reluctance <= ChangeLeast) {
		return result, text.Errorf("the reluctance is %g; it must be from 0 to %g", reluctance, ChangeLeast)
	}
	if options.Frozen < 0 || options.Frozen > model.MaxPeriods {
		return result, text.Errorf("the number of frozen periods is %d; it must be from 0 to %d", options.Frozen, model.MaxPeriods)
	}
	if options.Time == 0 && options.Iterations == 0 {
		options.Time = DefaultReplanTime
	}
	if options, err = options.following(p); err != nil {
		return result, err
	}
	project, waits, err := replan.ResolveStanding(p, options.From)
	if err != nil {
		return result, err
	}
	plan, err := run(ctx, project, options, func(ctx context.Context, p *model.Project, work job.Job) (model.Plan, error) {
		return replan.Replan(ctx, p, work, float64(reluctance), options.Frozen)
	})
	if err != nil {
		return result, err
	}
	plan.Changes = replan.Changes(project, options.From, &plan, waits)
	return Replanned{project, plan}, nil
}

// RiskOptions steers a simulation of delays.
type RiskOptions = outlook.RiskOptions

// DefaultSpread is a usual [RiskOptions.Spread]: steps vary by a fifth of their duration.
const DefaultSpread = 0.2

// Simulate plays an assembly plan many times with random delays. Every order keeps its place, and waits for its
// cells, links, crews, turn and way out. Equal options give equal results.
func Simulate(ctx context.Context, p *model.Project, plan *model.Plan, settings RiskOptions) (result model.Risk, err error) {
	defer catch(&err)
	if _, err := (Options{From: plan}).followingValid(p); err != nil {
		return result, err
	}
	return risk.Simulate(ctx, p, plan, settings)
}

// Buffered is a plan with buffers of one size, with how full and how reliable it is.
type Buffered = outlook.Buffered

// PlanWithBuffers plans without buffers and with growing ones, within one budget, and simulates each plan.
// It reports no progress. When the context ends it returns the plans that are complete.
func PlanWithBuffers(ctx context.Context, p *model.Project, options Options, settings RiskOptions) (rows []Buffered, err error) {
	defer catch(&err)
	options.Study = model.StudyAssembly
	if options, err = options.complete(p); err != nil {
		return nil, err
	}
	return risk.PlanWithBuffers(ctx, p, options.stageJob(), settings)
}

// Offer says when one more order could be finished, with the plans that achieve it.
type Offer = outlook.Offer

// Promise finds the earliest end for a new order of a product that can start in the period release, or 0 for today:
// with all orders of options.From kept, and with those moved that are neither started nor pinned. Without a budget in
// the options it answers at once.
func Promise(ctx context.Context, p *model.Project, options Options, product string, release int) (offer Offer, err error) {
	return PromiseLike(ctx, p, options, model.Order{Product: product}, release)
}

// PromiseLike is [Promise] for a new order that builds the same as like, which need not be listed: with its product,
// size, durations, needs and zones, and without its dates, links and progress.
func PromiseLike(ctx context.Context, p *model.Project, options Options, like model.Order, release int) (offer Offer, err error) {
	defer catch(&err)
	if options.Time == 0 && options.Iterations == 0 {
		options.Iterations, options.Workers = replan.PromiseIterations, 1
	}
	if options, err = options.followingValid(p); err != nil {
		return offer, err
	}
	return replan.Promise(ctx, p, options.stageJob(), like, release)
}

// following completes the options for work on the assembly plan in From.
func (o Options) following(p *model.Project) (Options, error) {
	if o.From == nil || o.From.Study != model.StudyAssembly {
		return o, text.Errorf("there is no assembly plan yet; solve first")
	}
	o.Study, o.Reserved = model.StudyAssembly, o.From.Reserved
	return o.complete(p)
}

// stageJob returns the job for work that sets its own deadlines and reports no plans.
func (o Options) stageJob() job.Job {
	return job.Job{
		Method: o.Method, Seed: o.Seed, Workers: o.Workers, Iterations: o.Iterations,
		Started: time.Now(), Time: o.Time, Reserved: o.Reserved, From: o.From,
	}
}

// followingValid is [Options.following] for a plan that must still pass the checker.
func (o Options) followingValid(p *model.Project) (Options, error) {
	o, err := o.following(p)
	if err != nil {
		return o, err
	}
	if _, report := p.Seal(*o.From); len(report.Violations) > 0 {
		return o, text.Errorf("the plan no longer fits the input; replan first:\n%w", report.Violations)
	}
	return o, nil
}

// catch turns a panic into an error.
func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = text.Errorf("%w: %v\n%s", ErrInternal, cause, debug.Stack())
	}
}
