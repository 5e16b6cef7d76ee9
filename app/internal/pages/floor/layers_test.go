package floor

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

func TestLayersOfTheDrawingAreSwitched(t *testing.T) {
	p := open(t, 20, 10)
	if p.layers.Button.Visible() {
		t.Error("layers are offered without a drawing")
	}
	p.ctx.Doc.Edit("Draw", func(project *model.Project) {
		project.Floor.Drawing = &model.Drawing{Unit: 1, Origin: model.Point{Y: 10}, Layers: []model.Layer{{Name: "Pits",
			Lines: [][]model.Point{{{X: -900, Y: 5}, {X: 5, Y: 5}}}, Labels: []model.Label{{Text: "Pit 7", At: model.Point{X: 5, Y: 5}, Height: 1}}}}}
	})
	drawn := func() bool {
		return slices.ContainsFunc(p.editor.View.Scene().Shapes, func(shape canvas.Shape) bool {
			written, ok := shape.(canvas.Text)
			return ok && written.Text == "Pit 7"
		})
	}
	if !drawn() {
		t.Fatal("the drawing is not shown")
	}
	test.Tap(p.layers.Button)
	for _, object := range uitest.Front(p.ctx.Window) {
		if check, ok := object.(*ui.Check); ok && check.Text == "Pits" {
			test.Tap(check)
		}
	}
	if drawn() || !p.floor().Drawing.Layers[0].Hidden {
		t.Error("the layer is still on")
	}
}
