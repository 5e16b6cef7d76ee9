package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/model"
)

func (r *report) writeLayout() {
	periods := r.check.Layout.Periods
	r.layoutSummary()
	r.writeLayouts()
	r.list(placesSheet, "Where everything stands, from the top left of the floor.", r.placements())
	r.list(costsSheet, "The costliest flows come first.", r.flowCosts())
	if len(periods) > 1 {
		r.list(periodsSheet, "What each period costs.", r.periodCosts())
	}
	if moves := r.moves(); len(moves.rows) > 0 {
		r.list(movesSheet, "Departments whose place, size or ports differ from the period before.", moves)
	}
	if len(r.plan.Comparisons) > 0 {
		r.list(compareSheet, "What other ways to lay out the same input would cost.", r.comparisons())
	}
}

func (r *report) layoutSummary() {
	s, figures := r.summary(layoutSummarySheet), r.check.Layout
	s.amount("Handling cost", figures.Handling)
	if len(figures.Periods) > 1 || figures.MoveCost > 0 {
		s.amount("Move cost", figures.MoveCost)
		s.figure("Periods", len(figures.Periods), "")
	}
	if len(r.plan.Periods) > 0 && len(r.plan.Periods[0].Groups) > 0 {
		s.figure(r.groupWord()+"s", len(r.plan.Periods[0].Groups), "")
		s.amount("Cost within them", figures.InnerCost)
	}
	s.figure("Departments", len(r.project.Layout.Departments), "")
	s.figure("Enclosing rectangle", canvas.Number(figures.Envelope.W)+" × "+canvas.Number(figures.Envelope.H)+" m", "")
	if today := r.project.Layout.Existing; today != nil && len(today.Departments) >= len(r.project.Layout.Departments) {
		staying := model.Plan{Study: model.StudyLayout, Periods: slices.Repeat([]model.LayoutPeriod{*today}, r.project.Layout.PeriodCount())}
		if cost := model.Check(r.project, &staying).Layout.Handling; cost > 0 {
			s.amount("Cost of today's layout", cost)
			s.figure("Saving", 1-(figures.Handling+figures.MoveCost)/cost, writer.AsPercent)
		}
	}
	s.chart(excelize.Bar, "Costliest flows", chartData{layoutSummarySheet, s.table(r.costliest()), []int{3}, "#,##0"})
	if count := min(len(figures.Periods), mostRows); count > 1 {
		s.chart(excelize.ColStacked, "Cost by period", chartData{periodsSheet, listRows(count), []int{1, 2}, "#,##0"})
	}
	if count := len(r.plan.Comparisons); count > 0 {
		s.chart(excelize.Bar, "Compared with", chartData{compareSheet, listRows(count + 1), []int{1}, "#,##0"})
	}
}

func (r *report) groupWord() string {
	if r.project.Layout.Bays != nil {
		return "Bay"
	}
	return "Group"
}

func costliestFirst(a, b model.FlowFigure) int { return cmp.Compare(b.Cost, a.Cost) }

// costliest sums each pair's flows over all periods.
func (r *report) costliest() listing {
	const most = 10
	var sums []model.FlowFigure
	index := map[[2]string]int{}
	for _, period := range r.check.Layout.Periods {
		for _, flow := range period.Flows {
			i, seen := index[[2]string{flow.From, flow.To}]
			if !seen {
				i, sums = len(sums), append(sums, model.FlowFigure{From: flow.From, To: flow.To})
				index[[2]string{flow.From, flow.To}] = i
			}
			sums[i].Amount, sums[i].Cost = sums[i].Amount+flow.Amount, sums[i].Cost+flow.Cost
		}
	}
	slices.SortStableFunc(sums, costliestFirst)
	var l listing
	l.column("", "Flow", "Amount")
	l.column(writer.AsPercent, "Share")
	l.column(writer.AsAmount, "Cost")
	for _, sum := range sums[:min(most, len(sums))] {
		if sum.Cost > 0 {
			l.add(cells(sum.From+" → "+sum.To, sum.Amount, sum.Cost/r.check.Layout.Handling, sum.Cost))
		}
	}
	return l
}

