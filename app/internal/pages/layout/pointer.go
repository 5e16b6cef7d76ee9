package layout

import (
	"math"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/hallplan/hallplan/app/internal/edit/arrange"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Distances on the screen, in scene units.
const (
	gripReach  = 7
	snapReach  = 7
	dragStart  = 4 // a shaky click moves nothing
	groupTagW  = 46
	groupTagH  = 14
	swapTarget = 0.45 // the middle part of a rectangle, over which a drag swaps with it
)

// gesture is what dragging does.
type gesture int

const (
	moving gesture = iota
	resizing
	placingInput
	placingOutput
	drawing
	framing
	taping
)

// grip is what the pointer holds.
type grip struct {
	item    arrange.Item
	gesture gesture
	handle  arrange.Handle
}

// drag is a grip in motion.
type drag struct {
	grip
	from     viewport.Pointer
	magnet   arrange.Magnet
	swapWith string
	edit     arrange.Change
	name     string    // of the edit, for Undo
	rested   time.Time // a large layout is not judged again before this, so that it still follows the pointer
}

// gripAt returns what lies under a point: a port, a handle of the selection, a group's tag, a department, an aisle.
func (p *page) gripAt(at model.Point) grip {
	editor, view := p.editor(p.shown()), p.floor.View()
	if p.measuring {
		return grip{gesture: taping}
	}
	if p.drawingAisle {
		return grip{item: arrange.Item{Kind: arrange.Aisle, Index: len(editor.Period.Aisles)}, gesture: drawing}
	}
	if port := p.portAt(at, view); port.item.Kind != arrange.None {
		return port
	}
	for _, handle := range arrange.Handles {
		if editor.Resizable(p.selected) && apart(handle.On(editor.Rect(p.selected)), at)*view.Zoom <= gripReach {
			return grip{p.selected, resizing, handle}
		}
	}
	for i, r := range editor.Rects(arrange.Group) {
		if r.H*view.Zoom > 50 && canvas.Contains(model.Rect{X: r.X, Y: r.Y, W: min(r.W, groupTagW/view.Zoom), H: groupTagH / view.Zoom}, at) {
			return grip{item: arrange.Item{Kind: arrange.Group, Index: i}}
		}
	}
	if p.selected.Kind == arrange.Department && canvas.Contains(editor.Rect(p.selected), at) {
		return grip{item: p.selected}
	}
	for _, kind := range []arrange.Kind{arrange.Department, arrange.Aisle, arrange.Group} {
		if item := editor.At(kind, at, 1, arrange.Item{}); item.Kind != arrange.None {
			return grip{item: item}
		}
	}
	return grip{}
}

// portAt returns the nearest port within reach. Ports often share a point: then those of the selected department
// come first, and the output is drawn within the ring of the input.
func (p *page) portAt(at model.Point, view canvas.View) grip {
	editor := p.editor(p.shown())
	var nearest grip
	least := math.Inf(1)
	for i := range editor.Period.Departments {
		item := arrange.Item{Kind: arrange.Department, Index: i}
		for _, gesture := range []gesture{placingInput, placingOutput} {
			if !editor.Study.PlacesPorts() {
				return nearest
			}
			port, movable := editor.Port(item, gesture == placingOutput)
			d := apart(port, at) * view.Zoom
			if !movable || d > gripReach {
				continue
			}
			if gesture == placingOutput && d < gripReach/2.0 {
				d -= 0.01
			}
			if item == p.selected {
				d -= gripReach
			}
			if d < least {
				nearest, least = grip{item: item, gesture: gesture}, d
			}
		}
	}
	return nearest
}

func apart(a, b model.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

func (p *page) hover(pointer viewport.Pointer) {
	p.hovered, _ = p.shown().arrangement.DepartmentAt(pointer.At, p.player.Period())
	switch held := p.gripAt(pointer.At); {
	case held.gesture == moving:
		p.floor.Pointing = nil
	case held.gesture == resizing && held.handle.X == 0:
		p.floor.Pointing = desktop.VResizeCursor
	case held.gesture == resizing && held.handle.Y == 0:
		p.floor.Pointing = desktop.HResizeCursor
	default:
		p.floor.Pointing = desktop.CrosshairCursor
	}
	p.ctx.Status(text.T("x %s m, y %s m", text.Rounded(pointer.At.X, 1), text.Rounded(pointer.At.Y, 1)))
	p.redraw()
}

func (p *page) press(pointer viewport.Pointer) {
	held := p.gripAt(pointer.At)
	adding := pointer.Modifier&fyne.KeyModifierShortcutDefault != 0 && held.gesture != drawing && held.gesture != taping
	switch {
	case adding && held.item.Kind == arrange.Department:
		p.chooseToo(held.item)
		return
	case adding:
		held = grip{gesture: framing}
	case held.gesture == drawing || held.gesture == taping:
	case held.item.Kind == arrange.Department && slices.Contains(p.selection(), held.item):
		p.choose(append([]arrange.Item{held.item}, slices.DeleteFunc(p.selection(), func(item arrange.Item) bool { return item == held.item })...)...)
	default:
		p.choose(held.item)
	}
	switch {
	case pointer.Button == desktop.MouseButtonSecondary:
		p.showMenu(pointer)
	case held == grip{}:
		p.floor.Pan()
	default:
		p.player.Pause()
		p.drag = &drag{grip: held, from: pointer,
			magnet: p.editor(p.saved).Magnet(&p.saved.project.Floor, held.item, snapReach/p.floor.View().Zoom, p.gridStep())}
	}
}

func (p *page) dragTo(pointer viewport.Pointer) {
	d := p.drag
	if d == nil || p.draft == nil && apart(pointer.Scene, d.from.Scene) < dragStart {
		return
	}
	var magnet arrange.Magnet
	if pointer.Modifier&fyne.KeyModifierShift == 0 {
		magnet = d.magnet
	}
	switch {
	case d.gesture == framing:
		p.tape = &[2]model.Point{d.from.At, pointer.At}
	case d.gesture == taping:
		p.tape = &[2]model.Point{magnet.Point(d.from.At), magnet.Point(pointer.At)}
	case p.draft == nil && !p.mayChange(d.gesture == moving):
		p.drag = nil
	default:
		d.name, d.edit = p.dragEdit(pointer.At, magnet)
		p.showDraft()
	}
	p.redraw()
}

// showDraft shows the layout as it would be on letting go.
func (p *page) showDraft() {
	d, started := p.drag, time.Now()
	plan := p.edited(d.edit)
	switch {
	case p.draft != nil && started.Before(d.rested):
		told := p.draft.result
		p.draft = judgedSubject(p.draft.project, plan, p.draft.verdict)
		p.draft.result = told
	case p.editingToday:
		p.draft = standing(p.ctx.Doc.Project(), plan.Periods[0])
	default:
		project, study := *p.saved.project, *p.saved.study
		project.Layout, study.FixedAisles = &study, arrange.PinsAfter(&study, p.saved.plan, plan)
		p.draft = newSubject(&project, plan)
		p.draft.result.OutOfDate = true // a proof does not hold for what is being dragged
	}
	if spent := time.Since(started); spent > 10*time.Millisecond {
		d.rested = time.Now().Add(4 * spent)
	}
	p.selected, p.hovered = d.item, ""
	if p.selected.Index >= len(p.editor(p.draft).Rects(p.selected.Kind)) {
		p.selected = arrange.Item{}
	}
	if p.showFigures(); d.rested.IsZero() {
		p.analysis.refresh()
	}
}

// dragEdit returns the edit that letting go at a point would make, and its name.
func (p *page) dragEdit(at model.Point, magnet arrange.Magnet) (string, arrange.Change) {
	d, before := p.drag, p.editor(p.saved)
	d.swapWith = ""
	switch d.gesture {
	case resizing:
		return text.T("Resize %s", p.nameOf(d.item)), func(e arrange.Editor) { e.Resize(d.item, d.handle, magnet.Point(at)) }
	case placingInput, placingOutput:
		return text.T("Move a port of %s", p.nameOf(d.item)), func(e arrange.Editor) { e.PlacePort(d.item, d.gesture == placingOutput, magnet.Point(at)) }
	case drawing:
		aisle := spanned(magnet.Point(d.from.At), magnet.Point(at))
		aisle.W, aisle.H = max(aisle.W, p.aisleWidth()), max(aisle.H, p.aisleWidth())
		return text.T("Draw aisle"), arrange.AddAisle(aisle)
	case moving, framing, taping:
	}
	if other := before.At(d.item.Kind, at, swapTarget, d.item); other.Kind != arrange.None && other.Kind != arrange.Aisle && len(p.selection()) == 1 &&
		!before.Pinned(other) && !canvas.Contains(before.Rect(d.item), at) {
		d.swapWith = p.nameOf(other)
		return text.T("Swap %s and %s", p.nameOf(d.item), d.swapWith), func(e arrange.Editor) { e.Swap(d.item, other) }
	}
	from := before.Rect(d.item)
	to := magnet.Rect(arrange.Shifted(from, at.X-d.from.At.X, at.Y-d.from.At.Y))
	return p.shift(to.X-from.X, to.Y-from.Y)
}

// gridStep is what dragging snaps to and an arrow key moves by: the study's grid, or else a round length of a few
// pixels, in cells where the floor is painted.
func (p *page) gridStep() float64 {
	if grid := p.saved.study.Grid; grid > 0 {
		return grid
	}
	step, zoom := 1.0, p.floor.View().Zoom
	if floor := &p.saved.project.Floor; len(floor.Rows) > 0 {
		step = floor.Scale()
	}
	for factor := 2.0; step*zoom > 16; factor = 7 - factor {
		step /= factor
	}
	return step
}

func (p *page) release(viewport.Pointer) {
	d, moved := p.drag, p.draft != nil
	p.drag, p.drawingAisle = nil, p.drawingAisle && !moved
	switch {
	case d == nil:
	case moved:
		p.commit(d.name, d.edit)
	case d.gesture == framing && p.tape != nil:
		framed := p.editor(p.shown()).Within(spanned(p.tape[0], p.tape[1]))
		p.tape = nil
		p.choose(framed...)
	case d.gesture == moving:
		p.choose(d.item) // a click on one of several selects it alone
	}
}

func (p *page) cancelDrag() {
	if p.drag != nil {
		p.drag, p.draft, p.tape = nil, nil, nil
		p.show()
	}
}
