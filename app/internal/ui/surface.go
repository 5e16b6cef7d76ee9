package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Surface is a rectangle in the theme's colours, which follows a change of theme. An empty name is no colour.
type Surface struct {
	widget.BaseWidget
	Fill, Border fyne.ThemeColorName
	Radius       float32
}

// NewSurface returns a rectangle with rounded corners.
func NewSurface(fill, border fyne.ThemeColorName, radius float32) *Surface {
	s := &Surface{Fill: fill, Border: border, Radius: radius}
	s.ExtendBaseWidget(s)
	return s
}

// SetFill changes the colour.
func (s *Surface) SetFill(fill fyne.ThemeColorName) {
	if fill != s.Fill {
		s.Fill = fill
		s.Refresh()
	}
}

// CreateRenderer is part of [fyne.Widget].
func (s *Surface) CreateRenderer() fyne.WidgetRenderer {
	rect := &canvas.Rectangle{}
	return newRepainter(rect, func() {
		rect.FillColor, rect.StrokeColor, rect.StrokeWidth, rect.CornerRadius = nil, nil, 0, s.Radius
		if s.Fill != "" {
			rect.FillColor = theme.Color(s.Fill)
		}
		if s.Border != "" {
			rect.StrokeColor, rect.StrokeWidth = theme.Color(s.Border), 1
		}
	})
}

// Text is one line in the theme's colours, without a label's padding.
type Text struct {
	widget.BaseWidget
	Text     string
	Colour   fyne.ThemeColorName
	TextSize fyne.ThemeSizeName
	Bold     bool
	Align    fyne.TextAlign
}

// NewText returns a line of ordinary size.
func NewText(text string, colour fyne.ThemeColorName) *Text {
	t := &Text{Text: text, Colour: colour, TextSize: theme.SizeNameText}
	t.ExtendBaseWidget(t)
	return t
}

// Styled sets the size and weight of a new text, and returns it.
func (t *Text) Styled(size fyne.ThemeSizeName, bold bool) *Text {
	t.TextSize, t.Bold = size, bold
	return t
}

// Set changes the text and its colour.
func (t *Text) Set(text string, colour fyne.ThemeColorName) {
	if text != t.Text || colour != t.Colour {
		t.Text, t.Colour = text, colour
		t.Refresh()
	}
}

// CreateRenderer is part of [fyne.Widget].
func (t *Text) CreateRenderer() fyne.WidgetRenderer {
	text := &canvas.Text{}
	return newRepainter(text, func() {
		text.Text, text.Color, text.TextSize = t.Text, theme.Color(t.Colour), theme.Size(t.TextSize)
		text.TextStyle.Bold, text.Alignment = t.Bold, t.Align
	})
}

// repainter renders one object, and brings it up to date before each refresh.
type repainter struct {
	fyne.WidgetRenderer
	update func()
}

func newRepainter(object fyne.CanvasObject, update func()) fyne.WidgetRenderer {
	update()
	return &repainter{widget.NewSimpleRenderer(object), update}
}

func (r *repainter) Refresh() {
	r.update()
	r.WidgetRenderer.Refresh()
}
