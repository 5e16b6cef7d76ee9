package canvas

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

// Gantt adds a row for each order in view: its steps, its wait on the floor, its due mark and its lateness.
// Arrows show the links of the selected order.
func (s *Scene) Gantt(c Chart, look Look) {
	c = c.settled()
	s.timeAxis(c)
	plot, troubled := c.plot(), look.troubled()
	first := int(c.Scroll / GanttRow)
	shown := c.Schedule.orders[first:min(c.Schedule.Len(), first+int(plot.H/GanttRow)+2)]
	s.Add(Clip{rect(c.Frame.X, plot.Y, c.Frame.W, plot.H)})
	for i, order := range shown {
		s.ganttGroup(c, first+i, i == 0)
		s.ganttName(c, first+i, look, troubled[order.Order.ID])
	}
	s.Add(Clip{rect(plot.X-1, plot.Y, plot.W+chartMargin, plot.H)})
	for i, order := range shown {
		bar := c.span(order.Planned.Start(), order.Planned.End, c.top(first+i)+3, GanttRow-6)
		s.ganttBar(c, order, bar, look)
		if paint, marked := look.emphasis(order.Order.ID, troubled[order.Order.ID], s.Palette); marked {
			paint.Width--
			s.Rect(bar, paint)
		}
	}
	s.ganttLinks(c, look.Selected)
	s.timeMarks(c, look.Period)
	s.Scrollbar(rect(c.Frame.X, plot.Y, c.Frame.W, plot.H), c.Scroll, plot.H, float64(c.Schedule.Len())*GanttRow)
}

func (c Chart) top(row int) float64 { return c.plot().Y + float64(row)*GanttRow - c.Scroll }

// Bar returns where an order's bar would lie in the Gantt chart if it were shifted by so many periods.
func (c Chart) Bar(id string, shift int) (bar Rect, ok bool) {
	row, found := c.Schedule.rows[id]
	if !found {
		return Rect{}, false
	}
	c = c.settled()
	planned := c.Schedule.orders[row].Planned
	return c.span(planned.Start()+shift, planned.End+shift, c.top(row), GanttRow), true
}

// namesGroups is false for families, whose name is that of one of their rows.
func (s *Schedule) namesGroups() bool { return s.grouping != ByOrder && s.grouping != ByFamily }

// ganttGroup parts a group from the one above, and names it in its first row in view.
func (s *Scene) ganttGroup(c Chart, row int, topmost bool) {
	schedule, top := c.Schedule, c.top(row)
	group := func(row int) string { return schedule.Says(schedule.grouping, schedule.Stay(row)) }
	if schedule.grouping == ByOrder {
		return
	}
	begins := row > 0 && group(row) != group(row-1)
	if begins {
		s.Line(Paint{Stroke: s.Palette.Border}, pt(c.Frame.X, top), pt(c.Frame.Right(), top))
	}
	if schedule.namesGroups() && (begins || topmost) {
		name := Text{Text: group(row), At: pt(c.Frame.X+8, top+GanttRow/2), Size: smallSize, Bold: true, Colour: s.Palette.Muted}
		s.Add(name.Shortened(chartGroups - 4))
	}
}

func (s *Scene) ganttName(c Chart, row int, look Look, troubled bool) {
	p, order, end := s.Palette, c.Schedule.orders[row].Order, c.plot().X
	band := rect(end-chartNames, c.top(row), c.Frame.Right()-end+chartNames, GanttRow)
	name := Text{Text: order.ID, At: pt(band.X+8, band.Centre().Y), Size: smallSize, Bold: order.ID == look.Selected, Colour: p.Text}
	switch order.ID {
	case look.Selected:
		s.Rect(band, Paint{Fill: Alpha(p.Accent, 0.13)})
	case look.Hovered:
		s.Rect(band, Paint{Fill: p.Grid})
	}
	if troubled {
		name.Colour = p.Danger
	}
	room := chartNames - 14.0
	if order.Pin != nil {
		room -= 2*badgeRadius + 2
		s.badge(pt(end-badgeRadius-5, name.At.Y), markPinned)
	}
	s.Add(name.Shortened(room))
}

