package figures

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

func (r *Result) study() *model.Layout { return cmp.Or(r.Project.Layout, &model.Layout{}) }

func (r *Result) inBays() bool { return r.study().Bays != nil }

// layoutPeriod is a period's name where the periods have names, and otherwise its number.
func (r *Result) layoutPeriod(period int) Value {
	if len(r.study().PeriodNames) > 0 {
		return words(r.study().PeriodName(period))
	}
	return count(period)
}

// periodColumn finishes a column of [Result.layoutPeriod].
func (r *Result) periodColumn(c *Column) {
	c.Unit, c.Detail = r.layoutPeriod(1).Unit, len(r.Plan.Periods) == 1
}

// groups returns those of the first period.
func (r *Result) groups() []model.Group {
	if len(r.Plan.Periods) == 0 {
		return nil
	}
	return r.Plan.Periods[0].Groups
}

func (r *Result) groupKind() string {
	if r.inBays() {
		return text.T("Bay")
	}
	return text.T("Group")
}

// GroupName names the group or bay at an index.
func (r *Result) GroupName(index int) string {
	if r.inBays() {
		return text.T("Bay %d", index+1)
	}
	return text.T("Group %d", index+1)
}

// GroupNumbers gives each member of a group or bay its number, from 1.
func GroupNumbers(period *model.LayoutPeriod) map[string]int {
	numbers := map[string]int{}
	for i, group := range period.Groups {
		for _, name := range group.Members {
			numbers[name] = i + 1
		}
	}
	return numbers
}

// Groups lists the members of the groups or bays.
func (r *Result) Groups() Table {
	groups := r.groups()
	l := list(text.T("Members"), "", lists.Counting(1, len(groups)))
	l.words(r.groupKind(), func(n int) string { return r.GroupName(n - 1) })
	l.add(text.T("Size"), Words, func(n int) Value { return Size(groups[n-1].Rect) })
	l.words(text.T("Members"), func(n int) string { return text.List(groups[n-1].Members) })
	return l.Table
}

// Placements lists where departments, groups and aisles stand in each period.
func (r *Result) Placements() Table {
	type placed struct {
		period            int
		name, kind, group string
		rect              model.Rect
		ports             []float64
	}
	var rows []placed
	for i, period := range r.Plan.Periods {
		groups, names := GroupNumbers(&period), append([]string{""}, lists.Map(lists.Counting(0, len(period.Groups)), r.GroupName)...)
		for _, d := range period.Departments {
			in, out := d.Input.Or(d.Rect.Centre()), d.Output.Or(d.Rect.Centre())
			rows = append(rows, placed{i + 1, d.Name, text.T("Department"), names[groups[d.Name]], d.Rect, []float64{in.X, in.Y, out.X, out.Y}})
		}
		for n, group := range period.Groups {
			rows = append(rows, placed{period: i + 1, name: r.GroupName(n), kind: r.groupKind(), rect: group.Rect})
		}
		for n, aisle := range period.Aisles {
			rows = append(rows, placed{period: i + 1, name: text.T("Aisle %d", n+1), kind: text.T("Aisle"), rect: aisle})
		}
	}
	l := list(text.T("Placements"), text.T("Where everything stands, from the top left of the floor."), rows)
	r.periodColumn(l.add(text.T("Period"), Count, func(p placed) Value { return r.layoutPeriod(p.period) }))
	l.words(text.T("Name"), func(p placed) string { return p.name })
	l.words(text.T("Kind"), func(p placed) string { return p.kind }).Detail = true
	l.words(r.groupKind(), func(p placed) string { return p.group }).Detail = true
	rectColumns(l, func(p placed) model.Rect { return p.rect })
	l.number(text.T("Area (m²)"), Metres, func(p placed) float64 { return p.rect.W * p.rect.H })
	for i, title := range []string{text.T("Input X (m)"), text.T("Input Y (m)"), text.T("Output X (m)"), text.T("Output Y (m)")} {
		l.add(title, Metres, func(p placed) Value {
			if p.ports == nil {
				return Value{}
			}
			return metres(p.ports[i])
		}).Detail = true
	}
	return l.Table
}

