package canvas

import (
	"image/color"

	"github.com/hallplan/hallplan/model"
)

// Look is how a plan is shown at one moment.
type Look struct {
	Period int
	Since  int // if set, the orders that arrived from this period on are marked as arriving
	// Entering runs from 1 down to 0 while the picture glides in from the period before.
	Entering          float64
	Colouring         Colouring
	Label             Trait          // written on each order beside its id
	Selected, Hovered string         // an order's id, or a department's name
	Conflicts         model.Problems // the orders or departments that they name are marked
	Grid              bool
	HideFlows         bool // layouts only
}

func (l Look) troubled() map[string]bool {
	names := make(map[string]bool, len(l.Conflicts))
	for _, conflict := range l.Conflicts {
		names[conflict.Name], names[conflict.Other] = true, true
	}
	delete(names, "")
	return names
}

// eased returns how much of a glide is still to go, starting and ending slowly.
func (l Look) eased() float64 {
	t := min(max(l.Entering, 0), 1)
	return t * t * (3 - 2*t)
}

// emphasis returns the outline of something that is selected, in conflict or under the pointer.
func (l Look) emphasis(name string, troubled bool, p *Palette) (Paint, bool) {
	switch {
	case troubled:
		return Paint{Stroke: p.Danger, Width: 3}, true
	case name == l.Selected:
		return Paint{Stroke: p.Accent, Width: 3}, true
	case name == l.Hovered:
		return Paint{Stroke: p.Text, Width: 2}, true
	}
	return Paint{}, false
}

func (p *Palette) late() Paint {
	paint := p.Solid(p.Late)
	paint.Hatch = Alpha(rgb(0xffffff), 0.3)
	return paint
}

func (p *Palette) reserve(c color.NRGBA) Paint {
	return Paint{Fill: Mix(c, p.Floor, 0.75), Hatch: Alpha(c, 0.6), Stroke: Mix(c, p.Muted, 0.4)}
}

func faded(paint Paint, opacity float64) Paint {
	paint.Fill, paint.Hatch, paint.Stroke = Alpha(paint.Fill, opacity), Alpha(paint.Hatch, opacity), Alpha(paint.Stroke, opacity)
	return paint
}

// waiting is the look of an order that stands on the floor while nobody works on it.
func (p *Palette) waiting(working Paint) Paint {
	pale := Mix(working.Fill, rgb(0xffffff), 0.6)
	if p.Dark {
		pale = Mix(working.Fill, p.Floor, 0.68)
	}
	return Paint{Fill: pale, Hatch: Mix(pale, working.Fill, 0.7), Stroke: Mix(working.Fill, p.Muted, 0.4)}
}
