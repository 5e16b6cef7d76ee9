package text

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

// DateOrder says what comes first in a date such as 03/04/2027.
type DateOrder string

// The orders; the empty one is undecided.
const (
	DayFirst   DateOrder = "day-first"
	MonthFirst DateOrder = "month-first"
)

// Days is one day, or a calendar week from Monday to Sunday.
type Days struct{ First, Last time.Time }

// ErrNoDate says that a text has the form of no date at all.
var ErrNoDate error = Later("not a date such as 2027-03-22")

var (
	timeOfDay   = regexp.MustCompile(`[t ,]+\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([ap]m)? ?(z|utc|[+-]\d\d:?\d\d)?$`)
	weekday     = regexp.MustCompile(`^(mon|tue|wed|thu|fri|sat|sun|mo|di|mi|do|fr|sa|so)[a-z]*[.,]* `)
	yearFirst   = regexp.MustCompile(`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$`)
	digitsOnly  = regexp.MustCompile(`^(20\d\d)(\d\d)(\d\d)$`)
	yearLast    = regexp.MustCompile(`^(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d)$`)
	dayThenName = regexp.MustCompile(`^(\d\d?)(?:st|nd|rd|th)?[-./ ]*(\pL{3,})[-.,/ ]*(\d{4}|\d\d)$`)
	nameThenDay = regexp.MustCompile(`^(\pL{3,})[-. ]*(\d\d?)(?:st|nd|rd|th)?[-, ]+(\d{4}|\d\d)$`)
	weekFirst   = regexp.MustCompile(`^(?:kw|cw|wk|w|week|woche)\.? ?(\d\d?)[-/., ]+(\d{4}|\d\d)$`)
	weekLast    = regexp.MustCompile(`^(\d{4})[-/ ]*(?:kw|cw|wk|w) ?(\d\d?)$`)
)

//text:data
var monthNames = []string{"jan jän", "feb", "mar mär mrz mae", "apr", "may mai", "jun", "jul", "aug", "sep", "oct okt", "nov", "dec dez"}

func bareDate(typed string) string {
	return weekday.ReplaceAllString(timeOfDay.ReplaceAllString(Fold(typed), ""), "")
}

// DateOrderOf returns the order of day and month that the texts agree on, if any.
func DateOrderOf(texts []string) DateOrder {
	var dayFirst, monthFirst bool
	for _, typed := range texts {
		if !strings.ContainsAny(typed, "/-") {
			continue
		}
		if m := yearLast.FindStringSubmatch(bareDate(typed)); m != nil && m[2] != "." {
			dayFirst, monthFirst = dayFirst || digits(m[1]) > 12, monthFirst || digits(m[3]) > 12
		}
	}
	return either(dayFirst, DayFirst, monthFirst, MonthFirst)
}

// ReadDate reads a date or a calendar week. The order matters only for a text such as 03/04/2027.
func ReadDate(typed string, order DateOrder) (Days, error) {
	bare := bareDate(typed)
	for _, form := range []*regexp.Regexp{yearFirst, digitsOnly} {
		if m := form.FindStringSubmatch(bare); m != nil {
			return day(typed, m[1], digits(m[2]), digits(m[3]))
		}
	}
	if m := yearLast.FindStringSubmatch(bare); m != nil {
		a, b := digits(m[1]), digits(m[3])
		switch {
		case m[2] == "." && order != MonthFirst, a > 12, a == b, b <= 12 && order == DayFirst:
			return day(typed, m[4], b, a)
		case b > 12, order == MonthFirst:
			return day(typed, m[4], a, b)
		}
		return Days{}, Errorf("%s could be %d %s or %d %s; write it as 2027-03-22, or choose the date order when importing",
			Quote(typed), a, MonthName(time.Month(b)), b, MonthName(time.Month(a)))
	}
	if m := weekFirst.FindStringSubmatch(bare); m != nil {
		return week(typed, m[2], digits(m[1]))
	}
	if m := weekLast.FindStringSubmatch(bare); m != nil {
		return week(typed, m[1], digits(m[2]))
	}
	if m := dayThenName.FindStringSubmatch(bare); m != nil {
		return day(typed, m[3], month(m[2]), digits(m[1]))
	}
	if m := nameThenDay.FindStringSubmatch(bare); m != nil {
		return day(typed, m[3], month(m[1]), digits(m[2]))
	}
	return Days{}, noDate(typed)
}

type noDate string

func (n noDate) Error() string { return T("%s is not a date such as 2027-03-22", Quote(string(n))) }
func (noDate) Unwrap() error   { return ErrNoDate }

func digits(typed string) int {
	value, _ := strconv.Atoi(typed) // the patterns allow nothing but a few digits
	return value
}

func fullYear(typed string) int {
	if len(typed) == 2 {
		return 2000 + digits(typed)
	}
	return digits(typed)
}

func month(name string) int {
	for i, names := range monthNames {
		if strings.Contains(names, string([]rune(name)[:3])) {
			return i + 1
		}
	}
	return 0
}

func day(typed, year string, month, dayOfMonth int) (Days, error) {
	date := time.Date(fullYear(year), time.Month(month), dayOfMonth, 0, 0, 0, 0, time.UTC)
	if int(date.Month()) != month || date.Day() != dayOfMonth {
		return Days{}, Errorf("%s is not a day of the calendar", Quote(typed))
	}
	return Days{date, date}, nil
}

func week(typed, year string, number int) (Days, error) {
	monday := Monday(time.Date(fullYear(year), time.January, 4, 0, 0, 0, 0, time.UTC)).AddDate(0, 0, 7*(number-1))
	if _, found := monday.ISOWeek(); found != number {
		return Days{}, Errorf("%s is not a week of the calendar", Quote(typed))
	}
	return Days{monday, monday.AddDate(0, 0, 6)}, nil
}

// Monday returns the first day of a date's week.
func Monday(date time.Time) time.Time { return date.AddDate(0, 0, -(int(date.Weekday())+6)%7) }
