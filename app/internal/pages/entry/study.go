package entry

import (
	"slices"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// PeriodsField is the number of a layout's periods, which the amounts follow.
func PeriodsField() fields.Binding[model.Layout] {
	return fields.Layout.Of("periods").Then(func(_ fields.Input, l *model.Layout) { edit.SetPeriods(l, l.PeriodCount()) })
}

// RuleFields lists the rules that hold for a whole layout.
func RuleFields() []fields.Binding[model.Layout] {
	of := fields.Layout.Of
	return []fields.Binding[model.Layout]{of("aisle_width"), of("door_clearance"), of("grid"), of("metric"), of("ports"), PeriodsField()}
}

var (
	closenessWeights = []float64{0, 0.1, model.DefaultClosenessWeight, 0.5, 1, 4}
	closenessTitles  = []text.Phrase{text.Later("Not at all"), text.Later("A tenth of transport"), text.Later("A quarter of transport"),
		text.Later("Half of transport"), text.Later("As much as transport"), text.Later("Four times transport")}
)

// ClosenessField is the weight of the closeness chart, as a choice in words.
func ClosenessField() fields.Binding[model.Layout] {
	field := fields.Field{Key: "closeness_weight", Label: text.Later("Closeness weighs"), Width: 190,
		Help: text.Later("How much longer the ways may get so that the chart is met. Whatever its weight, the result says what is met.")}
	titles := func(fields.Env) []string { return lists.Map(closenessTitles, text.Phrase.String) }
	return fields.Bind(field, fields.Codec[model.Optional[float64]]{Kind: fields.AsChoice,
		Options: titles,
		Show: func(env fields.Env, weight model.Optional[float64]) fields.Cell {
			if i := slices.Index(closenessWeights, weight.Or(model.DefaultClosenessWeight)); i >= 0 {
				return fields.Cell{Text: titles(env)[i]}
			}
			return fields.Cell{Text: text.Plain(weight.Value)}
		},
		Read: func(in fields.Input) (model.Optional[float64], error) {
			if i := slices.Index(titles(in.Env), in.Text); i >= 0 {
				return model.Some(closenessWeights[i]), nil
			}
			return fields.Maybe(fields.Amount).Read(in)
		},
	}, func(l *model.Layout) *model.Optional[float64] { return &l.ClosenessWeight })
}
