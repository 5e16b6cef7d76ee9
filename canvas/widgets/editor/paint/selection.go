package paint

import (
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// selection is a rectangle of cells. Once it has been moved or turned it floats: the board remembers what lies
// under it, so that moving it on brings those cells back.
type selection struct {
	rect         model.CellRect
	piece, under *Bitmap
}

// Select marks a rectangle, or moves the marked one when the press is inside it.
type Select struct{ Plain }

// Name implements [Tool]; only moving changes the bitmap.
func (Select) Name() string { return text.T("Move") }

// Drag implements [Tool].
func (Select) Drag(b *Board, s Stroke) model.CellRect {
	if held := b.restore.rect; held.Contains(s.Start.Cell()) {
		b.lift()
		b.selection.rect = s.shifted(held)
		b.settle()
	} else {
		b.selection = selection{rect: b.clip(s.rect())}
	}
	return b.selection.rect
}

// Selection returns the selected cells; it is empty if there are none.
func (b *Board) Selection() model.CellRect { return b.selection.rect }

// SelectAll selects the smallest rectangle around all that is not blank.
func (b *Board) SelectAll() {
	b.SetTool(Select{})
	b.selection = selection{}
	for i, value := range b.bitmap.cells {
		if value != b.Blank {
			b.selection.rect = Union(b.selection.rect, model.CellRect{X: i % b.bitmap.W, Y: i / b.bitmap.W, W: 1, H: 1})
		}
	}
}

// Copy returns the selected cells, or nil.
func (b *Board) Copy() *Bitmap {
	switch {
	case b.selection.piece != nil:
		return b.selection.piece
	case b.selection.rect.W > 0:
		return b.bitmap.crop(b.selection.rect)
	}
	return nil
}

// Paste floats a piece with its top left at a cell, or as near to it as the piece fits.
func (b *Board) Paste(piece *Bitmap, at model.Cell) {
	b.SetTool(Select{})
	b.change(text.T("Paste"), func() {
		rect := within(model.CellRect{X: at.X, Y: at.Y, W: piece.W, H: piece.H}, b.bitmap)
		b.selection = selection{rect, piece, b.bitmap.clone()}
		b.settle()
	})
}

// Delete clears the selected cells.
func (b *Board) Delete() {
	b.transform(text.T("Delete"), func(s *selection) { *s = selection{piece: &Bitmap{}, under: s.under} })
	b.selection = selection{}
}

// Nudge moves the selection.
func (b *Board) Nudge(dx, dy int) {
	b.transform(text.T("Move"), func(s *selection) { s.rect.X, s.rect.Y = s.rect.X+dx, s.rect.Y+dy })
}

// Rotate turns the selection clockwise about its centre.
func (b *Board) Rotate() {
	b.transform(text.T("Rotate"), func(s *selection) {
		r := s.rect
		s.piece = s.piece.mapped(r.H, r.W, func(x, y int) model.Cell { return model.Cell{X: y, Y: r.H - 1 - x} })
		s.rect = within(model.CellRect{X: r.X + (r.W-r.H)/2, Y: r.Y + (r.H-r.W)/2, W: r.H, H: r.W}, b.bitmap)
	})
}

// Flip mirrors the selection left to right, or top to bottom.
func (b *Board) Flip(vertical bool) {
	b.transform(text.T("Flip"), func(s *selection) {
		s.piece = s.piece.mapped(s.rect.W, s.rect.H, func(x, y int) model.Cell {
			if vertical {
				return model.Cell{X: x, Y: s.rect.H - 1 - y}
			}
			return model.Cell{X: s.rect.W - 1 - x, Y: y}
		})
	})
}

func (b *Board) transform(action string, do func(*selection)) {
	if b.selection.rect.W == 0 {
		return
	}
	b.change(action, func() {
		b.lift()
		do(&b.selection)
		b.settle()
	})
}

func (b *Board) lift() {
	if s := &b.selection; s.piece == nil {
		s.piece, s.under = b.bitmap.crop(s.rect), b.bitmap.clone()
		s.under.Fill(s.rect, b.Blank)
	}
}

func (b *Board) settle() {
	s := b.selection
	copy(b.bitmap.cells, s.under.cells)
	b.bitmap.stamp(s.piece, model.Cell{X: s.rect.X, Y: s.rect.Y}, b.Blank)
}

// within pushes a rectangle back over the bitmap.
func within(r model.CellRect, b *Bitmap) model.CellRect {
	r.X, r.Y = max(0, min(r.X, b.W-r.W)), max(0, min(r.Y, b.H-r.H))
	return r
}
