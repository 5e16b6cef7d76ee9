package assembly

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/bound"
	"github.com/hallplan/hallplan/solve/internal/assembly/exact"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// plainFaults returns what rules out every plan at a glance: pins that break a rule, steps that need more than there
// is, and orders without enough time.
func (r *run) plainFaults() model.Problems {
	faults := r.PinFaults(false)
	var knockOn model.Problems // of orders that leave no time for those that wait for them, which mostly have a fault too
	for i, c := range r.Classes {
		w := r.Windows[i]
		for _, o := range c.Orders {
			if o.Optional {
				continue
			}
			faults = append(faults, r.needFaults(o, w)...)
			if end := c.EarliestEnd(w.First); end > w.Last && end <= o.Deadline && w.Last == o.LastEnd {
				knockOn = append(knockOn, r.lateFault(o, end, w.Last))
			} else if end > w.Last {
				faults = append(faults, r.lateFault(o, end, w.Last))
			} else if name := r.Project.Timeline().Name; w.First > c.LastStart {
				faults = append(faults, o.Fault("sequence",
					text.T("it cannot start before %s, but the sequence has it start by %s", name(w.First), name(max(0, c.LastStart)))))
			}
		}
	}
	if len(faults) == 0 {
		return knockOn
	}
	return faults
}

func (r *run) needFaults(o *problem.Order, w bound.Window) (faults model.Problems) {
	for _, need := range o.Needs {
		first, most := w.First+o.Offsets[need.Step], 0.0
		last := max(first, min(w.Last, need.Resource.SteadyFrom()))
		for period := first; period <= last && most+problem.Slack < need.Amount; period++ {
			most = max(most, need.Resource.Left(period))
		}
		if most+problem.Slack < need.Amount {
			fault := o.Fault("needs", text.T(`step %d needs %s of "%s", but at most %s are free`,
				need.Step+1, text.Number(need.Amount), need.Resource.Source.Name, text.Number(most)))
			fault.Step = need.Step + 1
			faults = append(faults, fault)
		}
	}
	return faults
}

// lateFault names the rule by which an order must end by last, and the links that keep it from doing so.
func (r *run) lateFault(o *problem.Order, end, last int) model.Problem {
	key := "sequence"
	alone := text.Later("even with the hall to itself it cannot end before %[1]s, but the sequence has it end by %[2]s")
	linked := text.Later("through the links %[3]s it cannot end before %[1]s, but the sequence has it end by %[2]s")
	switch {
	case end > o.Deadline && r.HardDue && o.Deadline == o.Due:
		key, last = "due", o.Deadline
		alone = text.Later("even with the hall to itself it cannot end before %[1]s, but it is due in %[2]s")
		linked = text.Later("through the links %[3]s it cannot end before %[1]s, but it is due in %[2]s")
	case end > o.Deadline:
		key, last = "horizon", o.Deadline
		alone = text.Later("even with the hall to itself it cannot end before %[1]s, but the horizon is %[2]s")
		linked = text.Later("through the links %[3]s it cannot end before %[1]s, but the horizon is %[2]s")
	case last == o.LastEnd:
		key = "after"
		alone = text.Later("even with the hall to itself it cannot end before %[1]s, but the orders that wait for it need it by %[2]s")
		linked = text.Later("through the links %[3]s it cannot end before %[1]s, but the orders that wait for it need it by %[2]s")
	}
	name := r.Project.Timeline().Name
	if chain := chainTo(o); len(chain) > 1 && end == o.FirstEnd {
		return o.Fault(key, linked.Fill(name(end), name(max(0, last)), strings.Join(chain, " → ")))
	}
	return o.Fault(key, alone.Fill(name(end), name(max(0, last))))
}

// chainTo returns the orders, up to this one, whose links fix its first end. A long chain loses its beginning.
func chainTo(o *problem.Order) (chain []string) {
	for len(chain) < mostNamed {
		chain = slices.Insert(chain, 0, text.Quote(o.ID))
		binding := slices.IndexFunc(o.Before, func(l problem.Link) bool {
			return !l.Waived && l.From.FirstEnd+l.Gap+o.Length-o.Offsets[l.Step] == o.FirstEnd
		})
		if binding < 0 || o.Pin != nil {
			return chain
		}
		o = o.Before[binding].From
	}
	return slices.Insert(chain, 0, "…")
}

