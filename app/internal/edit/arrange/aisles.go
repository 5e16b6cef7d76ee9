package arrange

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// AddAisle adds an aisle.
func AddAisle(aisle model.Rect) Change {
	return func(e Editor) { e.Period.Aisles = append(slices.Clip(e.Period.Aisles), aisle) }
}

// DeleteAisle removes an aisle.
func DeleteAisle(item Item) Change {
	return func(e Editor) { e.Period.Aisles = slices.Delete(e.Period.Aisles, item.Index, item.Index+1) }
}

func inside(r, outer model.Rect) bool {
	return outer.X-slack <= r.X && r.Right() <= outer.Right()+slack && outer.Y-slack <= r.Y && r.Bottom() <= outer.Bottom()+slack
}

// AislePinned reports whether an aisle holds one that every layout keeps.
func AislePinned(l *model.Layout, aisle model.Rect) bool {
	return slices.ContainsFunc(l.FixedAisles, func(pinned model.Rect) bool { return inside(pinned, aisle) })
}

func holds(period model.LayoutPeriod, pinned model.Rect) bool {
	return slices.ContainsFunc(period.Aisles, func(aisle model.Rect) bool { return inside(pinned, aisle) })
}

// PinsAfter returns the pinned aisles after a hand edit. What was drawn or moved by hand is pinned, so that the
// solver keeps it, and what was taken away is pinned no more.
func PinsAfter(l *model.Layout, before, after *model.Plan) []model.Rect {
	lacks := func(plan *model.Plan, pinned model.Rect) bool {
		return slices.ContainsFunc(plan.Periods, func(period model.LayoutPeriod) bool { return !holds(period, pinned) })
	}
	pins := slices.DeleteFunc(slices.Clone(l.FixedAisles), func(pinned model.Rect) bool { return lacks(after, pinned) && !lacks(before, pinned) })
	for _, aisle := range after.Periods[0].Aisles {
		if !slices.ContainsFunc(before.Periods, func(period model.LayoutPeriod) bool { return slices.Contains(period.Aisles, aisle) }) {
			pins = append(slices.DeleteFunc(pins, func(pinned model.Rect) bool { return inside(pinned, aisle) }), aisle)
		}
	}
	return pins
}

// shareAisles gives another period the aisles that an edit drew, in place of those that it moved.
func shareAisles(other, before, after model.LayoutPeriod) model.LayoutPeriod {
	drawn := slices.DeleteFunc(slices.Clone(after.Aisles), func(aisle model.Rect) bool { return slices.Contains(before.Aisles, aisle) })
	if len(drawn) > 0 {
		other.Aisles = append(slices.DeleteFunc(slices.Clone(other.Aisles), func(aisle model.Rect) bool {
			return slices.Contains(before.Aisles, aisle) && !slices.Contains(after.Aisles, aisle)
		}), drawn...)
	}
	return other
}

// TogglePinnedAisle makes every layout keep an aisle of a saved one, in all periods, or frees it.
func TogglePinnedAisle(p *model.Project, index int, aisle model.Rect) {
	changeRules(p, index, func(plan *model.Plan) {
		l := p.Layout
		if AislePinned(l, aisle) {
			l.FixedAisles = slices.DeleteFunc(l.FixedAisles, func(pinned model.Rect) bool { return inside(pinned, aisle) })
			return
		}
		l.FixedAisles = append(l.FixedAisles, aisle)
		for i := range plan.Periods {
			if !holds(plan.Periods[i], aisle) {
				AddAisle(aisle)(Editor{Period: &plan.Periods[i]})
			}
		}
	})
}

// contact is a side along which a rectangle meets an aisle.
type contact struct {
	aisle model.Rect
	axis  Axis // at right angles to the side
	high  bool // the aisle lies to the right, or below
}

func (e Editor) contacts(r model.Rect) (all []contact) {
	for _, aisle := range e.Period.Aisles {
		for _, axis := range []Axis{Across, Down} {
			if math.Abs(axis.Gap(r, aisle)) < slack && (Down-axis).Gap(r, aisle) < -slack {
				own, _ := axis.span(r)
				its, _ := axis.span(aisle)
				all = append(all, contact{aisle, axis, its > own})
			}
		}
	}
	return all
}

// against returns a rectangle pushed to the aisle.
func (c contact) against(r model.Rect) model.Rect {
	low, length := c.axis.span(c.aisle)
	if _, own := c.axis.span(r); c.high {
		return c.axis.at(r, low-own)
	}
	return c.axis.at(r, low+length)
}

