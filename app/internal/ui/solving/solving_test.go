package solving

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

func barWith(t *testing.T, fake solver) *Bar {
	t.Helper()
	project, err := assets.Example("paper")
	if err != nil {
		t.Fatal(err)
	}
	b := NewBar(uitest.NewContext(t, project), model.StudyAssembly)
	b.solver = fake
	return b
}

func (b *Bar) solveAndWait(t *testing.T) string {
	t.Helper()
	b.Solve()
	uitest.Wait(t, b.ctx, func() bool { return !b.Running() })
	return uitest.Texts(b.ctx.Window)
}

func TestAPanicIsAMessageAndCostsNoWork(t *testing.T) {
	b := barWith(t, func(context.Context, *model.Project, solve.Options) (model.Plan, error) { panic("broken gear") })
	b.ctx.Doc.Edit("Rename", func(p *model.Project) { p.Name = "Mine" })
	before := b.ctx.Doc.Project()
	if text := b.solveAndWait(t); !strings.Contains(text, "broken gear") || b.ctx.Doc.Project() != before {
		t.Errorf("shown:\n%s", text)
	}
}

func TestProgressIsShownAndStopKeepsThePlan(t *testing.T) {
	plan := model.Plan{Study: model.StudyAssembly, Objective: 7}
	b := barWith(t, func(ctx context.Context, _ *model.Project, options solve.Options) (model.Plan, error) {
		options.OnProgress(solve.Progress{Plan: plan})
		<-ctx.Done()
		return plan, nil
	})
	b.OnProgress = func(solve.Progress) { b.Stop() }
	b.solveAndWait(t)
	if plans := b.ctx.Doc.Project().Plans; len(plans) != 1 || plans[0].Name != "Plan 1" || plans[0].Objective != 7 {
		t.Errorf("the plans are %+v", plans)
	}
}

func TestNoPlanGivesItsReasonsAndOffersLateOrders(t *testing.T) {
	b := barWith(t, func(context.Context, *model.Project, solve.Options) (model.Plan, error) {
		return model.Plan{}, &solve.NoPlanError{Proven: true, SoftDue: &model.Plan{Study: model.StudyAssembly},
			Reasons: model.Problems{{Part: model.PartOrder, Name: "A", Message: "needs more floor"}}}
	})
	b.ctx.Doc.Edit("Hard", func(p *model.Project) { p.Assembly.HardDue = true })
	if text := b.solveAndWait(t); !strings.Contains(text, "No plan is possible") || !strings.Contains(text, "needs more floor") {
		t.Fatalf("shown:\n%s", text)
	}
	uitest.Press(t, b.ctx.Window, "Allow late orders and show it")
	if p := b.ctx.Doc.Project(); p.Assembly.HardDue || p.Assembly.Objective != model.Tardiness || len(p.Plans) != 1 {
		t.Errorf("hard due %v, objective %s, %d plans", p.Assembly.HardDue, p.Assembly.Objective, len(p.Plans))
	}
}

func TestBadInputIsNamedBeforeSolving(t *testing.T) {
	b := barWith(t, nil)
	b.ctx.Doc.Edit("Break", func(p *model.Project) { p.Assembly.Orders[0].Product = "Zeppelin" })
	if text := b.solveAndWait(t); !strings.Contains(text, "Zeppelin") {
		t.Errorf("shown:\n%s", text)
	}
}

func TestTheListFollowsNewPlansAndSurvivesDeletion(t *testing.T) {
	ctx := uitest.NewContext(t, model.NewProject(""))
	list := NewPlans(ctx, model.StudyLayout)
	ctx.Doc.Listen(list.Refresh)
	for _, study := range []model.Study{model.StudyLayout, model.StudyAssembly, model.StudyLayout, model.StudyLayout} {
		ctx.Doc.Edit("Solve", func(p *model.Project) { edit.AddPlan(p, model.Plan{Study: study}) })
	}
	if list.Index() != 3 || list.Title(3) != "Plan 3" {
		t.Fatalf("shows %d, %q", list.Index(), list.Title(list.Index()))
	}
	list.Select(0, 2)
	if list.remove(); list.Title(list.Index()) != "Plan 3" || list.Title(list.Compared()) != "Plan 2" {
		t.Errorf("shows %q beside %q", list.Title(list.Index()), list.Title(list.Compared()))
	}
	if ctx.Doc.Undo(); list.Title(list.Index()) != "Plan 1" {
		t.Errorf("undo shows %q, not the plan that came back", list.Title(list.Index()))
	}
}

func TestAdvancedSettingsAreKept(t *testing.T) {
	b, chosen := barWith(t, nil), settings{time: 90 * time.Second, method: solve.Search, seed: 7}
	chosen.keep(model.StudyAssembly)
	if got := NewBar(b.ctx, model.StudyAssembly).settings; got != chosen || keptSettings(model.StudyLayout) != defaultSettings {
		t.Errorf("got %+v", got)
	}
}
