package table

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Context is what reading a row needs beyond its table.
type Context struct {
	Log      *sheet.Log
	Project  *model.Project
	Timeline *model.Timeline
	Habits   parse.Habits // chosen by the user; they beat what a column shows

	names map[model.Part]*parse.Names
}

// Names returns the defined names of products, zones and so on. Those of [model.PartDepartment] include the doors.
func (c *Context) Names(part model.Part) *parse.Names {
	if c.names == nil {
		c.names = map[model.Part]*parse.Names{}
	}
	if c.names[part] == nil {
		c.names[part] = &parse.Names{}
	}
	return c.names[part]
}

// Input is one cell, or one item of a list in a cell, on its way into a record. A cell that cannot be read is
// reported, and gives the zero value.
type Input struct {
	sheet.Cell
	*Context

	sheet  *sheet.Sheet
	row    int
	habits parse.Habits
	units  parse.Units
	unit   string // of its column
}

// Input returns a cell that belongs to no table, to be read with the given habits unless the user chose others.
func (c *Context) Input(s *sheet.Sheet, row, col int, habits parse.Habits) Input {
	habits.Decimal = cmp.Or(c.Habits.Decimal, habits.Decimal)
	habits.DateOrder = cmp.Or(c.Habits.DateOrder, habits.DateOrder)
	in := Input{Cell: s.At(row, col), Context: c, sheet: s, row: row, habits: habits}
	if in.Kind == sheet.Broken && !in.Spill {
		in.Fail(errors.New(in.Text))
	}
	if in.Kind == sheet.Broken || in.Spill {
		in.Cell = sheet.Cell{Col: col}
	}
	// A comma-separated file has decimal points, but 1,234 in quotation marks may still be either.
	if in.habits.Decimal == "" && in.Kind == sheet.Text && s.Decimal != "" {
		if _, err := strconv.ParseFloat(in.Text, 64); err == nil {
			in.habits.Decimal = s.Decimal
		}
	}
	return in
}

func (t *Table) input(ctx *Context, row int, c *Column) Input {
	in := ctx.Input(t.Sheet, row, c.Col, parse.Habits{
		Decimal:   cmp.Or(c.habits.Decimal, t.habits.Decimal),
		DateOrder: cmp.Or(c.habits.DateOrder, t.habits.DateOrder),
	})
	if in.Format > 0 {
		in.Text = t.Shown(row, c)
	}
	if c.Rewrite != nil && !in.Blank() {
		in.Cell = c.Rewrite(row, in.Cell)
	}
	in.units, in.unit = measureUnits[t.Fields[c.Field].Measure], c.Unit
	if in.units != nil && in.Kind == sheet.Text && !in.Verbatim && (strings.Trim(in.Text, "?") == "" || parse.IsOneOf(in.Text, "tbd tbc tba na ka unknown unbekannt offen")) {
		in.Cell = sheet.Cell{Col: c.Col}
	}
	return in
}

// Blank reports whether the cell is empty.
func (in Input) Blank() bool { return in.Kind == sheet.Blank }

// Unset reports whether the cell is empty, or holds only a dash where a number or date would stand.
func (in Input) Unset() bool {
	return in.Blank() || in.Text == "-" || in.Text == "–" || in.Text == "—"
}

// Fail reports an error at the cell; nil is no error.
func (in Input) Fail(err error) {
	if err != nil {
		in.Log.At(in.sheet, in.row, in.Col, err.Error())
	}
}

// Float returns the cell's number, in its measure's own unit.
func (in Input) Float() float64 {
	value, unit := in.Quantity(in.units)
	return in.units.Convert(value, unit)
}

// Quantity returns the cell's number, and the one of the units that it is written with or else that of its column.
func (in Input) Quantity(units parse.Units) (value float64, unit string) {
	switch {
	case in.Unset():
	case in.Kind == sheet.Date:
		in.Fail(text.Errorf("this is the date %s, not a number; format the cell as a number and type it again", in.Text))
	case in.Kind == sheet.Text:
		digits, written := units.Cut(in.Text)
		if _, err := strconv.ParseFloat(digits, 64); err == nil {
			in.habits.Decimal = cmp.Or(in.habits.Decimal, in.sheet.Decimal)
		}
		value, err := parse.Number(digits, in.habits.Decimal)
		in.Fail(err)
		return value, cmp.Or(written, in.unit)
	default:
		value = in.Number
	}
	return value, in.unit
}

// Int returns the cell's whole number.
func (in Input) Int() int {
	value, err := text.Whole(in.Float())
	in.Fail(err)
	return value
}

// Bool returns the cell's yes or no.
func (in Input) Bool() bool {
	value, err := parse.YesNo(in.Text)
	in.Fail(err)
	return value
}

// Days returns the date or week in the cell.
func (in Input) Days() (parse.Days, error) {
	serial := in.Number
	if in.Kind != sheet.Date {
		var err error
		if serial, err = strconv.ParseFloat(in.Text, 64); err != nil || !fields.IsSerial(serial) {
			return parse.Date(in.Text, in.habits.DateOrder)
		}
	}
	day := in.sheet.Day(serial)
	return parse.Days{First: day, Last: day}, nil
}

// Period returns the period that the cell gives by number or by date. Of a date's periods, atEnd takes the last.
func (in Input) Period(atEnd bool) int {
	if in.Unset() {
		return 0
	}
	if period, err := strconv.Atoi(in.Text); err == nil && period <= model.MaxPeriods && !fields.IsSerial(float64(period)) {
		return period
	}
	days, err := in.Days()
	var period int
	switch {
	case err == nil:
		period, err = days.Period(in.Timeline, atEnd)
	case in.Kind == sheet.Number:
		return in.Int()
	default:
		period, err = in.habits.Period(in.Text, in.Timeline, atEnd)
	}
	in.Fail(err)
	return period
}
