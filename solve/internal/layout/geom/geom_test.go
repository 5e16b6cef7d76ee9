package geom

import (
	"math/rand/v2"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func TestNoPullIsABetterPlaceThanTheMedian(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		pulls := make([]Pull, 1+random.IntN(9))
		for k := range pulls {
			pulls[k] = Pull{At: model.Point{X: float64(random.IntN(6)), Y: float64(random.IntN(6))}, Weight: float64(1 + random.IntN(5))}
		}
		best := Median(pulls, model.Point{})
		for _, p := range pulls {
			if PullCost(pulls, p.At) < PullCost(pulls, best) {
				t.Fatalf("%v beats %v for %v", p.At, best, pulls)
			}
		}
	}
}
