package plan

import (
	"cmp"
	"strings"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// result gives the review's figures and tables. Without a plan they are empty.
func (r *review) result() *figures.Result {
	return &figures.Result{Project: r.project, Plan: cmp.Or(r.plan, &model.Plan{}), Report: r.report, OutOfDate: r.outOfDate,
		Timeline: r.timeline, Stays: r.byStart}
}

// warning says why the plan cannot be trusted as it is, or is empty.
func (r *review) warning() string {
	warning := r.result().Fault()
	if warning != "" && !r.outOfDate {
		return warning + " " + text.T("Move the orders, or pin those that should stay and replan.")
	}
	return warning
}

// keyFigures lists a plan's figures, and beside them those of another, which may be nil.
func keyFigures(r, other *review) []ui.Figure {
	if other == nil {
		return ui.FiguresOf(r.result().KeyFigures())
	}
	own, others := r.result().Beside(other.result())
	list := ui.FiguresOf(own)
	for i, value := range others {
		list[i].Beside = value.String()
	}
	return append([]ui.Figure{{Value: text.T("Left"), Beside: text.T("Right")}}, list...)
}

// comparison says how a plan differs from another, which may be nil.
func comparison(r, other *review) string {
	if other == nil {
		return ""
	}
	if r.plan.Reserved != other.plan.Reserved {
		if why := figures.NothingToGain(r.project); why != "" {
			return why
		}
	}
	differences, subject := r.result().Against(other.result()), text.T("The plan on the left differs.")
	if len(differences) == 0 {
		return text.T("Both plans end together, with the same delay.")
	}
	if other.plan.Reserved && !r.plan.Reserved {
		subject = text.T("Real areas change the plan.")
	}
	return strings.Join(append([]string{subject}, differences...), " ")
}
