package flows

import (
	"reflect"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/pages/entry/entrytest"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/model"
)

func open(t *testing.T, periods int, flows ...model.Flow) *page {
	project := model.NewProject("")
	project.Floor.Doors = []model.Door{{Name: "Gate", Rect: model.CellRect{W: 1, H: 1}}}
	project.Layout = &model.Layout{Periods: periods, Flows: flows, Departments: []model.Department{{Name: "Saw", Area: 1}, {Name: "Lathe", Area: 1}}}
	return entrytest.Open[*page](t, New, project)
}

func flow(from, to string, amounts ...float64) model.Flow {
	return model.Flow{From: from, To: to, Amount: amounts}
}

func (p *page) want(t *testing.T, flows ...model.Flow) {
	t.Helper()
	if got := p.ctx.Doc.Project().Layout.Flows; !reflect.DeepEqual(got, flows) {
		t.Errorf("the flows are %+v, want %+v", got, flows)
	}
}

func TestABlockOfNumbersFillsTheChart(t *testing.T) {
	p := open(t, 1, flow("Lathe", "Gate", 9))
	entrytest.Paste(p.grids[chartTab], 0, 1, "0\t5\t0\n2,5\t0\t\n")
	p.want(t, flow("Saw", "Lathe", 5), flow("Lathe", "Saw", 2.5))
}

func TestTheChartEditsOnePeriod(t *testing.T) {
	costly := flow("Saw", "Lathe", 4)
	costly.Cost = model.Some(3.0)
	p := open(t, 2, costly, flow("Saw", "Lathe", 1))
	p.period.SetSelectedIndex(2)
	if got := p.chart.Cell(grid.Position{Column: 2}).Text; got != "5" {
		t.Errorf("two flows of one pair show as %q", got)
	}
	entrytest.Paste(p.grids[chartTab], 0, 2, "7\t6")
	costly.Amount = model.PerPeriod{4, 7}
	p.want(t, costly, flow("Saw", "Lathe", 1, 0), flow("Saw", "Gate", 0, 6))
}

func TestTheListHasAColumnForEachPeriod(t *testing.T) {
	p := open(t, 2)
	entrytest.Paste(p.list.Grid, 0, 0, "gate\tsaw\t3\t4\nSaw\tLathe\t2\t2")
	p.want(t, flow("Gate", "Saw", 3, 4), flow("Saw", "Lathe", 2))
}

func TestRoutingsShowInTheChart(t *testing.T) {
	p := open(t, 1)
	entrytest.Paste(p.routings.Grid, 0, 0, "Shaft\t40\tg > sa -> lathe\nPin\t2\tSaw, Lathe")
	if got := p.chart.Cell(grid.Position{Column: 2}).Hint; got != "+42" || len(p.ctx.Problems()) > 0 {
		t.Errorf("the chart shows %q; %v", got, p.ctx.Problems())
	}
}

func TestAChartWithHeadingsIsMatchedByName(t *testing.T) {
	p := open(t, 1, flow("Saw", "Lathe", 9), flow("Gate", "Saw", 4))
	entrytest.Paste(p.grids[chartTab], 2, 2, "\tlathe\tsaw\r\nlathe\t\t3\r\nsaw\t\t\r\n")
	p.want(t, flow("Gate", "Saw", 4), flow("Lathe", "Saw", 3))
	entrytest.Paste(p.grids[chartTab], 0, 1, "\tMill\tSaw\nMill\t\t3\nSaw\t1\t\n")
	if texts := uitest.Texts(p.ctx.Window); !strings.Contains(texts, "Mill") {
		t.Errorf("an unknown name gave:\n%s", texts)
	}
	p.want(t, flow("Gate", "Saw", 4), flow("Lathe", "Saw", 3))
}

func TestTheChartReadsWhatItWrites(t *testing.T) {
	p := open(t, 1, flow("Saw", "Lathe", 9), flow("Gate", "Saw", 4.5))
	p.grids[chartTab].TypedShortcut(&fyne.ShortcutSelectAll{})
	p.grids[chartTab].TypedShortcut(&fyne.ShortcutCut{})
	p.grids[chartTab].Paste()
	p.want(t, flow("Saw", "Lathe", 9), flow("Gate", "Saw", 4.5))
}

func TestTheClosenessChartIsATriangle(t *testing.T) {
	p := open(t, 1)
	want := func(relations ...model.Relation) {
		t.Helper()
		if got := p.ctx.Doc.Project().Layout.Relations; !reflect.DeepEqual(got, relations) {
			t.Errorf("the chart holds %+v, want %+v", got, relations)
		}
	}
	p.Locate(model.Problem{Part: model.PartRelation, Index: -1})
	entrytest.Paste(p.grids[closenessTab], 1, 1, "a\tE\nx\tQ\n")
	want(model.Relation{A: "Saw", B: "Lathe", Rating: model.RatingA}, model.Relation{A: "Saw", B: "Gate", Rating: model.RatingX})
	entrytest.Paste(p.grids[closenessTab], 1, 1, "\tgate\tSaw\tLathe\nGate\t-\t\tI\nSaw\t\t-\tO\n")
	want(model.Relation{A: "Saw", B: "Lathe", Rating: model.RatingO}, model.Relation{A: "Gate", B: "Lathe", Rating: model.RatingI})
	if at := p.closeness.locate(1); p.closeness.Cell(at).Text != "I" || !p.weight.Visible() {
		t.Errorf("the second relation is not at %v", at)
	}
}
