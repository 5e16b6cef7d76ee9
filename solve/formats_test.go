package solve

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"testing"

	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/randomhall"
)

func TestRandomPlantsAndTheirPlansSurviveBothFormats(t *testing.T) {
	const studies, eachAsWorkbook = 200, 8
	for seed := range uint64(studies) {
		p, reserved := randomhall.DrawPlant(seed, randomhall.Small)
		asWorkbook := seed%eachAsWorkbook == 0 && !testing.Short()
		if asWorkbook {
			if plan, err := Run(t.Context(), p, Options{Method: Search, Iterations: 5, Workers: 1, Reserved: reserved}); err == nil {
				p.Plans = append(p.Plans, plan)
			}
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { wantRoundTrip(t, p, asWorkbook) })
	}
}

func TestRandomLayoutsAndTheirPlansSurviveBothFormats(t *testing.T) {
	for seed := range uint64(*shops) {
		p := randomShop(seed)
		if seed%2 == 1 {
			p = drawRules(rand.New(rand.NewPCG(seed, 1)))
		}
		if plan, err := Run(t.Context(), p, Options{Iterations: 5, Workers: 1}); err == nil {
			p.Plans = append(p.Plans, plan)
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { wantRoundTrip(t, p, !testing.Short()) })
	}
}

func wantRoundTrip(t *testing.T, p *model.Project, asWorkbook bool) {
	t.Helper()
	p.Version = p.LowestVersion()
	extensions := []string{importers.ProjectExtension}
	if asWorkbook {
		extensions = append(extensions, importers.WorkbookExtension)
	}
	for _, extension := range extensions {
		path := filepath.Join(t.TempDir(), "study"+extension)
		if err := importers.Save(path, p); err != nil {
			t.Fatal(err)
		}
		back, err := importers.Load(path)
		if err != nil {
			t.Error(err)
		} else if got, want := plainJSON(back), plainJSON(p); !bytes.Equal(got, want) {
			at := 0
			for at < min(len(got), len(want)) && got[at] == want[at] {
				at++
			}
			t.Errorf("%s:\n got …%.160s\nwant …%.160s", extension, got[max(0, at-60):], want[max(0, at-60):])
		}
	}
}

// plainJSON makes no difference between a missing list and an empty one.
func plainJSON(p *model.Project) []byte {
	data, _ := json.Marshal(p) // the numbers are finite
	return bytes.ReplaceAll(data, []byte(":null"), []byte(":[]"))
}
