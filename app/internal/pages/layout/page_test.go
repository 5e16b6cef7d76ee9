package layout

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/hallplan/hallplan/app/internal/edit/arrange"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// shop has three departments of 10 × 10 m in a row on a floor of 40 × 20 m. Its one flow, from A to C, costs 40.
func shop(t *testing.T, change func(*model.Layout)) *page {
	t.Helper()
	project := model.NewProject("Shop")
	project.Floor = model.Floor{Width: 40, Height: 20}
	project.Layout = &model.Layout{Flows: []model.Flow{{From: "A", To: "C", Amount: model.PerPeriod{2}}}}
	var period model.LayoutPeriod
	for i, name := range []string{"A", "B", "C"} {
		project.Layout.Departments = append(project.Layout.Departments, model.Department{Name: name, Area: 100, MoveCost: model.PerPeriod{7}})
		period.Departments = append(period.Departments, model.PlacedDepartment{Name: name, Rect: model.Rect{X: 10 * float64(i), W: 10, H: 10}})
	}
	if change != nil {
		change(project.Layout)
	}
	plan := model.Plan{Study: model.StudyLayout}
	for range project.Layout.PeriodCount() {
		plan.Periods = append(plan.Periods, period)
	}
	plan, _ = project.Seal(plan)
	project.Plans = []model.Plan{plan}
	ctx := uitest.NewContext(t, project)
	p := New(ctx).(*page)
	uitest.Show(ctx, p)
	return p
}

func (p *page) pointer(x, y float64) viewport.Pointer {
	at := model.Point{X: x, Y: y}
	return viewport.Pointer{At: at, Scene: p.floor.View().Point(at), Button: desktop.MouseButtonPrimary}
}

func (p *page) pull(fromX, fromY, toX, toY float64) {
	p.press(p.pointer(fromX, fromY))
	p.dragTo(p.pointer(toX, toY))
	p.floor.Scene() // every state of a drag can be drawn
}

func (p *page) letGo() { p.release(viewport.Pointer{}) }

func (p *page) key(name fyne.KeyName) { p.TypedKey(&fyne.KeyEvent{Name: name}) }

func (p *page) plan() model.Plan { return p.ctx.Doc.Project().Plans[0] }

func TestADragShowsCostAndConflictsAndIsOneUndoStep(t *testing.T) {
	p := shop(t, nil)
	p.pull(25, 5, 19, 5)
	if got := strings.Join(p.dragLines(), "\n"); !strings.Contains(got, "Score 28 (–12)") || !strings.Contains(got, "overlaps") || p.ctx.Doc.Modified() {
		t.Errorf("while dragging it says:\n%s", got)
	}
	p.dragTo(p.pointer(5, 15))
	p.letGo()
	if p.plan().Objective != 20 || p.ctx.Doc.UndoName() != "Move C" {
		t.Errorf("%q leaves the cost %g", p.ctx.Doc.UndoName(), p.plan().Objective)
	}
	if p.ctx.Doc.Undo(); p.saved.verdict.Objective != 40 || p.ctx.Doc.Modified() {
		t.Error("one undo should bring the layout back")
	}
}

func TestEscapeCancelsADrag(t *testing.T) {
	p := shop(t, nil)
	p.pull(25, 5, 5, 15)
	p.key(fyne.KeyEscape)
	p.letGo()
	if p.ctx.Doc.Modified() || p.shown().verdict.Objective != 40 {
		t.Error("the drag was kept")
	}
}

func TestDroppingOnAnothersMiddleSwaps(t *testing.T) {
	p := shop(t, nil)
	p.pull(25, 5, 15, 5)
	p.letGo()
	if p.plan().Objective != 20 || len(p.saved.verdict.Violations) > 0 || p.ctx.Doc.UndoName() != "Swap C and B" {
		t.Errorf("%q leaves %+v", p.ctx.Doc.UndoName(), p.plan())
	}
}

