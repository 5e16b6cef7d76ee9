package grid

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
)

// memory is a list of ids, products, numbers and ticks.
type memory struct {
	rows  [][]string
	edits int
}

func (m *memory) Columns() []Column {
	return []Column{
		{Title: "Order", Width: 100, Series: true},
		{Title: "Product", Width: 100, Kind: Choice, Choices: func() []string { return []string{"Turbine", "Tank", "Hull"} }},
		{Title: "Due", Width: 100, Kind: Number},
		{Title: "Rush", Width: 100, Kind: Check},
	}
}

func (m *memory) Rows() int             { return len(m.rows) }
func (m *memory) Cell(at Position) Cell { return Cell{Text: m.rows[at.Row][at.Column]} }
func (m *memory) Delete(at, count int)  { m.rows = slices.Delete(m.rows, at, at+count) }

func (m *memory) Insert(at, count int) {
	for range count {
		m.rows = slices.Insert(m.rows, at, make([]string, 4))
	}
}

func (m *memory) Reorder(_ string, order []int) {
	old := slices.Clone(m.rows)
	for i, from := range order {
		m.rows[i] = old[from]
	}
}

func (m *memory) Edit(_ string, changes []Change) (refused []Refusal) {
	m.edits++
	for _, c := range changes {
		m.Insert(len(m.rows), c.Row+1-len(m.rows))
		if _, err := strconv.Atoi(c.Text); c.Column == 2 && c.Text != "" && err != nil {
			refused = append(refused, Refusal{c, "not a number"})
			continue
		}
		m.rows[c.Row][c.Column] = c.Text
	}
	return refused
}

type fixture struct {
	*Grid
	t      testing.TB
	data   *memory
	window fyne.Window
}

func open(t testing.TB, rows ...string) fixture {
	test.NewTempApp(t)
	data := &memory{}
	for _, row := range rows {
		data.rows = append(data.rows, strings.Split(row, ","))
	}
	g := New(data)
	window := test.NewTempWindow(t, g)
	window.Resize(fyne.NewSize(600, 400))
	g.Focus()
	return fixture{g, t, data, window}
}

// typeIn types text; tab and newline stand for their keys.
func (f fixture) typeIn(text string) {
	for _, r := range text {
		switch r {
		case '\t':
			f.press(fyne.KeyTab)
		case '\n':
			f.press(fyne.KeyReturn)
		default:
			f.window.Canvas().Focused().TypedRune(r)
		}
	}
}

func (f fixture) press(key fyne.KeyName) {
	f.window.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: key})
}

func (f fixture) paste(text string) {
	fyne.CurrentApp().Clipboard().SetContent(text)
	f.TypedShortcut(&fyne.ShortcutPaste{})
}

func (f fixture) dragBetween(from, to fyne.Position) {
	f.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: from}, Button: desktop.MouseButtonPrimary})
	f.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}})
	f.DragEnd()
}

func (f fixture) centre(row, column int) fyne.Position {
	b, _ := f.boxOf(Range{row, column, row, column})
	return fyne.NewPos(b.x+b.w/2, b.y+b.h/2)
}

func (f fixture) want(rows ...string) {
	f.t.Helper()
	var got []string
	for _, row := range f.data.rows {
		got = append(got, strings.Join(row, ","))
	}
	if !slices.Equal(got, rows) {
		f.t.Errorf("rows are %q, want %q", got, rows)
	}
}

func TestRowsAreTypedOneAfterAnother(t *testing.T) {
	f := open(t)
	f.typeIn("A-1\ttu\t12\t \nA-2\tt\t7\n")
	f.want("A-1,Turbine,12,yes", "A-2,t,7,") // "t" begins two products
}

func TestEscapeDropsTheEditAndLeavingKeepsIt(t *testing.T) {
	f := open(t, "A,,,")
	f.typeIn("B")
	f.press(fyne.KeyEscape)
	f.want("A,,,")
	f.press(fyne.KeyF2)
	f.typeIn("x")
	f.window.Canvas().Unfocus()
	f.want("Ax,,,")
}

