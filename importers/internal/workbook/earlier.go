package workbook

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/importers/internal/writer"
)

// foundSheet is an input sheet as the reader understood it.
type foundSheet struct {
	*sheet.Sheet
	table *table.Table   // nil for a drawing, the settings or a from-to chart
	own   map[int]string // the titles of the orders' own columns, which the table lacks
}

// Earlier is a project workbook that is about to be replaced. What its user added goes into its successor: whole
// sheets, and on a table's sheet further columns, their order, titles, totals and formulas.
type Earlier struct {
	*reader
	data    []byte
	written map[string]bool // the tables that have been written again
	needed  bool            // something is taken from it
	lost    bool            // something has no place in the successor
}

// Survey returns nil for anything but a project workbook.
func Survey(data []byte) *Earlier {
	book, err := sheet.OpenWorkbook(data)
	if err != nil {
		return nil
	}
	e := &Earlier{reader: newReader(book), data: data, written: map[string]bool{}}
	_, _, err = e.read()
	if errors.Is(err, ErrNoProject) {
		return nil
	}
	e.lost = err != nil
	return e
}

// KeptAll reports, after [Write], whether all that the user added has been kept.
func (e *Earlier) KeptAll() bool { return !e.lost }

// handOver tells the writer which sheets are the user's, and notes what goes with the others.
func (e *Earlier) handOver(book *writer.Book) {
	if e == nil {
		return
	}
	base, writtenAs := &writer.Earlier{Data: e.data}, map[string]string{}
	for name, found := range e.found {
		writtenAs[found.Name] = name
	}
	for _, tab := range e.book.Tabs {
		name, isInput := writtenAs[tab.Name]
		switch {
		case isInput:
			e.lost = e.lost || name != tab.Name || e.book.Carries(tab, "comments", "table", "drawing") || !e.written[name] && e.addedTo(name)
		case slices.Contains(e.outputs, tab.Name):
			e.lost = e.lost || e.book.Carries(tab, "comments") || e.hasMoreTexts(tab.Name)
		default:
			base.Others = append(base.Others, tab)
			e.lost = e.lost || book.Has(tab.Name) // it gets another name, which formulas do not follow
			continue
		}
		base.Replaced = append(base.Replaced, tab)
	}
	if e.needed || len(base.Others) > 0 || e.book.HasMoreThanCells() {
		book.Earlier = base
	}
}

// addedTo reports whether an input sheet that is not written again as a table holds more than the project does.
func (e *Earlier) addedTo(name string) bool {
	found := e.found[name]
	if found.table != nil {
		return slices.ContainsFunc(found.table.Columns, func(c table.Column) bool { return c.Field < 0 })
	}
	return len(found.Formulas) > 0 || name != e.terms.Of(settingsSheet) && name != e.terms.Of(shapesSheet) && e.hasMoreTexts(name)
}

func (e *Earlier) hasMoreTexts(name string) bool {
	left, counted := e.kept.Texts[name]
	on, err := e.book.Sheet(name)
	if !counted || err != nil {
		return false
	}
	for _, r := range on.Merged { // every row of such a range has a copy of its text
		if cell := on.At(r.Top, r.Left); cell.Kind == sheet.Text && writer.IsWording(cell.Text) {
			left += r.Height() - 1
		}
	}
	for row := range on.Rows {
		for _, cell := range on.Values(row) {
			if cell.Kind == sheet.Text && writer.IsWording(cell.Text) {
				left--
			}
		}
	}
	return left < 0 || len(on.Formulas) > 0
}

// write writes a table with its header and columns where the earlier one had them, since the user's formulas point there.
func (e *Earlier) write(page *writer.Page, list listing) {
	if e == nil || e.found[page.Name] == nil || e.found[page.Name].table == nil || e.found[page.Name].table.Header < 0 {
		list.write(page)
		return
	}
	old := e.found[page.Name]
	e.written[page.Name] = true
	moved := old.rowsIn(list)
	list = old.arrange(list)
	list.write(page)
	keep := func(from, to, col int, formula bool) {
		page.Keep(to, col, old.Sheet, from, formula)
		e.needed = true
	}
	inPlace := len(moved) == len(old.table.Rows)
	for from, to := range moved {
		inPlace = inPlace && from == to
	}
	for row, col := range old.filled() {
		to, stays := moved[row]
		_, isRecord := slices.BinarySearch(old.table.Rows, row)
		calculated, ours := old.Formulas[[2]int{row, col}], col < len(list.columns) && list.columns[col].key != ""
		switch {
		case row == list.top && ours:
		case row <= list.top || !isRecord && row > list.top+len(list.rows): // a title, or a total below
			keep(row, row, col, true)
			e.lost = e.lost || calculated && !inPlace
		case !isRecord || !stays && !ours:
			e.lost = true
		case !ours && old.isRead(col):
			e.lost = e.lost || calculated || old.isImportOnly(col)
		case !ours:
			keep(row, to, col, inPlace)
			e.lost = e.lost || calculated && !inPlace
		case calculated && inPlace && same(old.At(row, col), list.rows[to-list.top-1][col]):
			keep(row, to, col, true)
		case calculated && stays:
			e.lost = true
		}
	}
}

