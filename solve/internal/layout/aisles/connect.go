package aisles

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// Connect returns a network of aisles for departments that stand already, and whether it reaches them all and
// every door. Zero rectangles are skipped.
func Connect(s *problem.Problem, rects []model.Rect) ([]model.Rect, bool) {
	if s.AisleWidth <= 0 {
		return nil, true
	}
	network, missed := NewRouter(s, rects).reach(rects, func() bool { return true })
	return network, len(missed) == 0
}

// reach returns a network for the doors and the rectangles, and the ends that it cannot reach. It takes in the
// painted paths for which wanted says so.
func (r *Router) reach(rects []model.Rect, wanted func() bool) (network []model.Rect, missed []int) {
	paths := slices.Clone(r.study.Paths)
	slices.SortStableFunc(paths, func(a, b model.Rect) int { return cmp.Compare(geom.Area(b), geom.Area(a)) })
	var groups [][]model.Rect
	for len(paths) > 0 {
		var group []model.Rect
		if group, paths = split(r.study, paths); wanted() {
			groups = append(groups, group)
		}
	}
	// A painted path may be cut off from the doors, so each has a turn as the root, and then none.
	for root := 0; root <= len(groups); root++ {
		next, nextMissed := r.grow(groups[root:], rects)
		if root == 0 || len(nextMissed) < len(missed) {
			network, missed = next, nextMissed
		}
		if len(missed) == 0 {
			break
		}
	}
	return network, missed
}

func (r *Router) grow(groups [][]model.Rect, rects []model.Rect) (network []model.Rect, missed []int) {
	for pinned := r.study.Pinned; len(pinned) > 0; {
		var group []model.Rect
		group, pinned = split(r.study, pinned)
		network, _ = r.ToAisles(network, group)
	}
	for _, group := range groups {
		network, _ = r.ToAisles(network, group)
	}
	var ok bool
	for k, door := range r.study.Doors {
		if !r.study.NeedsAisle(k) {
			continue
		}
		if network, ok = r.ToDoor(network, door); !ok && r.study.Dock(k) < 0 {
			missed = append(missed, len(rects)+k)
		}
	}
	for i, rect := range rects {
		if rect.W == 0 {
			continue
		}
		if network, ok = r.ToDepartment(network, rect); !ok {
			missed = append(missed, i)
		}
	}
	return network, missed
}

// Unreachable returns the doors and fixed departments to which the router finds no aisle.
func Unreachable(s *problem.Problem) model.Problems {
	if s.AisleWidth <= 0 {
		return nil
	}
	fixed := s.FixedRects()
	router := NewRouter(s, fixed)
	if len(router.spaces) == 0 {
		return model.Problems{problem.LayoutFault("aisle_width", text.T("the floor has no room for an aisle %.6g m wide", s.AisleWidth))}
	}
	var problems model.Problems
	_, missed := router.reach(fixed, func() bool { return true })
	for _, end := range missed {
		message := text.T("no aisle %.6g m wide joins it to the other doors and fixed departments", s.AisleWidth)
		if door := end - len(fixed); door >= 0 {
			problems = append(problems, model.Problem{Part: model.PartDoor, Index: door, Name: s.DoorNames[door], Message: message})
		} else {
			problems = append(problems, s.Fault(end, "fixed", message))
		}
	}
	return problems
}
