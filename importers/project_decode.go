package importers

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/hallplan/hallplan/importers/internal/jsontext"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Encode returns the text of a .hallplan file, which has the main scenario at its top.
func Encode(project *model.Project) ([]byte, error) {
	p := *project.InScenario("")
	p.Format, p.Version = model.FormatName, p.LowestVersion()
	data, err := jsontext.Marshal(&p)
	if len(data) > maxProjectBytes {
		return nil, text.Errorf("the project would take %d MB, and no more than %d MB can be opened again; delete some saved plans", len(data)>>20, maxProjectBytes>>20)
	}
	return data, err
}

// Decode reads the text of a .hallplan file. A newer format version is refused.
func Decode(data []byte) (*model.Project, error) {
	project, _, err := decode(data)
	return project, err
}

func decode(data []byte) (*model.Project, []string, error) {
	// Windows editors add a byte-order mark, or save as UTF-16.
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return nil, nil, err
	}
	if err := checkHeader(data); err != nil {
		return nil, nil, err
	}
	project, notes, err := jsontext.Unmarshal[model.Project](data)
	if err != nil {
		return nil, nil, err
	}
	if err := jsontext.MarkNoClearance(data, project.Assembly, project.Scenarios); err != nil {
		return nil, nil, err
	}
	return &project, notes, cmp.Or(unworkable(&project).Err(), unworkableScenario(&project))
}

func unworkableScenario(p *model.Project) error {
	if err := p.ScenarioProblems().Err(); err != nil {
		return err
	}
	for _, scenario := range p.Scenarios {
		if err := unworkable(p.InScenario(scenario.Name)).Err(); err != nil {
			return text.Errorf("scenario %s: %w", text.Quote(scenario.Name), err)
		}
	}
	return nil
}

func checkHeader(data []byte) error {
	switch content := bytes.TrimSpace(data); {
	case len(content) == 0:
		return text.Errorf("the file is empty")
	case bytes.HasPrefix(content, []byte("PK")):
		return text.Errorf("this is a workbook or another zip file; give it the extension .xlsx")
	case content[0] != '{':
		return text.Errorf("this is not a Hallplan project; to read a table or a drawing, use import")
	case !utf8.Valid(content):
		return text.Errorf("the text is not UTF-8; save it again with that encoding")
	}
	var header struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
	}
	err := json.Unmarshal(data, &header)
	if syntax, is := errors.AsType[*json.SyntaxError](err); is {
		return jsontext.Locate(data, syntax)
	}
	switch {
	case header.Format != model.FormatName:
		return text.Errorf(`this is not a Hallplan project: it lacks "format": %q`, model.FormatName)
	case header.Version > model.NewestFormatVersion:
		return text.Errorf("it was saved by a newer Hallplan (format version %d; this one reads up to %d); update Hallplan to open it",
			header.Version, model.NewestFormatVersion)
	case header.Version < 1:
		return text.Errorf(`"version" must be a whole number from 1`)
	}
	return nil
}

// unworkable returns the faults that could not even be shown and mended in the window.
func unworkable(p *model.Project) model.Problems {
	return slices.DeleteFunc(p.Validate(), func(problem model.Problem) bool {
		switch problem.Part {
		case model.PartFloor:
			return problem.Key != "rows" || len(p.Floor.Rows) == 0
		case model.PartAssembly, model.PartLayout:
			return !slices.Contains([]string{"orders", "products", "links", "resources", "columns", "departments", "flows", "periods"}, problem.Key)
		}
		return true
	})
}
