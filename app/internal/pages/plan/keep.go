package plan

import (
	"context"
	"errors"
	"time"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// replanShare is the part of the time limit that a replan gets, as it starts from a good plan.
const replanShare = float64(solve.DefaultReplanTime) / float64(solve.DefaultTime)

// kept returns the saved plan that the solver goes on from, or nil.
func (p *page) kept() *model.Plan {
	project, index := p.ctx.Doc.Project(), p.plans.Index()
	if index < 0 || index >= len(project.Plans) || project.Plans[index].Reserved {
		return nil
	}
	return &project.Plans[index]
}

// keptIsCurrent reports whether the kept plan is shown, and answers the present input and objective.
func (p *page) keptIsCurrent() bool {
	r := p.shown
	return r.plan == p.kept() && r.judged && !r.outOfDate && r.project.PlanGoal(r.plan) == r.project.Goal(model.StudyAssembly)
}

// replan keeps the plan, and changes only what must change or gains more than the reluctance.
func (p *page) replan() {
	p.ctx.Commit()
	from, project, share := p.kept(), p.ctx.Doc.Project(), replanShare
	if from == nil {
		p.bar.SolveAfresh()
		return
	}
	sameGoal := project.PlanGoal(from) == project.Goal(model.StudyAssembly)
	if !sameGoal {
		share = 1
	}
	reluctance, frozen := reluctances[p.side.outlook.reluctance.SelectedIndex()], p.side.outlook.frozen()
	p.bar.Run(text.T("Replanning"), share, func(ctx context.Context, project *model.Project, options solve.Options) (func(), error) {
		options.From, options.Frozen = from, frozen
		quick := options
		quick.Time = time.Duration(share * float64(options.Time))
		result, err := solve.Replan(ctx, project, quick, reluctance)
		if none, is := errors.AsType[*solve.NoPlanError](err); is && !none.Proven && quick.Time < options.Time && ctx.Err() == nil {
			result, err = solve.Replan(ctx, project, options, reluctance)
		}
		var advice string
		if err == nil {
			advice = setback(project, from, result)
		}
		return func() {
			if plan := result.Plan; sameGoal && len(plan.Changes) == 0 && plan.Input == from.Input && plan.Objective == from.Objective {
				p.ctx.Status(text.T("The plan stays as it is: nothing must change, and no change that gains enough was found."))
				return
			}
			p.adoptReplan(project, result)
			p.side.advise(advice)
		}, err
	})
}

// setback says what else to try where a replan has added much delay, and is empty otherwise.
func setback(project *model.Project, from *model.Plan, result solve.Replanned) string {
	before, after := model.Check(project, from).Assembly.TotalDelay, model.Check(result.Project, &result.Plan).Assembly.TotalDelay
	if after-before < max(2, before/10) {
		return ""
	}
	return text.T("The total delay grew from %d to %s. Plan afresh may win some back, and so may freer changes under Outlook.",
		before, text.Unit(project.Timeline().Unit()).Count(after))
}

func (p *page) adoptReplan(before *model.Project, result solve.Replanned) {
	p.ctx.Doc.Edit(text.T("Replan"), func(current *model.Project) { edit.AdoptReplan(current, before, result) })
	changed, moved := len(result.Plan.Changes), lists.Count(result.Plan.Changes, func(c model.Change) bool { return c.Place })
	if changed == 0 {
		p.ctx.Status(text.T("Replanned: every order keeps its time and its place."))
		return
	}
	p.charts.tabs.SelectIndex(tabChanges)
	p.ctx.Status(text.N(changed, "Replanned: %d order changed; in another place: %d.", "Replanned: %d orders changed; in another place: %d.", changed, moved))
}
