package layout

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit/arrange"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// selection returns the selected item, then the departments that are selected with it.
func (p *page) selection() []arrange.Item {
	if p.selected.Kind == arrange.None {
		return nil
	}
	items := []arrange.Item{p.selected}
	for _, name := range p.also {
		if item := p.editor(p.shown()).Find(name); item.Kind != arrange.None && item != p.selected && p.selected.Kind == arrange.Department {
			items = append(items, item)
		}
	}
	return items
}

// choose selects items. Only departments can be selected together.
func (p *page) choose(items ...arrange.Item) {
	p.selected, p.also = arrange.Item{}, nil
	for _, item := range items {
		if p.selected.Kind == arrange.None {
			p.selected = item
		} else if item.Kind == arrange.Department {
			p.also = append(p.also, p.nameOf(item))
		}
	}
	if p.selected.Kind != arrange.None {
		p.tabs.SelectIndex(0)
	}
	p.showFigures()
	p.analysis.redraw()
}

// chooseToo adds a department to the selection, or takes it out.
func (p *page) chooseToo(item arrange.Item) {
	items := slices.DeleteFunc(p.selection(), func(other arrange.Item) bool { return other.Kind != arrange.Department })
	if i := slices.Index(items, item); i >= 0 {
		p.choose(slices.Delete(items, i, i+1)...)
	} else {
		p.choose(append(items, item)...)
	}
}

func (p *page) chooseAll() { p.choose(p.editor(p.shown()).Within(p.shown().arrangement.Extent())...) }

// shift returns the edit that moves the selection, and its name.
func (p *page) shift(dx, dy float64) (string, arrange.Change) {
	items := p.selection()
	if len(items) == 1 {
		return text.T("Move %s", p.nameOf(items[0])), arrange.Shift(items, dx, dy)
	}
	return text.N(len(items), "Move %d department", "Move %d departments", len(items)), arrange.Shift(items, dx, dy)
}

// lineUp is a way to tidy several departments.
type lineUp struct {
	icon   string
	title  text.Phrase
	least  int
	change func([]arrange.Item) arrange.Change
}

func aligning(axis arrange.Axis, share float64) func([]arrange.Item) arrange.Change {
	return func(items []arrange.Item) arrange.Change { return arrange.Align(items, axis, share) }
}

func distributing(axis arrange.Axis) func([]arrange.Item) arrange.Change {
	return func(items []arrange.Item) arrange.Change { return arrange.Distribute(items, axis) }
}

var lineUps = []lineUp{
	{"align-left", text.Later("Align left edges"), 2, aligning(arrange.Across, 0)},
	{"align-centre", text.Later("Align centres, one above the other"), 2, aligning(arrange.Across, 0.5)},
	{"align-right", text.Later("Align right edges"), 2, aligning(arrange.Across, 1)},
	{"align-top", text.Later("Align top edges"), 2, aligning(arrange.Down, 0)},
	{"align-middle", text.Later("Align centres, side by side"), 2, aligning(arrange.Down, 0.5)},
	{"align-bottom", text.Later("Align bottom edges"), 2, aligning(arrange.Down, 1)},
	{"spread-across", text.Later("Equal gaps from left to right"), 3, distributing(arrange.Across)},
	{"spread-down", text.Later("Equal gaps from top to bottom"), 3, distributing(arrange.Down)},
}

func (p *page) lineUp(way lineUp) {
	if items := p.selection(); len(items) >= way.least && p.mayChange(false) {
		p.commit(way.title.String(), way.change(items))
	}
}

// several is the side panel's section for more than one department.
type several struct {
	page    *page
	names   *widget.Label
	gaps    *ui.Figures
	tools   []*ui.ToolButton
	section *fyne.Container
}

func newSeveral(p *page) *several {
	s := &several{page: p, names: ui.Heading(""), gaps: ui.NewFigures()}
	s.names.Truncation = fyne.TextTruncateEllipsis
	row := container.NewGridWithColumns(len(lineUps))
	for _, way := range lineUps {
		tool := ui.NewToolButton(ui.Icon(way.icon), way.title.String(), func() { p.lineUp(way) })
		s.tools = append(s.tools, tool)
		row.Add(ui.FixedWidth(1, container.NewCenter(tool)))
	}
	s.section = ui.Section(text.T("Selected"), s.names, row, s.gaps)
	return s
}

func (s *several) refresh() {
	p, items := s.page, s.page.selection()
	if ui.SetVisible(s.section, len(items) > 1); len(items) < 2 {
		return
	}
	ui.SetLabel(s.names, text.List(lists.Map(items, p.nameOf)))
	for i, tool := range s.tools {
		ui.SetEnabled(tool, len(items) >= lineUps[i].least)
	}
	var gaps []ui.Figure
	a, b := p.editor(p.shown()).Rect(items[0]), p.editor(p.shown()).Rect(items[1])
	for axis, name := range []string{text.T("Gap from left to right"), text.T("Gap from top to bottom")} {
		if gap := arrange.Axis(axis).Gap(a, b); len(items) == 2 && gap > -1e-6 {
			gaps = append(gaps, ui.Figure{Name: name, Value: inMetres(gap)})
		}
	}
	s.gaps.Set(gaps...)
}

func inMetres(length float64) string { return text.T("%s m", text.Rounded(math.Abs(length), 2)) }

func spanned(a, b model.Point) model.Rect {
	return model.Rect{X: a.X, Y: a.Y}.Union(model.Rect{X: b.X, Y: b.Y})
}

func (p *page) toggleTape() {
	p.tape, p.drawingAisle = nil, false
	if p.measuring = !p.measuring; p.measuring {
		p.ctx.Status(text.T("Drag from one point to another to measure. Edges attract; hold Shift to measure freely."))
	}
	p.show()
}

// drawTape shows what is being measured, or the frame that is being pulled around departments.
func (p *page) drawTape(scene *canvas.Scene, view canvas.View) {
	if p.tape == nil {
		return
	}
	from, to, r := view.Point(p.tape[0]), view.Point(p.tape[1]), spanned(p.tape[0], p.tape[1])
	accent := scene.Palette.Accent
	if !p.measuring {
		scene.Rect(view.Rect(r), canvas.Paint{Fill: canvas.Alpha(accent, 0.1), Stroke: accent, Dash: 4})
		return
	}
	scene.Line(canvas.Paint{Stroke: accent, Dash: 3}, from, canvas.Point{X: to.X, Y: from.Y}, to)
	scene.Line(canvas.Paint{Stroke: accent, Width: 2}, from, to)
	for _, end := range []canvas.Point{from, to} {
		scene.Circle(end, 3, canvas.Paint{Fill: scene.Palette.Panel, Stroke: accent, Width: 2})
	}
	scene.Tooltip(to, tapeLines(r)...)
}

func tapeLines(r model.Rect) []string {
	lines := []string{inMetres(math.Hypot(r.W, r.H))}
	if min(r.W, r.H) > 0 {
		lines = append(lines, text.T("%s across, %s down", inMetres(r.W), inMetres(r.H)))
	}
	return lines
}
