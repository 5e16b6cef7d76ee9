package groups

import (
	"fmt"
	"math"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// Four rings of four machines, joined by a trickle, fill a floor of four squares: each ring must become one group.
func TestFindsPlantedGroups(t *testing.T) {
	study := &model.Layout{Formation: &model.Formation{MinSide: 3, MaxSide: 4}}
	for d := range 16 {
		study.Departments = append(study.Departments, model.Department{Name: fmt.Sprint(d), Area: 4, MaxAspect: 1})
		study.Flows = append(study.Flows, model.Flow{From: fmt.Sprint(d), To: fmt.Sprint((d + 4) % 16), Amount: model.PerPeriod{10}})
	}
	for ring := range 3 {
		study.Flows = append(study.Flows, model.Flow{From: fmt.Sprint(ring), To: fmt.Sprint(ring + 1), Amount: model.PerPeriod{1}})
	}
	project := &model.Project{Floor: model.Floor{Width: 8, Height: 8}, Layout: study}
	plan, err := Solve(t.Context(), problem.New(project), job.Job{Workers: 1, Iterations: 1500})
	if err != nil {
		t.Fatal(err)
	}
	// Each ring runs round its square at 2 m a leg, and each trickle has two ends 2 m from their centres.
	const between, inside = 3 * 4, 16*10*2 + 6*2
	if math.Abs(plan.Objective-between) > 1e-6 || math.Abs(plan.InnerCost.Value-inside) > 1e-6 {
		t.Errorf("the costs are %v and %v, want %v and %v", plan.Objective, plan.InnerCost.Value, between, inside)
	}
	plan.Study = model.StudyLayout
	if violations := model.Check(project, &plan).Violations; len(violations) > 0 {
		t.Error(violations)
	}
}
