package groups

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

type transfer struct{ member, from int }

// walker holds a structure with the flows between its groups. Doors count as groups that follow the real ones.
type walker struct {
	Structure
	study    *study
	geometry geometry
	links    [][]problem.Link
	groupOf  []int
	between  [][]float64   // flow between two groups, both ways
	ends     []int         // scratch: the groups in use and the doors
	centres  []model.Point // of the move under trial
	settled  []model.Point // and before it
	drawn    [2]int
	area     float64 // of all members

	cost, excess      float64
	price, firstPrice float64 // of a square metre of excess
	steps             int
	wasValid          bool

	before    Structure // its order, columns, turn and slide before the move under trial
	transfers []transfer
}

func newWalker(p *study) *walker {
	count := len(p.members) + len(p.Doors)
	w := &walker{study: p, geometry: p.newGeometry(), links: make([][]problem.Link, count), groupOf: make([]int, count)}
	w.Groups, w.Rects = make([]Group, len(p.members)), make([]model.Rect, len(p.members))
	w.centres, w.settled, w.area = p.Centres(w.Rects), p.Centres(w.Rects), p.TotalArea()
	for end := range count {
		w.groupOf[end], w.between = end, append(w.between, make([]float64, count))
	}
	weight := 0.0
	for _, f := range p.flows {
		w.links[f.From] = append(w.links[f.From], problem.Link{To: f.To, Weight: f.Weight})
		w.links[f.To] = append(w.links[f.To], problem.Link{To: f.From, Weight: f.Weight})
		weight += f.Weight
	}
	// A first guess: excess as large as the whole floor costs as much as carrying every flow across it.
	if w.firstPrice = weight / math.Sqrt(w.area); weight == 0 {
		w.firstPrice = 1
	}
	w.price = w.firstPrice
	return w
}

func (w *walker) Restart(rng *rand.Rand) { w.Resume(w.geometry.Outline(rng)) }

func (w *walker) Resume(from Structure) {
	w.copyFrame(&from)
	clear(w.Groups)
	for _, id := range from.Order {
		w.Groups[id] = w.study.newGroup(from.Groups[id].Members...)
		for _, member := range w.Groups[id].Members {
			w.groupOf[member] = id
		}
	}
	for _, row := range w.between {
		clear(row)
	}
	for end, links := range w.links {
		for _, l := range links {
			w.between[w.groupOf[end]][w.groupOf[l.To]] += l.Weight
		}
	}
	w.excess = w.geometry.Place(&w.Structure)
	w.cost = w.flowCost()
	copy(w.settled, w.centres)
}

// copyFrame copies everything but the groups and their rectangles.
func (s *Structure) copyFrame(from *Structure) {
	s.Order, s.Columns = append(s.Order[:0], from.Order...), append(s.Columns[:0], from.Columns...)
	s.Across, s.Slide = from.Across, from.Slide
}

func (w *walker) Value() (float64, bool) { return w.cost, w.excess == 0 }

func (w *walker) Snapshot() Structure {
	w.geometry.Place(&w.Structure) // the rectangles may be those of a move that was turned down
	return w.compact()
}

func (w *walker) Step(rng *rand.Rand, slack float64) float64 {
	w.adaptPrice()
	w.before.copyFrame(&w.Structure)
	w.transfers = w.transfers[:0]
	if w.study.kept == nil && rng.Float64() < regroupShare {
		w.regroup(rng, slack)
		w.dropEmptyGroups()
	} else {
		w.rearrange(rng)
	}
	excess := w.geometry.Place(&w.Structure)
	cost := w.flowCost()
	change := cost - w.cost
	if change+w.price*(excess-w.excess) <= slack {
		w.cost, w.excess, w.settled, w.centres = cost, excess, w.centres, w.settled
		return change
	}
	for _, t := range slices.Backward(w.transfers) {
		w.assign(t.member, t.from)
	}
	w.copyFrame(&w.before)
	return change
}

func (w *walker) adaptPrice() {
	if w.steps++; w.steps%priceEvery != 0 {
		return
	}
	switch {
	case w.excess == 0:
		w.price, w.wasValid = max(w.price/priceFactor, leastPrice*w.firstPrice), true
	case w.wasValid:
		w.price = min(w.price*priceFactor, mostPrice*w.firstPrice)
	default:
		w.price = min(w.price*firstPriceFactor, mostPrice*w.firstPrice)
	}
}

// assign puts a member into a group and updates the flows between groups.
func (w *walker) assign(member, to int) {
	from, area := w.groupOf[member], w.study.members[member].Area
	source, target := &w.Groups[from], &w.Groups[to]
	at := slices.Index(source.Members, member)
	source.Members, source.Area = append(source.Members[:at], source.Members[at+1:]...), source.Area-area
	if len(source.Members) == 0 {
		source.Area = 0
	}
	at, _ = slices.BinarySearch(target.Members, member)
	target.Members, target.Area = slices.Insert(target.Members, at, member), target.Area+area
	w.groupOf[member] = to
	for _, l := range w.links[member] {
		other := w.groupOf[l.To]
		w.between[from][other] -= l.Weight
		w.between[other][from] -= l.Weight
		w.between[to][other] += l.Weight
		w.between[other][to] += l.Weight
	}
}

// flowCost sums over pairs of groups or over flows, whichever are fewer.
func (w *walker) flowCost() float64 {
	w.ends = append(w.ends[:0], w.Order...)
	for _, id := range w.Order {
		w.centres[id] = w.Rects[id].Centre()
	}
	for door := range w.study.Doors {
		w.ends = append(w.ends, len(w.Groups)+door)
	}
	cost := 0.0
	if len(w.ends)*(len(w.ends)-1)/2 > len(w.study.flows) {
		for _, f := range w.study.flows {
			cost += f.Weight * w.study.Distance(w.centres[w.groupOf[f.From]], w.centres[w.groupOf[f.To]])
		}
		return cost
	}
	for i, a := range w.ends {
		row, centre := w.between[a], w.centres[a]
		for _, b := range w.ends[:i] {
			cost += row[b] * w.study.Distance(centre, w.centres[b])
		}
	}
	return cost
}
