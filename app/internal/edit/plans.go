package edit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

var (
	planNumbered  = text.NewCode("plan", "Plan %d")
	planRepeated  = text.NewCode("plan_repeated", "%s %d")
	planCopied    = text.NewCode("plan_copied", "%s copy")
	planLate      = text.NewCode("plan_late_allowed", "Late orders allowed")
	planReplanned = text.NewCode("plan_replanned", "Replan#noun")
	planPromised  = text.NewCode("plan_with_order", "With %s")
	planBuffered  = text.NewCode("plan_buffered", "Buffer: %s")
)

// PlanTitles returns where a study's plans stand in the project, and a different title for each.
func PlanTitles(p *model.Project, study model.Study) (indices []int, titles []string) {
	for i := range p.Plans {
		if plan := &p.Plans[i]; plan.Study == study {
			name := cmp.Or(plan.Title(), planNumbered.With(len(titles)+1).String())
			title := name
			for n := 2; slices.Contains(titles, title); n++ {
				title = planRepeated.With(name, n).String()
			}
			indices, titles = append(indices, i), append(titles, title)
		}
	}
	return indices, titles
}

// AddPlan appends a plan as "Plan 1", or with the first number that is free.
func AddPlan(p *model.Project, plan model.Plan) {
	addPlan(p, plan, func(n int) text.Message { return planNumbered.With(n) })
}

// AddNamedPlan appends a plan under a name, which is numbered where it is taken.
func AddNamedPlan(p *model.Project, plan model.Plan, name text.Message) {
	addPlan(p, plan, func(n int) text.Message {
		if n == 1 {
			return name
		}
		return planRepeated.With(name, n)
	})
}

func addPlan(p *model.Project, plan model.Plan, name func(n int) text.Message) {
	_, taken := PlanTitles(p, plan.Study)
	n := 1
	for slices.Contains(taken, name(n).String()) {
		n++
	}
	plan.Name, plan.NameCode = name(n).Saved()
	p.Plans = append(p.Plans, plan)
}

// CopyPlan appends a copy of the plan that is listed under a title.
func CopyPlan(p *model.Project, index int, title string) {
	AddNamedPlan(p, p.Plans[index], planCopied.With(title))
}

// RenamePlan gives a plan the user's own name.
func RenamePlan(p *model.Project, index int, name string) {
	if plan := &p.Plans[index]; name != plan.Title() {
		plan.Name, plan.NameCode = name, ""
	}
}

// DeletePlan removes a plan.
func DeletePlan(p *model.Project, index int) { p.Plans = slices.Delete(p.Plans, index, index+1) }

// SetObjective chooses what a study's plans are measured by.
func SetObjective(p *model.Project, study model.Study, objective model.Objective) {
	if BeginStudy(p, study); study == model.StudyLayout {
		p.Layout.Objective = objective
	} else {
		p.Assembly.Objective = objective
	}
}

// AllowLateOrders makes due dates a goal instead of a rule, and keeps the plan that was found for that.
func AllowLateOrders(p *model.Project, plan model.Plan) {
	p.Assembly.HardDue, p.Assembly.Objective = false, model.Tardiness
	AddNamedPlan(p, plan, planLate.With())
}

// Describe sets the project's name and notes.
func Describe(p *model.Project, name, notes string) { p.Name, p.Notes = strings.TrimSpace(name), notes }
