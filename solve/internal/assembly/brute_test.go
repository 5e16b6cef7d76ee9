package assembly

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/randomhall"
)

// bruteForce tries every way to build every order, and leaves all rules and costs to the checker.
type bruteForce struct {
	project *model.Project
	lenient *model.Project // without the rules that a part of a plan can break and the whole keep
	goal    model.Objective
	checks  int        // how many more plans it may try
	options [][]option // per order, the cheapest first
	best    score
}

type option struct {
	planned *model.PlannedOrder // nil leaves the order out
	score
	cells map[[3]int]bool // x, y and period
}

type score struct {
	cost  float64
	moves int
}

func (s score) beats(other score) bool {
	return s.cost < other.cost-1e-9 || s.cost < other.cost+1e-9 && s.moves < other.moves
}

// solveByBruteForce returns the least cost and, at that cost, the fewest moves. The study needs a horizon.
func solveByBruteForce(project *model.Project, checks int) (best score, finished bool) {
	b := bruteForce{project: project, goal: project.Goal(model.StudyAssembly), checks: checks, best: score{cost: math.Inf(1)}}
	b.lenient = project.Clone()
	study := b.lenient.Assembly
	for i := range study.Orders {
		if order := &study.Orders[i]; order.Hold || order.Place.Set {
			order.Finished, order.Hold, study.WayOut, study.WayToDoor = !order.Open(), false, false, false
		}
	}
	for i := range study.Orders {
		if study.Orders[i].Open() {
			b.options = append(b.options, b.optionsOf(&study.Orders[i], ""))
		}
	}
	b.choose(0, nil, score{})
	return b.best, b.checks > 0
}

func (b *bruteForce) optionsOf(order *model.Order, extraOf string) (options []option) {
	product := b.project.OwnProduct(order)
	consider := func(planned model.PlannedOrder) {
		planned.ID, planned.Product = order.ID, extraOf
		b.checks--
		if report, valid := randomhall.JudgePart(b.lenient, []model.PlannedOrder{planned}); valid {
			o := option{planned: new(planned.Clone()), score: score{report.Objective, report.Assembly.Moves}, cells: map[[3]int]bool{}}
			if b.goal == model.Output {
				o.cost = -o.cost
			}
			stay := model.Stay{Order: order, Product: product, Planned: o.planned}
			for period := planned.Start(); period <= planned.End && order.NeedsFloor(); period++ {
				for a := range product.Areas {
					for _, c := range stay.Cells(a, period) {
						o.cells[[3]int{c.X, c.Y, period}] = true
					}
				}
			}
			options = append(options, o)
		}
	}
	if order.Pin != nil {
		consider(*order.Pin)
		return options
	}
	first, last := b.project.Assembly.EarliestStart(order), b.project.Assembly.Horizon
	if order.Started {
		first, last = order.ActualStart, order.ActualStart
	}
	for start := first; start <= last; start++ {
		waits := order.Started || b.project.Assembly.Interruptions
		b.eachTiming(order.StepDurations(product), waits, model.PlannedOrder{End: start - 1}, func(timing model.PlannedOrder) {
			if order.NeedsFloor() {
				b.eachPlacing(product, timing, consider)
			} else {
				consider(timing)
			}
		})
	}
	if b.goal == model.Output {
		options = append(options, option{})
	}
	slices.SortStableFunc(options, func(x, y option) int { return cmp.Or(cmp.Compare(x.cost, y.cost), x.moves-y.moves) })
	return options
}

func (b *bruteForce) eachTiming(durations []int, waits bool, planned model.PlannedOrder, visit func(model.PlannedOrder)) {
	if len(durations) == 0 {
		visit(planned)
		return
	}
	planned.StepStarts = append(slices.Clone(planned.StepStarts), planned.End+1)
	for planned.End += durations[0]; planned.End <= b.project.Assembly.Horizon; planned.End++ {
		if b.eachTiming(durations[1:], waits, planned, visit); !waits {
			return
		}
	}
}

