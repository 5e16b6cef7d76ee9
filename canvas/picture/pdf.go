//text:data the format's own syntax

package picture

import (
	"bytes"
	"image/color"
	"image/png"
	"io"
	"slices"
	"strconv"
	"strings"

	"codeberg.org/go-pdf/fpdf"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/internal/typeset"
)

// PDF is a document with a scene on each page; a scene unit is 1/96 inch, as on a screen.
//
// Text that the embedded font can show is written as text. Other scripts are written as outlines, so that they
// show in every reader.
type PDF struct {
	doc      *fpdf.Fpdf
	outlines outliner
	images   int
}

// PointsPerUnit is the size of a scene unit in a PDF, in points of 1/72 inch.
const PointsPerUnit = 0.75

const pdfFont = "noto"

// NewPDF starts a document.
func NewPDF(title string) *PDF {
	doc := fpdf.New("P", "pt", "A4", "")
	doc.SetTitle(strings.Map(basicPlane, typeset.Clean(title)), true)
	doc.SetCreator("Hallplan", false)
	doc.SetAutoPageBreak(false, 0)
	doc.AddUTF8FontFromBytes(pdfFont, "", slices.Clone(typeset.File(false)))
	doc.AddUTF8FontFromBytes(pdfFont, "B", slices.Clone(typeset.File(true)))
	doc.SetLineJoinStyle("round")
	return &PDF{doc: doc, outlines: outliner{}}
}

// basicPlane drops the characters that the library cannot encode.
func basicPlane(r rune) rune {
	if r > 0xFFFF {
		return -1
	}
	return r
}

// AddPage adds a scene as a page of its size, on white.
func (p *PDF) AddPage(scene *canvas.Scene) {
	p.doc.AddPageFormat("P", fpdf.SizeType{Wd: scene.W * PointsPerUnit, Ht: scene.H * PointsPerUnit})
	p.doc.TransformBegin()
	p.doc.TransformScale(100*PointsPerUnit, 100*PointsPerUnit, 0, 0)
	p.doc.ClipRect(0, 0, scene.W, scene.H, false)
	for _, shape := range p.outlines.shapes(scene) {
		switch shape := shape.(type) {
		case canvas.Box:
			r := shape.Rect
			p.paint(shape.Paint, func(style string) {
				p.doc.RoundedRect(r.X, r.Y, r.W, r.H, min(shape.Radius, r.W/2, r.H/2), "1234", style)
			})
		case canvas.Path:
			p.path(shape)
			p.path(hatching(shape, scene))
		case canvas.Text:
			p.text(shape)
		case canvas.Bitmap:
			p.bitmap(shape)
		case canvas.Clip:
			if shape == (canvas.Clip{}) {
				shape.Rect = scene.Bounds()
			}
			p.doc.ClipEnd()
			p.doc.ClipRect(shape.Rect.X, shape.Rect.Y, shape.Rect.W, shape.Rect.H, false)
		}
	}
	p.doc.ClipEnd()
	p.doc.TransformEnd()
}

// Write ends the document and writes it out.
func (p *PDF) Write(w io.Writer) error { return p.doc.Output(w) }

func (p *PDF) fillWith(c color.NRGBA) {
	p.doc.SetAlpha(float64(c.A)/255, "Normal")
	p.doc.SetFillColor(int(c.R), int(c.G), int(c.B))
}

func (p *PDF) strokeWith(paint canvas.Paint) {
	const finer = 0.8 // a screen's hairline is too heavy in print
	c := paint.Stroke
	p.doc.SetAlpha(float64(c.A)/255, "Normal")
	p.doc.SetDrawColor(int(c.R), int(c.G), int(c.B))
	p.doc.SetLineWidth(paint.StrokeWidth() - 1 + finer)
	var dashes []float64
	if paint.Dash > 0 {
		dashes = []float64{paint.Dash}
	}
	p.doc.SetDashPattern(dashes, 0)
}

// paint fills and then strokes what draw draws in a style.
func (p *PDF) paint(paint canvas.Paint, draw func(style string)) {
	if paint.Fill.A > 0 {
		p.fillWith(paint.Fill)
		draw("F*")
	}
	if paint.Stroke.A > 0 {
		p.strokeWith(paint)
		draw("D")
	}
}

func (p *PDF) path(path canvas.Path) {
	if len(path.Rings) == 0 {
		return
	}
	p.paint(path.Paint, func(style string) {
		p.trace(path)
		p.doc.DrawPath(style)
	})
}

func (p *PDF) trace(path canvas.Path) {
	for _, ring := range path.Rings {
		step := p.doc.MoveTo
		for _, point := range ring {
			step(point.X, point.Y)
			step = p.doc.LineTo
		}
		if !path.Open && len(ring) > 0 {
			p.doc.ClosePath()
		}
	}
}

func (p *PDF) text(t canvas.Text) {
	line, at := typeset.Shape(t.Text, t.Bold), t.Baseline()
	if strings.TrimSpace(t.Text) == "" {
		return
	}
	p.fillWith(t.Colour)
	if t.Upright {
		p.doc.TransformBegin()
		p.doc.TransformRotate(90, at.X, at.Y)
		defer p.doc.TransformEnd()
	}
	if !line.Embedded {
		line.Trace(&pdfPen{doc: p.doc}, at.X, at.Y, t.FontSize())
		p.doc.DrawPath("F")
		return
	}
	style := ""
	if t.Bold {
		style = "B"
	}
	p.doc.SetFont(pdfFont, style, t.FontSize())
	p.doc.SetTextColor(int(t.Colour.R), int(t.Colour.G), int(t.Colour.B))
	p.doc.Text(at.X, at.Y, typeset.Clean(t.Text))
}

func (p *PDF) bitmap(b canvas.Bitmap) {
	var file bytes.Buffer
	p.doc.SetError(png.Encode(&file, b.Image))
	p.images++
	name, options := strconv.Itoa(p.images), fpdf.ImageOptions{ImageType: "png", AllowNegativePosition: true}
	p.doc.RegisterImageOptionsReader(name, options, &file)
	p.doc.SetAlpha(1, "Normal")
	p.doc.ImageOptions(name, b.Rect.X, b.Rect.Y, b.Rect.W, b.Rect.H, false, options, 0, "")
}

// pdfPen traces glyphs.
type pdfPen struct {
	doc  *fpdf.Fpdf
	x, y float32
}

func (p *pdfPen) MoveTo(x, y float32) {
	p.x, p.y = x, y
	p.doc.MoveTo(float64(x), float64(y))
}

func (p *pdfPen) LineTo(x, y float32) {
	p.x, p.y = x, y
	p.doc.LineTo(float64(x), float64(y))
}

func (p *pdfPen) QuadTo(cx, cy, x, y float32) {
	p.CubeTo((p.x+2*cx)/3, (p.y+2*cy)/3, (x+2*cx)/3, (y+2*cy)/3, x, y)
}

func (p *pdfPen) CubeTo(ax, ay, bx, by, x, y float32) {
	p.x, p.y = x, y
	p.doc.CurveBezierCubicTo(float64(ax), float64(ay), float64(bx), float64(by), float64(x), float64(y))
}

func (p *pdfPen) ClosePath() { p.doc.ClosePath() }
