package model

import (
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
)

// demand is what one step needs of a resource, from one period to another.
type demand struct {
	stay, from, to int
	amount         float64
	begun          bool
}

func (c *assemblyCheck) demands(resource string) (list []demand) {
	for i, stay := range c.stays {
		if len(stay.Product.Needs[resource]) == 0 {
			continue
		}
		planned, durations := stay.Planned, stay.Order.StepDurations(stay.Product)
		for step, from := range planned.StepStarts[:min(len(durations), len(planned.StepStarts))] {
			if amount := stay.Product.Needs.In(resource, step); amount > 0 {
				to := min(from+durations[step]-1, planned.StepEnd(step))
				list = append(list, demand{i, from, to, amount, c.study.StepBegun(stay.Order, planned, step)})
			}
		}
	}
	return list
}

func sumOfDemands(list []demand) (use []float64) {
	for _, d := range list {
		use = append(use, make([]float64, max(0, d.to-len(use)))...)
		for period := d.from; period <= d.to; period++ {
			use[period-1] += d.amount
		}
	}
	return use
}

func (c *assemblyCheck) checkResources() []Load {
	return lists.Map(c.study.Resources, func(r Resource) Load { return c.checkResource(&r, func(int) bool { return true }) })
}

func (c *assemblyCheck) checkNeedsOf(own int) {
	for i := range c.study.Resources {
		c.checkResource(&c.study.Resources[i], func(stay int) bool { return stay == own })
	}
}

// checkResource tells each step of the chosen stays the first period in which it takes part in an overload.
func (c *assemblyCheck) checkResource(resource *Resource, chosen func(stay int) bool) Load {
	demands := c.demands(resource.Name)
	use := sumOfDemands(demands)
	over := make([]bool, len(use))
	for i, amount := range use {
		over[i] = amount > 0 && amount > resource.CapacityIn(i+1)+tolerance
	}
	for _, d := range demands {
		for period := d.from; period <= d.to && !d.begun && chosen(d.stay); period++ {
			if over[period-1] {
				c.at(c.stays[d.stay].Order.ID).report(Problem{Kind: FaultOverload, Key: "needs", Period: period,
					Message: text.T(`"%s" is overloaded in %s: the orders need %g of %g`,
						resource.Name, c.timeline.Name(period), use[period-1], resource.CapacityIn(period))})
				break
			}
		}
	}
	return Load{resource.Name, use}
}

// Loads returns the [AssemblyFigures.Loads] of a plan without checking it, quickly enough for a drag.
func Loads(p *Project, plan *Plan) []Load {
	if p.Assembly == nil || plan == nil {
		return nil
	}
	return newAssemblyCheck(p, plan).checkResources()
}
