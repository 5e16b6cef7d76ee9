package assembly

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	outside "github.com/hallplan/hallplan/solve/internal/mip"
)

// hall returns a bare floor with so many orders of one product.
func hall(width, height, orders int, steps ...model.Raster) *model.Project {
	p := model.NewProject("hall")
	p.Floor.Rows = slices.Repeat([]string{strings.Repeat(".", width)}, height)
	p.Assembly = &model.Assembly{Products: []model.Product{{Name: "Machine", Areas: []model.Area{{Name: "body", Steps: steps}}}}}
	for i := range orders {
		p.Assembly.Orders = append(p.Assembly.Orders, model.Order{ID: fmt.Sprint("M-", i+1), Product: "Machine"})
	}
	return p
}

// paper is the example of Zenker et al., with reconstructed shapes.
func paper() *model.Project {
	return hall(6, 6, 16, model.Raster{"....", ".#..", "###.", "...."}, model.Raster{"....", "###.", "###.", "...."},
		model.Raster{"...#", "####", "####", ".###"})
}

func jobFor(method job.Method) job.Job {
	return job.Job{Method: method, Seed: 1, Workers: 2, Iterations: 200, Started: time.Now()}
}

func mustSolve(t testing.TB, p *model.Project, work job.Job) (model.Plan, model.Report) {
	t.Helper()
	plan, err := Solve(t.Context(), p, work)
	if err != nil {
		t.Fatal(err)
	}
	plan.Study, plan.Reserved = model.StudyAssembly, work.Reserved
	report := model.Check(p, &plan)
	if len(report.Violations) > 0 {
		t.Fatal(report.Violations)
	}
	return plan, report
}

func TestThePapersOptimaAreProven(t *testing.T) {
	for _, method := range []job.Method{job.Auto, job.Exact} {
		for reserved, want := range map[bool]float64{false: 456, true: 600} {
			work := jobFor(method)
			work.Reserved = reserved
			if plan, _ := mustSolve(t, paper(), work); plan.Objective != want || plan.Status != model.Optimal {
				t.Errorf("%s, reserved %v: %v, %s", method, reserved, plan.Objective, plan.Status)
			}
		}
	}
}

func TestAutoStopsAtTheProofInsteadOfSpendingItsTime(t *testing.T) {
	work := jobFor(job.Auto)
	work.Iterations, work.Time = 0, 1000*time.Hour
	if plan, _ := mustSolve(t, paper(), work); plan.Status != model.Optimal {
		t.Errorf("the plan is %s", plan.Status)
	}
}

func largeHall() *model.Project {
	return hall(30, 12, 40, model.Raster{"##...", "#...."}, model.Raster{"####.", "###..", "##..."}, model.Raster{"#####", "#####", "####."})
}

func TestAutoLeavesLargeHallsToTheSearch(t *testing.T) {
	if newRun(largeHall(), job.Job{}).triesExact() || !newRun(paper(), job.Job{}).triesExact() {
		t.Error("the halls are misjudged")
	}
}

func TestAnIterationBudgetFixesThePlanAndEveryReportHasABound(t *testing.T) {
	var plans []model.Plan
	var mutex sync.Mutex
	for range 2 {
		work, reports := jobFor(job.Auto), 0
		work.OnPlan = func(plan model.Plan) {
			mutex.Lock()
			defer mutex.Unlock()
			if reports++; !plan.Bound.Set || plan.Bound.Value > plan.Objective {
				t.Errorf("a plan of %v has the bound %v", plan.Objective, plan.Bound)
			}
		}
		plan, _ := mustSolve(t, largeHall(), work)
		if plans = append(plans, plan); reports == 0 {
			t.Error("nothing was reported")
		}
	}
	if !reflect.DeepEqual(plans[0], plans[1]) {
		t.Error("two runs differ")
	}
}

func TestACancelKeepsTheFirstPlan(t *testing.T) {
	for _, method := range []job.Method{job.Auto, job.Exact, job.Search} {
		ctx, cancel := context.WithCancel(t.Context())
		work := jobFor(method)
		work.Iterations, work.Time, work.OnPlan = 0, 1000*time.Hour, func(model.Plan) { cancel() }
		if plan, err := Solve(ctx, largeHall(), work); err != nil || len(plan.Orders) != 40 || !plan.Bound.Set {
			t.Errorf("%s: %d orders, %v", method, len(plan.Orders), err)
		}
		cancel()
	}
}

