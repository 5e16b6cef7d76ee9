package orders

import (
	"reflect"
	"strconv"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/pages/entry/entrytest"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/model"
)

func open(t testing.TB, orders ...order) *page {
	project := model.NewProject("")
	project.Floor.Rows = []string{".."}
	project.Calendar = &model.Calendar{Start: "2027-01-04", Unit: model.Week}
	project.Assembly = &model.Assembly{Orders: orders, Products: []model.Product{
		{Name: "Tank", Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"#"}, {"#"}}}}},
	}}
	return entrytest.Open[*page](t, New, project)
}

func (p *page) want(t *testing.T, orders ...order) {
	t.Helper()
	if got := p.ctx.Doc.Project().Assembly.Orders; !reflect.DeepEqual(got, orders) {
		t.Errorf("the orders are\n%+v, want\n%+v", got, orders)
	}
}

func TestPasteFromExcelIsOneUndoStep(t *testing.T) {
	p := open(t)
	entrytest.Paste(p.table.Grid, 0, 0, "A\ttank \t11.01.2027\t26.02.2027\t2,5\tACME\t2; 3\r\nB\tHull\t\t7\t\t\t\r\n")
	p.want(t, order{ID: "A", Product: "Tank", Release: 2, Due: model.Some(8), Weight: model.Some(2.5), Note: "ACME", Durations: []int{2, 3}},
		order{ID: "B", Product: "Hull", Due: model.Some(7)})
	p.Locate(p.ctx.Problems()[0])
	if at := p.table.Grid.Active(); at != (grid.Position{Row: 1, Column: 1}) || p.table.Cell(at).Problem == "" {
		t.Errorf("the unknown product led to %v", at)
	}
	if p.ctx.Doc.Undo(); p.ctx.Doc.Modified() {
		t.Error("one undo did not take the paste back")
	}
}

func TestTheTableReadsWhatItWrites(t *testing.T) {
	orders := []order{
		{ID: "A", Product: "Tank", Release: 3, Due: model.Some(0), Weight: model.Some(1.125), Note: "two\nlines", ReleaseSpread: 0.5, Cancelled: true},
		{ID: "B", Product: "Tank", Due: model.Some(60), Weight: model.Some(0.0), Durations: []int{1, 9}},
	}
	p := open(t, orders...)
	p.table.Grid.TypedShortcut(&fyne.ShortcutSelectAll{})
	p.table.Grid.TypedShortcut(&fyne.ShortcutCut{})
	p.table.Grid.Paste()
	p.want(t, orders...)
}

func TestANewNameTakesThePinAlongAndMustBeFree(t *testing.T) {
	p := open(t, order{ID: "A", Product: "Tank", Pin: &model.PlannedOrder{ID: "A"}}, order{ID: "B", Product: "Tank"})
	entrytest.Paste(p.table.Grid, 0, 0, "B")
	entrytest.Paste(p.table.Grid, 0, 0, "C")
	entrytest.Paste(p.table.Grid, 1, p.table.ColumnOf("pin"), "yes") // there is no plan to take a pin from
	p.want(t, order{ID: "C", Product: "Tank", Pin: &model.PlannedOrder{ID: "C"}}, order{ID: "B", Product: "Tank"})
}

func TestAddMany(t *testing.T) {
	p := open(t, order{ID: "T-09", Product: "Tank"})
	p.askForSeries()
	entrytest.Answer(t, p.ctx, "Add", "2", "", "2027-02-05", "3")
	p.want(t, order{ID: "T-09", Product: "Tank"},
		order{ID: "T-10", Product: "Tank", Due: model.Some(5)}, order{ID: "T-11", Product: "Tank", Due: model.Some(8)})
}

func TestAnEarlierCalendarKeepsTheDates(t *testing.T) {
	p := open(t, order{ID: "A", Product: "Tank", Due: model.Some(5)})
	p.askForCalendar()
	entrytest.Answer(t, p.ctx, "Apply", "21.12.2026")
	p.want(t, order{ID: "A", Product: "Tank", Due: model.Some(7)})
}

func openMany(b *testing.B) *page {
	orders := make([]order, 5000)
	for i := range orders {
		orders[i] = order{ID: "T-" + strconv.Itoa(i), Product: "Tank", Release: 1 + i/20, Due: model.Some(9 + i/20)}
	}
	p := open(b, orders...)
	p.ctx.Window.Resize(fyne.NewSize(1920, 1080))
	return p
}

// BenchmarkScroll measures a notch of the wheel through 5,000 dated orders at 1920 × 1080.
func BenchmarkScroll(b *testing.B) {
	p := openMany(b)
	for i := 0; b.Loop(); i++ {
		p.table.Grid.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.Delta{DY: float32(i/1500%2*50 - 25)}})
	}
}

// BenchmarkEdit measures a change to one of 5,000 orders: the undo step, validation and the page's refresh.
func BenchmarkEdit(b *testing.B) {
	p := openMany(b)
	for i := 0; b.Loop(); i++ {
		entrytest.Paste(p.table.Grid, 7, 4, strconv.Itoa(i))
	}
}

func TestFinishedAndCancelledOrdersLookDone(t *testing.T) {
	p := open(t, order{ID: "A", Finished: true}, order{ID: "B", Cancelled: true}, order{ID: "C"})
	for row, want := range []bool{true, true, false} {
		if p.table.Cell(grid.Position{Row: row}).Done != want {
			t.Errorf("row %d looks done: %v", row, !want)
		}
	}
}
