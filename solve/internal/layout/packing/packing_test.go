package packing

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

func TestEveryStepKeepsThePortsOnAislesAndTheirRunningCost(t *testing.T) {
	for _, metric := range []model.Metric{model.Rectilinear, model.AlongAisles} {
		project, err := assets.Example("seasonal-plant")
		if err != nil {
			t.Fatal(err)
		}
		project.Layout.Metric = metric
		s := problem.New(project).During(1, 1, nil).WithPorts(1, 1)
		p := New(s, rand.New(rand.NewPCG(1, 2)))
		for !p.Scatter(false) || len(p.Waiting()) > 0 {
		}
		project.Layout.Periods = 1
		for i := range project.Layout.Routings {
			project.Layout.Routings[i].Quantity = project.Layout.Routings[i].Quantity[:1]
		}
		flaws := aisles.Flaws(s, p.aisles)
		for step := range 2000 {
			if p.move(p.unit); aisles.Flaws(s, p.aisles) > flaws {
				t.Fatalf("%s: step %d adds a flaw", metric, step)
			}
			if flaws = aisles.Flaws(s, p.aisles); step%20 != 0 {
				continue
			}
			period := s.Period(p.Layout())
			for i := range period.Departments {
				gates := p.ports.Gates[i]
				period.Departments[i].Input, period.Departments[i].Output = model.Some(gates[problem.Input].At), model.Some(gates[problem.Output].At)
			}
			_, report := project.Seal(model.Plan{Study: model.StudyLayout, Periods: []model.LayoutPeriod{period}})
			if len(report.Violations) > 0 || math.Abs(p.cost/report.Objective-1) > 1e-9 {
				t.Fatalf("%s: after step %d the running cost is %v, not %v: %v", metric, step, p.cost, report.Objective, report.Violations)
			}
		}
	}
}

func TestEveryStepKeepsTheRulesAndTheRunningCost(t *testing.T) {
	for _, metric := range []model.Metric{model.Rectilinear, model.Euclidean, model.AlongAisles} {
		project, err := assets.Example("machine-shop")
		if err != nil {
			t.Fatal(err)
		}
		project.Layout.Metric = metric
		s := problem.New(project)
		p := New(s, rand.New(rand.NewPCG(1, 2)))
		if !p.Load(s.Read(project.Layout.Existing)) || len(p.Waiting()) > 0 {
			t.Fatal("today's layout was not taken as it is")
		}
		made := 0
		for step := range 3000 {
			if p.move(p.unit) {
				made++
			}
			if !s.Valid(p.rects) || !aisles.Valid(s, p.Layout()) {
				t.Fatalf("%s: step %d breaks a rule", metric, step)
			}
			if want := aisles.Cost(s, p.Layout()); math.Abs(p.cost/want-1) > 1e-9 {
				t.Fatalf("%s: after step %d the running cost is %v, not %v", metric, step, p.cost, want)
			}
		}
		if made < 100 {
			t.Errorf("%s: only %d steps were made", metric, made)
		}
	}
}
