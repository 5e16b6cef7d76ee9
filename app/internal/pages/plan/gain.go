package plan

import (
	"context"
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

var reservedName = text.NewCode("plan_reserved", "Reserved areas").With()

// showGain puts a plan with real areas beside one with reserved areas, solving whichever is missing.
// While they are side by side, it ends the comparison.
func (p *page) showGain() {
	if p.other != nil && p.other.plan.Reserved && !p.bar.Running() {
		p.plans.Select(p.plans.Index(), -1)
		return
	}
	project := p.ctx.Doc.Project()
	actual, reserved := currentPlan(project, p.plans.Index(), false), currentPlan(project, -1, true)
	if actual >= 0 && reserved >= 0 {
		p.plans.Select(actual, reserved)
		return
	}
	var missing []bool // by whether it is reserved
	for i, index := range []int{actual, reserved} {
		if index < 0 {
			missing = append(missing, i == 1)
		}
	}
	p.bar.Run("Comparing", float64(len(missing)), func(ctx context.Context, project *model.Project, options solve.Options) (func(), error) {
		var found []model.Plan
		for _, options.Reserved = range missing {
			plan, err := solve.Run(ctx, project, options)
			if err != nil && options.Reserved {
				return func() { p.addForGain(found, err) }, nil
			} else if err != nil {
				return nil, err
			}
			found = append(found, plan)
		}
		return func() { p.addForGain(found, nil) }, nil
	})
}

// addForGain keeps the plans found and compares them. A failure is that of the reserved areas.
func (p *page) addForGain(found []model.Plan, failure error) {
	shown := p.plans.Index()
	p.ctx.Doc.Edit("Compare with reserved areas", func(project *model.Project) {
		for _, plan := range found {
			if !plan.Reserved {
				edit.AddPlan(project, plan)
			} else if at := addYardstick(project, plan); shown >= at {
				shown++
			}
		}
	})
	if failure != nil {
		p.ctx.Error("There is no plan with reserved areas", fmt.Errorf("if each order reserves all that it ever covers, %w", failure))
		return
	}
	project := p.ctx.Doc.Project()
	if actual := currentPlan(project, shown, false); actual >= 0 {
		p.plans.Select(actual, currentPlan(project, -1, true))
		p.ctx.Status("Real areas are on the left, and reserved areas on the right. G shows one plan again.")
	}
}

// addYardstick saves a plan with reserved areas before the newest plan, and returns its index. The newest is the one
// that a project opens with and that the command line exports, and nobody means to build by the yardstick.
func addYardstick(project *model.Project, plan model.Plan) int {
	at, last := max(0, project.LastPlan(model.StudyAssembly)), len(project.Plans)
	edit.AddNamedPlan(project, plan, reservedName)
	project.Plans = slices.Insert(project.Plans[:last], at, project.Plans[last])
	return at
}

// currentPlan returns the index of a plan of one kind for the present input and objective: the preferred one if it
// will do, or else the newest, or -1.
func currentPlan(project *model.Project, preferred int, reserved bool) int {
	input, goal := project.Fingerprint(model.StudyAssembly), project.Goal(model.StudyAssembly)
	found := -1
	for i := range project.Plans {
		plan := &project.Plans[i]
		if plan.Study == model.StudyAssembly && plan.Reserved == reserved && plan.Input == input && project.PlanGoal(plan) == goal {
			if found = i; i == preferred {
				break
			}
		}
	}
	return found
}
