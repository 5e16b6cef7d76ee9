package report

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/canvas"
)

// costliestFlows is how many flows the report lists.
const costliestFlows = 12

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
	if today := Today(s.project, s.plan).Value; today.Objective > 0 {
		figures = append(figures, figure{"Saving against today", canvas.Percent(1 - s.verdict.Objective/today.Objective)})
	}
	if study := s.project.Layout; study != nil {
		figures = append(figures, figure{"Departments", canvas.Number(float64(len(study.Departments)))})
	}
	return append(figures, figure{"Enclosing rectangle", fmt.Sprintf("%s × %s m", canvas.Number(f.Envelope.W), canvas.Number(f.Envelope.H))})
}

func (s *Subject) periodCosts(p *pages) {
	p.heading = "Cost per period"
	p.Costs(canvas.Costs{Frame: p.block(240), Periods: s.verdict.Layout.Periods}, 0)
	var rows [][]string
	for i, cost := range s.verdict.Layout.Periods {
		rows = append(rows, []string{strconv.Itoa(i + 1), canvas.Number(cost.Handling), strconv.Itoa(len(cost.Moved)),
			canvas.Number(cost.MoveCost), canvas.Number(cost.Handling + cost.MoveCost)})
	}
	p.table("", []column{{"Period", 1, canvas.Left}, {"Transport", 1, canvas.Right}, {"Moves", 1, canvas.Right},
		{"Cost of moves", 1, canvas.Right}, {"Total", 1, canvas.Right}}, rows)
}

func (s *Subject) comparisons(p *pages) {
	comparisons := Comparisons(s.plan, s.verdict, Today(s.project, s.plan))
	if len(comparisons) == 1 {
		return
	}
	var rows [][]string
	for _, c := range comparisons {
		rows = append(rows, []string{c.Name, Cost(c, c.Handling), Cost(c, c.MoveCost), Cost(c, c.Objective),
			Difference(c.Objective, s.verdict.Objective), c.Note})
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
	p.Intensity(canvas.Intensity{Frame: p.block(230), Flows: flows}, "")
	var rows [][]string
	for _, flow := range flows[:min(len(flows), costliestFlows)] {
		if flow.Cost == 0 {
			break
		}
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
