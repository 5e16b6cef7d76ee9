package mip

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
)

// WriteMPS writes the model in free MPS. Variables are named x0, x1, ... and rows r0, r1, ...
func (m *Model) WriteMPS(w io.Writer) error {
	if err := TooLarge(len(m.columns), m.entries); err != nil {
		return err
	}
	out := mpsWriter{bufio.NewWriter(w)}
	out.line("NAME "+m.name, "FREE") //text:data; CBC otherwise guesses between the fixed and the free form
	out.line("ROWS")
	out.line(" N", "cost")
	for i, r := range m.rows {
		out.line(" "+string(r.sense), rowName(i))
	}
	out.line("COLUMNS")
	for i := range m.columns {
		out.column(i, &m.columns[i])
	}
	// Solvers disagree on the sign of a constant in the objective row, so a variable fixed at 1 carries it.
	constant := column{low: 1, high: 1, cost: m.Offset}
	out.column(len(m.columns), &constant)
	out.line("RHS")
	for i, r := range m.rows {
		if r.rhs != 0 {
			out.line("", "rhs", rowName(i), number(r.rhs))
		}
	}
	out.line("BOUNDS")
	for i := range m.columns {
		out.bounds(i, &m.columns[i])
	}
	out.bounds(len(m.columns), &constant)
	out.line("ENDATA")
	return out.Flush()
}

// mpsWriter leaves errors to Flush, which reports the first.
type mpsWriter struct{ *bufio.Writer }

func (w mpsWriter) line(fields ...string) {
	for i, field := range fields {
		if i > 0 {
			_ = w.WriteByte(' ')
		}
		_, _ = w.WriteString(field)
	}
	_ = w.WriteByte('\n')
}

func (w mpsWriter) column(index int, c *column) {
	name := columnName(index)
	if c.integer {
		w.line("", fmt.Sprint("m", index), "'MARKER'", "'INTORG'")
		defer w.line("", fmt.Sprint("n", index), "'MARKER'", "'INTEND'")
	}
	w.line("", name, "cost", number(c.cost))
	for _, e := range c.entries {
		if e.coef != 0 {
			w.line("", name, rowName(e.row), number(e.coef))
		}
	}
}

func (w mpsWriter) bounds(index int, c *column) {
	name := columnName(index)
	if math.IsInf(c.low, -1) {
		w.line(" MI", "bound", name)
	} else if c.low != 0 {
		w.line(" LO", "bound", name, number(c.low))
	}
	if !math.IsInf(c.high, 1) {
		w.line(" UP", "bound", name, number(c.high))
	} else if c.integer {
		w.line(" PL", "bound", name)
	}
}

func rowName(index int) string    { return "r" + strconv.Itoa(index) }
func columnName(index int) string { return "x" + strconv.Itoa(index) }
func number(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }
