package periods

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// porter places ports. It holds scratch memory, so each goroutine has its own.
type porter struct {
	*study
	pulls   []geom.Pull
	regions []model.Rect
}

// allowed lists where a placed port may lie.
func (p *porter) allowed(rect model.Rect, net *network) []model.Rect {
	var list []model.Rect
	if net != nil {
		list = net.aisles
	}
	p.regions = aisles.PortRegions(p.Problem, p.regions[:0], rect, list)
	return p.regions
}

// gather lists what pulls at a port during a span. Ends that do not stand yet are left out.
func (p *porter) gather(s *state, d, port int, during span) {
	p.pulls = p.pulls[:0]
	for i := range p.links[d] {
		l := &p.links[d][i]
		if l.port != port {
			continue
		}
		for there, stay := range s.stays(l.other, during) {
			if weight := l.weight(stay); there != nil && weight > 0 {
				p.pulls = append(p.pulls, geom.Pull{At: there.Ports[1-port], Weight: weight})
			}
		}
	}
}

// placePorts gives a new stand the ports that are best while everything else stays as it is.
func (p *porter) placePorts(s *state, d int, at *stand, during span) {
	for port := range at.Ports {
		if !p.Departments[d].Ports[port].Placed {
			continue
		}
		p.gather(s, d, port, during)
		target, least := geom.Median(p.pulls, at.Rect.Centre()), math.Inf(1)
		for _, region := range p.allowed(at.Rect, s.networks[during.first]) {
			point := geom.Nearest(region, target)
			if cost := geom.PullCost(p.pulls, point); cost < least {
				at.Ports[port], least = point, cost
			}
		}
	}
}

// bestStand returns the stand on a rectangle whose ports cost least, or nil if a port cannot reach an aisle.
// A department that stays where it is today keeps its ports, as moving them would cost.
func (p *porter) bestStand(s *state, d int, rect model.Rect, during span, turns []int) *stand {
	suits := func(at *stand) bool { return p.suits(d, at, s.networks[during.first]) }
	if home := p.homes[d]; home != nil && geom.Same(home.Rect, rect) && slices.Contains(turns, home.Rotation) {
		if at := p.atHome(s, d, during); suits(at) {
			return at
		}
	}
	var best *stand
	least := math.Inf(1)
	for _, turn := range turns {
		at, cost := p.Departments[d].StandOn(rect, turn), 0.0
		p.placePorts(s, d, at, during)
		for port := 0; len(turns) > 1 && port < len(at.Ports); port++ {
			p.gather(s, d, port, during)
			cost += geom.PullCost(p.pulls, at.Ports[port])
		}
		if cost < least && suits(at) {
			best, least = at, cost
		}
	}
	return best
}

// atHome returns today's stand, with the ports that today's layout does not give filled in.
func (p *porter) atHome(s *state, d int, during span) *stand {
	home := p.homes[d]
	at := p.Departments[d].StandOn(home.Rect, home.Rotation)
	p.placePorts(s, d, at, during)
	for port, unknown := range home.Unknown {
		if !unknown {
			at.Ports[port] = home.Ports[port]
		}
	}
	return at
}

// furnish gives a layout of bare rectangles its rotations and ports, for the flows of a span. It returns nil if some
// port cannot reach an aisle.
func (p *study) furnish(layout problem.Layout, during span) *entry {
	s, net, porter := p.newState(), p.newNetwork(layout.Aisles), porter{study: p}
	for period := during.first; period <= during.last; period++ {
		s.networks[period] = net
	}
	for d, rect := range layout.Rects {
		s.put(d, during, &stand{Rect: rect, Ports: [2]model.Point{rect.Centre(), rect.Centre()}})
	}
	e := &entry{stands: make([]*stand, p.count), network: net}
	for range aisles.PortPasses {
		for d, rect := range layout.Rects {
			turns := p.Departments[d].Rotations(rect)
			if start := p.Departments[d].Start; p.Departments[d].Sided {
				turns = []int{layout.Turn(d)}
			} else if p.MaxMoves.Set && start != nil && geom.Same(start.Rect, rect) && slices.Contains(turns, start.Rotation) {
				turns = []int{start.Rotation}
			}
			if e.stands[d] = porter.bestStand(s, d, rect, during, turns); e.stands[d] == nil {
				return nil
			}
			s.put(d, during, e.stands[d])
		}
	}
	return e
}
