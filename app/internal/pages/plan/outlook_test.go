package plan

import (
	"testing"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/model"
)

func (p *page) answer(t *testing.T, buttons ...string) {
	t.Helper()
	for _, label := range buttons {
		uitest.Press(t, p.ctx.Window, label)
		p.finish(t)
	}
}

func openOutlook(t *testing.T) *page {
	t.Helper()
	p := open(t, planned())
	p.side.tabs.SelectIndex(1)
	return p
}

func TestAStepRunsLongAndThePlanIsMended(t *testing.T) {
	p := openOutlook(t)
	if err := p.side.outlook.typeToday("3"); err != nil || p.banner.Visible() {
		t.Fatalf("setting today: error %v, warning %q", err, p.shown.warning())
	}
	p.reveal("A")
	p.answer(t, "What happened…", "A step ran long", "Record")
	p.wantText(t, "out of date")
	p.answer(t, "Replan")
	a := p.shown.stays["A"]
	if p.shown.warning() != "" || a.Planned.End != 5 || a.Placement(0, 1).X != 0 || len(p.shown.plan.Changes) == 0 {
		t.Errorf("A is %+v; changes %v; warning %q", a.Planned, p.shown.plan.Changes, p.shown.warning())
	}
	before := p.ctx.Doc.Project()
	if p.nudge(model.Cell{X: 1}); p.ctx.Doc.Project() != before {
		t.Error("an order that stands on the floor was moved")
	}
}

func TestRiskIsKeptWithThePlanAndABufferedPlanCanBeChosen(t *testing.T) {
	p := openOutlook(t)
	p.answer(t, "Simulate")
	if risk := p.ctx.Doc.Project().Plans[0].Risk; risk == nil || len(risk.Orders) != 3 || p.charts.tabs.SelectedIndex() != tabRisk {
		t.Fatalf("the risk is %+v", risk)
	}
	p.answer(t, "Plan with buffers")
	var last *ui.Tile
	for _, object := range uitest.Front(p.ctx.Window) {
		if tile, ok := object.(*ui.Tile); ok {
			last = tile
		}
	}
	if last.OnTapped(); p.shown.index != 1 || p.shown.warning() != "" || p.shown.plan.Risk == nil {
		t.Errorf("shows plan %d with warning %q", p.shown.index, p.shown.warning())
	}
}

func TestAPromisedOrderCanBeAdded(t *testing.T) {
	p := openOutlook(t)
	p.answer(t, "When could we deliver?", "Find the date")
	promise := p.shown.plan.Promise
	if promise == nil || !promise.Undisturbed.Set {
		t.Fatalf("the promise is %+v", promise)
	}
	p.answer(t, "Add the order")
	if stay, found := p.selected(); !found || len(p.shown.byStart) != 4 || p.shown.warning() != "" || stay.Planned.End != promise.Undisturbed.Value {
		t.Errorf("selected %+v; warning %q", stay.Planned, p.shown.warning())
	}
}

func TestAnEventIsRecordedFromTheKeyboard(t *testing.T) {
	p := openOutlook(t)
	p.ctx.Window.Canvas().SetOnTypedKey(func(event *fyne.KeyEvent) { p.ctx.DialogKey(event) })
	p.answer(t, "What happened…", "A step ran long")
	focused := p.ctx.Window.Canvas().Focused()
	focused.TypedRune('A')
	focused.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	if edit := p.ctx.Doc.UndoName(); edit != "Record what happened" {
		t.Errorf("the last edit is %q", edit)
	}
}

func TestTheRiskiestOrderIsListedFirst(t *testing.T) {
	project := planned()
	project.Plans[0].Risk = &model.Risk{Runs: 10, Orders: []model.OrderRisk{{ID: "A", OnTime: 1}, {ID: "B", OnTime: 0.2}, {ID: "C", OnTime: 0.7}}}
	table := open(t, project).charts.tables[tabRisk][0]
	table.reload()
	if first := table.order(0); first != "B" {
		t.Errorf("the first row is %s", first)
	}
}
