package edit

import (
	"reflect"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/model"
)

func wantEqual[V any](t *testing.T, what string, got, want V) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func TestFreshItemsBeginTheStudyAndCountOn(t *testing.T) {
	p := model.NewProject("")
	Orders.Insert(p, 0, 2)
	p.Assembly.Orders[1], p.Assembly.Today = model.Order{ID: "T-009", Product: "tank"}, 5
	wantEqual(t, "orders", Orders.Insert(p, 2, 2), []model.Order{{ID: "T-010", Product: "tank"}, {ID: "T-011", Product: "tank"}})
	wantEqual(t, "first order", p.Assembly.Orders[0].ID, "Order 1")
	wantEqual(t, "closure", Closures.Insert(p, 0, 1)[0].From, 5)
	crew := &Resources.Insert(p, 0, model.MaxResources+1)[0]
	wantEqual(t, "room", len(p.Assembly.Resources)+len(Resources.Insert(p, 0, 1)), model.MaxResources)
	CapacityChanges(func(*model.Project) *model.Resource { return crew }).Insert(p, 0, 1)
	wantEqual(t, "changes", crew.Changes, []model.CapacityChange{{From: 5, To: 5}})
	wantEqual(t, "flow", Flows.Insert(p, 0, 1), []model.Flow{{Amount: model.PerPeriod{0}}})
}

func TestATypedNameIsFollowedUnlessItIsRefused(t *testing.T) {
	p := revised(t, func(p *model.Project) {
		Departments.Insert(p, 1, 1)
		before := Departments.Names(p.Layout.Departments)
		set := func(row int, name string) error {
			return Departments.Set(fields.Input{Env: fields.Env{Project: p, Row: row}, Text: name}, fields.Departments.Of("name"), true, true)
		}
		if set(0, "") == nil || set(0, "Department 1") == nil || set(2, "beyond") == nil || set(0, "mill") != nil {
			t.Error("only the last name is a good one")
		}
		Departments.FollowNames(p, before)
		Departments.Delete(p, 1)
	})
	wantSound(t, p)
	wantEqual(t, "flow", p.Layout.Flows[0].To, "mill")
}

func TestDeletingTakesAlongWhatRefersToAnItem(t *testing.T) {
	p := revised(t, func(p *model.Project) {
		Products.Delete(p, 0)
		Doors.Delete(p, 0)
	})
	wantEqual(t, "orders and flows", len(p.Assembly.Orders)+len(p.Layout.Flows), 0)
}

func TestReorderingOutdatesPlansOnlyUnderASequence(t *testing.T) {
	for _, sequence := range []model.Sequence{"", model.SequenceStart} {
		p := plant(t)
		Orders.Insert(p, 1, 1)
		p.Assembly.Sequence = sequence
		p.Plans[0].Input = p.Fingerprint(model.StudyAssembly)
		Orders.Reorder(p, []int{1, 0})
		wantEqual(t, "ids", Orders.Names(p.Assembly.Orders), []string{"Order 1", "A"})
		wantEqual(t, "out of date", p.OutOfDate(&p.Plans[0]), sequence != "")
	}
}

func TestASeriesSpacesItsDates(t *testing.T) {
	var o model.Order
	Series{Product: "tank", Release: 2, Due: model.Some(9), Spacing: 0.5}.Fill(5, &o)
	wantEqual(t, "sixth order", o, model.Order{Product: "tank", Release: 4, Due: model.Some(11)})
}

func TestTheChartSetsFlows(t *testing.T) {
	flow := func(from, to string, amounts ...float64) model.Flow {
		return model.Flow{From: from, To: to, Amount: amounts}
	}
	p := &model.Project{Layout: &model.Layout{Periods: 2, Flows: []model.Flow{flow("a", "b", 1), flow("a", "b", 2), flow("b", "c", 4)}}}
	SetFlows(p, []model.Flow{flow("a", "b", 7), flow("c", "a", 5)}, 2)
	wantEqual(t, "one period", p.Layout.Flows, []model.Flow{flow("a", "b", 1, 7), flow("a", "b", 2, 0), flow("b", "c", 4), flow("c", "a", 0, 5)})
	SetFlows(p, []model.Flow{flow("a", "b", 3, 4), flow("b", "c"), flow("c", "a", 6)}, 0)
	wantEqual(t, "all periods", p.Layout.Flows, []model.Flow{flow("a", "b", 3, 4), flow("c", "a", 6)})
}

