package arrange

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Axis is a direction on the floor.
type Axis int

// The axes.
const (
	Across Axis = iota // along x
	Down               // along y
)

// span returns where a rectangle begins on the axis, and its length there.
func (a Axis) span(r model.Rect) (low, length float64) {
	if a == Across {
		return r.X, r.W
	}
	return r.Y, r.H
}

// at returns a rectangle that begins elsewhere on the axis.
func (a Axis) at(r model.Rect, low float64) model.Rect {
	if a == Across {
		r.X = low
	} else {
		r.Y = low
	}
	return r
}

// Gap returns the clear distance between two rectangles on the axis. It is negative where they face each other.
func (a Axis) Gap(one, other model.Rect) float64 {
	low, length := a.span(one)
	otherLow, otherLength := a.span(other)
	return max(low-otherLow-otherLength, otherLow-low-length)
}

// Shift moves those of some items that are not pinned.
func Shift(items []Item, dx, dy float64) Change {
	return func(e Editor) {
		for _, item := range items {
			if !e.Pinned(item) {
				e.Place(item, Shifted(e.Rect(item), dx, dy))
			}
		}
		e.Settle(items...)
	}
}

// Align lines items up on an axis: at a share of 0 by their low edges, 0.5 their middles, 1 their high edges. The
// line is that of a pinned one or, with none, that of the rectangle around them all.
func Align(items []Item, axis Axis, share float64) Change {
	return func(e Editor) {
		guide := e.Rect(items[0])
		for _, item := range items {
			guide = guide.Union(e.Rect(item))
		}
		if i := slices.IndexFunc(items, e.Pinned); i >= 0 {
			guide = e.Rect(items[i])
		}
		low, length := axis.span(guide)
		for _, item := range items {
			if _, own := axis.span(e.Rect(item)); !e.Pinned(item) {
				e.Place(item, axis.at(e.Rect(item), low+share*(length-own)))
			}
		}
		e.Settle(items...)
	}
}

// Distribute makes the gaps between items equal on an axis. The outer two stay, and so do pinned ones.
func Distribute(items []Item, axis Axis) Change {
	return func(e Editor) {
		middle := func(item Item) float64 {
			low, length := axis.span(e.Rect(item))
			return low + length/2
		}
		row := slices.SortedStableFunc(slices.Values(items), func(a, b Item) int { return cmp.Compare(middle(a), middle(b)) })
		for first, last := 0, 1; last < len(row); last++ {
			if e.Pinned(row[last]) || last == len(row)-1 {
				e.spread(row[first:last+1], axis)
				first = last
			}
		}
		e.Settle(items...)
	}
}

func (e Editor) spread(row []Item, axis Axis) {
	gaps := 0.0
	for i := 1; i < len(row); i++ {
		low, length := axis.span(e.Rect(row[i-1]))
		next, _ := axis.span(e.Rect(row[i]))
		gaps += next - low - length
	}
	for i := 1; i < len(row)-1; i++ {
		low, length := axis.span(e.Rect(row[i-1]))
		at := low + length + gaps/float64(len(row)-1)
		if grid := e.Study.Grid; grid > 0 && !e.AsBuilt {
			at = grid * math.Round(at/grid)
		}
		e.Place(row[i], axis.at(e.Rect(row[i]), at))
	}
}

// Within returns the departments whose centres lie in a rectangle.
func (e Editor) Within(r model.Rect) (items []Item) {
	for i, d := range e.Period.Departments {
		if centre := d.Rect.Centre(); inside(model.Rect{X: centre.X, Y: centre.Y}, r) {
			items = append(items, Item{Department, i})
		}
	}
	return items
}
