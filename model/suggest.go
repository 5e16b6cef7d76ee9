package model

import "math"

// groupSizes returns the area of the departments with their clearances, and the longest side that one of them needs.
func (l *Layout) groupSizes() (area, longest float64) {
	for i := range l.Departments {
		d := &l.Departments[i]
		r := d.Fixed.Or(Rect{W: d.Width, H: d.Height})
		if !r.proper() {
			r.W, r.H = math.Sqrt(d.Area), math.Sqrt(d.Area)
		}
		r = d.Clearance.Around(r)
		area, longest = area+r.W*r.H, max(longest, r.W, r.H)
	}
	return area, longest
}

// SuggestedFormation returns sides for groups of about as many machines as there are groups. The largest fits.
func (l *Layout) SuggestedFormation() Formation {
	const spare = 1.5 // for aisles, and for machines that do not fit together
	area, longest := l.groupSizes()
	side := math.Sqrt(spare * area / math.Sqrt(float64(max(1, len(l.Departments)))))
	return Formation{MinSide: math.Floor(side / 2), MaxSide: math.Ceil(max(1, side*1.2, longest))}
}

// SuggestedBays returns widths for bays with a row of machines on either side of an aisle. The largest fits.
func (l *Layout) SuggestedBays() Bays {
	area, longest := l.groupSizes()
	side := math.Sqrt(area / float64(max(1, len(l.Departments))))
	return Bays{MinWidth: math.Floor(side), MaxWidth: math.Ceil(max(1, 2.5*side, longest) + l.AisleWidth)}
}
