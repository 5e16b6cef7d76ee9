package solve

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/hallplan/hallplan/model"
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
	RanLong      = outlook.RanLong      // its Step takes Periods longer
	MaterialLate = outlook.MaterialLate // it cannot start, and so has not started, before Period
	Cancelled    = outlook.Cancelled
	Rush         = outlook.Rush   // Details is a new order
	Edited       = outlook.Edited // its product, dates or weight are now those of Details
)

// SetToday sets the project's current period, and pins as started every order that the plan starts before it.
// An earlier period than before frees the orders that have then not started. On an error the project is unchanged.
func SetToday(p *model.Project, plan *model.Plan, today int) error {
	return outlook.SetToday(p, plan, today)
}

// Record enters events in the project's orders. On an error the project is unchanged.
func Record(p *model.Project, plan *model.Plan, events ...Event) error {
	return outlook.Record(p, plan, events)
}

// OrderEvents returns how a freshly imported order list differs from the project's, as events for [Record].
// An order that is missing from the list counts as cancelled, unless it has started.
func OrderEvents(p *model.Project, imported []model.Order) []Event {
	if p.Assembly == nil {
		return outlook.OrderEvents(&model.Assembly{}, imported)
	}
	return outlook.OrderEvents(p.Assembly, imported)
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
		return result, fmt.Errorf("the reluctance is %g; it must be from 0 to %g", reluctance, ChangeLeast)
	}
	if options.Time == 0 && options.Iterations == 0 {
		options.Time = DefaultReplanTime
	}
	if options, err = options.following(p); err != nil {
		return result, err
	}
	project, waits, err := outlook.ResolveStanding(p, options.From)
	if err != nil {
		return result, err
	}
	plan, err := run(ctx, project, options, func(ctx context.Context, p *model.Project, work job.Job) (model.Plan, error) {
		return outlook.Replan(ctx, p, work, float64(reluctance))
	})
	if err != nil {
		return result, err
	}
	plan.Changes = outlook.Changes(project, options.From, &plan, waits)
	return Replanned{project, plan}, nil
}

// RiskOptions steers a simulation of delays.
type RiskOptions = outlook.RiskOptions

// DefaultSpread is a usual [RiskOptions.Spread]: steps vary by a fifth of their duration.
const DefaultSpread = 0.2

// Simulate plays an assembly plan many times with random delays. Every order keeps its place, and waits where the
// cells for its next step are not free yet. Equal options give equal results.
func Simulate(ctx context.Context, p *model.Project, plan *model.Plan, risk RiskOptions) (result model.Risk, err error) {
	defer catch(&err)
	if _, err := (Options{From: plan}).following(p); err != nil {
		return result, err
	}
	if err := stillValid(p, plan); err != nil {
		return result, err
	}
	return outlook.Simulate(ctx, p, plan, risk)
}

// Buffered is a plan with buffers of one size, with how full and how reliable it is.
type Buffered = outlook.Buffered

// PlanWithBuffers plans without buffers and with growing ones, within one budget, and simulates each plan.
// It reports no progress. When the context ends it returns the plans that are complete.
func PlanWithBuffers(ctx context.Context, p *model.Project, options Options, risk RiskOptions) (rows []Buffered, err error) {
	defer catch(&err)
	options.Study = model.StudyAssembly
	if options, err = options.complete(p); err != nil {
		return nil, err
	}
	return outlook.PlanWithBuffers(ctx, p, options.stageJob(), risk)
}

// Offer says when one more order could be finished, with the plans that achieve it.
type Offer = outlook.Offer

// Promise finds the earliest end for a new order of a product that can start in the period release, or 0 for today:
// with all orders of options.From kept, and with those moved that are neither started nor pinned. Without a budget in
// the options it answers at once.
func Promise(ctx context.Context, p *model.Project, options Options, product string, release int) (offer Offer, err error) {
	defer catch(&err)
	if options.Time == 0 && options.Iterations == 0 {
		options.Iterations, options.Workers = outlook.PromiseIterations, 1
	}
	if options, err = options.following(p); err != nil {
		return offer, err
	}
	if err := stillValid(p, options.From); err != nil {
		return offer, err
	}
	return outlook.Promise(ctx, p, options.stageJob(), product, release)
}

// following completes the options for work on the assembly plan in From.
func (o Options) following(p *model.Project) (Options, error) {
	if o.From == nil || o.From.Study != model.StudyAssembly {
		return o, errors.New("there is no assembly plan yet; solve first")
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

func stillValid(p *model.Project, plan *model.Plan) error {
	if _, report := p.Seal(*plan); len(report.Violations) > 0 {
		return fmt.Errorf("the plan no longer fits the input; replan first:\n%w", report.Violations)
	}
	return nil
}

// catch turns a panic into an error.
func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%w: %v\n%s", ErrInternal, cause, debug.Stack())
	}
}
