package search

import (
	"cmp"
	"math"

	"github.com/hallplan/hallplan/model"
)

// score ranks plans: by faults, then by cost, then by the things that only break ties.
type score struct {
	faults         int     // periods past deadlines, and a great many for each order that is missing or out of turn
	cost           float64 // the objective and the price of changes
	objective      float64 // turned so that less is better
	changes, moves int
	displaced      int // changed orders that stand elsewhere, which is worse than at another time
	waiting        int
}

const missingFault = 1 << 24

// tolerance is the relative difference below which two sums of weights count as equal.
const tolerance = 1e-9

func nearly(a, b float64) bool { return math.Abs(a-b) <= tolerance*max(1, math.Abs(a)) }

func (s score) beats(other score) bool {
	cost := 0
	if !nearly(s.cost, other.cost) {
		cost = cmp.Compare(s.cost, other.cost)
	}
	return cmp.Or(s.faults-other.faults, cost, s.changes-other.changes, s.displaced-other.displaced, s.moves-other.moves, s.waiting-other.waiting) < 0
}

func (p *hall) score(stays []*stay, reluctance float64) score {
	var total score
	last, turn := 0, 0
	for i, s := range stays {
		o := p.orders[i]
		if o.home != nil && !o.home.sameAs(s) {
			total.changes++
			if s != nil && !o.home.samePlaces(s) {
				total.displaced++
			}
		}
		if s == nil {
			if !o.Optional {
				total.faults += missingFault
			}
			continue
		}
		if p.sequenced && o.Listed >= 0 {
			if p.turnOf(s) < turn && !o.Started {
				total.faults += missingFault
			}
			turn = p.turnOf(s)
		}
		if total.faults += max(0, s.end()-o.Deadline); !p.settled(o, stays) {
			total.faults += missingFault
		}
		total.objective += p.Cost(o.Order, s.start(), s.end())
		if last = max(last, s.end()); o.pinned == nil {
			total.moves, total.waiting = total.moves+s.moves(), total.waiting+o.waiting(s)
		}
	}
	if p.Goal == model.Makespan {
		total.objective = float64(last)
	}
	total.cost = total.objective + reluctance*float64(total.changes)
	return total
}

// waiting returns the periods in which an order stands idle in a step, or finished until another needs it.
func (o *order) waiting(s *stay) int {
	if len(o.After) > 0 {
		return s.leaves() - s.start() + 1 - o.Length
	}
	return s.end() - s.start() + 1 - o.Length
}

// turnOf returns the period by which a sequence orders a stay.
func (p *hall) turnOf(s *stay) int { return p.Turn(s.start(), s.end()) }

// energy is what annealing minimises: a sum over the orders that follows the score, but also slopes where the score
// is flat. An order's part never falls as it ends later, once past its [order.bestEnd].
type energy struct {
	*hall
	unit       float64 // the cost of a typical small delay; temperatures are given in it
	rent       float64 // for each period by which a cell-period is used later, since floor is worth more the sooner
	overrun    float64 // for each period past a deadline
	reluctance float64 // for an order that leaves its home
	target     int     // makespan: the end to reach next
	front      *front  // nil unless a plan is being rolled out
	grain      int     // a short time, in periods
	tidying    bool    // steps should start from orders that move, wait or have left home
	meanVolume float64
	meanLength float64
}

func newEnergy(p *hall, reluctance float64) *energy {
	e := &energy{hall: p, target: never}
	count, weight := float64(max(1, len(p.orders))), 0.0
	for _, o := range p.orders {
		weight += o.Weight / count
		e.meanVolume += float64(o.volume+1) / count
		e.meanLength += float64(o.Length) / count
	}
	if weight == 0 || p.Goal == model.Makespan {
		weight = 1
	}
	e.grain = max(1, int(e.meanLength/periodsPerOrder))
	slope := weight
	rent := rentShare
	switch p.Goal {
	case model.Compact:
		slope *= float64(p.Longest)
	case model.Deviation:
		slope *= max(1, e.meanLength/2)
	case model.Output:
		slope, rent = slope/max(1, e.meanLength), outputRentShare
	}
	e.unit, e.overrun = slope*float64(e.grain), slope*overrunCost
	e.rent = slope * rent / max(1, e.meanVolume)
	if e.reluctance = max(reluctance, e.unit*leastReluctance); p.Goal == model.Makespan {
		e.reluctance = e.unit * (leastReluctance + reluctance)
	}
	return e
}

// roomAtOnce returns how many typical orders the free cells could hold at once.
func (e *energy) roomAtOnce() float64 { return float64(e.freeCells) * e.meanLength / e.meanVolume }

// ofTiming returns an order's energy if it neither moves nor has left its home.
func (e *energy) ofTiming(o *order, start, end int) float64 {
	sum := e.Cost(o.Order, start, end)
	if f := e.front; f != nil && end > f.period {
		sum += f.tails[o.class][min(end-f.period, o.Length-1)]
	}
	if o.Optional {
		return sum - e.rent*float64(o.volume+1)*e.meanLength*(1-float64(end)/float64(max(1, o.Deadline)+1))
	}
	if !o.likesLate() {
		sum += e.rent * float64(o.volume+1) * float64(end)
	}
	if end > o.Deadline {
		sum += e.overrun * (float64(end-o.Deadline) + e.meanLength/periodsPerOrder)
	}
	if end > e.target {
		sum += float64(end-e.target) * (1 + float64(o.volume)/e.meanVolume) * targetCost
	}
	return sum
}

// likesLate reports whether the order gains nothing by being early: it is charged for that, or must stand and wait.
func (o *order) likesLate() bool { return o.EarlyRate > 0 || o.Hold && len(o.After) > 0 }

// bestEnd returns the first end at which the order costs least, if nothing held it back.
func (o *order) bestEnd() int {
	if o.EarlyRate > 0 {
		return min(o.Due, o.Deadline)
	}
	return 0
}

// of returns an order's energy in a stay, or when it is left out.
func (e *energy) of(o *order, s *stay) float64 {
	sum := 0.0
	if o.home != nil && !o.home.sameAs(s) {
		sum = e.reluctance
		if s != nil && !o.home.samePlaces(s) {
			sum += e.unit * otherPlaceCost
		}
	}
	switch {
	case s != nil:
		return sum + e.ofTiming(o, s.start(), s.end()) + e.unit*(moveCost*float64(s.moves())+waitCost*float64(o.waiting(s))/e.meanLength)
	case e.front != nil:
		return e.front.postponed[o.index]
	case o.Optional:
		return sum
	}
	return e.overrun * missingFault
}

func (e *energy) total(orders []*order, stays []*stay) float64 {
	sum := 0.0
	for _, o := range orders {
		sum += e.of(o, stays[o.index])
	}
	return sum
}

// lastEnd returns the latest end, from first to last, at which the order's energy is at most the limit, or first-1.
func (e *energy) lastEnd(o *order, limit float64, first, last int) int {
	low, high := first-1, last+1
	for stride := 1; high-low > 1; stride *= 2 {
		probe := min(low+stride, (low+high)/2)
		if e.ofTiming(o, probe-o.Length+1, probe) <= limit {
			low = probe
		} else {
			high = probe
		}
	}
	return low
}
