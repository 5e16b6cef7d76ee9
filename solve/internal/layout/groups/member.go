package groups

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// Member is a machine or department with its allowed shapes.
type Member struct {
	Index  int // in the study's list of departments
	Area   float64
	Widths []problem.Shape // none means any width
}

// turnedMembers returns the members with x and y exchanged.
func turnedMembers(members []Member) []Member {
	turned := slices.Clone(members)
	for i, m := range members {
		turned[i].Widths = nil
		for _, shape := range m.Widths {
			turned[i].Widths = append(turned[i].Widths, problem.Shape{MinW: m.Area / shape.MaxW, MaxW: m.Area / shape.MinW})
		}
	}
	return turned
}

// Narrowest returns the least width of the member.
func (m *Member) Narrowest() float64 {
	if len(m.Widths) == 0 {
		return 0
	}
	return m.WidthUnder(math.Inf(1))
}

// WidthUnder returns the least width at which the member is no higher than the given height, or infinity.
func (m *Member) WidthUnder(height float64) float64 {
	need := m.Area / height
	if len(m.Widths) == 0 {
		return need
	}
	width := math.Inf(1)
	for _, shape := range m.Widths {
		if need <= shape.MaxW+rounding {
			width = min(width, max(min(need, shape.MaxW), shape.MinW))
		}
	}
	return width
}

// WidthWithin returns the largest width of the member up to a limit, or 0 if it cannot be so narrow.
func (m *Member) WidthWithin(limit float64) float64 {
	if len(m.Widths) == 0 {
		return limit
	}
	width := 0.0
	for _, shape := range m.Widths {
		if shape.MinW <= limit+rounding {
			width = max(width, shape.MinW, min(limit, shape.MaxW))
		}
	}
	return width
}
