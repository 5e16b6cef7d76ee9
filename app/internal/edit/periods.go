package edit

import "github.com/hallplan/hallplan/model"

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
