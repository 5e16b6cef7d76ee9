package mip

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/mip"
)

// floorRows writes the rows that share out the floor of one period.
type floorRows struct {
	*Formulation
	period         int
	fills, margins [][]claim // per cell
	shut, bordered []bool    // per cell: filled by a closure or pin; in a pin's margin
	held           []mip.Var // per cell that has fills: their sum
}

// claim is a term by which an area of a group may hold a cell.
type claim struct {
	mip.Term
	group *group
	area  int
}

// addFloor is the paper's constraint (3), with clearances and ways out.
func (f *Formulation) addFloor() {
	cells := f.Width * f.Height
	rows := floorRows{Formulation: f, fills: make([][]claim, cells), margins: make([][]claim, cells),
		shut: make([]bool, cells), bordered: make([]bool, cells), held: make([]mip.Var, cells)}
	needsSums := f.WayOut || f.Uses(problem.Clearance)
	var ways *poses.Exits
	if f.WayOut {
		ways = poses.NewExits(f.Problem, f.Obstacles())
	}
	first := problem.Never
	for _, g := range f.groups {
		first = min(first, g.class.Release)
	}
	for rows.period = first; rows.period <= f.last; rows.period++ {
		rows.gather()
		for cell := range cells {
			rows.addFills(cell, needsSums)
			rows.addMargins(cell)
		}
		if ways != nil {
			rows.addWaysOut(ways)
		}
	}
}

func (r *floorRows) gather() {
	for cell := range r.fills {
		r.fills[cell], r.margins[cell], r.shut[cell], r.bordered[cell] = r.fills[cell][:0], r.margins[cell][:0], false, false
	}
	for _, o := range r.Obstacles() {
		if o.From <= r.period && r.period <= o.To {
			r.mark(r.shut, o.Fill)
			r.mark(r.bordered, o.Margin)
		}
	}
	var terms []mip.Term
	for _, g := range r.groups {
		for a, l := range g.layers {
			for step, valid := range l.Valid {
				for i := valid.Next(0); i >= 0; i = valid.Next(i + 1) {
					terms = g.inPose(terms[:0], a, i, step, r.period, 1)
					for _, term := range terms {
						p := l.Poses[i]
						r.claim(r.fills, p.Form.Fill[step], p.At, claim{term, g, a})
						r.claim(r.margins, p.Form.Margin[step], p.At, claim{term, g, a})
					}
				}
			}
		}
	}
}

func (r *floorRows) mark(grid []bool, cells []model.Cell) {
	for _, c := range cells {
		if cell := r.CellAt(c.X, c.Y); cell >= 0 {
			grid[cell] = true
		}
	}
}

func (r *floorRows) claim(byCell [][]claim, cells []model.Cell, at model.Placement, one claim) {
	for _, c := range cells {
		cell := r.CellAt(c.X+at.X, c.Y+at.Y)
		byCell[cell] = append(byCell[cell], one)
	}
}

func termsOf(claims []claim) []mip.Term {
	row := make([]mip.Term, len(claims))
	for i, c := range claims {
		row[i] = c.Term
	}
	return row
}

func (r *floorRows) addFills(cell int, needsSum bool) {
	if len(r.fills[cell]) == 0 {
		return
	}
	room := 1.0
	if r.shut[cell] || r.bordered[cell] {
		room = 0
	}
	if row := termsOf(r.fills[cell]); needsSum {
		r.held[cell] = r.Model.Continuous(0, room, 0)
		r.Model.Add(append(row, minus(r.held[cell])), mip.Equal, 0)
	} else {
		r.Model.Add(row, mip.AtMost, room)
	}
}

// addMargins keeps other orders out of each area's margin. The claims of one area follow each other.
func (r *floorRows) addMargins(cell int) {
	for claims := r.margins[cell]; len(claims) > 0; {
		g, count := claims[0].group, 0
		for count < len(claims) && claims[count].group == g && claims[count].area == claims[0].area {
			count++
		}
		if row := termsOf(claims[:count]); r.shut[cell] {
			r.Model.Add(row, mip.AtMost, 0)
		} else {
			r.requireEmpty(row, float64(min(g.count, count)), cell, g)
		}
		claims = claims[count:]
	}
}

