package canvas

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/canvas/internal/contour"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
)

// Schedule is an assembly plan made ready for drawing. It remembers outlines as they are first needed, so it is
// not safe for use by several goroutines at once.
type Schedule struct {
	*input
	plan     *model.Plan
	reserved bool
	orders   []scheduled // as the rows of the Gantt chart
	grouping Trait
	rows     map[string]int
	last     int
	figures  map[figureKey]*figure
	use      []float64
	heat     *heat
	loads    []model.Load
	routes   map[string][]model.Cell
}

// input is what all plans of one project share.
type input struct {
	project  *model.Project
	study    *model.Assembly // never nil
	timeline *model.Timeline
	products map[string]*model.Product
	numbers  map[Trait]map[string]int
	heads    map[string]string
	allowed  allowedFloor
}

// scheduled is an order with its positions in the plan and among the products, which choose its colours.
type scheduled struct {
	model.Stay
	number, product int
}

// shapeIn returns the step whose shape the order has in a period of its stay.
func (o scheduled) shapeIn(period int) int { return o.Planned.StepAt(min(period, o.Planned.End)) }

// areasIn returns how many areas stand in a period of the stay: a held order keeps only its first.
func (o scheduled) areasIn(period int) int {
	if o.HeldIn(period) {
		return 1
	}
	return len(o.Product.Areas)
}

func (o scheduled) waits() bool {
	return o.Leaves() > o.Planned.End || o.Order.Finished && o.Order.Hold
}

// stepName is empty for an only step, unless a product names it.
func (o scheduled) stepName(step int) string {
	if len(o.Planned.StepStarts) == 1 && (len(o.Product.StepNames) == 0 || o.Order.Product == "") {
		return ""
	}
	return o.Product.StepName(step)
}

// NewSchedule prepares a plan, which may be nil, out of date or invalid. Neither may change afterwards.
func NewSchedule(project *model.Project, plan *model.Plan) *Schedule {
	in := &input{project: project, study: cmp.Or(project.Assembly, &model.Assembly{}), timeline: project.Timeline(),
		products: map[string]*model.Product{}, numbers: map[Trait]map[string]int{}}
	for i := range in.study.Products {
		in.products[in.study.Products[i].Name] = &in.study.Products[i]
	}
	return (&Schedule{input: in}).With(plan)
}

// With prepares another plan of the same project, such as one in which an order is being dragged.
func (s *Schedule) With(plan *model.Plan) *Schedule {
	other := &Schedule{input: s.input, plan: plan, reserved: plan != nil && plan.Reserved,
		figures: map[figureKey]*figure{}, routes: map[string][]model.Cell{}}
	products := map[string]int{}
	for i, product := range s.study.Products {
		products[product.Name] = i
	}
	for i, stay := range s.project.Stays(plan) {
		number, listed := s.values(ByOrder)[stay.Order.ID]
		if !listed {
			number = i
		}
		other.orders = append(other.orders, scheduled{stay, number, products[stay.Order.Product]})
	}
	return other.Grouped(s.grouping)
}

// Grouped returns the schedule with the orders that share a trait in neighbouring rows of the Gantt chart. Groups come
// in the order of finishing, and their orders in that of starting; [ByOrder] makes no groups.
func (s *Schedule) Grouped(trait Trait) *Schedule {
	orders := slices.SortedFunc(slices.Values(s.orders), func(a, b scheduled) int {
		return cmp.Or(a.Planned.Start()-b.Planned.Start(), a.number-b.number)
	})
	groups, numbers := [][]scheduled{}, map[string]int{}
	for _, order := range orders {
		value := s.Says(trait, order.Stay)
		if _, seen := numbers[value]; !seen {
			numbers[value], groups = len(groups), append(groups, nil)
		}
		groups[numbers[value]] = append(groups[numbers[value]], order)
	}
	if trait != ByOrder {
		end := func(group []scheduled) int {
			return slices.MaxFunc(group, func(a, b scheduled) int { return a.Planned.End - b.Planned.End }).Planned.End
		}
		slices.SortStableFunc(groups, func(a, b []scheduled) int { return end(a) - end(b) })
	}
	grouped := s.of(slices.Concat(groups...))
	grouped.grouping = trait
	return grouped
}

