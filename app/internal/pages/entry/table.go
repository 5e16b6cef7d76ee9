package entry

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Table is a grid over a list in the document.
type Table[T any] struct {
	Grid *grid.Grid
	Done func(*T) bool // where set, tells the items that need no more work

	list      edit.List[T]
	columns   func(*model.Project) []fields.Binding[T]
	ctx       *ui.Context
	env       fields.Env
	items     []T
	all       []fields.Binding[T]
	fields    []fields.Binding[T] // those of them that have a column
	chosen    map[string]bool     // by key: whether a column is shown, once that is settled
	problems  map[fault]string
	view      view
	editing   bool
	typedIn   []int  // the first and the last item of an edit that reaches no others
	onArrange func() // where set, sorting leaves the list alone
}

// fault is the place of a problem: an item, and a field's key.
type fault struct {
	item int
	key  string
}

// NewTable returns a table whose columns are the same in every project. The first shows an item's name, if it has one.
func NewTable[T any](ctx *ui.Context, list edit.List[T], columns []fields.Binding[T]) *Table[T] {
	return NewVaryingTable(ctx, list, func(*model.Project) []fields.Binding[T] { return columns })
}

// NewVaryingTable is [NewTable] for columns that depend on the project.
func NewVaryingTable[T any](ctx *ui.Context, list edit.List[T], columns func(*model.Project) []fields.Binding[T]) *Table[T] {
	t := &Table[T]{list: list, columns: columns, ctx: ctx, chosen: map[string]bool{}}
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

// Reload is [Table.Refresh] even where the snapshot is the same, as when [edit.List.Items] points elsewhere.
func (t *Table[T]) Reload() {
	t.read()
	t.Grid.Reload()
}

func (t *Table[T]) read() {
	p, before := t.ctx.Doc.Project(), t.items
	t.env, t.items, t.all, t.problems = EnvOf(p), *t.list.Items(p), t.columns(p), map[fault]string{}
	for _, problem := range t.ctx.Problems() {
		if at := (fault{problem.Index, t.keyOf(problem)}); problem.Part == t.list.Part && t.problems[at] == "" {
			t.problems[at] = First(model.Problems{problem})
			if _, settled := t.chosen[at.key]; !settled {
				t.chosen[at.key] = true
			}
		}
	}
	t.chooseColumns()
	if t.view.active() && !t.editing && !slices.Equal(t.list.Names(before), t.list.Names(t.items)) {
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
	if problem.Part != t.list.Part {
		return false
	}
	if problem.Index < 0 && t.list.Name != nil {
		problem.Index = slices.Index(t.list.Names(t.items), problem.Name)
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
	columns[0].Series = t.list.Name != nil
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
	cell.Done = t.Done != nil && t.Done(&t.items[env.Row])
	cell.Problem = t.problems[fault{env.Row, t.fields[at.Column].Key}]
	if at.Column == 0 && cell.Problem == "" && len(t.problems) > 0 { // it may lie in a column that is out of sight
		for _, f := range t.all {
			cell.Problem = cmp.Or(cell.Problem, t.problems[fault{env.Row, f.Key}])
		}
	}
	return cell
}

// edit changes the list. The rows stay where they are meanwhile, whatever is searched for or sorted by.
func (t *Table[T]) edit(action string, change func(*model.Project)) {
	t.editing = true
	t.ctx.Doc.Edit(action, change)
	if t.ctx.Doc.Project() != t.env.Project {
		t.read()
	}
	t.editing, t.typedIn = false, nil
}

// Edit implements [grid.Source]. It goes column by column, so that names are there before what refers to them.
func (t *Table[T]) Edit(action string, changes []grid.Change) (refused []grid.Refusal) {
	byColumn, items, last := make([][]grid.Change, len(t.fields)), map[int]int{}, 0
	for _, c := range changes {
		byColumn[c.Column], items[c.Row], last = append(byColumn[c.Column], c), t.item(c.Row), max(last, c.Row)
	}
	// Columns that set other rows too, as links do, are rare ones.
	if edited := slices.Sorted(maps.Values(items)); len(edited) > 0 && !slices.ContainsFunc(changes, func(c grid.Change) bool { return t.fields[c.Column].Rare }) {
		t.typedIn = []int{edited[0], edited[len(edited)-1]}
	}
	t.edit(action, func(p *model.Project) {
		t.insert(p, t.Rows(), last+1-t.Rows())
		for i, changes := range byColumn {
			column := NewColumn(EnvOf(p), lists.Map(changes, func(c grid.Change) string { return c.Text }))
			for _, c := range changes {
				in := column.Input(c.Text)
				in.Row = items[c.Row]
				if err := t.list.Set(in, t.fields[i], i == 0, len(items) == 1); err != nil {
					refused = append(refused, grid.Refusal{Change: c, Reason: Reason(err)})
				}
			}
		}
		t.list.FollowNames(p, t.list.Names(t.items))
	})
	return refused
}

// Insert implements [grid.List].
func (t *Table[T]) Insert(at, count int) { t.Add(at, count, func(int, *T) {}) }

// Add inserts rows, and lets a function fill in each.
func (t *Table[T]) Add(at, count int, fill func(i int, row *T)) {
	if len(t.items)+count > t.list.Most {
		t.ctx.Error(text.T("The table is full"), t.list.Full())
		return
	}
	t.edit(text.N(count, "Add row", "Add rows"), func(p *model.Project) {
		added := t.insert(p, at, count)
		for i := range added {
			fill(i, &added[i])
		}
	})
}

// insert adds items that show from a row on. While the rows are searched or sorted, they go to the end of the list.
func (t *Table[T]) insert(p *model.Project, row, count int) []T {
	if !t.view.active() {
		return t.list.Insert(p, row, count)
	}
	added := t.list.Insert(p, len(t.items), count)
	for i := range added {
		t.view.items = slices.Insert(t.view.items, row+i, len(t.items)+i)
	}
	return added
}

// Delete implements [grid.List]. What refers to the rows goes with them.
func (t *Table[T]) Delete(at, count int) {
	gone := lists.Map(lists.Counting(at, count), t.item)
	slices.Sort(gone)
	t.edit(text.N(count, "Delete row", "Delete rows"), func(p *model.Project) {
		t.list.Delete(p, gone...)
		t.view.remove(at, gone)
	})
}

// Reorder implements [grid.List].
func (t *Table[T]) Reorder(action string, order []int) {
	if t.view.active() {
		t.ctx.Status(text.T("Rows cannot be moved while the table is searched or sorted."))
		return
	}
	t.edit(action, func(p *model.Project) { t.list.Reorder(p, order) })
}
