package bound

import (
	"math"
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
	Rounded   bool              // sizes are shares of the whole, with what they leave unusable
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

// measures lists those that say something about the study, the plain floor first.
func (x *Relaxation) measures() []*Measure {
	if !measuring.Supports(x.Rules) {
		return nil
	}
	var list, rounded []*Measure
	for _, spread := range []bool{false, true} {
		if spread && !x.Uses(problem.Clearance) {
			break
		}
		cells := x.cellCounts(spread)
		plain, shares := x.floorMeasures(nil, spread, cells)
		if list = append(list, plain); !spread && x.Uses(problem.Clearance) && !x.Uses(problem.SeveralAreas) {
			continue // the same measures with clearances say more
		}
		rounded = append(rounded, shares...)
		regions := slices.DeleteFunc(slices.Clone(x.Regions), (*problem.Region).Whole)
		for _, region := range regions[:min(len(regions), mostRegions)] {
			plain, shares = x.floorMeasures(region, spread, cells)
			list, rounded = append(list, plain), append(rounded, x.heaviest(shares)...)
		}
	}
	floor := list[0]
	for _, r := range x.Resources {
		plain, shares := x.resourceMeasures(r)
		list, rounded = append(list, plain), append(rounded, x.heaviest(shares)...)
	}
	return slices.DeleteFunc(append(list, rounded...), func(m *Measure) bool { return m != floor && x.Load(m) == 0 })
}

// heaviest keeps the measure with the greatest load, if there is any.
func (x *Relaxation) heaviest(list []*Measure) []*Measure {
	for len(list) > 1 {
		if x.Load(list[0]) > x.Load(list[1]) {
			list[1] = list[0]
		}
		list = list[1:]
	}
	return list
}

// cellCounts returns the least cells per shape, area and step. To spread is to count the first area alone, smeared by
// its clearance to the right and down: those of two orders never meet.
func (x *Relaxation) cellCounts(spread bool) (counts [][][]float64) {
	for _, shape := range x.Shapes {
		areas := table(len(shape.Regions), len(shape.Regions[0]))
		for a, steps := range areas {
			for step, area := 0, &shape.Product.Areas[a]; step < len(steps); step++ {
				if !spread {
					steps[step] = float64(poses.LeastCells(area, step, 0))
				} else if a == 0 {
					steps[step] = float64(poses.LeastCells(area, step, area.Clearance))
				}
			}
		}
		counts = append(counts, areas)
	}
	return counts
}

// floorSizes sums a size over the areas of each kind and step.
func (x *Relaxation) floorSizes(size func(k *classes.Kind, area, step int) float64) (sizes [][]float64) {
	for _, k := range x.Kinds {
		steps := make([]float64, k.Steps(), k.Steps()+1)
		for step := range steps {
			for a := range k.Regions {
				steps[step] += size(k, a, step)
			}
		}
		sizes = append(sizes, append(steps, size(k, 0, k.Steps()-1)))
	}
	return sizes
}

// floorMeasures count the cells of the areas that cannot stand outside a region, or of all if it is nil. An order that
// is underway may be excused from its zone and its clearance.
func (x *Relaxation) floorMeasures(region *problem.Region, spread bool, cells [][][]float64) (plain *Measure, rounded []*Measure) {
	plain = &Measure{Region: region, Clearance: spread}
	room, reach := make([]bool, x.Width*x.Height), 0
	for i := range room {
		c := model.Cell{X: i % x.Width, Y: i / x.Width}
		room[i] = x.Floor.At(c.X, c.Y) == model.Free && (region == nil || region.Contains(c))
	}
	for i := 0; i < len(x.Shapes) && spread; i++ {
		reach = max(reach, x.Shapes[i].Product.Areas[0].Clearance)
	}
	poses.Smear(room, x.Width, reach)
	for i := range room {
		if kind := x.Floor.At(i%x.Width, i/x.Width); room[i] && (kind == model.Free || kind == model.Path) {
			plain.Full++
		} else {
			room[i] = false
		}
	}
	plain.steady, plain.summed = plain.Full, x.sumCapacity(plain.Full, room)
	return plain, x.round(plain, func(round func(float64) float64) [][]float64 {
		return x.floorSizes(func(k *classes.Kind, area, step int) float64 {
			if k.Underway && (spread || region != nil) || region != nil && !within(k.Regions[area][step], region) {
				return 0
			}
			return round(cells[k.Index][area][step])
		})
	})
}

// within reports whether a region keeps to all the limits of another.
func within(inner, outer *problem.Region) bool {
	return (outer.Inside == nil || outer.Inside == inner.Inside) &&
		!slices.ContainsFunc(outer.Barred, func(z *model.Zone) bool { return !slices.Contains(inner.Barred, z) })
}

// sumCapacity takes the obstacles' cells off the capacity, period by period.
func (x *Relaxation) sumCapacity(full float64, room []bool) []float64 {
	inside := func(c model.Cell) bool { return x.CellAt(c.X, c.Y) >= 0 && room[x.CellAt(c.X, c.Y)] }
	changes, last := map[int][]poses.Obstacle{}, 0
	for _, o := range x.Obstacles() {
		changes[o.From], changes[o.To+1] = append(changes[o.From], o), append(changes[o.To+1], o)
		last = max(last, o.To)
	}
	summed, holders := []float64{0}, map[model.Cell]int{}
	for period := 1; period <= last; period++ {
		for _, o := range changes[period] {
			for _, c := range o.Fill {
				if o.From == period && inside(c) {
					holders[c]++
				} else if o.From != period && inside(c) {
					if holders[c]--; holders[c] == 0 {
						delete(holders, c)
					}
				}
			}
		}
		summed = append(summed, summed[period-1]+full-float64(len(holders)))
	}
	return summed
}

func (x *Relaxation) resourceMeasures(r *problem.Resource) (plain *Measure, rounded []*Measure) {
	all := 0.0 // stands in for no limit
	for _, c := range x.Classes {
		for _, need := range c.Kind.Needs {
			if need.Resource == r {
				all += float64(c.Count) * need.Amount
			}
		}
	}
	left := func(period int) float64 { return min(all, r.Left(period)) + problem.Slack }
	plain = &Measure{Resource: r, Full: left(r.SteadyFrom()), steady: left(r.SteadyFrom()), summed: []float64{0}}
	for period := 1; period < r.SteadyFrom(); period++ {
		plain.Full, plain.summed = max(plain.Full, left(period)), append(plain.summed, plain.summed[period-1]+left(period))
	}
	return plain, x.round(plain, func(round func(float64) float64) (sizes [][]float64) {
		for _, k := range x.Kinds {
			steps := make([]float64, k.Steps()+1)
			for _, need := range k.Needs {
				if need.Resource == r {
					steps[need.Step] = round(need.Amount)
				}
			}
			sizes = append(sizes, steps)
		}
		return sizes
	})
}

// round gives a measure its sizes, and returns those of its roundings that rate some step as a larger share. They are
// the dual feasible functions of Fekete and Schepers: what needs more than n/(parts+1) counts as n/parts.
func (x *Relaxation) round(plain *Measure, sizes func(round func(float64) float64) [][]float64) (rounded []*Measure) {
	plain.sizes = sizes(func(size float64) float64 { return size })
	for parts := 1.0; parts <= mostRoundedParts && plain.Full > problem.Slack; parts++ {
		m := &Measure{Resource: plain.Resource, Region: plain.Region, Rounded: true, Full: 1, steady: 1, summed: []float64{0}}
		m.sizes = sizes(func(size float64) float64 {
			scaled := size * (parts + 1) / plain.Full
			if whole := math.Floor(scaled); whole < scaled {
				return whole / parts
			}
			return scaled / (parts + 1)
		})
		if m.gainsOn(plain) {
			rounded = append(rounded, m)
		}
	}
	return rounded
}

func (m *Measure) gainsOn(other *Measure) bool {
	for i, sizes := range m.sizes {
		for step, size := range sizes[:len(sizes)-1] {
			if size/m.Full > other.sizes[i][step]/other.Full+1e-6 {
				return true
			}
		}
	}
	return false
}

func table(rows, columns int) [][]float64 {
	t := make([][]float64, rows)
	for i := range t {
		t[i] = make([]float64, columns)
	}
	return t
}
