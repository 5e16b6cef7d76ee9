package importing

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/update"
	"github.com/hallplan/hallplan/internal/text"
)

const tickWidth, arrowWidth = 36, 28

// rowShares divide the width among the order, what differs, the old value, the new one and the remark.
var rowShares = []float32{0.12, 0.13, 0.19, 0.25, 0.31}

// rowList shows how a list differs, with a box to tick in each row. A click on a row gives its words in full.
type rowList struct {
	content fyne.CanvasObject
	list    *widget.List
	rows    []update.Row
	ticked  func(row update.Row, taken bool)
	detail  *widget.Label
}

func newRowList(ticked func(update.Row, bool)) *rowList {
	l := &rowList{ticked: ticked, detail: ui.Paragraph("")}
	l.list = widget.NewList(func() int { return len(l.rows) }, func() fyne.CanvasObject { return newRowView(l) },
		func(index int, view fyne.CanvasObject) { view.(*rowView).show(index) })
	l.list.OnSelected = func(index int) {
		row := l.rows[index]
		l.detail.SetText(text.T("%s, %s: %s → %s. %s", row.Order, row.What, row.Old, row.New, row.Remark))
		ui.SetVisible(l.detail, true)
		l.content.Refresh()
	}
	head := newRowView(l)
	head.tick.Hide()
	for i, title := range []string{text.T("Order"), text.T("What"), text.T("In the project"), text.T("In the list"), ""} {
		head.cells[i].Text, head.cells[i].TextStyle.Bold = title, true
	}
	l.detail.Hide()
	l.content = ui.Docked(head, l.detail, nil, nil, l.list)
	l.content.Hide()
	return l
}

func (l *rowList) show(rows []update.Row) {
	l.rows = rows
	ui.SetVisible(l.content, len(rows) > 0)
	l.list.Refresh()
}

type rowView struct {
	widget.BaseWidget
	list  *rowList
	wash  fyne.CanvasObject
	tick  *ui.Check
	arrow *widget.Label
	cells []*widget.Label
}

func newRowView(l *rowList) *rowView {
	v := &rowView{list: l, wash: ui.NewSurface(ui.ColourWarningWash, "", 0), tick: ui.NewCheck("", nil), arrow: widget.NewLabel("")}
	for range rowShares {
		v.cells = append(v.cells, &widget.Label{Truncation: fyne.TextTruncateEllipsis})
	}
	v.wash.Hide()
	v.ExtendBaseWidget(v)
	return v
}

// CreateRenderer is part of [fyne.Widget].
func (v *rowView) CreateRenderer() fyne.WidgetRenderer {
	cells := v.cells
	return widget.NewSimpleRenderer(container.NewStack(v.wash, container.New(rowLayout{}, v.tick, cells[0], cells[1], cells[2], v.arrow, cells[3], cells[4])))
}

func (v *rowView) show(index int) {
	row := v.list.rows[index]
	v.tick.OnChanged = nil
	v.tick.SetChecked(row.Taken)
	v.tick.OnChanged = func(taken bool) {
		v.list.rows[index].Taken = taken
		v.list.ticked(row, taken)
	}
	for i, words := range []string{row.Order, row.What, row.Old, row.New, row.Remark} {
		ui.SetLabel(v.cells[i], strings.Join(strings.Fields(words), " "))
	}
	ui.SetLabel(v.arrow, "→")
	ui.SetVisible(v.wash, row.Clash)
}

type rowLayout struct{}

func (rowLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	rest, x := size.Width-tickWidth-arrowWidth-theme.ScrollBarSize(), float32(0)
	for i, width := range []float32{tickWidth, rest * rowShares[0], rest * rowShares[1], rest * rowShares[2], arrowWidth, rest * rowShares[3], rest * rowShares[4]} {
		objects[i].Move(fyne.NewPos(x, 0))
		objects[i].Resize(fyne.NewSize(width, size.Height))
		x += width
	}
}

func (rowLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(tickWidth, objects[1].MinSize().Height)
}
