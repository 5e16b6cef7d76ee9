package solve

import (
	"context"
	"errors"
	"io"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/blocks"
	"github.com/hallplan/hallplan/solve/internal/job"
)

func solveLayout(ctx context.Context, project *model.Project, j job.Job) (model.Plan, error) {
	return blocks.Solve(ctx, project, j)
}

func writeLayoutMPS(io.Writer, *model.Project) error { return errors.ErrUnsupported }

func layoutRefusals(*model.Project) model.Problems { return nil }
