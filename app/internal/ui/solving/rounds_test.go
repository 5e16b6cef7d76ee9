package solving

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// reaching is a solver that finds some objectives in turn, none for a 0, and notes the options of each run.
func reaching(runs *[]solve.Options, objectives ...float64) solver {
	return func(_ context.Context, p *model.Project, options solve.Options) (model.Plan, error) {
		objective := objectives[len(*runs)]
		if *runs = append(*runs, options); objective == 0 {
			return model.Plan{}, &solve.NoPlanError{}
		}
		return model.Plan{Study: model.StudyAssembly, Input: p.Fingerprint(model.StudyAssembly), Objective: objective, Seconds: options.Time.Seconds()}, nil
	}
}

func TestWithoutATimeLimitSolvingEndsWhenTheGainsDryUp(t *testing.T) {
	for _, objectives := range [][]float64{{100, 99.5}, {100, 90, 80}, {0, 90, 80}} {
		var runs []solve.Options
		b := barWith(t, reaching(&runs, objectives...))
		b.solveAndWait(t)
		plans, last := b.ctx.Doc.Project().Plans, len(objectives)-1
		if len(runs) != len(objectives) || len(plans) != 1 || plans[0].Objective != objectives[last] {
			t.Fatalf("%v: %d rounds gave %+v", objectives, len(runs), plans)
		}
		if runs[last].From.Objective != objectives[last-1] || runs[last].Time <= runs[last-1].Time {
			t.Errorf("%v: the rounds were %+v", objectives, runs)
		}
	}
}

func TestATimeLimitGivesOneRound(t *testing.T) {
	var runs []solve.Options
	b := barWith(t, reaching(&runs, 100))
	b.settings.time = time.Minute
	if b.solveAndWait(t); len(runs) != 1 || runs[0].Time != time.Minute {
		t.Errorf("the rounds were %+v", runs)
	}
}

func TestKeepImprovingGoesOnForLongerAndKeepsOnlyAGain(t *testing.T) {
	var runs []solve.Options
	b := barWith(t, reaching(&runs, 90, 90))
	b.ctx.Doc.Edit("Solve", func(p *model.Project) {
		edit.AddPlan(p, model.Plan{Study: model.StudyAssembly, Input: p.Fingerprint(model.StudyAssembly), Objective: 100, Seconds: 20})
	})
	for range 2 {
		plans := b.ctx.Doc.Project().Plans
		b.Improve(&plans[len(plans)-1])
		uitest.Wait(t, b.ctx, func() bool { return !b.Running() })
	}
	budgets, plans := []time.Duration{runs[0].Time, runs[1].Time}, b.ctx.Doc.Project().Plans
	if !slices.Equal(budgets, []time.Duration{50 * time.Second, 175 * time.Second}) || runs[0].From.Objective != 100 || runs[0].Seed == runs[1].Seed {
		t.Errorf("the rounds were %+v", runs)
	}
	if len(plans) != 2 || plans[1].Objective != 90 {
		t.Errorf("the plans are %+v", plans)
	}
}
