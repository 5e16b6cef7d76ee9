package grid

import (
	"github.com/hallplan/hallplan/internal/text"
	"maps"
	"slices"
	"strconv"
)

// mostSummed bounds the work done for the footer in each frame.
const mostSummed = 10000

// message returns what the footer says: the nearest problem, or else help for the column.
func (g *Grid) message() (message string, wrong bool) {
	if len(g.columns) == 0 {
		return "", false
	}
	switch g.hover.part {
	case onSortButton:
		return text.T("Sort the rows by this column; again to reverse."), false
	case onHeading:
		return g.columns[g.hover.at.Column].Help, false
	case onCell:
		if problem := g.cell(g.hover.at).Problem; problem != "" {
			return problem, true
		}
	}
	if g.notice != "" {
		return g.notice, true
	}
	if problem := g.cell(g.active).Problem; problem != "" {
		return problem, true
	}
	if len(g.refused) > 0 {
		first := slices.MinFunc(slices.Collect(maps.Keys(g.refused)), func(a, b Position) int {
			return (a.Row-b.Row)*len(g.columns) + a.Column - b.Column
		})
		return text.T("Row %d: %s", first.Row+1, g.refused[first].Reason), true
	}
	return g.columns[g.active.Column].Help, false
}

// summary counts the rows, or adds up the selection.
func (g *Grid) summary() string {
	r := g.filled()
	cells := r.rows() * r.columns()
	if cells <= 1 {
		return text.N(g.rows, "%d row", "%d rows", g.rows)
	}
	size := text.T("%d × %d selected", r.rows(), r.columns())
	if cells > mostSummed {
		return size
	}
	sum := 0.0
	for at := range r.each {
		if g.columns[at.Column].Kind == Number {
			value, _ := strconv.ParseFloat(g.cell(at).Text, 64) // text counts as 0
			sum += value
		}
	}
	if sum == 0 {
		return size
	}
	return text.T("%s · sum %.10g", size, sum)
}
