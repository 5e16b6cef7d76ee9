package periods

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// The block solver knows no ports, yet a port that is fixed to a machine must lie on an aisle. So such a machine is
// handed over with room for spurs of aisle around it, in the first of these ways that leads to a valid layout.
type spurs int

const (
	noSpurs   spurs = iota // rotating the machine may be enough
	portSpurs              // along the sides with a port, and one that joins them if they are opposite
	ringSpurs              // all round, which always joins the network
)

// doorway is the side of the tiny door that stands for a pinned machine's port: just enough to count as an opening.
const doorway = 2.2 * geom.Tolerance

// ringed is a machine within its spurs, unturned.
type ringed struct {
	outer   problem.Department // has the size of the whole
	machine model.Rect
	spurs   []model.Rect
}

// needsSpurs reports whether some machine that may be moved has a fixed port that must reach an aisle.
func (p *study) needsSpurs() bool {
	for d := range p.count {
		if p.ring(d, ringSpurs) != nil {
			return true
		}
	}
	return false
}

// ring returns a machine with its spurs, or nil if it gets none.
func (p *study) ring(d int, kind spurs) *ringed {
	department, width := &p.Departments[d], p.LaneWidth
	if kind == noSpurs || width <= 0 || !p.Departments[d].HasFixedPorts() || department.Fixed.Set {
		return nil
	}
	r := &ringed{outer: *department, machine: department.Unturned()}
	var margins [4]float64 // in the order of sides
	for side, edge := range geom.Sides(r.machine) {
		onSide := func(port problem.Port) bool { return port.Fixed.Set && geom.Within(geom.Dot(port.Fixed.Value), edge) }
		if slices.ContainsFunc(department.Ports[:], onSide) {
			margins[side] = width
		}
	}
	if back := slices.Index(margins[:], 0); kind == ringSpurs {
		if margins = [4]float64{width, width, width, width}; department.Wall && back >= 0 {
			margins[back] = 0
		}
	}
	if margins[0]*margins[1] > 0 && margins[3] == 0 {
		margins[2] = width
	} else if margins[2]*margins[3] > 0 && margins[1] == 0 {
		margins[0] = width
	}
	r.machine.X, r.machine.Y = margins[0], margins[2]
	w, h := max(width, r.machine.Right()+margins[1]), max(width, r.machine.Bottom()+margins[3])
	if spare := p.Grid.Up(w) - w; margins[0] == 0 { // the side with a spur is the one on the grid
		r.machine.X += spare
	}
	if spare := p.Grid.Up(h) - h; margins[2] == 0 {
		r.machine.Y += spare
	}
	w, h = p.Grid.Up(w), p.Grid.Up(h)
	r.outer.Resize(w, h)
	if c := department.Clearance; department.Wall || c != (model.Sides{}) {
		rim := model.Sides{Top: r.machine.Y, Right: w - r.machine.Right(), Bottom: h - r.machine.Bottom(), Left: r.machine.X}
		r.outer.Rim, r.outer.Sided = rim, true
		r.outer.Clearance = model.Sides{Top: max(0, c.Top-rim.Top), Right: max(0, c.Right-rim.Right), Bottom: max(0, c.Bottom-rim.Bottom), Left: max(0, c.Left-rim.Left)}
	}
	for side, spur := range [4]model.Rect{{W: width, H: h}, {X: w - width, W: width, H: h}, {W: w, H: width}, {Y: h - width, W: w, H: width}} {
		if margins[side] > 0 {
			r.spurs = append(r.spurs, spur)
		}
	}
	return r
}

// turn returns where a part of the whole lies when that covers a rectangle.
func (r *ringed) turn(part, whole model.Rect, rotation int) model.Rect {
	a := r.outer.Turn(corner(part), whole, rotation)
	b := r.outer.Turn(model.Point{X: part.Right(), Y: part.Bottom()}, whole, rotation)
	return model.Rect{X: min(a.X, b.X), Y: min(a.Y, b.Y), W: math.Abs(a.X - b.X), H: math.Abs(a.Y - b.Y)}
}

// withSpurs returns a one-period problem as the block solver is given it.
func (p *study) withSpurs(one *problem.Problem, kind spurs) *problem.Problem {
	var doors []model.Rect
	one = one.WithDepartments(func(d int, department *problem.Department) {
		if r := p.ring(d, kind); r != nil {
			department.Resize(r.outer.Unturned().W, r.outer.Unturned().H)
			department.Rim, department.Sided, department.Clearance = r.outer.Rim, r.outer.Sided, r.outer.Clearance
		} else if department.Fixed.Set && p.AisleWidth > 0 && department.HasFixedPorts() {
			doors = append(doors, p.portDoors(d)...)
		}
	})
	return one.WithDoors(text.T("a port of a fixed machine"), doors)
}

