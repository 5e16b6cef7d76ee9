package entry

import (
	"image"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
)

// Picture returns a still picture of at least a size, which is drawn anew at each refresh.
func Picture(least fyne.Size, draw func(*canvas.Scene)) *fynecanvas.Raster {
	raster := &fynecanvas.Raster{ScaleMode: fynecanvas.ImageScalePixels}
	raster.Generator = func(w, h int) image.Image {
		size := raster.Size()
		scene := canvas.NewScene(float64(size.Width), float64(size.Height), viewport.Palette())
		draw(scene)
		return scene.Render(nil, w, h)
	}
	raster.SetMinSize(least)
	return raster
}

// Swatch returns a row to choose something to paint with: a sample, a name and a remark.
func Swatch(name, remark string, look func(*canvas.Palette) canvas.Paint, tapped func()) *ui.Tile {
	sample := Picture(fyne.NewSquareSize(18), func(scene *canvas.Scene) {
		paint := look(scene.Palette)
		scene.Background, paint.Stroke = scene.Palette.Muted, scene.Palette.Muted
		scene.Rect(canvas.Inset(scene.Bounds(), 0.5), paint)
	})
	label := &widget.Label{Text: name, Truncation: fyne.TextTruncateEllipsis}
	row := container.NewBorder(nil, nil, container.NewCenter(sample), ui.NewText(remark, ui.ColourMuted), label)
	return ui.NewTile(ui.Inset(0, 8, row), tapped)
}
