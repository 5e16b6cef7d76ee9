package grid

import (
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
)

// Sort reorders a list's rows by a column, or only the view of a [Viewer]. Empty cells go last, and equal ones keep
// their order.
func (g *Grid) Sort(column int, descending bool) {
	if viewer, ok := g.source.(Viewer); g.list == nil || ok && viewer.SortView(column, descending) {
		return
	}
	if order := g.sorted(column, descending); !slices.IsSorted(order) {
		g.list.Reorder(text.T("Sort"), order)
		g.Reload()
	}
}

func (g *Grid) toggleSort(column int) { g.Sort(column, slices.IsSorted(g.sorted(column, false))) }

func (g *Grid) sorted(column int, descending bool) []int {
	texts := lists.Map(lists.Counting(0, g.rows), func(row int) string { return g.source.Cell(Position{row, column}).Text })
	return text.Order(texts, descending)
}