func (r *report) placements() listing {
	var l listing
	l.column("", "Period")
	l.column(writer.AsText, "Name", "Kind", r.groupWord())
	l.rectColumns()
	l.column(asLength, "Area (m²)", "Input X (m)", "Input Y (m)", "Output X (m)", "Output Y (m)")
	for i, period := range r.plan.Periods {
		groups := map[string]string{}
		for n, group := range period.Groups {
			for _, member := range group.Members {
				groups[member] = fmt.Sprint(r.groupWord(), " ", n+1)
			}
		}
		add := func(name, kind, group string, rect model.Rect, ports ...writer.Value) {
			l.add(cells(i+1, name, kind, group), rectCells(rect), cells(rect.W*rect.H), ports)
		}
		for _, d := range period.Departments {
			in, out := d.Input.Or(d.Rect.Centre()), d.Output.Or(d.Rect.Centre())
			add(d.Name, "Department", groups[d.Name], d.Rect, in.X, in.Y, out.X, out.Y)
		}
		for n, group := range period.Groups {
			add(fmt.Sprint(r.groupWord(), " ", n+1), r.groupWord(), "", group.Rect)
		}
		for n, aisle := range period.Aisles {
			add(fmt.Sprint("Aisle ", n+1), "Aisle", "", aisle)
		}
	}
	return l
}

func (r *report) flowCosts() listing {
	var l listing
	l.column("", "Period")
	l.column(writer.AsText, "From", "To")
	l.column(writer.AsAmount, "Amount", "Distance (m)", "Cost")
	for i, period := range r.check.Layout.Periods {
		for _, flow := range slices.SortedStableFunc(slices.Values(period.Flows), costliestFirst) {
			if flow.Amount != 0 && !l.add(cells(i+1, flow.From, flow.To, flow.Amount, flow.Distance, flow.Cost)) {
				return l
			}
		}
	}
	return l
}

func (r *report) periodCosts() listing {
	var l listing
	l.column("", "Period")
	l.column(writer.AsAmount, "Handling", "Moves", "Total")
	l.column("", "Departments moved")
	for i, period := range r.check.Layout.Periods {
		l.add(cells(i+1, period.Handling, period.MoveCost, period.Handling+period.MoveCost, len(period.Moved)))
	}
	return l
}

func (r *report) moves() listing {
	var l listing
	l.column("", "Period")
	l.column(writer.AsText, "Department")
	l.column(asLength, "From X (m)", "From Y (m)", "To X (m)", "To Y (m)")
	l.column(writer.AsAmount, "Move cost")
	before := r.project.Layout.Existing
	for i, period := range r.check.Layout.Periods[:min(len(r.check.Layout.Periods), len(r.plan.Periods))] {
		for _, name := range period.Moved {
			from, to := rectOf(before, name), rectOf(&r.plan.Periods[i], name)
			l.add(cells(i+1, name, from.X, from.Y, to.X, to.Y, r.project.Layout.Department(name).MoveCost.In(i+1)))
		}
		before = &r.plan.Periods[i]
	}
	return l
}

func rectOf(period *model.LayoutPeriod, name string) model.Rect {
	for _, placed := range cmp.Or(period, &model.LayoutPeriod{}).Departments {
		if placed.Name == name {
			return placed.Rect
		}
	}
	return model.Rect{}
}

func (r *report) comparisons() listing {
	var l listing
	l.column(writer.AsText, "Layout")
	l.column(writer.AsAmount, "Value", "Handling", "Moves")
	l.column(writer.AsPercent, "This plan saves")
	l.column(writer.AsText, "Note")
	l.add(cells("This plan", r.check.Objective, r.check.Layout.Handling, r.check.Layout.MoveCost))
	for _, other := range r.plan.Comparisons {
		if other.Objective > 0 {
			l.add(cells(other.Name, other.Objective, other.Handling, other.MoveCost, 1-r.check.Objective/other.Objective, other.Note))
		} else {
			l.add(cells(other.Name, nil, nil, nil, nil, other.Note))
		}
	}
	return l
}
