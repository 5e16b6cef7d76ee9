package intake

import (
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Orders reads the table of orders of a project workbook.
func (j *Job) Orders(t *table.Table) { (&list{Job: j, table: t}).readRows() }

func (l *list) readRows() {
	products, study, t := l.catalogue(), l.Assembly(), l.table
	m := newMerger(l.Job, model.PartOrder, &study.Orders, func(o *model.Order) string { return o.ID })
	study.Orders = slices.Grow(study.Orders, len(t.Rows))
	var record schema.OrderRow
	for _, row := range t.Rows {
		record = schema.OrderRow{}
		schema.Orders.Read(t, &l.Context, row, &record)
		copies := record.Copies.Or(1)
		if copies < 0 || l.Count.Added+copies > model.MaxOrders {
			l.Log.At(t.Sheet, row, t.Cell(row, "copies").Col, text.T("the number of copies must be 0 or more, and the limit is %d orders", model.MaxOrders))
			continue
		}
		for n := range copies {
			order := record.Order
			if copies > 1 {
				order.ID = fmt.Sprintf("%s/%d", order.ID, n+1)
			}
			stored := m.put(order, place{table: t, row: row}, func(old *model.Order) {
				updated := schema.OrderRow{Order: *old}
				schema.Orders.Read(t, l.silent(), row, &updated)
				updated.ID = old.ID
				*old = updated.Order
			})
			l.entries = append(l.entries, entry{row, l.Count.Records[len(l.Count.Records)-1]})
			stored.Product, _ = l.Names(model.PartProduct).Match(stored.Product)
			if l.readStatus(row, stored, record.Status); l.foreign {
				l.readExtras(row, stored)
			}
			if _, found := products.find(stored.Product); !found && l.AddMissing && stored.Product != "" {
				index := products.add(stored.Product)
				study.Products[index].Durations = slices.Clone(stored.Durations)
			}
		}
	}
	l.learnNames()
	l.index = make(map[string]int, len(study.Orders))
	for i := range study.Orders {
		l.index[study.Orders[i].ID] = i
	}
	l.Log.NoteList(text.T("Statuses that are not understood, and have no effect"), l.statuses)
	l.noteIgnoredQuantity(t)
	if len(study.Orders) > model.MaxOrders {
		l.Log.In(t.Sheet.Name, text.T("this would make %d orders; the limit is %d", len(study.Orders), model.MaxOrders))
	}
}

// noteIgnoredQuantity points out a row that seems to order several pieces, since it is planned as one.
func (j *Job) noteIgnoredQuantity(t *table.Table) {
	for _, column := range t.Columns {
		if t.Has("copies") || column.Field >= 0 && t.Key(&column) != "own" || !parse.Mentions(column.Header, "quantity qty pieces pcs menge anzahl stueck stk") {
			continue
		}
		for _, row := range t.Rows {
			written := t.Sheet.At(row, column.Col).Text
			var pieces int
			if _, err := fmt.Sscanf(written, "%d", &pieces); err == nil && pieces > 1 {
				j.Log.Note(text.T(`The column %s says %s in row %d, but each row is read as one order. To build that many, let it mean "Number of copies".`,
					text.Quote(column.Header), text.Quote(written), row+1))
				break
			}
		}
	}
}
