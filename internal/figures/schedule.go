package figures

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Schedule lists [Result.Stays], and after them the orders that the plan does not hold.
func (r *Result) Schedule() Table {
	study, planned := cmp.Or(r.Project.Assembly, &model.Assembly{}), r.staysByID()
	rows := slices.Clone(r.Stays)
	for i := range study.Orders {
		if order := &study.Orders[i]; planned[order.ID].Order == nil {
			rows = append(rows, model.Stay{Order: order})
		}
	}
	l := list(text.T("Schedule"), text.T("One row for each order. The place is that of its frame at the start, from the top left of the floor."), rows)
	orderColumns(l, itself)
	l.add(text.T("Status"), Words, status).Detail = true
	r.timeColumns(l)
	placeColumns(l, func(s model.Stay) (p place) {
		if s.Planned != nil && s.Order.NeedsFloor() {
			p = r.placeOf(s, 0, s.Planned.Start())
		}
		return p
	})
	l.words(text.T("Note"), func(s model.Stay) string { return s.Order.Note }).Detail = true
	usual := len(l.Columns)
	r.plantColumns(l)
	for _, title := range fields.OwnColumns(study) {
		l.words(title, func(s model.Stay) string { return s.Order.Columns[title] })
	}
	for i := range l.Columns {
		l.Columns[i].Trailing = i >= usual
	}
	return l.Table
}

func (r *Result) staysByID() map[string]model.Stay {
	stays := make(map[string]model.Stay, len(r.Stays))
	for _, stay := range r.Stays {
		stays[stay.Order.ID] = stay
	}
	return stays
}

func itself(s model.Stay) model.Stay { return s }

// ifPlanned leaves a cell blank for an order that the plan does not hold.
func ifPlanned(of func(model.Stay) Value) func(model.Stay) Value {
	return func(s model.Stay) Value {
		if s.Planned == nil {
			return Value{}
		}
		return of(s)
	}
}

func orderColumns[T any](l *listing[T], stay func(T) model.Stay) {
	l.words(text.T("Order"), func(item T) string { return stay(item).Order.ID })
	product := l.words(text.T("Product"), func(item T) string { return stay(item).Order.Product })
	product.Detail = !l.any(func(item T) bool { return stay(item).Order.Product != "" })
}

func (r *Result) timeColumns(l *listing[model.Stay]) {
	l.add(text.T("Start"), Period, ifPlanned(func(s model.Stay) Value { return r.start(s.Planned.Start()) }))
	l.add(text.T("End"), Period, ifPlanned(func(s model.Stay) Value { return r.end(s.Planned.End) }))
	l.add(text.T("Due"), Period, func(s model.Stay) Value { return r.end(s.Order.Due.Value) })
	l.add(r.PeriodWords().Delay, Count, ifPlanned(func(s model.Stay) Value { return count(s.Delay()).toned(Bad, s.Delay() > 0) }))
}

// plantColumns adds each of holding, own sizes, links and stand-ins that the study uses.
func (r *Result) plantColumns(l *listing[model.Stay]) {
	if l.any(func(s model.Stay) bool { return s.Order.Hold }) {
		l.add(text.T("Leaves"), Period, ifPlanned(func(s model.Stay) Value { return r.end(s.Leaves()).only(s.Order.NeedsFloor()) })).
			Help = text.T("The last period on the floor. A held order stays until it is needed or due.")
	}
	if l.any(func(s model.Stay) bool { return s.Order.Size.Set }) {
		l.add(text.T("Own length (m)"), Metres, func(s model.Stay) Value { return metres(s.Order.Size.Value.Length).only(s.Order.Size.Set) }).Detail = true
		l.add(text.T("Own width (m)"), Metres, func(s model.Stay) Value { return metres(s.Order.Size.Value.Width).only(s.Order.Size.Set) }).Detail = true
	}
	if guessed := StandIns(r.Project, model.StudyAssembly); len(guessed) > 0 {
		slices.Sort(guessed)
		l.add(text.T("Stand-in size"), Words, func(s model.Stay) Value {
			_, is := slices.BinarySearch(guessed, s.Order.ID)
			return yesOrNo(is).toned(Bad, is)
		})
	}
	if l.any(func(s model.Stay) bool { return len(s.Order.After) > 0 }) {
		l.words(text.T("Waits for"), func(s model.Stay) string { return links(s.Order) }).Detail = true
	}
}

func links(order *model.Order) string {
	var names []string
	for _, link := range order.After {
		name := link.Order
		switch {
		case link.Step != 0 && link.Gap != 0:
			name = text.T("%s (before step %d, gap %d)", link.Order, link.Step+1, link.Gap)
		case link.Step != 0:
			name = text.T("%s (before step %d)", link.Order, link.Step+1)
		case link.Gap != 0:
			name = text.T("%s (gap %d)", link.Order, link.Gap)
		}
		names = append(names, name)
	}
	return strings.Join(names, "; ")
}

func status(s model.Stay) Value {
	switch {
	case s.Order.Cancelled:
		return words(text.T("Cancelled"))
	case s.Order.Finished:
		return words(text.T("Finished"))
	case s.Planned == nil:
		return words(text.T("Not planned"))
	case s.Delay() > 0:
		return words(text.T("Late")).toned(Bad, true)
	case s.Order.Due.Set:
		return words(text.T("On time"))
	}
	return words(text.T("Planned"))
}

