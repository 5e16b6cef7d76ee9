package report

import (
	"fmt"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/model"
)

func (r *report) writeChanges() {
	if len(r.plan.Changes) == 0 {
		return
	}
	var l listing
	l.column(writer.AsText, "Order", "What changed", "Why")
	for _, change := range r.plan.Changes {
		l.add(cells(change.Order, change.What, change.Reason))
	}
	r.list(changesSheet, "What the replan changed, against the plan before.", l)
}

func (r *report) writeRisk() {
	risk := r.plan.Risk
	if risk == nil {
		return
	}
	stays := map[string]model.Stay{}
	for _, stay := range r.stays {
		stays[stay.Order.ID] = stay
	}
	var l listing
	l.column(writer.AsText, "Order")
	l.column(writer.AsPercent, "Chance of being on time")
	r.periodColumns(&l, "Due", "Planned end", "Median end", "90 % end")
	for _, order := range risk.Orders {
		var due, end model.Optional[int]
		if stay, found := stays[order.ID]; found {
			due, end = stay.Order.Due, model.Some(stay.Planned.End)
		}
		l.add(cells(order.ID, order.OnTime), r.period(due, true), r.period(end, true), r.last(order.MedianFinish), r.last(order.Finish90))
	}
	r.list(riskSheet, fmt.Sprintf("%d simulated runs with delays (seed %d); %d of them ended in a deadlock.", risk.Runs, risk.Seed, risk.Deadlocks), l)
	if len(risk.Blocks) == 0 {
		return
	}
	l = listing{}
	l.column(writer.AsText, "Order that blocks", "Order that waits")
	l.column(writer.AsPercent, "Share of runs", "Share in a deadlock")
	for _, block := range risk.Blocks {
		l.add(cells(block.Blocker, block.Waiter, block.Share, block.Deadlock))
	}
	r.list(waitsSheet, "Orders that had to wait for another's floor in the simulated runs.", l)
}

func (r *report) writePromise() {
	promise := r.plan.Promise
	if promise == nil {
		return
	}
	var l listing
	l.column(writer.AsText, "If")
	r.periodColumns(&l, "Earliest end")
	l.column(writer.AsText, "Orders that move")
	l.add(cells("nothing else changes"), r.period(promise.Undisturbed, true))
	l.add(cells("unstarted orders may move"), r.period(promise.Rearranged, true), cells(strings.Join(promise.Moved, ", ")))
	r.list(promiseSheet, fmt.Sprintf("When one more %s could be finished, if released in %s. No date means that it does not fit.",
		promise.Product, r.timeline.Label(max(1, promise.Release))), l)
}
