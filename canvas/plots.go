package canvas

import (
	"math"
	"slices"
	"strconv"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// axes is a plot with scales from 0 to a round limit.
type axes struct {
	plot        Rect
	limit, step Point
}

func newAxes(frame Rect, most Point) axes {
	a := axes{plot: rect(frame.X+74, frame.Y+14, max(1, frame.W-92), max(1, frame.H-50))}
	a.step = pt(roundStep(most.X*70/a.plot.W), roundStep(most.Y*min(0.5, 26/a.plot.H)))
	a.limit = pt(a.step.X*math.Floor(most.X/a.step.X+1), a.step.Y*math.Floor(most.Y/a.step.Y+1))
	return a
}

func (a axes) at(x, y float64) Point {
	return pt(a.plot.X+x/a.limit.X*a.plot.W, a.plot.Bottom()-y/a.limit.Y*a.plot.H)
}

// axes adds a plot's ground, its titles and its vertical scale.
func (s *Scene) axes(frame Rect, a axes, across, up string) {
	p := s.Palette
	s.Rect(frame, Paint{Fill: p.Panel})
	for _, y := range multiples(a.step.Y, 0, a.limit.Y) {
		left := a.at(0, y)
		s.Line(Paint{Stroke: p.Grid}, left, pt(a.plot.Right(), left.Y))
		s.Add(Text{Text: brief(y), At: pt(left.X-6, left.Y), Size: 10, Align: Right, Colour: p.Muted})
	}
	s.Line(Paint{Stroke: p.Muted}, a.at(0, 0), a.at(a.limit.X, 0))
	s.Add(Text{Text: across, At: pt(a.plot.Centre().X, frame.Bottom()-10), Size: smallSize, Align: Centre, Colour: p.Muted},
		Text{Text: up, At: pt(frame.X+14, a.plot.Centre().Y), Size: smallSize, Align: Centre, Upright: true, Colour: p.Muted})
}

func (s *Scene) axisNumber(a axes, x float64, number string) {
	s.Add(Text{Text: number, At: pt(a.at(x, 0).X, a.plot.Bottom()+10), Size: 10, Align: Centre, Colour: s.Palette.Muted})
}

func brief(value float64) string {
	if value >= 1e6 {
		return text.T("%s M", Number(value/1e6))
	}
	return Number(value)
}

// mostDots is how many flows a distance–intensity chart shows; the rest cost least.
const mostDots = 2000

// Intensity is a distance–intensity chart: each flow's amount against the distance it travels. A good layout
// has its large flows on the left.
type Intensity struct {
	Frame Rect
	Flows []model.FlowFigure // the costliest first, as from [Arrangement.Flows]
}

func (c Intensity) axes() axes {
	var most Point
	for _, flow := range c.Flows {
		most = pt(max(most.X, flow.Distance), max(most.Y, flow.Amount))
	}
	return newAxes(c.Frame, most)
}

// FlowAt returns the flow whose dot is at a point.
func (c Intensity) FlowAt(at Point) (nearest model.FlowFigure, ok bool) {
	a, reach := c.axes(), 9.0
	for _, flow := range c.Flows[:min(len(c.Flows), mostDots)] {
		if d := distance(at, a.at(flow.Distance, flow.Amount)); d < reach {
			nearest, ok, reach = flow, true, d
		}
	}
	return nearest, ok
}

// Intensity adds a distance–intensity chart. It names the costliest flows, and marks those of a department.
func (s *Scene) Intensity(c Intensity, department string) {
	const named, mostAvoided = 3, 30 // names may lie over the dots of the cheaper flows
	a, p := c.axes(), s.Palette
	s.axes(c.Frame, a, text.T("Distance in metres"), text.T("Amount"))
	for _, x := range multiples(a.step.X, 0, a.limit.X) {
		s.axisNumber(a, x, brief(x))
	}
	var taken []Rect
	for i := min(len(c.Flows), mostDots) - 1; i >= 0; i-- {
		flow := c.Flows[i]
		at, paint := a.at(flow.Distance, flow.Amount), Paint{Fill: Alpha(p.Muted, 0.5)}
		switch {
		case department == "" && i < named:
			paint = Paint{Fill: p.Warning, Stroke: p.Panel}
		case department == "":
			paint = Paint{Fill: Alpha(p.Accent, 0.6)}
		case flow.From == department || flow.To == department:
			paint = Paint{Fill: p.Accent, Stroke: p.Panel}
		}
		s.Circle(at, 3+3*math.Sqrt(flow.Cost/max(c.Flows[0].Cost, 1e-9)), paint)
		if i < mostAvoided {
			taken = append(taken, Inset(rect(at.X, at.Y, 0, 0), -4))
		}
	}
	for _, flow := range c.Flows[:min(len(c.Flows), named)] {
		taken = s.nameDot(a.plot, a.at(flow.Distance, flow.Amount), text.T("%s to %s", flow.From, flow.To), taken)
	}
}

// nameDot writes a name at the first side of a dot where it covers nothing, and returns all that is then taken.
func (s *Scene) nameDot(plot Rect, dot Point, words string, taken []Rect) []Rect {
	name := Text{Text: words, Size: 10, Colour: s.Palette.Text}.Shortened(plot.W * 0.6)
	w := name.Width()
	for _, offset := range []Point{pt(9, -6), pt(-9-w, -6), pt(5, -18), pt(-5-w, -18), pt(-w/2, -20), pt(5, 6), pt(-5-w, 6)} {
		room := rect(dot.X+offset.X, dot.Y+offset.Y, w, 12)
		if room.X >= plot.X && room.Right() <= plot.Right() && room.Bottom() <= plot.Bottom() && !meetsAny(room, taken) {
			name.At = pt(room.X, room.Centre().Y)
			s.Add(Box{room, 2, Paint{Fill: Alpha(s.Palette.Panel, 0.8)}}, name)
			return append(taken, room)
		}
	}
	return taken
}

func meetsAny(box Rect, others []Rect) bool {
	return slices.ContainsFunc(others, func(other Rect) bool { _, meet := intersection(box, other); return meet })
}

// Costs is a bar chart of the handling and move cost of each period.
type Costs struct {
	Frame   Rect
	Periods []model.PeriodCost
	Names   []string // of the periods, where they have any
}

func (c Costs) axes() axes {
	most := 0.0
	for _, period := range c.Periods {
		most = max(most, period.Handling+period.MoveCost)
	}
	count := float64(max(1, len(c.Periods)))
	a := newAxes(c.Frame, pt(count, most))
	a.plot.W = max(1, a.plot.W-90) // room for the key
	a.limit.X, a.step.X = count, max(1, roundStep(count*30/a.plot.W))
	return a
}

// PeriodAt returns the period whose bar is nearest to a point.
func (c Costs) PeriodAt(at Point) int {
	a := c.axes()
	return max(1, min(len(c.Periods), 1+int((at.X-a.plot.X)/a.plot.W*a.limit.X)))
}

// Costs adds a chart of the cost of each period, with one period marked.
func (s *Scene) Costs(c Costs, marked int) {
	a, p := c.axes(), s.Palette
	s.axes(c.Frame, a, text.T("Period"), text.T("Total score"))
	handling, moving := Paint{Fill: p.OnTime}, Paint{Fill: p.Late, Hatch: p.late().Hatch}
	slot := a.plot.W / a.limit.X
	width := max(1, min(64, slot*0.66))
	for i, cost := range c.Periods {
		x := float64(i) + 0.5
		foot, middle, top := a.at(x, 0), a.at(x, cost.Handling), a.at(x, cost.Handling+cost.MoveCost)
		if i+1 == marked {
			s.Rect(rect(foot.X-slot/2, a.plot.Y, slot, a.plot.H), Paint{Fill: Alpha(p.Accent, 0.1)})
		}
		s.Rect(rect(foot.X-width/2, middle.Y, width, foot.Y-middle.Y), handling)
		s.Rect(rect(foot.X-width/2, top.Y, width, middle.Y-top.Y), moving)
		if slot > 50 {
			s.Add(Text{Text: brief(cost.Handling + cost.MoveCost), At: pt(top.X, top.Y-7), Size: 10, Align: Centre, Colour: p.Text})
		}
		if (i+1)%int(a.step.X) == 0 {
			name := strconv.Itoa(i + 1)
			if i < len(c.Names) && c.Names[i] != "" {
				name = Text{Text: c.Names[i], Size: 10}.Shortened(slot * a.step.X).Text
			}
			s.axisNumber(a, x, name)
		}
	}
	for i, entry := range []LegendEntry{{Name: text.T("Moves"), Paint: moving}, {Name: text.T("Transport"), Paint: handling}} {
		at := pt(a.plot.Right()+22, a.plot.Y+8+float64(i)*legendRow)
		s.swatch(at, entry)
		s.Add(Text{Text: entry.Name, At: pt(at.X+12, at.Y), Size: smallSize, Colour: p.Text})
	}
}

// Curve is a chart of the share of transport that is saved, against the number of departments moved.
type Curve struct {
	Frame  Rect
	Points []model.CurvePoint
	Own    model.CurvePoint // of the layout at hand
}

func (c Curve) axes() axes {
	most := pt(max(1, float64(c.Own.Moved)), max(1, 100*c.Own.Share))
	for _, point := range c.Points {
		most = pt(max(most.X, float64(point.Moved)), max(most.Y, 100*point.Share))
	}
	a := newAxes(c.Frame, most)
	a.step.X = math.Ceil(a.step.X)
	return a
}

// PointAt returns the index of the point that is nearest to a place along x, or -1.
func (c Curve) PointAt(at Point) int {
	a, nearest, least := c.axes(), -1, math.Inf(1)
	for i, point := range c.Points {
		if d := math.Abs(a.at(float64(point.Moved), 0).X - at.X); d < least {
			nearest, least = i, d
		}
	}
	return nearest
}

// Curve adds the chart.
func (s *Scene) Curve(c Curve) {
	a, p := c.axes(), s.Palette
	s.axes(c.Frame, a, text.T("Number moved"), text.T("Saved, in %%"))
	for _, x := range multiples(a.step.X, 0, a.limit.X) {
		s.axisNumber(a, x, brief(x))
	}
	line := lists.Map(c.Points, func(point model.CurvePoint) Point { return a.at(float64(point.Moved), max(0, 100*point.Share)) })
	if len(line) > 1 {
		s.Line(Paint{Stroke: p.Accent, Width: 2}, line...)
	}
	for _, at := range line {
		s.Circle(at, 4, Paint{Fill: p.Accent, Stroke: p.Panel})
	}
	s.Circle(a.at(float64(c.Own.Moved), max(0, 100*c.Own.Share)), 6, Paint{Fill: p.Warning, Stroke: p.Panel})
}
