package softbody

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// harden raises the price for the departments and pairs that are pressed deeper than is wanted by now, and lowers
// it for the others.
func (c *Bodies) harden(elapsed, wanted, grudge float64) {
	n := len(c.hardness)
	pressed, mean := make([]float64, n), 0.0
	for _, i := range c.movable {
		for j := range n {
			depth := c.depth(i, j)
			pressed[i] += depth
			if g := &c.grudge[i*n+j]; depth > grudgeDepth*wanted {
				*g = min(*g*(1+elapsed*grudge*grudgeGrowth), mostHardness)
			} else {
				*g -= (*g - 1) * elapsed * grudgeDecay
			}
			c.grudge[j*n+i] = c.grudge[i*n+j]
		}
		mean += pressed[i] / float64(len(c.movable))
	}
	for _, i := range c.movable {
		excess := (pressed[i]*hardShare+mean*(1-hardShare))/wanted - 1
		c.hardness[i] = geom.Clamp(c.hardness[i]*math.Exp(elapsed*hardening*min(excess, mostExcess)), leastHardness, mostHardness)
	}
}

// depth returns how far department i is from leaving j alone or, if they are the same, from meeting its own rules.
func (c *Bodies) depth(i, j int) float64 {
	if i == j {
		return c.strain(i, c.bodies[i])
	}
	a, b := &c.bodies[i], &c.bodies[j]
	depth := max(0, c.margin+min(a.rx+b.rx-math.Abs(a.x-b.x), a.ry+b.ry-math.Abs(a.y-b.y)))
	for _, rule := range c.study.Departments[i].Apart {
		if rule.To == j {
			depth += max(0, rule.Weight-c.study.Clearance(a.rect(), b.rect()))
		}
	}
	return depth
}

// handling returns the cost of department i's flows if it were b.
func (c *Bodies) handling(i int, b body) float64 {
	cost := 0.0
	if c.ways != nil {
		c.trial = c.ways.Near(c.trial[:0], b.rect(), accessSlack*c.side)
		for _, link := range c.study.Departments[i].Links {
			cost += link.Weight * c.ways.Distance(c.trial, c.accesses[link.To])
		}
		return cost
	}
	for _, link := range c.study.Departments[i].Links {
		other := &c.bodies[link.To]
		cost += link.Weight * c.study.Norm(b.x-other.x, b.y-other.y)
	}
	return cost
}

// pressure returns how deep department i would press into those near it if it were b, weighted by their prices.
func (c *Bodies) pressure(i int, b body) float64 {
	n := len(c.hardness)
	sum, grudge, perSide := 0.0, c.grudge[i*n:(i+1)*n], 1/c.side
	rx, ry := b.rx+c.margin, b.ry+c.margin
	for _, j := range c.near {
		other := &c.bodies[j]
		dx, dy := rx+other.rx-math.Abs(b.x-other.x), ry+other.ry-math.Abs(b.y-other.y)
		if depth := geom.Smaller(dx, dy); depth > 0 {
			sum += depth * (depthShare + (dx+dy)*perSide*areaShare) * (c.hardness[i] + c.hardness[j]) * grudge[j]
		}
	}
	for _, rule := range c.study.Departments[i].Apart {
		if short := rule.Weight - c.study.Clearance(b.rect(), c.bodies[rule.To].rect()); short > 0 {
			sum += short * (c.hardness[i] + c.hardness[rule.To]) * grudge[rule.To]
		}
	}
	return sum
}

// strain returns how far department i would be from its floor, its wall and an aisle if it were b.
func (c *Bodies) strain(i int, b body) float64 {
	r := b.rect()
	metres := geom.Overhang(r, c.spaces[i])
	if c.study.Departments[i].Wall {
		metres += c.study.WallGap(r)
	}
	if len(c.aisles) > 0 {
		metres += c.study.AisleGap(r, c.aisles)
	}
	return metres
}

// gather finds the departments other than i that reach into a region. It has no branch that depends on the data.
func (c *Bodies) gather(i int, region body) {
	near, count := c.near[:len(c.hardness)], 0
	rx, ry := region.rx+c.margin, region.ry+c.margin
	for j, other := range c.bodies[:len(near)] {
		apartX, apartY := math.Abs(region.x-other.x)-rx-other.rx, math.Abs(region.y-other.y)-ry-other.ry
		near[count] = j
		count += int(math.Float64bits(apartX) & math.Float64bits(apartY) >> 63)
	}
	c.near = near[:count]
	if k := slices.Index(c.near, i); k >= 0 {
		c.near[k] = c.near[count-1]
		c.near = c.near[:count-1]
	}
}

// ownEnergy returns the part of department i's energy, if it were b, that needs no neighbours.
func (c *Bodies) ownEnergy(i int, b body) float64 {
	return c.handling(i, b) + c.price*ruleWeight*c.hardness[i]*c.grudge[i*len(c.hardness)+i]*c.strain(i, b)
}

// energy returns what department i would add if it were b, or any value above limit if it is more than that.
func (c *Bodies) energy(i int, b body, limit float64) float64 {
	energy := c.ownEnergy(i, b)
	if energy > limit {
		return energy
	}
	c.gather(i, b)
	return energy + c.price*c.pressure(i, b)
}
