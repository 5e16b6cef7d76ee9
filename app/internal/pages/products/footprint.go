package products

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// footprint is the floor that a product takes, in cells.
type footprint struct {
	reserved int   // all steps together, as is today's practice
	steps    []int // what each step really covers
	periods  int
	mean     float64 // over the periods
}

func filled(raster model.Raster) int {
	return strings.Count(strings.Join(raster, ""), string(model.Filled))
}

func (p *page) measure() footprint {
	product := p.product()
	f := footprint{steps: make([]int, product.StepCount())}
	for area := range product.Areas {
		f.reserved += filled(product.Areas[area].Reserved(p.variantOf(area)))
		for step := range f.steps {
			f.steps[step] += filled(rasterOf(product, edit.Shape{Area: area, Variant: p.variantOf(area), Step: step}))
		}
	}
	for step, cells := range f.steps {
		f.periods += duration(product, step)
		f.mean += float64(cells * duration(product, step))
	}
	f.mean /= float64(max(1, f.periods))
	return f
}

// footprintPanel is the tab that sets the real footprint against the reserved one.
type footprintPanel struct {
	page    *page
	content fyne.CanvasObject
	figures *ui.Figures
	shown   footprint
}

func newFootprintPanel(p *page) *footprintPanel {
	f := &footprintPanel{page: p, figures: ui.NewFigures()}
	f.content = ui.Scrolling(
		ui.Section(text.T("This step"), entry.Picture(fyne.NewSize(0, 120), f.drawPlan)),
		ui.Section(text.T("Over the whole build"), entry.Picture(fyne.NewSize(0, 90), f.drawChart)),
		f.figures,
		entry.Small(text.T("The hatched floor would lie idle if the largest footprint were reserved for the whole build. Hallplan lets other orders use it.")),
	)
	return f
}

func (f *footprintPanel) refresh() {
	f.shown = f.page.measure()
	size := f.page.editor.CellSize
	area := func(cells float64) string { return text.T("%s m²", text.Number(cells*size*size)) }
	f.figures.Set(
		ui.Figure{Name: text.T("Build time"), Value: f.page.periods(f.shown.periods)},
		ui.Figure{Name: text.T("Reserved footprint"), Value: area(float64(f.shown.reserved))},
		ui.Figure{Name: text.T("Really used, on average"), Value: area(f.shown.mean)},
		ui.Figure{Name: text.T("Free for other orders"), Colour: theme.ColorNameSuccess,
			Value: canvas.Percent((float64(f.shown.reserved) - f.shown.mean) / float64(max(1, f.shown.reserved)))},
	)
}

func idlePaint(palette *canvas.Palette) canvas.Paint {
	return canvas.Paint{Hatch: canvas.Alpha(palette.Good, 0.5), Stroke: palette.Muted, Dash: 4}
}

func (f *footprintPanel) drawPlan(scene *canvas.Scene) {
	p := f.page
	scene.Background = scene.Palette.Floor
	view := canvas.Fit(scene.Bounds(), p.drawn().Metres(1), 8)
	for i, area := range p.product().Areas {
		outline(scene, view, rects(area.Reserved(p.variantOf(i)), p.sheet.corner(i)), 1, idlePaint(scene.Palette))
	}
	p.drawStep(scene, view, p.shape.Step)
}

// drawChart gives each step a bar as wide as its duration and as high as its footprint.
func (f *footprintPanel) drawChart(scene *canvas.Scene) {
	p, palette := f.page, scene.Palette
	scene.Background = palette.Floor
	frame := canvas.Inset(scene.Bounds(), 8)
	scene.Rect(frame, idlePaint(palette))
	x := frame.X
	for step, cells := range f.shown.steps {
		w := frame.W * float64(duration(p.product(), step)) / float64(max(1, f.shown.periods))
		h := frame.H * float64(cells) / float64(max(1, f.shown.reserved))
		look := palette.Solid(p.colour(palette, 0))
		if step != p.shape.Step {
			look.Fill = canvas.Mix(look.Fill, palette.Floor, 0.5)
		}
		scene.Rect(canvas.Rect{X: x, Y: frame.Bottom() - h, W: w, H: h}, look)
		x += w
	}
}
