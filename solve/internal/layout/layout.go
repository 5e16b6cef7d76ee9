// Package layout is the entry point of layout solving. It compiles a study once, with the package problem, and hands
// it to the stage that its rules call for:
//
//   - groups, for formed groups and for bays, and plots for those in a real building;
//   - assignment, for equal departments that fill the floor;
//   - blocks, for one period with flows from centre to centre;
//   - periods, for several periods and for ports;
//   - mip, for the method of that name.
//
// Each of them lists the rules that it supports, and is not given a study with any other.
package layout

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/assignment"
	"github.com/hallplan/hallplan/solve/internal/layout/blocks"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/groups"
	"github.com/hallplan/hallplan/solve/internal/layout/mip"
	"github.com/hallplan/hallplan/solve/internal/layout/periods"
	"github.com/hallplan/hallplan/solve/internal/layout/plots"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// mostEntries bounds departments and flows times periods, which is about the size of a plan with its figures.
const mostEntries = 5_000_000

// solver is one stage, ready for its problem.
type solver func(context.Context, *problem.Problem, job.Job) (model.Plan, error)

// supported holds the rules that some solver keeps, in any combination.
var supported = slices.Concat(periods.Supported, problem.Rules{problem.Formation, problem.Bays})

// Refusals names every rule of a study that its solver could not keep.
func Refusals(project *model.Project) model.Problems {
	switch study := project.Layout; {
	case len(study.Departments) == 0:
		return nil
	case study.Bays != nil && problem.UnboundedFloor.UsedBy(project):
		return problem.Refusals(project, slices.DeleteFunc(slices.Clone(supported), func(rule *problem.Rule) bool { return rule == problem.UnboundedFloor }),
			func(rule string) string { return text.T("a hall of parallel bays cannot be combined with %s", rule) })
	case (len(study.Departments)+len(study.Flows)+len(problem.Routed(study)))*study.PeriodCount() > mostEntries:
		return model.Problems{problem.LayoutFault("periods",
			text.T("there are too many departments and flows to plan %d periods; use fewer, longer periods", study.PeriodCount()))}
	}
	refusals := problem.Refusals(project, supported, func(rule string) string { return text.T("no solver plans a layout with %s", rule) })
	return append(refusals, problem.PortFaults(project.Layout)...)
}

// Solve is the [job.Solver] of a layout study that has no [Refusals]. It never returns a worse plan than a valid
// start or today's layout, even one of a form that the solver cannot represent.
func Solve(ctx context.Context, project *model.Project, j job.Job) (model.Plan, error) {
	p := problem.New(project)
	solve, err := choose(project, p, j.Method)
	if err != nil {
		return model.Plan{}, err
	}
	rank := (*model.Plan).Score
	if inPlots(p) {
		rank = plots.Rank
	}
	start := bestStart(project, j.From, rank)
	if report := j.OnPlan; report != nil {
		j.OnPlan = func(plan model.Plan) {
			if plan = priced(project, p, plan); start == nil || rank(&plan) <= rank(start) {
				report(plan)
			}
		}
	}
	if start != nil {
		j.Report(*start)
		j.From = cmp.Or(j.From, start)
	}
	plan, err := run(ctx, p, j, solve)
	if err == nil {
		plan = priced(project, p, plan)
	}
	if err == nil && start != nil && rank(start) == rank(&plan) && start.Headline() == plan.Headline() { // nothing moves for no gain
		plan.Periods = start.Periods
	}
	if _, none := errors.AsType[*job.NoPlanError](err); start != nil && (none || err == nil && rank(start) < rank(&plan)*(1-1e-7)) {
		if plan.Bound.Set && plan.Status != model.Optimal {
			start.Bound = model.Some(min(plan.Bound.Value, start.Objective))
		}
		return *start, nil
	}
	return plan, err
}

// priced returns a plan with the checker's costs, where the searches' own are not the objective: they count closeness
// as flows, and measure the way through a dock roughly.
func priced(project *model.Project, p *problem.Problem, plan model.Plan) model.Plan {
	if p.Uses(problem.Closeness) || slices.ContainsFunc(p.Docks, func(dock int) bool { return dock >= 0 }) || p.Uses(problem.Docks) || p.Grid > 0 {
		plan.Study = model.StudyLayout
		plan, _ = project.Seal(plan)
	}
	return plan
}

