package plan

import (
	"reflect"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/model"
)

// plant is a hall of 8 × 2 cells with three orders of a product that grows from 1 × 2 to 3 × 2.
func plant() *model.Project {
	p := model.NewProject("Plant")
	p.Floor.Rows = []string{"........", "........"}
	p.Assembly = &model.Assembly{
		Objective: model.Makespan,
		Products: []model.Product{{Name: "Tank", Durations: []int{2, 2}, Areas: []model.Area{
			{Name: "body", Steps: []model.Raster{{"#..", "#.."}, {"###", "###"}}}}}},
		Orders: []model.Order{{ID: "A", Product: "Tank"}, {ID: "B", Product: "Tank"}, {ID: "C", Product: "Tank", Due: model.Some(9)}},
	}
	return p
}

func placed(id string, start, x int) model.PlannedOrder {
	return model.PlannedOrder{ID: id, StepStarts: []int{start, start + 2}, End: start + 3,
		Areas: []model.PlannedArea{{Name: "body", Placements: []model.Placement{{From: start, X: x}}}}}
}

// planned is the plant with A and B side by side, and C after them.
func planned() *model.Project {
	p := plant()
	plan, _ := p.Seal(model.Plan{Study: model.StudyAssembly, Orders: []model.PlannedOrder{placed("A", 1, 0), placed("B", 1, 4), placed("C", 5, 0)}})
	p.Plans = []model.Plan{plan}
	return p
}

func open(t *testing.T, project *model.Project) *page {
	t.Helper()
	ctx := uitest.NewContext(t, project)
	p := New(ctx).(*page)
	p.bar.SetIterations(200)
	uitest.Show(ctx, p)
	return p
}

func (p *page) finish(t *testing.T) {
	t.Helper()
	uitest.Wait(t, p.ctx, func() bool { return !p.bar.Running() })
}

func (p *page) press(keys ...fyne.KeyName) {
	for _, key := range keys {
		p.TypedKey(&fyne.KeyEvent{Name: key})
	}
}

func (p *page) wantText(t *testing.T, text string) {
	t.Helper()
	if all := uitest.Texts(p.ctx.Window); !strings.Contains(all, text) {
		t.Errorf("%q is not shown in:\n%s", text, all)
	}
}

func mouseAt(at canvas.Point) *desktop.MouseEvent {
	return &desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(float32(at.X), float32(at.Y))}, Button: desktop.MouseButtonPrimary}
}

// hold presses at one point and moves to another.
func hold(v *viewport.Viewport, from, to canvas.Point) {
	v.Scene()
	v.MouseDown(mouseAt(from))
	v.MouseMoved(mouseAt(to))
	v.Scene()
}

func (p *page) holdOnFloor(fromX, toX float64) {
	p.floors.main.Scene()
	view := p.floors.main.View()
	hold(p.floors.main, view.Point(canvas.Point{X: fromX, Y: 0.5}), view.Point(canvas.Point{X: toX, Y: 0.5}))
}

func TestADragShowsALaterConflictAndEscCancelsIt(t *testing.T) {
	p := open(t, planned())
	p.setPeriod(1)
	p.holdOnFloor(0.5, 2.5) // free now, but A grows into B in period 3
	if p.draft == nil || len(p.draft.conflicts) == 0 || p.draft.conflicts[0].Period != 3 {
		t.Fatalf("the draft is %+v", p.draft)
	}
	p.press(fyne.KeyEscape)
	if p.floors.main.DragEnd(); p.ctx.Doc.Modified() {
		t.Error("a cancelled drag changed the document")
	}
}

func TestADragIsOneUndoStep(t *testing.T) {
	p := open(t, planned())
	p.setPeriod(1)
	p.holdOnFloor(0.5, 2.5)
	p.floors.main.DragEnd()
	if x := p.shown.stays["A"].Placement(0, 1).X; x != 2 || p.ctx.Doc.UndoName() != "Move order" {
		t.Fatalf("A stands at %d after %q", x, p.ctx.Doc.UndoName())
	}
	p.wantText(t, "This plan has 1 conflict")
	if p.ctx.Doc.Undo(); p.ctx.Doc.Modified() || p.banner.Visible() {
		t.Error("undo does not bring the plan back")
	}
}

