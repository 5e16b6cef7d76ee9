package model

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// smallHall returns a valid plan: A grows in the top left in periods 1–3, and B at x = 3 in periods 2–4.
func smallHall() (*Project, *Plan) {
	p := NewProject("test")
	p.Floor.Rows = []string{"......", "......", "......", "======"}
	p.Assembly = &Assembly{
		Products: []Product{{Name: "P", Durations: []int{1, 2}, Areas: []Area{{Name: "body", Steps: []Raster{{"#"}, {"##", "#."}}}}}},
		Orders:   []Order{{ID: "A", Product: "P"}, {ID: "B", Product: "P", Due: Some(2), Weight: Some(2.0)}},
	}
	order := func(id string, start, x int) PlannedOrder {
		return PlannedOrder{ID: id, StepStarts: []int{start, start + 1}, End: start + 2,
			Areas: []PlannedArea{{"body", []Placement{{From: start, X: x}}}}}
	}
	return p, &Plan{Study: StudyAssembly, Objective: 24, Orders: []PlannedOrder{order("A", 1, 0), order("B", 2, 3)}}
}

func spot(plan *Plan, order int) *Placement { return &plan.Orders[order].Areas[0].Placements[0] }
func body(p *Project) *Area                 { return &p.Assembly.Products[0].Areas[0] }

func addBuffer(p *Project, plan *Plan, buffer Area, y int) {
	buffer.Name, buffer.Steps = "buffer", []Raster{{"#"}, {}}
	p.Assembly.Products[0].Areas = append(p.Assembly.Products[0].Areas, buffer)
	for i := range plan.Orders {
		at := *spot(plan, i)
		at.Y = y
		plan.Orders[i].Areas = append(plan.Orders[i].Areas, PlannedArea{"buffer", []Placement{at}})
	}
}

// ruleCase changes a valid plan or its input. Want is part of the first violation; "" means that it stays valid.
type ruleCase struct {
	want   string
	change func(p *Project, plan *Plan)
}

func runRuleCases(t *testing.T, start func() (*Project, *Plan), cases map[string]ruleCase) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			p, plan := start()
			c.change(p, plan)
			if problems := p.Validate(); len(problems) > 0 {
				t.Fatal(problems)
			}
			got := Check(p, plan).Violations
			if c.want == "" && len(got) > 0 || c.want != "" && (len(got) == 0 || got[0].Kind == "" || !strings.Contains(got[0].String(), c.want)) {
				t.Errorf("want %q, got: %v", c.want, got)
			}
		})
	}
}

func TestAssemblySpaceRules(t *testing.T) {
	runRuleCases(t, smallHall, map[string]ruleCase{
		"valid":               {"", func(*Project, *Plan) {}},
		"collision":           {`order "B": it collides with "A" in period 2, at x 1 m, y 0 m`, func(_ *Project, plan *Plan) { spot(plan, 1).X = 1 }},
		"interlocking":        {"", func(_ *Project, plan *Plan) { *spot(plan, 1) = Placement{From: 2, X: 1, Rotation: 180} }},
		"on a path":           {"off the free floor in period 3", func(_ *Project, plan *Plan) { spot(plan, 1).Y = 2 }},
		"past the edge":       {"off the free floor", func(_ *Project, plan *Plan) { spot(plan, 0).X = -1 }},
		"closure":             {"closed floor in period 3", func(p *Project, _ *Plan) { p.Floor.Closures = []Closure{{"", CellRect{1, 0, 1, 1}, 3, 9}} }},
		"closure over":        {"", func(p *Project, _ *Plan) { p.Floor.Closures = []Closure{{"", CellRect{1, 0, 1, 1}, 1, 1}} }},
		"mirror":              {"may not be mirrored", func(_ *Project, plan *Plan) { spot(plan, 1).Mirror = true }},
		"rotation":            {"rotated by 0°", func(p *Project, _ *Plan) { p.Assembly.Products[0].Rotations = []int{90} }},
		"variant":             {"has no variant 1", func(_ *Project, plan *Plan) { spot(plan, 1).Variant = 1 }},
		"clearance from wall": {"lacks its clearance", func(p *Project, _ *Plan) { body(p).Clearance = 1 }},
		"path untouched":      {"touches no transport path", func(p *Project, _ *Plan) { body(p).TouchPath = true }},
		"attached":            {"", func(p *Project, plan *Plan) { addBuffer(p, plan, Area{Attach: Some(Cell{0, 2})}, 2) }},
		"detached":            {"not where it is attached", func(p *Project, plan *Plan) { addBuffer(p, plan, Area{Attach: Some(Cell{0, 2})}, 1) }},
		"near":                {"", func(p *Project, plan *Plan) { addBuffer(p, plan, Area{Within: Some(0)}, 2) }},
		"way out":             {"", func(p *Project, _ *Plan) { p.Assembly.WayOut = true }},
		"far": {"is 2 m from the product", func(p *Project, plan *Plan) {
			addBuffer(p, plan, Area{Within: Some(1)}, 2)
			plan.Orders[0].Areas[1].Placements[0].X = 4
		}},
		"way out too narrow": {"no way out", func(p *Project, _ *Plan) { p.Assembly.WayOut, p.Floor.Rows[2] = true, "#.#.#." }},
		"clearance from order": {`too close to "A"`, func(p *Project, plan *Plan) {
			body(p).Clearance = 1
			*spot(plan, 0), *spot(plan, 1) = Placement{From: 1, X: 1, Y: 1}, Placement{From: 2, X: 3, Y: 1}
		}},
		"zone": {`leaves the zone "crane"`, func(p *Project, _ *Plan) {
			p.Floor.Zones, body(p).Zone = []Zone{{Name: "crane", Rects: []CellRect{{0, 0, 4, 3}}}}, "crane"
		}},
		"moving": {"not movable", func(_ *Project, plan *Plan) {
			plan.Orders[0].Areas[0].Placements = []Placement{{From: 1}, {From: 3, Y: 1}}
		}},
	})
}

