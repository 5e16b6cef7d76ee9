package groups

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// grid gives every group a unit cell, and counts area beyond 12 in a group as excess.
type grid struct{ formation }

func (g grid) newGeometry() geometry { return g }

func (g grid) Outline(rng *rand.Rand) Structure {
	var s Structure
	for _, bin := range deal(g.singles(), []float64{1, 1, 1}, rng) {
		s.AddColumn(0, g.merge(bin))
	}
	return s
}

func (grid) Place(s *Structure) (excess float64) {
	rest := s.Order
	for x, column := range s.Columns {
		for y, id := range rest[:column.Size] {
			s.Rects[id] = model.Rect{X: float64(x), Y: float64(y) + column.Shift, W: 1, H: 1}
			excess += over(s.Groups[id].Area, 12)
		}
		rest = rest[column.Size:]
	}
	return excess
}

func TestMovesKeepTheStructureWholeAndItsCostTrue(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	p := &study{Problem: &problem.Problem{Floor: &problem.Floor{Doors: []model.Rect{{X: 3, Y: -2}}}}, rooms: make([]model.Rect, 2), stacks: true}
	p.form = grid{formation{study: p}}
	for range 14 {
		p.members = append(p.members, Member{Area: float64(1 + rng.IntN(5))})
		for range 3 {
			from := rng.IntN(15)
			p.flows = append(p.flows, problem.Flow{From: from, To: (from + 1 + rng.IntN(14)) % 15, Weight: rng.Float64()})
		}
	}
	w := newWalker(p)
	w.Restart(rng)
	for step := range 5000 {
		before, _ := w.Value()
		change := w.Step(rng, 5*rng.ExpFloat64())
		s := w.Snapshot()
		cost, valid := w.Value()
		if fresh := p.evaluate(s); math.Abs(fresh.Cost-cost) > 1e-9 || fresh.Found != valid || cost != before && math.Abs(cost-before-change) > 1e-9 {
			t.Fatalf("step %d: %v became %v by %v, but is %v", step, before, cost, change, fresh.Cost)
		}
		if members := p.merge(s.Groups).Members; !slices.Equal(members, p.merge(p.singles()).Members) ||
			slices.ContainsFunc(s.Groups, func(g Group) bool { return len(g.Members) == 0 }) {
			t.Fatalf("step %d: the groups are %v", step, s.Groups)
		}
	}
}

func TestShelfHeightIsTheLeastThatFits(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 2000 {
		members := make([]Member, 4)
		for i := range members {
			a, b := 1+rng.Float64(), 2+2*rng.Float64()
			members[i] = Member{Area: a * b, Widths: [][]problem.Shape{nil, {{MinW: a, MaxW: b}}, {{MinW: b, MaxW: b}, {MinW: a, MaxW: a}}}[rng.IntN(3)]}
		}
		width := 2 + 10*rng.Float64()
		used := func(height float64) (sum float64) {
			for i := range members {
				sum += members[i].WidthUnder(height)
			}
			return sum
		}
		height := shelfHeight(members, []int{0, 1, 2, 3}, width)
		if lower := min(height*(1-1e-6), 1e9); used(lower) <= width || !math.IsInf(height, 1) && used(height) > width+rounding {
			t.Fatalf("trial %d: %+v in a width of %v get the height %v", trial, members, width, height)
		}
	}
}