// requireEmpty holds a sum of at most most at 0 while an order fills a cell, other than the single order of a group.
func (r *floorRows) requireEmpty(row []mip.Term, most float64, cell int, g *group) {
	if len(r.fills[cell]) == 0 {
		return
	}
	row = append(row, mip.Term{Var: r.held[cell], Coef: most})
	for _, c := range r.fills[cell] {
		if c.group == g && g.count == 1 {
			row = append(row, mip.Term{Var: c.Var, Coef: -most})
		}
	}
	r.Model.Add(row, mip.AtMost, most)
}

// departure is a pose from which an order may have to leave: it must if the terms add up to more than spare.
type departure struct {
	poses.Pose
	terms []mip.Term
	spare float64
}

func (r *floorRows) addWaysOut(ways *poses.Exits) {
	for _, pin := range ways.Pins {
		if pin.Order.Pin.End == r.period {
			ways.Reset(r.period, pin.Order)
			r.addWayOut(ways, nil, []departure{{Pose: pin.Pose, spare: -1}})
		}
	}
	ways.Reset(r.period, nil)
	for _, g := range r.groups {
		step := g.class.Kind.Steps() - 1
		delay := r.period + 1 - g.firstPeriod(step+1)
		if delay < 0 || delay >= g.span {
			continue
		}
		_, leaves := g.leaving(delay)
		var departures []departure
		body := g.layers[0]
		for i := body.Valid[step].Next(0); i >= 0; i = body.Valid[step].Next(i + 1) {
			if body.Movable {
				departures = append(departures, departure{body.Poses[i], g.inPose([]mip.Term{plus(leaves)}, 0, i, step, r.period, 1), 1})
			} else {
				departures = append(departures, departure{body.Poses[i], []mip.Term{plus(g.fixed[0][i].begins[step+1][delay])}, 0})
			}
		}
		r.addWayOut(ways, g, departures)
	}
}

// stop is a shift of a finished shape on its way out, with the row that balances what flows through it.
type stop struct {
	departure
	shape []model.Cell
}

// addWayOut sends one unit of flow from the order's last pose, over shifts by one cell, to a shift that covers a path
// or door. Nothing flows through a shift that covers a cell of another order.
func (r *floorRows) addWayOut(ways *poses.Exits, g *group, departures []departure) {
	var stops []*stop
	known := map[model.Placement]*stop{}
	for _, d := range departures {
		if shape := d.Form.Finished(); shape != nil {
			d.At.From = 0
			known[d.At] = &stop{d, shape}
			stops = append(stops, known[d.At])
		}
	}
	crossing, largest := make([][]mip.Term, len(r.fills)), 0
	for i := 0; i < len(stops); i++ {
		from := stops[i]
		leave := func() mip.Var {
			v := r.Model.Continuous(0, math.Inf(1), 0)
			from.terms, largest = append(from.terms, minus(v)), max(largest, len(from.shape))
			for _, c := range from.shape {
				cell := r.CellAt(c.X+from.At.X, c.Y+from.At.Y)
				crossing[cell] = append(crossing[cell], plus(v))
			}
			return v
		}
		fits, out := ways.Probe(from.shape, model.Cell{X: from.At.X, Y: from.At.Y})
		if out {
			leave()
		}
		for j := 0; j < len(poses.Neighbours) && fits && !out; j++ {
			at := from.At
			at.X, at.Y = at.X+poses.Neighbours[j].X, at.Y+poses.Neighbours[j].Y
			if fits, _ := ways.Probe(from.shape, model.Cell{X: at.X, Y: at.Y}); !fits {
				continue
			}
			if known[at] == nil {
				known[at] = &stop{departure{Pose: poses.Pose{At: at}}, from.shape}
				stops = append(stops, known[at])
			}
			known[at].terms = append(known[at].terms, plus(leave()))
		}
	}
	r.balance(stops)
	for cell, row := range crossing {
		if len(row) > 0 {
			r.requireEmpty(row, float64(largest), cell, g)
		}
	}
}

// balance lets no more flow into a stop, or set out from it, than leaves it.
func (r *floorRows) balance(stops []*stop) {
	for _, s := range stops {
		r.Model.Add(s.terms, mip.AtMost, s.spare)
	}
}