func TestAssemblyTimeRules(t *testing.T) {
	wait := func(plan *Plan) { plan.Orders[0].End, plan.Objective = 4, 28 }
	runRuleCases(t, smallHall, map[string]ruleCase{
		"release":      {"cannot start before period 2", func(p *Project, _ *Plan) { p.Assembly.Orders[0].Release = 2 }},
		"today":        {"cannot start before period 2", func(p *Project, _ *Plan) { p.Assembly.Today = 2 }},
		"horizon":      {"past the horizon", func(p *Project, _ *Plan) { p.Assembly.Horizon = 3 }},
		"hard due":     {"must end by period 2", func(p *Project, _ *Plan) { p.Assembly.HardDue = true }},
		"waiting":      {"step 2 lasts 3 periods", func(_ *Project, plan *Plan) { wait(plan) }},
		"interruption": {"", func(p *Project, plan *Plan) { wait(plan); p.Assembly.Interruptions = true }},
		"missing":      {`"B": it is not planned`, func(_ *Project, plan *Plan) { plan.Orders = plan.Orders[:1] }},
		"twice":        {"planned twice", func(_ *Project, plan *Plan) { plan.Orders[1].ID = "A" }},
		"cancelled":    {"cancelled", func(p *Project, _ *Plan) { p.Assembly.Orders[0].Cancelled = true }},
		"false claim":  {"true value is 24", func(_ *Project, plan *Plan) { plan.Objective = 23 }},
		"false bound":  {"beats its own bound", func(_ *Project, plan *Plan) { plan.Bound = Some(25.0) }},
		"no steps":     {"has 0 steps", func(_ *Project, plan *Plan) { plan.Orders[0] = PlannedOrder{ID: "A"} }},
		"sequence": {`starts before "B"`, func(p *Project, _ *Plan) {
			p.Assembly.Sequence = SequenceStart
			slices.Reverse(p.Assembly.Orders)
		}},
		"pin left": {"pinned", func(p *Project, plan *Plan) {
			p.Assembly.Orders[1].Pin = new(plan.Orders[1].Clone())
			spot(plan, 1).X++
		}},
		"started before today": {"", func(p *Project, plan *Plan) {
			p.Assembly.Today, p.Assembly.Orders[0].Started, p.Assembly.Orders[0].Pin = 2, true, &plan.Orders[0]
		}},
	})
}

func TestObjectivesAndFigures(t *testing.T) {
	p, plan := smallHall()
	for goal, want := range map[Objective]float64{Compact: 6 + 2*9, Makespan: 4, Tardiness: 2 * 2, Deviation: 2 * (1 + 2), Output: 3} {
		if plan.Goal = goal; Check(p, plan).Objective != want {
			t.Errorf("%s is %g, want %g", goal, Check(p, plan).Objective, want)
		}
	}
	f := Check(p, plan).Assembly
	if f.LastPeriod != 4 || f.LateOrders != 1 || f.MostAtOnce != 2 || math.Abs(f.Utilisation-14.0/(18*4)) > 1e-12 {
		t.Errorf("got %+v", f)
	}
}

func TestOrderConflictsSeesBothSides(t *testing.T) {
	p, plan := smallHall()
	spot(plan, 1).X = 1
	for id, other := range map[string]string{"A": "B", "B": "A"} {
		got := OrderConflicts(p, plan, id)
		if len(got) == 0 || got[0].Other != other || got[0].Period != 2 || !slices.Equal(got[0].Cells, []Cell{{1, 0}}) {
			t.Errorf("%s: got %+v", id, got)
		}
	}
}

func TestOutOfDateFollowsWhatMatters(t *testing.T) {
	p, plan := smallHall()
	sealed, _ := p.Seal(*plan)
	p.Assembly.Products[0].Colour, p.Assembly.Orders[0].Pin, p.Name = "#102030", &plan.Orders[0], "renamed"
	if p.OutOfDate(&sealed) {
		t.Error("a colour, a pin or a name made the plan stale")
	}
	if p.Assembly.Orders[0].Due = Some(9); !p.OutOfDate(&sealed) {
		t.Error("a new due date left the plan current")
	}
}
