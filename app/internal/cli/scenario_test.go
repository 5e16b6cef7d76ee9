package cli

import (
	"strings"
	"testing"

	"github.com/hallplan/hallplan/importers"
)

func TestAScenarioIsChangedSolvedComparedAndMadeMain(t *testing.T) {
	startWithExample(t, "paper")
	runDone(t, "solve in.hallplan --iterations 20 -o p.hallplan")
	runDone(t, "scenario add p.hallplan Fewer -o p.xlsx")
	main, err := importers.Load("p.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	id := main.Assembly.Orders[0].ID
	runDone(t, "replan p.xlsx --scenario fewer --iterations 20 --cancel "+id+" -o p.hallplan")
	for command, want := range map[string][]string{
		"scenario list p.hallplan":                      {"Main", "Fewer"},
		"scenario list p.hallplan --json":               {`"plans": 1`, `"plans": 2`},
		"scenario compare p.hallplan Fewer":             {"1 difference", "Order " + id, "Cancelled", "Orders planned", "End in Fewer"},
		"scenario compare p.hallplan Fewer main --json": {`"field": "Cancelled"`, `"left": "yes"`},
		"scenario main p.hallplan Fewer -o q.hallplan":  {`kept as "Former main"`},
	} {
		out := runDone(t, command)
		for _, part := range want {
			if !strings.Contains(out, part) {
				t.Errorf("%s lacks %q:\n%s", command, part, out)
			}
		}
	}
	for path, cancelled := range map[string]bool{"p.hallplan": false, "q.hallplan": true} {
		if p, err := importers.Load(path); err != nil || p.Assembly.Orders[0].Cancelled != cancelled || p.Scenarios[0].Assembly.Orders[0].Cancelled == cancelled {
			t.Errorf("%s has the wrong main scenario (%v)", path, err)
		}
	}
	runDone(t, "scenario remove p.hallplan Fewer -o q.hallplan")
	if p, err := importers.Load("q.hallplan"); err != nil || p.Version != 1 {
		t.Errorf("without its scenario the file is not of version 1 (%v)", err)
	}
	for _, command := range []string{"solve p.hallplan --scenario none", "scenario add p.hallplan fewer -o q.hallplan", "scenario add p.hallplan More",
		"scenario remove p.hallplan main -o q.hallplan", "scenario main p.hallplan main -o q.hallplan", "scenario compare p.hallplan none", "scenario lst"} {
		if status := Main(strings.Fields(command), &strings.Builder{}, &strings.Builder{}, nil); status != exitBadInput {
			t.Errorf("%s ends with %d", command, status)
		}
	}
}
