package mip

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// stand is a department or door in one period.
type stand struct {
	box
	rotation linear
	ports    [2][2]linear // input and output
	owns     [2]bool      // the port is not the centre
}

// departmentModel writes Xiao's model, which for one period with centres as ports is the ε-accurate one.
type departmentModel struct {
	*formulation
	*builder
	stands [][]stand // by period, from 0, and end
}

func (f *formulation) departments(b *builder) reader {
	m := &departmentModel{formulation: f, builder: b}
	before := m.today()
	for period := 1; period <= f.Periods; period++ {
		var stands []stand
		for d := range m.Departments {
			stands = append(stands, m.stand(period, d))
			if before[d] != nil {
				m.move(*before[d], stands[d], f.Departments[d].MoveCosts.In(period))
			}
			before[d] = new(stands[d])
		}
		for _, door := range m.Doors {
			stands = append(stands, centred(fixedBox(door)))
		}
		m.flows(period, stands, m.keepApart(stands))
		m.stands = append(m.stands, stands)
	}
	if f.symmetric() {
		m.breakSymmetry(m.stands[0][0].box, m.stands[0][1].box)
	}
	return m
}

func centred(b box) stand { return stand{box: b, ports: [2][2]linear{b.centre(), b.centre()}} }

func point(p model.Point) [2]linear { return [2]linear{constant(p.X), constant(p.Y)} }

// today returns the stands that the first period is compared with.
func (m *departmentModel) today() []*stand {
	stands := make([]*stand, len(m.Departments))
	for d := range stands {
		if at := m.Departments[d].Today; at != nil {
			stands[d] = &stand{
				box: fixedBox(at.Rect), ports: [2][2]linear{point(at.Ports[0]), point(at.Ports[1])}, owns: [2]bool{!at.Unknown[0], !at.Unknown[1]},
			}
		}
	}
	return stands
}

func (m *departmentModel) stand(period, d int) stand {
	department := &m.Departments[d]
	rect, turns, options := m.shape(department, (period-1)*len(m.Departments)+d)
	if department.Fixed.Set {
		rect.start = fixedBox(department.Fixed.Value).start
	} else {
		rect.start = m.position()
		m.within(rect, department.Spaces)
	}
	if department.Wall && !department.Fixed.Set {
		wall := m.oneRect(m.Walls)
		for axis := range 2 {
			m.atMost(rect.start[axis], wall.end(axis))
			m.atMost(wall.start[axis], rect.end(axis))
		}
	}
	s := centred(rect)
	for port, kind := range department.Ports {
		if s.owns[port] = kind.Own(); kind.Fixed.Set {
			offset := func(i int) model.Point { return department.Turn(kind.Fixed.Value, model.Rect{}, turns[i]) }
			s.ports[port][0] = rect.start[0].plus(chosen(options, func(i int) float64 { return offset(i).X }))
			s.ports[port][1] = rect.start[1].plus(chosen(options, func(i int) float64 { return offset(i).Y }))
			s.rotation = chosen(options, func(i int) float64 { return float64(turns[i]) })
		} else if s.owns[port] {
			s.ports[port] = m.port(rect)
		}
	}
	return s
}

// shape returns a box with its size only and, for a rigid department, its rotations with the binaries that choose.
func (m *departmentModel) shape(department *problem.Department, key int) (box, []int, []linear) {
	if !department.Rigid() {
		return m.flexible(department, key), nil, nil
	}
	var turns []int
	var widths []float64
	for _, shape := range department.Shapes {
		own := department.Rotations(model.Rect{W: shape.MinW, H: department.Area / shape.MinW})
		turns, widths = append(turns, own...), append(widths, slices.Repeat([]float64{shape.MinW}, len(own))...)
	}
	options := m.oneOf(len(turns))
	return box{size: [2]linear{
		chosen(options, func(i int) float64 { return widths[i] }),
		chosen(options, func(i int) float64 { return department.Area / widths[i] }),
	}}, turns, options
}

// flexible bounds a size by tangents from below, and by the chord of the area curve from above.
func (m *departmentModel) flexible(d *problem.Department, key int) box {
	least, most, side := d.Shapes[0].MinW, d.Shapes[0].MaxW, math.Sqrt(d.Area)
	if size, ok := m.sizes[key]; ok {
		return box{size: [2]linear{m.variable(size.X, size.X, 0), m.variable(size.Y, size.Y, 0)}}
	}
	rect := box{size: [2]linear{m.variable(least, most, 0), m.variable(least, most, 0)}}
	for _, aspect := range append(aspects(least/side, most/side), m.tangents[key%len(m.Departments)]...) {
		m.tangent(rect, constant(side), aspect)
	}
	m.atMost(rect.size[0].plus(rect.size[1]), constant(least+most))
	return rect
}

