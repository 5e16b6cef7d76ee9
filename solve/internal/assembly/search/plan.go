package search

import (
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// pin returns the order's pin under the order's own id.
func (o *order) pin() model.PlannedOrder {
	planned := *o.Pin
	planned.ID = o.ID
	return planned
}

// plan turns stays into a plan.
func (p *hall) plan(stays []*stay) model.Plan {
	plan := model.Plan{Study: model.StudyAssembly, Status: model.Feasible, Reserved: p.reserved}
	plan.Objective = p.Turned(p.score(stays, 0).objective)
	var extras []*stay
	for _, o := range p.orders {
		switch s := stays[o.index]; {
		case o.Pin != nil:
			plan.Orders = append(plan.Orders, o.pin())
		case s != nil && o.Listed < 0:
			extras = append(extras, s)
		case s != nil:
			plan.Orders = append(plan.Orders, p.planned(o.ID, s))
		}
	}
	plan.Orders = append(plan.Orders, p.plannedExtras(extras)...)
	return plan
}

// plannedExtras numbers the extra orders of each product by their start.
func (p *hall) plannedExtras(extras []*stay) []model.PlannedOrder {
	if len(extras) == 0 {
		return nil
	}
	taken, counts := map[string]bool{}, map[*kind]int{}
	for _, o := range p.Project.Assembly.Orders {
		taken[o.ID] = true
	}
	slices.SortStableFunc(extras, func(a, b *stay) int { return a.start() - b.start() })
	list := make([]model.PlannedOrder, len(extras))
	for i, s := range extras {
		name, id := s.kind.product.Name, ""
		for id == "" || taken[id] {
			counts[s.kind]++
			id = fmt.Sprintf("%s +%d", name, counts[s.kind])
		}
		taken[id] = true
		list[i] = p.planned(id, s)
		list[i].Product = name
	}
	return list
}

func (p *hall) planned(id string, s *stay) model.PlannedOrder {
	product := s.kind.product
	planned := model.PlannedOrder{ID: id, StepStarts: slices.Clone(s.starts[:len(s.starts)-1]), End: s.end(), Areas: []model.PlannedArea{}}
	if len(s.legs) > 0 {
		planned.Areas = make([]model.PlannedArea, len(product.Areas))
	}
	for n, one := range s.legs {
		if n > 0 && one.standsAs(&s.legs[n-1]) {
			continue
		}
		for i, at := range one.pose.places {
			index := one.pose.unit.areas[i]
			at.From, at.X, at.Y = one.from, at.X+one.x-p.border, at.Y+one.y-p.border
			area := &planned.Areas[index]
			area.Name, area.Placements = product.Areas[index].Name, append(area.Placements, at)
		}
	}
	return planned
}

// read turns a planned order that matches its product into a stay that is not held and has no way out.
// It returns nil if it lies off the floor.
func (p *hall) read(o *order, planned *model.PlannedOrder) *stay {
	k := o.kind
	source := model.Stay{Product: k.product, Planned: planned}
	s := &stay{kind: k, starts: append(slices.Clone(planned.StepStarts), planned.End+1), finish: planned.End + 1}
	changes := slices.Clone(planned.StepStarts)
	for _, area := range planned.Areas {
		for _, at := range area.Placements {
			changes = append(changes, min(max(at.From, planned.Start()), planned.End))
		}
	}
	slices.Sort(changes)
	changes = append(slices.Compact(changes), planned.End+1)
	found := o.Place.Set
	for _, u := range k.units {
		begin, end := u.span(s.starts, s.finish)
		found = found && u.body() && (u.first == 0 || u.first < o.Begun || !k.product.Areas[0].ChangesZone(u.first))
		for i, from := range changes[:len(changes)-1] {
			if from < begin || from >= end {
				continue
			}
			variants := make([]int, len(u.areas))
			for j, area := range u.areas {
				variants[j] = source.Placement(area, from).Variant
			}
			at := source.Placement(u.areas[0], from)
			stance := u.pose(p.ground, at, variants)
			if stance.steps == nil {
				return nil
			}
			one := p.legAt(stance, at.X, at.Y)
			found = found && o.Place.Value == model.Spot{X: at.X, Y: at.Y, Rotation: at.Rotation}
			one.from, one.to, one.found = from, changes[i+1], found
			if !p.whole().holds(one.bounds()) && one.fills(s.starts) {
				return nil
			}
			s.legs = appendLeg(s.legs, one)
		}
	}
	return s
}

// legAt returns a leg whose first area has its frame at a cell of the floor.
func (g *grid) legAt(p *pose, x, y int) leg {
	return leg{pose: p, x: x - p.places[0].X + g.border, y: y - p.places[0].Y + g.border}
}

// retimed returns the stay with the order's present durations, from the same start. Time spent waiting is kept
// where the order may wait.
func (p *hall) retimed(o *order, s *stay) *stay {
	starts := []int{s.start()}
	for step := range len(s.starts) - 1 {
		duration := o.Offsets[step+1] - o.Offsets[step]
		if o.Begun <= step+1 && (p.Interruptions || o.Started && step+1 < o.Steps()) {
			duration = max(duration, s.starts[step+1]-s.starts[step])
		}
		starts = append(starts, starts[step]+duration)
	}
	if slices.Equal(starts, s.starts) {
		return s
	}
	moved := func(period int) int {
		step, exact := slices.BinarySearch(s.starts, period)
		if exact {
			return starts[step]
		}
		return min(starts[step-1]+period-s.starts[step-1], starts[step])
	}
	changed := &stay{kind: s.kind, starts: starts, finish: starts[len(starts)-1]}
	for _, one := range s.legs {
		if one.from, one.to = moved(one.from), moved(one.to); one.from < one.to {
			changed.legs = appendLeg(changed.legs, one)
		}
	}
	return changed
}

// lawful reports whether a stay that was read keeps the rules that the board does not see.
func (f *finder) lawful(o *order, s *stay) bool {
	product := o.kind.product
	f.setStarts(s.starts, s.finish)
	f.legs = append(f.legs[:0], s.legs...)
	for i, one := range s.legs {
		u, turn := one.pose.unit, one.pose.places[0]
		limits := one.pose.positionsWithin(f.whole())
		if u.within.Set {
			limits = limits.meet(f.tether(one.pose, one.from, one.to))
		}
		if limits.meet(rect{one.x, one.y, one.x + 1, one.y + 1}).empty() || turn.Mirror && !product.Mirror ||
			!slices.Contains(product.AllowedRotations(), turn.Rotation) || i > 0 && s.legs[i-1].pose.unit == u && !u.movable || u.found && !one.found {
			return false
		}
	}
	return (!o.Started || s.start() == o.Release) && f.unitsKeepApart(s)
}

func (f *finder) unitsKeepApart(s *stay) bool {
	held := 0
	for ; held < len(s.legs) && f.admitsLeg(&s.legs[held], s.starts); held++ {
		f.hold(&s.legs[held], held == 0)
	}
	for i := held - 1; i >= 0; i-- {
		f.letGo(&s.legs[i], i == 0)
	}
	return held == len(s.legs)
}

// readPlan returns, by order, the stays of a plan that would be lawful on an empty floor. They may start too early.
func (p *hall) readPlan(plan *model.Plan) []*stay {
	stays, listed, extras := make([]*stay, len(p.orders)), map[string]*order{}, map[string][]*order{}
	for _, o := range p.orders {
		if o.Listed >= 0 {
			listed[o.ID] = o
		} else {
			extras[o.Own.Name] = append(extras[o.Own.Name], o)
		}
	}
	empty := newFinder(newBoard(p), fixedRandom())
	for _, source := range p.Project.Stays(plan) {
		o := listed[source.Planned.ID]
		if spare := extras[source.Planned.Product]; o == nil && len(spare) > 0 {
			o, extras[source.Planned.Product] = spare[0], spare[1:]
		}
		if o == nil || o.Pin != nil {
			continue
		}
		if s := p.read(o, source.Planned); s != nil {
			if s = p.retimed(o, s); empty.lawful(o, s) {
				stays[o.index] = s
			}
		}
	}
	return stays
}
