package canvas

import (
	"math"
	"strconv"
	"strings"
)

// Chart is a part of a scene that shows a schedule over time, as a Gantt chart or a utilisation curve.
// Its methods return a changed copy.
type Chart struct {
	Frame    Rect
	Schedule *Schedule
	From, To float64 // the time in view: period n runs from n to n+1. Both 0 show the whole plan.
	Scroll   float64 // how far the Gantt chart's rows are moved up, in scene units
}

// The measures of a chart, in scene units.
const (
	GanttRow    = 20
	ChartHeader = 24
	chartNames  = 104
	chartMargin = 12
	fewestShown = 4 // periods
)

func (c Chart) plot() Rect {
	return rect(c.Frame.X+chartNames, c.Frame.Y+ChartHeader, max(1, c.Frame.W-chartNames-chartMargin), max(1, c.Frame.H-ChartHeader))
}

// end returns the end of all time shown: the plan, and the due periods soon after it.
func (c Chart) end() float64 {
	last := max(1, c.Schedule.last)
	for _, order := range c.Schedule.orders {
		if due := order.Order.Due.Value; due <= c.Schedule.last*5/4 {
			last = max(last, due)
		}
	}
	return float64(last + 1)
}

// settled returns the chart with its time and its scrolling given, and within bounds.
func (c Chart) settled() Chart {
	if c.To <= c.From {
		c.From, c.To = 1, c.end()
	}
	c.Scroll = max(0, min(c.Scroll, float64(c.Schedule.Len())*GanttRow+4-c.plot().H))
	return c
}

func (c Chart) x(time float64) float64 {
	plot := c.plot()
	return plot.X + (time-c.From)/(c.To-c.From)*plot.W
}

func (c Chart) time(x float64) float64 {
	plot := c.plot()
	return c.From + (x-plot.X)/plot.W*(c.To-c.From)
}

// span returns the part of a row from the start of one period to the end of another.
func (c Chart) span(from, to int, y, height float64) Rect {
	left := c.x(float64(from))
	return rect(left, y, max(1, c.x(float64(to+1))-left), height)
}

// PeriodAt returns the period of the plan that is nearest to a point.
func (c Chart) PeriodAt(at Point) int {
	return max(1, min(c.Schedule.last, int(c.settled().time(max(at.X, c.plot().X)))))
}

// Periods returns how many periods a distance along the time axis stands for.
func (c Chart) Periods(dx float64) float64 {
	c = c.settled()
	return dx / c.plot().W * (c.To - c.From)
}

// OrderAt returns the order in whose row of the Gantt chart a point lies.
func (c Chart) OrderAt(at Point) (id string, ok bool) {
	row := int((at.Y - c.plot().Y + c.settled().Scroll) / GanttRow)
	if !Contains(c.Frame, at) || at.Y < c.plot().Y || row >= c.Schedule.Len() {
		return "", false
	}
	return c.Schedule.orders[row].Order.ID, true
}

// Scrolled returns the chart with its rows moved up by so many scene units.
func (c Chart) Scrolled(dy float64) Chart {
	c.Scroll = c.settled().Scroll + dy
	c.Scroll = c.settled().Scroll
	return c
}

// Showing returns the chart scrolled just far enough to show an order's row.
func (c Chart) Showing(id string) Chart {
	if row, found := c.Schedule.rows[id]; found {
		top := float64(row) * GanttRow
		c.Scroll = min(max(c.Scroll, top+GanttRow-c.plot().H), top)
	}
	return c
}

// Zoomed returns the chart with time stretched by a factor around a point.
func (c Chart) Zoomed(at Point, factor float64) Chart {
	c = c.settled()
	held, length := c.time(at.X), max(fewestShown, (c.To-c.From)/factor)
	return c.showingTime(held-(held-c.From)/(c.To-c.From)*length, length)
}

// Panned returns the chart after its time has been dragged by so many scene units.
func (c Chart) Panned(dx float64) Chart {
	c = c.settled()
	return c.showingTime(c.From-c.Periods(dx), c.To-c.From)
}

func (c Chart) showingTime(from, length float64) Chart {
	if c.From, c.To = 0, 0; length < c.end()-1 {
		c.From = max(1, min(from, c.end()-length))
		c.To = c.From + length
	}
	return c
}

