package outlook

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/hallplan/hallplan/model"
)

// edit applies a change to a copy of the study, and adopts it only if the project is then still valid.
func edit(p *model.Project, change func(draft *model.Project) error) error {
	if p.Assembly == nil {
		return errors.New("the project has no orders")
	}
	draft := p.Clone()
	if err := change(draft); err != nil {
		return err
	}
	if problems := draft.ValidateStudy(model.StudyAssembly); len(problems) > 0 {
		return problems
	}
	*p.Assembly = *draft.Assembly
	return nil
}

// SetToday sets the current period, and pins as started every order that the plan starts before it, unless its
// material was not there. Going back in time frees the orders that have then not started yet.
func SetToday(p *model.Project, plan *model.Plan, today int) error {
	return edit(p, func(draft *model.Project) error {
		study := draft.Assembly
		for i := range study.Orders {
			if o := &study.Orders[i]; today < study.Today && o.Started && o.Pin != nil && o.Pin.Start() >= today {
				o.Pin, o.Started = nil, false
			}
		}
		var extras []model.Order
		for _, stay := range draft.Stays(plan) {
			o, planned := stay.Order, cmp.Or(stay.Order.Pin, stay.Planned)
			if o.Started || o.Cancelled || planned.Start() >= today || planned.Start() < o.Release {
				continue
			}
			o.Pin, o.Started = retimed(planned, o.StepDurations(stay.Product), planned.Start()), true
			if stay.Planned.Product != "" && !slices.ContainsFunc(study.Orders, hasID(o.ID)) {
				extras = append(extras, *o) // an extra order of a filling product is a real one once it stands
			}
		}
		study.Today, study.Orders = today, append(study.Orders, extras...)
		return nil
	})
}

func hasID(id string) func(model.Order) bool {
	return func(o model.Order) bool { return o.ID == id }
}

// Record enters events in the study.
func Record(p *model.Project, plan *model.Plan, events []Event) error {
	return edit(p, func(draft *model.Project) error {
		for _, event := range events {
			if fault := record(draft, plan, event); fault != "" {
				index := slices.IndexFunc(draft.Assembly.Orders, hasID(event.id()))
				return model.Problems{{Part: model.PartOrder, Index: index, Name: event.id(), Message: fault}}
			}
		}
		return nil
	})
}

// record returns why the event cannot be entered, or "".
func record(p *model.Project, plan *model.Plan, e Event) (fault string) {
	study := p.Assembly
	index := slices.IndexFunc(study.Orders, hasID(e.id()))
	if e.Kind == Rush {
		if index >= 0 {
			return "there is already an order with this id"
		}
		e.Details.ID = cmp.Or(e.id(), freeID(p, plan, "Rush"))
		addRush(study, e.Details)
		return ""
	}
	if index < 0 {
		return "there is no such order"
	}
	order := &study.Orders[index]
	switch e.Kind {
	case Started:
		return recordStart(p, plan, order, e.Period)
	case RanLong:
		return recordOverrun(study, order, e.Step, e.Periods)
	case MaterialLate:
		if e.Period < 1 {
			return "give the period in which its material arrives"
		}
		if order.Release = e.Period; order.Pin != nil && order.Pin.Start() < e.Period {
			order.Pin, order.Started = nil, false
		}
	case Cancelled:
		order.Cancelled, order.Pin, order.Started = true, nil, false
	case Edited:
		return recordEdit(study, order, e.Details)
	default:
		return fmt.Sprintf("the event %q is unknown", e.Kind)
	}
	return ""
}

// freeID returns the first id of the form stem-n that neither the study nor the plan uses.
func freeID(p *model.Project, plan *model.Plan, stem string) string {
	taken := map[string]bool{}
	for _, o := range p.Assembly.Orders {
		taken[o.ID] = true
	}
	for _, stay := range p.Stays(plan) {
		taken[stay.Order.ID] = true
	}
	for n := 1; ; n++ {
		if id := stem + "-" + strconv.Itoa(n); !taken[id] {
			return id
		}
	}
}

