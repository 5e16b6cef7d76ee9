package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/app/internal/export"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
)

// runLine runs a command line whose arguments hold no spaces.
func runLine(line string) (status int, stdout, stderr string) {
	var out, errs bytes.Buffer
	status = Main(strings.Fields(line), &out, &errs, nil)
	return status, out.String(), errs.String()
}

func runDone(t *testing.T, line string) string {
	t.Helper()
	status, stdout, stderr := runLine(line)
	if status != exitDone {
		t.Fatalf("%s: status %d\n%s", line, status, stderr)
	}
	return stdout
}

func reopen(t *testing.T, path string) *model.Project {
	t.Helper()
	project, err := importers.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return project
}

// writeVariant saves a changed copy of a project under a new name.
func writeVariant(t *testing.T, from, to string, change func(*model.Project)) {
	t.Helper()
	project := reopen(t, from)
	change(project)
	if err := importers.Save(to, project); err != nil {
		t.Fatal(err)
	}
}

func startWithExample(t *testing.T, name string) {
	t.Helper()
	t.Chdir(t.TempDir())
	runDone(t, "example "+name+" -o in.hallplan")
}

func TestSolveReachesThePapersOptima(t *testing.T) {
	startWithExample(t, "paper")
	for flags, want := range map[string][2]float64{"": {456, 18}, "--reserved": {600, 24}} {
		var got struct {
			Status     model.Status `json:"status"`
			Objective  float64      `json:"objective"`
			LastPeriod float64      `json:"last_period"`
		}
		err := json.Unmarshal([]byte(runDone(t, "solve in.hallplan --time 10m --json -o out.xlsx "+flags)), &got)
		if err != nil || got.Status != model.Optimal || [2]float64{got.Objective, got.LastPeriod} != want {
			t.Errorf("%q: got %+v, %v", flags, got, err)
		}
		runDone(t, "check out.xlsx")
	}
}

func TestIterationBudgetRepeats(t *testing.T) {
	startWithExample(t, assets.Showcase)
	runDone(t, "solve in.hallplan --iterations 30 --seed 7 --workers 2 -o out.hallplan")
	runDone(t, "solve out.hallplan --iterations 30 --seed 7 --workers 2 -o out.hallplan")
	if plans := reopen(t, "out.hallplan").Plans; len(plans) != 2 || !reflect.DeepEqual(plans[0].Orders, plans[1].Orders) {
		t.Error("two runs with one seed differ")
	}
}

func TestOlderPlansStayValidUnderAnotherObjective(t *testing.T) {
	startWithExample(t, "paper")
	runDone(t, "solve in.hallplan --iterations 5 -o out.hallplan")
	writeVariant(t, "out.hallplan", "out.hallplan", func(p *model.Project) { p.Plans[0].Goal = "" })
	runDone(t, "solve out.hallplan --iterations 5 --objective makespan -o out.hallplan")
	if got := runDone(t, "check out.hallplan"); strings.Count(got, ": valid") != 3 {
		t.Errorf("got %s", got)
	}
}

func TestConvertWritesEveryFormat(t *testing.T) {
	for _, example := range []string{"paper", "five-departments"} {
		startWithExample(t, example)
		runDone(t, "solve in.hallplan --iterations 5 --method search -o solved.hallplan")
		for _, format := range export.Formats {
			runDone(t, "convert solved.hallplan out"+format.Extension)
			if info, err := os.Stat("out" + format.Extension); err != nil || info.Size() < 100 {
				t.Errorf("%s as %s: %v", example, format.Extension, err)
			}
		}
		if !reflect.DeepEqual(reopen(t, "out.xlsx"), reopen(t, "solved.hallplan")) {
			t.Errorf("%s changed in its workbook", example)
		}
	}
}

func TestEveryResultOwnsUpToAStandIn(t *testing.T) {
	startWithExample(t, "paper")
	writeVariant(t, "in.hallplan", "in.hallplan", func(p *model.Project) { p.Assembly.Orders[0].StandIn = true })
	product := reopen(t, "in.hallplan").Assembly.Products[0].Name
	for _, line := range []string{"solve in.hallplan --iterations 5 -o in.hallplan", "replan in.hallplan --iterations 5", "risk in.hallplan --runs 5",
		"risk in.hallplan --buffers --runs 5 --iterations 5", "promise in.hallplan " + product, "bench . --iterations 5"} {
		if got := runDone(t, line); !strings.Contains(got, "stand-in size") {
			t.Errorf("%s says:\n%s", line, got)
		}
		if got := runDone(t, line+" --json"); !json.Valid([]byte(got)) || !strings.Contains(got, `"stand_in": [`) {
			t.Errorf("%s --json says:\n%s", line, got)
		}
	}
	if got := runDone(t, "check in.hallplan"); !strings.Contains(got, "stand-in size") {
		t.Errorf("check says:\n%s", got)
	}
}

func TestBenchComparesWithTheReference(t *testing.T) {
	startWithExample(t, "paper")
	if err := os.WriteFile(filepath.Join(".", "reference.csv"), []byte("name,reference,kind\nin,912,baseline\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := runDone(t, "bench . --time 10m"); !strings.Contains(got, "mean 0.5000") {
		t.Errorf("got %s", got)
	}
}

func TestBothStudiesShareOneFactory(t *testing.T) {
	startWithExample(t, "five-departments")
	runDone(t, "solve in.hallplan --iterations 5 --compare -o solved.hallplan")
	runDone(t, "assembly-floor solved.hallplan --department "+reopen(t, "in.hallplan").Layout.Departments[0].Name+" --cell-size 0.5 -o out.xlsx")
	runDone(t, "check out.xlsx")
	if got := reopen(t, "out.xlsx"); got.Floor.CellSize != 0.5 || got.Layout.Building == nil || len(got.Plans[0].Comparisons) == 0 {
		t.Errorf("got the floor %+v", got.Floor)
	}
}

func TestVersionMatchesThePackages(t *testing.T) {
	metadata, err := os.ReadFile("../../../FyneApp.toml")
	if err != nil || !bytes.Contains(metadata, []byte(`Version = "`+Version+`"`)) || runDone(t, "--version") != "hallplan "+Version+"\n" {
		t.Errorf("FyneApp.toml and --version disagree: %v", err)
	}
}
