package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Heading is a title in bold.
func Heading(text string) *widget.Label {
	return widget.NewLabelWithStyle(text, fyne.TextAlignLeading, fyne.TextStyle{Bold: true})
}

// Paragraph is a label that wraps.
func Paragraph(text string) *widget.Label {
	label := widget.NewLabel(text)
	label.Wrapping = fyne.TextWrapWord
	return label
}

// Note is a quiet explanation that wraps.
func Note(text string) *widget.Label {
	label := Paragraph(text)
	label.Importance = widget.LowImportance
	return label
}

// Caption is a small title in capitals, in line with the text of labels.
func Caption(title string) *fyne.Container {
	text := NewText(strings.ToUpper(title), ColourMuted).Styled(theme.SizeNameCaptionText, true)
	return Inset(2, theme.InnerPadding(), text)
}

// Section is a titled group of objects.
func Section(title string, objects ...fyne.CanvasObject) *fyne.Container {
	return Column(4, append([]fyne.CanvasObject{Caption(title)}, objects...)...)
}

// FormRow is a labelled input.
type FormRow struct {
	Label  string
	Object fyne.CanvasObject
}

// Row labels an input.
func Row(label string, object fyne.CanvasObject) FormRow { return FormRow{label, object} }

// Form lines up labelled inputs.
func Form(rows ...FormRow) *fyne.Container {
	form := container.New(layout.NewFormLayout())
	for _, row := range rows {
		form.Objects = append(form.Objects, widget.NewLabel(row.Label), row.Object)
	}
	return form
}

// Primary is the button that a page or dialog suggests. Its icon, if any, is one of Fyne's.
func Primary(label string, icon fyne.Resource, tapped func()) *widget.Button {
	return &widget.Button{Text: label, Icon: icon, OnTapped: tapped, Importance: widget.HighImportance}
}

// Picture shows an icon at a size, in the middle of its space.
func Picture(icon fyne.Resource, size float32) *fyne.Container {
	return container.NewCenter(container.NewGridWrap(fyne.NewSquareSize(size), widget.NewIcon(icon)))
}

// Empty fills a page that has nothing to show yet, and says what to do next.
func Empty(icon fyne.Resource, title, text string, buttons ...fyne.CanvasObject) *fyne.Container {
	picture := Picture(Tinted(icon, theme.ColorNamePrimary), 52)
	heading := NewText(title, theme.ColorNameForeground).Styled(theme.SizeNameSubHeadingText, true)
	note := Note(text)
	note.Alignment = fyne.TextAlignCenter
	return container.NewCenter(FixedWidth(440, Column(8,
		picture, container.NewCenter(heading), note, container.NewCenter(container.NewHBox(buttons...)))))
}

// Banner is a strip that warns, such as of a plan that is out of date. It starts hidden.
type Banner struct {
	widget.BaseWidget
	label   *widget.Label
	buttons []fyne.CanvasObject
}

// NewBanner returns a hidden banner with buttons at its right.
func NewBanner(buttons ...fyne.CanvasObject) *Banner {
	b := &Banner{label: &widget.Label{Truncation: fyne.TextTruncateEllipsis}, buttons: buttons}
	b.ExtendBaseWidget(b)
	b.Hide()
	return b
}

// SetText shows the banner, or hides it for an empty text.
func (b *Banner) SetText(text string) {
	SetLabel(b.label, text)
	SetVisible(b, text != "")
}

// CreateRenderer is part of [fyne.Widget].
func (b *Banner) CreateRenderer() fyne.WidgetRenderer {
	icon := widget.NewIcon(theme.NewWarningThemedResource(theme.WarningIcon()))
	row := container.NewBorder(nil, nil, icon, container.NewHBox(b.buttons...), b.label)
	return widget.NewSimpleRenderer(container.NewStack(NewSurface(ColourWarningWash, "", 0), Inset(3, 10, row)))
}

// SetVisible shows or hides an object, and does nothing where it is so already.
func SetVisible(object fyne.CanvasObject, visible bool) {
	switch {
	case visible == object.Visible():
	case visible:
		object.Show()
		object.Refresh() // showing a container does not redraw it
	default:
		object.Hide()
	}
}

// SetEnabled enables or disables a widget, and does nothing where it is so already.
func SetEnabled(object fyne.Disableable, enabled bool) {
	switch {
	case enabled != object.Disabled():
	case enabled:
		object.Enable()
	default:
		object.Disable()
	}
}

// SetLabel sets a label's text, and does nothing where it is so already.
func SetLabel(label *widget.Label, text string) {
	if label.Text != text {
		label.SetText(text)
	}
}
