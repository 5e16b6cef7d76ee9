package edit

import (
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func TestHolidaysKeepEveryDateOnItsDay(t *testing.T) {
	// Days 1 to 5 are 21 to 25 December 2026, 6 to 10 the week after, and day 11 is 4 January.
	planned := model.PlannedOrder{ID: "A", StepStarts: []int{12, 14}, End: 15, Areas: []model.PlannedArea{{Placements: []model.Placement{{From: 12}, {From: 14}}}}}
	p := &model.Project{Calendar: &model.Calendar{Start: "2026-12-21", Unit: model.Day}, Plans: []model.Plan{{Orders: []model.PlannedOrder{planned}}},
		Floor: model.Floor{Closures: []model.Closure{{From: 6, To: 7}, {From: 7, To: 12}}},
		Assembly: &model.Assembly{Today: 11, Horizon: 30,
			Resources: []model.Resource{{Changes: []model.CapacityChange{{From: 4, To: 10}, {From: 2, To: 13, Capacity: 3}}}},
			Orders:    []model.Order{{ID: "A", Release: 12, Due: model.Some(20), Pin: &planned}, {ID: "B", Release: 5, ActualStart: 3, Due: model.Some(8)}}}}
	days, _ := ReadHolidays("2026-12-24 to 2027-01-01")
	Redate(p, &model.Calendar{Start: "2026-12-21", Unit: model.Day, Holidays: days})
	a, pin := p.Assembly, p.Assembly.Orders[0].Pin
	got := []int{a.Today, a.Horizon, a.Orders[0].Release, a.Orders[0].Due.Value, a.Orders[1].Release, a.Orders[1].ActualStart, a.Orders[1].Due.Value,
		pin.Start(), pin.End, pin.Areas[0].Placements[1].From, p.Plans[0].Orders[0].Start(), planned.Start()}
	if want := []int{4, 23, 5, 13, 4, 3, 3, 5, 8, 7, 5, 12}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if !slices.Equal(a.Resources[0].Changes, []model.CapacityChange{{From: 2, To: 6, Capacity: 3}}) || !slices.Equal(p.Floor.Closures, []model.Closure{{From: 4, To: 5}}) {
		t.Errorf("what lies within the holidays must not move behind them: %v %v", a.Resources[0].Changes, p.Floor.Closures)
	}
}

func TestHolidaysKeepTheShiftOfTheDay(t *testing.T) {
	p := &model.Project{Calendar: &model.Calendar{Start: "2027-03-01", Unit: model.Shift, ShiftsPerDay: 3},
		Assembly: &model.Assembly{Orders: []model.Order{{Release: 8, Due: model.Some(10)}, {Release: 5, Due: model.Some(4)}}}}
	Redate(p, &model.Calendar{Start: "2027-03-01", Unit: model.Shift, ShiftsPerDay: 3, Holidays: []string{"2027-03-02"}})
	if o := p.Assembly.Orders; o[0].Release != 5 || o[0].Due.Value != 7 || o[1].Release != 4 || o[1].Due.Value != 3 {
		t.Errorf("the orders are %+v", o)
	}
}

func TestHolidays(t *testing.T) {
	days, err := ReadHolidays("2027-12-31 to 2028-01-01\r\n\n01.05.2027;2027-12-31")
	if err != nil || !slices.Equal(days, []string{"2027-05-01", "2027-12-31", "2028-01-01"}) {
		t.Errorf("got %q, %v", days, err)
	}
	for _, text := range []string{"Easter", "2027-05-02 to 2027-05-01"} {
		if _, err := ReadHolidays(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
