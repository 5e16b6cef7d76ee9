// Package entrytest lets the tests of the input pages type, paste and draw as a user does.
package entrytest

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/canvas/widgets/editor"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/model"
)

// Open shows a page for a project.
func Open[P ui.Page](t testing.TB, build func(*ui.Context) ui.Page, project *model.Project) P {
	t.Helper()
	ctx := uitest.NewContext(t, project)
	page, ok := build(ctx).(P)
	if !ok {
		t.Fatal("the page is of another type")
	}
	uitest.Show(ctx, page)
	return page
}

// Paste pastes text at a cell.
func Paste(g *grid.Grid, row, column int, text string) {
	g.Select(grid.Position{Row: row, Column: column})
	fyne.CurrentApp().Clipboard().SetContent(text)
	g.Paste()
}

// Type replaces the text of the input that has the focus, and presses Enter.
func Type(ctx *ui.Context, text string) {
	input := ctx.Window.Canvas().Focused()
	if entry, ok := input.(fyne.Shortcutable); ok {
		entry.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
	for _, r := range text {
		input.TypedRune(r)
	}
	input.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
}

// Answer fills in the entries of the open dialog, in order, and presses a button.
func Answer(t testing.TB, ctx *ui.Context, button string, texts ...string) {
	t.Helper()
	for _, object := range uitest.Front(ctx.Window) {
		if entry, ok := object.(*ui.Entry); ok && len(texts) > 0 {
			entry.SetText(texts[0])
			texts = texts[1:]
		}
	}
	uitest.Press(t, ctx.Window, button)
}

// Mouse returns the left button at a place in an editor, given in metres.
func Mouse(e *editor.Editor, x, y float64) *desktop.MouseEvent {
	at := e.View.View().Point(model.Point{X: x, Y: y})
	return &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(float32(at.X), float32(at.Y))}, Button: desktop.MouseButtonPrimary}
}

// Drag drags between two places in an editor, given in metres.
func Drag(e *editor.Editor, x0, y0, x1, y1 float64) {
	e.View.MouseDown(Mouse(e, x0, y0))
	e.View.MouseMoved(Mouse(e, x1, y1))
	e.View.MouseUp(Mouse(e, x1, y1))
}
