package orders

import (
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// series is a run of orders of one product.
type series struct {
	product        string
	count, release int
	due            model.Optional[int]
	spacing        float64 // periods from one order's dates to the next one's
}

func (s series) fill(i int, o *order) {
	later := int(float64(i) * s.spacing)
	o.Product = s.product
	if s.release > 0 {
		o.Release = s.release + later
	}
	if s.due.Set {
		o.Due = model.Some(s.due.Value + later)
	}
}

func (p *page) askForSeries() {
	names := entry.ProductNames(p.ctx.Doc.Project())
	if len(names) == 0 {
		p.ctx.Confirm(text.T("No products yet"), text.T("A series builds one product. Make one first."), text.T("Make a product"), func() { p.ctx.GoTo(ui.PageProducts) })
		return
	}
	s := series{product: names[0], count: 10, spacing: 1}
	unit := text.Unit(p.ctx.Doc.Project().Timeline().Unit())
	q := entry.NewQuestion(p.ctx)
	q.Add(text.T("Product"), ui.NewChoice(names, func(i int) { s.product = names[i] }))
	entry.Ask(q, text.T("How many"), fields.Whole(1, model.MaxOrders), &s.count)
	entry.Ask(q, text.T("Earliest start of the first"), fields.Blank(fields.FirstPeriod), &s.release).PlaceHolder = text.T("all at once")
	entry.Ask(q, text.T("The first is due"), fields.Maybe(fields.LastPeriod), &s.due).PlaceHolder = text.T("no due dates")
	entry.Ask(q, text.Sentence(text.T("%s between orders", unit.Many)), fields.Amount, &s.spacing)
	q.Show(text.T("Add many orders"), text.T("Add"), text.T("Each order's dates follow those of the one before. 0.5 gives two orders a %s.", unit.One), func() error {
		if s.spacing*float64(s.count) > model.MaxPeriods {
			return text.Errorf("the series would reach too far into the future")
		}
		p.tabs.SelectIndex(ordersTab)
		at := p.table.Rows()
		p.table.Add(at, s.count, s.fill)
		p.table.Grid.Reload()
		p.table.Grid.Select(grid.Position{Row: at})
		p.table.Grid.Focus()
		return nil
	})
}
