package slicing

import (
	"math"

	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// corner is a size that holds a subtree.
type corner struct{ w, h float64 }

// curve is a bounding curve: the sizes that hold a subtree and are not beaten in both width and height, narrowest
// first. A flexible department's hyperbola is sampled.
type curve struct {
	corners [mostCorners]corner
	count   int
}

// curves holds each node's curve, and the old ones that the last move replaced.
type curves struct {
	of      []curve
	changed []int32
	old     []curve
}

func newCurves(s *problem.Problem, movable []int) *curves {
	c := &curves{of: make([]curve, 2*len(movable))}
	for leaf, i := range movable {
		d := &s.Departments[i]
		first, last, count := d.Shapes[0].MinW, d.Shapes[len(d.Shapes)-1].MaxW, len(d.Shapes)
		if !d.Rigid() {
			count = flexibleCorners
		}
		first, last = min(first, last), max(first, last)
		for k := range count {
			w := first * math.Pow(last/first, float64(k)/float64(max(1, count-1)))
			c.of[leaf].corners[k] = corner{w, d.Area / w}
		}
		c.of[leaf].count = count
	}
	return c
}

func (c *curves) commit() { c.changed, c.old = c.changed[:0], c.old[:0] }

func (c *curves) undo() {
	for k := len(c.changed) - 1; k >= 0; k-- {
		c.of[c.changed[k]] = c.old[k]
	}
	c.commit()
}

// combine sets a cut's curve by Stockmeyer's merge: only a step on the side that sets the shared length can help.
func (c *curves) combine(cut int32, children [2]int32, upright bool) {
	c.changed, c.old = append(c.changed, cut), append(c.old, c.of[cut])
	a, b := &c.of[children[0]], &c.of[children[1]]
	var buffer [2 * mostCorners]corner
	start, end := 0, 0
	if upright {
		for i, j := 0, 0; i < a.count && j < b.count; end++ {
			p, q := a.corners[i], b.corners[j]
			buffer[end] = corner{p.w + q.w, geom.Larger(p.h, q.h)}
			i, j = i+step(p.h >= q.h), j+step(q.h >= p.h)
		}
	} else {
		start, end = len(buffer), len(buffer)
		for i, j := a.count-1, b.count-1; i >= 0 && j >= 0; start-- {
			p, q := a.corners[i], b.corners[j]
			buffer[start-1] = corner{geom.Larger(p.w, q.w), p.h + q.h}
			i, j = i-step(p.w >= q.w), j-step(q.w >= p.w)
		}
	}
	c.of[cut].count = copy(c.of[cut].corners[:], thin(buffer[start:end]))
}

func step(taken bool) int {
	if taken {
		return 1
	}
	return 0
}

// thin drops the corners that add least to the region above the curve, until the rest can be stored.
func thin(corners []corner) []corner {
	for len(corners) > mostCorners {
		drop, least := 1, math.Inf(1)
		for k := 1; k+1 < len(corners); k++ {
			if lost := (corners[k+1].w - corners[k].w) * (corners[k-1].h - corners[k].h); lost < least {
				drop, least = k, lost
			}
		}
		corners = append(corners[:drop], corners[drop+1:]...)
	}
	return corners
}

// length returns the least width at a height if upright, else the least height at a width. Where nothing fits, it
// is that of the corner that comes nearest.
func (c *curve) length(upright bool, across float64) float64 {
	across += geom.Tolerance
	if upright {
		k := 0
		for k+1 < c.count && c.corners[k].h > across {
			k++
		}
		return c.corners[k].w
	}
	k := c.count - 1
	for k > 0 && c.corners[k].w > across {
		k--
	}
	return c.corners[k].h
}

// smallest returns the corner of least area, preferring those that fit w by h.
func (c *curve) smallest(w, h float64) corner {
	best, least := corner{}, math.Inf(1)
	for _, p := range c.corners[:c.count] {
		beyond := p.w*p.h - geom.Smaller(p.w, w)*geom.Smaller(p.h, h)
		if rating := p.w*p.h + 1e3*beyond; rating < least {
			best, least = p, rating
		}
	}
	return best
}
