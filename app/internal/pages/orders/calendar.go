package orders

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/model"
)

const longestBreak = 366 // days in one range of holidays; a longer one is a slip of the year

var (
	units      = []model.Unit{model.Shift, model.Day, model.Week, model.Month, ""}
	unitTitles = []string{"A shift", "A working day", "A week", "A month", "Just a number, without dates"}
	weekdays   = []string{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}
)

func describeCalendar(p *model.Project) string {
	timeline := p.Timeline()
	first, _, ok := timeline.Dates(1)
	if !ok {
		return "Time is counted in periods: 1, 2, 3. Set up a calendar to work with dates."
	}
	text := fmt.Sprintf("Time is counted in %ss, from %s.", timeline.Unit(), first.Format("Monday 2 January 2006"))
	if count := len(p.Calendar.Holidays); count > 0 {
		text += fmt.Sprintf(" Holidays: %d.", count)
	}
	return text
}

// draftCalendar returns the project's calendar with its defaults spelt out, or one of weeks from this Monday.
func draftCalendar(p *model.Project, today time.Time) model.Calendar {
	c := model.Calendar{Start: today.AddDate(0, 0, -(int(today.Weekday())+6)%7).Format(time.DateOnly), Unit: model.Week}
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

func (p *page) askForCalendar() {
	project := p.ctx.Doc.Project()
	c := draftCalendar(project, time.Now())
	q := entry.NewQuestion(p.ctx)
	var shifts *ui.Entry
	unit := ui.NewChoice(unitTitles, func(i int) {
		c.Unit = units[i]
		ui.SetEnabled(shifts, c.Unit == model.Shift)
	})
	unit.SetIndex(slices.Index(units, c.Unit))
	q.Add("One period is", unit)
	entry.Ask(q, "First day", fields.Date, &c.Start)
	shifts = entry.Ask(q, "Shifts a day", fields.Whole(1, 24), &c.ShiftsPerDay)
	ui.SetEnabled(shifts, c.Unit == model.Shift)
	days := container.NewGridWithColumns(4)
	for i, name := range weekdays {
		days.Add(&widget.Check{Text: name, Checked: slices.Contains(c.WorkDays, i+1)})
	}
	q.Add("Working days", days)
	holidays := widget.NewMultiLineEntry()
	holidays.Text, holidays.PlaceHolder = strings.Join(c.Holidays, "\n"), "None. Type one a line, such as\n2027-05-01\n2027-12-24 to 2027-12-31"
	holidays.SetMinRowsVisible(4)
	q.Add("Holidays", holidays)
	keep := &widget.Check{Text: "Orders and closures keep their dates", Checked: true}
	if project.Timeline().HasDates() {
		q.Add("", keep)
	}
	q.Show("Calendar", "Apply", "Step durations are counted in periods, and keep their numbers.", func() (err error) {
		c.WorkDays = nil
		for i, day := range days.Objects {
			if check, ok := day.(*widget.Check); ok && check.Checked {
				c.WorkDays = append(c.WorkDays, i+1)
			}
		}
		if c.Holidays, err = readHolidays(holidays.Text); err != nil {
			return fmt.Errorf("holidays: %w", err)
		}
		return p.setCalendar(c, keep.Checked)
	})
}

func (p *page) setCalendar(c model.Calendar, keepDates bool) error {
	if len(c.WorkDays) == 0 {
		return errors.New("tick at least one working day")
	}
	if c.Unit != model.Shift {
		c.ShiftsPerDay = 0
	}
	p.ctx.Doc.Edit("Change calendar", func(project *model.Project) {
		switch {
		case c.Unit == "":
			project.Calendar = nil
		case keepDates:
			edit.Redate(project, &c)
		default:
			project.Calendar = &c
		}
	})
	return nil
}

// readHolidays reads a date, or two with "to" between them, from each line.
func readHolidays(text string) ([]string, error) {
	lines := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("\r\n\t;", r) })
	column := importers.NewColumn(lines)
	var days []string
	for _, line := range lines {
		if strings.TrimSpace(line) == "" {
			continue
		}
		from, to, isRange := strings.Cut(line, " to ")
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
			return nil, fmt.Errorf("“%s” must run forwards, for a year at most", line)
		}
		for ; !day.After(last); day = day.AddDate(0, 0, 1) {
			days = append(days, day.Format(time.DateOnly))
		}
	}
	slices.Sort(days)
	return slices.Compact(days), nil
}
