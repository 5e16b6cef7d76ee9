package model

import (
	"strings"

	"github.com/hallplan/hallplan/internal/lists"
)

func (c *assemblyCheck) objective() float64 {
	longest, value := c.longestDuration(), 0.0
	for _, stay := range c.stays {
		start, end, weight := stay.Planned.Start(), stay.Planned.End, stay.Order.Weight.Or(1)
		switch c.goal {
		case Makespan:
			value = max(value, float64(end))
		case Tardiness:
			value += weight * float64(stay.Delay())
		case JustInTime:
			value += weight*float64(stay.Delay()) + stay.Order.EarlyRate()*float64(stay.Earliness())
		case Deviation:
			due := stay.Order.Due.Or(end)
			value += weight * sumOfRange(max(1, start-due), end-due)
		case Output:
			value += weight
		default:
			value += weight * sumOfRange(start, end+longest-lists.Sum(stay.Order.StepDurations(stay.Product)))
		}
	}
	return value
}

func (c *assemblyCheck) longestDuration() int {
	longest, products := 0, newTailor(c.project)
	for i := range c.study.Orders {
		if order := &c.study.Orders[i]; order.Open() && len(order.Durations) > 0 {
			longest = max(longest, lists.Sum(order.Durations))
		} else if product := products.named[order.Product]; order.Open() && product != nil {
			longest = max(longest, lists.Sum(product.StepDurations()))
		}
	}
	return longest
}

func sumOfRange(first, last int) float64 {
	return float64(first+last) * float64(max(0, last-first+1)) / 2
}

func (c *assemblyCheck) figures() AssemblyFigures {
	f := AssemblyFigures{PlannedOrders: len(c.stays)}
	lastHeld := 0
	for _, stay := range c.stays {
		planned := stay.Planned
		f.LastPeriod = max(f.LastPeriod, planned.End)
		lastHeld = max(lastHeld, stay.Leaves())
		f.Held += stay.Leaves() - planned.End
		f.Earliness += stay.Earliness()
		f.TotalDelay += stay.Delay()
		f.LateOrders += min(1, stay.Delay())
		f.Waiting += max(0, planned.End-planned.Start()+1-lists.Sum(stay.Order.StepDurations(stay.Product)))
		for _, area := range stay.Product.Areas {
			if !area.Attach.Set {
				f.Moves += max(0, len(planned.area(area.Name).Placements)-1)
			}
		}
	}
	// Each list holds the change from the period before.
	orders, cells := make([]int, lastHeld+2), make([]int, lastHeld+2)
	for _, stay := range c.stays {
		if stay.Order.NeedsFloor() {
			orders[stay.Planned.Start()]++
			orders[stay.Leaves()+1]--
		}
	}
	for _, one := range c.patches {
		cells[one.from] += len(one.filled.cells)
		cells[one.to+1] -= len(one.filled.cells)
	}
	free := lists.SumOf(c.floor.Rows, func(row string) int { return strings.Count(row, string(Free)) })
	f.UseByPeriod = make([]float64, lastHeld)
	for period := 1; period <= lastHeld; period++ {
		orders[period] += orders[period-1]
		cells[period] += cells[period-1]
		f.MostAtOnce = max(f.MostAtOnce, orders[period])
		f.UseByPeriod[period-1] = float64(cells[period]) / float64(max(1, free))
	}
	for _, use := range f.UseByPeriod[:f.LastPeriod] {
		f.Utilisation += use / float64(f.LastPeriod)
	}
	return f
}