func TestRefusedTextStaysAtItsCell(t *testing.T) {
	f := open(t, "A,,3,")
	f.paste("B\tHull\tsoon\r\nC\tTank\t9\r\n")
	f.want("B,Hull,3,", "C,Tank,9,")
	if cell := f.cell(Position{0, 2}); cell.Text != "soon" || cell.Problem == "" || f.data.edits != 1 {
		t.Errorf("the cell shows %+v after %d edits", cell, f.data.edits)
	}
	f.Select(Position{0, 2})
	f.typeIn("4\n")
	if message, wrong := f.message(); wrong {
		t.Errorf("the mended cell still says %q", message)
	}
}

func TestPasteFollowsHeadingsAndRepeats(t *testing.T) {
	f := open(t)
	f.paste("due\tCustomer\tOrder\n5\tX\tA\n6\tY\tB\n")
	f.want("A,,5,", "B,,6,")
	f.dragBetween(f.centre(0, 1), f.centre(1, 1))
	f.paste("Hull")
	f.want("A,Hull,5,", "B,Hull,6,")
}

func TestClipboardTextSurvives(t *testing.T) {
	table := [][]string{{"a\tb", `"q"`}, {"", ""}, {"two\nlines", `12" pipe`}}
	if got := splitTable(joinTable([][]string{slices.Clone(table[0]), table[1], slices.Clone(table[2])})); !reflect.DeepEqual(got, table) {
		t.Errorf("got %q", got)
	}
	if got := splitTable("1\r\n\r\n3\r\n"); len(got) != 3 {
		t.Errorf("an empty cell was dropped: %q", got)
	}
}

func TestFillDownAndFillHandle(t *testing.T) {
	f := open(t, "T-09,Hull,2,", ",,5,", ",,,", ",,,")
	f.dragBetween(f.centre(0, 0), f.centre(3, 1))
	f.FillDown()
	f.dragBetween(f.centre(0, 2), f.centre(1, 2))
	handle := f.fillHandle()
	f.dragBetween(fyne.NewPos(handle.x+1, handle.y+1), f.centre(3, 2))
	f.want("T-09,Hull,2,", "T-10,Hull,5,", "T-11,Hull,8,", "T-12,Hull,11,")
}

func TestSortMoveAndDelete(t *testing.T) {
	f := open(t, "A-10,,,", "A-2,,10,", "A-1,,9,")
	f.toggleSort(0)
	f.want("A-1,,9,", "A-2,,10,", "A-10,,,")
	f.toggleSort(2)
	f.want("A-2,,10,", "A-1,,9,", "A-10,,,")
	f.moveRows(1)
	f.want("A-1,,9,", "A-2,,10,", "A-10,,,")
	f.dragBetween(fyne.NewPos(5, f.centre(0, 0).Y), f.centre(1, 0))
	f.press(fyne.KeyDelete)
	f.want("A-10,,,")
}

func manyRows(count int) []string {
	rows := make([]string, count)
	for i := range rows {
		rows[i] = fmt.Sprintf("A-%d,Turbine,%d,no", i, i%90)
	}
	return rows
}

func TestOnlyVisibleRowsAreDrawn(t *testing.T) {
	f := open(t, manyRows(5000)...)
	f.TypedShortcut(&desktop.CustomShortcut{KeyName: fyne.KeyEnd, Modifier: fyne.KeyModifierShortcutDefault})
	if _, shown := f.boxOf(Range{4999, 3, 4999, 3}); !shown {
		t.Error("Ctrl+End did not reach the last cell")
	}
	if drawn := len(test.WidgetRenderer(f.Grid).(*renderer).objects); drawn > 300 {
		t.Errorf("%d objects are drawn", drawn)
	}
}

// BenchmarkScroll measures one notch of the wheel through 5,000 rows at 1920 × 1080.
func BenchmarkScroll(b *testing.B) {
	f := open(b, manyRows(5000)...)
	f.window.Resize(fyne.NewSize(1920, 1080))
	for b.Loop() {
		if f.first.Row == f.lastFirstRow() {
			f.first.Row = 0
		}
		f.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.Delta{DY: -25}})
	}
}
