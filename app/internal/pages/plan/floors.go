package plan

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// dragStart is how far a press must move to be a drag, so that a click never edits.
const dragStart = 4

// bannerRoom is how far a banner or a title reaches below the ruler, where the names of zones stand.
const bannerRoom = 14

// floors shows the floor of the plan and, beside it and in step with it, of the plan compared with.
type floors struct {
	page         *page
	main, second *viewport.Viewport
	beside       fyne.CanvasObject
	object       *fyne.Container
	grip         *viewport.Pointer // where an order was pressed
	floor, shows model.Rect        // in metres; what is shown keeps the room of a tray that empties, so that a drop never zooms
}

func newFloors(p *page) *floors {
	f := &floors{page: p, main: viewport.New(), second: viewport.New()}
	f.wire(f.main, f.second, func() *review { return p.shown })
	f.wire(f.second, f.main, func() *review { return p.other })
	f.main.OnDrag, f.main.OnRelease = f.drag, func(viewport.Pointer) { p.acceptDraft() }
	f.beside = ui.Docked(nil, nil, widget.NewSeparator(), nil, f.second)
	f.beside.Hide()
	f.object = container.New(halves{}, f.main, f.beside)
	return f
}

// halves gives the first object all the width, or half of it while the second is visible.
type halves struct{}

func (halves) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

func (halves) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	if objects[1].Visible() {
		size.Width = float32(int(size.Width / 2))
		objects[1].Move(fyne.NewPos(size.Width, 0))
		objects[1].Resize(size)
	}
	objects[0].Resize(size)
}

func (f *floors) wire(v, twin *viewport.Viewport, shows func() *review) {
	p := f.page
	v.Rulers, v.OnLegend, v.OnKey = true, f.legend, p.TypedKey
	v.OnDraw = func(scene *canvas.Scene, view canvas.View) { f.draw(scene, view, shows()) }
	v.OnOverlay = func(scene *canvas.Scene, _ canvas.View) { f.tooltip(scene, v, shows()) }
	v.OnLeave = func() { p.hover("") }
	v.OnHover = func(pointer viewport.Pointer) {
		id, _ := f.orderAt(shows(), pointer)
		p.hover(id)
		p.pointerStatus(pointer.At)
	}
	v.OnPress = func(pointer viewport.Pointer) {
		id, area := f.orderAt(shows(), pointer)
		p.choose(id, area)
		switch {
		case id == "" && p.shown.hall != nil && v.Fitted(): // all is in view, and the press only missed its order
		case id == "" || v != f.main:
			v.Pan()
		case pointer.Button == desktop.MouseButtonPrimary:
			p.player.Pause()
			f.grip = &pointer
		}
	}
	v.OnView = func() {
		if !v.Fitted() {
			twin.SetView(v.View())
		} else if !twin.Fitted() {
			twin.Fit()
		}
	}
}

func (f *floors) orderAt(r *review, pointer viewport.Pointer) (id string, area int) {
	if r != nil && (!f.page.heat || r.plan == nil) {
		id, area, _ = r.schedule.OrderAt(pointer.At, f.page.look.Period)
	}
	return id, area
}

func (f *floors) drag(pointer viewport.Pointer) {
	p := f.page
	if f.grip == nil || p.draft == nil && math.Hypot(pointer.Scene.X-f.grip.Scene.X, pointer.Scene.Y-f.grip.Scene.Y) < dragStart {
		return
	}
	if grip, ok := p.adjustable(); ok {
		cells := func(metres float64) int { return int(math.Round(metres / p.shown.project.Floor.Scale())) }
		by := model.Cell{X: cells(pointer.At.X - f.grip.At.X), Y: cells(pointer.At.Y - f.grip.At.Y)}
		p.propose(text.T("Move order"), grip.Moved(by, pointer.Modifier&fyne.KeyModifierShift != 0))
	}
}

