package blocks

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

func budget(iterations int) job.Job {
	return job.Job{Seed: 1, Workers: 1, Iterations: iterations, Started: time.Now()}
}

// solved solves a project and holds the result, and every plan reported on the way, against the checker.
func solved(t testing.TB, p *model.Project, j job.Job) model.Plan {
	t.Helper()
	if problems := p.Validate(); len(problems) > 0 {
		t.Fatal(problems)
	}
	check := func(plan model.Plan) {
		if report := model.Check(p, &plan); len(report.Violations) > 0 {
			t.Error(report.Violations)
		}
	}
	j.OnPlan = check
	plan, err := Solve(t.Context(), problem.New(p), j)
	if err != nil {
		t.Fatal(err)
	}
	check(plan)
	return plan
}

func machineShop(t testing.TB) *model.Project {
	t.Helper()
	p, err := assets.Example("machine-shop")
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func study(floor model.Floor, departments []model.Department, flows ...model.Flow) *model.Project {
	p := model.NewProject("test")
	p.Floor, p.Layout = floor, &model.Layout{Departments: departments, Flows: flows}
	return p
}

func flow(from, to string, amount float64) model.Flow {
	return model.Flow{From: from, To: to, Amount: model.PerPeriod{amount}}
}

func TestAnyMixOfRestrictionsGivesAValidLayout(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1))
		either := func() bool { return random.IntN(2) == 0 }
		r := recipe{departments: 7 + random.IntN(10), fill: 0.35 + 0.2*random.Float64(), rigid: float64(random.IntN(3)) / 2, painted: either(), rules: either()}
		if r.metric = model.Rectilinear; either() {
			r.metric = model.Euclidean
		}
		if either() {
			if r.aisleWidth = 1.5 + random.Float64()*1.5; either() {
				r.metric = model.AlongAisles
			}
		}
		if !r.painted && random.IntN(3) == 0 {
			r.fill = 0
		}
		if random.IntN(4) == 0 {
			r.objective = model.Envelope
		}
		t.Run("", func(t *testing.T) {
			t.Logf("seed %d: %+v", seed, r)
			solved(t, r.project(seed), budget(2500))
		})
	}
}

func TestAFloorWithNothingToSpareIsFilled(t *testing.T) {
	for seed := range uint64(4) {
		solved(t, recipe{departments: 12, fill: 1}.project(seed), budget(1))
	}
}

func TestKnownOptima(t *testing.T) {
	square := func(name string) model.Department { return model.Department{Name: name, Area: 4, MaxAspect: 4} }
	arm := func(name string) model.Department { return model.Department{Name: name, Width: 3, Height: 2} }
	pinwheel := []model.Department{arm("a"), arm("b"), arm("c"), arm("d"), {Name: "hub", Width: 1, Height: 1}}
	apart := study(model.Floor{Width: 20, Height: 20}, []model.Department{square("a"), square("b")}, flow("a", "b", 1))
	apart.Layout.Separations = []model.Separation{{A: "a", B: "b", Distance: 5}}
	for name, c := range map[string]struct {
		project *model.Project
		want    float64
	}{
		"thin strips side by side": {study(model.Floor{}, []model.Department{square("a"), square("b"), square("c")}, flow("a", "b", 2), flow("b", "c", 3)), 5},
		"a separation, just met":   {apart, 6},
		"no slicing layout fits":   {study(model.Floor{Width: 5, Height: 5}, pinwheel, flow("hub", "a", 1)), 2.5},
	} {
		t.Run(name, func(t *testing.T) {
			if got := solved(t, c.project, budget(5000)).Objective; math.Abs(got-c.want) > 1e-5 {
				t.Errorf("got %v, want %v", got, c.want)
			}
		})
	}
}

func TestAnEnvelopeWithoutGapsIsProvenOptimal(t *testing.T) {
	p := study(model.Floor{}, []model.Department{
		{Name: "a", Width: 4, Height: 2}, {Name: "b", Width: 3, Height: 1}, {Name: "c", Width: 3, Height: 3}, {Name: "d", Area: 10, MaxAspect: 2},
	})
	p.Layout.Objective = model.Envelope
	if plan := solved(t, p, budget(20000)); plan.Status != model.Optimal || math.Abs(plan.Objective-30) > 1e-6 {
		t.Errorf("got %s %v, want optimal 30", plan.Status, plan.Objective)
	}
}

