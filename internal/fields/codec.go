package fields

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Codec says how values of one type go into and out of a cell.
type Codec[V any] struct {
	Kind    Kind
	Show    func(Env, V) Cell
	Read    func(Input) (V, error)
	Options func(Env) []string

	readSeries func([]Input) (V, error)
	showSeries func(V) []Cell
	rename     func(V, Renamer) V
}

// The codecs of plain values.
var (
	Text = Codec[string]{Show: func(_ Env, value string) Cell { return Cell{Text: value} }, Read: func(in Input) (string, error) { return in.Text, nil }}
	// Signed is any number, and Amount one that is not negative.
	Signed = Codec[float64]{Kind: AsNumber, Show: showNumber, Read: readNumber}
	Amount = Codec[float64]{Kind: AsNumber, Show: showNumber, Read: func(in Input) (float64, error) {
		value, err := readNumber(in)
		if in.Window && value < 0 {
			return 0, text.Errorf("it cannot be negative")
		}
		return value, err
	}}
	YesNo = Codec[bool]{Kind: AsFlag, Options: func(Env) []string { return []string{"yes", "no"} },
		Show: func(_ Env, yes bool) Cell { return Cell{Text: map[bool]string{true: "yes", false: "no"}[yes]} },
		Read: func(in Input) (bool, error) { return in.Reader.Flag(in.Text) }}
	Date = Codec[string]{Kind: AsNumber, Show: showDate, Read: func(in Input) (string, error) {
		day, err := in.Reader.Date(in.Text)
		return day.Format(time.DateOnly), err
	}}
	// FirstPeriod and LastPeriod are the start and the end of a stretch of time, given as a number or a date.
	FirstPeriod, LastPeriod = period(false), period(true)

	Integer = Whole(-largest, largest)

	Flag, Count, Quantity = Blank(YesNo), Blank(Integer), Blank(Amount)
)

// largest keeps every typed number, and its conversion to cells, far from overflow.
const largest = 1e12

func showNumber(_ Env, value float64) Cell { return Cell{Number: model.Some(value)} }

func readNumber(in Input) (float64, error) {
	if in.Text == "" {
		return 0, text.Errorf("this cell needs a value")
	}
	value, err := in.Reader.Number(in.Text)
	if err == nil && in.Window && !(math.Abs(value) <= largest) {
		return 0, text.Errorf("that number is too large")
	}
	return value, err
}

