package search

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
)

func (o *order) fault(key, message string) model.Problem {
	return model.Problem{Kind: model.FaultImpossible, Part: model.PartOrder, Index: o.Listed, Name: o.ID, Key: key, Message: message}
}

// obviousFaults returns an error if pins break the rules or an order cannot be built even on the empty floor.
func (p *hall) obviousFaults() error {
	fault := &job.NoPlanError{Reasons: p.pinFaults()}
	fault.Proven = len(fault.Reasons) > 0
	for _, o := range p.orders {
		if o.Pin == nil && !o.Optional && !o.possible() {
			reason, proven := p.whyImpossible(o)
			fault.Reasons, fault.Proven = append(fault.Reasons, reason), fault.Proven || proven
		}
	}
	if len(fault.Reasons) == 0 {
		return nil
	}
	return fault
}

// pinFaults checks the pins by themselves. How long one is held for an order without a pin is not known yet, so it
// counts as leaving at once, and needs no way out.
func (p *hall) pinFaults() model.Problems {
	study, project := *p.Project.Assembly, *p.Project
	study.Orders, project.Assembly = nil, &study
	plan, pins := model.Plan{Study: model.StudyAssembly, Reserved: p.reserved}, map[string]*order{}
	for _, o := range p.orders {
		if o.Pin != nil {
			source := *o.Source
			if o.Hold && len(o.After) > 0 {
				source.Due = model.Optional[int]{}
			}
			study.Orders, plan.Orders, pins[o.ID] = append(study.Orders, source), append(plan.Orders, o.pin()), o
		}
	}
	if len(plan.Orders) == 0 {
		return nil
	}
	faults := slices.DeleteFunc(model.Check(&project, &plan).Violations, func(v model.Problem) bool {
		return v.Part != model.PartOrder || v.Kind == model.FaultAccess && v.Key != "touch_path" && pins[v.Name].heldForLoose()
	})
	for i := range faults {
		fault, o := &faults[i], pins[faults[i].Name]
		if fault.Index = o.Listed; o.Source.Pin == nil {
			fault.Message = text.T("where it has begun, %s", fault.Message)
		} else {
			fault.Message = text.T("where it is pinned, %s", fault.Message)
		}
	}
	for _, o := range p.orders {
		if o.Pin != nil && o.Pin.End > o.Deadline && !slices.ContainsFunc(faults, func(v model.Problem) bool { return v.Name == o.ID }) {
			faults = append(faults, p.tooLate(o))
		}
	}
	return faults
}

func (o *order) heldForLoose() bool {
	for _, link := range o.After {
		if o.Hold && link.To.Pin == nil {
			return true
		}
	}
	return false
}

func (p *hall) whyImpossible(o *order) (reason model.Problem, proven bool) {
	if o.kind.alone == nil {
		return p.whyNoPlace(o)
	}
	return p.tooLate(o), true
}

func (p *hall) dueBinds(o *order) bool { return p.HardDue && o.Deadline == o.Due }

func (p *hall) tooLate(o *order) model.Problem {
	name := p.Project.Timeline().Name
	if p.dueBinds(o) {
		return o.fault("due", text.T("it cannot start before %s, so it ends in %s at the earliest, but it is due in %s",
			name(o.Earliest), name(o.FirstEnd), name(o.Deadline)))
	}
	return o.fault("horizon", text.T("it cannot start before %s, so it ends in %s at the earliest, but the horizon is %s",
		name(o.Earliest), name(o.FirstEnd), name(o.Deadline)))
}

func (p *hall) noRoom(o *order) model.Problem {
	if o.Deadline == never {
		return o.fault("", text.T("the plan has no room for it"))
	}
	return o.fault("horizon", text.T("the plan has no room for it in time: the horizon is %s", p.Project.Timeline().Name(o.Deadline)))
}

// leftOver names the orders that keep the best attempt from being a plan.
func (p *hall) leftOver(stays []*stay) error {
	fault := &job.NoPlanError{}
	name := p.Project.Timeline().Name
	for _, o := range p.orders {
		add := func(key, message string) { fault.Reasons = append(fault.Reasons, o.fault(key, message)) }
		switch s := stays[o.index]; {
		case s == nil && o.Optional:
		case s == nil && o.fetches:
			add("after", text.T("no room was found for it together with the orders that are held for it"))
		case s == nil && len(o.demands) > 0:
			add("needs", text.T("no time was found at which it has both room and its resources"))
		case s == nil:
			add("", text.T("no room was found for it in its turn"))
		case !p.settled(o, stays):
			add("hold", text.T("no way was found to hold it until it is needed, and then to get it out"))
		case s.end() > o.Deadline && p.dueBinds(o):
			add("due", text.T("in the best attempt it ends in %s, but it is due in %s", name(s.end()), name(o.Deadline)))
		case s.end() > o.Deadline:
			add("horizon", text.T("in the best attempt it ends in %s, but the horizon is %s", name(s.end()), name(o.Deadline)))
		}
	}
	return fault
}
