package table

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/model"
)

// Value connects one value of a record with its cell.
type Value interface {
	Read(in Input)
	Write(timeline *model.Timeline) writer.Value
	// Format is the number format of a cell of this kind.
	Format() string
}

// SeriesValue is a value that may also stand in numbered columns.
type SeriesValue interface {
	// ReadSeries is given a cell for each numbered column; at least one is filled.
	ReadSeries(cells []Input)
	// WriteSeries returns the cells for the numbered columns, or nil to be written in one cell.
	WriteSeries() []writer.Value
}

// Binding is a field, and where a record holds it.
type Binding[T any] struct {
	Field
	At func(record *T) Value
}

// Schema describes a table whose rows are records of type T. Its first field names a record.
type Schema[T any] struct {
	Sheet    string
	Also     string // further names of the sheet, as keys separated by spaces
	Limit    int    // of rows; 0 is none
	Bindings []Binding[T]
}

// Fields returns the meanings that a column can have.
func (s Schema[T]) Fields() []Field {
	fields := make([]Field, len(s.Bindings))
	for i, b := range s.Bindings {
		fields[i] = b.Field
	}
	return fields
}

// Find locates the table on a sheet. One with more records than the limit is reported, and has none.
func (s Schema[T]) Find(on *sheet.Sheet, choices Choices, log *sheet.Log) *Table {
	t := Find(on, s.Fields(), choices, log)
	if s.Limit > 0 && len(t.Rows) > s.Limit {
		log.At(on, t.Rows[s.Limit], t.Columns[0].Col, "there are %d rows; the limit is %d", len(t.Rows), s.Limit)
		t.Rows = nil
	}
	return t
}

// ReadAll returns a record for each of the table's rows.
func (s Schema[T]) ReadAll(t *Table, ctx *Context) []T {
	records := make([]T, len(t.Rows))
	for i, row := range t.Rows {
		s.Read(t, ctx, row, &records[i])
	}
	return records
}

// Read sets those values of a record that have a column.
func (s Schema[T]) Read(t *Table, ctx *Context, row int, record *T) {
	for i, columns := range t.byField {
		if len(columns) == 0 {
			continue
		}
		cells := make([]Input, len(columns))
		for j, c := range columns {
			cells[j] = t.input(ctx, row, c)
		}
		readCells(s.Bindings[i].At(record), columns, cells)
	}
}

func readCells(value Value, columns []*Column, cells []Input) {
	series, isSeries := value.(SeriesValue)
	single := cells[0]
	if !isSeries || len(cells) == 1 {
		value.Read(single)
		return
	}
	plainFirst := columns[0].number == 0 && columns[len(columns)-1].number > 0
	if plainFirst {
		cells = cells[1:]
	}
	switch {
	case !slices.ContainsFunc(cells, func(in Input) bool { return !in.Blank() }):
		value.Read(single)
	case plainFirst && !single.Blank():
		single.Fail(errors.New("give either this one value or one in each of the numbered columns, not both"))
	default:
		series.ReadSeries(cells)
	}
}

// Inputs calls visit with each filled cell of a field.
func (t *Table) Inputs(ctx *Context, key string, visit func(Input)) {
	for _, c := range t.columnsOf(key) {
		for _, row := range t.Rows {
			if in := t.input(ctx, row, c); !in.Blank() {
				visit(in)
			}
		}
	}
}

// spareRows below a table have drop-down lists too.
const spareRows = 2000

// Write fills a page with the records.
func (s Schema[T]) Write(page *writer.Page, records []T, timeline *model.Timeline) {
	var columns []writer.Column
	rows := make([][]writer.Value, len(records))
	for _, b := range s.Bindings {
		if b.ImportOnly {
			continue
		}
		first, numbered := len(columns), 0
		for i := range records {
			cells := writeCells(b.At(&records[i]), timeline)
			if text, isText := cells[0].(string); isText && first == 0 && Misleading(text) {
				cells[0] = writer.Verbatim(text)
			}
			rows[i] = append(append(rows[i], make([]writer.Value, first-len(rows[i]))...), cells...)
			numbered = max(numbered, len(cells)-1)
		}
		format := b.At(new(T)).Format()
		columns = append(columns, writer.Column{Title: b.Title, Format: format})
		for n := range numbered {
			columns = append(columns, writer.Column{Title: fmt.Sprintf("%s, period %d", b.Title, n+1), Format: format})
		}
		if b.Help != "" {
			page.Explain(0, first, b.Help)
		}
		b.Offer(page, sheet.Range{Top: 1, Left: first, Bottom: len(records) + spareRows, Right: first})
	}
	page.Data, page.FrozenColumns = true, 1
	page.List(0, columns, rows)
}

func writeCells(value Value, timeline *model.Timeline) []writer.Value {
	if series, isSeries := value.(SeriesValue); isSeries {
		if cells := series.WriteSeries(); cells != nil {
			return append([]writer.Value{nil}, cells...)
		}
	}
	return []writer.Value{value.Write(timeline)}
}

// Offer gives cells the field's drop-down list, if it has one.
func (f Field) Offer(page *writer.Page, cells sheet.Range) {
	if len(f.Choices) > 0 {
		page.Offer(cells, f.Choices)
	} else if f.Source != "" {
		page.OfferFrom(cells, f.Source)
	}
}

// PeriodCell returns a period as a date where that reads back as the same period, and else as its number.
func PeriodCell(period int, timeline *model.Timeline, atEnd bool) writer.Value {
	day, last, ok := timeline.Dates(period)
	if atEnd {
		day = last
	}
	if ok && timeline.Unit() != string(model.Shift) && sheet.HoldsDate(day) {
		return day
	}
	if isSerial(float64(period)) {
		return fmt.Sprintf("period %d", period)
	}
	return period
}
