// Package mip holds a mixed-integer model, writes it as MPS, and hands it to an installed cbc or highs.
//
// Variables and rows are known by number alone, so no user's text ever reaches a model file.
package mip

import (
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Var is a variable of a [Model]; it indexes [Solution.Values].
type Var int

// Term is a variable with its coefficient in a row.
type Term struct {
	Var  Var
	Coef float64
}

// Sense relates a row's sum to its right-hand side. Its value is the row type in MPS.
type Sense byte

// The senses.
const (
	AtMost  Sense = 'L'
	AtLeast Sense = 'G'
	Equal   Sense = 'E'
)

// Model minimises Offset plus the cost of its variables.
type Model struct {
	Offset  float64
	name    string
	columns []column
	rows    []row
	entries int
}

type column struct {
	low, high, cost float64
	integer         bool
	entries         []entry
}

type entry struct {
	row  int
	coef float64
}

type row struct {
	sense Sense
	rhs   float64
}

// New returns an empty model. The name is one word that says which formulation it is.
func New(name string) *Model { return &Model{name: name} }

// Binary adds a variable that is 0 or 1.
func (m *Model) Binary(cost float64) Var { return m.Integer(0, 1, cost) }

// Integer adds a whole-numbered variable.
func (m *Model) Integer(low, high, cost float64) Var {
	v := m.Continuous(low, high, cost)
	m.columns[v].integer = true
	return v
}

// Continuous adds a variable; its bounds may be infinite.
func (m *Model) Continuous(low, high, cost float64) Var {
	m.columns = append(m.columns, column{low: low, high: high, cost: cost})
	return Var(len(m.columns) - 1)
}

// AddCost raises a variable's cost.
func (m *Model) AddCost(v Var, cost float64) { m.columns[v].cost += cost }

// Add adds a row. A variable may appear in several terms, and the slice may be reused afterwards.
func (m *Model) Add(terms []Term, sense Sense, rhs float64) {
	index := len(m.rows)
	m.rows = append(m.rows, row{sense, rhs})
	for _, term := range terms {
		c := &m.columns[term.Var]
		if last := len(c.entries) - 1; last >= 0 && c.entries[last].row == index {
			c.entries[last].coef += term.Coef
		} else {
			c.entries = append(c.entries, entry{index, term.Coef})
			m.entries++
		}
	}
}

// Size returns the number of variables, of rows, and of entries in the rows.
func (m *Model) Size() (variables, rows, entries int) { return len(m.columns), len(m.rows), m.entries }

// The largest model worth writing: past this, MIP solvers do not finish even the first relaxation in useful time.
const (
	MaxVariables = 1_000_000
	MaxEntries   = 20_000_000
)

// TooLarge returns an error that states the size, if a model of that size is past the limits, and otherwise nil.
func TooLarge(variables, entries int) error {
	if variables <= MaxVariables && entries <= MaxEntries {
		return nil
	}
	return refusal(text.T("the MIP model is too large to be useful: about %d variables and %d coefficients, against limits of %d and %d; use the method auto or search",
		variables, entries, MaxVariables, MaxEntries))
}

func refusal(message string) error { return model.Problems{{Index: -1, Message: message}} }
