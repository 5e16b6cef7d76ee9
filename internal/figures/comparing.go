package figures

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Kept returns the plan that keeps one layout through all periods, and the project to judge it by. That asks for
// no grid, and for no aisles, groups or bays where the layout has none, since today's often comes without them.
func Kept(project *model.Project, layout model.LayoutPeriod) (*model.Project, *model.Plan) {
	judged, study := *project.ForLayout(), *project.ForLayout().Layout
	judged.Layout, study.FromExisting, study.PaybackYears, study.Existing = &study, false, 0, nil
	study.Grid, study.FixedAisles, study.MaxMoves = 0, nil, model.Optional[int]{}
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

// todaysRow is the English name of a saved comparison that [Result.BeforeAndAfter] tells better.
const todaysRow = "Today's layout" //text:data

// Comparisons lists the plan itself, the alternatives that were worked out, and any further ones.
func (r *Result) Comparisons(further ...model.Comparison) Table {
	own := r.Report.Objective
	rows := []model.Comparison{{Name: text.T("This layout"), Objective: own, Handling: r.Report.Layout.Handling, MoveCost: r.Report.Layout.MoveCost}}
	for _, other := range r.Plan.Comparisons {
		if other.Name != todaysRow {
			other.Name, other.Note = other.Words()
			rows = append(rows, other)
		}
	}
	l := list(text.T("Comparisons"), text.T("What other ways to lay out the same input would cost."), append(rows, further...))
	cost := func(title string, of func(model.Comparison) float64) *Column {
		// An alternative that has no layout has a note that says so, and no cost.
		return l.add(title, Amount, func(c model.Comparison) Value { return amount(of(c)).only(c.Objective != 0 || c.Note == "") })
	}
	l.words(text.T("Alternative"), func(c model.Comparison) string { return c.Name })
	cost(r.totalName(), func(c model.Comparison) float64 { return c.Objective })
	cost(r.measuredName(), func(c model.Comparison) float64 { return c.Handling }).Detail = true
	cost(text.T("Cost of moves"), func(c model.Comparison) float64 { return c.MoveCost }).Detail = true
	l.add(text.T("Difference"), Difference, func(c model.Comparison) Value {
		against := c.Against.Or(own)
		return Value{Unit: Difference, Number: c.Objective/against - 1}.only(against != 0 && c.Objective != 0 && c.Objective != against)
	})
	l.words(text.T("Note"), func(c model.Comparison) string { return c.Note })
	return l.Table
}

// Alternatives is [Result.Comparisons] where there is something to compare with, and otherwise has no rows.
func (r *Result) Alternatives() Table {
	if table := r.Comparisons(); table.Rows > 1 {
		return table
	}
	return Table{}
}
