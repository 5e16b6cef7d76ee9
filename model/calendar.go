package model

import (
	"slices"
	"time"

	"github.com/hallplan/hallplan/internal/text"
)

// Unit is the length of one period.
type Unit string

// The units.
const (
	Shift Unit = "shift"
	Day   Unit = "day"
	Week  Unit = "week"
	Month Unit = "month"
)

// Calendar turns periods into dates. Dates are written 2027-03-22.
type Calendar struct {
	Start        string `json:"start"` // a day of period 1
	Unit         Unit   `json:"unit"`
	ShiftsPerDay int    `json:"shifts_per_day,omitempty"` // 0 means 2
	// WorkDays runs from 1 (Monday) to 7 (Sunday); none means Monday to Friday.
	WorkDays []int `json:"work_days,omitempty"`
	// Holidays are skipped when counting shifts and days. A week or month with no working day is skipped too.
	Holidays []string `json:"holidays,omitempty"`
}

// Timeline looks up the dates of periods. It is not safe for use by several goroutines at once.
// A timeline without a valid calendar knows no dates and names periods by number.
type Timeline struct {
	calendar *Calendar
	holidays map[time.Time]bool
	next     time.Time  // the first day not yet counted
	spans    []workSpan // one for each day, week or month counted so far
}

type workSpan struct{ first, last, end time.Time } // first and last working day; the day after the span

// Timeline returns the project's timeline.
func (p *Project) Timeline() *Timeline {
	c := p.Calendar
	if c == nil || len(c.problems()) > 0 {
		return &Timeline{}
	}
	t := &Timeline{calendar: c, holidays: map[time.Time]bool{}}
	t.next, _ = time.Parse(time.DateOnly, c.Start)
	for _, holiday := range c.Holidays {
		day, _ := time.Parse(time.DateOnly, holiday)
		t.holidays[day] = true
	}
	return t
}

// HasDates reports whether there is a calendar.
func (t *Timeline) HasDates() bool { return t.calendar != nil }

// Unit returns "period", or the calendar's unit. It is a code, the same in every language.
func (t *Timeline) Unit() string {
	if !t.HasDates() {
		return "period"
	}
	return string(t.calendar.Unit)
}

// Dates returns the first and last working day of a period, at midnight UTC. Without a calendar, or for a period
// out of range, ok is false.
func (t *Timeline) Dates(period int) (first, last time.Time, ok bool) {
	if !t.HasDates() || period < 1 || period > 2*MaxPeriods {
		return first, last, false
	}
	index := (period - 1) / t.shifts()
	for len(t.spans) <= index {
		t.extend()
	}
	return t.spans[index].first, t.spans[index].last, true
}

// Periods returns the first and last period that a date falls in; they differ only for shifts. A day off between
// periods gives first > last: the period after it and the one before. Before the start the result is (1, 0).
func (t *Timeline) Periods(date time.Time) (first, last int, ok bool) {
	if !t.HasDates() {
		return 0, 0, false
	}
	day := time.Date(date.Year(), date.Month(), date.Day(), 0, 0, 0, 0, time.UTC)
	for len(t.spans) == 0 || !t.spans[len(t.spans)-1].end.After(day) {
		if len(t.spans) > 2*MaxPeriods {
			return 0, 0, false
		}
		t.extend()
	}
	index, _ := slices.BinarySearchFunc(t.spans, day.AddDate(0, 0, 1), func(s workSpan, after time.Time) int {
		return s.end.Compare(after)
	})
	if day.Before(t.spans[index].first) {
		return index*t.shifts() + 1, index * t.shifts(), true
	}
	return index*t.shifts() + 1, (index + 1) * t.shifts(), true
}

// Name returns a period's short name, such as "week 12" or "period 12".
func (t *Timeline) Name(period int) string { return text.Unit(t.Unit()).Name(period).String() }

// Label returns a period's name with its first working day, such as "week 12 · 22 Mar 2027".
func (t *Timeline) Label(period int) string {
	first, _, ok := t.Dates(period)
	if !ok {
		return t.Name(period)
	}
	return t.Name(period) + " · " + text.Date(first)
}

// Range names a run of periods, such as "weeks 12–15".
func (t *Timeline) Range(from, to int) string { return text.Unit(t.Unit()).Range(from, to).String() }

func (t *Timeline) shifts() int {
	switch {
	case t.calendar.Unit != Shift:
		return 1
	case t.calendar.ShiftsPerDay == 0:
		return 2
	}
	return t.calendar.ShiftsPerDay
}

// extend counts one more day, week or month that has a working day. Weeks run from Monday, months from the 1st.
func (t *Timeline) extend() {
	var span workSpan
	for span.first.IsZero() {
		switch t.calendar.Unit {
		case Week:
			span.end = t.next.AddDate(0, 0, 8-isoWeekday(t.next))
		case Month:
			span.end = t.next.AddDate(0, 1, 1-t.next.Day())
		default:
			span.end = t.next.AddDate(0, 0, 1)
		}
		for ; t.next.Before(span.end); t.next = t.next.AddDate(0, 0, 1) {
			if !t.works(t.next) {
				continue
			}
			if span.last = t.next; span.first.IsZero() {
				span.first = t.next
			}
		}
	}
	t.spans = append(t.spans, span)
}

func (t *Timeline) works(day time.Time) bool {
	if len(t.calendar.WorkDays) == 0 {
		return isoWeekday(day) <= 5 && !t.holidays[day]
	}
	return slices.Contains(t.calendar.WorkDays, isoWeekday(day)) && !t.holidays[day]
}

func isoWeekday(day time.Time) int { return (int(day.Weekday())+6)%7 + 1 }

func (c *Calendar) problems() Problems {
	var list Problems
	at := place{list: &list, part: PartCalendar, index: -1}
	if _, err := time.Parse(time.DateOnly, c.Start); err != nil {
		at.add(FaultMalformed, "start", text.T("the start %q is not a date such as 2027-03-22", c.Start))
	}
	oneOf(at, "unit", text.Later("the unit %q is unknown; use one of %s"), c.Unit, Shift, Day, Week, Month)
	at.between("shifts_per_day", c.ShiftsPerDay, 0, 24, text.Later("the number of shifts a day is %d; it must be from %d to %d"))
	for _, day := range c.WorkDays {
		at.between("work_days", day, 1, 7, text.Later("a working day (1 is Monday) is %d; it must be from %d to %d"))
	}
	for _, holiday := range c.Holidays {
		if _, err := time.Parse(time.DateOnly, holiday); err != nil {
			at.add(FaultMalformed, "holidays", text.T("the holiday %q is not a date such as 2027-03-22", holiday))
		}
	}
	return list
}
