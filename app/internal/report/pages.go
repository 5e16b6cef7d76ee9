package report

import (
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/picture"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The measures of a page, in scene units.
const (
	unitsPerMetre = 72 / 0.0254 / picture.PointsPerUnit
	pageMargin    = 48
	pageFoot      = 52
	textSize      = 12
	tableRow      = 20
	noteHeight    = 22
	headingRow    = 38
	blockGap      = 12
)

// pages lays blocks one under the other, and starts a new page where one does not fit.
type pages struct {
	*canvas.Scene   // the page being filled
	pdf             *picture.PDF
	paper           Paper
	width, bottom   float64 // of the text
	footer, warning string
	printed         string // the date, on a printout
	number          int    // of the pages that are done
	lastPage        int    // beyond which need does not turn; 0 is none
	y               float64
	heading         string // waits for the next block, so that it never ends a page
}

func newPages(title string, paper Paper, palette *canvas.Palette) *pages {
	width, height := 0.297*unitsPerMetre, 0.210*unitsPerMetre
	if paper == A3 {
		width, height = 2*height, width
	}
	return &pages{Scene: canvas.NewScene(width, height, palette), pdf: picture.NewPDF(title), paper: paper,
		width: width - 2*pageMargin, bottom: height - pageFoot, footer: title, y: pageMargin}
}

// turn ends the page.
func (p *pages) turn() {
	p.number++
	foot := canvas.Text{Text: p.footer, At: model.Point{X: pageMargin, Y: p.H - 30}, Size: 10, Colour: p.Palette.Muted}
	p.Add(foot.Shortened(p.width / 3))
	foot.Text, foot.At.X, foot.Align = text.T("Hallplan · page %d", p.number), p.W-pageMargin, canvas.Right
	if p.printed != "" {
		foot.Text = text.T("Printed on %s · Hallplan · page %d", p.printed, p.number)
	}
	p.Add(foot)
	foot.Text, foot.At.X, foot.Align, foot.Colour = p.warning, p.W/2, canvas.Centre, p.Palette.Danger
	p.Add(foot)
	p.pdf.AddPage(p.Scene)
	p.Scene, p.y = canvas.NewScene(p.W, p.H, p.Palette), pageMargin
}

// newPage turns a page that is not blank.
func (p *pages) newPage() {
	if p.y > pageMargin {
		p.turn()
	}
}

// room returns the height that is left for the next block.
func (p *pages) room() float64 {
	if p.heading != "" {
		return p.bottom - p.y - headingRow
	}
	return p.bottom - p.y
}

func (p *pages) onLastPage() bool { return p.number+1 == p.lastPage }

// need turns the page unless a height is left on it. It reports false where that is not allowed.
func (p *pages) need(height float64) bool {
	if height > p.room() && !p.onLastPage() {
		p.newPage()
		return true
	}
	return height <= p.room()
}

// block returns the place for something of a height.
func (p *pages) block(height float64) model.Rect {
	p.need(height)
	if p.heading != "" {
		p.Add(canvas.Text{Text: p.heading, At: model.Point{X: pageMargin, Y: p.y + 18}, Size: 17, Bold: true, Colour: p.Palette.Text}.Shortened(p.width))
		p.heading, p.y = "", p.y+headingRow
	}
	p.y += height
	return model.Rect{X: pageMargin, Y: p.y - height, W: p.width, H: height}
}

// write adds a paragraph in the style of a text.
func (p *pages) write(t canvas.Text) {
	for _, t.Text = range t.Wrapped(p.width) {
		line := p.block(t.FontSize() * 1.45)
		t.At = model.Point{X: line.X, Y: line.Centre().Y}
		p.Add(t.Shortened(p.width))
	}
	p.y += 4
}

func (p *pages) note(note string) {
	if note != "" {
		p.write(canvas.Text{Text: note, Size: textSize, Colour: p.Palette.Muted})
	}
}

// legend adds a legend as a block.
func (p *pages) legend(entries []canvas.LegendEntry) {
	p.y += 4
	p.Legend(p.block(p.legendHeight(entries)), entries)
	p.y += blockGap
}

func (p *pages) legendHeight(entries []canvas.LegendEntry) float64 {
	return canvas.NewScene(0, 0, p.Palette).Legend(model.Rect{W: p.width}, entries).H
}
