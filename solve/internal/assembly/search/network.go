package search

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// network is the study without places: the floor counts as a few more resources, one for each region that is in
// demand. Orders that are pinned or have begun stay as a plan has them.
type network struct {
	*energy
	tasks  []task
	fixed  []*stay // by order
	floors []*floorLane
	base   *ledger
}

// task is an order whose start is to be chosen.
type task struct {
	*order
	length        int
	first, last   int // starts; a later one is charged as an overrun
	low, high     int // between these starts it costs least
	before, after []arc
	demands       []demand
}

// arc is the least time from the start of one task to that of the next.
type arc struct{ other, lag int }

// floorLane is a region as a resource.
type floorLane struct {
	region  int
	cells   bitmap
	within  []bool  // by region: it lies inside this one
	density float64 // the share of its cells that can be packed, as far as is known
}

func newNetwork(e *energy, stays []*stay) *network {
	n := &network{energy: e, fixed: make([]*stay, len(stays))}
	taskOf := make([]int, len(stays))
	for _, o := range e.orders {
		if taskOf[o.index] = len(n.tasks); o.Pin != nil || o.Started {
			n.fixed[o.index] = stays[o.index]
		} else {
			n.tasks = append(n.tasks, n.newTask(o))
		}
	}
	for i := range n.tasks {
		t := &n.tasks[i]
		for _, link := range t.Before {
			if s := n.fixed[link.From.Index]; s != nil {
				t.first = max(t.first, s.finish-link.From.Length+link.Lag())
			} else {
				t.before = append(t.before, arc{taskOf[link.From.Index], link.Lag()})
			}
		}
		for _, link := range t.After {
			if s := n.fixed[link.To.Index]; s == nil {
				t.after = append(t.after, arc{taskOf[link.To.Index], link.Lag()})
			} else if !link.Waived {
				t.last = min(t.last, s.starts[link.Step]-link.Gap-t.length)
			}
		}
	}
	n.chooseFloors()
	n.count()
	return n
}

func (n *network) newTask(o *order) task {
	t := task{order: o, length: o.Length, first: o.Earliest, last: o.Deadline - o.Length + 1, low: o.bestEnd() - o.Length + 1, high: never}
	if n.Goal == model.Compact && o.Weight > 0 {
		t.high = 0
	} else if n.Goal != model.Makespan && o.Weight > 0 {
		t.high = o.Due - o.Length + 1
	}
	return t
}

// chooseFloors takes the regions that are most in demand for their size.
func (n *network) chooseFloors() {
	demand := map[*floorLane]float64{}
	for index, region := range n.regions {
		lane := &floorLane{region: index, cells: slices.Clone(region), density: firstDensity}
		lane.cells.and(n.free)
		for _, other := range n.regions {
			lane.within = append(lane.within, n.holdsFree(region, other))
		}
		size := float64(1 + n.maskOf(lane.cells).count())
		for _, t := range n.tasks {
			for step := range t.Steps() {
				demand[lane] += lane.need(t.order, step) * float64(t.Duration(step)) / size
			}
		}
		if demand[lane] > 0 {
			n.floors = append(n.floors, lane)
		}
	}
	slices.SortStableFunc(n.floors, func(a, b *floorLane) int { return cmp.Compare(demand[b], demand[a]) })
	n.floors = n.floors[:min(len(n.floors), mostFloorLanes)]
}

// holdsFree reports whether the free cells of one region all lie in another.
func (g *ground) holdsFree(outer, inner bitmap) bool {
	for i, free := range g.free {
		if free&inner[i]&^outer[i] != 0 {
			return false
		}
	}
	return true
}

func (f *floorLane) need(o *order, step int) (cells float64) {
	for _, u := range o.kind.units {
		if len(u.poses) > 0 && f.within[o.Shape.Regions[u.areas[0]][step].Index] {
			cells += u.poses[0].taken(step)
		}
	}
	return cells
}

// leastShare returns a share of the region so large that no more orders like this one add up to the whole than can
// stand in it side by side.
func (f *floorLane) leastShare(o *order, step int) float64 {
	for _, u := range o.kind.units[:o.kind.bodies] {
		if u.first <= step && step <= u.last && u.abreast > 0 && o.Shape.Regions[0][step].Index == f.region {
			return 1 / (float64(u.abreast) + 0.9)
		}
	}
	return 0
}

// count enters the resources and the floor in the ledger that every timetable starts from.
func (n *network) count() {
	w := newWorker(n.energy, nil)
	for i, s := range n.fixed {
		if s != nil {
			w.put(i, s.heldTo(0))
		}
	}
	lanes := n.resourceLanes()
	for _, floor := range n.floors {
		lanes = append(lanes, floor.lane(w.board))
	}
	var demands [][]demand
	n.base, demands = newLedger(lanes, n.orders)
	for i := range n.tasks {
		n.tasks[i].demands = demands[n.tasks[i].index]
	}
	for i, s := range n.fixed {
		for j := 0; s != nil && j < len(demands[i]); j++ {
			d := demands[i][j]
			n.base.take(d.amounts, s.starts[d.step], s.starts[d.step]+d.to-d.from)
		}
	}
}

// lane counts the region in a few hundred parts, so that several share a word. Any one order fits the empty region.
func (f *floorLane) lane(b *board) lane {
	free := make([]float64, len(b.slabs))
	for i, s := range b.slabs {
		for word, v := range s.layers[vacant] {
			free[i] += float64(bits.OnesCount64(v & f.cells[word] & b.columns(0, 0, b.stride)))
		}
	}
	all := max(1, free[len(free)-1])
	return lane{
		left:       func(period int) float64 { return float64(int(floorParts * free[b.slabAt(period)] / all)) },
		steadyFrom: b.quietFrom(),
		need: func(o *order, step int) float64 {
			if o.Pin != nil || o.Started {
				return 0
			}
			share := max(f.need(o, step)/all, f.leastShare(o, step)*firstDensity) / f.density
			return float64(int(min(floorParts, floorParts*share+0.5)))
		},
	}
}

// tighten learns from a unit that found no room although the floor's count allowed it.
func (n *network) tighten(u *unit) {
	region := u.kind.shape.Regions[u.areas[0]][u.coreStep].Index
	var narrowest *floorLane
	for _, floor := range n.floors {
		if floor.within[region] && (narrowest == nil || n.holdsFree(narrowest.cells, floor.cells)) {
			narrowest = floor
		}
	}
	for _, floor := range n.floors {
		if floor == narrowest || narrowest == nil {
			floor.density *= densityStep
		}
	}
	n.count()
}
