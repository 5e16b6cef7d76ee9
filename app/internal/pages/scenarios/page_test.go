package scenarios

import (
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/model"
)

func TestAScenarioIsAddedComparedRenamedMadeMainAndDeleted(t *testing.T) {
	project := model.NewProject("Plant")
	project.Floor.Rows = []string{"..#"}
	ctx := uitest.NewContext(t, project)
	p := New(ctx).(*page)
	uitest.Show(ctx, p)
	name := func(typed string) {
		ctx.Window.Canvas().Focused().(*ui.Entry).SetText(typed)
		uitest.Press(t, ctx.Window, "OK")
	}
	want := func(open string, titles ...string) {
		t.Helper()
		if now := ctx.Doc.Project(); now.Scenario != open || !slices.Equal(Titles(now), titles) {
			t.Fatalf("%q is open among %q", now.Scenario, Titles(now))
		}
	}
	uitest.Press(t, ctx.Window, "New scenario…")
	if name("main"); !strings.Contains(uitest.Texts(ctx.Window), "already a scenario") {
		t.Error("a second main scenario is not refused")
	}
	name("Wider")
	want("Wider", "Main", "Wider")

	ctx.Doc.Edit("Paint", func(p *model.Project) { p.Floor.Rows = []string{"..."} })
	uitest.Wait(t, ctx, func() bool { return p.input.Rows() == 1 })
	if left, right := p.input.Cell(grid.Position{Column: 2}).Text, p.input.Cell(grid.Position{Column: 3}).Text; left != "2 m²" || right != "3 m²" {
		t.Errorf("the free floor is %q and %q", left, right)
	}

	askRename(ctx, "Wider", func(string) {})
	name("Extension")
	want("Extension", "Main", "Extension")
	makeMain(ctx, "Extension")
	want("", "Main", "Former main")
	Open(ctx, "Former main")
	remove(ctx, "Former main")
	if want("", "Main"); ctx.Doc.Project().Floor.Rows[0] != "..." {
		t.Error("the main scenario lacks the extension")
	}
}
