package search

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// never is later than any period, and still safe to add to.
const never = math.MaxInt / 4

// hall is a problem laid out on a grid. Nothing in it changes once the workers run.
type hall struct {
	*ground
	project   *model.Project
	study     *model.Assembly
	goal      model.Objective
	reserved  bool
	closed    []closure
	sections  []rect
	kinds     map[string]*kind
	orders    []*order // as listed, without the cancelled ones; then the extra orders of products that fill up
	spaced    bool     // some kind is
	sequenced bool
	longest   int // the duration that the objective compact gives every order
	freeCells int
	capped    bool // more extra orders might fit than were made
	classes   map[string]int
}

// order is a compiled order.
type order struct {
	*model.Order
	index    int // in the problem's orders
	listed   int // in the study's orders; -1 for an extra order
	kind     *kind
	class    int   // orders of one class can take each other's stays
	offsets  []int // from the start to each step, and to the period after the end
	length   int
	volume   int // the fewest cell-periods that it fills
	earliest int // start
	due      int
	deadline int // the last end allowed
	weight   float64
	optional bool
	pinned   *stay
	home     *stay // its stay in the plan that a replan keeps to
}

func compile(ctx context.Context, project *model.Project, reserved bool) (*hall, error) {
	study := project.Assembly
	p := &hall{
		project: project, study: study, goal: project.Goal(model.StudyAssembly), reserved: reserved,
		kinds: map[string]*kind{}, classes: map[string]int{},
		sequenced: study.Sequence == model.SequenceStart || study.Sequence == model.SequenceFinish,
	}
	used := p.usedProducts()
	g, widest := p.layOutGrid(used)
	p.ground, p.sections = newGround(&project.Floor, g), g.sections(widest)
	p.closed, p.freeCells = p.closures(&project.Floor), p.freeIn(p.whole())
	for _, index := range used {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		k := newKind(p.ground, study, index, reserved)
		p.kinds[k.product.Name], p.spaced = k, p.spaced || k.spaced
	}
	for i := range study.Orders {
		if !study.Orders[i].Cancelled {
			p.longest = max(p.longest, p.addOrder(&study.Orders[i], i).length)
		}
	}
	empty := newFinder(newBoard(p), fixedRandom())
	for _, index := range used {
		k := p.kinds[study.Products[index].Name]
		if k.alone = empty.buildAlone(ctx, k); k.alone != nil && p.fills(k.product) {
			p.addExtraOrders(k)
		}
	}
	return p, ctx.Err()
}

func (p *hall) fills(product *model.Product) bool {
	return product.Fill && p.goal == model.Output && p.study.Horizon > 0
}

func (p *hall) usedProducts() []int {
	ordered := map[string]bool{}
	for i := range p.study.Orders {
		if o := &p.study.Orders[i]; !o.Cancelled {
			ordered[o.Product] = true
		}
	}
	var used []int
	for i := range p.study.Products {
		if product := &p.study.Products[i]; ordered[product.Name] || p.fills(product) {
			used = append(used, i)
		}
	}
	return used
}

// layOutGrid makes the border so wide that every pose lies on the grid: while a movable unit is in a small step,
// the cells of its other steps may hang over the floor's edge.
func (p *hall) layOutGrid(used []int) (g grid, widestPose int) {
	border, widest := 1, 1
	for _, index := range used {
		product := &p.study.Products[index]
		widest = max(widest, extent(product))
		if slices.ContainsFunc(product.Areas, func(a model.Area) bool { return a.Movable }) {
			border = max(border, extent(product))
		}
	}
	return newGrid(&p.project.Floor, border, widest), widest
}

