package outlook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/hallplan/hallplan/model"
)

// comparison explains how one plan differs from the plan before.
type comparison struct {
	project  *model.Project
	timeline *model.Timeline
	waits    Waits
	faults   func() model.Problems // of the plan before, as the project is now
	takenBy  map[string][]string   // per order: those that now use its old cells
}

// Changes lists the orders that after treats differently from before, with the reason for each.
func Changes(p *model.Project, before, after *model.Plan, waits Waits) (changes []model.Change) {
	old, stays := plannedByID(before), p.Stays(after)
	c := comparison{project: p, timeline: p.Timeline(), waits: waits}
	c.faults = sync.OnceValue(func() model.Problems { return model.Check(p, before).Violations })
	c.findTakers(stays, p.Stays(before), plannedByID(after))
	for _, stay := range stays {
		id, now := stay.Order.ID, stay.Planned
		if then := old[id]; then == nil {
			changes = append(changes, model.Change{Order: id, What: "planned for " + c.timeline.Range(now.Start(), now.End), Reason: "it was not in the plan before"})
		} else if what := c.difference(then, now); what != "" {
			changes = append(changes, model.Change{Order: id, What: what, Reason: c.reason(stay, then)})
		}
		delete(old, id)
	}
	for _, then := range before.Orders {
		if old[then.ID] != nil {
			changes = append(changes, model.Change{Order: then.ID, What: "taken out of the plan", Reason: c.whyRemoved(then)})
		}
	}
	return changes
}

func samePlaces(a, b *model.PlannedOrder) bool {
	return slices.EqualFunc(a.Areas, b.Areas, func(x, y model.PlannedArea) bool {
		return slices.EqualFunc(x.Placements, y.Placements, func(p, q model.Placement) bool {
			p.From = q.From
			return p == q
		})
	})
}

func sameTimes(a, b *model.PlannedOrder) bool {
	return a.End == b.End && slices.Equal(a.StepStarts, b.StepStarts)
}

// difference says what has changed about an order, or returns "".
func (c *comparison) difference(then, now *model.PlannedOrder) string {
	shift := func(verb string, from, to int) string {
		direction := "later"
		if to < from {
			direction = "earlier"
		}
		return fmt.Sprintf("%s %s %s (%s)", verb, count(max(to-from, from-to), c.timeline.Unit()), direction, c.timeline.Name(to))
	}
	var parts []string
	if now.Start() != then.Start() {
		parts = append(parts, shift("starts", then.Start(), now.Start()))
	}
	if now.End-then.End != now.Start()-then.Start() {
		if now.End == then.End {
			parts = append(parts, "ends as before")
		} else {
			parts = append(parts, shift("ends", then.End, now.End))
		}
	}
	if len(parts) == 0 && !sameTimes(then, now) {
		parts = append(parts, "changes step at other times")
	}
	if !samePlaces(then, now) {
		parts = append(parts, "stands elsewhere")
	}
	return strings.Join(parts, ", ")
}

// findTakers lays the old stays of the changed orders over the new plan.
func (c *comparison) findTakers(stays, oldStays []model.Stay, after map[string]*model.PlannedOrder) {
	c.takenBy = map[string][]string{}
	oldStays = slices.DeleteFunc(oldStays, func(s model.Stay) bool {
		now := after[s.Order.ID]
		return now != nil && sameTimes(s.Planned, now) && samePlaces(s.Planned, now)
	})
	stays = slices.DeleteFunc(slices.Clone(stays), func(s model.Stay) bool {
		return !slices.ContainsFunc(oldStays, func(old model.Stay) bool {
			return old.Planned.Start() <= s.Planned.End && s.Planned.Start() <= old.Planned.End
		})
	})
	table := newTimetable(&c.project.Floor, slices.Concat(stays, oldStays), len(stays))
	for i, own := range table.phases[:table.first[len(stays)]] {
		taker := table.stays[own.order].Order.ID
		for _, j := range own.conflicts {
			old := &table.phases[j]
			id := table.stays[old.order].Order.ID
			meets := old.begin < table.phases[i+1].begin && own.begin < table.phases[j+1].begin
			if meets && taker != id && !slices.Contains(c.takenBy[id], `"`+taker+`"`) {
				c.takenBy[id] = append(c.takenBy[id], `"`+taker+`"`)
			}
		}
	}
}

func (c *comparison) reason(stay model.Stay, then *model.PlannedOrder) string {
	order, today := stay.Order, c.project.Assembly.Today
	var causes []string
	switch {
	case order.Started && stay.Planned.Start() != then.Start():
		causes = append(causes, "it started in "+c.timeline.Name(stay.Planned.Start()))
	case order.Started:
	case order.Release > then.Start():
		causes = append(causes, "its material arrives in "+c.timeline.Name(order.Release))
	case today > then.Start():
		causes = append(causes, "it had not started by "+c.timeline.Name(today))
	}
	for step, duration := range order.StepDurations(stay.Product) {
		if step < len(then.StepStarts) && duration > then.StepEnd(step)-then.StepStarts[step]+1 {
			causes = append(causes, fmt.Sprintf("step %d takes %s", step+1, count(duration, c.timeline.Unit())))
		}
	}
	if awaited := c.waits[order.ID]; len(awaited) > 0 {
		causes = append(causes, "it waits for "+listed(awaited))
	}
	if len(causes) > 0 {
		return strings.Join(causes, "; ")
	}
	if order.Pin != nil {
		return "it is pinned there"
	}
	return c.whyDisplaced(order.ID)
}

// whyDisplaced explains a change to an order to which nothing has happened itself.
func (c *comparison) whyDisplaced(id string) string {
	if takers := c.takenBy[id]; len(takers) > 0 {
		return "it makes room for " + listed(takers)
	}
	for _, fault := range c.faults() {
		if fault.Part == model.PartOrder && fault.Name == id {
			return "as planned before, " + fault.Message
		}
	}
	if sequence := c.project.Assembly.Sequence; cmp.Or(sequence, model.SequenceNone) != model.SequenceNone {
		return "it keeps the sequence, or makes the plan better"
	}
	return "it makes the plan better"
}

func (c *comparison) whyRemoved(then model.PlannedOrder) string {
	orders := c.project.Assembly.Orders
	switch i := slices.IndexFunc(orders, hasID(then.ID)); {
	case i >= 0 && orders[i].Cancelled:
		return "it is cancelled"
	case i < 0 && then.Product == "":
		return "it is no longer in the list of orders"
	}
	return c.whyDisplaced(then.ID)
}

func listed(names []string) string {
	const most = 3
	if len(names) > most {
		names = append(names[:most:most], fmt.Sprintf("%d more", len(names)-most))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return names[0]
}
