package table

import (
	"slices"
	"time"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Schema describes a table whose rows are records of type T. Its first field names a record.
type Schema[T any] fields.Table[T]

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
	t := Find(on, append(s.Fields(), choices.More...), choices, log)
	if s.Limit > 0 && len(t.Rows) > s.Limit {
		log.At(on, t.Rows[s.Limit], t.Columns[0].Col, text.T("there are %d rows; the limit is %d", len(t.Rows), s.Limit))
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
	for i, columns := range t.byField[:len(s.Bindings)] {
		if len(columns) == 0 {
			continue
		}
		t.cells = t.cells[:0]
		for _, c := range columns {
			t.cells = append(t.cells, t.input(ctx, row, c))
		}
		readCells(&s.Bindings[i], record, columns, t.cells)
	}
}

func readCells[T any](b *fields.Binding[T], record *T, columns []*Column, cells []Input) {
	single := &cells[0]
	plainFirst := columns[0].number == 0 && columns[len(columns)-1].number > 0
	if plainFirst {
		cells = cells[1:]
	}
	switch {
	case b.SetSeries == nil || len(columns) == 1 || !slices.ContainsFunc(cells, func(in Input) bool { return !in.Blank() }):
		single.Fail(b.Set(single.Value(), record))
	case plainFirst && !single.Blank():
		single.Fail(text.Errorf("give either this one value or one in each of the numbered columns, not both"))
	default:
		series := make([]fields.Input, len(cells))
		for i := range cells {
			series[i] = cells[i].Value()
		}
		cells[0].Fail(b.SetSeries(series, record))
	}
}

// Inputs calls visit with each filled cell of a field.
func (t *Table) Inputs(ctx *Context, key string, visit func(Input)) {
	for _, c := range t.ColumnsOf(key) {
		for _, row := range t.Rows {
			if in := t.input(ctx, row, c); !in.Blank() {
				visit(in)
			}
		}
	}
}

// Value returns the cell as a field reads it.
func (in *Input) Value() fields.Input {
	return fields.Input{Env: fields.Env{Project: in.Project, Timeline: in.Timeline}, Text: in.Text, Reader: cellReader{in}}
}

// cellReader reads a cell, or an item of the list in it. It reports a fault at the cell, and then returns no error.
type cellReader struct{ cell *Input }

func (r cellReader) item(written string) Input {
	in := *r.cell
	if written != in.Text {
		in.Text, in.Kind, in.Number = written, sheet.Text, 0
	}
	return in
}

func (r cellReader) Number(written string) (float64, error) { return r.item(written).Float(), nil }
func (r cellReader) Flag(written string) (bool, error)      { return r.item(written).Bool(), nil }

func (r cellReader) Period(written string, atEnd bool) (int, error) {
	return r.item(written).Period(atEnd), nil
}

func (r cellReader) Date(written string) (time.Time, error) {
	days, err := r.item(written).Days()
	return days.First, err
}

func (r cellReader) Name(part model.Part, written string) (string, bool) {
	return r.cell.Names(part).Match(written)
}
