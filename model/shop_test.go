package model

import (
	"encoding/json"
	"math"
	"slices"
	"testing"
)

// workshop has a saw and a lathe along an aisle from the gate, and the lathe 20 m further off today.
func workshop() (*Project, *Plan) {
	period := LayoutPeriod{Aisles: []Rect{{0, 4, 40, 2}}, Departments: []PlacedDepartment{
		{Name: "Saw", Rect: Rect{4, 2, 4, 2}}, {Name: "Lathe", Rect: Rect{9, 2, 4, 2}}}}
	today := period.Clone()
	today.Departments[1].Rect.X += 20
	return &Project{Floor: Floor{Width: 40, Height: 10, Doors: []Door{{"Gate", CellRect{0, 4, 1, 2}}}}, Layout: &Layout{
		AisleWidth: 2, DoorClearance: 2, Grid: 0.5, Existing: &today, Speed: 4, HourlyRate: 40,
		Departments: []Department{
			{Name: "Saw", Width: 4, Height: 2, Clearance: Sides{Top: 2, Right: 1}},
			{Name: "Lathe", Width: 4, Height: 2, MoveCost: PerPeriod{500}}},
		Routings: []Routing{{Quantity: PerPeriod{10000}, Lot: 10, Route: []string{"Saw", "Lathe"}}},
	}}, &Plan{Study: StudyLayout, Periods: []LayoutPeriod{period}}
}

func TestEachRuleOfAShopIsChecked(t *testing.T) {
	for _, c := range []struct {
		key    string // of the one violation, if any
		change func(l *Layout, saw, lathe *PlacedDepartment)
	}{
		{"", func(*Layout, *PlacedDepartment, *PlacedDepartment) {}},
		{"clearance", func(_ *Layout, _, lathe *PlacedDepartment) { lathe.Rect.X = 8.5 }},
		{"", func(_ *Layout, saw, lathe *PlacedDepartment) { lathe.Rect.X, saw.Rotation = 8, 180 }},
		{"clearance", func(_ *Layout, saw, _ *PlacedDepartment) { saw.Rotation = 270 }},
		{"clearance", func(l *Layout, _, _ *PlacedDepartment) { l.Departments[0].Clearance.Top = 2.1 }},
		{"door_clearance", func(_ *Layout, saw, _ *PlacedDepartment) { saw.Rect.X = 2.5 }},
		{"", func(l *Layout, saw, _ *PlacedDepartment) { saw.Rect.X, l.Departments[0].Door = 2.5, "Gate" }},
		{"grid", func(_ *Layout, _, lathe *PlacedDepartment) { lathe.Rect.X = 9.2 }},
		{"", func(l *Layout, _, lathe *PlacedDepartment) {
			lathe.Rect.X, lathe.Rect.Y = 9.2, 1.8
			l.Existing.Departments[1], l.MaxMoves = *lathe, Some(0)
		}},
		{"", func(l *Layout, _, _ *PlacedDepartment) { l.Departments[1] = Department{Name: "Lathe", Area: 6.1} }},
		{"area", func(l *Layout, _, _ *PlacedDepartment) { l.Departments[1] = Department{Name: "Lathe", Area: 5.9} }},
		{"max_moves", func(l *Layout, _, _ *PlacedDepartment) { l.MaxMoves = Some(0) }},
		{"max_moves", func(l *Layout, saw, _ *PlacedDepartment) { l.MaxMoves, saw.Rotation = Some(1), 180 }},
		{"fixed_aisles", func(l *Layout, _, _ *PlacedDepartment) { l.FixedAisles = []Rect{{20, 4, 2, 6}} }},
	} {
		p, plan := workshop()
		c.change(p.Layout, &plan.Periods[0].Departments[0], &plan.Periods[0].Departments[1])
		_, report := p.Seal(*plan)
		if got := report.Violations; len(p.Validate()) > 0 || len(got) != min(1, len(c.key)) || c.key != "" && got[0].Key != c.key {
			t.Errorf("want %q, got %v", c.key, got)
		}
	}
}

