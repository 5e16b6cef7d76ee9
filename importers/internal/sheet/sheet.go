// Package sheet reads workbooks and CSV files into one plain form: cells with their true values, and fill colours.
// Rows and columns count from 0.
//
// Worksheets are scanned here and not by excelize, which drops cells that have only a colour, allocates every cell
// whose style is asked for, and takes a damaged sheet for a short one.
package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/importers/internal/parse"
)

// The size of a worksheet.
const (
	MaxRows    = excelize.TotalRows
	MaxColumns = excelize.MaxColumns
)

// Kind is what a cell holds.
type Kind uint8

// The kinds of cell.
const (
	Blank Kind = iota
	Text
	Number
	Date   // a number that is formatted as a date
	Broken // an error value, or a formula that cannot be calculated; Text gives the cause
)

// Cell is one value.
type Cell struct {
	Text   string  // without stray spaces; the digits of a number; 2027-03-22 for a date
	Number float64 // of a Number or a Date
	Col    int
	Kind   Kind
	// Verbatim marks a value that Hallplan wrote and nobody changed. It is not interpreted further.
	Verbatim bool
	// Spill marks the copy of a value in a further column of a merged range.
	Spill bool
	// Format, from 1, is that of a number which may be a name; see [Sheet.Shown].
	Format uint16
}

// Colour is a fill, written #RRGGBB, or one of the two kinds of no fill.
type Colour string

// The colours with a meaning of their own.
const (
	NoFill   Colour = ""
	Bordered Colour = "border" // no fill, but a line around the cell
	White    Colour = "#FFFFFF"
)

// RGB returns the parts of a colour; no fill is white.
func (c Colour) RGB() (r, g, b int) {
	if len(c) != len(White) {
		return 255, 255, 255
	}
	value, _ := strconv.ParseUint(string(c[1:]), 16, 24) // a malformed colour is black
	return int(value >> 16), int(value >> 8 & 255), int(value & 255)
}

// Lightness runs from 0 for black to 1 for white.
func (c Colour) Lightness() float64 {
	r, g, b := c.RGB()
	return (0.299*float64(r) + 0.587*float64(g) + 0.114*float64(b)) / 255
}

// Run is a stretch of a row with one fill. It includes both ends.
type Run struct {
	From, To int
	Colour   Colour
}

// Row holds the values and the fills of a row, each from left to right.
type Row struct {
	Cells []Cell
	Fills []Run
	fill  Colour // of the whole row, where no run says otherwise
}

// Sheet is a worksheet or a CSV file.
type Sheet struct {
	Name string
	Rows []Row
	// Decimal is the sign that the kind of file implies, if any.
	Decimal parse.Decimal
	// HasUnseenColours says that conditional formats beyond those of [Sheet.ConditionalFill] colour some cells.
	HasUnseenColours bool
	conditions       []condition
	formats          []string
	// Formulas holds the row and column of each cell that is calculated.
	Formulas    map[[2]int]bool
	Merged      []Range
	date1904    bool
	columnFills []Run
}

// Row returns a row, which is empty beyond the sheet's end.
func (s *Sheet) Row(row int) Row {
	if row < 0 || row >= len(s.Rows) {
		return Row{}
	}
	return s.Rows[row]
}

func (r Row) find(col int) (int, bool) {
	switch last := len(r.Cells) - 1; { // most rows have no gaps, and are filled from the left
	case last < 0 || r.Cells[last].Col < col:
		return last + 1, false
	case col >= 0 && col <= last && r.Cells[col].Col == col:
		return col, true
	}
	return slices.BinarySearchFunc(r.Cells, col, func(c Cell, col int) int { return cmp.Compare(c.Col, col) })
}

// At returns a cell, which is [Blank] where there is none.
func (s *Sheet) At(row, col int) Cell {
	r := s.Row(row)
	if i, found := r.find(col); found {
		return r.Cells[i]
	}
	return Cell{Col: col}
}

// Values returns the cells of a row without the copies that merged ranges make.
func (s *Sheet) Values(row int) []Cell {
	cells, spill := s.Row(row).Cells, func(c Cell) bool { return c.Spill }
	if slices.ContainsFunc(cells, spill) {
		return slices.DeleteFunc(slices.Clone(cells), spill)
	}
	return cells
}

// Set puts a cell into a row.
func (s *Sheet) Set(row int, cell Cell) {
	r := s.reach(row)
	if r.Cells == nil {
		r.Cells = make([]Cell, 0, len(s.Row(row-1).Cells))
	}
	if i, found := r.find(cell.Col); found {
		r.Cells[i] = cell
	} else {
		r.Cells = slices.Insert(r.Cells, i, cell)
	}
}

func (s *Sheet) reach(row int) *Row {
	if row >= len(s.Rows) {
		s.Rows = append(s.Rows, make([]Row, row+1-len(s.Rows))...)
	}
	return &s.Rows[row]
}

// Fill returns the colour of a cell.
func (s *Sheet) Fill(row, col int) Colour {
	r := s.Row(row)
	if colour, found := runAt(r.Fills, col); found {
		return colour
	}
	colour, _ := runAt(s.columnFills, col)
	return cmp.Or(r.fill, colour)
}

func runAt(runs []Run, col int) (Colour, bool) {
	i, _ := slices.BinarySearchFunc(runs, col, func(r Run, col int) int { return cmp.Compare(r.To, col) })
	if i < len(runs) && runs[i].From <= col {
		return runs[i].Colour, true
	}
	return NoFill, false
}

// Day returns the date that a number stands for in this workbook.
func (s *Sheet) Day(serial float64) time.Time {
	const lastDay, halfSecond = 2958465, 0.5 / 86400 // 9999-12-31; sums of hours can fall just short of midnight
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if s.date1904 {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	return epoch.AddDate(0, 0, int(min(max(serial+halfSecond, 0), lastDay)))
}

// ColumnName returns the letters of a column.
func ColumnName(col int) string {
	name, _ := excelize.ColumnNumberToName(min(max(col+1, 1), MaxColumns)) // in range, so it cannot fail
	return name
}

// Ref names a cell, such as B7.
func Ref(row, col int) string { return fmt.Sprintf("%s%d", ColumnName(col), row+1) }
