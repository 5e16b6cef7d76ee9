// Package schema lists the tables of a project: their sheets, their headers in English and German, and the value of
// the model behind each column. The project workbook and the import of other people's files share them.
package schema

import (
	"errors"
	"time"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/model"
)

// codec says how values of one type go into and out of a cell.
type codec[T any] struct {
	read   func(table.Input) T
	write  func(T, *model.Timeline) writer.Value
	format string
}

// bound is a codec at work on one value.
type bound[T any] struct {
	codec[T]
	at *T
}

func (c codec[T]) of(at *T) table.Value { return bound[T]{c, at} }

func (b bound[T]) Read(in table.Input)                  { *b.at = b.read(in) }
func (b bound[T]) Write(t *model.Timeline) writer.Value { return b.write(*b.at, t) }
func (b bound[T]) Format() string                       { return b.format }

func asIs[T any](value T, _ *model.Timeline) writer.Value { return value }

var (
	text  = codec[string]{func(in table.Input) string { return in.Text }, asIs[string], writer.AsText}
	whole = codec[int]{table.Input.Int, asIs[int], ""}
	float = codec[float64]{table.Input.Float, asIs[float64], ""}
	yesNo = codec[bool]{table.Input.Bool, func(yes bool, _ *model.Timeline) writer.Value {
		if yes {
			return "yes"
		}
		return "no"
	}, ""}
	date = codec[string]{readDate, writeDate, ""}

	flag, count, measure    = unlessZero(yesNo), unlessZero(whole), unlessZero(float)
	firstPeriod, lastPeriod = period(false), period(true)

	yesOrNo = []string{"yes", "no"}
)

// unlessZero leaves the cell empty for the zero value.
func unlessZero[T comparable](c codec[T]) codec[T] {
	return codec[T]{c.read, func(value T, t *model.Timeline) writer.Value {
		if value == *new(T) {
			return nil
		}
		return c.write(value, t)
	}, c.format}
}

// needed refuses an empty cell.
func needed[T any](c codec[T]) codec[T] {
	return codec[T]{func(in table.Input) T {
		if in.Blank() {
			in.Fail(errors.New("this cell needs a value"))
		}
		return c.read(in)
	}, c.write, c.format}
}

// optional tells an empty cell from zero.
func optional[T comparable](c codec[T]) codec[model.Optional[T]] {
	return codec[model.Optional[T]]{func(in table.Input) model.Optional[T] {
		if in.Unset() {
			return model.Optional[T]{}
		}
		return model.Some(c.read(in))
	}, func(value model.Optional[T], t *model.Timeline) writer.Value {
		if !value.Set {
			return nil
		}
		return c.write(value.Value, t)
	}, c.format}
}

func period(atEnd bool) codec[int] {
	return codec[int]{
		read:  func(in table.Input) int { return in.Period(atEnd) },
		write: func(period int, t *model.Timeline) writer.Value { return table.PeriodCell(period, t, atEnd) },
	}
}

// nameOf refers to something defined elsewhere, in any spelling.
func nameOf(part model.Part) codec[string] {
	return codec[string]{func(in table.Input) string { return in.Name(part) }, asIs[string], writer.AsText}
}

// oneOf reads a choice by its key or its title. Validation reports an unknown one.
func oneOf[T ~string](title func(T) string, choices ...T) codec[T] {
	return codec[T]{read: func(in table.Input) T {
		for _, choice := range choices {
			if key := parse.Key(in.Text); key == parse.Key(string(choice)) || key == parse.Key(title(choice)) {
				return choice
			}
		}
		return T(in.Text)
	}, write: func(choice T, _ *model.Timeline) writer.Value { return title(choice) }}
}

func ownName[T ~string](choice T) string { return string(choice) }

func readDate(in table.Input) string {
	if in.Blank() {
		return ""
	}
	days, err := in.Days()
	in.Fail(err)
	return days.First.Format(time.DateOnly)
}

func writeDate(text string, _ *model.Timeline) writer.Value {
	if day, err := time.Parse(time.DateOnly, text); err == nil && sheet.HoldsDate(day) {
		return day
	}
	return text
}
