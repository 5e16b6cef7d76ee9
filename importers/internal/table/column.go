package table

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
)

// Chosen reports whether the user gave the column its meaning.
func (c *Column) Chosen() bool { return c.rank == chosenRank }

// Name returns the header without its unit, or else the column's letters.
func (c *Column) Name() string { return cmp.Or(bareHeader(c.Header), sheet.ColumnName(c.Col)) }

// Key returns the key of the field that a column means, or "".
func (t *Table) Key(c *Column) string {
	if c.Field < 0 {
		return ""
	}
	return t.Fields[c.Field].Key
}

// Holder returns the first column that means a field, or nil. Unlike [Table.ColumnsOf], it serves a [Choices.Guess].
func (t *Table) Holder(key string) *Column {
	for i := range t.Columns {
		if t.Key(&t.Columns[i]) == key {
			return &t.Columns[i]
		}
	}
	return nil
}

// Mean lets a column mean a field, or with the key "" nothing. What the user chose stays, and so does the column of a
// field that can have only one.
func (t *Table) Mean(c *Column, key string) {
	field := slices.IndexFunc(t.Fields, func(f Field) bool { return f.Key == key })
	if !c.Chosen() && (field < 0 || t.Fields[field].Many || t.Holder(key) == nil) {
		c.Field = field
	}
}

// MeanInSeries makes a column one of a field's numbered columns, counted from 0.
func (t *Table) MeanInSeries(c *Column, key string, number int) {
	c.Field, c.number = slices.IndexFunc(t.Fields, func(f Field) bool { return f.Key == key }), number+1
}

// Sample returns the first filled cells below a column's header, for guessing what it holds.
func (t *Table) Sample(c *Column) []sheet.Cell {
	const most = 2000
	var cells []sheet.Cell
	for row := t.Header + 1; row < len(t.Sheet.Rows) && len(cells) < most; row++ {
		cell := t.Sheet.At(row, c.Col)
		if !(Input{Cell: cell}).Unset() && cell.Kind != sheet.Broken && !cell.Spill && cell.Text != c.Header && row != t.unitRow && len(t.Sheet.Values(row)) > 1 {
			cells = append(cells, cell)
		}
	}
	return cells
}

// Input returns a row's cell in a column.
func (t *Table) Input(ctx *Context, row int, c *Column) Input { return t.input(ctx, row, c) }

// Value returns a row's cell for a field, which is blank where the field has no column.
func (t *Table) Value(ctx *Context, row int, key string) Input {
	if columns := t.ColumnsOf(key); len(columns) > 0 {
		return t.input(ctx, row, columns[0])
	}
	return Input{Cell: t.Cell(row, key), Context: ctx, sheet: t.Sheet, row: row}
}

// learnUnits finds each column's unit: in its header, in a row of units below, or in a heading that spans it.
func (t *Table) learnUnits() {
	t.unitRow = NoHeader
	below, units := t.Sheet.Values(t.Header+1), 0
	for _, cell := range below {
		if cell.Kind == sheet.Text && (unitOnly.MatchString(cell.Text) || isUnit(parse.Key(cell.Text)) || cell.Text == "AT") {
			units++
		}
	}
	if t.Header >= 0 && 2*units > len(below) && !slices.ContainsFunc(below, func(c sheet.Cell) bool { return c.Text != "" && unicode.IsDigit(rune(c.Text[0])) }) &&
		(units == len(below) || below[0].Col > t.Columns[0].Col) {
		t.unitRow = t.Header + 1
	}
	for i := range t.Columns {
		c := &t.Columns[i]
		c.Unit = cmp.Or(splitHeader(c.Header).unit, parse.Key(t.Sheet.At(t.unitRow, c.Col).Text))
		above := t.Sheet.At(t.Header-1, c.Col)
		if unit := splitHeader(above.Text).unit; c.Unit == "" && isUnit(unit) && t.spansFew(above) {
			c.Unit = unit
		}
	}
}

// spansFew tells a heading over some columns from the title over all of them.
func (t *Table) spansFew(heading sheet.Cell) bool {
	return t.Sheet.At(t.Header-1, t.Columns[0].Col).Text != heading.Text
}

// Remean is [Table.Mean] for a table that has been found.
func (t *Table) Remean(c *Column, key string) {
	t.Mean(c, key)
	t.index(&sheet.Log{})
}

// Habits returns the ways of writing that the whole table agrees on.
func (t *Table) Habits() parse.Habits { return t.habits }

// noteUnknownUnits points out what stands in a header's brackets and is no unit of the column's measure.
func (t *Table) noteUnknownUnits(log *sheet.Log) {
	own := map[Measure]string{Length: "m", Surface: "m²", Mass: "t"}
	for _, c := range t.Columns {
		if c.Field < 0 || c.Unit == "" || c.Header == t.Fields[c.Field].Title {
			continue
		}
		if measure := t.Fields[c.Field].Measure; own[measure] != "" && measureUnits[measure][c.Unit] == 0 {
			log.Note(text.T("The unit of the column %s is not known, so it is read in %s.", text.Quote(c.Header), own[measure]))
		}
	}
}

// Shown returns a cell's text. Numbers that are names count as their cells show them.
func (t *Table) Shown(row int, c *Column) string {
	cell := t.Sheet.At(row, c.Col)
	if cell.Format > 0 && (c.Field <= 0 || t.Fields[c.Field].Source != "" || t.Fields[c.Field].Aside ||
		slices.Contains([]string{"route", "parent", "predecessors", "successors", "after"}, t.Key(c))) {
		return t.Sheet.Shown(cell)
	}
	return cell.Text
}
