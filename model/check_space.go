package model

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

// faultAt reports that an area breaks a rule on the problem's cells, if it has any. It fills the complaint with the
// period, the place, and the name of the other order or the zone.
func (c *assemblyCheck) faultAt(one patch, fault Problem, complaint text.Phrase, name string) {
	if len(fault.Cells) == 0 {
		return
	}
	stay, first, scale := c.stays[one.stay], fault.Cells[0], c.floor.Scale()
	fault.Kind, fault.Period, fault.Area = cmp.Or(fault.Kind, FaultPlace), cmp.Or(fault.Period, one.from), one.area.Name
	fault.Step = stay.Planned.StepAt(fault.Period) + 1
	where := text.T("x %s m, y %s m", text.Number(float64(first.X)*scale), text.Number(float64(first.Y)*scale))
	fault.Message = stay.ofArea(one.area, complaint.Fill(c.timeline.Label(fault.Period), where, name))
	c.at(stay.Order.ID).report(fault)
}

// ofArea names the area that a complaint is about, unless the order has no other.
func (s Stay) ofArea(area *Area, complaint string) string {
	if len(s.Product.Areas) == 1 {
		return complaint
	}
	return text.T(`area "%s": %s`, area.Name, complaint)
}

// checkGround judges a patch against the floor alone.
func (c *assemblyCheck) checkGround(one patch) {
	floor := c.floor
	off := one.where(&one.filled, func(at Cell) bool { return floor.At(at.X, at.Y) != Free })
	c.faultAt(one, Problem{Key: "rows", Cells: off},
		text.Later(`it is off the free floor in %s, at %s`), "")
	if !one.asFound {
		blocked := one.where(&one.margin, func(at Cell) bool { return !floor.passable(at) })
		c.faultAt(one, Problem{Key: "clearance", Cells: blocked},
			text.Later(`it lacks its clearance in %s, at %s`), "")
		c.checkZones(one)
	}
	for _, closure := range floor.Closures {
		if period := max(closure.From, one.from); period <= min(closure.To, one.to) && closure.Rect.gap(one.reach) < 0 {
			c.faultAt(one, Problem{Key: "closures", Period: period, Cells: one.where(&one.filled, closure.Rect.Contains)},
				text.Later(`it stands on closed floor in %s, at %s`), "")
			if !one.asFound {
				c.faultAt(one, Problem{Key: "clearance", Period: period, Cells: one.where(&one.margin, closure.Rect.Contains)},
					text.Later(`it lacks its clearance from closed floor in %s, at %s`), "")
			}
		}
	}
	if one.area.TouchPath && !one.asFound && !c.holdsForShape(one, c.touchesPath) {
		c.faultAt(one, Problem{Kind: FaultAccess, Key: "touch_path", Cells: one.allCells()},
			text.Later(`it touches no transport path in %s, at %s`), "")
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

// checkCollisions sweeps through time, so that each patch meets only those that stand near it when it arrives.
func (c *assemblyCheck) checkCollisions() {
	// Past this many, more collisions tell nothing new, and a pile of orders would list them by the million.
	const mostListed = 10000
	slices.SortStableFunc(c.patches, func(a, b patch) int { return a.from - b.from })
	// The floor is cut into tiles of about a patch's size, each with the patches that reach into it.
	const mostTilesAcross = 256
	w, h := c.floor.Size()
	sides := 0
	for i := range c.patches {
		sides += max(c.patches[i].reach.W, c.patches[i].reach.H)
	}
	side := 1 + max(sides/max(1, len(c.patches)), max(w, h)/mostTilesAcross)
	across, down := w/side+1, h/side+1
	tile := func(at, count int) int { return min(max(at/side, 0), count-1) }
	standing := make([][]int, across*down)
	var near []int
	for i := 0; i < len(c.patches) && len(c.problems) < mostListed; i++ {
		one, reach := &c.patches[i], c.patches[i].reach
		near = near[:0]
		for y := tile(reach.Y, down); y <= tile(reach.Y+reach.H-1, down); y++ {
			for x := tile(reach.X, across); x <= tile(reach.X+reach.W-1, across); x++ {
				here := slices.DeleteFunc(standing[y*across+x], func(other int) bool { return c.patches[other].to < one.from })
				near, standing[y*across+x] = append(near, here...), append(here, i)
			}
		}
		slices.Sort(near)
		for _, other := range slices.Compact(near) {
			if reach.gap(c.patches[other].reach) < 0 && len(c.problems) < mostListed {
				c.checkPair(*one, c.patches[other])
			}
		}
	}
}

func (c *assemblyCheck) checkPair(one, other patch) {
	period := max(one.from, other.from)
	if period > min(one.to, other.to) || one.reach.gap(other.reach) >= 0 {
		return
	}
	id := c.stays[other.stay].Order.ID
	if shared := one.under(&one.filled, other); len(shared) > 0 {
		c.faultAt(one, Problem{Kind: FaultCollision, Period: period, Cells: shared, Other: id},
			text.Later(`it collides with "%[3]s" in %[1]s, at %[2]s`), id)
	} else if one.stay != other.stay && (!one.asFound || !other.asFound) {
		if near := append(one.under(&one.margin, other), other.under(&other.margin, one)...); len(near) > 0 {
			c.faultAt(one, Problem{Kind: FaultCollision, Key: "clearance", Period: period, Cells: near, Other: id},
				text.Later(`it is too close to "%[3]s" in %[1]s, at %[2]s`), id)
		}
	}
}
