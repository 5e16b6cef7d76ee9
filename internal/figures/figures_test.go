package figures

import (
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func lines(tables ...Table) string {
	var all []string
	for _, table := range tables {
		rows := [][]Value{table.Titles()}
		for row := range table.Rows {
			rows = append(rows, table.Row(row))
		}
		for _, row := range rows {
			var cells []string
			for _, value := range row {
				cells = append(cells, value.String())
			}
			all = append(all, strings.Join(cells, "|"))
		}
	}
	return strings.Join(all, "\n") + "\n"
}

func named(all []Figure) (said string) {
	for _, figure := range all {
		said += figure.Name + "=" + figure.Value.String() + "\n"
	}
	return said
}

func holds(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q is missing from:\n%s", part, got)
		}
	}
}

func stands(id string, starts []int, end int, places ...model.Placement) model.PlannedOrder {
	order := model.PlannedOrder{ID: id, StepStarts: starts, End: end}
	if len(places) > 0 {
		order.Areas = []model.PlannedArea{{Name: "body", Placements: places}}
	}
	return order
}

// works has a frame that is held for a final assembly, which also waits for a bought part and moves to its test.
func works() (*model.Project, *model.Plan) {
	p := model.NewProject("Works")
	p.Floor = model.Floor{CellSize: 2, Rows: slices.Repeat([]string{".........."}, 4),
		Zones: []model.Zone{{Name: "Test", Rects: []model.CellRect{{X: 7, W: 3, H: 4}}}}}
	p.Calendar = &model.Calendar{Start: "2027-01-04", Unit: model.Day}
	sized := func(length, width float64) model.Optional[model.Size] {
		return model.Some(model.Size{Length: length, Width: width})
	}
	p.Assembly = &model.Assembly{Objective: model.JustInTime, Columns: []string{"Customer"},
		Resources: []model.Resource{{Name: "Fitters", Capacity: model.Some(4.0), Changes: []model.CapacityChange{{From: 9, To: 9, Capacity: 0}}}, {Name: "Crane"}},
		Orders: []model.Order{
			{ID: "Frame", Size: sized(4, 2), Durations: []int{2}, Hold: true, Needs: model.Needs{"Fitters": {4}}, Columns: map[string]string{"Customer": "=Acme", "Colour": "red"}},
			{ID: "Bought", Size: sized(0, 0), Durations: []int{3}, Due: model.Some(2)},
			{ID: "Final", Size: sized(6, 4), StandIn: true, Durations: []int{2, 2}, Due: model.Some(10), StepZones: model.StepZones{"", "Test"},
				Needs: model.Needs{"Fitters": {2}}, After: []model.Link{{Order: "Frame"}, {Order: "Bought", Gap: 1}, {Order: "Done", Step: 1}, {Order: "Off", Step: 1, Gap: -1}}},
			{ID: "Done", Size: sized(2, 2), Durations: []int{1}, Finished: true, StandIn: true},
			{ID: "Off", Size: sized(2, 2), Durations: []int{1}, Cancelled: true},
		}}
	plan, _ := p.Seal(model.Plan{Study: model.StudyAssembly, Orders: []model.PlannedOrder{
		stands("Final", []int{5, 7}, 8, model.Placement{From: 5, X: 3}, model.Placement{From: 7, X: 7, Y: 1}),
		stands("Frame", []int{1}, 2, model.Placement{From: 1, Y: 1}), stands("Bought", []int{1}, 3)}})
	return p, &plan
}

func TestAPlantsOwnRulesAreInTheResults(t *testing.T) {
	r := Of(works())
	holds(t, named(r.KeyFigures()), "Just-in-time score=1.2\n", "Days early in all=2", "Days waiting, finished=2", "Finished on=13 Jan 2027", "Relocations=1")
	holds(t, lines(r.Schedule()),
		"|Leaves|Own length (m)|Own width (m)|Stand-in size|Waits for|Customer|Colour\n",
		"Frame||Planned|1 · 4 Jan 2027|2 · 5 Jan 2027||0|0|2|4|2|0||4 · 7 Jan 2027|4|2|no||=Acme|red\n",
		"Bought||Late|1 · 4 Jan 2027|3 · 6 Jan 2027|2 · 5 Jan 2027|1||||||||0|0|no|||\n",
		"|6|4|yes|Frame; Bought (gap 1); Done (before step 2); Off (before step 2, gap -1)|", "Done||Finished|", "Off||Cancelled|")
	holds(t, lines(r.Late().Brief()), "Order|Start|End|Due|Delay (days)\nBought|")
	holds(t, lines(r.Steps()), "Bought||Step 1|body|1 · 4 Jan 2027|3 · 6 Jan 2027||||||no", "Final||Step 2|body|7 · 12 Jan 2027|8 · 13 Jan 2027|14|2|6|4|0")
	holds(t, lines(r.Utilisation()), "CW 1|4|7 Jan 2027|0|0|1|5 %", "CW 2|6|11 Jan 2027|0|0|1|15 %")
	holds(t, lines(r.Loads(1, 8), r.LoadByPeriod()), "Fitters|4|4|50 %|2\n", "Crane|unlimited|0||0\n", "CW 1|5|8 Jan 2027|2|4|0|\n")
	holds(t, lines(r.ByProduct()), "No product|2|1|1")
	if got := r.Warnings(); len(got) != 1 || !strings.HasPrefix(got[0], "1 order has a stand-in size") || !strings.HasSuffix(got[0], ": Final.") {
		t.Errorf("the warnings are %q, with the conflicts %v", got, r.Report.Violations)
	}
	if got := r.During(4, 4).Stays; len(got) != 1 || got[0].Order.ID != "Frame" {
		t.Errorf("day 4 has %v", got)
	}
}

