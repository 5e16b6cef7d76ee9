package packing

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// step is one removal and reinsertion, with what it takes to undo it.
type step struct {
	lifted  []lifted
	windows []model.Rect // only the floor in these is searched, which keeps a step's time apart from the floor's size
	focus   model.Point  // where a department goes that nothing pulls
	cost    float64
	gates   []gateChange
	network model.Optional[*network] // the aisles before the step, if it changed them
}

type lifted struct {
	index int
	was   model.Rect // zero if it was waiting
	turn  int
	aim   model.Optional[model.Point]
	rank  float64
}

type neighbour struct {
	index int
	gap   float64
}

func (p *Packer) begin() {
	p.step = step{lifted: p.step.lifted[:0], windows: p.step.windows[:0], gates: p.step.gates[:0], cost: p.cost}
}

// take lifts a placed department as part of the step.
func (p *Packer) take(i int) {
	p.step.lifted = append(p.step.lifted, lifted{index: i, was: p.rects[i], turn: p.turns[i]})
	if !p.study.Envelope {
		p.cost -= p.share(i)
	}
	for port := 0; p.ports != nil && port < 2; port++ {
		p.setGate(i, port, aisles.Gate{})
	}
	p.lift(i)
}

// takeAround lifts about the count departments nearest to a spot, and opens a window on them.
func (p *Packer) takeAround(spot model.Rect, count int) {
	p.nearby = p.nearby[:0]
	for _, i := range p.movable {
		if p.placed[i] {
			if gap := geom.Gap(spot, p.rects[i]); gap < reach*p.side {
				p.nearby = append(p.nearby, neighbour{i, gap + p.side*gapNoise*p.random.Float64()})
			}
		}
	}
	window := spot
	for ; count > 0 && len(p.nearby) > 0; count-- {
		nearest := 0
		for k, n := range p.nearby {
			if n.gap < p.nearby[nearest].gap {
				nearest = k
			}
		}
		i := p.nearby[nearest].index
		window = window.Union(p.rects[i])
		p.take(i)
		p.nearby[nearest] = p.nearby[len(p.nearby)-1]
		p.nearby = p.nearby[:len(p.nearby)-1]
	}
	p.step.focus = spot.Centre()
	p.step.windows = append(p.step.windows, geom.Grow(window, windowMargin*p.side))
}

// findSpaces collects the maximal free rectangles in the windows.
func (p *Packer) findSpaces() {
	if p.study.PackingOnly {
		return
	}
	least := geom.Least{Side: math.Inf(1), Area: math.Inf(1)}
	for _, l := range p.step.lifted {
		own := p.study.Departments[l.index].Least()
		least = geom.Least{Side: min(least.Side, own.Side), Area: min(least.Area, own.Area)}
	}
	windows := p.step.windows
	if len(windows) == 2 && geom.Overlap(windows[0], windows[1]) {
		windows = append(windows[:0], windows[0].Union(windows[1]))
	}
	p.spaces = p.spaces[:0]
	for _, window := range windows {
		p.own = p.own[:0]
		for _, space := range p.study.Spaces {
			if m := geom.Meet(space, window); least.Holds(m) && !geom.WithinAny(m, p.own) {
				p.own = append(p.own, m)
			}
		}
		for _, obstacles := range [2][]model.Rect{p.aisles, p.rects} {
			for _, r := range obstacles {
				if r.W > 0 && geom.Overlap(r, window) {
					p.own = geom.Carve(p.own, r, least)
				}
			}
		}
		p.spaces = append(p.spaces, p.own...)
	}
}

// order sorts the lifted departments: those with an aim first, then at random or the largest first.
func (p *Packer) order(bySize bool) {
	for k := range p.step.lifted {
		l := &p.step.lifted[k]
		l.rank = p.random.Float64()
		if bySize {
			l.rank = (1 + l.rank) * p.urgency[l.index]
		}
		if l.aim.Set {
			l.rank = math.Inf(1)
		}
	}
	slices.SortFunc(p.step.lifted, func(a, b lifted) int { return cmp.Compare(b.rank, a.rank) })
}

func (p *Packer) randomStyle(l lifted) style {
	how := style{corner: p.tight || p.random.Float64() < cornerShare, aim: l.aim}
	how.aloof = len(p.study.Shuns) > 0 && p.random.IntN(2) == 0
	shape := p.study.Departments[l.index].Shapes[0]
	switch draw := p.random.Float64(); {
	case draw < randomShapeShare:
		how.width = shape.MinW * math.Pow(shape.MaxW/shape.MinW, p.random.Float64())
	case draw < randomShapeShare+sameShapeShare:
		how.width = l.was.W
	}
	return how
}

// insert puts a lifted department at its best place, if it has one that keeps the cost under limit.
func (p *Packer) insert(i int, how style, limit float64) bool {
	allowance := limit - p.cost
	if p.ports != nil {
		allowance += followGain * p.unit
	}
	r, turn, ok := p.place(i, how, allowance)
	if !ok {
		return false
	}
	p.put(i, r, turn)
	p.spaces = geom.Carve(p.spaces, r, p.study.Least)
	if p.study.Envelope {
		p.cost = p.measure()
	} else {
		p.cost += p.share(i)
	}
	if p.ports != nil {
		p.connect(i)
	}
	return p.cost < limit
}

// refill puts all lifted departments back at a total cost under limit, or undoes the step.
func (p *Packer) refill(limit float64) bool {
	if p.study.Envelope {
		p.cost = p.measure()
	}
	p.findSpaces()
	p.order(p.random.Float64() < bySizeShare)
	for _, l := range p.step.lifted {
		if !p.insert(l.index, p.randomStyle(l), limit) {
			p.undo()
			return false
		}
	}
	if p.cost >= limit {
		p.undo()
		return false
	}
	return true
}

func (p *Packer) undo() {
	if p.step.network.Set {
		p.network = *p.step.network.Value
	}
	for _, l := range p.step.lifted {
		if l.was.W > 0 {
			p.put(l.index, l.was, l.turn)
		} else {
			p.lift(l.index)
		}
	}
	for _, change := range slices.Backward(p.step.gates) {
		p.ports.Gates[change.end][change.port] = change.was
	}
	p.cost = p.step.cost
}
