// Package mip writes the papers' mixed-integer models of a layout, and solves them with an installed program:
// the ε-accurate model (Chae 2003, appendix B), its form for several periods with ports (Xiao, Zheng and Li), FLP-DF
// for department formation and FBAP for bays (Chae, chapters III and IV).
//
// The models let an area fall a little short, so their optimum is a bound. A solution is repaired by fixing its
// binaries and adding tangents to the area curves until all areas are exact. The model is then solved again with
// those tangents, until bound and plan meet or the budget is spent.
package mip

import (
	"context"
	"errors"
	"io"
	"math"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
	"github.com/hallplan/hallplan/solve/internal/mip"
)

const (
	// epsilon is the share by which an area may fall short in the first model.
	epsilon = 0.002
	// provenGap is the relative gap at which a plan counts as optimal: the tolerance on areas allows no less.
	provenGap = 2e-6
	// mostRounds bounds how often the model is tightened and solved again.
	mostRounds = 25
	// solveShare of the time that is left goes to the external solver; the rest is for the repair.
	solveShare = 0.85
)

// formulation is a study with all that has been learnt about its area curves.
type formulation struct {
	*problem.Problem
	seal     func(model.Plan) (model.Plan, model.Report) // the checker
	tangents [][]float64                                 // further aspects, by department
	knots    [][]float64                                 // further square roots of group areas, by member
	sizes    map[int]model.Point                         // final sizes, by the key of an area; only in the last step of a repair
}

// reader reads a solution of one model.
type reader interface {
	areas(values []float64) []area
	plan(values []float64) model.Plan
}

// area is a rectangle whose area the model only approximates.
type area struct {
	department, key int
	rect            model.Rect
	wanted          float64
}

// The rules that each model expresses, and those that every mirror image of a layout keeps at the same cost.
var (
	departmentRules = problem.Rules{
		problem.Periods, problem.PlacedPorts, problem.FixedPorts, problem.Separations, problem.MoveCosts, problem.PaintedFloor,
		problem.UnboundedFloor, problem.Doors, problem.DoorFlows, problem.ShapeLimits, problem.FixedSizes, problem.Pins,
		problem.Zones, problem.Walls,
	}
	groupRules = problem.Rules{
		problem.Formation, problem.Bays, problem.PaintedFloor, problem.UnboundedFloor, problem.Doors, problem.DoorFlows,
		problem.ShapeLimits, problem.FixedSizes,
	}
	mirrorRules = problem.Rules{
		problem.Periods, problem.PlacedPorts, problem.Separations, problem.Formation, problem.Bays, problem.UnboundedFloor,
		problem.ShapeLimits, problem.FixedSizes, problem.Walls,
	}
)

// Supported returns the rules that the model of a problem expresses.
func Supported(p *problem.Problem) problem.Rules {
	if p.Grouped() {
		return groupRules
	}
	return departmentRules
}

func newFormulation(p *problem.Problem) (*formulation, error) {
	count := len(p.Departments)
	variables := (2*count*count + 2*len(p.Transports) + count*(len(p.Spaces)+10)) * p.Periods
	return &formulation{Problem: p, tangents: make([][]float64, count), knots: make([][]float64, count)}, mip.TooLarge(variables, 12*variables)
}

// build writes the model; with choices, as the linear programme that keeps their binaries.
func (f *formulation) build(choices []float64) (*mip.Model, reader) {
	name, write := "FLP-EPSILON", f.departments
	switch {
	case f.Uses(problem.Formation):
		name, write = "FLP-DF", f.groups
	case f.Uses(problem.Bays):
		name, write = "FBAP", f.groups
	case f.Periods > 1 || f.Uses(problem.PlacedPorts):
		name = "DFLP"
	}
	b := &builder{Model: mip.New(name), choices: choices, bounds: f.Bounds}
	return b.Model, write(b)
}

// directedFlows returns the flows of a period, one for each source and target where their direction can matter.
func (f *formulation) directedFlows(period int) []problem.Flow {
	if f.Periods == 1 && !f.Uses(problem.PlacedPorts) && !f.Uses(problem.FixedPorts) {
		return f.Flows
	}
	var flows []problem.Flow
	for _, t := range f.Transports {
		flows = append(flows, problem.Flow{From: t.From, To: t.To, Weight: t.Amount.In(period) * t.Cost})
	}
	return problem.Merged(flows)
}

// symmetric reports whether every mirror image of a layout is as good.
func (f *formulation) symmetric() bool {
	return len(f.Departments) > 1 && mirrorRules.Supports(f.Rules)
}

// breakSymmetry keeps one of the four mirror images.
func (b *builder) breakSymmetry(first, second box) {
	for axis := range 2 {
		b.atMost(first.centre()[axis], second.centre()[axis])
	}
}

// WriteMPS writes the model of a study, as it is first handed to the solver.
func WriteMPS(w io.Writer, p *problem.Problem) error {
	f, err := newFormulation(p)
	if err != nil {
		return err
	}
	m, _ := f.build(nil)
	return m.WriteMPS(w)
}

// Solve solves a problem whose rules are [Supported]. A repaired plan counts only if seal finds no fault with it.
func Solve(ctx context.Context, p *problem.Problem, j job.Job, seal func(model.Plan) (model.Plan, model.Report)) (model.Plan, error) {
	f, err := newFormulation(p)
	if err != nil {
		return model.Plan{}, err
	}
	f.seal = seal
	var best *model.Plan
	bound, failure := 0.0, error(&job.NoPlanError{})
	for round, more := 0, true; more && round < mostRounds && ctx.Err() == nil; round++ {
		solution, err := f.solveModel(ctx, j)
		if err != nil {
			if none, is := errors.AsType[*job.NoPlanError](err); !is || none.Proven || round == 0 {
				failure = err
			}
			break
		}
		learnt := f.learnt()
		plan, err := f.repair(ctx, j, solution.Values)
		if err != nil {
			failure = err
		} else if best == nil || plan.Objective < best.Objective {
			best = &plan
			j.Report(plan)
		}
		bound = max(bound, solution.Bound)
		more = solution.Optimal && f.learnt() > learnt && (best == nil || !meets(best.Objective, bound))
	}
	if best == nil {
		return model.Plan{}, failure
	}
	return f.withBound(*best, bound), nil
}

func meets(objective, bound float64) bool { return objective-bound <= provenGap*max(1, objective) }

// withBound states what is proven. An unbounded floor is searched within made-up walls, which proves nothing.
func (f *formulation) withBound(plan model.Plan, bound float64) model.Plan {
	if f.Bounded && bound > 0 {
		plan.Bound = model.Some(math.Min(bound, plan.Objective))
	}
	if f.Bounded && meets(plan.Objective, bound) {
		plan.Status, plan.Bound = model.Optimal, model.Some(plan.Objective)
	}
	return plan
}

func (f *formulation) solveModel(ctx context.Context, j job.Job) (mip.Solution, error) {
	m, _ := f.build(nil)
	if j.Time > 0 {
		j.Time -= time.Duration((1 - solveShare) * float64(j.Time-time.Since(j.Started)))
	}
	solution, err := m.Solve(ctx, j)
	if none, is := errors.AsType[*job.NoPlanError](err); is && !f.Bounded {
		none.Proven = false
	}
	return solution, err
}
