package solve

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func mustCompare(t *testing.T, p *model.Project, rows int) (model.Plan, []model.Comparison) {
	t.Helper()
	options := Options{Iterations: 1500, Workers: 1}
	plan, err := Compare(t.Context(), p, mustSolve(t, p, options), options)
	list := plan.Comparisons
	if err != nil || len(list) != rows {
		t.Fatalf("%+v, %v", list, err)
	}
	return plan, list
}

func TestComparePeriods(t *testing.T) {
	for _, kind := range []string{"equal", "periods"} {
		p := everyKind(8)[kind]
		rough := mustSolve(t, p, Options{Iterations: 1, Workers: 1, Method: Search})
		p.Layout.Existing = &rough.Periods[0]
		plan, list := mustCompare(t, p, 3)
		today, never, alone := list[0], list[1], list[2]
		if today.MoveCost != 0 || today.Note != "" || today.Objective < plan.Objective {
			t.Errorf("%s: %+v against %v", kind, today, plan.Objective)
		}
		if never.Name != "Never moving" || never.NameCode == "" || never.NoteCode == "" || never.MoveCost != 0 || never.Objective != never.Handling || never.Objective > today.Objective {
			t.Errorf("%s: %+v", kind, never)
		}
		if alone.MoveCost == 0 || alone.Handling > model.Check(p, &plan).Layout.Handling*(1+1e-9) {
			t.Errorf("%s: %+v", kind, alone)
		}
	}
}

func TestNoAlternativeBeatsTheComparedPlan(t *testing.T) {
	p := everyKind(8)["periods"]
	rough := mustSolve(t, p, Options{Iterations: 1, Workers: 1, Method: Search})
	plan, err := Compare(t.Context(), p, rough, Options{Iterations: 1500, Workers: 1})
	if report := model.Check(p, &plan); err != nil || len(report.Violations) > 0 || p.OutOfDate(&plan) || plan.Objective >= rough.Objective {
		t.Fatalf("%v after %v: %v, %v", plan.Objective, rough.Objective, err, report.Violations)
	}
	for _, other := range plan.Comparisons {
		if other.Objective < plan.Objective*(1-1e-6) {
			t.Errorf("%+v beats %v", other, plan.Objective)
		}
	}
}

func TestCompareOwnGrouping(t *testing.T) {
	p := everyKind(12)["formation"]
	p.Floor = model.Floor{Width: 14, Height: 12}
	mustCompare(t, p, 0)
	for i := range p.Layout.Departments {
		p.Layout.Departments[i].Group = fmt.Sprint(i % 4)
	}
	if plan, list := mustCompare(t, p, 1); list[0].Objective <= plan.Objective {
		t.Errorf("a chance grouping costs %v, the formed one %v", list[0].Objective, plan.Objective)
	}
	for i := range p.Layout.Departments {
		p.Layout.Departments[i].Group = "all"
	}
	if _, list := mustCompare(t, p, 1); list[0].Objective != 0 || !strings.Contains(list[0].Note, `"all"`) {
		t.Errorf("%+v", list[0])
	}
}

func TestMoreFlexibleBaysAreNeverDearer(t *testing.T) {
	p := everyKind(12)["bays"]
	plan, list := mustCompare(t, p, 4)
	for i := 1; i < len(list); i++ {
		if list[i].Objective == 0 || list[i].Objective > list[i-1].Objective*(1+1e-9) {
			t.Errorf("%+v after %+v", list[i], list[i-1])
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Compare(ctx, p, plan, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled comparison gives %v", err)
	}
}