func (f *floors) refresh() {
	floor := &f.page.shown.project.Floor
	extent, _ := floor.Extent()
	hall := f.page.shown.hall
	if hall == nil || extent != f.floor {
		f.floor, f.shows = extent, extent
	}
	if hall != nil && len(hall.Unplaced) > 0 {
		f.shows = f.shows.Union(hall.Tray.Metres(floor.Scale()))
	}
	f.main.Header = 0
	if len(floor.Zones) > 0 || hall != nil {
		f.main.Header = bannerRoom
	}
	f.second.Header = f.main.Header
	f.main.SetExtent(f.shows)
	f.second.SetExtent(f.shows)
	if comparing := f.page.other != nil; comparing != f.beside.Visible() {
		ui.SetVisible(f.beside, comparing)
		f.object.Refresh()
	}
	f.redraw()
}

func (f *floors) redraw() {
	f.main.Refresh()
	if f.page.other != nil {
		f.second.Refresh()
	}
}

func (f *floors) draw(scene *canvas.Scene, view canvas.View, r *review) {
	if r == nil {
		return
	}
	p := f.page
	schedule, look := p.drawn()
	if r != p.shown {
		schedule, look.Conflicts = r.schedule, r.report.Violations
	}
	if r.hall != nil {
		drawTray(scene, view, r.hall)
	}
	if p.heat && r.plan != nil {
		scene.HeatMap(view, schedule)
	} else {
		scene.Assembly(view, schedule, look)
	}
	room := scene.W - canvas.RulerSize
	switch middle := canvas.RulerSize + room/2; {
	case r.hall != nil:
		chip(scene, canvas.Point{X: middle, Y: canvas.RulerSize + 3}, room, text.T("Today's hall · %s", r.timeline.Label(r.hall.Period)))
	case r.plan == nil && !p.bar.Running():
		chip(scene, canvas.Point{X: middle, Y: scene.H / 2}, room, text.T("No plan yet. Choose an objective and press Solve."))
	case p.other != nil:
		chip(scene, canvas.Point{X: middle, Y: canvas.RulerSize + 18}, room, r.title)
	}
}

// legend is the same under both floors, so that they stay level.
func (f *floors) legend() []canvas.LegendEntry {
	p, palette := f.page, viewport.Palette()
	if p.other != nil {
		f.main.Footer = max(f.main.Footer, f.second.Footer)
		f.second.Footer = f.main.Footer
	}
	switch {
	case p.shown.hall != nil:
	case p.shown.plan == nil:
		return canvas.FloorLegend(&p.shown.project.Floor, palette)
	case p.heat:
		return canvas.HeatLegend(palette)
	case p.other != nil && p.other.plan.Reserved:
		return p.other.schedule.Legend(palette, p.look)
	}
	return p.shown.schedule.Legend(palette, p.look)
}

// chip adds a line of text on a card, hanging from the middle of its top edge.
func chip(scene *canvas.Scene, top canvas.Point, room float64, line string) {
	const height, padding = 24, 10
	label := canvas.Text{Text: line, At: canvas.Point{X: top.X, Y: top.Y + height/2}, Bold: true, Align: canvas.Centre, Colour: scene.Palette.Text}
	label = label.Shortened(room - 2*padding)
	card := canvas.Rect{X: top.X - label.Width()/2 - padding, Y: top.Y, W: label.Width() + 2*padding, H: height}
	scene.Add(canvas.Box{Rect: card, Radius: height / 2, Paint: canvas.Paint{Fill: scene.Palette.Panel, Stroke: scene.Palette.Border}}, label)
}

func (f *floors) tooltip(scene *canvas.Scene, v *viewport.Viewport, r *review) {
	pointer, inside := v.Pointer()
	if !inside || r == nil || r.schedule.Len() == 0 {
		return
	}
	p := f.page
	if p.draft != nil {
		scene.Tooltip(pointer.Scene, p.draft.summary())
	} else if id, _ := f.orderAt(r, pointer); id != "" && id != p.look.Selected && pointer.Button == 0 { // it would hide where the selected may go
		scene.Tooltip(pointer.Scene, r.describe(id, p.look.Period)...)
	} else if p.heat && r.plan != nil {
		if share, onFloor := r.schedule.HeatAt(pointer.At); onFloor {
			scene.Tooltip(pointer.Scene, text.T("In use %s of the time", text.Percent(share)))
		}
	}
}
