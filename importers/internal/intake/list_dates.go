package intake

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
)

var dateKeys = []string{"release", "due", "actual_start", "actual_end"}

// mendDates reads the dates as they were meant: without placeholders, with a year for each week, and unswapped.
func (l *list) mendDates(given Dating) {
	var columns []column
	for _, key := range dateKeys {
		for _, c := range l.table.ColumnsOf(key) {
			columns = append(columns, column{c, l.table.Sample(c)})
		}
	}
	var placeholders []string
	for _, c := range columns {
		placeholders = append(placeholders, l.dropPlaceholders(c)...)
		l.unswap(c)
	}
	l.Log.NoteList(text.T("Cells with a date that stands for none, which are read as empty"), placeholders)
	for _, c := range columns {
		l.dateWeeks(c, given)
	}
}

// rewrite adds a step to the rewriting of a column.
func rewrite(c column, step func(row int, cell sheet.Cell) sheet.Cell) {
	before := c.Rewrite
	c.Rewrite = func(row int, cell sheet.Cell) sheet.Cell {
		if before != nil {
			cell = before(row, cell)
		}
		return step(row, cell)
	}
}

// placeholder matches the dates that databases write for "none" and "never".
var placeholder = regexp.MustCompile(`^(0+[-./]0+[-./]0+|0{8}|99991231|19000101|(0001|1753|1899|190[014]|2999|4712|9999)[-./]\d+[-./]\d+|\d\d?[-./]\d\d?[-./](0001|1753|1899|190[014]|2999|4712|9999)` +
	`|1970-01-01|0?1[./]0?1[./]1970|2099-12-31|(31[./]12|12/31)[./]2099)([ T].*)?$`)

func (l *list) dropPlaceholders(c column) (cells []string) {
	dated := slices.ContainsFunc(c.cells, isDate)
	is := func(cell sheet.Cell) bool {
		const year1971, year2099 = 26000, 71000 // between these lies none, whichever day the workbook counts from
		usual := cell.Kind == sheet.Date && cell.Number > year1971 && cell.Number < year2099
		return !usual && len(cell.Text) > 5 && placeholder.MatchString(cell.Text) || dated && cell.Text == "0"
	}
	for _, row := range l.table.Rows {
		if is(l.table.Sheet.At(row, c.Col)) {
			cells = append(cells, sheet.Ref(row, c.Col))
		}
	}
	if len(cells) > 0 {
		rewrite(c, func(_ int, cell sheet.Cell) sheet.Cell {
			if is(cell) {
				return sheet.Cell{Col: cell.Col}
			}
			return cell
		})
	}
	return cells
}

// unswap mends a column in which Excel took for dates all that it could read month first, or the reverse, and left
// the others as text.
func (l *list) unswap(c column) {
	const months = 12
	var real, texts []time.Time
	for _, cell := range c.cells {
		if days, err := parse.Date(cell.Text, parse.DayFirst); err == nil && cell.Kind == sheet.Date {
			real = append(real, days.First)
		} else if err == nil && parse.HabitsOf([]string{cell.Text}).DateOrder != "" {
			texts = append(texts, days.First)
		} else if err == nil {
			return
		}
	}
	swapped := func(day time.Time) time.Time {
		return time.Date(day.Year(), time.Month(day.Day()), int(day.Month()), 0, 0, 0, 0, time.UTC)
	}
	odd := slices.IndexFunc(real, func(day time.Time) bool { return day.Day() != int(day.Month()) })
	if odd < 0 || len(texts) == 0 || slices.ContainsFunc(real, func(day time.Time) bool { return day.Day() > months }) {
		return
	}
	slices.SortFunc(texts, time.Time.Compare)
	gain, middle := 0.0, texts[len(texts)/2]
	for _, day := range real {
		gain += day.Sub(middle).Abs().Hours() - swapped(day).Sub(middle).Abs().Hours()
	}
	l.Log.Note(text.T("Warning: in %s, all real dates have a day up to 12 and all dates in text one above, so Excel seems to have swapped day and month: %s for %s.",
		text.Quote(c.Header), text.LongDate(real[odd]), text.LongDate(swapped(real[odd]))))
	if l.offer("swap:"+c.Header, gain > 0, text.T("Swap day and month back in the real dates of %s", text.Quote(c.Header))) {
		rewrite(c, func(_ int, cell sheet.Cell) sheet.Cell {
			if day := l.table.Sheet.Day(cell.Number); cell.Kind == sheet.Date && day.Day() <= months {
				cell.Kind, cell.Text = sheet.Text, swapped(day).Format(time.DateOnly)
			}
			return cell
		})
	}
}

