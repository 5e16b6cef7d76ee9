package plan

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// glideTime is shorter than a period at normal speed, so that each period comes to rest.
const glideTime = 220 * time.Millisecond

func (p *page) setPeriod(period int) {
	if p.shown.hall != nil {
		return
	}
	p.player.Pause()
	p.player.SetPeriod(period)
	p.look.Period = p.player.Period()
	p.periodChanged(p.look.Period)
}

// periodChanged glides into the next period, and jumps to any other.
func (p *page) periodChanged(period int) {
	resting := p.look.Entering == 0
	if p.glide != nil {
		p.glide.Stop()
	}
	p.look.Entering, p.glide = 0, nil
	if period == p.look.Period+1 && resting {
		p.look.Entering = 1
		var glide *fyne.Animation
		glide = &fyne.Animation{Duration: glideTime, Curve: fyne.AnimationLinear, Tick: func(done float32) {
			if p.glide == glide {
				p.look.Entering = 1 - float64(done)
				p.floors.redraw()
			}
		}}
		p.glide = glide
		glide.Start()
	}
	p.look.Period = period
	p.redraw()
	p.side.showOrder()
}

func (p *page) selected() (model.Stay, bool) {
	stay, found := p.shown.stays[p.look.Selected]
	if found && p.area >= len(stay.Product.Areas) {
		p.area = 0
	}
	return stay, found
}

// choose selects an area of an order, or nothing for "", everywhere on the page.
func (p *page) choose(id string, area int) {
	p.look.Selected, p.area = id, area
	p.charts.showSelected()
	p.side.showOrder()
	p.redraw()
}

// reveal selects an order, and moves in time and space as far as needed to see it.
func (p *page) reveal(id string) {
	p.choose(id, 0)
	stay, found := p.selected()
	if !found {
		return
	}
	if p.look.Period < stay.Planned.Start() || p.look.Period > stay.Leaves() {
		p.setPeriod(stay.Planned.Start())
	}
	if !stay.Order.NeedsFloor() {
		return
	}
	frame := stay.Product.Areas[0].FrameAt(stay.Placement(0, p.look.Period))
	p.floors.main.Reveal(frame.Metres(p.shown.project.Floor.Scale()).Centre())
}

func (p *page) hover(id string) {
	p.look.Hovered = id
	p.redraw()
}

func (p *page) selectNeighbour(step int) {
	if row := p.shown.schedule.Row(p.look.Selected) + step; row >= 0 && row < len(p.shown.byStart) {
		p.reveal(p.shown.byStart[row].Order.ID)
	}
}

var arrows = map[fyne.KeyName]model.Cell{fyne.KeyLeft: {X: -1}, fyne.KeyRight: {X: 1}, fyne.KeyUp: {Y: -1}, fyne.KeyDown: {Y: 1}}

func shiftHeld() bool {
	driver, ok := fyne.CurrentApp().Driver().(desktop.Driver)
	return ok && driver.CurrentKeyModifiers()&fyne.KeyModifierShift != 0
}

// TypedKey is part of [ui.KeyHandler].
func (p *page) TypedKey(event *fyne.KeyEvent) {
	if p.draft != nil {
		if event.Name == fyne.KeyEscape {
			p.cancelDraft()
		}
		return
	}
	if by, isArrow := arrows[event.Name]; isArrow && shiftHeld() {
		p.nudge(by)
		return
	}
	switch event.Name {
	case fyne.KeyUp, fyne.KeyDown:
		p.selectNeighbour(arrows[event.Name].Y)
	case fyne.KeyEscape:
		p.choose("", 0)
	case fyne.KeyR:
		p.rotate()
	case fyne.KeyM:
		p.mirror()
	case fyne.KeyV:
		p.nextVariant()
	case fyne.KeyComma:
		p.shift(-1)
	case fyne.KeyPeriod:
		p.shift(1)
	case fyne.KeyP:
		p.togglePin()
	case fyne.KeyW:
		p.askWhy()
	case fyne.KeyG:
		p.showGain()
	case fyne.KeyH:
		p.toggleHeat()
	case fyne.KeyT:
		p.toggleHall()
	default:
		if p.shown.hall == nil {
			p.player.TypedKey(event)
		}
	}
}

// Shortcuts is part of [ui.ShortcutLister].
func (p *page) Shortcuts() []ui.Shortcut {
	return []ui.Shortcut{
		{Keys: text.T("Space#key"), Does: text.T("Play or pause")},
		{Keys: text.T("Left, Right"), Does: text.T("One period back or on; Page Up and Page Down move ten")},
		{Keys: text.T("Home, End"), Does: text.T("First or last period")},
		{Keys: text.T("[ and ], or 8 and 9"), Does: text.T("Play slower or faster")},
		{Keys: text.T("Up, Down"), Does: text.T("Select the order before or after")},
		{Keys: text.T("Drag on the floor"), Does: text.T("Move an area; with Shift, all areas of the order")},
		{Keys: text.T("Shift+arrows"), Does: text.T("Move the selected area by one cell")},
		{Keys: "R, M, V", Does: text.T("Rotate it, mirror it, or take its next variant")},
		{Keys: text.T("Drag a bar, or , and ."), Does: text.T("Start the order earlier or later")},
		{Keys: "P", Does: text.T("Pin or unpin the order; Solve keeps pinned orders")},
		{Keys: "W", Does: text.T("Why is the selected order late? With none selected, the latest")},
		{Keys: "T", Does: text.T("Today's hall, in which the orders that have begun are placed")},
		{Keys: "H", Does: text.T("Heat map")},
		{Keys: "G", Does: text.T("Show or hide the gain over reserved areas")},
		{Keys: text.T("Esc"), Does: text.T("Cancel the drag, or select nothing")},
		{Keys: text.T("Ctrl+wheel on a chart"), Does: text.T("Stretch time; Shift+wheel moves along it")},
	}
}
