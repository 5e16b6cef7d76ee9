package canvas

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/canvas/internal/contour"
	"github.com/hallplan/hallplan/model"
)

// Schedule is an assembly plan made ready for drawing. It remembers outlines as they are first needed, so it is
// not safe for use by several goroutines at once.
type Schedule struct {
	project  *model.Project
	reserved bool
	timeline *model.Timeline
	orders   []scheduled // by start
	rows     map[string]int
	last     int
	figures  map[figureKey]*figure
	use      []float64
	heat     *heat
}

// scheduled is an order with its positions in the plan and among the products, which choose its colours.
type scheduled struct {
	model.Stay
	number, product int
}

// NewSchedule prepares a plan, which may be nil, out of date or invalid. Neither may change afterwards.
func NewSchedule(project *model.Project, plan *model.Plan) *Schedule {
	s := &Schedule{project: project, timeline: project.Timeline(), figures: map[figureKey]*figure{}}
	if plan == nil || project.Assembly == nil {
		return s
	}
	s.reserved = plan.Reserved
	products, listed := map[*model.Product]int{}, map[*model.Order]int{}
	for i := range project.Assembly.Products {
		products[&project.Assembly.Products[i]] = i
	}
	for i := range project.Assembly.Orders {
		listed[&project.Assembly.Orders[i]] = i
	}
	for i, stay := range project.Stays(plan) {
		number, found := listed[stay.Order]
		if !found {
			number = i
		}
		s.orders = append(s.orders, scheduled{stay, number, products[stay.Product]})
	}
	slices.SortFunc(s.orders, func(a, b scheduled) int {
		return cmp.Or(a.Planned.Start()-b.Planned.Start(), a.number-b.number)
	})
	s.index()
	return s
}

// Last returns the last period in use.
func (s *Schedule) Last() int { return s.last }

// Len returns the number of orders.
func (s *Schedule) Len() int { return len(s.orders) }

// First returns the first period in use.
func (s *Schedule) First() int {
	if len(s.orders) == 0 {
		return 1
	}
	return s.orders[0].Planned.Start()
}

// Rows returns the orders from one row of the Gantt chart up to another, as a schedule of their own.
func (s *Schedule) Rows(from, to int) *Schedule {
	part := &Schedule{project: s.project, reserved: s.reserved, timeline: s.timeline, orders: s.orders[from:to], figures: s.figures}
	part.index()
	return part
}

func (s *Schedule) index() {
	s.rows = make(map[string]int, len(s.orders))
	for row, order := range s.orders {
		s.rows[order.Order.ID], s.last = row, max(s.last, order.Planned.End)
	}
}

// during returns the orders that stand on the floor at some time from one period to another.
func (s *Schedule) during(from, to int) []scheduled {
	var standing []scheduled
	for _, order := range s.orders {
		if order.Planned.Start() > to {
			break
		}
		if order.Planned.End >= from {
			standing = append(standing, order)
		}
	}
	return standing
}

// figure is an area's shape in one step, turned, with its frame at 0, 0.
type figure struct {
	cells         contour.Bitmap
	rings, margin [][]model.Cell
	room          model.CellRect
}

type figureKey struct {
	area *model.Area
	step int
	turn model.Placement
}

// allSteps stands for the union of an area's steps.
const allSteps = -1

func (s *Schedule) figure(area *model.Area, step int, at model.Placement) *figure {
	key := figureKey{area, step, model.Placement{Rotation: at.Rotation, Mirror: at.Mirror, Variant: at.Variant}}
	f := s.figures[key]
	if f != nil {
		return f
	}
	source := area
	if step == allSteps {
		source, step, at.Variant = &model.Area{Steps: []model.Raster{area.Reserved(at.Variant)}}, 0, 0
	}
	at.X, at.Y = 0, 0
	cells := contour.Of(source.Cells(step, at))
	f = &figure{cells: cells, rings: cells.Rings(), room: cells.Room()}
	if area.Clearance > 0 && area.Clearance <= model.MaxClearance {
		f.margin = cells.Grown(area.Clearance).Rings()
	}
	s.figures[key] = f
	return f
}

