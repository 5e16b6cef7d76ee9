package layout

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/pages/layout/arrange"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/model"
)

var arrows = map[fyne.KeyName]model.Point{fyne.KeyLeft: {X: -1}, fyne.KeyRight: {X: 1}, fyne.KeyUp: {Y: -1}, fyne.KeyDown: {Y: 1}}

// TypedKey handles the page's plain keys.
func (p *page) TypedKey(event *fyne.KeyEvent) {
	if p.drag != nil {
		if event.Name == fyne.KeyEscape {
			p.cancelDrag()
		}
		return
	}
	if way, isArrow := arrows[event.Name]; isArrow && p.selected.Kind != arrange.None {
		p.nudge(way.X, way.Y)
		return
	}
	actions := map[fyne.KeyName]func(){
		fyne.KeyR: p.turn, fyne.KeyP: p.togglePin, fyne.KeyF: p.toggleFlows, fyne.KeyA: p.toggleAisleTool, fyne.KeyT: p.toggleToday,
		fyne.KeyN: p.chooseNext, fyne.KeyDelete: p.removeAisle, fyne.KeyBackspace: p.removeAisle,
		fyne.KeyEscape: func() {
			p.drawingAisle, p.selected = false, arrange.Item{}
			p.show()
		},
	}
	if action := actions[event.Name]; action != nil {
		action()
	} else if !p.editingToday {
		p.player.TypedKey(event)
	}
}

func (p *page) chooseNext() {
	count, next := len(p.editor(p.shown()).Period.Departments), 0
	if p.selected.Kind == arrange.Department {
		next = p.selected.Index + 1
	}
	if count > 0 {
		p.choose(arrange.Item{Kind: arrange.Department, Index: next % count})
	}
}

// Shortcuts lists the page's keys for the help.
func (p *page) Shortcuts() []ui.Shortcut {
	return []ui.Shortcut{
		{Keys: "Drag", Does: "Move a department, port, aisle or group; onto another's middle to swap"},
		{Keys: "Shift+drag", Does: "Move without snapping"},
		{Keys: "Arrow keys", Does: "Move the selection; with none, step through the periods"},
		{Keys: "N", Does: "Select the next department"},
		{Keys: "R", Does: "Turn the department"},
		{Keys: "P", Does: "Pin or unpin the department"},
		{Keys: "A, Delete", Does: "Draw an aisle; delete the selected one"},
		{Keys: "F", Does: "Show or hide the flows"},
		{Keys: "T", Does: "Enter today's layout"},
		{Keys: "Space", Does: "Play or pause"},
		{Keys: "Esc", Does: "Cancel the drag, or select nothing"},
	}
}

func (p *page) showMenu(pointer viewport.Pointer) {
	var items []*fyne.MenuItem
	switch p.selected.Kind {
	case arrange.Aisle:
		items = append(items, fyne.NewMenuItem("Delete this aisle", p.removeAisle))
	case arrange.Department:
		pin := fyne.NewMenuItem("Pinned", p.togglePin)
		pin.Checked, pin.Disabled = p.editor(p.shown()).Pinned(p.selected), !p.mayPin()
		items = append(items, pin, fyne.NewMenuItem("Turn", p.turn), fyne.NewMenuItem("Use as the assembly area…", p.askAssemblyArea))
	default:
		items = append(items, fyne.NewMenuItem("Fit to view", p.floor.Fit))
	}
	p.hovered = ""
	widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), p.ctx.Window.Canvas(),
		fyne.NewPos(float32(pointer.Scene.X), float32(pointer.Scene.Y)), p.floor)
}
