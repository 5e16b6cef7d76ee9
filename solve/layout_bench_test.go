package solve

import (
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/hallplan/hallplan/model"
)

// overSeeds solves a study once for each seed, and reports the slowest first plan, the mean objective, and how far
// the worst objective lies above the best.
func overSeeds(b *testing.B, p *model.Project, seeds uint64, budget time.Duration) {
	b.Helper()
	for b.Loop() {
		var objectives []float64
		var slowest time.Duration
		sum := 0.0
		for seed := range seeds {
			var first sync.Once
			plan, err := Run(b.Context(), p, Options{Time: budget, Seed: seed, OnProgress: func(progress Progress) {
				first.Do(func() { slowest = max(slowest, progress.Elapsed) })
			}})
			if err != nil {
				b.Fatalf("seed %d: %v", seed, err)
			}
			objectives, sum = append(objectives, plan.Objective), sum+plan.Objective
		}
		b.ReportMetric(slowest.Seconds(), "s-to-first-plan")
		b.ReportMetric(sum/float64(seeds), "mean-objective")
		b.ReportMetric(100*(slices.Max(objectives)/slices.Min(objectives)-1), "%-spread")
	}
}

func hundredMachines(fill float64) *model.Project {
	p := drawStudy(rand.New(rand.NewPCG(1, 100)), 100, 1, fill)
	p.Layout.Formation = &model.Formation{MinSide: 3, MaxSide: 7}
	return p
}

func fortyInBays(flexibility float64) *model.Project {
	p := drawStudy(rand.New(rand.NewPCG(1, 40)), 40, 1, 0.95)
	width := p.Floor.Width / 5
	p.Layout.Bays = &model.Bays{MinWidth: width * (1 - flexibility), MaxWidth: width * (1 + flexibility)}
	return p
}

func thirtyOverTenPeriods(ports model.Ports, rigid, fill float64) *model.Project {
	rng := rand.New(rand.NewPCG(1, 30))
	p := drawStudy(rng, 30, 10, fill)
	limitShapes(rng, p, rigid, 20)
	p.Layout.Ports = ports
	return p
}

func BenchmarkFormation100(b *testing.B) {
	limited := hundredMachines(0.9)
	limitShapes(rand.New(rand.NewPCG(2, 100)), limited, 0.2, 0)
	b.Run("full-floor", func(b *testing.B) { overSeeds(b, hundredMachines(1), 10, 5*time.Second) })
	b.Run("shape-limits", func(b *testing.B) { overSeeds(b, limited, 10, 5*time.Second) })
}

func BenchmarkBays40(b *testing.B) {
	b.Run("equal-widths", func(b *testing.B) { overSeeds(b, fortyInBays(0), 10, 5*time.Second) })
	b.Run("flexible", func(b *testing.B) { overSeeds(b, fortyInBays(0.3), 10, 5*time.Second) })
}

func BenchmarkPeriods30x10(b *testing.B) {
	b.Run("machines-with-ports", func(b *testing.B) { overSeeds(b, thirtyOverTenPeriods(model.PortsEdge, 1, 0.6), 3, 10*time.Second) })
	b.Run("nearly-full", func(b *testing.B) { overSeeds(b, thirtyOverTenPeriods(model.PortsCentre, 0, 0.95), 3, 10*time.Second) })
}
