package assembly

import (
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
)

func TestReservationsMayOverlapWhereNoPlanHasASay(t *testing.T) {
	scaffolded := hall(2, 1, 2, model.Raster{"#."}, model.Raster{"##"})
	scaffolded.Assembly.Products[0].Areas = append(scaffolded.Assembly.Products[0].Areas,
		model.Area{Name: "scaffold", Steps: []model.Raster{{"#"}, {"."}}, Attach: model.Some(model.Cell{X: 1})})

	// The second order starts on floor that the first has left, but still reserves.
	pinned := hall(3, 1, 3, model.Raster{"##"}, model.Raster{"#."})
	for i := range 2 {
		order := &pinned.Assembly.Orders[i]
		order.Pin = &model.PlannedOrder{ID: order.ID, StepStarts: []int{1 + i, 2 + i}, End: 2 + i,
			Areas: []model.PlannedArea{{Name: "body", Placements: []model.Placement{{From: 1 + i, X: i}}}}}
	}

	for want, project := range map[float64]*model.Project{4: scaffolded, 5: pinned} {
		project.Assembly.Objective = model.Makespan
		for _, method := range []job.Method{job.Auto, job.Exact, job.Search} {
			work := jobFor(method)
			work.Reserved = true
			if plan, _ := mustSolve(t, project, work); plan.Objective != want || plan.Bound.Value > want {
				t.Errorf("%s ends in %v with the bound %v; want %v", method, plan.Objective, plan.Bound.Value, want)
			}
		}
	}
}
