package drawing

import (
	"math"
	"strconv"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/model"
)

var wholeSheet = sheet.Range{Bottom: sheet.MaxRows - 1, Right: sheet.MaxColumns - 1}

type position struct{ row, col int }

// extent returns the smallest range around the fills, borders and letters within a range, but for those left out.
func extent(s *sheet.Sheet, within sheet.Range, leftOut map[position]string) sheet.Range {
	found := sheet.Nowhere
	add := func(row, col int) {
		if _, out := leftOut[position{row, col}]; !out {
			found = found.With(row, col)
		}
	}
	for row := max(0, within.Top); row <= min(within.Bottom, len(s.Rows)-1); row++ {
		for _, cell := range s.Rows[row].Cells {
			if isLetter(cell) && within.Contains(row, cell.Col) {
				add(row, cell.Col)
			}
		}
		for _, run := range s.Rows[row].Fills {
			from, to := max(run.From, within.Left), min(run.To, within.Right)
			if run.Colour != sheet.NoFill && from <= to && run.To-run.From < 2*model.MaxSide { // not a whole painted row
				add(row, from)
				add(row, to)
			}
		}
	}
	return found
}

// side is one edge of a range.
type side struct {
	line  func(sheet.Range) sheet.Range
	inner func(sheet.Range) sheet.Range
}

var sides = []side{
	{func(r sheet.Range) sheet.Range { r.Bottom = r.Top; return r }, func(r sheet.Range) sheet.Range { r.Top++; return r }},
	{func(r sheet.Range) sheet.Range { r.Right = r.Left; return r }, func(r sheet.Range) sheet.Range { r.Left++; return r }},
	{func(r sheet.Range) sheet.Range { r.Top = r.Bottom; return r }, func(r sheet.Range) sheet.Range { r.Bottom--; return r }},
	{func(r sheet.Range) sheet.Range { r.Left = r.Right; return r }, func(r sheet.Range) sheet.Range { r.Right--; return r }},
}

// peel returns the drawing within a range, without the row and column numbers and the painted titles around it.
// The numbers also give the drawing's size where its edges are blank.
func peel(s *sheet.Sheet, r sheet.Range, leftOut map[position]string) sheet.Range {
	const mostLayers = 4
	numbered, within := sheet.Nowhere, r
	var closing [2]bool // the last of the marks across, and down, may stand for the far edge and not for a cell
	for range mostLayers {
		for i, side := range sides {
			if r = extent(s, within, leftOut); r.Empty() {
				break
			}
			line, inner := side.line(r), side.inner(r)
			span, isAxis := axis(s, line)
			if isAxis {
				closing[i%2] = measures(s, span)
			}
			switch {
			case isAxis && i%2 == 0:
				numbered.Left, numbered.Right = span.Left, span.Right
			case isAxis:
				numbered.Top, numbered.Bottom = span.Top, span.Bottom
			case i%2 == 1 || !isBanner(s, line, side.line(inner)) || inner.Empty():
				continue
			}
			within = inner
		}
	}
	r = extent(s, within, leftOut)
	if closing[0] && numbered.Right == r.Right+1 {
		numbered.Right--
	}
	if closing[1] && numbered.Bottom == r.Bottom+1 {
		numbered.Bottom--
	}
	return sheet.Range{Top: min(r.Top, numbered.Top), Left: min(r.Left, numbered.Left),
		Bottom: max(r.Bottom, numbered.Bottom), Right: max(r.Right, numbered.Right)}
}

// axis reports whether a line holds only rising or falling numbers, or the letters of columns, and where they stand.
// Two numbers are enough unless they could be cells of a drawing in 0 and 1.
func axis(s *sheet.Sheet, line sheet.Range) (span sheet.Range, is bool) {
	var values []float64
	span = sheet.Nowhere
	for row := line.Top; row <= line.Bottom; row++ {
		for _, cell := range s.Values(row) {
			if !line.Contains(row, cell.Col) || isLabel(cell) && !isNumeral(cell.Text) {
				continue
			}
			value, ok := axisValue(cell.Text)
			if !ok && len(values) > 0 {
				return span, false
			} else if ok { // the corner may hold anything
				values, span = append(values, value), span.With(row, cell.Col)
			}
		}
	}
	if len(values) < 2 || len(values) == 2 && (max(values[0], values[1]) < 2 || min(values[0], values[1]) < 1) {
		return span, false
	}
	for i := 2; i < len(values); i++ {
		if step := values[i] - values[i-1]; step*(values[1]-values[0]) <= 0 || values[i] < 0 && step != -1 {
			return span, false
		}
	}
	return span, values[0] != values[1]
}

// measures reports whether the numbers of an axis are distances, and do not count cells.
func measures(s *sheet.Sheet, span sheet.Range) bool {
	first, _ := axisValue(s.At(span.Top, span.Left).Text)
	last, _ := axisValue(s.At(span.Bottom, span.Right).Text)
	cells := max(span.Width(), span.Height())
	gapped := s.At(min(span.Top+1, span.Bottom), min(span.Left+1, span.Right)).Kind == sheet.Blank
	return gapped || math.Abs(last-first) != float64(cells-1)
}

func numeral(text string) (float64, bool) {
	digits, _ := parse.Lengths.Cut(text)
	value, err := strconv.ParseFloat(digits, 64)
	return value, err == nil
}

func isNumeral(text string) bool {
	_, is := numeral(text)
	return is
}

// axisValue returns a number, or for the letters of a column, minus its number.
func axisValue(text string) (float64, bool) {
	if value, is := numeral(text); is {
		return value, true
	}
	r, err := sheet.ParseRange(text + "1")
	return -float64(r.Left + 1), err == nil
}

// isBanner reports whether a line holds a label and stands apart from the drawing.
func isBanner(s *sheet.Sheet, line, next sheet.Range) bool {
	for _, cell := range s.Row(line.Top).Cells {
		if isLabel(cell) && line.Contains(line.Top, cell.Col) {
			_, aboveAxis := axis(s, next)
			return aboveAxis || extent(s, next, nil).Empty()
		}
	}
	return false
}

// swatches finds the cells that look like entries of a key: a mark with a plain label to its right.
func swatches(s *sheet.Sheet) map[position]string {
	found := map[position]string{}
	for row := range s.Rows {
		for _, cell := range s.Values(row) {
			if !isLabel(cell) || s.Fill(row, cell.Col).Lightness() < 1 {
				continue
			}
			col := cell.Col - 1
			if gap := s.At(row, col).Text; (gap == "=" || gap == ":") && markAt(s, row, col-1) != KeyBlank {
				found[position{row, col}] = ""
				col--
			}
			if col >= 0 && markAt(s, row, col) != KeyBlank {
				found[position{row, col}] = cell.Text
			}
		}
	}
	return found
}
