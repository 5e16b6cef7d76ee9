package entry

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
)

// largest keeps every typed number, and its conversion to cells, far from overflow.
const largest = 1e12

// The codecs of plain values.
var (
	Text = Codec[string]{
		grid.Text,
		func(_ Env, text string) grid.Cell { return grid.Cell{Text: text} },
		func(in Input) (string, error) { return in.Text, nil },
	}
	// Signed is any number, and Amount one that is not negative.
	Signed = Codec[float64]{grid.Number, showNumber, Input.Number}
	Amount = Codec[float64]{grid.Number, showNumber, func(in Input) (float64, error) {
		value, err := in.Number()
		if value < 0 {
			return 0, errors.New("it cannot be negative")
		}
		return value, err
	}}
	Flag = Codec[bool]{grid.Check, func(_ Env, on bool) grid.Cell { return Tick(on) }, Input.Flag}
	// FirstPeriod and LastPeriod are the start and the end of a stretch of time, typed as a number or a date.
	FirstPeriod = period(false)
	LastPeriod  = period(true)
)

// Format writes a number without the noise of rounding.
func Format(value float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 12, 64), 64)
	text := strconv.FormatFloat(rounded, 'f', -1, 64)
	if looksGrouped.MatchString(text) {
		text += "0"
	}
	return text
}

