package model

import (
	"fmt"
	"slices"
)

// faultAt reports that an area breaks a rule on some cells; with no cells it reports nothing.
func (c *assemblyCheck) faultAt(one patch, key string, period int, cells []Cell, cause, other string) {
	if len(cells) == 0 {
		return
	}
	c.at(c.stays[one.stay].Order.ID).report(Problem{Key: key, Period: period, Cells: cells, Other: other,
		Message: fmt.Sprintf(`area "%s" %s in %s, at cell (%d, %d)`, one.area.Name, cause, c.timeline.Name(period), cells[0].X, cells[0].Y)})
}

// checkGround judges a patch against the floor alone.
func (c *assemblyCheck) checkGround(one patch) {
	floor := c.floor
	off := one.where(&one.filled, func(at Cell) bool { return floor.At(at.X, at.Y) != Free })
	c.faultAt(one, "rows", one.from, off, "is off the free floor", "")
	if !one.asFound {
		blocked := one.where(&one.margin, func(at Cell) bool { return !floor.passable(at) })
		c.faultAt(one, "clearance", one.from, blocked, "lacks its clearance", "")
		c.checkZones(one)
	}
	for _, closure := range floor.Closures {
		if period := max(closure.From, one.from); period <= min(closure.To, one.to) && closure.Rect.gap(one.reach) < 0 {
			c.faultAt(one, "closures", period, one.where(&one.filled, closure.Rect.Contains), "stands on closed floor", "")
			if !one.asFound {
				c.faultAt(one, "clearance", period, one.where(&one.margin, closure.Rect.Contains), "lacks its clearance from closed floor", "")
			}
		}
	}
	if one.area.TouchPath && !one.asFound && !c.holdsForShape(one, c.touchesPath) {
		c.faultAt(one, "touch_path", one.from, one.allCells(), "touches no transport path", "")
	}
}

func (f *Floor) passable(c Cell) bool { return f.At(c.X, c.Y) == Free || f.At(c.X, c.Y) == Path }

func (f *Floor) isDoor(c Cell) bool {
	return slices.ContainsFunc(f.Doors, func(d Door) bool { return d.Rect.Contains(c) })
}

func (p patch) allCells() []Cell { return p.where(&p.filled, func(Cell) bool { return true }) }

// holdsForShape tests a rule on the patch's cells. A plan with reserved areas may meet it with the reserved area.
func (c *assemblyCheck) holdsForShape(one patch, rule func(cells []Cell) bool) bool {
	if rule(one.allCells()) {
		return true
	}
	if !c.plan.Reserved {
		return false
	}
	union, at := Area{Steps: []Raster{one.area.Reserved(one.place.Variant)}}, one.place
	at.Variant = 0
	return rule(union.Cells(0, at))
}

func (c *assemblyCheck) touchesPath(cells []Cell) bool {
	for _, at := range cells {
		for _, step := range sideSteps {
			if c.floor.At(at.X+step.X, at.Y+step.Y) == Path {
				return true
			}
		}
	}
	return false
}

// checkCollisions sweeps through time, so that each patch meets only those that stand when it arrives.
func (c *assemblyCheck) checkCollisions() {
	// Past this many, more collisions tell nothing new, and a pile of orders would list them by the million.
	const mostListed = 10000
	slices.SortStableFunc(c.patches, func(a, b patch) int { return a.from - b.from })
	var standing []*patch
	for i := range c.patches {
		one := &c.patches[i]
		if i > 0 && one.from > c.patches[i-1].from {
			standing = slices.DeleteFunc(standing, func(p *patch) bool { return p.to < one.from })
		}
		for _, other := range standing {
			if one.reach.gap(other.reach) < 0 && len(c.problems) < mostListed {
				c.checkPair(*one, *other)
			}
		}
		standing = append(standing, one)
	}
}

func (c *assemblyCheck) checkPair(one, other patch) {
	period := max(one.from, other.from)
	if period > min(one.to, other.to) || one.reach.gap(other.reach) >= 0 {
		return
	}
	id := c.stays[other.stay].Order.ID
	if shared := one.where(&one.filled, other.fills); len(shared) > 0 {
		c.faultAt(one, "", period, shared, fmt.Sprintf(`collides with "%s"`, id), id)
	} else if one.stay != other.stay && (!one.asFound || !other.asFound) {
		if near := append(one.where(&one.margin, other.fills), other.where(&other.margin, one.fills)...); len(near) > 0 {
			c.faultAt(one, "clearance", period, near, fmt.Sprintf(`is too close to "%s"`, id), id)
		}
	}
}
