package problem

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// FirstBegin returns the first period in which a step can begin, going by the order's start alone.
func (o *Order) FirstBegin(step int) int {
	if o.Pin != nil {
		return o.Pin.StepStarts[step]
	}
	return o.Earliest + o.Offsets[step]
}

// HeldTo returns the period up to which every plan holds the order, unless it ends later; it may be 0.
func (o *Order) HeldTo() int {
	neededIn := 0
	for _, link := range o.After {
		if neededIn = max(neededIn, 1); !link.To.Optional {
			neededIn = max(neededIn, link.To.FirstBegin(link.Step))
		}
	}
	return o.Leaves(0, neededIn)
}

// Fault says that an order rules out every plan.
func (o *Order) Fault(key, message string) model.Problem {
	return model.Problem{Kind: model.FaultImpossible, Part: model.PartOrder, Index: o.Listed, Name: o.ID, Key: key, Message: message}
}

// PinsAlone returns the study with only its pinned orders, and their plan.
func (p *Problem) PinsAlone() (*model.Project, *model.Plan) {
	project, study, plan := *p.Project, *p.Project.Assembly, &model.Plan{Study: model.StudyAssembly}
	project.Assembly, study.Orders = &study, nil
	for _, o := range p.Orders {
		if o.Pin != nil {
			source, stay := *o.Source, *o.Pin
			source.Hold = source.Hold && !slices.ContainsFunc(o.After, func(l Link) bool { return l.To.Pin == nil })
			stay.ID, stay.Product, source.Finished = o.ID, "", false // without its holding it would not be open
			study.Orders, plan.Orders = append(study.Orders, source), append(plan.Orders, stay)
		}
	}
	return &project, plan
}

// PinFaults returns the rules that the pinned orders break, whatever the others do.
func (p *Problem) PinFaults(reserved bool) (faults model.Problems) {
	project, plan := p.PinsAlone()
	if plan.Reserved = reserved; len(plan.Orders) == 0 {
		return nil
	}
	// The others decide when a held order leaves, and one that has begun may excuse a pin from its way out or its turn.
	if p.Uses(Holding) || p.Uses(Underway) {
		project.Assembly.WayOut, project.Assembly.WayToDoor = false, false
	}
	if p.Uses(Underway) {
		project.Assembly.Sequence = model.SequenceNone
	}
	named := make(map[string]*Order, len(p.Orders))
	for _, o := range p.Orders {
		named[o.ID] = o
	}
	for _, fault := range model.Check(project, plan).Violations {
		if fault.Part != model.PartOrder {
			continue
		}
		o, phrase := named[fault.Name], text.Later("where it is pinned, %s")
		if o.Source.Pin == nil {
			phrase = text.Later("where it has begun, %s")
		}
		fault.Index, fault.Message = o.Listed, phrase.Fill(fault.Message)
		faults = append(faults, fault)
	}
	for i := 0; i < len(p.Orders) && len(faults) == 0; i++ {
		faults = p.overloadedPin(p.Orders[i])
	}
	return faults
}

// overloadedPin finds a pinned step that lacks a resource because of the steps that unpinned orders have begun.
func (p *Problem) overloadedPin(o *Order) model.Problems {
	for _, need := range o.AllNeeds {
		for i := 0; o.Pin != nil && need.Step >= o.Begun && i < o.Duration(need.Step); i++ {
			if r, period := need.Resource, o.Pin.StepStarts[need.Step]+i; r.left[period] < -2*Slack {
				return model.Problems{o.Fault("needs", text.T(`where it is pinned, the orders that have begun leave it too little of "%s" in %s`,
					r.Source.Name, p.Project.Timeline().Name(period)))}
			}
		}
	}
	return nil
}

// Common returns the rules on where one order may stand and on the dates that it must keep, together with some more.
// They change nothing about how orders bear on each other, so most shortcuts support them.
func Common(more ...*Rule) Rules {
	return append(Rules{Horizon, HardDue, Fill, Pins, Closures, Zones, Floorless,
		SeveralAreas, Variants, Movable, Clearance, Attached, Within, TouchPath}, more...)
}
