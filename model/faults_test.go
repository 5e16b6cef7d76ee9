package model

import (
	"slices"
	"strings"
	"testing"
)

func TestEachFaultOfTheInputIsNamed(t *testing.T) {
	product := func(p *Project) *Product { return &p.Assembly.Products[0] }
	machine := func(p *Project) *Department { return &p.Layout.Departments[1] }
	for want, spoil := range map[string]func(*Project){
		"or neither":               func(p *Project) { p.Floor = Floor{Width: 5} },
		"row 1 is empty":           func(p *Project) { p.Floor.Rows = []string{""} },
		"of at least 1":            func(p *Project) { p.Floor.Doors = []Door{{Name: "Gate"}} },
		"need a painted floor":     func(p *Project) { p.Floor.Rows = nil },
		"the rotation 45":          func(p *Project) { product(p).Rotations = []int{45} },
		"at least one step":        func(p *Project) { product(p).Areas = nil },
		"of step 1 is 0":           func(p *Project) { product(p).Durations[0] = 0 },
		"form #rrggbb":             func(p *Project) { product(p).Colour = "red" },
		"area 1 has no name":       func(p *Project) { body(p).Name = "" },
		`"body" is used twice`:     func(p *Project) { product(p).Areas = append(product(p).Areas, *body(p)) },
		"is the product itself":    func(p *Project) { body(p).Within = Some(1) },
		"needs a horizon":          func(p *Project) { product(p).Fill, p.Assembly.Objective = true, Output },
		"it has no amount":         func(p *Project) { p.Layout.Flows[0].Amount = nil },
		"away from itself":         func(p *Project) { p.Layout.Separations = []Separation{{"A", "A", 1}} },
		`no department "C"`:        func(p *Project) { p.Layout.Separations = []Separation{{"A", "C", 1}} },
		"at least the smallest":    func(p *Project) { p.Layout.Bays = &Bays{3, 2} },
		"not both":                 func(p *Project) { p.Layout.Bays, p.Layout.Formation = &Bays{1, 2}, &Formation{1, 2} },
		"needs an aisle width":     func(p *Project) { p.Layout.Metric = AlongAisles },
		"that layout to be":        func(p *Project) { p.Layout.FromExisting = true },
		"in today's layout":        func(p *Project) { p.Layout.Existing = &LayoutPeriod{Departments: []PlacedDepartment{{Name: "A"}}} },
		"a door has the same name": func(p *Project) { p.Floor.Doors = []Door{{"B", CellRect{0, 0, 1, 1}}} },
		`no zone "Z"`:              func(p *Project) { machine(p).Zone = "Z" },
		"must be 1 or more":        func(p *Project) { machine(p).MaxAspect = 0.5 },
		"its fixed place needs":    func(p *Project) { machine(p).Fixed = Some(Rect{}) },
		"or an area alone":         func(p *Project) { machine(p).Height = 0 },
		"give one or the other":    func(p *Project) { machine(p).Area = 5 },
		"the limit is 1e+12":       func(p *Project) { machine(p).MinSide = 1e13 },
		"lies outside its":         func(p *Project) { machine(p).Input = Some(Point{3, 0}) },
		"needs a fixed width":      func(p *Project) { p.Layout.Departments[0].Input = Some(Point{}) },
		"cannot have sides":        func(p *Project) { p.Layout.Departments[0].MinSide = 3 },
	} {
		p, _ := smallHall()
		shop, _ := smallShop()
		p.Layout = shop.Layout
		spoil(p)
		if err := append(p.ValidateStudy(StudyAssembly), p.ValidateStudy(StudyLayout)...).Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestADamagedPlanIsToldWhatIsWrong(t *testing.T) {
	runRuleCases(t, smallHall, map[string]ruleCase{
		"no study":  {"no study", func(_ *Project, plan *Plan) { plan.Study = StudyLayout }},
		"twice":     {"planned twice", func(_ *Project, plan *Plan) { plan.Orders[1].ID = "A" }},
		"unlisted":  {"not in the list", func(_ *Project, plan *Plan) { plan.Orders[1].ID = "C" }},
		"too early": {"periods run from 1", func(_ *Project, plan *Plan) { plan.Orders[0].StepStarts[0] = 0 }},
		"no place":  {"no place at the start", func(_ *Project, plan *Plan) { spot(plan, 0).From = 2 }},
		"askew":     {"rotated by 45°", func(_ *Project, plan *Plan) { spot(plan, 0).Rotation = 45 }},
		"far off":   {"far off the floor", func(_ *Project, plan *Plan) { spot(plan, 0).X = 1 << 20 }},
		"reserved way": {"", func(p *Project, plan *Plan) {
			plan.Reserved, body(p).TouchPath, spot(plan, 0).Y, spot(plan, 1).Y = true, true, 1, 1
		}},
	})
}

func TestGroupsAndBays(t *testing.T) {
	inBays := func() (*Project, *Plan) {
		p, plan := smallShop()
		p.Floor, p.Layout.Bays = Floor{Width: 8, Height: 4}, &Bays{2, 4}
		plan.Periods[0].Groups = []Group{{[]string{"A"}, Rect{0, 0, 4, 4}}, {[]string{"B"}, Rect{4, 0, 4, 4}}}
		return p, plan
	}
	second := func(plan *Plan) *Group { return &plan.Periods[0].Groups[1] }
	runRuleCases(t, inBays, map[string]ruleCase{
		"valid":     {"", func(*Project, *Plan) {}},
		"wide":      {"bay 1 is 4 m wide", func(p *Project, _ *Plan) { p.Layout.Bays.MaxWidth = 3 }},
		"short":     {"full height", func(_ *Project, plan *Plan) { second(plan).Rect.H = 3 }},
		"off":       {"bay 2 is off", func(_ *Project, plan *Plan) { second(plan).Rect.X = 5 }},
		"overlap":   {"overlaps number 1", func(_ *Project, plan *Plan) { second(plan).Rect.X = 3 }},
		"stranger":  {"but not placed", func(_ *Project, plan *Plan) { second(plan).Members = []string{"C"} }},
		"two":       {"in two groups", func(_ *Project, plan *Plan) { second(plan).Members = []string{"A"} }},
		"outside":   {"outside its group", func(_ *Project, plan *Plan) { placed(plan, 0).Rect = Rect{3, 2, 2, 2} }},
		"formation": {"its sides must be", func(p *Project, _ *Plan) { p.Layout.Bays, p.Layout.Formation = nil, &Formation{1, 3} }},
		"wall":      {"no outer wall", func(p *Project, plan *Plan) { p.Layout.Departments[1].Wall, placed(plan, 1).Rect.Y = true, 1 }},
	})
}

func TestPassagesAndLoadsNeedNoCheck(t *testing.T) {
	p, plan := smallHall()
	p.Assembly.WayOut = true
	passages := Passages(p, plan)
	if len(passages) != 2 || !slices.Contains(passages[1].Cells, Cell{3, 3}) || slices.Contains(passages[1].Cells, Cell{0, 3}) {
		t.Errorf("the passages are %v", passages)
	}
	if loads := Loads(smallPlant()); len(loads) != 1 || !slices.Equal(loads[0].Use, []float64{3, 3, 0, 4, 4}) {
		t.Errorf("the loads are %v", loads)
	}
}

func TestMarksKeepTheirPlacesOnAnAssemblyFloor(t *testing.T) {
	p, plan := smallShop()
	cell := CellRect{4, 0, 1, 1}
	p.Floor = Floor{Zones: []Zone{{Name: "Z", Rects: []CellRect{cell}}}, Doors: []Door{{"Gate", cell}}, Closures: []Closure{{"", cell, 1, 1}}}
	withAisles(p, plan, Rect{0, 2, 6, 1})
	if err := p.UseAsAssemblyFloor(&plan.Periods[0], "B", 0.5); err != nil {
		t.Fatal(err)
	}
	f, want := p.Floor, CellRect{8, 0, 2, 2}
	if f.Rows[0] != "########...." || f.Rows[5] != "============" || f.Zones[0].Rects[0] != want || f.Doors[0].Rect != want || f.Closures[0].Rect != want {
		t.Errorf("the floor is %+v", f)
	}
}
