// Package site compiles a one-period layout study into the form that the searches work on: departments by index,
// flows merged per pair, and the floor as its maximal free rectangles. It also holds the tests of every rule but the
// aisles, and the proofs that no layout exists.
package site

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Site is a compiled layout problem. It is never changed, so goroutines may share it.
type Site struct {
	*Floor
	// Departments keep the order of the study. As ends of flows, the doors follow them.
	Departments []Department
	Flows       []Flow // one for each pair of ends, with From < To
	Separations []Flow // the weight is the least distance
	Metric      model.Metric
	Envelope    bool // minimise the enclosing rectangle instead of the flows' cost
}

// Flow is the cost per metre between two ends.
type Flow struct {
	From, To int
	Weight   float64
}

// Layout is a rectangle for each department, zero where it has none yet, and the aisles.
type Layout struct{ Rects, Aisles []model.Rect }

// Clone returns a copy that shares no memory.
func (l Layout) Clone() Layout { return Layout{slices.Clone(l.Rects), slices.Clone(l.Aisles)} }

// New compiles a valid project's layout study. Flows are summed over the periods first to last.
func New(project *model.Project, first, last int) *Site {
	study := project.Layout
	s := &Site{Metric: study.Metric, Envelope: project.Goal(model.StudyLayout) == model.Envelope}
	longest := longestSide(project)
	ends := map[string]int{}
	for i, door := range project.Floor.Doors {
		ends[door.Name] = len(study.Departments) + i
	}
	for i := range study.Departments {
		ends[study.Departments[i].Name] = i
		s.Departments = append(s.Departments, newDepartment(&study.Departments[i], longest))
	}
	s.Floor = newFloor(project, s.Departments)
	s.confine(&project.Floor)
	for _, rule := range study.Separations {
		if a, b := ends[rule.A], ends[rule.B]; a != b && rule.Distance > 0 {
			s.Separations = append(s.Separations, Flow{a, b, rule.Distance})
			s.Departments[a].Apart = append(s.Departments[a].Apart, Link{b, rule.Distance})
			s.Departments[b].Apart = append(s.Departments[b].Apart, Link{a, rule.Distance})
		}
	}
	var flows []Flow
	for _, f := range study.AllFlows() {
		amount := 0.0
		for period := first; period <= last; period++ {
			amount += f.Amount.In(period)
		}
		flows = append(flows, Flow{ends[f.From], ends[f.To], amount * f.Cost.Or(1)})
	}
	return s.WithFlows(flows)
}

// confine gives each department the free floor of its zone.
func (s *Site) confine(floor *model.Floor) {
	spaces := map[string][]model.Rect{"": s.Spaces}
	for i := range s.Departments {
		d := &s.Departments[i]
		if _, known := spaces[d.Zone]; !known {
			beyond := Without([]model.Rect{s.Bounds}, zoneRects(floor, d.Zone), Least{})
			spaces[d.Zone] = Without(s.Spaces, beyond, s.Least)
		}
		d.Spaces, d.Wall = spaces[d.Zone], d.Wall && s.Bounded
	}
}

func (s *Site) clone() *Site {
	out := *s
	out.Departments = slices.Clone(s.Departments)
	return &out
}

// WithFlows returns the site with other flows, in any direction and order.
func (s *Site) WithFlows(flows []Flow) *Site {
	out := s.clone()
	sorted := make([]Flow, 0, len(flows))
	for _, f := range flows {
		if f.From != f.To && f.Weight > 0 {
			sorted = append(sorted, Flow{min(f.From, f.To), max(f.From, f.To), f.Weight})
		}
	}
	slices.SortFunc(sorted, func(a, b Flow) int { return cmp.Or(a.From-b.From, a.To-b.To) })
	out.Flows = sorted[:0]
	for _, f := range sorted {
		if last := len(out.Flows) - 1; last >= 0 && out.Flows[last].From == f.From && out.Flows[last].To == f.To {
			out.Flows[last].Weight += f.Weight
		} else {
			out.Flows = append(out.Flows, f)
		}
	}
	for i := range out.Departments {
		out.Departments[i].Links = nil
	}
	for _, f := range out.Flows {
		for _, end := range [2][2]int{{f.From, f.To}, {f.To, f.From}} {
			if end[0] < len(out.Departments) {
				d := &out.Departments[end[0]]
				d.Links = append(d.Links, Link{end[1], f.Weight})
			}
		}
	}
	return out
}

// WithFixed returns the site with more departments fixed.
func (s *Site) WithFixed(rects map[int]model.Rect) *Site {
	out := s.clone()
	for i, r := range rects {
		d := &out.Departments[i]
		d.Fixed, d.Area, d.Shapes = model.Some(r), Area(r), []Shape{{r.W, r.W}}
	}
	return out
}

// WithHomes returns the site with these move costs instead of its own.
func (s *Site) WithHomes(homes []Home) *Site {
	out := s.clone()
	for i := range out.Departments {
		out.Departments[i].Homes = nil
	}
	for _, home := range homes {
		if d := &out.Departments[home.Department]; home.Cost > 0 {
			d.Homes = append(d.Homes, home)
		}
	}
	return out
}

// Movable returns the departments that are not fixed.
func (s *Site) Movable() []int {
	var movable []int
	for i := range s.Departments {
		if !s.Departments[i].Fixed.Set {
			movable = append(movable, i)
		}
	}
	return movable
}

// FixedRects returns a rectangle for each department, which is zero unless it is fixed.
func (s *Site) FixedRects() []model.Rect {
	rects := make([]model.Rect, len(s.Departments))
	for i := range s.Departments {
		rects[i] = s.Departments[i].Fixed.Or(model.Rect{})
	}
	return rects
}

// MovableArea returns the area of the departments that are not fixed.
func (s *Site) MovableArea() float64 {
	area := 0.0
	for _, i := range s.Movable() {
		area += s.Departments[i].Area
	}
	return area
}

// TypicalSide returns the side of a square of the movable departments' mean area, or a few aisle widths if none moves.
func (s *Site) TypicalSide() float64 {
	if count := len(s.Movable()); count > 0 {
		return math.Sqrt(s.MovableArea() / float64(count))
	}
	return 3 * s.AisleWidth
}

// Read takes a layout from a plan's period; departments that it does not name get a zero rectangle.
func (s *Site) Read(period *model.LayoutPeriod) Layout {
	placed := map[string]model.Rect{}
	for _, d := range period.Departments {
		placed[d.Name] = d.Rect
	}
	layout := Layout{Rects: make([]model.Rect, len(s.Departments)), Aisles: slices.Clone(period.Aisles)}
	for i := range s.Departments {
		layout.Rects[i] = placed[s.Departments[i].Name]
	}
	return layout
}

// Period returns a layout as a plan's period.
func (s *Site) Period(layout Layout) model.LayoutPeriod {
	period := model.LayoutPeriod{Aisles: slices.Clone(layout.Aisles)}
	for i, r := range layout.Rects {
		period.Departments = append(period.Departments, model.PlacedDepartment{Name: s.Departments[i].Name, Rect: r})
	}
	return period
}
