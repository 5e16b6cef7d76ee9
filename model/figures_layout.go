package model

import (
	"math"
	"slices"
)

// ends returns the points that a flow is measured between: its ports, or the centres of their groups.
func (c *periodCheck) ends(flow Flow) (start, end Point, placed bool) {
	from, to := c.sites[flow.From], c.sites[flow.To]
	if from == nil || to == nil {
		return start, end, false
	}
	return c.groupCentre(from, from.output.Point), c.groupCentre(to, to.input.Point), true
}

func (c *periodCheck) groupCentre(at *site, ungrouped Point) Point {
	if at.group < 0 {
		return ungrouped
	}
	return c.period.Groups[at.group].Rect.Centre()
}

func (c *periodCheck) alongAisles() *network {
	if c.study.Metric != AlongAisles || c.study.grouped() {
		return nil
	}
	if c.ways == nil {
		c.ways = c.network()
	}
	return c.ways
}

// inherit takes over the ways of the period before, if nothing has changed.
func (c *periodCheck) inherit(before *periodCheck) {
	if before != nil && before.ways != nil && slices.Equal(c.period.Departments, before.period.Departments) && slices.Equal(c.period.Aisles, before.period.Aisles) {
		c.ways = before.ways
	}
}

func (c *periodCheck) handling(flows []Flow) PeriodCost {
	cost, aisles := PeriodCost{Flows: make([]FlowFigure, len(flows))}, c.alongAisles()
	for i, flow := range flows {
		figure := FlowFigure{From: flow.From, To: flow.To, Amount: flow.Amount.In(c.number)}
		var placed bool
		figure.Start, figure.End, placed = c.ends(flow)
		figure.Distance = c.study.Metric.between(figure.Start, figure.End)
		if placed && aisles != nil && (flow.From != flow.To || figure.Distance > 0) {
			// A layout whose aisles are broken is reported as such, and still gets a cost to compare.
			if along := aisles.distance(flow.From, flow.To); !math.IsInf(along, 1) {
				figure.Distance = along
			}
		}
		figure.Cost = figure.Amount * flow.Cost.Or(1) * figure.Distance
		cost.Handling += figure.Cost
		cost.Flows[i] = figure
	}
	return cost
}

// Routes returns the way of each flow of [Layout.AllFlows] in one period: along the aisles where distance is measured
// so, otherwise its two ends. A flow with an end that is not placed has no way.
func (p *Project) Routes(period *LayoutPeriod) [][]Point {
	if p.Layout == nil {
		return nil
	}
	c := newPeriodCheck(p.ForLayout(), period, 0, new(Problems))
	flows, aisles := p.Layout.flowsToRead(), c.alongAisles()
	routes := make([][]Point, len(flows))
	for i, flow := range flows {
		start, end, placed := c.ends(flow)
		if placed && aisles != nil {
			routes[i] = aisles.way(flow.From, flow.To)
		}
		if placed && len(routes[i]) < 2 {
			routes[i] = []Point{start, end}
		}
	}
	return routes
}

func (c *periodCheck) movesSince(before *periodCheck) (moved []string, cost float64) {
	if before == nil {
		return nil, 0
	}
	differs := func(was, is port) bool { return was.own && !was.same(is.Point) }
	for _, index := range c.placed {
		department := &c.study.Departments[index]
		was, is := before.sites[department.Name], c.sites[department.Name]
		if was != nil && (!was.rect.same(is.rect) || differs(was.input, is.input) || differs(was.output, is.output)) {
			moved = append(moved, department.Name)
			cost += department.MoveCost.In(c.number)
		}
	}
	return moved, cost
}

// innerCost is the second stage of formation and bays: flows within a group run centre to centre, and a flow that
// leaves runs to the group's centre, or to the spine of the bays at y = 0.
func (c *periodCheck) innerCost(flows []Flow) (cost float64) {
	if !c.study.grouped() {
		return 0
	}
	exit := func(at *site) float64 {
		centre := at.rect.Centre()
		if c.study.Bays != nil && at.group >= 0 {
			return centre.Y
		}
		return c.study.Metric.between(centre, c.groupCentre(at, centre))
	}
	for _, flow := range flows {
		from, to := c.sites[flow.From], c.sites[flow.To]
		if from == nil || to == nil {
			continue
		}
		distance := exit(from) + exit(to)
		if from.group == to.group && from.group >= 0 {
			distance = c.study.Metric.between(from.rect.Centre(), to.rect.Centre())
		}
		cost += flow.Amount.In(c.number) * flow.Cost.Or(1) * distance
	}
	return cost
}

// enclose grows a rectangle, which may be the zero one, around the period's departments.
func (c *periodCheck) enclose(around Rect) Rect {
	for _, index := range c.placed {
		rect := c.sites[c.study.Departments[index].Name].rect
		if around == (Rect{}) {
			around = rect
		}
		around = around.Union(rect)
	}
	return around
}