// Last returns the last period in use, in which the last order leaves.
func (s *Schedule) Last() int { return s.last }

// Len returns the number of orders.
func (s *Schedule) Len() int { return len(s.orders) }

// First returns the first period in use.
func (s *Schedule) First() int {
	first := max(1, s.last)
	for _, order := range s.orders {
		first = min(first, order.Planned.Start())
	}
	return first
}

// Stay returns the order in a row of the Gantt chart.
func (s *Schedule) Stay(row int) model.Stay { return s.orders[row].Stay }

// Row returns an order's row in the Gantt chart, or -1.
func (s *Schedule) Row(id string) int {
	if row, found := s.rows[id]; found {
		return row
	}
	return -1
}

func (s *Schedule) order(id string) (scheduled, bool) {
	if row, found := s.rows[id]; found {
		return s.orders[row], true
	}
	return scheduled{}, false
}

// Rows returns the orders from one row of the Gantt chart up to another, as a schedule of their own.
func (s *Schedule) Rows(from, to int) *Schedule { return s.of(s.orders[from:to]) }

// During returns the orders that are built or held at some time from one period to another, as a schedule of their own.
func (s *Schedule) During(from, to int) *Schedule {
	return s.of(slices.DeleteFunc(slices.Clone(s.orders), func(o scheduled) bool { return o.Planned.Start() > to || o.Leaves() < from }))
}

func (s *Schedule) of(orders []scheduled) *Schedule {
	part := *s
	part.orders, part.rows, part.last, part.use, part.heat = orders, make(map[string]int, len(orders)), 0, nil, nil
	for row, order := range orders {
		part.rows[order.Order.ID], part.last = row, max(part.last, order.Leaves())
	}
	return &part
}

// during returns the orders that stand on the floor at some time from one period to another.
func (s *Schedule) during(from, to int) []scheduled {
	return lists.Where(s.orders, func(o scheduled) bool { return o.Planned.Start() <= to && o.Leaves() >= from && o.Order.NeedsFloor() })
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
		step := order.shapeIn(period)
		if s.reserved {
			step = allSteps
		}
		for i := range order.areasIn(period) {
			if at := order.Placement(i, period); s.figure(&order.Product.Areas[i], step, at).cells.Has(x-at.X, y-at.Y) {
				return order.Order.ID, i, true
			}
		}
	}
	return "", 0, false
}

// stretches calls visit for each run of periods in which an area of an order keeps its step and its place.
func (s *Schedule) stretches(visit func(area *model.Area, step int, at model.Placement, from, to int)) {
	for _, order := range s.orders {
		for i := range order.Product.Areas {
			area := &order.Product.Areas[i]
			changes := slices.Concat(order.Planned.StepStarts, figures.Relocations(order.Stay, i), []int{order.Planned.End + 1, order.Leaves() + 1})
			slices.Sort(changes)
			changes = slices.Compact(changes)
			for k, from := range changes[:len(changes)-1] {
				if step := order.shapeIn(from); step >= 0 && i < order.areasIn(from) {
					visit(area, step, order.Placement(i, from), from, changes[k+1]-1)
				}
			}
		}
	}
}

// Use returns the share of the free floor that is in use in a period.
func (s *Schedule) Use(period int) float64 {
	if s.use == nil {
		free, cells := fields.FreeCells(&s.project.Floor), make([]int, s.last+2)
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

// Busiest returns the first period in which the floor is fullest.
func (s *Schedule) Busiest() int {
	busiest := 1
	for period := 2; period <= s.last; period++ {
		if s.Use(period) > s.Use(busiest) {
			busiest = period
		}
	}
	return busiest
}
