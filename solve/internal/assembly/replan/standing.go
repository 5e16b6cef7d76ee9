package replan

import (
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/playback"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// mostExitWaits bounds how long a finished product waits for its way out before that is flagged.
const mostExitWaits = 60

// Waits says, for each order on the floor that has to wait, what it waits for.
type Waits map[string]Wait

// Wait is what one order waits for. With neither of the two, it is closed floor or a crew.
type Wait struct {
	Orders []string
	WayOut bool
}

// ResolveStanding returns a copy of the project in which the pinned orders on the floor wait in a step wherever they
// would otherwise break a rule among themselves. before is the plan that they were started by. If waiting does not
// help, the error is a [job.NoPlanError] that names the orders, the period and the cells.
func ResolveStanding(p *model.Project, before *model.Plan) (*model.Project, Waits, error) {
	p = p.Clone()
	for i := range p.Assembly.Orders {
		if o := &p.Assembly.Orders[i]; o.Started && o.Open() {
			fitPin(p.Assembly, o) // a step may have been made longer in the order table instead of by an event
		}
	}
	faults := newStanding(p).faults()
	if len(faults) == 0 {
		return p, nil, nil
	}
	var best *standing
	for _, turns := range []*model.Plan{nil, before} {
		trial := newStanding(p)
		trial.letWait(turns)
		if left := trial.faults(); len(left) > 0 && len(left) < len(faults) {
			faults = left
		} else if len(left) == 0 && (best == nil || trial.sumOfEnds() < best.sumOfEnds()) {
			best = trial
		}
	}
	if best == nil {
		return nil, nil, &job.NoPlanError{Reasons: flagged(p, faults), Verdict: text.T("there is no plan while the orders on the floor stay where they are")}
	}
	for i, o := range best.Assembly.Orders {
		if _, waits := best.waits[o.ID]; waits {
			p.Assembly.Orders[best.orders[i].Listed].Pin = o.Pin
		}
	}
	return p, best.waits, nil
}

// standing is a project cut down to the orders about which nothing is left to decide, each with a pin.
type standing struct {
	*model.Project
	orders []*problem.Order // the same, as the whole project has them
	waits  Waits
}

func newStanding(project *model.Project) *standing {
	p := problem.Compile(project)
	alone, plan := p.PinsAlone()
	s := &standing{Project: alone, waits: Waits{}}
	for i := range plan.Orders {
		s.Assembly.Orders[i].Pin, s.orders = &plan.Orders[i], append(s.orders, p.OrderOf(&plan.Orders[i]))
	}
	return s
}

// plan returns the orders as a plan, or only those that have started.
func (s *standing) plan(onlyStarted bool) *model.Plan {
	plan := &model.Plan{Study: model.StudyAssembly}
	for _, o := range s.Assembly.Orders {
		if o.Started || !onlyStarted {
			plan.Orders = append(plan.Orders, *o.Pin)
		}
	}
	return plan
}

func (s *standing) faults() model.Problems {
	return slices.DeleteFunc(model.Check(s.Project, s.plan(false)).Violations, func(f model.Problem) bool {
		// When an order leaves is still open while it is held for one that is not among them.
		return f.Part != model.PartOrder || f.Kind == model.FaultAccess && s.orders[f.Index].Hold && !s.Assembly.Orders[f.Index].Hold
	})
}

func (s *standing) sumOfEnds() int {
	return lists.SumOf(s.plan(true).Orders, func(planned model.PlannedOrder) int { return planned.End })
}

// flagged adds to each fault what the planner can do about it.
func flagged(p *model.Project, faults model.Problems) model.Problems {
	onlyPinned := func(id string) bool {
		return slices.ContainsFunc(p.Assembly.Orders, func(o model.Order) bool { return o.ID == id && !o.Started })
	}
	for i, fault := range faults {
		switch faults[i].Index = slices.IndexFunc(p.Assembly.Orders, hasID(fault.Name)); {
		case onlyPinned(fault.Name):
			faults[i].Message = text.T("%s; unpin it", fault.Message)
		case onlyPinned(fault.Other):
			faults[i].Message = text.T(`%s; unpin "%s"`, fault.Message, fault.Other)
		case fault.Key == "horizon":
		case fault.Period < p.Assembly.Today:
			faults[i].Message = text.T("%s; that is before today, so check what was recorded", fault.Message)
		default:
			faults[i].Message = text.T("%s; waiting does not resolve that, so a product on the floor has to be moved", fault.Message)
		}
	}
	return faults
}

// letWait changes the pins of the started orders to what a playback makes of them: first come, first served, or in
// the turns in which a plan had them use the same cells.
func (s *standing) letWait(turns *model.Plan) {
	for range mostExitWaits {
		play := playback.Bind(problem.Compile(s.Project), s.plan(true)).NewPlayer()
		if turns != nil {
			play.KeepTurns(plannedByID(turns))
		}
		play.Play()
		for order, track := range play.Tracks {
			played, wait := play.Played(order), s.waits[track.ID]
			if sameTimes(played, track.Pin) {
				continue
			}
			for _, w := range play.Runs[order].Waits {
				if id := play.Tracks[w.Blocker].ID; !slices.Contains(wait.Orders, id) {
					wait.Orders = append(wait.Orders, id)
				}
			}
			track.Stay.Order.Pin, s.waits[track.ID] = played, wait
		}
		if !s.waitForExit() {
			return
		}
	}
}

// waitForExit keeps the first started order that has no way out for one more period, and reports whether there is one.
func (s *standing) waitForExit() bool {
	for _, fault := range s.faults() {
		o := &s.Assembly.Orders[fault.Index]
		if (fault.Key == "way_out" || fault.Key == "way_to_door") && o.Started && fault.Period >= s.Assembly.Today {
			o.Pin = new(*o.Pin)
			o.Pin.End, s.waits[o.ID] = fault.Period+1, Wait{s.waits[o.ID].Orders, true}
			return true
		}
	}
	return false
}

func plannedByID(plan *model.Plan) map[string]*model.PlannedOrder {
	byID := make(map[string]*model.PlannedOrder, len(plan.Orders))
	for i := range plan.Orders {
		byID[plan.Orders[i].ID] = &plan.Orders[i]
	}
	return byID
}
