package bays

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/flexbay"
)

func (s *study) fewestBays() float64 {
	return math.Ceil(s.Merge(s.Singles()).Area/(s.MaxWidth*s.hall.H) - flexbay.Slack)
}

// Outline deals the departments evenly into the fewest bays that can hold them, or one more.
func (s *study) Outline(rng *rand.Rand) flexbay.Structure {
	count := max(1, s.fewestBays())
	if (count+1)*s.MinWidth <= s.hall.W+flexbay.Slack {
		count += float64(rng.IntN(2))
	}
	var structure flexbay.Structure
	for _, bin := range flexbay.Deal(s.Singles(), slices.Repeat([]float64{1}, int(count)), rng) {
		structure.AddColumn(0, s.Merge(bin))
	}
	return structure
}

// Place implements [flexbay.Geometry]. A wider bay only lengthens ways, so each is as narrow as it can be.
func (s *study) Place(structure *flexbay.Structure) (excess float64) {
	used := 0.0
	for _, id := range structure.Order {
		width, overhang := s.width(structure.Groups[id])
		structure.Rects[id] = model.Rect{X: used, Y: s.hall.Y, W: width, H: s.hall.H}
		excess += flexbay.Over(width, s.MaxWidth)*s.hall.H + overhang*width
		used += width
	}
	left := s.hall.X
	if len(s.Anchors) > 0 {
		left += flexbay.Offset(s.hall.W-used, structure.Slide)
	}
	for _, id := range structure.Order {
		structure.Rects[id].X += left
	}
	return excess + flexbay.Over(used, s.hall.W)*s.hall.H
}

// width returns the least width at which a bay's departments stand in one row, and by how much that row is too long
// if no width will do.
func (s *study) width(bay flexbay.Group) (width, overhang float64) {
	width, limited := max(s.MinWidth, bay.Area/s.hall.H), false
	for _, member := range bay.Members {
		if m := &s.Members[member]; len(m.Widths) > 0 {
			width, limited = max(width, m.Narrowest()), true
		}
	}
	if !limited || s.length(bay.Members, width) <= s.hall.H+flexbay.Slack {
		return width, 0
	}
	widest := max(width, s.MaxWidth)
	if overhang = flexbay.Over(s.length(bay.Members, widest), s.hall.H); overhang > 0 {
		return widest, overhang
	}
	for widest-width > widest*1e-7 {
		if middle := (width + widest) / 2; s.length(bay.Members, middle) <= s.hall.H+flexbay.Slack {
			widest = middle
		} else {
			width = middle
		}
	}
	return widest, 0
}

// length returns the length of a row of departments, each as wide as a bay and its own limits allow.
func (s *study) length(members []int, width float64) float64 {
	length := 0.0
	for _, member := range members {
		length += s.Members[member].Area / s.Members[member].WidthWithin(width)
	}
	return length
}
