package departments

import (
	"reflect"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/pages/entry/entrytest"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/model"
)

func shop() *model.Project {
	p := model.NewProject("")
	p.Floor = model.Floor{Width: 20, Height: 10, Zones: []model.Zone{{Name: "crane"}}}
	p.Layout = &model.Layout{
		Periods: 2,
		Departments: []model.Department{
			{Name: "Saw", Area: 12.5, MaxAspect: 2, MinSide: 1.5, Zone: "crane", Wall: true, MoveCost: model.PerPeriod{5, 8}, Group: "A", Colour: "#123456"},
			{Name: "Lathe", Width: 4, Height: 2, Rotate: model.Some(false), Fixed: model.Some(model.Rect{X: 1.125, W: 4, H: 2}),
				Input: model.Some(model.Point{Y: 1}), Output: model.Some(model.Point{X: 4, Y: 0.5}), Colour: "#44bb99"},
		},
		Flows:       []model.Flow{{From: "Saw", To: "Lathe", Amount: model.PerPeriod{1, 2}}},
		Separations: []model.Separation{{A: "Saw", B: "Lathe", Distance: 3}},
	}
	return p
}

func TestEveryKeySurvivesTheClipboard(t *testing.T) {
	from := entrytest.Open[*page](t, New, shop())
	from.departments.Grid.TypedShortcut(&fyne.ShortcutSelectAll{})
	from.departments.Grid.Copy()
	text := fyne.CurrentApp().Clipboard().Content()

	blank := shop()
	blank.Layout = nil
	to := entrytest.Open[*page](t, New, blank)
	fyne.CurrentApp().Clipboard().SetContent(text)
	uitest.Press(t, to.ctx.Window, "Paste from Excel")
	if got, want := to.ctx.Doc.Project().Layout.Departments, shop().Layout.Departments; !reflect.DeepEqual(got, want) {
		t.Errorf("got\n%+v, want\n%+v", got, want)
	}
}

func TestReferencesFollowTheirDepartment(t *testing.T) {
	p := entrytest.Open[*page](t, New, shop())
	entrytest.Paste(p.departments.Grid, 0, 0, "Band saw")
	if l := p.ctx.Doc.Project().Layout; l.Flows[0].From != "Band saw" || l.Separations[0].A != "Band saw" {
		t.Errorf("after renaming: %+v", l)
	}
	entrytest.Paste(p.departments.Grid, 0, 0, "Lathe\nBand saw")
	if l := p.ctx.Doc.Project().Layout; l.Flows[0].From != "Band saw" {
		t.Errorf("the same names in another order changed the flows: %+v", l.Flows)
	}
	p.departments.Grid.Select(grid.Position{})
	p.departments.Grid.DeleteRows()
	if problems := p.ctx.Problems(); len(problems) > 0 || p.departments.Rows() != 1 {
		t.Errorf("after deleting: %v", problems)
	}
}

func TestAmountsFollowTheNumberOfPeriods(t *testing.T) {
	p := entrytest.Open[*page](t, New, shop())
	p.rules.Focus("periods")
	entrytest.Type(p.ctx, "3")
	if got := p.ctx.Doc.Project().Layout.Flows[0].Amount; !reflect.DeepEqual(got, model.PerPeriod{1, 2, 2}) || len(p.ctx.Problems()) > 0 {
		t.Errorf("got %v, %v", got, p.ctx.Problems())
	}
}
