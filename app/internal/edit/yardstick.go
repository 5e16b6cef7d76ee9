package edit

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// ReservedName is the name of a plan with reserved areas.
var ReservedName = text.NewCode("plan_reserved", "Reserved areas").With()

// AddYardstick saves a plan with reserved areas before the newest plan, and returns its index. The newest is the one
// that a project opens with and that the command line exports, and nobody means to build by the yardstick.
func AddYardstick(project *model.Project, plan model.Plan) int {
	at, last := max(0, project.LastPlan(model.StudyAssembly)), len(project.Plans)
	AddNamedPlan(project, plan, ReservedName)
	project.Plans = slices.Insert(project.Plans[:last], at, project.Plans[last])
	return at
}

// CurrentPlan returns the index of a plan of one kind for the present input and objective: the preferred one if it
// will do, or else the newest, or -1.
func CurrentPlan(project *model.Project, preferred int, reserved bool) int {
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

// AddForGain saves plans with real and with reserved areas, and returns where the plan at an index then stands.
func AddForGain(project *model.Project, plans []model.Plan, index int) int {
	for _, plan := range plans {
		if !plan.Reserved {
			AddPlan(project, plan)
		} else if index >= AddYardstick(project, plan) {
			index++
		}
	}
	return index
}
