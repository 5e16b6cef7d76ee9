package report

import (
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
)

var formats = map[figures.Unit]string{figures.Words: writer.AsText, figures.Amount: writer.AsAmount, figures.Metres: "0.00",
	figures.Share: writer.AsPercent, figures.Difference: "+0.0%;-0.0%", figures.Day: writer.AsDate}

func cell(value figures.Value) writer.Value {
	switch {
	case value == figures.Value{Tone: value.Tone}:
		return nil
	case value.Unit == figures.Words:
		return value.Text
	case value.Unit == figures.Day:
		return value.Date
	}
	return value.Number
}

// split gives each period's number and its date a column of their own, so that both can be sorted and calculated with.
func split(r *figures.Result, table figures.Table) figures.Table {
	var columns []figures.Column
	for _, c := range table.Columns {
		if c.Unit != figures.Period {
			columns = append(columns, c)
			continue
		}
		columns = append(columns, figures.Column{Title: r.PeriodWords().Numbered(c.Title), Unit: figures.Count, Cell: c.Cell})
		if r.Timeline.HasDates() {
			columns = append(columns, figures.Column{Title: text.T("%s date", c.Title), Unit: figures.Day, Cell: func(row int) (day figures.Value) {
				if date := c.Cell(row).Date; !date.IsZero() {
					day = figures.Value{Unit: figures.Day, Date: date}
				}
				return day
			}})
		}
	}
	table.Columns = columns
	return table
}

func cells(table figures.Table) (columns []writer.Column, rows [][]writer.Value) {
	rows = make([][]writer.Value, table.Rows)
	for _, c := range table.Columns {
		columns = append(columns, writer.Column{Title: c.Title, Format: formats[c.Unit]})
		for row := range rows {
			rows[row] = append(rows[row], cell(c.Cell(row)))
		}
	}
	return columns, rows
}

// written is where a table stands, its header included.
type written struct {
	sheet.Range
	sheet   string
	columns []writer.Column
}

// list adds a table as a sheet, unless it has no rows.
func (r *report) list(name string, table figures.Table) written {
	if table.Rows == 0 {
		return written{}
	}
	if table.Rows > mostRows {
		table.About = text.T("Only the first %d of %d rows are listed.", mostRows, table.Rows)
	}
	table = split(r.Result, table.First(mostRows))
	page := r.page(name, table.Title, table.About)
	columns, rows := cells(table)
	page.List(listTop, columns, rows)
	page.PrintLegibly()
	tone(page, listTop, table)
	return written{sheet.Range{Top: listTop, Bottom: listTop + table.Rows, Right: len(columns) - 1}, page.Name, columns}
}

// tone colours the good and the bad news of a table whose header is in a row.
func tone(page *writer.Page, top int, table figures.Table) {
	for col, c := range table.Columns {
		for row := range table.Rows {
			if tone := c.Cell(row).Tone; tone != figures.Plain {
				page.Ink(top+1+row, col, ink(tone))
			}
		}
	}
}
