package edit

import (
	"slices"

	"github.com/hallplan/hallplan/app/internal/edit/arrange"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

var planMoved = text.NewCode("plan_moved", "%d moved")

// AddCurvePlan saves the layout behind a point of a curve, unless it is saved already, and returns its index.
func AddCurvePlan(p *model.Project, plan model.Plan, curve []model.CurvePoint, point int) int {
	sealed, report := p.Seal(plan)
	if len(report.Violations) > 0 && !p.Layout.LeansOnToday() { // only under a limit may what stays be off the grid
		p.Layout.MaxMoves = model.Some(len(p.Layout.Departments))
		sealed, _ = p.Seal(plan)
	}
	index := slices.IndexFunc(p.Plans, func(saved model.Plan) bool { return saved.Input == sealed.Input && arrange.Same(&saved, &sealed) })
	if index < 0 {
		index = len(p.Plans)
		AddNamedPlan(p, sealed, planMoved.With(curve[point].Moved))
	}
	p.Plans[index].Curve = curve
	return index
}

// SetCurve keeps a curve with a saved layout.
func SetCurve(p *model.Project, index int, curve []model.CurvePoint) { p.Plans[index].Curve = curve }

// AddComparisons stores the alternatives with their layout. A cheaper layout that they led to is a plan of its own.
func AddComparisons(p *model.Project, layout *model.Plan, compared model.Plan) (cheaper bool) {
	arrange.KeepComparisons(p, layout, compared.Comparisons)
	if cheaper = compared.Score() < layout.Score(); cheaper {
		AddPlan(p, compared)
	}
	return cheaper
}
