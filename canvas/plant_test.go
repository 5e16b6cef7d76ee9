package canvas

import (
	"math"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
)

// works has no products. A part waits for its heavy final assembly, which is then held until it is due; a third order
// needs no floor. The left half of the hall bears less, and a path runs along the bottom.
func works() (*model.Project, *model.Plan) {
	p := model.NewProject("Works")
	p.Calendar = &model.Calendar{Start: "2026-12-21", Unit: model.Day}
	p.Floor = freeFloor(20, 10)
	p.Floor.Rows[9] = "===================="
	p.Floor.Zones = []model.Zone{{Name: "Light", MaxMass: model.Some(50.0), Rects: []model.CellRect{{W: 10, H: 9}}}}
	order := func(id, project string, length float64) model.Order {
		return model.Order{ID: id, Size: model.Some(model.Size{Length: length, Width: length}), Durations: []int{1, 2}, Hold: true,
			Needs: model.Needs{"Fitters": {3}}, Columns: map[string]string{"Project": project, "Text": id + "!"}}
	}
	orders := []model.Order{order("part", "Dam", 4), order("bought", "Mill", 0), order("final", "Dam", 4)}
	orders[2].After, orders[2].Due, orders[2].Mass = []model.Link{{Order: "part"}}, model.Some(12), model.Some(80.0)
	p.Assembly = &model.Assembly{Orders: orders, WayOut: true, Columns: []string{"Text", "Project"},
		Resources: []model.Resource{{Name: "Idle"}, {Name: "Fitters", Capacity: model.Some(6.0), Changes: []model.CapacityChange{{From: 3, To: 3, Capacity: 4}}}}}
	return p, &model.Plan{Study: model.StudyAssembly, Orders: []model.PlannedOrder{
		planned("part", 1, 0, 0), {ID: "bought", StepStarts: []int{2, 3}, End: 4}, planned("final", 6, 12, 0)}}
}

func floorOf(schedule *Schedule, look Look) (*Scene, View) {
	s := NewScene(800, 440, Light())
	v := Fit(s.Bounds(), rect(0, 0, 20, 10), 20)
	s.Assembly(v, schedule, look)
	return s, v
}

func names(entries []LegendEntry) (list []string) {
	for _, entry := range entries {
		list = append(list, entry.Name)
	}
	return list
}

func TestAHeldOrderWaitsOnTheFloorUntilItLeaves(t *testing.T) {
	project, plan := works()
	schedule := NewSchedule(project, plan)
	for period, want := range map[int]bool{3: false, 4: true, 5: true, 6: false, 12: true} {
		s, _ := floorOf(schedule, Look{Period: period})
		if _, waits := texts(s)["Waiting"]; waits != want {
			t.Errorf("period %d: waiting is %v", period, waits)
		}
	}
	if id, _, _ := schedule.OrderAt(pt(1, 1), 5); id != "part" || schedule.Last() != 12 {
		t.Errorf("%q stands there, and the plan ends in %d", id, schedule.Last())
	}
	for i, want := range model.Check(project, plan).Assembly.UseByPeriod {
		if got := schedule.Use(i + 1); math.Abs(got-want) > 1e-9 {
			t.Errorf("period %d: use is %g, want %g", i+1, got, want)
		}
	}
}

func TestOrdersWithoutProductsAreColouredByTheirProject(t *testing.T) {
	project, plan := works()
	schedule := NewSchedule(project, plan)
	look := schedule.DefaultLook()
	if look.Colouring != ByColumn(1) || schedule.Paint(Light(), 0, look.Colouring) != schedule.Paint(Light(), 2, look.Colouring) {
		t.Fatalf("they are coloured by %q", schedule.TraitName(look.Colouring))
	}
	look.Period, look.Label = 2, ByColumn(0)
	if got := names(schedule.Legend(Light(), look)); !slices.Contains(got, "Dam") || slices.Contains(got, "Mill") {
		t.Errorf("the legend lists %q, but only Dam is on the floor", got)
	}
	if s, _ := floorOf(schedule, look); texts(s)["part!"].Text == "" {
		t.Error("the label is missing")
	}
	if slices.Contains(schedule.Traits(), ByProduct) || schedule.Grouped(ByFamily).Row("part") != 1 || schedule.Row("part") != 0 {
		t.Error("products are offered, or the linked orders are not together")
	}
	project.Assembly.Orders[0].Columns["Project"] = "Weir"
	if got := NewSchedule(project, plan).Projects(); got != ByFamily {
		t.Errorf("a column that parts linked orders gives trait %d", got)
	}
}