func TestAWeeksTraffic(t *testing.T) {
	r := Of(works())
	first, second := r.WeekFrom(2, 8), r.WeekFrom(6, 8)
	if first != (Week{2, 5, "Calendar week 1 · 5 Jan 2027 to 8 Jan 2027"}) || second.To != 8 {
		t.Errorf("the weeks are %v and %v", first, second)
	}
	const titles = "Order|Customer|Colour|Size|X (m)|Y (m)|Arrives|"
	if got, want := lines(r.Traffic(2, 5)), titles+"Leaves|Due\nFrame|=Acme|red|4 × 2 m|0|2||7 Jan 2027|\nFinal|||6 × 4 m|6|0|8 Jan 2027||15 Jan 2027\n"; got != want {
		t.Errorf("the first week has\n%s", got)
	}
	if got, want := lines(r.Traffic(6, 8)), titles+"Moved here|Leaves|Due\nFinal|||6 × 4 m|14|2||12 Jan 2027|13 Jan 2027|15 Jan 2027\n"; got != want {
		t.Errorf("the second week has\n%s", got)
	}
}

func TestEveryUnitHasItsOwnWords(t *testing.T) {
	for unit, week := range map[model.Unit]Week{model.Shift: {1, 8, "Calendar week 1 · 4 Jan 2027 to 7 Jan 2027"},
		model.Week: {1, 1, "Calendar week 1 · 4 Jan 2027 to 8 Jan 2027"}, model.Month: {1, 1, "Month 1 · 4 Jan 2027"}, "period": {1, 1, "Period 1"}} {
		p, plan := works()
		if p.Calendar.Unit = unit; unit == "period" {
			p.Calendar = nil
		}
		r := Of(p, plan)
		holds(t, named(r.KeyFigures())+r.PeriodWords().Numbered("Start")+r.Dated(1, 2), "Last "+string(unit), "Start "+string(unit), string(unit)+"s 1–2")
		if got := r.WeekFrom(1, 8); got != week || r.Traffic(1, 1).Rows != 1 {
			t.Errorf("%s: got %v", unit, got)
		}
	}
}

func TestAProofIsClaimedOnlyWhileItHolds(t *testing.T) {
	p, plan := works()
	plan.Bound = model.Some(1.0)
	holds(t, named(Of(p, plan).KeyFigures()), "Proven bound=1\nGap to the bound=16.7 %\nQuality=best found")
	plan.Status, plan.Bound = model.Optimal, model.Some(plan.Objective)
	holds(t, named(Of(p, plan).KeyFigures()), "Quality=optimal")
	for capacity, fault := range map[float64]string{5: "It still fits", 3: "it has 1 conflict."} {
		p.Assembly.Resources[0].Capacity = model.Some(capacity)
		r := Of(p, plan)
		if holds(t, r.Fault(), "out of date", fault); strings.Contains(named(r.KeyFigures()), "Quality") {
			t.Errorf("with %g fitters the plan still has a quality", capacity)
		}
	}
	p.Assembly.Resources[0].Capacity, plan.Input = model.Some(3.0), ""
	r := Of(p, plan)
	holds(t, r.Fault()+lines(r.Conflicts(), r.Loads(1, 8)), "This plan has 1 conflict.", "overloaded in", "Periods overloaded\nFitters|3|4|66.7 %|0|2")
}

