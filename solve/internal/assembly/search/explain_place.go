package search

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// whyNoPlace says why an order cannot be built even on the empty floor.
func (p *hall) whyNoPlace(o *order) (reason model.Problem, proven bool) {
	k, key := o.kind, "product"
	if o.Source.Size.Set {
		key = "size"
	}
	nowhere := func(key, cause string) model.Problem { return o.Fault(key, text.T("it fits nowhere: %s", cause)) }
	for _, u := range k.units {
		if u.found && p.alonePart(k, u) == nil {
			return o.Fault("place", text.T("where it has begun, it does not lie on free floor in all the steps that it must spend there")),
				len(k.product.Areas[0].Variants) == 0 && !k.product.Mirror
		}
		if !u.found && !u.placeable() {
			rule, cause := p.describe(o, u)
			return nowhere(cmp.Or(rule, key), cause), true
		}
	}
	for step, cells := range k.cells {
		if cells > p.freeCells {
			return nowhere(key, text.T(`the areas of "%s" need %d cells in step %d, but the floor has %d free cells`,
				o.title(), cells, step+1, p.freeCells)), true
		}
	}
	if last := k.units[k.bodies-1]; last.leaves() && p.alonePart(k, last) == nil {
		if last.toDoor {
			return nowhere("way_to_door", text.T(`wherever "%s" can stand, it has no way to a door that is wide enough for it`, o.title())), true
		}
		return nowhere(key, text.T(`wherever "%s" can stand, it has no way out as wide as itself to a path or door`, o.title())), true
	}
	return nowhere(key, text.T(`each area of "%s" fits by itself, but no way was found to place them all together`, o.title())), false
}

// title names what the order builds.
func (o *order) title() string { return cmp.Or(o.Own.Name, o.ID) }

// alonePart builds one unit of a kind on the empty floor, or returns nil.
func (p *hall) alonePart(k *kind, u *unit) *stay {
	if len(u.poses) == 0 {
		return nil
	}
	alone, only := *k, *u
	alone.units, alone.bodies, only.mayStay = []*unit{&only}, 1, false
	return newFinder(newBoard(p), fixedRandom()).buildBriefly(&alone, false)
}

// placeable reports whether the unit can stand somewhere in each of its steps.
func (u *unit) placeable() bool {
	for step := u.first; u.movable && step <= u.last; step++ {
		if !slices.ContainsFunc(u.poses, func(p *pose) bool { return !p.steps[step].allowed.empty() }) {
			return false
		}
	}
	return len(u.poses) > 0
}

// describe names the rule that the unit's most promising pose breaks, and its key where that is not the shape's.
func (p *hall) describe(o *order, u *unit) (key, cause string) {
	worst := ownAreas
	for _, pose := range u.built {
		worst = max(worst, pose.obstacle)
	}
	areaWith := func(has func(*model.Area) bool) *model.Area {
		areas := o.Own.Areas
		return &areas[u.areas[max(0, slices.IndexFunc(u.areas, func(i int) bool { return has(&areas[i]) }))]]
	}
	switch worst {
	case ownAreas:
		return "", text.T(`the attached areas of "%s" overlap it or each other, or lie further off than allowed`, o.title())
	case outsideZone:
		return p.describeZones(o, u)
	case noClearance:
		area := areaWith(func(a *model.Area) bool { return a.Clearance > 0 })
		return "", text.T(`area "%s" of "%s" has no room for its clearance of %d cells`, area.Name, o.title(), area.Clearance)
	case noPathBeside:
		area := areaWith(func(a *model.Area) bool { return a.TouchPath })
		return "", text.T(`area "%s" of "%s" cannot touch a transport path in all its steps`, area.Name, o.title())
	}
	area := &o.Own.Areas[u.areas[0]]
	frame := area.Frame(0)
	if len(u.areas) > 1 {
		return "", text.T(`area "%s" of "%s", with its attached areas, (%d × %d cells) does not fit on the free floor in any allowed rotation`,
			area.Name, o.title(), frame.W, frame.H)
	}
	return "", text.T(`area "%s" of "%s" (%d × %d cells) does not fit on the free floor in any allowed rotation`, area.Name, o.title(), frame.W, frame.H)
}

// describeZones names the zones that keep a unit off the floor on which it would otherwise fit.
func (p *hall) describeZones(o *order, u *unit) (key, cause string) {
	var region *problem.Region
	var area *model.Area
	for _, index := range u.areas {
		for _, r := range o.Shape.Regions[index][u.first : u.last+1] {
			if !r.Whole() && (region == nil || region.Inside == nil && r.Inside != nil) {
				region, area = r, &o.Own.Areas[index]
			}
		}
	}
	var weak, low, exclusive []string
	for _, zone := range region.Barred {
		switch {
		case region.Inside != nil && !overlap(zone, region.Inside):
		case zone.Exclusive && zone != region.Inside:
			exclusive = append(exclusive, text.Quote(zone.Name))
		case o.Own.Mass > zone.MaxMass.Or(o.Own.Mass):
			weak = append(weak, text.T(`"%s" (%s t)`, zone.Name, text.Number(zone.MaxMass.Value)))
		default:
			low = append(low, text.T(`"%s" (%s m)`, zone.Name, text.Number(zone.MaxHeight.Value)))
		}
	}
	mass, height := text.Number(o.Own.Mass), text.Number(o.Own.Height)
	switch {
	case len(weak) > 0 && len(low) > 0:
		return "mass", text.T("at %s t it is too heavy for %s, at %s m it is too high for %s, and no other floor that it may use has room for it",
			mass, text.List(weak), height, text.List(low))
	case len(weak) > 0:
		return "mass", text.T("at %s t it is too heavy for %s, and no other floor that it may use has room for it", mass, text.List(weak))
	case len(low) > 0:
		return "height", text.T("at %s m it is too high for %s, and no other floor that it may use has room for it", height, text.List(low))
	case region.Inside != nil:
		return "", text.T(`area "%s" of "%s" does not fit in the zone "%s" in any allowed rotation`, area.Name, o.title(), region.Inside.Name)
	}
	return "", text.T(`area "%s" of "%s" has room only in %s, which is kept for the steps that ask for it`, area.Name, o.title(), text.List(exclusive))
}

func overlap(a, b *model.Zone) bool {
	return slices.ContainsFunc(a.Rects, func(r model.CellRect) bool {
		return slices.ContainsFunc(b.Rects, func(q model.CellRect) bool { return frameRect(r).gap(frameRect(q)) < 0 })
	})
}
