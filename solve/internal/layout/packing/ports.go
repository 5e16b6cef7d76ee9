package packing

import (
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// gateChange is what it takes to undo the change of one port.
type gateChange struct {
	end, port int
	was       aisles.Gate
}

func (p *Packer) setGate(end, port int, gate aisles.Gate) {
	if !p.step.network.Set { // or else the ports are undone with the aisles
		p.step.gates = append(p.step.gates, gateChange{end, port, p.ports.Gates[end][port]})
	}
	p.ports.Gates[end][port] = gate
}

// adjust moves one port of a placed department to its best place.
func (p *Packer) adjust(i, port int) (moved bool) {
	before := p.ports.Cost(i, port)
	gate, after := p.ports.Best(i, port, p.rects[i])
	if moved = !p.ports.Gates[i][port].Open || after < before*(1-1e-9); moved {
		p.setGate(i, port, gate)
		p.cost += after - before
	}
	return moved
}

// connect gives a department that has just been put its ports, and lets those of its partners follow.
func (p *Packer) connect(i int) {
	for port, legs := range p.study.Legs[i] {
		p.adjust(i, port)
		followed := false
		for _, leg := range legs {
			if leg.To < len(p.rects) && p.placed[leg.To] && p.adjust(leg.To, 1-port) {
				followed = true
			}
		}
		if followed {
			p.adjust(i, port)
		}
	}
}

// reachCost returns a cost that no ports on r beat.
func (in *insertion) reachCost(r model.Rect) (cost float64) {
	for _, pull := range in.pulls {
		cost += pull.Weight * in.study.Distance(pull.At, geom.Nearest(r, pull.At))
	}
	return cost
}

func (in *insertion) costOfPorts(r model.Rect) float64 {
	cost := in.department.MoveCost(r)
	if least := cost + in.reachCost(r); least >= in.bestCost {
		return least
	}
	for port := range 2 {
		_, part := in.ports.Best(in.index, port, r)
		cost += part
	}
	return cost
}
