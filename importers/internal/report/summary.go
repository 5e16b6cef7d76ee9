package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/model"
)

// summary is the first sheet of a report: key figures on the left, charts on the right.
type summary struct {
	*writer.Page
	row, charts int
}

const (
	summaryRowHeight       = 21 // points; 28 pixels
	chartColumn, chartRows = 5, 12
	chartWidth             = 600
	chartHeight            = 24 * chartRows
)

func (r *report) summary(name string) *summary {
	s := &summary{Page: r.page(name, "The blue sheets show the plan and are not read back. Change the input on the yellow sheets, then solve again."), row: 3}
	s.Plain, s.OnePage, s.RowHeight = true, true, summaryRowHeight
	s.Widths(32, 12, 12, 14, 3, 88)
	if faults := r.check.Violations; len(faults) > 0 {
		s.Put(2, 0, fmt.Sprintf("This plan does not fit the input (%d faults). The first: %s", len(faults), faults[0]), writer.Style{Bold: true, Ink: writer.Alarm})
	} else if r.project.OutOfDate(r.plan) {
		s.Put(2, 0, "The input has changed since this plan was made.", writer.Style{Bold: true, Ink: writer.Alarm})
	}
	s.heading(cmp.Or(r.plan.Name, "Plan"))
	s.figure("Objective", r.project.PlanGoal(r.plan).Title(), "")
	s.amount("Value", r.check.Objective)
	s.figure("Quality", quality(r.plan), "")
	if r.plan.Reserved {
		s.figure("Areas", "Largest footprint reserved", "")
	}
	return s
}

func quality(plan *model.Plan) string {
	if plan.Status == model.Optimal {
		return "Proven best"
	}
	if gap, useful := plan.UsefulGap(); useful {
		return "At most " + canvas.Percent(gap) + " from the best"
	}
	return "Best found"
}

func (s *summary) heading(text string) {
	s.Put(s.row, 0, text, writer.Heading)
	s.row++
}

func (s *summary) figure(label string, value writer.Value, format string) {
	const lastColumn = 3
	s.Put(s.row, 0, label, writer.Style{Fill: writer.Panel, Line: writer.Grid})
	for col := 1; col <= lastColumn; col++ {
		s.Put(s.row, col, nil, writer.Style{Line: writer.Grid})
	}
	s.Put(s.row, 1, value, writer.Style{Bold: true, Align: writer.ToRight, Format: format, Line: writer.Grid})
	s.Merge(sheet.Range{Top: s.row, Left: 1, Bottom: s.row, Right: lastColumn})
	s.row++
}

// amount shows decimals only where a number has them.
func (s *summary) amount(label string, value float64) {
	if value == float64(int64(value)) {
		s.figure(label, value, "#,##0")
	} else {
		s.figure(label, value, writer.AsAmount)
	}
}

// table writes a list below the figures, and returns the rows of its records.
func (s *summary) table(l listing) sheet.Range {
	filled := s.Table(s.row+1, 0, l.columns, l.rows)
	s.Height(filled.Top, summaryRowHeight)
	s.row = filled.Bottom + 1
	filled.Top++
	return filled
}

// chartData is a table that a chart shows: the labels are in its first column, and the headers above it.
type chartData struct {
	sheet  string
	rows   sheet.Range
	series []int // columns
	format string
}

func (d chartData) ref(top, bottom, col int) string {
	name := sheet.ColumnName(col)
	return fmt.Sprintf("'%s'!$%s$%d:$%s$%d", d.sheet, name, top+1, name, bottom+1)
}

func listRows(count int) sheet.Range { return sheet.Range{Top: listTop + 1, Bottom: listTop + count} }

var seriesColours = []string{"4A86C5", "EE8866"}

func (s *summary) chart(kind excelize.ChartType, title string, data chartData) {
	if data.rows.Height() == 0 {
		return
	}
	ink := excelize.Font{Color: strings.TrimPrefix(string(writer.Muted), "#"), Size: 9}
	chart := &excelize.Chart{
		Type: kind, VaryColors: new(false), GapWidth: new(uint(40)),
		Title:     excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: title, Font: &excelize.Font{Bold: true, Size: 12, Color: strings.TrimPrefix(string(writer.Accent), "#")}}}},
		Dimension: excelize.ChartDimension{Width: chartWidth, Height: chartHeight},
		Format:    excelize.GraphicOptions{AltText: title, PrintObject: new(true)},
		Legend:    excelize.ChartLegend{Position: "none"},
		XAxis:     excelize.ChartAxis{Font: ink, ReverseOrder: kind == excelize.Bar || kind == excelize.BarStacked},
		YAxis:     excelize.ChartAxis{Font: ink, MajorGridLines: true, Minimum: new(0.0), NumFmt: excelize.ChartNumFmt{CustomNumFmt: data.format}},
	}
	if len(data.series) > 1 {
		chart.Legend.Position = "bottom"
	}
	for i, col := range data.series {
		chart.Series = append(chart.Series, excelize.ChartSeries{
			Name:       data.ref(data.rows.Top-1, data.rows.Top-1, col),
			Categories: data.ref(data.rows.Top, data.rows.Bottom, 0),
			Values:     data.ref(data.rows.Top, data.rows.Bottom, col),
			Fill:       excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{seriesColours[i]}},
		})
	}
	s.Chart(3+s.charts*chartRows, chartColumn, chart)
	s.charts++
}
