package update

import (
	"cmp"
	"context"
	"slices"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// Apply returns a copy of the project with today set and the taken rows applied, and notes on what it had to assume.
// The list is remembered in it only with remember, as that takes the second version of the format.
func (u *Update) Apply(ctx context.Context, rows []Row, remember bool) (*model.Project, []string, error) {
	a := &applying{Update: u, draft: u.project.Clone(), planned: u.plannedByID(), begun: map[string]solve.Event{}}
	fresh := u.fresh.Clone()
	a.draft.Calendar, a.draft.Assembly.Products, a.draft.Assembly.Resources = fresh.Calendar, fresh.Assembly.Products, fresh.Assembly.Resources
	if remember {
		keep(a.draft, u.edition, u.before)
	}
	a.passTime()
	a.orders = byID(a.draft.Assembly.Orders)
	keepsStatus := map[string]bool{}
	for _, row := range rows {
		keepsStatus[row.Order] = keepsStatus[row.Order] || row.Key == statusKey && !row.Taken
		if row.Taken && (!row.overdue || !keepsStatus[row.Order]) {
			a.take(row)
		}
	}
	a.releaseParts(keepsStatus)
	a.dropLooseLinks()
	a.freeLatePins()
	project, err := a.record(ctx)
	return project, a.notes, err
}

// applying collects what the taken rows do.
type applying struct {
	*Update
	draft   *model.Project
	orders  map[string]*model.Order // of the draft
	planned map[string]*model.PlannedOrder
	notes   []string

	// The events are recorded in this order.
	added, halted []solve.Event
	begun         map[string]solve.Event
	finished      []solve.Event
	placeless     []string // those that have begun where the list does not say
}

// passTime lets the orders go on as planned up to today, but for those whose progress the list tells.
func (a *applying) passTime() {
	study := a.draft.Assembly
	if study.Today != a.today() && solve.SetToday(a.draft, a.plan(), a.today()) != nil {
		study.Today = a.today() // the list may yet mend the fault, and else it is reported with the events
	}
	var behind, assumed []string
	for i := range study.Orders {
		o := &study.Orders[i]
		mine, theirs := a.mine[o.ID], a.listed[o.ID]
		switch begins := mine != nil && o.Started && !mine.Started; {
		case mine == nil:
		case a.hasProgress && (theirs != nil || a.said == nil || a.said[o.ID] != nil):
			if *o = mine.Clone(); begins && theirs != nil && !theirs.Started && theirs.Open() {
				behind = append(behind, o.ID)
			}
		case begins:
			assumed = append(assumed, o.ID)
		}
	}
	a.note(text.T("Orders that should have begun by now, but have not, as the list says"), behind)
	a.note(text.T("Orders of which the list gives no status, and that are taken to have begun as planned"), assumed)
}

func (a *applying) note(what string, ids []string) { a.notes = append(a.notes, noteOn(what, ids)...) }

func (a *applying) take(row Row) {
	o, theirs := a.orders[row.Order], a.listed[row.Order]
	event := func(kind solve.EventKind) solve.Event { return solve.Event{Kind: kind, Order: row.Order} }
	switch {
	case row.Kind == Added:
		a.add(theirs)
	case row.Kind == Missing && row.over:
		a.finished = append(a.finished, event(solve.Finished))
	case row.Kind == Missing, row.Key == statusKey && theirs.Cancelled:
		a.halted = append(a.halted, event(solve.Cancelled))
	case row.Key == statusKey:
		if o.Cancelled = false; !theirs.Started && !theirs.Finished {
			a.halted = append(a.halted, event(solve.NotStarted))
		}
		a.advance(o, theirs)
	case row.Key == startKey, row.Key == placeKey && theirs.Open():
		a.correct(o, theirs, row.Key)
	case row.Key == placeKey:
		o.Place, o.Pin = theirs.Place, nil
	default:
		a.change(o, theirs, row)
	}
}

func (a *applying) add(theirs *model.Order) {
	o := theirs.Clone()
	o.Started, o.Finished, o.ActualStart, o.Place = false, false, 0, model.Optional[model.Spot]{}
	for title := range o.Columns {
		if !slices.Contains(a.draft.Assembly.Columns, title) {
			delete(o.Columns, title)
		}
	}
	a.advance(&o, theirs)
	a.added = append(a.added, solve.Event{Kind: solve.Rush, Order: o.ID, Details: o})
}

func (a *applying) change(o, theirs *model.Order, row Row) {
	steps, product := len(a.durations(o)), o.Product
	row.take(o, theirs)
	if o.Pin != nil && (len(a.durations(o)) != steps || o.Product != product) {
		if start := o.Pin.Start(); o.Started {
			a.begun[o.ID], a.placeless = solve.Event{Kind: solve.Started, Order: o.ID, Period: start}, append(a.placeless, o.ID)
		}
		o.Pin = nil
	}
	if row.Key == "release" && (o.Pin != nil || o.Started) && o.Release > 0 {
		a.halted = append(a.halted, solve.Event{Kind: solve.MaterialLate, Order: o.ID, Period: o.Release})
	}
}

// advance records that an order has begun or is finished.
func (a *applying) advance(o, theirs *model.Order) {
	if theirs.Finished {
		a.finished = append(a.finished, solve.Event{Kind: solve.Finished, Order: o.ID})
	}
	waits := a.waitsUnplaced(theirs) && a.planned[o.ID] != nil
	switch {
	case !waits && theirs.Finished && !theirs.Open():
		o.Place, o.Pin = theirs.Place, nil
	case waits || theirs.Started:
		start := cmp.Or(theirs.ActualStart, startOf(theirs), startOf(o))
		if waits && start == 0 {
			start = max(1, min(a.planned[o.ID].Start(), a.today()-sum(a.durations(o))))
		}
		event := solve.Event{Kind: solve.Started, Order: o.ID, Period: start}
		if theirs.Pin == nil && theirs.Place.Set {
			event.Details.Place = theirs.Place
		} else if !o.Started || o.Pin == nil && !o.Place.Set {
			a.placeless = append(a.placeless, o.ID)
		}
		if a.begun[o.ID] = event; start > 0 {
			o.Release = min(o.Release, start)
		}
	}
}

// correct gives an order that has begun another start or another place.
func (a *applying) correct(o, theirs *model.Order, key string) {
	event := a.begun[o.ID]
	event.Kind, event.Order, event.Period = solve.Started, o.ID, cmp.Or(event.Period, startOf(o))
	if key == startKey {
		event.Period, o.Release = theirs.ActualStart, min(o.Release, theirs.ActualStart)
	} else {
		event.Details.Place = theirs.Place
	}
	if a.begun[o.ID] = event; o.Finished {
		a.finished = append(a.finished, solve.Event{Kind: solve.Finished, Order: o.ID})
	}
}

// releaseParts takes a finished part that has left the list off the floor, once its parent has begun.
func (a *applying) releaseParts(keepsStatus map[string]bool) {
	for id, parent := range a.listed {
		for _, link := range parent.After {
			part := a.orders[link.Order]
			if part == nil || a.listed[part.ID] != nil || keepsStatus[id] || !parent.Finished && (!parent.Started || link.Step > 0) {
				continue
			}
			if part.Finished || slices.ContainsFunc(a.finished, func(e solve.Event) bool { return e.Order == part.ID }) {
				part.Hold = false
			}
		}
	}
}

// dropLooseLinks removes the links to new orders that were not taken.
func (a *applying) dropLooseLinks() {
	taken := map[string]bool{}
	for _, event := range a.added {
		taken[event.Order] = true
	}
	drop := func(o *model.Order) {
		o.After = slices.DeleteFunc(o.After, func(link model.Link) bool {
			return a.listed[link.Order] != nil && a.orders[link.Order] == nil && !taken[link.Order]
		})
	}
	for _, o := range a.orders {
		drop(o)
	}
	for i := range a.added {
		drop(&a.added[i].Details)
	}
}

// freeLatePins unpins the orders that have not begun and can no longer keep their pin.
func (a *applying) freeLatePins() {
	var freed []string
	for i := range a.draft.Assembly.Orders {
		o := &a.draft.Assembly.Orders[i]
		if _, begins := a.begun[o.ID]; begins || o.Started || o.Pin == nil || !o.Open() {
			continue
		}
		if o.Pin.Start() < a.draft.Assembly.EarliestStart(o) || !slices.Equal(a.durations(o), a.durations(cmp.Or(a.mine[o.ID], o))) {
			o.Pin, freed = nil, append(freed, o.ID)
		}
	}
	a.note(text.T("Orders that cannot keep the times that they were pinned to, and are unpinned"), freed)
}

// overstay keeps the orders on the floor that the list has in work past their planned end.
func (a *applying) overstay(p *model.Project) (events []solve.Event) {
	for i := range p.Assembly.Orders {
		o := &p.Assembly.Orders[i]
		theirs, durations := a.listed[o.ID], a.durations(o)
		if !a.hasProgress || theirs == nil || edit.StatusOf(theirs) != edit.StatusOf(o) || !o.Started || !o.Open() || o.Finished || len(durations) == 0 {
			continue
		}
		last := len(durations) - 1
		end := o.ActualStart + sum(durations) - 1
		if o.Pin != nil && len(o.Pin.StepStarts) == len(durations) {
			if end = max(o.Pin.Start()+sum(durations), o.Pin.StepStarts[last]+durations[last]) - 1; o.Pin.End >= a.today() {
				continue
			}
		}
		if end < a.today() {
			events = append(events, solve.Event{Kind: solve.RanLong, Order: o.ID, Step: last, Periods: a.today() - end})
		}
	}
	return events
}

func sum(values []int) (total int) {
	for _, value := range values {
		total += value
	}
	return total
}
