package report

import (
	"fmt"
	"strconv"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/picture"
	"github.com/hallplan/hallplan/model"
)

// The measures of a page of A4 on its side, in scene units.
const (
	unitsPerMetre = 72 / 0.0254 / picture.PointsPerUnit
	pageWidth     = 0.297 * unitsPerMetre
	pageHeight    = 0.210 * unitsPerMetre
	pageMargin    = 48
	pageBottom    = pageHeight - 52
	textWidth     = pageWidth - 2*pageMargin
	textSize      = 12
	tableRow      = 20
	headingRow    = 38
	blockGap      = 12
)

// mostRows bounds a table, which nobody would read further.
const mostRows = 600

// pages lays blocks one under the other, and starts a new page where one does not fit.
type pages struct {
	*canvas.Scene // the page being filled
	pdf           *picture.PDF
	footer        string
	number        int
	y             float64
	heading       string // waits for the next block, so that it never ends a page
}

func newPages(title string, palette *canvas.Palette) *pages {
	return &pages{Scene: canvas.NewScene(pageWidth, pageHeight, palette), pdf: picture.NewPDF(title), footer: title, y: pageMargin}
}

// turn ends the page.
func (p *pages) turn() {
	p.number++
	foot := canvas.Text{Text: p.footer, At: model.Point{X: pageMargin, Y: pageHeight - 30}, Size: 10, Colour: p.Palette.Muted}
	p.Add(foot.Shortened(textWidth - 120))
	foot.Text, foot.At.X, foot.Align = "Hallplan · page "+strconv.Itoa(p.number), pageWidth-pageMargin, canvas.Right
	p.Add(foot)
	p.pdf.AddPage(p.Scene)
	p.Scene, p.y = canvas.NewScene(pageWidth, pageHeight, p.Palette), pageMargin
}

// room returns the height that is left for the next block.
func (p *pages) room() float64 {
	if p.heading != "" {
		return pageBottom - p.y - headingRow
	}
	return pageBottom - p.y
}

// need turns the page unless a height is left on it.
func (p *pages) need(height float64) {
	if height > p.room() && p.y > pageMargin {
		p.turn()
	}
}

// block returns the place for something of a height.
func (p *pages) block(height float64) model.Rect {
	p.need(height)
	if p.heading != "" {
		p.Add(canvas.Text{Text: p.heading, At: model.Point{X: pageMargin, Y: p.y + 18}, Size: 17, Bold: true, Colour: p.Palette.Text}.Shortened(textWidth))
		p.heading, p.y = "", p.y+headingRow
	}
	p.y += height
	return model.Rect{X: pageMargin, Y: p.y - height, W: textWidth, H: height}
}

// write adds a paragraph in the style of a text.
func (p *pages) write(t canvas.Text) {
	for _, t.Text = range t.Wrapped(textWidth) {
		line := p.block(t.FontSize() * 1.45)
		t.At = model.Point{X: line.X, Y: line.Centre().Y}
		p.Add(t.Shortened(textWidth))
	}
	p.y += 4
}

func (p *pages) note(text string) {
	p.write(canvas.Text{Text: text, Size: textSize, Colour: p.Palette.Muted})
}

// figure is a key figure with its name.
type figure struct{ name, value string }

// tiles adds key figures side by side.
func (p *pages) tiles(figures []figure) {
	const gap = 8
	row := p.block(66)
	width := (row.W+gap)/float64(len(figures)) - gap
	for i, f := range figures {
		tile := model.Rect{X: row.X + float64(i)*(width+gap), Y: row.Y, W: width, H: row.H}
		value := canvas.Text{Text: f.value, At: model.Point{X: tile.X + 10, Y: tile.Y + 43}, Size: 20, Bold: true, Colour: p.Palette.Text}
		value.Size = min(value.Size, value.Size*(width-20)/value.Width())
		name := canvas.Text{Text: f.name, At: model.Point{X: tile.X + 10, Y: tile.Y + 18}, Size: 11, Colour: p.Palette.Muted}
		p.Add(canvas.Box{Rect: tile, Radius: 5, Paint: canvas.Paint{Fill: canvas.Mix(p.Palette.Panel, p.Palette.Border, 0.3)}}, name.Shortened(width-16), value)
	}
	p.y += blockGap
}

// column is a column of a table; widths are in proportion to each other.
type column struct {
	title string
	width float64
	align canvas.Align
}

// table adds rows under a heading, with the column titles on every page. Without rows it adds nothing.
func (p *pages) table(heading string, columns []column, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	var titles []string
	for _, c := range columns {
		titles = append(titles, c.title)
	}
	if heading != "" {
		p.heading = heading
	}
	p.need(float64(min(len(rows), 4)+1) * tableRow)
	for i, cells := range rows[:min(len(rows), mostRows)] {
		lines := wrapCells(columns, cells)
		if p.need(float64(len(lines)) * tableRow); i == 0 || p.y == pageMargin {
			p.row(columns, [][]string{titles}, true)
		}
		p.row(columns, lines, false)
	}
	if p.y += blockGap / 2; len(rows) > mostRows {
		p.note(fmt.Sprintf("And %s.", canvas.Count(len(rows)-mostRows, "more row")))
	}
	p.y += blockGap / 2
}

const cellPadding = 6

func columnWidth(columns []column, index int) float64 {
	total := 0.0
	for _, c := range columns {
		total += c.width
	}
	return textWidth * columns[index].width / total
}

// wrapCells breaks a row into lines.
func wrapCells(columns []column, cells []string) [][]string {
	const mostLines = 12
	lines := [][]string{make([]string, len(cells))}
	for i, cell := range cells {
		wrapped := canvas.Text{Text: cell, Size: textSize}.Wrapped(columnWidth(columns, i) - 2*cellPadding)
		if len(wrapped) > mostLines {
			wrapped = append(wrapped[:mostLines-1], "…")
		}
		for k, line := range wrapped {
			if k == len(lines) {
				lines = append(lines, make([]string, len(cells)))
			}
			lines[k][i] = line
		}
	}
	return lines
}

func (p *pages) row(columns []column, lines [][]string, header bool) {
	box := p.block(float64(len(lines)) * tableRow)
	rule := canvas.Paint{Stroke: p.Palette.Border}
	if header {
		rule.Stroke = p.Palette.Wall
	}
	for k, cells := range lines {
		x := box.X
		for i, cell := range cells {
			width := columnWidth(columns, i) - 2*cellPadding
			at := model.Point{X: x + cellPadding + width*float64(columns[i].align)/2, Y: box.Y + (float64(k)+0.5)*tableRow}
			p.Add(canvas.Text{Text: cell, At: at, Size: textSize, Bold: header, Align: columns[i].align, Colour: p.Palette.Text}.Shortened(width))
			x += width + 2*cellPadding
		}
	}
	p.Line(rule, model.Point{X: box.X, Y: box.Bottom()}, model.Point{X: box.Right(), Y: box.Bottom()})
}

// legend adds a legend as a block.
func (p *pages) legend(entries []canvas.LegendEntry) {
	p.y += 4
	p.Legend(p.block(p.legendHeight(entries)), entries)
	p.y += blockGap
}

func (p *pages) legendHeight(entries []canvas.LegendEntry) float64 {
	return canvas.NewScene(0, 0, p.Palette).Legend(model.Rect{W: textWidth}, entries).H
}
