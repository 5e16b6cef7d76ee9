// Package assignment lays out departments of one size that fill the floor, over one or several periods.
//
// Such departments can only stand on the cells of one grid, so a layout is a permutation: the quadratic assignment
// problem, and with move costs its dynamic form (Rosenblatt 1986). Small cases are solved exactly by a shortest path
// through all permutations, the others by annealing over exchanges that last for a run of periods.
package assignment

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/anneal"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// mostEntries bounds departments² × periods, the size of the flow tables.
const mostEntries = 1 << 24

// Problem is a study in the form of an assignment problem.
type Problem struct {
	study       *problem.Problem
	cells       []model.Rect
	distance    [][]float64   // between cells
	flows       [][][]float64 // by period, between departments, both ways
	standing    [][][]float64 // by period, department and cell: flows to doors, and leaving today's place
	moves       [][]float64   // by period and department: the cost of moving into that period
	allowed     [][]bool      // by department and cell
	cellsDiffer bool          // some cost of standing is not 0
	// A rectilinear distance is that to a cell's column plus that to its row, so each cell lies on two lines. In any
	// other metric it is a line of its own, and the second is no distance from anything.
	lines   [][2]int    // by cell
	toLines [][]float64 // by cell and line
	first   []int       // an allowed cell for each department
}

// A layout gives each department's cell, by period.
type layout [][]int

// supported holds the rules that allow or price each department's cell, whatever the others do.
var supported = problem.Rules{
	problem.Periods, problem.MoveCosts, problem.Euclidean, problem.PaintedFloor, problem.Doors, problem.DoorFlows,
	problem.ShapeLimits, problem.FixedSizes, problem.Pins, problem.Zones, problem.Walls,
}

// Recognise returns the study as an assignment problem, or nil if it is not one.
func Recognise(study *problem.Problem) *Problem {
	p, count := &Problem{study: study}, len(study.Departments)
	if !supported.Supports(study.Rules) || count*count*study.Periods > mostEntries || !p.findCells() || !p.matchCells() {
		return nil
	}
	p.tabulate()
	return p
}

// findCells tiles the free floor with the one shape that all departments have.
func (p *Problem) findCells() bool {
	departments := p.study.Departments
	width := departments[0].Shapes[0].MinW
	height, other := departments[0].Area/width, func(d problem.Department) bool {
		return math.Abs(d.Area/departments[0].Area-1) > 1e-9 || len(d.Shapes) > 1 ||
			math.Abs(d.Shapes[0].MinW-width) > 1e-9 || math.Abs(d.Shapes[0].MaxW-width) > 1e-9
	}
	if slices.ContainsFunc(departments, other) || math.Abs(p.study.FreeArea/(width*height)-float64(len(departments))) > 1e-7 {
		return false
	}
	hull := geom.Hull(p.study.Spaces)
	for row := range int(math.Round(hull.H / height)) {
		for column := range int(math.Round(hull.W / width)) {
			cell := model.Rect{X: hull.X + float64(column)*width, Y: hull.Y + float64(row)*height, W: width, H: height}
			if geom.WithinAny(cell, p.study.Spaces) {
				p.cells = append(p.cells, cell)
			}
		}
	}
	return len(p.cells) == len(departments)
}

// matchCells finds an allowed cell for everyone by augmenting paths. Where there is none, the general solver is
// left to name the rules that conflict.
func (p *Problem) matchCells() bool {
	count := len(p.cells)
	p.allowed, p.first = make([][]bool, count), make([]int, count)
	for d := range p.allowed {
		for _, cell := range p.cells {
			p.allowed[d] = append(p.allowed[d], p.study.Suits(d, cell))
		}
	}
	holder, seen := slices.Repeat([]int{-1}, count), make([]bool, count)
	var seat func(d int) bool
	seat = func(d int) bool {
		for offset := range count {
			if cell := (d + offset) % count; p.allowed[d][cell] && !seen[cell] {
				if seen[cell] = true; holder[cell] < 0 || seat(holder[cell]) {
					holder[cell], p.first[d] = d, cell
					return true
				}
			}
		}
		return false
	}
	for d := range count {
		if clear(seen); !seat(d) {
			return false
		}
	}
	return true
}

func square(count int) [][]float64 {
	table := make([][]float64, count)
	for i := range table {
		table[i] = make([]float64, count)
	}
	return table
}

func (p *Problem) span(a, b model.Rect) float64 { return p.study.Distance(a.Centre(), b.Centre()) }

func (p *Problem) tabulate() {
	count := len(p.cells)
	p.distance = square(count)
	for a := range p.cells {
		for b := range p.cells {
			p.distance[a][b] = p.span(p.cells[a], p.cells[b])
		}
	}
	p.findLines()
	for period := 1; period <= p.study.Periods; period++ {
		p.addPeriod(p.study.FlowsDuring(period, period))
		moves := make([]float64, count)
		for d := range moves {
			moves[d] = p.study.Departments[d].MoveCosts.In(period)
		}
		p.moves = append(p.moves, moves)
	}
	for _, home := range p.study.TodaysHomes() {
		for cell, rect := range p.cells {
			if !geom.Same(home.Rect, rect) {
				p.standing[0][home.Department][cell] += home.Cost
				p.cellsDiffer = true
			}
		}
	}
}