// looksGrouped matches a number such as 1.125, which would be read back as either that or a thousand times more.
var looksGrouped = regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d{3}$`)

// digits writes a number in full, and so that it has one reading.
func digits(value float64) string {
	written := strconv.FormatFloat(value, 'f', -1, 64)
	if looksGrouped.MatchString(written) {
		return written + "0"
	}
	return written
}

// Whole is a whole number. The limits hold in the window.
func Whole(least, most int) Codec[int] {
	return Codec[int]{Kind: AsNumber, Show: func(env Env, n int) Cell { return showNumber(env, float64(n)) }, Read: func(in Input) (int, error) {
		value, err := readNumber(in)
		if err != nil {
			return 0, err
		}
		whole, err := text.Whole(value)
		if in.Window && most < largest && (err != nil || whole < least || whole > most) {
			return 0, text.Errorf("type a whole number from %d to %d", least, most)
		}
		return whole, err
	}}
}

// Metres is a number of cells within limits, given in metres and rounded by a function.
func Metres(least, most int, round func(float64) float64) Codec[int] {
	return Codec[int]{Kind: AsNumber,
		Show: func(env Env, cells int) Cell { return showNumber(env, float64(cells)*env.Project.Floor.Scale()) },
		Read: func(in Input) (int, error) {
			metres, err := readNumber(in)
			size := in.Project.Floor.Scale()
			cells := round(math.Round(metres/size*1e6) / 1e6)
			if err == nil && (in.Window && (cells < float64(least) || cells > float64(most)) || !(math.Abs(cells) <= largest)) {
				err = text.Errorf("type a length from %s to %s m", text.Plain(float64(least)*size), text.Plain(float64(most)*size))
			}
			return int(cells), err
		}}
}

// cells is [Metres] in the window, and a number of cells in a workbook.
func cells(least, most int, round func(float64) float64) Codec[int] {
	in := map[bool]Codec[int]{true: Metres(least, most, round), false: Integer}
	return Codec[int]{Kind: AsNumber,
		Show: func(env Env, count int) Cell { return in[env.Window].Show(env, count) },
		Read: func(input Input) (int, error) { return in[input.Window].Read(input) }}
}

// holdsDay reports whether a cell with this day is read back as a date.
func holdsDay(day time.Time) bool { return day.Year() > 1930 && day.Year() < 9000 }

func showDate(_ Env, written string) Cell {
	if day, err := time.Parse(time.DateOnly, written); err == nil && holdsDay(day) {
		return Cell{Day: day}
	}
	return Cell{Text: written}
}

// IsSerial reports whether a number in a sheet is taken for a date that has lost its format: one from 2015 to 2064.
func IsSerial(number float64) bool { return number >= 42000 && number < 60000 }

// period shows a date where that reads back as the same period, and else the number.
func period(atEnd bool) Codec[int] {
	show := func(env Env, period int) Cell {
		day, last, dated := env.Timeline.Dates(period)
		if atEnd {
			day = last
		}
		switch {
		case dated && env.Timeline.Unit() != string(model.Shift) && holdsDay(day):
			return Cell{Day: day, Note: env.Timeline.Name(period)}
		case !env.Window && IsSerial(float64(period)):
			//text:data
			return Cell{Text: "period " + strconv.Itoa(period)}
		case dated:
			return Cell{Number: model.Some(float64(period)), Note: text.PlainDate(day)}
		}
		return showNumber(env, float64(period))
	}
	return Codec[int]{Kind: AsNumber, Show: show, Read: func(in Input) (int, error) {
		if in.Text == "" {
			return 0, text.Errorf("this cell needs a value")
		}
		return in.Reader.Period(in.Text, atEnd)
	}}
}

// Blank shows the zero value as an empty cell, and reads an empty cell as it.
func Blank[V comparable](c Codec[V]) Codec[V] {
	return convert(Maybe(c),
		func(v V) model.Optional[V] { return model.Optional[V]{Value: v, Set: v != *new(V)} },
		func(o model.Optional[V]) V { return o.Value })
}

// Maybe tells an empty cell from zero.
func Maybe[V comparable](c Codec[V]) Codec[model.Optional[V]] {
	return Codec[model.Optional[V]]{Kind: c.Kind, Options: c.Options,
		Show: func(env Env, o model.Optional[V]) Cell {
			if !o.Set {
				return Cell{}
			}
			return c.Show(env, o.Value)
		},
		Read: func(in Input) (model.Optional[V], error) {
			if in.Unset() {
				return model.Optional[V]{}, nil
			}
			value, err := c.Read(in)
			return model.Some(value), err
		}}
}

// convert shows, reads and renames a value by way of another type.
func convert[V, W any](c Codec[W], to func(V) W, from func(W) V) Codec[V] {
	converted := Codec[V]{Kind: c.Kind, Options: c.Options,
		Show: func(env Env, v V) Cell { return c.Show(env, to(v)) },
		Read: func(in Input) (V, error) {
			w, err := c.Read(in)
			return from(w), err
		}}
	if c.rename != nil {
		converted.rename = func(v V, rename Renamer) V { return from(c.rename(to(v), rename)) }
	}
	return converted
}

// Option is one of a fixed list of values, with its name in the window.
type Option[V ~string] struct {
	Value V
	Title func() string
}

// OneOf is a choice whose first option is the default, and is what the window means by the empty value. A workbook
// holds the value itself, and validation reports an unknown one.
func OneOf[V ~string](options ...Option[V]) Codec[V] {
	show := func(env Env, value V) Cell {
		if !env.Window {
			return Cell{Text: string(value)}
		}
		return Cell{Text: options[max(0, slices.IndexFunc(options, func(o Option[V]) bool { return o.Value == value }))].Title()}
	}
	names := func(env Env) []string {
		return lists.Map(options, func(o Option[V]) string { return show(env, o.Value).Text })
	}
	return Codec[V]{Kind: AsChoice, Show: show, Options: names, Read: func(in Input) (V, error) {
		given := keyOf(in.Text)
		switch i := slices.IndexFunc(options, func(o Option[V]) bool {
			return given == keyOf(string(o.Value)) || given == keyOf(o.Title()) || text.IsTerm(in.Text, string(o.Value))
		}); {
		case in.Text == "" || in.Window && i == 0:
			return "", nil
		case i >= 0:
			return options[i].Value, nil
		case in.Window:
			return "", text.Errorf("choose one of: %s", text.List(names(in.Env)))
		}
		return V(in.Text), nil
	}}
}

// Words returns a choice among values that are their own names.
func Words[V ~string](values ...V) Codec[V] {
	return OneOf(lists.Map(values, func(v V) Option[V] { return Option[V]{v, func() string { return string(v) }} })...)
}

var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue")

func keyOf(word string) string {
	words := strings.FieldsFunc(umlauts.Replace(text.Fold(word)), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.Join(words, "")
}

var (
	colours = []Option[string]{
		{"", text.Phrase{}.String}, {"#77aadd", text.Later("Blue").String}, {"#99ddff", text.Later("Sky").String}, {"#44bb99", text.Later("Green").String}, {"#bbcc33", text.Later("Lime").String},
		{"#eedd88", text.Later("Yellow").String}, {"#ee8866", text.Later("Orange").String}, {"#ffaabb", text.Later("Pink").String}, {"#b8a4e0", text.Later("Lilac").String},
		{"#c4c9d1", text.Later("Grey").String},
	}
	hexColour = regexp.MustCompile(`^#[0-9a-fA-F]{6}$`)
	// colourCodec is #rrggbb or, in the window, a colour's name.
	colourCodec = Codec[string]{Kind: AsName,
		Options: func(Env) []string { return lists.Map(colours, func(c Option[string]) string { return c.Title() }) },
		Show: func(env Env, hex string) Cell {
			cell := Cell{Text: hex, Swatch: model.Some(Swatch{Colour: hex, Index: env.Row})}
			if i := slices.IndexFunc(colours, func(c Option[string]) bool { return strings.EqualFold(c.Value, hex) }); i >= 0 && env.Window {
				cell.Text = colours[i].Title()
			}
			return cell
		},
		Read: func(in Input) (string, error) {
			if i := slices.IndexFunc(colours, func(c Option[string]) bool { return strings.EqualFold(c.Title(), in.Text) }); i >= 0 {
				return colours[i].Value, nil
			} else if in.Window && !hexColour.MatchString(in.Text) {
				return "", text.Errorf("choose a colour from the list, or type one as #rrggbb")
			}
			return in.Text, nil
		}}
)