func TestBoundsWorkedOutByHand(t *testing.T) {
	tests := map[string]struct {
		change func(p *model.Project)
		want   float64
	}{
		"area: two at a time":      {func(*model.Project) {}, 2 * (1 + 2 + 3)},
		"makespan":                 {func(p *model.Project) { p.Assembly.Objective = model.Makespan }, 3},
		"rounding: 3 in 5 is once": {func(p *model.Project) { p.Floor.Rows[0] = "....." }, 21},
		"zone": {func(p *model.Project) {
			p.Floor.Zones = []model.Zone{{Name: "crane", Rects: []model.CellRect{{W: 3, H: 1}}}}
			p.Assembly.Products[0].Areas[0].Zone = "crane"
		}, 21},
		"closure": {func(p *model.Project) {
			p.Floor.Closures = []model.Closure{{Rect: model.CellRect{W: 3, H: 1}, From: 1, To: 2}}
		}, 1 + 2 + 2*3 + 2*4},
		"crew":                          {func(p *model.Project) { withCrew(p, 4, 4) }, 21},
		"crew, rounded: 2 of 3 is once": {func(p *model.Project) { withCrew(p, 3, 2) }, 21},
		"a crew of 11 serves five, and of 3 one": {func(p *model.Project) {
			p.Floor.Rows[0] = strings.Repeat(".", 18)
			withCrew(p, 11, 2).Assembly.Resources[0].Changes = []model.CapacityChange{{From: 1, To: 1, Capacity: 3}}
		}, 1 + 5*2},
		"columns leave pockets that are too short": {func(p *model.Project) { p.Floor.Rows[0] = "..#.....#..#....#.." }, 2 * (1 + 2 + 3)},
		"squares in a bay, which all cross its middle row": {func(p *model.Project) {
			p.Floor.Rows = slices.Repeat([]string{"........"}, 5)
			p.Assembly.Products[0].Areas[0].Steps[0] = model.Raster{"###", "###", "###"}
		}, 2 * (1 + 2 + 3)},
		"makespan: all need the most floor in the same step": {func(p *model.Project) {
			p.Assembly.Objective = model.Makespan
			p.Assembly.Products[0].Areas[0].Steps = []model.Raster{{}, {"######"}, {}}
		}, 8},
		"exclusive zone": {func(p *model.Project) {
			p.Floor.Zones = []model.Zone{{Name: "test bay", Rects: []model.CellRect{{W: 3, H: 1}}, Exclusive: true}}
		}, 21},
		"walkway": {func(p *model.Project) {
			p.Floor.Rows, p.Assembly.Clearance = []string{"========", "=......=", "========"}, 1
		}, 21},
		"a crew makes the parts late, and so the whole": {func(p *model.Project) {
			withCrew(p, 1, 1).Assembly.Objective = model.Tardiness
			p.Assembly.Orders = p.Assembly.Orders[:3]
			p.Assembly.Orders[2].After, p.Assembly.Orders[2].Due = []model.Link{{Order: "M-1"}, {Order: "M-2"}}, model.Some(2)
		}, 1},
		"just in time": {func(p *model.Project) {
			dueBy(p, 9).Assembly.Objective, p.Assembly.HardDue = model.JustInTime, false
			p.Assembly.Orders = p.Assembly.Orders[:4]
		}, 0.2},
		"output": {func(p *model.Project) { p.Assembly.Objective, p.Assembly.Horizon = model.Output, 2 }, 4},
	}
	for name, test := range tests {
		p := hall(6, 1, 6, model.Raster{"###"})
		if test.change(p); !same(Bound(t.Context(), p, false), test.want) {
			t.Errorf("%s: the bound is %v, want %v", name, Bound(t.Context(), p, false), test.want)
		}
	}
}

func TestACrewForcesLatenessAmongManyUnlikeOrders(t *testing.T) {
	const orders = 600
	p := withCrew(hall(40, 40, orders, model.Raster{"#"}), 1, 1)
	p.Assembly.Objective = model.Tardiness
	for i := range p.Assembly.Orders {
		order := &p.Assembly.Orders[i]
		order.Size = model.Some(model.Size{Length: float64(1 + i%30), Width: float64(1 + i/30)})
		order.Release, order.Due = 4001, model.Some(4000+orders-3)
	}
	if got := Bound(t.Context(), p, false); got != 1+2+3 {
		t.Errorf("the bound is %v", got)
	}
}

