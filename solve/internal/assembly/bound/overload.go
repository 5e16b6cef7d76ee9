package bound

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// Overload is a run of periods in which orders need more of something than there is.
type Overload struct {
	Measure    *Measure
	From, To   int
	Need, Have float64
	Orders     []*problem.Order
}

// Overload returns the run of periods that is overloaded by the largest share, or nil if it finds none.
func (x *Relaxation) Overload() *Overload {
	o := x.findOverload(x.Windows)
	for i, c := range x.Classes {
		if o != nil && o.Measure.needWithin(c, x.Windows[i], o.From, o.To) > 0 {
			o.Orders = append(o.Orders, c.Orders...)
		}
	}
	return o
}

// needWithin returns the least that one order uses in the periods from to to: all it needs, less what it can do
// before and after them.
func (m *Measure) needWithin(c *classes.Class, w Window, from, to int) float64 {
	if w.Last == problem.Never || c.Optional {
		return 0
	}
	return max(0, m.Need(c.Kind, c.Kind.Length()-max(0, w.Last-to))-m.Need(c.Kind, from-w.First))
}

func (x *Relaxation) findOverload(windows []Window) (worst *Overload) {
	var froms, tos []int
	steps := 1
	for i, w := range windows {
		if c := x.Classes[i]; w.Last < problem.Never && !c.Optional {
			froms, tos = append(froms, w.First, w.Last-c.Kind.Length()+1), append(tos, w.Last, w.First+c.Kind.Length()-1)
			steps += c.Kind.Steps() * len(x.Measures())
		}
	}
	side := 2
	for side*side*steps < overloadWork {
		side++
	}
	tos = thinned(tos, side)
	for _, from := range thinned(froms, side) {
		for _, to := range tos {
			for _, m := range x.Measures() {
				o := Overload{Measure: m, From: from, To: to, Have: m.capacity(from, to)}
				for i := 0; i < len(windows) && from <= to; i++ {
					o.Need += float64(x.Classes[i].Count) * m.needWithin(x.Classes[i], windows[i], from, to)
				}
				if from <= to && o.Need > o.Have+100*classes.Tolerance(o.Have) && o.clearer(worst) {
					worst = new(o)
				}
			}
		}
	}
	return worst
}

// clearer reports whether o explains more than other: a plain count before a rounded share, then the larger excess.
func (o Overload) clearer(other *Overload) bool {
	switch {
	case other == nil:
		return true
	case o.Measure.Rounded != other.Measure.Rounded:
		return !o.Measure.Rounded
	}
	return o.Need*other.Have > other.Need*o.Have
}

// thinned returns at most so many of the distinct values, evenly picked, with the least and the greatest.
func thinned[T cmp.Ordered](values []T, most int) []T {
	slices.Sort(values)
	values = slices.Compact(values)
	if len(values) <= most {
		return values
	}
	picked := make([]T, most)
	for i := range picked {
		picked[i] = values[i*(len(values)-1)/(most-1)]
	}
	return picked
}
