package softbody

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// visit works on a random department: perhaps an exchange, then a few small moves that share one search for its
// neighbours, then a leap.
func (c *Bodies) visit(temperature float64) {
	i := c.movable[c.random.IntN(len(c.movable))]
	if c.random.Float64() < swapShare {
		c.swap(i, temperature*c.random.ExpFloat64())
	}
	region := c.bodies[i]
	region.rx, region.ry = region.rx+2*c.stride, region.ry+2*c.stride
	c.gather(i, region)
	energy := c.ownEnergy(i, c.bodies[i]) + c.price*c.pressure(i, c.bodies[i])
	for range smallMoves {
		next := c.nudge(i)
		if math.Abs(next.x-region.x)+next.rx > region.rx || math.Abs(next.y-region.y)+next.ry > region.ry {
			continue
		}
		limit := energy + temperature*c.random.ExpFloat64()
		if e := c.ownEnergy(i, next); e < limit {
			if e += c.price * c.pressure(i, next); e < limit {
				c.set(i, next)
				energy = e
			}
		}
	}
	next := c.leap(i)
	if limit := energy + temperature*c.random.ExpFloat64(); c.energy(i, next, limit) < limit {
		c.set(i, next)
	}
}

// nudge slides or stretches a department a little.
func (c *Bodies) nudge(i int) body {
	next := c.bodies[i]
	switch draw := c.random.Float64(); {
	case draw < stretchShare && !c.study.Departments[i].Rigid():
		return c.stretch(i, 2*next.rx*(1+geom.Smaller(0.4, c.stride/c.side)*c.jitter()))
	case draw < (1+stretchShare)/2:
		next.x += c.stride * c.jitter()
	default:
		next.y += c.stride * c.jitter()
	}
	return next
}

// leap turns a department or sends it elsewhere.
func (c *Bodies) leap(i int) body {
	if c.random.Float64() < turnShare {
		return c.stretch(i, 2*c.bodies[i].ry)
	}
	return c.settled(i, c.jump(i))
}

func (c *Bodies) jitter() float64 {
	u := c.random.Float64()*2 - 1
	return 2 * u * math.Abs(u)
}

// shaped returns b with the allowed shape of department i whose width is nearest to w.
func (c *Bodies) shaped(i int, b body, w float64) body {
	d := &c.study.Departments[i]
	w = d.NearestWidth(w)
	b.rx, b.ry = w/2, d.Area/w/2
	return b
}

// stretch gives a department another width about its centre, a corner or the middle of a side.
func (c *Bodies) stretch(i int, w float64) body {
	was, bits := c.bodies[i], c.random.Uint32()
	next := c.shaped(i, was, w)
	next.x += float64(int(bits>>3&0xff%3)-1) * (next.rx - was.rx)
	next.y += float64(int(bits>>11&0xff%3)-1) * (next.ry - was.ry)
	return next
}

// partner returns an end that department i has a flow with, or any department.
func (c *Bodies) partner(i int) int {
	if links := c.study.Departments[i].Links; len(links) > 0 && c.random.IntN(4) > 0 {
		return links[c.random.IntN(len(links))].To
	}
	return c.movable[c.random.IntN(len(c.movable))]
}

// jump sets a department against a side of another.
func (c *Bodies) jump(i int) body {
	other, next := c.bodies[c.partner(i)], c.bodies[i]
	bits := c.random.Uint32()
	if bits&4 == 0 {
		shape := c.study.Departments[i].Shapes[0]
		next = c.shaped(i, next, [4]float64{2 * next.ry, shape.MinW, shape.MaxW, math.Sqrt(shape.MinW * shape.MaxW)}[bits>>3&3])
	}
	along, across := c.jitter()/2, float64(bits&1)*2-1
	if bits&2 == 0 {
		along, across = across, along
	}
	next.x, next.y = other.x+along*(other.rx+next.rx), other.y+across*(other.ry+next.ry)
	return next
}

// swap exchanges two departments: each takes the other's place and outline, or neighbours pass each other.
func (c *Bodies) swap(i int, allowance float64) {
	j := c.partner(i)
	if j < len(c.hardness) && c.random.IntN(2) == 0 {
		j = c.partner(j)
	}
	if j == i || j >= len(c.hardness) || c.study.Departments[j].Fixed.Set {
		return
	}
	a, b := c.bodies[i], c.bodies[j]
	ratio := math.Sqrt(a.rx * a.ry / (b.rx * b.ry))
	nextA, nextB := c.shaped(i, b, 2*b.rx*ratio), c.shaped(j, a, 2*a.rx/ratio)
	dx, dy := math.Abs(a.x-b.x)-a.rx-b.rx, math.Abs(a.y-b.y)-a.ry-b.ry
	if max(dx, dy) < c.side/4 && c.random.IntN(2) == 0 {
		nextA, nextB = a, b
		if dx > dy {
			sign := math.Copysign(1, b.x-a.x)
			nextA.x, nextB.x = b.x+sign*(b.rx-a.rx), a.x+sign*(b.rx-a.rx)
		} else {
			sign := math.Copysign(1, b.y-a.y)
			nextA.y, nextB.y = b.y+sign*(b.ry-a.ry), a.y+sign*(b.ry-a.ry)
		}
	}
	nextA, nextB = c.settled(i, nextA), c.settled(j, nextB)
	// The pair's own share is in both energies, so the change is taken in two steps, one department at a time.
	change := c.energy(i, nextA, math.Inf(1)) - c.energy(i, a, math.Inf(1))
	c.set(i, nextA)
	if limit := c.energy(j, b, math.Inf(1)) + allowance - change; c.energy(j, nextB, limit) < limit {
		c.set(j, nextB)
	} else {
		c.set(i, a)
	}
}

// settled returns b pushed, and if need be squeezed, into the nearest space of department i and up to an aisle.
func (c *Bodies) settled(i int, b body) body {
	if len(c.spaces[i]) == 0 || c.random.Float64() > settleShare {
		return b
	}
	r := b.rect()
	var space model.Rect
	most := math.Inf(-1)
	for _, other := range c.spaces[i] {
		if m := geom.Meet(r, other); m.W+m.H > most {
			space, most = other, m.W+m.H
		}
	}
	if r.W > space.W || r.H > space.H {
		b = c.shaped(i, b, min(max(r.W, geom.Area(r)/space.H), space.W))
		r = b.rect()
	}
	corners, from := geom.Corners(space, r.W, r.H), model.Point{X: r.X, Y: r.Y}
	to, nearest := geom.Nearest(corners, from), math.Inf(1)
	for _, aisle := range c.aisles {
		for _, side := range geom.Beside(aisle, r.W, r.H, c.study.AisleWidth) {
			if m := geom.Meet(side, corners); geom.Exists(m) {
				if p := geom.Nearest(m, from); geom.Manhattan(p, from) < nearest {
					to, nearest = p, geom.Manhattan(p, from)
				}
			}
		}
	}
	b.x, b.y = to.X+b.rx, to.Y+b.ry
	return b
}
