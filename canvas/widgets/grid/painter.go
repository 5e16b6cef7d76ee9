package grid

import (
	"image/color"
	"sort"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
)

// painter draws a frame with canvas objects that it reuses from the frame before.
type painter struct {
	objects []fyne.CanvasObject
	rects   pool[*canvas.Rectangle]
	texts   pool[*canvas.Text]
	size    float32
}

type pool[T fyne.CanvasObject] struct {
	all  []T
	used int
}

func (p *pool[T]) take(create func() T) T {
	if p.used == len(p.all) {
		p.all = append(p.all, create())
	}
	p.used++
	return p.all[p.used-1]
}

func (p *painter) begin(textSize float32) {
	p.objects, p.rects.used, p.texts.used, p.size = p.objects[:0], 0, 0, textSize
}

func (p *painter) place(object fyne.CanvasObject, b box) {
	object.Move(fyne.NewPos(b.x, b.y))
	object.Resize(fyne.NewSize(b.w, b.h))
	p.objects = append(p.objects, object)
}

func (p *painter) fill(b box, colour color.Color) *canvas.Rectangle {
	r := p.rects.take(func() *canvas.Rectangle { return &canvas.Rectangle{} })
	r.FillColor, r.StrokeColor, r.StrokeWidth, r.CornerRadius = colour, nil, 0, 0
	p.place(r, b)
	return r
}

func (p *painter) outline(b box, colour color.Color, width float32) *canvas.Rectangle {
	r := p.fill(b, color.Transparent)
	r.StrokeColor, r.StrokeWidth = colour, width
	return r
}

type textStyle struct {
	colour color.Color
	align  fyne.TextAlign
	bold   bool
}

// text writes one line, shortened to fit the box, and returns its width.
func (p *painter) text(b box, text string, style textStyle) float32 {
	if text == "" || b.w <= 0 {
		return 0
	}
	text = p.shortened(text, b.w, style.bold)
	t := p.texts.take(func() *canvas.Text { return &canvas.Text{} })
	t.Text, t.Color, t.TextSize, t.Alignment, t.TextStyle.Bold = text, style.colour, p.size, style.align, style.bold
	p.place(t, b)
	return measure(text, p.size, style.bold)
}

var oneLine = strings.NewReplacer("\n", " ", "\r", "", "\t", " ")

func (p *painter) shortened(text string, width float32, bold bool) string {
	runes := []rune(oneLine.Replace(text))
	runes = runes[:min(len(runes), int(width))] // no glyph is narrower than a unit
	if text = string(runes); measure(text, p.size, bold) <= width {
		return text
	}
	fits := sort.Search(len(runes), func(n int) bool { return measure(string(runes[:n+1])+"…", p.size, bold) > width })
	return string(runes[:fits]) + "…"
}

// paragraph writes text over some lines, breaking between words.
func (p *painter) paragraph(b box, lines int, text string, style textStyle) {
	b.h /= float32(lines)
	words := strings.Fields(text)
	for ; lines > 1 && len(words) > 0; lines-- {
		fits := max(1, sort.Search(len(words), func(n int) bool {
			return measure(strings.Join(words[:n+1], " "), p.size, false) > b.w
		}))
		p.text(b, strings.Join(words[:fits], " "), style)
		words, b.y = words[fits:], b.y+b.h
	}
	p.text(b, strings.Join(words, " "), style)
}

// arrow draws a small triangle of bars, since not every font has one.
func (p *painter) arrow(x, y float32, down bool, colour color.Color) {
	for i := range 4 {
		half, row := float32(4-i), float32(i-2)
		if !down {
			row = -row - 1
		}
		p.fill(box{x - half, y + row, 2 * half, 1}, colour)
	}
}

func faded(c color.Color, share float64) color.Color {
	n, _ := color.NRGBAModel.Convert(c).(color.NRGBA)
	n.A = uint8(float64(n.A) * share)
	return n
}
