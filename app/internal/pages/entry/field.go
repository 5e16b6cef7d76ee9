// Package entry is what the input pages share. A [Table] shows the bindings of package fields as the columns of a
// grid, and a [Form] as labelled inputs. Both write to the document and show its problems at their place.
package entry

import (
	"cmp"
	"image/color"
	"slices"
	"time"

	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// EnvOf returns the surroundings of a project's values.
func EnvOf(p *model.Project) fields.Env {
	return fields.Env{Project: p, Timeline: p.Timeline(), Window: true}
}

// Typed returns text that stands alone.
func Typed(env fields.Env, typed string) fields.Input {
	return NewColumn(env, []string{typed}).Input(typed)
}

// Column reads texts that were entered together, which settles how numbers and dates are written.
type Column struct {
	env    fields.Env
	alone  bool
	habits importers.Column
	names  map[model.Part]map[string]string // each name under itself, and under its folded form after a line break
}

// NewColumn returns the reader for some texts.
func NewColumn(env fields.Env, texts []string) *Column {
	return &Column{env, len(texts) == 1, importers.NewColumn(texts), map[model.Part]map[string]string{}}
}

// Input returns one of the texts.
func (c *Column) Input(typed string) fields.Input {
	return fields.Input{Env: c.env, Text: text.Clean(typed), Reader: c}
}

// Number implements [fields.Reader].
func (c *Column) Number(typed string) (float64, error) {
	if c.alone {
		return text.TypedNumber(typed)
	}
	return c.habits.Number(typed)
}

// Date implements [fields.Reader].
func (c *Column) Date(typed string) (time.Time, error) { return c.habits.Date(typed) }

// Flag implements [fields.Reader].
func (c *Column) Flag(typed string) (bool, error) { return importers.ParseYesNo(typed) }

// Period implements [fields.Reader].
func (c *Column) Period(typed string, atEnd bool) (int, error) {
	if atEnd {
		return c.habits.LastPeriod(typed, c.env.Timeline)
	}
	return c.habits.FirstPeriod(typed, c.env.Timeline)
}

// Name implements [fields.Reader].
func (c *Column) Name(part model.Part, typed string) (string, bool) {
	if c.names[part] == nil {
		c.names[part] = map[string]string{}
		for _, name := range fields.NameOf(part).Options(c.env) {
			folded := "\n" + text.Fold(name)
			if _, twice := c.names[part][folded]; twice {
				c.names[part][folded] = ""
			} else {
				c.names[part][folded] = name
			}
			c.names[part][name] = name
		}
	}
	name := cmp.Or(c.names[part][typed], c.names[part]["\n"+text.Fold(typed)])
	return cmp.Or(name, typed), name != ""
}

// Listed returns the bindings of a table that the window lists.
func Listed[T any](table fields.Table[T]) []fields.Binding[T] {
	return slices.DeleteFunc(slices.Clone(table.Bindings), func(b fields.Binding[T]) bool { return b.Label == text.Phrase{} })
}

// Amended returns a binding whose cells a function adds to.
func Amended[T any](b fields.Binding[T], amend func(fields.Env, *T, *fields.Cell)) fields.Binding[T] {
	get := b.Get
	b.Get = func(env fields.Env, item *T) fields.Cell {
		cell := get(env, item)
		amend(env, item, &cell)
		return cell
	}
	return b
}

// OnlyIf returns a binding that a form hides unless a condition holds.
func OnlyIf[T any](b fields.Binding[T], applies func(*T) bool) fields.Binding[T] {
	return Amended(b, func(_ fields.Env, item *T, cell *fields.Cell) { cell.Hidden = !applies(item) })
}

func cellOf[T any](b fields.Binding[T], env fields.Env, item *T) grid.Cell {
	cell := b.Get(env, item)
	shown := grid.Cell{Text: cell.String(), Note: cell.Note, Hint: cmp.Or(cell.Hint, b.Empty()), ReadOnly: cell.Hidden || b.Set == nil}
	if b.Kind == fields.AsFlag {
		shown.Text = cmp.Or(shown.Text, grid.No)
	}
	shown.Swatch = swatchOf(cell)
	return shown
}

func swatchOf(cell fields.Cell) color.Color {
	if !cell.Swatch.Set {
		return nil
	} else if cell.Swatch.Value.Zone {
		return viewport.Palette().Zone(cell.Swatch.Value.Index)
	}
	return viewport.Palette().Chosen(cell.Swatch.Value.Colour, cell.Swatch.Value.Index)
}

var gridKinds = map[fields.Kind]grid.Kind{fields.AsNumber: grid.Number, fields.AsChoice: grid.Choice, fields.AsName: grid.Choice, fields.AsFlag: grid.Check}

// choicesOf lists what may be picked for a binding; a name that is not required may also be none.
func choicesOf[T any](b fields.Binding[T], env fields.Env) []string {
	choices := b.Options(env)
	if b.Kind == fields.AsName && !b.Required && !slices.Contains(choices, "") {
		return slices.Insert(choices, 0, "")
	}
	return choices
}
