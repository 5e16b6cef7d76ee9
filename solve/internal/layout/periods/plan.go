package periods

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

func (p *study) plan(s *state) model.Plan {
	plan := model.Plan{Objective: p.cost(s), Periods: make([]model.LayoutPeriod, p.all.last)}
	for i := range plan.Periods {
		period := &plan.Periods[i]
		if net := s.networks[i+1]; net != nil {
			period.Aisles = net.aisles
		}
		for d := range p.count {
			period.Departments = append(period.Departments, p.Departments[d].Placed(s.stands[d][i+1]))
		}
	}
	return plan
}

// read returns an earlier plan as a state, or nil unless it is a valid one.
func (p *study) read(from *model.Plan) *state {
	if from == nil || len(from.Periods) != p.all.last {
		return nil
	}
	s := p.newState()
	for period := 1; period <= p.all.last; period++ {
		list := from.Periods[period-1].Aisles
		if s.networks[period] = s.networks[period-1]; period == 1 || !slices.Equal(list, from.Periods[period-2].Aisles) {
			s.networks[period] = p.newNetwork(list)
		}
		for d, at := range p.ReadStands(&from.Periods[period-1]) {
			if at == nil || !p.Departments[d].TurnedRightly(at) {
				return nil
			}
			at.Unknown = [2]bool{}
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
