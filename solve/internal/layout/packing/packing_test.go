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
