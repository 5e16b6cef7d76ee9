package canvas

import (
	"math"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func TestOrdersAreHitOnTheirCellsOnly(t *testing.T) {
	project, plan := smallHall()
	for _, c := range []struct {
		at       Point
		period   int
		reserved bool
		want     string
	}{{pt(0.5, 0.5), 1, false, "A"}, {pt(0.5, 2.5), 1, false, ""}, {pt(0.5, 2.5), 1, true, "A"}, {pt(0.5, 2.5), 2, false, "A"},
		{pt(2.5, 2.5), 2, false, ""}, {pt(5.5, 0.5), 4, false, "B"}, {pt(0.5, 0.5), 4, false, ""}} {
		plan.Reserved = c.reserved
		if got, _, _ := NewSchedule(project, plan).OrderAt(c.at, c.period); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestUseAndHeatAgreeWithTheChecker(t *testing.T) {
	project, plan := smallHall()
	moving := &plan.Orders[0].Areas[0]
	moving.Placements = append(moving.Placements, model.Placement{From: 4, X: 0, Y: 0})
	schedule := NewSchedule(project, plan)
	for i, want := range model.Check(project, plan).Assembly.UseByPeriod {
		if got := schedule.Use(i + 1); math.Abs(got-want) > 1e-9 {
			t.Errorf("period %d: use is %g, want %g", i+1, got, want)
		}
	}
	for at, want := range map[Point]float64{pt(0.5, 0.5): 1, pt(0.5, 2.5): 0.75, pt(5.5, 0.5): 0.5, pt(9.5, 3.5): 0} {
		if got, ok := schedule.HeatAt(at); !ok || got != want {
			t.Errorf("at %v the heat is %g, want %g", at, got, want)
		}
	}
}

func TestOrdersAreLabelledAndColouredByLateness(t *testing.T) {
	schedule, s := NewSchedule(smallHall()), NewScene(1000, 400, Light())
	v := Fit(s.Bounds(), rect(0, 0, 10, 4), 0)
	s.Assembly(v, schedule, Look{Period: 3, Colouring: ByLateness})
	img := pixels(s)
	if colourAt(img, v.Point(pt(0.5, 2.5))) != s.Palette.OnTime || colourAt(img, v.Point(pt(5.5, 2.53))) != s.Palette.Late {
		t.Error("A should be on time and B late")
	}
	if label := texts(s)["B"]; v.Cell(label.At, 1).Y != 0 || v.Cell(label.At, 1).X < 5 {
		t.Errorf("B's label lies at %v, off its long arm", label.At)
	}
	want := []string{"B · Frame", "Fit (2 of 2): periods 3–4", "Starts period 2", "Ends period 4", "Due period 3: 1 period late"}
	if got := schedule.Describe("B", 3); !slices.Equal(got, want) {
		t.Errorf("B is described as %q", got)
	}
}

func TestGanttIsHitWhereItIsDrawn(t *testing.T) {
	s := NewScene(600, 200, Light())
	chart := Chart{Frame: s.Bounds(), Schedule: NewSchedule(smallHall())}
	s.Gantt(chart, Look{})
	drawn := texts(s)
	if id, _ := chart.OrderAt(drawn["B"].At); id != "B" || drawn["A"].At.Y > drawn["B"].At.Y {
		t.Errorf("B's row holds %q; rows must be in the order of starting", id)
	}
	if got := chart.PeriodAt(drawn["Weld"].At); got != 2 {
		t.Errorf("B's first step is drawn in period %d", got)
	}
	if _, marked := drawn["+1"]; !marked {
		t.Error("B's delay is not shown")
	}
}

func TestGanttScrollsToAnOrderAndNoFurther(t *testing.T) {
	chart := Chart{Frame: rect(0, 0, 600, 200), Schedule: NewSchedule(busyHall())}
	if id, _ := chart.Showing("TR-150").OrderAt(pt(50, 195)); id != "TR-150" {
		t.Errorf("the last row in view is %q", id)
	}
	if _, filled := chart.Scrolled(1e6).OrderAt(pt(50, 190)); !filled || chart.Scrolled(-50).Scroll != 0 {
		t.Error("the chart scrolls past its rows")
	}
}

func TestDepartmentsGlideBetweenPeriods(t *testing.T) {
	for entering, want := range map[float64]float64{1: 5, 0.5: 10, 0: 15} {
		s := NewScene(600, 200, Light())
		v := Fit(s.Bounds(), rect(0, 0, 30, 10), 0)
		s.Layout(v, smallShop(), Look{Period: 2, Entering: entering})
		if got := v.Metres(texts(s)["Saw"].At).X; math.Abs(got-want) > 1e-9 {
			t.Errorf("with %g to go the saw is at %g m, want %g", entering, got, want)
		}
	}
}

func TestFlowsAreAddedUpAndRanked(t *testing.T) {
	shop := smallShop()
	flows := shop.Flows(AllPeriods)
	if len(flows) != 2 || flows[0].From != "Saw" || flows[0].Amount != 10 || flows[0].Cost != 150 || math.Abs(flows[0].Distance-15) > 1e-9 {
		t.Errorf("the flows are %+v", flows)
	}
	if got := shop.Move("Mill", 2); got != "moves 20 m" {
		t.Errorf("the mill %s", got)
	}
	chart := Intensity{Frame: rect(0, 0, 400, 200), Flows: shop.Flows(1)}
	if flow, _ := chart.FlowAt(chart.axes().at(20, 3)); flow.From != "Mill" {
		t.Errorf("the dot at 20 m and 3 units is %+v", flow)
	}
}

func TestAnEmptyProjectDrawsNothingButFurniture(t *testing.T) {
	project, s := model.NewProject(""), NewScene(300, 200, Light())
	schedule, arrangement := NewSchedule(project, nil), NewArrangement(project, nil, model.LayoutFigures{})
	v, chart := Fit(s.Bounds(), Rect{}, 10), Chart{Frame: s.Bounds(), Schedule: schedule}
	s.Gantt(chart, Look{})
	s.Utilisation(chart, Look{})
	s.Intensity(Intensity{Frame: s.Bounds()}, "")
	s.Costs(Costs{Frame: s.Bounds()}, 1)
	s.Assembly(v, schedule, Look{})
	s.HeatMap(v, schedule)
	s.Layout(v, arrangement, Look{Period: 1})
	if got := colourAt(pixels(s), pt(150, 100)); got != s.Palette.Floor {
		t.Errorf("an unbounded floor is %v", got)
	}
}
