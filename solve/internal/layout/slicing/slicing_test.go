package slicing

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
	"github.com/hallplan/hallplan/solve/internal/layout/stage"
)

// chain returns flexible and rigid departments with flows from each to the next, in an L-shaped hall.
func chain() *problem.Problem {
	p := model.NewProject("chain")
	p.Floor.Rows = slices.Concat(slices.Repeat([]string{"......xxxxxx"}, 6), slices.Repeat([]string{"............"}, 6))
	p.Layout = &model.Layout{}
	for i := range 9 {
		d := model.Department{Name: fmt.Sprint(i), Area: float64(5 + i), MaxAspect: 4, Wall: i == 4}
		if i%3 == 0 {
			d = model.Department{Name: d.Name, Width: 2, Height: 3}
		}
		p.Layout.Departments = append(p.Layout.Departments, d)
		p.Layout.Flows = append(p.Layout.Flows, model.Flow{From: d.Name, To: fmt.Sprint(max(0, i-1)), Amount: model.PerPeriod{1}})
	}
	return problem.New(p)
}

func TestMovesAndUndoKeepAreasAndCurvesAsARebuildGives(t *testing.T) {
	s := chain()
	f := New(s, nil, rand.New(rand.NewPCG(1, 2)))
	f.save()
	for step := range 5000 {
		if f.apply(f.propose()) && step%3 == 0 {
			f.restore()
		}
		f.save()
		nodes, bounds, leaves := slices.Clone(f.nodes), slices.Clone(f.curves.of), 0
		for _, tree := range f.trees {
			if tree.root != none {
				leaves++
				f.eachCut(tree.root, func(k int32) { f.update(k); leaves++ })
			}
		}
		if leaves != len(f.movable) || !slices.Equal(nodes, f.nodes) || !slices.Equal(bounds, f.curves.of) {
			t.Fatalf("step %d leaves the forest inconsistent", step)
		}
		if f.evaluate(math.Inf(1)); f.misfit == 0 && !s.Valid(f.rects) {
			t.Fatalf("step %d has no misfit but breaks a rule", step)
		}
	}
}

func TestACurveHoldsEveryWayToTurnTwoMachines(t *testing.T) {
	c := curves{of: []curve{{[mostCorners]corner{{1, 4}, {4, 1}}, 2}, {[mostCorners]corner{{2, 3}, {3, 2}}, 2}, {}}}
	for upright, want := range map[bool][]corner{true: {{3, 4}, {6, 3}, {7, 2}}, false: {{2, 7}, {3, 6}, {4, 3}}} {
		c.combine(2, [2]int32{0, 1}, upright)
		if got := c.of[2].corners[:c.of[2].count]; !slices.Equal(got, want) {
			t.Errorf("upright %v: got %v, want %v", upright, got, want)
		}
	}
}

func TestAnnealingFindsAGoodValidLayout(t *testing.T) {
	s, work, random := chain(), 0.0, rand.New(rand.NewPCG(1, 2))
	run := stage.Stage{Random: random, Offer: func(problem.Layout) {}, Advance: func(more float64) float64 {
		work += more
		return work / 8000
	}}
	layouts := New(s, nil, random).Anneal(run, 1)
	if len(layouts) == 0 || !s.Valid(layouts[0].Rects) {
		t.Fatal("no valid layout was found")
	}
	// Eight steps between squares in a row would be about 23 m.
	if cost := s.Handling(s.Centres(layouts[0].Rects)); cost > 23 {
		t.Errorf("it reached only %v", cost)
	}
}
