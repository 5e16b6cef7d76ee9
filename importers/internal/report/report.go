// Package report lays out a plan's figures as sheets. They are for reading and printing, and are not read back.
package report

import (
	"cmp"
	"fmt"
	"image/color"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The reader knows by these names, in the book's terms, what to pass over.
//
//text:data
const (
	summarySheet, scheduleSheet, ganttSheet, floorsSheet = "Summary", "Schedule", "Gantt", "Floor by period"
	stepsSheet, useSheet, loadsSheet, loadByPeriodSheet  = "Schedule by step", "Utilisation", "Loads", "Load by period"
	changesSheet, riskSheet, waitsSheet, promiseSheet    = "Changes", "Risk", "Who blocks whom", "Promise"
	layoutSummarySheet, layoutSheet, placesSheet         = "Layout summary", "Layout", "Placements"
	costsSheet, periodsSheet, movesSheet, compareSheet   = "Flow costs", "Cost by period", "Moves", "Comparisons"
	areasSheet, metSheet, curveSheet                     = "Balance of areas", "Closeness met", "Saving by moves"
)

// Sheets lists the names of all sheets that a report can have.
var Sheets = []string{summarySheet, scheduleSheet, ganttSheet, floorsSheet, stepsSheet, useSheet, loadsSheet, loadByPeriodSheet,
	changesSheet, riskSheet, waitsSheet, promiseSheet, layoutSummarySheet, layoutSheet, placesSheet, costsSheet, periodsSheet,
	movesSheet, compareSheet, areasSheet, metSheet, curveSheet}

// What keeps the workbook of a long plan quick to open.
const (
	mostRows         = 100_000 // of a list
	mostGanttColumns = 260     // five years of weeks; beyond it a column covers several periods
	mostPictures     = 104
	mostPictureCells = 400_000 // in all pictures together
	mostPictureSide  = 250     // cells; a larger floor is drawn more coarsely
)

// palette is that of the window and the PDF.
var palette = canvas.Light()

func colourOf(c color.NRGBA) sheet.Colour {
	return sheet.Colour(fmt.Sprintf("#%02X%02X%02X", c.R, c.G, c.B))
}

func ink(tone figures.Tone) sheet.Colour {
	return figures.Pick(tone, sheet.NoFill, colourOf(palette.Good), colourOf(palette.Danger))
}

// report is one plan on its way into a workbook.
type report struct {
	*figures.Result
	book *writer.Book
	// Orders are coloured as in the window.
	drawn     *canvas.Schedule
	colouring canvas.Colouring
}

func (r *report) fill(stay model.Stay) sheet.Colour {
	return colourOf(r.drawn.Paint(palette, r.drawn.Row(stay.Order.ID), r.colouring).Fill)
}

// Write adds the sheets for a plan.
func Write(book *writer.Book, p *model.Project, plan *model.Plan) {
	r := &report{Result: figures.Of(p, plan), book: book}
	switch {
	case plan.Study == model.StudyAssembly && p.Assembly != nil:
		r.writeAssembly()
	case plan.Study == model.StudyLayout && p.Layout != nil:
		r.writeLayout()
	}
}

func (r *report) writeAssembly() {
	r.drawn = canvas.NewSchedule(r.Project, r.Plan)
	r.colouring = r.drawn.DefaultLook().Colouring
	s := r.summary(summarySheet)
	products := s.table(r.ByProduct())
	r.list(scheduleSheet, r.Schedule())
	r.writeGantt()
	r.writeFloors()
	r.list(stepsSheet, r.Steps())
	use := r.list(useSheet, r.Utilisation())
	s.chart(text.T("Floor in use"), use.chart(overTime, use.Right))
	s.chart(text.T("Orders by product"), products.chart(stackedBars, 1, 2))
	r.writeLoads()
	r.list(changesSheet, r.Changes())
	r.list(riskSheet, r.Risk())
	r.list(waitsSheet, r.Blocks())
	r.list(promiseSheet, figures.Promise(r.Project, r.Plan.Promise))
}

func (r *report) writeLoads() {
	loads := r.Loads(1, r.Report.Assembly.LastPeriod)
	if loads.Rows == 0 {
		return
	}
	s := &summary{Page: r.page(loadsSheet, loads.Title, text.T("What the plan needs of each resource, against its capacity.")), row: 1}
	s.Plain, s.RowHeight = true, summaryRowHeight
	s.Widths(32, 20, 20, 20, 20, 20)
	s.table(loads)
	s.chartRow, s.chartWidth = s.row+1, 3*chartWidth/2
	byPeriod := r.list(loadByPeriodSheet, r.LoadByPeriod())
	for i, resource := range r.Project.Assembly.Resources {
		needed := byPeriod.Right + 1 - 2*(loads.Rows-i)
		if i > 0 && i%2 == 0 {
			s.Break(s.chartRow)
		}
		s.chart(resource.Name, byPeriod.chart(overTime, needed), byPeriod.chart(limit, needed+1))
	}
}

func (r *report) writeLayout() {
	s := r.summary(layoutSummarySheet)
	if saving := r.BeforeAndAfter(); saving.Rows > 0 {
		s.table(saving)
	}
	flows := figures.SumFlows(r.Report.Layout.Periods...)
	table := r.Flows(flows).First(figures.Costliest)
	// A chart takes its labels from one column, and the sheet has room for three more: amount, cost and share.
	ends := figures.Column{Title: text.T("Flow"), Cell: func(row int) figures.Value { return figures.Value{Text: flows[row].From + " → " + flows[row].To} }}
	table.Columns = []figures.Column{ends, table.Columns[2], table.Columns[4], table.Columns[5]}
	s.chart(table.Title, s.table(table).chart(bars, 2))
	for _, sentence := range r.Basis() {
		s.row++
		s.Put(s.row, 0, sentence, writer.Hint)
	}
	r.writeLayouts()
	r.list(placesSheet, r.Placements())
	r.list(costsSheet, r.FlowsByPeriod())
	s.chart(text.T("Cost by period"), r.list(periodsSheet, r.PeriodCosts()).chart(stackedOverTime, 1, 2))
	r.list(movesSheet, r.Moves())
	s.chart(r.Curve().Title, r.list(curveSheet, r.Curve()).chart(overTime, 1))
	r.list(areasSheet, r.Areas())
	r.list(metSheet, r.Closeness())
	s.chart(text.T("Comparisons"), r.list(compareSheet, r.Alternatives()).chart(bars, 1))
}

// listTop is the header row of a list, below its title and a line that explains it.
const listTop = 2

// page adds a sheet with a title and a line that explains it.
func (r *report) page(name, title, about string) *writer.Page {
	const titleHeight = 26
	page := r.book.Add(name, writer.Accent)
	page.Height(0, titleHeight)
	page.Height(1, titleHeight*0.7)
	page.Put(0, 0, title+" · "+cmp.Or(r.Project.Name, text.T("Untitled project")), writer.Title)
	page.Put(1, 0, about, writer.Hint)
	return page
}
