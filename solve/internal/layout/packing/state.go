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
	placed  []bool        // of all ends
	waiting []int
	network
	cost float64 // of what is placed

	// urgency is what it costs to leave a department waiting. It grows while it waits, so that the awkward ones get
	// their pick of the floor.
	urgency []float64
	tight   bool // room is short: pack into corners, whatever the flows say

	step step
	scratch
}

// network is the aisles with what is derived from them. It is replaced, never changed, but for the accesses of
// single departments.
type network struct {
	aisles   []model.Rect
	ways     *aisles.Ways // nil unless distance is measured along aisles
	accesses [][]aisles.Access
}

// New returns a packer in which only the fixed departments are placed.
func New(s *problem.Problem, random *rand.Rand) *Packer {
	p := &Packer{study: s, random: random, movable: s.Movable(), side: s.TypicalSide(), unit: s.TypicalChange()}
	if s.AisleWidth > 0 {
		p.router = aisles.NewRouter(s, s.FixedRects())
	}
	for i := range s.Departments {
		p.urgency = append(p.urgency, s.Departments[i].Area)
	}
	p.clear(nil)
	return p
}

// clear starts again on a sound network, with only the fixed departments placed.
func (p *Packer) clear(network []model.Rect) {
	p.rects = p.study.FixedRects()
	p.centres = p.study.Centres(p.rects)
	p.placed = make([]bool, len(p.centres))
	for i := range p.placed {
		p.placed[i] = i >= len(p.rects) || p.rects[i].W > 0
	}
	p.waiting = slices.Clone(p.movable)
	p.setAisles(network)
	p.cost = p.measure()
}

// Load starts from a layout, keeping as much of it as meets the rules. It fails if no network of aisles is found.
func (p *Packer) Load(start problem.Layout) bool {
	s := p.study
	rects := s.FixedRects()
	for _, i := range p.movable {
		if i < len(start.Rects) && s.Suits(i, start.Rects[i]) && !clashes(s, rects, i, start.Rects[i]) {
			rects[i] = start.Rects[i]
		}
	}
	network, ok := p.networkFor(rects, start.Aisles)
	if !ok {
		return false
	}
	p.clear(network)
	p.waiting = slices.DeleteFunc(p.waiting, func(i int) bool {
		if rects[i].W > 0 && aisles.Suit(s, rects[i], network) {
			p.put(i, rects[i])
		}
		return p.placed[i]
	})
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

func clashes(s *problem.Problem, rects []model.Rect, i int, r model.Rect) bool {
	for j, other := range rects {
		if other.W > 0 && s.Clash(i, r, j, other) {
			return true
		}
	}
	return false
}

// Layout returns the present layout, in the packer's memory.
func (p *Packer) Layout() problem.Layout { return problem.Layout{Rects: p.rects, Aisles: p.aisles} }

// Waiting returns the departments that have no place yet, in the packer's memory.
func (p *Packer) Waiting() []int { return p.waiting }

func (p *Packer) setAisles(rects []model.Rect) {
	p.network = network{aisles: rects}
	if p.study.Metric == model.AlongAisles && !p.study.Envelope {
		p.ways = aisles.NewWays(p.study, rects)
		p.accesses = p.ways.Ends(p.rects)
	}
}

func (p *Packer) put(i int, r model.Rect) {
	p.rects[i], p.centres[i], p.placed[i] = r, r.Centre(), true
	if p.ways != nil {
		p.accesses[i] = p.ways.Department(p.accesses[i][:0], r)
	}
}

func (p *Packer) lift(i int) { p.rects[i], p.placed[i] = model.Rect{}, false }

// measure returns the cost of what is placed, from scratch.
func (p *Packer) measure() float64 {
	s := p.study
	if s.Envelope {
		return geom.Area(geom.Hull(p.rects))
	}
	cost := 0.0
	for _, f := range s.Flows {
		if p.placed[f.From] && p.placed[f.To] {
			cost += f.Weight * p.distance(f.From, f.To)
		}
	}
	for i, r := range p.rects {
		if p.placed[i] {
			cost += s.Departments[i].MoveCost(r)
		}
	}
	return cost
}

func (p *Packer) distance(i, j int) float64 {
	if p.ways != nil {
		return p.ways.Distance(p.accesses[i], p.accesses[j])
	}
	return p.study.Distance(p.centres[i], p.centres[j])
}

// share returns what a placed department adds to the cost of the others.
func (p *Packer) share(i int) float64 {
	d := &p.study.Departments[i]
	cost := d.MoveCost(p.rects[i])
	for _, link := range d.Links {
		if p.placed[link.To] {
			cost += link.Weight * p.distance(i, link.To)
		}
	}
	return cost
}

// Cost returns the cost of the departments that are placed.
func (p *Packer) Cost() float64 { return p.cost }
