package solve

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout"
)

// drawStudy returns departments with areas from 1 to 10 and about three flows each, on a floor that they fill to a
// share. The flows change from period to period.
func drawStudy(rng *rand.Rand, count, periods int, fill float64) *model.Project {
	p, area := model.NewProject("drawn"), 0.0
	p.Layout = &model.Layout{Periods: periods}
	for d := range count {
		department := model.Department{Name: fmt.Sprint("D", d), Area: float64(1 + rng.IntN(10))}
		p.Layout.Departments, area = append(p.Layout.Departments, department), area+department.Area
	}
	for range 3 * count {
		flow := model.Flow{From: fmt.Sprint("D", rng.IntN(count)), To: fmt.Sprint("D", rng.IntN(count))}
		for range periods {
			flow.Amount = append(flow.Amount, float64(rng.IntN(2)*rng.IntN(30)+1))
		}
		p.Layout.Flows = append(p.Layout.Flows, flow)
	}
	p.Floor.Width = math.Sqrt(1.25 * area / fill)
	p.Floor.Height = p.Floor.Width / 1.25
	return p
}

// limitShapes makes a share of the departments rigid, and gives the others a largest aspect.
func limitShapes(rng *rand.Rand, p *model.Project, rigid, moveCost float64) {
	for i := range p.Layout.Departments {
		d := &p.Layout.Departments[i]
		if d.MoveCost = (model.PerPeriod{moveCost}); rng.Float64() >= rigid {
			d.MaxAspect = 3
			continue
		}
		d.Width = math.Ceil(math.Sqrt(d.Area))
		d.Height, d.Area, d.Rotate = d.Area/d.Width, 0, model.Some(rng.IntN(4) > 0)
	}
}

// paint replaces the floor by an L-shaped one with a column, a zone and a door that takes part in a flow.
func paint(p *model.Project) {
	p.Floor = model.Floor{
		CellSize: p.Floor.Width / 8,
		Rows:     []string{".......xxx", ".......xxx", "..........", "..........", "....#.....", "..........", ".........."},
		Zones:    []model.Zone{{Name: "crane", Rects: []model.CellRect{{W: 5, H: 7}}}},
		Doors:    []model.Door{{Name: "gate", Rect: model.CellRect{X: 9, Y: 3, W: 1, H: 2}}},
	}
	p.Layout.Flows = append(p.Layout.Flows, model.Flow{From: "gate", To: "D0", Amount: model.PerPeriod{9}})
}

// drawRules returns a roomy study with a chance mix of all that periods and ports combine with.
func drawRules(rng *rand.Rand) *model.Project {
	p := drawStudy(rng, 4+rng.IntN(5), 1+rng.IntN(4), 0.3)
	study, chance := p.Layout, func() bool { return rng.IntN(2) == 0 }
	limitShapes(rng, p, 0.5, float64(rng.IntN(3)*10))
	study.Ports = []model.Ports{model.PortsCentre, model.PortsInside, model.PortsEdge}[rng.IntN(3)]
	study.Metric = []model.Metric{model.Rectilinear, model.Euclidean, model.AlongAisles}[rng.IntN(3)]
	if study.Metric == model.AlongAisles || rng.IntN(4) == 0 {
		study.AisleWidth = 0.8
	}
	switch rng.IntN(4) {
	case 0:
		p.Floor = model.Floor{}
	case 1, 2:
		paint(p)
		study.Departments[1].Zone = "crane"
	}
	study.Departments[2].Wall = chance()
	if chance() {
		study.Separations = []model.Separation{{A: "D0", B: "D1", Distance: 2}}
	}
	if chance() {
		study.Departments[3] = model.Department{Name: "D3", Width: 2, Height: 1, MoveCost: model.PerPeriod{5},
			Input: model.Some(model.Point{Y: 0.5}), Output: model.Some(model.Point{X: 2, Y: 0.25})}
	}
	if rng.IntN(3) == 0 {
		study.Departments[3].Fixed = model.Some(model.Rect{X: 1, Y: 1, W: 2, H: 1})
	}
	if rng.IntN(10) == 0 {
		study.Objective = model.Envelope
	}
	return p
}

