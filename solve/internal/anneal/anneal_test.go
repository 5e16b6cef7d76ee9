package anneal

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/hallplan/hallplan/solve/internal/job"
)

// ridges walks a line with a valley every ten steps; the lowest is at 0, but only from 20 on is a place valid.
type ridges struct{ at int }

func height(at int) float64 { return 1 + math.Abs(float64(at))/10 + float64(min(at%10, 10-at%10)) }

func (r *ridges) Restart(rng *rand.Rand) { r.at = rng.IntN(200) }
func (r *ridges) Resume(from int)        { r.at = from }
func (r *ridges) Value() (float64, bool) { return height(r.at), r.at >= 20 }
func (r *ridges) Snapshot() int          { return r.at }

func (r *ridges) Step(rng *rand.Rand, slack float64) float64 {
	next := max(0, r.at+rng.IntN(13)-6)
	change := height(next) - height(r.at)
	if change <= slack {
		r.at = next
	}
	return change
}

func newSearch() Search[int] {
	return Search[int]{
		Schedule:  Schedule{Batch: 10, First: 20, Longest: 200, Hot: 1, Warm: []float64{0.1, 0.5}, Cold: 0.05, ResumeEvery: 2},
		NewWalker: func() Walker[int] { return new(ridges) },
	}
}

func TestClimbsOutOfValleysAndKeepsOnlyValidStates(t *testing.T) {
	search, last := newSearch(), math.Inf(1)
	search.OnBetter = func(r Result[int]) {
		if r.Cost >= last || r.State < 20 {
			t.Errorf("%+v is reported after %v", r, last)
		}
		last = r.Cost
	}
	if best := search.Run(t.Context(), job.Job{Workers: 3, Iterations: 1000}); best.State != 20 || math.IsInf(last, 1) {
		t.Errorf("the best is %+v, the last report %v", best, last)
	}
}

func TestCancelledSearchReturnsItsStart(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	search := newSearch()
	search.Start = new(77)
	if best := search.Run(ctx, job.Job{Workers: 1, Started: time.Now(), Time: time.Hour}); best.State != 77 {
		t.Errorf("%+v", best)
	}
}
