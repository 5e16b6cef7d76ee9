package entry

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
)

// Rows describes a list in the project.
type Rows[T any] struct {
	Part   model.Part
	Study  model.Study // the study that holds the list, if any
	Most   int
	Items  func(*model.Project) *[]T
	Fields func(*model.Project) []Field[T]
	// Name points at a row's unique name, if it has one. The first field must show it.
	Name      func(*T) *string
	FirstName string
	// Fresh fills in a new row, given the one above it or nil. It may be nil.
	Fresh func(p *model.Project, row, above *T)
}

// Table is a grid over a list in the document.
type Table[T any] struct {
	Grid *grid.Grid

	rows     Rows[T]
	ctx      *ui.Context
	env      Env
	items    []T
	fields   []Field[T]
	problems map[grid.Position]string
}

// NewTable returns a table that shows the current snapshot.
func NewTable[T any](ctx *ui.Context, rows Rows[T]) *Table[T] {
	t := &Table[T]{rows: rows, ctx: ctx}
	t.read()
	t.Grid = grid.New(t)
	return t
}

// Refresh shows the current snapshot.
func (t *Table[T]) Refresh() {
	if t.read() {
		t.Grid.Reload()
	}
}

func (t *Table[T]) read() (changed bool) {
	p := t.ctx.Doc.Project()
	if p == t.env.Project {
		return false
	}
	t.env, t.items, t.fields, t.problems = EnvOf(p), *t.rows.Items(p), t.rows.Fields(p), map[grid.Position]string{}
	for _, problem := range t.ctx.Problems() {
		if at := t.place(problem); problem.Part == t.rows.Part && t.problems[at] == "" {
			t.problems[at] = ui.Sentence(problem.Message) + "."
		}
	}
	return true
}

func (t *Table[T]) place(problem model.Problem) grid.Position {
	column := slices.IndexFunc(t.fields, func(f Field[T]) bool { return f.Key == problem.Key })
	return grid.Position{Row: problem.Index, Column: max(0, column)}
}

// Locate selects the cell of a problem, and reports whether it is this table's.
func (t *Table[T]) Locate(problem model.Problem) bool {
	if problem.Part != t.rows.Part {
		return false
	}
	at := t.place(problem)
	if at.Row < 0 && t.rows.Name != nil {
		at.Row = slices.Index(t.names(t.items), problem.Name)
	}
	t.Grid.Select(at)
	t.Grid.Focus()
	return true
}

// Columns implements [grid.Source].
func (t *Table[T]) Columns() []grid.Column {
	columns := make([]grid.Column, len(t.fields))
	for i, f := range t.fields {
		columns[i] = f.Column
	}
	columns[0].Series = t.rows.Name != nil
	return columns
}

// Rows implements [grid.Source].
func (t *Table[T]) Rows() int { return len(t.items) }

// Cell implements [grid.Source].
func (t *Table[T]) Cell(at grid.Position) grid.Cell {
	if at.Row >= len(t.items) || at.Column >= len(t.fields) {
		return grid.Cell{}
	}
	env := t.env
	env.Row = at.Row
	cell := t.fields[at.Column].Get(env, &t.items[at.Row])
	cell.Problem = t.problems[at]
	return cell
}

func (t *Table[T]) edit(action string, count int, change func(p *model.Project, items *[]T)) {
	name := action + " " + string(t.rows.Part)
	if count != 1 {
		name += "s"
	}
	t.ctx.Doc.Edit(name, func(p *model.Project) {
		Begin(p, t.rows.Study)
		change(p, t.rows.Items(p))
	})
	t.read()
}

// Edit implements [grid.Source].
func (t *Table[T]) Edit(action string, changes []grid.Change) (refused []grid.Refusal) {
	texts, rows := make([][]string, len(t.fields)), map[int]bool{}
	for _, c := range changes {
		texts[c.Column], rows[c.Row] = append(texts[c.Column], c.Text), true
	}
	columns := make([]importers.Column, len(texts))
	for i := range columns {
		columns[i] = ColumnOf(texts[i])
	}
	t.edit(action, len(rows), func(p *model.Project, items *[]T) {
		last := slices.MaxFunc(changes, func(a, b grid.Change) int { return a.Row - b.Row }).Row
		t.insert(p, items, len(*items), last+1-len(*items))
		for _, c := range changes {
			in := Pasted(Env{p, t.env.Timeline, c.Row}, c.Text, columns[c.Column])
			if err := t.set(in, *items, c.Column, len(rows) == 1); err != nil {
				refused = append(refused, grid.Refusal{Change: c, Reason: ui.Sentence(err.Error()) + "."})
			}
		}
		t.followNames(p, *items)
	})
	return refused
}

