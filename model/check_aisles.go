package model

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

// joins reports whether traffic of a width can pass between two aisles.
func (r Rect) joins(other Rect, width float64) bool {
	shared := r.intersection(other)
	return r.touches(other) && max(shared.W, shared.H) >= width-tolerance
}

// adjoins reports whether a department meets an aisle over the aisle width, or over a whole side that is shorter.
func (r Rect) adjoins(aisle Rect, width float64) bool {
	shared := r.intersection(aisle)
	return r.touches(aisle) && (shared.W >= min(width, r.W)-tolerance || shared.H >= min(width, r.H)-tolerance)
}

func (c *periodCheck) checkAisles() {
	aisles, width := c.period.Aisles, c.study.AisleWidth
	for i, aisle := range aisles {
		if !aisle.proper() || min(aisle.W, aisle.H) < width-tolerance {
			c.fault(FaultShape, "", "aisle_width", text.T("aisle %d is %.4g m wide, but needs %g m", i+1, min(aisle.W, aisle.H), width))
		} else if !c.floor.holds(aisle, func(at Cell) bool { return c.floor.passable(at) || c.floor.isDoor(at) }) {
			c.fault(FaultPlace, "", "aisle_width", text.T("aisle %d is off the free floor and the paths", i+1))
		} else if !c.study.onGrid(aisle.X, aisle.Y, aisle.W, aisle.H) && !c.study.givesAisle(aisle) {
			c.fault(FaultPlace, "", "grid", text.T("aisle %d is off the grid of %g m", i+1, c.study.Grid))
		}
	}
	for i, pinned := range c.study.FixedAisles {
		if !slices.ContainsFunc(aisles, pinned.within) {
			c.fault(FaultMissing, "", "fixed_aisles", text.T("pinned aisle %d is missing", i+1))
		}
	}
	if apart := firstUnreached(aisles, width); apart >= 0 {
		c.fault(FaultAccess, "", "aisle_width", text.T("aisle %d is not joined to aisle 1", apart+1))
	}
	for _, index := range c.placed {
		c.checkAccess(c.study.Departments[index].Name)
	}
	for _, door := range c.floor.Doors {
		if !slices.ContainsFunc(aisles, c.sites[door.Name].rect.touches) && c.dock(door.Name) == "" {
			c.fault(FaultAccess, "", "aisle_width", text.T(`no aisle reaches the door "%s"`, door.Name))
		}
	}
}

// givesAisle reports whether an aisle is the user's own, and so need not be on the grid.
func (l *Layout) givesAisle(aisle Rect) bool {
	return slices.ContainsFunc(l.FixedAisles, aisle.same) || l.LeansOnToday() && slices.ContainsFunc(l.Existing.Aisles, aisle.same)
}

func (c *periodCheck) checkAccess(name string) {
	aisles, at := c.period.Aisles, c.sites[name]
	if slices.ContainsFunc(aisles, at.rect.overlaps) {
		c.fault(FaultPlace, name, "aisle_width", text.T("it stands on an aisle"))
	}
	served := func(r Rect) bool {
		return slices.ContainsFunc(aisles, func(aisle Rect) bool { return c.study.adjoins(r, aisle) })
	}
	if !served(at.rect) {
		c.fault(FaultAccess, name, "aisle_width", text.T("no aisle reaches it"))
		return
	}
	if at.input.own && !served(at.input.rect()) {
		c.fault(FaultAccess, name, "input", text.T("its input is not on an aisle"))
	}
	if at.output.own && !served(at.output.rect()) {
		c.fault(FaultAccess, name, "output", text.T("its output is not on an aisle"))
	}
}

// firstUnreached returns an aisle that cannot be reached from the first, or -1.
func firstUnreached(aisles []Rect, width float64) int {
	if len(aisles) == 0 {
		return -1
	}
	reached := make([]bool, len(aisles))
	reached[0] = true
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for i, aisle := range aisles {
			if !reached[i] && aisle.joins(aisles[queue[0]], width) {
				reached[i], queue = true, append(queue, i)
			}
		}
	}
	return slices.Index(reached, false)
}
