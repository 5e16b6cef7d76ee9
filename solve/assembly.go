package solve

import (
	"context"
	"errors"
	"io"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly"
	"github.com/hallplan/hallplan/solve/internal/job"
)

func solveAssembly(ctx context.Context, project *model.Project, j job.Job) (model.Plan, error) {
	return assembly.Search(ctx, project, j)
}

func writeAssemblyMPS(io.Writer, *model.Project) error { return errors.ErrUnsupported }
