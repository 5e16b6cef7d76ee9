package periods

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// unmoved is how far, in metres, a department or port may differ from the period before without counting as moved.
const unmoved = 1e-6

// stand is shared by the periods of one stay.
type stand = problem.Stand

func near(a, b model.Point) bool { return math.Abs(a.X-b.X) <= unmoved && math.Abs(a.Y-b.Y) <= unmoved }

func corner(r model.Rect) model.Point { return model.Point{X: r.X, Y: r.Y} }
func size(r model.Rect) model.Point   { return model.Point{X: r.W, Y: r.H} }

// differs reports whether going from a stand, which may be nil, to the next is a move.
func differs(s, next *stand) bool {
	return s != nil && s != next && (!near(corner(s.Rect), corner(next.Rect)) || !near(size(s.Rect), size(next.Rect)) ||
		!s.Unknown[problem.Input] && !near(s.Ports[problem.Input], next.Ports[problem.Input]) ||
		!s.Unknown[problem.Output] && !near(s.Ports[problem.Output], next.Ports[problem.Output]))
}

// network is the aisles of a period. It is never changed.
type network struct {
	aisles []model.Rect
	ways   *aisles.Ways // nil unless distance runs along the aisles
	doors  [][]aisles.Access
}

func (p *study) newNetwork(list []model.Rect) *network {
	if p.AisleWidth <= 0 {
		return nil
	}
	n := &network{aisles: list}
	if p.Metric == model.AlongAisles {
		n.ways = aisles.NewWays(p.Problem, list)
		n.doors = n.ways.Ends(nil)
	}
	return n
}

// state is a layout for every period. Period 0 holds today's stands, or nil.
type state struct {
	stands   [][]*stand // by end and period
	networks []*network // by period; nil without aisles
}

// newState returns a state in which only the doors stand.
func (p *study) newState() *state {
	s := &state{networks: make([]*network, p.all.last+1)}
	for _, home := range p.homes {
		s.stands = append(s.stands, append([]*stand{home}, make([]*stand, p.all.last)...))
	}
	for _, door := range p.Doors {
		at := &stand{Rect: door, Ports: [2]model.Point{door.Centre(), door.Centre()}}
		s.stands = append(s.stands, slices.Repeat([]*stand{at}, p.all.last+1))
	}
	return s
}

func (s *state) clone() *state {
	c := &state{stands: make([][]*stand, len(s.stands)), networks: slices.Clone(s.networks)}
	for end, row := range s.stands {
		c.stands[end] = slices.Clone(row)
	}
	return c
}

func (s *state) put(d int, during span, at *stand) {
	for period := during.first; period <= during.last; period++ {
		s.stands[d][period] = at
	}
}

// stay returns the whole run of periods for which an end stands as it does in one of them.
func (s *state) stay(end, period int) span {
	row, stay := s.stands[end], span{period, period}
	for stay.first > 1 && row[stay.first-1] == row[period] {
		stay.first--
	}
	for stay.last+1 < len(row) && row[stay.last+1] == row[period] {
		stay.last++
	}
	return stay
}

// stays yields each stand that an end takes within a span, with its part of the span.
func (s *state) stays(end int, during span) func(yield func(*stand, span) bool) {
	return func(yield func(*stand, span) bool) {
		row, first := s.stands[end], during.first
		for period := first; period <= during.last; period++ {
			if period == during.last || row[period+1] != row[period] {
				if !yield(row[period], span{first, period}) {
					return
				}
				first = period + 1
			}
		}
	}
}

// meter measures costs. It holds scratch memory, so each goroutine has its own.
type meter struct {
	*study
	accesses [2][]aisles.Access
}

func (m *meter) distance(net *network, end int, l *link, at, other *stand) float64 {
	a, b := at.Ports[l.port], other.Ports[1-l.port]
	if net == nil || net.ways == nil || end == l.other && a == b {
		return m.Distance(a, b)
	}
	return net.ways.Distance(m.access(net, end, l.port, at), m.access(net, l.other, 1-l.port, other))
}