func withCrew(p *model.Project, capacity, need float64) *model.Project {
	p.Assembly.Resources = []model.Resource{{Name: "Fitters", Capacity: model.Some(capacity)}}
	p.Assembly.Products[0].Needs = model.Needs{"Fitters": {need}}
	return p
}

func chained(p *model.Project) *model.Project {
	for i, order := range p.Assembly.Orders[:len(p.Assembly.Orders)-1] {
		p.Assembly.Orders[i+1].After = []model.Link{{Order: order.ID}}
	}
	return p
}

func dueBy(p *model.Project, period int) *model.Project {
	p.Assembly.HardDue = true
	for i := range p.Assembly.Orders {
		p.Assembly.Orders[i].Due = model.Some(period)
	}
	return p
}

func TestNoPlanIsExplained(t *testing.T) {
	weeks := dueBy(hall(6, 1, 5, model.Raster{"###"}), 15)
	weeks.Calendar = &model.Calendar{Start: "2027-01-04", Unit: model.Week}
	weeks.Assembly.Today = 14
	squares := dueBy(hall(3, 3, 3, model.Raster{"##", "##"}), 1) // two fit by area, but not by shape
	squares.Assembly.Orders[0].Due = model.Some(9)
	crossing := squares.Clone() // one beam across the hall and one along it
	crossing.Assembly.Products = []model.Product{
		{Name: "Machine", Rotations: []int{0}, Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"###"}}}}},
		{Name: "Turned", Rotations: []int{90}, Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"###"}}}}}}
	crossing.Assembly.Orders[2].Product = "Turned"
	sequence := dueBy(hall(6, 1, 2, model.Raster{"#"}), 9)
	sequence.Assembly.Sequence = model.SequenceStart
	sequence.Assembly.Orders[0].Release, sequence.Assembly.Orders[1].Due = 5, model.Some(3)
	horizon := chained(hall(6, 1, 3, model.Raster{"#"}))
	horizon.Assembly.Horizon = 2
	awaited := chained(hall(6, 1, 3, model.Raster{"#"}))
	awaited.Assembly.Orders[2].Pin = &model.PlannedOrder{ID: "M-3", StepStarts: []int{2}, End: 2,
		Areas: []model.PlannedArea{{Name: "body", Placements: []model.Placement{{From: 2}}}}}
	zoned := dueBy(hall(6, 1, 2, model.Raster{"##"}), 1)
	zoned.Floor.Zones = []model.Zone{{Name: "Test bay", Rects: []model.CellRect{{W: 3, H: 1}}}}
	zoned.Assembly.Products[0].Areas[0].Zone = "Test bay"
	busy := withCrew(hall(6, 1, 2, model.Raster{"#"}, model.Raster{"#"}), 1, 1)
	busy.Assembly.Orders[0].Pin = &model.PlannedOrder{ID: "M-1", StepStarts: []int{1, 2}, End: 2,
		Areas: []model.PlannedArea{{Name: "body", Placements: []model.Placement{{From: 1}}}}}
	begun := &busy.Assembly.Orders[1]
	begun.Started, begun.ActualStart, begun.Place = true, 1, model.Some(model.Spot{X: 3})
	tests := []struct {
		project *model.Project
		want    string
		softDue float64 // 0 for none
	}{
		{dueBy(hall(3, 3, 1, model.Raster{"####"}), 1), "fits nowhere", 0},
		{weeks, `not enough floor in weeks 14–15 for "M-1", "M-2", "M-3", "M-4", "M-5": on average at least 7.5 m² are needed, and 6 m² are free`, 1},
		{crossing, `the orders "M-2", "M-3" cannot all be built in time`, 1},
		{sequence, "cannot end before period 5, but it is due in period 3", 2},
		{withCrew(hall(6, 1, 1, model.Raster{"#"}), 8, 9), `order "M-1": step 1 needs 9 of "Fitters", but at most 8 are free`, 0},
		{dueBy(chained(hall(6, 1, 3, model.Raster{"#"})), 2), `order "M-3": through the links "M-1" → "M-2" → "M-3" it cannot end before period 3, but it is due in period 2`, 1},
		{horizon, `"M-2" → "M-3" it cannot end before period 3, but the horizon is period 2`, 0},
		{awaited, `order "M-2": through the links "M-1" → "M-2" it cannot end before period 2, but the orders that wait for it need it by period 1`, 0},
		{dueBy(withCrew(hall(6, 1, 3, model.Raster{"#"}), 4, 3), 2), `"Fitters" is overloaded in periods 1–2 by "M-1", "M-2", "M-3": on average at least 4.5 are needed, and 4 are free`, 1},
		{dueBy(withCrew(hall(6, 1, 3, model.Raster{"#"}), 5, 3), 2), `"Fitters" cannot serve enough of "M-1", "M-2", "M-3" at once in periods 1–2`, 1},
		{busy, `order "M-1": where it is pinned, the orders that have begun leave it too little of "Fitters" in period 1`, 0},
		{zoned, `not enough floor in the zone "Test bay" in period 1 for "M-1", "M-2"`, 1},
	}
	for _, test := range tests {
		_, err := Solve(t.Context(), test.project, jobFor(job.Auto))
		none, is := errors.AsType[*job.NoPlanError](err)
		if !is || !none.Proven || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v\nwant %s", err, test.want)
		} else if (none.SoftDue != nil) != (test.softDue > 0) || none.SoftDue != nil && none.SoftDue.Objective != test.softDue {
			t.Errorf("%s: the plan with soft due dates is %+v", test.want, none.SoftDue)
		}
	}
	_, err := Solve(t.Context(), squares, jobFor(job.Search))
	if want := `not enough room side by side in period 1 for "M-2", "M-3"`; !strings.Contains(fmt.Sprint(err), want) {
		t.Errorf("got %v\nwant %s", err, want)
	}
	_, err = Solve(t.Context(), crossing, jobFor(job.Search))
	if none, is := errors.AsType[*job.NoPlanError](err); !is || none.Proven || none.SoftDue == nil {
		t.Errorf("the search alone can prove nothing here, but says %v", err)
	}
}

