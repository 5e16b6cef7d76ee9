package dynamic

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

func (p *problem) plan(s *state) model.Plan {
	plan := model.Plan{Objective: p.cost(s), Periods: make([]model.LayoutPeriod, p.all.last)}
	for i := range plan.Periods {
		period := &plan.Periods[i]
		if net := s.networks[i+1]; net != nil {
			period.Aisles = net.aisles
		}
		for d := range p.count {
			at := s.stands[d][i+1]
			placed := model.PlacedDepartment{Name: p.study.Departments[d].Name, Rect: at.rect, Rotation: at.rotation}
			if p.ownsPort(d, input) {
				placed.Input = model.Some(at.ports[input])
			}
			if p.ownsPort(d, output) {
				placed.Output = model.Some(at.ports[output])
			}
			period.Departments = append(period.Departments, placed)
		}
	}
	return plan
}

// readStands returns each department's stand in a period of a plan, or nil where it has none.
func (p *problem) readStands(period *model.LayoutPeriod) []*stand {
	given := map[string]model.PlacedDepartment{}
	for _, placed := range period.Departments {
		given[placed.Name] = placed
	}
	stands := make([]*stand, p.count)
	for d := range stands {
		department := &p.study.Departments[d]
		placed := given[department.Name]
		if !(placed.Rect.W > 0 && placed.Rect.H > 0) {
			continue
		}
		if !p.hasFixedPorts(d) || placed.Rotation < 0 || placed.Rotation >= 360 {
			placed.Rotation = 0
		}
		stands[d] = p.newStand(d, placed.Rect, placed.Rotation)
		for port, point := range [2]model.Optional[model.Point]{placed.Input, placed.Output} {
			if p.placesPort(d, port) && point.Set {
				stands[d].ports[port] = point.Value
			} else {
				stands[d].unknown[port] = !p.fixedPort(d, port).Set
			}
		}
	}
	return stands
}

// turnedRightly reports whether a machine with fixed ports covers its rectangle at its rotation.
func (p *problem) turnedRightly(d int, at *stand) bool {
	return !p.hasFixedPorts(d) || slices.Contains(Rotations(&p.study.Departments[d], at.rect), at.rotation)
}

// read returns an earlier plan as a state, or nil unless it is a valid one.
func (p *problem) read(from *model.Plan) *state {
	if from == nil || len(from.Periods) != p.all.last {
		return nil
	}
	s := p.newState()
	for period := 1; period <= p.all.last; period++ {
		list := from.Periods[period-1].Aisles
		if s.networks[period] = s.networks[period-1]; period == 1 || !slices.Equal(list, from.Periods[period-2].Aisles) {
			s.networks[period] = p.newNetwork(list)
		}
		for d, at := range p.readStands(&from.Periods[period-1]) {
			if at == nil || !p.turnedRightly(d, at) {
				return nil
			}
			at.unknown = [2]bool{}
			if before := s.stands[d][period-1]; period > 1 && *before == *at {
				at = before
			}
			s.stands[d][period] = at
		}
	}
	if !p.valid(s, p.all) {
		return nil
	}
	return s
}
