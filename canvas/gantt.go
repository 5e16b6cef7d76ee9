package canvas

// Gantt adds a row for each order in view, in the order of starting: its steps, its due mark and its lateness.
func (s *Scene) Gantt(c Chart, look Look) {
	c = c.settled()
	s.timeAxis(c)
	plot, troubled := c.plot(), look.troubled()
	first := int(c.Scroll / GanttRow)
	shown := c.Schedule.orders[first:min(c.Schedule.Len(), first+int(plot.H/GanttRow)+2)]
	top := func(i int) float64 { return plot.Y + float64(first+i)*GanttRow - c.Scroll }
	s.Add(Clip{rect(c.Frame.X, plot.Y, c.Frame.W, plot.H)})
	for i, order := range shown {
		s.ganttName(rect(c.Frame.X, top(i), c.Frame.W, GanttRow), order, look, troubled[order.Order.ID])
	}
	s.Add(Clip{rect(plot.X-1, plot.Y, plot.W+chartMargin, plot.H)})
	for i, order := range shown {
		s.ganttBar(c, order, top(i), look.Colouring)
		if paint, marked := look.emphasis(order.Order.ID, troubled[order.Order.ID], s.Palette); marked {
			paint.Width--
			s.Rect(c.span(order.Planned.Start(), order.Planned.End, top(i)+3, GanttRow-6), paint)
		}
	}
	s.timeMarks(c, look.Period)
	s.Scrollbar(rect(c.Frame.X, plot.Y, c.Frame.W, plot.H), c.Scroll, plot.H, float64(c.Schedule.Len())*GanttRow)
}

func (s *Scene) ganttName(row Rect, order scheduled, look Look, troubled bool) {
	p, id := s.Palette, order.Order.ID
	name := Text{Text: id, At: pt(row.X+8, row.Centre().Y), Size: smallSize, Bold: id == look.Selected, Colour: p.Text}
	switch id {
	case look.Selected:
		s.Rect(row, Paint{Fill: Alpha(p.Accent, 0.13)})
	case look.Hovered:
		s.Rect(row, Paint{Fill: p.Grid})
	}
	if troubled {
		name.Colour = p.Danger
	}
	room := chartNames - 14.0
	if order.Order.Pin != nil {
		room -= 2*badgeRadius + 2
		s.badge(pt(row.X+chartNames-badgeRadius-5, name.At.Y), markPinned)
	}
	s.Add(name.Shortened(room))
}

func (s *Scene) ganttBar(c Chart, order scheduled, top float64, colouring Colouring) {
	const narrowestStep = 4 // scene units; narrower steps are not told apart
	planned, paint := order.Planned, s.Palette.order(order, colouring)
	bar := c.span(planned.Start(), planned.End, top+3, GanttRow-6)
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
		name := Text{Text: order.Product.StepName(step), At: part.Centre(), Size: 9, Align: Centre, Colour: textOn(paint.Fill)}
		if part.W > 16 && name.Width()+4 < part.W {
			s.Add(name)
		}
	}
	s.Rect(bar, Paint{Stroke: paint.Stroke})
	if order.Order.Due.Set {
		s.dueMark(c, order, bar)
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
	return append([]LegendEntry{{Name: "Due", mark: markDue}, {Name: "Past due", Paint: Paint{Fill: p.Danger}}}, s.colourLegend(p, colouring)...)
}
