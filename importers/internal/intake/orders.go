package intake

import (
	"cmp"
	"fmt"
	"time"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/model"
)

// Orders reads a table of orders.
func (j *Job) Orders(t *table.Table) {
	products, study := j.catalogue(), j.Assembly()
	m := newMerger(j, model.PartOrder, &study.Orders, func(o *model.Order) string { return o.ID })
	for i, record := range schema.Orders.ReadAll(t, &j.Context) {
		row := t.Rows[i]
		if _, found := products.find(record.Product); !found && j.AddMissing && record.Product != "" {
			products.add(record.Product)
		}
		copies := record.Copies.Or(1)
		if copies < 0 || j.Count.Added+copies > model.MaxOrders {
			j.Log.At(t.Sheet, row, t.Cell(row, "copies").Col, "the number of copies must be 0 or more, and the limit is %d orders", model.MaxOrders)
			continue
		}
		for n := range copies {
			order := record.Order
			if copies > 1 {
				order.ID = fmt.Sprintf("%s/%d", order.ID, n+1)
			}
			stored := m.put(order, place{table: t, row: row}, func(old *model.Order) {
				updated := schema.OrderRow{Order: *old}
				schema.Orders.Read(t, j.silent(), row, &updated)
				updated.ID = old.ID
				*old = updated.Order
			})
			stored.Product, _ = j.Names(model.PartProduct).Match(stored.Product)
			stored.Cancelled = stored.Cancelled || parse.IsOneOf(record.Status, "cancelled canceled storniert storno")
			if parse.IsOneOf(record.Status, "started inprogress running begonnen gestartet inarbeit") {
				j.running = append(j.running, stored.ID)
			}
		}
	}
	if header := t.Sheet.At(t.Header, t.Cell(t.Header, "weight").Col).Text; t.Has("weight") && parse.Mentions(header, "prio prior") {
		j.Log.Note("The column %s is read as the weight, so a higher number counts more. Ignore it if 1 is the most urgent.", parse.Quote(header))
	}
	j.noteIgnoredQuantity(t)
	if len(study.Orders) > model.MaxOrders {
		j.Log.In(t.Sheet.Name, "this would make %d orders; the limit is %d", len(study.Orders), model.MaxOrders)
	}
}

// noteIgnoredQuantity points out a row that seems to order several pieces, since it is planned as one.
func (j *Job) noteIgnoredQuantity(t *table.Table) {
	for _, column := range t.Columns {
		if t.Has("copies") || column.Field >= 0 || !parse.Mentions(column.Header, "quantity qty pieces pcs menge anzahl stueck stk") {
			continue
		}
		for _, row := range t.Rows {
			text := t.Sheet.At(row, column.Col).Text
			var pieces int
			if _, err := fmt.Sscanf(text, "%d", &pieces); err == nil && pieces > 1 {
				j.Log.Note(`The column %s says %s in row %d, but each row is read as one order. To build that many, let it mean "Number of copies".`,
					parse.Quote(column.Header), parse.Quote(text), row+1)
				break
			}
		}
	}
}

// PinStarted pins each started order that has no pin where the newest plan puts it. An order whose status says that
// it runs counts as started only if it has such a place.
func (j *Job) PinStarted() {
	planned, running := map[string]*model.PlannedOrder{}, map[string]bool{}
	if last := j.Project.LastPlan(model.StudyAssembly); last >= 0 {
		for _, stay := range j.Project.Stays(&j.Project.Plans[last]) {
			planned[stay.Order.ID] = stay.Planned
		}
	}
	for _, id := range j.running {
		running[id] = true
	}
	var unplaced []string
	for i := range j.Assembly().Orders {
		order := &j.Assembly().Orders[i]
		if order.Pin == nil && (order.Started || running[order.ID]) {
			order.Pin = planned[order.ID]
		}
		if running[order.ID] && order.Pin == nil {
			unplaced = append(unplaced, order.ID)
		} else if running[order.ID] {
			order.Started = true
		}
	}
	j.Log.NoteList("Orders that run by their status, but are planned as new because no plan places them", unplaced)
}

// EnsureCalendar gives a project without a calendar one, if a start is given or the orders have dates. Without a
// start, period 1 is the week of the earliest date.
func (j *Job) EnsureCalendar(t *table.Table, start string, unit model.Unit) {
	if j.Project.Calendar != nil {
		return
	}
	var earliest time.Time
	var earliestKey string
	for _, key := range []string{"release", "due"} {
		t.Inputs(j.silent(), key, func(in table.Input) {
			if days, err := in.Days(); err == nil && (earliest.IsZero() || days.First.Before(earliest)) {
				earliest, earliestKey = days.First, key
			}
		})
	}
	if start != "" {
		days, err := parse.Date(start, j.Habits.DateOrder)
		if err != nil {
			j.Log.In(t.Sheet.Name, "the calendar's start: %v", err)
			return
		}
		earliest = days.First
	} else if earliest.IsZero() {
		return
	} else if unit != model.Month {
		earliest = parse.Monday(earliest)
	}
	j.Project.Calendar = &model.Calendar{Start: earliest.Format(time.DateOnly), Unit: cmp.Or(unit, model.Week)}
	j.Timeline = j.Project.Timeline()
	j.Log.Note("The project gets a calendar: %[1]s 1 starts on %[2]s. A date stands for its whole %[1]s.",
		j.Project.Calendar.Unit, earliest.Format("2 January 2006"))
	if start == "" && earliestKey == "due" {
		j.Log.Note("That is when the first order is due. If building can begin sooner, give the calendar an earlier start.")
	}
}
