package entry

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Rows describes a list in the project.
type Rows[T any] struct {
	Part   model.Part
	Study  model.Study // the study that holds the list, if any
	Most   int
	Items  func(*model.Project) *[]T
	Fields func(*model.Project) []fields.Binding[T]
	// Name points at a row's unique name, if it has one. The first field must show it.
	Name      func(*T) *string
	FirstName string
	// Fresh fills in a new row, given the one above it or nil. It may be nil.
	Fresh func(p *model.Project, row, above *T)
}

// Table is a grid over a list in the document.
type Table[T any] struct {
	Grid *grid.Grid

	rows      Rows[T]
	ctx       *ui.Context
	env       fields.Env
	items     []T
	all       []fields.Binding[T]
	fields    []fields.Binding[T] // those of them that have a column
	chosen    map[string]bool     // by key: whether a column is shown, once that is settled
	problems  map[fault]string
	view      view
	editing   bool
	onArrange func() // where set, sorting leaves the list alone
}

// fault is the place of a problem: an item, and a field's key.
type fault struct {
	item int
	key  string
}

// NewTable returns a table that shows the current snapshot.
func NewTable[T any](ctx *ui.Context, rows Rows[T]) *Table[T] {
	t := &Table[T]{rows: rows, ctx: ctx, chosen: map[string]bool{}}
	t.read()
	t.Grid = grid.New(t)
	t.Grid.MoreActions = t.columnActions
	return t
}

// Refresh shows the current snapshot.
func (t *Table[T]) Refresh() {
	if t.ctx.Doc.Project() != t.env.Project {
		t.Reload()
	}
}

// Reload is [Table.Refresh] even where the snapshot is the same, as when [Rows.Items] points elsewhere.
func (t *Table[T]) Reload() {
	t.read()
	t.Grid.Reload()
}

func (t *Table[T]) read() {
	p, before := t.ctx.Doc.Project(), t.items
	t.env, t.items, t.all, t.problems = EnvOf(p), *t.rows.Items(p), t.rows.Fields(p), map[fault]string{}
	for _, problem := range t.ctx.Problems() {
		if at := (fault{problem.Index, t.keyOf(problem)}); problem.Part == t.rows.Part && t.problems[at] == "" {
			t.problems[at] = First(model.Problems{problem})
			if _, settled := t.chosen[at.key]; !settled {
				t.chosen[at.key] = true
			}
		}
	}
	t.chooseColumns()
	if t.view.active() && !t.editing && !slices.Equal(t.names(before), t.names(t.items)) {
		t.arrange()
	}
}

// keyOf returns the key of the field that a problem is about, or else of the first.
func (t *Table[T]) keyOf(problem model.Problem) string {
	return t.all[max(0, slices.IndexFunc(t.all, func(f fields.Binding[T]) bool { return cmp.Or(f.In, f.Key) == problem.Key }))].Key
}

// ColumnOf returns the column of a key, or -1 while it is hidden.
func (t *Table[T]) ColumnOf(key string) int {
	return slices.IndexFunc(t.fields, func(f fields.Binding[T]) bool { return f.Key == key })
}

// Locate selects the cell of a problem, and reports whether it is this table's.
func (t *Table[T]) Locate(problem model.Problem) bool {
	if problem.Part != t.rows.Part {
		return false
	}
	if problem.Index < 0 && t.rows.Name != nil {
		problem.Index = slices.Index(t.names(t.items), problem.Name)
	}
	t.ShowAll()
	t.ShowColumns(true, t.keyOf(problem))
	t.Grid.Select(grid.Position{Row: problem.Index, Column: t.ColumnOf(t.keyOf(problem))})
	t.Grid.Focus()
	return true
}

// Columns implements [grid.Source].
func (t *Table[T]) Columns() []grid.Column {
	columns := make([]grid.Column, len(t.fields))
	for i, f := range t.fields {
		columns[i] = grid.Column{Title: f.Caption(), Help: f.Help.String(), Width: f.Width, Kind: gridKinds[f.Kind]}
		if columns[i].Kind == grid.Choice {
			columns[i].Choices = func() []string { return choicesOf(f, t.env) }
		}
	}
	columns[0].Series = t.rows.Name != nil
	return columns
}

// Rows implements [grid.Source].
func (t *Table[T]) Rows() int {
	if t.view.active() {
		return len(t.view.items)
	}
	return len(t.items)
}

// item returns the place in the list of a row. Rows beyond the last lie beyond the list's end.
func (t *Table[T]) item(row int) int {
	if t.view.active() && row < t.Rows() {
		return t.view.items[row]
	}
	return row - t.Rows() + len(t.items)
}