func TestAPinnedDepartmentStays(t *testing.T) {
	p := shop(t, nil)
	p.chooseDepartment("C")
	p.key(fyne.KeyP)
	p.pull(25, 5, 5, 15)
	p.letGo()
	if fixed := p.ctx.Doc.Project().Layout.Departments[2].Fixed; fixed.Value.X != 20 || p.plan().Objective != 40 || p.saved.result.OutOfDate {
		t.Errorf("it is fixed at %v, and the plan is %+v", fixed, p.plan())
	}
	if p.key(fyne.KeyP); p.ctx.Doc.Project().Layout.Departments[2].Fixed.Set {
		t.Error("it stays pinned")
	}
}

func TestAPortIsDraggedInOnePeriodOrInAll(t *testing.T) {
	for all, want := range map[bool]float64{false: 32 + 40 + 7, true: 32 + 32} {
		p := shop(t, func(l *model.Layout) { l.Periods, l.Ports = 2, model.PortsInside })
		p.allPeriods = all
		p.pull(5, 5, 9, 5)
		p.letGo()
		if got := p.plan().Objective; got != want {
			t.Errorf("all periods %v: the cost is %g, want %g", all, got, want)
		}
	}
}

func TestTodaysLayoutGivesTheSaving(t *testing.T) {
	p := shop(t, nil)
	p.key(fyne.KeyT)
	p.pull(25, 5, 35, 15)
	p.letGo()
	uitest.Press(t, p.ctx.Window, "Done")
	if got := p.results.list(p.shown()); got[1].Value != "50 %" || got[2].Value != "1 of 3" || p.plan().Objective != 40 {
		t.Errorf("the figures are %+v", got)
	}
}

func TestAislesAreDrawnAndDeleted(t *testing.T) {
	p := shop(t, func(l *model.Layout) { l.AisleWidth = 2 })
	p.key(fyne.KeyA)
	p.pull(0, 10, 30, 10.1)
	p.letGo()
	if len(p.plan().Periods[0].Aisles) != 1 || !p.pinned() || len(p.saved.verdict.Violations) > 0 {
		t.Fatalf("the aisles are %v: %v", p.plan().Periods[0].Aisles, p.saved.verdict.Violations)
	}
	if p.key(fyne.KeyDelete); len(p.plan().Periods[0].Aisles) != 0 {
		t.Error("the aisle stays")
	}
}

func TestOptionsThatDoNotCombineAreNamedBeforeSolving(t *testing.T) {
	p := shop(t, func(l *model.Layout) { l.MaxMoves = model.Some(1) })
	p.options.chooseKind(int(arrange.InBays))
	if refusals := p.options.refusals; len(refusals) == 0 || refusals[0].Key != "max_moves" || !strings.Contains(p.warning(), refusals[0].Message[1:]) {
		t.Errorf("the page warns %q of %v", p.warning(), refusals)
	}
}

func TestADepartmentBecomesTheAssemblyAreaInOneStep(t *testing.T) {
	p := shop(t, nil)
	p.chooseDepartment("B")
	p.askAssemblyArea()
	uitest.Press(t, p.ctx.Window, "Use it")
	if rows := p.ctx.Doc.Project().Floor.Rows; strings.Count(strings.Join(rows, ""), ".") != 100 || rows[0][10] != model.Free {
		t.Fatalf("the floor is %q", rows)
	}
	if len(p.saved.verdict.Violations) > 0 || p.saved.result.OutOfDate {
		t.Errorf("the layout no longer holds: %v", p.saved.verdict.Violations)
	}
	if p.ctx.Doc.Undo(); p.ctx.Doc.Modified() {
		t.Error("it took more than one undo step")
	}
}

func TestThePageSurvivesLosingItsStudy(t *testing.T) {
	p := shop(t, nil)
	p.pull(25, 5, 5, 15)
	p.ctx.Doc.Edit("Remove", func(project *model.Project) { project.Layout = nil })
	p.letGo()
	for _, name := range []fyne.KeyName{fyne.KeyT, fyne.KeyP, fyne.KeyA} {
		p.key(name)
	}
	p.floor.Scene()
	if !p.empty.Visible() || p.ctx.Doc.UndoName() != "Remove" {
		t.Error("the page should only say what to do next")
	}
}