// looksGrouped matches a number such as 1.125, which would be pasted back as either that or a thousand times more.
var looksGrouped = regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d{3}$`)

func showNumber(_ Env, value float64) grid.Cell { return grid.Cell{Text: Format(value)} }

// Tick shows a yes or a no.
func Tick(on bool) grid.Cell {
	if on {
		return grid.Cell{Text: grid.Yes}
	}
	return grid.Cell{Text: grid.No}
}

// Number reads the text as a number.
func (in Input) Number() (float64, error) {
	if in.Text == "" {
		return 0, errors.New("type a number")
	}
	value, err := in.column.Number(in.Text)
	if err == nil && !(math.Abs(value) <= largest) {
		return 0, errors.New("that number is too large")
	}
	return value, err
}

// Flag reads the text as a yes or a no.
func (in Input) Flag() (bool, error) { return importers.ParseYesNo(in.Text) }

// Date reads the text as a date, and writes it as a project does.
func (in Input) Date() (string, error) {
	date, err := in.column.Date(in.Text)
	return date.Format(time.DateOnly), err
}

// Whole is a whole number within limits.
func Whole(least, most int) Codec[int] {
	return Codec[int]{
		grid.Number,
		func(_ Env, n int) grid.Cell { return grid.Cell{Text: strconv.Itoa(n)} },
		func(in Input) (int, error) {
			value, err := in.Number()
			if err == nil && (value != math.Trunc(value) || value < float64(least) || value > float64(most)) {
				err = fmt.Errorf("type a whole number from %d to %d", least, most)
			}
			return int(value), err
		},
	}
}

// Metres is a number of cells within limits, shown in metres and rounded by a function.
func Metres(least, most int, round func(float64) float64) Codec[int] {
	return Codec[int]{
		grid.Number,
		func(env Env, cells int) grid.Cell { return showNumber(env, float64(cells)*env.Project.Floor.Scale()) },
		func(in Input) (int, error) {
			metres, err := in.Number()
			size := in.Project.Floor.Scale()
			cells := round(math.Round(metres/size*1e6) / 1e6)
			if err == nil && (cells < float64(least) || cells > float64(most)) {
				err = fmt.Errorf("type a length from %s to %s m", Format(float64(least)*size), Format(float64(most)*size))
			}
			return int(cells), err
		},
	}
}

// period shows a date where that names one period, and else the number.
func period(last bool) Codec[int] {
	show := func(env Env, period int) grid.Cell {
		day, lastDay, ok := env.Timeline.Dates(period)
		if last {
			day = lastDay
		}
		switch {
		case !ok:
			return grid.Cell{Text: strconv.Itoa(period)}
		case env.Timeline.Unit() == string(model.Shift):
			return grid.Cell{Text: strconv.Itoa(period), Note: day.Format(time.DateOnly)}
		}
		return grid.Cell{Text: day.Format(time.DateOnly), Note: env.Timeline.Name(period)}
	}
	return Codec[int]{grid.Number, show, func(in Input) (int, error) {
		if last {
			return in.column.LastPeriod(in.Text, in.Timeline)
		}
		return in.column.FirstPeriod(in.Text, in.Timeline)
	}}
}

// Blank shows the zero value as an empty text, and reads an empty text as it.
func Blank[V comparable](c Codec[V]) Codec[V] {
	var zero V
	return Convert(Maybe(c),
		func(v V) model.Optional[V] { return model.Optional[V]{Value: v, Set: v != zero} },
		func(o model.Optional[V]) V { return o.Value })
}

// Maybe is a value that is absent when its text is empty.
func Maybe[V comparable](c Codec[V]) Codec[model.Optional[V]] {
	return Codec[model.Optional[V]]{
		c.Kind,
		func(env Env, o model.Optional[V]) grid.Cell {
			if !o.Set {
				return grid.Cell{}
			}
			return c.Show(env, o.Value)
		},
		func(in Input) (model.Optional[V], error) {
			if in.Text == "" {
				return model.Optional[V]{}, nil
			}
			value, err := c.Read(in)
			return model.Some(value), err
		},
	}
}

// Convert shows and reads a value by way of another type.
func Convert[V, W any](c Codec[W], to func(V) W, from func(W) V) Codec[V] {
	return Codec[V]{
		c.Kind,
		func(env Env, v V) grid.Cell { return c.Show(env, to(v)) },
		func(in Input) (V, error) {
			w, err := c.Read(in)
			return from(w), err
		},
	}
}

// listSeparator parts at semicolons, and at a comma only before a space, where it is no decimal sign.
var listSeparator = regexp.MustCompile(`\s*;\s*|,\s+`)

// List is values with semicolons between them; an empty text is none.
func List[V any](c Codec[V]) Codec[[]V] {
	return Codec[[]V]{
		c.Kind,
		func(env Env, values []V) grid.Cell {
			return grid.Cell{Text: strings.Join(NamesOf(values, func(v V) string { return c.Show(env, v).Text }), "; ")}
		},
		func(in Input) (values []V, err error) {
			for _, in.Text = range listSeparator.Split(in.Text, -1) {
				if in.Text == "" {
					continue
				}
				value, err := c.Read(in)
				if err != nil {
					return nil, err
				}
				values = append(values, value)
			}
			return values, nil
		},
	}
}

// PerPeriod is one amount for all periods of a layout, or one for each.
var PerPeriod = Convert(List(Amount), func(v model.PerPeriod) []float64 { return v }, func(v []float64) model.PerPeriod { return v })

var (
	colours = []Option[string]{
		{"", ""}, {"#77aadd", "Blue"}, {"#99ddff", "Sky"}, {"#44bb99", "Green"}, {"#bbcc33", "Lime"}, {"#eedd88", "Yellow"},
		{"#ee8866", "Orange"}, {"#ffaabb", "Pink"}, {"#b8a4e0", "Lilac"}, {"#c4c9d1", "Grey"},
	}
	hexColour = regexp.MustCompile(`^#[0-9a-fA-F]{6}$`)
)

// Colour returns the field for a colour, chosen by name or typed as #rrggbb.
func Colour[T any](value func(*T) *string) Field[T] {
	show := func(env Env, hex string) grid.Cell {
		cell := grid.Cell{Text: hex, Swatch: viewport.Palette().Chosen(hex, env.Row)}
		for _, c := range colours {
			if strings.EqualFold(c.Value, hex) {
				cell.Text = c.Title
			}
		}
		return cell
	}
	read := func(in Input) (string, error) {
		for _, c := range colours {
			if strings.EqualFold(c.Title, in.Text) {
				return c.Value, nil
			}
		}
		if !hexColour.MatchString(in.Text) {
			return "", errors.New("choose a colour from the list, or type one as #rrggbb")
		}
		return in.Text, nil
	}
	label := Label{Key: "colour", Title: "Colour", Hint: "automatic", Width: 116, Help: "Its colour in plans and reports."}
	f := Bind(label, Codec[string]{grid.Choice, show, read}, value)
	f.Choices = func() []string { return NamesOf(colours, func(c Option[string]) string { return c.Title }) }
	return f
}
