package randomhall

import (
	"slices"
	"testing"

	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

func TestPlantsAreValidAndUseEveryRule(t *testing.T) {
	unused := slices.Clone(problem.All)
	for seed := range uint64(600) {
		project, _ := DrawPlant(seed, []Size{Tiny, Small}[seed%2])
		if faults := project.Validate(); len(faults) > 0 {
			t.Fatalf("seed %d: %v", seed, faults)
		}
		unused = slices.DeleteFunc(unused, problem.Compile(project).Uses)
	}
	for _, rule := range unused {
		t.Errorf("no study has %s", rule.Phrase())
	}
}
