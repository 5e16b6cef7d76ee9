package writer

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/hallplan/hallplan/importers/internal/sheet"
)

// Exact is the full value of a cell. A spreadsheet keeps 15 digits of a number and 32,767 characters of a text, and
// stray spaces are dropped on reading, so such values are stored a second time. They count while the cell is unchanged.
type Exact struct {
	Sheet  string  `json:"sheet"`
	Row    int     `json:"row"`
	Col    int     `json:"col"`
	Text   string  `json:"text,omitempty"`
	Number float64 `json:"number,omitempty"`
}

// Restore puts the full value into its sheet, unless the cell has been changed.
func (e Exact) Restore(s *sheet.Sheet) {
	const lastDigit = 2e-14
	cell := s.At(e.Row, e.Col)
	switch {
	case e.Text != "" && cell.Kind == sheet.Text && cell.Text == shown(e.Text):
		cell.Text = e.Text
	case e.Text == "" && cell.Kind == sheet.Number && math.Abs(cell.Number-e.Number) <= lastDigit*math.Abs(e.Number):
		cell.Number = e.Number
	default:
		return
	}
	cell.Verbatim = true
	s.Set(e.Row, cell)
}

// shown returns as much of a text as survives in a cell.
func shown(text string) string {
	const longest = 32000 // bytes, so that there are fewer UTF-16 units than a cell holds
	if text == "" {
		return ""
	}
	text = strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) || r == '\ufffe' || r == '\uffff' {
			return ' '
		}
		return r
	}, strings.ToValidUTF8(text[:min(len(text), longest)], ""))
	if text = sheet.TextCell(text).Text; text == "" {
		return "␣"
	}
	return text
}

// rounded returns a number to the 15 digits that a cell holds.
func rounded(value float64) float64 {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64) // FormatFloat's output always parses
	return short
}
