package drawing

import (
	"github.com/hallplan/hallplan/importers/internal/sheet"
)

// looseShapes reads other people's sheets. Steps stand side by side or one below the other, set apart by blank cells
// or by labels such as "Step 2". Any other text above or beside a row of steps starts a product of that name.
func looseShapes(s *sheet.Sheet, within sheet.Range) []Shape {
	var shapes []Shape
	var name string
	var labels []int
	line := func(row int) sheet.Range {
		return sheet.Range{Top: row, Left: within.Left, Bottom: row, Right: within.Right}
	}
	drawn := func(row int) bool {
		return row <= within.Bottom && !isCaption(s, row) && !extent(s, line(row), nil).Empty()
	}
	for row := within.Top; row <= min(within.Bottom, len(s.Rows)-1); row++ {
		if text := nameIn(s, row); text != "" {
			name, labels = text, nil
		}
		if columns := stepColumns(s, row); len(columns) > 0 && !drawn(row) {
			labels = columns
		}
		if !drawn(row) {
			continue
		}
		band := line(row)
		// Under labels, a blank row may lie within a shape.
		for next := row + 1; next < len(s.Rows) && (drawn(next) || labels != nil && !hasLabel(s, next)); next++ {
			if drawn(next) {
				band.Bottom = next
			}
		}
		if blocks := blocksOf(s, band, labels); len(blocks) > 0 {
			if name != "" || len(shapes) == 0 {
				shapes = append(shapes, Shape{Product: name, Row: row})
			}
			shapes[len(shapes)-1].blocks = append(shapes[len(shapes)-1].blocks, blocks...)
		}
		row, name, labels = band.Bottom, "", nil
	}
	return shapes
}

func hasLabel(s *sheet.Sheet, row int) bool {
	for _, cell := range s.Row(row).Cells {
		if isLabel(cell) {
			return true
		}
	}
	return false
}

// isCaption reports whether a row's fills all lie behind labels or are entries of a key, and it has no letters.
func isCaption(s *sheet.Sheet, row int) bool {
	r := s.Row(row)
	for _, cell := range r.Cells {
		if isLetter(cell) {
			return false
		}
	}
	for _, run := range r.Fills {
		swatch := run.From == run.To && len(r.Fills) == 1 && isLabel(s.At(row, run.To+1))
		if run.Colour != sheet.NoFill && !isLabel(s.At(row, run.From)) && !swatch {
			return false
		}
	}
	return true
}

func nameIn(s *sheet.Sheet, row int) string {
	for _, cell := range s.Values(row) {
		if isLabel(cell) && !stepLabel.MatchString(cell.Text) {
			return cell.Text
		}
	}
	return ""
}

// blocksOf splits a band into steps: at its labels if the drawings keep to them, and else at blank columns.
func blocksOf(s *sheet.Sheet, band sheet.Range, labels []int) []sheet.Range {
	if _, numbered := axis(s, sides[0].line(firstBlock(s, band))); labels != nil && !numbered {
		if blocks, crossing := underLabels(s, band, labels); crossing.Empty() {
			return blocks
		}
	}
	var blocks []sheet.Range
	top := band.Bottom
	for block := firstBlock(s, band); !block.Empty(); block = firstBlock(s, band) {
		band.Left = block.Right + 1
		if block = peel(s, block, nil); !block.Empty() {
			blocks, top = append(blocks, block), min(top, block.Top)
		}
	}
	for i := range blocks {
		blocks[i].Top = top
	}
	return blocks
}

// firstBlock returns the drawn columns of a band up to the first blank one.
func firstBlock(s *sheet.Sheet, band sheet.Range) sheet.Range {
	all := extent(s, band, nil)
	column := all
	for column.Right = column.Left; column.Left <= all.Right && !extent(s, column, nil).Empty(); column.Right++ {
		column.Left++
	}
	all.Right = column.Left - 1
	return extent(s, all, nil)
}
