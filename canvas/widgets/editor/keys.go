package editor

import (
	"strings"
	"unicode"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// KeyedTool is a standard tool with the key that takes it.
type KeyedTool struct {
	Tool paint.Tool
	Key  rune
}

// Tools lists the standard tools.
func Tools() []KeyedTool {
	return []KeyedTool{
		{paint.Brush{}, 'B'}, {paint.Eraser{}, 'E'}, {paint.Line{}, 'L'}, {paint.Rectangle{}, 'R'},
		{paint.Fill{}, 'F'}, {paint.Picker{}, 'I'}, {paint.Select{}, 'S'},
	}
}

// BrushSizes lists the sizes, in cells, that the keys [ and ] step through.
func BrushSizes() []int { return []int{1, 2, 3, 4, 5, 6, 8, 10, 15, 20} }

var nudges = map[fyne.KeyName]model.Cell{fyne.KeyLeft: {X: -1}, fyne.KeyRight: {X: 1}, fyne.KeyUp: {Y: -1}, fyne.KeyDown: {Y: 1}}

// TypedKey handles a key that is not a character.
func (e *Editor) TypedKey(event *fyne.KeyEvent) {
	by, arrow := nudges[event.Name]
	selected := e.Selection().W > 0
	switch {
	case event.Name == fyne.KeyEscape && (selected || e.Busy()):
		e.Do(e.Cancel)
	case arrow && selected:
		e.Do(func() { e.Nudge(by.X, by.Y) })
	case (event.Name == fyne.KeyDelete || event.Name == fyne.KeyBackspace) && selected:
		e.Do(e.Delete)
	case e.OnKey != nil:
		e.OnKey(event.Name)
	}
}

func (e *Editor) typedRune(r rune) {
	r = unicode.ToUpper(r)
	for _, t := range Tools() {
		if t.Key == r && !e.Locked {
			e.Do(func() { e.SetTool(t.Tool) })
			return
		}
	}
	switch r {
	case '[':
		e.Do(func() { e.stepBrush(-1) })
	case ']':
		e.Do(func() { e.stepBrush(1) })
	case 'Z':
		e.Do(e.Rotate)
	case 'X', 'Y':
		e.Do(func() { e.Flip(r == 'Y') })
	case 'G':
		e.Do(func() { e.Grid = !e.Grid })
	default:
		if e.OnRune != nil {
			e.OnRune(r)
		}
	}
}

func (e *Editor) stepBrush(by int) {
	sizes := BrushSizes()
	for i, size := range sizes {
		if size >= e.BrushSize {
			e.BrushSize = sizes[max(0, min(i+by, len(sizes)-1))]
			return
		}
	}
}

func (e *Editor) typedShortcut(shortcut fyne.Shortcut) {
	if e.Locked {
		return
	}
	switch shortcut.(type) {
	case *fyne.ShortcutCopy:
		e.copyCells()
	case *fyne.ShortcutCut:
		e.copyCells()
		e.Do(e.Delete)
	case *fyne.ShortcutPaste:
		e.Do(e.pasteCells)
	case *fyne.ShortcutSelectAll:
		e.Do(e.SelectAll)
	}
}

// copyCells puts the selection on the clipboard as text, as in a project file, so it can go to another window too.
func (e *Editor) copyCells() {
	if piece := e.Copy(); piece != nil {
		fyne.CurrentApp().Clipboard().SetContent(strings.Join(piece.Rows(), "\n"))
	}
}

// pasteCells floats the clipboard's cells under the pointer, or else in the middle of the view.
func (e *Editor) pasteCells() {
	rows, width := strings.Fields(fyne.CurrentApp().Clipboard().Content()), 0
	for _, row := range rows {
		width = max(width, len(row))
	}
	if width == 0 || max(width, len(rows)) > model.MaxSide || strings.Trim(strings.Join(rows, ""), e.Kinds) != "" {
		e.status(text.T("The clipboard holds no cells that can be pasted here."))
		return
	}
	p, inside := e.View.Pointer()
	if !inside {
		p.At = e.View.View().Visible().Centre()
	}
	at := e.pointer(p).Cell()
	e.Paste(paint.NewBitmap(rows, width, len(rows), e.Blank), model.Cell{X: at.X - width/2, Y: at.Y - len(rows)/2})
}
