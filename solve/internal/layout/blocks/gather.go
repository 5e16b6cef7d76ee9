package blocks

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// gatherRules are those that [looseGroups] and [nearestPlace] take into account.
var gatherRules = problem.Rules{
	problem.Aisles, problem.Separations, problem.MoveCosts, problem.Euclidean, problem.AlongAisles, problem.PaintedFloor,
	problem.UnboundedFloor, problem.Doors, problem.DoorFlows, problem.ShapeLimits, problem.FixedSizes, problem.Pins,
	problem.Zones, problem.Walls,
}

// gather moves the groups of departments that no flow ties to the rest up to the rest, for the searches leave them
// anywhere. The cost stays as it is. If one of them finds no place, nothing moves.
func gather(s *problem.Problem, layout problem.Layout) problem.Layout {
	groups := looseGroups(s)
	if len(groups) == 0 || packsOnly(s) || !gatherRules.Supports(s.Rules) {
		return layout
	}
	next := layout.Clone()
	for _, i := range slices.Concat(groups...) {
		next.Rects[i] = model.Rect{}
	}
	middle := geom.Hull(next.Rects).Centre()
	spaces := geom.Without(s.Spaces, slices.Concat(next.Rects, next.Aisles), s.Least)
	for _, group := range groups {
		rects := lists.Map(group, func(i int) model.Rect { return layout.Rects[i] })
		was := geom.Hull(rects)
		to, ok := nearestPlace(s, spaces, next.Aisles, was, middle)
		if !ok {
			return layout
		}
		for k, r := range rects {
			r.X, r.Y = r.X+to.X-was.X, r.Y+to.Y-was.Y
			next.Rects[group[k]], spaces = r, geom.Carve(spaces, r, s.Least)
		}
	}
	return next
}

// looseGroups returns the groups, connected by flows, that may move as a whole without any rule or cost noticing.
// The largest comes first. If all may, the largest is left out, as the one to gather around.
func looseGroups(s *problem.Problem) [][]int {
	var groups [][]int
	seen, anchored := make([]bool, len(s.Departments)), false
	for first := range seen {
		if seen[first] {
			continue
		}
		group, tied := []int{first}, false
		seen[first] = true
		for k := 0; k < len(group); k++ {
			d := &s.Departments[group[k]]
			tied = tied || d.Fixed.Set || d.Wall || d.Zone != "" || len(d.Apart)+len(d.Homes) > 0
			for _, link := range d.Links {
				if link.To >= len(seen) {
					tied = true
				} else if !seen[link.To] {
					seen[link.To], group = true, append(group, link.To)
				}
			}
		}
		if tied || s.AisleWidth > 0 && len(group) > 1 {
			anchored = true
		} else {
			groups = append(groups, group)
		}
	}
	slices.SortStableFunc(groups, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })
	if !anchored && len(groups) > 0 {
		return groups[1:]
	}
	return groups
}

// nearestPlace returns the top left corner of the free place for r, beside an aisle if there are any, that is nearest
// to a point.
func nearestPlace(s *problem.Problem, spaces, network []model.Rect, r model.Rect, to model.Point) (best model.Point, ok bool) {
	wanted, least := model.Point{X: to.X - r.W/2, Y: to.Y - r.H/2}, math.Inf(1)
	try := func(corners model.Rect) {
		p := geom.Nearest(corners, wanted)
		if d := math.Hypot(p.X-wanted.X, p.Y-wanted.Y); d < least && geom.Exists(corners) {
			if aisles.Suit(s, model.Rect{X: p.X, Y: p.Y, W: r.W, H: r.H}, network) {
				best, least, ok = p, d, true
			}
		}
	}
	for _, space := range spaces {
		corners := geom.Corners(space, r.W, r.H)
		try(corners)
		for _, aisle := range network {
			for _, side := range geom.Beside(aisle, r.W, r.H, s.AisleWidth) {
				try(geom.Meet(side, corners))
			}
		}
	}
	return best, ok
}
