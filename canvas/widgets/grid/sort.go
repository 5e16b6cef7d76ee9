package grid

import (
	"cmp"
	"slices"
	"strconv"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// Sort reorders a list's rows by a column. Empty cells go last, and equal ones keep their order.
func (g *Grid) Sort(column int, descending bool) {
	if g.list == nil {
		return
	}
	if order := g.sorted(column, descending); !slices.IsSorted(order) {
		g.list.Reorder("Sort", order)
		g.Reload()
	}
}

func (g *Grid) toggleSort(column int) { g.Sort(column, slices.IsSorted(g.sorted(column, false))) }

func (g *Grid) sorted(column int, descending bool) []int {
	texts := make([]string, g.rows)
	for row := range texts {
		texts[row] = g.source.Cell(Position{row, column}).Text
	}
	natural := collate.New(language.Und, collate.Numeric, collate.IgnoreCase) // A-2 before A-10
	order := g.rowNumbers()
	slices.SortStableFunc(order, func(i, j int) int {
		a, b := texts[i], texts[j]
		if a == "" || b == "" {
			return cmp.Compare(len(b), len(a))
		}
		if descending {
			a, b = b, a
		}
		x, errA := strconv.ParseFloat(a, 64)
		y, errB := strconv.ParseFloat(b, 64)
		if errA == nil && errB == nil {
			return cmp.Compare(x, y)
		}
		return natural.CompareString(a, b)
	})
	return order
}
