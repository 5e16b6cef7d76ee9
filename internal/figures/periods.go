package figures

import (
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// PeriodWords are the phrases that name the length of a period.
type PeriodWords struct {
	Last, Delay, TotalDelay, Held, Earliness, Waiting string
	// Numbered titles the column of a period's number, beside that of its date.
	Numbered func(title string) string
}

// PeriodWords returns the phrases for the project's calendar.
func (r *Result) PeriodWords() PeriodWords {
	switch model.Unit(r.Timeline.Unit()) {
	case model.Shift:
		return PeriodWords{text.T("Last shift"), text.T("Delay (shifts)"), text.T("Shifts late in all"),
			text.T("Shifts waiting, finished"), text.T("Shifts early in all"), text.T("Shifts of interruption"),
			func(title string) string { return text.T("%s shift", title) }}
	case model.Day:
		return PeriodWords{text.T("Last day"), text.T("Delay (days)"), text.T("Days late in all"),
			text.T("Days waiting, finished"), text.T("Days early in all"), text.T("Days of interruption"),
			func(title string) string { return text.T("%s day", title) }}
	case model.Week:
		return PeriodWords{text.T("Last week"), text.T("Delay (weeks)"), text.T("Weeks late in all"),
			text.T("Weeks waiting, finished"), text.T("Weeks early in all"), text.T("Weeks of interruption"),
			func(title string) string { return text.T("%s week", title) }}
	case model.Month:
		return PeriodWords{text.T("Last month"), text.T("Delay (months)"), text.T("Months late in all"),
			text.T("Months waiting, finished"), text.T("Months early in all"), text.T("Months of interruption"),
			func(title string) string { return text.T("%s month", title) }}
	}
	return PeriodWords{text.T("Last period"), text.T("Delay (periods)"), text.T("Periods late in all"),
		text.T("Periods waiting, finished"), text.T("Periods early in all"), text.T("Periods of interruption"),
		func(title string) string { return text.T("%s period", title) }}
}

func (r *Result) periodTitle() string {
	return text.Sentence(text.Unit(r.Timeline.Unit()).One.String())
}

// Week is the periods of one calendar week. Where periods are months, or have no dates, it is a single period.
type Week struct {
	From, To int
	Title    string
}

// CalendarWeek returns the ISO week in which a period begins; known is false for months, and without a calendar.
func (r *Result) CalendarWeek(period int) (year, week int, known bool) {
	first, _, known := r.Timeline.Dates(period)
	year, week = first.ISOWeek()
	return year, week, known && r.Timeline.Unit() != string(model.Month)
}

// WeekFrom returns the rest of the week in which a period lies, up to a last period at most.
func (r *Result) WeekFrom(period, last int) Week {
	w := Week{From: period, To: period, Title: text.Sentence(r.Timeline.Label(period))}
	year, week, known := r.CalendarWeek(period)
	if !known {
		return w
	}
	for ; w.To < last; w.To++ {
		if y, next, _ := r.CalendarWeek(w.To + 1); y != year || next != week {
			break
		}
	}
	w.Title = text.T("Calendar week %d · %s", week, r.Range(w.From, w.To))
	return w
}

// Range names a run of periods by its dates, or by its numbers where there is no calendar.
func (r *Result) Range(from, to int) string {
	if !r.Timeline.HasDates() {
		return r.Timeline.Range(from, to)
	}
	return text.T("%s to %s#time", r.start(from).day(), r.end(to).day())
}

// Dated names a run of periods by its numbers, and by its first day where there is a calendar.
func (r *Result) Dated(from, to int) string {
	if !r.Timeline.HasDates() {
		return r.Timeline.Range(from, to)
	}
	return r.Timeline.Range(from, to) + " · " + r.start(from).Note()
}

// periodColumns begin a table with a row for each period. The first is short, and labels a chart's axis.
func (r *Result) periodColumns(l *listing[int]) {
	if _, _, known := r.CalendarWeek(1); known {
		l.words(text.T("Calendar week"), func(period int) string {
			_, week, _ := r.CalendarWeek(period)
			return text.T("CW %d", week)
		})
	}
	l.count(r.periodTitle(), func(period int) int { return period })
	if r.Timeline.HasDates() {
		l.add(text.T("First day"), Day, func(period int) Value { return r.start(period).day() })
	}
}
