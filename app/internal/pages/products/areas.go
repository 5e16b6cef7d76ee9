package products

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// areaPanel is the tab that lists a product's areas as layers, with the rules and variants of the current one.
type areaPanel struct {
	page                  *page
	content               fyne.CanvasObject
	form                  *entry.Form[model.Area]
	layers                *fyne.Container
	tiles                 []*ui.Tile
	listed                []string
	variants              *ui.Choice
	remove, removeVariant *ui.ToolButton
}

func newAreaPanel(p *page) *areaPanel {
	a := &areaPanel{page: p, layers: ui.Column(2)}
	a.form = entry.NewForm(p.ctx, "", func(project *model.Project) *model.Area {
		if product := p.productIn(project); product != nil && p.shape.Area < len(product.Areas) {
			return &product.Areas[p.shape.Area]
		}
		return nil
	})
	a.remove = ui.NewToolButton(theme.DeleteIcon(), text.T("Delete this area"), a.deleteArea)
	a.variants = ui.NewChoice(nil, a.showVariant)
	a.removeVariant = ui.NewToolButton(theme.DeleteIcon(), text.T("Delete this variant"), func() {
		p.edit(text.T("Delete variant"), func(project *model.Project, product *model.Product) {
			edit.DeleteVariant(project, product, p.shape.Area, p.shape.Variant)
		})
	})
	add := ui.NewLabelledTool(theme.ContentAddIcon(), text.T("Add area"), text.T("More floor that the product needs, such as for material or tools"), a.addArea)
	addVariant := ui.NewToolButton(theme.ContentAddIcon(), text.T("Add another way to lay this area out; the solver picks the best"), a.addVariant)
	a.content = ui.Scrolling(
		ui.Column(2, a.layers, container.NewBorder(nil, nil, add, a.remove)),
		ui.Section(text.T("This area"), container.NewBorder(nil, nil, nil, container.NewHBox(addVariant, a.removeVariant), a.variants), a.form.Add(a.fields()...)),
	)
	return a
}

// areaOf returns the area that a problem lies in, or -1.
func areaOf(problem model.Problem, product *model.Product) int {
	return slices.IndexFunc(product.Areas, func(a model.Area) bool { return problem.Area != "" && a.Name == problem.Area })
}

func (a *areaPanel) refresh(problems model.Problems) {
	p, product := a.page, a.page.product()
	if names := edit.AreaNames(product); !slices.Equal(names, a.listed) {
		a.list(names)
	}
	for i, tile := range a.tiles {
		tile.SetActive(i == p.shape.Area)
	}
	titles := []string{text.T("One shape only")}
	if len(product.Areas) > 0 && len(product.Areas[p.shape.Area].Variants) > 0 {
		count := len(product.Areas[p.shape.Area].Variants) + 1
		titles = lists.Map(lists.Counting(0, count), func(i int) string { return text.T("Variant %d of %d", i+1, count) })
	}
	a.variants.SetChoices(titles, p.shape.Variant)
	ui.SetEnabled(a.remove, p.shape.Area > 0)
	ui.SetEnabled(a.removeVariant, len(titles) > 1)
	a.form.Refresh(slices.DeleteFunc(slices.Clone(problems), func(problem model.Problem) bool { return areaOf(problem, product) != p.shape.Area }))
}

func (a *areaPanel) list(names []string) {
	p := a.page
	a.listed, a.tiles, a.layers.Objects = names, nil, nil
	for i, name := range names {
		remark := ""
		if i == 0 {
			remark = text.T("the product")
		}
		tile := entry.Swatch(name, remark, func(palette *canvas.Palette) canvas.Paint { return canvas.Paint{Fill: p.colour(palette, i)} },
			func() { p.showArea(i) })
		a.tiles = append(a.tiles, tile)
		a.layers.Add(tile)
	}
}

func (a *areaPanel) addArea() {
	p := a.page
	p.edit(text.T("Add area"), func(_ *model.Project, product *model.Product) { edit.AddArea(product) })
	p.showArea(len(p.product().Areas) - 1)
}

func (a *areaPanel) deleteArea() {
	p := a.page
	area := p.shape.Area
	p.edit(text.T("Delete area"), func(project *model.Project, product *model.Product) {
		edit.DeleteArea(project, product, area)
		p.sheet.corners = slices.Delete(p.sheet.corners, area, area+1)
	})
}

func (a *areaPanel) showVariant(variant int) { a.page.show(func() { a.page.shape.Variant = variant }) }

func (a *areaPanel) addVariant() {
	p := a.page
	p.edit(text.T("Add variant"), func(_ *model.Project, product *model.Product) {
		edit.AddVariant(&product.Areas[p.shape.Area], p.shape.Variant)
	})
	a.showVariant(len(p.product().Areas[p.shape.Area].Variants))
}

func (a *areaPanel) fields() []fields.Binding[model.Area] {
	type area = model.Area
	p, of := a.page, fields.Areas.Of
	name := of("name")
	name.Key, name.Set = "areas", func(in fields.Input, _ *area) error {
		return edit.RenameArea(in.Project, p.productIn(in.Project), p.shape.Area, in.Text)
	}
	attach := fields.Derive(fields.Field{Key: "attach", Label: text.Later("Fixed to the product, as drawn")}, fields.Flag,
		func(_ fields.Env, it *area) bool { return it.Attach.Set },
		func(_ fields.Input, it *area, attached bool) error {
			body, own := p.sheet.corner(0), p.sheet.corner(p.shape.Area)
			edit.Attach(it, attached, model.Cell{X: own.X - body.X, Y: own.Y - body.Y})
			return nil
		})
	stepZone := of("zone").Field
	stepZone.Key, stepZone.Label, stepZone.Help = "step_zones", text.Later("In this step"), text.Later("The zone for the step shown. The area may move when its zone changes.")
	return []fields.Binding[area]{
		name,
		entry.OnlyIf(of("zone"), func(it *area) bool { return len(it.StepZones) == 0 }),
		entry.OnlyIf(fields.Derive(stepZone, fields.NameOf(model.PartZone), func(_ fields.Env, it *area) string { return it.ZoneIn(p.shape.Step) },
			func(_ fields.Input, it *area, zone string) error {
				edit.SetStepZone(it, p.shape.Step, zone)
				return nil
			}), func(it *area) bool {
			return len(it.StepZones) > 0 || len(it.Steps) > 1 && len(p.ctx.Doc.Project().Floor.Zones) > 0
		}),
		of("clearance"),
		entry.OnlyIf(of("within"), func(it *area) bool { return it.Within.Set || p.shape.Area > 0 && !it.Attach.Set }),
		entry.OnlyIf(attach, func(it *area) bool { return it.Attach.Set || p.shape.Area > 0 }),
		entry.OnlyIf(of("movable"), func(it *area) bool { return it.Movable || !it.Attach.Set }),
		of("touch_path"),
	}
}
