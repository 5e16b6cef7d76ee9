package periods

import (
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

func example(t *testing.T, name string) *model.Project {
	t.Helper()
	var project *model.Project
	data, err := os.ReadFile("../../../../assets/examples/" + name + ".hallplan")
	if err = errors.Join(err, json.Unmarshal(data, &project)); err != nil {
		t.Fatal(err)
	}
	return project
}

// A run this short misses now and then, so any of a few seeds may reach the value.
func TestFiveDepartmentsReachTheBestKnownCosts(t *testing.T) {
	for ports, want := range map[model.Ports]float64{model.PortsCentre: 1339.5, model.PortsInside: 152} {
		project := example(t, "five-departments")
		project.Layout.Ports = ports
		best := math.Inf(1)
		for seed := uint64(0); seed < 5 && best > want+1e-6; seed++ {
			plan, err := Solve(t.Context(), problem.New(project), job.Job{Workers: 1, Iterations: 25000, Seed: seed})
			if err != nil {
				t.Fatal(err)
			}
			best = min(best, plan.Objective)
		}
		if best > want+1e-6 {
			t.Errorf("%s: the best of five seeds is %v, want %v", ports, best, want)
		}
	}
}

// At a high temperature every kind of move is kept now and then.
func TestEveryStepKeepsTheRulesAndTheRunningCost(t *testing.T) {
	project := example(t, "seasonal-plant")
	plan, err := Solve(t.Context(), problem.New(project), job.Job{Workers: 1, Iterations: 40})
	if err != nil {
		t.Fatal(err)
	}
	project.Layout.Existing, project.Layout.FromExisting = &plan.Periods[0], true
	p, rng := &pool{study: newStudy(problem.New(project))}, rand.New(rand.NewPCG(1, 1))
	start := p.read(&plan)
	p.add(start.entry(p.count, 1))
	w := newWalker(p, func() bool { return false })
	w.Resume(start)
	for step := range 6000 {
		if w.Step(rng, 5000); step%50 != 0 {
			continue
		}
		plan := p.plan(w.now)
		plan.Study = model.StudyLayout
		if report := model.Check(project, &plan); len(report.Violations) > 0 || math.Abs(w.total/report.Objective-1) > 1e-9 {
			t.Fatalf("step %d: the running cost is %v, the true one %v: %v", step, w.total, report.Objective, report.Violations)
		}
	}
}

// Aisles that are laid for the flows between centres cost 78,000 and more.
func TestAislesAreLaidForThePorts(t *testing.T) {
	plan, err := Solve(t.Context(), problem.New(example(t, "seasonal-plant")), job.Job{Workers: 2, Iterations: 40000})
	if err != nil || plan.Objective > 78000 {
		t.Errorf("the cost is %v: %v", plan.Objective, err)
	}
}

func TestWindowsAreCutWhereFlowsChange(t *testing.T) {
	project := example(t, "five-departments")
	project.Layout.Periods = 6
	for i, flow := range project.Layout.Flows {
		a, b := flow.Amount[0], flow.Amount[1]
		project.Layout.Flows[i].Amount = model.PerPeriod{a, a, b, b, b, b}
	}
	if got := newStudy(problem.New(project)).windows(); len(got) != 3 || got[1] != (span{1, 2}) || got[2] != (span{3, 6}) {
		t.Errorf("the windows are %v", got)
	}
}

func TestADepartmentWithNoPlaceTodayCountsOnceItMoves(t *testing.T) {
	p := newStudy(problem.New(example(t, "five-departments")))
	s := p.newState()
	for d := range p.count {
		s.put(d, p.all, &stand{Rect: model.Rect{X: float64(d), W: 1, H: 1}})
	}
	s.put(3, span{2, 2}, &stand{Rect: model.Rect{Y: 9, W: 1, H: 1}})
	if got := p.movers(s); len(got) != 1 || got[0] != 3 {
		t.Errorf("the movers are %v", got)
	}
}
