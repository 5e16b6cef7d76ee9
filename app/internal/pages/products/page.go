// Package products is the page on which each product's shape is drawn, step by step and area by area.
package products

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/editor"
	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The tabs of the side panel.
const (
	productTab = iota
	areaTab
)

type page struct {
	entry.Drawing
	ctx    *ui.Context
	editor *editor.Editor
	index  int // of the product shown
	shape  edit.Shape
	sheet  sheet
	onion  bool

	chooser   *ui.Choice
	steps     *stepPanel
	details   *productPanel
	areas     *areaPanel
	footprint *footprintPanel
	tabs      *container.AppTabs
	banner    *ui.Banner

	working, empty, content *fyne.Container
}

// New returns the page.
func New(ctx *ui.Context) ui.Page {
	e := editor.New()
	p := &page{Drawing: entry.NewDrawing(ctx, e), ctx: ctx, editor: e, onion: true, banner: ui.NewBanner()}
	e.Ink, e.Blank, e.Kinds = model.Filled, model.Empty, ".#"
	e.SetTool(paint.Rectangle{})
	e.OnDraw, e.View.OnLegend, e.OnChange, e.OnPick, e.OnKey = p.draw, p.legend, p.store, p.pick, p.typedKey
	p.steps, p.details, p.areas, p.footprint = newStepPanel(p), newProductPanel(p), newAreaPanel(p), newFootprintPanel(p)
	p.tabs = container.NewAppTabs(
		container.NewTabItem(text.T("Product"), p.details.content),
		container.NewTabItem(text.T("Areas"), p.areas.content),
		container.NewTabItem(text.T("Footprint"), p.footprint.content),
	)
	p.chooser = ui.NewChoice(nil, p.showProduct)
	var onion *ui.ToolButton
	onion = ui.NewToolButton(ui.Icon("layers"), text.T("Show the previous step faintly"), func() {
		e.Do(func() { p.onion = !p.onion })
		onion.SetActive(p.onion)
	})
	onion.SetActive(true)
	toolbar := ui.Toolbar(append(entry.DrawingBar(ctx, e), onion),
		ui.NewLabelledTool(theme.ContentAddIcon(), text.T("New product"), text.T("Add a product"), p.addProduct),
		entry.ImportButton(ctx, importers.Shapes, text.T("Read shapes from Excel")))
	header := container.NewBorder(nil, nil, nil, container.NewHBox(
		ui.NewToolButton(theme.ContentCopyIcon(), text.T("Duplicate this product"), p.duplicateProduct),
		ui.NewToolButton(theme.DeleteIcon(), text.T("Delete this product"), p.deleteProduct)), ui.FixedWidth(1, p.chooser))
	side := ui.Side(ui.Docked(ui.Inset(8, 10, header), nil, nil, nil, p.tabs))
	p.working = ui.Frame(toolbar, ui.Docked(p.banner, nil, nil, nil, e.View), side, p.steps.content)
	p.empty = ui.Empty(ui.Icon("product"), text.T("Make your first product"),
		text.T("A product is built at one spot, in steps. Type its length and width, or draw the floor it covers in each step, so that other orders can use the room that it does not need yet."),
		ui.Primary(text.T("New product"), nil, p.addProduct), entry.ImportInstead(ctx, importers.Shapes))
	p.content = container.NewStack(p.working, p.empty)
	return p
}

func (p *page) Content() fyne.CanvasObject { return p.content }

func (p *page) Shortcuts() []ui.Shortcut {
	return append(entry.DrawingKeys(), ui.Shortcut{Keys: text.T("Left, Right"), Does: text.T("Previous or next step")},
		ui.Shortcut{Keys: text.T("Insert"), Does: text.T("Duplicate the step")})
}

func (p *page) typedKey(key fyne.KeyName) {
	switch key {
	case fyne.KeyLeft, fyne.KeyPageUp:
		p.showStep(p.shape.Step - 1)
	case fyne.KeyRight, fyne.KeyPageDown:
		p.showStep(p.shape.Step + 1)
	case fyne.KeyInsert:
		p.steps.duplicate()
	}
}

