package window

import (
	"context"
	"image"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// sketchTime is enough for a first plan, which is all that a small picture needs.
const sketchTime = 100 * time.Millisecond

// preview is a small picture of an example.
type preview struct {
	widget.BaseWidget
	example assets.Info
	draw    func(*canvas.Scene) // nil until the example has been read
}

func newPreview(example assets.Info) *preview {
	p := &preview{example: example}
	p.ExtendBaseWidget(p)
	return p
}

func (p *preview) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(fynecanvas.NewRaster(func(width, height int) image.Image {
		const shrink = 2 // drawn larger than it is shown, so that lines come out fine
		scene := canvas.NewScene(shrink*float64(max(1, p.Size().Width)), shrink*float64(max(1, p.Size().Height)), viewport.Palette())
		if p.draw != nil {
			p.draw(scene)
		}
		scene.Shapes = slices.DeleteFunc(scene.Shapes, func(shape canvas.Shape) bool {
			_, isLabel := shape.(canvas.Text)
			return isLabel
		})
		return scene.Render(nil, max(1, width), max(1, height))
	}))
}

// fillPreviews prepares the missing pictures one after another, until a project is opened.
func fillPreviews(ctx *ui.Context, previews []*preview) {
	for i, p := range previews {
		if p.draw != nil {
			continue
		}
		ui.Background(ctx, "", func(ctx context.Context) (func(*canvas.Scene), error) { return sketch(ctx, p.example) },
			func(draw func(*canvas.Scene), _ error) { // a card without a picture still opens its example
				p.draw = draw
				p.Refresh()
				fillPreviews(ctx, previews[i+1:])
			})
		return
	}
}

// sketch solves an example for a moment, and returns how to draw the result.
func sketch(ctx context.Context, example assets.Info) (func(*canvas.Scene), error) {
	const margin = 14
	p, err := assets.Example(example.Name)
	if err != nil {
		return nil, err
	}
	var plan *model.Plan // without one the floor is drawn empty
	var report model.Report
	if found, err := solve.Run(ctx, p, solve.Options{Study: example.Study, Method: solve.Search, Time: sketchTime, Workers: 1}); err == nil {
		plan, report = &found, model.Check(p, &found)
	}
	if example.Study == model.StudyLayout {
		arrangement := canvas.NewArrangement(p, plan, report.Layout)
		return func(scene *canvas.Scene) {
			scene.Layout(canvas.Fit(scene.Bounds(), arrangement.Extent(), margin), arrangement, canvas.Look{Period: 1, HideFlows: true})
		}, nil
	}
	extent, _ := p.Floor.Extent()
	schedule := canvas.NewSchedule(p, plan)
	look := schedule.DefaultLook()
	look.Period = schedule.Busiest()
	return func(scene *canvas.Scene) { scene.Assembly(canvas.Fit(scene.Bounds(), extent, margin), schedule, look) }, nil
}
