// Package assignment lays out departments of one size that fill the floor, over one or several periods.
//
// Such departments can only stand on the cells of one grid, so a layout is a permutation: the quadratic assignment
// problem, and with move costs its dynamic form (Rosenblatt 1986). Small cases are solved exactly by a shortest path
// through all permutations, the others by annealing over exchanges that last for a run of periods.
package assignment

import (
	"context"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/anneal"
	"github.com/hallplan/hallplan/solve/internal/blocks/site"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// mostEntries bounds departments² × periods, the size of the flow tables.
const mostEntries = 1 << 24

// Problem is a study in the form of an assignment problem.
type Problem struct {
	floor    *site.Site
	cells    []model.Rect
	distance [][]float64   // between cells
	flows    [][][]float64 // by period, between departments, both ways
	standing [][][]float64 // by period, department and cell: flows to doors, and leaving today's place
	moves    [][]float64   // by period and department: the cost of moving into that period
	allowed  [][]bool      // by department and cell
	first    []int         // an allowed cell for each department
}

// A layout gives each department's cell, by period.
type layout [][]int

// Recognise returns the study as an assignment problem, or nil if it is not one.
func Recognise(project *model.Project) *Problem {
	study := project.Layout
	count, ownPorts := len(study.Departments), func(d model.Department) bool { return d.Input.Set || d.Output.Set }
	if project.Goal(model.StudyLayout) != model.FlowCost || study.AisleWidth > 0 || study.PlacesPorts() ||
		len(study.Separations) > 0 || slices.ContainsFunc(study.Departments, ownPorts) ||
		count*count*study.PeriodCount() > mostEntries || !equalAreas(study) {
		return nil
	}
	p := &Problem{floor: site.New(project, 1, 1)}
	if !p.findCells() || !p.matchCells() {
		return nil
	}
	p.tabulate(project)
	return p
}

func equalAreas(study *model.Layout) bool {
	return !slices.ContainsFunc(study.Departments, func(d model.Department) bool {
		return math.Abs(d.Size()/study.Departments[0].Size()-1) > 1e-9
	})
}

// findCells tiles the free floor with the one shape that all departments have.
func (p *Problem) findCells() bool {
	departments := p.floor.Departments
	width := departments[0].Shapes[0].MinW
	height, other := departments[0].Area/width, func(d site.Department) bool {
		return len(d.Shapes) > 1 || math.Abs(d.Shapes[0].MinW-width) > 1e-9 || math.Abs(d.Shapes[0].MaxW-width) > 1e-9
	}
	if !p.floor.Bounded || slices.ContainsFunc(departments, other) ||
		math.Abs(p.floor.FreeArea/(width*height)-float64(len(departments))) > 1e-7 {
		return false
	}
	hull := site.Hull(p.floor.Spaces)
	for row := range int(math.Round(hull.H / height)) {
		for column := range int(math.Round(hull.W / width)) {
			cell := model.Rect{X: hull.X + float64(column)*width, Y: hull.Y + float64(row)*height, W: width, H: height}
			if site.WithinAny(cell, p.floor.Spaces) {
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
			p.allowed[d] = append(p.allowed[d], p.floor.Suits(d, cell))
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

func (p *Problem) span(a, b model.Rect) float64 {
	return p.floor.Norm(a.Centre().X-b.Centre().X, a.Centre().Y-b.Centre().Y)
}

func (p *Problem) tabulate(project *model.Project) {
	study, count := project.Layout, len(p.cells)
	p.distance = square(count)
	for a := range p.cells {
		for b := range p.cells {
			p.distance[a][b] = p.span(p.cells[a], p.cells[b])
		}
	}
	for period := 1; period <= study.PeriodCount(); period++ {
		p.addPeriod(site.New(project, period, period).Flows)
		moves := make([]float64, count)
		for d := range moves {
			moves[d] = study.Departments[d].MoveCost.In(period)
		}
		p.moves = append(p.moves, moves)
	}
	if !study.FromExisting {
		return
	}
	for d, home := range p.floor.Read(study.Existing).Rects {
		for cell, rect := range p.cells {
			if home.W > 0 && !site.Same(home, rect) {
				p.standing[0][d][cell] += p.moves[0][d]
			}
		}
	}
}

func (p *Problem) addPeriod(list []site.Flow) {
	count, doors := len(p.cells), p.floor.Doors
	flows, standing := square(count), square(count)
	for _, f := range list {
		if f.To < count {
			flows[f.From][f.To], flows[f.To][f.From] = f.Weight, f.Weight
			continue
		}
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
		rects := make([]model.Rect, len(cells))
		for d, cell := range cells {
			rects[d] = p.cells[cell]
		}
		plan.Periods = append(plan.Periods, p.floor.Period(site.Layout{Rects: rects}))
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
		for d, rect := range p.floor.Read(&from.Periods[period]).Rects {
			cell := slices.IndexFunc(p.cells, func(cell model.Rect) bool { return site.Same(cell, rect) })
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
