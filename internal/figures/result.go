// Package figures works out what is said about a plan: its key figures, its warnings and its tables, as data with
// units. The window, the terminal, the PDF, the workbook and the CSV file only lay them out.
package figures

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Result is a plan with the checker's verdict. Like its timeline, it serves one goroutine at a time.
type Result struct {
	Project   *model.Project
	Plan      *model.Plan
	Report    model.Report
	OutOfDate bool
	Timeline  *model.Timeline
	Stays     []model.Stay // of an assembly plan, in the order in which tables list them

	transport *model.Transport
	savings   *model.Savings
	compared  bool // there is a layout of today to compare with
}

// Of checks a plan, and lists its orders by their start.
func Of(project *model.Project, plan *model.Plan) *Result {
	r := OfFresh(project, plan)
	r.OutOfDate = plan.Input != "" && project.OutOfDate(plan)
	return r
}

// OfFresh is [Of] for a plan that was just made for the project, which spares the fingerprint of a large study.
func OfFresh(project *model.Project, plan *model.Plan) *Result {
	r := &Result{Project: project, Plan: plan, Report: model.Check(project, plan), Timeline: project.Timeline(), Stays: project.Stays(plan)}
	slices.SortStableFunc(r.Stays, func(a, b model.Stay) int { return a.Planned.Start() - b.Planned.Start() })
	if plan.Study == model.StudyLayout {
		r.Project = project.ForLayout()
	}
	return r
}

// During returns the result with only the orders that are built or held at some time from one period to another.
func (r *Result) During(from, to int) *Result {
	part := *r
	part.Stays = slices.DeleteFunc(slices.Clone(r.Stays), func(s model.Stay) bool { return s.Planned.Start() > to || s.Leaves() < from })
	return &part
}

// UsesFloor reports whether any order is built in the hall. Where none is, nothing is said about the floor.
func (r *Result) UsesFloor() bool { return r.Report.Assembly.MostAtOnce > 0 }

func (r *Result) goal() model.Objective { return r.Project.PlanGoal(r.Plan) }

// trusted reports whether the plan's claims hold for the input.
func (r *Result) trusted() bool { return !r.OutOfDate && len(r.Report.Violations) == 0 }

// Fault says that the plan is out of date or breaks rules, or is empty.
func (r *Result) Fault() string {
	switch conflicts := len(r.Report.Violations); {
	case r.OutOfDate && conflicts > 0:
		return text.N(conflicts, "This plan is out of date: the input has changed, and it has %d conflict.",
			"This plan is out of date: the input has changed, and it has %d conflicts.", conflicts)
	case r.OutOfDate:
		return text.T("This plan is out of date: the input has changed. It still fits, but a better one may exist.")
	case conflicts > 0:
		return text.N(conflicts, "This plan has %d conflict.", "This plan has %d conflicts.", conflicts)
	}
	return ""
}

// Warnings gives every reason why the plan cannot be taken as it is.
func (r *Result) Warnings() []string {
	return slices.DeleteFunc([]string{r.Fault(), StandInWarning(r.Project, r.Plan.Study), r.ReservedInVain()}, func(warning string) bool { return warning == "" })
}

// Caption names a period and gives its main figure.
func (r *Result) Caption(period int) string {
	use, costs := r.Report.Assembly.UseByPeriod, r.Report.Layout.Periods
	switch {
	case period <= len(use):
		return text.T("%s · %s of the floor in use", text.Sentence(r.Timeline.Label(period)), text.Percent(use[period-1]))
	case len(costs) == 1:
		if _, planned := r.BeforeAndAfterCaptions(); planned != "" {
			return text.T("Planned · %s", planned)
		}
		return text.T("%s: %s", r.transportName(), amount(r.transportCost()))
	case period <= len(costs):
		moves := len(slices.DeleteFunc(r.moves(), func(m model.Move) bool { return m.Period != period }))
		return text.N(moves, "%s · %s: %s · %d move", "%s · %s: %s · %d moves", r.study().PeriodName(period), r.measuredName(), amount(costs[period-1].Handling), moves)
	}
	return text.Sentence(r.Timeline.Label(period))
}

// Conflicts lists the rules that the plan breaks.
func (r *Result) Conflicts() Table {
	l := list(text.T("Conflicts"), "", r.Report.Violations)
	l.words(text.T("What is wrong"), model.Problem.String)
	return l.Table
}

// StandIns names the orders of a study whose size is a placeholder, and such products that fill the hall.
func StandIns(project *model.Project, study model.Study) (names []string) {
	if study != model.StudyAssembly || project.Assembly == nil {
		return nil
	}
	guessed := map[string]bool{}
	for _, product := range project.Assembly.Products {
		if guessed[product.Name] = product.StandIn; product.StandIn && product.Fill {
			names = append(names, product.Name)
		}
	}
	for _, order := range project.Assembly.Orders {
		if order.Open() && (order.StandIn || guessed[order.Product] && !order.Size.Set) {
			names = append(names, order.ID)
		}
	}
	return names
}

// StandInWarning says that a study's results rest on placeholders, or is empty.
func StandInWarning(project *model.Project, study model.Study) string {
	names := StandIns(project, study)
	if len(names) == 0 {
		return ""
	}
	return text.N(len(names), "%d order has a stand-in size, so the result may not hold for its true one: %s.",
		"%d orders have a stand-in size, so the result may not hold for their true ones: %s.", len(names), Some(names))
}

// Some names the first few of a list.
func Some(names []string) string {
	const most = 5
	if len(names) <= most {
		return text.List(names)
	}
	return text.T("%s and %d more", text.List(names[:most]), len(names)-most)
}
