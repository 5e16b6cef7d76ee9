package plan

import (
	"context"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// showGain puts a plan with real areas beside one with reserved areas, solving whichever is missing.
// While they are side by side, it ends the comparison.
func (p *page) showGain() {
	if p.other != nil && p.other.plan.Reserved && !p.bar.Running() {
		p.plans.Select(p.plans.Index(), -1)
		return
	}
	project := p.ctx.Doc.Project()
	if why := figures.NothingToGain(project); why != "" {
		p.ctx.Status(why)
		return
	}
	actual, reserved := edit.CurrentPlan(project, p.plans.Index(), false), edit.CurrentPlan(project, -1, true)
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
	p.bar.Run(text.T("Comparing"), float64(len(missing)), func(ctx context.Context, project *model.Project, options solve.Options) (func(), error) {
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
	p.ctx.Doc.Edit(text.T("Compare with reserved areas"), func(project *model.Project) { shown = edit.AddForGain(project, found, shown) })
	if failure != nil {
		p.ctx.Error(text.T("There is no plan with reserved areas"), text.Errorf("if each order reserves all that it ever covers, %w", failure))
		return
	}
	project := p.ctx.Doc.Project()
	if actual := edit.CurrentPlan(project, shown, false); actual >= 0 {
		p.plans.Select(actual, edit.CurrentPlan(project, -1, true))
		p.ctx.Status(text.T("Real areas are on the left, and reserved areas on the right. G shows one plan again."))
	}
}
