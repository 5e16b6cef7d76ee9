package intake

import (
	"cmp"
	"regexp"
	"slices"
	"time"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Dating is what the user says about an order list's time. Whatever is empty follows from the list.
type Dating struct {
	Start, Today string
	Period       model.Unit
}

// dates returns the dates in the columns of some fields, from the earliest.
func (l *list) dates(keys ...string) []time.Time {
	var dates []time.Time
	for _, key := range keys {
		l.table.Inputs(l.silent(), key, func(in table.Input) {
			if days, err := in.Days(); err == nil {
				dates = append(dates, days.First)
			}
		})
	}
	slices.SortFunc(dates, time.Time.Compare)
	return dates
}

var dateInText = regexp.MustCompile(`(?i)\d{4}-\d\d-\d\d|\d\d?[./-]\d\d?[./-]\d{2,4}|\d\d?(?:st|nd|rd|th)?[. -]+\pL{3,}[., -]+\d{4}|\pL{3,}\.? \d\d?(?:st|nd|rd|th)?,? \d{4}|(?:kw|cw|week) ?\d\d?[/ .,-]+\d{4}|\d{4}-w\d\d`)

// titleDate returns the day on which the list was made, as the rows above its header or a note below it give it.
func (l *list) titleDate() (day time.Time, source string) {
	const madeWords, spanWords = "stand stichtag as printed exported generated created updated run today heute datum date vom gedruckt erstellt", "until till through by bis ab from due" //text:data
	t, dues := l.table, l.dates("due")
	order := cmp.Or(l.Habits.DateOrder, t.Habits().DateOrder)
	for row := range t.Sheet.Rows {
		if row >= t.Header && row <= t.Rows[len(t.Rows)-1] {
			continue
		}
		line := ""
		for _, cell := range t.Sheet.Values(row) {
			line += " " + cell.Text
		}
		for _, at := range dateInText.FindAllStringIndex(line, -1) {
			words := parse.Words(line[:at[0]])
			before := words[max(0, len(words)-3):]
			follows := func(keys string) bool {
				return slices.ContainsFunc(before, func(word string) bool { return parse.IsOneOf(word, keys) })
			}
			days, err := parse.Date(line[at[0]:at[1]], order)
			switch lone := row < t.Header && len(dateInText.FindAllString(line, 2)) == 1; {
			case err != nil || follows(spanWords):
			case follows(madeWords):
				return days.First, text.Clean(line)
			case lone && day.IsZero() && (len(dues) == 0 || days.First.Before(dues[len(dues)/2])):
				day, source = days.First, text.Clean(line)
			}
		}
	}
	return day, source
}

// today returns the day as of which the list holds, or zero, and a sentence on how that is known.
func (l *list) today(given string) (day time.Time, reason string) {
	if given != "" {
		days, err := parse.Date(given, l.Habits.DateOrder)
		if err != nil {
			l.Log.In(l.table.Sheet.Name, text.T("today's date: %v", err))
		}
		return days.First, text.T("Today is %s, as given.", text.LongDate(days.First))
	}
	day, source := l.titleDate()
	if actual := l.dates("actual_start", "actual_end"); len(actual) > 0 && actual[len(actual)-1].After(day) {
		day = actual[len(actual)-1]
		return day, text.T("Today is taken to be %s, the latest actual date in the list. Give today's date if it is later.", text.LongDate(day))
	}
	return day, text.T("Today is %s, as the list says in %s.", text.LongDate(day), text.Quote(source))
}

// learnUnit finds the period that suits the steps: the shortest of their units, but no shorter than a day for hours.
// Durations without a unit are days where, as weeks, most could not be kept between release and due date.
func (l *list) learnUnit() {
	if l.unit = model.Week; l.spansDates() {
		l.unit = model.Day
	}
	for _, c := range l.table.ColumnsOf("step") {
		l.takeUnit(c.Unit)
	}
	if l.stepUnit != "" || !l.table.Has("step") {
		return
	}
	tight := 0
	for _, row := range l.table.Rows {
		release, noRelease := l.table.Value(l.silent(), row, "release").Days()
		due, noDue := l.table.Value(l.silent(), row, "due").Days()
		weeks := l.table.Value(l.silent(), row, "step").Float()
		if noRelease == nil && noDue == nil && weeks > due.Last.Sub(release.First).Hours()/24/7+1 {
			tight++
		}
	}
	if 2*tight > len(l.table.Rows) {
		l.unit = model.Day
	}
}

// date gives a project without a calendar one, if a start is given or the list has dates, and sets today.
func (l *list) date(given Dating) {
	l.mendDates(given)
	l.learnUnit()
	l.unit = cmp.Or(l.period, l.unit)
	today, reason := l.today(given.Today)
	if l.Project.Calendar == nil {
		l.addCalendar(given, today)
	}
	if l.table.Has("step") && l.stepUnit == "" && l.Timeline.HasDates() {
		l.Log.Note(text.T("The durations have no unit, and are read as periods: one is %s. Put the unit into their headers if that is wrong.", text.Unit(l.Timeline.Unit()).Count(1)))
	}
	if period, err := (parse.Days{First: today}).Period(l.Timeline, false); err == nil && !today.IsZero() && (period >= l.Assembly().Today || given.Today != "") {
		l.Assembly().Today = period
		l.Log.Note(reason)
	} else if err == nil && !today.IsZero() && l.Update != nil {
		l.Log.Note(text.T("The list is of %s, which is before the project's today. Check that it is the newest.", text.LongDate(today)))
	} else if today.IsZero() && l.Timeline.HasDates() && l.Update != nil {
		l.Log.Note(text.T("The list does not say what day it is, so today stays as it was. Give today's date if time has passed."))
	} else if today.IsZero() && l.Timeline.HasDates() && l.Assembly().Today == 0 && isSized(l.table) {
		l.Log.Note(text.T("The list does not say what day it is, so orders may start with the calendar. Give today's date if that has passed."))
	}
}

func (l *list) addCalendar(given Dating, today time.Time) {
	early, dues := l.dates("release", "actual_start"), l.dates("due")
	if !today.IsZero() && (len(early)+len(dues) > 0 || given.Today != "" || l.stepUnit != "") {
		early = append(early, today)
	}
	var start time.Time
	unit := cmp.Or(given.Period, l.unit)
	if given.Start != "" {
		days, err := parse.Date(given.Start, l.Habits.DateOrder)
		if err != nil {
			l.Log.In(l.table.Sheet.Name, text.T("the calendar's start: %v", err))
			return
		}
		start = days.First
	} else if len(early)+len(dues) == 0 {
		return
	} else if start = slices.MinFunc(slices.Concat(early, dues), time.Time.Compare); unit != model.Month {
		start = text.Monday(start)
	}
	l.Project.Calendar = &model.Calendar{Start: start.Format(time.DateOnly), Unit: unit}
	l.Timeline = l.Project.Timeline()
	l.Log.Note(text.T("The project gets a calendar from %s, Monday to Friday. One period is %s.", text.LongDate(start), text.Unit(string(unit)).Count(1)))
	l.Log.Note(text.T("The calendar has no holidays, so work is planned on Christmas too. Enter the plant's holidays under Orders › Edit calendar, or with import --holidays; every date stays on its day."))
	if given.Start == "" && len(early) == 0 {
		l.Log.Note(text.T("That is when the first order is due. If building can begin sooner, give the calendar an earlier start."))
	}
}

// periodsBeforeCalendar returns how long an order had been under way when the calendar began.
func (l *list) periodsBeforeCalendar(row int) int {
	in := l.table.Value(l.silent(), row, "actual_start")
	started, err := in.Days()
	first, _, dated := l.Timeline.Dates(1)
	if in.Kind == sheet.Blank || err != nil || !dated || !started.First.Before(first) {
		return 0
	}
	earlier := *l.Project.Calendar
	earlier.Start = started.First.Format(time.DateOnly)
	period, _, _ := (&model.Project{Calendar: &earlier}).Timeline().Periods(first)
	return max(0, period-1)
}
