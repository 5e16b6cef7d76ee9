package drawing

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/model"
)

// What a mark in a shape can mean.
const (
	Filled = "filled"
	Empty  = "empty"
)

// ShapeMeanings lists what a mark in a shape can mean.
var ShapeMeanings = []string{Filled, Empty}

// Shape is the steps of one variant of one area, as they are drawn on a sheet.
type Shape struct {
	Product, Area string // either may be empty
	Variant       int
	Steps         []model.Raster
	Row           int
	blocks        []sheet.Range
	used          int // blocks up to the last that is drawn, or labelled as empty
}

// ShapesOf lists the shapes of products.
func ShapesOf(products []model.Product) []Shape {
	var shapes []Shape
	for _, product := range products {
		for _, area := range product.Areas {
			for variant := range len(area.Variants) + 1 {
				shapes = append(shapes, Shape{Product: product.Name, Area: area.Name, Variant: variant, Steps: area.VariantSteps(variant)})
			}
		}
	}
	return shapes
}

var stepLabel = regexp.MustCompile(`(?i)^(step|schritt|stage|phase|stufe|montageschritt|takt)\s*\d+`)

// ReadShapes reads the shapes on a sheet that Hallplan wrote, or on one where they are set apart by blank cells.
func ReadShapes(s *sheet.Sheet, choices Choices, log *sheet.Log) ([]Shape, []Mark) {
	shapes, own := ownShapes(s, log)
	if !own {
		shapes = looseShapes(s, choices.within(s, log))
	}
	p := palette{sheet: s}
	var scanned [][]int32
	for _, shape := range shapes {
		for _, block := range shape.blocks {
			cells := p.scan(block, log)
			if scanned = append(scanned, cells); cells == nil {
				return nil, nil
			}
		}
	}
	p.guessShapes()
	p.choose(choices.Meanings, ShapeMeanings, log)
	for i := range shapes {
		for _, block := range shapes[i].blocks {
			shapes[i].Steps, scanned = append(shapes[i].Steps, p.raster(scanned[0], block.Width(), own)), scanned[1:]
		}
		if !own {
			dropCommonMargin(shapes[i].Steps)
		}
	}
	return shapes, p.marks
}

func (p *palette) guessShapes() {
	for i, m := range p.marks {
		p.marks[i].Meaning, p.marks[i].Sure = Filled, true
		if slices.Contains([]string{KeyBlank, ".", "0", "-", "_", string(sheet.White), string(frameColour)}, m.Key) {
			p.marks[i].Meaning = Empty
		}
	}
}

// raster builds a step. On Hallplan's own sheet the block is only the room for it, so blank ends are cut off.
func (p *palette) raster(cells []int32, width int, trim bool) model.Raster {
	const blank = " "
	raster := model.Raster{}
	for line := range slices.Chunk(cells, max(1, width)) {
		row := make([]byte, width)
		for x, i := range line {
			switch m := &p.marks[i]; {
			case m.Meaning == Filled:
				row[x] = model.Filled
			case trim && m.Key == KeyBlank:
				row[x] = blank[0]
			default:
				row[x] = model.Empty
			}
		}
		raster = append(raster, strings.ReplaceAll(strings.TrimRight(string(row), blank), blank, string(model.Empty)))
	}
	return raster
}

// dropCommonMargin removes the empty rows at the top and columns on the left that all steps have.
func dropCommonMargin(steps []model.Raster) {
	left, top := model.MaxSide, model.MaxSide
	for _, step := range steps {
		for y, row := range step {
			if x := strings.IndexByte(row, model.Filled); x >= 0 {
				left, top = min(left, x), min(top, y)
			}
		}
	}
	for i, step := range steps {
		steps[i] = step[min(top, len(step)):]
		for y, row := range steps[i] {
			steps[i][y] = row[min(left, len(row)):]
		}
	}
}

// stepColumns returns the columns of a row's step labels.
func stepColumns(s *sheet.Sheet, row int) []int {
	var columns []int
	for _, cell := range s.Values(row) {
		if cell.Kind == sheet.Text && stepLabel.MatchString(cell.Text) {
			columns = append(columns, cell.Col)
		}
	}
	return columns
}

// underLabels splits a band at its step labels. Each block starts in its label's column and in the band's first row.
// crossing is a cell that lies left of the first label, or touches a label's column from the left.
func underLabels(s *sheet.Sheet, band sheet.Range, labels []int) (blocks []sheet.Range, crossing sheet.Range) {
	room := band
	room.Right = labels[0] - 1
	crossing = extent(s, room, nil)
	for i, left := range labels {
		if room.Left, room.Right = left, band.Right; i+1 < len(labels) {
			room.Right = labels[i+1] - 1
		}
		block := extent(s, room, nil)
		if block.Right == room.Right && i+1 < len(labels) {
			room.Left = room.Right
			crossing = extent(s, room, nil)
		}
		block.Top, block.Left = band.Top, left
		blocks = append(blocks, block)
	}
	return blocks, crossing
}

// Classify reports whether a sheet looks like a drawing, and whether that is one of shapes.
func Classify(s *sheet.Sheet) (drawn, shapes bool) {
	const fewestMarks, marksPerLabel, mostSigns = 4, 4, 12
	marks, labels, signs := 0, 0, map[string]bool{}
	r := peel(s, wholeSheet, nil)
	for row := range s.Rows {
		shapes = shapes || len(stepColumns(s, row)) > 0
		for _, run := range s.Rows[row].Fills {
			marks += run.To - run.From + 1
		}
		for _, cell := range s.Values(row) {
			if isLabel(cell) {
				labels++
			} else if r.Contains(row, cell.Col) {
				marks, signs[cell.Text] = marks+1, true
			}
		}
	}
	drawn = marks >= fewestMarks && len(signs) <= mostSigns && (shapes || marks > marksPerLabel*labels)
	return drawn, drawn && shapes
}
