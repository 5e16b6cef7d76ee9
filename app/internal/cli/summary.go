package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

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
	timeline *model.Timeline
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
}

func summarise(project *model.Project, plan *model.Plan) summary {
	report := model.Check(project, plan)
	s := summary{Study: plan.Study, Status: plan.Status, Goal: project.PlanGoal(plan), Objective: plan.Objective,
		Bound: plan.Bound, Seconds: plan.Seconds, timeline: project.Timeline()}
	s.Gap.Value, s.Gap.Set = plan.Gap()
	if f := report.Assembly; plan.Study == model.StudyAssembly {
		s.assemblySummary = &assemblySummary{plan.Reserved, f.PlannedOrders, f.LeftOut, f.LastPeriod, f.Utilisation,
			f.LateOrders, f.TotalDelay, f.MostAtOnce, f.Moves, f.Waiting}
		return s
	}
	f := report.Layout
	s.layoutSummary = &layoutSummary{Handling: f.Handling, MoveCost: f.MoveCost, Periods: len(plan.Periods),
		InnerCost: plan.InnerCost, Envelope: f.Envelope, Comparisons: plan.Comparisons}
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
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	row := func(shown bool, label, value string) {
		if shown {
			say(table, label+"\t"+value)
		}
	}
	row(true, "Objective", fmt.Sprintf("%s (%s: %s)", figure(s.Objective), s.Goal, s.Goal.Title()))
	row(s.Status == model.Optimal, "Status", "optimal (proven)")
	row(s.Status != model.Optimal, "Status", "feasible (not proven best)")
	row(s.Bound.Set, "Bound", fmt.Sprintf("%s (gap %s)", figure(s.Bound.Value), percent(s.Gap.Value)))
	if a := s.assemblySummary; a != nil {
		row(a.Reserved, "Areas", "reserved for the whole build")
		row(true, "Orders planned", strconv.Itoa(a.Orders))
		row(a.LeftOut > 0, "Orders left out", strconv.Itoa(a.LeftOut))
		row(true, "Last period", s.period(a.LastPeriod))
		row(true, "Utilisation", percent(a.Utilisation))
		row(true, "Late orders", strconv.Itoa(a.LateOrders))
		row(a.LateOrders > 0, "Periods late in all", strconv.Itoa(a.TotalDelay))
		row(true, "Most orders at once", strconv.Itoa(a.MostAtOnce))
		row(a.Relocations > 0, "Relocations", strconv.Itoa(a.Relocations))
		row(a.Waiting > 0, "Periods of waiting", strconv.Itoa(a.Waiting))
	}
	if l := s.layoutSummary; l != nil {
		row(true, "Handling cost", figure(l.Handling))
		row(l.Periods > 1 || l.Moves > 0, "Move cost", fmt.Sprintf("%s (moves: %d)", figure(l.MoveCost), l.Moves))
		row(l.Groups > 0, "Groups", strconv.Itoa(l.Groups))
		row(l.InnerCost.Set, "Inner cost", figure(l.InnerCost.Value))
		row(true, "Enclosing rectangle", fmt.Sprintf("%.2f × %.2f m", l.Envelope.W, l.Envelope.H))
		for _, other := range l.Comparisons {
			value := figure(other.Objective)
			if other.Objective == 0 && other.Note != "" {
				value = "-"
			}
			row(true, other.Name, strings.TrimSpace(value+"  "+other.Note))
		}
	}
	row(true, "Time", fmt.Sprintf("%.2f s", s.Seconds))
	return table.Flush()
}

func (s summary) period(number int) string {
	if _, last, known := s.timeline.Dates(number); known {
		return fmt.Sprintf("%d (ends %s)", number, last.Format("2 Jan 2006"))
	}
	return strconv.Itoa(number)
}

func printJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// figure gives up to four decimals, and none that are 0.
func figure(value float64) string { return strconv.FormatFloat(math.Round(value*1e4)/1e4, 'f', -1, 64) }

func percent(share float64) string { return fmt.Sprintf("%.1f %%", 100*share) }
