package periods

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/periods/dualflow"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// settler moves a few stays to their best positions and ports while all else stands still. Which side of each other
// they end up on is read from where they are now, overlaps and all. With that given, x and y are separate
// problems of placing points on a line.
type settler struct {
	*study
	lines      [2]dualflow.Line // along x and y; both have the same points
	bodies     []body
	candidates []candidate
	stands     []*stand
	isLoose    []bool // by end: some stay of it is a body
}

// body is a stay on the lines.
type body struct {
	piece
	at         *stand
	point      int        // its top left corner
	portPoints [2]int     // a point of its own for each placed port, otherwise the corner
	corners    model.Rect // where its top left corner may lie
}

type candidate struct {
	piece
	remoteness float64
}

func along(axis int, p model.Point) float64 {
	if axis == 0 {
		return p.X
	}
	return p.Y
}

// withCompanions adds the stays that overlap the loose ones or, with some chance, are nearest to them.
func (s *settler) withCompanions(rng *rand.Rand, from *state, loose []piece) []piece {
	during := loose[0].span
	s.candidates = s.candidates[:0]
	for d := range s.count {
		for at, part := range from.stays(d, during) {
			c := candidate{piece{d, from.stay(d, part.first)}, math.Inf(1)}
			if slices.Contains(loose, c.piece) || s.Departments[d].Fixed.Set && !s.Uses(problem.PlacedPorts) {
				continue
			}
			for _, stay := range loose {
				shared := geom.Meet(at.Rect, from.stands[stay.department][stay.first].Rect)
				c.remoteness = min(c.remoteness, -min(shared.W, shared.H))
			}
			if s.count > smallLayout && c.remoteness > at.Rect.W+at.Rect.H {
				continue
			}
			if c.remoteness > -geom.Tolerance {
				c.remoteness += rng.Float64() * min(at.Rect.W, at.Rect.H)
			}
			s.candidates = append(s.candidates, c)
		}
	}
	slices.SortFunc(s.candidates, func(a, b candidate) int { return cmp.Compare(a.remoteness, b.remoteness) })
	wanted := rng.IntN(mostCompanions + 1)
	if s.count <= mostCompanions {
		wanted = mostCompanions + 2
	}
	for i, c := range s.candidates {
		if i >= 2*mostCompanions || i >= wanted && c.remoteness > -geom.Tolerance {
			break
		}
		loose = append(loose, c.piece)
	}
	return loose
}

// solve returns a stand for each loose stay, or nil if they cannot all be placed.
func (s *settler) solve(rng *rand.Rand, from *state, loose []piece) []*stand {
	s.bodies = s.bodies[:0]
	s.isLoose = append(s.isLoose[:0], make([]bool, len(s.links))...)
	s.lines[0].Reset()
	s.lines[1].Reset()
	for _, stay := range loose {
		s.addBody(stay, from.stands[stay.department][stay.first])
	}
	for i := range s.bodies {
		b := &s.bodies[i]
		s.confine(rng, from, b)
		s.keepApart(rng, from, b)
		if !geom.Exists(b.corners) {
			return nil
		}
		s.bound(dualflow.Origin, b.point, b.corners)
	}
	if !s.lines[0].Repair() || !s.lines[1].Repair() {
		return nil
	}
	for i := range s.bodies {
		s.addPulls(from, &s.bodies[i])
	}
	s.lines[0].Minimise()
	s.lines[1].Minimise()
	s.stands = s.stands[:0]
	for i := range s.bodies {
		s.stands = append(s.stands, s.read(&s.bodies[i]))
	}
	return s.stands
}

func (s *settler) addPoint(at model.Point) int {
	s.lines[0].Point(at.X)
	return s.lines[1].Point(at.Y)
}

func (s *settler) addBody(stay piece, at *stand) {
	b := body{piece: stay, at: at, point: s.addPoint(corner(at.Rect))}
	for port := range b.portPoints {
		if b.portPoints[port] = b.point; s.Departments[stay.department].Ports[port].Placed {
			b.portPoints[port] = s.addPoint(at.Ports[port])
		}
	}
	s.bodies, s.isLoose[stay.department] = append(s.bodies, b), true
}

// bound keeps a point within a rectangle that is measured from another point.
func (s *settler) bound(from, point int, within model.Rect) {
	s.lines[0].Between(from, point, within.X, within.X+max(0, within.W))
	s.lines[1].Between(from, point, within.Y, within.Y+max(0, within.H))
}