// portDoors returns doors at the fixed ports of a pinned machine, in the first rotation that has room before them.
func (p *study) portDoors(d int) []model.Rect {
	department := &p.Departments[d]
	rect, doors := department.Fixed.Value, []model.Rect(nil)
	open := geom.Without(p.Walkable, p.FixedRects(), geom.Least{Side: p.AisleWidth})
	for _, rotation := range department.Rotations(rect) {
		if department.Sided && rotation != department.FixedTurn {
			continue
		}
		doors = doors[:0]
		for port, point := range p.Departments[d].StandOn(rect, rotation).Ports {
			if department.Ports[port].Fixed.Set {
				doors = append(doors, geom.Grow(geom.Dot(point), doorway/2))
			}
		}
		if !slices.ContainsFunc(doors, func(door model.Rect) bool {
			return !slices.ContainsFunc(open, func(space model.Rect) bool { return aisles.Opens(door, space) })
		}) {
			break
		}
	}
	return doors
}

// unwrap turns the block solver's layout into one of the machines themselves, with their spurs among the aisles.
func (p *study) unwrap(layout problem.Layout, kind spurs) (problem.Layout, bool) {
	result := layout.Clone()
	for d, whole := range layout.Rects {
		r := p.ring(d, kind)
		if r == nil {
			continue
		}
		joins := func(rotation int) bool {
			return slices.ContainsFunc(r.spurs, func(spur model.Rect) bool {
				spur = r.turn(spur, whole, rotation)
				return slices.ContainsFunc(layout.Aisles, func(aisle model.Rect) bool { return aisles.Joined(p.Problem, spur, aisle) })
			})
		}
		turns := r.outer.Rotations(whole)
		if r.outer.Sided {
			turns = []int{layout.Turn(d)}
		}
		at := slices.IndexFunc(turns, joins)
		if at < 0 {
			return result, false
		}
		result.Rects[d] = r.turn(r.machine, whole, turns[at])
		for _, spur := range r.spurs {
			result.Aisles = append(result.Aisles, r.turn(spur, whole, turns[at]))
		}
	}
	return result, true
}

// withoutIdleAisles drops the aisles and dead ends that no department, port or way needs any more. Painted paths stay.
func (p *study) withoutIdleAisles(s *state, halted func() bool) *state {
	cost := p.cost(s)
	for first := 1; first <= p.all.last && s.networks[first] != nil; {
		during := span{first, first}
		for during.last < p.all.last && s.networks[during.last+1] == s.networks[first] {
			during.last++
		}
		for k := len(s.networks[first].aisles) - 1; k >= 0 && !halted(); k-- {
			list := s.networks[first].aisles
			if aisles.Painted(p.Problem, list[k]) {
				continue
			}
			trimmed := slices.Replace(slices.Clone(list), k, k+1, aisles.Trim(p.Problem, list, k, p.stops(s, during)))
			for _, rest := range [2][]model.Rect{slices.Delete(slices.Clone(list), k, k+1), trimmed} {
				if slices.Equal(rest, list) || aisles.Spoils(p.Problem, list, rest) || !p.serves(rest, s, during) {
					continue
				}
				trial, net := s.clone(), p.newNetwork(rest)
				for period := during.first; period <= during.last; period++ {
					trial.networks[period] = net
				}
				if net.ways == nil || p.cost(trial) <= cost*(1+1e-12) {
					s = trial
					break
				}
			}
		}
		first = during.last + 1
	}
	return s
}

// stops returns what aisles lead to during a span: the departments, or their parts around their own ports.
func (p *study) stops(s *state, during span) (stops []model.Rect) {
	for d := range p.count {
		for at := range s.stays(d, during) {
			for k, port := range p.Departments[d].Ports {
				if stops = append(stops, at.Rect); port.Own() {
					stops[len(stops)-1] = geom.Meet(at.Rect, geom.Grow(geom.Dot(at.Ports[k]), p.AisleWidth))
				}
			}
		}
	}
	return stops
}

// serves reports whether the aisles are one network that reaches everything during a span.
func (p *study) serves(list []model.Rect, s *state, during span) bool {
	net := &network{aisles: list}
	for d := range p.count {
		for at := range s.stays(d, during) {
			if !p.suits(d, at, net) {
				return false
			}
		}
	}
	return aisles.Sound(p.Problem, list)
}
