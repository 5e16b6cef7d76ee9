package simplex

import (
	"math"
	"math/rand/v2"
	"testing"
)

func always() bool { return true }

type plainHinge struct{ x, y, constant, below, above float64 }

func total(hinges []plainHinge, x, y float64) float64 {
	sum := 0.0
	for _, h := range hinges {
		r := h.x*x + h.y*y + h.constant
		sum += max(h.below*r, h.above*r)
	}
	return sum
}

// In two variables the minimum lies where two kinks or bounds cross, so trying all crossings finds it.
func leastAtCrossings(hinges []plainHinge, reach float64) float64 {
	lines := append([]plainHinge{{x: 1, constant: reach}, {x: 1, constant: -reach}, {y: 1, constant: reach}, {y: 1, constant: -reach}}, hinges...)
	least := math.Inf(1)
	for _, a := range lines {
		for _, b := range lines {
			det := a.x*b.y - a.y*b.x
			x, y := (a.y*b.constant-b.y*a.constant)/det, (b.x*a.constant-a.x*b.constant)/det
			if max(math.Abs(x), math.Abs(y)) <= reach+1e-9 {
				least = min(least, total(hinges, x, y))
			}
		}
	}
	return least
}

func TestTheMinimumIsFoundAgainAfterEachNewRow(t *testing.T) {
	const reach = 3
	random := rand.New(rand.NewPCG(1, 2))
	var p Program
	for range 300 {
		p.Reset()
		x, y := p.Variable(0, reach), p.Variable(0, reach)
		var hinges []plainHinge
		for k := range 10 {
			h := plainHinge{random.NormFloat64(), random.NormFloat64(), 4 * random.NormFloat64(), -float64(random.IntN(3)), random.Float64()}
			hinges = append(hinges, h)
			if p.Add([]Term{{x, h.x}, {y, h.y}}, h.constant, h.below, h.above); k < 5 {
				continue
			}
			if !p.Solve(always) {
				t.Fatal("not solved")
			}
			if got, want := total(hinges, p.Value(x), p.Value(y)), leastAtCrossings(hinges, reach); math.Abs(got-want) > 1e-7 {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	}
}

func TestConstraintsThatContradictAreRefused(t *testing.T) {
	var p Program
	x, y := p.Variable(0, 10), p.Variable(0, 10)
	p.Add([]Term{{x, 1}, {y, -1}}, 1, 0, math.Inf(1))
	if !p.Solve(always) || p.Value(x)+1 > p.Value(y) {
		t.Fatalf("x + 1 <= y does not hold at %v, %v", p.Value(x), p.Value(y))
	}
	if p.Add([]Term{{y, 1}, {x, -1}}, 0, 0, math.Inf(1)); p.Solve(always) {
		t.Error("y <= x was met too")
	}
}
