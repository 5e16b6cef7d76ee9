package groups

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

func drawHall(rng *rand.Rand, count int, flexibility float64) *model.Project {
	p, area := &model.Project{Layout: &model.Layout{}}, 0.0
	for d := range count {
		p.Layout.Departments = append(p.Layout.Departments, model.Department{Name: fmt.Sprint(d), Area: float64(2 + rng.IntN(9))})
		area += p.Layout.Departments[d].Area
		for range 3 {
			p.Layout.Flows = append(p.Layout.Flows, model.Flow{From: fmt.Sprint(d), To: fmt.Sprint(rng.IntN(count)), Amount: model.PerPeriod{rng.Float64()}})
		}
	}
	p.Floor = model.Floor{Width: area / 9.5, Height: 10}
	p.Layout.Bays = &model.Bays{MinWidth: p.Floor.Width / 3 * (1 - flexibility), MaxWidth: p.Floor.Width / 3 * (1 + flexibility)}
	return p
}

// enumerate tries every assignment to up to four bays.
func enumerate(s *bays) float64 {
	best := math.Inf(1)
	for code := range 1 << (2 * len(s.members)) {
		var filled [4][]int
		for member := range s.members {
			filled[code>>(2*member)&3] = append(filled[code>>(2*member)&3], member)
		}
		var structure Structure
		for _, bay := range filled {
			structure.AddColumn(0, s.newGroup(bay...))
		}
		if s.Place(&structure) == 0 {
			best = min(best, s.evaluate(structure).Cost)
		}
	}
	return best
}

func TestRecursionMatchesEnumeration(t *testing.T) {
	for seed := range uint64(24) {
		s := newBays(newStudy(problem.New(drawHall(rand.New(rand.NewPCG(seed, 1)), 6, float64(seed%4)/10))))
		got, proof := s.prove(t.Context(), job.Job{Iterations: 1e6}, 1, result{})
		if want := enumerate(s); proof.impossible != math.IsInf(want, 1) || !proof.impossible && (!proof.settles(got) || math.Abs(got.Cost-want) > 1e-9) {
			t.Errorf("seed %d: %v with %+v, want %v", seed, got.Cost, proof, want)
		}
	}
}

func TestUnfinishedProofClaimsNothing(t *testing.T) {
	plan, err := Solve(t.Context(), problem.New(drawHall(rand.New(rand.NewPCG(1, 1)), 18, 0.3)), job.Job{Method: job.Exact, Workers: 1, Iterations: 30})
	if err != nil || plan.Status == model.Optimal || plan.Bound.Set {
		t.Errorf("%v, %v, %v", plan.Status, plan.Bound, err)
	}
}

func TestImpossiblePackingIsProven(t *testing.T) {
	p := &model.Project{Floor: model.Floor{Width: 2, Height: 10}, Layout: &model.Layout{
		Bays: &model.Bays{MinWidth: 1, MaxWidth: 1}, Departments: []model.Department{{Name: "a", Area: 6}, {Name: "b", Area: 6}, {Name: "c", Area: 6}},
	}}
	_, err := Solve(t.Context(), problem.New(p), job.Job{Workers: 1, Iterations: 100})
	if none, is := errors.AsType[*job.NoPlanError](err); !is || !none.Proven {
		t.Error(err)
	}
}

func leastOver(r *row, order []int, from int) float64 {
	least := r.interior(order).cost
	for i := from; i < len(order); i++ {
		order[from], order[i] = order[i], order[from]
		least = min(least, leastOver(r, order, from+1))
		order[from], order[i] = order[i], order[from]
	}
	return least
}

func TestRowOrders(t *testing.T) {
	for seed := range uint64(10) {
		rng := rand.New(rand.NewPCG(seed, 2))
		s := newBays(newStudy(problem.New(drawHall(rng, 20, 0))))
		short := s.newRow(s.newGroup(rng.Perm(20)[:6]...), model.Rect{W: 3})
		if got, want := short.interior(short.exact(t.Context())).cost, leastOver(short, short.sketch(), 0); math.Abs(got-want) > 1e-9 {
			t.Errorf("seed %d: the exact order costs %v, the best of all %v", seed, got, want)
		}
		long := s.newRow(s.newGroup(rng.Perm(20)[:14]...), model.Rect{W: 3})
		if got, want := long.interior(long.search(t.Context(), rng, long.sketch())).cost, long.interior(long.exact(t.Context())).cost; math.Abs(got-want) > 1e-9 {
			t.Errorf("seed %d: the search finds %v, the optimum is %v", seed, got, want)
		}
	}
}
