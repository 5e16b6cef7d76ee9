package importing

import (
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/importers"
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
		for i, text := range texts {
			texts[i] = strings.Join(strings.Fields(text), " ")
		}
		return texts
	}}
}

func recordsOf(p *model.Project, kind importers.Kind) records {
	switch kind {
	case importers.Orders:
		return orderRecords(p)
	case importers.Products:
		return tableOf(p.Assembly.Products, []string{"Product", "Steps", "Durations"}, []float32{0.45, 0.15, 0.4}, func(product *model.Product) []string {
			return []string{product.Name, strconv.Itoa(product.StepCount()), numbers(product.StepDurations())}
		})
	case importers.Departments:
		return tableOf(p.Layout.Departments, []string{"Department", "Area (m²)", "Width (m)", "Depth (m)", "Zone"}, []float32{0.34, 0.16, 0.16, 0.16, 0.18},
			func(d *model.Department) []string {
				return []string{d.Name, canvas.Number(d.Size()), unlessZero(d.Width), unlessZero(d.Height), d.Zone}
			})
	case importers.Flows:
		return tableOf(p.Layout.Flows, []string{"From", "To", "Amount", "Cost"}, []float32{0.3, 0.3, 0.28, 0.12}, func(f *model.Flow) []string {
			return []string{f.From, f.To, numbers(f.Amount), canvas.Number(f.Cost.Or(1))}
		})
	case importers.Routings:
		return tableOf(p.Layout.Routings, []string{"Product", "Quantity", "Route"}, []float32{0.24, 0.18, 0.58}, func(r *model.Routing) []string {
			return []string{r.Product, numbers(r.Quantity), strings.Join(r.Route, " › ")}
		})
	}
	return records{}
}

func orderRecords(p *model.Project) records {
	timeline := p.Timeline()
	period := func(period int, given, atEnd bool) string {
		day, last, dated := timeline.Dates(period)
		if atEnd {
			day = last
		}
		switch {
		case !given:
			return ""
		case dated:
			return strconv.Itoa(period) + day.Format(" · 2 Jan 2006")
		}
		return strconv.Itoa(period)
	}
	unit := " (" + timeline.Unit() + ")"
	return tableOf(p.Assembly.Orders, []string{"Order", "Product", "Earliest start" + unit, "Due" + unit, "Priority"}, []float32{0.16, 0.26, 0.24, 0.22, 0.12},
		func(o *model.Order) []string {
			weight := canvas.Number(o.Weight.Or(1))
			if o.Cancelled {
				weight = "cancelled"
			}
			return []string{o.ID, o.Product, period(o.Release, o.Release > 0, false), period(o.Due.Value, o.Due.Set, true), weight}
		})
}

func numbers[T int | float64](values []T) string {
	var texts []string
	for _, value := range values {
		texts = append(texts, canvas.Number(float64(value)))
	}
	return strings.Join(texts, "; ")
}

func unlessZero(value float64) string {
	if value == 0 {
		return ""
	}
	return canvas.Number(value)
}
