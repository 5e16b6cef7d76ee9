package products

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// productPanel is the tab for what holds for the whole product.
type productPanel struct {
	page    *page
	content fyne.CanvasObject
	form    *entry.Form[model.Product]

	needs     *entry.Form[model.Product] // with an input for each of the resources
	resources []string
	needsBox  *fyne.Container
}

const labelWidth = 84

func newProductPanel(p *page) *productPanel {
	d := &productPanel{page: p, form: entry.NewForm(p.ctx, "", p.productIn), needs: entry.NewForm(p.ctx, "", p.productIn), needsBox: ui.Column(0)}
	d.form.LabelWidth = labelWidth
	of := fields.Products.Of
	name := of("name")
	name.Set = func(in fields.Input, _ *model.Product) error { return edit.RenameProduct(in.Project, p.index, in.Text) }
	turns := container.NewGridWithColumns(len(edit.QuarterTurns))
	for _, rotation := range edit.QuarterTurns {
		picture := entry.Picture(fyne.NewSquareSize(56), func(scene *canvas.Scene) { d.drawTurned(scene, rotation) })
		turns.Add(ui.Column(0, picture, d.form.Add(rotationField(rotation))))
	}
	d.content = ui.Scrolling(
		d.form.Add(name, d.side("length", func(f *model.Frame) *int { return &f.W }), d.side("width", func(f *model.Frame) *int { return &f.H }),
			of("height"), of("mass"), of("colour"), entry.OnlyIf(of("stand_in"), func(it *model.Product) bool { return it.StandIn })),
		d.needsBox,
		ui.Section(text.T("It may stand like this"), turns, d.form.Add(of("mirror"))),
		ui.Section(text.T("Capacity"), d.form.Add(of("fill"))),
	)
	return d
}

func (d *productPanel) refresh(problems model.Problems) {
	p := d.page
	if names := fields.Names(p.ctx.Doc.Project(), model.PartResource); !slices.Equal(names, d.resources) {
		d.resources, d.needs, d.needsBox.Objects = names, entry.NewForm(p.ctx, "", p.productIn), nil
		d.needs.LabelWidth = labelWidth
		var inputs []fields.Binding[model.Product]
		for _, name := range names {
			inputs = append(inputs, fields.Need(name, func(it *model.Product) *model.Needs { return &it.Needs }))
		}
		if len(inputs) > 0 {
			d.needsBox.Add(ui.Section(text.T("It needs"), d.needs.Add(inputs...)))
		}
	}
	d.form.Refresh(problems)
	d.needs.Refresh(problems)
}

// side is the length or the width of the first area's frame. Typing one stretches the shapes, or makes a rectangle.
func (d *productPanel) side(key string, of func(*model.Frame) *int) fields.Binding[model.Product] {
	frame := func(product *model.Product) (f model.Frame) {
		if len(product.Areas) > 0 {
			f = product.Areas[0].Frame(0)
		}
		return f
	}
	field := fields.Orders.Of(key).Field
	field.Hint, field.Help = text.Later("type it, or draw"), text.Later("In metres, rounded up to whole cells. A drawn shape is stretched to it.")
	metres := fields.Metres(1, model.MaxSide, math.Ceil)
	metres.Show = fields.Blank(metres).Show
	return fields.Derive(field, metres, func(_ fields.Env, product *model.Product) int { return *of(new(frame(product))) },
		func(_ fields.Input, product *model.Product, cells int) error {
			size := frame(product)
			*of(&size), d.page.sheet = cells, sheet{}
			d.page.ctx.Post(d.page.editor.View.Fit)
			return edit.SizeProduct(product, model.Frame{W: max(1, size.W), H: max(1, size.H)})
		})
}

func rotationField(rotation int) fields.Binding[model.Product] {
	return fields.Derive(fields.Field{Title: text.T("%d°", rotation)}, fields.Flag,
		func(_ fields.Env, product *model.Product) bool {
			return slices.Contains(product.AllowedRotations(), rotation)
		},
		func(_ fields.Input, product *model.Product, allow bool) error {
			return edit.AllowRotation(product, rotation, allow)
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
