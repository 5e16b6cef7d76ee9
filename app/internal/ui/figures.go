package ui

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/figures"
)

// Figure is a named value. An empty Colour is that of text. Beside is a second value to compare with.
type Figure struct {
	Name, Value string
	Colour      fyne.ThemeColorName
	Beside      string
}

// FiguresOf lays out key figures in the theme's colours.
func FiguresOf(all []figures.Figure) (list []Figure) {
	for _, f := range all {
		list = append(list, Figure{Name: f.Name, Value: f.Value.String(), Colour: figures.Pick(f.Value.Tone, "", theme.ColorNameSuccess, theme.ColorNameError)})
	}
	return list
}

// Figures is a list of named values, cheap enough to update many times a second.
type Figures struct {
	widget.BaseWidget
	figures []Figure
}

// NewFigures returns an empty list.
func NewFigures() *Figures {
	f := &Figures{}
	f.ExtendBaseWidget(f)
	return f
}

// Set replaces the figures.
func (f *Figures) Set(figures ...Figure) {
	f.figures = figures
	f.Refresh()
}

// CreateRenderer is part of [fyne.Widget].
func (f *Figures) CreateRenderer() fyne.WidgetRenderer {
	r := &figuresRenderer{list: f}
	r.Refresh()
	return r
}

const (
	figureHeight = 22
	besideWidth  = 78
)

type figuresRenderer struct {
	list  *Figures
	texts []fyne.CanvasObject // three to a row
}

func (r *figuresRenderer) Refresh() {
	for len(r.texts) < 3*len(r.list.figures) {
		text := NewText("", ColourMuted)
		if len(r.texts)%3 > 0 {
			text.Align = fyne.TextAlignTrailing
		}
		r.texts = append(r.texts, text)
	}
	r.Layout(r.list.Size())
	for _, text := range r.texts {
		text.Refresh()
	}
}

func (r *figuresRenderer) Layout(size fyne.Size) {
	margin := theme.InnerPadding()
	width := size.Width - 2*margin
	for row, figure := range r.list.figures[:min(len(r.list.figures), len(r.texts)/3)] {
		own, y := width, float32(row)*figureHeight
		if figure.Beside != "" {
			own -= besideWidth
		}
		set := func(column int, text string, colour fyne.ThemeColorName, right, room float32) float32 {
			object := r.texts[3*row+column].(*Text)
			object.Set(Shortened(text, room), colour)
			place(object, margin, y, right, figureHeight)
			return object.MinSize().Width
		}
		used := set(0, figure.Name, ColourMuted, own, own)
		set(1, figure.Value, cmp.Or(figure.Colour, theme.ColorNameForeground), own, max(besideWidth, own-used-margin))
		set(2, figure.Beside, theme.ColorNameForeground, width, besideWidth-margin)
	}
}

func (r *figuresRenderer) MinSize() fyne.Size {
	return fyne.NewSize(0, float32(len(r.list.figures))*figureHeight)
}

func (r *figuresRenderer) Objects() []fyne.CanvasObject {
	return r.texts[:min(len(r.texts), 3*len(r.list.figures))]
}

func (r *figuresRenderer) Destroy() {}

// Shortened cuts a line of ordinary text to a width, with an ellipsis.
func Shortened(text string, width float32) string {
	return canvas.Text{Text: text, Size: float64(theme.TextSize())}.Shortened(float64(width)).Text
}
