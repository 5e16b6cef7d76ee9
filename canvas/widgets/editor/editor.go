// Package editor is the raster editor that draws both the floor and the products' shapes. It joins a
// [paint.Board] to a viewport: pointer and keys go in; previews, the selection and sizes in metres come out.
package editor

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Editor edits one bitmap. All callbacks are optional.
type Editor struct {
	*paint.Board
	View *viewport.Viewport

	CellSize float64    // metres
	Corner   model.Cell // where the bitmap's first cell lies
	Kinds    string     // the cell values that may be pasted
	Grid     bool
	// Locked keeps the keys from changing the tool, while the owner has put one of its own in hand.
	Locked bool

	// OnDraw draws the picture, the bitmap included.
	OnDraw func(scene *canvas.Scene, view canvas.View)
	// Describe says what lies at a cell of the bitmap, for the status line.
	Describe func(model.Cell) string
	OnStatus func(text string)
	// OnState is called when the tool, the brush size, the grid or the selection may have changed.
	OnState func()
	// OnKey and OnRune get what the editor itself has no use for.
	OnKey  func(fyne.KeyName)
	OnRune func(rune)
}

// New returns an editor with an empty bitmap.
func New() *Editor {
	e := &Editor{Board: paint.NewBoard(), View: viewport.New(), CellSize: 1, Grid: true}
	v := e.View
	v.Rulers, v.Pointing = true, desktop.CrosshairCursor
	v.OnDraw, v.OnOverlay = e.draw, e.drawOverlay
	v.OnPress = func(p viewport.Pointer) { e.Do(func() { e.Press(e.pointer(p)) }) }
	v.OnRelease = func(p viewport.Pointer) { e.Do(func() { e.Release(e.pointer(p)) }) }
	v.OnDrag = func(p viewport.Pointer) {
		e.Drag(e.pointer(p))
		e.report(p)
	}
	v.OnHover = e.report
	v.OnLeave = func() { e.status("") }
	v.OnKey, v.OnRune, v.OnShortcut = e.TypedKey, e.typedRune, e.typedShortcut
	return e
}

// Do runs something that changes the editor's state, and shows the result.
func (e *Editor) Do(change func()) {
	change()
	e.View.Refresh()
	if e.OnState != nil {
		e.OnState()
	}
}

// Metres returns where cells of the bitmap lie.
func (e *Editor) Metres(r model.CellRect) model.Rect {
	r.X, r.Y = r.X+e.Corner.X, r.Y+e.Corner.Y
	return r.Metres(e.CellSize)
}

// Cells returns the bitmap as a shape to draw, with the looks of its kinds of cell.
func (e *Editor) Cells(view canvas.View, kinds ...canvas.CellKind) canvas.Cells {
	box := view.Rect(e.Metres(model.CellRect{W: 1, H: 1}))
	return canvas.Cells{Rows: e.Bitmap().Rows(), Corner: canvas.Point{X: box.X, Y: box.Y}, Size: box.W, Kinds: kinds}
}

func (e *Editor) pointer(p viewport.Pointer) paint.Pointer {
	return paint.Pointer{
		At:        model.Point{X: p.At.X/e.CellSize - float64(e.Corner.X), Y: p.At.Y/e.CellSize - float64(e.Corner.Y)},
		Secondary: p.Button == desktop.MouseButtonSecondary,
		Constrain: p.Modifier&fyne.KeyModifierShift != 0,
	}
}

func (e *Editor) report(p viewport.Pointer) {
	cell := e.pointer(p).Cell()
	at := e.Metres(model.CellRect{X: cell.X, Y: cell.Y})
	line := text.T("x %s m, y %s m", text.Number(at.X), text.Number(at.Y))
	if e.Describe != nil {
		if about := e.Describe(cell); about != "" {
			line += " · " + about
		}
	}
	e.status(line)
}

func (e *Editor) status(text string) {
	if e.OnStatus != nil {
		e.OnStatus(text)
	}
}

func (e *Editor) draw(scene *canvas.Scene, view canvas.View) {
	if e.OnDraw != nil {
		e.OnDraw(scene, view)
	}
	accent := scene.Palette.Accent
	if r := e.Selection(); r.W > 0 {
		box := view.Rect(e.Metres(r))
		scene.Rect(box, canvas.Paint{Fill: canvas.Alpha(accent, 0.1), Stroke: scene.Palette.Panel, Width: 2})
		scene.Rect(box, canvas.Paint{Stroke: accent, Width: 2, Dash: 5})
	}
	preview, look := e.Measured(), canvas.Paint{Stroke: accent}
	if p, inside := e.View.Pointer(); inside && preview.W == 0 {
		look.Fill = canvas.Alpha(accent, 0.18)
		preview = paint.Intersect(e.Tool().Hover(e.Board, e.pointer(p).Cell()), e.Bitmap().Bounds())
	}
	if preview.W > 0 && preview != e.Selection() {
		scene.Rect(view.Rect(e.Metres(preview)), look)
	}
}

func (e *Editor) drawOverlay(scene *canvas.Scene, _ canvas.View) {
	if r := e.Metres(e.Measured()); r.W > 0 {
		p, _ := e.View.Pointer()
		scene.Tooltip(p.Scene, text.T("%s × %s m", canvas.Number(r.W), canvas.Number(r.H)))
	}
}
