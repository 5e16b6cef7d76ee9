package products

import (
	"reflect"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry/entrytest"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/model"
)

// started returns the page with a new product of 2 × 1 cells, drawn at 5, 5.
func started(t testing.TB) *page {
	p := entrytest.Open[*page](t, New, model.NewProject(""))
	uitest.Press(t, p.ctx.Window, "New product")
	entrytest.Type(p.ctx, "Tank")
	entrytest.Drag(p.editor, 5.5, 5.5, 6.5, 5.5)
	return p
}

func (p *page) want(t *testing.T, area int, steps ...model.Raster) {
	t.Helper()
	if got := p.product().Areas[area].Steps; !reflect.DeepEqual(got, steps) {
		t.Errorf("the steps are %q, want %q", got, steps)
	}
}

func TestAProductGrowsInEveryDirection(t *testing.T) {
	p := started(t)
	p.steps.next()
	entrytest.Drag(p.editor, 4.5, 4.5, 4.5, 5.5)
	p.want(t, 0, model.Raster{"...", ".##"}, model.Raster{"#..", "###"})
	p.ctx.Doc.Undo()
	if corner := p.sheet.corner(0); corner != (model.Cell{X: 5, Y: 5}) || p.product().Name != "Tank" {
		t.Errorf("after undo, %s lies at %v", p.product().Name, corner)
	}
}

func TestStepsKeepTheirDurations(t *testing.T) {
	p := started(t)
	p.steps.form.Focus("durations")
	entrytest.Type(p.ctx, "4")
	p.steps.insert("Add step", -1)
	p.steps.move(1, 0)
	p.want(t, 0, model.Raster{}, model.Raster{"##"})
	if f := p.measure(); !slices.Equal(p.product().Durations, []int{1, 4}) || f.reserved != 2 || f.mean != 1.6 {
		t.Errorf("durations %v, footprint %+v", p.product().Durations, f)
	}
}

func TestAnAttachedAreaStaysAsDrawn(t *testing.T) {
	p := started(t)
	p.tabs.SelectIndex(areaTab)
	p.areas.addArea()
	entrytest.Drag(p.editor, 8.5, 4.5, 8.5, 4.5)
	p.areas.form.Focus("attach")
	p.ctx.Window.Canvas().Focused().TypedRune(' ')
	p.showArea(0)
	entrytest.Drag(p.editor, 3.5, 5.5, 4.5, 5.5)
	if got := p.product().Areas[1].Attach; got != model.Some(model.Cell{X: 5, Y: -1}) {
		t.Errorf("it is attached at %v", got)
	}
}

func TestVariantsAreDrawnApart(t *testing.T) {
	p := started(t)
	p.areas.addVariant()
	entrytest.Drag(p.editor, 7.5, 5.5, 7.5, 5.5)
	p.want(t, 0, model.Raster{"##"})
	p.areas.showVariant(0)
	p.areas.removeVariant.OnTapped()
	p.want(t, 0, model.Raster{"###"})
}

func TestFaultyProductsAreShownAndMended(t *testing.T) {
	project := model.NewProject("")
	project.Assembly = &model.Assembly{Products: []model.Product{
		{Name: "no areas"},
		{Name: "uneven", Durations: []int{3}, Areas: []model.Area{{Name: "a", Steps: []model.Raster{{"#"}, {"##"}}}, {Name: "b"}}},
	}}
	p := entrytest.Open[*page](t, New, project)
	for range 2 {
		p.Locate(p.ctx.Problems()[0])
		p.editor.View.Scene()
		p.steps.strip.Scene()
		entrytest.Drag(p.editor, 0.5, 1.5, 0.5, 1.5)
	}
	if problems := p.ctx.Problems(); len(problems) > 0 {
		t.Error(problems)
	}
}

// BenchmarkStrokeEnd measures what follows a stroke: the undo step, validation and the page's refresh.
func BenchmarkStrokeEnd(b *testing.B) {
	p := started(b)
	for b.Loop() {
		p.editor.Ink ^= model.Filled ^ model.Empty
		entrytest.Drag(p.editor, 6.5, 5.5, 9.5, 8.5)
	}
}

func TestAProductIsMadeFromItsSize(t *testing.T) {
	project := model.NewProject("")
	project.Floor = model.Floor{CellSize: 2, Zones: []model.Zone{{Name: "Bay"}}}
	project.Assembly = &model.Assembly{Resources: []model.Resource{{Name: "Fitters"}}}
	p := entrytest.Open[*page](t, New, project)
	uitest.Press(t, p.ctx.Window, "New product")
	for _, side := range [][2]string{{"length", "5"}, {"width", "4"}} {
		p.details.form.Focus(side[0])
		entrytest.Type(p.ctx, side[1])
	}
	p.steps.next()
	p.details.needs.Focus("need Fitters")
	entrytest.Type(p.ctx, "4; 1")
	p.edit("", func(_ *model.Project, product *model.Product) { edit.SetStepZone(&product.Areas[0], 1, "Bay") })
	p.steps.move(1, 0)
	p.want(t, 0, model.Raster{"###", "###"}, model.Raster{"###", "###"})
	if got := p.product(); got.Areas[0].ZoneIn(0) != "Bay" || got.Areas[0].ZoneIn(1) != "" || !slices.Equal(got.Needs["Fitters"], model.PerPeriod{1, 4}) {
		t.Errorf("got %+v", got)
	}
}
