package products

import (
	"errors"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/model"
)

var quarterTurns = []int{0, 90, 180, 270}

// productPanel is the tab for what holds for the whole product.
type productPanel struct {
	page    *page
	content fyne.CanvasObject
	form    *entry.Form[model.Product]
}

func newProductPanel(p *page) *productPanel {
	type product = model.Product
	d := &productPanel{page: p, form: entry.NewForm(p.ctx, "", p.productIn)}
	d.form.LabelWidth = 56
	name := entry.New(entry.Label{Key: "name", Title: "Name"}, grid.Text,
		func(env entry.Env, it *product) grid.Cell { return entry.Text.Show(env, it.Name) }, d.rename)
	turns := container.NewGridWithColumns(len(quarterTurns))
	for _, rotation := range quarterTurns {
		picture := entry.Picture(fyne.NewSquareSize(56), func(scene *canvas.Scene) { d.drawTurned(scene, rotation) })
		turns.Add(ui.Column(0, picture, d.form.Add(rotationField(rotation))))
	}
	d.content = ui.Scrolling(
		d.form.Add(name, entry.Colour(func(it *product) *string { return &it.Colour })),
		ui.Section("It may stand like this", turns, d.form.Add(
			entry.Bind(entry.Label{Key: "mirror", Title: "It may be built mirrored"}, entry.Flag, func(it *product) *bool { return &it.Mirror }))),
		ui.Section("Capacity", d.form.Add(
			entry.Bind(entry.Label{Key: "fill", Title: "Build as many of it as fit",
				Help: "Without typing orders. Choose “" + model.Output.Title() + "” when you solve, and set “Plan until” on the Orders page."},
				entry.Flag, func(it *product) *bool { return &it.Fill }))),
	)
	return d
}

func (d *productPanel) rename(in entry.Input, product *model.Product) error {
	others := slices.Delete(d.page.names(), d.page.index, d.page.index+1)
	if err := entry.CheckName(in.Text, others); err != nil {
		return err
	}
	if !slices.Contains(others, product.Name) { // else the references belong to its namesake
		edit.Rename(in.Project, model.PartProduct, edit.Names{product.Name: in.Text})
	}
	product.Name = in.Text
	return nil
}

func rotationField(rotation int) entry.Field[model.Product] {
	return entry.New(entry.Label{Title: fmt.Sprintf("%d°", rotation)}, grid.Check,
		func(_ entry.Env, product *model.Product) grid.Cell {
			return entry.Tick(slices.Contains(product.AllowedRotations(), rotation))
		},
		func(in entry.Input, product *model.Product) error {
			allowed := slices.DeleteFunc(slices.Clone(quarterTurns), func(turn int) bool {
				if turn == rotation {
					return in.Text != grid.Yes
				}
				return !slices.Contains(product.AllowedRotations(), turn)
			})
			if len(allowed) == 0 {
				return errors.New("at least one way to stand must be allowed")
			}
			if product.Rotations = allowed; len(allowed) == len(quarterTurns) {
				product.Rotations = nil
			}
			return nil
		})
}

// drawTurned shows the current step in a rotation: the first area, and those that turn with it.
func (d *productPanel) drawTurned(scene *canvas.Scene, rotation int) {
	p, palette, product := d.page, scene.Palette, d.page.product()
	scene.Background = palette.Floor
	scene.Add(canvas.Box{Rect: scene.Bounds(), Paint: canvas.Paint{Stroke: palette.Border}})
	shapes := make([][]model.CellRect, len(product.Areas))
	var all model.CellRect
	for i, area := range product.Areas {
		if i == 0 || area.Attach.Set {
			shapes[i] = p.rectsOf(i, p.shape.Step)
		}
		for k, r := range shapes[i] {
			for range rotation / 90 {
				r = model.CellRect{X: -r.Y - r.H, Y: r.X, W: r.H, H: r.W}
			}
			shapes[i][k], all = r, paint.Union(all, r)
		}
	}
	view := canvas.Fit(scene.Bounds(), all.Metres(1), 7)
	for i, shape := range shapes {
		look := palette.Solid(p.colour(palette, i))
		if !slices.Contains(product.AllowedRotations(), rotation) {
			look = canvas.Paint{Stroke: palette.Border}
		}
		outline(scene, view, shape, 1, look)
	}
}
