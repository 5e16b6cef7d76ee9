package canvas

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

// Chart is a part of a scene that shows a schedule over time, as a Gantt chart or as curves of use.
// Its methods return a changed copy.
type Chart struct {
	Frame    Rect
	Schedule *Schedule
	From, To float64 // the time in view: period n runs from n to n+1. Both 0 show the whole plan.
	Scroll   float64 // how far the Gantt chart's rows are moved up, in scene units
	Bare     bool    // without a header, as it lies under another chart of the same time
}

// The measures of a chart, in scene units.
const (
	GanttRow    = 20
	ChartHeader = 24
	chartNames  = 104
	chartGroups = 84 // beside the names, where rows are grouped
	chartMargin = 12
	fewestShown = 4 // periods
)

func (c Chart) plot() Rect {
	left, top := float64(chartNames), float64(ChartHeader)
	if c.Schedule != nil && c.Schedule.namesGroups() {
		left += chartGroups
	}
	if c.Bare {
		top = 0
	}
	return rect(c.Frame.X+left, c.Frame.Y+top, max(1, c.Frame.W-left-chartMargin), max(1, c.Frame.H-top))
}

// Under returns a chart of a height below this one, on the same time axis.
func (c Chart) Under(height float64) Chart {
	c = c.settled()
	c.Frame.Y, c.Frame.H, c.Bare = c.Frame.Bottom(), height, true
	return c
}

// OverTime reports whether a point lies over the time axis, as against the names beside it.
func (c Chart) OverTime(at Point) bool { return at.X >= c.plot().X }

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

// Showing returns the chart scrolled just far enough to show an order's row and, if they fit, those linked to it.
func (c Chart) Showing(id string) Chart {
	before, after := c.Schedule.Linked(id)
	for _, id := range slices.Concat(after, before, []string{id}) {
		if row, found := c.Schedule.rows[id]; found {
			top := float64(row) * GanttRow
			c.Scroll = min(max(c.Scroll, top+GanttRow-c.plot().H), top)
		}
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

// timeMarks adds the period shown, and today.
func (s *Scene) timeMarks(c Chart, period int) {
	plot := c.plot()
	s.Add(Clip{rect(plot.X, c.Frame.Y, plot.W+chartMargin, c.Frame.H)})
	if today := c.Schedule.study.Today; today > 1 {
		x := c.x(float64(today))
		s.Line(Paint{Stroke: s.Palette.Warning, Dash: 4, Width: 1.5}, pt(x, plot.Y), pt(x, plot.Bottom()))
		if !c.Bare {
			name := Text{Text: text.T("Today"), At: pt(x+6, plot.Bottom()-8), Size: 10, Bold: true, Colour: s.Palette.Warning}
			s.Add(Box{rect(x+3, name.At.Y-6, name.Width()+6, 13), 3, Paint{Fill: Alpha(s.Palette.Panel, 0.9)}}, name)
		}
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
