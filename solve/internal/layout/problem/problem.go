// Package problem compiles a layout study once, into the form that every stage reads in place of the model:
// departments by index, the floor as its maximal free rectangles, the flows, and the list of rules in use. It also
// holds the tests of every rule but the aisles, and the proofs that no layout exists.
package problem

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// Problem is a compiled layout study. It is never changed, so goroutines may share it.
type Problem struct {
	*Floor
	Rules Rules // those that the study asks for
	// Departments keep the order of the study. As ends of flows, the doors follow them.
	Departments []Department
	Periods     int
	Transports  []Transport
	Flows       []Flow // the transports of all periods, one for each pair of ends, with From < To
	Separations []Flow // the weight is the least distance
	Metric      model.Metric
	Ports       model.Ports
	Envelope    bool    // minimise the enclosing rectangle instead of the flows' cost
	GroupSides  Shape   // the range of a formed group's sides, or of a bay's width
	Today       *Layout // nil if it is not known

	MaxMoves model.Optional[int] // of the departments that are [Department.Away]
	Shuns    []Flow              // pairs that pay their weight for each metre by which their gap is less than ShunGap
	ShunGap  float64
	Docks    []int // see [Problem.Dock]
	// PackingOnly says that it has rules which no search but packing knows.
	PackingOnly bool

	// Legs is nil but in a problem made by [Problem.WithPorts]. It holds the flows by end and port; each leads to the
	// other end's opposite port.
	Legs [][2][]Link

	// Only in a problem made by [Problem.WithPlots]:
	Plots     []model.Rect
	Spine     bool // the plots are bays
	OwnGroups bool
}

// Transport is material that goes from one end's output to another's input.
type Transport struct {
	From, To int
	Amount   model.PerPeriod
	Cost     float64 // per unit and metre
}

// Flow is the cost per metre between two ends.
type Flow struct {
	From, To int
	Weight   float64
}

// Layout is a rectangle for each department, zero where it has none yet, and the aisles.
type Layout struct {
	Rects, Aisles []model.Rect
	Turns         []int // may be nil; see [Department.Sided]
}

// Turn returns the rotation of department i.
func (l Layout) Turn(i int) int {
	if i < len(l.Turns) {
		return l.Turns[i]
	}
	return 0
}

// Clone returns a copy that shares no memory.
func (l Layout) Clone() Layout {
	return Layout{slices.Clone(l.Rects), slices.Clone(l.Aisles), slices.Clone(l.Turns)}
}

// New compiles a valid project's layout study.
func New(project *model.Project) *Problem {
	study := project.Layout
	p := &Problem{
		Rules: All.Used(project), Periods: study.PeriodCount(), Metric: study.Metric, Ports: study.Ports,
		Envelope: project.Goal(model.StudyLayout) == model.Envelope,
	}
	if study.Formation != nil {
		p.GroupSides = Shape{study.Formation.MinSide, study.Formation.MaxSide}
	} else if study.Bays != nil {
		p.GroupSides = Shape{study.Bays.MinWidth, study.Bays.MaxWidth}
	}
	longest := longestSide(project)
	for _, d := range study.Departments {
		p.Departments = append(p.Departments, newDepartment(d, study.PlacesPorts(), longest))
	}
	p.Floor = newFloor(project, p.Departments)
	p.confine(&project.Floor)
	p.connect(study)
	p.compileShop(project)
	p.PackingOnly = slices.ContainsFunc(Rules{Clearances, DoorClearance, Grid, MaxMoves}, p.Uses)
	if study.Existing != nil {
		p.Today = new(p.Read(study.Existing))
	}
	if study.FromExisting && study.Existing != nil {
		for i, at := range p.ReadStands(study.Existing) {
			p.Departments[i].Today = at
		}
	}
	return p.withFlows(p.FlowsDuring(1, p.Periods))
}

// Routed returns the flows of a study's routings alone, which spares a copy of all others.
func Routed(study *model.Layout) []model.Flow {
	return (&model.Layout{Routings: study.Routings}).AllFlows()
}

