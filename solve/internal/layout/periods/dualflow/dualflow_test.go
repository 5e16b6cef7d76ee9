package dualflow

import (
	"math"
	"math/rand/v2"
	"testing"
)

type term struct {
	a, b           int
	length, weight float64
}

// costAt is infinite where a gap is missed.
func costAt(x []float64, gaps, pulls []term) float64 {
	for _, g := range gaps {
		if x[g.b]-x[g.a] < g.length-1e-7 {
			return math.Inf(1)
		}
	}
	cost := 0.0
	for _, p := range pulls {
		cost += p.weight * math.Abs(x[p.b]-x[p.a]-p.length)
	}
	return cost
}

// With whole lengths some optimum is whole, so trying all whole positions is an oracle.
func TestMatchesEnumeration(t *testing.T) {
	const points, side = 5, 6
	rng := rand.New(rand.NewPCG(1, 2))
	var line Line
	for trial := range 300 {
		draw := func() term {
			return term{rng.IntN(points), rng.IntN(points), float64(rng.IntN(6) - 2), 0.1 + rng.Float64()}
		}
		gaps, pulls := []term{draw(), draw(), draw()}, []term{draw(), draw(), draw(), draw(), draw(), draw()}
		line.Reset()
		for range points - 1 {
			line.Between(Origin, line.Point(10*rng.NormFloat64()), 0, side-1)
		}
		for _, g := range gaps {
			line.Gap(g.a, g.b, g.length)
		}
		for _, p := range pulls {
			line.Pull(p.a, p.b, p.length, p.weight)
		}
		x, want := make([]float64, points), math.Inf(1)
		for code := range side * side * side * side {
			for i := 1; i < points; i++ {
				x[i], code = float64(code%side), code/side
			}
			want = min(want, costAt(x, gaps, pulls))
		}
		if feasible := line.Repair(); feasible == math.IsInf(want, 1) {
			t.Fatalf("trial %d: feasible is %v, but the optimum is %v", trial, feasible, want)
		} else if !feasible {
			continue
		}
		line.Minimise()
		for i := range x {
			x[i] = line.At(i)
		}
		if got := costAt(x, gaps, pulls); math.Abs(got-want) > 1e-7 {
			t.Fatalf("trial %d: cost %v, want %v", trial, got, want)
		}
	}
}
