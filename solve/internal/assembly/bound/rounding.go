package bound

import (
	"math"
	"slices"
)

// roundings returns measures that count what an order leaves unusable beside it: the heaviest by shares, or all of them
// for the whole floor, and the heaviest by units. Both kinds of function rise, and rate a sum no lower than its parts.
func (x *Relaxation) roundings(plain *Measure) []*Measure {
	var byShares, byUnits []*Measure
	for parts := 1.0; parts <= mostRoundedParts; parts++ {
		// Fekete and Schepers: what needs more than n/(parts+1) of the whole counts as n/parts.
		byShares = plain.addRounded(byShares, func(size float64) float64 {
			scaled := size * (parts + 1) / plain.Full
			if whole := math.Floor(scaled); whole < scaled {
				return min(1, whole/parts)
			}
			return min(1, scaled/(parts+1))
		})
	}
	sizes := slices.DeleteFunc(slices.Concat(plain.sizes...), func(size float64) bool { return size == 0 })
	for _, unit := range thinned(sizes, mostUnits) {
		byUnits = plain.addRounded(byUnits, func(size float64) float64 { return math.Floor(size / unit) })
	}
	if plain.Resource != nil || plain.Region != nil || plain.Rounded {
		byShares = x.heaviest(byShares)
	}
	return append(byShares, x.heaviest(byUnits)...)
}

// addRounded adds the rounded measure to a list if, in some period, it rates some step as a larger share.
func (m *Measure) addRounded(list []*Measure, round func(float64) float64) []*Measure {
	if m.Full <= leastCapacity {
		return list
	}
	tightening := 0.0
	capacity := func(plain float64) float64 {
		rounded := round(plain + 1e-9*m.Full) // sums of capacities carry rounding errors
		if plain > leastCapacity {
			tightening = max(tightening, plain/max(rounded, leastCapacity))
		}
		return rounded
	}
	r := &Measure{Resource: m.Resource, Region: m.Region, Rounded: true, Full: capacity(m.Full), steady: capacity(m.steady), summed: []float64{0}}
	for period := 1; period < len(m.summed); period++ {
		r.summed = append(r.summed, r.summed[period-1]+capacity(m.capacity(period, period)))
	}
	gains := false
	for _, sizes := range m.sizes {
		rounded := make([]float64, len(sizes))
		for step, size := range sizes {
			rounded[step] = round(size)
			gains = gains || rounded[step]*tightening > size*(1+1e-4)
		}
		r.sizes = append(r.sizes, rounded)
	}
	if gains && r.Full > 0 {
		return append(list, r)
	}
	return list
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
