package cli

import (
	"os"
	"strings"
	"testing"
)

func writeText(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestImportBuildsAProjectFileByFile(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "hall.csv", "q,.,.\n=,=,=\n")
	writeText(t, "erp.csv", "Auftrag;Produkt;Wunsch\nA;Tank;03/04/2027\n")
	runDone(t, "import hall.csv --map q=outside --cell-size 2 -o p.hallplan")
	line := "import erp.csv --into p.hallplan --map Wunsch=due --start 2027-03-01 -o p.hallplan"
	if status, _, stderr := runLine(line); status != exitBadInput || !strings.Contains(stderr, `sheet "erp", cell C2`) || reopen(t, "p.hallplan").Assembly != nil {
		t.Errorf("an unclear date gave status %d and %q", status, stderr)
	}
	if out := runDone(t, line+" --dates day-first"); !strings.Contains(out, "Orders: 1 added") {
		t.Errorf("printed %q", out)
	}
	p := reopen(t, "p.hallplan")
	if p.Floor.Rows[0] != "x.." || p.Floor.CellSize != 2 || p.Assembly.Orders[0].Due.Value != 5 {
		t.Errorf("floor %+v, orders %+v", p.Floor, p.Assembly.Orders)
	}
}

func TestImportRefusesWrongFlags(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "a.csv", "Order,Product\nA,Tank\n")
	for _, flags := range []string{"--as cake", "--sheet Other", "--map Order", "--map Order=cake", "--map Missing=due", "--decimal dot", "--as departments"} {
		if status, _, stderr := runLine("import a.csv " + flags); status != exitBadInput {
			t.Errorf("%s gave status %d and %q", flags, status, stderr)
		}
	}
}

func TestTemplateOpensAsAProject(t *testing.T) {
	t.Chdir(t.TempDir())
	runDone(t, "template blank.xlsx --study layout")
	if p := reopen(t, "blank.xlsx"); p.Layout == nil || p.Assembly != nil {
		t.Errorf("the template reads as %+v", p)
	}
}

func TestTheSampleFilesGiveAPlan(t *testing.T) {
	samples := os.DirFS("../../../docs/samples")
	folder := t.TempDir()
	if err := os.CopyFS(folder, samples); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	runDone(t, "import hall.xlsx -o p.hallplan")
	line := "import orders.csv --into p.hallplan -o p.hallplan "
	for _, flags := range []string{"--rule cake=no", "--rule just_in_time=perhaps", "--capacity Fitters=many", "--capacity Cooks=2", "--today soon"} {
		if status, _, stderr := runLine(line + flags); status != exitBadInput {
			t.Errorf("%s gave status %d and %q", flags, status, stderr)
		}
	}
	if out := runDone(t, line+"--capacity Fitters=30 --rule just_in_time=no"); !strings.Contains(out, "rule not applied: Deliver just in time") {
		t.Errorf("printed %q", out)
	}
	runDone(t, "solve p.hallplan --iterations 20 --workers 1 -o p.hallplan")
	runDone(t, "check p.hallplan")
	if p := reopen(t, "p.hallplan"); len(p.Plans[0].Orders) != 40 || p.Assembly.Resources[0].Capacity.Value != 30 {
		t.Errorf("%d orders are planned, with %+v", len(p.Plans[0].Orders), p.Assembly.Resources)
	}
}
