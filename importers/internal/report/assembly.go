package report

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/model"
)

func (r *report) writeAssembly() {
	use := r.utilisation()
	r.assemblySummary(len(use.rows))
	r.list(scheduleSheet, "One row for each order. The place is that of the product's frame at the start, from the top left of the floor.", r.schedule())
	r.writeGantt()
	r.writeFloors()
	r.list(stepsSheet, "One row for each step of each area, and a further one after each move.", r.steps())
	r.list(useSheet, "How full the floor is.", use)
	r.writeChanges()
	r.writeRisk()
	r.writePromise()
}

func (r *report) assemblySummary(periods int) {
	s, figures, unit := r.summary(summarySheet), r.check.Assembly, r.timeline.Unit()
	s.figure("Last "+unit, figures.LastPeriod, "")
	if _, last, ok := r.timeline.Dates(figures.LastPeriod); ok {
		s.figure("Finished by", last, writer.AsDate)
	}
	s.figure("Floor utilisation", figures.Utilisation, writer.AsPercent)
	s.figure("Orders planned", figures.PlannedOrders, "")
	s.figure("Late orders", figures.LateOrders, "")
	s.figure("Most orders at once", figures.MostAtOnce, "")
	for _, extra := range []struct {
		label string
		count int
	}{{"Total delay in " + unit + "s", figures.TotalDelay}, {"Orders left out", figures.LeftOut},
		{"Relocations", figures.Moves}, {"Waiting in " + unit + "s", figures.Waiting}, {"Orders changed by the replan", len(r.plan.Changes)}} {
		if extra.count > 0 {
			s.figure(extra.label, extra.count, "")
		}
	}
	products := s.table(r.byProduct())
	s.chart(excelize.Col, "Floor in use, by "+unit, chartData{useSheet, listRows(periods), []int{1}, "0%"})
	s.chart(excelize.BarStacked, "Orders by product", chartData{summarySheet, products, []int{1, 2}, "General"})
}

// byProduct counts the orders of the commonest products, and of all others together.
func (r *report) byProduct() listing {
	const most = 12
	type tally struct{ onTime, late, delay int }
	count := func(stays []model.Stay) (t tally) {
		for _, stay := range stays {
			t = tally{t.onTime + 1 - min(1, stay.Delay()), t.late + min(1, stay.Delay()), t.delay + stay.Delay()}
		}
		return t
	}
	groups := map[string][]model.Stay{}
	for _, stay := range r.stays {
		groups[stay.Product.Name] = append(groups[stay.Product.Name], stay)
	}
	names := slices.SortedFunc(maps.Keys(groups), func(a, b string) int { return cmp.Or(len(groups[b])-len(groups[a]), cmp.Compare(a, b)) })
	var l listing
	l.column("", "Product", "On time", "Late", "Total delay")
	var others []model.Stay
	for i, name := range names {
		if t := count(groups[name]); i < most {
			l.add(cells(name, t.onTime, t.late, t.delay))
		} else {
			others = append(others, groups[name]...)
		}
	}
	if t := count(others); len(others) > 0 {
		l.add(cells("All others", t.onTime, t.late, t.delay))
	}
	return l
}

func (r *report) utilisation() listing {
	use := r.check.Assembly.UseByPeriod
	starts, ends := make([]int, len(use)+1), make([]int, len(use)+1)
	for _, stay := range r.stays {
		if stay.Planned.End <= len(use) {
			starts[stay.Planned.Start()]++
			ends[stay.Planned.End]++
		}
	}
	var l listing
	l.column("", capital(r.timeline.Unit()))
	l.column(writer.AsPercent, "Floor in use")
	l.column("", "Orders on the floor", "Starting", "Finishing")
	if r.timeline.HasDates() {
		l.column(writer.AsDate, "First day")
	}
	standing := 0
	for period := 1; period <= len(use); period++ {
		standing += starts[period] - ends[period-1]
		l.add(cells(period, use[period-1], standing, starts[period], ends[period]), r.first(period)[1:])
	}
	return l
}

func capital(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// byStart returns the stays in the order in which they start.
func (r *report) byStart() []model.Stay {
	return slices.SortedStableFunc(slices.Values(r.stays), func(a, b model.Stay) int { return a.Planned.Start() - b.Planned.Start() })
}

func (r *report) schedule() listing {
	var l listing
	l.column(writer.AsText, "Order", "Product", "Status")
	r.periodColumns(&l, "Start", "End", "Due")
	l.column("", "Delay ("+r.timeline.Unit()+"s)")
	l.rectColumns()
	l.column("", "Rotation")
	l.column(writer.AsText, "Note")
	planned := map[string]bool{}
	for _, stay := range r.byStart() {
		at := stay.Placement(0, stay.Planned.Start())
		planned[stay.Order.ID] = true
		l.add(cells(stay.Order.ID, stay.Product.Name, status(stay)), r.first(stay.Planned.Start()), r.last(stay.Planned.End),
			r.period(stay.Order.Due, true), cells(stay.Delay()), r.frame(stay, 0, at), cells(at.Rotation, stay.Order.Note))
	}
	for _, order := range r.project.Assembly.Orders {
		state, never := "Not planned", r.period(model.Optional[int]{}, false)
		if order.Cancelled {
			state = "Cancelled"
		}
		if !planned[order.ID] {
			l.add(cells(order.ID, order.Product, state), never, never, r.period(order.Due, true))
		}
	}
	return l
}

func status(stay model.Stay) string {
	switch {
	case stay.Delay() > 0:
		return "Late"
	case stay.Order.Due.Set:
		return "On time"
	}
	return "Planned"
}

func (r *report) frame(stay model.Stay, area int, at model.Placement) []writer.Value {
	return rectCells(stay.Product.Areas[area].FrameAt(at).Metres(r.project.Floor.Scale()))
}

func (r *report) steps() listing {
	var l listing
	l.column(writer.AsText, "Order", "Product", "Step", "Area")
	r.periodColumns(&l, "From", "To")
	l.rectColumns()
	l.column("", "Rotation", "Mirrored", "Variant")
	for _, stay := range r.byStart() {
		for step := range stay.Planned.StepStarts {
			for area := range stay.Product.Areas {
				r.addStep(&l, stay, step, area)
			}
		}
		if l.cut {
			break
		}
	}
	return l
}

// addStep adds a row for each place that an area has during a step.
func (r *report) addStep(l *listing, stay model.Stay, step, area int) {
	shape, end := &stay.Product.Areas[area], stay.Planned.StepEnd(step)
	planned := slices.IndexFunc(stay.Planned.Areas, func(a model.PlannedArea) bool { return a.Name == shape.Name })
	placements := stay.Planned.Areas[planned].Placements
	for i, at := range placements {
		from, to := max(at.From, stay.Planned.StepStarts[step]), end
		if i+1 < len(placements) {
			to = min(to, placements[i+1].From-1)
		}
		if from > to || len(shape.VariantSteps(at.Variant)[step]) == 0 {
			continue
		}
		mirrored := "no"
		if at.Mirror {
			mirrored = "yes"
		}
		l.add(cells(stay.Order.ID, stay.Product.Name, stay.Product.StepName(step), shape.Name), r.first(from), r.last(to),
			r.frame(stay, area, at), cells(at.Rotation, mirrored, at.Variant))
	}
}