// timeAxis adds a chart's ground, its header of periods and dates, and a line under each.
func (s *Scene) timeAxis(c Chart) {
	p, plot, timeline := s.Palette, c.plot(), c.Schedule.timeline
	s.Rect(c.Frame, Paint{Fill: p.Panel})
	unit := timeline.Unit()
	s.Add(Text{Text: strings.ToUpper(unit[:1]) + unit[1:], At: pt(c.Frame.X+8, c.Frame.Y+ChartHeader/2), Size: smallSize, Colour: p.Muted})
	room := 44.0
	if timeline.HasDates() {
		room = 104
	}
	var lines []Point
	for _, time := range multiples(max(1, roundStep(c.Periods(room))), c.From, c.To-1e-6) {
		x, period := c.x(time), int(math.Round(time))
		lines = append(lines, pt(x, c.Frame.Y+6), pt(x, plot.Bottom()))
		number := Text{Text: strconv.Itoa(period), At: pt(x+4, c.Frame.Y+ChartHeader/2), Size: smallSize, Colour: p.Text}
		if number.At.X+number.Width() < c.Frame.Right() {
			s.Add(number)
		}
		if first, _, ok := timeline.Dates(period); ok && x+room-8 < c.Frame.Right() {
			s.Add(Text{Text: first.Format("2 Jan 06"), At: pt(number.At.X+number.Width()+5, number.At.Y), Size: 10, Colour: p.Muted})
		}
	}
	s.Add(Segments{lines, Paint{Stroke: p.Grid}})
	s.Line(Paint{Stroke: p.Border}, pt(c.Frame.X, plot.Y), pt(c.Frame.Right(), plot.Y))
}

// timeMarks adds the period shown, and today.
func (s *Scene) timeMarks(c Chart, period int) {
	plot := c.plot()
	s.Add(Clip{rect(plot.X, c.Frame.Y, plot.W+chartMargin, c.Frame.H)})
	if study := c.Schedule.project.Assembly; study != nil && study.Today > 1 {
		x := c.x(float64(study.Today))
		s.Line(Paint{Stroke: s.Palette.Warning, Dash: 4, Width: 1.5}, pt(x, plot.Y), pt(x, plot.Bottom()))
		s.Add(Text{Text: "Today", At: pt(x+4, plot.Y+9), Size: 10, Bold: true, Colour: s.Palette.Warning})
	}
	if period > 0 {
		band := c.span(period, period, plot.Y, plot.H)
		x := band.Centre().X
		s.Rect(band, Paint{Fill: Alpha(s.Palette.Accent, 0.1)})
		s.Line(Paint{Stroke: s.Palette.Accent}, pt(x, plot.Y), pt(x, plot.Bottom()))
		s.polygon(Paint{Fill: s.Palette.Accent}, pt(x-5.5, plot.Y-6), pt(x+4.5, plot.Y-6), pt(x-0.5, plot.Y+1))
	}
	s.Add(Clip{})
}

// Utilisation adds the share of the free floor in use over time, and other schedules as dashed lines.
func (s *Scene) Utilisation(c Chart, look Look, others ...*Schedule) {
	if c.To <= c.From {
		c.From, c.To = 1, c.end()
		for _, other := range others {
			c.To = max(c.To, float64(other.last+1))
		}
	}
	s.timeAxis(c)
	p, plot := s.Palette, c.plot()
	plot.Y, plot.H = plot.Y+10, plot.H-20
	step := 0.25
	if plot.H < 80 {
		step = 0.5
	}
	for _, share := range multiples(step, 0, 1) {
		y := plot.Bottom() - share*plot.H
		s.Line(Paint{Stroke: p.Grid}, pt(plot.X, y), pt(plot.Right(), y))
		s.Add(Text{Text: Percent(share), At: pt(plot.X-6, y), Size: 10, Align: Right, Colour: p.Muted})
	}
	s.Add(Text{Text: "Floor in use", At: pt(c.Frame.X+20, plot.Centre().Y), Size: smallSize, Align: Centre, Upright: true, Colour: p.Muted})
	s.Add(Clip{c.plot()})
	curve := c.curve(c.Schedule, plot)
	s.polygon(Paint{Fill: Alpha(p.Accent, 0.18)}, curve...)
	s.Line(Paint{Stroke: p.Accent, Width: 2}, curve...)
	for _, other := range others {
		s.Line(Paint{Stroke: p.Warning, Width: 1.5, Dash: 4}, c.curve(other, plot)...)
	}
	s.timeMarks(c, look.Period)
}

// curve returns utilisation as stairs from the axis and back to it. Periods too narrow to see are averaged.
func (c Chart) curve(schedule *Schedule, plot Rect) []Point {
	stride := max(1, int(math.Ceil(c.Periods(2))))
	first, last := max(1, int(c.From)), min(schedule.last, int(c.To))
	points := []Point{pt(c.x(float64(first)), plot.Bottom())}
	for from := first; from <= last; from += stride {
		to, sum := min(last+1, from+stride), 0.0
		for period := from; period < to; period++ {
			sum += schedule.Use(period)
		}
		y := plot.Bottom() - min(1, sum/float64(to-from))*plot.H
		points = append(points, pt(c.x(float64(from)), y), pt(c.x(float64(to)), y))
	}
	return append(points, pt(points[len(points)-1].X, plot.Bottom()))
}