func TestASelectedOrderShowsWhereItMayStandAndItsWayOut(t *testing.T) {
	schedule := NewSchedule(works())
	s, v := floorOf(schedule, Look{Period: 12, Selected: "final"})
	img := pixels(s)
	if colourAt(img, v.Point(pt(7, 7))) != s.Palette.Floor || colourAt(img, v.Point(pt(18, 7))) == s.Palette.Floor {
		t.Error("only the half that bears it should be marked")
	}
	if got := schedule.route("final"); !slices.Equal(got, []model.Cell{{X: 12}, {X: 12, Y: 6}}) || colourAt(img, v.Point(pt(14, 5))) != s.Palette.Door {
		t.Errorf("the route is %v, or is not drawn", got)
	}
	if name := texts(s)["Light · up to 50 t"]; name.Text == "" || v.Metres(name.At).Y >= 0 {
		t.Errorf("the zone's name is at %v, where an order can cover it", name.At)
	}
	if schedule.allowedTo(Look{Selected: "part"}) != nil || schedule.allowedTo(Look{Selected: "bought"}) != nil {
		t.Error("the floor is marked for an order that no zone keeps out")
	}
}

func TestGanttShowsLinksAndCalendarWeeks(t *testing.T) {
	chart := Chart{Frame: rect(0, 0, 716, 100), Schedule: NewSchedule(works())}.settled()
	for selected, want := range map[string]bool{"final": true, "part": true, "bought": false} {
		s := NewScene(716, 100, Light())
		s.Gantt(chart, Look{Selected: selected})
		if linked := colourAt(pixels(s), pt(chart.x(6), chart.top(1)+10)) == s.Palette.Flow; linked != want {
			t.Errorf("with %s selected, the link is drawn: %v", selected, linked)
		}
		for week, period := range map[string]int{"52": 1, "53": 6, "1": 11} {
			if got := chart.PeriodAt(texts(s)[week].At); got != period {
				t.Errorf("week %s stands at period %d", week, got)
			}
		}
	}
}

func TestALoadAboveItsCapacityIsMarked(t *testing.T) {
	schedule, s := NewSchedule(works()), NewScene(716, 200, Light())
	if got := schedule.Resources(); !slices.Equal(got, []string{"Fitters"}) || schedule.LoadIn("Fitters", 3) != "6 of 4" {
		t.Fatalf("the resources are %q, at %s", got, schedule.LoadIn("Fitters", 3))
	}
	chart := Chart{Frame: rect(0, 0, 716, 100), Schedule: schedule}.Under(100)
	s.Load(chart, Look{}, "Fitters")
	img := pixels(s)
	for period, want := range map[float64]bool{2: false, 3: true, 4: false} {
		if c := colourAt(img, pt(chart.x(period+0.5), 190)); c.R > c.B != want {
			t.Errorf("period %g is drawn in %v", period, c)
		}
	}
}

func TestAValueKeepsItsColourWhenOthersComeAndGo(t *testing.T) {
	colours := func(customers ...string) map[string]int {
		project := model.NewProject("")
		project.Assembly = &model.Assembly{Columns: []string{"Customer"}}
		for i, name := range customers {
			project.Assembly.Orders = append(project.Assembly.Orders, model.Order{Due: model.Some(20 - i), Columns: map[string]string{"Customer": name}})
		}
		return NewSchedule(project, nil).values(ByColumn(0))
	}
	before, after := colours("Ash", "Birch", "Cedar"), colours("Cedar", "Birch", "d", "e", "f", "g", "h", "i", "j", "k", "l")
	if before["Birch"] != after["Birch"] || before["Cedar"] != after["Cedar"] {
		t.Errorf("%v became %v", before, after)
	}
	distinct := map[int]bool{}
	for _, number := range after {
		distinct[number] = true
	}
	if len(distinct) != len(after) {
		t.Errorf("values share a colour: %v", after)
	}
}

func TestAShortChartNamesItsDays(t *testing.T) {
	s := NewScene(716, 100, Light())
	s.Gantt(Chart{Frame: rect(0, 0, 716, 100), Schedule: NewSchedule(works()), From: 1, To: 4}, Look{})
	if said := texts(s); said["Mon 21"].Text == "" || said["Wed 23"].Text == "" {
		t.Errorf("the chart says %v", said)
	}
}
