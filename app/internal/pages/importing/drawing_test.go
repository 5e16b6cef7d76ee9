package importing

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/model"
)

func TestADrawingIsCorrectedWithTheMouse(t *testing.T) {
	ctx := open(t, strings.Join(strings.Fields(`0 SECTION 2 HEADER 9 $INSUNITS 70 6 0 ENDSEC 0 SECTION 2 ENTITIES
		0 LWPOLYLINE 8 Wall 70 1 10 0 20 0 10 20 20 0 10 20 20 10 10 0 20 10 0 LINE 8 Wall 10 15 20 0 11 15 21 10 0 ENDSEC 0 EOF`), "\n"), task{})
	waitFor(t, ctx, "20 × 10 m")
	use := func(tool int, from, to model.Point) {
		for _, object := range uitest.Front(ctx.Window) {
			if button, ok := object.(*ui.ToolButton); ok && button.Tip == drawingTools[tool].hint.String() {
				test.Tap(button)
			}
		}
		for _, object := range uitest.Front(ctx.Window) {
			if picture, ok := object.(*viewport.Viewport); ok {
				picture.OnPress(viewport.Pointer{At: from, Button: desktop.MouseButtonPrimary})
				picture.Scene()
				picture.OnRelease(viewport.Pointer{At: to})
			}
		}
	}
	const outside, crop, scale = 1, 3, 4
	use(outside, model.Point{X: 17, Y: 5}, model.Point{})
	waitFor(t, ctx, "15 × 10 m")
	uitest.Press(t, ctx.Window, "Undo")
	waitFor(t, ctx, "20 × 10 m")
	use(crop, model.Point{X: -1, Y: -1}, model.Point{X: 12, Y: 11})
	waitFor(t, ctx, "12 × 10 m")
	use(scale, model.Point{X: 0.02}, model.Point{Y: 9.98})
	waitFor(t, ctx, "How long")
	ctx.Window.Canvas().Focused().(*ui.Entry).SetText("25")
	uitest.Press(t, ctx.Window, "Set the scale")
	waitFor(t, ctx, "30 × 25 m")
	uitest.Press(t, ctx.Window, "Import")
	if drawing := ctx.Doc.Project().Floor.Drawing; drawing == nil || drawing.Unit != 2.5 {
		t.Errorf("the drawing is %v", drawing)
	}
}