// productIn returns the product shown, as it is in a project, or nil.
func (p *page) productIn(project *model.Project) *model.Product {
	if products := edit.AssemblyOf(project).Products; p.index < len(products) {
		return &products[p.index]
	}
	return nil
}

// product returns the product shown. Without one it is blank, so that hidden parts of the page can still draw.
func (p *page) product() *model.Product {
	if product := p.productIn(p.ctx.Doc.Project()); product != nil {
		return product
	}
	return &model.Product{}
}

func (p *page) names() []string { return fields.Names(p.ctx.Doc.Project(), model.PartProduct) }

func (p *page) Refresh() {
	names := p.names()
	ui.SetVisible(p.empty, len(names) == 0)
	ui.SetVisible(p.working, len(names) > 0)
	if len(names) == 0 {
		return
	}
	if p.index >= len(names) {
		p.index, p.sheet = len(names)-1, sheet{}
	}
	product, s := p.product(), &p.shape
	s.Area, s.Step = max(0, min(s.Area, len(product.Areas)-1)), max(0, min(s.Step, product.StepCount()-1))
	if s.Area >= len(product.Areas) || s.Variant > len(product.Areas[s.Area].Variants) {
		s.Variant = 0
	}
	p.chooser.SetChoices(names, p.index)
	p.load()
	problems := entry.ProblemsOf(p.ctx, model.PartProduct, p.index)
	p.banner.SetText(entry.First(problems))
	p.details.refresh(problems)
	p.areas.refresh(problems)
	p.steps.refresh()
	p.footprint.refresh()
	p.working.Refresh()
}

// show changes what is shown, once what is being typed has gone where it belongs.
func (p *page) show(change func()) {
	p.Leave()
	p.editor.Cancel()
	change()
	p.Refresh()
	p.editor.View.Focus()
}

func (p *page) showProduct(index int) {
	p.show(func() { p.index, p.shape, p.sheet = index, edit.Shape{}, sheet{} })
	p.editor.View.Fit()
}

func (p *page) showStep(step int) { p.show(func() { p.shape.Step = step }) }

func (p *page) showArea(area int) { p.show(func() { p.shape.Area, p.shape.Variant = area, 0 }) }

func (p *page) Locate(problem model.Problem) {
	index := problem.Index
	if index < 0 {
		index = max(0, slices.Index(p.names(), problem.Name))
	}
	p.showProduct(index)
	if area := areaOf(problem, p.product()); area >= 0 {
		p.showArea(area)
		p.tabs.SelectIndex(areaTab)
		p.areas.form.Focus(problem.Key)
		return
	}
	p.tabs.SelectIndex(productTab)
	if !p.details.form.Focus(problem.Key) {
		p.steps.form.Focus(problem.Key)
	}
}

// edit changes the product shown, after giving it the steps that a faulty file may have left out.
func (p *page) edit(name string, change func(*model.Project, *model.Product)) {
	entry.Commit(p.ctx)
	p.ctx.Doc.Edit(name, func(project *model.Project) {
		if product := p.productIn(project); product != nil {
			edit.CompleteProduct(project, product)
			change(project, product)
		}
	})
}

func (p *page) addProduct() { p.appendProduct(text.T("Add product"), edit.NewProduct()) }

func (p *page) duplicateProduct() {
	p.Leave()
	p.appendProduct(text.T("Duplicate product"), *p.product())
}

func (p *page) appendProduct(action string, product model.Product) {
	p.Leave()
	p.ctx.Doc.Edit(action, func(project *model.Project) { edit.AddProduct(project, product) })
	p.showProduct(len(p.names()) - 1)
	p.tabs.SelectIndex(productTab)
	p.details.form.Focus("name")
}

func (p *page) deleteProduct() {
	p.Leave()
	name := p.product().Name
	orders := lists.Count(p.ctx.Doc.Project().Assembly.Orders, func(o model.Order) bool { return o.Product == name })
	remove := func() {
		p.ctx.Doc.Edit(text.T("Delete product"), func(project *model.Project) { edit.Products.Delete(project, p.index) })
		p.showProduct(p.index)
	}
	if orders == 0 {
		remove()
		return
	}
	p.ctx.Confirm(text.T("Delete “%s”?", name), text.T("Its orders (%d) are deleted with it.", orders), text.T("Delete"), remove)
}