func (p *Problem) findLines() {
	p.lines, p.toLines = make([][2]int, len(p.cells)), make([][]float64, len(p.cells))
	for axis := range 2 {
		first, places := len(p.toLines[0]), []model.Rect(nil)
		place := func(cell model.Rect) model.Rect {
			if p.study.Metric != model.Euclidean {
				return model.Rect{X: geom.FlipIf(axis == 1, cell).X}
			}
			return [2]model.Rect{cell}[axis]
		}
		for k, cell := range p.cells {
			if !slices.Contains(places, place(cell)) {
				places = append(places, place(cell))
			}
			p.lines[k][axis] = first + slices.Index(places, place(cell))
		}
		for k, cell := range p.cells {
			for _, line := range places {
				p.toLines[k] = append(p.toLines[k], p.span(place(cell), line))
			}
		}
	}
}

func (p *Problem) addPeriod(list []problem.Flow) {
	count, doors := len(p.cells), p.study.Doors
	flows, standing := square(count), square(count)
	for _, f := range list {
		if f.To < count {
			flows[f.From][f.To], flows[f.To][f.From] = f.Weight, f.Weight
			continue
		}
		p.cellsDiffer = true
		for cell, rect := range p.cells {
			if f.From < count {
				standing[f.From][cell] += f.Weight * p.span(rect, doors[f.To-count])
			} else { // between two doors: the same wherever the first department stands
				standing[0][cell] += f.Weight * p.span(doors[f.From-count], doors[f.To-count])
			}
		}
	}
	p.flows, p.standing = append(p.flows, flows), append(p.standing, standing)
}

// periodCost returns the cost of one period without the moves between periods.
func (p *Problem) periodCost(period int, cells []int) float64 {
	cost := 0.0
	for a, cell := range cells {
		cost += p.standing[period][a][cell]
		for b, other := range cells[:a] {
			cost += p.flows[period][a][b] * p.distance[cell][other]
		}
	}
	return cost
}

func (p *Problem) moveCost(period int, before, after []int) float64 {
	cost := 0.0
	for d, cell := range after {
		if cell != before[d] {
			cost += p.moves[period][d]
		}
	}
	return cost
}

func (p *Problem) cost(l layout) float64 {
	cost := 0.0
	for period, cells := range l {
		if cost += p.periodCost(period, cells); period > 0 {
			cost += p.moveCost(period, l[period-1], cells)
		}
	}
	return cost
}

func (p *Problem) plan(l layout) model.Plan {
	plan := model.Plan{Objective: p.cost(l)}
	for _, cells := range l {
		rects := lists.Map(cells, func(cell int) model.Rect { return p.cells[cell] })
		plan.Periods = append(plan.Periods, p.study.Period(problem.Layout{Rects: rects}))
	}
	return plan
}

// read returns an earlier plan as a layout, or nil unless it is a valid one.
func (p *Problem) read(from *model.Plan) *layout {
	if from == nil || len(from.Periods) != len(p.flows) {
		return nil
	}
	l := make(layout, len(from.Periods))
	for period := range l {
		for d, rect := range p.study.Read(&from.Periods[period]).Rects {
			cell := slices.IndexFunc(p.cells, func(cell model.Rect) bool { return geom.Same(cell, rect) })
			if cell < 0 || !p.allowed[d][cell] || slices.Contains(l[period], cell) {
				return nil
			}
			l[period] = append(l[period], cell)
		}
	}
	return &l
}

// Solve returns the best plan found, which is proven optimal if the problem is [Problem.Provable].
func (p *Problem) Solve(ctx context.Context, j job.Job) model.Plan {
	search := anneal.Search[layout]{
		Schedule:  schedule(len(p.cells), len(p.flows)),
		NewWalker: func() anneal.Walker[layout] { return &walker{Problem: p} },
		Start:     p.read(j.From),
		OnBetter:  func(r anneal.Result[layout]) { j.Report(p.plan(r.State)) },
	}
	if len(p.flows) == 1 {
		images := p.mirrors()
		search.Cross = func(rng *rand.Rand, a, b layout) layout { return layout{p.cross(rng, images, a[0], b[0])} }
	}
	if j.Method == job.Search || !p.Provable() {
		return p.plan(search.Run(ctx, j).State)
	}
	search.Rounds = 1
	plan := p.plan(search.Run(ctx, j).State)
	if best := p.enumerate(ctx); best != nil {
		plan = p.plan(best)
		plan.Status, plan.Bound = model.Optimal, model.Some(plan.Objective)
	}
	return plan
}
