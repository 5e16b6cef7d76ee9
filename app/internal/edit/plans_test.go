package edit

import (
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func TestPlansGetDifferentTitles(t *testing.T) {
	p, plan := &model.Project{Plans: []model.Plan{{Study: model.StudyLayout}}}, model.Plan{Study: model.StudyAssembly}
	SetObjective(p, model.StudyAssembly, model.Makespan)
	AddPlan(p, plan)
	AddPlan(p, plan)
	AddPlan(p, plan)
	CopyPlan(p, 1, "Plan 1")
	CopyPlan(p, 1, "Plan 1")
	p.Assembly.HardDue = true
	AllowLateOrders(p, plan)
	RenamePlan(p, 2, "Plan 1")
	DeletePlan(p, 3)
	indices, titles := PlanTitles(p, model.StudyAssembly)
	if want := []string{"Plan 1", "Plan 1 2", "Plan 1 copy", "Plan 1 copy 2", "Late orders allowed"}; !slices.Equal(titles, want) || indices[0] != 1 {
		t.Errorf("got %q at %v", titles, indices)
	}
	if p.Plans[1].NameCode != `["plan",1]` || p.Plans[2].NameCode != "" || p.LowestVersion() != 1 {
		t.Errorf("the codes are %q and %q, in version %d", p.Plans[1].NameCode, p.Plans[2].NameCode, p.LowestVersion())
	}
	if p.Assembly.HardDue || p.Assembly.Objective != model.Tardiness {
		t.Errorf("got %+v", p.Assembly)
	}
}
