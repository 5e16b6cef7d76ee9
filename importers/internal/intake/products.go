package intake

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// GuessProducts takes a column of times for the durations, where no header says so.
func (j *Job) GuessProducts(t *table.Table) {
	applyRules(t, j.columnsOf(t), []headerRule{{"durations", isAmount, []string{durationWords}},
		{"durations", isAmount, []string{"build assembly lead montage", "time zeit days weeks tage wochen"}}}) //text:data
}

var (
	twoReadings = regexp.MustCompile(`^\d+,\d+$`)
	stepSign    = regexp.MustCompile(`\s*[;/\n]\s*|, `)
)

// ProductList reads other people's table of products, whose durations may have units.
func (j *Job) ProductList(t *table.Table, given Dating) {
	l := &list{Job: j, table: t}
	var timed []column
	for _, held := range t.ColumnsOf("durations") {
		c := column{held, t.Sample(held)}
		j.noteUnknownUnit(c)
		if c.Unit = timeUnit(c); c.Unit != "" {
			timed = append(timed, c)
			l.takeUnit(c.Unit)
		} else {
			l.askAboutCommas(c)
		}
	}
	if len(timed) > 0 && j.Project.Calendar == nil {
		l.unit = cmp.Or(given.Period, l.unit)
		if j.period = l.unit; given.Start != "" {
			l.addCalendar(given, time.Time{})
		} else {
			j.Log.Note(text.T("The project has no calendar, so one period is taken to be %s. Give its calendar that period.", text.Unit(string(l.unit)).Count(1)))
		}
	}
	for _, c := range timed {
		converted := map[int]string{}
		for _, row := range t.Rows {
			converted[row] = l.stepPeriods(t.Input(&j.Context, row, c.Column), c)
		}
		c.Rewrite = func(row int, cell sheet.Cell) sheet.Cell {
			return sheet.Cell{Col: cell.Col, Kind: sheet.Text, Text: converted[row]}
		}
	}
	j.Products(t)
	l.tell()
}

// stepPeriods converts the times in a cell to a list of periods.
func (l *list) stepPeriods(in table.Input, c column) string {
	parts := stepSign.Split(in.Text, -1)
	if len(parts) == 1 && l.listsByCommas(c) {
		parts = strings.Split(in.Text, ",")
	}
	var steps []string
	for _, part := range parts {
		if in.Text = part; !in.Unset() {
			steps = append(steps, strconv.Itoa(l.periods(in)))
		}
	}
	return strings.Join(steps, "; ")
}

// listsByCommas reports whether the commas in a column of durations part steps.
func (l *list) listsByCommas(c column) bool {
	if decimal := cmp.Or(l.Habits.Decimal, l.table.Sheet.Decimal); decimal != "" {
		return decimal == parse.Point
	}
	return slices.ContainsFunc(c.cells, func(cell sheet.Cell) bool { return strings.Count(cell.Text, ",") > 1 })
}

// askAboutCommas reports durations such as 2,5 that may be a fraction as well as two steps.
func (l *list) askAboutCommas(c column) {
	if l.listsByCommas(c) {
		return
	}
	for _, row := range l.table.Rows {
		if cell := l.table.Sheet.At(row, c.Col); twoReadings.MatchString(cell.Text) {
			l.Log.At(l.table.Sheet, row, c.Col, text.T("%s is not a whole number of periods; round it, or write two steps as 2; 5 (or choose the decimal point)", text.Quote(cell.Text)))
		}
	}
}

// takeUnit makes the shortest unit of the durations that of the periods, but no shorter than a day for hours.
func (l *list) takeUnit(unit string) {
	if unit != "" && (l.stepUnit == "" || parse.Times[unit] < parse.Times[l.stepUnit]) {
		l.unit = cmp.Or(map[float64]model.Unit{parse.Shift: model.Shift, parse.Week: model.Week, parse.Month: model.Month}[parse.Times[unit]], model.Day)
		l.stepUnit = unit
	}
}