func TestDraggingABarShiftsTheOrder(t *testing.T) {
	p := open(t, planned())
	chart := p.charts.chart(p.charts.gantt)
	from, _ := chart.Bar("B", 0)
	to, _ := chart.Bar("B", 2)
	hold(p.charts.gantt, from.Centre(), to.Centre())
	p.charts.gantt.DragEnd()
	if got, want := *p.shown.stays["B"].Planned, placed("B", 3, 4); !reflect.DeepEqual(got, want) {
		t.Errorf("B is %+v, want %+v", got, want)
	}
}

func TestSolveKeepsAnOrderThatWasPinnedAndThenMoved(t *testing.T) {
	p := open(t, planned())
	p.reveal("C")
	p.press(fyne.KeyP, fyne.KeyPeriod, fyne.KeyPeriod)
	p.SolveAfresh()
	p.finish(t)
	if got, want := *p.shown.stays["C"].Planned, placed("C", 7, 0); p.shown.index != 1 || !reflect.DeepEqual(got, want) {
		t.Errorf("plan %d has C as %+v, want %+v", p.shown.index, got, want)
	}
}

func TestSelectionIsLinked(t *testing.T) {
	p := open(t, planned())
	p.setPeriod(1)
	p.charts.tabs.SelectIndex(tabSchedule)
	p.press(fyne.KeyDown, fyne.KeyDown, fyne.KeyDown)
	if row := p.charts.tables[tabSchedule][0].Grid.Active().Row; p.look.Selected != "C" || row != 2 || p.player.Period() != 5 {
		t.Errorf("selected %q, table row %d, period %d", p.look.Selected, row, p.player.Period())
	}
}

func TestChangedInputMarksThePlanAndNamesTheConflict(t *testing.T) {
	p := open(t, planned())
	p.ctx.Doc.Edit("Paint", func(project *model.Project) { project.Floor.Rows[0] = ".....#.." })
	p.wantText(t, "out of date")
	p.wantText(t, `Order "B"`)
	p.ctx.Doc.Edit("Delete everything", func(project *model.Project) { project.Assembly = nil })
	p.wantText(t, "Now list the orders")
	p.press(fyne.KeyDown, fyne.KeyR, fyne.KeyP)
}

func TestOneClickShowsTheGain(t *testing.T) {
	p := open(t, plant())
	p.showGain()
	p.finish(t)
	if p.other == nil || !p.other.plan.Reserved || p.shown.plan.Reserved {
		t.Fatalf("shown %+v beside %+v", p.shown, p.other)
	}
	p.wantText(t, "Real areas change the plan. It finishes")
	if newest := p.ctx.Doc.Project().LastPlan(model.StudyAssembly); newest != p.shown.index {
		t.Errorf("the project would reopen with plan %d, not with the real one", newest)
	}
	p.floors.second.Scene()
	p.showGain()
	if p.showGain(); p.bar.Running() || p.other == nil {
		t.Error("showing the gain again solves again")
	}
}

func TestPlansThatEndTogetherAreComparedByTheirAverageOrder(t *testing.T) {
	ending := func(ends ...int) *review {
		r := &review{plan: &model.Plan{}, timeline: plant().Timeline()}
		for _, end := range ends {
			r.byStart = append(r.byStart, model.Stay{Planned: &model.PlannedOrder{End: end}})
		}
		return r
	}
	if got := comparison(ending(2, 9), ending(5, 9)); !strings.Contains(got, "the average order 1.5 ") || !strings.HasSuffix(got, "earlier.") {
		t.Errorf("got %q", got)
	}
	if got := comparison(ending(5, 9), ending(9, 5)); !strings.HasPrefix(got, "Both plans end together") {
		t.Errorf("got %q", got)
	}
}