// filled yields the row and column of each value and formula.
func (f *foundSheet) filled() func(func(row, col int) bool) {
	return func(yield func(row, col int) bool) {
		for row := range f.Rows {
			for _, cell := range f.Values(row) {
				if !f.Formulas[[2]int{row, cell.Col}] && !yield(row, cell.Col) {
					return
				}
			}
		}
		for at := range f.Formulas {
			if !yield(at[0], at[1]) {
				return
			}
		}
	}
}

func (f *foundSheet) isRead(col int) bool {
	return f.own[col] != "" || slices.ContainsFunc(f.table.Columns, func(c table.Column) bool { return c.Col == col && c.Field >= 0 })
}

func (f *foundSheet) isImportOnly(col int) bool {
	return slices.ContainsFunc(f.table.Columns, func(c table.Column) bool {
		return c.Col == col && c.Field >= 0 && f.table.Fields[c.Field].ImportOnly
	})
}

// arrange moves each column to where it stood, leaves room for the user's, and puts the rest at the end.
func (f *foundSheet) arrange(list listing) listing {
	width := 0
	for _, col := range f.filled() {
		width = max(width, col+1)
	}
	for col := range f.own {
		width = max(width, col+1)
	}
	places := map[int]int{} // by the column's index in the list
	take := func(col int, fits func(column) bool) bool {
		for i, c := range list.columns {
			if _, taken := places[i]; !taken && fits(c) {
				places[i] = col
				return true
			}
		}
		return false
	}
	for _, old := range f.table.Columns {
		key := f.table.Key(&old)
		_ = take(old.Col, func(c column) bool { return c.key == key && c.Title == old.Header }) || take(old.Col, func(c column) bool { return c.key == key })
	}
	for _, col := range slices.Sorted(maps.Keys(f.own)) {
		take(col, func(c column) bool { return c.Title == f.own[col] })
	}
	for i := range list.columns {
		if _, placed := places[i]; !placed {
			places[i], width = width, width+1
		}
	}
	arranged := listing{top: f.table.Header, columns: make([]column, width), rows: make([][]writer.Value, len(list.rows))}
	for _, old := range f.table.Columns {
		arranged.columns[old.Col].Title = old.Header
	}
	for i, c := range list.columns {
		arranged.columns[places[i]] = c
	}
	for r, row := range list.rows {
		arranged.rows[r] = make([]writer.Value, width)
		for i, value := range row {
			arranged.rows[r][places[i]] = value
		}
	}
	return arranged
}

// rowsIn maps the row of each record that is still there to its next one. A record is known by its name or, where
// names repeat, as for flows, by its first two columns and its rank among its like.
func (f *foundSheet) rowsIn(list listing) map[int]int {
	names := func(count int, cells func(record int) (first, second string), both bool) map[string][]int {
		records := map[string][]int{}
		for i := range count {
			name, second := cells(i)
			if both {
				name += "\n" + second
			}
			records[name] = append(records[name], i)
		}
		return records
	}
	second := min(1, len(list.columns)-1)
	before := func(i int) (string, string) {
		return f.table.Cell(f.table.Rows[i], list.columns[0].key).Text, f.table.Cell(f.table.Rows[i], list.columns[second].key).Text
	}
	after := func(i int) (string, string) { return textOf(list.rows[i][0]), textOf(list.rows[i][second]) }
	repeats := len(names(len(f.table.Rows), before, false)) < len(f.table.Rows)
	moved, next := map[int]int{}, names(len(list.rows), after, repeats)
	for name, records := range names(len(f.table.Rows), before, repeats) {
		for rank, i := range records[:min(len(records), len(next[name]))] {
			moved[f.table.Rows[i]] = f.table.Header + 1 + next[name][rank]
		}
	}
	return moved
}

func textOf(value writer.Value) string {
	switch value := value.(type) {
	case nil:
		return ""
	case time.Time:
		return value.Format(time.DateOnly)
	}
	return fmt.Sprint(value)
}

func same(cell sheet.Cell, value writer.Value) bool {
	const lastDigit = 2e-14
	if number, is := value.(float64); is {
		return cell.Kind == sheet.Number && math.Abs(cell.Number-number) <= lastDigit*math.Abs(number)
	}
	return cell.Text == textOf(value)
}
