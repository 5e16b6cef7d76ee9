package plan

import (
	"context"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// mostJudgedAtOnce is the number of orders up to which the checker is quicker than a frame.
const mostJudgedAtOnce = 100

// review is one plan, or the lack of one, made ready to show against one snapshot of the project.
type review struct {
	project   *model.Project
	plan      *model.Plan // may be nil
	hall      *edit.Hall  // stands in for the plan while today's hall is shown
	index     int         // in the project's plans, or -1
	title     string
	live      bool // from a running solver, so not to be edited
	timeline  *model.Timeline
	schedule  *canvas.Schedule
	grouping  canvas.Trait
	resources []string     // that it needs, the scarcest first
	byStart   []model.Stay // as in the Gantt chart, so group by group
	stays     map[string]model.Stay
	verdict
}

// verdict is what the checker says.
type verdict struct {
	judged    bool
	report    model.Report
	outOfDate bool
}

func newReview(blank *canvas.Schedule, project *model.Project, index int, title string) *review {
	r := &review{project: project, index: index, title: title}
	if index >= 0 {
		r.plan = &project.Plans[index]
	}
	return r.prepared(blank.With(r.plan))
}

func liveReview(blank *canvas.Schedule, project *model.Project, progress solve.Progress) *review {
	r := &review{project: project, plan: &progress.Plan, index: -1, title: text.T("Best so far"), live: true,
		verdict: verdict{judged: true, report: progress.Report}}
	if r.plan.Reserved {
		r.title = edit.ReservedName.String()
	}
	return r.prepared(blank.With(r.plan))
}

func (r *review) prepared(schedule *canvas.Schedule) *review {
	r.timeline, r.resources = r.project.Timeline(), schedule.Resources()
	r.setRows(schedule)
	r.stays = make(map[string]model.Stay, len(r.byStart))
	for _, stay := range r.byStart {
		r.stays[stay.Order.ID] = stay
	}
	return r
}

func (r *review) group(trait canvas.Trait) {
	if trait != r.grouping {
		r.grouping = trait
		r.setRows(r.schedule.Grouped(trait))
	}
}

func (r *review) setRows(schedule *canvas.Schedule) {
	r.schedule, r.byStart = schedule, lists.Map(lists.Counting(0, schedule.Len()), schedule.Stay)
}

// judge checks a small plan now. It checks a large one in the background, and then calls later.
func (r *review) judge(ctx *ui.Context, later func()) {
	if r.plan == nil {
		return
	}
	project, plan := r.project, r.plan
	check := func() verdict {
		report := model.Check(project, plan)
		if plan.Input == "" {
			return verdict{true, report, len(report.Violations) > 0}
		}
		return verdict{true, report, project.OutOfDate(plan)}
	}
	if len(plan.Orders) <= mostJudgedAtOnce {
		r.verdict = check()
		return
	}
	ui.Background(ctx, "", func(context.Context) (verdict, error) { return check(), nil }, func(found verdict, err error) {
		if r.verdict = found; err != nil {
			ctx.Error(text.T("The plan cannot be checked"), err)
		}
		later()
	})
}

// lateUnheeded reports whether orders are late under an objective that does not mind.
func (r *review) lateUnheeded() bool {
	goal := r.project.PlanGoal(r.plan)
	return r.report.Assembly.LateOrders > 0 && (goal == model.Compact || goal == model.Makespan)
}

// whenLabel completes the label of an entry that shows a date if there is a calendar, and a period if not.
func (r *review) whenLabel(start string) string {
	if r.timeline.HasDates() {
		return text.T("%s (date or %s)", start, text.Unit(r.timeline.Unit()).One)
	}
	return text.T("%s (%s)", start, text.Unit(r.timeline.Unit()).One)
}
