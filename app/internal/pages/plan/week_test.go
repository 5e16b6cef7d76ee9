package plan

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/model"
)

func (p *page) waitForText(t *testing.T, text string) {
	t.Helper()
	uitest.Wait(t, p.ctx, func() bool { return strings.Contains(uitest.Texts(p.ctx.Window), text) })
}

// idle is a plan in which the one order could start three periods earlier.
func idle() *model.Project {
	p := plant()
	p.Assembly.Orders = p.Assembly.Orders[:1]
	plan, _ := p.Seal(model.Plan{Study: model.StudyAssembly, Orders: []model.PlannedOrder{placed("A", 4, 2)}})
	p.Plans = []model.Plan{plan}
	return p
}

func TestTheMainButtonKeepsThePlanAndPlanAfreshDoesNot(t *testing.T) {
	p := open(t, idle())
	if p.answer(t, "Replan"); p.ctx.Doc.Modified() {
		t.Errorf("a gain below the reluctance changed the plan: %v", p.shown.plan.Changes)
	}
	p.ctx.Doc.Edit("Weigh", func(project *model.Project) { project.Assembly.Orders[0].Due = model.Some(50) })
	if p.answer(t, "Plan afresh"); p.shown.stays["A"].Planned.Start() != 1 {
		t.Errorf("A is %+v", p.shown.stays["A"].Planned)
	}
}

func TestAPlanForThePresentInputCanBeImproved(t *testing.T) {
	p := open(t, idle())
	if p.answer(t, "Keep improving"); p.shown.stays["A"].Planned.Start() != 1 {
		t.Errorf("A is %+v", p.shown.stays["A"].Planned)
	}
}

func TestFrozenPeriodsHoldAgainstAnyGain(t *testing.T) {
	for frozen, start := range map[string]int{"": 1, "4": 4} {
		p := open(t, idle())
		p.side.outlook.reluctance.SetIndex(len(reluctances) - 1)
		if err := p.side.outlook.typeFrozen(frozen); err != nil {
			t.Fatal(err)
		}
		if p.answer(t, "Replan"); p.shown.stays["A"].Planned.Start() != start {
			t.Errorf("with %q frozen, A is %+v", frozen, p.shown.stays["A"].Planned)
		}
	}
}

func TestALateOrderSaysWhatHoldsItUpAndWhatWouldHelp(t *testing.T) {
	project := planned()
	project.Assembly.Objective, project.Assembly.Orders[2].Due = model.Tardiness, model.Some(4)
	project.Assembly.Resources = []model.Resource{{Name: "Fitters", Capacity: model.Some(2.0)}}
	project.Assembly.Products[0].Needs = model.Needs{"Fitters": {1}}
	p := open(t, project)
	if p.side.tabs.SelectIndex(sideWhy); len(p.side.why.late.Objects) != p.shown.report.Assembly.LateOrders {
		t.Errorf("%d late orders are listed", len(p.side.why.late.Objects))
	}
	p.press(fyne.KeyW)
	p.waitForText(t, `"C" ends in`)
	p.wantText(t, "Fitters")
	if p.answer(t, "What would help most?"); len(p.side.why.remedies.Objects) < 2 {
		t.Errorf("no change was tried:\n%s", uitest.Texts(p.ctx.Window))
	}
	p.reveal("A")
	p.waitForText(t, `"A" ends in`)
}

func TestAPlanArrivesInTheScenarioThatItWasSolvedFor(t *testing.T) {
	project := plant()
	if err := edit.AddScenario(project, "Other"); err != nil {
		t.Fatal(err)
	}
	p := open(t, project)
	p.Solve()
	p.ctx.Doc.Edit("Open", func(project *model.Project) { edit.OpenScenario(project, "") })
	p.finish(t)
	if now := p.ctx.Doc.Project(); len(now.InScenario("").Plans) != 0 || len(now.InScenario("Other").Plans) != 1 {
		t.Errorf("the main scenario has %d plans", len(now.InScenario("").Plans))
	}
}

func TestNoGainIsClaimedForShapesThatNeverChange(t *testing.T) {
	p := open(t, plannedWorks())
	if p.press(fyne.KeyG); p.bar.Running() || p.gain.Visible() {
		t.Error("rectangles are compared with reserved areas")
	}
}

func TestADragThatBlocksAnothersWayOutDoesNotFit(t *testing.T) {
	project := planned()
	project.Floor.Rows, project.Assembly.WayOut = slices.Repeat([]string{"=........."}, 2), true
	project.Assembly.Orders = project.Assembly.Orders[:2]
	project.Plans[0].Orders = []model.PlannedOrder{placed("A", 1, 4), placed("B", 2, 7)}
	p := open(t, project)
	p.propose("Move", placed("B", 2, 1))
	if summary := p.draft.summary(); summary != "1 conflict" || !strings.Contains(p.draft.conflicts[0].String(), `blocks the way out of "A"`) {
		t.Errorf("the drag says %q: %v", summary, p.draft.conflicts)
	}
}

func TestThePageFollowsTodayWhenAListMovesIt(t *testing.T) {
	p := open(t, planned())
	p.ctx.Doc.Edit("Update", func(project *model.Project) { project.Assembly.Today = 5 })
	if p.look.Period != 5 {
		t.Errorf("period %d is shown", p.look.Period)
	}
}

func TestHowToReplanIsKeptForTheNextStart(t *testing.T) {
	p := open(t, idle())
	p.side.outlook.reluctance.SetSelectedIndex(0)
	if err := p.side.outlook.typeFrozen("4"); err != nil {
		t.Fatal(err)
	}
	next := newOutlook(p)
	if next.refresh(); next.reluctance.SelectedIndex() != 0 || next.freeze.Text != "4" {
		t.Errorf("the reluctance is %q, with %q frozen", next.reluctance.Selected, next.freeze.Text)
	}
}

func TestAReplanThatAddsMuchDelaySaysWhatElseToTry(t *testing.T) {
	for release, advised := range map[int]bool{5: false, 12: true} {
		project := idle()
		order := &project.Assembly.Orders[0]
		order.Release, order.Due = release, model.Some(project.Plans[0].Orders[0].End)
		p := open(t, project)
		if p.answer(t, "Replan"); p.side.advice.Visible() != advised {
			t.Errorf("with a release in %d, the advice is %q", release, p.side.advice.Text)
		}
	}
}
