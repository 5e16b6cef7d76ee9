package figures

import (
	"cmp"
	"math"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Utilisation lists how full the floor is in each period.
func (r *Result) Utilisation() Table {
	use := r.Report.Assembly.UseByPeriod
	standing, starts, ends := make([]int, len(use)+2), map[int]int{}, map[int]int{}
	for _, stay := range r.Stays {
		starts[stay.Planned.Start()]++
		ends[stay.Planned.End]++
		if stay.Order.NeedsFloor() && stay.Leaves() <= len(use) {
			standing[stay.Planned.Start()]++
			standing[stay.Leaves()+1]--
		}
	}
	for period := 1; period <= len(use); period++ {
		standing[period] += standing[period-1]
	}
	l := list(text.T("Utilisation"), text.T("How full the floor is."), lists.Counting(1, len(use)))
	r.periodColumns(l)
	l.count(text.T("Starting"), func(period int) int { return starts[period] })
	l.count(text.T("Finishing"), func(period int) int { return ends[period] })
	l.count(text.T("Orders on the floor"), func(period int) int { return standing[period] })
	l.number(text.T("Floor in use"), Share, func(period int) float64 { return use[period-1] })
	return l.Table
}

// Load is what a plan asks of one resource.
type Load struct {
	*model.Resource
	Use []float64
}

// In returns the use in a period.
func (l Load) In(period int) float64 {
	if period < 1 || period > len(l.Use) {
		return 0
	}
	return l.Use[period-1]
}

// excess is how far the use in a period lies above the capacity, with rounding errors taken out.
func (l Load) excess(period int) float64 {
	return math.Round(1e6*(l.In(period)-l.CapacityIn(period))) / 1e6
}

func (r *Result) loads() (loads []Load) {
	for i, one := range r.Report.Assembly.Loads {
		loads = append(loads, Load{&r.Project.Assembly.Resources[i], one.Use})
	}
	return loads
}

func capacity(limit float64) Value { return amount(limit).only(!math.IsInf(limit, 1)) }

// Loads sets each resource's use against its capacity, from one period to another.
func (r *Result) Loads(from, to int) Table {
	type tally struct {
		Load
		peak, used, offered float64
		full, over          int
	}
	var rows []tally
	for _, one := range r.loads() {
		t := tally{Load: one}
		for period := from; period <= to; period++ {
			use := one.In(period)
			t.peak, t.used, t.offered = max(t.peak, use), t.used+use, t.offered+one.CapacityIn(period)
			if excess := one.excess(period); excess > 0 {
				t.over++
			} else if excess == 0 && use > 0 {
				t.full++
			}
		}
		rows = append(rows, t)
	}
	l := list(text.T("Loads"), "", rows)
	l.words(text.T("Resource"), func(t tally) string { return t.Name })
	l.add(text.T("Usual capacity"), Amount, func(t tally) Value { return cmp.Or(capacity(t.Capacity.Or(math.Inf(1))), words(text.T("unlimited"))) })
	l.number(text.T("Peak"), Amount, func(t tally) float64 { return t.peak })
	if !l.any(func(t tally) bool { return t.Capacity.Set || len(t.Changes) > 0 }) {
		return l.Table
	}
	l.add(text.T("In use"), Share, func(t tally) Value { return share(t.used / t.offered).only(t.offered > 0 && !math.IsInf(t.offered, 1)) })
	l.count(text.T("Periods at the limit"), func(t tally) int { return t.full })
	if l.any(func(t tally) bool { return t.over > 0 }) {
		l.add(text.T("Periods overloaded"), Count, func(t tally) Value { return count(t.over).toned(Bad, t.over > 0) })
	}
	return l.Table
}

// LoadByPeriod ends with two columns for each resource: its use, and its capacity, which is blank where unlimited.
func (r *Result) LoadByPeriod() Table {
	loads := r.loads()
	l := list(text.T("Load by period"), text.T("What the orders need of each resource, and how much of it there is."),
		lists.Counting(1, r.Report.Assembly.LastPeriod*min(1, len(loads))))
	r.periodColumns(l)
	for _, one := range loads {
		l.add(text.T("%s: needed", one.Name), Amount, func(period int) Value { return amount(one.In(period)).toned(Bad, one.excess(period) > 0) })
		l.add(text.T("%s: capacity", one.Name), Amount, func(period int) Value { return capacity(one.CapacityIn(period)) })
	}
	return l.Table
}
