package solve

import (
	"context"
	"io"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly"
	"github.com/hallplan/hallplan/solve/internal/job"
)

func solveAssembly(ctx context.Context, p *model.Project, work job.Job) (model.Plan, error) {
	return assembly.Solve(ctx, p, work)
}

func writeAssemblyMPS(w io.Writer, p *model.Project) error { return assembly.WriteMPS(w, p) }
