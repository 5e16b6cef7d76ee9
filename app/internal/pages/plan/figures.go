package plan

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"fyne.io/fyne/v2/theme"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

// scoreNames say what each objective counts.
var scoreNames = map[model.Objective]string{
	model.Compact:   "Earliness score",
	model.Makespan:  "Length of the plan",
	model.Tardiness: "Weighted delay",
	model.Deviation: "Delay score",
	model.Output:    "Weighted output",
}

const unknown = "–"

// keyFigures lists a plan's figures, and beside them those of another, which may be nil.
func keyFigures(r, other *review) []ui.Figure {
	var figures []ui.Figure
	add := func(name string, value func(*review) string) {
		figure := ui.Figure{Name: name, Value: value(r)}
		if other != nil {
			figure.Beside = value(other)
		}
		figures = append(figures, figure)
	}
	count := func(name string, always bool, of func(model.AssemblyFigures) int) {
		if always || of(r.report.Assembly) > 0 || other != nil && of(other.report.Assembly) > 0 {
			add(name, func(r *review) string { return canvas.Number(float64(of(r.report.Assembly))) })
		}
	}
	if other != nil {
		figures = append(figures, ui.Figure{Value: "Left", Beside: "Right"})
	}
	goal := r.project.PlanGoal(r.plan)
	sameGoal := func(value func(*review) string) func(*review) string {
		return func(r *review) string {
			if r.project.PlanGoal(r.plan) != goal {
				return unknown
			}
			return value(r)
		}
	}
	add(scoreNames[goal], sameGoal(func(r *review) string { return canvas.Number(r.report.Objective) }))
	add("Proven bound", sameGoal((*review).bound))
	if add("Gap to the bound", (*review).gap); r.proven() {
		figures[len(figures)-1].Colour = theme.ColorNameSuccess
	}
	count("Last "+r.timeline.Unit(), true, func(f model.AssemblyFigures) int { return f.LastPeriod })
	if other == nil && r.timeline.HasDates() {
		add("Finished on", func(r *review) string { return r.endDate(r.report.Assembly.LastPeriod) })
	}
	add("Floor utilisation", func(r *review) string { return fmt.Sprintf("%.1f %%", 100*r.report.Assembly.Utilisation) })
	if goal == model.Output {
		count("Orders built", true, func(f model.AssemblyFigures) int { return f.PlannedOrders })
	}
	count("Orders left out", false, func(f model.AssemblyFigures) int { return f.LeftOut })
	count("Late orders", true, func(f model.AssemblyFigures) int { return f.LateOrders })
	count(ui.Sentence(r.timeline.Unit())+"s late in all", false, func(f model.AssemblyFigures) int { return f.TotalDelay })
	count("Most orders at once", true, func(f model.AssemblyFigures) int { return f.MostAtOnce })
	count("Relocations", false, func(f model.AssemblyFigures) int { return f.Moves })
	count(ui.Sentence(r.timeline.Unit())+"s of waiting", false, func(f model.AssemblyFigures) int { return f.Waiting })
	return figures
}

// trusted reports whether the plan's claims still hold for the input.
func (r *review) trusted() bool { return !r.outOfDate && len(r.report.Violations) == 0 }

func (r *review) proven() bool { return r.trusted() && r.plan.Status == model.Optimal }

func (r *review) bound() string {
	if !r.plan.Bound.Set || !r.trusted() {
		return unknown
	}
	return canvas.Number(r.plan.Bound.Value)
}

func (r *review) gap() string {
	gap, useful := r.plan.UsefulGap()
	switch {
	case r.proven():
		return "optimal"
	case !r.plan.Bound.Set || !r.trusted():
		return unknown
	case !useful:
		return "not known"
	}
	return fmt.Sprintf("%.1f %%", 100*gap)
}

// comparison says in a sentence how a plan differs from another, which may be nil.
func comparison(r, other *review) string {
	if other == nil {
		return ""
	}
	own, theirs := r.report.Assembly, other.report.Assembly
	var parts []string
	differ := func(by int, more, less string) {
		if by > 0 {
			parts = append(parts, more)
		} else if by < 0 {
			parts = append(parts, less)
		}
	}
	size := func(by int) int { return max(by, -by) }
	built, ends, late := own.PlannedOrders-theirs.PlannedOrders, own.LastPeriod-theirs.LastPeriod, own.TotalDelay-theirs.TotalDelay
	share := canvas.Percent(math.Abs(float64(ends)) / float64(max(1, theirs.LastPeriod)))
	differ(built, "builds "+canvas.Count(size(built), "order")+" more", "builds "+canvas.Count(size(built), "order")+" fewer")
	differ(ends, "finishes "+r.periods(size(ends))+" later", "finishes "+r.periods(size(ends))+" ("+share+") earlier")
	differ(late, "has "+r.periods(size(late))+" more delay", "has "+r.periods(size(late))+" less delay")
	if len(parts) == 0 {
		sooner := math.Round(10*(other.meanEnd()-r.meanEnd())) / 10
		by := fmt.Sprintf("finishes the average order %.1f %ss ", math.Abs(sooner), r.timeline.Unit())
		differ(cmp.Compare(sooner, 0), by+"earlier", by+"later")
	}
	subject := "The plan on the left "
	if other.plan.Reserved && !r.plan.Reserved {
		subject = "With real areas, the plan "
	}
	if len(parts) == 0 {
		return "Both plans end together, with the same delay."
	}
	return subject + strings.Join(parts, " and ") + "."
}

func (r *review) meanEnd() float64 {
	sum := 0
	for _, stay := range r.byStart {
		sum += stay.Planned.End
	}
	return float64(sum) / float64(max(1, len(r.byStart)))
}
