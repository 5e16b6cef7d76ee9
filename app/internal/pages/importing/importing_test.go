package importing

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/container"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/model"
)

func open(t *testing.T, text string, with task) *ui.Context {
	t.Helper()
	path := filepath.Join(t.TempDir(), "list.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx := uitest.NewContext(t, model.NewProject("Plant"))
	ctx.Window.SetContent(container.NewStack())
	start(ctx, path, with)
	return ctx
}

func waitFor(t *testing.T, ctx *ui.Context, text string) {
	t.Helper()
	uitest.Wait(t, ctx, func() bool { return strings.Contains(uitest.Texts(ctx.Window), text) })
}

func pick(t *testing.T, ctx *ui.Context, option string) {
	t.Helper()
	for _, object := range uitest.Front(ctx.Window) {
		if choice, ok := object.(*ui.Choice); ok && slices.Contains(choice.Options, option) {
			choice.SetSelected(option)
			return
		}
	}
	t.Fatalf("nothing offers %q", option)
}

func TestUnclearDateIsAskedAndTheImportIsOneUndoStep(t *testing.T) {
	ctx := open(t, "Order;Product;Due\nA;Tank;03/04/2027\nB;Tank;04/05/2027\n", task{})
	waitFor(t, ctx, "cell C2")
	pick(t, ctx, "Day/month/year")
	waitFor(t, ctx, "gets a calendar")
	uitest.Press(t, ctx.Window, "Import")
	if p := ctx.Doc.Project(); p.Assembly == nil || p.Assembly.Orders[1].Due.Value != 6 {
		t.Fatalf("the project has %+v", p.Assembly)
	}
	ctx.Doc.Undo()
	if p := ctx.Doc.Project(); p.Assembly != nil || p.Calendar != nil {
		t.Errorf("one undo left %+v", p)
	}
}

func TestMeaningOfASignCanBeChanged(t *testing.T) {
	ctx := open(t, "q,.,.\n=,=,=\n", task{})
	waitFor(t, ctx, "3 × 2 cells")
	pick(t, ctx, "Free")
	waitFor(t, ctx, "50 % free")
	uitest.Press(t, ctx.Window, "Import")
	if rows := ctx.Doc.Project().Floor.Rows; !slices.Equal(rows, []string{"...", "==="}) {
		t.Errorf("the floor is %v", rows)
	}
}

func TestUnreadableFileIsNamed(t *testing.T) {
	waitFor(t, open(t, "\xd0\xcf\x11\xe0", task{}), "old Excel file")
}

func TestDroppedFilesComeInFloorFirstWithTheirRules(t *testing.T) {
	ctx := uitest.NewContext(t, model.NewProject("Plant"))
	ctx.Window.SetContent(container.NewStack())
	ShowAll(ctx, []string{"../../../../docs/samples/orders.csv", "../../../../docs/samples/hall.xlsx"})
	waitFor(t, ctx, "72 × 30 cells")
	uitest.Press(t, ctx.Window, "Import")
	waitFor(t, ctx, "Fitters: how many?")
	for _, object := range uitest.Front(ctx.Window) {
		if check, ok := object.(*ui.Check); ok && strings.HasPrefix(check.Text, "Nothing else") {
			check.SetChecked(false)
		} else if field, ok := object.(*ui.Field); ok && field.PlaceHolder == "no limit" {
			field.SetText("12")
		}
	}
	uitest.Press(t, ctx.Window, "Import")
	uitest.Wait(t, ctx, func() bool { return ctx.Doc.Project().Assembly != nil })
	p := ctx.Doc.Project()
	if bay := p.Floor.Zone("Test bay"); bay.Exclusive || p.Assembly.Resources[0].Capacity != model.Some(12.0) || p.Assembly.Objective != model.JustInTime {
		t.Errorf("the test bay is %+v, the resources %+v, the objective %q", bay, p.Assembly.Resources, p.Assembly.Objective)
	}
}

func TestAFreshListIsShownFirstAndAppliedAsOneStep(t *testing.T) {
	ctx := open(t, "Order,Product,Due\nA,Tank,5\nB,Tank,6\nC,Tank,7\n", task{})
	waitFor(t, ctx, "3 added")
	uitest.Press(t, ctx.Window, "Import")
	ctx.Doc.Edit("Paint", func(p *model.Project) { p.Floor.Rows = []string{"..."} })
	before, path := ctx.Doc.Project(), filepath.Join(t.TempDir(), "next.csv")
	if err := os.WriteFile(path, []byte("Due,Order,Product\n9,A,Tank\n6,B,Tank\n8,D,Tank\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	Take(ctx, path)
	waitFor(t, ctx, "1 new, 0 finished, 1 missing, 1 changed")
	uitest.Press(t, ctx.Window, "Columns…")
	waitFor(t, ctx, "1 added, 1 updated")
	uitest.Press(t, ctx.Window, "OK")
	waitFor(t, ctx, "Not in the list")
	for _, object := range uitest.Front(ctx.Window) {
		if row, ok := object.(*rowView); ok && row.cells[0].Text == "C" {
			row.tick.SetChecked(false)
		}
	}
	uitest.Press(t, ctx.Window, "Update")
	uitest.Wait(t, ctx, func() bool { return ctx.Doc.Project() != before })
	p := ctx.Doc.Project()
	if o := p.Assembly.Orders; len(o) != 4 || o[0].Due.Value != 9 || o[2].Cancelled || len(p.Sources) != 1 || p.Sources[0].Path != path {
		t.Errorf("the orders are %+v, from %v", o, p.Sources)
	}
	if ctx.Doc.Undo(); ctx.Doc.Project() != before {
		t.Error("one undo does not take it back")
	}
}
