package figures

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// movement is an area coming to a place, or leaving it.
type movement struct {
	stay model.Stay
	area int
	when Value
}

// Traffic lists what arrives on the floor, what moves, and what leaves from one period to another.
func (r *Result) Traffic(from, to int) []Table {
	var arrivals, moves, departures []movement
	note := func(list *[]movement, stay model.Stay, area int, when Value) {
		if period := int(when.Number); from <= period && period <= to && stay.Order.NeedsFloor() {
			*list = append(*list, movement{stay, area, when})
		}
	}
	for _, stay := range r.Stays {
		note(&arrivals, stay, 0, r.start(stay.Planned.Start()))
		note(&departures, stay, 0, r.end(stay.Leaves()))
		for area := range stay.Product.Areas {
			for _, period := range Relocations(stay, area) {
				if !stay.Product.Areas[area].Attach.Set {
					note(&moves, stay, area, r.start(period))
				}
			}
		}
	}
	return []Table{r.movements(text.T("Arrivals"), arrivals), r.movements(text.T("Moves, with the new place"), moves),
		r.movements(text.T("Departures"), departures)}
}

func (r *Result) movements(title string, all []movement) Table {
	slices.SortStableFunc(all, func(a, b movement) int { return int(a.when.Number - b.when.Number) })
	l := list(title, "", all)
	frame := func(m movement) model.Rect { return r.placeOf(m.stay, m.area, int(m.when.Number)).frame }
	l.words(text.T("Order"), func(m movement) string {
		if m.area > 0 {
			return m.stay.Order.ID + " · " + m.stay.Product.Areas[m.area].Name
		}
		return m.stay.Order.ID
	})
	if r.Timeline.HasDates() {
		l.add(text.T("Day"), Day, func(m movement) Value { return m.when.day() })
	}
	if r.Timeline.Unit() == string(model.Shift) {
		l.count(r.periodTitle(), func(m movement) int { return int(m.when.Number) })
	}
	l.number(text.T("X (m)"), Metres, func(m movement) float64 { return frame(m).X })
	l.number(text.T("Y (m)"), Metres, func(m movement) float64 { return frame(m).Y })
	l.add(text.T("Size"), Words, func(m movement) Value { return Size(frame(m)) })
	return l.Table
}
