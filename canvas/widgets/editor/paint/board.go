// Package paint is the logic of the raster editor, free of any window: a [Board] holds a bitmap and a selection, and
// a [Tool] turns the pointer's presses and drags into changes. One stroke is reported as one change.
package paint

import (
	"bytes"
	"math"

	"github.com/hallplan/hallplan/model"
)

// Pointer is where the pointer is, in cells and their fractions.
type Pointer struct {
	At        model.Point
	Secondary bool // the right button, which erases
	Constrain bool // Shift: straight lines and squares
}

// Cell returns the cell under the pointer.
func (p Pointer) Cell() model.Cell {
	return model.Cell{X: int(math.Floor(p.At.X)), Y: int(math.Floor(p.At.Y))}
}

// Stroke is a drag from its press until now.
type Stroke struct{ Start, Previous, Now Pointer }

// Tool is one way of working on a board.
type Tool interface {
	// Name is the tool's name, and the name of its undo step.
	Name() string
	// Hover returns the cells that a press would work on.
	Hover(b *Board, at model.Cell) model.CellRect
	// Press begins a stroke; Drag follows at once.
	Press(b *Board, at Pointer)
	// Drag continues the stroke, and returns the cells whose size is worth showing, if any.
	Drag(b *Board, s Stroke) model.CellRect
	// Release ends a stroke that was not cancelled.
	Release(b *Board, s Stroke)
}

// Board is a bitmap being edited.
type Board struct {
	Ink       byte // what the tools paint
	Blank     byte // what the eraser leaves
	BrushSize int
	// OnChange is called once for each finished change to the bitmap.
	OnChange func(action string)
	// OnPick is called when the picker has chosen a cell.
	OnPick func(at model.Cell)

	bitmap    *Bitmap
	before    *Bitmap // as it was when the stroke began
	tool      Tool
	stroke    Stroke
	measured  model.CellRect
	selection selection
	restore   selection // as it was when the stroke began
}

// NewBoard returns an empty board with the brush in hand.
func NewBoard() *Board { return &Board{bitmap: &Bitmap{}, BrushSize: 1, tool: Brush{}} }

// Bitmap returns the cells as they are now, with the stroke in progress.
func (b *Board) Bitmap() *Bitmap { return b.bitmap }

// Load replaces the bitmap. Loading what the board already holds keeps the selection and the stroke.
func (b *Board) Load(bitmap *Bitmap) {
	held := b.bitmap
	if b.Busy() {
		held = b.before
	}
	if bitmap.W != held.W || !bytes.Equal(bitmap.cells, held.cells) {
		b.bitmap, b.before, b.selection, b.measured = bitmap, nil, selection{}, model.CellRect{}
	}
}

// Tool returns the tool in hand.
func (b *Board) Tool() Tool { return b.tool }

// SetTool takes another tool, and drops the stroke and the selection.
func (b *Board) SetTool(tool Tool) {
	if tool != b.tool {
		b.cancelStroke()
		b.tool, b.selection = tool, selection{}
	}
}

// Busy reports whether a stroke is in progress.
func (b *Board) Busy() bool { return b.before != nil }

// Measured returns the cells that the stroke in progress spans; it is empty for a freehand stroke.
func (b *Board) Measured() model.CellRect { return b.measured }

// Press begins a stroke.
func (b *Board) Press(at Pointer) {
	b.cancelStroke()
	b.before, b.restore, b.stroke = b.bitmap.clone(), b.selection, Stroke{at, at, at}
	b.tool.Press(b, at)
	b.Drag(at)
}

// Drag continues the stroke, if there is one.
func (b *Board) Drag(at Pointer) {
	if b.Busy() {
		b.stroke.Previous, b.stroke.Now = b.stroke.Now, at
		b.measured = b.tool.Drag(b, b.stroke)
	}
}

// Release ends the stroke, and reports it if it changed anything.
func (b *Board) Release(at Pointer) {
	if !b.Busy() {
		return
	}
	b.Drag(at)
	before, tool := b.before, b.tool
	b.before, b.measured = nil, model.CellRect{}
	b.report(tool.Name(), before)
	tool.Release(b, b.stroke)
}

// Cancel drops the stroke in progress, or else the selection.
func (b *Board) Cancel() {
	if !b.Busy() {
		b.selection = selection{}
	}
	b.cancelStroke()
}

func (b *Board) cancelStroke() {
	if b.Busy() {
		b.bitmap, b.selection, b.before, b.measured = b.before, b.restore, nil, model.CellRect{}
	}
}

// rewind takes back the stroke so far, for tools that draw it anew at each move.
func (b *Board) rewind() { copy(b.bitmap.cells, b.before.cells) }

func (b *Board) change(action string, do func()) {
	if b.Busy() {
		return
	}
	before := b.bitmap.clone()
	do()
	b.report(action, before)
}

func (b *Board) report(action string, before *Bitmap) {
	if b.OnChange != nil && !bytes.Equal(before.cells, b.bitmap.cells) {
		b.OnChange(action)
	}
}

func (b *Board) inkOf(s Stroke) byte {
	if s.Start.Secondary {
		return b.Blank
	}
	return b.Ink
}
