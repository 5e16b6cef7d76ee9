package report

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
)

// summary is a sheet of figures, small tables and charts.
type summary struct {
	*writer.Page
	row                   int
	chartRow, chartColumn int // where the next chart goes
	chartWidth            uint
}

const (
	summaryRowHeight = 21 // points; 28 pixels
	chartRows        = 11
	chartWidth       = 600
	chartHeight      = 24 * chartRows
)

// summary adds the first sheet of a report, with the key figures on the left and room for charts on the right.
func (r *report) summary(name string) *summary {
	about := text.T("The blue sheets show the plan and are not read back. Change the input on the yellow sheets, then solve again.")
	s := &summary{Page: r.page(name, text.T("Summary"), about), row: 2, chartColumn: 5, chartWidth: chartWidth}
	s.Plain, s.OnePage, s.RowHeight = true, true, summaryRowHeight
	s.Widths(32, 14, 14, 16, 3, 88)
	warnings := r.Warnings()
	if faults := r.Report.Violations; len(faults) > 0 {
		warnings = append(warnings, text.T("The first conflict: %s", faults[0]))
	}
	for _, warning := range warnings {
		s.Put(s.row, 0, warning, writer.Style{Bold: true, Ink: ink(figures.Bad)})
		s.row++
	}
	s.chartRow = s.row + 1
	s.Put(s.row+1, 0, cmp.Or(r.Plan.Title(), text.T("Plan")), writer.Heading)
	s.row += 2
	s.figure(figures.Figure{Name: text.T("Objective"), Value: figures.Value{Text: r.Headline()}})
	for _, figure := range r.KeyFigures() {
		s.figure(figure)
	}
	return s
}

func (s *summary) figure(f figures.Figure) {
	const lastColumn = 3
	style := writer.Style{Bold: true, Align: writer.ToRight, Format: formats[f.Value.Unit], Line: writer.Grid, Ink: ink(f.Value.Tone)}
	if f.Value.Unit == figures.Amount && f.Value.Number == math.Trunc(f.Value.Number) {
		style.Format = "#,##0"
	}
	s.Put(s.row, 0, f.Name, writer.Style{Fill: writer.Panel, Line: writer.Grid})
	for col := 1; col <= lastColumn; col++ {
		s.Put(s.row, col, nil, writer.Style{Line: writer.Grid})
	}
	s.Put(s.row, 1, cell(f.Value), style)
	s.Merge(sheet.Range{Top: s.row, Left: 1, Bottom: s.row, Right: lastColumn})
	s.row++
}

// table writes a list below what is there.
func (s *summary) table(table figures.Table) written {
	columns, rows := cells(table)
	filled := s.Table(s.row+1, 0, columns, rows)
	s.Height(filled.Top, summaryRowHeight)
	tone(s.Page, filled.Top, table)
	s.row = filled.Bottom + 1
	return written{filled, s.Name, columns}
}

// The kinds of chart.
const (
	overTime, stackedOverTime = excelize.Col, excelize.ColStacked
	bars, stackedBars, limit  = excelize.Bar, excelize.BarStacked, excelize.Line
)

// chart draws some columns of the table against its first. It is nil for a table without rows.
func (w written) chart(kind excelize.ChartType, columns ...int) *excelize.Chart {
	const mostLabels = 14 // along the foot of a chart
	rows := w.Bottom - w.Top
	if rows == 0 {
		return nil
	}
	ref := func(top, bottom, col int) string {
		return fmt.Sprintf("'%s'!$%[2]s$%d:$%[2]s$%[4]d", w.sheet, sheet.ColumnName(col), top+1, bottom+1)
	}
	font, format := excelize.Font{Color: bare(writer.Muted), Size: 9}, "General" //text:data
	if w.columns[columns[0]].Format == writer.AsPercent {
		format = "0%"
	}
	chart := &excelize.Chart{Type: kind, VaryColors: new(false), GapWidth: new(uint(40)), Legend: excelize.ChartLegend{Position: "none"},
		XAxis: excelize.ChartAxis{Font: font, ReverseOrder: kind == bars || kind == stackedBars},
		YAxis: excelize.ChartAxis{Font: font, MajorGridLines: true, Minimum: new(0.0), NumFmt: excelize.ChartNumFmt{CustomNumFmt: format}}}
	if !chart.XAxis.ReverseOrder {
		// LibreOffice ignores the skip, but thins out slanted labels by itself.
		if chart.XAxis.TickLabelSkip = ceilDiv(rows, mostLabels); rows > mostLabels {
			chart.XAxis.Alignment.TextRotation = -45
		}
	}
	for i, col := range columns {
		colour := [...]sheet.Colour{colourOf(palette.OnTime), colourOf(palette.Late)}[i]
		series := excelize.ChartSeries{Name: ref(w.Top, w.Top, col), Categories: ref(w.Top+1, w.Bottom, 0), Values: ref(w.Top+1, w.Bottom, col)}
		if kind == limit {
			colour, series.Marker.Symbol = ink(figures.Bad), "none"
		}
		series.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{bare(colour)}}
		if kind == limit {
			series.Line = excelize.LineOptions{Type: excelize.LineSolid, Fill: series.Fill, Width: 1.5}
		}
		chart.Series = append(chart.Series, series)
	}
	return chart
}

func bare(colour sheet.Colour) string { return strings.TrimPrefix(string(colour), "#") }

// chart places a chart, with any others drawn over it, below the one before.
func (s *summary) chart(title string, chart *excelize.Chart, over ...*excelize.Chart) {
	if chart == nil {
		return
	}
	chart.Title.Paragraph = []excelize.RichTextRun{{Text: title, Font: &excelize.Font{Bold: true, Size: 12, Color: bare(writer.Accent)}}}
	chart.Dimension = excelize.ChartDimension{Width: s.chartWidth, Height: chartHeight}
	chart.Format = excelize.GraphicOptions{AltText: title, PrintObject: new(true)}
	if len(chart.Series)+len(over) > 1 {
		chart.Legend.Position = "bottom"
	}
	s.Chart(s.chartRow, s.chartColumn, chart, over...)
	s.chartRow += chartRows
}
