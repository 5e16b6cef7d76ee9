package window

import (
	"context"
	"image"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/model"
)

// preview is a small picture of an example.
type preview struct {
	widget.BaseWidget
	example string
	draw    func(*canvas.Scene) // nil until the example has been read
}

func newPreview(example string) *preview {
	p := &preview{example: example}
	p.ExtendBaseWidget(p)
	return p
}

func (p *preview) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(fynecanvas.NewRaster(func(width, height int) image.Image {
		scene := canvas.NewScene(float64(max(1, p.Size().Width)), float64(max(1, p.Size().Height)), viewport.Palette())
		if p.draw != nil {
			p.draw(scene)
		}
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

func sketch(_ context.Context, example string) (func(*canvas.Scene), error) {
	p, err := assets.Example(example)
	if err != nil {
		return nil, err
	}
	extent, _ := p.Floor.Extent()
	_ = model.Free
	return func(scene *canvas.Scene) {
		scene.Floor(canvas.Fit(scene.Bounds(), extent, 8), &p.Floor, canvas.FloorOptions{Period: -1, HideZones: true})
	}, nil
}
