package canvas

import (
	"math"
	"strconv"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// tick is a period that the time axis names, with its first working day if there is a calendar.
type tick struct {
	period int
	day    time.Time
}

// ticks returns the periods in view in which the days of a series begin, at least some scene units apart.
func (c Chart) ticks(first time.Time, next func(time.Time) time.Time, room float64) (ticks []tick) {
	timeline, apart := c.Schedule.timeline, c.Periods(room)
	for day := first; ; day = next(day) {
		period, _, ok := timeline.Periods(day)
		if !ok || float64(period) >= c.To {
			return ticks
		}
		if last := len(ticks) - 1; last >= 0 && float64(period)-max(c.From, float64(ticks[last].period)) < apart {
			if float64(ticks[last].period) > c.From || last > 0 {
				continue
			}
			ticks = nil // the first is only the rest of a week or month
		}
		begins, _, _ := timeline.Dates(period)
		if begins.Before(day) && c.Schedule.project.Calendar.Unit == model.Week { // a month that begins within a week
			begins = day
		}
		ticks = append(ticks, tick{period, begins})
	}
}

// timeAxis adds a chart's ground, its header of periods or of months and calendar weeks, and a line under each.
func (s *Scene) timeAxis(c Chart) {
	const upper, middle, lower = 6, ChartHeader / 2, 17
	p, plot := s.Palette, c.plot()
	s.Rect(c.Frame, Paint{Fill: p.Panel})
	var lines []Point
	write := func(t Text, x, y float64) float64 {
		if t.At = pt(x, c.Frame.Y+y); !c.Bare && x+t.Width() < c.Frame.Right() {
			s.Add(t)
		}
		return x + t.Width()
	}
	mark := func(period int, t Text, y, bottom float64) float64 {
		x := c.x(float64(period))
		if x >= plot.X {
			lines = append(lines, pt(x, min(plot.Y, c.Frame.Y+y-5)), pt(x, bottom))
		}
		return write(t, max(x, plot.X)+3, y)
	}
	strong := func(words string) Text { return Text{Text: words, Size: 10, Colour: p.Text} }
	quiet := func(words string) Text { return Text{Text: words, Size: 10, Colour: p.Muted} }
	first, _, dated := c.Schedule.timeline.Dates(int(c.From))
	months := func() []tick {
		return c.ticks(first.AddDate(0, 0, 1-first.Day()), func(day time.Time) time.Time { return day.AddDate(0, 1, 0) }, 56)
	}
	switch {
	case !dated:
		write(quiet(text.T("Period")), c.Frame.X+8, middle)
		for _, at := range multiples(max(1, roundStep(c.Periods(44))), c.From, c.To-1e-6) {
			period := int(math.Round(at))
			mark(period, strong(strconv.Itoa(period)), middle, plot.Bottom())
		}
	case c.Schedule.project.Calendar.Unit == model.Month:
		write(quiet(text.T("Month")), c.Frame.X+8, middle)
		for _, month := range months() {
			mark(month.period, strong(monthOf(month.day)), middle, plot.Bottom())
		}
	default:
		row := float64(lower)
		if days, room := c.days(first); len(days) > 0 {
			row = upper
			write(quiet(text.T("Day")), c.Frame.X+8, lower)
			for _, day := range days {
				mark(day.period, strong(dayOf(day.day, room)), lower, plot.Bottom())
			}
		} else {
			for _, month := range months() {
				mark(month.period, quiet(monthOf(month.day)), upper, min(plot.Y, c.Frame.Y+middle))
			}
		}
		write(quiet(text.T("Calendar week")), c.Frame.X+8, row)
		weeks := c.ticks(text.Monday(first), func(day time.Time) time.Time { return day.AddDate(0, 0, 7) }, 20)
		for i, week := range weeks {
			_, number := week.day.ISOWeek()
			end, next := mark(week.period, strong(strconv.Itoa(number)), row, plot.Bottom()), c.To
			if i+1 < len(weeks) {
				next = float64(weeks[i+1].period)
			}
			if date := quiet(text.T("%d %.3s", week.day.Day(), text.MonthName(week.day.Month()))); c.x(next)-end > date.Width()+8 {
				write(date, end+5, row)
			}
		}
	}
	s.Add(Segments{lines, Paint{Stroke: p.Grid}})
	s.Line(Paint{Stroke: p.Border}, pt(c.Frame.X, plot.Y), pt(c.Frame.Right(), plot.Y))
}

func monthOf(day time.Time) string { return text.T("%.3s %d", text.MonthName(day.Month()), day.Year()) }

// days returns the working days in view and the room that each has, or none where they are too narrow to be named.
func (c Chart) days(first time.Time) (days []tick, room float64) {
	const narrowest, mostShifts = 18, 4
	if c.Schedule.project.Calendar.Unit == model.Week || c.Periods(narrowest) > mostShifts {
		return nil, 0
	}
	days, room = c.ticks(first, func(day time.Time) time.Time { return day.AddDate(0, 0, 1) }, 1e-3), c.plot().W
	if last := len(days) - 1; last > 0 {
		room = c.x(float64(days[last].period)) - c.x(float64(days[last-1].period))
	}
	if room < narrowest {
		return nil, 0
	}
	return days, room
}

// dayOf gives the day of the month, after its weekday where there is room.
func dayOf(day time.Time, room float64) string {
	if room < 42 {
		return strconv.Itoa(day.Day())
	}
	return text.T("%.3s %d#weekday", text.WeekdayName(day.Weekday()), day.Day())
}
