// Package layoutmip writes the papers' mixed-integer models of a layout, and solves them with an installed program:
// the ε-accurate model (Chae 2003, appendix B), its form for several periods with ports (Xiao, Zheng and Li), FLP-DF
// for department formation and FBAP for bays (Chae, chapters III and IV).
//
// The models let an area fall a little short, so their optimum is a bound. A solution is repaired by fixing its
// binaries and adding tangents to the area curves until all areas are exact. The model is then solved again with
// those tangents, until bound and plan meet or the budget is spent.
package layoutmip

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/blocks/site"
	"github.com/hallplan/hallplan/solve/internal/dynamic"
	"github.com/hallplan/hallplan/solve/internal/job"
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
	project  *model.Project
	study    *model.Layout
	floor    *site.Site
	tangents [][]float64         // further aspects, by department
	knots    [][]float64         // further square roots of group areas, by member
	sizes    map[int]model.Point // final sizes, by the key of an area; only in the last step of a repair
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

// Refusals names the options that the models cannot express.
func Refusals(project *model.Project) model.Problems {
	var problems model.Problems
	refuse := func(applies bool, key, what string) {
		if applies {
			problems = append(problems, model.Problem{Part: model.PartLayout, Index: -1, Key: key,
				Message: "the MIP model cannot express " + what + "; use the method auto or search"})
		}
	}
	refuse(project.Layout.AisleWidth > 0, "aisle_width", "aisles")
	refuse(project.Layout.Metric == model.Euclidean, "metric", "straight-line distance")
	refuse(project.Goal(model.StudyLayout) == model.Envelope, "objective", "the smallest building")
	return problems
}

func newFormulation(project *model.Project) (*formulation, error) {
	if err := Refusals(project).Err(); err != nil {
		return nil, err
	}
	study := project.Layout
	count := len(study.Departments)
	f := &formulation{project: project, study: study, floor: site.New(project, 1, 1), tangents: make([][]float64, count), knots: make([][]float64, count)}
	variables := (2*count*count + 2*len(study.AllFlows()) + count*(len(f.floor.Spaces)+10)) * study.PeriodCount()
	if err := mip.TooLarge(variables, 12*variables); err != nil {
		return nil, err
	}
	if reasons := f.floor.Conflicts(); len(reasons) > 0 {
		return nil, &job.NoPlanError{Proven: true, Reasons: reasons}
	}
	return f, nil
}

func (f *formulation) grouped() bool { return f.study.Formation != nil || f.study.Bays != nil }

// build writes the model; with choices, as the linear programme that keeps their binaries.
func (f *formulation) build(choices []float64) (*mip.Model, reader) {
	name, write := "FLP-EPSILON", f.departments
	switch {
	case f.study.Formation != nil:
		name, write = "FLP-DF", f.groups
	case f.study.Bays != nil:
		name, write = "FBAP", f.groups
	case f.study.PeriodCount() > 1 || f.study.PlacesPorts():
		name = "DFLP"
	}
	b := &builder{Model: mip.New(name), choices: choices, bounds: f.floor.Bounds}
	return b.Model, write(b)
}

// directedFlows returns the flows of a period, one for each source and target.
func (f *formulation) directedFlows(period int) []site.Flow {
	ends, weights := map[string]int{}, map[[2]int]float64{}
	for i, d := range f.study.Departments {
		ends[d.Name] = i
	}
	for i, name := range f.floor.DoorNames {
		ends[name] = len(f.study.Departments) + i
	}
	for _, flow := range f.study.AllFlows() {
		pair := [2]int{ends[flow.From], ends[flow.To]}
		if !dynamic.Needed(f.study) && pair[0] > pair[1] {
			pair = [2]int{pair[1], pair[0]}
		}
		weights[pair] += flow.Amount.In(period) * flow.Cost.Or(1)
	}
	var flows []site.Flow
	for pair, weight := range weights {
		if weight > 0 {
			flows = append(flows, site.Flow{From: pair[0], To: pair[1], Weight: weight})
		}
	}
	slices.SortFunc(flows, func(a, b site.Flow) int { return cmp.Or(a.From-b.From, a.To-b.To) })
	return flows
}

// symmetric reports whether every mirror image of a layout is as good.
func (f *formulation) symmetric() bool {
	floor, placed := &f.project.Floor, func(d model.Department) bool { return d.Fixed.Set || d.Zone != "" || d.Input.Set || d.Output.Set }
	return len(floor.Rows)+len(floor.Doors) == 0 && !f.study.FromExisting &&
		len(f.study.Departments) > 1 && !slices.ContainsFunc(f.study.Departments, placed)
}

// breakSymmetry keeps one of the four mirror images.
func (b *builder) breakSymmetry(first, second box) {
	for axis := range 2 {
		b.atMost(first.centre()[axis], second.centre()[axis])
	}
}

// WriteMPS writes the model of a study, as it is first handed to the solver.
func WriteMPS(w io.Writer, project *model.Project) error {
	f, err := newFormulation(project)
	if err != nil {
		return err
	}
	m, _ := f.build(nil)
	return m.WriteMPS(w)
}

// Solve is the [job.Solver] of the method mip.
func Solve(ctx context.Context, project *model.Project, j job.Job) (model.Plan, error) {
	f, err := newFormulation(project)
	if err != nil {
		return model.Plan{}, err
	}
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
	if f.floor.Bounded && bound > 0 {
		plan.Bound = model.Some(math.Min(bound, plan.Objective))
	}
	if plan.Objective == 0 || f.floor.Bounded && meets(plan.Objective, bound) {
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
	if none, is := errors.AsType[*job.NoPlanError](err); is && !f.floor.Bounded {
		none.Proven = false
	}
	return solution, err
}