// overloadFaults names the orders that need more floor, or more of a resource, than a run of periods has.
func (r *run) overloadFaults() model.Problems {
	o := r.Overload()
	if o == nil {
		return nil
	}
	m, when, who := o.Measure, r.Project.Timeline().Range(o.From, o.To), listOrders(o.Orders)
	perPeriod := 1 / float64(o.To-o.From+1)
	if m.Resource == nil {
		perPeriod *= r.Floor.Scale() * r.Floor.Scale()
	}
	need, have := text.Number(math.Ceil(10*o.Need*perPeriod)/10), text.Number(math.Floor(10*o.Have*perPeriod)/10)
	fault := r.studyFault("")
	switch fault.Period = o.From; {
	case m.Resource != nil && m.Rounded:
		fault.Message = text.T(`"%s" cannot serve enough of %s at once in %s`, m.Resource.Source.Name, who, when)
	case m.Resource != nil:
		fault.Message = text.T(`"%s" is overloaded in %s by %s: on average at least %s are needed, and %s are free`, m.Resource.Source.Name, when, who, need, have)
	case m.Region != nil && m.Region.Inside != nil && (m.Rounded || m.Clearance):
		fault.Message = text.T(`there is not enough room side by side in the zone "%s" in %s for %s`, m.Region.Inside.Name, when, who)
	case m.Rounded || m.Clearance && m.Region != nil:
		fault.Message = text.T("there is not enough room side by side in %s for %s", when, who)
	case m.Region != nil && m.Region.Inside != nil:
		fault.Message = text.T(`there is not enough floor in the zone "%s" in %s for %s: on average at least %s m² are needed, and %s m² are free`, m.Region.Inside.Name, when, who, need, have)
	case m.Region != nil:
		fault.Message = text.T("in %s there is not enough floor that the zones allow for %s: on average at least %s m² are needed, and %s m² are free", when, who, need, have)
	case m.Clearance:
		fault.Message = text.T("there is not enough floor in %s for %s: with their clearances, on average at least %s m² are needed, and %s m² are free", when, who, need, have)
	default:
		fault.Message = text.T("there is not enough floor in %s for %s: on average at least %s m² are needed, and %s m² are free", when, who, need, have)
	}
	return model.Problems{fault}
}

func (r *run) studyFault(message string) model.Problem {
	fault := model.Problem{Kind: model.FaultImpossible, Part: model.PartAssembly, Index: -1, Key: "horizon", Message: message}
	if r.HardDue {
		fault.Key = "hard_due"
	}
	return fault
}

const mostNamed = 12

func listOrders(orders []*problem.Order) string {
	var names []string
	for _, o := range orders[:min(len(orders), mostNamed)] {
		names = append(names, text.Quote(o.ID))
	}
	if len(orders) > mostNamed {
		return text.T("%s and %d more", text.List(names), len(orders)-mostNamed)
	}
	return text.List(names)
}

// conflictFaults explains a study that the exact method has found to have no plan. It leaves out one order after
// another as long as the rest is still impossible, and names those that remain.
func (r *run) conflictFaults(ctx context.Context) model.Problems {
	trial := r.Project.Clone()
	if r.Goal != model.Output {
		trial.Assembly.Objective = model.Makespan
	}
	var needed []*problem.Order
	for _, o := range r.Orders {
		if order := &trial.Assembly.Orders[o.Listed]; o.Pin == nil {
			if order.Cancelled = true; !provenImpossible(ctx, trial, quickWork/len(r.Orders)) {
				order.Cancelled, needed = false, append(needed, o)
			}
		}
	}
	switch {
	case len(needed) == 1:
		return model.Problems{needed[0].Fault("", text.T("even without the other unpinned orders, no place and time suits all its areas and rules"))}
	case r.Uses(problem.Links) || r.Uses(problem.Resources):
		return model.Problems{r.studyFault(text.T("the orders %s cannot all be built in time with their shapes, links and needs, however they are placed", listOrders(needed)))}
	}
	return model.Problems{r.studyFault(text.T("the orders %s cannot all be built in time: their shapes leave each other no room, however they are placed", listOrders(needed)))}
}

func provenImpossible(ctx context.Context, project *model.Project, work int) bool {
	x := newRun(project, job.Job{}).newExact(ctx, exact.MostPoses)
	if x == nil {
		return false
	}
	result := x.Cheapest(ctx, math.Inf(1), work)
	return result.Complete && result.Plan == nil
}
