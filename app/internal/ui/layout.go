package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// SideWidth is the width of a page's side panel.
const SideWidth = 290

// Inset puts a margin around an object.
func Inset(vertical, horizontal float32, object fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(vertical, vertical, horizontal, horizontal), object)
}

// Column stacks objects with a gap between them.
func Column(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedVBoxLayout(gap), objects...)
}

// FixedWidth gives an object a width, whatever it asks for.
func FixedWidth(width float32, object fyne.CanvasObject) *fyne.Container {
	return container.New(fixedSize{Width: width}, object)
}

// FixedHeight gives an object a height, whatever it asks for.
func FixedHeight(height float32, object fyne.CanvasObject) *fyne.Container {
	return container.New(fixedSize{Height: height}, object)
}

// fixedSize overrides the sides of a minimum size that are not zero.
type fixedSize fyne.Size

func (f fixedSize) Layout(objects []fyne.CanvasObject, size fyne.Size) { objects[0].Resize(size) }

func (f fixedSize) MinSize(objects []fyne.CanvasObject) fyne.Size {
	size := objects[0].MinSize()
	if f.Width > 0 {
		size.Width = f.Width
	}
	if f.Height > 0 {
		size.Height = f.Height
	}
	return size
}

// Docked is a border layout without gaps. The top and bottom span the whole width; any edge may be nil.
func Docked(top, bottom, left, right, centre fyne.CanvasObject) *fyne.Container {
	objects := []fyne.CanvasObject{centre}
	for _, edge := range []fyne.CanvasObject{top, bottom, left, right} {
		if edge != nil {
			objects = append(objects, edge)
		}
	}
	return container.New(docked{top, bottom, left, right}, objects...)
}

type docked struct{ top, bottom, left, right fyne.CanvasObject }

func neededBy(object fyne.CanvasObject) fyne.Size {
	if object == nil || !object.Visible() {
		return fyne.Size{}
	}
	return object.MinSize()
}

func place(object fyne.CanvasObject, x, y, width, height float32) {
	if object != nil {
		object.Move(fyne.NewPos(x, y))
		object.Resize(fyne.NewSize(width, height))
	}
}

func (d docked) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	top, bottom := neededBy(d.top).Height, neededBy(d.bottom).Height
	left, right := neededBy(d.left).Width, neededBy(d.right).Width
	middle := size.Height - top - bottom
	place(d.top, 0, 0, size.Width, top)
	place(d.bottom, 0, size.Height-bottom, size.Width, bottom)
	place(d.left, 0, top, left, middle)
	place(d.right, size.Width-right, top, right, middle)
	place(objects[0], left, top, size.Width-left-right, middle)
}

func (d docked) MinSize(objects []fyne.CanvasObject) fyne.Size {
	top, bottom, left, right := neededBy(d.top), neededBy(d.bottom), neededBy(d.left), neededBy(d.right)
	centre := neededBy(objects[0])
	return fyne.NewSize(max(top.Width, bottom.Width, left.Width+centre.Width+right.Width),
		top.Height+bottom.Height+max(left.Height, centre.Height, right.Height))
}

// Frame lays out a page: a toolbar above, a side panel on the right, and something below the centre.
// All but the centre may be nil.
func Frame(toolbar, centre, side, bottom fyne.CanvasObject) *fyne.Container {
	return Docked(toolbar, nil, nil, side, Docked(nil, bottom, nil, nil, centre))
}

// Panel puts an object on the colour of bars and side panels.
func Panel(object fyne.CanvasObject) *fyne.Container {
	return container.NewStack(NewSurface(ColourPanel, "", 0), object)
}

// Card puts an object in a raised box.
func Card(object fyne.CanvasObject) *fyne.Container {
	return container.NewStack(NewSurface(ColourCard, theme.ColorNameSeparator, 7), object)
}

// Toolbar is the bar at the top of a page, with objects on its left and on its right.
func Toolbar(left []fyne.CanvasObject, right ...fyne.CanvasObject) *fyne.Container {
	row := container.NewHBox(left...)
	row.Add(layout.NewSpacer())
	for _, object := range right {
		row.Add(object)
	}
	return Docked(nil, widget.NewSeparator(), nil, nil, Panel(Inset(7, 10, row)))
}

// SidePanel is the scrolling panel at the right of a page.
func SidePanel(objects ...fyne.CanvasObject) *fyne.Container { return Side(Scrolling(objects...)) }

// Side gives any content, such as tabs, the width and colour of a side panel.
func Side(content fyne.CanvasObject) *fyne.Container {
	return FixedWidth(SideWidth, Docked(nil, nil, widget.NewSeparator(), nil, Panel(content)))
}

// Scrolling is a scrolling column of sections.
func Scrolling(objects ...fyne.CanvasObject) *container.Scroll {
	return container.NewVScroll(Inset(10, 10, Column(14, objects...)))
}

// Limited gives content a width and the height that it needs; beyond the limit it scrolls.
func Limited(limit fyne.Size, content fyne.CanvasObject) *container.Scroll {
	content.Resize(fyne.NewSize(limit.Width, 0)) // wrapped text knows its height only once it has its width
	scroll := container.NewVScroll(content)
	scroll.SetMinSize(fyne.NewSize(limit.Width, min(limit.Height, content.MinSize().Height)))
	return scroll
}
