package drawing

import (
	"math"
	"regexp"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
)

const (
	cellWords = `(?:cells?|squares?|box|grid|zellen?|kästchen|kaestchen|kasten|feld|raster|quadrat)`
	aLength   = `(\d+(?:[.,]\d+)?)(?: ?[x×] ?[\d.,]+)? ?(mm|cm|m|meters?|metres?|ft|feet|foot)\b`
)

var scaleForms = []*regexp.Regexp{
	regexp.MustCompile(`(?:^|[^\pL])` + cellWords + `(?: ?size|grösse|mass|weite)? ?(?:=|:|≙|is|are|equals|represents|entspricht|ist|of|à)? ?` + aLength),
	regexp.MustCompile(aLength + `[ -]?(?:per|pro|je|/|a|each)? ?` + cellWords),
}

// statedScale returns the metres per cell that a text outside the drawing gives, as in "1 cell = 2 m", and that text.
func statedScale(s *sheet.Sheet, drawing sheet.Range) (metres float64, source string) {
	for row := range s.Rows {
		for _, cell := range s.Values(row) {
			if !isLabel(cell) || drawing.Contains(row, cell.Col) {
				continue
			}
			for _, form := range scaleForms {
				if m := form.FindStringSubmatch(text.Fold(cell.Text)); m != nil {
					side, _ := parse.Number(m[1], parse.Point) // the pattern allows only a number
					return parse.Lengths.Convert(side, m[2]), cell.Text
				}
			}
		}
	}
	return 0, ""
}

// markedScale returns the metres per cell that evenly spaced marks above or below the drawing give, and where they
// stand. Marks that only count the cells give none.
func markedScale(s *sheet.Sheet, drawing sheet.Range) (metres float64, source string) {
	for _, row := range []int{drawing.Top - 1, drawing.Top - 2, drawing.Bottom + 1, drawing.Bottom + 2} {
		var cols, values []float64
		unit, span := "", sheet.Nowhere
		for _, cell := range s.Values(row) {
			digits, written := parse.Lengths.Cut(cell.Text)
			if value, err := parse.Number(digits, parse.Point); err == nil && cell.Col >= drawing.Left {
				cols, values, span = append(cols, float64(cell.Col)), append(values, value), span.With(row, cell.Col)
			}
			if written != "" {
				unit = written
			}
		}
		const fewest = 3
		if len(values) < fewest {
			continue
		}
		step := func(i int) float64 { return (values[i] - values[i-1]) / (cols[i] - cols[i-1]) }
		even := step(1) > 0 && (step(1) != 1 || unit != "")
		for i := 2; i < len(values); i++ {
			even = even && math.Abs(step(i)-step(1)) < 1e-9
		}
		// Without a unit, 1, 2, 3 at wide intervals number the building's axes.
		if even && (unit != "" || values[1]-values[0] != 1) {
			return parse.Lengths.Convert(step(1), unit), span.String()
		}
	}
	return 0, ""
}
