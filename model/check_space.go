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
	blocked := one.where(&one.margin, func(at Cell) bool { return !floor.passable(at) })
	c.faultAt(one, "clearance", one.from, blocked, "lacks its clearance", "")
	if one.area.Zone != "" {
		zone := floor.Zone(one.area.Zone)
		outside := one.where(&one.filled, func(at Cell) bool { return zone == nil || !zone.Contains(at) })
		c.faultAt(one, "zone", one.from, outside, fmt.Sprintf(`leaves the zone "%s"`, one.area.Zone), "")
	}
	for _, closure := range floor.Closures {
		if period := max(closure.From, one.from); period <= min(closure.To, one.to) && closure.Rect.gap(one.reach) < 0 {
			c.faultAt(one, "closures", period, one.where(&one.filled, closure.Rect.Contains), "stands on closed floor", "")
			c.faultAt(one, "clearance", period, one.where(&one.margin, closure.Rect.Contains), "lacks its clearance from closed floor", "")
		}
	}
	if one.area.TouchPath && !c.holdsForShape(one, c.touchesPath) {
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
	} else if one.stay != other.stay {
		if near := append(one.where(&one.margin, other.fills), other.where(&other.margin, one.fills)...); len(near) > 0 {
			c.faultAt(one, "clearance", period, near, fmt.Sprintf(`is too close to "%s"`, id), id)
		}
	}
}

func (c *assemblyCheck) checkWayOut(index int) {
	if !c.study.WayOut {
		return
	}
	stay := c.stays[index]
	end := stay.Planned.End
	body := patch{stay: index, area: &stay.Product.Areas[0], place: stay.Placement(0, end)}
	for step := range stay.Planned.StepStarts {
		if shape := c.shape(body.area, step, body.place); len(shape.filled.cells) > 0 {
			body.shape = shape
		}
	}
	if body.shape == nil {
		return
	}
	open := c.openCells(index, end)
	if !c.holdsForShape(body, func(cells []Cell) bool { return c.slidesOut(cells, open) }) {
		c.faultAt(body, "way_out", end, body.allCells(), "has no way out to a path or door", "")
	}
}

// openCells returns a test for the cells that an order may slide over in a period.
func (c *assemblyCheck) openCells(stay, period int) func(Cell) bool {
	w, h := c.floor.Size()
	floor, taken := CellRect{W: w, H: h}, make([]bool, w*h)
	for i := range c.patches {
		if other := &c.patches[i]; other.stay != stay && other.from <= period && period <= other.to {
			for _, at := range other.filled.cells {
				if at = at.plus(other.origin()); floor.Contains(at) {
					taken[at.Y*w+at.X] = true
				}
			}
		}
	}
	closed := slices.DeleteFunc(slices.Clone(c.floor.Closures), func(k Closure) bool { return period < k.From || k.To < period })
	return func(at Cell) bool {
		return floor.Contains(at) && !taken[at.Y*w+at.X] && (c.floor.passable(at) || c.floor.isDoor(at)) &&
			!slices.ContainsFunc(closed, func(k Closure) bool { return k.Rect.Contains(at) })
	}
}

// slidesOut searches breadth first over the shifts of a shape for one that covers a path or door cell.
func (c *assemblyCheck) slidesOut(cells []Cell, open func(Cell) bool) bool {
	seen := map[Cell]bool{{}: true}
	for queue := []Cell{{}}; len(queue) > 0; queue = queue[1:] {
		shift := queue[0]
		if slices.ContainsFunc(cells, func(at Cell) bool { return !open(at.plus(shift)) }) {
			continue
		}
		for _, at := range cells {
			if at = at.plus(shift); c.floor.At(at.X, at.Y) == Path || c.floor.isDoor(at) {
				return true
			}
		}
		for _, step := range sideSteps {
			if next := shift.plus(step); !seen[next] {
				seen[next] = true
				queue = append(queue, next)
			}
		}
	}
	return false
}