// SolveOwnGroups is the [job.Solver] that places the user's own groups, in a study with formation.
func SolveOwnGroups(ctx context.Context, project *model.Project, j job.Job) (model.Plan, error) {
	p := problem.New(project)
	if j.From = nil; inPlots(p) {
		return run(ctx, p, j, plotSolver(project, true))
	}
	return run(ctx, p, j, groups.SolveOwn)
}

// inPlots reports whether a study has groups or bays together with rules that the package groups does not know.
func inPlots(p *problem.Problem) bool {
	if p.Uses(problem.Bays) {
		return !groups.BayRules.Supports(p.Rules) || len(p.Spaces) > 1
	}
	return p.Grouped() && !groups.FormationRules.Supports(p.Rules)
}

func plotSolver(project *model.Project, own bool) solver {
	return func(ctx context.Context, p *problem.Problem, j job.Job) (model.Plan, error) {
		search := plots.Search{Problem: p, Own: own, Seal: project.Seal, Place: place}
		return search.Solve(ctx, j)
	}
}

// place plans any problem without groups.
func place(ctx context.Context, p *problem.Problem, j job.Job) (model.Plan, error) {
	if blocks.Supported.Supports(p.Rules) {
		return blocks.Solve(ctx, p, j)
	}
	return periods.Solve(ctx, p, j)
}

// Hall returns the rectangle that the bays of a study share.
func Hall(project *model.Project) model.Rect { return geom.Hull(problem.New(project).Spaces) }

// WriteMPS writes the mixed-integer model of a study.
func WriteMPS(w io.Writer, project *model.Project) error {
	p := problem.New(project)
	if err := cmp.Or(mipRefusals(project, p), problem.Impossible(p.Conflicts())); err != nil {
		return err
	}
	return mip.WriteMPS(w, p)
}

func choose(project *model.Project, p *problem.Problem, method job.Method) (solver, error) {
	if method == job.MIP {
		return func(ctx context.Context, p *problem.Problem, j job.Job) (model.Plan, error) {
			return mip.Solve(ctx, p, j, project.Seal)
		}, mipRefusals(project, p)
	}
	solve, provable := builtIn(p)
	if inPlots(p) {
		solve, provable = plotSolver(project, false), false
	}
	if method == job.Exact && !provable {
		return nil, model.Problems{problem.LayoutFault("", text.T("the method exact proves only bays with up to %d departments and no flow through a door, and a handful of equal departments that fill the floor; use auto or search, or mip for a small case", groups.MostProven))}
	}
	return withDocksAtDoors(project, solve), nil
}

// builtIn returns the search for a problem, and whether it can prove its plan optimal.
func builtIn(p *problem.Problem) (solve solver, provable bool) {
	switch equal := assignment.Recognise(p); {
	case p.Grouped():
		return groups.Solve, groups.Provable(p)
	case equal != nil:
		return func(ctx context.Context, _ *problem.Problem, j job.Job) (model.Plan, error) {
			return equal.Solve(ctx, j), nil
		}, equal.Provable()
	}
	return place, false
}

func mipRefusals(project *model.Project, p *problem.Problem) error {
	return problem.Refusals(project, mip.Supported(p), func(rule string) string {
		return text.T("the MIP model cannot express %s; use the method auto or search", rule)
	}).Err()
}

// chargeRules are those that add only charges to the cost, so that no plan beats a cost of 0.
var chargeRules = problem.Rules{
	problem.Periods, problem.PlacedPorts, problem.FixedPorts, problem.Aisles, problem.Separations, problem.MoveCosts,
	problem.Euclidean, problem.AlongAisles, problem.Formation, problem.Bays, problem.PaintedFloor, problem.UnboundedFloor,
	problem.Doors, problem.DoorFlows, problem.ShapeLimits, problem.FixedSizes, problem.Pins, problem.Zones, problem.Walls,
}

// run puts around a solver the proofs that all share.
func run(ctx context.Context, p *problem.Problem, j job.Job, solve solver) (model.Plan, error) {
	if err := problem.Impossible(p.Conflicts()); err != nil {
		return model.Plan{}, err
	}
	plan, err := solve(ctx, p, j)
	if err == nil && plan.Objective == 0 && chargeRules.Supports(p.Rules) {
		plan.Status, plan.Bound = model.Optimal, model.Some(0.0)
	}
	return plan, err
}