func TestShapeLimitsAreOfferedAgainstStrips(t *testing.T) {
	p := shop(t, func(l *model.Layout) { l.Departments[1].MinSide = 5 })
	whole := p.floor.Size()
	if p.banner.Visible() {
		t.Error("squares need no warning")
	}
	p.commit("Stretch", func(e arrange.Editor) { e.Period.Departments[0].Rect = model.Rect{Y: 10, W: 40, H: 2.5} })
	if !p.banner.Visible() || !p.limit.Visible() {
		t.Error("a strip should bring the offer")
	}
	p.ctx.Doc.Edit("Delete plan", func(project *model.Project) { project.Plans = nil })
	p.limit.OnTapped()
	if d := p.saved.study.Departments; d[0].MaxAspect != arrange.UsualAspect || d[1].MaxAspect != 0 {
		t.Errorf("the departments are %+v", d)
	}
	if p.banner.Visible() || p.floor.Size() != whole {
		t.Errorf("the floor has %v of %v after the banner", p.floor.Size(), whole)
	}
}

func TestACheaperLayoutFromAComparisonIsANewPlan(t *testing.T) {
	p := shop(t, nil)
	cheaper, _ := p.saved.project.Seal(*p.edited(func(e arrange.Editor) { e.Swap(e.Find("B"), e.Find("C")) }))
	cheaper.Comparisons = []model.Comparison{{Name: "Never moving", Objective: 30}}
	p.keepComparisons(p.saved.plan, cheaper)
	if plans := p.ctx.Doc.Project().Plans; len(plans) != 2 || plans[0].Objective != 40 || p.saved.plan.Objective != 20 || len(p.saved.plan.Comparisons) != 1 {
		t.Errorf("the plans are %+v", plans)
	}
}

func TestSeveralAreFramedDraggedAndAligned(t *testing.T) {
	p := shop(t, nil)
	withCtrl := func(x, y float64) viewport.Pointer {
		at := p.pointer(x, y)
		at.Modifier = fyne.KeyModifierShortcutDefault
		return at
	}
	p.press(withCtrl(38, 18))
	p.dragTo(withCtrl(12, 2))
	p.floor.Scene()
	p.letGo()
	p.pull(25, 5, 35, 15)
	p.letGo()
	if d := p.plan().Periods[0].Departments; d[1].Rect.X != 20 || d[2].Rect.Y != 10 || d[0].Rect.X != 0 || p.ctx.Doc.UndoName() != "Move 2 departments" {
		t.Fatalf("%q leaves %v", p.ctx.Doc.UndoName(), d)
	}
	p.press(withCtrl(5, 5))
	p.press(withCtrl(25, 15))
	p.several.tools[3].OnTapped()
	if d := p.plan().Periods[0].Departments; d[1].Rect.Y != 10 || d[2].Rect.Y != 0 {
		t.Errorf("%q leaves %v", p.ctx.Doc.UndoName(), d)
	}
	if p.chooseAll(); len(p.selection()) != 3 || !p.several.section.Visible() || p.inspector.section.Visible() {
		t.Errorf("selected are %v", p.selection())
	}
}

func TestTheTapeMeasuresFromEdgeToEdge(t *testing.T) {
	p := shop(t, nil)
	p.key(fyne.KeyM)
	p.pull(10.1, 0.1, 39.9, 19.9)
	p.letGo()
	if got := strings.Join(tapeLines(spanned(p.tape[0], p.tape[1])), "; "); got != "36.06 m; 30 m across, 20 m down" || p.ctx.Doc.Modified() {
		t.Errorf("it says %q", got)
	}
}

