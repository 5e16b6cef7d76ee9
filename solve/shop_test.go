package solve

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

var shops = flag.Int("shops", 16, "how many random shops to plan")

// shop returns an L-shaped building with columns and two gates, and a chain of machines that stand far apart today.
func shop(machines int) *model.Project {
	p := model.NewProject("shop")
	p.Floor.CellSize = 0.5
	for y := range 64 {
		row := []byte(strings.Repeat(".", 96))
		for x := range row {
			if x >= 72 && y < 20 {
				row[x] = model.Outside
			} else if x%24 == 23 && x < 90 && y%32 == 23 {
				row[x] = model.Banned
			}
		}
		p.Floor.Rows = append(p.Floor.Rows, string(row))
	}
	p.Floor.Doors = []model.Door{{Name: "In", Rect: model.CellRect{Y: 30, W: 1, H: 8}}, {Name: "Out", Rect: model.CellRect{X: 40, Y: 63, W: 8, H: 1}}}
	p.Floor.Zones = []model.Zone{{Name: "West", Rects: []model.CellRect{{W: 48, H: 64}}}}
	l := &model.Layout{Existing: &model.LayoutPeriod{}}
	route := []string{"In"}
	for i := range machines {
		d := model.Department{Name: fmt.Sprint("M", i), Width: 3.3 + float64(i%3)*0.4, Height: 2.2, MoveCost: model.PerPeriod{100}}
		l.Departments, route = append(l.Departments, d), append(route, d.Name)
		at := model.Rect{X: 3.2 + float64(i*2%3)*12, Y: 2.1 + float64(i/3%2)*19 + float64(i/6)*5, W: d.Width, H: d.Height}
		l.Existing.Departments = append(l.Existing.Departments, model.PlacedDepartment{Name: d.Name, Rect: at})
	}
	l.Routings = []model.Routing{{Product: "Part", Quantity: model.PerPeriod{1000}, Lot: 10, Route: append(route, "Out")}}
	p.Layout = l
	return p
}

// randomShop asks for each rule by chance.
func randomShop(seed uint64) *model.Project {
	random, p := rand.New(rand.NewPCG(seed, 1)), shop(6)
	l, one := p.Layout, func(in int) bool { return random.IntN(in) == 0 }
	l.Departments = append(l.Departments, model.Department{Name: "Store", Area: 31, MaxAspect: 2, Wall: one(2)})
	l.Flows = []model.Flow{{From: "Store", To: "M3", Amount: model.PerPeriod{40}}}
	for i := range 6 {
		if l.Departments[i].Clearance = model.AllRound(0.4 * float64(random.IntN(3))); one(3) {
			l.Departments[i].Clearance = model.Sides{Top: 1.2, Left: 0.3}
		}
	}
	for _, rule := range []struct {
		oneIn int
		ask   func()
	}{
		{2, func() { l.AisleWidth = 2.2 }},
		{2, func() { l.Grid = 0.5 }},
		{2, func() { l.DoorClearance = 2 }},
		{4, func() { l.Departments[0].Door = "In" }},
		{3, func() { l.Departments[1].Fixed = model.Some(l.Existing.Departments[1].Rect) }},
		{4, func() { l.Departments[2].Zone = "West" }},
		{4, func() { l.Separations = []model.Separation{{A: "M2", B: "M3", Distance: 6}} }},
		{3, func() {
			l.Relations = []model.Relation{{A: "M0", B: "M5", Rating: model.RatingA}, {A: "M4", B: "M3", Rating: model.RatingX}, {A: "Out", B: "M1", Rating: model.RatingX}}
		}},
		{4, func() { l.MaxMoves = model.Some(3) }},
		{4, func() { l.FromExisting = true }},
		{4, func() { l.Periods, l.Flows[0].Amount = 2, model.PerPeriod{0, 900} }},
		{5, func() { l.Ports = model.PortsEdge }},
		{6, func() { l.Departments[4].Input = model.Some(model.Point{Y: 1}) }},
		{10, func() { l.Objective = model.Envelope }},
		{6, func() { l.Metric = model.Euclidean }},
		{5, func() { l.Formation = new(l.SuggestedFormation()) }},
		{6, func() { l.Bays, l.Formation = new(l.SuggestedBays()), nil }},
	} {
		if one(rule.oneIn) {
			rule.ask()
		}
	}
	if l.AisleWidth > 0 && one(3) {
		l.Metric = model.AlongAisles
	}
	if l.AisleWidth > 0 && one(3) {
		l.FixedAisles = []model.Rect{{X: 8.2, Y: 15.3, W: 20, H: 2.4}}
	}
	return p
}

