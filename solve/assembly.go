package solve

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly"
	"github.com/hallplan/hallplan/solve/internal/job"
)

func solveAssembly(ctx context.Context, p *model.Project, work job.Job) (model.Plan, error) {
	plan, err := assembly.Solve(ctx, p, work)
	if none, is := errors.AsType[*NoPlanError](err); is && none.Proven && !work.Reserved && reservingHelps(ctx, p, work) {
		none.Proven, none.Verdict = false, text.T("there is a plan only with reserved areas, which reach a path or an exit where the steps' own shapes do not")
	}
	return plan, err
}

// reservingHelps looks for a plan with reserved areas, under the only rules that a larger area can meet more easily.
func reservingHelps(ctx context.Context, p *model.Project, work job.Job) bool {
	touches := slices.ContainsFunc(p.Assembly.Products, func(product model.Product) bool {
		return slices.ContainsFunc(product.Areas, func(area model.Area) bool { return area.TouchPath })
	})
	if !touches && !p.Assembly.WayOut && !p.Assembly.WayToDoor {
		return false
	}
	const iterations = 200
	_, err := assembly.Solve(ctx, p, job.Job{Method: Search, Seed: work.Seed, Workers: 1, Iterations: iterations, Started: work.Started, Reserved: true})
	return err == nil
}

func writeAssemblyMPS(w io.Writer, p *model.Project) error { return assembly.WriteMPS(w, p) }
