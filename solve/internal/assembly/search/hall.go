package search

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
)

const never = problem.Never

// hall is a problem laid out on a grid. Nothing in it changes once the workers run.
type hall struct {
	*problem.Problem
	*ground
	reserved  bool
	closed    []closure
	sections  []rect
	kinds     []*kind  // by shape; then one for each begun order whose later steps are to be placed
	orders    []*order // the problem's; then the extra orders of products that fill up
	crews     *ledger  // what is left of the resources before any order is placed
	spaced    bool     // some kind is
	yielding  bool     // annexes make way for products; see annex.go
	sequenced bool
	linked    bool
	tallest   *problem.Shape // the hardest to lift another over
	freeCells int
	capped    bool // more extra orders might fit than were made
	classes   map[string]int
}

// order is an order with what the search adds to it.
type order struct {
	*problem.Order
	index   int // in the hall's orders
	kind    *kind
	class   int // orders of one class can take each other's stays
	volume  int // the fewest cell-periods that it fills
	demands []demand
	fetches bool   // it waits for an order that is held
	rivals  string // names the regions and resources that it competes for
	pinned  *stay
	home    *stay // its stay in the plan that a replan keeps to
}

func layOut(ctx context.Context, study *problem.Problem, reserved bool) (*hall, error) {
	p := &hall{Problem: study, reserved: reserved, classes: map[string]int{}, sequenced: study.Sequence != "", linked: study.Uses(problem.Links)}
	g, widest := p.layOutGrid()
	p.ground, p.sections = newGround(study, g), g.sections(widest)
	p.closed, p.freeCells = p.closures(p.Floor), p.freeIn(p.whole())
	for _, shape := range p.Shapes {
		p.kinds = append(p.kinds, &kind{shape: shape})
		if !shape.Floorless && (p.tallest == nil || p.tallest.Height > 0 && (shape.Height == 0 || shape.Height > p.tallest.Height)) {
			p.tallest = shape
		}
	}
	kindOf := make([]*kind, len(p.Orders))
	for i, o := range p.Orders {
		if kindOf[i] = p.kinds[o.Shape.Index]; o.Pin == nil && o.Place.Set {
			kindOf[i] = &kind{shape: o.Shape, underway: o}
			p.kinds = append(p.kinds, kindOf[i])
		}
	}
	if p.compileKinds(ctx); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	p.yielding = !p.spaced && !p.linked && slices.ContainsFunc(p.kinds, func(k *kind) bool { return len(k.units) > k.bodies })
	for i, o := range p.Orders {
		p.addOrder(o, kindOf[i])
	}
	for _, o := range p.Fills {
		if k := p.kinds[o.Shape.Index]; k.alone != nil {
			p.addExtraOrders(o, k)
		}
	}
	var demands [][]demand
	p.crews, demands = newLedger(p.resourceLanes(), p.orders)
	for i, o := range p.orders {
		o.demands = demands[i]
	}
	return p, nil
}

func (p *hall) compileKinds(ctx context.Context) {
	inParts := func(work func(part []*kind)) {
		parts := slices.Collect(slices.Chunk(p.kinds, max(kindsPerPart, len(p.kinds)/runtime.GOMAXPROCS(0)+1)))
		job.Parallel(len(parts), func(i int) { work(parts[i]) })
	}
	for i, k := range p.kinds {
		k.index, k.product = i, p.Shapes[k.shape.Index].Product
		p.spaced = p.spaced || p.WayOut || k.shape.ToDoor || widestClearance(k.product) > 0
	}
	inParts(func(part []*kind) {
		empty := newFinder(newBoard(p), nil)
		for _, k := range part {
			if ctx.Err() == nil {
				k.compile(p)
				empty.random = fixedRandom()
				k.alone = empty.buildAlone(ctx, k)
			}
		}
	})
}

