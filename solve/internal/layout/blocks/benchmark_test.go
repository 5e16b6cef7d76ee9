package blocks

import (
	"context"
	"sync"
	"testing"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// BenchmarkAnytime solves with two workers for ten seconds. It reports how long the first valid layout took, and
// the cost after two seconds and at the end as shares of the first one's. Run it with -benchtime 1x.
func BenchmarkAnytime(b *testing.B) {
	shop := machineShop(b)
	shop.Layout.Existing = nil // which would be a valid start
	for _, c := range []struct {
		name    string
		project *model.Project
	}{
		{"machine-shop", shop},
		{"200-full", recipe{departments: 200, fill: 1}.project(1)},
		{"200-mixed", recipe{departments: 200, fill: 0.9, rigid: 0.3}.project(1)},
		{"200-aisles", recipe{departments: 200, fill: 0.6, rigid: 0.3, painted: true, rules: true, aisleWidth: 3, metric: model.AlongAisles}.project(1)},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				watchSolve(b, c.project)
			}
		})
	}
}

func watchSolve(b *testing.B, p *model.Project) {
	var once sync.Once
	var first, early float64
	j := job.Job{Workers: 2, Started: time.Now(), Time: 10 * time.Second}
	j.OnPlan = func(plan model.Plan) {
		once.Do(func() {
			first = plan.Objective
			b.ReportMetric(time.Since(j.Started).Seconds(), "s-to-first")
		})
		if time.Since(j.Started) < 2*time.Second {
			early = plan.Objective
		}
	}
	ctx, cancel := context.WithTimeout(b.Context(), j.Time)
	defer cancel()
	plan, err := Solve(ctx, problem.New(p), j)
	if err != nil {
		b.Fatal(err)
	}
	b.ReportMetric((time.Since(j.Started) - j.Time).Seconds(), "s-to-stop")
	b.ReportMetric(early/first, "cost-at-2s")
	b.ReportMetric(plan.Objective/first, "cost-at-end")
}
