package search

import "math"

// cooling lowers the temperature over a part of the budget. A hot start melts the plan, so it goes through ever longer
// cycles, each of which ends with a plan to stop at. A small study, which would freeze long before the budget is
// spent, then repeats the longest.
type cooling struct {
	*search
	hottest               float64
	steps                 float64 // of this cycle
	firstStep             int
	firstSpent, lastSpent float64
}

func (s *search) newCooling(hottest, until float64) *cooling {
	c := &cooling{search: s, hottest: hottest, firstStep: s.workers[0].iterations, firstSpent: s.spent(), lastSpent: until}
	if c.steps = c.longestCycle(); hottest > warmTemperature {
		c.steps = firstCycleSteps * float64(len(s.loose))
	}
	return c
}

func (c *cooling) longestCycle() float64 { return cycleSteps * float64(len(c.loose)*len(c.loose)) }

func (c *cooling) temperature() float64 {
	steps, spent := c.workers[0].iterations, c.spent()
	progress := max(float64(steps-c.firstStep)/c.steps, (spent-c.firstSpent)/(c.lastSpent-c.firstSpent))
	if progress >= 1 {
		c.steps = min(c.steps*cycleGrowth, c.longestCycle())
		if next := (spent - c.firstSpent) * cycleGrowth; spent+next*(1+cycleGrowth) > c.lastSpent {
			c.steps = c.longestCycle()
		}
		c.firstStep, c.firstSpent, progress = steps, spent, 0
	}
	return c.unit * c.hottest * math.Pow(coldTemperature/c.hottest, progress)
}
