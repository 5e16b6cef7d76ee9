package proof

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/mip"
)

// floorRows writes the rows that share out the floor of one period.
type floorRows struct {
	*formulation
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
func (f *formulation) addFloor() {
	cells := f.width * f.height
	rows := floorRows{formulation: f, fills: make([][]claim, cells), margins: make([][]claim, cells),
		shut: make([]bool, cells), bordered: make([]bool, cells), held: make([]mip.Var, cells)}
	needsSums := f.study.WayOut || f.anyArea(func(a *model.Area) bool { return a.Clearance > 0 })
	var ways *exits
	if f.study.WayOut {
		ways = f.newExits()
	}
	first := never
	for _, g := range f.groups {
		first = min(first, g.class.release)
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
	for _, o := range r.obstacles {
		if o.from <= r.period && r.period <= o.to {
			r.mark(r.shut, o.fill)
			r.mark(r.bordered, o.margin)
		}
	}
	var terms []mip.Term
	for _, g := range r.groups {
		for a, l := range g.layers {
			for step, valid := range l.valid {
				for i := valid.next(0); i >= 0; i = valid.next(i + 1) {
					terms = g.inPose(terms[:0], a, i, step, r.period, 1)
					for _, term := range terms {
						p := l.poses[i]
						r.claim(r.fills, p.form.fill[step], p.at, claim{term, g, a})
						r.claim(r.margins, p.form.margin[step], p.at, claim{term, g, a})
					}
				}
			}
		}
	}
}

func (r *floorRows) mark(grid []bool, cells []model.Cell) {
	for _, c := range cells {
		if cell := r.index(c.X, c.Y); cell >= 0 {
			grid[cell] = true
		}
	}
}

func (r *floorRows) claim(byCell [][]claim, cells []model.Cell, at model.Placement, one claim) {
	for _, c := range cells {
		cell := r.index(c.X+at.X, c.Y+at.Y)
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
		r.held[cell] = r.model.Continuous(0, room, 0)
		r.model.Add(append(row, minus(r.held[cell])), mip.Equal, 0)
	} else {
		r.model.Add(row, mip.AtMost, room)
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
			r.model.Add(row, mip.AtMost, 0)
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
	r.model.Add(row, mip.AtMost, most)
}

// departure is a pose from which an order may have to leave: it must if the terms add up to more than spare.
type departure struct {
	pose
	terms []mip.Term
	spare float64
}

func (r *floorRows) addWaysOut(ways *exits) {
	for i, pinned := range r.pins {
		if pinned.order.Pin.End == r.period {
			ways.reset(r.period, i)
			r.addWayOut(ways, nil, []departure{{pose: pinned.lastPose(), spare: -1}})
		}
	}
	ways.reset(r.period, -1)
	for _, g := range r.groups {
		step := g.class.kind.steps() - 1
		delay := r.period + 1 - g.firstPeriod(step+1)
		if delay < 0 || delay >= g.span {
			continue
		}
		_, leaves := g.leaving(delay)
		var departures []departure
		body := g.layers[0]
		for i := body.valid[step].next(0); i >= 0; i = body.valid[step].next(i + 1) {
			if body.movable {
				departures = append(departures, departure{body.poses[i], g.inPose([]mip.Term{plus(leaves)}, 0, i, step, r.period, 1), 1})
			} else {
				departures = append(departures, departure{body.poses[i], []mip.Term{plus(g.fixed[0][i].begins[step+1][delay])}, 0})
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
func (r *floorRows) addWayOut(ways *exits, g *group, departures []departure) {
	var stops []*stop
	known := map[model.Placement]*stop{}
	for _, d := range departures {
		if shape := d.form.finished(); shape != nil {
			d.at.From = 0
			known[d.at] = &stop{d, shape}
			stops = append(stops, known[d.at])
		}
	}
	crossing, largest := make([][]mip.Term, len(r.fills)), 0
	for i := 0; i < len(stops); i++ {
		from := stops[i]
		leave := func() mip.Var {
			v := r.model.Continuous(0, math.Inf(1), 0)
			from.terms, largest = append(from.terms, minus(v)), max(largest, len(from.shape))
			for _, c := range from.shape {
				cell := r.index(c.X+from.at.X, c.Y+from.at.Y)
				crossing[cell] = append(crossing[cell], plus(v))
			}
			return v
		}
		fits, out := ways.probe(from.shape, model.Cell{X: from.at.X, Y: from.at.Y})
		if out {
			leave()
		}
		for j := 0; j < len(neighbours) && fits && !out; j++ {
			at := from.at
			at.X, at.Y = at.X+neighbours[j].X, at.Y+neighbours[j].Y
			if fits, _ := ways.probe(from.shape, model.Cell{X: at.X, Y: at.Y}); !fits {
				continue
			}
			if known[at] == nil {
				known[at] = &stop{departure{pose: pose{at: at}}, from.shape}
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
		r.model.Add(s.terms, mip.AtMost, s.spare)
	}
}
