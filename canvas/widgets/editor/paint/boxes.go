package paint

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Boxes draws and moves rectangles that are things of their own, such as doors. It leaves the bitmap alone.
type Boxes struct {
	Rects    func() []model.CellRect
	OnAdd    func(model.CellRect)
	OnMove   func(index int, to model.CellRect) // also for a click, with the rectangle unchanged
	OnRemove func(index int)

	held int
}

// Name implements [Tool].
func (*Boxes) Name() string { return text.T("Place#verb") }

func (t *Boxes) at(c model.Cell) int {
	return slices.IndexFunc(t.Rects(), func(r model.CellRect) bool { return r.Contains(c) })
}

// Hover implements [Tool].
func (t *Boxes) Hover(_ *Board, at model.Cell) model.CellRect {
	if i := t.at(at); i >= 0 {
		return t.Rects()[i]
	}
	return span(at, at)
}

// Press implements [Tool]. A constrained press starts a new rectangle even on top of another.
func (t *Boxes) Press(_ *Board, at Pointer) {
	if t.held = t.at(at.Cell()); at.Constrain {
		t.held = -1
	}
}

// Drag implements [Tool].
func (t *Boxes) Drag(b *Board, s Stroke) model.CellRect {
	if rects := t.Rects(); t.held >= 0 && t.held < len(rects) {
		return within(s.shifted(rects[t.held]), b.bitmap)
	}
	return b.clip(span(s.Start.Cell(), s.Now.Cell()))
}

// Release implements [Tool]. The secondary button removes a rectangle.
func (t *Boxes) Release(b *Board, s Stroke) {
	r, held := t.Drag(b, s), t.held >= 0 && t.held < len(t.Rects())
	switch {
	case held && s.Start.Secondary:
		t.OnRemove(t.held)
	case held:
		t.OnMove(t.held, r)
	case r.W > 0 && !s.Start.Secondary:
		t.OnAdd(r)
	}
}
