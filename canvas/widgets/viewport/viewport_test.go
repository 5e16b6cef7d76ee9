package viewport

import (
	"math"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"github.com/hallplan/hallplan/canvas"
)

func shown(t *testing.T) *Viewport {
	test.NewTempApp(t)
	v := New()
	v.Rulers = true
	v.SetExtent(canvas.Rect{W: 120, H: 60})
	v.Resize(fyne.NewSize(800, 600))
	return v
}

func mouse(x, y float32, button desktop.MouseButton) *desktop.MouseEvent {
	return &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(x, y)}, Button: button}
}

func drag(v *Viewport, button desktop.MouseButton) {
	v.MouseDown(mouse(100, 100, button))
	v.Dragged(&fyne.DragEvent{PointEvent: mouse(130, 90, button).PointEvent})
	v.MouseUp(mouse(130, 90, button))
	v.DragEnd()
}

func near(a, b canvas.Point) bool { return math.Hypot(a.X-b.X, a.Y-b.Y) < 1e-6 }

func TestFitKeepsClearOfTheRulers(t *testing.T) {
	floor := shown(t).View().Rect(canvas.Rect{W: 120, H: 60})
	if floor.X < canvas.RulerSize || floor.Y < canvas.RulerSize || floor.Right() > 800 || floor.W < 700 {
		t.Errorf("the floor lies at %v", floor)
	}
}

func TestTheWheelZoomsAtThePointer(t *testing.T) {
	v := shown(t)
	at, before := canvas.Point{X: 200, Y: 300}, v.View()
	v.Scrolled(&fyne.ScrollEvent{PointEvent: mouse(200, 300, 0).PointEvent, Scrolled: fyne.Delta{DY: 25}})
	if after := v.View(); after.Zoom <= before.Zoom || !near(after.Metres(at), before.Metres(at)) {
		t.Errorf("zoomed from %v to %v", before, after)
	}
	if v.TypedRune('0'); v.View() != before {
		t.Error("0 does not fit the view")
	}
}

func TestSpacePansOrIsAKeyButNotBoth(t *testing.T) {
	v, space := shown(t), &fyne.KeyEvent{Name: fyne.KeySpace}
	keys, presses, releases := 0, 0, 0
	v.OnKey = func(*fyne.KeyEvent) { keys++ }
	v.OnPress, v.OnRelease = func(Pointer) { presses++ }, func(Pointer) { releases++ }
	held := v.View().Metres(canvas.Point{X: 100, Y: 100})
	v.KeyDown(space)
	v.TypedKey(space)
	drag(v, desktop.MouseButtonPrimary)
	v.KeyUp(space)
	if keys+presses+releases != 0 || !near(v.View().Point(held), canvas.Point{X: 130, Y: 90}) {
		t.Fatalf("panning gave %d keys and %d presses, and moved the place to %v", keys, presses, v.View().Point(held))
	}
	v.KeyDown(space)
	v.TypedKey(space)
	v.KeyUp(space)
	drag(v, desktop.MouseButtonPrimary)
	if keys != 1 || presses != 1 || releases != 1 {
		t.Errorf("%d keys, %d presses, %d releases; want one each", keys, presses, releases)
	}
}
