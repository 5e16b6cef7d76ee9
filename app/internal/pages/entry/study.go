package entry

import (
	"strings"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// FreeArea returns the square metres on which things may stand.
func FreeArea(f *model.Floor) (area float64, bounded bool) {
	extent, bounded := f.Extent()
	if len(f.Rows) == 0 {
		return extent.W * extent.H, bounded
	}
	for _, row := range f.Rows {
		area += float64(strings.Count(row, string(model.Free)))
	}
	return area * f.Scale() * f.Scale(), true
}

// PeriodsField is the number of a layout's periods, which the amounts follow.
func PeriodsField() fields.Binding[model.Layout] {
	return fields.Layout.Of("periods").Then(func(_ fields.Input, l *model.Layout) { edit.SetPeriods(l, l.PeriodCount()) })
}

// RuleFields lists the rules that hold for a whole layout.
func RuleFields() []fields.Binding[model.Layout] {
	of := fields.Layout.Of
	return []fields.Binding[model.Layout]{of("aisle_width"), of("door_clearance"), of("grid"), of("metric"), of("ports"), PeriodsField()}
}

var closenessWeights = []struct {
	title  text.Phrase
	weight float64
}{{text.Later("Not at all"), 0}, {text.Later("A tenth of transport"), 0.1}, {text.Later("A quarter of transport"), model.DefaultClosenessWeight},
	{text.Later("Half of transport"), 0.5}, {text.Later("As much as transport"), 1}, {text.Later("Four times transport"), 4}}

// ClosenessField is the weight of the closeness chart, as a choice in words.
func ClosenessField() fields.Binding[model.Layout] {
	field := fields.Field{Key: "closeness_weight", Label: text.Later("Closeness weighs"), Width: 190,
		Help: text.Later("How much longer the ways may get so that the chart is met. Whatever its weight, the result says what is met.")}
	return fields.Bind(field, fields.Codec[model.Optional[float64]]{Kind: fields.AsChoice,
		Options: func(fields.Env) (titles []string) {
			for _, step := range closenessWeights {
				titles = append(titles, step.title.String())
			}
			return titles
		},
		Show: func(_ fields.Env, weight model.Optional[float64]) fields.Cell {
			for _, step := range closenessWeights {
				if step.weight == weight.Or(model.DefaultClosenessWeight) {
					return fields.Cell{Text: step.title.String()}
				}
			}
			return fields.Cell{Text: text.Plain(weight.Value)}
		},
		Read: func(in fields.Input) (model.Optional[float64], error) {
			for _, step := range closenessWeights {
				if step.title.String() == in.Text {
					return model.Some(step.weight), nil
				}
			}
			return fields.Maybe(fields.Amount).Read(in)
		},
	}, func(l *model.Layout) *model.Optional[float64] { return &l.ClosenessWeight })
}
