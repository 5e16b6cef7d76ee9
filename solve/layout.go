package solve

import (
	"context"
	"errors"
	"io"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
)

func solveLayout(context.Context, *model.Project, job.Job) (model.Plan, error) {
	return model.Plan{}, errors.ErrUnsupported
}

func writeLayoutMPS(io.Writer, *model.Project) error { return errors.ErrUnsupported }

func layoutRefusals(*model.Project) model.Problems { return nil }
