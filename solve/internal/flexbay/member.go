package flexbay

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/blocks/site"
)

// Member is a machine or department with its allowed shapes.
type Member struct {
	Index  int // in the study's list of departments
	Name   string
	Area   float64
	Widths []site.Shape // none means any width
}

// NewProblem returns the members and flows of a one-period study. Members are sorted from the largest down, so that
// neighbours in a group are of like size and share a shelf well.
func NewProblem(project *model.Project, s *site.Site) *Problem {
	p := &Problem{Euclidean: project.Layout.Metric == model.Euclidean, Rooms: 1}
	for i, d := range s.Departments {
		member := Member{Index: i, Name: d.Name, Area: d.Area}
		if given := project.Layout.Departments[i]; given.Width > 0 || given.MaxAspect > 0 || given.MinSide > 0 {
			member.Widths = d.Shapes
		}
		p.Members = append(p.Members, member)
	}
	slices.SortStableFunc(p.Members, func(a, b Member) int { return cmp.Compare(b.Area, a.Area) })
	ends := make([]int, len(s.Departments), len(s.Departments)+len(s.Doors))
	for rank, member := range p.Members {
		ends[member.Index] = rank
	}
	for _, door := range s.Doors {
		p.Anchors, ends = append(p.Anchors, door.Centre()), append(ends, len(ends))
	}
	for _, flow := range s.Flows {
		p.Flows = append(p.Flows, site.Flow{From: ends[flow.From], To: ends[flow.To], Weight: flow.Weight})
	}
	return p
}

// Turned returns the members with x and y exchanged.
func Turned(members []Member) []Member {
	turned := slices.Clone(members)
	for i, m := range members {
		turned[i].Widths = nil
		for _, shape := range m.Widths {
			turned[i].Widths = append(turned[i].Widths, site.Shape{MinW: m.Area / shape.MaxW, MaxW: m.Area / shape.MinW})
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
		if need <= shape.MaxW+Slack {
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
		if shape.MinW <= limit+Slack {
			width = max(width, shape.MinW, min(limit, shape.MaxW))
		}
	}
	return width
}

// Fits reports whether the member has a shape within the given sides.
func (m *Member) Fits(width, height float64) bool { return m.WidthUnder(height) <= width+Slack }

// Problem returns a problem that points at the member.
func (m *Member) Problem(message string) model.Problem {
	return model.Problem{Part: model.PartDepartment, Index: m.Index, Name: m.Name, Message: message}
}
