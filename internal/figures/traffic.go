package figures

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// standing is an area at one place, with the periods in which it arrives, is moved there and leaves; 0 is none.
type standing struct {
	model.Stay
	area                   int
	frame                  model.Rect
	arrives, moves, leaves int
}

// firstEvent is beyond every period for what only stands.
func (s standing) firstEvent() int { return cmp.Or(s.arrives, s.moves, s.leaves, math.MaxInt32) }

// standings lists an order's place from one period to another, and each place that one of its areas is moved to.
func (r *Result) standings(stay model.Stay, from, to int) []standing {
	all, last := []standing{{Stay: stay, frame: r.placeOf(stay, 0, max(from-1, stay.Planned.Start())).frame}}, 0
	if stay.Planned.Start() >= from {
		all[0].arrives = stay.Planned.Start()
	}
	for area := range stay.Product.Areas {
		for _, period := range Relocations(stay, area) {
			if period < from || period > to || stay.Product.Areas[area].Attach.Set {
				continue
			}
			if area == 0 {
				last = len(all)
			}
			all = append(all, standing{Stay: stay, area: area, frame: r.placeOf(stay, area, period).frame, moves: period})
		}
	}
	if stay.Leaves() <= to {
		all[last].leaves = stay.Leaves()
	}
	if last > 0 && all[0].arrives == 0 {
		return all[1:] // it does not stay where it stood
	}
	return all
}

// Traffic lists what is on the floor from one period to another: first what arrives, moves or leaves, by its day.
func (r *Result) Traffic(from, to int) Table {
	var all []standing
	for _, stay := range r.During(from, to).Stays {
		if stay.Order.NeedsFloor() {
			all = append(all, r.standings(stay, from, to)...)
		}
	}
	slices.SortStableFunc(all, func(a, b standing) int { return a.firstEvent() - b.firstEvent() })
	l := list("", "", all)
	l.words(text.T("Order"), func(s standing) string {
		if s.area > 0 {
			return s.Order.ID + " · " + s.Product.Areas[s.area].Name
		}
		return s.Order.ID
	})
	if l.any(func(s standing) bool { return s.Order.Product != "" }) {
		l.words(text.T("Product"), func(s standing) string { return s.Order.Product })
	}
	for _, title := range r.tellingColumns() {
		l.words(title, func(s standing) string { return s.Order.Columns[title] })
	}
	l.add(text.T("Size"), Words, standing.size)
	if l.any(func(s standing) bool { return s.mass() > 0 }) {
		l.add(text.T("Mass t"), Amount, func(s standing) Value { return amount(s.mass()).only(s.mass() > 0 && s.area == 0) })
	}
	l.number(text.T("X (m)"), Metres, func(s standing) float64 { return s.frame.X })
	l.number(text.T("Y (m)"), Metres, func(s standing) float64 { return s.frame.Y })
	l.add(text.T("Arrives"), Period, func(s standing) Value { return r.event(r.start, s.arrives) })
	if l.any(func(s standing) bool { return s.moves > 0 }) {
		l.add(text.T("Moved here"), Period, func(s standing) Value { return r.event(r.start, s.moves) })
	}
	l.add(text.T("Leaves"), Period, func(s standing) Value { return r.event(r.end, s.leaves) })
	if l.any(func(s standing) bool { return s.Order.Due.Set }) {
		l.add(text.T("Due"), Period, func(s standing) Value { return r.event(r.end, s.Order.Due.Value).toned(Bad, s.Delay() > 0) })
	}
	return l.Table
}

// event gives a period as its day, unless a day has several. It is blank for 0.
func (r *Result) event(at func(period int) Value, period int) Value {
	switch {
	case period < 1:
		return Value{}
	case r.Timeline.Unit() == string(model.Shift):
		return at(period)
	}
	return at(period).day()
}

// size is the order's own, where it has one, and not that of the cells that it takes.
func (s standing) size() Value {
	if own := s.Order.Size; own.Set && s.area == 0 {
		return Size(model.Rect{W: own.Value.Length, H: own.Value.Width})
	}
	return Size(s.frame)
}

func (s standing) mass() float64 { return s.Order.Mass.Or(s.Product.Mass) }

// tellingColumns returns the first few own columns in which the orders differ.
func (r *Result) tellingColumns() []string {
	const most = 3
	titles := lists.Where(fields.OwnColumns(cmp.Or(r.Project.Assembly, &model.Assembly{})), func(title string) bool {
		return slices.ContainsFunc(r.Stays, func(s model.Stay) bool { return s.Order.Columns[title] != r.Stays[0].Order.Columns[title] })
	})
	return titles[:min(most, len(titles))]
}
