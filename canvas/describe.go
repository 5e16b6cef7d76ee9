package canvas

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Title returns an order's id, with its product if it has one.
func Title(order *model.Order) string { return joined(order.ID, order.Product) }

func joined(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

// Describe returns a title and a few lines about an order in a period, as for [Scene.Tooltip].
func (s *Schedule) Describe(id string, period int) []string {
	const mostColumns = 6
	order, found := s.order(id)
	if !found {
		return nil
	}
	planned, lines := order.Planned, []string{Title(order.Order)}
	add := func(applies bool, line string) {
		if applies && line != "" {
			lines = append(lines, line)
		}
	}
	if step := planned.StepAt(period); step >= 0 && order.stepName(step) != "" {
		add(true, text.T("%s (%d of %d): %s", order.stepName(step), step+1, len(planned.StepStarts),
			s.timeline.Range(planned.StepStarts[step], planned.StepEnd(step))))
	}
	lines = append(lines, text.T("Starts %s", s.timeline.Label(planned.Start())), text.T("Ends %s", s.EndLabel(planned.End)))
	add(order.Leaves() > planned.End, text.T("Then waits on the floor until %s", s.EndLabel(order.Leaves())))
	due := s.value(byDue, order.Order)
	add(due != "" && order.Delay() == 0, text.T("Due %s: on time", due))
	add(order.Delay() > 0, text.T("Due %s: %s late", due, text.Unit(s.timeline.Unit()).Count(order.Delay())))
	before, after := s.Linked(id)
	add(len(before) > 0, text.T("Waits for %s", figures.Some(before)))
	add(len(after) > 0, text.T("Needed by %s", figures.Some(after)))
	add(order.Order.NeedsFloor(), s.Measures(order.Order))
	add(!order.Order.NeedsFloor(), text.T("Needs no floor"))
	add(order.Order.StandIn || order.Product.StandIn, text.T("Its size is a stand-in"))
	add(order.Order.Finished, text.T("Already finished"))
	add(order.Order.Started && !order.Order.Finished, text.T("Already started"))
	add(order.Order.Pin != nil && !order.Order.Started, text.T("Pinned"))
	for _, title := range s.study.Columns[:min(mostColumns, len(s.study.Columns))] {
		add(order.Order.Columns[title] != "", title+": "+order.Order.Columns[title])
	}
	add(true, order.Order.Note)
	return lines
}

// Measures gives an order's own size, its height and its mass, as far as they are known.
func (s *Schedule) Measures(order *model.Order) string {
	return joined(s.value(bySize, order), s.value(byHeight, order), s.value(byMass, order))
}

// EndLabel names a period with the day on which it ends.
func (s *Schedule) EndLabel(period int) string {
	if _, last, ok := s.timeline.Dates(period); ok {
		return joined(s.timeline.Name(period), text.Date(last))
	}
	return s.timeline.Name(period)
}

// Count writes a number of things, such as "1 week" or "3 weeks", in English.
func Count(number int, thing string) string {
	if number != 1 {
		thing += "s"
	}
	return Number(float64(number)) + " " + thing
}

// rowLink is a link between the orders in two rows.
type rowLink struct {
	model.Link
	from, to int
}

// links returns the links from and to an order, as far as both ends are planned.
func (s *Schedule) links(id string) (links []rowLink) {
	if id == "" {
		return nil
	}
	for to, order := range s.orders {
		for _, link := range order.Order.After {
			if order.Order.ID != id && link.Order != id || link.Step < 0 || link.Step >= len(order.Planned.StepStarts) {
				continue
			}
			if from, planned := s.rows[link.Order]; planned {
				links = append(links, rowLink{link, from, to})
			}
		}
	}
	return links
}

// Linked returns the planned orders that an order waits for, and those that wait for it.
func (s *Schedule) Linked(id string) (before, after []string) {
	for _, link := range s.links(id) {
		if link.Order == id {
			after = append(after, s.orders[link.to].Order.ID)
		} else {
			before = append(before, link.Order)
		}
	}
	return before, after
}
