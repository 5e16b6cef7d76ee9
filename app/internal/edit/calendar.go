package edit

import (
	"slices"
	"strings"
	"time"

	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

const longestBreak = 366 // days in one range of holidays; a longer one is a slip of the year

// Redate changes the calendar and renumbers all periods, so that they stay on their dates. A start on a day off moves
// to the next working day, and an end to the one before. Pins and plans keep each order's start and its durations.
func Redate(p *model.Project, calendar *model.Calendar) {
	r := redating{before: p.Timeline()}
	p.Calendar = calendar
	r.after = p.Timeline()
	p.Floor.Closures = keptSpans(r, p.Floor.Closures, func(c *model.Closure) (from, to *int) { return &c.From, &c.To })
	a := p.Assembly
	if a == nil {
		return
	}
	if a.Today = r.first(a.Today); a.Horizon > 0 {
		a.Horizon = max(1, r.last(a.Horizon))
	}
	for i := range a.Resources {
		a.Resources[i].Changes = keptSpans(r, a.Resources[i].Changes, func(c *model.CapacityChange) (from, to *int) { return &c.From, &c.To })
	}
	for i := range a.Orders {
		o := &a.Orders[i]
		o.Release, o.ActualStart, o.Due.Value = r.first(o.Release), r.first(o.ActualStart), r.last(o.Due.Value)
		if o.Pin != nil && r.moves(*o.Pin) {
			o.Pin = new(r.planned(*o.Pin))
		}
	}
	for i := range p.Plans {
		if plan := &p.Plans[i]; slices.ContainsFunc(plan.Orders, r.moves) {
			*plan = plan.Clone()
			plan.Changes, plan.Risk, plan.Promise = nil, nil, nil // they speak of the old numbers
			for j, planned := range plan.Orders {
				plan.Orders[j] = r.planned(planned)
			}
		}
	}
	keepFinished(p)
}

// keepFinished cuts the finished orders short that would, with fewer working days behind them, be in work again.
func keepFinished(p *model.Project) {
	var events []solve.Event
	for _, o := range p.Assembly.Orders {
		if o.Finished && o.Open() && p.Assembly.Today > 0 {
			events = append(events, solve.Event{Kind: solve.Finished, Order: o.ID})
		}
	}
	if len(events) > 0 {
		_ = solve.Record(p, &model.Plan{}, events...) // faulty input stays as it is, and is marked anyway
	}
}

// redating renumbers periods from one calendar to another. One that has no date keeps its number.
type redating struct{ before, after *model.Timeline }

func (r redating) first(period int) int {
	day, _, dated := r.before.Dates(period)
	from, to, known := r.after.Periods(day)
	if !dated || !known {
		return period
	}
	opening, _, _ := r.before.Periods(day) // the day's first shift
	return min(from+period-opening, max(from, to), model.MaxPeriods)
}

func (r redating) last(period int) int {
	_, day, dated := r.before.Dates(period)
	from, to, known := r.after.Periods(day)
	if !dated || !known {
		return period
	}
	_, closing, _ := r.before.Periods(day)
	return min(max(to+period-closing, min(from, to)), model.MaxPeriods)
}

func (r redating) moves(o model.PlannedOrder) bool { return r.first(o.Start()) != o.Start() }

func (r redating) planned(o model.PlannedOrder) model.PlannedOrder {
	return delayed(o, r.first(o.Start())-o.Start())
}

// keptSpans renumbers stretches of time, and drops those that are left without a working day.
func keptSpans[T any](r redating, spans []T, ends func(*T) (from, to *int)) (kept []T) {
	for _, span := range spans {
		from, to := ends(&span)
		backwards := *to < *from // it stays for the user to mend
		if *from, *to = r.first(*from), r.last(*to); *from <= *to || backwards {
			kept = append(kept, span)
		}
	}
	return kept
}

// ReadHolidays reads a date, or two with "to" between them, from each line.
func ReadHolidays(typed string) ([]string, error) {
	lines := strings.FieldsFunc(typed, func(r rune) bool { return strings.ContainsRune("\r\n\t;", r) })
	column := importers.NewColumn(lines)
	var days []string
	for _, line := range lines {
		if strings.TrimSpace(line) == "" {
			continue
		}
		from, to, isRange := strings.Cut(strings.Replace(line, " bis ", " to ", 1), " to ") //text:data
		if !isRange {
			to = from
		}
		day, err := column.Date(strings.TrimSpace(from))
		if err != nil {
			return nil, err
		}
		last, err := column.Date(strings.TrimSpace(to))
		if err != nil {
			return nil, err
		}
		if last.Before(day) || last.After(day.AddDate(0, 0, longestBreak)) {
			return nil, text.Errorf("“%s” must run forwards, for a year at most", line)
		}
		for ; !day.After(last); day = day.AddDate(0, 0, 1) {
			days = append(days, day.Format(time.DateOnly))
		}
	}
	slices.Sort(days)
	return slices.Compact(days), nil
}

// DraftCalendar returns the project's calendar with its defaults spelt out, or one of weeks from this Monday.
func DraftCalendar(p *model.Project, today time.Time) model.Calendar {
	c := model.Calendar{Start: text.Monday(today).Format(time.DateOnly), Unit: model.Week}
	if p.Calendar != nil {
		c = *p.Calendar
	}
	if c.ShiftsPerDay == 0 {
		c.ShiftsPerDay = 2
	}
	if len(c.WorkDays) == 0 {
		c.WorkDays = []int{1, 2, 3, 4, 5}
	}
	return c
}

// SetCalendar changes the calendar; one without a unit removes it. With keepDates it is [Redate].
func SetCalendar(p *model.Project, c model.Calendar, keepDates bool) error {
	if c.Unit != model.Shift {
		c.ShiftsPerDay = 0
	}
	switch {
	case len(c.WorkDays) == 0:
		return text.Errorf("tick at least one working day")
	case c.Unit == "":
		p.Calendar = nil
	case keepDates:
		Redate(p, &c)
	default:
		p.Calendar = &c
	}
	return nil
}
