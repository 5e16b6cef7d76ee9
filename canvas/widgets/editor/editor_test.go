package editor

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/model"
)

func open(t testing.TB, w, h int) *Editor {
	test.NewTempApp(t)
	e := New()
	e.Ink, e.Blank, e.Kinds, e.CellSize = model.Banned, model.Free, ".#", 0.5
	e.Load(paint.NewBitmap(nil, w, h, model.Free))
	e.OnDraw = func(scene *canvas.Scene, view canvas.View) {
		scene.Floor(view, &model.Floor{Rows: e.Bitmap().Rows(), CellSize: e.CellSize}, canvas.FloorOptions{Grid: true})
	}
	e.View.SetExtent(e.Metres(e.Bitmap().Bounds()))
	e.View.Resize(fyne.NewSize(1920, 1080))
	return e
}

func (e *Editor) mouse(x, y int) *desktop.MouseEvent {
	at := e.View.View().Point(e.Metres(model.CellRect{X: x, Y: y, W: 1, H: 1}).Centre())
	return &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(float32(at.X), float32(at.Y))}, Button: desktop.MouseButtonPrimary}
}

func TestDragShowsMetresAndEscapeCancels(t *testing.T) {
	e := open(t, 4, 2)
	e.View.TypedRune('r')
	e.View.MouseDown(e.mouse(0, 0))
	e.View.MouseMoved(e.mouse(2, 1))
	if !slices.ContainsFunc(e.View.Scene().Shapes, func(s canvas.Shape) bool {
		text, ok := s.(canvas.Text)
		return ok && text.Text == "1.5 × 1 m"
	}) {
		t.Error("the size is not shown")
	}
	e.View.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	e.View.MouseUp(e.mouse(2, 1))
	if got := strings.Join(e.Bitmap().Rows(), " "); got != ".... ...." {
		t.Errorf("got %q", got)
	}
}

func TestCopyAndPasteAtThePointer(t *testing.T) {
	e := open(t, 4, 2)
	e.View.MouseDown(e.mouse(0, 0))
	e.View.MouseUp(e.mouse(1, 0))
	e.View.TypedShortcut(&fyne.ShortcutSelectAll{})
	e.View.TypedShortcut(&fyne.ShortcutCopy{})
	e.View.MouseMoved(e.mouse(3, 1))
	e.View.TypedShortcut(&fyne.ShortcutPaste{})
	fyne.CurrentApp().Clipboard().SetContent("#hello#")
	e.View.TypedShortcut(&fyne.ShortcutPaste{})
	if got := strings.Join(e.Bitmap().Rows(), " "); got != "##.. ..##" {
		t.Errorf("got %q", got)
	}
}
