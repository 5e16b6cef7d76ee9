package flows

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

var chartHelp = text.Later("How much goes from the row to the column; + marks what routings add. A chart pasted from Excel with its headings is matched by name.")

type pair struct{ from, to string }

// chart shows the flows as a from-to matrix. Its first column holds the rows' names.
type chart struct {
	ctx    *ui.Context
	period int // 0 is all periods at once

	env            fields.Env
	shownPeriod    int
	names          []string
	listed, routed map[pair]model.PerPeriod
	largest        float64
}

func (c *chart) read() (changed bool) {
	p := c.ctx.Doc.Project()
	l := entry.LayoutOf(p)
	if c.period > l.PeriodCount() || l.PeriodCount() == 1 {
		c.period = 0
	}
	if p == c.env.Project && c.period == c.shownPeriod {
		return false
	}
	c.env, c.shownPeriod, c.names, c.largest = entry.EnvOf(p), c.period, ends(p), 0
	c.listed, c.routed = c.sums(l.Flows), c.sums(l.AllFlows()[len(l.Flows):])
	for _, sums := range []map[pair]model.PerPeriod{c.listed, c.routed} {
		for at := range sums {
			c.largest = max(c.largest, peak(c.listed[at])+peak(c.routed[at]))
		}
	}
	return true
}

// sums adds up the flows of each pair, in the period shown or in each.
func (c *chart) sums(flows []model.Flow) map[pair]model.PerPeriod {
	sums := map[pair]model.PerPeriod{}
	for _, f := range flows {
		if c.period > 0 {
			f.Amount = model.PerPeriod{f.Amount.In(c.period)}
		}
		at := pair{f.From, f.To}
		sum := make(model.PerPeriod, max(len(f.Amount), len(sums[at])))
		for i := range sum {
			sum[i] = sums[at].In(i+1) + f.Amount.In(i+1)
		}
		sums[at] = sum
	}
	return sums
}

func peak(amounts model.PerPeriod) float64 {
	if len(amounts) == 0 {
		return 0
	}
	return slices.Max(amounts)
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
	between := pair{c.names[at.Row], c.names[at.Column-1]}
	listed, routed := c.listed[between], c.routed[between]
	var cell grid.Cell
	if peak(listed) > 0 {
		cell.Text = fields.PerPeriod.Show(c.env, listed).String()
	}
	if peak(routed) > 0 { // routings are edited on their own tab
		cell.Hint = "+" + fields.PerPeriod.Show(c.env, routed).String()
		if cell.Text != "" {
			cell.Note = cell.Hint
		}
	}
	if c.largest > 0 {
		cell.Heat = (peak(listed) + peak(routed)) / c.largest
	}
	return cell
}

func (c *chart) Edit(action string, changes []grid.Change) (refused []grid.Refusal) {
	column := entry.NewColumn(c.env, entry.NamesOf(changes, func(change grid.Change) string { return change.Text }))
	var flows []model.Flow
	for _, change := range changes {
		values, err := fields.PerPeriod.Read(column.Input(change.Text))
		if err == nil && len(values) > 1 && (c.period > 0 || len(values) != entry.LayoutOf(c.env.Project).PeriodCount()) {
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

// store gives each pair among some flows their amounts. The first listed flow of a pair takes them, and keeps its
// cost unless another is given; flows left with nothing to carry are removed.
func (c *chart) store(action string, flows []model.Flow) {
	amounts, costs := c.sums(flows), map[pair]model.Optional[float64]{}
	c.ctx.Doc.Edit(action, func(p *model.Project) {
		entry.Begin(p, model.StudyLayout)
		l, done := p.Layout, map[pair]bool{}
		for _, f := range flows {
			at := pair{f.From, f.To}
			costs[at] = cmp.Or(costs[at], f.Cost)
			if _, exists := c.listed[at]; !exists {
				l.Flows = append(l.Flows, model.Flow{From: f.From, To: f.To})
			}
		}
		kept := l.Flows[:0]
		for _, f := range l.Flows {
			at := pair{f.From, f.To}
			values, changed := amounts[at]
			f.Cost = cmp.Or(costs[at], f.Cost)
			if done[at] {
				values = nil
			}
			if changed && (c.period > 0 || len(values) <= 1) {
				f.Amount = withAmount(f.Amount, c.period, l.PeriodCount(), values.In(max(1, c.period)))
			} else if changed {
				f.Amount = values
			}
			if done[at] = true; !changed || peak(f.Amount) > 0 {
				kept = append(kept, f)
			}
		}
		l.Flows = kept
	})
	c.read()
}
