//text:data
package fields

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The separators of a list in one cell. A list is split by the first of them that it holds.
var (
	nameSeparators  = []string{";", "\n", "→", "->", ">", "|", ",", " - ", " – "}
	wholeSeparators = []string{";", "\n", ",", "/", " "}
	floatSeparators = []string{";", "\n", ", "}
)

// The codecs of lists.
var (
	Wholes    = listOf(Integer, wholeSeparators)
	Texts     = listOf(Text, nameSeparators)
	OrderList = listOf(NameOf(model.PartOrder), nameSeparators)
	Stops     = listOf(Stop, nameSeparators)
	// Durations may also be read from numbered columns.
	Durations = inSeries(listOf(Whole(1, model.MaxPeriods), wholeSeparators), Integer)
	// PerPeriod is one amount for all periods, or one for each.
	PerPeriod = perPeriod()

	amounts = listOf(Amount, floatSeparators)
	signeds = listOf(Signed, floatSeparators)
	offset  = tuple(Wholes, "x; y", func(c *model.Cell) []*int { return []*int{&c.X, &c.Y} })
	Point   = tuple(signeds, "x; y", func(p *model.Point) []*float64 { return []*float64{&p.X, &p.Y} })
	rect    = tuple(signeds, "x; y; width; depth", func(r *model.Rect) []*float64 { return []*float64{&r.X, &r.Y, &r.W, &r.H} })
)

var quotedItem = regexp.MustCompile(`(?s)^\s*"((?:[^"]|"")*)"\s*(?:;|$)`)

// quote puts quotation marks around an item of a list that could be misread.
func quote(item string) string {
	splits := slices.ContainsFunc(nameSeparators, func(s string) bool { return strings.Contains(item, s) })
	if splits || (Input{Text: item}).Unset() || item != text.Clean(item) || strings.Contains(item, `"`) {
		return `"` + strings.ReplaceAll(item, `"`, `""`) + `"`
	}
	return item
}

func (in Input) split(separators []string) (items []Input) {
	separator := separators[max(0, slices.IndexFunc(separators, func(s string) bool { return strings.Contains(in.Text, s) }))]
	for rest := in.Text; rest != ""; {
		item := in
		if m := quotedItem.FindStringSubmatch(rest); m != nil {
			item.Text, item.quoted, rest = strings.ReplaceAll(m[1], `""`, `"`), true, rest[len(m[0]):]
			items = append(items, item)
			continue
		}
		item.Text, rest, _ = strings.Cut(rest, separator)
		if item.Text = text.Clean(item.Text); item.Text != "" {
			items = append(items, item)
		}
	}
	return items
}

// inFull is a cell's text with, in a file, every digit of a number.
func inFull(env Env, cell Cell) string {
	if cell.Number.Set && !env.Window {
		return digits(cell.Number.Value)
	}
	return cell.String()
}

// listOf holds several values in one cell, separated by semicolons. Renaming drops an item that loses its name.
func listOf[V comparable](item Codec[V], separators []string) Codec[[]V] {
	list := Codec[[]V]{
		Show: func(env Env, values []V) Cell {
			return Cell{Text: strings.Join(lists.Map(values, func(v V) string { return quote(inFull(env, item.Show(env, v))) }), "; ")}
		},
		Read: func(in Input) ([]V, error) { return readEach(item, in.split(separators)) }}
	if item.rename != nil {
		list.rename = func(values []V, to Renamer) []V {
			kept := values[:0:0]
			for _, value := range values {
				if renamed := item.rename(value, to); renamed != *new(V) || renamed == value {
					kept = append(kept, renamed)
				}
			}
			if len(kept) == 0 && len(values) > 0 {
				return nil
			}
			return kept
		}
	}
	return list
}

func readEach[V any](item Codec[V], cells []Input) (list []V, err error) {
	for _, in := range cells {
		value, err := item.Read(in)
		if err != nil {
			return nil, err
		}
		list = append(list, value)
	}
	return list, nil
}

// inSeries lets a list be read from numbered columns too, of which the empty ones are passed over.
func inSeries[V any](list Codec[[]V], item Codec[V]) Codec[[]V] {
	list.readSeries = func(cells []Input) ([]V, error) { return readEach(item, slices.DeleteFunc(cells, Input.Unset)) }
	return list
}

// tuple holds a point or a rectangle in one cell.
func tuple[T, N any](list Codec[[]N], form string, parts func(*T) []*N) Codec[T] {
	return Codec[T]{
		Show: func(env Env, value T) Cell {
			return list.Show(env, lists.Map(parts(&value), func(part *N) N { return *part }))
		},
		Read: func(in Input) (value T, err error) {
			numbers, err := list.Read(in)
			if err != nil || len(numbers) != len(parts(&value)) {
				return value, text.Errorf("%s is not of the form %s", text.Quote(in.Text), form)
			}
			for i, part := range parts(&value) {
				*part = numbers[i]
			}
			return value, nil
		}}
}

func perPeriod() Codec[model.PerPeriod] {
	const mostColumns = 120
	return Codec[model.PerPeriod]{Kind: AsNumber,
		Show: func(env Env, values model.PerPeriod) Cell {
			if len(values) == 1 {
				return showNumber(env, values[0])
			}
			return amounts.Show(env, values)
		},
		Read:       func(in Input) (model.PerPeriod, error) { return amounts.Read(in) },
		readSeries: func(cells []Input) (model.PerPeriod, error) { return readEach(Quantity, cells) },
		showSeries: func(values model.PerPeriod) []Cell {
			if len(values) < 2 || len(values) > mostColumns {
				return nil
			}
			return lists.Map(values, func(value float64) Cell { return showNumber(Env{}, value) })
		}}
}