// The runner checks every plan, so a broken rule comes back as an internal error.
func TestEveryRuleOfAShopCombinesWithTheOthers(t *testing.T) {
	for seed := range uint64(*shops) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p := randomShop(seed)
			plan, err := Run(t.Context(), p, Options{Iterations: 400, Workers: 1, Seed: seed})
			if err != nil {
				l := *p.Layout
				l.Departments, l.Routings, l.Flows = nil, nil, nil
				t.Fatalf("%v\n%+v", err, l)
			}
			if plan.Status == model.Optimal {
				t.Error("it claims to be optimal")
			}
		})
	}
}

func planned(t *testing.T, p *model.Project, iterations int) (model.Plan, model.Report) {
	t.Helper()
	plan, err := Run(t.Context(), p, Options{Iterations: iterations, Workers: 1, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	return plan, model.Check(p, &plan)
}

func TestTheCurveRisesWithTheMachinesMoved(t *testing.T) {
	p := shop(6)
	p.Layout.Speed, p.Layout.HourlyRate = 4, 40
	curve, plans, err := MoveCurve(t.Context(), p, Options{Iterations: 1000, Workers: 1})
	if err != nil || len(curve) < 4 || curve[0] != (model.CurvePoint{Money: model.Some(0.0)}) || curve[len(curve)-1].Share < 0.5 {
		t.Fatal(curve, err)
	}
	for i, point := range curve[1:] {
		if point.Moved <= curve[i].Moved || point.Money.Value <= curve[i].Money.Value || point.MoveCost != 100*float64(point.Moved) ||
			len(p.Layout.Moves(plans[i+1].Periods)) != point.Moved {
			t.Errorf("%+v follows %+v", point, curve[i])
		}
	}
	p.Layout.Existing = nil
	if _, _, err := MoveCurve(t.Context(), p, Options{}); err == nil {
		t.Error("there is a curve without today's layout")
	}
}

func TestTheWeightOfClosenessDecidesAgainstTransport(t *testing.T) {
	p := shop(6)
	p.Layout.Relations = []model.Relation{{A: "M2", B: "M3", Rating: model.RatingX}, {A: "M0", B: "M5", Rating: model.RatingA}}
	p.Layout.Flows = []model.Flow{{From: "M2", To: "M3", Amount: model.PerPeriod{100}}}
	for weight, met := range map[float64]bool{0: false, 5: true} {
		p.Layout.ClosenessWeight = model.Some(weight)
		_, report := planned(t, p, 3000)
		if got := report.Layout.Periods[0].Relations; got[0].Met != met || met && !got[1].Met {
			t.Errorf("at a weight of %g: %+v", weight, got)
		}
	}
}

func TestADockServesItsDoor(t *testing.T) {
	for name, dock := range map[string]model.Department{
		"fixed": {Name: "M0", Fixed: model.Some(model.Rect{X: 1, Y: 13, W: 4, H: 8})},
		"named": {Name: "M0", Width: 8, Height: 4, Door: "In"},
	} {
		p := shop(3)
		p.Layout.AisleWidth, p.Layout.Metric, p.Layout.Departments[0] = 3, model.AlongAisles, dock
		plan, report := planned(t, p, 300)
		if at, way := plan.Periods[0].Departments[0].Rect, report.Layout.Periods[0].Flows[0]; at.X > 1 || way.Distance > 4 {
			t.Errorf("the %s dock stands at %v, %g m from its door", name, at, way.Distance)
		}
	}
}

func TestAMachineWithFixedPortsStandsAtAWall(t *testing.T) {
	p := &model.Project{Floor: model.Floor{Width: 30, Height: 20}, Layout: &model.Layout{AisleWidth: 1, Departments: []model.Department{
		{Name: "Press", Width: 3, Height: 4, Wall: true, Input: model.Some(model.Point{Y: 1}), Output: model.Some(model.Point{X: 3, Y: 1})},
		{Name: "Store", Width: 4, Height: 4},
	}, Flows: []model.Flow{{From: "Press", To: "Store", Amount: model.PerPeriod{1}}}}}
	for p.Layout.Periods = 1; p.Layout.Periods <= 2; p.Layout.Periods++ {
		if _, report := planned(t, p, 200); report.Objective > 10*float64(p.Layout.Periods) {
			t.Errorf("it costs %g", report.Objective)
		}
	}
}

func TestTodaysLayoutIsNeverBeatenByAWorsePlan(t *testing.T) {
	p := shop(6)
	p.Layout.AisleWidth, p.Layout.Ports = 2, model.PortsEdge
	good, _ := planned(t, p, 3000)
	p.Layout.Existing = &good.Periods[0]
	if plan, _ := planned(t, p, 1); plan.Objective > good.Objective {
		t.Errorf("it costs %g, and today's layout %g", plan.Objective, good.Objective)
	}
}

func TestNothingIsSavedWhereNothingMoves(t *testing.T) {
	p := shop(6)
	p.Layout.Ports, p.Layout.MaxMoves = model.PortsEdge, model.Some(0)
	plan, _ := planned(t, p, 100)
	compared, err := Compare(t.Context(), p, plan, Options{Iterations: 10})
	savings, _ := p.Savings(&plan)
	if row := compared.Comparisons[0]; err != nil || row.Against != model.Some(row.Objective) || savings.Share() != 0 || len(savings.Moves) > 0 {
		t.Errorf("%+v, %+v, %v", row, savings, err)
	}
}

func TestAShopsConflictsAreProven(t *testing.T) {
	pin := func(l *model.Layout, x, y float64) {
		l.Departments[0].Fixed = model.Some(model.Rect{X: x, Y: y, W: 3, H: 2})
	}
	for key, change := range map[string]func(*model.Layout){
		"door":         func(l *model.Layout) { pin(l, 1, 15); l.DoorClearance = 2 },
		"clearance":    func(l *model.Layout) { pin(l, 0.5, 5); l.Departments[0].Clearance = model.AllRound(1) },
		"fixed_aisles": func(l *model.Layout) { l.AisleWidth, l.FixedAisles = 2, []model.Rect{{Y: 11, W: 20, H: 2}} },
	} {
		p := shop(2)
		change(p.Layout)
		_, err := Run(t.Context(), p, Options{Iterations: 10})
		if none, is := errors.AsType[*NoPlanError](err); !is || !none.Proven || none.Reasons[0].Key != key {
			t.Errorf("%s: %v", key, err)
		}
	}
}

func TestOwnGroupsAreKeptInARealBuilding(t *testing.T) {
	p := shop(6)
	p.Layout.Existing, p.Layout.AisleWidth, p.Layout.Formation = nil, 2, &model.Formation{MinSide: 5, MaxSide: 14}
	for i := range p.Layout.Departments {
		p.Layout.Departments[i].Group = fmt.Sprint(i % 2)
	}
	plan, _ := planned(t, p, 2000)
	compared, err := Compare(t.Context(), p, plan, Options{Iterations: 1000, Workers: 1})
	if err != nil || compared.Comparisons[0].Objective <= plan.Objective {
		t.Errorf("alternating groups are no dearer than %g: %+v, %v", plan.Objective, compared.Comparisons, err)
	}
}

func TestAPaybackTimeMovesWhatPays(t *testing.T) {
	p := shop(6)
	l := p.Layout
	l.Speed, l.HourlyRate, l.PeriodsPerYear, l.Routings[0].Cost = 4, 40, 12, model.Some(3.0)
	l.Departments[2].MoveCost = model.PerPeriod{1e6}
	for years, moves := range map[float64]bool{0.05: false, 2: true} {
		l.PaybackYears = years
		plan, _ := planned(t, p, 1000)
		s, _ := p.Savings(&plan)
		saved, _ := s.Money()
		if (len(s.Moves) > 0) != moves || s.MoveCost > years*saved {
			t.Errorf("within %g years, %d move for %g and save %g a year", years, len(s.Moves), s.MoveCost, saved)
		}
		if spent := years*s.Planned.Money.Value + s.MoveCost; math.Abs(plan.Objective/l.MoveWeight()-spent) > 1e-6*spent {
			t.Errorf("the objective of %g is not the %g that is spent in %g years", plan.Objective, spent, years)
		}
	}
	for want, spoil := range map[string]func(*model.Layout){
		"needs a speed":   func(l *model.Layout) { l.Speed, l.Routings[0].Cost = 0, model.Optional[float64]{} },
		"today's layout":  func(l *model.Layout) { l.Existing = nil },
		"it must be from": func(l *model.Layout) { l.PaybackYears = -1 },
	} {
		bad := p.Clone()
		spoil(bad.Layout)
		if _, err := Run(t.Context(), bad, Options{Iterations: 1}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}

func TestTheCurveSeeksWhatItReports(t *testing.T) {
	p := shop(3)
	p.Layout.AisleWidth = 2
	square, _, _ := MoveCurve(t.Context(), p, Options{Iterations: 100, Workers: 1})
	p.Layout.Metric = model.AlongAisles
	if along, _, err := MoveCurve(t.Context(), p, Options{Iterations: 100, Workers: 1}); err != nil || !slices.Equal(along, square) {
		t.Errorf("both are measured at right angles, but %v is not %v: %v", along, square, err)
	}
}