var (
	weekAlone   = regexp.MustCompile(`(?i)^(kw|cw|wk|w)?\.? ?(\d\d?)$`)
	weekAndYear = regexp.MustCompile(`^(\d\d?)[./-](20\d\d|\d\d)$|^(20\d\d)[./-]?(\d\d)$`)
)

// dateWeeks reads the numbers in a column of calendar weeks as such. A week without a year is the first of that number
// from a quarter before the order's start, or else before the list's.
func (l *list) dateWeeks(c column, given Dating) {
	const lookBack = 13
	headed := parse.Mentions(c.Header, "kw cw kalenderwoche") || parse.Mentions(c.Header, "calendar iso") && parse.Mentions(c.Header, "week wk") //text:data
	weekly := headed || parse.Mentions(c.Header, "week wk woche")                                                                                //text:data
	prefixed := func(cell sheet.Cell) bool { return weekAlone.MatchString(cell.Text) && !isAmount(cell) }
	if !weekly && !slices.ContainsFunc(c.cells, prefixed) {
		return
	}
	var from time.Time
	if dates := l.dates(dateKeys...); len(dates) > 0 {
		from, headed = dates[0], weekly
	} else if days, err := parse.Date(cmp.Or(given.Today, given.Start), l.Habits.DateOrder); err == nil {
		from = days.First
	} else if from, _ = l.titleDate(); from.IsZero() {
		from, _, _ = l.Timeline.Dates(max(1, l.Assembly().Today))
	}
	if from.IsZero() && (headed || !weekly) && slices.ContainsFunc(c.cells, func(cell sheet.Cell) bool { return weekAlone.MatchString(cell.Text) }) {
		l.Log.At(l.table.Sheet, max(l.table.Header, 0), c.Col, text.T("the calendar weeks have no year; give the calendar's start (--start), or write them as 2027-W12"))
		return
	} else if headed {
		l.Log.Note(text.T("The column %s is read as calendar weeks.", text.Quote(c.Header)))
	}
	rewrite(c, func(row int, cell sheet.Cell) sheet.Cell {
		if m := weekAndYear.FindStringSubmatch(cell.Text); m != nil {
			cell.Kind, cell.Text = sheet.Text, fmt.Sprintf("KW %s/%s", m[1]+m[4], m[2]+m[3]) //text:data
		} else if m := weekAlone.FindStringSubmatch(cell.Text); m != nil && (headed || m[1] != "") {
			year, week := l.startOf(row, c.Column, from).AddDate(0, 0, -7*lookBack).ISOWeek()
			if number, _ := strconv.Atoi(m[2]); number < week {
				year++
			}
			cell.Kind, cell.Text = sheet.Text, fmt.Sprintf("KW %s/%d", m[2], year) //text:data
		}
		return cell
	})
}

// startOf returns a row's release, for a column other than that, or else the fallback.
func (l *list) startOf(row int, c *table.Column, fallback time.Time) time.Time {
	if l.table.Key(c) == "due" {
		if days, err := l.table.Value(l.silent(), row, "release").Days(); err == nil {
			return days.First
		}
	}
	return fallback
}
