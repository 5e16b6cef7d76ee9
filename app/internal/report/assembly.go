package report

import (
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
)

// The pages of a brief printout, which add up to ten.
const (
	summaryPages = 1
	ganttPages   = 3
	loadPages    = 2
	weekPages    = 4
	briefPages   = summaryPages + ganttPages + loadPages + weekPages
)

// keepTo ends the section after so many pages, this one included, if the printout is brief.
func (d *document) keepTo(pages int) {
	if d.brief {
		d.lastPage = d.number + pages
	}
}

// chart is a block that shows the periods printed.
func (d *document) chart(height float64, schedule *canvas.Schedule) canvas.Chart {
	return canvas.Chart{Frame: d.block(height), Schedule: schedule, From: float64(d.from), To: float64(d.to + 1)}
}

func (d *document) summary() {
	if d.keepTo(summaryPages); d.number > 0 {
		d.heading = text.T("Summary")
	}
	d.tiles(d.result.KeyFigures())
	if d.result.UsesFloor() {
		d.heading = text.T("Use of the floor")
		d.Utilisation(d.chart(140, d.schedule), canvas.Look{})
	}
	if d.table(d.result.Conflicts()); d.brief {
		d.late()
	}
}

// heatMap fills the rest of the page.
func (d *document) heatMap() {
	const least = 150
	legend := canvas.HeatLegend(d.palette)
	around := d.legendHeight(legend) + blockGap
	d.need(least + around)
	box := d.block(min(d.room()-around, d.width*d.extent.H/d.extent.W+2*floorRoom))
	d.HeatMap(canvas.Fit(box, d.extent, floorRoom), d.schedule)
	d.legend(legend)
}

// gantt adds the Gantt chart of the orders in the periods printed.
func (d *document) gantt() {
	const oneAxis = 100 // orders; with more, each page shows only the time that its own take
	all, look := d.schedule.During(d.from, d.to), d.look(0)
	if all.Len() == 0 {
		return
	}
	if d.y > d.bottom/3 {
		d.newPage()
	}
	d.keepTo(min(ganttPages, briefPages-loadPages-d.number))
	for done := 0; done < all.Len(); {
		d.heading = text.T("Gantt chart")
		rows := func(count int) *canvas.Schedule { return all.Rows(done, min(all.Len(), done+max(1, count))) }
		most := rows(int(d.bottom / canvas.GanttRow))
		around := canvas.ChartHeader + d.legendHeight(most.GanttLegend(d.palette, look.Colouring)) + blockGap + noteHeight
		if !d.need(around + float64(min(most.Len(), 8))*canvas.GanttRow) {
			d.heading = ""
			d.note(text.N(all.Len()-done, "%d more order is not shown.", "%d more orders are not shown.", all.Len()-done))
			return
		}
		page := rows(int((d.room() - around) / canvas.GanttRow))
		chart := d.chart(canvas.ChartHeader+float64(page.Len())*canvas.GanttRow+4, page)
		if all.Len() > oneAxis {
			chart.From, chart.To = float64(max(d.from, page.First())), float64(min(d.to, page.Last())+1)
		}
		d.Gantt(chart, look)
		d.legend(page.GanttLegend(d.palette, look.Colouring))
		done += page.Len()
	}
}

// loads adds each resource's use against its capacity: a table, then charts with the scarcest first.
func (d *document) loads() {
	const strip = 96
	table, names := d.result.Loads(d.from, d.to), d.schedule.Resources()
	if len(names) == 0 {
		return
	}
	legend := canvas.LoadLegend(d.palette)
	around := canvas.ChartHeader + d.legendHeight(legend) + blockGap + noteHeight
	d.need(2*headingRow + float64(table.Rows+1)*tableRow + around + float64(len(names))*strip)
	d.keepTo(loadPages)
	d.table(table)
	for len(names) > 0 && d.need(around+strip) {
		shown := min(len(names), int((d.room()-around)/strip))
		d.Load(d.chart(canvas.ChartHeader+float64(shown)*strip, d.schedule), canvas.Look{}, names[:shown]...)
		d.legend(legend)
		names = names[shown:]
	}
	if len(names) > 0 {
		d.note(text.T("There is no room for the charts of %s.", figures.Some(names)))
	}
}

// weeks adds a page for each week, with the floor at its end and what comes, moves, goes and stays.
func (d *document) weeks() {
	var weeks []figures.Week
	longest, legend := 1, 0.0
	for period := d.from; period <= d.to && len(weeks) < mostFloors && (!d.brief || len(weeks) < weekPages); {
		week := d.result.WeekFrom(period, d.to)
		longest = max(longest, d.result.Traffic(week.From, week.To).Rows)
		legend = max(legend, d.legendHeight(d.legendIn(week.To)))
		weeks, period = append(weeks, week), week.To+1
	}
	// All weeks share a scale, and long lists take up to half a page from the floor.
	if d.y > d.bottom/4 {
		d.newPage()
	}
	room := d.room() - headingRow - legend - 2*blockGap
	scale := d.scale(room-min(room*0.45, float64(longest+1)*tableRow+noteHeight), canvas.RulerSize)
	for i, week := range weeks {
		if d.keepTo(1); i == 0 {
			d.keepTo(2) // the list of the week at hand is worth a page of the Gantt chart
		}
		look := d.look(week.To)
		d.heading, look.Since = week.Title, week.From
		d.floor(look, scale, canvas.RulerSize)
		d.legend(d.legendIn(week.To))
		d.rows(d.result.Traffic(week.From, week.To))
		d.newPage()
	}
}

// within is the result with only the orders of the periods printed.
func (d *document) within() *figures.Result { return d.result.During(d.from, d.to) }

func (d *document) orders() {
	r := d.within()
	table := r.Schedule().Brief().First(len(r.Stays))
	table.About = ""
	d.table(table)
}

func (d *document) late() { d.table(d.within().Late().Brief()) }

func (d *document) outlook() {
	d.table(d.result.Changes(), d.result.Risk(), d.result.Blocks(), figures.Promise(d.project, d.result.Plan.Promise))
}
