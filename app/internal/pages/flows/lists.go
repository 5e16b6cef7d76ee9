package flows

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/model"
)

// mostPeriodColumns is as many periods as get a column each; beyond it they share one, with semicolons.
const mostPeriodColumns = 60

// withAmount returns amounts with another one for a period, or for all if the period is 0.
func withAmount(amounts model.PerPeriod, period, periods int, amount float64) model.PerPeriod {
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

// perPeriod returns a column for each period, where there are a few.
func perPeriod[T any](p *model.Project, all fields.Binding[T], amounts func(*T) *model.PerPeriod) (columns []fields.Binding[T]) {
	periods := entry.LayoutOf(p).PeriodCount()
	if periods == 1 || periods > mostPeriodColumns {
		return []fields.Binding[T]{all}
	}
	amount := fields.Quantity
	amount.Show = fields.Amount.Show
	for period := 1; period <= periods; period++ {
		field := fields.Field{Key: all.Key + strconv.Itoa(period), In: all.Key, Title: entry.LayoutOf(p).PeriodName(period), Help: all.Help}
		columns = append(columns, fields.Derive(field, amount, func(_ fields.Env, row *T) float64 { return amounts(row).In(period) },
			func(_ fields.Input, row *T, amount float64) error {
				*amounts(row) = withAmount(*amounts(row), period, periods, amount)
				return nil
			}))
	}
	return columns
}

func flowRows() entry.Rows[model.Flow] {
	type flow = model.Flow
	of := fields.Flows.Of
	return entry.Rows[flow]{
		Part: model.PartFlow, Study: model.StudyLayout, Most: model.MaxFlows,
		Items: func(project *model.Project) *[]flow { return &entry.LayoutOf(project).Flows },
		Fresh: func(_ *model.Project, f, _ *flow) { f.Amount = model.PerPeriod{0} },
		Fields: func(project *model.Project) []fields.Binding[flow] {
			return slices.Insert([]fields.Binding[flow]{of("from"), of("to"), of("cost")}, 2,
				perPeriod(project, of("amount"), func(f *flow) *model.PerPeriod { return &f.Amount })...)
		},
	}
}

func routingRows() entry.Rows[model.Routing] {
	type routing = model.Routing
	of := fields.Routings.Of
	route := fields.Bind(of("route").Field, fields.Codec[[]string]{
		Show: func(_ fields.Env, stops []string) fields.Cell { return fields.Cell{Text: strings.Join(stops, " > ")} },
		Read: func(in fields.Input) ([]string, error) { return readRoute(in.Text, ends(in.Project)), nil },
	}, func(r *routing) *[]string { return &r.Route })
	return entry.Rows[routing]{
		Part: model.PartRouting, Study: model.StudyLayout, Most: model.MaxProducts,
		Items: func(project *model.Project) *[]routing { return &entry.LayoutOf(project).Routings },
		Fresh: func(_ *model.Project, r, _ *routing) { r.Quantity, r.Route = model.PerPeriod{0}, []string{} },
		Fields: func(project *model.Project) []fields.Binding[routing] {
			return slices.Insert([]fields.Binding[routing]{of("product"), route, of("lot"), of("cost")}, 1,
				perPeriod(project, of("quantity"), func(r *routing) *model.PerPeriod { return &r.Quantity })...)
		},
	}
}

// match returns the name that a text stands for, or else the text.
func match(typed string, names []string) string {
	name, _ := importers.MatchName(typed, names)
	return name
}

var (
	arrow     = regexp.MustCompile(`-?>|→`)
	separator = regexp.MustCompile(`[;,]| - `)
)

// readRoute splits a route at its arrows or, if it has none, at commas and the like.
func readRoute(text string, names []string) []string {
	parts := arrow.Split(text, -1)
	if len(parts) == 1 && !slices.Contains(names, text) {
		parts = separator.Split(text, -1)
	}
	stops := []string{}
	for _, part := range parts {
		if part = strings.TrimSpace(part); part != "" {
			stops = append(stops, grid.Complete(match(part, names), names))
		}
	}
	return stops
}
