package model

import (
	"maps"
	"slices"
)

// Clone returns a copy that can be edited freely. It shares only what is never changed in place: the contents of
// plans and of other scenarios, pins, the backdrop's image and the drawing's lines.
func (p *Project) Clone() *Project {
	c := *p
	c.Floor = p.Floor.clone()
	c.Plans, c.Scenarios = slices.Clone(p.Plans), slices.Clone(p.Scenarios)
	c.Sources = slices.Clone(p.Sources)
	if c.Calendar = copyOf(p.Calendar); c.Calendar != nil {
		c.Calendar.WorkDays = slices.Clone(c.Calendar.WorkDays)
		c.Calendar.Holidays = slices.Clone(c.Calendar.Holidays)
	}
	if c.Assembly = copyOf(p.Assembly); c.Assembly != nil {
		c.Assembly.Products = cloneEach(c.Assembly.Products, Product.Clone)
		c.Assembly.Orders = cloneEach(c.Assembly.Orders, Order.Clone)
		c.Assembly.Columns = slices.Clone(c.Assembly.Columns)
		c.Assembly.Resources = cloneEach(c.Assembly.Resources, func(r Resource) Resource {
			r.Changes = slices.Clone(r.Changes)
			return r
		})
	}
	if p.Layout != nil {
		c.Layout = p.Layout.clone()
	}
	return &c
}

func (f *Floor) clone() Floor {
	c := *f
	c.Rows, c.Closures, c.Doors = slices.Clone(f.Rows), slices.Clone(f.Closures), slices.Clone(f.Doors)
	c.Zones = cloneEach(f.Zones, func(z Zone) Zone {
		z.Rects = slices.Clone(z.Rects)
		return z
	})
	c.Backdrop = copyOf(f.Backdrop)
	if c.Drawing = copyOf(f.Drawing); c.Drawing != nil {
		c.Drawing.Layers = slices.Clone(c.Drawing.Layers)
	}
	return c
}

// Clone returns a copy that shares nothing.
func (p Product) Clone() Product {
	cloneSteps := func(steps []Raster) []Raster { return cloneEach(steps, slices.Clone) }
	p.Durations, p.Rotations = slices.Clone(p.Durations), slices.Clone(p.Rotations)
	p.StepNames, p.Spreads = slices.Clone(p.StepNames), slices.Clone(p.Spreads)
	p.Needs = p.Needs.clone()
	p.Areas = cloneEach(p.Areas, func(a Area) Area {
		a.StepZones = slices.Clone(a.StepZones)
		a.Steps, a.Variants = cloneSteps(a.Steps), cloneEach(a.Variants, cloneSteps)
		return a
	})
	return p
}

// Clone returns a copy that shares only the pin.
func (o Order) Clone() Order {
	o.Durations, o.StepNames, o.StepZones = slices.Clone(o.Durations), slices.Clone(o.StepNames), slices.Clone(o.StepZones)
	o.After, o.Needs, o.Columns = slices.Clone(o.After), o.Needs.clone(), maps.Clone(o.Columns)
	return o
}

func (n Needs) clone() Needs {
	c := maps.Clone(n)
	for name, amounts := range c {
		c[name] = slices.Clone(amounts)
	}
	return c
}

func (l *Layout) clone() *Layout {
	c := *l
	c.Formation, c.Bays, c.Separations = copyOf(l.Formation), copyOf(l.Bays), slices.Clone(l.Separations)
	c.FixedAisles, c.Relations, c.PeriodNames = slices.Clone(l.FixedAisles), slices.Clone(l.Relations), slices.Clone(l.PeriodNames)
	c.Departments = cloneEach(l.Departments, func(d Department) Department {
		d.MoveCost = slices.Clone(d.MoveCost)
		return d
	})
	c.Flows = cloneEach(l.Flows, func(f Flow) Flow {
		f.Amount = slices.Clone(f.Amount)
		return f
	})
	c.Routings = cloneEach(l.Routings, func(r Routing) Routing {
		r.Quantity, r.Route = slices.Clone(r.Quantity), slices.Clone(r.Route)
		return r
	})
	if l.Building != nil {
		c.Building = new(l.Building.clone())
	}
	if l.Existing != nil {
		c.Existing = new(l.Existing.Clone())
	}
	return &c
}

// Clone returns a copy whose orders and periods can be edited freely.
func (p Plan) Clone() Plan {
	p.Orders, p.Periods = cloneEach(p.Orders, PlannedOrder.Clone), cloneEach(p.Periods, LayoutPeriod.Clone)
	return p
}

// Clone returns a copy that shares nothing.
func (o PlannedOrder) Clone() PlannedOrder {
	o.StepStarts = slices.Clone(o.StepStarts)
	o.Areas = cloneEach(o.Areas, func(a PlannedArea) PlannedArea { return PlannedArea{a.Name, slices.Clone(a.Placements)} })
	return o
}

// Clone returns a copy that shares nothing.
func (p LayoutPeriod) Clone() LayoutPeriod {
	p.Departments, p.Aisles = slices.Clone(p.Departments), slices.Clone(p.Aisles)
	p.Groups = cloneEach(p.Groups, func(g Group) Group { return Group{slices.Clone(g.Members), g.Rect} })
	return p
}

func cloneEach[T any](list []T, clone func(T) T) []T {
	copied := slices.Clone(list)
	for i := range copied {
		copied[i] = clone(copied[i])
	}
	return copied
}

func copyOf[T any](value *T) *T {
	if value == nil {
		return nil
	}
	return new(*value)
}