// route reads a cell that names one department as it is, even where the name holds a comma.
func route() Codec[[]string] {
	list := inSeries(Stops, Stop)
	list.Read = func(in Input) ([]string, error) {
		if name, known := in.Reader.Name(model.PartDepartment, in.Text); known && in.Text != "" {
			return []string{name}, nil
		}
		return Stops.Read(in)
	}
	return list
}

// stepZones has a dash for a step that may be anywhere.
var stepZones = Codec[model.StepZones]{
	Show: func(_ Env, zones model.StepZones) Cell {
		return Cell{Text: strings.Join(lists.Map(zones, func(zone string) string {
			if zone == "" {
				return "-"
			}
			return quote(zone)
		}), "; ")}
	},
	Read: func(in Input) (model.StepZones, error) { return readEach(Blank(zoneName), in.split(nameSeparators)) },
	rename: func(zones model.StepZones, to Renamer) model.StepZones {
		if len(zones) == 0 {
			return zones
		}
		return lists.Map(zones, func(zone string) string { return zoneName.rename(zone, to) })
	},
}

// linkForm matches an order with a gap and a waiting step, as in "A-1 +2 @3". The space before a plus may be missing.
var linkForm = regexp.MustCompile(`(?s)^(.*?)(?:( \+| -|\+)(\d{1,9}))?(?: @(-?\d{1,9}))?$`)

var link = Codec[model.Link]{
	Show: func(_ Env, l model.Link) Cell {
		written, misleading := l.Order, linkForm.FindStringSubmatch(l.Order)[1] != l.Order
		if l.Gap < 0 {
			written += " " + strconv.Itoa(l.Gap)
		} else if l.Gap > 0 || misleading {
			written += " +" + strconv.Itoa(l.Gap)
		}
		if l.Step != 0 {
			written += " @" + strconv.Itoa(l.Step+1)
		}
		return Cell{Text: written}
	},
	Read: func(in Input) (l model.Link, err error) {
		m := linkForm.FindStringSubmatch(in.Text)
		name, known := in.Reader.Name(model.PartOrder, m[1])
		if whole, isName := in.Reader.Name(model.PartOrder, m[1]+m[2]+m[3]); m[2] == "+" && (isName || !known) {
			name, m[2], m[3] = whole, "", ""
		}
		l.Gap, _ = strconv.Atoi(strings.TrimSpace(m[2]) + m[3]) // none is 0
		if step, absent := strconv.Atoi(m[4]); absent == nil {
			l.Step = step - 1
		}
		l.Order = name
		return l, nil
	},
	rename: func(l model.Link, to Renamer) model.Link {
		if l.Order = to(model.PartOrder, l.Order); l.Order == "" {
			return model.Link{}
		}
		return l
	},
}

var stepAmounts = listOf(Amount, []string{"/"})

// needs is written as in "Fitters: 4; Testers: 0/0/2".
var needs = Codec[model.Needs]{
	Show: func(env Env, all model.Needs) Cell {
		return Cell{Text: strings.Join(lists.Map(slices.Sorted(maps.Keys(all)), func(name string) string {
			return quote(name + ": " + strings.ReplaceAll(stepAmounts.Show(env, all[name]).Text, "; ", "/"))
		}), "; ")}
	},
	Read: func(in Input) (all model.Needs, err error) {
		for _, item := range in.split(nameSeparators[:2]) {
			colon := strings.LastIndexByte(item.Text, ':')
			if colon < 0 {
				return nil, text.Errorf("%s is not of the form Fitters: 4, or Testers: 0/0/2 for each step", text.Quote(item.Text))
			}
			name, _ := in.Reader.Name(model.PartResource, item.Text[:colon])
			values, err := stepAmounts.Read(in.with(item.Text[colon+1:]))
			if err != nil {
				return nil, err
			}
			all = put(all, name, values, true)
		}
		return all, nil
	},
	rename: func(all model.Needs, to Renamer) model.Needs { return renameKeys(all, model.PartResource, to) },
}

// put returns a copy of a map with an entry stored or, unless it is to be kept, removed. An empty map is nil.
func put[M ~map[string]V, V any](old M, key string, value V, keep bool) M {
	entries := M{}
	maps.Copy(entries, old)
	if entries[key] = value; !keep {
		delete(entries, key)
	}
	if len(entries) == 0 {
		return nil
	}
	return entries
}

// Need returns the column for what the records need of one resource.
func Need[T any](resource string, of func(*T) *model.Needs) Binding[T] {
	field := Field{Key: "need " + resource, In: "needs", Title: resource, Named: true, Width: 70,
		Help: text.Later("How many of these it needs: one number for all steps, or one for each, as in 4; 4; 2.")}
	return entryOf(field, PerPeriod, resource, of)
}

// OwnColumn returns one of the user's own columns.
func OwnColumn(title string) Binding[model.Order] {
	field := Field{Key: "column " + title, In: "columns", Title: title, Named: true, Width: 96,
		Help: text.Later("A column of your own. It has no effect on a plan.")}
	return entryOf(field, Text, title, func(o *model.Order) *map[string]string { return &o.Columns })
}

// entryOf binds one entry of a map, which an empty cell removes.
func entryOf[T any, M ~map[string]V, V any](field Field, codec Codec[V], key string, of func(*T) *M) Binding[T] {
	field.Since = 2
	return Derive(field, codec, func(_ Env, record *T) V { return (*of(record))[key] }, func(in Input, record *T, value V) error {
		*of(record) = put(*of(record), key, value, in.Text != "")
		return nil
	})
}
