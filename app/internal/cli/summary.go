package cli

import (
	"io"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// summary is the key figures of a plan, for people and as JSON.
type summary struct {
	Study            model.Study             `json:"study"`
	Status           model.Status            `json:"status"`
	Goal             model.Objective         `json:"goal"`
	Objective        float64                 `json:"objective"`
	Bound            model.Optional[float64] `json:"bound,omitzero"`
	Gap              model.Optional[float64] `json:"gap,omitzero"`
	Seconds          float64                 `json:"seconds"`
	FirstPlanSeconds float64                 `json:"first_plan_seconds,omitempty"`
	*assemblySummary
	*layoutSummary
	standIns
	result *figures.Result
}

type assemblySummary struct {
	Reserved    bool    `json:"reserved"`
	Orders      int     `json:"orders"`
	LeftOut     int     `json:"left_out"`
	LastPeriod  int     `json:"last_period"`
	Utilisation float64 `json:"utilisation"`
	LateOrders  int     `json:"late_orders"`
	TotalDelay  int     `json:"total_delay"`
	MostAtOnce  int     `json:"most_at_once"`
	Relocations int     `json:"relocations"`
	Waiting     int     `json:"waiting"`
	Held        int     `json:"held"`
	Earliness   int     `json:"earliness"`
}

type layoutSummary struct {
	Handling    float64                 `json:"handling"`
	MoveCost    float64                 `json:"move_cost"`
	Moves       int                     `json:"moves"`
	Periods     int                     `json:"periods"`
	Groups      int                     `json:"groups,omitempty"`
	InnerCost   model.Optional[float64] `json:"inner_cost,omitzero"`
	Envelope    model.Rect              `json:"envelope"`
	Comparisons []model.Comparison      `json:"comparisons,omitempty"`
	Saving      *savingSummary          `json:"saving,omitempty"`
	Curve       []model.CurvePoint      `json:"curve,omitempty"`
}

func summarise(result *figures.Result) summary {
	project, plan, report := result.Project, result.Plan, result.Report
	s := summary{Study: plan.Study, Status: plan.Status, Goal: project.PlanGoal(plan), Objective: plan.Objective,
		Bound: plan.Bound, Seconds: plan.Seconds, standIns: standInsOf(project, plan.Study), result: result}
	s.Gap.Value, s.Gap.Set = plan.Gap()
	if f := report.Assembly; plan.Study == model.StudyAssembly {
		s.assemblySummary = &assemblySummary{plan.Reserved, f.PlannedOrders, f.LeftOut, f.LastPeriod, f.Utilisation,
			f.LateOrders, f.TotalDelay, f.MostAtOnce, f.Moves, f.Waiting, f.Held, f.Earliness}
		return s
	}
	f := report.Layout
	s.layoutSummary = &layoutSummary{Handling: f.Handling, MoveCost: f.MoveCost, Periods: len(plan.Periods),
		InnerCost: plan.InnerCost, Envelope: f.Envelope, Comparisons: plan.Comparisons, Curve: plan.Curve}
	if savings, known := result.Savings(); known {
		s.Saving = summariseSaving(savings)
	}
	for i, period := range f.Periods {
		s.Moves += len(period.Moved)
		s.Groups = max(s.Groups, len(plan.Periods[i].Groups))
	}
	return s
}

func (s summary) print(w io.Writer, asJSON bool) error {
	if asJSON {
		return printJSON(w, s)
	}
	r := s.result
	objective := figures.Figure{Name: text.T("Objective"), Value: figures.Value{Text: text.T("%s (%s)", r.Headline(), s.Goal)}}
	seconds := figures.Figure{Name: text.T("Time"), Value: figures.Value{Text: text.T("%s s", text.Number(s.Seconds))}}
	printFigures(w, slices.Concat([]figures.Figure{objective}, r.KeyFigures(), []figures.Figure{seconds})...)
	printTables(w, r.Loads(1, r.Report.Assembly.LastPeriod))
	if s.Study == model.StudyLayout {
		printTables(w, r.BeforeAndAfter(), r.Curve(), r.Unmet(), r.Alternatives().Brief())
		if basis := append(r.CurveAdvice(), r.Basis()...); len(basis) > 0 {
			say(w, "")
			say(w, strings.Join(basis, "\n"))
		}
	}
	if note := r.ReservedInVain(); note != "" {
		say(w, text.T("note: %s", note))
	}
	warnOfStandIns(w, r.Project, s.Study)
	return nil
}
