package problem

import (
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// clone returns a copy whose departments may be changed.
func (p *Problem) clone() *Problem {
	out := *p
	out.Departments = slices.Clone(p.Departments)
	return &out
}

// use keeps the list of rules true of a derived problem.
func (p *Problem) use(used bool, changed ...*Rule) {
	p.Rules = slices.DeleteFunc(slices.Clone(p.Rules), func(rule *Rule) bool { return slices.Contains(changed, rule) })
	if used {
		p.Rules = append(p.Rules, changed...)
	}
}

// withFlows gives a problem that is not yet shared its flows, which are merged already.
func (p *Problem) withFlows(flows []Flow) *Problem {
	p.Flows = flows
	for i := range p.Departments {
		p.Departments[i].Links = nil
	}
	for _, f := range flows {
		for _, end := range [2][2]int{{f.From, f.To}, {f.To, f.From}} {
			if end[0] < len(p.Departments) {
				d := &p.Departments[end[0]]
				d.Links = append(d.Links, Link{end[1], f.Weight})
			}
		}
	}
	return p
}

// During returns the problem of one layout for a run of periods, with flows from centre to centre, in which it costs
// to leave the given homes.
func (p *Problem) During(first, last int, homes []Home) *Problem {
	out := p.clone().withFlows(p.FlowsDuring(first, last))
	out.scaleShuns(float64(last - first + 1))
	out.use(false, Periods, PlacedPorts, FixedPorts, MoveCosts)
	for _, home := range homes {
		if d := &out.Departments[home.Department]; home.Cost > 0 {
			d.Homes = append(d.Homes, home)
			out.use(true, MoveCosts)
		}
	}
	return out
}

// WithPorts returns a problem made by [Problem.During] with its flows between ports that the search places.
func (p *Problem) WithPorts(first, last int) *Problem {
	out := *p
	out.Legs = make([][2][]Link, len(p.Departments)+len(p.Doors))
	for _, f := range Merged(p.transportsDuring(first, last)) {
		if f.From != f.To {
			out.Legs[f.From][Output] = append(out.Legs[f.From][Output], Link{f.To, f.Weight})
			out.Legs[f.To][Input] = append(out.Legs[f.To][Input], Link{f.From, f.Weight})
		}
	}
	return &out
}

func (p *Problem) scaleShuns(factor float64) {
	p.Shuns = slices.Clone(p.Shuns)
	for k := range p.Shuns {
		p.Shuns[k].Weight *= factor
	}
	for i := range p.Departments {
		d := &p.Departments[i]
		d.Shuns = slices.Clone(d.Shuns)
		for k := range d.Shuns {
			d.Shuns[k].Weight *= factor
		}
	}
}

// TodaysHomes returns the places that cost to leave in the first period.
func (p *Problem) TodaysHomes() []Home {
	var homes []Home
	for i := range p.Departments {
		if d := &p.Departments[i]; d.Today != nil {
			homes = append(homes, Home{i, d.Today.Rect, d.Today.Rotation, d.MoveCosts.In(1)})
		}
	}
	return homes
}

// WithDepartments returns the problem with each department as a function changes it.
func (p *Problem) WithDepartments(change func(i int, d *Department)) *Problem {
	out := p.clone()
	for i := range out.Departments {
		change(i, &out.Departments[i])
		out.PackingOnly = out.PackingOnly || out.Departments[i].Sided
	}
	return out
}

// WithDoors returns the problem with further doors, all of one name, which aisles must reach.
func (p *Problem) WithDoors(name string, doors []model.Rect) *Problem {
	out, floor := *p, *p.Floor
	floor.Doors, floor.DoorNames = slices.Concat(p.Doors, doors), slices.Concat(p.DoorNames, slices.Repeat([]string{name}, len(doors)))
	out.Floor = &floor
	out.use(len(floor.Doors) > 0, Doors)
	return &out
}

// Inside returns the problem of a group's members alone, on its rectangle. Every flow that leaves or enters the group
// ends at its centre instead, which is the one door.
func (p *Problem) Inside(members []int, rect model.Rect) *Problem {
	centre := rect.Centre()
	out := &Problem{Rules: p.Rules, Periods: 1, Metric: p.Metric, Floor: &Floor{
		Bounds: rect, Bounded: true, Least: p.Least, FreeArea: geom.Area(rect), Spaces: []model.Rect{rect},
		Doors: []model.Rect{{X: centre.X, Y: centre.Y}}, DoorNames: []string{""},
	}}
	out.use(false, Formation, Bays, PaintedFloor, UnboundedFloor)
	out.use(true, Doors, DoorFlows)
	local := slices.Repeat([]int{len(members)}, len(p.Departments)+len(p.Doors))
	for k, i := range members {
		d := p.Departments[i]
		d.Spaces = out.Spaces
		d.setShapes(max(rect.W, rect.H))
		local[i], out.Departments = k, append(out.Departments, d)
	}
	flows := lists.Map(p.Flows, func(f Flow) Flow { return Flow{local[f.From], local[f.To], f.Weight} })
	return out.withFlows(undirected(flows))
}
