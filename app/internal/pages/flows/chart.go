package flows

import (
	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

var chartHelp = text.Later("How much goes from the row to the column; + marks what routings add. A chart pasted from Excel with its headings is matched by name.")

// chart shows the flows as a from-to matrix. Its first column holds the rows' names.
type chart struct {
	ctx    *ui.Context
	period int // 0 is all periods at once

	env            fields.Env
	shownPeriod    int
	names          []string
	listed, routed map[edit.Pair]model.PerPeriod
	largest        float64
}

func (c *chart) read() (changed bool) {
	p := c.ctx.Doc.Project()
	l := edit.LayoutOf(p)
	if c.period > l.PeriodCount() || l.PeriodCount() == 1 {
		c.period = 0
	}
	if p == c.env.Project && c.period == c.shownPeriod {
		return false
	}
	c.env, c.shownPeriod, c.names, c.largest = entry.EnvOf(p), c.period, ends(p), 0
	c.listed, c.routed = edit.SumFlows(l.Flows, c.period), edit.SumFlows(l.AllFlows()[len(l.Flows):], c.period)
	for _, sums := range []map[edit.Pair]model.PerPeriod{c.listed, c.routed} {
		for at := range sums {
			c.largest = max(c.largest, edit.Peak(c.listed[at])+edit.Peak(c.routed[at]))
		}
	}
	return true
}

func (c *chart) Columns() []grid.Column {
	columns := []grid.Column{{Title: text.T("From \\ to"), Width: 160, Help: chartHelp.String()}}
	for _, name := range c.names {
		columns = append(columns, grid.Column{Title: name, Width: 72, Kind: grid.Number, Help: chartHelp.String()})
	}
	return columns
}

func (c *chart) Rows() int { return len(c.names) }

func (c *chart) Cell(at grid.Position) grid.Cell {
	switch {
	case max(at.Row, at.Column-1) >= len(c.names) || at.Column-1 == at.Row:
		return grid.Cell{ReadOnly: true}
	case at.Column == 0:
		return grid.Cell{Text: c.names[at.Row], ReadOnly: true}
	}
	between := edit.Pair{c.names[at.Row], c.names[at.Column-1]}
	listed, routed := c.listed[between], c.routed[between]
	var cell grid.Cell
	if edit.Peak(listed) > 0 {
		cell.Text = fields.PerPeriod.Show(c.env, listed).String()
	}
	if edit.Peak(routed) > 0 { // routings are edited on their own tab
		cell.Hint = "+" + fields.PerPeriod.Show(c.env, routed).String()
		if cell.Text != "" {
			cell.Note = cell.Hint
		}
	}
	if c.largest > 0 {
		cell.Heat = (edit.Peak(listed) + edit.Peak(routed)) / c.largest
	}
	return cell
}

func (c *chart) Edit(action string, changes []grid.Change) (refused []grid.Refusal) {
	column := entry.NewColumn(c.env, lists.Map(changes, func(change grid.Change) string { return change.Text }))
	var flows []model.Flow
	for _, change := range changes {
		values, err := fields.PerPeriod.Read(column.Input(change.Text))
		if err == nil && len(values) > 1 && (c.period > 0 || len(values) != edit.LayoutOf(c.env.Project).PeriodCount()) {
			err = text.Errorf("%d numbers do not match the periods shown", len(values))
		}
		if err != nil {
			refused = append(refused, grid.Refusal{Change: change, Reason: entry.Reason(err)})
			continue
		}
		flows = append(flows, model.Flow{From: c.names[change.Row], To: c.names[change.Column-1], Amount: values})
	}
	c.store(action, flows)
	return refused
}

func (c *chart) store(action string, flows []model.Flow) {
	c.ctx.Doc.Edit(action, func(p *model.Project) { edit.SetFlows(p, flows, c.period) })
	c.read()
}
