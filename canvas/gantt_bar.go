package canvas

// Bar returns where an order's bar would lie in the Gantt chart if it were shifted by so many periods.
func (c Chart) Bar(id string, shift int) (bar Rect, ok bool) {
	row, found := c.Schedule.rows[id]
	if !found {
		return Rect{}, false
	}
	c = c.settled()
	planned := c.Schedule.orders[row].Planned
	return c.span(planned.Start()+shift, planned.End+shift, c.plot().Y+float64(row)*GanttRow-c.Scroll, GanttRow), true
}

// OverTime reports whether a point lies over the time axis, as against the names beside it.
func (c Chart) OverTime(at Point) bool { return at.X >= c.plot().X }

// Row returns an order's position in the order of starting, as in the Gantt chart, or -1.
func (s *Schedule) Row(id string) int {
	if row, found := s.rows[id]; found {
		return row
	}
	return -1
}
