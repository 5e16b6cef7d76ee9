package flows

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/model"
)

// mostPeriodColumns is as many periods as get a column each; beyond it they share one, with semicolons.
const mostPeriodColumns = 60

// perPeriod returns a column for each period, where there are a few.
func perPeriod[T any](p *model.Project, all fields.Binding[T], amounts func(*T) *model.PerPeriod) (columns []fields.Binding[T]) {
	periods := edit.LayoutOf(p).PeriodCount()
	if periods == 1 || periods > mostPeriodColumns {
		return []fields.Binding[T]{all}
	}
	amount := fields.Quantity
	amount.Show = fields.Amount.Show
	for period := 1; period <= periods; period++ {
		field := fields.Field{Key: all.Key + strconv.Itoa(period), In: all.Key, Title: edit.LayoutOf(p).PeriodName(period), Help: all.Help}
		columns = append(columns, fields.Derive(field, amount, func(_ fields.Env, row *T) float64 { return amounts(row).In(period) },
			func(_ fields.Input, row *T, amount float64) error {
				*amounts(row) = edit.WithAmount(*amounts(row), period, periods, amount)
				return nil
			}))
	}
	return columns
}

func flowColumns(p *model.Project) []fields.Binding[model.Flow] {
	of := fields.Flows.Of
	return slices.Insert([]fields.Binding[model.Flow]{of("from"), of("to"), of("cost")}, 2,
		perPeriod(p, of("amount"), func(f *model.Flow) *model.PerPeriod { return &f.Amount })...)
}

func routingColumns(p *model.Project) []fields.Binding[model.Routing] {
	of := fields.Routings.Of
	route := fields.Bind(of("route").Field, fields.Codec[[]string]{
		Show: func(_ fields.Env, stops []string) fields.Cell { return fields.Cell{Text: strings.Join(stops, " > ")} },
		Read: func(in fields.Input) ([]string, error) { return readRoute(in.Text, ends(in.Project)), nil },
	}, func(r *model.Routing) *[]string { return &r.Route })
	return slices.Insert([]fields.Binding[model.Routing]{of("product"), route, of("lot"), of("cost")}, 1,
		perPeriod(p, of("quantity"), func(r *model.Routing) *model.PerPeriod { return &r.Quantity })...)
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
