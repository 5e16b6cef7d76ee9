package model

import (
	"math"

	"github.com/hallplan/hallplan/internal/text"
)

// tolerance is the slack allowed in lengths (metres) and, relatively, in areas and objectives.
const tolerance = 1e-6

// Check judges a plan against the project as it is now, and works out its key figures.
// It accepts any plan, also a damaged one or one made for other input.
func Check(p *Project, plan *Plan) Report {
	report, claims := p.measure(plan), place{part: PartPlan, index: -1, name: plan.Name}
	claims.list = &report.Violations
	if len(report.Violations) > 0 {
		return report
	}
	if !nearlyEqual(report.Objective, plan.Objective) {
		claims.add(FaultMismatch, "objective", text.T("it claims an objective of %g, but its true value is %g", plan.Objective, report.Objective))
	}
	if bound := plan.Bound.Value; plan.Bound.Set && p.PlanGoal(plan).Better(report.Objective, bound) && !nearlyEqual(report.Objective, bound) {
		claims.add(FaultMismatch, "bound", text.T("its objective of %g beats its own bound of %g", report.Objective, bound))
	}
	return report
}

// PlanGoal returns the objective that a plan is measured by.
func (p *Project) PlanGoal(plan *Plan) Objective {
	if plan.Goal != "" {
		return plan.Goal
	}
	return p.Goal(plan.Study)
}

// Seal returns a plan that was changed by hand with its true objective, without the claims and results that held
// only for the plan before, and stamped as made for the present input.
func (p *Project) Seal(plan Plan) (Plan, Report) {
	report := p.measure(&plan)
	plan.Goal, plan.Status, plan.Objective = p.PlanGoal(&plan), Feasible, report.Objective
	plan.Bound, plan.InnerCost = Optional[float64]{}, Optional[float64]{}
	plan.Risk, plan.Promise, plan.Comparisons, plan.Curve = nil, nil, nil, nil
	plan.ClosenessCost = report.Layout.ClosenessCost
	if plan.Study == StudyLayout && p.Layout != nil && p.Layout.grouped() {
		plan.InnerCost = Some(report.Layout.InnerCost)
	}
	plan.Input = p.Fingerprint(plan.Study)
	return plan, report
}

func (p *Project) measure(plan *Plan) Report {
	var report Report
	at := place{list: &report.Violations, part: PartPlan, index: -1, name: plan.Name}
	switch {
	case plan.Study == StudyAssembly && p.Assembly != nil:
		report = checkAssembly(p, plan)
	case plan.Study == StudyLayout && p.Layout != nil:
		report = checkLayout(p.ForLayout(), plan)
	default:
		at.add(FaultUnknown, "study", text.T("the project has no study %q", plan.Study))
		return report
	}
	oneOf(at, "goal", text.Later("the goal %q is unknown; use one of %s"), plan.Goal, append(Objectives(plan.Study), "")...)
	return report
}

func nearlyEqual(a, b float64) bool {
	return math.Abs(a-b) <= tolerance*max(1, math.Abs(a), math.Abs(b))
}