// connect compiles what names two ends: transports and separations.
func (p *Problem) connect(study *model.Layout) {
	ends := map[string]int{}
	for i, name := range p.DoorNames {
		ends[name] = len(p.Departments) + i
	}
	for i := range p.Departments {
		ends[p.Departments[i].Name] = i
	}
	var pulls, pushes []model.Flow
	if p.Uses(Closeness) {
		pulls, pushes, p.ShunGap = study.Closeness()
	}
	for _, f := range pushes {
		a, b := ends[f.From], ends[f.To]
		p.Shuns = append(p.Shuns, Flow{a, b, f.Amount[0]})
		for _, end := range [2][2]int{{a, b}, {b, a}} {
			if end[0] < len(p.Departments) {
				p.Departments[end[0]].Shuns = append(p.Departments[end[0]].Shuns, Link{end[1], f.Amount[0]})
			}
		}
	}
	for _, flows := range [...][]model.Flow{study.Flows, Routed(study), pulls} {
		p.Transports = slices.Grow(p.Transports, len(flows))
		for _, f := range flows {
			p.Transports = append(p.Transports, Transport{ends[f.From], ends[f.To], f.Amount, f.Cost.Or(1)})
		}
	}
	for _, rule := range study.Separations {
		if a, b := ends[rule.A], ends[rule.B]; a != b && max(a, b) < len(p.Departments) && rule.Distance > 0 {
			p.Separations = append(p.Separations, Flow{a, b, rule.Distance})
			p.Departments[a].Apart = append(p.Departments[a].Apart, Link{b, rule.Distance})
			p.Departments[b].Apart = append(p.Departments[b].Apart, Link{a, rule.Distance})
		}
	}
}

// FlowsDuring returns the transports of a run of periods, one for each pair of ends, with From < To.
func (p *Problem) FlowsDuring(first, last int) []Flow {
	return undirected(p.transportsDuring(first, last))
}

func (p *Problem) transportsDuring(first, last int) []Flow {
	flows := make([]Flow, len(p.Transports))
	for k, t := range p.Transports {
		amount := 0.0
		for period := first; period <= last; period++ {
			amount += t.Amount.In(period)
		}
		flows[k] = Flow{t.From, t.To, amount * t.Cost}
	}
	return flows
}

// undirected merges flows between the same two ends, and drops those within one. It reuses their memory.
func undirected(flows []Flow) []Flow {
	for k, f := range flows {
		flows[k].From, flows[k].To = min(f.From, f.To), max(f.From, f.To)
	}
	return Merged(slices.DeleteFunc(flows, func(f Flow) bool { return f.From == f.To }))
}

// Merged returns one flow for each source and target that have any, in order. It reuses the memory of flows.
func Merged(flows []Flow) []Flow {
	flows = slices.DeleteFunc(flows, func(f Flow) bool { return f.Weight <= 0 })
	spare := make([]Flow, len(flows))
	sortByEnd(spare, flows, func(f Flow) int { return f.To })
	sortByEnd(flows, spare, func(f Flow) int { return f.From })
	merged := flows[:0]
	for _, f := range flows {
		if last := len(merged) - 1; last >= 0 && merged[last].From == f.From && merged[last].To == f.To {
			merged[last].Weight += f.Weight
		} else {
			merged = append(merged, f)
		}
	}
	return merged
}

// sortByEnd is a counting sort, since a study may have a million flows.
func sortByEnd(sorted, flows []Flow, end func(Flow) int) {
	var counts []int
	for _, f := range flows {
		counts = append(counts, make([]int, max(0, end(f)+1-len(counts)))...)
		counts[end(f)]++
	}
	start := 0
	for k, count := range counts {
		counts[k], start = start, start+count
	}
	for _, f := range flows {
		sorted[counts[end(f)]] = f
		counts[end(f)]++
	}
}

// confine gives each department the free floor of its zone.
func (p *Problem) confine(floor *model.Floor) {
	spaces := map[string][]model.Rect{"": p.Spaces}
	for i := range p.Departments {
		d := &p.Departments[i]
		if _, known := spaces[d.Zone]; !known {
			beyond := geom.Without([]model.Rect{p.Bounds}, zoneRects(floor, d.Zone), geom.Least{})
			spaces[d.Zone] = geom.Without(p.Spaces, beyond, p.Least)
		}
		d.Spaces, d.Wall = spaces[d.Zone], d.Wall && p.Bounded
	}
}

// Movable returns the departments that are not fixed.
func (p *Problem) Movable() []int {
	var movable []int
	for i := range p.Departments {
		if !p.Departments[i].Fixed.Set {
			movable = append(movable, i)
		}
	}
	return movable
}

// FixedRects returns a rectangle for each department, which is zero unless it is fixed.
func (p *Problem) FixedRects() []model.Rect {
	rects := make([]model.Rect, len(p.Departments))
	for i := range p.Departments {
		rects[i] = p.Departments[i].Fixed.Or(model.Rect{})
	}
	return rects
}

// MovableArea returns the area of the departments that are not fixed.
func (p *Problem) MovableArea() float64 {
	return lists.SumOf(p.Movable(), func(i int) float64 { return p.Departments[i].Area })
}

// TypicalSide returns the side of a square of the movable departments' mean area, or a few aisle widths if none moves.
func (p *Problem) TypicalSide() float64 {
	if count := len(p.Movable()); count > 0 {
		return math.Sqrt(p.MovableArea() / float64(count))
	}
	return 3 * p.AisleWidth
}

// TotalArea returns the area of all departments.
func (p *Problem) TotalArea() float64 {
	area := 0.0
	for i := range p.Departments {
		area += p.Departments[i].Area
	}
	return area
}
