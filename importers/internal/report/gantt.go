package report

import (
	"fmt"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/model"
)

// gantt has a row for each order, and a column for so many periods.
type gantt struct {
	*report
	page             *writer.Page
	periods, columns int
}

const (
	ganttLeft, ganttTop = 3, 4
	ganttDueSign        = "◆"
)

func (r *report) writeGantt() {
	const columnsPerPage, columnWidth = 90, 3.3
	last := max(1, r.check.Assembly.LastPeriod)
	g := gantt{report: r, periods: ceilDiv(last, mostGanttColumns)}
	g.columns = ceilDiv(last, g.periods)
	about := "Numbers are steps, " + ganttDueSign + " is the due date, and red is late."
	if g.periods > 1 {
		about += fmt.Sprintf(" One column is %d %ss.", g.periods, r.timeline.Unit())
	}
	g.page = r.page(ganttSheet, about)
	g.page.FrozenRows, g.page.FrozenColumns, g.page.PagesWide = ganttTop, ganttLeft, ceilDiv(g.columns, columnsPerPage)
	g.page.ColumnWidth = max(columnWidth, float64(len(fmt.Sprint(last))))
	g.writeHeader()
	widths := [2]int{10, 10}
	for i, stay := range r.byStart() {
		g.writeBar(ganttTop+i, stay)
		widths = [2]int{max(widths[0], len(stay.Order.ID)), max(widths[1], len(stay.Product.Name))}
	}
	const widest = 36
	g.page.Widths(float64(min(widest, widths[0]+2)), float64(min(widest, widths[1]+2)), 7)
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func (g gantt) column(period int) int { return (period - 1) / g.periods }

// writeHeader writes the periods' numbers and, above them, the months.
func (g gantt) writeHeader() {
	const monthRoom = 3 // columns that a month's name needs
	for col, title := range []string{"Order", "Product", "Delay"} {
		g.page.Put(ganttTop-1, col, title, writer.Header)
	}
	number := writer.Style{Fill: writer.Accent, Ink: sheet.White, Size: 8, Align: writer.Centred}
	month, freeFrom := "", 0
	for col := range g.columns {
		period := col*g.periods + 1
		g.page.Put(ganttTop-1, ganttLeft+col, period, number)
		if day, _, ok := g.timeline.Dates(period); ok && day.Format("Jan 2006") != month && col >= freeFrom {
			month, freeFrom = day.Format("Jan 2006"), col+monthRoom
			g.page.Put(ganttTop-2, ganttLeft+col, month, writer.Style{Size: 9, Bold: true, Ink: writer.Accent, Edges: writer.Left})
		}
	}
}

func (g gantt) writeBar(row int, stay model.Stay) {
	g.page.Put(row, 0, stay.Order.ID, writer.Style{Format: writer.AsText})
	g.page.Put(row, 1, stay.Product.Name, writer.Style{Format: writer.AsText})
	if stay.Delay() > 0 {
		g.page.Put(row, 2, stay.Delay(), writer.Style{Bold: true, Ink: writer.Alarm, Align: writer.Centred})
	}
	due, mark := stay.Order.Due, writer.Style{Size: 8, Align: writer.Centred}
	dueColumn := -1
	if due.Set && due.Value >= 1 && g.column(due.Value) < g.columns {
		dueColumn = g.column(due.Value)
		g.page.Put(row, ganttLeft+dueColumn, ganttDueSign, mark)
	}
	first, last, shown := g.column(stay.Planned.Start()), min(g.column(stay.Planned.End), g.columns-1), -1
	for col := first; col <= last; col++ {
		period := min((col+1)*g.periods, stay.Planned.End)
		style, step := mark.On(g.colours[stay.Product.Name]), stay.Planned.StepAt(period)
		if due.Set && period > due.Value {
			style = mark.On(writer.Alarm)
		}
		style.Edges = writer.Top | writer.Bottom
		var value writer.Value
		if step != shown {
			value, shown, style.Edges = step+1, step, style.Edges|writer.Left
		}
		if col == last {
			style.Edges |= writer.Right
		}
		if col == dueColumn {
			value = ganttDueSign
		}
		g.page.Put(row, ganttLeft+col, value, style)
	}
}