// place is where an area's frame stands. The zero place is nowhere.
type place struct {
	model.Placement
	frame model.Rect // in metres
}

func (r *Result) placeOf(s model.Stay, area, period int) place {
	at := s.Placement(area, period)
	return place{at, s.Product.Areas[area].FrameAt(at).Metres(r.Project.Floor.Scale())}
}

func placeColumns[T any](l *listing[T], of func(T) place) {
	first := len(l.Columns)
	rectColumns(l, func(item T) model.Rect { return of(item).frame })
	l.add(text.T("Rotation"), Count, func(item T) Value { return count(of(item).Rotation).only(of(item).frame != model.Rect{}) })
	for i := first; i < len(l.Columns); i++ {
		l.Columns[i].Detail = true
	}
}

func rectColumns[T any](l *listing[T], of func(T) model.Rect) {
	for i, title := range []string{text.T("X (m)"), text.T("Y (m)"), text.T("Width (m)"), text.T("Depth (m)")} {
		l.add(title, Metres, func(item T) Value {
			r := of(item)
			return metres([...]float64{r.X, r.Y, r.W, r.H}[i]).only(r != model.Rect{})
		})
	}
}

// LateStays returns the late orders, the latest first.
func (r *Result) LateStays() []model.Stay {
	stays := slices.DeleteFunc(slices.Clone(r.Stays), func(s model.Stay) bool { return s.Delay() == 0 })
	slices.SortStableFunc(stays, func(a, b model.Stay) int { return b.Delay() - a.Delay() })
	return stays
}

// Late lists the [Result.LateStays].
func (r *Result) Late() Table {
	l := list(text.T("Late orders"), "", r.LateStays())
	orderColumns(l, itself)
	r.timeColumns(l)
	return l.Table
}

// stint is a run of periods in which an area keeps its step and its place.
type stint struct {
	stay                 model.Stay
	step, area, from, to int
}

// stints lists an order's steps. One that needs no floor has its steps without a place.
func stints(stay model.Stay) (all []stint) {
	for step, start := range stay.Planned.StepStarts {
		for area := range stay.Product.Areas {
			shape, end := &stay.Product.Areas[area], stay.Planned.StepEnd(step)
			starts := slices.DeleteFunc(Relocations(stay, area), func(period int) bool { return period <= start || period > end })
			starts = slices.Concat([]int{start}, starts, []int{end + 1})
			for i, from := range starts[:len(starts)-1] {
				if !stay.Order.NeedsFloor() || len(shape.VariantSteps(stay.Placement(area, from).Variant)[step]) > 0 {
					all = append(all, stint{stay, step, area, from, starts[i+1] - 1})
				}
			}
		}
	}
	return all
}

// Relocations returns the periods in which an area takes another place.
func Relocations(stay model.Stay, area int) (periods []int) {
	for _, planned := range stay.Planned.Areas {
		for _, at := range planned.Placements {
			if planned.Name == stay.Product.Areas[area].Name && at.From > stay.Planned.Start() {
				periods = append(periods, at.From)
			}
		}
	}
	return periods
}

// Steps lists each step of each area.
func (r *Result) Steps() Table {
	var all []stint
	for _, stay := range r.Stays {
		all = append(all, stints(stay)...)
	}
	l := list(text.T("Schedule by step"), text.T("One row for each step of each area, and a further one after each move."), all)
	at := func(s stint) place { return r.placeOf(s.stay, s.area, s.from) }
	orderColumns(l, func(s stint) model.Stay { return s.stay })
	l.words(text.T("Step"), func(s stint) string { return s.stay.Product.StepName(s.step) })
	l.words(text.T("Area"), func(s stint) string { return s.stay.Product.Areas[s.area].Name })
	l.add(text.T("From"), Period, func(s stint) Value { return r.start(s.from) })
	l.add(text.T("To#time"), Period, func(s stint) Value { return r.end(s.to) })
	placeColumns(l, at)
	l.add(text.T("Mirrored"), Words, func(s stint) Value { return yesOrNo(at(s).Mirror) })
	l.count(text.T("Variant"), func(s stint) int { return at(s).Variant })
	return l.Table
}

// ByProduct counts the orders of the commonest products, and of all others together.
func (r *Result) ByProduct() Table {
	const most = 12
	type tally struct {
		name                string
		orders, late, delay int
	}
	sum := func(a, b tally) tally { return tally{b.name, a.orders + b.orders, a.late + b.late, a.delay + b.delay} }
	byName := map[string]tally{}
	for _, s := range r.Stays {
		byName[s.Order.Product] = sum(byName[s.Order.Product], tally{cmp.Or(s.Order.Product, text.T("No product")), 1, min(1, s.Delay()), s.Delay()})
	}
	rows := slices.SortedFunc(maps.Values(byName), func(a, b tally) int { return cmp.Or(b.orders-a.orders, cmp.Compare(a.name, b.name)) })
	for last := len(rows) - 1; last > most; last-- {
		rows[most] = sum(rows[most], rows[last])
		rows[most].name, rows = text.T("All others"), rows[:last]
	}
	l := list(text.T("Orders by product"), "", rows)
	l.words(text.T("Product"), func(t tally) string { return t.name })
	l.count(text.T("On time"), func(t tally) int { return t.orders - t.late })
	l.count(text.T("Late"), func(t tally) int { return t.late })
	l.count(r.PeriodWords().Delay, func(t tally) int { return t.delay })
	return l.Table
}
