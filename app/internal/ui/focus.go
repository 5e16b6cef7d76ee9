package ui

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const ringWidth = 2

// MoveFocus gives the focus to the next or the previous control, scrolls to it, and draws a ring around it for as
// long as it keeps the focus.
func MoveFocus(c fyne.Canvas, back bool) {
	if back {
		c.FocusPrevious()
	} else {
		c.FocusNext()
	}
	focused, isObject := c.Focused().(fyne.CanvasObject)
	if !isObject {
		return
	}
	for _, scroll := range Within[*container.Scroll](Front(c)) {
		if slices.Contains(Within[fyne.CanvasObject](scroll), focused) {
			reveal(scroll, focused)
		}
	}
	if l := frontLayer(c); l != nil {
		l.ring.follow(c, focused)
	}
}

func reveal(scroll *container.Scroll, object fyne.CanvasObject) {
	const margin = 12
	top := positionIn(scroll.Content, object).Y
	scroll.ScrollToOffset(fyne.NewPos(scroll.Offset.X,
		min(max(scroll.Offset.Y, top+object.Size().Height+margin-scroll.Size().Height), top-margin)))
}

func positionIn(outer, inner fyne.CanvasObject) fyne.Position {
	driver := fyne.CurrentApp().Driver()
	return driver.AbsolutePositionForObject(inner).Subtract(driver.AbsolutePositionForObject(outer))
}

// Front returns the content of the topmost dialog or, without one, of the window.
func Front(c fyne.Canvas) fyne.CanvasObject {
	if popUp, shown := c.Overlays().Top().(*widget.PopUp); shown {
		return popUp.Content
	}
	return c.Content()
}

// Within lists the visible objects of a type in an object, the outer ones first.
func Within[T fyne.CanvasObject](object fyne.CanvasObject) (found []T) {
	if !object.Visible() {
		return nil
	}
	if wanted, is := object.(T); is {
		found = append(found, wanted)
	}
	var inner []fyne.CanvasObject
	switch object := object.(type) {
	case *fyne.Container:
		inner = object.Objects
	case *container.AppTabs:
		if tab := object.Selected(); tab != nil {
			inner = append(inner, tab.Content)
		}
	case *container.Scroll:
		inner = append(inner, object.Content)
	case *tipLayer:
		inner = append(inner, object.content)
	case *ProblemList:
		inner = object.rows.Objects
	}
	for _, object := range inner {
		found = append(found, Within[T](object)...)
	}
	return found
}

// focusRing is the outline that shows where the keyboard is.
type focusRing struct {
	canvas.Rectangle
	layer    fyne.CanvasObject
	watching *fyne.Animation
}

// follow looks at the object in every frame, since Fyne does not tell when one moves or loses the focus.
func (r *focusRing) follow(c fyne.Canvas, object fyne.CanvasObject) {
	if r.watching != nil {
		r.watching.Stop()
	}
	r.StrokeColor, r.StrokeWidth, r.CornerRadius = theme.Color(theme.ColorNamePrimary), ringWidth, 6
	r.watching = &fyne.Animation{Duration: time.Hour, Tick: func(float32) {
		if focused, _ := c.Focused().(fyne.CanvasObject); focused != object {
			r.watching.Stop()
			SetVisible(&r.Rectangle, false)
			return
		}
		const gap = ringWidth + 1
		at := positionIn(r.layer, object).SubtractXY(gap, gap)
		size := object.Size().AddWidthHeight(2*gap, 2*gap)
		if at != r.Position() || size != r.Size() {
			place(&r.Rectangle, at.X, at.Y, size.Width, size.Height)
		}
		SetVisible(&r.Rectangle, true)
	}}
	r.watching.Start()
}
