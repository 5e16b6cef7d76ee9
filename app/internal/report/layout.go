package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

// costliestFlows is how many flows the report lists.
const costliestFlows = 15

func (s *Subject) layoutReport(p *pages) {
	p.tiles(s.layoutFigures())
	if s.last == 1 {
		s.floors(p)
	} else {
		s.periodCosts(p)
	}
	s.conflictTable(p)
	s.comparisons(p)
	s.moves(p)
	s.flows(p)
	s.groups(p)
	if s.last == 1 {
		s.positions(p)
	} else {
		s.floors(p)
	}
}

func (s *Subject) layoutFigures() []figure {
	f := s.verdict.Layout
	figures := []figure{{"Transport cost", canvas.Number(f.Handling)}}
	if s.last > 1 || f.MoveCost > 0 {
		figures = append(figures, figure{"Cost of moves", canvas.Number(f.MoveCost)}, figure{"Total cost", canvas.Number(f.Handling + f.MoveCost)})
	}
	if s.plan.InnerCost.Set {
		figures = append(figures, figure{"Cost within groups or bays", canvas.Number(f.InnerCost)})
	}
	if today, known := Today(s.project, s.plan); known && today.Objective > 0 {
		figures = append(figures, figure{"Saving against today", canvas.Percent(1 - s.verdict.Objective/today.Objective)})
	}
	if study := s.project.Layout; study != nil {
		figures = append(figures, figure{"Departments", canvas.Number(float64(len(study.Departments)))})
	}
	return append(figures, figure{"Enclosing rectangle", fmt.Sprintf("%s × %s m", canvas.Number(f.Envelope.W), canvas.Number(f.Envelope.H))})
}

// Today returns what it costs to keep today's layout through all periods, measured as a plan is.
// It is known only where today's layout places every department.
func Today(project *model.Project, plan *model.Plan) (today model.Comparison, known bool) {
	study := project.Layout
	if study == nil || study.Existing == nil {
		return today, false
	}
	placed := map[string]bool{}
	for _, d := range study.Existing.Departments {
		placed[d.Name] = true
	}
	if slices.ContainsFunc(study.Departments, func(d model.Department) bool { return !placed[d.Name] }) {
		return today, false
	}
	kept := model.Plan{Study: model.StudyLayout, Goal: plan.Goal, Periods: slices.Repeat([]model.LayoutPeriod{*study.Existing}, study.PeriodCount())}
	verdict := model.Check(project, &kept)
	return model.Comparison{Name: "Today's layout", Objective: verdict.Objective, Handling: verdict.Layout.Handling}, true
}

// Difference says how a value stands to that of the plan at hand, such as "+12.5 %".
func Difference(value, own float64) string {
	if own == 0 {
		return ""
	}
	percent := math.Round((value/own-1)*1000) / 10
	if percent > 0 {
		return "+" + canvas.Number(percent) + " %"
	}
	return canvas.Number(percent) + " %"
}

func (s *Subject) periodCosts(p *pages) {
	p.heading = "Cost per period"
	p.Costs(canvas.Costs{Frame: p.block(190), Periods: s.verdict.Layout.Periods}, 0)
	var rows [][]string
	for i, cost := range s.verdict.Layout.Periods {
		rows = append(rows, []string{strconv.Itoa(i + 1), canvas.Number(cost.Handling), strconv.Itoa(len(cost.Moved)),
			canvas.Number(cost.MoveCost), canvas.Number(cost.Handling + cost.MoveCost)})
	}
	p.table("", []column{{"Period", 1, canvas.Left}, {"Transport", 1, canvas.Right}, {"Moves", 1, canvas.Right},
		{"Cost of moves", 1, canvas.Right}, {"Total", 1, canvas.Right}}, rows)
}

