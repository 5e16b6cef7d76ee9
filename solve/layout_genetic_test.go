package solve

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// genetic is the yardstick that annealing is measured against: the dissertation's genetic search over flexible bays
// and, with pairwise exchange, its memetic form. It handles plain floors and departments without shape limits.
type genetic struct {
	*problem.Problem
	study    *model.Layout
	rng      *rand.Rand
	deadline time.Time
	centres  []model.Point
	best     float64
}

// individual is a sequence of departments, cut into groups and those into columns, each as full as its gene says.
type individual struct {
	order   []int
	fills   []float64
	fitness float64
}

// cut returns how many of the areas go together: as many as stay within a limit.
func cut(areas []float64, limit float64) (count int, sum float64) {
	for count < len(areas) && (count == 0 || sum+areas[count] <= limit) {
		sum, count = sum+areas[count], count+1
	}
	return count, sum
}

func total(values []float64) (sum float64) {
	for _, value := range values {
		sum += value
	}
	return sum
}

func (g *genetic) evaluate(one *individual) {
	areas, height := make([]float64, len(one.order)), g.Bounds.H
	for i, d := range one.order {
		areas[i] = g.Departments[d].Area
	}
	least, most := g.limits()
	x, faults, gene := 0.0, 0, 0
	limit := func() float64 { gene++; return least + (most-least)*one.fills[gene%len(one.fills)] }
	for order := one.order; len(order) > 0; {
		count, area := cut(areas, limit()*height)
		width := max(least, area/height)
		for y, members, sizes := 0.0, order[:count], areas[:count]; len(members) > 0; {
			size, length := len(members), height
			if g.study.Formation != nil {
				size, _ = cut(sizes, limit()*width)
				length = max(least, total(sizes[:size])/width)
			}
			for _, d := range members[:size] {
				g.centres[d] = model.Point{X: x + width/2, Y: y + length/2}
			}
			if y, members, sizes = y+length, members[size:], sizes[size:]; y > height+1e-9 {
				faults++
			}
		}
		if x, order, areas = x+width, order[count:], areas[count:]; x > g.Bounds.W+1e-9 {
			faults++
		}
	}
	if one.fitness = g.Handling(g.centres) * float64(1+faults); faults == 0 {
		g.best = min(g.best, one.fitness)
	}
}

func (g *genetic) limits() (least, most float64) {
	if bays := g.study.Bays; bays != nil {
		return bays.MinWidth, bays.MaxWidth
	}
	return g.study.Formation.MinSide, g.study.Formation.MaxSide
}

func (g *genetic) exchangePairs(one *individual) {
	for improved := true; improved && time.Now().Before(g.deadline); {
		improved = false
		for a := range one.order {
			for b := range a {
				before := one.fitness
				one.order[a], one.order[b] = one.order[b], one.order[a]
				if g.evaluate(one); one.fitness < before {
					improved = true
				} else {
					one.order[a], one.order[b], one.fitness = one.order[b], one.order[a], before
				}
			}
		}
	}
}

// breed makes a child by partially matched crossover, or by one exchange and one new cut.
func (g *genetic) breed(mother, father individual, mutate bool) individual {
	child := individual{order: slices.Clone(mother.order), fills: slices.Clone(mother.fills)}
	a, b := g.rng.IntN(len(child.order)), g.rng.IntN(len(child.order))
	if mutate {
		child.order[a], child.order[b], child.fills[a] = child.order[b], child.order[a], g.rng.Float64()
		return child
	}
	for i := min(a, b); i <= max(a, b); i++ {
		at := slices.Index(child.order, father.order[i])
		child.order[i], child.order[at], child.fills[i] = child.order[at], child.order[i], father.fills[i]
	}
	return child
}

// evolve returns the best valid cost. It mutates more often than the dissertation, which makes it stronger here.
func evolve(p *model.Project, seed uint64, budget time.Duration, memetic bool) float64 {
	const size, crossings, mutations = 10, 6, 4
	count := len(p.Layout.Departments)
	g := genetic{problem.New(p), p.Layout, rand.New(rand.NewPCG(seed, 0)), time.Now().Add(budget), make([]model.Point, count), math.Inf(1)}
	var population []individual
	admit := func(one individual) {
		if g.evaluate(&one); memetic {
			g.exchangePairs(&one)
		}
		population = append(population, one)
	}
	for range size {
		one := individual{order: g.rng.Perm(count)}
		for range count {
			one.fills = append(one.fills, g.rng.Float64())
		}
		admit(one)
	}
	for time.Now().Before(g.deadline) {
		for i := range crossings + mutations {
			admit(g.breed(population[g.rng.IntN(size)], population[g.rng.IntN(size)], i >= crossings))
		}
		slices.SortFunc(population, func(a, b individual) int { return cmp.Compare(a.fitness, b.fitness) })
		population = population[:size]
	}
	return g.best
}

// BenchmarkAgainstGenetic gives both methods one core and the same time, and reports the best of three seeds.
func BenchmarkAgainstGenetic(b *testing.B) {
	const budget = 2 * time.Second
	for name, p := range map[string]*model.Project{"formation": hundredMachines(0.95), "bays": fortyInBays(0.3)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				evolved, annealed := math.Inf(1), math.Inf(1)
				for seed := range uint64(3) {
					plan, err := Run(b.Context(), p, Options{Time: budget, Workers: 1, Seed: seed})
					if err != nil {
						b.Fatal(err)
					}
					evolved, annealed = min(evolved, evolve(p, seed, budget, p.Layout.Bays != nil)), min(annealed, plan.Objective)
				}
				b.ReportMetric(evolved, "genetic")
				b.ReportMetric(annealed, "annealing")
			}
		})
	}
}