func TestTwoPlansSideBySide(t *testing.T) {
	p, plan := works()
	later := model.Plan{Study: model.StudyAssembly, Goal: model.Makespan, Reserved: true, Orders: slices.Clone(plan.Orders[:2])}
	later.Orders[0] = stands("Final", []int{9, 11}, 12, model.Placement{From: 9, X: 7})
	r, other := Of(p, plan), Of(p, &later)
	own, others := r.Beside(other)
	last := slices.IndexFunc(own, func(f Figure) bool { return f.Name == "Last day" })
	if others[0] != unknown || own[last].Value.Number != 8 || others[last].Number != 12 {
		t.Errorf("got %v beside %v", own, others)
	}
	holds(t, strings.Join(r.Against(other), " "), "It builds 1 order more. It finishes 4 days (33 %) earlier. It has 1 day less delay.")
	holds(t, strings.Join(other.Against(r), " ")+other.Headline(), "1 order fewer", "4 days later", "with reserved areas")
	later = *plan
	later.Orders = slices.Concat(plan.Orders[:1], []model.PlannedOrder{stands("Frame", []int{3}, 4, model.Placement{From: 3})}, plan.Orders[2:])
	holds(t, strings.Join(r.Against(Of(p, &later)), " "), "the average order 0.7 days earlier")
}

func TestStandInsAndProducts(t *testing.T) {
	p, plan := model.NewProject(""), &model.Plan{Study: model.StudyAssembly}
	p.Assembly = &model.Assembly{}
	for _, name := range strings.Fields("a b c d e f g h i j k l m n o") {
		p.Assembly.Products = append(p.Assembly.Products, model.Product{Name: name, StandIn: true, Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"#"}}}}})
		p.Assembly.Orders = append(p.Assembly.Orders, model.Order{ID: name + "1", Product: name})
		plan.Orders = append(plan.Orders, stands(name+"1", []int{1}, 1, model.Placement{From: 1}))
	}
	p.Assembly.Orders[0].Size = model.Some(model.Size{Length: 1, Width: 1}) // its own size is true
	holds(t, StandInWarning(p, model.StudyAssembly), "14 orders have", "b1, c1, d1, e1, f1 and 9 more")
	holds(t, lines(Of(p, plan).ByProduct())+Promise(p, &model.Promise{Product: "a"}).About, "l|1|0|0\nAll others|3|0|0\n", "whose size is a stand-in")
	if got := StandInWarning(p, model.StudyLayout); got != "" {
		t.Errorf("a layout says %q", got)
	}
}

func TestOutlook(t *testing.T) {
	p, plan := works()
	plan.Changes = []model.Change{{Order: "Final", What: "starts later", Reason: "late material"}}
	plan.Risk = &model.Risk{Runs: 1000, Deadlocks: 1, Blocks: []model.Block{{Blocker: "Frame", Waiter: "Final", Share: 0.25, Deadlock: 0.001}},
		Orders: []model.OrderRisk{{ID: "Gone", OnTime: 1}, {ID: "Final", OnTime: 0.5, MedianFinish: 9, Finish90: 11}}}
	r := Of(p, plan)
	holds(t, named(r.RiskFigures()), "on average=75 %", "Orders under 80 %=1", "deadlock=1")
	holds(t, lines(r.Changes(), r.Risk(), r.Blocks(), Promise(p, &model.Promise{Rearranged: model.Some(6), Moved: []string{"A", "B"}}),
		Buffers(p, []Buffered{{}, {Buffer: 0.5, LastPeriod: 9, OnTime: 0.9}}).Brief()),
		"Final|starts later|late material", "end\nFinal|50 %|10 · 15 Jan 2027|8 · 13 Jan 2027|9 · 14 Jan 2027|11 · 18 Jan 2027\nGone|100 %||||\n",
		"Final|Frame|25 %|0.1 %", "Disturbing nothing|no room|", "|6 · 11 Jan 2027|A, B", "None|", "0.5 × spread|9|0 %|90 %")
}

func shop() (*model.Project, *model.Plan) {
	p := model.NewProject("Shop")
	at := func(x float64) model.LayoutPeriod {
		return model.LayoutPeriod{Departments: []model.PlacedDepartment{{Name: "Saw", Rect: model.Rect{W: 2, H: 2}}, {Name: "Mill", Rect: model.Rect{X: x, W: 2, H: 2}}}}
	}
	p.Layout = &model.Layout{Periods: 2, Existing: new(at(8)), Departments: []model.Department{{Name: "Saw", Area: 4}, {Name: "Mill", Area: 4, MoveCost: model.PerPeriod{7}}},
		Flows: []model.Flow{{From: "Saw", To: "Mill", Amount: model.PerPeriod{10, 1}}}}
	plan, _ := p.Seal(model.Plan{Study: model.StudyLayout, Periods: []model.LayoutPeriod{at(2), at(5)}})
	return p, &plan
}

