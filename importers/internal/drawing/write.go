package drawing

import (
	"fmt"
	"strconv"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// KeyEntry is a kind of floor cell as a workbook shows it.
type KeyEntry struct {
	Kind    byte
	Meaning string
	Label   string
	Colour  sheet.Colour
}

// FloorKey lists the kinds of floor cell. Their colours differ in lightness, so that they survive grey print.
//
//text:data
var FloorKey = []KeyEntry{
	{model.Free, Free, "Free", "#F7F9F4"},
	{model.Banned, Banned, "Banned", "#4B5563"},
	{model.Path, Path, "Transport path", "#F8E7A8"},
	{model.Outside, Outside, "Outside", "#B9C2CE"},
}

// frameColour marks the empty cells of a shape.
const frameColour sheet.Colour = "#F1F3F6"

var screenColours = canvas.Light()

// ColourOf returns the colour that the window gives a product or a department.
func ColourOf(chosen string, index int) sheet.Colour {
	c := screenColours.Chosen(chosen, index)
	return sheet.Colour(fmt.Sprintf("#%02X%02X%02X", c.R, c.G, c.B))
}

// cellPixels is the side of a cell on the Floor and Shapes sheets: room for a number of three digits.
const cellPixels = 21

// WriteFloor draws the floor in colours only, so that a sign that somebody types can win over the colour beneath it.
func WriteFloor(page *writer.Page, floor *model.Floor) {
	const keyRow, axisRow, keyWidth = 1, 3, 8
	w, h := floor.Size()
	page.Squares(cellPixels)
	page.Plain, page.OnePage, page.Portrait = h > 0, true, h > w
	page.FrozenRows, page.FrozenColumns = axisRow+1, 1
	page.Put(0, 1, text.T("One cell is %g m. Paint cells in a colour of the key, or type its sign; a sign wins over a colour.", floor.Scale()), writer.Hint)
	var styles [256]writer.StyleID
	for i, entry := range FloorKey {
		styles[entry.Kind] = page.Book().Style(writer.Style{Line: writer.Grid, Align: writer.Centred, Format: writer.AsText}.On(entry.Colour))
		page.Paint(keyRow, 1+i*keyWidth, styles[entry.Kind])
		page.Put(keyRow, 2+i*keyWidth, fmt.Sprintf("%s ( %c )", page.Book().Terms.Of(entry.Label), entry.Kind), writer.Style{})
	}
	page.Put(axisRow, 0, corner, writer.Axis)
	for x := range w {
		page.Put(axisRow, 1+x, x, writer.Axis)
	}
	for y, row := range floor.Rows {
		page.Put(axisRow+1+y, 0, y, writer.Axis)
		for x := range len(row) {
			page.Paint(axisRow+1+y, 1+x, styles[row[x]])
		}
	}
}

// WriteShapes draws a band for each variant of each area, with its steps side by side.
func WriteShapes(page *writer.Page, products []model.Product) {
	const headerRow = 1
	page.Squares(cellPixels)
	page.Widths(36, 20, 8)
	page.Data, page.FrozenRows = true, headerRow+1
	page.Put(0, 0, text.T(`Draw each step below and to the right of its label. Any strong colour or # fills a cell; pale grey or . is empty.`), writer.Hint)
	//text:data
	for col, title := range []string{"Product", "Area", "Variant"} {
		page.Put(headerRow, col, page.Book().Terms.Of(title), writer.Header)
	}
	row := headerRow + 1
	const spareSteps, spareRoom = 6, 12
	for i := 0; i < spareSteps && len(products) == 0; i++ { // labels to start from
		page.Put(row, firstStepColumn+i*spareRoom, labelOf(page, i), writer.Hint)
	}
	for i := range products {
		colour := ColourOf(products[i].Colour, i)
		if colour == frameColour || colour == sheet.White {
			colour = ColourOf("", i)
		}
		for _, area := range products[i].Areas {
			for variant := range len(area.Variants) + 1 {
				page.Put(row, productColumn, products[i].Name, writer.Style{Bold: true, Format: writer.AsText})
				page.Put(row, areaColumn, area.Name, writer.Style{Format: writer.AsText})
				if variant > 0 {
					page.Put(row, variantColumn, variant, writer.Style{Align: writer.ToLeft})
				}
				row = writeSteps(page, row, area.VariantSteps(variant), area.Frame(variant), colour)
			}
		}
	}
}

// ShapesSize returns how many cells [WriteShapes] would paint, or more than most if it would run out of rows.
func ShapesSize(products []model.Product, most int) int {
	const labelAndGap = 3
	cells, rows := 0, 0
	for i := range products {
		for _, area := range products[i].Areas {
			for variant := range len(area.Variants) + 1 {
				frame, steps := area.Frame(variant), len(area.VariantSteps(variant))
				cells, rows = cells+steps*frame.W*frame.H, rows+max(steps, 1)*(frame.H+labelAndGap)
			}
		}
	}
	if rows >= sheet.MaxRows-labelAndGap {
		return most + 1
	}
	return cells
}

// writeSteps returns the next free row. Many steps continue in further bands.
func writeSteps(page *writer.Page, row int, steps []model.Raster, frame model.Frame, colour sheet.Colour) int {
	const gap, labelWidth, bandWidth = 2, 2, 100
	look := writer.Style{Line: writer.Grid, Align: writer.Centred}
	filled, empty := page.Book().Style(look.On(colour)), page.Book().Style(look.On(frameColour))
	room, left := max(frame.W, labelWidth)+gap, firstStepColumn
	for i, step := range steps {
		if i > 0 && left+room > bandWidth {
			row, left = row+frame.H+gap, firstStepColumn
		}
		label := labelOf(page, i)
		if len(step) == 0 && i == len(steps)-1 {
			label += " " + page.Book().Terms.Of(emptyStep)
		}
		page.Put(row, left, label, writer.Hint)
		for y, line := range step {
			if line == "" && y == len(step)-1 { // a blank last row would be lost, and the frame would shrink
				line = string(model.Empty)
			}
			for x := range len(line) {
				if page.Paint(row+1+y, left+x, empty); line[x] == model.Filled {
					page.Paint(row+1+y, left+x, filled)
				}
			}
		}
		left += room
	}
	return row + frame.H + gap
}

func labelOf(page *writer.Page, step int) string {
	return page.Book().Terms.Of("Step") + " " + strconv.Itoa(step+1) //text:data
}
