package sheet

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// sheetScanner builds a sheet from its XML. It ignores the declared dimension, which is often wrong.
type sheetScanner struct {
	scanner
	book      *Book
	sheet     *Sheet
	row, col  int
	fills     []Run // of the current row
	tail      []Run // of the first row that is far below the last value
	lastValue int   // row
	values    int
	merged    []Range
	past      bool // the cells have ended; later tags of the same names are anchors of buttons and pictures
	dated     bool // in a workbook of 1904, a formula works with dates
}

func (b *Book) newScanner(name string, at scanner) sheetScanner {
	return sheetScanner{scanner: at, book: b, sheet: &Sheet{Name: name, Formulas: map[[2]int]bool{}, date1904: b.date1904, formats: b.nameFormats}, row: -1}
}

func (b *Book) scanSheet(name string, data []byte) (*Sheet, error) {
	s := b.newScanner(name, scanner{rest: data})
	s.dated = b.date1904 && dateFunction.Match(data)
	for s.next() {
		var err error
		switch {
		case s.opens("c"):
			err = s.readCell()
		case s.closes("sheetData"):
			s.past = true
		case s.opens("conditionalFormatting"):
			s.readConditions()
		case s.opens("row") && !s.past:
			err = s.startRow()
		case s.opens("col") && !s.past:
			if fill := element(b.styles, s.number("style")).fill; fill != NoFill {
				s.sheet.columnFills = append(s.sheet.columnFills, Run{s.number("min") - 1, s.number("max") - 1, fill})
			}
		case s.opens("mergeCell"):
			s.merged = append(s.merged, parseRanges(string(s.attr("ref")))...)
		case s.closes("worksheet"):
			return s.finish()
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, errDamaged
}

func (s *sheetScanner) finish() (*Sheet, error) {
	s.endRow()
	s.dropStyledTail()
	s.sheet.Merged = s.merged
	return s.sheet, s.sheet.spread(s.merged)
}

func (s *sheetScanner) startRow() error {
	s.endRow()
	s.row, s.col = s.row+1, -1
	if number := s.number("r"); number != 0 {
		s.row = number - 1
	}
	if s.row < 0 || s.row >= MaxRows {
		return errDamaged
	}
	if fill := element(s.book.styles, s.number("s")).fill; fill != NoFill && s.row <= s.lastValue+farBelow {
		s.sheet.reach(s.row).fill = fill
	}
	return nil
}

// endRow stores the row's fills. Equal rows share them.
func (s *sheetScanner) endRow() {
	if len(s.fills) == 0 {
		return
	}
	if s.row > s.lastValue+farBelow {
		if s.tail == nil {
			s.tail = slices.Clone(s.fills)
		}
		s.fills = s.fills[:0]
		return
	}
	fills := s.sheet.Row(s.row - 1).Fills
	if !slices.Equal(fills, s.fills) {
		fills = slices.Clone(s.fills)
	}
	s.sheet.reach(s.row).Fills, s.fills = fills, s.fills[:0]
}

func (s *sheetScanner) readCell() error {
	s.col++
	if ref := s.attr("r"); len(ref) > 0 {
		s.col = columnOf(ref)
	}
	if s.row < 0 || s.col < 0 || s.col >= MaxColumns {
		return errDamaged
	}
	format := element(s.book.styles, s.number("s"))
	s.paint(Run{s.col, s.col, format.fill})
	if s.empty {
		return nil
	}
	cell, err := s.readValue(format)
	if cell.Col = s.col; cell.Kind == Blank {
		return err
	}
	return s.store(cell)
}

// store puts a filled cell into the current row.
func (s *sheetScanner) store(cell Cell) error {
	s.sheet.Set(s.row, cell)
	s.lastValue, s.tail = max(s.lastValue, s.row), nil
	if s.values++; s.values > MaxValues {
		return text.Errorf("the sheet has more than %d filled cells, which is the limit", MaxValues)
	}
	return nil
}

// paint records a fill in the current row. No fill is recorded only where it overrides a row's or column's.
func (s *sheetScanner) paint(run Run) {
	if run.Colour == NoFill && len(s.sheet.columnFills) == 0 && s.sheet.Row(s.row).fill == NoFill {
		return
	}
	if last := len(s.fills) - 1; last >= 0 && s.fills[last].Colour == run.Colour && s.fills[last].To == run.From-1 {
		s.fills[last].To = run.To
	} else {
		s.fills = append(s.fills, run)
	}
}

func columnOf(ref []byte) int {
	col := 0
	for _, c := range bytes.TrimRight(ref, "0123456789") {
		if c &^= 'a' - 'A'; c < 'A' || c > 'Z' || col > MaxColumns {
			return -1
		}
		col = col*26 + int(c-'A') + 1
	}
	return col - 1
}

func (s *sheetScanner) readValue(format style) (Cell, error) {
	kind, written := string(s.attr("t")), ""
	var formula, cached bool
	var source string
	for s.next() && !s.closes("c") {
		switch {
		case s.opens("f"):
			formula, s.sheet.Formulas[[2]int{s.row, s.col}] = true, true
			source = s.text()
		case s.opens("v"):
			written = s.text()
			cached = written != "" || kind == "str"
		case s.opens("is"):
			written, cached, kind = s.richText("is"), true, "str"
		}
	}
	// Scripts store 0 for every formula, and leave the rest to Excel.
	if formula && (!cached || s.book.stale && written == "0") {
		kind, written = s.calculate(source, format)
	}
	switch {
	case written == "":
		return Cell{}, nil
	case kind == "s":
		i, err := strconv.Atoi(strings.TrimSpace(written))
		if err != nil || i < 0 || i >= len(s.book.strings) {
			return Cell{}, errDamaged
		}
		return TextCell(s.book.strings[i]), nil
	case kind == "b":
		return TextCell(strings.ToUpper(strconv.FormatBool(written == "1" || written == "true"))), nil
	case kind == "e":
		return errorCell(written), nil
	case kind == uncalculated:
		return Cell{Kind: Broken, Text: written}, nil
	case kind == "" || kind == "n":
		return s.numberCell(written, format), nil
	}
	return TextCell(written), nil
}

// TextCell returns the cell for a text, without its stray spaces.
func TextCell(written string) Cell {
	if written = text.Clean(strings.ReplaceAll(written, "\r\n", "\n")); written == "" {
		return Cell{}
	}
	return Cell{Kind: Text, Text: written}
}

func errorCell(written string) Cell {
	return Cell{Kind: Broken, Text: text.T("the cell shows the error %.20s; mend its formula or type the value", written)}
}

func (s *sheetScanner) numberCell(written string, format style) Cell {
	value, err := strconv.ParseFloat(strings.TrimSpace(written), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return TextCell(written)
	}
	// A small number in a cell that is formatted as a date is a period that someone typed over a date.
	const firstRealDate = 10000
	if format.date && value >= firstRealDate {
		return Cell{Kind: Date, Number: value, Text: s.sheet.Day(value).Format(time.DateOnly)}
	}
	written = strconv.FormatFloat(value, 'f', -1, 64)
	if value >= 0 && value == math.Trunc(value) && len(written) < format.digits {
		written = strings.Repeat("0", format.digits-len(written)) + written
	}
	return Cell{Kind: Number, Number: value, Text: written, Format: format.name}
}

// farBelow is how many rows below the last value a fill can still be part of a drawing.
const farBelow = 4 * model.MaxSide

// dropStyledTail removes the empty rows at the end, if their fills go on too far to be part of a drawing.
func (s *sheetScanner) dropStyledTail() {
	rows := s.sheet.Rows
	for s.tail != nil && len(rows) > s.lastValue+1 && (rows[len(rows)-1].Fills == nil || slices.Equal(rows[len(rows)-1].Fills, s.tail)) {
		rows = rows[:len(rows)-1]
	}
	s.sheet.Rows = rows
}