// layOutGrid makes the border so wide that every pose lies on the grid: while a movable unit is in a small step,
// the cells of its other steps may hang over the floor's edge, and so may the margin of an order that stands as found.
func (p *hall) layOutGrid() (g grid, widestPose int) {
	border, widest := 1, 1
	for _, shape := range p.Shapes {
		widest = max(widest, extent(shape.Product))
		if slices.ContainsFunc(shape.Product.Areas, func(a model.Area) bool { return a.Movable }) {
			border = max(border, extent(shape.Product))
		}
	}
	for _, o := range p.Orders {
		if o.Place.Set {
			border = max(border, 1+widestClearance(o.Own))
		}
	}
	return newGrid(p.Floor, border, widest), widest
}

func (p *hall) addOrder(source *problem.Order, k *kind) *order {
	o := &order{Order: source, index: len(p.orders), kind: k}
	for step, cells := range k.cells {
		o.volume += o.Duration(step) * cells
	}
	o.fetches = slices.ContainsFunc(o.Before, func(link problem.Link) bool { return link.From.Hold })
	o.rivals = fmt.Sprint(len(o.Before) > 0, len(o.After) > 0)
	for _, u := range k.units {
		o.rivals += fmt.Sprint(o.Shape.Regions[u.areas[0]][u.first].Index, " ")
	}
	key := fmt.Sprint(k.index, o.Offsets)
	for _, need := range o.Needs {
		o.rivals += need.Resource.Source.Name
		key += fmt.Sprint(" ", need.Resource.Index, need.Step, need.Amount)
	}
	if len(o.Before)+len(o.After) > 0 || o.Hold || o.Started && o.Pin == nil {
		key = fmt.Sprint(o.index)
	}
	if _, known := p.classes[key]; !known {
		p.classes[key] = len(p.classes)
	}
	o.class = p.classes[key]
	p.orders = append(p.orders, o)
	return o
}

// addExtraOrders adds as many orders of a product as the floor's area could hold within the horizon.
func (p *hall) addExtraOrders(source *problem.Order, k *kind) {
	first := p.addOrder(source, k)
	count := p.freeCells * max(0, p.Horizon-first.Earliest+1) / max(1, first.volume)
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
	for _, offset := range o.Offsets {
		starts = append(starts, start+offset)
	}
	return starts
}

// possible reports whether the order could be built if it had the floor to itself.
func (o *order) possible() bool { return o.kind.alone != nil && o.FirstEnd <= o.Deadline }

// buildAlone looks for a way to build a kind on the finder's empty board, in steps of one period from period 1.
func (f *finder) buildAlone(ctx context.Context, k *kind) *stay {
	if slices.ContainsFunc(k.units, func(u *unit) bool { return len(u.poses) == 0 }) {
		return nil
	}
	for try := 0; try < aloneTries && ctx.Err() == nil; try++ {
		if s := f.buildBriefly(k, try > 0); s != nil || len(k.units) == k.bodies {
			return s
		}
	}
	return nil
}

func (f *finder) buildBriefly(k *kind, wild bool) *stay {
	starts := make([]int, len(k.cells)+1)
	for step := range starts {
		starts[step] = step + 1
	}
	f.setStarts(starts, len(starts))
	return f.arrange(k, wild)
}

// simpleBound returns a value that no plan beats: each order as if it were alone, and the floor's area for makespan.
func (p *hall) simpleBound() float64 {
	if p.capped {
		return math.Inf(-1)
	}
	sum, last, volume, first := 0.0, 0, 0, never
	for _, o := range p.orders {
		if o.Optional && !o.possible() {
			continue
		}
		sum, last, volume, first = sum+p.LoneCost(o.Order), max(last, o.FirstEnd), volume+o.volume, min(first, o.Earliest)
	}
	if p.Goal != model.Makespan || len(p.orders) == 0 {
		return sum
	}
	// The reserved areas of pinned orders may overlap, and a begun order's volume is that of one pose only.
	if p.reserved && p.Uses(problem.Pins) || p.Uses(problem.AsFound) {
		return float64(last)
	}
	return float64(max(last, first-1+(volume+p.freeCells-1)/max(1, p.freeCells)))
}
