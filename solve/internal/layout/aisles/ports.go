package aisles

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// PortPasses is how often each port answers the others when a layout first gets its ports.
const PortPasses = 3

// Gate is a port with its ways onto the aisles. The zero value is that of a department with no place.
type Gate struct {
	At       model.Point
	Open     bool
	count    int
	accesses [3]Access // a port seldom touches more aisles
}

// Ports holds the input and the output of every end on one network, for a problem with [problem.Problem.Legs].
type Ports struct {
	Gates   [][2]Gate
	study   *problem.Problem
	network []model.Rect
	ways    *Ways // nil unless distance is measured along aisles
	pulls   []geom.Pull
	regions []model.Rect
}

// NewPorts gives the departments that have a place their ports. Those with a hint, which may be nil, keep its ports
// unless others are better.
func NewPorts(s *problem.Problem, layout problem.Layout, ways *Ways, hint *Ports) *Ports {
	p := &Ports{Gates: make([][2]Gate, len(s.Legs)), study: s, network: layout.Aisles, ways: ways}
	var doors [][]Access
	if ways != nil {
		doors = ways.Ends(nil)
	}
	for k, door := range s.Doors {
		gate := Gate{At: door.Centre(), Open: true}
		if ways != nil {
			gate.count = copy(gate.accesses[:], doors[k])
		}
		p.Gates[len(layout.Rects)+k] = [2]Gate{gate, gate}
	}
	passes := PortPasses
	if hint != nil {
		passes, p.pulls, p.regions = 0, hint.pulls, hint.regions
	}
	for pass := range passes + 1 {
		for i, r := range layout.Rects {
			for port := 0; port < 2 && r.W > 0; port++ {
				if gate := &p.Gates[i][port]; pass == 0 && hint != nil && hint.Gates[i][port].Open {
					p.open(gate, hint.Gates[i][port].At)
				}
				if gate := &p.Gates[i][port]; pass > 0 || !gate.Open {
					*gate, _ = p.Best(i, port, r)
				}
			}
		}
	}
	return p
}

// open puts a gate on a point, and leaves it shut if that lies on no aisle.
func (p *Ports) open(gate *Gate, at model.Point) {
	gate.At, gate.count, gate.Open = at, 0, len(p.network) == 0
	for k := range p.network {
		if !geom.Near(geom.Dot(at), p.network[k], 0) && (p.study.Grid == 0 || !p.study.Adjoins(geom.Dot(at), p.network[k])) {
			continue
		}
		if gate.Open = true; p.ways != nil && gate.count < len(gate.accesses) {
			gate.accesses[gate.count] = p.ways.access(k, at)
			gate.count++
		}
	}
}

// Best returns the best place for one port of department i on r while all others stay, and the cost of its flows.
func (p *Ports) Best(i, port int, r model.Rect) (best Gate, least float64) {
	p.pulls = p.Pulls(p.pulls[:0], i, port)
	target, least := geom.Median(p.pulls, r.Centre()), math.Inf(1)
	p.regions = PortRegions(p.study, p.regions[:0], r, p.network)
	var gate Gate
	for _, region := range p.regions {
		p.open(&gate, geom.Nearest(region, target))
		if cost := p.cost(i, port, &gate); cost < least {
			best, least = gate, cost
		}
	}
	return best, least
}

// Pulls appends the open gates that one port of end i has a flow with.
func (p *Ports) Pulls(pulls []geom.Pull, i, port int) []geom.Pull {
	for _, leg := range p.study.Legs[i][port] {
		if other := &p.Gates[leg.To][1-port]; other.Open {
			pulls = append(pulls, geom.Pull{At: other.At, Weight: leg.Weight, End: leg.To})
		}
	}
	return pulls
}

// Cost returns the cost of the flows through one port.
func (p *Ports) Cost(i, port int) float64 { return p.cost(i, port, &p.Gates[i][port]) }

func (p *Ports) cost(i, port int, gate *Gate) (cost float64) {
	for _, leg := range p.study.Legs[i][port] {
		switch other := &p.Gates[leg.To][1-port]; {
		case !other.Open || !gate.Open:
		case p.ways == nil:
			cost += leg.Weight * p.study.Distance(gate.At, other.At)
		default:
			cost += leg.Weight * p.ways.Distance(gate.accesses[:gate.count], other.accesses[:other.count])
		}
	}
	return cost
}

// Total returns the cost of all flows between open gates.
func (p *Ports) Total() (cost float64) {
	for end := range p.Gates {
		cost += p.Cost(end, problem.Output)
	}
	return cost
}

// PortRegions appends where a department on r may have a placed port: where it meets an aisle, on its sides, or all
// over it. At the end of an aisle, the centre line is nearest to everything along the aisles.
func PortRegions(s *problem.Problem, regions []model.Rect, r model.Rect, network []model.Rect) []model.Rect {
	if s.AisleWidth <= 0 && s.Ports == model.PortsEdge {
		sides := geom.Sides(r)
		return append(regions, sides[:]...)
	} else if s.AisleWidth <= 0 {
		return append(regions, r)
	}
	for _, aisle := range network {
		if !geom.Near(r, aisle, 2*float64(s.Grid)) {
			continue
		}
		shared := geom.Meet(r, aisle)
		if s.Grid > 0 && !geom.Exists(shared) && s.Adjoins(r, aisle) { // it stands off the grid
			shared = geom.Meet(r, geom.Grow(aisle, -min(shared.W, shared.H)))
		}
		if !geom.Exists(shared) {
			continue
		}
		shared.W, shared.H = geom.Larger(0, shared.W), geom.Larger(0, shared.H)
		if s.Metric == model.AlongAisles && geom.FlipIf(Upright(aisle), shared).W <= geom.Tolerance {
			shared = geom.Dot(geom.Nearest(shared, aisle.Centre()))
		}
		regions = append(regions, shared)
	}
	return regions
}
