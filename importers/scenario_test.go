package importers

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func withScenario() *model.Project {
	p, other := everyKey(), everyKey().OwnScenario()
	other.Name, other.Assembly.Horizon = "With the extension", 7
	other.Assembly.Products[0].Areas[0].Clearance = 0
	p.Assembly.Products[0].Areas[0].Clearance = 0
	other.Layout.Building.Rows, p.Layout.Building.Rows = p.Floor.Rows, p.Floor.Rows
	p.Scenarios = []model.Scenario{other}
	return p
}

func TestBothFormatsCarryScenariosAndOpenWithTheMainOne(t *testing.T) {
	p := withScenario()
	opened := p.InScenario("With the extension")
	for _, name := range []string{"p.hallplan", "p.xlsx"} {
		path := filepath.Join(t.TempDir(), name)
		if err := Save(path, opened); err != nil {
			t.Fatal(err)
		}
		assertKept(t, must(Load(path)), p, "")
	}
	assertKept(t, must(ReadWorkbook(workbookOf(opened))), p, "")
}

func TestFaultyScenariosAreRefused(t *testing.T) {
	many := make([]string, model.MaxScenarios+1)
	for i := range many {
		many[i] = fmt.Sprintf(`{"name": "%d"}`, i)
	}
	for scenarios, want := range map[string]string{
		`{"name": "a"}, {"name": "A"}`:                  "already a scenario",
		`{"name": "main"}`:                              "already a scenario",
		`{"floor": {}}`:                                 "has no name",
		`{"name": "a", "floor": {"rows": ["..", "."]}}`: `scenario "a": floor: row 2`,
		strings.Join(many, ","):                         "the limit is 20",
	} {
		if _, err := Decode([]byte(`{"format": "hallplan", "version": 2, "scenarios": [` + scenarios + `]}`)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", scenarios, err, want)
		}
	}
}
