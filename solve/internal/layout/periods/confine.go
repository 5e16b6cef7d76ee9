package periods

import (
	"math"
	"math/rand/v2"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/periods/dualflow"
)

// nearest picks, among the regions offered, the one that is nearest to a point; ties are broken by chance.
type nearest struct {
	to     model.Point
	rng    *rand.Rand
	region model.Rect
	gap    float64
}

func newNearest(rng *rand.Rand, to model.Point) nearest {
	return nearest{to: to, rng: rng, region: model.Rect{W: -1, H: -1}, gap: math.Inf(1)}
}

func (n *nearest) offer(region model.Rect) {
	if !geom.Exists(region) {
		return
	}
	if gap := geom.Gap(region, geom.Dot(n.to)) + geom.Tolerance*n.rng.Float64(); gap < n.gap {
		n.region, n.gap = region, gap
	}
}

// confine limits a body to one free rectangle of its zone, one wall if it needs one, and one side of an aisle, each the
// nearest there is. A body that is pinned, or is where it stands today, stays.
func (s *settler) confine(rng *rand.Rand, from *state, b *body) {
	rect, d := b.at.Rect, b.department
	b.corners = geom.Corners(s.Bounds.Union(rect), rect.W, rect.H)
	atHome := b.first == 1 && s.homes[d] != nil && !differs(s.homes[d], b.at) && s.Departments[d].MoveCosts.In(1) > 0
	if atHome && !s.inTheWay(b) || s.Departments[d].Fixed.Set {
		b.corners = geom.Dot(corner(rect))
	}
	space := newNearest(rng, corner(rect))
	for _, free := range s.Departments[d].Spaces {
		space.offer(geom.Meet(b.corners, geom.Corners(free, rect.W, rect.H)))
	}
	b.corners = space.region
	for t := b.first; t <= b.last; t++ {
		if net := from.networks[t]; net != nil && (t == b.first || net != from.networks[t-1]) {
			s.keepOnAisle(rng, b, net)
		}
	}
	if s.Departments[d].Wall {
		wall := newNearest(rng, corner(rect))
		for _, w := range s.Walls {
			wall.offer(geom.Meet(b.corners, model.Rect{X: w.X - rect.W, Y: w.Y - rect.H, W: w.W + rect.W, H: w.H + rect.H}))
		}
		b.corners = wall.region
	}
	for port := range b.portPoints {
		if atHome && !s.homes[d].Unknown[port] && b.corners == geom.Dot(corner(rect)) {
			s.bound(dualflow.Origin, b.portPoints[port], geom.Dot(s.portOrCorner(b, port)))
		}
		s.confinePort(rng, from.networks[b.first], b, port)
	}
}

func (s *settler) portOrCorner(b *body, port int) model.Point {
	if b.portPoints[port] == b.point {
		return corner(b.at.Rect)
	}
	return b.at.Ports[port]
}

// inTheWay reports whether a body overlaps another.
func (s *settler) inTheWay(b *body) bool {
	for i := range s.bodies {
		if other := &s.bodies[i]; other != b && !other.meet(b.span).empty() && geom.Overlap(other.at.Rect, b.at.Rect) {
			return true
		}
	}
	return false
}

func (s *settler) keepOnAisle(rng *rand.Rand, b *body, net *network) {
	rect := b.at.Rect
	side := newNearest(rng, corner(rect))
	for _, aisle := range net.aisles {
		for _, corners := range geom.Beside(aisle, rect.W, rect.H, s.AisleWidth) {
			side.offer(geom.Meet(b.corners, corners))
		}
	}
	b.corners = side.region
	// The side of each aisle is judged from the new place, as the body may have been dropped on one.
	moved := body{at: &stand{Rect: rect}, corners: b.corners}
	at := geom.Nearest(b.corners, corner(rect))
	moved.at.Rect.X, moved.at.Rect.Y = at.X, at.Y
	for _, aisle := range net.aisles {
		shared, axis := geom.Meet(moved.at.Rect, aisle), 0
		if shared.H < shared.W {
			axis = 1
		}
		s.order(axis, &moved, nil, aisle, 0)
	}
	b.corners = moved.corners
}

// confinePort keeps a port on its department, on the side that it is on if it belongs on the edge, and on an aisle.
func (s *settler) confinePort(rng *rand.Rand, net *network, b *body, port int) {
	rect, at := b.at.Rect, b.at.Ports[port]
	point, offset := anchor(b, b.at, port)
	if point != b.point {
		within := model.Rect{W: rect.W, H: rect.H}
		if s.Ports == model.PortsEdge && net == nil {
			side := newNearest(rng, model.Point{X: at.X - rect.X, Y: at.Y - rect.Y})
			for _, edge := range geom.Sides(within) {
				side.offer(edge)
			}
			within = side.region
		}
		s.bound(b.point, point, within)
	}
	if net == nil || !s.Departments[b.department].Ports[port].Own() {
		return
	}
	reach := model.Rect{X: b.corners.X + offset.X, Y: b.corners.Y + offset.Y, W: b.corners.W, H: b.corners.H}
	if point != b.point {
		reach.W, reach.H = reach.W+rect.W, reach.H+rect.H
	}
	aisle := newNearest(rng, at)
	for _, candidate := range net.aisles {
		aisle.offer(geom.Meet(reach, candidate))
	}
	if !geom.Exists(aisle.region) {
		b.corners = aisle.region
	}
	aisle.region.X, aisle.region.Y = aisle.region.X-offset.X, aisle.region.Y-offset.Y
	s.bound(dualflow.Origin, point, aisle.region)
}