func (s *Scene) ganttBar(c Chart, order scheduled, bar Rect, look Look) {
	const narrowestStep = 4 // scene units; narrower steps are not told apart
	planned, paint := order.Planned, c.Schedule.paint(s.Palette, order, look.Colouring)
	if order.Leaves() > planned.End {
		s.Rect(c.span(planned.End+1, order.Leaves(), bar.Y+2, bar.H-4), s.Palette.waiting(paint))
	}
	if !order.Order.NeedsFloor() {
		paint = s.Palette.elsewhere(paint)
	}
	s.Rect(bar, Paint{Fill: paint.Fill})
	for step, start := range planned.StepStarts {
		if bar.W < narrowestStep*float64(len(planned.StepStarts)) {
			break
		}
		part := c.span(start, planned.StepEnd(step), bar.Y, bar.H)
		if step%2 == 1 {
			s.Rect(part, Paint{Fill: Mix(paint.Fill, rgb(0xffffff), 0.38)})
		}
		if durations := order.Order.StepDurations(order.Product); step < len(durations) && start+durations[step] <= planned.StepEnd(step) {
			s.Rect(c.span(start+durations[step], planned.StepEnd(step), bar.Y, bar.H), Paint{Fill: s.Palette.Panel, Hatch: paint.Fill})
			part = c.span(start, start+durations[step]-1, bar.Y, bar.H)
		}
		name := Text{Text: order.stepName(step), At: part.Centre(), Size: 9, Align: Centre, Colour: textOn(paint.Fill)}
		if part.W > 16 && name.Width()+4 < part.W {
			s.Add(name)
		}
	}
	s.Rect(bar, Paint{Stroke: paint.Stroke, Dash: paint.Dash})
	if order.Order.Due.Set {
		s.dueMark(c, order, bar)
	}
	if look.Label != ByOrder {
		s.barLabel(c, order, bar, c.Schedule.Says(look.Label, order.Stay))
	}
}

// elsewhere is the look of an order that needs no floor.
func (p *Palette) elsewhere(working Paint) Paint {
	return Paint{Fill: Mix(working.Fill, p.Panel, 0.8), Stroke: Mix(working.Fill, p.Text, 0.3), Dash: 3}
}

// barLabel writes before a bar, or after all that belongs to it where it starts too early for that.
func (s *Scene) barLabel(c Chart, order scheduled, bar Rect, said string) {
	label := Text{Text: said, At: pt(bar.X-6, bar.Centre().Y), Size: 10, Align: Right, Colour: s.Palette.Muted}.Shortened(200)
	if label.At.X-label.Width() < c.plot().X {
		label.At.X, label.Align = c.x(float64(order.Leaves()+1))+8, Left
		if order.Delay() > 0 {
			label.At.X += 22
		}
	}
	s.Add(Box{rect(label.Baseline().X-2, bar.Y+1, label.Width()+4, bar.H-2), 2, Paint{Fill: Alpha(s.Palette.Panel, 0.8)}}, label)
}

// ganttLinks draws an arrow from each order that the selected one waits for, and to each step that waits for it.
func (s *Scene) ganttLinks(c Chart, selected string) {
	for _, link := range c.Schedule.links(selected) {
		before, after := c.Schedule.orders[link.from].Planned, c.Schedule.orders[link.to].Planned
		paint, begins := Paint{Stroke: s.Palette.Flow, Width: 1.5}, after.StepStarts[link.Step]
		if begins < before.End+1+link.Gap {
			paint.Stroke = s.Palette.Danger
		}
		from := pt(c.x(float64(before.End+1)), c.top(link.from)+GanttRow/2)
		to := pt(c.x(float64(begins)), c.top(link.to)+GanttRow/2)
		to.Y -= math.Copysign(GanttRow/2-5, to.Y-from.Y)
		s.Circle(from, 2.5, Paint{Fill: paint.Stroke})
		s.arrow(paint, from, pt(to.X, from.Y), to)
	}
}

// dueMark draws a diamond at the end of the due period, tied to the bar by its slack or by its delay.
func (s *Scene) dueMark(c Chart, order scheduled, bar Rect) {
	p, middle := s.Palette, bar.Centre().Y
	due := pt(c.x(float64(order.Order.Due.Value+1)), middle)
	if order.Delay() == 0 {
		s.Line(Paint{Stroke: Alpha(p.Muted, 0.6), Dash: 2}, pt(bar.Right(), middle), due)
		s.badge(due, markDue)
		return
	}
	s.Rect(rect(due.X, bar.Bottom()-2, bar.Right()-due.X, 3), Paint{Fill: p.Danger})
	s.diamond(due, 5.5, Paint{Fill: p.Danger, Stroke: p.Panel})
	delay := Text{Text: "+" + Number(float64(order.Delay())), At: pt(bar.Right()+4, middle), Size: 10, Bold: true, Colour: p.Danger}
	if delay.At.X+delay.Width() > c.Frame.Right()-4 {
		delay.At.X, delay.Align = min(bar.X, due.X)-8, Right
	}
	s.Add(delay)
}

// GanttLegend explains the marks and colours of a Gantt chart.
func (s *Schedule) GanttLegend(p *Palette, colouring Colouring) []LegendEntry {
	entries := []LegendEntry{{Name: text.T("Due"), mark: markDue}, {Name: text.T("Past due"), Paint: Paint{Fill: p.Danger}}}
	if slices.ContainsFunc(s.orders, scheduled.waits) {
		entries = append(entries, LegendEntry{Name: text.T("Finished, waiting"), Paint: p.waiting(p.Solid(p.Series(0)))})
	}
	if slices.ContainsFunc(s.orders, func(o scheduled) bool { return !o.Order.NeedsFloor() }) {
		entries = append(entries, LegendEntry{Name: text.T("Needs no floor"), Paint: p.elsewhere(p.Solid(p.Series(0)))})
	}
	return append(entries, s.colourLegend(p, s.orders, colouring)...)
}