func TestAShopsInputIsValidated(t *testing.T) {
	for key, change := range map[string]func(*Project){
		"clearance":    func(p *Project) { p.Layout.Departments[0].Clearance.Left = -1 },
		"door":         func(p *Project) { p.Layout.Departments[0].Door = "Hatch" },
		"grid":         func(p *Project) { p.Layout.Grid = 1e-5 },
		"lot":          func(p *Project) { p.Layout.Routings[0].Lot = -1 },
		"rating":       func(p *Project) { p.Layout.Relations = []Relation{{"Saw", "Gate", "Z"}} },
		"b":            func(p *Project) { p.Layout.Relations = []Relation{{"Saw", "Saw", RatingA}} },
		"max_moves":    func(p *Project) { p.Layout.MaxMoves, p.Layout.Existing = Some(1), nil },
		"period_names": func(p *Project) { p.Layout.PeriodNames = []string{"2027", "2028"} },
		"fixed_aisles": func(p *Project) { p.Layout.FixedAisles = []Rect{{0, 0, 9, 1}} },
		"drawing":      func(p *Project) { p.Floor.Drawing = &Drawing{Layers: []Layer{{Lines: [][]Point{{{}}}}}} },
	} {
		p, _ := workshop()
		if change(p); len(p.Validate()) != 1 || p.Validate()[0].Key != key {
			t.Errorf("%s: %v", key, p.Validate())
		}
	}
}

func TestSavingsAreToldInKilometresHoursAndMoney(t *testing.T) {
	p, plan := workshop()
	s, _ := p.Savings(plan)
	years, pays := s.Payback()
	if want := (Transport{5000, 1000, 5, Some(1.25), Some(50.0)}); s.Planned != want || p.Transport(plan) != want ||
		s.Today.Kilometres != 25 || math.Abs(s.Share()-0.8) > 1e-9 || !pays || years != 2.5 || len(s.Moves) != 1 {
		t.Errorf("%+v pays back in %g years", s, years)
	}
}

func TestBothSidesOfAComparisonAreMeasuredAlike(t *testing.T) {
	p, plan := workshop()
	p.Layout.Existing = &LayoutPeriod{Departments: slices.Clone(plan.Periods[0].Departments)}
	p.Layout.Ports, p.Layout.Metric = PortsEdge, AlongAisles
	plan.Periods[0].Departments[0].Output, plan.Periods[0].Departments[1].Input = Some(Point{8, 4}), Some(Point{9, 4})
	s, _ := p.Savings(plan)
	if _, pays := s.Payback(); s.Share() != 0 || !s.ByCentres || !s.ByAxes || len(s.Moves) > 0 || pays {
		t.Errorf("%+v", s)
	}
}

func TestClosenessIsScoredBesideTheObjective(t *testing.T) {
	p, plan := workshop()
	p.Layout.Relations = []Relation{{"Saw", "Lathe", RatingA}, {"Saw", "Gate", RatingX}, {"Lathe", "Gate", RatingU}}
	p.Layout.ClosenessWeight = Some(0.24) // ten for each of the 24 points
	sealed, report := p.Seal(*plan)
	got := report.Layout.Periods[0].Relations
	if want := 5000 + 80*5 + 160*(2*4-3.0); sealed.Objective != 5000 || math.Abs(sealed.Score()-want) > 1e-9 || len(got) != 2 || !got[0].Met || got[1].Met {
		t.Errorf("it scores %g, want %g: %+v", sealed.Score(), want, got)
	}
}

func TestSuggestedSizesHoldTheLargestMachine(t *testing.T) {
	l := &Layout{Departments: []Department{{Width: 30, Height: 2, Clearance: AllRound(1)}, {Area: 9}}}
	if sides, widths := l.SuggestedFormation(), l.SuggestedBays(); sides.MaxSide < 32 || widths.MaxWidth < 32 || sides.MinSide > 10 || widths.MinWidth > 10 {
		t.Error(sides, widths)
	}
}

func TestAClearanceIsOneNumberOrFour(t *testing.T) {
	for written, want := range map[string]Sides{"1.5": AllRound(1.5), "[1,2,3,4]": {1, 2, 3, 4}} {
		var got Sides
		err := json.Unmarshal([]byte(written), &got)
		if back, _ := json.Marshal(got); err != nil || got != want || string(back) != written {
			t.Errorf("%s reads as %v, %v", written, got, err)
		}
	}
	if json.Unmarshal([]byte("[1,2]"), new(Sides)) == nil || (Sides{Top: 1}).Turned(90) != (Sides{Right: 1}) {
		t.Error("two numbers are taken, or it turns anticlockwise")
	}
}

func TestADrawingsPointsGoToTheFloorAndBack(t *testing.T) {
	d, at := &Drawing{Unit: 0.001, Origin: Point{5000, 90000}}, Point{7000, 87000}
	if onFloor := d.ToFloor(at); !onFloor.same(Point{2, 3}) || !d.FromFloor(onFloor).same(at) {
		t.Error(onFloor)
	}
}
