package orders

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/pages/entry/entrytest"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
)

// openPlant shows a project without products, on cells of 2 m, in week 3.
func openPlant(t testing.TB, orders ...order) *page {
	project := model.NewProject("")
	project.Floor = model.Floor{Rows: slices.Repeat([]string{strings.Repeat(".", 20)}, 20), CellSize: 2, Zones: []model.Zone{{Name: "Test bay"}}}
	project.Calendar = &model.Calendar{Start: "2027-01-04", Unit: model.Week}
	project.Assembly = &model.Assembly{Today: 3, Orders: orders, Columns: []string{"Kunde"}, Resources: []model.Resource{{Name: "Fitters"}}}
	return entrytest.Open[*page](t, New, project)
}

func sized(id string, length float64, customer string) order {
	return order{ID: id, Size: model.Some(model.Size{Length: length, Width: 2}), Durations: []int{4}, Columns: map[string]string{"Kunde": customer}}
}

func (p *page) enter(row int, key, typed string) {
	p.table.ShowColumns(true, key)
	entrytest.Paste(p.table.Grid, row, p.table.ColumnOf(key), typed)
}

func (p *page) orders() []order { return p.ctx.Doc.Project().Assembly.Orders }

func (p *page) wantRows(t *testing.T, shown, listed string) {
	t.Helper()
	var rows string
	for row := range p.table.Rows() {
		rows += p.table.Cell(grid.Position{Row: row, Column: 0}).Text
	}
	if list := strings.Join(lists.Map(p.orders(), func(o order) string { return o.ID }), ""); rows != shown || list != listed {
		t.Errorf("%s is shown and %s listed, want %s and %s", rows, list, shown, listed)
	}
}

func TestAPlantsListIsPastedByItsHeadings(t *testing.T) {
	p := openPlant(t)
	entrytest.Paste(p.table.Grid, 0, 0, strings.ReplaceAll(
		"Auftrag|Kunde|Übergeordneter Auftrag|Länge [m]|Breite [m]|Höhe [m]|Gewicht [t]|Dauer|Step zones|Fitters|Status|Ist-Start|Stellplatz X|Stellplatz Y|Remaining\n"+
			"A|007|B|7,3|4,4|4|63|4||2|in Arbeit|04.01.2027|2|18|50 %\n"+
			"B|||10|6|||3; 1|-; test bay|5; 0|freigegeben||||\n", "|", "\t"))
	want := []order{
		{ID: "A", Columns: map[string]string{"Kunde": "007"}, Size: model.Some(model.Size{Length: 7.3, Width: 4.4}), Height: model.Some(4.0), Mass: model.Some(63.0),
			Durations: []int{4}, Needs: model.Needs{"Fitters": {2}}, Hold: true, Started: true, ActualStart: 1, Place: model.Some(model.Spot{X: 1, Y: 9})},
		{ID: "B", Size: model.Some(model.Size{Length: 10, Width: 6}), Durations: []int{3, 1}, StepZones: model.StepZones{"", "Test bay"},
			Needs: model.Needs{"Fitters": {5, 0}}, After: []model.Link{{Order: "A"}}},
	}
	p.want(t, want...)
	p.table.Grid.TypedShortcut(&fyne.ShortcutSelectAll{})
	p.table.Grid.TypedShortcut(&fyne.ShortcutCut{})
	p.table.Grid.Paste()
	p.want(t, want...)
	if p.enter(0, "remaining", "7"); p.orders()[0].Durations[0] != 9 {
		t.Errorf("2 weeks gone and 7 left give %v", p.orders()[0].Durations)
	}
	if p.enter(0, "remaining", "100 % done"); !p.orders()[0].Finished {
		t.Error("an order that is all done is not finished")
	}
}

