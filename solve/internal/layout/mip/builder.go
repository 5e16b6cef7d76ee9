package mip

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/mip"
)

// linear is a sum of variables and a constant.
type linear struct {
	terms    []mip.Term
	constant float64
}

func constant(value float64) linear { return linear{constant: value} }

// add returns l + factor × other.
func (l linear) add(factor float64, other linear) linear {
	sum := linear{slices.Clone(l.terms), l.constant + factor*other.constant}
	for _, term := range other.terms {
		sum.terms = append(sum.terms, mip.Term{Var: term.Var, Coef: factor * term.Coef})
	}
	return sum
}

func (l linear) plus(other linear) linear    { return l.add(1, other) }
func (l linear) minus(other linear) linear   { return l.add(-1, other) }
func (l linear) times(factor float64) linear { return linear{}.add(factor, l) }

func (l linear) value(values []float64) float64 {
	sum := l.constant
	for _, term := range l.terms {
		sum += term.Coef * values[term.Var]
	}
	return sum
}

// box is a rectangle: its top left corner and its size, each along x and y.
type box struct{ start, size [2]linear }

func (b box) end(axis int) linear { return b.start[axis].plus(b.size[axis]) }

func (b box) centre() [2]linear {
	return [2]linear{b.start[0].add(0.5, b.size[0]), b.start[1].add(0.5, b.size[1])}
}

func (b box) value(values []float64) model.Rect {
	return model.Rect{X: b.start[0].value(values), Y: b.start[1].value(values), W: b.size[0].value(values), H: b.size[1].value(values)}
}

func fixedBox(r model.Rect) box {
	return box{[2]linear{constant(r.X), constant(r.Y)}, [2]linear{constant(r.W), constant(r.H)}}
}

// builder writes a model. With choices given it writes the same variables, but every binary is a constant.
type builder struct {
	*mip.Model
	choices []float64
	bounds  model.Rect
}

// reach returns a length along an axis that no difference of two positions passes.
func (b *builder) reach(axis int) float64 { return [2]float64{b.bounds.W, b.bounds.H}[axis] }

func (b *builder) variable(low, high, cost float64) linear {
	return linear{terms: []mip.Term{{Var: b.Continuous(low, high, cost), Coef: 1}}}
}

func (b *builder) binary(cost float64) linear {
	if b.choices == nil {
		return linear{terms: []mip.Term{{Var: b.Binary(cost), Coef: 1}}}
	}
	next, _, _ := b.Size()
	return b.variable(b.choices[next], b.choices[next], cost)
}

// oneOf returns binaries of which exactly one is 1.
func (b *builder) oneOf(count int) []linear {
	if count == 1 {
		return []linear{constant(1)}
	}
	options, sum := make([]linear, count), linear{}
	for i := range options {
		options[i] = b.binary(0)
		sum = sum.plus(options[i])
	}
	b.Add(sum.terms, mip.Equal, 1)
	return options
}

// chosen returns the value of whichever option is 1.
func chosen(options []linear, value func(option int) float64) linear {
	var sum linear
	for i, option := range options {
		sum = sum.add(value(i), option)
	}
	return sum
}

// position returns a point anywhere on the floor.
func (b *builder) position() [2]linear {
	return [2]linear{b.variable(b.bounds.X, b.bounds.Right(), 0), b.variable(b.bounds.Y, b.bounds.Bottom(), 0)}
}

func (b *builder) atMost(left, right linear) {
	if row := left.minus(right); len(row.terms) > 0 || row.constant > 1e-7 {
		b.Add(row.terms, mip.AtMost, -row.constant)
	}
}

// atMostIf demands left ≤ right where the condition is 1; elsewhere left may pass right by slack.
func (b *builder) atMostIf(condition, left, right linear, slack float64) {
	b.atMost(left, right.add(slack, constant(1).minus(condition)))
}

func (b *builder) equalIf(condition, left, right linear, slack float64) {
	b.atMostIf(condition, left, right, slack)
	b.atMostIf(condition, right, left, slack)
}

// distance adds the weighted distance between two points to the cost, and returns it along each axis.
func (b *builder) distance(from, to [2]linear, weight float64) (lengths [2]linear) {
	for axis := range lengths {
		lengths[axis] = b.variable(0, math.Inf(1), weight)
		b.atMost(from[axis].minus(to[axis]), lengths[axis])
		b.atMost(to[axis].minus(from[axis]), lengths[axis])
	}
	return lengths
}

// oneRect returns whichever of the rectangles is chosen.
func (b *builder) oneRect(rects []model.Rect) box {
	options := b.oneOf(len(rects))
	return box{
		[2]linear{chosen(options, func(i int) float64 { return rects[i].X }), chosen(options, func(i int) float64 { return rects[i].Y })},
		[2]linear{chosen(options, func(i int) float64 { return rects[i].W }), chosen(options, func(i int) float64 { return rects[i].H })},
	}
}

// within keeps a box inside one of the spaces.
func (b *builder) within(inner box, spaces []model.Rect) {
	space := b.oneRect(spaces)
	for axis := range 2 {
		b.atMost(space.start[axis], inner.start[axis])
		b.atMost(inner.end(axis), space.end(axis))
	}
}

// beside demands that one box ends before the other starts along an axis, or the reverse, as the two binaries say.
func (b *builder) beside(axis int, p, q box, before, after linear) {
	b.atMostIf(before, p.end(axis), q.start[axis], b.reach(axis))
	b.atMostIf(after, q.end(axis), p.start[axis], b.reach(axis))
}

// tangent demands that a box lies beyond the tangent of the curve width × height = side² at an aspect, which is the
// square root of width over height. Every box of that area or more does.
func (b *builder) tangent(r box, side linear, aspect float64) {
	b.atMost(side.times(2), r.size[0].times(1/aspect).add(aspect, r.size[1]))
}

// aspects returns where to put tangents, between two aspects, so that no area is short by more than the share epsilon.
func aspects(least, most float64) []float64 {
	count := math.Ceil(math.Log(most/least) / math.Log((1+math.Sqrt(epsilon))/(1-math.Sqrt(epsilon))))
	list := []float64{least}
	for k := 1.0; k <= count; k++ {
		list = append(list, least*math.Pow(most/least, k/count))
	}
	return list
}
