package report

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

// Kept returns the plan that keeps one layout through all periods, and the project to judge it by. That asks for
// no aisles, groups or bays where the layout has none, since today's layout often comes without them.
func Kept(project *model.Project, layout model.LayoutPeriod) (*model.Project, *model.Plan) {
	judged, study := *project.ForLayout(), *project.ForLayout().Layout
	judged.Layout, study.FromExisting = &study, false
	if len(layout.Groups) == 0 {
		study.Formation, study.Bays = nil, nil
	}
	if len(layout.Aisles) == 0 {
		if study.AisleWidth = 0; study.Metric == model.AlongAisles {
			study.Metric = model.Rectilinear
		}
	}
	return &judged, &model.Plan{Study: model.StudyLayout, Periods: slices.Repeat([]model.LayoutPeriod{layout}, study.PeriodCount())}
}

// Today returns what it costs to keep today's layout, by a plan's objective. It is absent where the two cannot be
// compared: today's layout lacks a department, or the groups between which the plan's cost is measured.
func Today(project *model.Project, plan *model.Plan) (today model.Optional[model.Comparison]) {
	study := project.Layout
	if study == nil || study.Existing == nil || (study.Formation != nil || study.Bays != nil) && len(study.Existing.Groups) == 0 {
		return today
	}
	placed := map[string]bool{}
	for _, d := range study.Existing.Departments {
		placed[d.Name] = true
	}
	if slices.ContainsFunc(study.Departments, func(d model.Department) bool { return !placed[d.Name] }) {
		return today
	}
	judged, kept := Kept(project, *study.Existing)
	kept.Goal = plan.Goal
	_, verdict := judged.Seal(*kept)
	today = model.Some(model.Comparison{Name: "Today's layout", Objective: verdict.Objective, Handling: verdict.Layout.Handling})
	if judged.Layout.Metric != study.Metric {
		today.Value.Note = "measured at right angles, as it has no aisles"
	} else if len(verdict.Violations) > 0 {
		today.Value.Note = "it breaks a rule: " + verdict.Violations[0].String()
	}
	return today
}

// Comparisons lists a plan itself, today's layout where that is known, and the alternatives that were worked out.
func Comparisons(plan *model.Plan, verdict model.Report, today model.Optional[model.Comparison]) []model.Comparison {
	rows := []model.Comparison{{Name: "This layout", Objective: verdict.Objective, Handling: verdict.Layout.Handling, MoveCost: verdict.Layout.MoveCost}}
	if today.Set {
		rows = append(rows, today.Value)
	}
	for _, other := range plan.Comparisons {
		if !today.Set || other.Name != today.Value.Name {
			rows = append(rows, other)
		}
	}
	return rows
}

// Cost writes one of an alternative's costs, or a dash for an alternative that has no layout.
func Cost(of model.Comparison, cost float64) string {
	if of.Objective == 0 && of.Note != "" {
		return "–"
	}
	return canvas.Number(cost)
}

// Difference says how a value stands to that of the plan at hand, such as "+12.5 %".
func Difference(value, own float64) string {
	if own == 0 || value == 0 || value == own {
		return ""
	}
	percent := math.Round((value/own-1)*1000) / 10
	if percent > 0 {
		return "+" + canvas.Number(percent) + " %"
	}
	return canvas.Number(percent) + " %"
}