// keepContact puts a department that has taken over a place against an aisle which that place met. It slides along
// the aisle, by no more than the longer of the two, to where it is least in the way.
func (e Editor) keepContact(item Item, place model.Rect) {
	if item.Kind != Department {
		return
	}
	start := e.Rect(item)
	best, least := start, math.Inf(1)
	for _, c := range e.contacts(place) {
		r, along := c.against(start), Down-c.axis
		from, length := along.span(r)
		_, room := along.span(place)
		for _, at := range e.stops(item, along, place, c.aisle) {
			if math.Abs(at-from) > max(length, room) {
				continue
			}
			tried := along.at(r, at)
			lacking := max(0, min(e.Study.AisleWidth, length)+along.Gap(tried, c.aisle))
			if trouble := 1e3*(e.obstruction(item, tried)+lacking) + math.Hypot(tried.X-start.X, tried.Y-start.Y); trouble < least {
				best, least = tried, trouble
			}
		}
	}
	e.Place(item, best)
	e.portsToAisle(item)
}

// stops returns where a department might begin on an axis: as it is, flush with some rectangles, or next to another.
func (e Editor) stops(item Item, axis Axis, flush ...model.Rect) []float64 {
	from, length := axis.span(e.Rect(item))
	roomFrom, roomLength := axis.span(e.room(item))
	stops := []float64{from}
	for _, r := range flush {
		low, size := axis.span(r)
		stops = append(stops, low, low+size-length)
	}
	for i := range e.Period.Departments {
		low, size := axis.span(e.Rect(Item{Department, i}))
		stops = append(stops, low-roomLength+from-roomFrom, low+size+from-roomFrom)
		low, size = axis.span(e.room(Item{Department, i}))
		stops = append(stops, low-length, low+size)
	}
	if grid := e.Study.Grid; grid > 0 && !e.AsBuilt {
		for i, at := range stops {
			stops[i], stops = grid*math.Floor(at/grid+slack), append(stops, grid*math.Ceil(at/grid-slack))
		}
	}
	return stops
}

// room returns the floor that an item takes with its clearance.
func (e Editor) room(item Item) model.Rect {
	if item.Kind != Department {
		return e.Rect(item)
	}
	return e.Rules(item).Room(e.Period.Departments[item.Index])
}

func shared(a, b model.Rect) float64 {
	return max(0, min(a.Right(), b.Right())-max(a.X, b.X)) * max(0, min(a.Bottom(), b.Bottom())-max(a.Y, b.Y))
}

// obstruction returns the square metres in which a department, put at a rectangle, would be in the way.
func (e Editor) obstruction(item Item, r model.Rect) (area float64) {
	placed := e.Period.Departments[item.Index]
	placed.Rect = r
	room := e.Rules(item).Room(placed)
	for i, other := range e.Period.Departments {
		if i != item.Index {
			area += shared(room, other.Rect) + shared(r, e.room(Item{Department, i}))
		}
	}
	for _, aisle := range e.Period.Aisles {
		area += shared(r, aisle)
	}
	if e.Floor == nil {
		return area
	}
	if extent, bounded := e.Floor.Extent(); bounded {
		area += room.W*room.H - shared(room, extent)
	}
	size := e.Floor.Scale()
	for y := max(0, int(room.Y/size)); y < len(e.Floor.Rows) && float64(y)*size < room.Bottom(); y++ {
		for x := max(0, int(room.X/size)); x < len(e.Floor.Rows[y]) && float64(x)*size < room.Right(); x++ {
			switch cell := (model.CellRect{X: x, Y: y, W: 1, H: 1}).Metres(size); e.Floor.At(x, y) {
			case model.Free:
			case model.Path:
				area += shared(r, cell)
			default:
				area += shared(room, cell)
			}
		}
	}
	return area
}

// portsToAisle brings the ports that the user may place to the nearest aisle that their department meets.
func (e Editor) portsToAisle(item Item) {
	for _, output := range []bool{false, true} {
		at, movable := e.Port(item, output)
		least := math.Inf(1)
		for _, c := range e.contacts(e.Rect(item)) {
			to := nearestIn(e.Rect(item), nearestIn(c.aisle, at))
			if d := math.Hypot(to.X-at.X, to.Y-at.Y); movable && d < least {
				least = d
				e.PlacePort(item, output, to)
			}
		}
	}
}

func nearestIn(r model.Rect, at model.Point) model.Point {
	return model.Point{X: min(max(at.X, r.X), r.Right()), Y: min(max(at.Y, r.Y), r.Bottom())}
}
