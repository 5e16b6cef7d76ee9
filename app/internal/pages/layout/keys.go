package layout

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit/arrange"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/text"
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
		fyne.KeyM: p.toggleTape, fyne.KeyN: p.chooseNext, fyne.KeyDelete: p.removeAisle, fyne.KeyBackspace: p.removeAisle,
		fyne.KeyEscape: func() {
			p.drawingAisle, p.measuring, p.tape, p.selected, p.also = false, false, nil, arrange.Item{}, nil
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
		{Keys: text.T("Drag"), Does: text.T("Move a department, port, aisle or group; onto another's middle to swap")},
		{Keys: text.T("Shift+drag"), Does: text.T("Move without snapping")},
		{Keys: text.T("Arrow keys"), Does: text.T("Move the selection; with none, step through the periods")},
		{Keys: text.T("Ctrl+click"), Does: text.T("Select several departments; drag on the empty floor to frame them")},
		{Keys: text.T("Up, Down, Enter"), Does: text.T("In a table below the floor: choose a row, and show it")},
		{Keys: "M", Does: text.T("Measure")},
		{Keys: "N", Does: text.T("Select the next department")},
		{Keys: "R", Does: text.T("Turn the department")},
		{Keys: "P", Does: text.T("Pin or unpin the department or aisle")},
		{Keys: text.T("A, Delete"), Does: text.T("Draw an aisle; delete the selected one")},
		{Keys: "F", Does: text.T("Show or hide the flows")},
		{Keys: "T", Does: text.T("Enter today's layout")},
		{Keys: text.T("Space#key"), Does: text.T("Play or pause")},
		{Keys: text.T("Esc"), Does: text.T("Cancel the drag, or select nothing")},
	}
}

func (p *page) showMenu(pointer viewport.Pointer) {
	var items []*fyne.MenuItem
	pin := fyne.NewMenuItem(text.T("Pinned"), p.togglePin)
	pin.Checked, pin.Disabled = p.pinned(), !p.hasPlan()
	switch count := len(p.selection()); {
	case count > 1:
		for _, way := range lineUps {
			items = append(items, &fyne.MenuItem{Label: way.title.String(), Disabled: count < way.least, Action: func() { p.lineUp(way) }})
		}
		items = append(items, pin)
	case p.selected.Kind == arrange.Aisle:
		items = append(items, pin, fyne.NewMenuItem(text.T("Delete this aisle"), p.removeAisle))
	case p.selected.Kind == arrange.Department:
		items = append(items, pin, fyne.NewMenuItem(text.T("Turn#verb"), p.turn), fyne.NewMenuItem(text.T("Use as the assembly area…"), p.askAssemblyArea))
	default:
		items = append(items, fyne.NewMenuItem(text.T("Fit to view"), p.floor.Fit))
	}
	p.hovered = ""
	widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), p.ctx.Window.Canvas(),
		fyne.NewPos(float32(pointer.Scene.X), float32(pointer.Scene.Y)), p.floor)
}
