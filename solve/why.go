package solve

import (
	"context"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/why"
)

// Why returns what holds up an order of an assembly plan, then what holds that up, and so on to the root. An order has
// several holdups where all of them have to go. Each is verified by lifting it and seeing the order move.
func Why(ctx context.Context, p *model.Project, plan *model.Plan, order string) (chain []model.Holdup, err error) {
	defer catch(&err)
	if _, err := (Options{From: plan}).followingValid(p); err != nil {
		return nil, err
	}
	return why.Late(ctx, p, plan, order)
}

// Remedies ranks what would help the plan in options.From most: one more of a resource, a zone opened, or a closure
// moved. It solves each within one budget, and reports no progress. The first row is the hall as it is, solved as
// long as the others. When the context ends it returns the rows that are complete.
func Remedies(ctx context.Context, p *model.Project, options Options) (rows []model.Remedy, err error) {
	defer catch(&err)
	if options, err = options.followingValid(p); err != nil {
		return nil, err
	}
	return why.Remedies(ctx, p, options.stageJob())
}