// bodyOf returns the body that an end is in a period, or nil if it stands still.
func (s *settler) bodyOf(end, period int) *body {
	for i := 0; s.isLoose[end] && i < len(s.bodies); i++ {
		if b := &s.bodies[i]; b.department == end && b.first <= period && period <= b.last {
			return b
		}
	}
	return nil
}

// keepApart puts a body on one side of every other department.
func (s *settler) keepApart(rng *rand.Rand, from *state, b *body) {
	for other := range s.count {
		if other == b.department {
			continue
		}
		least := 0.0
		for _, rule := range s.Departments[b.department].Apart {
			if rule.To == other {
				least = max(least, rule.Weight)
			}
		}
		for there, stay := range from.stays(other, b.span) {
			if c := s.bodyOf(other, stay.first); c == nil || c.point < b.point {
				s.separate(rng, b, c, there.Rect, least)
			}
		}
	}
}

// separate keeps a body at least a distance from a rectangle, which is another body or, if that is nil, stands still.
func (s *settler) separate(rng *rand.Rand, b, other *body, rect model.Rect, least float64) {
	shared := geom.Meet(b.at.Rect, rect)
	gaps, axis := [2]float64{-shared.W, -shared.H}, 0
	diagonal := min(gaps[0], gaps[1]) >= -geom.Tolerance
	if diagonal && least > 0 && min(gaps[0], gaps[1]) > geom.Tolerance {
		scale := least / s.Norm(gaps[0], gaps[1])
		s.order(0, b, other, rect, gaps[0]*scale)
		s.order(1, b, other, rect, gaps[1]*scale)
		return
	}
	if gaps[1] > gaps[0] {
		axis = 1
	}
	if diagonal && least == 0 && rng.IntN(3) == 0 {
		axis = 1 - axis
	}
	s.order(axis, b, other, rect, least)
}

// order keeps a body on the side of a rectangle that its centre is on, along one axis.
func (s *settler) order(axis int, b, other *body, rect model.Rect, gap float64) {
	own, rect := geom.FlipIf(axis == 1, b.at.Rect), geom.FlipIf(axis == 1, rect)
	before := 2*own.X+own.W < 2*rect.X+rect.W
	switch {
	case other != nil && before:
		s.lines[axis].Gap(b.point, other.point, own.W+gap)
	case other != nil:
		s.lines[axis].Gap(other.point, b.point, rect.W+gap)
	default:
		corners := geom.FlipIf(axis == 1, b.corners)
		if before {
			corners.W = min(corners.W, rect.X-gap-own.W-corners.X)
		} else if start := rect.Right() + gap; start > corners.X {
			corners.X, corners.W = start, corners.Right()-start
		}
		b.corners = geom.FlipIf(axis == 1, corners)
	}
}

// anchor returns a port as a point on the lines and an offset from it.
func anchor(b *body, at *stand, port int) (point int, offset model.Point) {
	switch {
	case b == nil:
		return dualflow.Origin, at.Ports[port]
	case b.portPoints[port] != b.point:
		return b.portPoints[port], model.Point{}
	}
	return b.point, model.Point{X: at.Ports[port].X - at.Rect.X, Y: at.Ports[port].Y - at.Rect.Y}
}

// addPulls adds a body's flows; one between two bodies is added by its source.
func (s *settler) addPulls(from *state, b *body) {
	for i := range s.links[b.department] {
		l := &s.links[b.department][i]
		for there, stay := range from.stays(l.other, b.span) {
			other := s.bodyOf(l.other, stay.first)
			if other != nil && l.port == problem.Input {
				continue
			}
			own, ownOffset := anchor(b, b.at, l.port)
			far, farOffset := anchor(other, there, 1-l.port)
			for axis := range s.lines {
				s.lines[axis].Pull(own, far, along(axis, ownOffset)-along(axis, farOffset), l.weight(stay))
			}
		}
	}
}

// read returns a body's stand after solving: the very same one if it has not moved but for rounding.
func (s *settler) read(b *body) *stand {
	at := func(point int) model.Point { return model.Point{X: s.lines[0].At(point), Y: s.lines[1].At(point)} }
	rect, moved := b.at.Rect, geom.Manhattan(at(b.point), corner(b.at.Rect))
	rect.X, rect.Y = at(b.point).X, at(b.point).Y
	result := s.Departments[b.department].StandOn(rect, b.at.Rotation)
	for port, point := range b.portPoints {
		if point != b.point {
			result.Ports[port] = at(point)
			moved += geom.Manhattan(at(point), b.at.Ports[port])
		}
	}
	if moved < 1e-8 {
		return b.at
	}
	return result
}
