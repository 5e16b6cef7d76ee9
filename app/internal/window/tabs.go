package window

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// turnTab lets the keyboard reach tabs, which never take the focus. It turns the widest set of tabs on the page or in
// the dialog or, for the side panel, the narrowest.
func (s *shell) turnTab(side bool, step int) {
	sets := tabsIn(s.stage)
	if dialog, shown := s.window.Canvas().Overlays().Top().(*widget.PopUp); shown {
		sets = tabsIn(dialog.Content)
	}
	if len(sets) == 0 || !s.isOpen() && !s.inDialog() {
		return
	}
	slices.SortStableFunc(sets, func(a, b *container.AppTabs) int { return cmp.Compare(b.Size().Width, a.Size().Width) })
	tabs := sets[0]
	if side {
		tabs = sets[len(sets)-1]
	}
	s.Commit()
	s.window.Canvas().Unfocus()
	tabs.SelectIndex((tabs.SelectedIndex() + step + len(tabs.Items)) % len(tabs.Items))
}

// tabsIn lists the visible sets of tabs that offer a choice.
func tabsIn(object fyne.CanvasObject) (sets []*container.AppTabs) {
	switch object := object.(type) {
	case *container.AppTabs:
		if object.Visible() && len(object.Items) > 1 {
			return append(tabsIn(object.Selected().Content), object)
		}
	case *fyne.Container:
		for _, inner := range object.Objects {
			if object.Visible() {
				sets = append(sets, tabsIn(inner)...)
			}
		}
	}
	return sets
}
