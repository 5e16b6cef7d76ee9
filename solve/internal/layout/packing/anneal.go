package packing

import (
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
	"github.com/hallplan/hallplan/solve/internal/layout/stage"
)

// Anneal improves a complete layout and returns the best one seen. Heat scales the starting temperature: 1 forgets
// the start, a tenth keeps its outline.
func (p *Packer) Anneal(run stage.Stage, heat float64) problem.Layout {
	best, bestCost := p.Layout().Clone(), p.cost*p.markup
	cooling := stage.Cooling{Start: startTemperature * heat, End: min(endTemperature, startTemperature*heat)}
	for progress := 0.0; progress < 1 && (len(p.movable) > 0 || p.router != nil); progress = run.Advance(stepsPerTick) {
		temperature := cooling.At(progress/(1-quenchShare)) * p.unit
		if late := 1 - (1-progress)/quenchShare; late > 0 {
			temperature = stage.Cooling{Start: cooling.End, End: quenchTemperature}.At(late) * p.unit
		}
		improved := false
		for range stepsPerTick {
			if p.move(temperature*p.random.ExpFloat64()) && p.cost*p.markup < bestCost*(1-1e-9) {
				copy(best.Rects, p.rects)
				copy(best.Turns, p.turns)
				best.Aisles, bestCost, improved = p.aisles, p.cost*p.markup, true
			}
		}
		if improved {
			run.Offer(best)
		}
	}
	return best
}

// clutter is the factor by which the search marks up the cost for the aisles it has laid. The objective does not
// count them, but nobody wants a maze for a hair's gain.
func (p *Packer) clutter(network []model.Rect) float64 {
	count := 0.0
	for _, aisle := range network {
		if !aisles.Painted(p.study, aisle) {
			count++
		}
	}
	return aisles.Markup(p.study, network) + aisleCharge*count/float64(len(p.rects))
}

// move makes one random step that raises the cost by less than allowance, if it can.
func (p *Packer) move(allowance float64) bool {
	p.begin()
	limit := p.cost*(1+1e-12) + allowance
	switch draw := p.random.Float64(); {
	case len(p.movable) == 0 || p.router != nil && p.random.Float64() < digShare:
		clutter := p.markup
		if !p.dig() {
			return false
		}
		limit *= clutter / p.markup
	case !p.mayMove() && p.moved > 0 && p.random.Float64() < recallShare:
		p.recall()
	case draw < exchangeShare:
		p.exchange(p.anyMovable())
	case draw < exchangeShare+roamShare:
		i := p.anyMovable()
		p.takeAround(p.rects[i], 0)
		p.take(i)
		p.takeAround(p.spotNearPartner(i), p.random.IntN(3))
	default:
		p.repack(p.anyMovable())
	}
	return p.refill(limit)
}

// recall lifts a department that has moved and another, so that the two may trade their leave to move.
func (p *Packer) recall() {
	i := p.random.IntN(len(p.away))
	for !p.away[i] {
		i = (i + 1) % len(p.away)
	}
	d := &p.study.Departments[i]
	if j := p.anyMovable(); j != i && !d.Fixed.Set {
		p.take(j)
		p.take(i)
		p.takeAround(d.Start.Rect, p.random.IntN(2))
	}
}

// repack lifts department i and its neighbours; sometimes i is then sent a little way off.
func (p *Packer) repack(i int) {
	spot := p.rects[i]
	p.take(i)
	p.takeAround(spot, p.random.IntN(mostLifted))
	if c := spot.Centre(); p.random.Float64() < nudgeShare {
		c.X, c.Y = c.X+p.random.NormFloat64()*p.side, c.Y+p.random.NormFloat64()*p.side
		p.step.lifted[0].aim = model.Some(c)
	}
}

// exchange lifts department i and those at another spot, where i is then sent.
func (p *Packer) exchange(i int) {
	here, there := p.rects[i], p.spotNearPartner(i)
	p.take(i)
	p.step.lifted[0].aim = model.Some(there.Centre())
	p.takeAround(there, 1+p.random.IntN(3))
	p.takeAround(here, p.random.IntN(3))
}

// spotNearPartner returns a point near an end that department i exchanges material with, or near any other.
func (p *Packer) spotNearPartner(i int) model.Rect {
	d := &p.study.Departments[i]
	at := p.centres[p.anyMovable()]
	switch draw := p.random.IntN(8); {
	case draw == 0:
		return p.spotFor(d)
	case draw == 1 && len(d.Homes) > 0:
		return d.Homes[p.random.IntN(len(d.Homes))].Rect
	case draw > 2 && len(d.Links) > 0:
		a, b := d.Links[p.random.IntN(len(d.Links))], d.Links[p.random.IntN(len(d.Links))]
		if b.Weight > a.Weight {
			a = b
		}
		at = p.centres[a.To]
	}
	return model.Rect{X: at.X + p.random.NormFloat64()*p.side*0.7, Y: at.Y + p.random.NormFloat64()*p.side*0.7}
}

func (p *Packer) anyMovable() int { return p.movable[p.random.IntN(len(p.movable))] }
