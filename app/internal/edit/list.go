package edit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// List is one of a project's lists, with the verbs that a table needs.
type List[T any] struct {
	Part  model.Part
	Study model.Study // the study that holds the list, if any
	Most  int
	Items func(*model.Project) *[]T
	// Name points at an item's unique name, if it has one.
	Name      func(*T) *string
	FirstName text.Phrase
	// Fresh fills in a new item, given the one above it or nil. It may be nil.
	Fresh func(p *model.Project, item, above *T)
}

// Full is the error for an item that the list has no room for.
func (l List[T]) Full() error { return text.Errorf("this table holds at most %d rows", l.Most) }

// Names lists the names of some items, if they have any.
func (l List[T]) Names(items []T) []string {
	if l.Name == nil {
		return nil
	}
	names := make([]string, len(items))
	for i := range items {
		names[i] = *l.Name(&items[i])
	}
	return names
}

// Insert adds fresh items as far as there is room, and returns them. Their names count on from the one above.
func (l List[T]) Insert(p *model.Project, at, count int) []T {
	BeginStudy(p, l.Study)
	items := l.Items(p)
	if count = min(count, l.Most-len(*items)); count <= 0 {
		return nil
	}
	taken, name := lists.Set(l.Names(*items)), l.FirstName.String()
	*items = slices.Insert(*items, at, make([]T, count)...)
	for i := at; i < at+count; i++ {
		item := &(*items)[i]
		var above *T
		if i > 0 {
			above = &(*items)[i-1]
		}
		if l.Name != nil {
			if above != nil && strings.TrimRight(*l.Name(above), "0123456789") != *l.Name(above) {
				name = *l.Name(above)
			}
			for taken[name] {
				name = text.CountOn(name, 1)
			}
			*l.Name(item), taken[name] = name, true
		}
		if l.Fresh != nil {
			l.Fresh(p, item, above)
		}
	}
	return (*items)[at : at+count]
}

// Set reads a value into the item in the input's row. It refuses a name that is taken only if that comes alone: a
// pasted list may hold the same names in another order.
func (l List[T]) Set(in fields.Input, field fields.Binding[T], isName, alone bool) error {
	items := *l.Items(in.Project)
	if in.Row >= len(items) {
		return l.Full()
	}
	if isName && l.Name != nil && in.Text != *l.Name(&items[in.Row]) {
		var taken []string
		if alone {
			taken = l.Names(items)
		}
		if err := CheckName(in.Text, taken); err != nil {
			return err
		}
	}
	if field.Set == nil {
		return nil
	}
	return field.Set(in, &items[in.Row])
}

// FollowNames renames the references to each item whose earlier name has gone and whose name is new.
func (l List[T]) FollowNames(p *model.Project, before []string) {
	items := *l.Items(p)
	after := l.Names(items)
	was, is, renamed := lists.Set(before), lists.Set(after), Names{}
	for i, name := range before {
		if !is[name] && !was[after[i]] {
			renamed[name], *l.Name(&items[i]) = after[i], name
		}
	}
	if len(renamed) > 0 {
		Rename(p, l.Part, renamed)
	}
}

// Delete removes the items at some places, in rising order. What refers to them goes with them.
func (l List[T]) Delete(p *model.Project, gone ...int) {
	items := l.Items(p)
	names, kept := l.Names(*items), (*items)[:0]
	for i, item := range *items {
		if _, deleted := slices.BinarySearch(gone, i); !deleted {
			kept = append(kept, item)
		}
	}
	*items = kept
	left := lists.Set(l.Names(kept))
	Forget(p, l.Part, slices.DeleteFunc(names, func(name string) bool { return left[name] }))
}

// Reorder lists the items by their old places. Plans stay up to date, unless that order is one of the rules.
func (l List[T]) Reorder(p *model.Project, order []int) {
	reorder := func() { copy(*l.Items(p), picked(*l.Items(p), order, *new(T))) }
	if l.Part == model.PartOrder && cmp.Or(AssemblyOf(p).Sequence, model.SequenceNone) != model.SequenceNone {
		reorder()
		return
	}
	keepingPlansCurrent(p, reorder)
}
