package plan

import (
	"cmp"
	"context"
	"slices"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// mostJudgedAtOnce is the number of orders up to which the checker is quicker than a frame.
const mostJudgedAtOnce = 100

// review is one plan, or the lack of one, made ready to show against one snapshot of the project.
type review struct {
	project  *model.Project
	plan     *model.Plan // may be nil
	index    int         // in the project's plans, or -1
	title    string
	live     bool // from a running solver, so not to be edited
	timeline *model.Timeline
	schedule *canvas.Schedule
	byStart  []model.Stay
	stays    map[string]model.Stay
	byRisk   []model.OrderRisk // the least likely to be on time first
	verdict
}

// verdict is what the checker says.
type verdict struct {
	judged    bool
	report    model.Report
	outOfDate bool
}

func newReview(project *model.Project, index int, title string) *review {
	r := &review{project: project, index: index, title: title}
	if index >= 0 {
		r.plan = &project.Plans[index]
	}
	return r.prepared()
}

func liveReview(project *model.Project, progress solve.Progress) *review {
	r := &review{project: project, plan: &progress.Plan, index: -1, title: "Best so far", live: true,
		verdict: verdict{judged: true, report: progress.Report}}
	if r.plan.Reserved {
		r.title = reservedName.String()
	}
	return r.prepared()
}

func (r *review) prepared() *review {
	r.timeline, r.schedule, r.byStart = r.project.Timeline(), canvas.NewSchedule(r.project, r.plan), r.project.Stays(r.plan)
	slices.SortFunc(r.byStart, func(a, b model.Stay) int { return r.schedule.Row(a.Order.ID) - r.schedule.Row(b.Order.ID) })
	r.stays = make(map[string]model.Stay, len(r.byStart))
	for _, stay := range r.byStart {
		r.stays[stay.Order.ID] = stay
	}
	r.byRisk = slices.SortedStableFunc(slices.Values(r.risk().Orders), func(a, b model.OrderRisk) int { return cmp.Compare(a.OnTime, b.OnTime) })
	return r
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
			ctx.Error("The plan cannot be checked", err)
		}
		later()
	})
}

// warning says why the plan cannot be trusted as it is, or is empty.
func (r *review) warning() string {
	conflicts := len(r.report.Violations)
	switch {
	case r.outOfDate && conflicts > 0:
		return "This plan is out of date: the input has changed, and it now has " + canvas.Count(conflicts, "conflict") + "."
	case r.outOfDate:
		return "This plan is out of date: the input has changed. It still fits, but a better one may exist."
	case conflicts > 0:
		return "This plan has " + canvas.Count(conflicts, "conflict") + ". Move the orders, or pin those that should stay and solve."
	}
	return ""
}

// lateUnheeded reports whether orders are late under an objective that does not mind.
func (r *review) lateUnheeded() bool {
	goal := r.project.PlanGoal(r.plan)
	return r.report.Assembly.LateOrders > 0 && (goal == model.Compact || goal == model.Makespan)
}

func (r *review) busiestPeriod() int {
	busiest := 1
	for period := 2; period <= r.schedule.Last(); period++ {
		if r.schedule.Use(period) > r.schedule.Use(busiest) {
			busiest = period
		}
	}
	return busiest
}

// listed returns an order's entry in a project, or nil for an extra order that only fills the hall.
func listed(project *model.Project, id string) *model.Order {
	if i := slices.IndexFunc(project.Assembly.Orders, func(o model.Order) bool { return o.ID == id }); i >= 0 {
		return &project.Assembly.Orders[i]
	}
	return nil
}

// endDate is the last working day of a period, or "" without a calendar.
func (r *review) endDate(period int) string {
	if _, last, ok := r.timeline.Dates(period); ok {
		return last.Format(dateFormat)
	}
	return ""
}

// startDate is the first working day of a period, or "" without a calendar.
func (r *review) startDate(period int) string {
	if first, _, ok := r.timeline.Dates(period); ok {
		return first.Format(dateFormat)
	}
	return ""
}

// endLabel names a period with the day on which it ends.
func (r *review) endLabel(period int) string {
	if date := r.endDate(period); date != "" {
		return r.timeline.Name(period) + " · " + date
	}
	return r.timeline.Name(period)
}

// whenLabel completes the label of an entry that shows a date if there is a calendar, and a period if not.
func (r *review) whenLabel(start string) string {
	if r.timeline.HasDates() {
		return start + " (date or " + r.timeline.Unit() + ")"
	}
	return start + " in " + r.timeline.Unit()
}

func (r *review) periods(count int) string { return canvas.Count(count, r.timeline.Unit()) }

const dateFormat = "2 Jan 2006"
