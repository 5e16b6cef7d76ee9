package groups

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// bays is the form, and the geometry, of full-height strips of a hall in which the members stand in one row.
type bays struct {
	*study
	hall model.Rect
}

func newBays(s *study) *bays {
	s.rooms = []model.Rect{geom.Hull(s.Spaces)}
	return &bays{s, s.rooms[0]}
}

func (s *bays) newGeometry() geometry { return s }

func (s *bays) misfits() model.Problems {
	width := min(s.most, s.hall.W)
	reasons := s.tooLarge(width, s.hall.H, text.T("with its size and shape it fits no bay of %g × %g m", width, s.hall.H))
	if over(s.fewestBays()*s.least, s.hall.W) > 0 {
		reasons = append(reasons, s.tooTight()...)
	}
	return reasons
}

func (s *bays) tooTight() model.Problems {
	return model.Problems{problem.LayoutFault("bays", text.T(
		"the departments (%.6g m²) do not go into bays from %g to %g m wide in a hall of %g × %g m",
		s.TotalArea(), s.least, s.most, s.hall.W, s.hall.H))}
}

func (s *bays) fewestBays() float64 {
	return math.Ceil(s.TotalArea()/(s.most*s.hall.H) - rounding)
}

// Outline deals the departments evenly into the fewest bays that can hold them, or one more.
func (s *bays) Outline(rng *rand.Rand) Structure {
	count := max(1, s.fewestBays())
	if (count+1)*s.least <= s.hall.W+rounding {
		count += float64(rng.IntN(2))
	}
	var structure Structure
	for _, bin := range deal(s.singles(), slices.Repeat([]float64{1}, int(count)), rng) {
		structure.AddColumn(0, s.merge(bin))
	}
	return structure
}

// Place implements [geometry]. A wider bay only lengthens ways, so each is as narrow as it can be.
func (s *bays) Place(structure *Structure) (excess float64) {
	used := 0.0
	for _, id := range structure.Order {
		width, overhang := s.width(structure.Groups[id])
		structure.Rects[id] = model.Rect{X: used, Y: s.hall.Y, W: width, H: s.hall.H}
		excess += over(width, s.most)*s.hall.H + overhang*width
		used += width
	}
	left := s.hall.X
	if len(s.Doors) > 0 {
		left += offset(s.hall.W-used, structure.Slide)
	}
	for _, id := range structure.Order {
		structure.Rects[id].X += left
	}
	return excess + over(used, s.hall.W)*s.hall.H
}

// width returns the least width at which a bay's departments stand in one row, and by how much that row is too long
// if no width will do.
func (s *bays) width(bay Group) (width, overhang float64) {
	width, limited := max(s.least, bay.Area/s.hall.H), false
	for _, member := range bay.Members {
		if m := &s.members[member]; len(m.Widths) > 0 {
			width, limited = max(width, m.Narrowest()), true
		}
	}
	if !limited || s.length(bay.Members, width) <= s.hall.H+rounding {
		return width, 0
	}
	widest := max(width, s.most)
	if overhang = over(s.length(bay.Members, widest), s.hall.H); overhang > 0 {
		return widest, overhang
	}
	for widest-width > widest*1e-7 {
		if middle := (width + widest) / 2; s.length(bay.Members, middle) <= s.hall.H+rounding {
			widest = middle
		} else {
			width = middle
		}
	}
	return widest, 0
}

// length returns the length of a row of departments, each as wide as a bay and its own limits allow.
func (s *bays) length(members []int, width float64) float64 {
	length := 0.0
	for _, member := range members {
		length += s.members[member].Area / s.members[member].WidthWithin(width)
	}
	return length
}