func (m *meter) access(net *network, end, port int, at *stand) []aisles.Access {
	if end >= m.count {
		return net.doors[end-m.count]
	}
	rect := at.Rect
	if m.Departments[end].Ports[port].Own() {
		rect = geom.Dot(at.Ports[port])
	}
	m.accesses[port] = net.ways.Department(m.accesses[port][:0], rect)
	return m.accesses[port]
}

// linkCost measures once for each run of periods in which neither end moves.
func (m *meter) linkCost(s *state, end int, l *link, during span) (cost float64) {
	own, other, first := s.stands[end], s.stands[l.other], during.first
	for t := first; t <= during.last; t++ {
		if t < during.last && own[t+1] == own[t] && other[t+1] == other[t] && s.networks[t+1] == s.networks[t] {
			continue
		}
		if weight := l.weight(span{first, t}); weight > 0 {
			cost += weight * m.distance(s.networks[t], end, l, own[t], other[t])
		}
		first = t + 1
	}
	return cost
}

// moveCost returns the cost of a department's moves into the periods of a span.
func (p *study) moveCost(s *state, d int, during span) (cost float64) {
	for period := during.first; period <= during.last; period++ {
		if differs(s.stands[d][period-1], s.stands[d][period]) {
			cost += p.Departments[d].MoveCosts.In(period)
		}
	}
	return cost
}

// handling returns the cost of all flows in a span.
func (m *meter) handling(s *state, during span) (cost float64) {
	for end, links := range m.links {
		for i := range links {
			if links[i].port == problem.Output {
				cost += m.linkCost(s, end, &links[i], during)
			}
		}
	}
	return cost
}

// cost returns the objective.
func (p *study) cost(s *state) float64 {
	if p.Envelope {
		var hull model.Rect
		for d := range p.count {
			for at := range s.stays(d, p.all) {
				hull = geom.Extend(hull, at.Rect)
			}
		}
		return geom.Area(hull)
	}
	cost := (&meter{study: p}).handling(s, p.all)
	for d := range p.count {
		cost += p.moveCost(s, d, p.all)
	}
	for period := 1; period <= p.all.last; period++ {
		cost += p.surcharge(s, period)
	}
	return cost
}

// surcharge returns what a period pays for pairs that are rated X.
func (p *study) surcharge(s *state, period int) float64 {
	if len(p.Shuns) == 0 {
		return 0
	}
	return p.Shunning(s.entry(p.count, period).layout().Rects)
}

// suits reports whether a stand keeps every rule that does not involve another department.
func (p *study) suits(d int, at *stand, net *network) bool {
	if !p.Fits(d, at.Rect, at.Rotation) || net != nil && !aisles.Suit(p.Problem, at.Rect, net.aisles) {
		return false
	}
	for port, point := range at.Ports {
		if !p.Departments[d].Ports[port].Own() {
			continue
		}
		touches := func(r model.Rect) bool { return geom.Within(geom.Dot(point), r) }
		if !touches(at.Rect) || net != nil && !slices.ContainsFunc(net.aisles, touches) && !p.Served(geom.Dot(point), net.aisles) ||
			p.Ports == model.PortsEdge && p.Departments[d].Ports[port].Placed && geom.Overlap(geom.Dot(point), at.Rect) {
			return false
		}
	}
	return true
}

// keepsRules reports whether a department breaks no rule during a span.
func (p *study) keepsRules(s *state, d int, during span) bool {
	for at, stay := range s.stays(d, during) {
		for t := stay.first; t <= stay.last; t++ {
			fresh := t == stay.first || s.networks[t] != s.networks[t-1]
			if fresh && !p.suits(d, at, s.networks[t]) {
				return false
			}
		}
		for other := range p.count {
			for there := range s.stays(other, stay) {
				if other != d && p.Crowds(d, at.Rect, at.Rotation, other, there.Rect, there.Rotation) {
					return false
				}
			}
		}
	}
	return true
}

// valid reports whether a state breaks no rule during a span.
func (p *study) valid(s *state, during span) bool {
	for t := during.first; t <= during.last; t++ {
		if net := s.networks[t]; net != nil && (t == during.first || net != s.networks[t-1]) && !aisles.Sound(p.Problem, net.aisles) {
			return false
		}
	}
	for d := range p.count {
		if !p.keepsRules(s, d, during) {
			return false
		}
	}
	return true
}