// Cell implements [grid.Source].
func (t *Table[T]) Cell(at grid.Position) grid.Cell {
	env := t.env
	if env.Row = t.item(at.Row); env.Row >= len(t.items) || at.Column >= len(t.fields) {
		return grid.Cell{}
	}
	cell := cellOf(t.fields[at.Column], env, &t.items[env.Row])
	cell.Problem = t.problems[fault{env.Row, t.fields[at.Column].Key}]
	if at.Column == 0 && cell.Problem == "" && len(t.problems) > 0 { // it may lie in a column that is out of sight
		for _, f := range t.all {
			cell.Problem = cmp.Or(cell.Problem, t.problems[fault{env.Row, f.Key}])
		}
	}
	return cell
}

// edit changes the list. The rows stay where they are meanwhile, whatever is searched for or sorted by.
func (t *Table[T]) edit(action string, change func(p *model.Project, items *[]T)) {
	t.editing = true
	t.ctx.Doc.Edit(action, func(p *model.Project) {
		Begin(p, t.rows.Study)
		change(p, t.rows.Items(p))
	})
	if t.ctx.Doc.Project() != t.env.Project {
		t.read()
	}
	t.editing = false
}

// Edit implements [grid.Source]. It goes column by column, so that names are there before what refers to them.
func (t *Table[T]) Edit(action string, changes []grid.Change) (refused []grid.Refusal) {
	byColumn, items, last := make([][]grid.Change, len(t.fields)), map[int]int{}, 0
	for _, c := range changes {
		byColumn[c.Column], items[c.Row], last = append(byColumn[c.Column], c), t.item(c.Row), max(last, c.Row)
	}
	t.edit(action, func(p *model.Project, list *[]T) {
		t.insert(p, list, t.Rows(), last+1-t.Rows())
		for _, changes := range byColumn {
			column := NewColumn(EnvOf(p), NamesOf(changes, func(c grid.Change) string { return c.Text }))
			for _, c := range changes {
				in := column.Input(c.Text)
				in.Row = items[c.Row]
				if err := t.set(in, *list, c.Column, len(items) == 1); err != nil {
					refused = append(refused, grid.Refusal{Change: c, Reason: Reason(err)})
				}
			}
		}
		t.followNames(p, *list)
	})
	return refused
}

// set refuses a name that is taken only if it comes alone: a pasted list may hold the same names in another order.
func (t *Table[T]) set(in fields.Input, items []T, column int, alone bool) error {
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

func (t *Table[T]) full() error { return text.Errorf("this table holds at most %d rows", t.rows.Most) }

func (t *Table[T]) names(items []T) []string {
	if t.rows.Name == nil {
		return nil
	}
	names := make([]string, len(items))
	for i := range items {
		names[i] = *t.rows.Name(&items[i])
	}
	return names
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
		t.ctx.Error(text.T("The table is full"), t.full())
		return
	}
	t.edit(text.N(count, "Add row", "Add rows"), func(p *model.Project, items *[]T) {
		first := t.insert(p, items, at, count)
		for i := range count {
			fill(i, &(*items)[first+i])
		}
	})
}

// insert adds items that show from a row on, and returns the place of the first. While the rows are searched or
// sorted, that is the end of the list.
func (t *Table[T]) insert(p *model.Project, items *[]T, row, count int) (at int) {
	if at, count = row, min(count, t.rows.Most-len(*items)); count <= 0 {
		return at
	}
	if t.view.active() {
		at = len(*items)
		for i := range count {
			t.view.items = slices.Insert(t.view.items, row+i, at+i)
		}
	}
	taken, name := setOf(t.names(*items)), t.rows.FirstName
	*items = slices.Insert(*items, at, make([]T, count)...)
	for i := at; i < at+count; i++ {
		item := &(*items)[i]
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
			*t.rows.Name(item), taken[name] = name, true
		}
		if t.rows.Fresh != nil {
			t.rows.Fresh(p, item, above)
		}
	}
	return at
}

// Delete implements [grid.List]. What refers to the rows goes with them.
func (t *Table[T]) Delete(at, count int) {
	gone := make([]int, count)
	for i := range gone {
		gone[i] = t.item(at + i)
	}
	slices.Sort(gone)
	t.edit(text.N(count, "Delete row", "Delete rows"), func(p *model.Project, items *[]T) {
		names, kept := t.names(*items), (*items)[:0]
		for i, item := range *items {
			if _, deleted := slices.BinarySearch(gone, i); !deleted {
				kept = append(kept, item)
			}
		}
		*items = kept
		t.view.remove(at, gone)
		left := setOf(t.names(kept))
		edit.Forget(p, t.rows.Part, slices.DeleteFunc(names, func(name string) bool { return left[name] }))
	})
}

// Reorder implements [grid.List].
func (t *Table[T]) Reorder(action string, order []int) {
	if t.view.active() {
		t.ctx.Status(text.T("Rows cannot be moved while the table is searched or sorted."))
		return
	}
	t.edit(action, func(p *model.Project, items *[]T) {
		edit.Reordering(p, t.rows.Part, func() {
			old := slices.Clone(*items)
			for i, from := range order {
				(*items)[i] = old[from]
			}
		})
	})
}