func (m *departmentModel) port(rect box) [2]linear {
	at := m.position()
	var sides []linear
	if m.Ports == model.PortsEdge {
		sides = m.oneOf(4)
	}
	for axis := range at {
		m.atMost(rect.start[axis], at[axis])
		m.atMost(at[axis], rect.end(axis))
		if sides != nil {
			m.atMostIf(sides[2*axis], at[axis], rect.start[axis], m.reach(axis))
			m.atMostIf(sides[2*axis+1], rect.end(axis), at[axis], m.reach(axis))
		}
	}
	return at
}

// move charges a cost unless rectangle and ports stay as they were.
func (m *departmentModel) move(before, after stand, cost float64) {
	if cost == 0 {
		return
	}
	stays := constant(1).minus(m.binary(cost))
	for axis := range 2 {
		// Today's layout may lie off the floor.
		slack := m.reach(axis) + 2*math.Abs(before.start[axis].constant) + 2*before.size[axis].constant
		m.equalIf(stays, before.start[axis], after.start[axis], slack)
		m.equalIf(stays, before.size[axis], after.size[axis], slack)
		for port, owns := range before.owns {
			if owns {
				m.equalIf(stays, before.ports[port][axis], after.ports[port][axis], slack)
			}
		}
	}
}

// keepApart returns for each pair, the lower index first, whether it lies apart along x and along y.
func (m *departmentModel) keepApart(stands []stand) map[[2]int][2]linear {
	apart := map[[2]int][2]linear{}
	for j := range m.Departments {
		for i := range j {
			sides := m.oneOf(4)
			m.beside(0, stands[i].box, stands[j].box, sides[0], sides[1])
			m.beside(1, stands[i].box, stands[j].box, sides[2], sides[3])
			apart[[2]int{i, j}] = [2]linear{sides[0].plus(sides[1]), sides[2].plus(sides[3])}
		}
	}
	for _, rule := range m.Separations {
		p, q, sum := stands[rule.From].box, stands[rule.To].box, linear{}
		for axis := range 2 {
			gap, before, after := m.variable(0, rule.Weight, 0), m.binary(0), m.binary(0)
			m.atMostIf(before, p.end(axis).plus(gap), q.start[axis], m.reach(axis)+rule.Weight)
			m.atMostIf(after, q.end(axis).plus(gap), p.start[axis], m.reach(axis)+rule.Weight)
			m.atMost(gap, before.plus(after).times(rule.Weight))
			sum = sum.plus(gap)
		}
		m.atMost(constant(rule.Weight), sum)
	}
	return apart
}

// flows adds the handling cost. Two centres are at least their half sides apart along the axis that parts them,
// which the relaxation would not know otherwise.
func (m *departmentModel) flows(period int, stands []stand, apart map[[2]int][2]linear) {
	for _, f := range m.directedFlows(period) {
		from, to := stands[f.From], stands[f.To]
		lengths := m.distance(from.ports[1], to.ports[0], f.Weight)
		if parted, ok := apart[[2]int{min(f.From, f.To), max(f.From, f.To)}]; ok && !from.owns[1] && !to.owns[0] {
			least := (m.Departments[f.From].Least().Side + m.Departments[f.To].Least().Side) / 2
			for axis, length := range lengths {
				m.atMost(parted[axis].times(least), length)
			}
		}
	}
}

// areas implements reader.
func (m *departmentModel) areas(values []float64) []area {
	var areas []area
	for period, stands := range m.stands {
		for d := range m.Departments {
			if department := &m.Departments[d]; !department.Rigid() {
				areas = append(areas, area{d, period*len(m.Departments) + d, stands[d].value(values), department.Area})
			}
		}
	}
	return areas
}

// plan implements reader.
func (m *departmentModel) plan(values []float64) model.Plan {
	var plan model.Plan
	for _, stands := range m.stands {
		var period model.LayoutPeriod
		for d, s := range stands[:len(m.Departments)] {
			at := problem.Stand{Rect: s.value(values), Rotation: int(math.Round(s.rotation.value(values)))}
			for port, point := range s.ports {
				at.Ports[port] = model.Point{X: point[0].value(values), Y: point[1].value(values)}
			}
			period.Departments = append(period.Departments, m.Departments[d].Placed(&at))
		}
		plan.Periods = append(plan.Periods, period)
	}
	return plan
}
