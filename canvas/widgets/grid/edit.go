package grid

import (
	"maps"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
)

// apply hands changes to the source, and keeps what it refuses in view.
func (g *Grid) apply(action string, changes []Change) {
	changes = slices.DeleteFunc(changes, func(c Change) bool {
		return c.Column >= len(g.columns) || g.cell(c.Position).ReadOnly
	})
	if len(changes) == 0 {
		return
	}
	kept := maps.Clone(g.refused) // the source's owner reloads the grid during the edit
	for _, c := range changes {
		delete(kept, c.Position)
	}
	refusals := g.source.Edit(action, changes)
	for _, r := range refusals {
		kept[r.Position] = r
	}
	g.refused, g.notice = kept, ""
	if len(refusals) == 1 {
		g.notice = refusals[0].Reason
	} else if len(refusals) > 1 {
		g.notice = text.T("%d cells were not taken and are marked. The first: %s", len(refusals), refusals[0].Reason)
	}
	g.read()
	g.Refresh()
}

func (g *Grid) setAll(action, text string, r Range) {
	g.apply(action, lists.Map(slices.Collect(r.each), func(at Position) Change { return Change{at, text} }))
}

// clearSelection empties the selected cells, or deletes the rows if they are selected whole.
func (g *Grid) clearSelection() {
	if g.list != nil && len(g.columns) > 1 && g.Selection().columns() == len(g.columns) {
		g.DeleteRows()
		return
	}
	g.setAll(text.T("Clear"), "", g.filled())
}

func (g *Grid) toggle() {
	tick, r := Yes, g.Selection()
	if g.cell(g.active).Text == Yes {
		tick = No
	}
	r.Left, r.Right = g.active.Column, g.active.Column
	g.setAll(text.T("Edit"), tick, r)
}

func (g *Grid) complete(column int, text string) string {
	if choices := g.columns[column].Choices; choices != nil {
		return Complete(text, choices())
	}
	return text
}

// Complete returns the choice that typed text stands for: the same in another case, or the only one it begins.
func Complete(text string, choices []string) string {
	if text == "" || slices.Contains(choices, text) {
		return text
	}
	var begun []string
	for _, choice := range choices {
		if strings.EqualFold(choice, text) {
			return choice
		}
		if strings.HasPrefix(strings.ToLower(choice), strings.ToLower(text)) {
			begun = append(begun, choice)
		}
	}
	if len(begun) == 1 {
		return begun[0]
	}
	return text
}

// AddRows appends rows to a list and selects the first of them.
func (g *Grid) AddRows(count int) {
	if g.list == nil {
		return
	}
	g.editor.Commit()
	at := g.rows
	g.list.Insert(at, count)
	g.Reload()
	g.Select(Position{Row: at})
	g.Focus()
}

func (g *Grid) insertRows() {
	if g.list != nil {
		g.list.Insert(g.Selection().Top, g.Selection().rows())
		g.Reload()
	}
}

// DeleteRows removes the selected rows of a list.
func (g *Grid) DeleteRows() {
	g.editor.Commit()
	if r := g.filled(); g.list != nil && r.rows() > 0 {
		g.list.Delete(r.Top, r.rows())
		g.Reload()
		g.Select(Position{min(r.Top, g.rows-1), g.active.Column})
	}
}

// moveRows shifts the selected rows one up (-1) or down (1).
func (g *Grid) moveRows(by int) {
	r := g.filled()
	if r.rows() < 1 || r.Top+by < 0 || r.Bottom+by >= g.rows {
		return
	}
	order := lists.Counting(0, g.rows)
	block := slices.Clone(order[r.Top : r.Bottom+1])
	g.list.Reorder(text.T("Move"), slices.Insert(slices.Delete(order, r.Top, r.Bottom+1), r.Top+by, block...))
	g.Reload()
	g.selectRange(Position{r.Top + by, r.Left}, Position{r.Bottom + by, r.Right})
}
