package search

import (
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// obviousFaults returns an error if pins break the rules or an order cannot be built even on the empty floor.
func (p *hall) obviousFaults() error {
	fault := &job.NoPlanError{Reasons: p.PinFaults(p.reserved)}
	fault.Proven = len(fault.Reasons) > 0
	for _, o := range p.orders {
		if o.Pin == nil && !o.Optional && !o.possible() {
			reason, proven := p.whyImpossible(o)
			fault.Reasons, fault.Proven = append(fault.Reasons, reason), fault.Proven || proven
		}
	}
	if len(fault.Reasons) == 0 {
		fault.Reasons = p.displaced()
	}
	if len(fault.Reasons) == 0 {
		return nil
	}
	return fault
}

// displaced returns the begun orders that cannot stay where they are for as long as their steps there take.
func (p *hall) displaced() (faults model.Problems) {
	if !p.Uses(problem.Underway) {
		return nil
	}
	w := newWorker(newEnergy(p, 0), nil)
	w.placePins(nil)
	for _, o := range p.orders {
		if o.kind.underway != nil && o.possible() {
			if w.keepPlace(o, o.Release+o.Offsets[o.kind.units[0].last+1]); w.stays[o.index] == nil {
				faults = append(faults, o.Fault("place", text.T("where it has begun, a closure or another order takes its place before it can move on")))
			}
		}
	}
	return faults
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
		return o.Fault("due", text.T("it cannot start before %s, so it ends in %s at the earliest, but it is due in %s",
			name(o.Earliest), name(o.FirstEnd), name(o.Deadline)))
	}
	return o.Fault("horizon", text.T("it cannot start before %s, so it ends in %s at the earliest, but the horizon is %s",
		name(o.Earliest), name(o.FirstEnd), name(o.Deadline)))
}

func (p *hall) noRoom(o *order) model.Problem {
	if o.Deadline == never {
		return o.Fault("", text.T("the plan has no room for it"))
	}
	return o.Fault("horizon", text.T("the plan has no room for it in time: the horizon is %s", p.Project.Timeline().Name(o.Deadline)))
}

// leftOver names the orders that keep the best attempt from being a plan.
func (p *hall) leftOver(stays []*stay) error {
	fault := &job.NoPlanError{}
	name := p.Project.Timeline().Name
	for _, o := range p.orders {
		add := func(key, message string) { fault.Reasons = append(fault.Reasons, o.Fault(key, message)) }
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
