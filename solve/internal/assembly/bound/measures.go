package bound

import (
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// Measure is one way to count floor or a resource, such that the orders of a period never add up to more than it has.
type Measure struct {
	Resource  *problem.Resource // nil for floor, which is also taken while an order waits or is held
	Region    *problem.Region   // nil for all of the floor
	Clearance bool              // cells are counted with their clearance
	Rounded   bool              // sizes are rounded or weighed, to count what they leave unusable
	Full      float64           // the greatest capacity of a period

	summed []float64   // capacity summed over periods 1 to the index, as far as it changes
	steady float64     // the capacity after that
	sizes  [][]float64 // per kind: for each step, and last while it is held
}

// upTo returns the capacity of periods 1 to last together.
func (m *Measure) upTo(last int) float64 {
	known := len(m.summed) - 1
	if last <= known {
		return m.summed[max(0, last)]
	}
	return m.summed[known] + float64(last-known)*m.steady
}

// capacity returns what periods from to to have together.
func (m *Measure) capacity(from, to int) float64 { return m.upTo(to) - m.upTo(from-1) }

// Need returns what the first periods of an order use together.
func (m *Measure) Need(k *classes.Kind, periods int) (total float64) {
	for step, duration := range k.Durations {
		total += m.sizes[k.Number][step] * float64(max(0, min(duration, periods-k.Offsets[step])))
	}
	return total
}

// Load returns for how many periods all orders together take the whole of a measure.
func (x *Relaxation) Load(m *Measure) (need float64) {
	for _, c := range x.Classes {
		need += float64(c.Count) * m.Need(c.Kind, c.Kind.Length())
	}
	return need / max(m.Full, problem.Slack)
}

// Measures returns those that say something about the study, the plain floor first. The first call works them out.
func (x *Relaxation) Measures() []*Measure {
	if x.measures != nil || !measuring.Supports(x.Rules) {
		return x.measures
	}
	spread := x.Uses(problem.Clearance)
	if !spread || x.Uses(problem.SeveralAreas) {
		x.addFloors(false)
	} else { // the measures with clearances say more
		x.measures = append(x.measures, x.floorMeasure(nil, false, x.cellCounts(false)))
	}
	if spread {
		x.addFloors(true)
	}
	for _, r := range x.Resources {
		x.add(x.resourceMeasure(r))
	}
	return x.measures
}

// add enters a plain measure and its roundings.
func (x *Relaxation) add(plain *Measure) {
	for _, m := range append([]*Measure{plain}, x.roundings(plain)...) {
		if len(x.measures) == 0 || x.Load(m) > 0 {
			x.measures = append(x.measures, m)
		}
	}
}

func (x *Relaxation) addFloors(spread bool) {
	cells := x.cellCounts(spread)
	regions := slices.DeleteFunc(slices.Clone(x.Regions), (*problem.Region).Whole)
	for _, region := range append([]*problem.Region{nil}, regions[:min(len(regions), mostRegions)]...) {
		plain := x.floorMeasure(region, spread, cells)
		if x.add(plain); x.Load(plain) > 0 {
			x.unweighed = append(x.unweighed, plain)
		}
	}
}

// cellCounts returns the least cells at each place. To spread is to smear an area by its clearance to the right and
// down: the first areas of two orders never meet even then.
func (x *Relaxation) cellCounts(spread bool) func(place) float64 {
	known := map[place]float64{}
	return func(p place) float64 {
		if _, counted := known[p]; !counted {
			area := &x.Shapes[p.shape].Product.Areas[p.area]
			known[p] = float64(poses.LeastCells(area, p.step, reachOf(area, spread)))
		}
		return known[p]
	}
}

func reachOf(area *model.Area, spread bool) int {
	if spread {
		return area.Clearance
	}
	return 0
}

// counts reports whether a measure of floor counts an area in a step: one that cannot stand outside its region, and with
// clearances only the first. An order that is underway may be excused from its zone and its clearance.
func (m *Measure) counts(k *classes.Kind, p place) bool {
	if k.Underway && (m.Clearance || m.Rounded || m.Region != nil) || m.Clearance && p.area > 0 {
		return false
	}
	return m.Region == nil || within(k.Regions[p.area][p.step], m.Region)
}

// floorMeasure counts the cells of a region, or of the whole floor if it is nil.
func (x *Relaxation) floorMeasure(region *problem.Region, spread bool, cells func(place) float64) *Measure {
	m := &Measure{Region: region, Clearance: spread}
	room := x.room(m)
	x.fillFloor(m, func(cell int) float64 { return one(room[cell]) }, cells)
	return m
}

// room returns the cells that the areas which a measure counts can reach.
func (x *Relaxation) room(m *Measure) []bool {
	room, reach := make([]bool, x.Width*x.Height), 0
	for i := range room {
		c := model.Cell{X: i % x.Width, Y: i / x.Width}
		room[i] = x.Floor.At(c.X, c.Y) == model.Free && (m.Region == nil || m.Region.Contains(c))
	}
	for _, shape := range x.Shapes {
		reach = max(reach, reachOf(&shape.Product.Areas[0], m.Clearance))
	}
	poses.Smear(room, x.Width, reach)
	for i := range room {
		room[i] = room[i] && x.open(model.Cell{X: i % x.Width, Y: i / x.Width})
	}
	return room
}

// open reports whether a clearance may lie on a cell.
func (x *Relaxation) open(c model.Cell) bool {
	kind := x.Floor.At(c.X, c.Y)
	return kind == model.Free || kind == model.Path
}

// fillFloor gives a measure its capacity, by the weight of each cell, and its sizes, by that of each place.
func (x *Relaxation) fillFloor(m *Measure, weight func(cell int) float64, size func(place) float64) {
	for cell := range x.Width * x.Height {
		m.Full += weight(cell)
	}
	m.steady, m.summed = m.Full, x.sumCapacity(m.Full, weight)
	for _, k := range x.Kinds {
		steps := make([]float64, k.Steps()+1)
		for _, p := range placesOf(k) {
			if !m.counts(k, p) {
				continue
			}
			if steps[p.step] += size(p); p.area == 0 && p.step == k.Steps()-1 {
				steps[k.Steps()] = size(p)
			}
		}
		m.sizes = append(m.sizes, steps)
	}
}

// place names one step of one area of a shape.
type place struct{ shape, area, step int }

func placesOf(k *classes.Kind) (list []place) {
	for i := range len(k.Regions) * k.Steps() {
		list = append(list, place{k.Index, i / k.Steps(), i % k.Steps()})
	}
	return list
}

// within reports whether a region keeps to all the limits of another.
func within(inner, outer *problem.Region) bool {
	return (outer.Inside == nil || outer.Inside == inner.Inside) &&
		!slices.ContainsFunc(outer.Barred, func(z *model.Zone) bool { return !slices.Contains(inner.Barred, z) })
}

// sumCapacity takes the obstacles' cells off the capacity, period by period.
func (x *Relaxation) sumCapacity(full float64, weight func(cell int) float64) []float64 {
	changes, last := map[int][]poses.Obstacle{}, 0
	for _, o := range x.Obstacles() {
		changes[o.From], changes[o.To+1] = append(changes[o.From], o), append(changes[o.To+1], o)
		last = max(last, o.To)
	}
	summed, holders := []float64{0}, map[int]int{}
	for period := 1; period <= last; period++ {
		for _, o := range changes[period] {
			for _, c := range o.Fill {
				if cell := x.CellAt(c.X, c.Y); cell >= 0 && o.From == period {
					full -= weight(cell) * one(holders[cell] == 0)
					holders[cell]++
				} else if cell >= 0 {
					holders[cell]--
					full += weight(cell) * one(holders[cell] == 0)
				}
			}
		}
		summed = append(summed, summed[period-1]+full)
	}
	return summed
}

func (x *Relaxation) resourceMeasure(r *problem.Resource) *Measure {
	all := 0.0 // stands in for no limit
	for _, c := range x.Classes {
		for _, need := range c.Kind.Needs {
			if need.Resource == r {
				all += float64(c.Count) * need.Amount
			}
		}
	}
	left := func(period int) float64 { return min(all, r.Left(period)) + problem.Slack }
	plain := &Measure{Resource: r, Full: left(r.SteadyFrom()), steady: left(r.SteadyFrom()), summed: []float64{0}}
	for period := 1; period < r.SteadyFrom(); period++ {
		plain.Full, plain.summed = max(plain.Full, left(period)), append(plain.summed, plain.summed[period-1]+left(period))
	}
	for _, k := range x.Kinds {
		steps := make([]float64, k.Steps()+1)
		for _, need := range k.Needs {
			if need.Resource == r {
				steps[need.Step] = need.Amount
			}
		}
		plain.sizes = append(plain.sizes, steps)
	}
	return plain
}

func table(rows, columns int) [][]float64 {
	t := make([][]float64, rows)
	for i := range t {
		t[i] = make([]float64, columns)
	}
	return t
}