// mustSolve also fails if a plan that the solver reports on the way breaks a rule or misstates its cost.
func mustSolve(t *testing.T, p *model.Project, options Options) model.Plan {
	t.Helper()
	options, err := options.complete(p)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := run(t.Context(), p, options, checkingReports(t))
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func checkingReports(t *testing.T) job.Solver {
	return func(ctx context.Context, p *model.Project, j job.Job) (model.Plan, error) {
		j.OnPlan = func(plan model.Plan) {
			plan.Study = model.StudyLayout
			report := model.Check(p, &plan)
			if len(report.Violations) > 0 {
				t.Errorf("a reported plan is invalid: %v", report.Violations)
			}
			if j.Method != MIP && plan.InnerCost.Set && !closeTo(plan.InnerCost.Value, report.Layout.InnerCost) {
				t.Errorf("inner cost %v, but the checker finds %v", plan.InnerCost.Value, report.Layout.InnerCost)
			}
		}
		plan, err := layout.Solve(ctx, p, j)
		if err == nil {
			j.OnPlan(plan)
		}
		return plan, err
	}
}

func closeTo(a, b float64) bool { return math.Abs(a-b) <= 1e-5*max(1, math.Abs(b)) }

func TestPeriodsAndPortsCombineWithEveryRule(t *testing.T) {
	for seed := range uint64(24) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 1))
			p, options := drawRules(rng), Options{Iterations: 400, Workers: 1}
			first := mustSolve(t, p, options)
			options.From, options.Seed = &first, 1
			if again := mustSolve(t, p, options); again.Objective > first.Objective*(1+1e-9) {
				t.Errorf("starting from %v gave %v", first.Objective, again.Objective)
			}
			p.Layout.Existing, p.Layout.FromExisting = &first.Periods[len(first.Periods)-1], true
			mustSolve(t, p, Options{Iterations: 400, Workers: 1})
		})
	}
}

func TestDearMovesKeepTodaysLayout(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	p := drawStudy(rng, 7, 3, 0.7)
	limitShapes(rng, p, 0.4, 1e6)
	p.Layout.Ports = model.PortsEdge
	rough := mustSolve(t, p, Options{Iterations: 4, Workers: 1})
	p.Layout.Existing, p.Layout.FromExisting = &rough.Periods[0], true
	plan := mustSolve(t, p, Options{Iterations: 500, Workers: 1})
	if cost := model.Check(p, &plan).Layout.MoveCost; cost != 0 {
		t.Errorf("moves cost %v", cost)
	}
}

// drawGrouped returns a study with formation or with bays, and a chance mix of all that they combine with.
func drawGrouped(rng *rand.Rand, withBays bool) *model.Project {
	p := drawStudy(rng, 6+rng.IntN(20), 1, 0.6)
	if rng.IntN(3) > 0 {
		limitShapes(rng, p, 0.3, 0)
	}
	if rng.IntN(3) == 0 {
		p.Layout.Metric = model.Euclidean
	}
	if withBays {
		p.Floor.Width, p.Floor.Height = 2*p.Floor.Width, 1.2*p.Floor.Height
		p.Layout.Bays = &model.Bays{MinWidth: 2, MaxWidth: 4}
		return p
	}
	switch p.Layout.Formation = (&model.Formation{MinSide: 1.5, MaxSide: 5.5}); rng.IntN(3) {
	case 0:
		p.Floor = model.Floor{}
	case 1:
		p.Floor.Width *= 1.2
		paint(p)
	}
	return p
}

func TestGroupsAndBaysKeepShapeLimits(t *testing.T) {
	for seed := range uint64(24) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p := drawGrouped(rand.New(rand.NewPCG(seed, 2)), seed%2 == 0)
			first := mustSolve(t, p, Options{Iterations: 150, Workers: 1})
			again := mustSolve(t, p, Options{Iterations: 20, Workers: 1, From: &first})
			if again.Objective > first.Objective*(1+1e-6) {
				t.Errorf("starting from %v gave %v", first.Objective, again.Objective)
			}
		})
	}
}

