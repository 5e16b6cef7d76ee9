package report

import (
	"fmt"
	"time"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// gantt has a row for each order, and a column for so many periods.
type gantt struct {
	*report
	page             *writer.Page
	periods, columns int
}

const (
	ganttLeft, ganttTop = 3, 5
	ganttDueSign        = "◆"
)

func (r *report) writeGantt() {
	const columnsPerPage, columnWidth = 48, 3.3
	last := max(1, len(r.Report.Assembly.UseByPeriod))
	g := gantt{report: r, periods: ceilDiv(last, mostGanttColumns)}
	g.columns = ceilDiv(last, g.periods)
	about := text.T("Numbers are steps, %s is the due date, red is late, and pale is finished but waiting.", ganttDueSign)
	if g.periods > 1 {
		about += " " + text.T("One column is %s.", text.Unit(r.Timeline.Unit()).Count(g.periods))
	}
	g.page = r.page(ganttSheet, text.T("Gantt chart"), about)
	g.page.FrozenRows, g.page.FrozenColumns, g.page.PagesWide = ganttTop, ganttLeft, ceilDiv(g.columns, columnsPerPage)
	g.page.ColumnWidth = max(columnWidth, float64(len(fmt.Sprint(last))))
	g.writeHeader()
	widths := [2]int{10, 10}
	for i, stay := range r.Stays {
		g.writeBar(ganttTop+i, stay)
		widths = [2]int{max(widths[0], len(stay.Order.ID)), max(widths[1], len(g.drawn.Says(g.trait(), stay)))}
	}
	const widest = 36
	g.page.Widths(float64(min(widest, widths[0]+2)), float64(min(widest, widths[1]+2)), 7)
}

// trait is what the second column says of an order: what it is coloured by, unless that is its id.
func (g gantt) trait() canvas.Trait {
	if g.colouring == canvas.ByOrder {
		return canvas.ByProduct
	}
	return g.colouring
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func (g gantt) column(period int) int { return (period - 1) / g.periods }

// writeHeader writes the periods' numbers and, above them, the calendar weeks and the months.
func (g gantt) writeHeader() {
	const monthRoom = 3 // columns that a month's name needs
	for col, title := range []string{text.T("Order"), g.drawn.TraitName(g.trait()), text.T("Delay")} {
		g.page.Put(ganttTop-1, col, title, writer.Header)
	}
	number := writer.Style{Fill: writer.Accent, Ink: sheet.White, Size: 8, Align: writer.Centred}
	above := writer.Style{Size: 9, Bold: true, Ink: writer.Accent, Edges: writer.Left, Align: writer.ToLeft}
	month, week, freeFrom := time.Month(0), 0, 0
	for col := range g.columns {
		period := col*g.periods + 1
		g.page.Put(ganttTop-1, ganttLeft+col, period, number)
		if day, _, ok := g.Timeline.Dates(period); ok && day.Month() != month && col >= freeFrom {
			month, freeFrom = day.Month(), col+monthRoom
			g.page.Put(ganttTop-3, ganttLeft+col, text.T("%.3s %d", text.MonthName(month), day.Year()), above)
		}
		if _, now, known := g.CalendarWeek(period); known && now != week {
			week = now
			g.page.Put(ganttTop-2, 0, text.T("Calendar week"), writer.Hint)
			g.page.Put(ganttTop-2, ganttLeft+col, week, above)
		}
	}
}

func (g gantt) writeBar(row int, stay model.Stay) {
	g.page.Put(row, 0, stay.Order.ID, writer.Style{Format: writer.AsText})
	g.page.Put(row, 1, g.drawn.Says(g.trait(), stay), writer.Style{Format: writer.AsText})
	if stay.Delay() > 0 {
		g.page.Put(row, 2, stay.Delay(), writer.Style{Bold: true, Ink: ink(figures.Bad), Align: writer.Centred})
	}
	due, mark := stay.Order.Due, writer.Style{Size: 8, Align: writer.Centred}
	dueColumn := -1
	if due.Set && due.Value >= 1 && g.column(due.Value) < g.columns {
		dueColumn = g.column(due.Value)
		g.page.Put(row, ganttLeft+dueColumn, ganttDueSign, mark)
	}
	for col := g.column(stay.Planned.End) + 1; col <= min(g.column(stay.Leaves()), g.columns-1); col++ {
		g.page.Paint(row, ganttLeft+col, g.book.Style(mark.On(paler(paler(g.fill(stay))))))
	}
	first, last, shown := g.column(stay.Planned.Start()), min(g.column(stay.Planned.End), g.columns-1), -1
	for col := first; col <= last; col++ {
		period := min((col+1)*g.periods, stay.Planned.End)
		style, step := mark.On(g.fill(stay)), stay.Planned.StepAt(period)
		if due.Set && period > due.Value {
			style = mark.On(ink(figures.Bad))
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
