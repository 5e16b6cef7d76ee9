package figures

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
)

// Table is a list of results. Its cells are worked out when they are asked for, so a long one costs little to show.
type Table struct {
	Title, About string
	Columns      []Column
	Rows         int
}

// Column is one column of a [Table].
type Column struct {
	Title, Help string
	// Unit is that of its cells. A cell may also be blank, or have words in place of a number.
	Unit Unit
	// Detail marks a column for the workbook and the CSV file only; see [Table.Brief].
	Detail bool
	// Trailing marks a column that stands after any that a medium adds.
	Trailing bool
	Cell     func(row int) Value
}

// Brief returns the table without its details, for media that are short of room.
func (t Table) Brief() Table {
	t.Columns = slices.DeleteFunc(slices.Clone(t.Columns), func(c Column) bool { return c.Detail })
	return t
}

// Dated returns the table with each period as its date alone, where it has one, which is narrower.
func (t Table) Dated() Table {
	t.Columns = slices.Clone(t.Columns)
	for i, c := range t.Columns {
		t.Columns[i].Cell = func(row int) Value { return c.Cell(row).day() }
	}
	return t
}

// First returns the table with no more than so many rows.
func (t Table) First(rows int) Table {
	t.Rows = min(t.Rows, rows)
	return t
}

// Titles returns the row of headings.
func (t Table) Titles() []Value {
	return lists.Map(t.Columns, func(c Column) Value { return words(c.Title) })
}

// Row returns the cells of a row.
func (t Table) Row(row int) []Value {
	return lists.Map(t.Columns, func(c Column) Value { return c.Cell(row) })
}

// Needs returns the width that each column's title and a sample of its rows need, by a measure of text.
func (t Table) Needs(measure func(string) float64) []float64 {
	const measuredRows, bold = 100, 1.1
	needs := make([]float64, len(t.Columns))
	for i, c := range t.Columns {
		needs[i] = bold * measure(c.Title)
		for row := t.Rows - 1; row >= 0; row -= 1 + t.Rows/measuredRows {
			needs[i] = max(needs[i], measure(c.Cell(row).String())+1)
		}
	}
	return needs
}

// Widths shares out a width among the columns. What is spare goes to all alike, and what lacks is taken from the widest.
func (t Table) Widths(width float64, measure func(string) float64) []float64 {
	widths, limit := t.Needs(measure), math.Inf(1)
	for i, need := range slices.Sorted(slices.Values(widths)) {
		if share := width / float64(len(widths)-i); need > share {
			limit, width = share, 0
			break
		}
		width -= need
	}
	for i, need := range widths {
		widths[i] = min(need, limit) + width/float64(len(widths))
	}
	return widths
}

// listing builds a table with a row for each item.
type listing[T any] struct {
	Table
	items []T
}

func list[T any](title, about string, items []T) *listing[T] {
	return &listing[T]{Table{Title: title, About: about, Rows: len(items)}, items}
}

// add appends a column, and returns it for finishing touches.
func (l *listing[T]) add(title string, unit Unit, of func(T) Value) *Column {
	l.Columns = append(l.Columns, Column{Title: title, Unit: unit, Cell: func(row int) Value { return of(l.items[row]) }})
	return &l.Columns[len(l.Columns)-1]
}

func (l *listing[T]) words(title string, of func(T) string) *Column {
	return l.add(title, Words, func(item T) Value { return words(of(item)) })
}

func (l *listing[T]) number(title string, unit Unit, of func(T) float64) *Column {
	return l.add(title, unit, func(item T) Value { return Value{Unit: unit, Number: of(item)} })
}

func (l *listing[T]) count(title string, of func(T) int) *Column {
	return l.add(title, Count, func(item T) Value { return count(of(item)) })
}

// any reports whether some item is of a kind, as a column is left out where it would say nothing.
func (l *listing[T]) any(is func(T) bool) bool { return slices.ContainsFunc(l.items, is) }
