package layout

import (
	"cmp"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/edit/arrange"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/text"
)

// handleSize is the side of a square to drag, in scene units.
const handleSize = 7

func (p *page) newFloor() *viewport.Viewport {
	v := viewport.New()
	v.Rulers = true
	v.OnDraw = func(scene *canvas.Scene, view canvas.View) {
		scene.Layout(view, p.shown().arrangement, p.look(p.shown()))
		p.drawHandles(scene, view)
	}
	v.OnOverlay, v.OnLegend = p.drawOverlay, p.legend
	v.OnPress, v.OnDrag, v.OnRelease, v.OnHover = p.press, p.dragTo, p.release, p.hover
	v.OnShortcut = func(shortcut fyne.Shortcut) {
		if _, all := shortcut.(*fyne.ShortcutSelectAll); all {
			p.chooseAll()
		}
	}
	v.OnLeave = func() { p.hovered = "" }
	return v
}

func (p *page) newBeside() *viewport.Viewport {
	v := viewport.New()
	v.Rulers = true
	v.OnDraw = func(scene *canvas.Scene, view canvas.View) {
		if p.other != nil {
			scene.Layout(view, p.other.arrangement, p.look(p.other))
		}
	}
	v.OnLegend = func() []canvas.LegendEntry { return p.titled(p.other) }
	v.OnPress = func(viewport.Pointer) { v.Pan() }
	v.Hide()
	return v
}

func (p *page) look(of *subject) canvas.Look {
	period := min(p.player.Period(), of.arrangement.Last())
	return canvas.Look{Period: period, Entering: p.entering, Selected: p.selectedName(), Hovered: p.hovered,
		Conflicts: of.conflicts(period), Grid: true, HideFlows: p.hideFlows}
}

// drawHandles marks the selected group or aisle, and the sides that can be dragged.
func (p *page) drawHandles(scene *canvas.Scene, view canvas.View) {
	editor, accent := p.editor(p.shown()), scene.Palette.Accent
	if p.selected.Kind == arrange.None || p.entering > 0 {
		return
	}
	box := view.Rect(editor.Rect(p.selected))
	if p.selected.Kind != arrange.Department {
		scene.Rect(box, canvas.Paint{Fill: canvas.Alpha(accent, 0.1), Stroke: accent, Width: 2})
	}
	others := p.selection()[1:]
	for _, item := range others {
		scene.Rect(view.Rect(editor.Rect(item)), canvas.Paint{Stroke: accent, Width: 3})
	}
	if p.live != nil || len(others) > 0 || !editor.Resizable(p.selected) {
		return
	}
	for _, handle := range arrange.Handles {
		at := handle.On(box)
		if p.portAt(view.Metres(at), view).item.Kind == arrange.None {
			scene.Rect(canvas.Inset(canvas.Rect{X: at.X, Y: at.Y}, -handleSize/2.0), canvas.Paint{Fill: scene.Palette.Panel, Stroke: accent})
		}
	}
}

// legend explains the marks or, where two layouts are shown, says which this is.
func (p *page) legend() []canvas.LegendEntry {
	if p.other != nil {
		return p.titled(p.shown())
	}
	entries := p.shown().arrangement.Legend(viewport.Palette(), p.look(p.shown()))
	if p.shown() == p.saved && p.saved.plan != nil && !p.hasPlan() {
		return append([]canvas.LegendEntry{{Name: p.saved.title}}, entries...)
	}
	return entries
}

func (p *page) titled(layout *subject) []canvas.LegendEntry {
	if layout == nil {
		return nil
	}
	cost := text.T("Score %s", text.Number(layout.cost()))
	if today, _ := p.saved.result.BeforeAndAfterCaptions(); p.besideToday && today != "" { // measured alike
		if cost = today; layout != p.other {
			_, cost = layout.result.BeforeAndAfterCaptions()
		}
	}
	return []canvas.LegendEntry{{Name: cmp.Or(layout.title, text.T("Now"))}, {Name: cost}}
}

func (p *page) drawOverlay(scene *canvas.Scene, view canvas.View) {
	p.drawTape(scene, view)
	shown := p.shown()
	if shown.plan == nil {
		middle, count := scene.Bounds().Centre(), len(shown.study.Departments)
		card := canvas.Rect{X: middle.X - 190, Y: middle.Y - 26, W: 380, H: 52}
		scene.Add(canvas.Box{Rect: card, Radius: 8, Paint: canvas.Paint{Fill: scene.Palette.Panel, Stroke: scene.Palette.Border}})
		scene.Message(card, text.N(count, "Press Solve to arrange %d department.", "Press Solve to arrange %d departments.", count))
	}
	pointer, inside := p.floor.Pointer()
	switch {
	case p.draft != nil:
		scene.Tooltip(pointer.Scene, p.dragLines()...)
	case inside && p.hovered != "" && p.drag == nil && !p.measuring:
		scene.Tooltip(pointer.Scene, append(shown.arrangement.Describe(p.hovered, p.player.Period()), p.faults(p.hovered)...)...)
	}
}

// dragLines say, beside the pointer, what letting go would do.
func (p *page) dragLines() []string {
	lines := []string{text.T("Score %s%s", text.Number(p.draft.cost()), change(p.draft.cost(), p.saved.cost()))}
	if p.drag.swapWith != "" {
		lines = append(lines, text.T("Swap with %s", p.drag.swapWith))
	} else if p.selected.Kind != arrange.None {
		r := p.editor(p.draft).Rect(p.selected)
		lines = append(lines, text.T("%s × %s m at %s, %s", text.Number(r.W), text.Number(r.H), text.Number(r.X), text.Number(r.Y)))
	}
	return append(lines, p.faults(p.selectedName())...)
}

// faults lists the first few rules that a department breaks in the period shown.
func (p *page) faults(name string) []string {
	const most = 3
	var lines []string
	for _, v := range p.shown().conflicts(p.player.Period()) {
		switch {
		case len(lines) == most:
		case v.Name == "" && p.draft != nil: // about aisles, groups or bays
			lines = append(lines, text.Sentence(v.Message))
		case name != "" && (v.Name == name || v.Other == name):
			lines = append(lines, v.Name+": "+v.Message)
		}
	}
	return lines
}

// change returns a difference in brackets, or nothing where there is none.
func change(value, before float64) string {
	switch difference := text.Number(value - before); {
	case difference == "0":
		return ""
	case value > before:
		return " (+" + difference + ")"
	default:
		return " (" + difference + ")"
	}
}
