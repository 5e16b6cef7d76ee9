package model

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

// smallPlant returns a valid plan: a part is built in the top left in periods 1–2 and held in period 3; the unit that
// waits for it is built at x = 3 in periods 4–5, and tested at x = 6 in period 6.
func smallPlant() (*Project, *Plan) {
	p := NewProject("test")
	p.Floor = Floor{CellSize: 2, Rows: slices.Repeat([]string{"........"}, 5), Doors: []Door{{"Gate", CellRect{0, 4, 2, 1}}},
		Zones: []Zone{{Name: "Low", Rects: []CellRect{{0, 0, 3, 5}}}, {Name: "Test", Rects: []CellRect{{6, 0, 2, 5}}, Exclusive: true}}}
	p.Assembly = &Assembly{Objective: JustInTime, Resources: []Resource{{Name: "Fitters", Capacity: Some(4.0)}}, Orders: []Order{
		{ID: "part", Size: Some(Size{3, 2}), Durations: []int{2}, Hold: true, Height: Some(3.0), Mass: Some(20.0), Needs: Needs{"Fitters": {3}}},
		{ID: "unit", Size: Some(Size{4, 4}), Durations: []int{2, 1}, Due: Some(8), Height: Some(4.0), After: []Link{{Order: "part", Gap: 1}},
			StepZones: StepZones{"", "Test"}, Needs: Needs{"Fitters": {4, 0}}},
	}}
	return p, &Plan{Study: StudyAssembly, Objective: 0.2, Orders: []PlannedOrder{
		{ID: "part", StepStarts: []int{1}, End: 2, Areas: []PlannedArea{{"body", []Placement{{From: 1}}}}},
		{ID: "unit", StepStarts: []int{4, 6}, End: 6, Areas: []PlannedArea{{"body", []Placement{{From: 4, X: 3}, {From: 6, X: 6}}}}},
	}}
}

func part(p *Project) *Order { return &p.Assembly.Orders[0] }
func unit(p *Project) *Order { return &p.Assembly.Orders[1] }

// addOrder plans one more order, which is one cell deep and has one step.
func addOrder(p *Project, plan *Plan, cells, from, to int, at Cell) *Order {
	p.Assembly.Orders = append(p.Assembly.Orders, Order{ID: "other", Size: Some(Size{2 * float64(cells), 2}), Durations: []int{to - from + 1}})
	plan.Orders = append(plan.Orders, PlannedOrder{ID: "other", StepStarts: []int{from}, End: to,
		Areas: []PlannedArea{{"body", []Placement{{From: from, X: at.X, Y: at.Y}}}}})
	return &p.Assembly.Orders[2]
}

func begin(order *Order, period int, at Spot) {
	order.Started, order.ActualStart, order.Place = true, period, Some(at)
}

func TestLinksAndHolding(t *testing.T) {
	runRuleCases(t, smallPlant, map[string]ruleCase{
		"valid":          {"", func(*Project, *Plan) {}},
		"too soon":       {`must wait for "part" until period 5`, func(p *Project, _ *Plan) { unit(p).After[0].Gap = 2 }},
		"a later step":   {"", func(p *Project, _ *Plan) { unit(p).After[0] = Link{"part", 3, 1} }},
		"on a held part": {`collides with "part" in period 3`, func(p *Project, plan *Plan) { addOrder(p, plan, 1, 3, 3, Cell{1, 0}) }},
		"after the part": {"", func(p *Project, plan *Plan) { addOrder(p, plan, 1, 4, 4, Cell{1, 0}) }},
		"held until due": {`collides with "unit" in period 8`, func(p *Project, plan *Plan) {
			unit(p).Hold = true
			addOrder(p, plan, 1, 8, 8, Cell{6, 0}).StepZones = StepZones{"Test"}
		}},
		"built elsewhere": {"", func(p *Project, plan *Plan) { part(p).Size, plan.Orders[0].Areas = Some(Size{}), nil }},
		"part finished":   {"", func(p *Project, plan *Plan) { part(p).Finished, plan.Orders = true, plan.Orders[1:] }},
		"still planned":   {"planned, but finished", func(p *Project, _ *Plan) { part(p).Finished = true }},
		"part left out":   {"which is not planned", func(p *Project, plan *Plan) { p.Assembly.Objective, plan.Orders = Output, plan.Orders[1:] }},
	})
}

