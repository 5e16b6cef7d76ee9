// Package packing searches over layouts directly: it takes a few departments out and puts each back at its best place
// in the maximal free rectangles, under simulated annealing. Aisles are laid, moved and dug up in the same way.
//
// Whatever is placed meets every rule at all times, so the search takes any floor and any start. Its weakness is a
// floor with almost nothing to spare, which is where slicing trees are strong.
package packing

import (
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// Packer holds one layout, in which some departments may still wait for a place.
type Packer struct {
	study   *problem.Problem
	random  *rand.Rand
	router  *aisles.Router
	movable []int
	side    float64 // of a typical department
	unit    float64 // of temperature

	rects   []model.Rect  // zero while waiting
	centres []model.Point // of all ends
	turns   []int
	plots   []int  // of all ends; -1 is none
	away    []bool // see [problem.Department.Away]
	moved   int    // how many are
	placed  []bool // of all ends
	waiting []int
	network
	cost float64 // of what is placed

	// urgency is what it costs to leave a department waiting. It grows while it waits, so that the awkward ones get
	// their pick of the floor.
	urgency  []float64
	settling bool // departments wait: none leaves today's place needlessly
	tight    bool // room is short: pack into corners, whatever the flows say

	step step
	scratch
	sliding
}

// network is the aisles with what is derived from them. It is replaced, never changed, but for the accesses of
// single departments.
type network struct {
	aisles   []model.Rect
	markup   float64      // see [Packer.clutter]
	ways     *aisles.Ways // nil unless distance is measured along aisles
	accesses [][]aisles.Access
	ports    *aisles.Ports // nil unless flows run between ports; then there are no accesses
}

// New returns a packer in which only the fixed departments are placed.
func New(s *problem.Problem, random *rand.Rand) *Packer {
	p := &Packer{study: s, random: random, movable: s.Movable(), side: s.TypicalSide(), unit: s.TypicalChange()}
	if s.Legs != nil {
		p.unit *= portChill
	}
	if s.AisleWidth > 0 {
		p.router = aisles.NewRouter(s, s.FixedRects())
	}
	for i := range s.Departments {
		p.urgency = append(p.urgency, s.Departments[i].Area)
	}
	if s.PackingOnly {
		p.fence()
	}
	p.clear(nil)
	return p
}

// clear starts again on a sound network, with only the fixed departments placed.
func (p *Packer) clear(lanes []model.Rect) {
	p.rects = p.study.FixedRects()
	p.centres = p.study.Centres(p.rects)
	p.placed = make([]bool, len(p.centres))
	p.turns, p.plots = p.study.FixedTurns(), slices.Repeat([]int{-1}, len(p.centres))
	p.away, p.moved, p.network = make([]bool, len(p.rects)), 0, network{}
	for i := range p.placed {
		if p.placed[i] = i >= len(p.rects); !p.placed[i] && p.rects[i].W > 0 {
			p.put(i, p.rects[i], p.turns[i])
		}
	}
	p.waiting = slices.Clone(p.movable)
	p.setAisles(lanes)
	p.cost = p.measure()
}

// Load starts from a layout, keeping as much of it as meets the rules. It fails if no network of aisles is found.
func (p *Packer) Load(start problem.Layout) bool {
	s := p.study
	rects, turns := s.FixedRects(), s.FixedTurns()
	for _, i := range p.movable {
		turn := 0
		if s.Departments[i].Sided {
			turn = start.Turn(i)
		}
		if i < len(start.Rects) && s.Fits(i, start.Rects[i], turn) && !geom.OverlapsAny(start.Rects[i], s.Pinned) && !clashes(s, rects, turns, i, start.Rects[i], turn) {
			rects[i], turns[i] = start.Rects[i], turn
		}
	}
	network, ok := p.networkFor(rects, start.Aisles)
	if !ok {
		return false
	}
	p.clear(network)
	p.waiting = slices.DeleteFunc(p.waiting, func(i int) bool {
		if rects[i].W > 0 && aisles.Suit(s, rects[i], network) && (p.mayMove() || !s.Departments[i].Away(rects[i], turns[i])) {
			p.put(i, rects[i], turns[i])
		}
		return p.placed[i]
	})
	if p.ports != nil {
		p.ports = aisles.NewPorts(s, p.Layout(), p.ways, nil)
	}
	p.cost = p.measure()
	return true
}

// networkFor returns the given aisles if they are sound, else new ones between the departments, else any.
func (p *Packer) networkFor(rects, given []model.Rect) ([]model.Rect, bool) {
	if p.router == nil {
		return nil, true
	}
	unserved := func(network []model.Rect) bool {
		return slices.ContainsFunc(rects, func(r model.Rect) bool { return r.W > 0 && !aisles.Suit(p.study, r, network) })
	}
	sound := aisles.Sound(p.study, given)
	if sound && !unserved(given) {
		return slices.Clone(given), true
	}
	if network, all := aisles.Connect(p.study, rects); (all || !sound) && aisles.Sound(p.study, network) {
		return network, true
	}
	if sound {
		return slices.Clone(given), true
	}
	return p.router.Skeleton(p.random)
}

func clashes(s *problem.Problem, rects []model.Rect, turns []int, i int, r model.Rect, turn int) bool {
	for j, other := range rects {
		if other.W > 0 && s.Crowds(i, r, turn, j, other, turns[j]) {
			return true
		}
	}
	return false
}

// Layout returns the present layout, in the packer's memory.
func (p *Packer) Layout() problem.Layout {
	return problem.Layout{Rects: p.rects, Aisles: p.aisles, Turns: p.turns}
}

// Waiting returns the departments that have no place yet, in the packer's memory.
func (p *Packer) Waiting() []int { return p.waiting }

func (p *Packer) setAisles(rects []model.Rect) {
	ports := p.ports
	p.network = network{aisles: rects, markup: p.clutter(rects)}
	if p.study.Metric == model.AlongAisles && !p.study.Envelope {
		p.ways = aisles.NewWays(p.study, rects)
	}
	if p.study.Legs != nil {
		p.ports = aisles.NewPorts(p.study, p.Layout(), p.ways, ports)
	} else if p.ways != nil {
		p.accesses = p.ways.Ends(p.rects)
	}
}

// mayMove reports whether one more department may leave today's place.
func (p *Packer) mayMove() bool { return !p.study.MaxMoves.Set || p.moved < p.study.MaxMoves.Value }

func (p *Packer) put(i int, r model.Rect, turn int) {
	p.lift(i)
	p.rects[i], p.turns[i], p.centres[i], p.placed[i], p.plots[i] = r, turn, r.Centre(), true, p.study.PlotAt(r.Centre())
	if p.away[i] = p.study.Departments[i].Away(r, turn); p.away[i] {
		p.moved++
	}
	if p.accesses != nil {
		p.accesses[i] = p.ways.Department(p.accesses[i][:0], r)
	}
}

func (p *Packer) lift(i int) {
	if p.away[i] {
		p.moved--
	}
	p.rects[i], p.placed[i], p.away[i] = model.Rect{}, false, false
}

// measure returns the cost of what is placed, from scratch.
func (p *Packer) measure() float64 {
	s := p.study
	if s.Envelope {
		return geom.Area(geom.Hull(p.rects))
	}
	cost := 0.0
	if p.ports != nil {
		cost = p.ports.Total()
	} else {
		for _, f := range s.Flows {
			if p.placed[f.From] && p.placed[f.To] {
				cost += f.Weight * p.distance(f.From, f.To)
			}
		}
	}
	for i, r := range p.rects {
		if p.placed[i] {
			cost += s.Departments[i].MoveCost(r)
		}
	}
	for _, f := range s.Shuns {
		if p.placed[f.From] && p.placed[f.To] {
			cost += f.Weight * max(0, s.ShunGap-s.Clearance(s.RectOf(f.From, p.rects), s.RectOf(f.To, p.rects)))
		}
	}
	return cost
}

func (p *Packer) distance(i, j int) float64 {
	if p.ways != nil {
		return p.ways.Distance(p.accesses[i], p.accesses[j])
	}
	return p.study.Across(p.centres[i], p.plots[i], p.centres[j], p.plots[j])
}

// share returns what a placed department adds to the cost of the others.
func (p *Packer) share(i int) float64 {
	d := &p.study.Departments[i]
	cost := d.MoveCost(p.rects[i]) + p.study.ShunCost(i, p.rects[i], p.rects)
	if p.ports != nil {
		return cost + p.ports.Cost(i, problem.Input) + p.ports.Cost(i, problem.Output)
	}
	for _, link := range d.Links {
		if p.placed[link.To] {
			cost += link.Weight * p.distance(i, link.To)
		}
	}
	return cost
}

// Cost returns the cost of the departments that are placed.
func (p *Packer) Cost() float64 { return p.cost }
