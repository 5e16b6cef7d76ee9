package solve

import (
	"context"
	"io"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/proof"
)

func solveAssembly(ctx context.Context, p *model.Project, work job.Job) (model.Plan, error) {
	return proof.Solve(ctx, p, work)
}

func writeAssemblyMPS(w io.Writer, p *model.Project) error { return proof.WriteMPS(w, p) }