func TestLayoutResults(t *testing.T) {
	p, plan := shop()
	plan.Comparisons = []model.Comparison{{Name: "Today's layout", Objective: 1}, {Name: "Never moving", Objective: 24}, {Name: "Other", Note: "none exists"}}
	r := Of(p, plan)
	holds(t, named(r.KeyFigures())+r.Caption(2), "Trip-metres=25\nTransport saved=71.6 %\nMoved=1 of 2\nCost of moves, once=14\n", "Rules=all kept", "Trip-metres: 5 · 1 move")
	holds(t, named(StudyFigures(p.Layout)), "Departments=2\nFlows=1")
	holds(t, lines(r.Alternatives(), r.Moves(), r.PeriodCosts(), r.FlowsByPeriod(), r.Flows(SumFlows(r.Report.Layout.Periods...)), r.Placements()),
		"This layout|32|25|7||\nNever moving|24|0|0|–25 %|\nOther|||||none exists", "2|Mill|moves 3 m|2|0|5|0|7", "1|20|7|1\n2|5|7|1",
		"2|Saw|Mill|1|5|5", "Saw|Mill|11|2.27|25|100 %", "2|Mill|Department||5|0|2|2|4|6|1|6|1")
	p.Layout.Existing.Departments[1].Rect.X = 1
	r = Of(p, plan)
	holds(t, named(r.KeyFigures()), "More transport=127.3 %")
	p.Layout.Existing, p.Layout.PeriodNames = nil, []string{"2027", "2028"}
	r = Of(p, plan)
	holds(t, named(r.KeyFigures())+lines(r.Moves(), r.PeriodCosts())+r.Caption(2), "2028|5|7|12|1", "Trip-metres=25\nCost of 1 move=7\nTotal score=32\n", "2028|Mill|moves 3 m", "2028 · Trip-metres")
}

func TestBaysAndAisles(t *testing.T) {
	p, plan := shop()
	p.Layout.Periods, p.Layout.Flows[0].Amount, p.Layout.Bays, plan.Periods = 1, model.PerPeriod{1}, &model.Bays{MinWidth: 1, MaxWidth: 9}, plan.Periods[:1]
	plan.Periods[0].Groups, plan.Periods[0].Aisles = []model.Group{{Members: []string{"Saw", "Mill"}, Rect: model.Rect{W: 4, H: 2}}}, []model.Rect{{Y: 2, W: 4, H: 1}}
	r := Of(p, plan)
	holds(t, named(r.KeyFigures())+lines(r.Groups(), r.Placements()), "Trip-metres=2\nOf it within 1 bay=2", "Bay 1|4 × 2 m|Saw, Mill", "1|Saw|Department|Bay 1|", "1|Aisle 1|Aisle||0|2|4|1|4||||")
	if r.Alternatives().Rows+r.PeriodCosts().Rows > 0 {
		t.Error("nothing was compared, and one period needs no table")
	}
}

func TestMovesAreDescribed(t *testing.T) {
	was := model.PlacedDepartment{Rect: model.Rect{X: 2, Y: 2, W: 4, H: 2}}
	for want, is := range map[string]model.Rect{"moves its input or output": was.Rect, "turns": {X: 3, Y: 1, W: 2, H: 4}, "moves 2 m, turns": {X: 5, Y: 1, W: 2, H: 4},
		"becomes 8 × 1 m": {Y: 2.5, W: 8, H: 1}, "moves 1 m, becomes 8 × 1 m": {X: 1, Y: 2.5, W: 8, H: 1}} {
		if got := DescribeMove(was, model.PlacedDepartment{Rect: is}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestOnlyTheWidestColumnsGiveWay(t *testing.T) {
	l := list("", "", []int{1})
	for _, length := range []int{99, 19, 299} {
		l.words("", func(int) string { return strings.Repeat("x", length) })
	}
	for width, want := range map[float64][]float64{270: {100, 20, 150}, 450: {110, 30, 310}} {
		if got := l.Widths(width, func(s string) float64 { return float64(len(s)) }); !slices.Equal(got, want) {
			t.Errorf("in %g: got %v", width, got)
		}
	}
}

func TestWhyAnOrderIsLate(t *testing.T) {
	r := Of(works())
	for want, holdup := range map[string]model.Holdup{
		"1 day late. Without what holds it up, it could end 2 days earlier.": {Order: "Bought", Gain: 2, Cause: model.CauseFloor},
		"1 day late.":                   {Order: "Bought", Gain: 2, Cause: model.CauseNone},
		"it could end 1 day earlier.":   {Order: "Final", Gain: 1, Cause: model.CauseFloor},
		"13 Jan 2027, and is not late.": {Order: "Final"},
	} {
		if got := r.Holdups([]model.Holdup{holdup}); !strings.HasSuffix(got.About, want) || got.Row(0)[0].Text != holdup.Order {
			t.Errorf("got %q, want the ending %q", got.About, want)
		}
	}
	remedies := r.Remedies([]model.Remedy{{Words: "one more fitter", Gain: 1, Objective: 0.2}, {Words: "less"}}).First(1)
	if got := lines(remedies); got != "Change|Gain|Just-in-time score|Late orders\nOne more fitter|1|0.2|0\n" {
		t.Errorf("got %q", got)
	}
}
