package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

func (s *Subject) assemblyReport(p *pages) {
	f := s.verdict.Assembly
	figures := []figure{
		{"Orders planned", canvas.Number(float64(f.PlannedOrders))},
		{"Finished " + s.endDate(f.LastPeriod), capitalised(s.timeline.Name(f.LastPeriod))},
		{"Floor in use", canvas.Percent(f.Utilisation)},
		{"Late orders", canvas.Number(float64(f.LateOrders))},
		{"Total delay", canvas.Count(f.TotalDelay, s.timeline.Unit())},
		{"Most at once", canvas.Number(float64(f.MostAtOnce))},
		{"Objective", canvas.Number(s.verdict.Objective)},
	}
	if f.LeftOut > 0 {
		figures = slices.Insert(figures, 1, figure{"Left out", canvas.Number(float64(f.LeftOut))})
	}
	p.tiles(figures)
	p.heading = "Use of the floor"
	p.Utilisation(canvas.Chart{Frame: p.block(160), Schedule: s.schedule}, canvas.Look{})
	s.heatMap(p)
	s.conflictTable(p)
	s.gantt(p)
	s.lateOrders(p)
	s.changes(p)
	s.risk(p)
	s.promise(p)
	s.floors(p)
}

// heatMap fills the rest of the first page.
func (s *Subject) heatMap(p *pages) {
	legend := canvas.HeatLegend(s.palette)
	box := p.block(min(p.room()-p.legendHeight(legend)-blockGap, textWidth*s.extent.H/s.extent.W+2*floorRoom))
	p.HeatMap(canvas.Fit(box, s.extent, floorRoom), s.schedule)
	p.legend(legend)
}

// gantt adds the Gantt chart over as many pages as it needs, each showing the time that its orders take.
func (s *Subject) gantt(p *pages) {
	legend := s.schedule.GanttLegend(s.palette, canvas.ByProduct)
	around := canvas.ChartHeader + p.legendHeight(legend) + blockGap
	for done := 0; done < s.schedule.Len(); {
		p.heading = "Schedule"
		p.need(around + float64(min(s.schedule.Len()-done, 8))*canvas.GanttRow)
		rows := min(s.schedule.Len()-done, int((p.room()-around)/canvas.GanttRow))
		page := s.schedule.Rows(done, done+rows)
		chart := canvas.Chart{Frame: p.block(canvas.ChartHeader + float64(rows)*canvas.GanttRow), Schedule: page}
		if s.schedule.Len() > 100 {
			chart.From, chart.To = float64(page.First()), float64(page.Last()+1)
		} else {
			chart.From, chart.To = 1, float64(s.last+1)
		}
		p.Gantt(chart, canvas.Look{Colouring: canvas.ByProduct})
		p.legend(legend)
		done += rows
	}
}

func (s *Subject) endDate(period int) string {
	if _, last, ok := s.timeline.Dates(period); ok {
		return last.Format("2 Jan 2006")
	}
	return ""
}

// finish names a period in which something ends, with its last day.
func (s *Subject) finish(period int) string {
	return strings.TrimSuffix(s.timeline.Name(period)+" · "+s.endDate(period), " · ")
}

func (s *Subject) lateOrders(p *pages) {
	stays := slices.DeleteFunc(s.project.Stays(s.plan), func(stay model.Stay) bool { return stay.Delay() == 0 })
	slices.SortStableFunc(stays, func(a, b model.Stay) int { return b.Delay() - a.Delay() })
	var rows [][]string
	for _, stay := range stays {
		rows = append(rows, []string{stay.Order.ID, stay.Product.Name, s.finish(stay.Order.Due.Value), s.finish(stay.Planned.End),
			canvas.Count(stay.Delay(), s.timeline.Unit())})
	}
	p.table("Late orders", []column{{"Order", 2, canvas.Left}, {"Product", 3, canvas.Left}, {"Due", 2, canvas.Left},
		{"Finished", 2, canvas.Left}, {"Late by", 1, canvas.Right}}, rows)
}

func (s *Subject) changes(p *pages) {
	var rows [][]string
	for _, change := range s.plan.Changes {
		rows = append(rows, []string{change.Order, change.What, change.Reason})
	}
	p.table("What the replan changed", []column{{"Order", 1, canvas.Left}, {"Change", 3, canvas.Left}, {"Why", 3, canvas.Left}}, rows)
}

func (s *Subject) risk(p *pages) {
	risk := s.plan.Risk
	if risk == nil {
		return
	}
	p.heading = "Delay risk"
	p.need(6 * tableRow)
	p.note(fmt.Sprintf("The plan was simulated %s with delays, its positions kept; %s ended in a deadlock. The orders at most risk come first.",
		canvas.Count(risk.Runs, "time"), canvas.Count(risk.Deadlocks, "run")))
	var orders, blocks [][]string
	for _, o := range slices.SortedStableFunc(slices.Values(risk.Orders), func(a, b model.OrderRisk) int { return cmp.Compare(a.OnTime, b.OnTime) }) {
		orders = append(orders, []string{o.ID, chance(o.OnTime), s.finish(o.MedianFinish), s.finish(o.Finish90)})
	}
	p.table("", []column{{"Order", 2, canvas.Left}, {"Chance of being on time", 2, canvas.Right}, {"Median finish", 2, canvas.Right},
		{"90 % finish", 2, canvas.Right}}, orders)
	for _, b := range risk.Blocks {
		blocks = append(blocks, []string{b.Waiter, b.Blocker, chance(b.Share), chance(b.Deadlock)})
	}
	p.table("Who blocks whom", []column{{"Order", 2, canvas.Left}, {"Waits for", 2, canvas.Left}, {"Share of runs", 1, canvas.Right},
		{"In a deadlock", 1, canvas.Right}}, blocks)
}

// chance keeps a decimal, so that a small risk does not read as none.
func chance(share float64) string { return canvas.Number(math.Round(share*1000)/10) + " %" }

func (s *Subject) promise(p *pages) {
	promise := s.plan.Promise
	if promise == nil {
		return
	}
	answer := func(end model.Optional[int]) string {
		if !end.Set {
			return "not possible"
		}
		return s.finish(end.Value)
	}
	p.table("When could we deliver one more "+promise.Product+"?",
		[]column{{"Released from " + s.timeline.Name(max(1, promise.Release)), 2, canvas.Left}, {"Earliest finish", 2, canvas.Left}, {"Orders that move", 3, canvas.Left}},
		[][]string{{"Disturbing nothing", answer(promise.Undisturbed), "none"},
			{"If unstarted orders may move", answer(promise.Rearranged), cmp.Or(strings.Join(promise.Moved, ", "), "none")}})
}
