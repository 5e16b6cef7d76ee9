package figures

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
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
	today = model.Some(model.Comparison{Name: text.T("Today's layout"), Objective: verdict.Objective, Handling: verdict.Layout.Handling})
	if judged.Layout.Metric != study.Metric {
		today.Value.Note = text.T("measured at right angles, as it has no aisles")
	} else if len(verdict.Violations) > 0 {
		today.Value.Note = text.T("it breaks a rule: %s", verdict.Violations[0])
	}
	return today
}

// Comparisons lists the plan itself, [Today]'s layout where that is known, the alternatives that were worked out, and
// any further ones.
func (r *Result) Comparisons(today model.Optional[model.Comparison], further ...model.Comparison) Table {
	own := r.Report.Objective
	rows := []model.Comparison{{Name: text.T("This layout"), Objective: own, Handling: r.Report.Layout.Handling, MoveCost: r.Report.Layout.MoveCost}}
	if today.Set {
		rows = append(rows, today.Value)
	}
	for _, other := range r.Plan.Comparisons {
		if other.Name, other.Note = other.Words(); !today.Set || other.Name != today.Value.Name {
			rows = append(rows, other)
		}
	}
	l := list(text.T("Comparisons"), text.T("What other ways to lay out the same input would cost."), append(rows, further...))
	cost := func(title string, of func(model.Comparison) float64) *Column {
		// An alternative that has no layout has a note that says so, and no cost.
		return l.add(title, Amount, func(c model.Comparison) Value { return amount(of(c)).only(c.Objective != 0 || c.Note == "") })
	}
	l.words(text.T("Alternative"), func(c model.Comparison) string { return c.Name })
	cost(text.T("Cost"), func(c model.Comparison) float64 { return c.Objective })
	cost(text.T("Transport cost"), func(c model.Comparison) float64 { return c.Handling }).Detail = true
	cost(text.T("Cost of moves"), func(c model.Comparison) float64 { return c.MoveCost }).Detail = true
	l.add(text.T("Difference"), Difference, func(c model.Comparison) Value {
		return Value{Unit: Difference, Number: c.Objective/own - 1}.only(own != 0 && c.Objective != 0 && c.Objective != own)
	})
	l.words(text.T("Note"), func(c model.Comparison) string { return c.Note })
	return l.Table
}

// Alternatives is [Result.Comparisons] where there is something to compare with, and otherwise has no rows.
func (r *Result) Alternatives() Table {
	if table := r.Comparisons(Today(r.Project, r.Plan)); table.Rows > 1 {
		return table
	}
	return Table{}
}
