// Package softbody anneals departments as soft bodies: they slide, stretch and change places freely, and pay for
// pressing into each other or breaking a rule. The price rises as the temperature falls, so that the result is near
// enough to a valid layout for the polish to finish it.
//
// Nothing ties it to a slicing structure or to free rectangles, so it finds interlocking layouts and leaves spare
// floor wherever it does least harm.
package softbody

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
	"github.com/hallplan/hallplan/solve/internal/layout/stage"
)

// body is a department as its centre and half its sides, which makes the test for overlap short.
type body struct{ x, y, rx, ry float64 }

func (b body) rect() model.Rect {
	return model.Rect{X: b.x - b.rx, Y: b.y - b.ry, W: 2 * b.rx, H: 2 * b.ry}
}

func newBody(r model.Rect) body { return body{r.X + r.W/2, r.Y + r.H/2, r.W / 2, r.H / 2} }

// Bodies is the departments as soft bodies, with the prices that they have earned.
type Bodies struct {
	study   *problem.Problem
	random  *rand.Rand
	movable []int
	side    float64
	aisles  []model.Rect
	spaces  [][]model.Rect // for each department: the floor open to it, less aisles and fixed departments

	bodies   []body            // of all ends
	ways     *aisles.Ways      // nil unless distance is measured along aisles
	accesses [][]aisles.Access // of all ends
	trial    []aisles.Access
	// hardness is each department's share of the price. It grows while the department is pressed, for those with
	// heavy flows press hardest.
	hardness []float64
	// grudge multiplies the price for each pair, row by row; on the diagonal, for a department's own rules. It grows
	// while the two stay pressed together, which breaks up jams.
	grudge []float64
	price  float64
	near   []int   // see [Bodies.gather]
	margin float64 // kept between bodies, to undo the squeeze that a long row hides in many small overlaps
	stride float64
}

// Anneal returns a layout that may still break rules by a little. Heat scales the starting temperature: 1 forgets
// the start.
func (c *Bodies) Anneal(run stage.Stage, heat float64) problem.Layout {
	// Staying soft for long finds better layouts but jams more often, so runs differ in it.
	bend := leastBend + c.random.Float64()*(mostBend-leastBend)
	c.margin = firstMargin * c.side
	from := geom.Clamp(math.Log(heat)/math.Log(endTemperature/startTemperature), 0, 1)
	return c.cool(run, from, func(coolness float64) (depth, grudge float64) {
		return stage.Cooling{Start: startDepth, End: endDepth}.At(math.Pow(coolness, bend)), coolness * coolness
	})
}

// Loosen goes on from the last layout, a little warmer, with no patience for overlaps and a wider margin each time.
func (c *Bodies) Loosen(run stage.Stage) problem.Layout {
	c.margin += looseningMargin * c.side
	return c.cool(run, looseningCoolness, func(float64) (depth, grudge float64) { return looseningDepth, looseningGrudge })
}

// cool anneals from a coolness, which is 0 at the starting temperature, to 1. The schedule gives the depth of overlap
// that is wanted, in typical sides, and how fast grudges grow.
func (c *Bodies) cool(run stage.Stage, from float64, schedule func(coolness float64) (depth, grudge float64)) problem.Layout {
	n, unit := float64(len(c.movable)), c.study.TypicalChange()
	visits := min(sweepsPerTick*len(c.movable), mostVisitsPerTick)
	for progress := 0.0; progress < 1; {
		coolness := from + (1-from)*progress
		temperature := stage.Cooling{Start: startTemperature, End: endTemperature}.At(coolness)
		c.price = unit / c.side * stage.Cooling{Start: startPrice, End: endPrice}.At(coolness)
		c.stride = c.side * strideFactor * math.Sqrt(temperature)
		for range visits {
			c.visit(temperature * unit)
		}
		next := run.Advance(float64(visits) * visitWork * (1 + n/visitWorkSize + float64(len(c.aisles))/visitWorkAisles))
		depth, grudge := schedule(coolness)
		c.harden(min(next-progress, longestTick), depth*c.side, grudge)
		progress = next
	}
	return c.layout()
}

// New returns the departments of a layout as soft bodies; those without a place start in the middle. Its aisles
// stay as they are.
func New(s *problem.Problem, start problem.Layout, random *rand.Rand) *Bodies {
	c := &Bodies{study: s, random: random, movable: s.Movable(), side: s.TypicalSide(), aisles: start.Aisles}
	obstacles := slices.Concat(s.FixedRects(), start.Aisles)
	open := map[string][]model.Rect{}
	for i := range s.Departments {
		d := &s.Departments[i]
		if _, known := open[d.Zone]; !known {
			open[d.Zone] = geom.Without(d.Spaces, obstacles, s.Least)
		}
		c.spaces, c.hardness = append(c.spaces, d.Holding(open[d.Zone])), append(c.hardness, 1)
	}
	for i, r := range slices.Concat(start.Rects, s.Doors) {
		if c.bodies = append(c.bodies, newBody(r)); r.W == 0 && i < len(start.Rects) {
			c.bodies[i] = c.shaped(i, newBody(s.Bounds), math.Sqrt(s.Departments[i].Area))
		}
	}
	if s.Metric == model.AlongAisles {
		c.ways = aisles.NewWays(s, start.Aisles)
		c.accesses = c.ways.Ends(start.Rects)
		for _, i := range c.movable {
			c.set(i, c.bodies[i])
		}
	}
	c.near = make([]int, len(c.hardness))
	c.grudge = slices.Repeat([]float64{1}, len(c.hardness)*len(c.hardness))
	return c
}

func (c *Bodies) set(i int, b body) {
	if c.bodies[i] = b; c.ways != nil {
		c.accesses[i] = c.ways.Near(c.accesses[i][:0], b.rect(), accessSlack*c.side)
	}
}

func (c *Bodies) layout() problem.Layout {
	layout := problem.Layout{Rects: c.study.FixedRects(), Aisles: c.aisles}
	for _, i := range c.movable {
		layout.Rects[i] = c.bodies[i].rect()
	}
	return layout
}
