package problem

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// The two ports of a department.
const (
	Input  = 0
	Output = 1
)

// Port says how material enters or leaves a department. The zero value is its centre.
type Port struct {
	Fixed  model.Optional[model.Point] // on the unturned machine
	Placed bool                        // the solver chooses it
}

// Own reports whether the port is anything but the centre.
func (p Port) Own() bool { return p.Placed || p.Fixed.Set }

// Stand is how a department stands. It is never changed once it is shared.
type Stand struct {
	Rect     model.Rect
	Rotation int
	Ports    [2]model.Point
	Unknown  [2]bool // the layout that it was read from does not give the port
}

// HasFixedPorts reports whether a port turns with the machine.
func (d *Department) HasFixedPorts() bool {
	return d.Ports[Input].Fixed.Set || d.Ports[Output].Fixed.Set
}

// Turn returns where a point of the unturned machine lies when the machine covers a rectangle.
func (d *Department) Turn(point model.Point, rect model.Rect, rotation int) model.Point {
	return d.given.TurnPort(point, rect, rotation)
}

// Rotations returns the turns at which it covers a rectangle. They are told apart only if it has fixed ports or is sided.
func (d *Department) Rotations(rect model.Rect) []int {
	if !d.HasFixedPorts() && !d.Sided {
		return []int{0}
	}
	unturned := func(size model.Rect) bool {
		return max(math.Abs(size.W-d.given.Width), math.Abs(size.H-d.given.Height)) <= geom.Tolerance
	}
	anyWay := !d.HasFixedPorts() && !unturned(rect) && !unturned(geom.Flip(rect))
	turns := make([]int, 0, 4)
	for turn := 0; turn == 0 || turn < 360 && (d.given.Rotate.Or(true) || d.given.Fixed.Set && !d.HasFixedPorts()); turn += 90 {
		if anyWay || unturned(geom.FlipIf(turn%180 != 0, rect)) {
			turns = append(turns, turn)
		}
	}
	return turns
}

// TurnedRightly reports whether it covers a stand's rectangle at the stand's rotation.
func (d *Department) TurnedRightly(at *Stand) bool {
	return !d.HasFixedPorts() || slices.Contains(d.Rotations(at.Rect), at.Rotation)
}

// StandOn puts it on a rectangle, with the ports that are the solver's to choose still at the centre.
func (d *Department) StandOn(rect model.Rect, rotation int) *Stand {
	at := &Stand{Rect: rect, Rotation: rotation, Ports: [2]model.Point{rect.Centre(), rect.Centre()}}
	for k, port := range d.Ports {
		if port.Fixed.Set {
			at.Ports[k] = d.Turn(port.Fixed.Value, rect, rotation)
		}
	}
	return at
}

// Placed returns a stand as a plan holds it.
func (d *Department) Placed(at *Stand) model.PlacedDepartment {
	placed := model.PlacedDepartment{Name: d.Name, Rect: at.Rect, Rotation: at.Rotation}
	if d.Ports[Input].Own() {
		placed.Input = model.Some(at.Ports[Input])
	}
	if d.Ports[Output].Own() {
		placed.Output = model.Some(at.Ports[Output])
	}
	return placed
}

// ReadStands returns each department's stand in a period of a plan, or nil where it has none.
func (p *Problem) ReadStands(period *model.LayoutPeriod) []*Stand {
	given := map[string]model.PlacedDepartment{}
	for _, placed := range period.Departments {
		given[placed.Name] = placed
	}
	stands := make([]*Stand, len(p.Departments))
	for i := range stands {
		d := &p.Departments[i]
		placed := given[d.Name]
		if !(placed.Rect.W > 0 && placed.Rect.H > 0) {
			continue
		}
		if turns := d.Rotations(placed.Rect); !d.HasFixedPorts() && !slices.Contains(turns, placed.Rotation) {
			placed.Rotation = append(turns, 0)[0]
		} else if placed.Rotation < 0 || placed.Rotation >= 360 {
			placed.Rotation = 0
		}
		stands[i] = d.StandOn(placed.Rect, placed.Rotation)
		for k, point := range [2]model.Optional[model.Point]{placed.Input, placed.Output} {
			if d.Ports[k].Placed && point.Set {
				stands[i].Ports[k] = point.Value
			} else {
				stands[i].Unknown[k] = !d.Ports[k].Fixed.Set
			}
		}
	}
	return stands
}

// Read takes a layout from a plan's period; departments that it does not place get a zero rectangle.
func (p *Problem) Read(period *model.LayoutPeriod) Layout {
	return NewLayout(p.ReadStands(period), period.Aisles)
}

// NewLayout returns the layout of some stands, which may be nil, in new memory.
func NewLayout(stands []*Stand, aisles []model.Rect) Layout {
	layout := Layout{Rects: make([]model.Rect, len(stands)), Aisles: slices.Clone(aisles), Turns: make([]int, len(stands))}
	for i, at := range stands {
		if at != nil {
			layout.Rects[i], layout.Turns[i] = at.Rect, at.Rotation
		}
	}
	return layout
}

// Period returns a layout without ports as a plan's period.
func (p *Problem) Period(layout Layout) model.LayoutPeriod {
	period := model.LayoutPeriod{Aisles: slices.Clone(layout.Aisles)}
	for i, r := range layout.Rects {
		period.Departments = append(period.Departments, model.PlacedDepartment{Name: p.Departments[i].Name, Rect: r, Rotation: layout.Turn(i)})
	}
	return period
}

// PortFaults names the fixed ports that no layout can serve.
func PortFaults(study *model.Layout) model.Problems {
	var faults model.Problems
	for i, given := range study.Departments {
		d := newDepartment(given, false, math.Inf(1))
		inland := func(port int) bool {
			at := d.Ports[port].Fixed.Value
			return study.AisleWidth > 0 && min(at.X, at.Y, given.Width-at.X, given.Height-at.Y) > 1e-7
		}
		if inland(Input) {
			faults = append(faults, departmentFault(i, d.Name, "input", text.T("with aisles its input must lie on its edge, or no aisle can reach it")))
		}
		if inland(Output) {
			faults = append(faults, departmentFault(i, d.Name, "output", text.T("with aisles its output must lie on its edge, or no aisle can reach it")))
		}
		if d.Fixed.Set && len(d.Rotations(d.Fixed.Value)) == 0 {
			faults = append(faults, departmentFault(i, d.Name, "fixed",
				text.T("it has fixed ports, so its fixed place must have its size of %g × %g m", given.Width, given.Height)))
		}
	}
	return ofKind(model.FaultMismatch, faults)
}
