package replan

import (
	"context"
	"errors"
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/assembly/search"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/outlook"
)

// Offer is [outlook.Offer].
type Offer = outlook.Offer

const (
	// PromiseIterations mend the plan around a new order and undo needless changes, within a few hundredths of a second.
	PromiseIterations = 60
	// promiseTries halve the range of dates where the other orders cannot make way for the earliest.
	promiseTries = 8
)

// enquiry is one question about a new order.
type enquiry struct {
	project *model.Project // with the new order listed last
	plan    *model.Plan
	order   model.Order
	work    job.Job
}

// Promise finds the earliest end of a new order that builds the same as like, in the job's From, which must be valid:
// with all other orders kept, and with those moved that are neither started nor pinned.
func Promise(ctx context.Context, p *model.Project, work job.Job, like model.Order, release int) (Offer, error) {
	if p.Assembly.Product(like.Product) == nil && (like.Product != "" || !like.Size.Set) {
		return Offer{}, text.Errorf(`there is no product "%s"`, like.Product)
	}
	if release < 0 || release > model.MaxPeriods {
		return Offer{}, text.Errorf("the release period is %d; it must be from 1 to %d", release, model.MaxPeriods)
	}
	e := enquiry{project: p.Clone(), plan: work.From, work: work, order: blueprint(like)}
	e.order.ID, e.order.Release = freeID(p, e.plan, "New"), release //text:data
	e.project.Assembly.Orders = append(e.project.Assembly.Orders, e.order)
	if err := e.project.ValidateStudy(model.StudyAssembly).Err(); err != nil {
		return Offer{}, err
	}
	offer := Offer{Order: e.order, Promise: model.Promise{Product: like.Product, Like: like.ID, Release: p.Assembly.EarliestStart(&e.order)}}

	latest := p.Assembly.Horizon
	planned, err := search.Earliest(ctx, p, e.plan, e.order)
	if err == nil {
		if offer.Undisturbed = e.sealed(append(slices.Clone(e.plan.Orders), planned)); offer.Undisturbed == nil {
			panic("replan: the earliest place for a new order breaks a rule")
		}
		offer.Promise.Undisturbed, offer.Promise.Rearranged = model.Some(planned.End), model.Some(planned.End)
		offer.Rearranged, latest = offer.Undisturbed, planned.End-1
	} else if none, is := errors.AsType[*job.NoPlanError](err); !is || none.Proven {
		return Offer{}, err
	}
	if plan, end := e.rearrange(ctx, latest); plan != nil {
		offer.Rearranged, offer.Promise.Rearranged = plan, model.Some(end)
		for _, change := range plan.Changes {
			if change.Order != e.order.ID {
				offer.Promise.Moved = append(offer.Promise.Moved, change.Order)
			}
		}
	}
	if offer.Rearranged == nil {
		return Offer{}, err
	}
	return offer, ctx.Err()
}

// sealed returns the orders as a plan with its changes, or nil if that breaks a rule.
func (e *enquiry) sealed(orders []model.PlannedOrder) *model.Plan {
	plan, report := e.project.Seal(model.Plan{Study: model.StudyAssembly, Reserved: e.plan.Reserved, Orders: orders})
	if len(report.Violations) > 0 {
		return nil
	}
	plan = outlook.WithBound(e.project, plan, assembly.QuickBound(e.project))
	plan.Changes = Changes(e.project, e.plan, &plan, nil)
	return &plan
}

// rearrange looks for the earliest end up to latest for which the other orders can make way. It starts with the
// earliest that the pinned orders allow.
func (e *enquiry) rearrange(ctx context.Context, latest int) (best *model.Plan, end int) {
	order := e.order
	length := lists.Sum(durationsOf(e.project.Assembly, &order))
	project, pinned := e.fixedPart(length)
	low := e.project.Assembly.EarliestStart(&order) // the starts from low to high are still open
	for try, high := 0, latest-length+1; try < promiseTries && low <= high && ctx.Err() == nil; try++ {
		if order.Release = low; try > 0 {
			order.Release = (low + high) / 2
		}
		planned, err := search.Earliest(ctx, project, pinned, order)
		if err != nil || planned.End > latest {
			if high = order.Release - 1; try == 0 {
				break
			}
		} else if plan := e.makeWay(ctx, planned); plan != nil {
			best, end, high, latest = plan, planned.End, order.Release-1, planned.End-1
		} else {
			low = planned.Start() + 1
		}
	}
	return best, end
}

// fixedPart returns the orders of the plan that are started or pinned. In the project that goes with them, one that is
// held for an order that may move keeps its floor for as long again as the new order takes.
func (e *enquiry) fixedPart(length int) (*model.Project, *model.Plan) {
	project, part := e.project.Clone(), &model.Plan{Study: model.StudyAssembly, Reserved: e.plan.Reserved}
	p := problem.Compile(project)
	for _, stay := range project.Stays(e.plan) {
		if stay.Order.Started || stay.Order.Pin != nil {
			part.Orders = append(part.Orders, *stay.Planned)
		}
		if o := p.OrderOf(stay.Planned); o.Hold && len(o.After) > 0 {
			stay.Order.Due = model.Some(stay.Leaves() + length)
		}
	}
	return project, part
}

// makeWay pins the new order and mends the plan around it. It returns nil if another order is lost by that.
func (e *enquiry) makeWay(ctx context.Context, planned model.PlannedOrder) *model.Plan {
	trial := e.project.Clone()
	trial.Assembly.Orders[len(trial.Assembly.Orders)-1].Pin = &planned
	ctx, cancel, work := e.work.Part(ctx, 0.5)
	defer cancel()
	plan, err := KeepClose(ctx, trial, work, KeepAll)
	if err != nil {
		return nil
	}
	kept := plannedByID(&plan)
	if slices.ContainsFunc(e.plan.Orders, func(o model.PlannedOrder) bool { return o.Product == "" && kept[o.ID] == nil }) {
		return nil
	}
	return e.sealed(plan.Orders)
}
