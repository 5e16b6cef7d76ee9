package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// dividerReach is how far from its line a divider can be grabbed.
const dividerReach = 3

// Split puts one object above another, with a thin line between them to drag. The upper starts with a share of the
// height, or with the one that it was last dragged to under that name.
func Split(name string, upper, lower fyne.CanvasObject, share float32) *fyne.Container {
	preference := "split." + name
	share = float32(fyne.CurrentApp().Preferences().FloatWithFallback(preference, float64(share)))
	d := &divider{preference: preference, share: share, line: NewSurface(theme.ColorNameSeparator, "", 0)}
	d.ExtendBaseWidget(d)
	d.split = container.New(splitLayout{d}, upper, lower, d)
	return d.split
}

type splitLayout struct{ divider *divider }

func (l splitLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	upper, lower := objects[0].MinSize(), objects[1].MinSize()
	return fyne.NewSize(max(upper.Width, lower.Width), upper.Height+lower.Height+1)
}

func (l splitLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	if SetVisible(l.divider, objects[1].Visible()); !objects[1].Visible() {
		place(objects[0], 0, 0, size.Width, size.Height)
		return
	}
	y := float32(int(max(objects[0].MinSize().Height, min(l.divider.share*size.Height, size.Height-objects[1].MinSize().Height-1))))
	place(objects[0], 0, 0, size.Width, y)
	place(objects[1], 0, y+1, size.Width, size.Height-y-1)
	place(l.divider, 0, y-dividerReach, size.Width, 2*dividerReach+1)
}

type divider struct {
	widget.BaseWidget
	split      *fyne.Container
	line       *Surface
	share      float32
	preference string
}

func (d *divider) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(Inset(dividerReach, 0, d.line))
}

func (d *divider) Dragged(event *fyne.DragEvent) {
	top := fyne.CurrentApp().Driver().AbsolutePositionForObject(d.split).Y
	d.share = (event.AbsolutePosition.Y - top) / d.split.Size().Height
	d.split.Layout.Layout(d.split.Objects, d.split.Size())
}

func (d *divider) DragEnd() { fyne.CurrentApp().Preferences().SetFloat(d.preference, float64(d.share)) }

func (d *divider) Cursor() desktop.Cursor { return desktop.VResizeCursor }

func (d *divider) MouseIn(*desktop.MouseEvent) { d.line.SetFill(theme.ColorNamePrimary) }

func (d *divider) MouseMoved(*desktop.MouseEvent) {}

func (d *divider) MouseOut() { d.line.SetFill(theme.ColorNameSeparator) }
