package bound

import (
	"testing"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/assembly/search"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/randomhall"
)

// Plans under every rule, also those that brute force cannot take, bear the measures out period by period.
func TestEveryPlanKeepsWithinEveryMeasure(t *testing.T) {
	const studies = 500
	weighed := 0
	for seed := range uint64(studies) {
		project, _ := randomhall.DrawPlant(seed, randomhall.Small)
		if seed%3 == 0 {
			project, _ = randomhall.Draw(seed, randomhall.Small)
		}
		x := New(classes.New(problem.Compile(project)))
		plan, err := search.Search(t.Context(), x.Problem, job.Job{Seed: seed, Workers: 1, Iterations: 5, Started: time.Now()}, search.Options{})
		if err != nil {
			continue
		}
		if x.Weigh(t.Context(), 1e7) {
			weighed++
		}
		for i, m := range x.Measures() {
			for period, used := range x.use(m, &plan) {
				if have := m.capacity(period, period); used > have+1e-6 {
					t.Fatalf("seed %d: period %d uses %v of measure %d, which has %v", seed, period, used, i, have)
				}
			}
		}
	}
	if weighed < studies/10 {
		t.Errorf("only %d studies have weights", weighed)
	}
}

// use returns what the listed, unpinned orders of a plan count in each period.
func (x *Relaxation) use(m *Measure, plan *model.Plan) map[int]float64 {
	use := map[int]float64{}
	for _, planned := range plan.Orders {
		o := x.OrderOf(&planned)
		if o.Index < 0 || o.Pin != nil {
			continue
		}
		sizes := m.sizes[x.ClassOf(o).Kind.Number]
		for period := planned.Start(); period <= max(planned.End, o.HeldTo()); period++ {
			if period > planned.End {
				use[period] += sizes[o.Steps()]
			} else if step := planned.StepAt(period); m.Resource == nil || period < planned.StepStarts[step]+o.Duration(step) {
				use[period] += sizes[step]
			}
		}
	}
	return use
}
