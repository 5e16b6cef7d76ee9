package entry

import (
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
)

// view is which items of a list are shown, and in what order. The list itself keeps its own.
type view struct {
	search     string
	only       map[string]string // the text that a row must have, by key
	sortedBy   string
	descending bool

	items []int // of the rows, while the view is active
}

func (v *view) narrowed() bool { return v.search != "" || len(v.only) > 0 }
func (v *view) active() bool   { return v.narrowed() || v.sortedBy != "" }

// remove takes out the rows from one on, which showed the sorted items that have gone from the list.
func (v *view) remove(row int, gone []int) {
	if !v.active() {
		return
	}
	v.items = slices.Delete(v.items, row, row+len(gone))
	for i, item := range v.items {
		before, _ := slices.BinarySearch(gone, item)
		v.items[i] -= before
	}
}

// arrange finds the view's rows afresh.
func (t *Table[T]) arrange() {
	v, keys := &t.view, make([]string, len(t.items))
	if at := slices.IndexFunc(t.all, func(f fields.Binding[T]) bool { return f.Key == v.sortedBy }); at >= 0 {
		for i := range keys {
			keys[i] = t.all[at].Get(t.env, &t.items[i]).String()
		}
	}
	wanted := text.Fold(v.search)
	v.items = slices.DeleteFunc(text.Order(keys, v.descending), func(i int) bool { return v.narrowed() && !t.matches(&t.items[i], wanted) })
}

// matches reports whether an item passes the filters, and has a folded text in some column that is shown.
func (t *Table[T]) matches(item *T, sought string) bool {
	for _, f := range t.all {
		if wanted, filtered := t.view.only[f.Key]; filtered && f.Get(t.env, item).String() != wanted {
			return false
		}
	}
	return slices.ContainsFunc(t.fields, func(f fields.Binding[T]) bool {
		return strings.Contains(text.Fold(f.Get(t.env, item).String()), sought)
	})
}

func (t *Table[T]) changeView(change func(*view)) {
	Commit(t.ctx)
	change(&t.view)
	t.arrange()
	t.Grid.Reload()
	t.Grid.Select(grid.Position{Column: t.Grid.Active().Column})
	t.onArrange()
}

// Search shows only the rows that hold some words.
func (t *Table[T]) Search(words string) { t.changeView(func(v *view) { v.search = text.Clean(words) }) }

// Filter also hides the rows that have another text in a column.
func (t *Table[T]) Filter(key, wanted string) {
	t.changeView(func(v *view) {
		if v.only == nil {
			v.only = map[string]string{}
		}
		v.only[key] = wanted
	})
}

// ShowAll shows every row, as listed.
func (t *Table[T]) ShowAll() {
	if t.view.active() {
		t.changeView(func(v *view) { *v = view{} })
	}
}

// SortView implements [grid.Viewer].
func (t *Table[T]) SortView(column int, descending bool) bool {
	if t.onArrange != nil {
		t.changeView(func(v *view) { v.sortedBy, v.descending = t.fields[column].Key, descending })
	}
	return t.onArrange != nil
}

// ListAsShown gives the list itself the order of a sorted view that hides nothing.
func (t *Table[T]) ListAsShown() {
	order := t.view.items
	t.ShowAll()
	t.Reorder(text.T("Sort"), order)
	t.Grid.Reload()
}

// Finder is the bar that searches and filters a table, and says what the table leaves out.
type Finder struct {
	Content *fyne.Container
	Refresh func()
}

// NewFinder returns the bar, with further tools at its end. With it, sorting no longer changes the list.
func (t *Table[T]) NewFinder(tools ...fyne.CanvasObject) Finder {
	search, state := widget.NewEntry(), &widget.Label{Importance: widget.LowImportance, Truncation: fyne.TextTruncateEllipsis}
	search.PlaceHolder = text.T("Search")
	search.OnChanged = func(words string) {
		if text.Clean(words) != t.view.search {
			t.Search(words)
		}
	}
	var filter *ui.ToolButton
	filter = ui.NewLabelledTool(theme.MenuDropDownIcon(), text.T("Filter"), text.T("Show only the rows with one value in the active column"), func() {
		at := fyne.CurrentApp().Driver().AbsolutePositionForObject(filter).AddXY(0, filter.Size().Height)
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", t.filterChoices()...), t.ctx.Window.Canvas(), at)
	})
	keep, all := widget.NewButton(text.T("List in this order"), t.ListAsShown), widget.NewButton(text.T("Reset"), t.ShowAll)
	bar := container.NewBorder(nil, nil, container.NewHBox(ui.FixedWidth(170, search), filter), container.NewHBox(append([]fyne.CanvasObject{keep, all}, tools...)...), state)
	t.onArrange = func() {
		if text.Clean(search.Text) != t.view.search {
			search.SetText(t.view.search)
		}
		ui.SetLabel(state, t.describeView())
		ui.SetVisible(keep, t.view.active() && !t.view.narrowed())
		ui.SetVisible(all, t.view.active())
		filter.SetActive(len(t.view.only) > 0)
		bar.Refresh()
	}
	return Finder{ui.Inset(4, 8, bar), t.onArrange}
}

func (t *Table[T]) describeView() string {
	switch {
	case t.view.narrowed():
		return text.N(len(t.items), "%d of %d row", "%d of %d rows", t.Rows(), len(t.items))
	case t.view.active():
		return text.T("Sorted for viewing only.")
	}
	return ""
}

// filterChoices offers the values that the rows shown have in the active column.
func (t *Table[T]) filterChoices() []*fyne.MenuItem {
	const most = 100 // further values are found by searching
	f, found := t.fields[t.Grid.Active().Column], map[string]bool{}
	for row := range t.Rows() {
		found[f.Get(t.env, &t.items[t.item(row)]).String()] = true
	}
	values := slices.Sorted(maps.Keys(found))
	items := []*fyne.MenuItem{fyne.NewMenuItem(text.T("Any value in “%s”", f.Caption()), func() { t.changeView(func(v *view) { delete(v.only, f.Key) }) })}
	for _, i := range text.Order(values, false)[:min(most, len(values))] {
		item := fyne.NewMenuItem(values[i], func() { t.Filter(f.Key, values[i]) })
		if values[i] == "" {
			item.Label = text.T("(none)")
		}
		items = append(items, item)
	}
	return items
}
