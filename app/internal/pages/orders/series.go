package orders

import (
	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

func (p *page) askForSeries() {
	names := fields.Names(p.ctx.Doc.Project(), model.PartProduct)
	if len(names) == 0 {
		p.ctx.Confirm(text.T("No products yet"), text.T("A series builds one product. Make one first."), text.T("Make a product"), func() { p.ctx.GoTo(ui.PageProducts) })
		return
	}
	s, count := edit.Series{Product: names[0], Spacing: 1}, 10
	unit := text.Unit(p.ctx.Doc.Project().Timeline().Unit())
	q := entry.NewQuestion(p.ctx)
	q.Add(text.T("Product"), ui.NewChoice(names, func(i int) { s.Product = names[i] }))
	entry.Ask(q, text.T("How many"), fields.Whole(1, model.MaxOrders), &count)
	entry.Ask(q, text.T("Earliest start of the first"), fields.Blank(fields.FirstPeriod), &s.Release).PlaceHolder = text.T("all at once")
	entry.Ask(q, text.T("The first is due"), fields.Maybe(fields.LastPeriod), &s.Due).PlaceHolder = text.T("no due dates")
	entry.Ask(q, text.Sentence(text.T("%s between orders", unit.Many)), fields.Amount, &s.Spacing)
	q.Show(text.T("Add many orders"), text.T("Add"), text.T("Each order's dates follow those of the one before. 0.5 gives two orders a %s.", unit.One), func() error {
		if s.Spacing*float64(count) > model.MaxPeriods {
			return text.Errorf("the series would reach too far into the future")
		}
		p.tabs.SelectIndex(ordersTab)
		at := p.table.Rows()
		p.table.Add(at, count, s.Fill)
		p.table.Grid.Reload()
		p.table.Grid.Select(grid.Position{Row: at})
		p.table.Grid.Focus()
		return nil
	})
}
