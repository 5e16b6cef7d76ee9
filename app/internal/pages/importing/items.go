package importing

import (
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
)

const (
	meaningWidth, swatchSide = 170, 22
	itemTextWidth            = settingsWidth - meaningWidth - swatchSide - 44
)

// itemList shows each column, colour or layer with a drop-down list of what it can mean.
type itemList struct {
	content fyne.CanvasObject
	list    *widget.List
	reading importers.Reading
	chosen  func(item importers.Item, meaning importers.Option)
}

func newItemList(chosen func(importers.Item, importers.Option)) *itemList {
	l := &itemList{chosen: chosen}
	l.list = widget.NewList(func() int { return len(l.reading.Items) },
		func() fyne.CanvasObject { return newItemRow(l) },
		func(index int, row fyne.CanvasObject) { row.(*itemRow).show(l.reading.Items[index]) })
	l.list.OnSelected = l.list.Unselect
	l.content = ui.Docked(ui.Inset(4, 0, ui.Caption(text.T("What each one means"))), nil, nil, nil, l.list)
	return l
}

func (l *itemList) show(reading importers.Reading) {
	l.reading = reading
	ui.SetVisible(l.content, len(reading.Items) > 0)
	l.list.Refresh()
}

type itemRow struct {
	widget.BaseWidget
	list         *itemList
	item         importers.Item
	swatch       *fynecanvas.Rectangle
	letters      *ui.Text
	name, detail *ui.Text
	meaning      *ui.Choice
}

func newItemRow(l *itemList) *itemRow {
	r := &itemRow{list: l, swatch: fynecanvas.NewRectangle(color.Transparent), letters: ui.NewText("", ui.ColourMuted),
		name: ui.NewText(" ", theme.ColorNameForeground), detail: ui.NewText(" ", ui.ColourMuted).Styled(theme.SizeNameCaptionText, false)}
	r.meaning = ui.NewChoice(nil, func(index int) { l.chosen(r.item, l.reading.Options[index]) })
	r.swatch.SetMinSize(fyne.NewSquareSize(swatchSide))
	r.swatch.CornerRadius, r.letters.Align = 3, fyne.TextAlignCenter
	r.ExtendBaseWidget(r)
	return r
}

// CreateRenderer is part of [fyne.Widget].
func (r *itemRow) CreateRenderer() fyne.WidgetRenderer {
	mark := ui.Inset(0, 6, container.NewCenter(r.swatch, r.letters))
	choice := container.NewCenter(ui.FixedWidth(meaningWidth, r.meaning))
	return widget.NewSimpleRenderer(ui.Inset(2, 0, ui.Docked(nil, nil, mark, choice, ui.Column(0, r.name, r.detail))))
}

func (r *itemRow) show(item importers.Item) {
	r.item = item
	reading, letters := r.list.reading, ""
	if reading.HeaderRow != 0 {
		letters = item.Key
	}
	r.letters.Set(letters, ui.ColourMuted)
	r.swatch.FillColor, r.swatch.StrokeWidth = color.Transparent, 0
	if palette := viewport.Palette(); item.Colour != "" {
		r.swatch.FillColor, r.swatch.StrokeColor, r.swatch.StrokeWidth = palette.Chosen(item.Colour, 0), palette.Muted, 1
	}
	r.swatch.Refresh()
	name := ui.Sentence(strings.Join(strings.Fields(item.Name), " "))
	if name == "" {
		name = text.T("No header")
	}
	r.name.Set(ui.Shortened(name, itemTextWidth), theme.ColorNameForeground)
	r.detail.Set(ui.Shortened(item.Detail, 1.15*itemTextWidth), ui.ColourMuted)
	var titles []string
	for _, option := range reading.Options {
		titles = append(titles, option.Title)
	}
	r.meaning.SetChoices(titles, slices.IndexFunc(reading.Options, func(o importers.Option) bool { return o.Key == item.Meaning }))
}
