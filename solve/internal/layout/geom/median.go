package geom

import "github.com/hallplan/hallplan/model"

// Pull is a point that draws another towards it, such as the other end of a flow.
type Pull struct {
	At     model.Point
	Weight float64
	End    int // the caller's name for the point
}

// PullCost returns the weighted rectilinear distance from a point to the pulls.
func PullCost(pulls []Pull, at model.Point) (cost float64) {
	for _, pull := range pulls {
		cost += pull.Weight * Manhattan(pull.At, at)
	}
	return cost
}

// Median returns the point with the least [PullCost], or the fallback if nothing pulls. It reorders the pulls.
func Median(pulls []Pull, fallback model.Point) model.Point {
	if len(pulls) == 0 {
		return fallback
	}
	return model.Point{X: median(pulls, false), Y: median(pulls, true)}
}

// median returns the weighted median of the pulls' x or y, by repeated partition.
func median(pulls []Pull, vertical bool) float64 {
	at := func(k int) float64 {
		if vertical {
			return pulls[k].At.Y
		}
		return pulls[k].At.X
	}
	half := 0.0
	for _, p := range pulls {
		half += p.Weight / 2
	}
	for {
		pivot := at(len(pulls) / 2)
		lower, upper, below, equal := 0, len(pulls), 0.0, 0.0
		for k := 0; k < upper; {
			switch v := at(k); {
			case v < pivot:
				below += pulls[k].Weight
				pulls[k], pulls[lower] = pulls[lower], pulls[k]
				k, lower = k+1, lower+1
			case v > pivot:
				upper--
				pulls[k], pulls[upper] = pulls[upper], pulls[k]
			default:
				equal += pulls[k].Weight
				k++
			}
		}
		switch {
		case below > half && lower > 0:
			pulls = pulls[:lower]
		case below+equal < half && upper < len(pulls):
			pulls, half = pulls[upper:], half-below-equal
		default:
			return pivot
		}
	}
}
