package canvas

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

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
		s.level(plot, share, Percent(share))
	}
	s.stripName(c, plot, text.T("Floor in use"), "")
	s.Add(Clip{c.plot()})
	curve := c.stairs(plot, c.Schedule.last, c.Schedule.Use, slices.Max)
	s.polygon(Paint{Fill: Alpha(p.Accent, 0.18)}, curve...)
	s.Line(Paint{Stroke: p.Accent, Width: 2}, curve...)
	for _, other := range others {
		s.Line(Paint{Stroke: p.Warning, Width: 1.5, Dash: 4}, c.stairs(plot, other.last, other.Use, slices.Max)...)
	}
	s.timeMarks(c, look.Period)
}

// level adds a line of a plot's scale, at a share of its height.
func (s *Scene) level(plot Rect, share float64, label string) {
	y := plot.Bottom() - share*plot.H
	s.Line(Paint{Stroke: s.Palette.Grid}, pt(plot.X, y), pt(plot.Right(), y))
	s.Add(Text{Text: label, At: pt(plot.X-6, y), Size: 10, Align: Right, Colour: s.Palette.Muted})
}

// stripName writes left of a plot's scale, with a second line if one is given.
func (s *Scene) stripName(c Chart, plot Rect, name, below string) {
	t := Text{Text: name, At: pt(c.Frame.X+8, plot.Centre().Y), Size: smallSize, Colour: s.Palette.Text}
	if below != "" {
		t.At.Y -= 6
		s.Add(Text{Text: below, At: pt(t.At.X, t.At.Y+13), Size: 10, Colour: s.Palette.Muted})
	}
	s.Add(t.Shortened(plot.X - c.Frame.X - 38))
}

// stairs returns shares of a plot's height, from the axis and back to it. Of periods too narrow to see, it picks one.
func (c Chart) stairs(plot Rect, last int, share func(period int) float64, pick func([]float64) float64) []Point {
	stride := max(1, int(math.Ceil(c.Periods(2))))
	first, last := max(1, int(c.From)), min(last, int(c.To))
	points := []Point{pt(c.x(float64(first)), plot.Bottom())}
	var shares []float64
	for from := first; from <= last; from += stride {
		to := min(last+1, from+stride)
		for shares = shares[:0]; from+len(shares) < to; {
			shares = append(shares, share(from+len(shares)))
		}
		left, right, y := c.x(float64(from)), c.x(float64(to)), plot.Bottom()-min(1, pick(shares))*plot.H
		if end := &points[len(points)-1]; end.Y == y && len(points) > 1 {
			end.X = right
		} else {
			points = append(points, pt(left, y), pt(right, y))
		}
	}
	return append(points, pt(points[len(points)-1].X, plot.Bottom()))
}

// strain is the share of the capacity that is used, over the periods in which the resource is.
func strain(l figures.Load) float64 {
	used, there := 0.0, 0.0
	for i, amount := range l.Use {
		used, there = used+amount, there+l.CapacityIn(i+1)
	}
	return used / max(there, 1e-9)
}

func (s *Schedule) load(resource string) figures.Load {
	if s.loads == nil {
		s.loads = model.Loads(s.project, s.plan)
	}
	if i := slices.IndexFunc(s.loads, func(l model.Load) bool { return l.Resource == resource }); i >= 0 {
		return figures.Load{Resource: &s.study.Resources[i], Use: s.loads[i].Use}
	}
	return figures.Load{Resource: &model.Resource{Name: resource}}
}

// Resources names the resources that the plan needs, the scarcest first.
func (s *Schedule) Resources() (names []string) {
	strains := map[string]float64{}
	for _, resource := range s.study.Resources {
		if l := s.load(resource.Name); len(l.Use) > 0 {
			names, strains[l.Name] = append(names, l.Name), strain(l)
		}
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(strains[b], strains[a]) })
	return names
}

// LoadIn says how much of a resource is in use in a period, such as "6 of 8".
func (s *Schedule) LoadIn(resource string, period int) string {
	l := s.load(resource)
	if capacity := l.CapacityIn(period); !math.IsInf(capacity, 1) {
		return text.T("%s of %s", Number(l.In(period)), Number(capacity))
	}
	return Number(l.In(period))
}

// Load adds, one under another, the use of resources against their capacity. What is above it is marked.
func (s *Scene) Load(c Chart, look Look, resources ...string) {
	c = c.settled()
	s.timeAxis(c)
	strip := c.plot()
	strip.H /= float64(max(1, len(resources)))
	for _, resource := range resources {
		s.loadStrip(c, strip, c.Schedule.load(resource), look.Period)
		strip.Y += strip.H
	}
	s.timeMarks(c, look.Period)
}

func (s *Scene) loadStrip(c Chart, strip Rect, l figures.Load, period int) {
	p, plot := s.Palette, rect(strip.X, strip.Y+7, strip.W, max(1, strip.H-9))
	last := max(len(l.Use), int(c.To))
	top, limited := 0.0, false
	for period := 1; period <= last; period++ {
		if top = max(top, l.In(period)); !math.IsInf(l.CapacityIn(period), 1) {
			top, limited = max(top, l.CapacityIn(period)), true
		}
	}
	now := ""
	if period > 0 {
		now = c.Schedule.LoadIn(l.Name, period)
	}
	s.Line(Paint{Stroke: p.Border}, pt(c.Frame.X, strip.Y), pt(c.Frame.Right(), strip.Y))
	s.stripName(c, strip, l.Name, now)
	s.level(plot, 1, Number(top))
	if top = max(top, 1e-9); plot.H > 60 && top >= 2 {
		half := math.Floor(top / 2)
		s.level(plot, half/top, Number(half))
	}
	s.Add(Clip{strip})
	use := func(period int) float64 { return l.In(period) / top }
	capacity := func(period int) float64 { return l.CapacityIn(period) / top }
	excess := func(period int) float64 {
		if use(period) > capacity(period)+1e-9 {
			return use(period)
		}
		return 0
	}
	curve := c.stairs(plot, len(l.Use), use, slices.Max)
	s.polygon(Paint{Fill: Mix(p.Accent, p.Panel, 0.62)}, curve...)
	s.Line(Paint{Stroke: p.Accent}, curve...)
	s.polygon(Paint{Fill: Alpha(p.Danger, 0.85)}, c.stairs(plot, len(l.Use), excess, slices.Max)...)
	if limit := c.stairs(plot, last, capacity, slices.Min); limited {
		s.Line(Paint{Stroke: p.Text, Width: 1.5}, limit[1:len(limit)-1]...)
	}
	s.Add(Clip{})
}

// LoadLegend explains a load chart.
func LoadLegend(p *Palette) []LegendEntry {
	return []LegendEntry{{Name: text.T("In use"), Paint: Paint{Fill: Mix(p.Accent, p.Panel, 0.62), Stroke: p.Accent}},
		{Name: text.T("Capacity"), mark: markLimit}, {Name: text.T("Overloaded"), Paint: Paint{Fill: p.Danger}}}
}