func TestLinksAreTypedAndFollowTheirOrders(t *testing.T) {
	p := openPlant(t, sized("A", 1, "x"), sized("B", 1, "x"), sized("C", 1, "x"))
	p.enter(2, "durations", "1; 1")
	p.enter(2, "after", "a+2; B -1 @2")
	p.enter(0, "id", "Core")
	if got := p.orders()[2].After; !slices.Equal(got, []model.Link{{Order: "Core", Gap: 2}, {Order: "B", Gap: -1, Step: 1}}) {
		t.Errorf("the links are %v", got)
	}
	if p.enter(2, "parent", "B"); !strings.Contains(p.ctx.Problems().Error(), "circle") {
		t.Errorf("the problems are %v", p.ctx.Problems())
	}
	p.table.Delete(1, 1)
	if got := p.orders()[1].After; len(got) != 1 || len(p.ctx.Problems()) > 0 {
		t.Errorf("after deleting: %v, %v", got, p.ctx.Problems())
	}
}

func TestAStartedOrderIsAskedForItsPlace(t *testing.T) {
	p := openPlant(t, sized("A", 1, "x"))
	if p.enter(0, "rotation", "90"); p.ctx.Doc.Modified() {
		t.Error("a turn was taken without a place")
	}
	p.enter(0, "status", "Started")
	if p.Locate(p.ctx.Problems()[0]); p.table.ActiveField().Key != "x" || p.orders()[0].Place.Set {
		t.Errorf("%v led to %s", p.ctx.Problems(), p.table.ActiveField().Key)
	}
}

func TestSearchingAndSortingLeaveTheListAlone(t *testing.T) {
	p := openPlant(t, sized("A", 10, "Nord"), sized("B", 9, "Süd"), sized("C", 2, "Nord"))
	p.table.Grid.Sort(p.table.ColumnOf("length"), false)
	p.wantRows(t, "CBA", "ABC")
	p.table.Search("NORD")
	p.wantRows(t, "CA", "ABC")
	p.enter(0, "length", "30") // the row stays under the cursor
	p.enter(2, "id", "D")
	p.wantRows(t, "CAD", "ABCD")
	p.table.Delete(1, 1)
	p.wantRows(t, "CD", "BCD")
	p.ctx.Doc.Undo()
	p.wantRows(t, "AC", "ABCD")
	p.table.Search("")
	uitest.Press(t, p.ctx.Window, "List in this order")
	p.wantRows(t, "BACD", "BACD")
	p.table.Filter("column Kunde", "Süd")
	p.wantRows(t, "B", "BACD")
}

func TestOwnColumnsAreAddedRenamedAndDeleted(t *testing.T) {
	p := openPlant(t, sized("A", 1, "x"))
	p.askForColumn("")
	entrytest.Answer(t, p.ctx, "Apply", "Project")
	entrytest.Paste(p.table.Grid, 0, p.table.Grid.Active().Column, "0042")
	p.ownColumnActions()[0].Action()
	entrytest.Answer(t, p.ctx, "Apply", "Job")
	p.table.Grid.Select(grid.Position{Row: 0, Column: p.table.ColumnOf("column Kunde")})
	p.ownColumnActions()[1].Action()
	if a := p.ctx.Doc.Project().Assembly; !slices.Equal(a.Columns, []string{"Job"}) || !reflect.DeepEqual(a.Orders[0].Columns, map[string]string{"Job": "0042"}) {
		t.Errorf("got %v, %v", a.Columns, a.Orders[0].Columns)
	}
}

func TestResourcesAndTheWalkway(t *testing.T) {
	p := openPlant(t, sized("A", 1, "x"))
	p.enter(0, "need Fitters", "3")
	p.rules.Focus("clearance")
	entrytest.Type(p.ctx, "2.5")
	entrytest.Paste(p.resources.resources.Grid, 0, 0, "Crew\t8")
	entrytest.Paste(p.resources.changes.Grid, 0, 0, "2027-02-01\t2027-02-12\t0")
	a := p.ctx.Doc.Project().Assembly
	want := []model.Resource{{Name: "Crew", Capacity: model.Some(8.0), Changes: []model.CapacityChange{{From: 5, To: 6}}}}
	if !reflect.DeepEqual(a.Resources, want) || a.Orders[0].Needs.In("Crew", 0) != 3 || a.Clearance != 2 {
		t.Errorf("got %+v", a)
	}
}
