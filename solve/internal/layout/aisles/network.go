// Package aisles builds, checks and measures the network of aisles that joins all departments and doors.
package aisles

import (
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// Upright reports whether an aisle runs along y.
func Upright(aisle model.Rect) bool { return aisle.H > aisle.W }

// Joined reports whether traffic can pass between two aisles.
func Joined(s *problem.Problem, a, b model.Rect) bool {
	if !geom.Near(a, b, 0) {
		return false
	}
	m := geom.Meet(a, b)
	return geom.Larger(m.W, m.H) >= s.AisleWidth-geom.Tolerance
}

// Opens reports whether a door leads onto an aisle. A shared corner is not enough.
func Opens(door, aisle model.Rect) bool {
	m := geom.Meet(door, aisle)
	return geom.Exists(m) && geom.Larger(m.W, m.H) > geom.Tolerance
}

// Painted reports whether an aisle lies all on painted paths or is pinned, and so is not the search's to change.
func Painted(s *problem.Problem, aisle model.Rect) bool {
	return geom.WithinAny(aisle, s.Paths) || geom.WithinAny(aisle, s.Pinned)
}

func onGrid(s *problem.Problem, aisle model.Rect) bool {
	return geom.Same(aisle, s.Grid.Nearest(aisle)) || slices.ContainsFunc(s.OwnAisles, func(own model.Rect) bool { return geom.Same(own, aisle) })
}

func opensOnAny(door model.Rect, network []model.Rect) bool {
	return slices.ContainsFunc(network, func(aisle model.Rect) bool { return Opens(door, aisle) })
}

// opening returns the share of a door's width, up to an aisle's, over which it leads onto an aisle.
func opening(s *problem.Problem, door model.Rect, network []model.Rect) float64 {
	width, widest := min(s.AisleWidth, max(door.W, door.H)), 0.0
	for _, aisle := range network {
		if m := geom.Meet(door, aisle); door.W >= door.H && geom.Exists(m) {
			widest = max(widest, m.W)
		}
		if m := geom.Meet(door, aisle); door.H >= door.W && geom.Exists(m) {
			widest = max(widest, m.H)
		}
	}
	return min(1, (widest+geom.Tolerance)/width)
}

// Spoils reports whether a change of the network adds to its [Flaws] or blocks part of a door. The rules ask only for
// a touch, but a door half blocked is of no use.
func Spoils(s *problem.Problem, before, after []model.Rect) bool {
	return Flaws(s, after) > Flaws(s, before) || Narrows(s, before, after)
}

// Narrows reports whether a change of the network blocks part of a door.
func Narrows(s *problem.Problem, before, after []model.Rect) bool {
	return slices.ContainsFunc(s.Doors, func(door model.Rect) bool {
		return opening(s, door, after) < opening(s, door, before)-geom.Tolerance
	})
}

// split returns the aisles that are connected with the first one, and the rest, in new memory.
func split(s *problem.Problem, network []model.Rect) (connected, rest []model.Rect) {
	all := slices.Clone(network)
	count := min(1, len(all))
	for i := 0; i < count; i++ {
		for j := count; j < len(all); j++ {
			if Joined(s, all[i], all[j]) {
				all[count], all[j] = all[j], all[count]
				count++
			}
		}
	}
	return all[:count:count], all[count:]
}

// Sound reports whether the aisles are a valid network for the doors and the fixed departments.
func Sound(s *problem.Problem, network []model.Rect) bool {
	for _, aisle := range network {
		wide := geom.Least{Side: s.AisleWidth}.Holds(aisle)
		if !wide || !onGrid(s, aisle) || !geom.WithinAny(aisle, s.Walkable) && (s.Bounded || geom.Within(aisle, s.Bounds)) {
			return false
		}
	}
	for k, door := range s.Doors {
		if !opensOnAny(door, network) && s.Dock(k) < 0 {
			return false
		}
	}
	for _, pinned := range s.Pinned {
		if !geom.WithinAny(pinned, network) {
			return false
		}
	}
	for i := range s.Departments {
		if fixed := &s.Departments[i].Fixed; fixed.Set && !Suit(s, fixed.Value, network) {
			return false
		}
	}
	_, rest := split(s, network)
	return len(network) > 0 && len(rest) == 0
}

// Suit reports whether a department on r adjoins an aisle and overlaps none.
func Suit(s *problem.Problem, r model.Rect, network []model.Rect) bool {
	for _, aisle := range network {
		if geom.Overlap(r, aisle) {
			return false
		}
	}
	return s.Served(r, network)
}

// Valid reports whether a layout's aisles meet every rule, or none are asked for.
func Valid(s *problem.Problem, layout problem.Layout) bool {
	if s.AisleWidth <= 0 {
		return true
	}
	for _, r := range layout.Rects {
		if !Suit(s, r, layout.Aisles) {
			return false
		}
	}
	return Sound(s, layout.Aisles)
}

// Merge makes one aisle of any two whose union is a rectangle no wider than they are. It reuses the memory of network.
func Merge(s *problem.Problem, network []model.Rect) []model.Rect {
	for i := 0; i < len(network); i++ {
		for j := range i {
			a, b := network[i], network[j]
			union, m := a.Union(b), geom.Meet(a, b)
			spare := geom.Area(union) - geom.Area(a) - geom.Area(b) + geom.Area(m)
			wider := min(union.W, union.H) > max(min(a.W, a.H), min(b.W, b.H))+geom.Tolerance
			if geom.Exists(m) && !wider && spare <= 1e-10*geom.Area(union) && onGrid(s, union) {
				network[j] = union
				network, i = slices.Delete(network, i, i+1), 0
				break
			}
		}
	}
	return network
}

// Trim returns aisle k without the dead ends that serve no other aisle, no door and none of the given departments or ports.
func Trim(s *problem.Problem, network []model.Rect, k int, served []model.Rect) model.Rect {
	aisle := network[k]
	flip := Upright(aisle)
	lying := geom.FlipIf(flip, aisle)
	from, to := lying.Right(), lying.X
	keep := func(r model.Rect) {
		m := geom.FlipIf(flip, geom.Meet(r, aisle))
		from, to = min(from, m.X), max(to, m.Right())
	}
	for j, other := range network {
		if j != k && Joined(s, aisle, other) {
			keep(other)
		}
	}
	for _, door := range s.Doors {
		if Opens(door, aisle) {
			keep(door)
		}
	}
	for _, r := range served {
		if s.Adjoins(r, aisle) {
			keep(r)
		}
	}
	if from, to = max(lying.X, s.Grid.Down(from)), min(lying.Right(), s.Grid.Up(to)); to-from <= lying.H { // any shorter, and it would count as running the other way
		return aisle
	}
	lying.X, lying.W = from, to-from
	return geom.FlipIf(flip, lying)
}

// Tidy returns a valid layout without the aisles, dead ends and stubs that it does not need. Painted paths stay.
func Tidy(s *problem.Problem, layout problem.Layout) problem.Layout {
	if len(layout.Aisles) == 0 {
		return layout
	}
	try := func(network []model.Rect) bool {
		next := problem.Layout{Rects: layout.Rects, Aisles: network, Turns: layout.Turns}
		before, after := Markup(s, layout.Aisles), Markup(s, network)
		better := Valid(s, next) && !Spoils(s, layout.Aisles, network) &&
			(s.Metric != model.AlongAisles && s.Legs == nil || Cost(s, next)*after <= Cost(s, layout)*before*(1+1e-12))
		if better {
			layout = next
		}
		return better
	}
	for k := len(layout.Aisles) - 1; k >= 0; k-- {
		if !Painted(s, layout.Aisles[k]) {
			try(slices.Delete(slices.Clone(layout.Aisles), k, k+1))
		}
	}
	for k := range layout.Aisles {
		if Painted(s, layout.Aisles[k]) {
			continue
		}
		trimmed := slices.Replace(slices.Clone(layout.Aisles), k, k+1, Trim(s, layout.Aisles, k, layout.Rects))
		for _, aisle := range [...]model.Rect{WithoutStubs(s, trimmed, k, false), WithoutStubs(s, trimmed, k, true), trimmed[k]} {
			if aisle == layout.Aisles[k] || try(slices.Replace(slices.Clone(layout.Aisles), k, k+1, aisle)) {
				break
			}
		}
	}
	return layout
}
