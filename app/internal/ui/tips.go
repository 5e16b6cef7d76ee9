package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// tipLayer draws one tip, and the focus ring, over a window's or a dialog's content. Fyne's pop-ups would swallow the next click.
type tipLayer struct {
	widget.BaseWidget
	content fyne.CanvasObject
	text    *Text
	bubble  *fyne.Container
	owner   fyne.CanvasObject
	ring    focusRing
}

// WithTips wraps the whole content of a window or a dialog so that its widgets can show tips.
func WithTips(content fyne.CanvasObject) fyne.CanvasObject {
	l := &tipLayer{content: content, text: NewText("", theme.ColorNameBackground)}
	l.bubble = container.NewStack(NewSurface(theme.ColorNameForeground, "", 5), Inset(4, 8, l.text))
	l.bubble.Hide()
	l.ring.layer, l.ring.Hidden = l, true
	l.ExtendBaseWidget(l)
	return l
}

func (l *tipLayer) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(l.content, FixedWidth(1, container.NewWithoutLayout(&l.ring.Rectangle, l.bubble))))
}

func tipLayerOf(object fyne.CanvasObject) *tipLayer {
	if layer, is := object.(*tipLayer); is {
		return layer
	}
	if c := canvasOf(object); c != nil {
		return frontLayer(c)
	}
	return nil
}

func frontLayer(c fyne.Canvas) *tipLayer {
	layer, _ := Front(c).(*tipLayer)
	return layer
}

// ShowTip shows a line of text beside an object.
func ShowTip(owner fyne.CanvasObject, text string) {
	const gap = 5
	l := tipLayerOf(owner)
	if l == nil || text == "" {
		return
	}
	l.owner = owner
	l.text.Set(text, theme.ColorNameBackground)
	at, size := positionIn(l, owner), l.bubble.MinSize()
	x := max(gap, min(at.X+(owner.Size().Width-size.Width)/2, l.Size().Width-size.Width-gap))
	y := at.Y + owner.Size().Height + gap
	if y+size.Height > l.Size().Height {
		y = at.Y - size.Height - gap
	}
	place(l.bubble, x, y, size.Width, size.Height)
	SetVisible(l.bubble, true)
}

// HideTip hides an object's tip. Given the window's content, it hides any tip.
func HideTip(owner fyne.CanvasObject) {
	if l := tipLayerOf(owner); l != nil && (l.owner == owner || owner == l) {
		l.owner = nil
		SetVisible(l.bubble, false)
	}
}
