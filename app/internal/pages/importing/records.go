package importing

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// records is a table of the preview.
type records struct {
	titles []string
	shares []float32 // of the width
	row    func(index int) []string
}

func tableOf[T any](list []T, titles []string, shares []float32, row func(*T) []string) records {
	return records{titles, shares, func(index int) []string {
		texts := row(&list[index])
		for i, cell := range texts {
			texts[i] = strings.Join(strings.Fields(cell), " ")
		}
		return texts
	}}
}

func recordsOf(p *model.Project, kind importers.Kind) records {
	switch kind {
	case importers.Orders:
		return orderRecords(p)
	case importers.Resources:
		return tableOf(p.Assembly.Resources, []string{text.T("Resource"), text.T("Capacity")}, []float32{0.6, 0.4}, func(r *model.Resource) []string {
			return []string{r.Name, fields.Resources.Of("capacity").Get(fields.Env{}, r).String()}
		})
	case importers.Products:
		return tableOf(p.Assembly.Products, []string{text.T("Product"), text.T("Steps"), text.T("Durations")}, []float32{0.45, 0.15, 0.4}, func(product *model.Product) []string {
			return []string{product.Name, strconv.Itoa(product.StepCount()), numbers(product.StepDurations())}
		})
	case importers.Departments:
		return fieldRecords(p, p.Layout.Departments, fields.Departments, "name", "description", "area", "width", "depth", "clearance", "move_cost", "zone")
	case importers.Closeness:
		return fieldRecords(p, p.Layout.Relations, fields.Relations, "a", "b", "rating")
	case importers.Flows:
		return tableOf(p.Layout.Flows, []string{text.T("From"), text.T("To"), text.T("Amount"), text.T("Cost")}, []float32{0.3, 0.3, 0.28, 0.12}, func(f *model.Flow) []string {
			return []string{f.From, f.To, numbers(f.Amount), text.Number(f.Cost.Or(1))}
		})
	case importers.Routings:
		return tableOf(p.Layout.Routings, []string{text.T("Product"), text.T("Trips"), text.T("Route")}, []float32{0.18, 0.12, 0.7}, func(r *model.Routing) []string {
			return []string{r.Product, numbers(r.Trips()), strings.Join(r.Route, " › ")}
		})
	}
	return records{}
}

// fieldRecords shows those of some fields that some record has.
func fieldRecords[T any](p *model.Project, list []T, table fields.Table[T], keys ...string) records {
	env := fields.Env{Project: p, Window: true}
	keys = slices.DeleteFunc(keys, func(key string) bool {
		return !slices.ContainsFunc(list, func(record T) bool { return table.Of(key).Get(env, &record).String() != "" })
	})
	var titles []string
	for _, key := range keys {
		titles = append(titles, table.Of(key).Caption())
	}
	return tableOf(list, titles, slices.Repeat([]float32{1 / float32(len(keys))}, len(keys)), func(record *T) (texts []string) {
		for _, key := range keys {
			texts = append(texts, table.Of(key).Get(env, record).String())
		}
		return texts
	})
}

// orderRecords shows those of an order's values that some order has.
func orderRecords(p *model.Project) records {
	env, shown := fields.Env{Project: p, Timeline: p.Timeline(), Window: true}, records{}
	var cells []func(*model.Order) string
	add := func(title string, share float32, cell func(*model.Order) string) {
		if slices.ContainsFunc(p.Assembly.Orders, func(o model.Order) bool { return cell(&o) != "" }) {
			shown.titles, shown.shares, cells = append(shown.titles, title), append(shown.shares, share), append(cells, cell)
		}
	}
	field := func(key string, share float32) {
		b := fields.Orders.Of(key)
		add(b.Caption(), share, func(o *model.Order) string { return b.Get(env, o).String() })
	}
	field("id", 0.13)
	field("product", 0.22)
	add(text.T("Size m"), 0.15, sizeOf)
	field("durations", 0.17)
	field("release", 0.16)
	field("due", 0.16)
	field("after", 0.23)
	add(text.T("Status"), 0.14, statusOf)
	field("weight", 0.11)
	field("mass", 0.11)
	field("height", 0.12)
	field("needs", 0.3)
	return tableOf(p.Assembly.Orders, shown.titles, shown.shares, func(o *model.Order) (texts []string) {
		for _, cell := range cells {
			texts = append(texts, cell(o))
		}
		return texts
	})
}

func sizeOf(o *model.Order) string {
	switch size := o.Size.Value; {
	case !o.Size.Set:
		return ""
	case o.StandIn:
		return text.T("stand-in")
	case !o.NeedsFloor():
		return text.T("no floor")
	default:
		return text.T("%s × %s", text.Number(size.Length), text.Number(size.Width))
	}
}

func statusOf(o *model.Order) string {
	switch {
	case o.Cancelled:
		return text.T("cancelled")
	case o.Finished:
		return text.T("finished")
	case o.Started:
		return text.T("begun")
	}
	return ""
}

func resourcesOf(p *model.Project) []model.Resource {
	if p.Assembly == nil {
		return nil
	}
	return p.Assembly.Resources
}

func numbers[T int | float64](values []T) string {
	var texts []string
	for _, value := range values {
		texts = append(texts, text.Number(float64(value)))
	}
	return strings.Join(texts, "; ")
}
