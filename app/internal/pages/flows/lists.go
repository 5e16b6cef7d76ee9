package flows

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/model"
)

// mostPeriodColumns is as many periods as get a column each; beyond it they share one, with semicolons.
const mostPeriodColumns = 60

func periodTitle(period int) string { return "Period " + strconv.Itoa(period) }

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

func amountFields[T any](p *model.Project, label entry.Label, amounts func(*T) *model.PerPeriod) (fields []entry.Field[T]) {
	periods := entry.LayoutOf(p).PeriodCount()
	if label.Width = 100; periods == 1 || periods > mostPeriodColumns {
		return []entry.Field[T]{entry.Bind(label, entry.PerPeriod, amounts)}
	}
	for period := 1; period <= periods; period++ {
		label.Title, label.Width = periodTitle(period), 0
		fields = append(fields, entry.New(label, grid.Number,
			func(env entry.Env, row *T) grid.Cell { return entry.Amount.Show(env, amounts(row).In(period)) },
			func(in entry.Input, row *T) error {
				amount, err := entry.Blank(entry.Amount).Read(in)
				if err == nil {
					*amounts(row) = withAmount(*amounts(row), period, periods, amount)
				}
				return err
			}))
	}
	return fields
}

func costField[T any](cost func(*T) *model.Optional[float64]) entry.Field[T] {
	label := entry.Label{Key: "cost", Title: "Cost per metre", Hint: "1", Help: "What it costs to carry one unit one metre."}
	return entry.Bind(label, entry.Maybe(entry.Amount), cost)
}

func (p *page) ends() []string { return ends(p.ctx.Doc.Project()) }

func (p *page) flowRows() entry.Rows[model.Flow] {
	type flow = model.Flow
	return entry.Rows[flow]{
		Part: model.PartFlow, Study: model.StudyLayout, Most: model.MaxFlows,
		Items: func(project *model.Project) *[]flow { return &entry.LayoutOf(project).Flows },
		Fresh: func(_ *model.Project, f, _ *flow) { f.Amount = model.PerPeriod{0} },
		Fields: func(project *model.Project) []entry.Field[flow] {
			fields := []entry.Field[flow]{
				entry.Reference(entry.Label{Key: "from", Title: "From", Width: 200, Help: "The department or door that the material leaves."},
					p.ends, func(f *flow) *string { return &f.From }),
				entry.Reference(entry.Label{Key: "to", Title: "To", Width: 200, Help: "The department or door that it goes to."},
					p.ends, func(f *flow) *string { return &f.To }),
			}
			fields = append(fields, amountFields(project, entry.Label{Key: "amount", Title: "Amount", Help: "How much is carried in a period, such as pallets or trips."},
				func(f *flow) *model.PerPeriod { return &f.Amount })...)
			return append(fields, costField(func(f *flow) *model.Optional[float64] { return &f.Cost }))
		},
	}
}

func (p *page) routingRows() entry.Rows[model.Routing] {
	type routing = model.Routing
	route := entry.Codec[[]string]{
		Show: func(_ entry.Env, stops []string) grid.Cell { return grid.Cell{Text: strings.Join(stops, " > ")} },
		Read: func(in entry.Input) ([]string, error) { return readRoute(in.Text, p.ends()), nil },
	}
	return entry.Rows[routing]{
		Part: model.PartRouting, Study: model.StudyLayout, Most: model.MaxProducts,
		Items: func(project *model.Project) *[]routing { return &entry.LayoutOf(project).Routings },
		Fresh: func(_ *model.Project, r, _ *routing) { r.Quantity, r.Route = model.PerPeriod{0}, []string{} },
		Fields: func(project *model.Project) []entry.Field[routing] {
			fields := []entry.Field[routing]{
				entry.Bind(entry.Label{Key: "product", Title: "Product", Width: 190, Help: "Each leg of a product's route is a flow of its quantity, on top of the listed flows."},
					entry.Text, func(r *routing) *string { return &r.Product }),
			}
			fields = append(fields, amountFields(project, entry.Label{Key: "quantity", Title: "Quantity", Help: "How many units or trips take this route in a period."},
				func(r *routing) *model.PerPeriod { return &r.Quantity })...)
			return append(fields,
				entry.Bind(entry.Label{Key: "route", Title: "Route", Hint: "Gate > Saw > Lathe", Width: 520, Help: "Departments and doors in order, with > between them. Their first letters will do."},
					route, func(r *routing) *[]string { return &r.Route }),
				costField(func(r *routing) *model.Optional[float64] { return &r.Cost }))
		},
	}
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
			stops = append(stops, grid.Complete(entry.Match(part, names), names))
		}
	}
	return stops
}
