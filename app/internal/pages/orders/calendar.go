package orders

import (
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

var units = []model.Unit{model.Shift, model.Day, model.Week, model.Month, ""}

func describeCalendar(p *model.Project) string {
	timeline := p.Timeline()
	first, _, ok := timeline.Dates(1)
	if !ok {
		return text.T("Time is counted in periods: 1, 2, 3. Set up a calendar to work with dates.")
	}
	about := text.T("Time is counted in %s, from %s.", text.Unit(timeline.Unit()).Many, text.LongDate(first))
	if count := len(p.Calendar.Holidays); count > 0 {
		about += " " + text.N(count, "There is one holiday.", "There are %d holidays.", count)
	}
	return about
}

func (p *page) askForCalendar() {
	project := p.ctx.Doc.Project()
	c := edit.DraftCalendar(project, time.Now())
	q := entry.NewQuestion(p.ctx)
	var shifts *ui.Entry
	unitTitles := []string{text.T("A shift"), text.T("A working day"), text.T("A week"), text.T("A month"), text.T("Just a number, without dates")}
	unit := ui.NewChoice(unitTitles, func(i int) {
		c.Unit = units[i]
		ui.SetEnabled(shifts, c.Unit == model.Shift)
	})
	unit.SetIndex(slices.Index(units, c.Unit))
	q.Add(text.T("One period is"), unit)
	entry.Ask(q, text.T("First day"), fields.Date, &c.Start)
	shifts = entry.Ask(q, text.T("Shifts a day"), fields.Whole(1, 24), &c.ShiftsPerDay)
	ui.SetEnabled(shifts, c.Unit == model.Shift)
	days := container.NewGridWithColumns(4)
	for i := range 7 {
		days.Add(&widget.Check{Text: text.T("%.3s#weekday", text.WeekdayName(time.Weekday((i+1)%7))), Checked: slices.Contains(c.WorkDays, i+1)})
	}
	q.Add(text.T("Working days"), days)
	holidays := widget.NewMultiLineEntry()
	holidays.Text, holidays.PlaceHolder = strings.Join(c.Holidays, "\n"), text.T("None. Type one a line, such as\n2027-05-01\n2027-12-24 to 2027-12-31")
	holidays.SetMinRowsVisible(4)
	q.Add(text.T("Holidays"), holidays)
	keep := &widget.Check{Text: text.T("Orders, plans and closures keep their dates"), Checked: true}
	if project.Timeline().HasDates() {
		q.Add("", keep)
	}
	q.Show(text.T("Calendar"), text.T("Apply"), text.T("Step durations are counted in periods, and keep their numbers."), func() (err error) {
		c.WorkDays = nil
		for i, day := range days.Objects {
			if check, ok := day.(*widget.Check); ok && check.Checked {
				c.WorkDays = append(c.WorkDays, i+1)
			}
		}
		if c.Holidays, err = edit.ReadHolidays(holidays.Text); err != nil {
			return text.Errorf("holidays: %w", err)
		}
		return p.ctx.Doc.TryEdit(text.T("Change calendar"), func(project *model.Project) error { return edit.SetCalendar(project, c, keep.Checked) })
	})
}
