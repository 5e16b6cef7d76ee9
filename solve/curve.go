package solve

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout"
)

// MoveCurve shows which few moves bring most of the gain. It plans a layout study with ever more departments allowed
// to leave today's place, up to the study's own limit, and returns a point and its plan for each number that saves
// more than those before. It minimises transport as [model.Project.Savings] measures it. What the moves cost counts
// only where the study has a payback time.
//
// The runs share the time of the options; an iteration budget holds for each. If the context ends, the points so far
// come with the error. The plans were made for a limit of their own: [model.Project.Seal] one to keep it.
func MoveCurve(ctx context.Context, p *model.Project, options Options) (curve []model.CurvePoint, plans []model.Plan, err error) {
	options.Study, options.Method, options.From, options.OnProgress = model.StudyLayout, Auto, nil, nil
	p = p.ForLayout()
	if options, err = options.complete(p); err != nil {
		return nil, nil, err
	}
	if p.Layout.Existing == nil {
		return nil, nil, text.Errorf("the saving against the number of machines moved needs today's layout to be entered")
	}
	deadline, limits := time.Now().Add(options.Time), moveLimits(p.Layout)
	today, _ := p.Savings(&model.Plan{Periods: []model.LayoutPeriod{*p.Layout.Existing}})
	var failure error
	for i, limit := range limits {
		limited := p.Clone()
		limited.Layout.MaxMoves, limited.Layout.FromExisting, limited.Layout.Objective = model.Some(limit), false, model.FlowCost
		if today.ByAxes {
			limited.Layout.Metric = model.Rectilinear
		}
		if options.Time > 0 {
			options.Time = max(time.Millisecond, time.Until(deadline)/time.Duration(len(limits)-i))
		}
		plan, err := run(ctx, limited, options, layout.Solve)
		if _, none := errors.AsType[*NoPlanError](err); ctx.Err() != nil {
			return curve, plans, ctx.Err()
		} else if failure = err; none {
			continue
		} else if err != nil {
			return curve, plans, err
		}
		options.From = &plan
		savings, _ := p.Savings(&plan)
		point := model.CurvePoint{Moved: model.MovedCount(savings.Moves), Share: savings.Share(), MoveCost: savings.MoveCost}
		point.Money.Value, point.Money.Set = savings.Money()
		if len(curve) == 0 || point.Share > curve[len(curve)-1].Share {
			for len(curve) > 0 && curve[len(curve)-1].Moved >= point.Moved {
				curve, plans = curve[:len(curve)-1], plans[:len(plans)-1]
			}
			curve, plans = append(curve, point), append(plans, plan)
		}
	}
	if len(curve) == 0 {
		return nil, nil, failure
	}
	return curve, plans, nil
}

// moveLimits returns every small number and then ever fewer, for the first moves matter most.
func moveLimits(study *model.Layout) (limits []int) {
	movable := 0
	for _, d := range study.Departments {
		if !d.Fixed.Set || !slices.ContainsFunc(study.Existing.Departments, func(was model.PlacedDepartment) bool { return was.Rect == d.Fixed.Value }) {
			movable++
		}
	}
	most := min(movable, study.MaxMoves.Or(movable))
	for limit := 0; limit < most; limit += max(1, limit/3) {
		limits = append(limits, limit)
	}
	return append(limits, most)
}
