// Package entry is what the input pages share. A [Field] says once how a value of the project is shown and read;
// a [Table] shows fields as the columns of a grid, and a [Form] as labelled inputs. Both write to the document and
// show its problems at their place.
package entry

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
)

// Env is the project in which a value is shown or read. While it is read, Project is the clone being edited.
type Env struct {
	Project  *model.Project
	Timeline *model.Timeline
	Row      int
}

// EnvOf returns the surroundings of a project's values.
func EnvOf(p *model.Project) Env { return Env{Project: p, Timeline: p.Timeline()} }

// Input is text that the user has typed or pasted.
type Input struct {
	Env
	Text   string
	column importers.Column // all that was pasted with it, which settles how numbers and dates are written
}

// Typed returns text that stands alone.
func Typed(env Env, text string) Input {
	return Pasted(env, text, ColumnOf([]string{text}))
}

// ColumnOf returns the reader for texts that were entered together. A lone 1.125 is read as it would be shown.
func ColumnOf(texts []string) importers.Column {
	if len(texts) == 1 && strings.Count(texts[0], ".") == 1 && !strings.Contains(texts[0], ",") {
		texts = []string{texts[0], "0.5"}
	}
	return importers.NewColumn(texts)
}

// Pasted returns text that came with others.
func Pasted(env Env, text string, column importers.Column) Input {
	return Input{env, strings.TrimSpace(text), column}
}

// Field is one value of a T.
type Field[T any] struct {
	grid.Column
	Key string // the key that problems with it name
	Get func(Env, *T) grid.Cell
	Set func(Input, *T) error // nil if it is only shown
}

// OnlyIf returns the field, hidden from a form unless a condition holds.
func (f Field[T]) OnlyIf(applies func(*T) bool) Field[T] {
	get := f.Get
	f.Get = func(env Env, item *T) grid.Cell {
		cell := get(env, item)
		cell.ReadOnly = !applies(item)
		return cell
	}
	return f
}

// Label names a field.
type Label struct {
	Key, Title, Help string
	Hint             string // what an empty value means
	Width            float32
}

// New returns a field that is shown and read by its own functions.
func New[T any](l Label, kind grid.Kind, get func(Env, *T) grid.Cell, set func(Input, *T) error) Field[T] {
	return Field[T]{
		Column: grid.Column{Title: l.Title, Help: l.Help, Width: l.Width, Kind: kind}, Key: l.Key, Set: set,
		Get: func(env Env, item *T) grid.Cell {
			cell := get(env, item)
			cell.Hint, cell.ReadOnly = cmp.Or(cell.Hint, l.Hint), cell.ReadOnly || set == nil
			return cell
		},
	}
}

// Codec turns a value into text and back.
type Codec[V any] struct {
	Kind grid.Kind
	Show func(Env, V) grid.Cell
	Read func(Input) (V, error)
}

// Bind returns the field for the value that a function points at.
func Bind[T, V any](l Label, codec Codec[V], value func(*T) *V) Field[T] {
	return New(l, codec.Kind,
		func(env Env, item *T) grid.Cell { return codec.Show(env, *value(item)) },
		func(in Input, item *T) error {
			read, err := codec.Read(in)
			if err == nil {
				*value(item) = read
			}
			return err
		})
}

// Reference returns a field that holds the name of something else; a list that begins with "" makes it optional.
// An unknown name is kept, and validation marks it until the thing exists.
func Reference[T any](l Label, names func() []string, value func(*T) *string) Field[T] {
	f := Bind(l, Codec[string]{grid.Choice, Text.Show, func(in Input) (string, error) { return Match(in.Text, names()), nil }}, value)
	f.Choices = names
	return f
}

// Match returns the name that a text stands for, or else the text.
func Match(text string, names []string) string {
	if slices.Contains(names, text) {
		return text
	}
	if name, ok := importers.MatchName(text, names); ok {
		return name
	}
	return text
}

// Option is a value in the user's words.
type Option[V comparable] struct {
	Value V
	Title string
}

// Titles returns the options' titles.
func Titles[V comparable](options []Option[V]) []string {
	return NamesOf(options, func(o Option[V]) string { return o.Title })
}

// IndexOf returns a value's place among the options, or that of the default.
func IndexOf[V comparable](options []Option[V], value V) int {
	return max(0, slices.IndexFunc(options, func(o Option[V]) bool { return o.Value == value }))
}

// OneOf returns a field with a fixed list of values, of which the first is the default.
func OneOf[T any, V comparable](l Label, options []Option[V], value func(*T) *V) Field[T] {
	titles := Titles(options)
	f := Bind(l, Codec[V]{
		Kind: grid.Choice,
		Show: func(_ Env, v V) grid.Cell {
			return grid.Cell{Text: titles[IndexOf(options, v)]}
		},
		Read: func(in Input) (V, error) {
			if i := slices.Index(titles, Match(in.Text, titles)); i >= 0 {
				return options[i].Value, nil
			}
			return options[0].Value, fmt.Errorf("choose one of: %s", strings.Join(titles, ", "))
		},
	}, value)
	f.Choices = func() []string { return titles }
	return f
}

// NamesOf lists the names of things.
func NamesOf[T any](list []T, name func(T) string) []string {
	names := make([]string, len(list))
	for i, item := range list {
		names[i] = name(item)
	}
	return names
}

// FreeName returns a name that is not taken: the wish, or else one that counts on from it.
func FreeName(wish string, taken []string) string {
	for slices.Contains(taken, wish) {
		wish = grid.CountOn(wish, 1)
	}
	return wish
}

// CheckName refuses a new name that is empty or taken.
func CheckName(name string, taken []string) error {
	if name == "" {
		return errors.New("it needs a name")
	}
	if slices.Contains(taken, name) {
		return fmt.Errorf("the name “%s” is taken", name)
	}
	return nil
}
