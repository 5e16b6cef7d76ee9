// Package fields describes each value of a project once: its key, its kind and unit, its words in the window and the
// workbook, the headers under which other people's lists give it, and how it is read, shown and renamed.
package fields

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Kind says what a field's cells hold.
type Kind int

// The kinds. A cell of [AsText] or [AsName] is never taken for a number.
const (
	AsText Kind = iota
	AsNumber
	AsChoice
	AsFlag
	AsName
)

// Measure says which units a header may give.
type Measure int

// The measures. Values are converted to metres and tonnes.
const (
	Plain Measure = iota
	Length
	Surface
	Unitless // a header with a unit of mass is something else, as "Weight [kg]" is no priority
	Mass
)

// Field describes a value.
type Field struct {
	Key   string // as in the project file, where the value has a key of its own
	In    string // the key that holds it otherwise, and that its problems name
	Title string // its header in a workbook, which is part of the file format
	Sense string // tells the title from a like one that is translated otherwise
	Named bool   // the title is a name that the user gave
	// Label is its name in the window; without one, the window does not list it.
	Label, Help text.Phrase
	// Hint says in words what an empty value means, and Default as a value.
	Hint    text.Phrase
	Default string
	Since   int // the format version that brought it, if not the first

	Also  string // further headers as keys separated by spaces, the most telling first
	Loose string // words that mark a longer header, where no other column fits
	// Series names the numbered columns that may hold one value each, as in "Period 2".
	Series     string
	Measure    Measure
	Required   bool // it needs a column
	ImportOnly bool // it is read, but not written
	Many       bool // it may have any number of columns, which their headers tell apart
	Aside      bool // it does not make a row a record

	Width     float32 // of its column in the window; 0 fits the label
	Rare      bool    // the window hides its column while no row uses it
	OnRequest bool    // the window hides its column until it is asked for

	Kind    Kind
	Choices []string // for a workbook's drop-down list
	Source  string   // the sheet that lists the names for such a list
}

// Caption returns the field's name in the window: its label, or else its title.
func (f Field) Caption() string { return cmp.Or(f.Label.String(), f.Header(text.Terms())) }

// Header returns the field's title in a vocabulary.
func (f Field) Header(terms text.Vocabulary) string {
	if f.Named {
		return f.Title
	} else if f.Sense != "" {
		return terms.Of(f.Title + "#" + f.Sense)
	}
	return terms.Of(f.Title)
}

// Empty says what an empty value means.
func (f Field) Empty() string { return cmp.Or(f.Hint.String(), text.Terms().Of(f.Default)) }

// Heads reports whether a header names the field as it is, with no other unit.
func (f Field) Heads(header string) bool {
	unit := map[Measure]string{Length: "m", Mass: "t"}[f.Measure]
	names := strings.Fields(f.Also)
	for _, terms := range text.Vocabularies() {
		names = append(names, keyOf(f.Header(terms)))
	}
	return slices.ContainsFunc(append(names, keyOf(f.Caption()), keyOf(f.Key)), func(name string) bool {
		return name != "" && (keyOf(header) == name || keyOf(header) == name+unit) && (f.Measure != Mass || !foreignMass.MatchString(name))
	})
}

var foreignMass = regexp.MustCompile(`(kg|lbs?)$`)

// Binding is a field, and where a record of type T holds it.
type Binding[T any] struct {
	Field
	Get func(Env, *T) Cell
	Set func(Input, *T) error // an error leaves the record as it was
	// The rest may be nil.
	GetSeries func(*T) []Cell // the cells for numbered columns, or nil where one cell serves
	SetSeries func([]Input, *T) error
	Options   func(Env) []string
	Rename    func(*T, Renamer)
}

// Bind returns the binding for the value that a function points at.
func Bind[T, V any](field Field, codec Codec[V], at func(*T) *V) Binding[T] {
	b := Derive(field, codec, func(_ Env, record *T) V { return *at(record) }, func(_ Input, record *T, value V) error {
		*at(record) = value
		return nil
	})
	if b.Kind == AsChoice || b.Kind == AsFlag {
		b.Choices = codec.Options(Env{})
	}
	if codec.readSeries != nil {
		b.SetSeries = func(cells []Input, record *T) (err error) {
			*at(record), err = codec.readSeries(cells)
			return err
		}
	}
	if codec.showSeries != nil {
		b.GetSeries = func(record *T) []Cell { return codec.showSeries(*at(record)) }
	}
	if codec.rename != nil {
		b.Rename = func(record *T, to Renamer) { *at(record) = codec.rename(*at(record), to) }
	}
	return b
}