func TestProductsAreBuiltUp(t *testing.T) {
	p := model.NewProject("")
	AddProduct(p, NewProduct())
	AddProduct(p, p.Assembly.Products[0])
	Orders.Insert(p, 0, 1)
	if RenameProduct(p, 0, "Product 2") == nil || RenameProduct(p, 0, "tank") != nil || p.Assembly.Orders[0].Product != "tank" {
		t.Errorf("after renaming: %+v", p.Assembly)
	}
	tank := &p.Assembly.Products[0]
	SetInStep(tank, &tank.StepNames, 0, "Weld", "")
	AppendStep(p, tank)
	SetInStep(tank, &tank.Durations, 1, 3, 1)
	AddArea(tank)
	AddArea(tank)
	AddVariant(&tank.Areas[1], 0)
	wantEqual(t, "steps", []int{len(tank.StepNames), len(tank.Areas[1].Variants[0]), p.Assembly.Products[1].StepCount()}, []int{1, 2, 1})
	wantEqual(t, "durations", tank.Durations, []int{1, 3})
	wantEqual(t, "areas", AreaNames(tank), []string{"Body", "Buffer", "Buffer 2"})
	wantEqual(t, "a taken name is refused", RenameArea(p, tank, 1, "Body") != nil, true)

	buffer := model.Area{Movable: true, Within: model.Some(2)}
	Attach(&buffer, true, model.Cell{X: 3})
	wantEqual(t, "attached", buffer, model.Area{Attach: model.Some(model.Cell{X: 3})})
	for _, turn := range QuarterTurns {
		wantEqual(t, "only the last rotation must stay", AllowRotation(tank, turn, false) != nil, turn == 270)
	}
	wantEqual(t, "rotations", tank.Rotations, []int{270})
	var faulty model.Product
	CompleteProduct(p, &faulty)
	wantEqual(t, "completed", faulty.Areas, NewProduct().Areas)
}

func TestMarksAreMovedAndPainted(t *testing.T) {
	to := model.CellRect{X: 2, W: 1, H: 1}
	p := revised(t, func(p *model.Project) {
		MoveMark(p, model.PartDoor, 0, to)
		MoveMark(p, model.PartClosure, 0, to)
		PaintZone(p, 1, []model.CellRect{to})
	})
	wantEqual(t, "marks", []model.CellRect{p.Floor.Doors[0].Rect, p.Floor.Closures[0].Rect}, []model.CellRect{to, to})
	wantEqual(t, "zone", p.Floor.Zones[1], model.Zone{Name: "Zone 1", Rects: []model.CellRect{to}})
}

func TestTheCalendarIsSetOrRemoved(t *testing.T) {
	p := plant(t)
	c := model.Calendar{Start: "2027-01-04", Unit: model.Week, ShiftsPerDay: 2}
	wantEqual(t, "no working day is refused", SetCalendar(p, c, false) != nil, true)
	c.WorkDays = []int{1, 2, 3, 4, 5}
	for _, step := range []struct {
		start string
		keep  bool
		due   int
	}{{"2027-01-04", false, 4}, {"2027-01-11", true, 3}, {"2027-01-18", false, 3}} {
		if c.Start = step.start; SetCalendar(p, c, step.keep) != nil || p.Calendar.ShiftsPerDay != 0 || p.Assembly.Orders[0].Due.Value != step.due {
			t.Errorf("%+v gave %+v, due %v", step, p.Calendar, p.Assembly.Orders[0].Due)
		}
	}
	if c.Unit = ""; SetCalendar(p, c, true) != nil || p.Calendar != nil {
		t.Errorf("the calendar stays: %+v", p.Calendar)
	}
}

func TestResultsAreKeptWithTheirPlans(t *testing.T) {
	p := plant(t)
	assembly, layout := p.Plans[0], p.Plans[1]
	KeepRisk(p, &assembly, model.Risk{Runs: 7})
	KeepPromise(p, &assembly, model.Promise{Product: "tank"})
	reserved, cheaper := assembly.Clone(), layout.Clone()
	reserved.Reserved = true
	at := AddForGain(p, []model.Plan{reserved}, 0)
	if !p.Plans[0].Reserved || p.Plans[at].Risk.Runs != 7 || p.Plans[at].Promise.Product != "tank" {
		t.Errorf("plan %d of %+v", at, p.Plans)
	}
	cheaper.Objective, cheaper.Comparisons = layout.Objective-1, []model.Comparison{{Name: "other"}}
	if !AddComparisons(p, &layout, cheaper) || len(p.Plans) != 4 || !slices.Equal(p.Plans[2].Comparisons, cheaper.Comparisons) {
		t.Errorf("after comparing: %+v", p.Plans)
	}
}
