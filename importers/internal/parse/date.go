package parse

import (
	"errors"
	"regexp"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// DateOrder says what comes first in a date such as 03/04/2027. The importers export it, so it is a type of this package.
type DateOrder text.DateOrder

// The orders; the empty one is undecided.
const (
	DayFirst   = DateOrder(text.DayFirst)
	MonthFirst = DateOrder(text.MonthFirst)
)

// Days is one day, or a calendar week from Monday to Sunday.
type Days text.Days

var periodName = regexp.MustCompile(`^(?:period|periode|p) ?(\d+)$`)

// Date is [text.ReadDate].
func Date(typed string, order DateOrder) (Days, error) {
	days, err := text.ReadDate(typed, text.DateOrder(order))
	return Days(days), err
}

// Period returns the first period of the days, as for a release, or the last, as for a due date.
func (d Days) Period(timeline *model.Timeline, atEnd bool) (int, error) {
	if !timeline.HasDates() {
		return 0, text.Errorf("this is a date, but the project has no calendar; give it a start date, or enter a period number")
	}
	date := d.First
	if atEnd {
		date = d.Last
	}
	first, last, ok := timeline.Periods(date)
	switch {
	case !ok:
		return 0, text.Errorf("%s is too far from the calendar's start", date.Format(time.DateOnly))
	case atEnd:
		return last, nil
	}
	return first, nil
}

// Habits are the ways of writing that decide a text with two readings.
type Habits struct {
	Decimal   Decimal
	DateOrder DateOrder
}

// HabitsOf returns what the texts of a column agree on.
func HabitsOf(texts []string) Habits {
	return Habits{DecimalOf(texts), DateOrder(text.DateOrderOf(texts))}
}

// Period reads a period's number, or a date that falls in it.
func (h Habits) Period(typed string, timeline *model.Timeline, atEnd bool) (int, error) {
	days, err := Date(typed, h.DateOrder)
	if err == nil {
		return days.Period(timeline, atEnd)
	}
	if !errors.Is(err, text.ErrNoDate) {
		return 0, err
	}
	if m := periodName.FindStringSubmatch(text.Fold(typed)); m != nil {
		typed = m[1]
	}
	value, err := Number(typed, h.Decimal)
	if err != nil {
		return 0, text.Errorf("%s is neither a period number nor a date such as 2027-03-22 or 2027-W12", text.Quote(typed))
	}
	return text.Whole(value)
}
