package model

import (
	"testing"
	"time"
)

func TestPeriodsBecomeDatesAndBack(t *testing.T) {
	for _, c := range []struct {
		calendar Calendar
		period   int
		want     string
	}{
		{Calendar{Start: "2027-01-04", Unit: Week}, 12, "week 12 · 22 Mar 2027"},
		{Calendar{Start: "2027-01-08", Unit: Day, Holidays: []string{"2027-01-11"}}, 2, "day 2 · 12 Jan 2027"},
		{Calendar{Start: "2027-01-08", Unit: Shift, ShiftsPerDay: 3, WorkDays: []int{5, 6}}, 7, "shift 7 · 15 Jan 2027"},
		{Calendar{Start: "2027-01-31", Unit: Month}, 4, "month 4 · 3 May 2027"}, // January has no working day left
	} {
		timeline := (&Project{Calendar: &c.calendar}).Timeline()
		day, _, _ := timeline.Dates(c.period)
		if first, _, _ := timeline.Periods(day.Add(9 * time.Hour)); timeline.Label(c.period) != c.want || first != c.period {
			t.Errorf("got %s and period %d, want %s", timeline.Label(c.period), first, c.want)
		}
	}
}
