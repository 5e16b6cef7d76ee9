package plan

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

// works has no products: a part that is held for a final assembly, another order between them, and one bought in.
func works() *model.Project {
	p := model.NewProject("Works")
	p.Floor.Rows = slices.Repeat([]string{strings.Repeat(".", 20)}, 8)
	order := func(id, project string, length float64) model.Order {
		return model.Order{ID: id, Size: model.Some(model.Size{Length: length, Width: length / 2}), Durations: []int{2, 2},
			Columns: map[string]string{"Project": project}, Needs: model.Needs{"Fitters": {2}}}
	}
	orders := []model.Order{order("part", "Dam", 4), order("other", "Mill", 4), order("final", "Dam", 4), order("bought", "Mill", 0)}
	orders[0].Hold, orders[2].After = true, []model.Link{{Order: "part"}}
	p.Assembly = &model.Assembly{Orders: orders, Columns: []string{"Project"}, Resources: []model.Resource{{Name: "Fitters", Capacity: model.Some(4.0)}}}
	return p
}

func plannedWorks() *model.Project {
	p := works()
	plan, _ := p.Seal(model.Plan{Study: model.StudyAssembly, Orders: []model.PlannedOrder{
		placed("part", 1, 0), placed("other", 2, 6), placed("final", 7, 12), {ID: "bought", StepStarts: []int{6, 8}, End: 9}}})
	p.Plans = []model.Plan{plan}
	return p
}

func TestRowsAreGroupedByProjectUntilTheUserChoosesOtherwise(t *testing.T) {
	p := open(t, plannedWorks())
	if row := p.shown.schedule.Row("final"); row != 3 || p.shown.schedule.Row("part") != 2 || p.look.Colouring != canvas.ByColumn(0) {
		t.Errorf("the final assembly is in row %d, and the colouring is %d", row, p.look.Colouring)
	}
	if p.grouping.SetSelectedIndex(0); p.shown.byStart[0].Order.ID != "part" {
		t.Error("without groups, the first to start is not the first row")
	}
}

func TestAnOrderWithoutFloorIsShiftedAndPinnedButNotMoved(t *testing.T) {
	p := open(t, plannedWorks())
	p.reveal("bought")
	if p.press(fyne.KeyR, fyne.KeyM, fyne.KeyV); p.ctx.Doc.Modified() {
		t.Fatal("it was turned")
	}
	p.press(fyne.KeyP, fyne.KeyComma)
	if pin := edit.Listed(p.shown.project, "bought").Pin; pin == nil || pin.Start() != 5 || len(p.shown.report.Violations) > 0 {
		t.Errorf("the pin is %+v, with %v", pin, p.shown.report.Violations)
	}
	p.press(fyne.KeyComma)
	p.wantText(t, `"Fitters" is overloaded`)
	p.charts.gantt.Scene()
}

func TestAHeldOrderIsDraggedWhileItWaits(t *testing.T) {
	p := open(t, plannedWorks())
	p.setPeriod(6)
	p.holdOnFloor(0.5, 1.5)
	if p.floors.main.DragEnd(); p.shown.stays["part"].Placement(0, 1).X != 1 {
		t.Errorf("it stands at %+v", p.shown.stays["part"].Placement(0, 1))
	}
}

func TestABegunOrderIsTurnedAndDraggedOntoTodaysHall(t *testing.T) {
	project := works()
	project.Assembly.Today = 3
	edit.Begin(project, "part", 2)
	p := open(t, project)
	p.wantText(t, "Where does part stand?")
	p.reveal("part")
	if p.press(fyne.KeyR, fyne.KeyP, fyne.KeyPeriod, fyne.KeyRight); p.ctx.Doc.Modified() || p.look.Period != 3 {
		t.Fatal("keys in the tray change the project, or the period")
	}
	p.floors.main.Scene()
	at, view := p.shown.stays["part"].Placement(0, 3), p.floors.main.View()
	hold(p.floors.main, view.Point(canvas.Point{X: float64(at.X) + 0.5, Y: float64(at.Y) + 0.5}), view.Point(canvas.Point{X: 5.5, Y: 1.5}))
	p.floors.main.DragEnd()
	if got := edit.Listed(p.shown.project, "part").Place; got != model.Some(model.Spot{X: 5, Y: 1, Rotation: 90}) || len(p.ctx.Problems()) > 0 {
		t.Errorf("it stands at %+v, with %v", got, p.ctx.Problems())
	}
	if p.notBegun(); p.shown.hall != nil {
		t.Error("the hall is shown with nothing in it")
	}
}

func TestAPlanAsksForTheOrdersWithoutAPlace(t *testing.T) {
	project := plannedWorks()
	edit.Begin(project, "other", 2)
	p := open(t, project)
	p.wantText(t, "1 order has begun, but has no place yet.")
	if p.mend.OnTapped(); p.shown.hall == nil {
		t.Fatal("the banner does not lead to today's hall")
	}
	if p.press(fyne.KeyT); p.shown.plan == nil {
		t.Error("T does not lead back to the plan")
	}
}
