package proof

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// resource is one way to measure the floor, such that the orders of a period never add up to more than it has.
type resource struct {
	name   string      // what is short, in the user's words
	counts bool        // the measure is a plain number of cells
	full   float64     // the capacity of a period without obstacles
	summed []float64   // capacity summed over periods 1 to the index, as far as obstacles reach
	size   [][]float64 // per kind and step
}

// upTo returns the capacity of periods 1 to last together.
func (r *resource) upTo(last int) float64 {
	known := len(r.summed) - 1
	if last <= known {
		return r.summed[max(0, last)]
	}
	return r.summed[known] + float64(last-known)*r.full
}

// capacity returns what periods from to to have together.
func (r *resource) capacity(from, to int) float64 { return r.upTo(to) - r.upTo(from-1) }

// need returns what the first periods of an order use together.
func (r *resource) need(k *kind, periods int) (total float64) {
	for step, size := range r.size[k.index] {
		total += size * float64(max(0, min(k.durations[step], periods-k.offsets[step])))
	}
	return total
}

// resources lists the measures that say something about this study: free cells, the cells of each zone, cells with
// their clearance, and shares of the floor rounded so that large shapes count for the room they waste.
func (in *instance) resources() []*resource {
	floor := in.cellResource("floor", nil)
	list := []*resource{floor}
	for i := range in.project.Floor.Zones {
		zone := &in.project.Floor.Zones[i]
		if in.anyArea(func(a *model.Area) bool { return a.Zone == zone.Name }) {
			list = append(list, in.cellResource(`floor in the zone "`+zone.Name+`"`, zone))
		}
	}
	if in.anyArea(func(a *model.Area) bool { return a.Clearance > 0 }) {
		list = append(list, in.clearanceResource(floor))
	}
	for parts := 1; parts <= mostRoundedParts && floor.full > 0; parts++ {
		if rounded := in.roundedResource(int(floor.full), parts); gains(rounded, floor) {
			list = append(list, rounded)
		}
	}
	return list
}

func (in *instance) anyArea(test func(*model.Area) bool) bool {
	for _, k := range in.kinds {
		for a := range k.product.Areas {
			if test(&k.product.Areas[a]) {
				return true
			}
		}
	}
	return false
}

// sizes sums a measure over the areas of each kind and step.
func (in *instance) sizes(measure func(area *model.Area, step int) float64) [][]float64 {
	sizes := make([][]float64, len(in.kinds))
	for i, k := range in.kinds {
		sizes[i] = make([]float64, k.steps())
		for step := range sizes[i] {
			for a := range k.product.Areas {
				sizes[i][step] += measure(&k.product.Areas[a], step)
			}
		}
	}
	return sizes
}

// cellResource counts the free cells of a zone, or of the whole floor if zone is nil.
func (in *instance) cellResource(name string, zone *model.Zone) *resource {
	r := &resource{name: name, counts: true}
	inside := func(c model.Cell) bool {
		return in.project.Floor.At(c.X, c.Y) == model.Free && (zone == nil || zone.Contains(c))
	}
	for y := range in.height {
		for x := range in.width {
			if inside(model.Cell{X: x, Y: y}) {
				r.full++
			}
		}
	}
	r.size = in.sizes(func(area *model.Area, step int) float64 {
		if zone != nil && area.Zone != zone.Name {
			return 0
		}
		return float64(leastCells(area, step, 0))
	})
	r.summed = in.sumCapacity(r.full, inside)
	return r
}

// sumCapacity takes the obstacles' cells off the capacity, period by period.
func (in *instance) sumCapacity(full float64, inside func(model.Cell) bool) []float64 {
	summed := []float64{0}
	changes := map[int][]*obstacle{}
	last := 0
	for i := range in.obstacles {
		o := &in.obstacles[i]
		changes[o.from], changes[o.to+1] = append(changes[o.from], o), append(changes[o.to+1], o)
		last = max(last, o.to)
	}
	holders := map[model.Cell]int{}
	for period := 1; period <= last; period++ {
		for _, o := range changes[period] {
			for _, c := range o.fill {
				if o.from == period && inside(c) {
					holders[c]++
				} else if o.from != period && inside(c) {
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

// clearanceResource spreads each area by its clearance to the right and down. The spread areas of two orders never
// meet, and they lie on free or path cells.
func (in *instance) clearanceResource(floor *resource) *resource {
	r := &resource{name: "floor, with their clearances,", counts: true, full: floor.full, summed: []float64{0}}
	r.full += float64(in.countFloor(model.Path))
	for i, k := range in.kinds {
		size := slices.Clone(floor.size[i])
		for a := range k.product.Areas {
			for step := range size {
				area := &k.product.Areas[a]
				size[step] = max(size[step], float64(leastCells(area, step, area.Clearance)))
			}
		}
		r.size = append(r.size, size)
	}
	return r
}

// roundedResource applies a dual feasible function of Fekete and Schepers: an area that needs more than
// n/(parts+1) of the floor counts as n/parts of it.
func (in *instance) roundedResource(cells, parts int) *resource {
	r := &resource{name: "room side by side", full: 1, summed: []float64{0}}
	r.size = in.sizes(func(area *model.Area, step int) float64 {
		scaled := leastCells(area, step, 0) * (parts + 1)
		if scaled%cells == 0 {
			return float64(scaled/cells) / float64(parts+1)
		}
		return float64(scaled/cells) / float64(parts)
	})
	return r
}

// gains reports whether a resource rates some step as a larger share of the floor than another does.
func gains(r, other *resource) bool {
	for i, sizes := range r.size {
		for step, size := range sizes {
			if size/r.full > other.size[i][step]/other.full+1e-9 {
				return true
			}
		}
	}
	return false
}
