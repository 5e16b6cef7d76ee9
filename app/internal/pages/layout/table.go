package layout

import (
	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/figures"
)

// The measures of a table, in scene units. It is dense, since it shares a low strip with a chart.
const (
	tableRow    = 21
	tableMargin = 12
	columnGap   = 12
)

var rowKeys = map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: 1, fyne.KeyPageUp: -5, fyne.KeyPageDown: 5}

// table is a list to scroll through and to click on.
type table struct {
	*viewport.Viewport
	figures.Table
	rooms  []float64 // the columns' widths, as last drawn
	empty  string    // shown in place of no rows
	marked func(row []figures.Value) bool
	first  int
	cursor int // the row that the keys have reached, or -1
}

// newTable takes what a click on a row does, and which rows stand out; either may be nil.
func newTable(empty string, chosen func(row int), marked func(row []figures.Value) bool) *table {
	t := &table{Viewport: viewport.New(), empty: empty, marked: marked, cursor: -1}
	t.OnDraw, t.OnOverlay = t.draw, t.drawTip
	t.OnHover = func(viewport.Pointer) { t.Refresh() }
	t.OnScroll = func(_ viewport.Pointer, _, dy float64) {
		if dy > 0 {
			t.first -= max(1, int(2*dy))
		} else if dy < 0 {
			t.first += max(1, int(-2*dy))
		}
		t.Refresh()
	}
	t.OnPress = func(viewport.Pointer) {
		if row, over := t.pointed(); over && chosen != nil {
			chosen(row)
		}
	}
	t.OnKey = func(event *fyne.KeyEvent) {
		by, moves := rowKeys[event.Name]
		switch {
		case moves:
			t.cursor = max(0, min(t.cursor+by, t.Rows-1))
			t.first = max(min(t.first, t.cursor), t.cursor+2-int(t.Size().Height/tableRow))
			t.Refresh()
		case event.Name == fyne.KeyReturn && chosen != nil && t.cursor >= 0 && t.cursor < t.Rows:
			chosen(t.cursor)
		default:
			ui.PassKey(t.Viewport, event)
		}
	}
	return t
}

func (t *table) set(shown figures.Table) {
	t.Table, t.rooms = shown.Brief(), nil
	t.Refresh()
}

// reveal scrolls so that a row is the second in view.
func (t *table) reveal(row int) { t.first = max(0, row-1) }

func (t *table) pointed() (row int, over bool) {
	pointer, inside := t.Pointer()
	row = t.first + int(pointer.Scene.Y/tableRow) - 1
	return row, inside && pointer.Scene.Y >= tableRow && row < t.Rows
}

func (t *table) draw(scene *canvas.Scene, _ canvas.View) {
	p := scene.Palette
	scene.Background = p.Panel
	scene.Line(canvas.Paint{Stroke: p.Border}, canvas.Point{X: 1}, canvas.Point{X: 1, Y: scene.H})
	if t.Rows == 0 {
		scene.Message(scene.Bounds(), t.empty)
		return
	}
	fitting := max(1, int(scene.H/tableRow)-1)
	t.first = max(0, min(t.first, t.Rows-fitting))
	t.rooms = t.Widths(scene.W-float64(len(t.Columns)-1)*columnGap-2*tableMargin, func(s string) float64 { return canvas.Text{Text: s}.Width() })
	t.drawRow(scene, 0, t.Titles(), canvas.Text{Size: 11, Bold: true, Colour: p.Muted})
	pointed, over := t.pointed()
	for row := t.first; row < min(t.Rows, t.first+fitting+1); row++ {
		cells := t.Row(row)
		box := canvas.Rect{X: 1, Y: float64(row-t.first+1) * tableRow, W: scene.W, H: tableRow}
		if t.marked != nil && t.marked(cells) {
			scene.Rect(box, canvas.Paint{Fill: canvas.Alpha(p.Accent, 0.13)})
		} else if over && row == pointed {
			scene.Rect(box, canvas.Paint{Fill: p.Grid})
		}
		if row == t.cursor {
			scene.Rect(box, canvas.Paint{Stroke: p.Accent})
		}
		t.drawRow(scene, box.Y, cells, canvas.Text{Colour: p.Text})
	}
	scene.Scrollbar(canvas.Rect{Y: tableRow, W: scene.W, H: scene.H - tableRow}, float64(t.first), float64(fitting), float64(t.Rows))
}

func (t *table) drawRow(scene *canvas.Scene, y float64, cells []figures.Value, style canvas.Text) {
	x := float64(tableMargin)
	for i, cell := range cells {
		room := t.rooms[i]
		if style.Text, style.Align = cell.String(), canvas.Left; t.Columns[i].Unit.Numeric() {
			style.Align = canvas.Right
		}
		style.At = canvas.Point{X: x + room*float64(style.Align)/2, Y: y + tableRow/2.0}
		toned := style
		toned.Colour = figures.Pick(cell.Tone, style.Colour, scene.Palette.Good, scene.Palette.Danger)
		scene.Add(toned.Shortened(room))
		x += room + columnGap
	}
	scene.Line(canvas.Paint{Stroke: scene.Palette.Grid}, canvas.Point{Y: y + tableRow}, canvas.Point{X: scene.W, Y: y + tableRow})
}

// drawTip gives in full what is shortened in the row under the pointer.
func (t *table) drawTip(scene *canvas.Scene, _ canvas.View) {
	row, over := t.pointed()
	if !over || t.rooms == nil {
		return
	}
	var long []string
	for i, cell := range t.Row(row) {
		if (canvas.Text{Text: cell.String()}).Width() > t.rooms[i] {
			long = append(long, cell.String())
		}
	}
	pointer, _ := t.Pointer()
	scene.Tooltip(pointer.Scene, append([]string{""}, long...)...)
}
