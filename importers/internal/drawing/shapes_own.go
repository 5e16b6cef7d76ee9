package drawing

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
)

// The columns of Hallplan's Shapes sheet, counted from the one headed Product.
const (
	productColumn = iota
	areaColumn
	variantColumn
	firstStepColumn
)

// shapesHeader finds the cell headed Product that has Area beside it.
func shapesHeader(s *sheet.Sheet) (position, bool) {
	const rowsTried = 40
	for row := range min(rowsTried, len(s.Rows)) {
		for _, cell := range s.Rows[row].Cells {
			if parse.IsOneOf(cell.Text, "product produkt") && parse.IsOneOf(s.At(row, cell.Col+areaColumn).Text, "area flaeche teilflaeche") &&
				parse.IsOneOf(s.At(row, cell.Col+variantColumn).Text, "variant variante") {
				return position{row, cell.Col}, true
			}
		}
	}
	return position{}, false
}

// ownShapes reads the form that [WriteShapes] writes. A row of step labels that names nothing continues the shape above.
func ownShapes(s *sheet.Sheet, log *sheet.Log) (shapes []Shape, own bool) {
	header, own := shapesHeader(s)
	if !own {
		return nil, false
	}
	band := sheet.Range{Top: header.row + 1, Left: header.col + firstStepColumn, Right: wholeSheet.Right}
	var labels []int
	for row := band.Top; row <= len(s.Rows); row++ {
		next := labelsFrom(stepColumns(s, row), band.Left)
		if len(next) == 0 && row < len(s.Rows) {
			continue
		}
		band.Bottom = row - 1
		crossing := extent(s, band, nil)
		if len(labels) > 0 {
			var blocks []sheet.Range
			blocks, crossing = underLabels(s, band, labels)
			shapes[len(shapes)-1].extend(s, blocks)
		}
		if !crossing.Empty() {
			log.At(s, crossing.Top, crossing.Left, text.T(`it is unclear which step this cell belongs to; `+
				`draw each step below and to the right of its label, such as "Step 1", with a blank column before the next`))
		}
		shapes = startShape(s, row, header.col, shapes, log)
		band.Top, labels = row+1, next
	}
	return dropSpareLabels(s, shapes, header.col, log), true
}

// emptyStep ends the label of a last step that needs no floor, and so tells it from a spare label.
//
//text:data
const emptyStep = "(empty)"

func isEmptyStep(label string) bool {
	return slices.ContainsFunc(text.Vocabularies(), func(terms text.Vocabulary) bool { return strings.HasSuffix(label, terms.Of(emptyStep)) })
}

func (shape *Shape) extend(s *sheet.Sheet, blocks []sheet.Range) {
	for _, block := range blocks {
		if shape.blocks = append(shape.blocks, block); !block.Empty() || isEmptyStep(s.At(block.Top-1, block.Left).Text) {
			shape.used = len(shape.blocks)
		}
	}
}

// dropSpareLabels removes the last steps of a product where nothing is drawn in any of its areas.
func dropSpareLabels(s *sheet.Sheet, shapes []Shape, left int, log *sheet.Log) []Shape {
	steps := map[string]int{}
	for _, shape := range shapes {
		steps[text.Fold(shape.Product)] = max(steps[text.Fold(shape.Product)], shape.used)
		if shape.Product == "" && shape.used > 0 {
			log.At(s, shape.Row, left, text.T("name the product that these steps belong to"))
		}
	}
	for i, shape := range shapes {
		shapes[i].blocks = shape.blocks[:min(len(shape.blocks), steps[text.Fold(shape.Product)])]
	}
	return slices.DeleteFunc(shapes, func(shape Shape) bool { return shape.Product == "" })
}

func labelsFrom(columns []int, left int) []int {
	for len(columns) > 0 && columns[0] < left {
		columns = columns[1:]
	}
	return columns
}

// startShape begins a new shape where a row of labels names one. Blank names repeat those above.
func startShape(s *sheet.Sheet, row, left int, shapes []Shape, log *sheet.Log) []Shape {
	shape := Shape{Row: row, Product: s.At(row, left+productColumn).Text, Area: s.At(row, left+areaColumn).Text}
	variant := s.At(row, left+variantColumn)
	if variant.Kind != sheet.Blank {
		var err error
		if shape.Variant, err = strconv.Atoi(variant.Text); err != nil || shape.Variant < 0 {
			log.At(s, row, variant.Col, text.T("%s is not the number of a variant; count them from 1", text.Quote(variant.Text)))
			shape.Variant = 0
		}
	}
	switch {
	case row == len(s.Rows):
		return shapes
	case shape.Product != "", len(shapes) == 0:
	case shape.Area != "":
		shape.Product = shapes[len(shapes)-1].Product
	case variant.Kind != sheet.Blank:
		shape.Product, shape.Area = shapes[len(shapes)-1].Product, shapes[len(shapes)-1].Area
	default:
		return shapes
	}
	return append(shapes, shape)
}
