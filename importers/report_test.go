package importers

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func sheetText(x excel, sheet string) string {
	var lines []string
	for _, cells := range must(x.GetRows(sheet)) {
		lines = append(lines, strings.Join(cells, "|"))
	}
	return strings.Join(lines, "\n")
}

func planned(id string, x int, starts []int, end int) model.PlannedOrder {
	return model.PlannedOrder{ID: id, StepStarts: starts, End: end,
		Areas: []model.PlannedArea{{Name: "body", Placements: []model.Placement{{From: starts[0], X: x}}}}}
}

func TestAssemblyReport(t *testing.T) {
	p := plant()
	p.Floor.CellSize = 2
	p.Assembly.Orders = []model.Order{{ID: "A", Product: "Trafo groß", Due: model.Some(3)}, {ID: "B", Product: "Kern", Cancelled: true}}
	plan, _ := p.Seal(model.Plan{Study: model.StudyAssembly, Orders: []model.PlannedOrder{planned("A", 1, []int{2, 4}, 4)}})
	plan.Changes = []model.Change{{Order: "A", What: "starts later", Reason: "late material"}}
	plan.Risk = &model.Risk{Runs: 100, Orders: []model.OrderRisk{{ID: "A", OnTime: 0.25, MedianFinish: 4, Finish90: 6}}, Blocks: []model.Block{{Blocker: "A", Waiter: "B", Share: 0.5}}}
	plan.Promise = &model.Promise{Product: "Kern", Undisturbed: model.Some(5), Rearranged: model.Some(2), Moved: []string{"A"}}
	p.Plans = []model.Plan{plan}
	data := workbookOf(p)
	x := editExcel(data, "")
	for sheet, parts := range map[string][]string{
		"Summary":          {"Late orders|1", "Finished on|2027-01-29", "Trafo groß|0|1|1"},
		"Schedule":         {"A|Trafo groß|Late|2|2027-01-11|4|2027-01-29|3|2027-01-22|1|2.00|0.00|4.00|2.00|0", "B|Kern|Cancelled"},
		"Gantt":            {"A|Trafo groß|1||1|◆|2"},
		"Floor by period":  {"Weeks 2–3 · 11 Jan 2027", "|A", "Trafo groß", "Transport path"},
		"Schedule by step": {"A|Trafo groß|Step 2|body|4|2027-01-25"},
		"Changes":          {"A|starts later|late material"},
		"Risk":             {"A|25.0%|3|2027-01-22|4|2027-01-29|4|2027-01-29|6|2027-02-12"},
		"Who blocks whom":  {"B|A|50.0%"},
		"Promise":          {"If others may move|2|2027-01-15|A"},
	} {
		assertMentions(t, sheetText(x, sheet), parts...)
	}
	if !bytes.Contains(data, []byte("xl/charts/chart2.xml")) || !must(x.GetPanes("Schedule")).Freeze || !*must(x.GetSheetProps("Schedule")).FitToPage {
		t.Error("the charts, the frozen header or the print set-up are missing")
	}
	roundTrip(t, p)
}

func TestAPlantsOwnRulesAreExported(t *testing.T) {
	p := plant()
	size := model.Some(model.Size{Length: 1.5, Width: 1})
	p.Version = 2
	p.Assembly.Resources, p.Assembly.Columns = []model.Resource{{Name: "Fitters", Capacity: model.Some(4.0)}}, []string{"=Customer"}
	p.Assembly.Orders = []model.Order{
		{ID: "A", Size: size, StandIn: true, Durations: []int{1}, Hold: true, Needs: model.Needs{"Fitters": {3}}, Columns: map[string]string{"=Customer": "=1+1"}},
		{ID: "B", Size: model.Some(model.Size{}), Durations: []int{1}, After: []model.Link{{Order: "A", Gap: 1}}, Columns: map[string]string{"=Customer": "007"}}}
	plan, _ := p.Seal(model.Plan{Study: model.StudyAssembly, Orders: []model.PlannedOrder{planned("A", 1, []int{1}, 1), {ID: "B", StepStarts: []int{4}, End: 4}}})
	p.Plans = []model.Plan{plan}
	x := editExcel(workbookOf(p), "")
	for sheet, parts := range map[string][]string{
		"Summary":         {"1 order has a stand-in size", "Weeks waiting, finished|2"},
		"Schedule":        {"Leaves week|Leaves date|Own length (m)|Own width (m)|Stand-in size|Waits for|=Customer", "|3|2027-01-22|1.50|1.00|yes||=1+1", "|no|A (gap 1)|007"},
		"Gantt":           {"Calendar week|||1|2|3|4"},
		"Floor by period": {"Weeks 2–3 · 11 Jan 2027 · 1 order on the floor", "Week 4 · 25 Jan 2027 · 0 orders"},
		"Loads":           {"Fitters|4.00|3.00|18.8%"},
		"Load by period":  {"CW 1|1|2027-01-04|3.00|4.00"},
	} {
		assertMentions(t, sheetText(x, sheet), parts...)
	}
	var out bytes.Buffer
	do(WriteCSV(&out, p, &plan))
	assertMentions(t, out.String(), ",'=Customer\r\n", ",1.5,1,yes,,'=1+1\r\n", "B,,Planned,4,2027-01-25,4,2027-01-29,,,0,,,,,,,,,0,0,no,A (gap 1),007")
	roundTrip(t, p)
}

