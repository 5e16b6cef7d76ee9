// Package report writes the sheets that present a plan. They are for reading and printing, and are not read back.
package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/model"
)

const (
	summarySheet, scheduleSheet, ganttSheet, floorsSheet = "Summary", "Schedule", "Gantt", "Floor by period"
	stepsSheet, useSheet                                 = "Schedule by step", "Utilisation"
	changesSheet, riskSheet, waitsSheet, promiseSheet    = "Changes", "Risk", "Who blocks whom", "Promise"
	layoutSummarySheet, layoutSheet, placesSheet         = "Layout summary", "Layout", "Placements"
	costsSheet, periodsSheet, movesSheet, compareSheet   = "Flow costs", "Cost by period", "Moves", "Comparisons"
)

// Sheets lists the names of all sheets that a report can have.
var Sheets = []string{summarySheet, scheduleSheet, ganttSheet, floorsSheet, stepsSheet, useSheet, changesSheet, riskSheet,
	waitsSheet, promiseSheet, layoutSummarySheet, layoutSheet, placesSheet, costsSheet, periodsSheet, movesSheet, compareSheet}

// What keeps the workbook of a long plan quick to open.
const (
	mostRows         = 100_000 // of a list
	mostGanttColumns = 260     // five years of weeks; beyond it a column covers several periods
	mostPictures     = 104
	mostPictureCells = 400_000 // in all pictures together
	mostPictureSide  = 250     // cells; a larger floor is drawn more coarsely
)

// report is one plan on its way into a workbook.
type report struct {
	book     *writer.Book
	project  *model.Project
	plan     *model.Plan
	check    model.Report
	timeline *model.Timeline
	stays    []model.Stay
	colours  map[string]sheet.Colour // of products or departments
}

func newReport(p *model.Project, plan *model.Plan) *report {
	r := &report{project: p, plan: plan, check: model.Check(p, plan), timeline: p.Timeline(), colours: map[string]sheet.Colour{}}
	if plan.Study == model.StudyLayout && p.Layout != nil {
		r.project = p.ForLayout()
		for i, department := range p.Layout.Departments {
			r.colours[department.Name] = drawing.ColourOf(department.Colour, i)
		}
	} else if p.Assembly != nil {
		r.stays = p.Stays(plan)
		for i, product := range p.Assembly.Products {
			r.colours[product.Name] = drawing.ColourOf(product.Colour, i)
		}
	}
	return r
}

// Write adds the sheets for a plan.
func Write(book *writer.Book, p *model.Project, plan *model.Plan) {
	r := newReport(p, plan)
	r.book = book
	switch {
	case plan.Study == model.StudyAssembly && p.Assembly != nil:
		r.writeAssembly()
	case plan.Study == model.StudyLayout && p.Layout != nil:
		r.writeLayout()
	}
}

// listing is a table of a report.
type listing struct {
	columns []writer.Column
	rows    [][]writer.Value
	cut     bool // rows were left out
}

func (l *listing) column(format string, titles ...string) {
	for _, title := range titles {
		l.columns = append(l.columns, writer.Column{Title: title, Format: format})
	}
}

// add appends a row, and reports whether there is room for more.
func (l *listing) add(parts ...[]writer.Value) bool {
	if l.cut = len(l.rows) == mostRows; !l.cut {
		l.rows = append(l.rows, slices.Concat(parts...))
	}
	return !l.cut
}

func cells(values ...writer.Value) []writer.Value { return values }

// listTop is the header row of a list, below its title and a line that explains it.
const listTop = 2

// page adds a sheet with a title and a line that explains it.
func (r *report) page(name, about string) *writer.Page {
	const titleHeight = 26
	page := r.book.Add(name, writer.Accent)
	page.Height(0, titleHeight)
	page.Height(1, titleHeight*0.7)
	page.Put(0, 0, name+" · "+cmp.Or(r.project.Name, "Hallplan"), writer.Title)
	page.Put(1, 0, about, writer.Hint)
	return page
}

func (r *report) list(name, about string, l listing) {
	if l.cut {
		about += fmt.Sprintf(" Only the first %d rows are listed.", mostRows)
	}
	r.page(name, about).List(listTop, l.columns, l.rows)
}

// periodColumns adds a column for a period's number, and one for its date where there is a calendar.
func (r *report) periodColumns(l *listing, titles ...string) {
	for _, title := range titles {
		l.column("", title+" "+r.timeline.Unit())
		if r.timeline.HasDates() {
			l.column(writer.AsDate, title+" date")
		}
	}
}

// period returns the cells for [report.periodColumns]: the period's first day, or its last.
func (r *report) period(period model.Optional[int], atEnd bool) []writer.Value {
	values := cells(nil, nil)
	if period.Set {
		values[0] = period.Value
	}
	if day, last, ok := r.timeline.Dates(period.Value); ok && atEnd {
		values[1] = last
	} else if ok {
		values[1] = day
	}
	if !r.timeline.HasDates() {
		return values[:1]
	}
	return values
}

func (r *report) first(period int) []writer.Value { return r.period(model.Some(period), false) }
func (r *report) last(period int) []writer.Value  { return r.period(model.Some(period), true) }

const asLength = "0.00"

func (l *listing) rectColumns() { l.column(asLength, "X (m)", "Y (m)", "Width (m)", "Depth (m)") }

func rectCells(rect model.Rect) []writer.Value { return cells(rect.X, rect.Y, rect.W, rect.H) }
