package layout

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// subject is one layout with the checker's verdict, ready to be drawn. It never changes.
type subject struct {
	project     *model.Project // as the layout study sees it
	study       *model.Layout
	plan        *model.Plan // nil where there is none yet
	verdict     model.Report
	arrangement *canvas.Arrangement
	result      *figures.Result
	title       string
}

func judgedSubject(project *model.Project, plan *model.Plan, verdict model.Report) *subject {
	project = project.ForLayout()
	return &subject{project: project, study: cmp.Or(project.Layout, &model.Layout{}), plan: plan, verdict: verdict,
		arrangement: canvas.NewArrangement(project, plan, verdict.Layout), result: &figures.Result{Project: project, Plan: cmp.Or(plan, &model.Plan{}), Report: verdict}}
}

// newSubject judges a layout, but not what its plan claims to cost: the true cost is shown anyway.
func newSubject(project *model.Project, plan *model.Plan) *subject {
	var verdict model.Report
	if plan != nil {
		verdict = model.Check(project, plan)
		verdict.Violations = slices.DeleteFunc(verdict.Violations, func(v model.Problem) bool {
			return v.Part == model.PartPlan && (v.Key == "objective" || v.Key == "bound")
		})
	}
	return judgedSubject(project, plan, verdict)
}

func savedSubject(project *model.Project, index int, title string) *subject {
	if index < 0 {
		return newSubject(project, nil)
	}
	s := newSubject(project, &project.Plans[index])
	s.title, s.result.OutOfDate = title, project.OutOfDate(s.plan)
	return s
}

func todaySubject(project *model.Project) *subject {
	s := standing(project, *project.Layout.Existing)
	s.title = todayTitle.String()
	return s
}

var todayTitle = text.Later("Today's layout")

// standing returns a layout that is kept through all periods, judged as today's is.
func standing(project *model.Project, period model.LayoutPeriod) *subject {
	s := newSubject(figures.Kept(project, period))
	s.verdict.Violations = slices.DeleteFunc(s.verdict.Violations, func(v model.Problem) bool { return v.Period > 1 })
	s.result.Report = s.verdict
	return s
}

// cost is the objective, with the part inside groups or bays.
func (s *subject) cost() float64 {
	if s.plan != nil && s.project.PlanGoal(s.plan) == model.Envelope {
		return s.verdict.Objective
	}
	return s.verdict.Objective + s.verdict.Layout.InnerCost
}

func (s *subject) period(number int) *model.LayoutPeriod {
	if s.plan == nil || number < 1 || number > len(s.plan.Periods) {
		return &model.LayoutPeriod{}
	}
	return &s.plan.Periods[number-1]
}

func (s *subject) conflicts(period int) model.Problems {
	return slices.DeleteFunc(slices.Clone(s.verdict.Violations), func(v model.Problem) bool { return v.Period != period })
}