func TestLayoutReport(t *testing.T) {
	p := model.NewProject("Shop")
	p.Layout = &model.Layout{Periods: 2, Departments: []model.Department{{Name: "Saw", Area: 4}, {Name: "Mill", Area: 4, MoveCost: model.PerPeriod{7}}},
		Flows: []model.Flow{{From: "Saw", To: "Mill", Amount: model.PerPeriod{10, 1}}}}
	at := func(x float64) model.LayoutPeriod {
		return model.LayoutPeriod{Departments: []model.PlacedDepartment{{Name: "Saw", Rect: model.Rect{W: 2, H: 2}}, {Name: "Mill", Rect: model.Rect{X: x, W: 2, H: 2}}}}
	}
	plan, _ := p.Seal(model.Plan{Study: model.StudyLayout, Periods: []model.LayoutPeriod{at(2), at(5)}})
	plan.Comparisons = []model.Comparison{{Name: "Today", Objective: 64, Handling: 64}}
	p.Plans = []model.Plan{plan}
	x := editExcel(workbookOf(p), "")
	for sheet, parts := range map[string][]string{
		"Layout summary": {"Trip-metres|25", "Cost of 1 move|7", "Saw → Mill|11.00|25.00|100.0%"},
		"Layout":         {"Period 2", "|Saw", "|Mill"},
		"Flow costs":     {"2|Saw|Mill|1.00|5.00|5.00"},
		"Moves":          {"2|Mill|moves 3 m|2.00|0.00|5.00|0.00|7.00"},
		"Comparisons":    {"Today|64.00|64.00|0.00|+100.0%"},
	} {
		assertMentions(t, sheetText(x, sheet), parts...)
	}
	var out bytes.Buffer
	do(WriteCSV(&out, p, &plan))
	assertMentions(t, out.String(), "2,Mill,Department,,5,0,2,2,4,6,1,6,1\r\n")
}

func TestBaysAislesAndDoorsAreDrawn(t *testing.T) {
	p := model.NewProject("Shop")
	p.Floor = model.Floor{Rows: []string{"......", "......", "......"}, Doors: []model.Door{{Name: "Gate", Rect: model.CellRect{X: 5, Y: 2, W: 1, H: 1}}}}
	p.Layout = &model.Layout{Bays: &model.Bays{MinWidth: 1, MaxWidth: 4}, Departments: []model.Department{{Name: "Saw", Area: 4}}}
	p.Plans = []model.Plan{{Study: model.StudyLayout, Periods: []model.LayoutPeriod{{Departments: []model.PlacedDepartment{{Name: "Saw", Rect: model.Rect{W: 2, H: 2}}},
		Groups: []model.Group{{Members: []string{"Saw"}, Rect: model.Rect{W: 3, H: 2}}}, Aisles: []model.Rect{{Y: 2, W: 6, H: 1}}}}}}
	assertMentions(t, sheetText(editExcel(workbookOf(p), ""), "Layout"), "|Saw", "|Aisle|", "|Bay 1|", "|Door")
}

func TestLongPlanStaysSmall(t *testing.T) {
	p := plant()
	plan := model.Plan{Study: model.StudyAssembly}
	for i := range 200 {
		id := fmt.Sprint("K", i)
		p.Assembly.Orders = append(p.Assembly.Orders, model.Order{ID: id, Product: "Kern"})
		plan.Orders = append(plan.Orders, planned(id, 0, []int{1 + 25*i}, 1+25*i))
	}
	p.Plans = []model.Plan{plan}
	x := editExcel(workbookOf(p), "")
	assertMentions(t, sheetText(x, "Gantt"), "One column is 20 weeks.")
	assertMentions(t, sheetText(x, "Floor by period"), "104 of 399 floors are shown", "Week 4976")
}