func TestResourcesAndZones(t *testing.T) {
	runRuleCases(t, smallPlant, map[string]ruleCase{
		"too few":    {"need 5 of 4", func(p *Project, plan *Plan) { addOrder(p, plan, 1, 2, 2, Cell{0, 2}).Needs = Needs{"Fitters": {2}} }},
		"while held": {"", func(p *Project, plan *Plan) { addOrder(p, plan, 1, 3, 3, Cell{0, 2}).Needs = Needs{"Fitters": {4}} }},
		"holiday":    {"overloaded in period 5", func(p *Project, _ *Plan) { p.Assembly.Resources[0].Changes = []CapacityChange{{5, 6, 0}} }},
		"unlimited": {"", func(p *Project, _ *Plan) {
			p.Assembly.Resources[0].Capacity, part(p).Needs["Fitters"][0] = Optional[float64]{}, 99
		}},
		"too high":   {`too high for the zone "Low"`, func(p *Project, _ *Plan) { p.Floor.Zones[0].MaxHeight = Some(2.5) }},
		"too heavy":  {`too heavy for the zone "Low"`, func(p *Project, _ *Plan) { p.Floor.Zones[0].MaxMass = Some(19.0) }},
		"just light": {"", func(p *Project, _ *Plan) { p.Floor.Zones[0].MaxMass = Some(20.0) }},
		"unasked":    {"exclusive zone", func(_ *Project, plan *Plan) { spot(plan, 1).X = 5 }},
		"not moved":  {`leaves the zone "Test" in period 6`, func(_ *Project, plan *Plan) { plan.Orders[1].Areas[0].Placements[1].X = 3 }},
		"too early":  {"not movable", func(_ *Project, plan *Plan) { plan.Orders[1].Areas[0].Placements[1].From = 5 }},
		"walkway":    {"lacks its clearance", func(p *Project, _ *Plan) { p.Assembly.Clearance = 1 }},
	})
}

func TestBegunOrders(t *testing.T) {
	runRuleCases(t, smallPlant, map[string]ruleCase{
		"elsewhere":  {"not at the place", func(p *Project, _ *Plan) { begin(part(p), 1, Spot{X: 1}) }},
		"other time": {"has begun in period 2", func(p *Project, _ *Plan) { begin(part(p), 2, Spot{}) }},
		"as found": {"", func(p *Project, _ *Plan) {
			begin(part(p), 1, Spot{})
			p.Floor.Zones[0].MaxMass, p.Assembly.Resources[0].Changes = Some(1.0), []CapacityChange{{1, 2, 1}}
		}},
		"before its part": {"", func(p *Project, _ *Plan) { begin(unit(p), 4, Spot{X: 3}); unit(p).After[0].Gap = 9 }},
		"must move on": {`leaves the zone "Test"`, func(p *Project, plan *Plan) {
			begin(unit(p), 4, Spot{X: 3})
			plan.Orders[1].Areas[0].Placements = plan.Orders[1].Areas[0].Placements[:1]
		}},
	})
}

// walledIn asks for the way to a door, and leaves a gap of one cell in the unit's way when it leaves.
func walledIn() (*Project, *Plan) {
	p, plan := smallPlant()
	p.Assembly.WayToDoor = true
	addOrder(p, plan, 4, 6, 7, Cell{2, 0}).Height = Some(2.0)
	spot(plan, 2).Rotation, p.Floor.Doors = 90, append(p.Floor.Doors, Door{"Hatch", CellRect{2, 4, 1, 1}})
	return p, plan
}

func TestWayToDoor(t *testing.T) {
	runRuleCases(t, walledIn, map[string]ruleCase{
		"gap too narrow": {`order "unit": it has no way to a door`, func(*Project, *Plan) {}},
		"lifted over":    {"", func(p *Project, _ *Plan) { p.Assembly.HookHeight = 6 }},
		"hook too low":   {"no way to a door", func(p *Project, _ *Plan) { p.Assembly.HookHeight = 5.9 }},
		"narrow door":    {"no way to a door", func(p *Project, _ *Plan) { p.Assembly.HookHeight, p.Floor.Doors[0].Rect.W = 6, 1 }},
	})
	p, plan := walledIn()
	if got := OrderConflicts(p, plan, "other"); len(got) != 1 || got[0].Other != "unit" {
		t.Errorf("the blocking order is told: %v", got)
	}
	p.Assembly.HookHeight = 6
	if route := WayOut(p, plan, "unit"); len(route) != 9 || route[0] != (Cell{6, 0}) || route[8] != (Cell{0, 2}) {
		t.Errorf("route %v", route)
	}
}

