package mip

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// areaPieces is the number of chords that stand for the square root of a group's area, as in the dissertation.
const areaPieces = 2

// groupModel writes FLP-DF or FBAP. Each member has the box of its whole group; two members either have the very same
// box, or boxes that lie apart.
type groupModel struct {
	*formulation
	*builder
	boxes    []box
	together [][]linear
}

func (f *formulation) groups(b *builder) reader {
	m := &groupModel{formulation: f, builder: b}
	count := len(f.Departments)
	for d := range count {
		m.boxes, m.together = append(m.boxes, m.groupBox(d)), append(m.together, make([]linear, count))
		m.together[d][d] = constant(1)
		for other := range d {
			m.pair(other, d)
		}
	}
	for d := range count {
		m.holdArea(d)
	}
	ends := slices.Clone(m.boxes)
	for _, door := range f.Doors {
		ends = append(ends, fixedBox(door))
	}
	for _, flow := range f.Flows {
		lengths := m.distance(ends[flow.From].centre(), ends[flow.To].centre(), flow.Weight)
		if flow.To < count {
			least, _ := m.sides()
			m.atMost(constant(least).add(-least, m.together[flow.From][flow.To]), lengths[0].plus(lengths[1]))
		}
	}
	if f.symmetric() {
		m.breakSymmetry(m.boxes[0], m.boxes[1])
	}
	return m
}

// sides returns the limits of a group's sides, or of a bay's width.
func (m *groupModel) sides() (least, most float64) {
	if least, most = m.GroupSides.MinW, m.GroupSides.MaxW; m.Uses(problem.Formation) {
		least = max(least, m.Least.Area/most)
	}
	return least, most
}

func (m *groupModel) groupBox(d int) box {
	least, most := m.sides()
	least = min(most, max(least, m.Departments[d].Least().Side))
	rect := box{start: m.position(), size: [2]linear{m.variable(least, most, 0), {}}}
	if m.Uses(problem.Bays) {
		hall := geom.Hull(m.Spaces)
		rect.start[1], rect.size[1] = constant(hall.Y), constant(hall.H)
	} else {
		rect.size[1] = m.variable(least, most, 0)
	}
	m.within(rect, m.Spaces)
	return rect
}

func (m *groupModel) pair(i, j int) {
	p, q, axes := m.boxes[i], m.boxes[j], 2
	if m.Uses(problem.Bays) {
		axes = 1
	}
	options := m.oneOf(1 + 2*axes)
	m.together[i][j], m.together[j][i] = options[0], options[0]
	for axis := range axes {
		m.beside(axis, p, q, options[1+2*axis], options[2+2*axis])
		m.equalIf(options[0], p.start[axis], q.start[axis], m.reach(axis))
		m.equalIf(options[0], p.size[axis], q.size[axis], m.reach(axis))
	}
}

func (m *groupModel) groupArea(d int) linear {
	return chosen(m.together[d], func(other int) float64 { return m.Departments[other].Area })
}

// holdArea makes a member's box large enough for its group. For a formed group, a side is brought in whose square
// is about the area: chords bound it from below, and tangents tie the box to it.
func (m *groupModel) holdArea(d int) {
	rect, area := m.boxes[d], m.groupArea(d)
	if m.Uses(problem.Bays) {
		m.atMost(area, rect.size[0].times(rect.size[1].constant))
		return
	}
	least, most := m.sides()
	side, own := m.variable(0, most, 0), math.Sqrt(m.Departments[d].Area)
	m.atMost(area, constant(most*most))
	knots := []float64{own}
	for k := 1.0; k <= areaPieces; k++ {
		knots = append(knots, own*math.Pow(most/own, k/areaPieces))
	}
	knots = slices.Compact(slices.Sorted(slices.Values(append(knots, m.knots[d]...))))
	for k, piece := range m.oneOf(max(1, len(knots)-1)) {
		low, high := knots[k], knots[min(k+1, len(knots)-1)]
		m.atMostIf(piece, area.plus(constant(low*high)).times(1/(low+high)), side, (most*most+low*high)/(low+high))
	}
	if m.choices != nil {
		side = constant(math.Sqrt(area.value(m.choices)))
	}
	for _, aspect := range append(aspects(math.Sqrt(least/most), math.Sqrt(most/least)), m.tangents[d]...) {
		m.tangent(rect, side, aspect)
	}
}

// areas implements reader.
func (m *groupModel) areas(values []float64) []area {
	var areas []area
	for d := 0; d < len(m.boxes) && !m.Uses(problem.Bays); d++ {
		areas = append(areas, area{d, d, m.boxes[d].value(values), m.groupArea(d).value(values)})
	}
	return areas
}

// plan implements reader. It holds the groups only.
func (m *groupModel) plan(values []float64) model.Plan {
	var period model.LayoutPeriod
	index := make([]int, len(m.boxes))
	for d, department := range m.Departments {
		first := slices.IndexFunc(m.together[d], func(l linear) bool { return l.value(values) > 0.5 })
		if index[d] = index[first]; first == d {
			index[d], period.Groups = len(period.Groups), append(period.Groups, model.Group{Rect: m.boxes[d].value(values)})
		}
		period.Groups[index[d]].Members = append(period.Groups[index[d]].Members, department.Name)
	}
	return model.Plan{Periods: []model.LayoutPeriod{period}}
}
