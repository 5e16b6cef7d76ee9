package figures

import (
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Holdups lists what holds an order up, down to the root.
func (r *Result) Holdups(chain []model.Holdup) Table {
	l := list(text.T("Why is it late?"), "", chain)
	l.words(text.T("Order"), func(h model.Holdup) string { return h.Order })
	l.words(text.T("What holds it up"), func(h model.Holdup) string { return h.Words })
	if len(chain) == 0 {
		return l.Table
	}
	stay, unit := r.staysByID()[chain[0].Order], text.Unit(r.Timeline.Unit())
	id, end, gain := chain[0].Order, r.Timeline.Label(stay.Planned.End), chain[0].Gain
	if chain[0].Cause == model.CauseNone {
		gain = 0
	}
	switch delay := stay.Delay(); {
	case delay > 0 && gain > 0:
		l.About = text.T(`"%s" ends in %s, %s late. Without what holds it up, it could end %s earlier.`, id, end, unit.Count(delay), unit.Count(gain))
	case delay > 0:
		l.About = text.T(`"%s" ends in %s, %s late.`, id, end, unit.Count(delay))
	case gain > 0:
		l.About = text.T(`"%s" ends in %s, and is not late. Without what holds it up, it could end %s earlier.`, id, end, unit.Count(gain))
	default:
		l.About = text.T(`"%s" ends in %s, and is not late.`, id, end)
	}
	return l.Table
}

// Remedies ranks changes to the hall by what they gain.
func (r *Result) Remedies(remedies []model.Remedy) Table {
	l := list(text.T("What would help most"), text.T("Each change was solved from the plan, for as long as the hall as it is. Small gains may be chance."), remedies)
	l.words(text.T("Change#noun"), func(m model.Remedy) string { return text.Sentence(m.Words) })
	l.number(text.T("Gain"), Amount, func(m model.Remedy) float64 { return m.Gain })
	l.number(scoreName(r.Project.Goal(model.StudyAssembly)), Amount, func(m model.Remedy) float64 { return m.Objective })
	l.count(text.T("Late orders"), func(m model.Remedy) int { return m.LateOrders })
	return l.Table
}