func TestProofsStandAsideAndNameTheRule(t *testing.T) {
	p := chained(hall(6, 1, 2, model.Raster{"#"}))
	p.Assembly.Orders[0].Hold = true
	for _, method := range []job.Method{job.Exact, job.MIP} {
		if _, err := Solve(t.Context(), p, jobFor(method)); err == nil || !strings.Contains(err.Error(), "orders that are held") {
			t.Errorf("%s: %v", method, err)
		}
	}
	if plan, _ := mustSolve(t, p, jobFor(job.Auto)); plan.Objective != 3 || plan.Status != model.Optimal {
		t.Errorf("auto gives %v, %s", plan.Objective, plan.Status)
	}
}

func TestTheMethodMIP(t *testing.T) {
	if !outside.Available() {
		t.Skip("neither cbc nor highs is installed")
	}
	work := jobFor(job.MIP)
	p := hall(3, 3, 3, model.Raster{"#.", ".."}, model.Raster{"##", "##"})
	if plan, _ := mustSolve(t, p, work); plan.Status != model.Optimal || plan.Objective != 3+5+7 {
		t.Errorf("got %v, %s", plan.Objective, plan.Status)
	}
	_, err := Solve(t.Context(), dueBy(p, 3), work)
	if none, is := errors.AsType[*job.NoPlanError](err); !is || !none.Proven || none.SoftDue == nil {
		t.Errorf("got %v", err)
	}
}

func TestIdenticalOrdersShareVariables(t *testing.T) {
	f, err := newRun(paper(), job.Job{}).formulate(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if variables, _, _ := f.Model.Size(); variables > 1200 {
		t.Errorf("%d variables", variables)
	}
}

func TestAModelTooLargeIsRefusedWithItsSize(t *testing.T) {
	for _, p := range []*model.Project{hall(100, 100, 3000, model.Raster{"##", "#."}), hall(400, 400, 3, model.Raster{"##", "#."})} {
		p.Assembly.Objective, p.Assembly.Products[0].Durations = model.Output, []int{9}
		var file bytes.Buffer
		if err := WriteMPS(&file, p); err == nil || !strings.Contains(err.Error(), "variables") || file.Len() > 0 {
			t.Errorf("got %v and %d bytes", err, file.Len())
		}
	}
}

func BenchmarkPaper(b *testing.B) {
	for _, method := range []job.Method{job.Exact, job.MIP} {
		b.Run(string(method), func(b *testing.B) {
			if method == job.MIP && !outside.Available() {
				b.Skip("neither cbc nor highs is installed")
			}
			for b.Loop() {
				if plan, _ := mustSolve(b, paper(), job.Job{Method: method, Workers: 1, Started: time.Now(), Time: time.Hour}); plan.Status != model.Optimal {
					b.Fatal("no proof")
				}
			}
		})
	}
}