func (s *Subject) comparisons(p *pages) {
	others := s.plan.Comparisons
	if today, known := Today(s.project, s.plan); known && !slices.ContainsFunc(others, func(c model.Comparison) bool { return c.Name == today.Name }) {
		others = append([]model.Comparison{today}, others...)
	}
	if len(others) == 0 {
		return
	}
	own := model.Comparison{Name: "This plan", Objective: s.verdict.Objective, Handling: s.verdict.Layout.Handling, MoveCost: s.verdict.Layout.MoveCost}
	var rows [][]string
	for _, c := range append([]model.Comparison{own}, others...) {
		rows = append(rows, []string{c.Name, canvas.Number(c.Handling), canvas.Number(c.MoveCost), canvas.Number(c.Objective), Difference(c.Objective, own.Objective), c.Note})
	}
	p.table("Compared with", []column{{"Alternative", 3, canvas.Left}, {"Transport", 1.3, canvas.Right}, {"Moves", 1.2, canvas.Right},
		{"Objective", 1.3, canvas.Right}, {"Difference", 1.2, canvas.Right}, {"Note", 4, canvas.Left}}, rows)
}

func (s *Subject) moves(p *pages) {
	var rows [][]string
	for i, cost := range s.verdict.Layout.Periods {
		for _, name := range cost.Moved {
			rows = append(rows, []string{strconv.Itoa(i + 1), name, s.arrangement.Move(name, i+1), canvas.Number(s.project.Layout.Department(name).MoveCost.In(i + 1))})
		}
	}
	p.table("Moves", []column{{"Period", 1, canvas.Left}, {"Department", 3, canvas.Left}, {"Change", 4, canvas.Left}, {"Cost", 1, canvas.Right}}, rows)
}

func (s *Subject) flows(p *pages) {
	flows := s.arrangement.Flows(canvas.AllPeriods)
	if len(flows) == 0 {
		return
	}
	p.heading = "Distance and intensity"
	p.Intensity(canvas.Intensity{Frame: p.block(200), Flows: flows}, "")
	var rows [][]string
	for _, flow := range flows[:min(len(flows), costliestFlows)] {
		rows = append(rows, []string{flow.From, flow.To, canvas.Number(flow.Amount), canvas.Number(flow.Distance), canvas.Number(flow.Cost),
			canvas.Percent(flow.Cost / max(s.verdict.Layout.Handling, 1e-9))})
	}
	p.table("The costliest flows", []column{{"From", 3, canvas.Left}, {"To", 3, canvas.Left}, {"Amount", 1.2, canvas.Right},
		{"Distance (m)", 1.2, canvas.Right}, {"Cost", 1.2, canvas.Right}, {"Share", 1, canvas.Right}}, rows)
}

func (s *Subject) groups(p *pages) {
	if len(s.plan.Periods) == 0 {
		return
	}
	kind := "Group"
	if study := s.project.Layout; study != nil && study.Bays != nil {
		kind = "Bay"
	}
	var rows [][]string
	for i, group := range s.plan.Periods[0].Groups {
		rows = append(rows, []string{strconv.Itoa(i + 1), canvas.Number(group.Rect.W) + " × " + canvas.Number(group.Rect.H) + " m", strings.Join(group.Members, ", ")})
	}
	p.table(kind+"s", []column{{kind, 1, canvas.Left}, {"Size", 2, canvas.Left}, {"Members", 9, canvas.Left}}, rows)
}

func (s *Subject) positions(p *pages) {
	var rows [][]string
	for _, period := range s.plan.Periods {
		for _, d := range period.Departments {
			r := d.Rect
			rows = append(rows, []string{d.Name, canvas.Number(r.X), canvas.Number(r.Y), canvas.Number(r.W), canvas.Number(r.H), canvas.Number(r.W * r.H)})
		}
	}
	p.table("Positions", []column{{"Department", 4, canvas.Left}, {"Left (m)", 1, canvas.Right}, {"Top (m)", 1, canvas.Right},
		{"Width (m)", 1, canvas.Right}, {"Depth (m)", 1, canvas.Right}, {"Area (m²)", 1, canvas.Right}}, rows)
}
