package importers

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/hallplan/hallplan/internal/safefile"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The extensions of the files that hold a whole project.
const (
	ProjectExtension  = ".hallplan"
	WorkbookExtension = ".xlsx"
)

// maxProjectBytes is several times the size of the largest project within the model's limits.
const maxProjectBytes = 512 << 20

// Load reads a .hallplan file or a project workbook. The project may still have faults that [model.Project.Validate]
// reports, so that unfinished work can be saved and opened again.
func Load(path string) (*model.Project, error) {
	project, _, err := LoadNoting(path)
	return project, err
}

// LoadNoting is [Load] that also returns a note on each thing in the file that was not understood and passed over.
func LoadNoting(path string) (project *model.Project, notes []string, err error) {
	data, err := readWhole(path)
	if err != nil {
		return nil, nil, err
	}
	switch strings.ToLower(filepath.Ext(path)) {
	case ProjectExtension, ".json":
		project, notes, err = decode(data)
	default:
		project, notes, err = readProjectWorkbook(data)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	return project, notes, nil
}

func readWhole(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case os.IsNotExist(err):
		return nil, text.Errorf("%s: there is no such file", path)
	case err != nil:
		return nil, err
	case !safefile.Ordinary(info):
		return nil, text.Errorf("%s: this is not an ordinary file", path)
	case info.Size() > maxProjectBytes:
		return nil, text.Errorf("%s: the file has %d MB; the limit is %d MB", path, info.Size()>>20, maxProjectBytes>>20)
	}
	return os.ReadFile(path)
}

// Save writes a project as a .hallplan file or a workbook, by the path's extension. A failed or interrupted write
// leaves the old file whole.
func Save(path string, project *model.Project) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case ProjectExtension:
		return safefile.Write(path, func(w io.Writer) error {
			data, err := Encode(project)
			if err == nil {
				_, err = w.Write(data)
			}
			return err
		})
	case WorkbookExtension:
		return safefile.Write(path, func(w io.Writer) error { return WriteWorkbook(w, project.InScenario("")) })
	}
	return text.Errorf("%s: a project is saved as %s or %s", path, ProjectExtension, WorkbookExtension)
}
