package importers

import (
	"errors"
	"io"

	"github.com/hallplan/hallplan/model"
)

func readProjectWorkbook([]byte) (*model.Project, []string, error) {
	return nil, nil, errors.ErrUnsupported
}

// WriteWorkbook writes the whole project as a workbook.
func WriteWorkbook(io.Writer, *model.Project) error { return errors.ErrUnsupported }
