package model

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

// Sides is a length in metres on each side of a rectangle.
type Sides struct{ Top, Right, Bottom, Left float64 }

// AllRound returns the same length on every side.
func AllRound(length float64) Sides { return Sides{length, length, length, length} }

// Even reports whether all sides are alike, so that turning changes nothing.
func (s Sides) Even() bool { return s == AllRound(s.Top) }

// Most returns the largest of the lengths.
func (s Sides) Most() float64 { return max(s.Top, s.Right, s.Bottom, s.Left) }

// Turned returns the sides after a clockwise rotation in degrees.
func (s Sides) Turned(rotation int) Sides {
	for range rotation / 90 & 3 {
		s = Sides{s.Left, s.Top, s.Right, s.Bottom}
	}
	return s
}

// Around returns a rectangle grown by the sides.
func (s Sides) Around(r Rect) Rect {
	return Rect{r.X - s.Left, r.Y - s.Top, r.W + s.Left + s.Right, r.H + s.Top + s.Bottom}
}

// MarshalJSON writes one number, or [top, right, bottom, left].
func (s Sides) MarshalJSON() ([]byte, error) {
	if s.Even() {
		return json.Marshal(s.Top)
	}
	return json.Marshal([]float64{s.Top, s.Right, s.Bottom, s.Left})
}

// UnmarshalJSON reads one number, or [top, right, bottom, left].
func (s *Sides) UnmarshalJSON(data []byte) error {
	var length float64
	if !bytes.HasPrefix(data, []byte("[")) && json.Unmarshal(data, &length) == nil {
		*s = AllRound(length)
		return nil
	}
	return readTuple(data, text.Later("expected a number or [top, right, bottom, left], found %.60s"), &s.Top, &s.Right, &s.Bottom, &s.Left)
}

// Room returns the floor that a placed department takes with its clearance.
func (d *Department) Room(placed PlacedDepartment) Rect {
	return d.Clearance.Turned(placed.Rotation).Around(placed.Rect)
}

// Serves reports whether a door, which covers a rectangle, is served through a department that covers r. That takes
// a department which names the door, or is fixed, and stands in front of it with no room for an aisle between.
func (l *Layout) Serves(d *Department, r Rect, door string, opening Rect) bool {
	x, y := r.gaps(opening)
	if min(x, y) >= -tolerance {
		return false
	}
	if d.Door == door {
		return max(x, y) <= max(l.AisleWidth, l.DoorClearance, d.Clearance.Most())+tolerance
	}
	return d.Fixed.Set && max(x, y) < l.AisleWidth-tolerance
}

// dock returns the department through which a door is served, or the empty name.
func (c *periodCheck) dock(door string) string {
	for _, index := range c.placed {
		if d := &c.study.Departments[index]; c.study.Serves(d, c.sites[d.Name].rect, door, c.sites[door].rect) {
			return d.Name
		}
	}
	return ""
}

// checkRoom judges a department's clearance, and its distance from the doors.
func (c *periodCheck) checkRoom(d *Department) {
	at := c.sites[d.Name]
	for _, door := range c.floor.Doors {
		if need := c.study.DoorClearance; need > 0 && d.Door != door.Name && at.rect.gap(c.sites[door.Name].rect) < need-tolerance {
			c.conflict(FaultAccess, d.Name, door.Name, "door_clearance", text.T(`it is nearer than %g m to the door "%s"`, need, door.Name))
		}
	}
	if d.Clearance == (Sides{}) {
		return
	}
	if !d.Clearance.Even() && !d.mayStand(at.rect, at.rotation) {
		c.fault(FaultPlace, d.Name, "clearance", text.T("its clearance is turned by %d°, but it is not", at.rotation))
	}
	room := d.Clearance.Turned(at.rotation).Around(at.rect)
	if c.floor.holds(at.rect, c.floor.isFree) && !c.floor.holds(room, c.floor.passable) {
		c.fault(FaultPlace, d.Name, "clearance", text.T("a wall or a banned cell is in its clearance"))
	}
	for _, index := range c.placed {
		other := c.study.Departments[index].Name
		if rect := c.sites[other].rect; room.overlaps(rect) && !at.rect.overlaps(rect) {
			c.conflict(FaultCollision, d.Name, other, "clearance", text.T(`"%s" stands in its clearance`, other))
		}
	}
}

// mayStand reports whether a rotation is allowed, and agrees with the rectangle of a machine.
func (d *Department) mayStand(r Rect, rotation int) bool {
	switch {
	case !isQuarterTurn(rotation) || rotation != 0 && !d.Rotate.Or(true) && !d.Fixed.Set:
		return false
	case rotation%180 == 0:
		return r.hasSize(d.Width, d.Height) || !r.hasSize(d.Height, d.Width)
	}
	return r.hasSize(d.Height, d.Width) || !r.hasSize(d.Width, d.Height)
}

func (l *Layout) onGrid(values ...float64) bool {
	return l.Grid == 0 || !slices.ContainsFunc(values, func(v float64) bool { return math.Abs(v/l.Grid-math.Round(v/l.Grid)) > tolerance })
}

// adjoins is [Rect.adjoins] with what is off the grid rounded out to it, as no aisle could touch that.
func (l *Layout) adjoins(r, aisle Rect) bool {
	outer := func(r Rect) Rect {
		x, y := l.Grid*math.Floor(r.X/l.Grid+tolerance), l.Grid*math.Floor(r.Y/l.Grid+tolerance)
		return Rect{x, y, l.Grid*math.Ceil(r.Right()/l.Grid-tolerance) - x, l.Grid*math.Ceil(r.Bottom()/l.Grid-tolerance) - y}
	}
	width := l.AisleWidth
	if r.W == 0 { // a port
		width = 0
	}
	return r.adjoins(aisle, width) || l.Grid > 0 && outer(r).adjoins(outer(aisle), width)
}

// LeansOnToday reports whether leaving today's place costs or is limited. What stays then need not be on the grid.
func (l *Layout) LeansOnToday() bool {
	return l.chargesFromToday() || l.Existing != nil && l.MaxMoves.Set
}

func (c *periodCheck) checkGrid(d *Department, r Rect) {
	l := c.study
	on := l.onGrid(r.X, r.Y, r.W, r.H) || d.Fixed.Set
	if d.Width > 0 {
		on = on || (l.onGrid(r.X) || l.onGrid(r.Right())) && (l.onGrid(r.Y) || l.onGrid(r.Bottom()))
	}
	stays := func(was PlacedDepartment) bool { return was.Name == d.Name && was.Rect.same(r) }
	if !on && (!l.LeansOnToday() || !slices.ContainsFunc(l.Existing.Departments, stays)) {
		c.fault(FaultPlace, d.Name, "grid", text.T("it is off the grid of %g m", l.Grid))
	}
}
