package solve

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/randomhall"
)

func TestRandomPlantsAndTheirPlansSurviveBothFormats(t *testing.T) {
	const studies, eachAsWorkbook = 200, 8
	for seed := range uint64(studies) {
		p, reserved := randomhall.DrawPlant(seed, randomhall.Small)
		p.Version = p.LowestVersion()
		asWorkbook := seed%eachAsWorkbook == 0 && !testing.Short()
		if asWorkbook {
			if plan, err := Run(t.Context(), p, Options{Method: Search, Iterations: 5, Workers: 1, Reserved: reserved}); err == nil {
				p.Plans = append(p.Plans, plan)
			}
		}
		text, err := importers.Encode(p)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		readers := map[string]func() (*model.Project, error){"project file": func() (*model.Project, error) { return importers.Decode(text) }}
		if asWorkbook {
			readers["workbook"] = func() (*model.Project, error) {
				var book bytes.Buffer
				if err := importers.WriteWorkbook(&book, p); err != nil {
					return nil, err
				}
				return importers.ReadWorkbook(book.Bytes())
			}
		}
		for format, read := range readers {
			back, err := read()
			if err != nil {
				t.Errorf("seed %d, %s: %v", seed, format, err)
			} else if got, want := plainJSON(back), plainJSON(p); !bytes.Equal(got, want) {
				at := 0
				for at < min(len(got), len(want)) && got[at] == want[at] {
					at++
				}
				t.Errorf("seed %d, %s:\n got …%.160s\nwant …%.160s", seed, format, got[max(0, at-60):], want[max(0, at-60):])
			}
		}
	}
}

// plainJSON makes no difference between a missing list and an empty one.
func plainJSON(p *model.Project) []byte {
	data, _ := json.Marshal(p) // the numbers are finite
	return bytes.ReplaceAll(data, []byte(":null"), []byte(":[]"))
}
