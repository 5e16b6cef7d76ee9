package proof

import (
	"fmt"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// never stands for a limit in time that is absent.
const never = math.MaxInt32

// instance is an assembly study with identical orders merged and pinned orders turned into obstacles.
type instance struct {
	project       *model.Project
	study         *model.Assembly
	goal          model.Objective
	width, height int
	kinds         []*kind
	classes       []*class
	pins          []pin
	obstacles     []obstacle
	pinnedCost    float64
	// settled is the last period with a release, a closure or a pin. All periods after it are alike.
	settled int
	// relaxed marks an instance that is easier than its study. Its bounds hold, but its plans need not.
	relaxed bool
}

// kind is a product with one list of durations.
type kind struct {
	index     int
	product   *model.Product
	durations []int
	offsets   []int // periods from the start to each step, and last to the period after the end
}

func (k *kind) steps() int  { return len(k.durations) }
func (k *kind) length() int { return k.offsets[k.steps()] }

// class is a set of orders that can stand in for each other.
type class struct {
	terms
	orders []*model.Order // none for the extra orders of a product that fills the hall
	count  int
	// endless marks a count that no plan can exceed, so that it need not be counted down.
	endless bool
}

// terms is everything that tells orders apart.
type terms struct {
	kind               *kind
	weight             float64
	due                int
	padding            int // periods that the objective compact adds to the order
	release, lastStart int
	firstEnd, deadline int
	// chain numbers the runs of orders that keep their sequence among themselves; 0 is outside any sequence.
	chain int
}

// pin is an order whose place and time are given.
type pin struct {
	order   *model.Order
	product *model.Product
}

// obstacle is floor that a closure or a pinned order holds for a time.
type obstacle struct {
	pin          int // -1 for a closure
	from, to     int
	fill, margin []model.Cell
}

func newInstance(project *model.Project) *instance {
	in := &instance{project: project, study: project.Assembly, goal: project.Goal(model.StudyAssembly)}
	in.width, in.height = project.Floor.Size()
	kindOf := in.kindFinder()
	var orders []*model.Order
	var list []terms
	longest := 0
	for i := range in.study.Orders {
		if order := &in.study.Orders[i]; !order.Cancelled {
			k := kindOf(order)
			longest = max(longest, k.length())
			orders, list = append(orders, order), append(list, in.termsOf(order, k))
		}
	}
	for i := range list {
		list[i].padding = longest - list[i].kind.length()
	}
	in.applySequence(orders, list)
	in.group(orders, list)
	if !in.sequenced() {
		slices.SortStableFunc(in.classes, byUrgency)
	}
	in.addFill(kindOf)
	in.addObstacles()
	return in
}

// kindFinder returns a function that gives an order's kind, and enters it in the instance when it is new.
func (in *instance) kindFinder() func(*model.Order) *kind {
	products := map[string]*model.Product{}
	for i := range in.study.Products {
		products[in.study.Products[i].Name] = &in.study.Products[i]
	}
	known := map[[2]string]*kind{}
	return func(order *model.Order) *kind {
		product := products[order.Product]
		durations := order.StepDurations(product)
		key := [2]string{product.Name, fmt.Sprint(durations)}
		if known[key] == nil {
			k := &kind{index: len(in.kinds), product: product, durations: durations, offsets: []int{0}}
			for step, duration := range durations {
				k.offsets = append(k.offsets, k.offsets[step]+duration)
			}
			known[key], in.kinds = k, append(in.kinds, k)
		}
		return known[key]
	}
}

func (in *instance) termsOf(order *model.Order, k *kind) terms {
	t := terms{kind: k, weight: order.Weight.Or(1), due: never, release: in.study.EarliestStart(order), lastStart: never, deadline: never}
	if in.study.Horizon > 0 {
		t.deadline = in.study.Horizon
	}
	if in.study.HardDue {
		t.deadline = min(t.deadline, order.Due.Or(never))
	}
	switch in.goal {
	case model.Tardiness, model.Deviation:
		t.due = order.Due.Or(never)
	case model.Makespan:
		t.weight = 1
	}
	return t
}

// sequenced reports whether orders keep the order of their list.
func (in *instance) sequenced() bool {
	return in.study.Sequence == model.SequenceStart || in.study.Sequence == model.SequenceFinish
}

// optional reports whether orders may be left out.
func (in *instance) optional() bool { return in.goal == model.Output }

// sequenceKey returns the period by which a planned order takes its turn.
func (in *instance) sequenceKey(planned *model.PlannedOrder) int {
	if in.study.Sequence == model.SequenceFinish {
		return planned.End
	}
	return planned.Start()
}

// applySequence cuts the list into chains at each pinned order, whose turn becomes a limit for its neighbours.
func (in *instance) applySequence(orders []*model.Order, list []terms) {
	if !in.sequenced() {
		return
	}
	chain, after := 1, 0
	for i, order := range orders {
		if order.Pin != nil {
			chain, after = chain+1, in.sequenceKey(order.Pin)
		} else if list[i].chain = chain; in.study.Sequence == model.SequenceStart {
			list[i].release = max(list[i].release, after)
		} else {
			list[i].firstEnd = after
		}
	}
	before := never
	for i, order := range slices.Backward(orders) {
		switch {
		case order.Pin != nil && order.Started:
			before = never
		case order.Pin != nil:
			before = in.sequenceKey(order.Pin)
		case in.study.Sequence == model.SequenceStart:
			list[i].lastStart = before
		default:
			list[i].deadline = min(list[i].deadline, before)
		}
	}
}

// group merges orders with equal terms; in a sequence only neighbours merge.
func (in *instance) group(orders []*model.Order, list []terms) {
	known := map[terms]*class{}
	for i, order := range orders {
		t := list[i]
		if order.Pin != nil {
			in.pins = append(in.pins, pin{order, t.kind.product})
			in.pinnedCost = in.join(in.pinnedCost, in.cost(&t, order.Pin.Start(), order.Pin.End))
			continue
		}
		c := known[t]
		if c == nil || in.sequenced() && c != in.classes[len(in.classes)-1] {
			c = in.addClass(t)
			known[t] = c
		}
		c.orders, c.count = append(c.orders, order), c.count+1
	}
}

func (in *instance) addClass(t terms) *class {
	if !in.study.Interruptions {
		t.release = max(t.release, t.firstEnd-t.kind.length()+1)
	}
	if t.deadline < never {
		t.lastStart = min(t.lastStart, t.deadline-t.kind.length()+1)
	}
	in.settled = max(in.settled, t.release, t.firstEnd)
	c := &class{terms: t}
	in.classes = append(in.classes, c)
	return c
}

// addFill adds as many extra orders of each filling product as the floor's area could hold.
func (in *instance) addFill(kindOf func(*model.Order) *kind) {
	for i := range in.study.Products {
		product := &in.study.Products[i]
		if !product.Fill || !in.optional() {
			continue
		}
		order := &model.Order{Product: product.Name}
		c := in.addClass(in.termsOf(order, kindOf(order)))
		need := 0
		for step, duration := range c.kind.durations {
			for a := range product.Areas {
				need += duration * leastCells(&product.Areas[a], step, 0)
			}
		}
		c.count = in.countFloor(model.Free) * max(0, c.deadline-c.release+1) / max(1, need)
		c.endless = need > 0
	}
}

func (in *instance) addObstacles() {
	for _, closure := range in.project.Floor.Closures {
		in.obstacles = append(in.obstacles, obstacle{pin: -1, from: closure.From, to: closure.To, fill: cellsOf(closure.Rect)})
	}
	for index, p := range in.pins {
		for a := range p.product.Areas {
			in.addPinnedArea(index, &p.product.Areas[a])
		}
	}
	for _, o := range in.obstacles {
		in.settled = max(in.settled, o.to)
	}
}

func (in *instance) addPinnedArea(index int, area *model.Area) {
	planned := in.pins[index].order.Pin
	placements := placementsOf(planned, area)
	for i, at := range placements {
		from, to := at.From, planned.End
		if i+1 < len(placements) {
			to = placements[i+1].From - 1
		}
		f := newForm(area, at)
		for step, begin := range planned.StepStarts {
			o := obstacle{pin: index, from: max(from, begin), to: min(to, planned.StepEnd(step))}
			if o.from <= o.to {
				o.fill, o.margin = shifted(f.fill[step], at), shifted(f.margin[step], at)
				in.obstacles = append(in.obstacles, o)
			}
		}
	}
}

func placementsOf(planned *model.PlannedOrder, area *model.Area) []model.Placement {
	for _, a := range planned.Areas {
		if a.Name == area.Name {
			return a.Placements
		}
	}
	return nil
}

// earliestEnd returns the first period in which an order of the class can end if it starts in period from or later.
func (t *terms) earliestEnd(from int) int {
	return max(max(from, t.release)+t.kind.length()-1, t.firstEnd)
}
