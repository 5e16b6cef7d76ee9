package solve

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/replan"
	"github.com/hallplan/hallplan/solve/internal/job"
)

func oneCellProject() *model.Project {
	p := model.NewProject("one cell")
	p.Floor.Rows = []string{"."}
	p.Assembly = &model.Assembly{
		Objective: model.Makespan,
		Products:  []model.Product{{Name: "P", Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"#"}}}}}},
		Orders:    []model.Order{{ID: "A", Product: "P"}},
	}
	return p
}

func oneCellPlan(period, x int) model.Plan {
	return model.Plan{Objective: float64(period), Orders: []model.PlannedOrder{{ID: "A", StepStarts: []int{period}, End: period,
		Areas: []model.PlannedArea{{Name: "body", Placements: []model.Placement{{From: period, X: x}}}}}}}
}

func TestRunnerTurnsSolverFaultsIntoErrors(t *testing.T) {
	for want, solver := range map[string]job.Solver{
		"out of luck": func(context.Context, *model.Project, job.Job) (model.Plan, error) {
			job.Parallel(2, func(int) { panic("out of luck") })
			return model.Plan{}, nil
		},
		"off the free floor": func(context.Context, *model.Project, job.Job) (model.Plan, error) { return oneCellPlan(1, 5), nil },
	} {
		_, err := run(t.Context(), oneCellProject(), Options{Study: model.StudyAssembly}, solver)
		if !errors.Is(err, ErrInternal) || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestCancelKeepsTheBestPlanOfAStuckSolver(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := Options{Study: model.StudyAssembly, OnProgress: func(progress Progress) {
		if progress.Report.Assembly.LastPeriod == 2 {
			cancel()
		}
	}}
	plan, err := run(ctx, oneCellProject(), options, func(_ context.Context, _ *model.Project, work job.Job) (model.Plan, error) {
		for _, period := range []int{3, 2, 4} {
			work.Report(oneCellPlan(period, 0))
		}
		<-t.Context().Done()
		return model.Plan{}, nil
	})
	if err != nil || plan.Objective != 2 || plan.Status != model.Feasible || plan.Input == "" {
		t.Errorf("got %+v, %v", plan, err)
	}
}

func TestAStuckSolverOutlastsNeitherTheBudgetNorStop(t *testing.T) {
	stuck := func(plans ...model.Plan) job.Solver {
		return func(_ context.Context, _ *model.Project, work job.Job) (model.Plan, error) {
			for _, plan := range plans {
				work.Report(plan)
			}
			<-t.Context().Done()
			return model.Plan{}, nil
		}
	}
	options := Options{Study: model.StudyAssembly, Time: 1}
	if plan, err := run(t.Context(), oneCellProject(), options, stuck(oneCellPlan(2, 0))); err != nil || plan.Objective != 2 {
		t.Errorf("got %+v, %v", plan, err)
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	_, err := run(ctx, oneCellProject(), options, stuck())
	if none, is := errors.AsType[*NoPlanError](err); !is || none.Proven {
		t.Errorf("got %v", err)
	}
}

func TestNothingIsProvenThatReservedAreasRefute(t *testing.T) {
	p := oneCellProject()
	p.Floor.Rows = []string{".", ".", "="}
	p.Assembly.Products[0] = model.Product{Name: "P", Durations: []int{1, 1}, Rotations: []int{0},
		Areas: []model.Area{{Name: "body", TouchPath: true, Steps: []model.Raster{{"#", "."}, {"#", "#"}}}}}
	_, err := Run(t.Context(), p, Options{Iterations: 20})
	if none, is := errors.AsType[*NoPlanError](err); !is || none.Proven || !strings.Contains(err.Error(), "only with reserved areas") {
		t.Errorf("got %v", err)
	}
	if _, err := Run(t.Context(), p, Options{Iterations: 20, Reserved: true}); err != nil {
		t.Error(err)
	}
}

func TestWhatWaitingCannotResolveHasOneVerdict(t *testing.T) {
	p, before := oneCellProject(), oneCellPlan(1, 0)
	before.Study, p.Floor.Closures = model.StudyAssembly, []model.Closure{{Rect: model.CellRect{W: 1, H: 1}, From: 2, To: 2}}
	before.Orders[0].End, p.Assembly.Today = 2, 2
	order := &p.Assembly.Orders[0]
	order.Started, order.Pin, order.Durations = true, &before.Orders[0], []int{2}
	_, _, err := replan.ResolveStanding(p, &before)
	if err == nil || strings.Contains(err.Error(), "may still exist") || !strings.Contains(err.Error(), "stay where they are") {
		t.Errorf("got %v", err)
	}
}

func TestRunRefusesBadOptions(t *testing.T) {
	for want, options := range map[string]Options{
		"no departments":  {Study: model.StudyLayout},
		`method "guess"`:  {Method: "guess"},
		"workers is -1":   {Workers: -1},
		"not be negative": {Iterations: -1},
	} {
		if _, err := Run(t.Context(), oneCellProject(), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
