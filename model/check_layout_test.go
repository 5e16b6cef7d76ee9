package model

import (
	"slices"
	"strings"
	"testing"
)

// smallShop returns a valid plan: A and B stand 4 m apart along the top wall of a floor of 8 × 4 m.
func smallShop() (*Project, *Plan) {
	p := NewProject("test")
	p.Floor.Rows = []string{"........", "........", "........", "........"}
	p.Layout = &Layout{
		Departments: []Department{{Name: "A", Area: 4, MaxAspect: 2}, {Name: "B", Width: 2, Height: 2, MoveCost: PerPeriod{5}}},
		Flows:       []Flow{{From: "A", To: "B", Amount: PerPeriod{3}}},
	}
	return p, &Plan{Study: StudyLayout, Objective: 12, Periods: []LayoutPeriod{{
		Departments: []PlacedDepartment{{Name: "A", Rect: Rect{0, 0, 2, 2}}, {Name: "B", Rect: Rect{4, 0, 2, 2}}},
	}}}
}

func placed(plan *Plan, index int) *PlacedDepartment { return &plan.Periods[0].Departments[index] }

func withAisles(p *Project, plan *Plan, aisles ...Rect) {
	p.Layout.AisleWidth, plan.Periods[0].Aisles = 1, aisles
}

func TestLayoutRules(t *testing.T) {
	runRuleCases(t, smallShop, map[string]ruleCase{
		"valid":          {"", func(*Project, *Plan) {}},
		"overlap":        {`it overlaps "A"`, func(_ *Project, plan *Plan) { placed(plan, 1).Rect.X = 1.9 }},
		"area":           {"should have 4 m²", func(_ *Project, plan *Plan) { placed(plan, 0).Rect.W = 1.99 }},
		"slender":        {"times as long", func(_ *Project, plan *Plan) { placed(plan, 0).Rect = Rect{0, 0, 1, 4} }},
		"size":           {"should be 2 × 2", func(_ *Project, plan *Plan) { placed(plan, 1).Rect.W = 3 }},
		"column":         {"off the free floor", func(p *Project, _ *Plan) { p.Floor.Rows[1] = ".....#.." }},
		"fixed":          {"fixed place", func(p *Project, _ *Plan) { p.Layout.Departments[1].Fixed = Some(Rect{5, 0, 2, 2}) }},
		"wall":           {"no outer wall", func(p *Project, plan *Plan) { p.Layout.Departments[1].Wall, placed(plan, 1).Rect.Y = true, 1 }},
		"separation":     {"is 2 m from", func(p *Project, _ *Plan) { p.Layout.Separations = []Separation{{"A", "B", 3}} }},
		"missing":        {"not placed", func(_ *Project, plan *Plan) { plan.Periods[0].Departments = nil }},
		"port off edge":  {"not on its edge", func(p *Project, _ *Plan) { p.Layout.Ports = PortsEdge }},
		"aisle":          {"", func(p *Project, plan *Plan) { withAisles(p, plan, Rect{0, 2, 6, 1}) }},
		"aisle narrow":   {"aisle 1 is 0.5 m wide", func(p *Project, plan *Plan) { withAisles(p, plan, Rect{0, 2, 6, 0.5}) }},
		"aisle short":    {`"B": no aisle reaches`, func(p *Project, plan *Plan) { withAisles(p, plan, Rect{0, 2, 4.5, 1}) }},
		"aisles pinched": {"not joined", func(p *Project, plan *Plan) { withAisles(p, plan, Rect{0, 2, 3, 1}, Rect{3, 2.5, 3, 1}) }},
		"ungrouped":      {"in no group", func(p *Project, _ *Plan) { p.Layout.Formation = &Formation{1, 9} }},
		"door unreached": {`reaches the door "gate"`, func(p *Project, plan *Plan) {
			p.Floor.Doors = []Door{{"gate", CellRect{7, 0, 1, 1}}}
			withAisles(p, plan, Rect{0, 2, 6, 1})
		}},
	})
}

func TestLayoutCosts(t *testing.T) {
	costing := func(objective float64, change func(p *Project, plan *Plan)) ruleCase {
		return ruleCase{"", func(p *Project, plan *Plan) { change(p, plan); plan.Objective = objective }}
	}
	runRuleCases(t, smallShop, map[string]ruleCase{
		"envelope": costing(12, func(p *Project, _ *Plan) { p.Layout.Objective, p.Layout.Flows = Envelope, nil }),
		"routing": costing(12+2*8, func(p *Project, _ *Plan) {
			p.Layout.Routings = []Routing{{Quantity: PerPeriod{2}, Route: []string{"A", "B", "A"}}}
		}),
		"along an aisle": costing(3*(1.5+4+1.5), func(p *Project, plan *Plan) {
			withAisles(p, plan, Rect{0, 2, 3, 1}, Rect{3, 2, 3, 1})
			p.Layout.Metric = AlongAisles
		}),
		"turned port": costing(3*(5+1), func(p *Project, plan *Plan) {
			p.Layout.Departments[1].Input, placed(plan, 1).Rotation = Some(Point{0, 0}), 90
		}),
		"move": costing(12+15+5, func(p *Project, plan *Plan) {
			p.Layout.Periods, plan.Periods = 2, append(plan.Periods, plan.Periods[0].Clone())
			placed(plan, 1).Rect.X = 5
		}),
		"move from today": costing(15+5, func(p *Project, plan *Plan) {
			p.Layout.FromExisting, p.Layout.Existing = true, new(plan.Periods[0].Clone())
			placed(plan, 1).Rect.X = 5
		}),
	})
}

func TestRouteFollowsTheAisle(t *testing.T) {
	p, plan := smallShop()
	withAisles(p, plan, Rect{0, 2, 6, 1})
	p.Layout.Metric = AlongAisles
	if got := p.Routes(&plan.Periods[0])[0]; !slices.Equal(got, []Point{{1, 1}, {1, 2.5}, {5, 2.5}, {5, 1}}) {
		t.Errorf("got %v", got)
	}
}

func TestBaysAreMeasuredBetweenCentreLines(t *testing.T) {
	p, plan := smallShop()
	p.Layout.Bays = &Bays{2, 4}
	plan.Periods[0].Groups = []Group{{[]string{"A"}, Rect{0, 0, 2, 4}}, {[]string{"B"}, Rect{2, 0, 4, 4}}}
	if _, report := p.Seal(*plan); len(report.Violations) > 0 || report.Objective != 9 || report.Layout.InnerCost != 6 {
		t.Errorf("got %+v", report)
	}
}

func TestDepartmentBecomesTheAssemblyFloor(t *testing.T) {
	p, plan := smallShop()
	withAisles(p, plan, Rect{0, 2, 6, 1})
	if err := p.UseAsAssemblyFloor(&plan.Periods[0], "B", 5); err == nil || !strings.Contains(err.Error(), "smaller cells") {
		t.Errorf("got %v", err)
	}
	err := p.UseAsAssemblyFloor(&plan.Periods[0], "B", 0)
	if want := []string{"####..##", "####..##", "======##", "########"}; err != nil || !slices.Equal(p.Floor.Rows, want) {
		t.Errorf("got %q, %v", p.Floor.Rows, err)
	}
	if faults := Check(p, plan).Violations; len(faults) > 0 {
		t.Errorf("the layout lost its building: %v", faults)
	}
	if p.RestoreBuilding(); p.Floor.Rows[0] != "........" || p.Layout.Building != nil {
		t.Errorf("restored %q", p.Floor.Rows)
	}
}
