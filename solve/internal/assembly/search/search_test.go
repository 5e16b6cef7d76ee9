package search

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
)

func budget(iterations int) job.Job { return job.Job{Seed: 1, Workers: 1, Iterations: iterations} }

func mustBeValid(t *testing.T, project *model.Project, plan *model.Plan) model.Report {
	t.Helper()
	report := model.Check(project, plan)
	if len(report.Violations) > 0 {
		t.Fatalf("the plan is invalid:\n%v", report.Violations)
	}
	return report
}

// eachRandomCase runs a test on those random studies that have a plan.
func eachRandomCase(t *testing.T, count int, test func(t *testing.T, project *model.Project, j job.Job, plan model.Plan)) {
	t.Helper()
	solved, seed := 0, uint64(0)
	defer func() {
		if t.Failed() {
			t.Log("seed", seed)
		}
	}()
	for ; seed < uint64(count); seed++ {
		project := randomStudy(seed)
		if err := project.Validate().Err(); err != nil {
			t.Fatal(err)
		}
		j := job.Job{Seed: seed, Workers: 1 + int(seed%2), Iterations: 100, Reserved: seed%7 == 0}
		plan, err := searchProject(t.Context(), project, j)
		if noPlan := (*job.NoPlanError)(nil); errors.As(err, &noPlan) && len(noPlan.Reasons) > 0 {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		solved++
		test(t, project, j, plan)
	}
	if solved < count/3 {
		t.Errorf("only %d of %d cases have a plan", solved, count)
	}
}

func TestEveryPlanPassesTheChecker(t *testing.T) {
	eachRandomCase(t, manyCases, func(t *testing.T, project *model.Project, _ job.Job, plan model.Plan) {
		mustBeValid(t, project, &plan)
	})
}

func TestAnIterationBudgetGivesTheSamePlan(t *testing.T) {
	eachRandomCase(t, manyCases/5, func(t *testing.T, project *model.Project, j job.Job, plan model.Plan) {
		if again, err := searchProject(t.Context(), project, j); err != nil || !reflect.DeepEqual(plan, again) {
			t.Fatalf("the second run differs: %v", err)
		}
	})
}

func TestPinsAreKept(t *testing.T) {
	eachRandomCase(t, manyCases/3, func(t *testing.T, project *model.Project, j job.Job, plan model.Plan) {
		for i, stay := range project.Stays(&plan) {
			if i%3 == 0 {
				stay.Order.Pin, stay.Order.Started = stay.Planned, stay.Order.Started || i%2 == 0
			}
		}
		j.Seed, j.From = j.Seed+1, &plan
		again, err := searchProject(t.Context(), project, j)
		if err != nil {
			t.Fatal(err)
		}
		mustBeValid(t, project, &again)
		if project.Goal(model.StudyAssembly).Better(plan.Objective, again.Objective) {
			t.Fatalf("a start from %g ended at %g", plan.Objective, again.Objective)
		}
	})
}

func TestAPlanForOtherInputIsRepaired(t *testing.T) {
	eachRandomCase(t, manyCases/3, func(t *testing.T, _ *model.Project, j job.Job, plan model.Plan) {
		longer := randomStudy(j.Seed)
		first := &longer.Assembly.Products[0]
		first.Durations = append([]int{first.StepDurations()[0] + 2}, first.StepDurations()[1:]...)
		longer.Assembly.Products[0].Areas[0].Movable = false
		longer.Assembly.Today++
		j.From = &plan
		for _, project := range []*model.Project{longer, randomStudy(j.Seed + 3)} {
			if again, err := Search(t.Context(), problem.Compile(project), j, Options{Replan: true, Reluctance: 1}); err == nil {
				mustBeValid(t, project, &again)
			}
		}
	})
}

func TestEarliestAddsAnOrderToAPlan(t *testing.T) {
	eachRandomCase(t, manyCases/5, func(t *testing.T, project *model.Project, _ job.Job, plan model.Plan) {
		extra := model.Order{ID: "extra", Product: "P0", Release: 2}
		planned, err := Earliest(t.Context(), project, &plan, extra)
		if err != nil {
			return
		}
		project.Assembly.Orders, plan.Orders = append(project.Assembly.Orders, extra), append(plan.Orders, planned)
		plan, _ = project.Seal(plan)
		mustBeValid(t, project, &plan)
	})
}

func TestTheBoardEqualsAFreshOneAfterManySteps(t *testing.T) {
	eachRandomCase(t, manyCases/5, func(t *testing.T, project *model.Project, j job.Job, _ model.Plan) {
		p, _ := layOut(t.Context(), problem.Compile(project), j.Reserved)
		s := newSearch(p, j, Options{})
		if !s.begin(t.Context()) {
			return
		}
		w := s.workers[0]
		w.assign(w.whole(), s.loose)
		w.loosen(s.loose, true)
		for range 50 {
			before := s.total(s.loose, w.stays)
			if w.step(); s.total(s.loose, w.stays) > before && !nearly(before, s.total(s.loose, w.stays)) {
				t.Fatalf("a cold step raised the energy from %g to %g", before, s.total(s.loose, w.stays))
			}
		}
		w.loosen(s.loose, false)
		fresh := newWorker(s.energy, nil)
		fresh.load(w.stays)
		if !slices.Equal(w.times, fresh.times) || !slices.EqualFunc(w.slabs, fresh.slabs, sameSlab) {
			t.Fatal("the board differs from a fresh one")
		}
	})
}

func sameSlab(a, b *slab) bool {
	return a.users == b.users && slices.EqualFunc(a.layers[:], b.layers[:], slices.Equal)
}

func TestACancelReturnsTheBestPlanSoFar(t *testing.T) {
	project := paperCase()
	ctx, cancel := context.WithCancel(t.Context())
	j := budget(never)
	var first model.Plan
	j.OnPlan = func(plan model.Plan) { first = plan; cancel() }
	plan, err := searchProject(ctx, project, j)
	if err != nil || plan.Objective != first.Objective {
		t.Fatalf("got %g, %v after a first plan of %g", plan.Objective, err, first.Objective)
	}
	mustBeValid(t, project, &plan)
}

const manyCases = 300

func searchProject(ctx context.Context, project *model.Project, j job.Job) (model.Plan, error) {
	return Search(ctx, problem.Compile(project), j, Options{})
}
