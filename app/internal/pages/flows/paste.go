package flows

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Paste takes a chart or list that comes with names, and matches them, whatever their order.
func (c *chart) Paste(table [][]string) bool {
	if len(table) < 2 || len(table[0]) < 2 || !c.headed(table) {
		return false
	}
	pasted := strings.Join(lists.Map(table, func(row []string) string { return strings.Join(row, "\t") }), "\n")
	flows, err := importers.ReadFlows(pasted, c.env.Project.ForLayout())
	if err != nil {
		c.ctx.Error(text.T("The flows could not be pasted"), err)
		return true
	}
	c.store(text.T("Paste flows"), slices.Concat(flows, c.blanks(table)))
	c.ctx.Status(text.T("Flows pasted and matched by name: %d.", len(flows)))
	return true
}

// blanks returns an empty flow for each cell of a pasted chart, so that its empty cells clear what was there.
func (c *chart) blanks(table [][]string) (flows []model.Flow) {
	columns := lists.Map(table[0][1:], func(text string) string { return match(text, c.names) })
	for _, row := range table[1:] {
		from := match(row[0], c.names)
		for _, to := range columns {
			if _, listed := c.listed[edit.Pair{from, to}]; listed {
				flows = append(flows, model.Flow{From: from, To: to})
			}
		}
	}
	return flows
}

// headed tells a table with names from a bare block of numbers. Departments may be called 1, 2, 3, so numbers
// count as names where they head both the rows and the columns.
func (c *chart) headed(table [][]string) bool {
	isNumber := func(text string) bool {
		_, err := fields.PerPeriod.Read(entry.Typed(c.env, text))
		return err == nil
	}
	return !isNumber(table[1][0]) || !isNumber(table[0][0]) ||
		table[0][0] == "" && slices.Contains(c.names, table[0][1]) && table[0][1] == table[1][0] && len(table) > len(c.names)
}
