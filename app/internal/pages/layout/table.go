package layout

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
)

// The measures of a table, in scene units. It is dense, since it shares a low strip with a chart.
const (
	tableRow     = 21
	tableMargin  = 12
	columnGap    = 12
	measuredRows = 50 // enough to tell how wide a column should be
)

type column struct {
	title string
	align canvas.Align
}

// table is a list to scroll through and to click on.
type table struct {
	*viewport.Viewport
	columns []column
	rooms   []float64 // the columns' widths, as last drawn
	empty   string    // shown in place of no rows
	count   int
	row     func(int) (cells []string, marked bool)
	first   int
}

func newTable(empty string, chosen func(row int), columns ...column) *table {
	t := &table{Viewport: viewport.New(), columns: columns, empty: empty}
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
	return t
}

func (t *table) set(count int, row func(int) (cells []string, marked bool)) {
	t.count, t.row = count, row
	t.Refresh()
}

func (t *table) pointed() (row int, over bool) {
	pointer, inside := t.Pointer()
	row = t.first + int(pointer.Scene.Y/tableRow) - 1
	return row, inside && pointer.Scene.Y >= tableRow && row < t.count
}

func (t *table) draw(scene *canvas.Scene, _ canvas.View) {
	p := scene.Palette
	scene.Background = p.Panel
	scene.Line(canvas.Paint{Stroke: p.Border}, canvas.Point{X: 1}, canvas.Point{X: 1, Y: scene.H})
	if t.count == 0 {
		scene.Message(scene.Bounds(), t.empty)
		return
	}
	fitting := max(1, int(scene.H/tableRow)-1)
	t.first = max(0, min(t.first, t.count-fitting))
	t.measure(scene.W)
	var titles []string
	for _, c := range t.columns {
		titles = append(titles, c.title)
	}
	t.drawRow(scene, 0, titles, canvas.Text{Size: 11, Bold: true, Colour: p.Muted})
	pointed, over := t.pointed()
	for row := t.first; row < min(t.count, t.first+fitting+1); row++ {
		cells, marked := t.row(row)
		box := canvas.Rect{X: 1, Y: float64(row-t.first+1) * tableRow, W: scene.W, H: tableRow}
		if marked {
			scene.Rect(box, canvas.Paint{Fill: canvas.Alpha(p.Accent, 0.13)})
		} else if over && row == pointed {
			scene.Rect(box, canvas.Paint{Fill: p.Grid})
		}
		t.drawRow(scene, box.Y, cells, canvas.Text{Colour: p.Text})
	}
	scene.Scrollbar(canvas.Rect{Y: tableRow, W: scene.W, H: scene.H - tableRow}, float64(t.first), float64(fitting), float64(t.count))
}

// measure gives each column the width of its texts, as far as there is room.
func (t *table) measure(width float64) {
	needs := make([]float64, len(t.columns))
	for i, c := range t.columns {
		needs[i] = canvas.Text{Text: c.title, Bold: true}.Width()
	}
	for row := range min(t.count, measuredRows) {
		cells, _ := t.row(row)
		for i, cell := range cells {
			needs[i] = max(needs[i], canvas.Text{Text: cell}.Width()+1)
		}
	}
	t.rooms = fitted(needs, width-float64(len(needs)-1)*columnGap-2*tableMargin)
}

// fitted shares out a width. What is spare goes to all alike, and what lacks is taken from the widest.
func fitted(needs []float64, width float64) []float64 {
	limit := math.Inf(1)
	for i, need := range slices.Sorted(slices.Values(needs)) {
		if share := width / float64(len(needs)-i); need > share {
			limit, width = share, 0
			break
		}
		width -= need
	}
	rooms := make([]float64, len(needs))
	for i, need := range needs {
		rooms[i] = min(need, limit) + width/float64(len(needs))
	}
	return rooms
}

func (t *table) drawRow(scene *canvas.Scene, y float64, cells []string, style canvas.Text) {
	x := float64(tableMargin)
	for i, cell := range cells {
		room := t.rooms[i]
		style.Text, style.Align = cell, t.columns[i].align
		style.At = canvas.Point{X: x + room*float64(style.Align)/2, Y: y + tableRow/2.0}
		scene.Add(style.Shortened(room))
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
	cells, _ := t.row(row)
	var long []string
	for i, cell := range cells {
		if (canvas.Text{Text: cell}).Width() > t.rooms[i] {
			long = append(long, cell)
		}
	}
	pointer, _ := t.Pointer()
	scene.Tooltip(pointer.Scene, append([]string{""}, long...)...)
}
