package problem

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Resource is what is left of a resource beside the pins and the steps that have begun.
type Resource struct {
	Source *model.Resource
	Index  int
	left   []float64 // by period, up to the last in which it differs from the steady capacity; may be below 0
}

// Need is an amount of a resource that a step takes for its duration.
type Need struct {
	Resource *Resource
	Step     int
	Amount   float64
}

// Slack is by how much a sum of needs may exceed what is left, to allow for rounding.
const Slack = 5e-7

// Left returns the amount that can be planned with in a period: 0 or more, and +Inf where there is no limit.
func (r *Resource) Left(period int) float64 {
	if period < len(r.left) {
		return max(0, r.left[period])
	}
	return r.Source.Capacity.Or(math.Inf(1))
}

// Capacity returns the whole amount in a period, with nothing taken off for pins or steps that have begun.
func (r *Resource) Capacity(period int) float64 { return r.Source.CapacityIn(period) }

// SteadyFrom returns the period from which [Resource.Left] no longer changes.
func (r *Resource) SteadyFrom() int { return len(r.left) }

func (r *Resource) reach(period int) {
	for len(r.left) <= period {
		r.left = append(r.left, r.Left(len(r.left)))
	}
}

func (p *Problem) compileResources() {
	for i := range p.Project.Assembly.Resources {
		source := &p.Project.Assembly.Resources[i]
		if !source.Capacity.Set && len(source.Changes) == 0 {
			continue
		}
		r := &Resource{Source: source, Index: len(p.Resources)}
		for _, change := range slices.Backward(source.Changes) {
			r.reach(change.To)
			for period := change.From; period <= change.To; period++ {
				r.left[period] = change.Capacity
			}
		}
		for _, o := range slices.Concat(p.Orders, p.Fills) {
			r.enter(o)
		}
		p.Resources = append(p.Resources, r)
	}
}

func (r *Resource) enter(o *Order) {
	for step := range o.Steps() {
		amount, start := o.Own.Needs.In(r.Source.Name, step), o.Release+o.Offsets[step]
		if amount == 0 {
			continue
		}
		if o.AllNeeds = append(o.AllNeeds, Need{r, step, amount}); o.Pin != nil {
			start = o.Pin.StepStarts[step]
		} else if step >= o.Begun {
			o.Needs = append(o.Needs, Need{r, step, amount})
			continue
		}
		r.reach(start + o.Duration(step))
		for period := start; period < start+o.Duration(step); period++ {
			r.left[period] -= amount
		}
	}
}