func TestPlantFigures(t *testing.T) {
	p, plan := smallPlant()
	unit(p).Hold = true
	got := Check(p, plan).Assembly
	if got.Held != 3 || got.Earliness != 2 || got.LastPeriod != 6 || len(got.UseByPeriod) != 8 || got.Moves != 1 ||
		!reflect.DeepEqual(got.Loads, []Load{{"Fitters", []float64{3, 3, 0, 4, 4}}}) {
		t.Errorf("%+v", got)
	}
	if stay := p.Stays(plan)[0]; len(stay.Cells(0, 3)) != 2 || len(stay.Cells(0, 4)) != 0 {
		t.Error("a held order is on the floor until it is needed")
	}
	if own := p.OwnProduct(unit(p)); p.Floor.MayFill(own, 0, Cell{6, 0}) || !p.Floor.MayFill(own, 1, Cell{6, 0}) || p.Floor.MayFill(own, 1, Cell{}) {
		t.Error("only the test belongs in the test bay")
	}
}

func TestOwnProductIsStretched(t *testing.T) {
	p, plan := smallHall()
	addBuffer(p, plan, Area{Attach: Some(Cell{0, 2}), NoClearance: true}, 2)
	p.Assembly.Clearance, p.Assembly.Products[0].Needs = 1, Needs{"Fitters": {1}, "Crane": {1}}
	own := p.OwnProduct(&Order{Product: "P", Size: Some(Size{2.2, 4}), Needs: Needs{"Fitters": {2}}})
	if want := []Raster{{"##.", "##.", "...", "..."}, {"###", "###", "##.", "##."}}; !reflect.DeepEqual(own.Areas[0].Steps, want) {
		t.Errorf("steps %v", own.Areas[0].Steps)
	}
	if own.Areas[0].Clearance != 1 || own.Areas[1].Clearance != 0 || own.Areas[1].Attach.Value != (Cell{0, 4}) ||
		own.Needs.In("Fitters", 1) != 2 || own.Needs.In("Crane", 0) != 1 || body(p).Clearance != 0 {
		t.Errorf("%+v", own)
	}
	if all := p.OwnProducts(); all[0] != all[1] {
		t.Error("plain orders do not share their product")
	}
}

func TestFaultsOfAPlantsInput(t *testing.T) {
	for want, change := range map[string]func(p *Project){
		"circle: unit → part → unit":    func(p *Project) { part(p).After = []Link{{Order: "unit"}} },
		`"bolt", but there is no such`:  func(p *Project) { part(p).After = []Link{{Order: "bolt"}} },
		"the step that waits is 3":      func(p *Project) { unit(p).After[0].Step = 2 },
		"needs a product, or a length":  func(p *Project) { part(p).Size = Optional[Size]{} },
		"needs a duration":              func(p *Project) { part(p).Durations = nil },
		"both a length and a width":     func(p *Project) { part(p).Size.Value.Width = 0 },
		"the limit is 4000 a side":      func(p *Project) { part(p).Size.Value.Width = 1e9 },
		`no resource "Welders"`:         func(p *Project) { part(p).Needs["Welders"] = PerPeriod{1} },
		`2 amounts of "Fitters" for 1`:  func(p *Project) { part(p).Needs["Fitters"] = PerPeriod{1, 2} },
		`asks for the zone "Paint"`:     func(p *Project) { unit(p).StepZones[0] = "Paint" },
		"1 step zone for 2 steps":       func(p *Project) { unit(p).StepZones = StepZones{"Test"} },
		"has no place":                  func(p *Project) { part(p).Started, part(p).ActualStart = true, 1 },
		"no actual start":               func(p *Project) { begin(part(p), 0, Spot{}) },
		"turned by 180°":                func(p *Project) { begin(part(p), 1, Spot{Rotation: 180}) },
		"the floor has none":            func(p *Project) { p.Assembly.WayToDoor, p.Floor.Doors = true, nil },
		`resource "Fitters": the last `: func(p *Project) { p.Assembly.Resources[0].Changes = []CapacityChange{{3, 2, 1}} },
	} {
		p, _ := smallPlant()
		change(p)
		if got := p.Validate(); len(got) != 1 || !strings.Contains(got.Error(), want) {
			t.Errorf("want %q, got: %v", want, got)
		}
	}
}

func TestLowestVersion(t *testing.T) {
	for name, change := range map[string]func(p *Project){
		"zone":      func(p *Project) { p.Floor.Zones = []Zone{{Exclusive: true}} },
		"area":      func(p *Project) { body(p).StepZones = StepZones{"", ""} },
		"order":     func(p *Project) { part(p).Size = Some(Size{}) },
		"objective": func(p *Project) { p.Plans = []Plan{{Goal: JustInTime}} },
	} {
		p, _ := smallHall()
		part(p).Columns, part(p).After = map[string]string{}, []Link{}
		before := p.LowestVersion()
		if change(p); before != 1 || p.LowestVersion() != 2 {
			t.Errorf("%s: version %d, then %d", name, before, p.LowestVersion())
		}
	}
}