func (p *hall) addOrder(source *model.Order, listed int) *order {
	o := &order{
		Order: source, index: len(p.orders), listed: listed, kind: p.kinds[source.Product], offsets: []int{0},
		earliest: p.study.EarliestStart(source), due: source.Due.Or(never), deadline: never, weight: source.Weight.Or(1),
		optional: p.goal == model.Output && source.Pin == nil,
	}
	for step, duration := range source.StepDurations(o.kind.product) {
		o.length += duration
		o.volume += duration * o.kind.cells[step]
		o.offsets = append(o.offsets, o.length)
	}
	if p.study.Horizon > 0 {
		o.deadline = p.study.Horizon
	}
	if p.study.HardDue && !o.Started {
		o.deadline = min(o.deadline, o.due)
	}
	key := fmt.Sprint(o.kind.index, o.offsets)
	if _, known := p.classes[key]; !known {
		p.classes[key] = len(p.classes)
	}
	o.class = p.classes[key]
	p.orders = append(p.orders, o)
	return o
}

// addExtraOrders adds as many orders of a product as the floor's area could hold within the horizon.
func (p *hall) addExtraOrders(k *kind) {
	first := p.addOrder(&model.Order{Product: k.product.Name}, -1)
	count := p.freeCells * max(0, p.study.Horizon-first.earliest+1) / max(1, first.volume)
	if room := model.MaxOrders - len(p.orders); count > room || first.volume == 0 {
		count, p.capped = min(count, room), true
	}
	for range count - 1 {
		extra := *first
		extra.index = len(p.orders)
		p.orders = append(p.orders, &extra)
	}
}

// timing appends the starts of a stay without waiting.
func (o *order) timing(starts []int, start int) []int {
	for _, offset := range o.offsets {
		starts = append(starts, start+offset)
	}
	return starts
}

// possible reports whether the order could be built if it had the floor to itself.
func (o *order) possible() bool { return o.kind.alone != nil && o.earliest+o.length-1 <= o.deadline }

// buildAlone looks for a way to build a kind on the finder's empty board, in steps of one period from period 1.
func (f *finder) buildAlone(ctx context.Context, k *kind) *stay {
	if slices.ContainsFunc(k.units, func(u *unit) bool { return len(u.poses) == 0 }) {
		return nil
	}
	for try := 0; try < aloneTries && ctx.Err() == nil; try++ {
		if s := f.buildBriefly(k, try > 0); s != nil || len(k.units) == 1 {
			return s
		}
	}
	return nil
}

func (f *finder) buildBriefly(k *kind, wild bool) *stay {
	brief := &order{offsets: make([]int, len(k.cells)+1)}
	for step := range brief.offsets {
		brief.offsets[step] = step
	}
	f.setTiming(brief, 1)
	return f.arrange(k, wild)
}

// value is what an order adds to the objective, turned so that less is better. Makespan is not a sum; see score.
func (p *hall) value(o *order, start, end int) float64 {
	switch p.goal {
	case model.Compact:
		return o.weight * sumOfRange(start, end+p.longest-o.length)
	case model.Tardiness:
		return o.weight * float64(max(0, end-o.due))
	case model.Deviation:
		return o.weight * sumOfRange(max(1, start-o.due), end-o.due)
	case model.Output:
		return -o.weight
	}
	return 0
}

func sumOfRange(first, last int) float64 {
	if last < first {
		return 0
	}
	return float64(first+last) * float64(last-first+1) / 2
}

// simpleBound returns a value that no plan beats: each order as if it were alone, and the floor's area for makespan.
func (p *hall) simpleBound() float64 {
	if p.capped {
		return math.Inf(-1)
	}
	sum, last, volume, first := 0.0, 0, 0, never
	for _, o := range p.orders {
		start, end := o.earliest, o.earliest+o.length-1
		if o.pinned != nil {
			start, end = o.pinned.start(), o.pinned.end()
		} else if o.optional && !o.possible() {
			continue
		}
		sum, last, volume, first = sum+p.value(o, start, end), max(last, end), volume+o.volume, min(first, start)
	}
	if p.goal != model.Makespan || len(p.orders) == 0 {
		return sum
	}
	if p.reserved && slices.ContainsFunc(p.orders, func(o *order) bool { return o.pinned != nil }) {
		return float64(last) // the reserved areas of pinned orders may overlap
	}
	return float64(max(last, first-1+(volume+p.freeCells-1)/max(1, p.freeCells)))
}
