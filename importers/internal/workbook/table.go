package workbook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
)

// spareRows below a table have drop-down lists too.
const spareRows = 2000

// output is a workbook being written in one version of the format.
type output struct {
	*writer.Book
	env     fields.Env
	version int
	earlier *Earlier // may be nil
}

// written reports whether a workbook of a version has a column for the field.
func written(f fields.Field, version int) bool { return !f.ImportOnly && f.Since <= version }

// writeTable adds a sheet with a row for each record, unless the version has no such sheet.
func writeTable[T any](out output, s table.Schema[T], records []T) {
	if !written(s.Bindings[0].Field, out.version) {
		return
	}
	list := listing{rows: make([][]writer.Value, len(records))}
	for _, b := range s.Bindings {
		if !written(b.Field, out.version) {
			continue
		}
		first, numbered := len(list.columns), 0
		for i := range records {
			cells := cellsOf(b, out.env, &records[i])
			cells[0] = out.worded(b.Field, cells[0])
			if name, isText := cells[0].(string); isText && first == 0 && table.Misleading(name) {
				cells[0] = writer.Verbatim(name)
			}
			list.rows[i] = append(append(list.rows[i], make([]writer.Value, first-len(list.rows[i]))...), cells...)
			numbered = max(numbered, len(cells)-1)
		}
		list.columns = append(list.columns, column{writer.Column{Title: b.Header(out.Terms), Format: formatOf(b.Field)}, b.Key, &b.Field})
		for n := range numbered {
			list.columns = append(list.columns, column{writer.Column{Title: fmt.Sprintf("%s, %s %d", b.Header(out.Terms), out.Terms.Of(periodWord), n+1)}, b.Key, nil})
		}
	}
	page := out.Add(s.Sheet, inputTab)
	page.Data, page.FrozenColumns = true, 1
	out.earlier.write(page, list)
}

// worded puts a choice, or a yes or no, into the book's terms.
func (out output) worded(f fields.Field, value writer.Value) writer.Value {
	if term, isText := value.(string); isText && (f.Kind == fields.AsChoice || f.Kind == fields.AsFlag) {
		return out.Terms.Of(term)
	}
	return value
}

// listing is a table on its way to a sheet.
type listing struct {
	top     int
	columns []column
	rows    [][]writer.Value
}

type column struct {
	writer.Column
	key   string        // of its field; "" for a column that only the user knows
	field *fields.Field // for the first column of each field
}

func (l listing) write(page *writer.Page) {
	columns := make([]writer.Column, len(l.columns))
	for col, c := range l.columns {
		if columns[col] = c.Column; c.field == nil {
			continue
		}
		if help := explain(*c.field); help != "" {
			page.Explain(l.top, col, help)
		}
		offer(page, *c.field, sheet.Range{Top: l.top + 1, Left: col, Bottom: min(l.top+len(l.rows)+spareRows, sheet.MaxRows-1), Right: col})
	}
	page.List(l.top, columns, l.rows)
}

// cellsOf returns a value's own cell, then those of its numbered columns.
func cellsOf[T any](b fields.Binding[T], env fields.Env, record *T) []writer.Value {
	if b.GetSeries != nil {
		if series := b.GetSeries(record); series != nil {
			cells := []writer.Value{nil}
			for _, cell := range series {
				cells = append(cells, cellValue(cell))
			}
			return cells
		}
	}
	return []writer.Value{cellValue(b.Get(env, record))}
}

func cellValue(cell fields.Cell) writer.Value {
	switch {
	case cell.Number.Set:
		return cell.Number.Value
	case !cell.Day.IsZero():
		return cell.Day
	case cell.Text == "":
		return nil
	}
	return cell.Text
}

func formatOf(f fields.Field) string {
	if f.Kind == fields.AsText || f.Kind == fields.AsName {
		return writer.AsText
	}
	return ""
}

func explain(f fields.Field) string {
	if f.Empty() == "" {
		return f.Help.String()
	}
	return strings.TrimSpace(fmt.Sprint(f.Help, " ", text.T("Empty means: %s.", f.Empty())))
}

// offer gives cells the field's drop-down list, if it has one.
func offer(page *writer.Page, f fields.Field, cells sheet.Range) {
	if len(f.Choices) > 0 {
		choices := make([]string, len(f.Choices))
		for i, choice := range f.Choices {
			choices[i] = page.Book().Terms.Of(choice)
		}
		page.Offer(cells, choices)
	} else if f.Source != "" {
		page.OfferFrom(cells, f.Source)
	}
}

// takeOwnColumns removes the user's own columns from the sheet of orders, so that no title of theirs is taken for a
// field. It returns their texts by title and row, and their titles by column. They are written last, so of two equal
// headers the right one counts.
func takeOwnColumns(s *sheet.Sheet, header int, titles []string) (own map[string]map[int]string, places map[int]string) {
	own, places = map[string]map[int]string{}, map[int]string{}
	for _, head := range slices.Backward(slices.Clone(s.Values(header))) {
		if !slices.Contains(titles, head.Text) || own[head.Text] != nil {
			continue
		}
		own[head.Text], places[head.Col] = map[int]string{}, head.Text
		for row := header; row < len(s.Rows); row++ {
			if cell := s.At(row, head.Col); cell.Kind != sheet.Blank {
				own[head.Text][row] = cell.Text
				s.Rows[row].Cells = slices.DeleteFunc(s.Rows[row].Cells, func(c sheet.Cell) bool { return c.Col == head.Col })
			}
		}
	}
	return own, places
}