// eachPlacing completes the areas that planned lacks in every way.
func (b *bruteForce) eachPlacing(product *model.Product, planned model.PlannedOrder, visit func(model.PlannedOrder)) {
	index := len(planned.Areas)
	if index == len(product.Areas) {
		visit(planned)
		return
	}
	area := &product.Areas[index]
	moves := func(a *model.Area, period int) bool {
		return a.Movable || a.ChangesZone(slices.Index(planned.StepStarts, period))
	}
	var extend func(period int, list []model.Placement)
	extend = func(period int, list []model.Placement) {
		if period > planned.End {
			whole := planned
			whole.Areas = append(slices.Clone(planned.Areas), model.PlannedArea{Name: area.Name, Placements: list})
			b.eachPlacing(product, whole, visit)
			return
		}
		if len(list) > 0 && b.onFloor(area, planned.StepAt(period), list[len(list)-1]) {
			extend(period+1, list)
		}
		if len(list) > 0 && !moves(area, period) && (!area.Attach.Set || !moves(&product.Areas[0], period)) || b.checks <= 0 {
			return
		}
		for _, at := range b.placements(product, area, &planned, period) {
			if at.From = period; b.onFloor(area, planned.StepAt(period), at) {
				extend(period+1, append(slices.Clone(list), at))
			}
		}
	}
	extend(planned.Start(), nil)
}

func (b *bruteForce) placements(product *model.Product, area *model.Area, planned *model.PlannedOrder, period int) (list []model.Placement) {
	const overhang = 3
	width, height := b.project.Floor.Size()
	for variant := range len(area.Variants) + 1 {
		if area.Attach.Set {
			list = append(list, product.Attached(area, variant, planned.Areas[0].At(period)))
			continue
		}
		for _, rotation := range product.AllowedRotations() {
			for i := range (width + overhang + 1) * (height + overhang + 1) {
				at := model.Placement{X: i%(width+overhang+1) - overhang, Y: i/(width+overhang+1) - overhang, Rotation: rotation, Variant: variant}
				if list = append(list, at); product.Mirror {
					at.Mirror = true
					list = append(list, at)
				}
			}
		}
	}
	return list
}

func (b *bruteForce) onFloor(area *model.Area, step int, at model.Placement) bool {
	return !slices.ContainsFunc(area.Cells(step, at), func(c model.Cell) bool { return b.project.Floor.At(c.X, c.Y) != model.Free })
}

func (b *bruteForce) plus(a, other score) score {
	if b.goal == model.Makespan {
		return score{max(a.cost, other.cost), a.moves + other.moves}
	}
	return score{a.cost + other.cost, a.moves + other.moves}
}

func (b *bruteForce) choose(index int, chosen []option, total score) {
	if index == len(b.options) {
		b.fill(b.extras(), chosen, total)
		return
	}
	for _, o := range b.options[index] {
		hope := b.plus(total, o.score)
		for _, later := range b.options[index+1:] {
			if len(later) == 0 {
				return
			}
			hope = b.plus(hope, score{cost: later[0].cost})
		}
		if (b.fills() || hope.beats(b.best)) && b.fits(chosen, o) {
			b.choose(index+1, append(chosen, o), b.plus(total, o.score))
		}
	}
}

func (b *bruteForce) fills() bool {
	return slices.ContainsFunc(b.project.Assembly.Products, func(p model.Product) bool { return p.Fill })
}

func (b *bruteForce) extras() (options []option) {
	for _, product := range b.project.Assembly.Products {
		if product.Fill {
			options = append(options, b.optionsOf(&model.Order{ID: "extra", Product: product.Name}, product.Name)...)
		}
	}
	return options
}

// fill adds every set of extra orders.
func (b *bruteForce) fill(extras, chosen []option, total score) {
	if total.beats(b.best) && b.isWhole(chosen) {
		b.best = total
	}
	for i, o := range extras {
		if o.planned != nil && b.fits(chosen, o) {
			b.fill(extras[i+1:], append(chosen, o), b.plus(total, o.score))
		}
	}
}

func (b *bruteForce) fits(chosen []option, next option) bool {
	for _, o := range chosen {
		for cell := range o.cells {
			if next.cells[cell] {
				return false
			}
		}
	}
	if b.checks--; b.checks <= 0 {
		return false
	}
	_, valid := randomhall.JudgePart(b.lenient, ordersOf(append(chosen, next)))
	return valid
}

func (b *bruteForce) isWhole(chosen []option) bool {
	_, report := b.project.Seal(model.Plan{Study: model.StudyAssembly, Orders: ordersOf(chosen)})
	return len(report.Violations) == 0
}

func ordersOf(chosen []option) (orders []model.PlannedOrder) {
	for i, o := range chosen {
		if o.planned != nil {
			if orders = append(orders, *o.planned); o.planned.Product != "" {
				orders[len(orders)-1].ID = fmt.Sprint("extra ", i)
			}
		}
	}
	return orders
}
