// Package simplex minimises a sum of hinges, which are functions of a sparse linear form with one slope below zero and
// another above. Absolute values, penalised inequalities and linear costs are all hinges.
//
// It is the dual simplex method on a dense inverse, meant for up to a few hundred variables. A basis is a set of rows
// held at their kinks. Every other row pulls with one of its slopes; a row that pulls the wrong way for the side that
// it is on enters the basis. Rows may be added after a solve, and the next one goes on from there.
package simplex

import "math"

// Term is a multiple of a variable.
type Term struct {
	Variable int
	Factor   float64
}

const (
	rowTolerance   = 1e-9  // how far a row may be on the wrong side of its kink
	pivotTolerance = 1e-7  // smaller pivots would spoil the inverse
	dropTolerance  = 1e-13 // smaller entries are rounding errors
	pivotsPerCall  = 32    // between calls of proceed
)

type row struct {
	first, last  int32 // its terms
	basic        bool
	constant     float64
	below, above float64 // slopes
	pull         float64 // the dual value, between the slopes
}

// Program is a problem and the state of its solution. The zero value is empty.
type Program struct {
	x, reach, cost []float64
	terms          []Term
	rows           []row
	basis          []int
	inverse        []float64 // how each variable (row) moves with each basic row's value (column)
	alpha          []float64 // the entering row in terms of the basic ones
	nonzero        []int
	queue          []int // rows that were wrong at the last full look
}

// Reset empties the program and keeps its memory.
func (p *Program) Reset() {
	p.x, p.reach, p.cost, p.terms, p.rows, p.basis = p.x[:0], p.reach[:0], p.cost[:0], p.terms[:0], p.rows[:0], p.basis[:0]
	p.queue = p.queue[:0]
}

// Variable adds a variable that stays within reach of its start. All are added before the first solve.
func (p *Program) Variable(start, reach float64) int {
	p.x, p.reach, p.cost = append(p.x, start), append(p.reach, reach), append(p.cost, 0)
	return len(p.x) - 1
}

// Value returns a variable's value: its start, or the result of the last solve.
func (p *Program) Value(variable int) float64 { return p.x[variable] }

// Add adds below·r where r < 0 and above·r where r > 0, for r = constant + terms and below <= above.
// After the first solve, below <= 0 <= above.
func (p *Program) Add(terms []Term, constant, below, above float64) {
	r := row{first: int32(len(p.terms)), constant: constant, below: below, above: above}
	p.terms = append(p.terms, terms...)
	r.last = int32(len(p.terms))
	if len(p.basis) > 0 {
		p.rows = append(p.rows, r)
		return
	}
	value, swing := p.value(&r), 0.0
	if r.pull = below; value > 0 {
		r.pull = above
	}
	if below == 0 && math.IsInf(above, 1) {
		r.pull = 0
	}
	for _, t := range terms {
		p.cost[t.Variable] += r.pull * t.Factor
		swing += math.Abs(t.Factor) * p.reach[t.Variable]
	}
	if staysOnSide := math.Abs(value) >= swing && (value < 0 || r.pull == above); below == above || staysOnSide {
		p.terms = p.terms[:r.first]
		return
	}
	p.rows = append(p.rows, r)
}

func (p *Program) value(r *row) float64 {
	value := r.constant
	for _, t := range p.terms[r.first:r.last] {
		value += t.Factor * p.x[t.Variable]
	}
	return value
}

// start sends each variable to the end of its reach that its cost prefers; those ends are the first basis.
func (p *Program) start() {
	n := len(p.x)
	p.inverse, p.alpha = append(p.inverse[:0], make([]float64, n*n)...), append(p.alpha[:0], make([]float64, n)...)
	for j, start := range p.x {
		held := 1.0
		if p.cost[j] > 0 {
			held = -1
		}
		for _, sign := range [2]float64{-held, held} {
			p.terms = append(p.terms, Term{j, sign})
			last := int32(len(p.terms))
			p.rows = append(p.rows, row{first: last - 1, last: last, constant: -sign*start - p.reach[j], above: math.Inf(1)})
		}
		r := &p.rows[len(p.rows)-1]
		r.basic, r.pull = true, math.Abs(p.cost[j])
		p.basis, p.inverse[j*n+j], p.x[j] = append(p.basis, len(p.rows)-1), held, start+held*p.reach[j]
	}
}