func TestMachineShopBeatsTodaysLayout(t *testing.T) {
	p := machineShop(t)
	today, report := p.Seal(model.Plan{Study: model.StudyLayout, Periods: []model.LayoutPeriod{*p.Layout.Existing}})
	if len(report.Violations) > 0 {
		t.Fatal(report.Violations)
	}
	p.Layout.Existing = nil
	plan := solved(t, p, budget(15000))
	if plan.Objective > 0.75*today.Objective {
		t.Errorf("cost %v against today's %v", plan.Objective, today.Objective)
	}
	s := problem.New(p)
	if aisles.Narrows(s, machineShop(t).Layout.Existing.Aisles, plan.Periods[0].Aisles) {
		t.Error("a door is partly blocked")
	}
}

func TestAnIterationBudgetRepeats(t *testing.T) {
	for _, p := range []*model.Project{machineShop(t), recipe{departments: 12, fill: 0.8, rigid: 0.3}.project(1)} {
		j := budget(3000)
		j.Workers = 3
		if a, b := solved(t, p, j), solved(t, p, j); !reflect.DeepEqual(a, b) {
			t.Errorf("two runs differ: %v and %v", a.Objective, b.Objective)
		}
	}
}

func TestAStartIsKeptOrRepaired(t *testing.T) {
	p := recipe{departments: 12, fill: 0.5, painted: true, rules: true, aisleWidth: 2}.project(1)
	good := solved(t, p, budget(10000))
	j := budget(1)
	j.From = &good
	if again := solved(t, p, j); again.Objective > good.Objective*(1+1e-9) {
		t.Errorf("%v is worse than the start's %v", again.Objective, good.Objective)
	}
	broken := good.Clone()
	period := &broken.Periods[0]
	period.Departments[3].Rect, period.Departments[4].Name, period.Aisles = period.Departments[5].Rect, "renamed", nil
	j.From = &broken
	solved(t, p, j)
}

func TestOnlyMovesThatPayAreMade(t *testing.T) {
	machine := func(name string, cost float64) model.Department {
		return model.Department{Name: name, Width: 2, Height: 2, MoveCost: model.PerPeriod{cost}}
	}
	p := study(model.Floor{Width: 30, Height: 2}, []model.Department{machine("a", 1000), machine("b", 5), machine("c", 1000)},
		flow("a", "b", 2), flow("a", "c", 1))
	p.Layout.FromExisting, p.Layout.Existing = true, &model.LayoutPeriod{}
	for i, x := range []float64{0, 20, 28} {
		placed := model.PlacedDepartment{Name: p.Layout.Departments[i].Name, Rect: model.Rect{X: x, W: 2, H: 2}}
		p.Layout.Existing.Departments = append(p.Layout.Existing.Departments, placed)
	}
	if got := solved(t, p, budget(2000)).Objective; math.Abs(got-(5+2*2+28)) > 1e-6 {
		t.Errorf("got %v, want only b moved, for 37", got)
	}
}

func TestACancelEndsTheSearchWithTheBestLayout(t *testing.T) {
	p := machineShop(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	plan, err := Solve(ctx, problem.New(p), job.Job{Workers: 2, Started: time.Now(), Time: time.Hour, OnPlan: func(model.Plan) { cancel() }})
	if err != nil {
		t.Fatal(err)
	}
	if report := model.Check(p, &plan); len(report.Violations) > 0 {
		t.Error(report.Violations)
	}
}

func TestDepartmentsWithoutFlowsStandWithTheRest(t *testing.T) {
	for _, aisleWidth := range []float64{0, 2} {
		p := recipe{departments: 8, fill: 0.02, rigid: 1, aisleWidth: aisleWidth}.project(1)
		p.Layout.Flows = []model.Flow{flow("d0", "d1", 5), flow("d1", "d2", 3)}
		s := problem.New(p)
		hull := geom.Hull(s.Read(&solved(t, p, budget(3000)).Periods[0]).Rects)
		if geom.Area(hull) > 5*s.MovableArea() {
			t.Errorf("aisle width %v: the departments are spread over %v", aisleWidth, hull)
		}
	}
}

func TestAislesAreImprovedAroundFixedDepartments(t *testing.T) {
	p := machineShop(t)
	for _, placed := range p.Layout.Existing.Departments {
		p.Layout.Department(placed.Name).Fixed = model.Some(placed.Rect)
	}
	p.Layout.Existing = nil
	if first, later := solved(t, p, budget(1)), solved(t, p, budget(5000)); later.Objective >= first.Objective {
		t.Errorf("%v is no better than the first network's %v", later.Objective, first.Objective)
	}
}
