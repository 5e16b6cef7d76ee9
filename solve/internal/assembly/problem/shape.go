package problem

import (
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Shape is all that the floor sees of an order. Orders that look alike to it share one.
type Shape struct {
	Index int
	// Product gives the areas, rotations and mirroring. Its other fields are those of the first such order.
	Product *model.Product
	// Regions says where the filled cells may lie, by area and step. It stands for all rules about zones.
	Regions [][]*Region
	// Floorless shapes have one area whose steps are empty, and their plans list no areas.
	Floorless bool
	ToDoor    bool    // it may have to leave through a door: always, unless it is held for a planned order
	Height    float64 // 0 unless a crane may lift one order over another
}

// Region is a set of free cells.
type Region struct {
	Index  int
	Inside *model.Zone   // nil for the whole floor
	Barred []*model.Zone // too low, too weak, or exclusive
}

// Contains reports whether a cell lies in the region, given that it is free.
func (r *Region) Contains(at model.Cell) bool {
	return (r.Inside == nil || r.Inside.Contains(at)) && !slices.ContainsFunc(r.Barred, func(z *model.Zone) bool { return z.Contains(at) })
}

// Whole reports whether no zone limits the region.
func (r *Region) Whole() bool { return r.Inside == nil && len(r.Barred) == 0 }

// LiftsOver reports whether one shape may pass over another on its way to a door.
func (p *Problem) LiftsOver(moving, standing *Shape) bool {
	return moving.Height > 0 && standing.Height > 0 && moving.Height+standing.Height <= p.HookHeight+Slack
}

type shapeKey struct {
	areas  *model.Area
	limits string
	toDoor bool
	height float64
}

func (p *Problem) compileShapes() {
	shapes, regions := map[shapeKey]*Shape{}, map[string]*Region{}
	toDoor := p.Project.Assembly.WayToDoor
	for _, o := range slices.Concat(p.Orders, p.Fills) {
		limits := p.limitsBrokenBy(o.Own)
		key := shapeKey{areas: &o.Own.Areas[0], limits: fmt.Sprint(limits), toDoor: toDoor && o.Source.NeedsFloor() && (!o.Hold || !o.Awaited())}
		if toDoor && o.Own.Height < p.HookHeight {
			key.height = o.Own.Height
		}
		if shapes[key] == nil {
			shape := &Shape{Index: len(p.Shapes), Product: o.Own, Floorless: !o.Source.NeedsFloor(), ToDoor: key.toDoor, Height: key.height}
			for a := range o.Own.Areas {
				steps := make([]*Region, o.Steps())
				for step := range steps {
					steps[step] = p.region(regions, o.Own.Areas[a].ZoneIn(step), limits)
				}
				shape.Regions, limits = append(shape.Regions, steps), nil // the limits concern the first area alone
			}
			shapes[key], p.Shapes = shape, append(p.Shapes, shape)
		}
		o.Shape = shapes[key]
	}
}

// limitsBrokenBy returns the indexes of the zones for which a product is too high or too heavy.
func (p *Problem) limitsBrokenBy(product *model.Product) (zones []int) {
	for i, zone := range p.Floor.Zones {
		if product.Height > zone.MaxHeight.Or(product.Height) || product.Mass > zone.MaxMass.Or(product.Mass) {
			zones = append(zones, i)
		}
	}
	return zones
}

func (p *Problem) region(known map[string]*Region, asked string, limits []int) *Region {
	key := fmt.Sprint(limits) + asked
	if known[key] == nil {
		r := &Region{Index: len(p.Regions), Inside: p.Floor.Zone(asked)}
		for i := range p.Floor.Zones {
			if zone := &p.Floor.Zones[i]; zone.Exclusive && zone != r.Inside || slices.Contains(limits, i) {
				r.Barred = append(r.Barred, zone)
			}
		}
		known[key], p.Regions = r, append(p.Regions, r)
	}
	return known[key]
}