// SumFlows returns the flows of some periods, the costliest first. Those between the same two ends are added up, at
// their mean distance.
func SumFlows(costs ...model.PeriodCost) (flows []model.FlowFigure) {
	seen := map[[2]string]int{}
	for _, cost := range costs {
		for _, flow := range cost.Flows {
			pair := [2]string{flow.From, flow.To}
			if i, found := seen[pair]; found {
				sum := &flows[i]
				sum.Amount, sum.Cost = sum.Amount+flow.Amount, sum.Cost+flow.Cost
				sum.Distance += (flow.Distance - sum.Distance) * flow.Amount / sum.Amount
			} else if flow.Amount > 0 {
				seen[pair], flows = len(flows), append(flows, flow)
			}
		}
	}
	slices.SortStableFunc(flows, func(a, b model.FlowFigure) int { return cmp.Compare(b.Cost, a.Cost) })
	return flows
}

// Costliest is how many flows a report lists.
const Costliest = 10

// Flows lists a result of [SumFlows].
func (r *Result) Flows(flows []model.FlowFigure) Table {
	l, total := list(text.T("Costliest flows"), "", flows), lists.SumOf(flows, func(f model.FlowFigure) float64 { return f.Cost })
	flowColumns(l, r.measuredName(), func(f model.FlowFigure) model.FlowFigure { return f })
	l.add(text.T("Share"), Share, func(f model.FlowFigure) Value { return share(f.Cost / total).only(total > 0) }).Detail = true
	return l.Table
}

// FlowsByPeriod lists the flows of each period.
func (r *Result) FlowsByPeriod() Table {
	type dated struct {
		period int
		flow   model.FlowFigure
	}
	var rows []dated
	for i, cost := range r.Report.Layout.Periods {
		for _, flow := range SumFlows(cost) {
			rows = append(rows, dated{i + 1, flow})
		}
	}
	l := list(text.T("Flow costs"), text.T("The costliest flows come first."), rows)
	r.periodColumn(l.add(text.T("Period"), Count, func(d dated) Value { return r.layoutPeriod(d.period) }))
	flowColumns(l, r.measuredName(), func(d dated) model.FlowFigure { return d.flow })
	return l.Table
}

func flowColumns[T any](l *listing[T], product string, of func(T) model.FlowFigure) {
	l.words(text.T("From"), func(item T) string { return of(item).From })
	l.words(text.T("To"), func(item T) string { return of(item).To })
	l.number(text.T("Amount"), Amount, func(item T) float64 { return of(item).Amount })
	l.number(text.T("Distance (m)"), Metres, func(item T) float64 { return of(item).Distance })
	l.number(product, Amount, func(item T) float64 { return of(item).Cost })
}

// PeriodCosts lists what each period costs, where there are several.
func (r *Result) PeriodCosts() Table {
	costs := r.Report.Layout.Periods
	if len(costs) < 2 {
		return Table{}
	}
	l := list(text.T("Cost by period"), text.T("What each period costs."), lists.Counting(1, len(costs)))
	r.periodColumn(l.add(text.T("Period"), Count, r.layoutPeriod))
	l.number(r.measuredName(), Amount, func(n int) float64 { return costs[n-1].Handling })
	moved, paid := make([]int, len(costs)+1), make([]float64, len(costs)+1)
	for _, move := range r.moves() {
		if move.Period <= len(costs) {
			moved[move.Period], paid[move.Period] = moved[move.Period]+1, paid[move.Period]+move.Cost
		}
	}
	l.number(text.T("Cost of moves"), Amount, func(n int) float64 { return paid[n] })
	if study := r.study(); study.Existing == nil || study.FromExisting && study.PaybackYears == 0 { // otherwise the two need not be in one unit
		l.number(r.totalName(), Amount, func(n int) float64 { return costs[n-1].Handling + paid[n] })
	}
	l.count(text.T("Departments moved"), func(n int) int { return moved[n] })
	return l.Table
}