// Solve reports whether it found the minimum. It fails if the constraints cannot all hold, if it stalls, or if
// proceed, which it calls every few pivots, returns false.
func (p *Program) Solve(proceed func() bool) bool {
	if len(p.basis) == 0 {
		p.start()
	}
	for pivots := 1; pivots < 20*len(p.rows)+100; pivots++ {
		k, value := p.entering()
		if k < 0 {
			p.refine()
			if k, value = p.entering(); k < 0 {
				return true
			}
		}
		if !p.enter(k, value) || pivots%pivotsPerCall == 0 && !proceed() {
			return false
		}
	}
	return false
}

// wrongness returns how far a row is on the side for which it pulls too little.
func (p *Program) wrongness(r *row) (wrong, value float64) {
	if r.basic {
		return 0, 0
	}
	value = p.value(r)
	if value > 0 && r.pull < r.above || value < 0 && r.pull > r.below {
		return math.Abs(value), value
	}
	return 0, value
}

// entering returns the most wrong row of those that were wrong at the last full look, or else of all, or -1.
func (p *Program) entering() (best int, bestValue float64) {
	for _, full := range [2]bool{false, true} {
		if full {
			for k := range p.rows {
				p.queue = append(p.queue, k)
			}
		}
		kept, most := p.queue[:0], 0.0
		for _, k := range p.queue {
			if wrong, value := p.wrongness(&p.rows[k]); wrong > rowTolerance {
				if kept = append(kept, k); wrong > most {
					best, bestValue, most = k, value, wrong
				}
			}
		}
		if p.queue = kept; most > 0 {
			return best, bestValue
		}
	}
	return -1, 0
}

// refine takes the rounding errors out of the basic rows' values.
func (p *Program) refine() {
	n := len(p.x)
	for column, k := range p.basis {
		if value := p.value(&p.rows[k]); math.Abs(value) > dropTolerance {
			for j := range p.x {
				p.x[j] -= value * p.inverse[j*n+column]
			}
		}
	}
}

// enter raises row k's pull towards the slope of the side it is on, until it gets there or a basic row gives way.
func (p *Program) enter(k int, value float64) bool {
	r := &p.rows[k]
	p.express(r)
	direction, goal := 1.0, r.above
	if value < 0 {
		direction, goal = -1, r.below
	}
	step, leaving := p.ratioTest(direction, math.Abs(goal-r.pull))
	if math.IsInf(step, 1) {
		return false
	}
	for _, column := range p.nonzero {
		b := &p.rows[p.basis[column]]
		b.pull = min(max(b.pull-direction*step*p.alpha[column], b.below), b.above)
	}
	if leaving < 0 {
		r.pull = goal
		return true
	}
	out := &p.rows[p.basis[leaving]]
	if out.basic, out.pull = false, out.above; direction*p.alpha[leaving] > 0 {
		out.pull = out.below
	}
	r.basic, r.pull, p.basis[leaving] = true, r.pull+direction*step, k
	p.pivot(leaving, value)
	return true
}

func (p *Program) express(r *row) {
	n := len(p.x)
	clear(p.alpha)
	for _, t := range p.terms[r.first:r.last] {
		for column, entry := range p.inverse[t.Variable*n : (t.Variable+1)*n] {
			p.alpha[column] += t.Factor * entry
		}
	}
	p.nonzero = p.nonzero[:0]
	for column, a := range p.alpha {
		if math.Abs(a) > dropTolerance {
			p.nonzero = append(p.nonzero, column)
		}
	}
}

// ratioTest returns how far the entering pull can go, and the column that stops it or -1. Of near ties it takes the
// largest pivot.
func (p *Program) ratioTest(direction, most float64) (step float64, leaving int) {
	step, leaving = most, -1
	largest := 0.0
	for _, column := range p.nonzero {
		a, b := direction*p.alpha[column], &p.rows[p.basis[column]]
		room := b.pull - b.below
		if a < 0 {
			a, room = -a, b.above-b.pull
		}
		if a < pivotTolerance || math.IsInf(room, 1) {
			continue
		}
		if ratio := room / a; ratio < step*(1-1e-11) || ratio <= step*(1+1e-11) && leaving >= 0 && a > largest {
			step, leaving, largest = ratio, column, a
		}
	}
	return step, leaving
}

func (p *Program) pivot(leaving int, value float64) {
	n := len(p.x)
	for j := range p.x {
		line := p.inverse[j*n : (j+1)*n]
		if math.Abs(line[leaving]) <= dropTolerance {
			line[leaving] = 0
			continue
		}
		factor := line[leaving] / p.alpha[leaving]
		for _, column := range p.nonzero {
			line[column] -= factor * p.alpha[column]
		}
		line[leaving] = factor
		p.x[j] -= factor * value
	}
}