// equalStudy returns unit squares that fill a floor.
func equalStudy(rng *rand.Rand, width, height, periods int) *model.Project {
	p := drawStudy(rng, width*height, periods, 1)
	p.Floor = model.Floor{Width: float64(width), Height: float64(height)}
	for i, d := range p.Layout.Departments {
		p.Layout.Departments[i] = model.Department{Name: d.Name, Width: 1, Height: 1, MoveCost: model.PerPeriod{d.Area}}
	}
	return p
}

// everyKind returns a study for each built-in solver, too large to be proven.
func everyKind(count int) map[string]*model.Project {
	rng := rand.New(rand.NewPCG(7, 7))
	kinds := map[string]*model.Project{
		"equal": equalStudy(rng, count/4, 4, 3), "periods": drawStudy(rng, count, 3, 0.7),
		"formation": drawStudy(rng, count, 1, 0.9), "bays": drawStudy(rng, count, 1, 0.9),
	}
	limitShapes(rng, kinds["periods"], 0.3, 10)
	kinds["periods"].Layout.Ports = model.PortsEdge
	kinds["formation"].Layout.Formation = &model.Formation{MinSide: 2, MaxSide: 6}
	kinds["bays"].Layout.Bays = &model.Bays{MinWidth: 2, MaxWidth: 4}
	return kinds
}

func TestLayoutsAreRepeatable(t *testing.T) {
	for kind, p := range everyKind(24) {
		options := Options{Iterations: 200, Workers: 3, Seed: 5}
		if a, b := mustSolve(t, p, options), mustSolve(t, p, options); !reflect.DeepEqual(a.Periods, b.Periods) {
			t.Errorf("%s: two runs differ: %v and %v", kind, a.Objective, b.Objective)
		}
	}
}

func TestCancelledLayoutKeepsItsPlan(t *testing.T) {
	for kind, p := range everyKind(24) {
		ctx, cancel := context.WithCancel(t.Context())
		plan, err := Run(ctx, p, Options{Time: time.Hour, Workers: 1, OnProgress: func(Progress) { cancel() }})
		if cancel(); err != nil || len(plan.Periods) == 0 {
			t.Errorf("%s: %v", kind, err)
		}
	}
}

func TestExactIsRefusedWhereNothingCanBeProven(t *testing.T) {
	for kind, p := range everyKind(24) {
		_, err := Run(t.Context(), p, Options{Method: Exact, Iterations: 10})
		if _, refused := errors.AsType[model.Problems](err); !refused {
			t.Errorf("%s: %v", kind, err)
		}
	}
}

func TestRulesThatDoNotCombineAreNamed(t *testing.T) {
	kinds := everyKind(8)
	kinds["bays"].Floor = model.Floor{}
	kinds["periods"].Layout.Departments[0] = model.Department{Name: "D0", Width: 2, Height: 2, Input: model.Some(model.Point{X: 1, Y: 1})}
	kinds["periods"].Layout.AisleWidth = 1
	for kind, want := range map[string]string{"bays": "a floor that has no size", "periods": "must lie on its edge"} {
		if list := Refusals(kinds[kind], model.StudyLayout); !strings.Contains(list.Error(), want) {
			t.Errorf("%s: %v", kind, list)
		}
	}
}

func TestMachineThatFitsNoGroupIsNamed(t *testing.T) {
	for _, kind := range []string{"formation", "bays"} {
		p := everyKind(24)[kind]
		p.Layout.Departments[2] = model.Department{Name: "D2", Width: 7, Height: 1, Rotate: model.Some(false)}
		_, err := Run(t.Context(), p, Options{Iterations: 10})
		if none, is := errors.AsType[*NoPlanError](err); !is || !none.Proven || none.Reasons[0].Name != "D2" {
			t.Errorf("%s: %v", kind, err)
		}
	}
}