// addRush lists a new order last or, where the list is a sequence, ahead of the unstarted orders that are due later.
func addRush(study *model.Assembly, order model.Order) {
	order.Started = order.Started && order.Pin != nil
	at := len(study.Orders)
	sequenced := study.Sequence == model.SequenceStart || study.Sequence == model.SequenceFinish
	for ; sequenced && order.Due.Set && at > 0; at-- {
		if before := study.Orders[at-1]; before.Pin != nil || before.Due.Set && before.Due.Value <= order.Due.Value {
			break
		}
	}
	study.Orders = slices.Insert(study.Orders, at, order)
}

func recordStart(p *model.Project, plan *model.Plan, order *model.Order, start int) (fault string) {
	planned, today := order.Pin, p.Assembly.Today
	for _, stay := range p.Stays(plan) {
		if stay.Order == order && planned == nil {
			planned = stay.Planned
		}
	}
	switch {
	case order.Cancelled:
		return "it is cancelled"
	case planned == nil:
		return "the plan has no place for it; replan first"
	case start < 0:
		return "periods count from 1"
	case today > 0 && start > today:
		timeline := p.Timeline()
		return fmt.Sprintf("it cannot have started in %s, because today is %s", timeline.Name(start), timeline.Name(today))
	case start == 0:
		start = min(planned.Start(), cmp.Or(today, planned.Start()))
	}
	order.Pin, order.Started = retimed(planned, order.StepDurations(p.Assembly.Product(order.Product)), start), true
	return ""
}

func recordOverrun(study *model.Assembly, order *model.Order, step, periods int) (fault string) {
	product := study.Product(order.Product)
	if product == nil {
		return fmt.Sprintf(`there is no product "%s"`, order.Product)
	}
	durations := slices.Clone(order.StepDurations(product))
	switch {
	case step < 0 || step >= len(durations):
		return fmt.Sprintf("there is no step %d; it has %s", step+1, count(len(durations), "step"))
	case periods < 1 || periods > model.MaxPeriods:
		return fmt.Sprintf("a step runs long by 1 to %d periods, not by %d", model.MaxPeriods, periods)
	}
	durations[step] += periods
	if order.Durations = durations; order.Pin != nil {
		order.Pin = retimed(order.Pin, durations, order.Pin.Start())
	}
	return ""
}

// recordEdit takes over what an order list can say, and keeps what only the hall knows.
func recordEdit(study *model.Assembly, order *model.Order, fresh model.Order) (fault string) {
	if fresh.Product != order.Product {
		if order.Started {
			return fmt.Sprintf(`it already stands on the floor as "%s", so it cannot become "%s"`, order.Product, fresh.Product)
		}
		order.Pin, order.Durations = nil, nil
	}
	order.Product, order.Release, order.Due, order.Weight, order.Cancelled = fresh.Product, fresh.Release, fresh.Due, fresh.Weight, false
	order.Note, order.ReleaseSpread = cmp.Or(fresh.Note, order.Note), cmp.Or(fresh.ReleaseSpread, order.ReleaseSpread)
	if len(fresh.Durations) > 0 {
		order.Durations = slices.Clone(fresh.Durations)
	}
	if product := study.Product(order.Product); product != nil && order.Pin != nil {
		order.Pin = retimed(order.Pin, order.StepDurations(product), order.Pin.Start())
	}
	return ""
}

// retimed returns a planned order that starts in a period and gives each step at least its duration. A step that is
// too short pushes the later ones, as far as their waiting does not absorb it.
func retimed(planned *model.PlannedOrder, durations []int, start int) *model.PlannedOrder {
	o := planned.Clone()
	if o.Product = ""; len(durations) != len(o.StepStarts) {
		return &o // validation names the misfit
	}
	shift, next := start-planned.Start(), start
	for step, duration := range durations {
		o.StepStarts[step] = max(next, planned.StepStarts[step]+shift)
		next = o.StepStarts[step] + duration
	}
	o.End = max(next-1, planned.End+shift)
	for _, area := range o.Areas {
		for i := range area.Placements {
			from := max(area.Placements[i].From, planned.Start())
			step := max(0, planned.StepAt(from))
			area.Placements[i].From = from - planned.StepStarts[step] + o.StepStarts[step]
			if i > 0 {
				area.Placements[i].From = max(area.Placements[i].From, area.Placements[i-1].From+1)
			}
		}
	}
	return &o
}