// set refuses a name that is taken only if it comes alone: a pasted list may hold the same names in another order.
func (t *Table[T]) set(in Input, items []T, column int, alone bool) error {
	if in.Row >= len(items) {
		return t.full()
	}
	row := &items[in.Row]
	if column == 0 && t.rows.Name != nil && in.Text != *t.rows.Name(row) {
		var taken []string
		if alone {
			taken = t.names(items)
		}
		if err := CheckName(in.Text, taken); err != nil {
			return err
		}
	}
	if set := t.fields[column].Set; set != nil {
		return set(in, row)
	}
	return nil
}

func (t *Table[T]) full() error {
	return fmt.Errorf("a project holds at most %d %ss", t.rows.Most, t.rows.Part)
}

func (t *Table[T]) names(items []T) []string {
	if t.rows.Name == nil {
		return nil
	}
	return NamesOf(items, func(item T) string { return *t.rows.Name(&item) })
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

// followNames renames the references to each row whose old name has gone and whose new name is new.
func (t *Table[T]) followNames(p *model.Project, items []T) {
	before, after := t.names(t.items), t.names(items)
	was, is, renamed := setOf(before), setOf(after), edit.Names{}
	for i, name := range before {
		if !is[name] && !was[after[i]] {
			renamed[name], *t.rows.Name(&items[i]) = after[i], name
		}
	}
	if len(renamed) > 0 {
		edit.Rename(p, t.rows.Part, renamed)
	}
}

// Insert implements [grid.List].
func (t *Table[T]) Insert(at, count int) { t.Add(at, count, func(int, *T) {}) }

// Add inserts rows, and lets a function fill in each.
func (t *Table[T]) Add(at, count int, fill func(i int, row *T)) {
	if len(t.items)+count > t.rows.Most {
		t.ctx.Error("The table is full", t.full())
		return
	}
	t.edit("Add", count, func(p *model.Project, items *[]T) {
		t.insert(p, items, at, count)
		for i := range count {
			fill(i, &(*items)[at+i])
		}
	})
}

func (t *Table[T]) insert(p *model.Project, items *[]T, at, count int) {
	count = min(count, t.rows.Most-len(*items))
	if count <= 0 {
		return
	}
	taken, name := setOf(t.names(*items)), t.rows.FirstName
	*items = slices.Insert(*items, at, make([]T, count)...)
	for i := at; i < at+count; i++ {
		row := &(*items)[i]
		var above *T
		if i > 0 {
			above = &(*items)[i-1]
		}
		if t.rows.Name != nil {
			if above != nil && strings.TrimRight(*t.rows.Name(above), "0123456789") != *t.rows.Name(above) {
				name = *t.rows.Name(above)
			}
			for taken[name] {
				name = grid.CountOn(name, 1)
			}
			*t.rows.Name(row), taken[name] = name, true
		}
		if t.rows.Fresh != nil {
			t.rows.Fresh(p, row, above)
		}
	}
}

// Delete implements [grid.List]. What refers to the rows goes with them.
func (t *Table[T]) Delete(at, count int) {
	t.edit("Delete", count, func(p *model.Project, items *[]T) {
		gone := t.names((*items)[at : at+count])
		*items = slices.Delete(*items, at, at+count)
		kept := setOf(t.names(*items))
		edit.Forget(p, t.rows.Part, slices.DeleteFunc(gone, func(name string) bool { return kept[name] }))
	})
}

// Reorder implements [grid.List].
func (t *Table[T]) Reorder(action string, order []int) {
	t.edit(action, len(order), func(p *model.Project, items *[]T) {
		edit.Reordering(p, t.rows.Part, func() {
			old := slices.Clone(*items)
			for i, from := range order {
				(*items)[i] = old[from]
			}
		})
	})
}