// Derive returns the binding for a value that is worked out from a record. Without set it is only shown.
func Derive[T, V any](field Field, codec Codec[V], get func(Env, *T) V, set func(Input, *T, V) error) Binding[T] {
	field.Kind = codec.Kind
	b := Binding[T]{Field: field, Options: codec.Options, Get: func(env Env, record *T) Cell { return codec.Show(env, get(env, record)) }}
	if set != nil {
		b.Set = func(in Input, record *T) error {
			value, err := codec.Read(in)
			if err != nil {
				return err
			}
			return set(in, record, value)
		}
	}
	return b
}

// Then returns the binding with a step that follows each change to the value.
func (b Binding[T]) Then(follow func(Input, *T)) Binding[T] {
	set := b.Set
	b.Set = func(in Input, record *T) error {
		before := b.Get(in.Env, record)
		err := set(in, record)
		if err == nil && b.Get(in.Env, record) != before {
			follow(in, record)
		}
		return err
	}
	return b
}

// Within returns the bindings of a part as those of the record that holds it, for reading and showing.
func Within[T, P any](part func(*T) *P, bindings ...Binding[P]) []Binding[T] {
	outer := make([]Binding[T], len(bindings))
	for i, b := range bindings {
		outer[i] = Binding[T]{Field: b.Field, Options: b.Options,
			Get: func(env Env, record *T) Cell { return b.Get(env, part(record)) },
			Set: func(in Input, record *T) error { return b.Set(in, part(record)) }}
		if b.GetSeries != nil {
			outer[i].GetSeries = func(record *T) []Cell { return b.GetSeries(part(record)) }
		}
		if b.SetSeries != nil {
			outer[i].SetSeries = func(cells []Input, record *T) error { return b.SetSeries(cells, part(record)) }
		}
	}
	return outer
}

// Table describes a list of records. Its first field names a record.
type Table[T any] struct {
	Sheet    string
	Also     string // further names of the sheet, as keys separated by spaces
	Limit    int    // of rows; 0 is none
	Bindings []Binding[T]
}

// Of returns the binding with a key, which must be there.
func (t Table[T]) Of(key string) Binding[T] {
	return t.Bindings[slices.IndexFunc(t.Bindings, func(b Binding[T]) bool { return b.Key == key })]
}

// Cell is a value as it is shown: a text, a number or a day.
type Cell struct {
	Text   string
	Number model.Optional[float64]
	Day    time.Time
	Note   string // what the window says beside it
	Hint   string // what holds for this record while the cell is empty
	Swatch model.Optional[Swatch]
	Hidden bool // it does not apply to this record
}

// Swatch is the colour of something: its own, or else the one for its place in a list.
type Swatch struct {
	Colour string
	Index  int
	Zone   bool // the list is that of the zones, which have colours of their own
}

func (c Cell) String() string {
	switch {
	case c.Number.Set:
		return text.Portable(c.Number.Value)
	case !c.Day.IsZero():
		return text.PlainDate(c.Day)
	}
	return c.Text
}

// Env is the project in which a value is shown or read.
type Env struct {
	Project  *model.Project
	Timeline *model.Timeline
	// Window asks for metres and for choices in plain words, and refuses at once a value that is out of range. A file
	// keeps such a value for validation to report, so that unfinished work opens again.
	Window bool
	Row    int
}

// Input is the text of a cell, or of one item of a list in it.
type Input struct {
	Env
	Text   string
	Reader Reader

	quoted bool
}

// Reader knows how the cells of a column are written.
type Reader interface {
	Number(text string) (float64, error)
	Date(text string) (time.Time, error)
	Period(text string, atEnd bool) (int, error)
	Flag(text string) (bool, error)
	// Name returns the defined name that the text means, or else the text.
	Name(part model.Part, text string) (name string, known bool)
}

// Unset reports whether the text is empty, or only a dash where a value would stand.
func (in Input) Unset() bool {
	return in.Text == "" || !in.quoted && (in.Text == "-" || in.Text == "–" || in.Text == "—")
}

func (in Input) with(text string) Input {
	in.Text = text
	return in
}