// OrderAt returns the order that stands on a place in a period, and which of its product's areas that is.
func (s *Schedule) OrderAt(metres Point, period int) (id string, area int, ok bool) {
	size := s.project.Floor.Scale()
	x, y := int(math.Floor(metres.X/size)), int(math.Floor(metres.Y/size))
	for _, order := range slices.Backward(s.during(period, period)) {
		step := order.Planned.StepAt(period)
		if s.reserved {
			step = allSteps
		}
		for i := range order.Product.Areas {
			if at := order.Placement(i, period); s.figure(&order.Product.Areas[i], step, at).cells.Has(x-at.X, y-at.Y) {
				return order.Order.ID, i, true
			}
		}
	}
	return "", 0, false
}

// Describe returns a title and a few lines about an order in a period, as for [Scene.Tooltip].
func (s *Schedule) Describe(id string, period int) []string {
	row, found := s.rows[id]
	if !found {
		return nil
	}
	order := s.orders[row]
	planned := order.Planned
	lines := []string{id + " · " + order.Product.Name}
	if step := planned.StepAt(period); step >= 0 {
		lines = append(lines, fmt.Sprintf("%s (%d of %d): %s", order.Product.StepName(step), step+1, len(planned.StepStarts),
			s.timeline.Range(planned.StepStarts[step], planned.StepEnd(step))))
	}
	lines = append(lines, "Starts "+s.timeline.Label(planned.Start()), "Ends "+s.endLabel(planned.End))
	if due := order.Order.Due; due.Set {
		verdict := "on time"
		if delay := order.Delay(); delay > 0 {
			verdict = Count(delay, s.timeline.Unit()) + " late"
		}
		lines = append(lines, "Due "+s.endLabel(due.Value)+": "+verdict)
	}
	switch {
	case order.Order.Started:
		lines = append(lines, "Already started")
	case order.Order.Pin != nil:
		lines = append(lines, "Pinned")
	}
	if order.Order.Note != "" {
		lines = append(lines, order.Order.Note)
	}
	return lines
}

func (s *Schedule) endLabel(period int) string {
	if _, last, ok := s.timeline.Dates(period); ok {
		return s.timeline.Name(period) + " · " + last.Format("2 Jan 2006")
	}
	return s.timeline.Name(period)
}

// Count writes a number of things, such as "1 week" or "3 weeks".
func Count(number int, thing string) string {
	if number != 1 {
		thing += "s"
	}
	return Number(float64(number)) + " " + thing
}

// stretches calls visit for each run of periods in which an area of an order keeps its step and its place.
func (s *Schedule) stretches(visit func(area *model.Area, step int, at model.Placement, from, to int)) {
	for _, order := range s.orders {
		for i := range order.Product.Areas {
			area := &order.Product.Areas[i]
			changes := append(slices.Clone(order.Planned.StepStarts), order.Planned.End+1)
			for _, planned := range order.Planned.Areas {
				for _, at := range planned.Placements {
					if planned.Name == area.Name && at.From > order.Planned.Start() {
						changes = append(changes, at.From)
					}
				}
			}
			slices.Sort(changes)
			changes = slices.Compact(changes)
			for k, from := range changes[:len(changes)-1] {
				if step := order.Planned.StepAt(from); step >= 0 {
					visit(area, step, order.Placement(i, from), from, changes[k+1]-1)
				}
			}
		}
	}
}

// Use returns the share of the free floor that is in use in a period.
func (s *Schedule) Use(period int) float64 {
	if s.use == nil {
		free, cells := 0, make([]int, s.last+2)
		for _, row := range s.project.Floor.Rows {
			free += strings.Count(row, string(model.Free))
		}
		s.stretches(func(area *model.Area, step int, at model.Placement, from, to int) {
			for _, row := range area.VariantSteps(at.Variant)[step] {
				filled := strings.Count(row, string(model.Filled))
				cells[from], cells[to+1] = cells[from]+filled, cells[to+1]-filled
			}
		})
		s.use = make([]float64, s.last+1)
		for t := 1; t <= s.last; t++ {
			cells[t] += cells[t-1]
			s.use[t] = float64(cells[t]) / float64(max(1, free))
		}
	}
	if period < 1 || period > s.last {
		return 0
	}
	return s.use[period]
}