func TestNoTabStartsTheSolver(t *testing.T) {
	p := shop(t, func(l *model.Layout) {
		l.Periods, l.Existing, l.Relations = 2, &model.LayoutPeriod{}, []model.Relation{{A: "A", B: "C", Rating: model.RatingA}}
		arrange.EnterToday(l, model.LayoutPeriod{}, model.Rect{W: 20})
	})
	for i, tab := range p.analysis.tabs {
		if p.analysis.object.SelectIndex(i); p.bar.Running() || p.analysis.object.Selected() != tab.item {
			t.Errorf("the tab %s", tab.item.Text)
		}
	}
}

func TestTodaysLayoutIsShownUntilThereIsAPlan(t *testing.T) {
	p := shop(t, nil)
	p.ctx.Doc.Edit("Forget", func(project *model.Project) {
		project.Layout.Existing, project.Plans = &project.Plans[0].Periods[0], nil
	})
	p.pull(25, 5, 5, 15)
	p.letGo()
	if p.legend()[0].Name != "Today's layout" || p.shown().cost() != 40 || p.ctx.Doc.UndoName() != "Forget" || p.results.improve.Visible() {
		t.Errorf("the legend is %v after %q", p.legend(), p.ctx.Doc.UndoName())
	}
}

func TestAPointOfTheCurveOpensItsLayout(t *testing.T) {
	p := shop(t, nil)
	p.ctx.Doc.Edit("Enter", func(project *model.Project) { project.Layout.Existing = &project.Plans[0].Periods[0] })
	project, curve := p.ctx.Doc.Project(), p.analysis.curve
	points, plans, err := solve.MoveCurve(t.Context(), project, solve.Options{Iterations: 200, Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	curve.keep(project.Fingerprint(model.StudyLayout), points, plans)
	curve.open(1)
	curve.open(1)
	curve.refresh()
	curve.chart.Scene()
	if saved, _ := p.saved.result.Savings(); len(p.ctx.Doc.Project().Plans) != 2 || saved.Share() != points[1].Share || curve.table.Rows != len(points) {
		t.Errorf("%s saves %g, but the curve is %v", p.saved.title, saved.Share(), points)
	}
}

func TestAislesAreOfferedForMachines(t *testing.T) {
	p := shop(t, func(l *model.Layout) { l.Departments[0].Clearance = model.Sides{Bottom: 1} })
	if !p.addAisles.Visible() {
		t.Fatal("a clearance should bring the offer")
	}
	p.ctx.Doc.Edit("Delete plan", func(project *model.Project) {
		project.Layout.Departments, project.Plans = project.Layout.Departments[:1], nil
	})
	if p.addAisles.OnTapped(); p.aisleWidth() != arrange.UsualAisle || p.addAisles.Visible() {
		t.Errorf("the aisles are %g m wide", p.aisleWidth())
	}
}

func TestTheKeysChooseARowOfATable(t *testing.T) {
	shop(t, nil)
	chosen := -1
	list := newTable("", func(row int) { chosen = row }, nil)
	list.Rows = 2
	list.OnDraw = nil
	for _, key := range []fyne.KeyName{fyne.KeyDown, fyne.KeyDown, fyne.KeyDown, fyne.KeyReturn} {
		list.TypedKey(&fyne.KeyEvent{Name: key})
	}
	if chosen != 1 {
		t.Errorf("row %d is chosen", chosen)
	}
}

func TestRoomIsOfferedForMachinesThatHaveNone(t *testing.T) {
	p := shop(t, func(l *model.Layout) {
		l.Departments[0], l.Existing = model.Department{Name: l.Departments[0].Name, Width: 2, Height: 2}, &model.LayoutPeriod{}
	})
	if !p.addRoom.Visible() {
		t.Fatal("a machine in today's shop should bring the offer")
	}
	p.ctx.Doc.Edit("Delete plan", func(project *model.Project) { project.Plans = nil })
	p.addRoom.OnTapped()
	if l := p.ctx.Doc.Project().Layout; l.AisleWidth == 0 || l.DoorClearance == 0 || l.Departments[0].Clearance.Most() == 0 || p.addRoom.Visible() {
		t.Errorf("the study is %+v", l)
	}
}
