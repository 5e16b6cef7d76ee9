package paint

import (
	"math"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Plain is embedded by tools that work on the one cell under the pointer and do nothing at some stage of a stroke.
type Plain struct{}

// Hover implements [Tool].
func (Plain) Hover(_ *Board, at model.Cell) model.CellRect { return span(at, at) }

// Press implements [Tool].
func (Plain) Press(*Board, Pointer) {}

// Drag implements [Tool].
func (Plain) Drag(*Board, Stroke) model.CellRect { return model.CellRect{} }

// Release implements [Tool].
func (Plain) Release(*Board, Stroke) {}

// nibbed is embedded by tools that are as wide as the brush.
type nibbed struct{ Plain }

// Hover implements [Tool].
func (nibbed) Hover(b *Board, at model.Cell) model.CellRect { return b.nib(at) }

// Brush paints freehand.
type Brush struct{ nibbed }

// Name implements [Tool].
func (Brush) Name() string { return text.T("Brush") }

// Drag implements [Tool].
func (Brush) Drag(b *Board, s Stroke) model.CellRect {
	b.line(s.Previous.Cell(), s.Now.Cell(), b.inkOf(s))
	return model.CellRect{}
}

// Eraser clears freehand.
type Eraser struct{ nibbed }

// Name implements [Tool].
func (Eraser) Name() string { return text.T("Eraser") }

// Drag implements [Tool].
func (Eraser) Drag(b *Board, s Stroke) model.CellRect {
	b.line(s.Previous.Cell(), s.Now.Cell(), b.Blank)
	return model.CellRect{}
}

// Line paints a straight line; constrained, it runs along x or y.
type Line struct{ nibbed }

// Name implements [Tool].
func (Line) Name() string { return text.T("Line") }

// Drag implements [Tool].
func (Line) Drag(b *Board, s Stroke) model.CellRect {
	from, to := s.Start.Cell(), s.Now.Cell()
	if s.Now.Constrain && abs(to.X-from.X) > abs(to.Y-from.Y) {
		to.Y = from.Y
	} else if s.Now.Constrain {
		to.X = from.X
	}
	b.rewind()
	b.line(from, to, b.inkOf(s))
	r := span(from, to)
	nib := b.nib(model.Cell{X: r.X, Y: r.Y})
	return b.clip(model.CellRect{X: nib.X, Y: nib.Y, W: r.W + nib.W - 1, H: r.H + nib.H - 1})
}

// Rectangle paints a filled rectangle; constrained, a square.
type Rectangle struct{ Plain }

// Name implements [Tool].
func (Rectangle) Name() string { return text.T("Rectangle") }

// Drag implements [Tool].
func (Rectangle) Drag(b *Board, s Stroke) model.CellRect {
	r := b.clip(s.rect())
	b.rewind()
	b.bitmap.Fill(r, b.inkOf(s))
	return r
}

// Fill paints all joined cells of one kind.
type Fill struct{ Plain }

// Name implements [Tool].
func (Fill) Name() string { return text.T("Fill") }

// Press implements [Tool].
func (Fill) Press(b *Board, at Pointer) { b.bitmap.flood(at.Cell(), b.inkOf(b.stroke)) }

// Picker takes its ink from a cell.
type Picker struct{ Plain }

// Name implements [Tool].
func (Picker) Name() string { return text.T("Picker") }

// Release implements [Tool].
func (Picker) Release(b *Board, s Stroke) {
	if b.OnPick != nil && b.bitmap.Bounds().Contains(s.Now.Cell()) {
		b.OnPick(s.Now.Cell())
	}
}

func (b *Board) clip(r model.CellRect) model.CellRect { return Intersect(r, b.bitmap.Bounds()) }

func (b *Board) nib(at model.Cell) model.CellRect {
	size := max(1, b.BrushSize)
	return model.CellRect{X: at.X - (size-1)/2, Y: at.Y - (size-1)/2, W: size, H: size}
}

// line sets the nib down on every cell between two, so that a fast stroke leaves no gap.
func (b *Board) line(from, to model.Cell, ink byte) {
	steps := max(abs(to.X-from.X), abs(to.Y-from.Y), 1)
	along := func(a, z, i int) int { return a + int(math.Round(float64((z-a)*i)/float64(steps))) }
	for i := 0; i <= steps; i++ {
		b.bitmap.Fill(b.nib(model.Cell{X: along(from.X, to.X, i), Y: along(from.Y, to.Y, i)}), ink)
	}
}

func (s Stroke) rect() model.CellRect {
	from, to := s.Start.Cell(), s.Now.Cell()
	if s.Now.Constrain {
		side := float64(max(abs(to.X-from.X), abs(to.Y-from.Y)))
		to.X = from.X + int(math.Copysign(side, float64(to.X-from.X)))
		to.Y = from.Y + int(math.Copysign(side, float64(to.Y-from.Y)))
	}
	return span(from, to)
}

// shifted returns a rectangle moved as far as the pointer has.
func (s Stroke) shifted(r model.CellRect) model.CellRect {
	r.X, r.Y = r.X+s.Now.Cell().X-s.Start.Cell().X, r.Y+s.Now.Cell().Y-s.Start.Cell().Y
	return r
}
