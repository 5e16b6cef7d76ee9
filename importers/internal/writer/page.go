package writer

import (
	"cmp"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/importers/internal/sheet"
)

// Value is what a cell holds: nil, a string, an int, a float64, a [time.Time] or a [Verbatim].
type Value any

// Verbatim is a text that a reader must not take for a totals row or a note.
type Verbatim string

type cell struct {
	value Value
	style StyleID
}

// Page is one sheet.
type Page struct {
	Name   string
	Hidden bool
	// Data marks a sheet that is read back, so that its values are kept in full.
	Data bool
	// Plain hides the grid lines.
	Plain bool
	// FrozenRows and FrozenColumns stay in view; they are also repeated on every printed page.
	FrozenRows, FrozenColumns int
	// Portrait turns the paper; OnePage fits the height as well as the width; PagesWide is 1 unless set.
	Portrait, OnePage bool
	PagesWide         int
	// RowHeight, in points, and ColumnWidth, in characters, hold wherever no other is set; 0 is the usual size.
	RowHeight, ColumnWidth float64
	Zoom                   float64 // per cent; 0 is 100

	book    *Book
	tab     sheet.Colour
	rows    [][]cell
	values  int
	kept    []keptCell
	heights map[int]float64
	columns []columnLook
	merged  []sheet.Range
	filter  *sheet.Range
	breaks  []int
	extras  []func(*excelize.File) error
}

type columnLook struct {
	col   int
	width float64
	style StyleID
}

// Book returns the workbook that the page belongs to.
func (p *Page) Book() *Book { return p.book }

// Put writes a cell.
func (p *Page) Put(row, col int, value Value, style Style) {
	if _, isDate := value.(time.Time); isDate && style.Format == "" {
		style.Format = AsDate
	}
	style.Size = cmp.Or(style.Size, usualSize) // no style at all would stand at the foot of its cell
	p.Paint(row, col, p.book.Style(style))
	p.rows[row][col].value = p.fitted(row, col, value)
	p.values++
}

// Paint sets a cell's style and leaves its value.
func (p *Page) Paint(row, col int, style StyleID) {
	if row >= len(p.rows) {
		p.rows = append(p.rows, make([][]cell, row+1-len(p.rows))...)
	}
	if col >= len(p.rows[row]) {
		p.rows[row] = append(p.rows[row], make([]cell, col+1-len(p.rows[row]))...)
	}
	p.rows[row][col].style = style
}

// Ink sets the colour of a written cell's text.
func (p *Page) Ink(row, col int, ink sheet.Colour) {
	style := p.book.styles[p.rows[row][col].style]
	style.Ink = ink
	p.Paint(row, col, p.book.Style(style))
}

// PrintLegibly spreads a wide list over several pages, each with its first column, instead of shrinking it onto one.
func (p *Page) PrintLegibly() {
	const pageWidth = 165 // characters, at about 9 points
	used := 0.0
	for _, c := range p.columns {
		if used += c.width; used > pageWidth {
			p.PagesWide, p.FrozenColumns, used = max(1, p.PagesWide)+1, 1, p.columns[0].width+c.width
		}
	}
}

// fitted returns what the cell can hold, and keeps the full value where that is less.
func (p *Page) fitted(row, col int, value Value) Value {
	exact, differs := Exact{Sheet: p.Name, Row: row, Col: col}, false
	switch v := value.(type) {
	case Verbatim:
		exact.Text, value, differs = string(v), shown(string(v)), true
	case string:
		if v == "" {
			return nil
		}
		exact.Text, value = v, shown(v)
		differs = value != v
	case float64:
		exact.Number, value = v, rounded(v)
		differs = value != v
	}
	if differs && p.Data {
		p.book.Exact = append(p.book.Exact, exact)
	}
	return value
}

// Widths sets the widths of the first columns, in characters.
func (p *Page) Widths(widths ...float64) {
	for col, width := range widths {
		p.columns = append(p.columns, columnLook{col: col, width: width})
	}
}

// Squares makes the cells squares of so many pixels.
func (p *Page) Squares(pixels float64) {
	const pixelsPerCharacter, pointsPerPixel = 7, 0.75
	p.ColumnWidth, p.RowHeight = pixels/pixelsPerCharacter, pixels*pointsPerPixel
}

// Height sets the height of one row, in points.
func (p *Page) Height(row int, points float64) { p.heights[row] = points }

// Merge joins the cells of a range.
func (p *Page) Merge(r sheet.Range) {
	if r.Width()*r.Height() > 1 {
		p.merged = append(p.merged, r)
	}
}

// Break starts a new printed page at a row.
func (p *Page) Break(row int) { p.breaks = append(p.breaks, row) }

// Offer gives a range a drop-down list of choices. Other values stay allowed.
func (p *Page) Offer(r sheet.Range, choices []string) {
	p.validate(r, func(v *excelize.DataValidation) error { return v.SetDropList(choices) })
}

// OfferFrom gives a range a drop-down list of the names in the first column of another sheet.
func (p *Page) OfferFrom(r sheet.Range, source string) {
	p.validate(r, func(v *excelize.DataValidation) error {
		v.SetSqrefDropList("'" + p.book.Terms.Of(source) + "'!$A$2:$A$2000")
		return nil
	})
}

// Explain shows a tip while a cell is selected.
func (p *Page) Explain(row, col int, tip string) {
	p.validate(sheet.Nowhere.With(row, col), func(v *excelize.DataValidation) error {
		v.SetInput("", tip)
		return nil
	})
}

func (p *Page) validate(r sheet.Range, set func(*excelize.DataValidation) error) {
	p.extras = append(p.extras, func(file *excelize.File) error {
		v := excelize.NewDataValidation(true)
		v.Sqref = r.String()
		if err := set(v); err != nil {
			return err
		}
		return file.AddDataValidation(p.Name, v)
	})
}

// Chart places a native chart with its top left at a cell, and any others over it.
func (p *Page) Chart(row, col int, chart *excelize.Chart, over ...*excelize.Chart) {
	p.extras = append(p.extras, func(file *excelize.File) error { return file.AddChart(p.Name, sheet.Ref(row, col), chart, over...) })
}
