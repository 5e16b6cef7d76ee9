package edit

import "github.com/hallplan/hallplan/model"

// Redate changes the calendar and renumbers the periods of releases, starts, due dates, closures, capacities and
// the horizon, so that they stay on their dates.
func Redate(p *model.Project, calendar *model.Calendar) {
	before := p.Timeline()
	p.Calendar = calendar
	after := p.Timeline()
	first := func(period *int) {
		if day, _, ok := before.Dates(*period); ok {
			if from, _, ok := after.Periods(day); ok {
				*period = from
			}
		}
	}
	last := func(period *int, least int) {
		if _, day, ok := before.Dates(*period); ok {
			if _, to, ok := after.Periods(day); ok {
				*period = max(least, to)
			}
		}
	}
	for i := range p.Floor.Closures {
		closure := &p.Floor.Closures[i]
		first(&closure.From)
		last(&closure.To, closure.From)
	}
	if a := p.Assembly; a != nil {
		first(&a.Today)
		last(&a.Horizon, 1)
		for _, resource := range a.Resources {
			for i := range resource.Changes {
				first(&resource.Changes[i].From)
				last(&resource.Changes[i].To, resource.Changes[i].From)
			}
		}
		for i := range a.Orders {
			first(&a.Orders[i].Release)
			first(&a.Orders[i].ActualStart)
			last(&a.Orders[i].Due.Value, 0)
		}
	}
}

// SetPeriods changes the number of a layout's periods. Amounts given per period are cut, or go on as in the last.
func SetPeriods(l *model.Layout, periods int) {
	l.Periods, l.PeriodNames = periods, l.PeriodNames[:min(periods, len(l.PeriodNames))]
	fit := func(amounts *model.PerPeriod) {
		for len(*amounts) > 1 && len(*amounts) < periods {
			*amounts = append(*amounts, (*amounts)[len(*amounts)-1])
		}
		*amounts = (*amounts)[:min(periods, len(*amounts))]
	}
	for i := range l.Departments {
		fit(&l.Departments[i].MoveCost)
	}
	for i := range l.Flows {
		fit(&l.Flows[i].Amount)
	}
	for i := range l.Routings {
		fit(&l.Routings[i].Quantity)
	}
}
