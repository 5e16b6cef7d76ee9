package edit

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Pair is the two ends of a flow.
type Pair = [2]string

// SumFlows adds up the flows of each pair, in one period or, for 0, in each.
func SumFlows(flows []model.Flow, period int) map[Pair]model.PerPeriod {
	sums := map[Pair]model.PerPeriod{}
	for _, f := range flows {
		if period > 0 {
			f.Amount = model.PerPeriod{f.Amount.In(period)}
		}
		at := Pair{f.From, f.To}
		sum := make(model.PerPeriod, max(len(f.Amount), len(sums[at])))
		for i := range sum {
			sum[i] = sums[at].In(i+1) + f.Amount.In(i+1)
		}
		sums[at] = sum
	}
	return sums
}

// Peak returns the largest of some amounts, or 0.
func Peak(amounts model.PerPeriod) float64 {
	if len(amounts) == 0 {
		return 0
	}
	return slices.Max(amounts)
}

// SetFlows gives each pair among some flows their amounts, in one period or, for 0, in all. The first listed flow of
// a pair takes them, and keeps its cost unless another is given; flows left with nothing to carry are removed.
func SetFlows(p *model.Project, flows []model.Flow, period int) {
	BeginStudy(p, model.StudyLayout)
	l, done := p.Layout, map[Pair]bool{}
	listed, amounts, costs := SumFlows(l.Flows, period), SumFlows(flows, period), map[Pair]model.Optional[float64]{}
	for _, f := range flows {
		at := Pair{f.From, f.To}
		costs[at] = cmp.Or(costs[at], f.Cost)
		if _, exists := listed[at]; !exists {
			l.Flows = append(l.Flows, model.Flow{From: f.From, To: f.To})
		}
	}
	kept := l.Flows[:0]
	for _, f := range l.Flows {
		at := Pair{f.From, f.To}
		values, changed := amounts[at]
		f.Cost = cmp.Or(costs[at], f.Cost)
		if done[at] {
			values = nil
		}
		if changed && (period > 0 || len(values) <= 1) {
			f.Amount = WithAmount(f.Amount, period, l.PeriodCount(), values.In(max(1, period)))
		} else if changed {
			f.Amount = values
		}
		if done[at] = true; !changed || Peak(f.Amount) > 0 {
			kept = append(kept, f)
		}
	}
	l.Flows = kept
}

// WithAmount returns amounts with another one for a period, or for all if the period is 0.
func WithAmount(amounts model.PerPeriod, period, periods int, amount float64) model.PerPeriod {
	if period == 0 {
		return model.PerPeriod{amount}
	}
	each := make(model.PerPeriod, periods)
	for i := range each {
		each[i] = amounts.In(i + 1)
	}
	if each[period-1] = amount; slices.Min(each) == slices.Max(each) {
		return each[:1]
	}
	return each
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

// Rate sets entries of the closeness chart, whichever way round a pair is named. An empty rating removes one.
func Rate(p *model.Project, relations []model.Relation) {
	BeginStudy(p, model.StudyLayout)
	l := p.Layout
	pair := func(r model.Relation) Pair { return Pair{min(r.A, r.B), max(r.A, r.B)} }
	listed := map[Pair]int{}
	for i, r := range l.Relations {
		listed[pair(r)] = i
	}
	for _, r := range relations {
		if i, found := listed[pair(r)]; found {
			l.Relations[i].Rating = r.Rating
		} else {
			listed[pair(r)], l.Relations = len(l.Relations), append(l.Relations, r)
		}
	}
	l.Relations = slices.DeleteFunc(l.Relations, func(r model.Relation) bool { return r.Rating == "" })
}
