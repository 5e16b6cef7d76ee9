package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
	"github.com/hallplan/hallplan/internal/text"
)

// mostChoices keeps the list quick to open; further choices are reached by typing.
const mostChoices = 200

func (g *Grid) contextMenu() []*fyne.MenuItem {
	items := []*fyne.MenuItem{
		fyne.NewMenuItem(text.T("Cut"), g.cut),
		fyne.NewMenuItem(text.T("Copy"), g.Copy),
		fyne.NewMenuItem(text.T("Paste"), g.Paste),
		fyne.NewMenuItem(text.T("Fill down"), g.FillDown),
	}
	if g.list == nil {
		return items
	}
	title := g.columns[g.active.Column].Title
	items = append(items,
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem(text.T("Insert rows above"), g.insertRows),
		fyne.NewMenuItem(text.T("Delete rows"), g.DeleteRows),
		fyne.NewMenuItem(text.T("Move up"), func() { g.moveRows(-1) }),
		fyne.NewMenuItem(text.T("Move down"), func() { g.moveRows(1) }),
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem(text.T("Sort by %s, ascending", title), func() { g.Sort(g.active.Column, false) }),
		fyne.NewMenuItem(text.T("Sort by %s, descending", title), func() { g.Sort(g.active.Column, true) }),
	)
	if g.MoreActions != nil {
		items = append(items, g.MoreActions()...)
	}
	return items
}

// showContextMenu opens the menu of the right button below the active cell.
func (g *Grid) showContextMenu() {
	g.reveal(g.active)
	b, _ := g.boxOf(between(g.active, g.active))
	g.showMenu(g.contextMenu(), fyne.CurrentApp().Driver().AbsolutePositionForObject(g).AddXY(b.x, b.y+b.h), 0)
}

func (g *Grid) showChoices() {
	at := g.active
	choices := g.columns[at.Column].Choices
	b, shown := g.boxOf(between(at, at))
	if choices == nil || !shown || g.cell(at).ReadOnly {
		return
	}
	var items []*fyne.MenuItem
	all := choices()
	for _, choice := range all[:min(len(all), mostChoices)] {
		item := fyne.NewMenuItem(choice, func() { g.apply(text.T("Edit"), []Change{{at, choice}}) })
		if item.Checked = choice == g.cell(at).Text; choice == "" {
			item.Label = text.T("(none)")
		}
		items = append(items, item)
	}
	origin := fyne.CurrentApp().Driver().AbsolutePositionForObject(g)
	g.showMenu(items, origin.AddXY(b.x, b.y+b.h), b.w)
}

func (g *Grid) showMenu(items []*fyne.MenuItem, at fyne.Position, width float32) {
	if c := g.canvas(); c != nil && len(items) > 0 {
		menu := widget.NewPopUpMenu(fyne.NewMenu("", items...), c)
		menu.ShowAtPosition(at)
		menu.Resize(menu.MinSize().Max(fyne.NewSize(width, 0)))
	}
}
