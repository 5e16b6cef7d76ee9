package outlook

import (
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// Waits names, for each order on the floor that has to wait, what it waits for.
type Waits map[string][]string

// ResolveStanding returns a copy of the project in which the orders on the floor wait in a step wherever they would
// otherwise collide. before is the plan that they were started by. If waiting does not help, the error is a
// [job.NoPlanError] that names the orders, the period and the cells.
func ResolveStanding(p *model.Project, before *model.Plan) (*model.Project, Waits, error) {
	p = p.Clone()
	for i := range p.Assembly.Orders {
		// A step may have been made longer in the order table instead of by an event.
		if o := &p.Assembly.Orders[i]; o.Started && !o.Cancelled {
			o.Pin = retimed(o.Pin, o.StepDurations(p.Assembly.Product(o.Product)), o.Pin.Start())
			o.Pin.ID = o.ID
		}
	}
	faults := pinFaults(p)
	if len(faults) == 0 {
		return p, nil, nil
	}
	var best *model.Project
	var bestWaits Waits
	for _, inTurn := range []bool{false, true} {
		trial := p.Clone()
		waits := letWait(trial, before, inTurn)
		if left := pinFaults(trial); len(left) > 0 && len(left) < len(faults) {
			faults = left
		} else if len(left) == 0 && (best == nil || sumOfEnds(trial) < sumOfEnds(best)) {
			best, bestWaits = trial, waits
		}
	}
	if best == nil {
		return nil, nil, &job.NoPlanError{Reasons: flagged(p, faults)}
	}
	return best, bestWaits, nil
}

// pinnedPlan returns the pinned orders as a plan, or only those that have started.
func pinnedPlan(study *model.Assembly, onlyStarted bool) *model.Plan {
	plan := &model.Plan{Study: model.StudyAssembly, Goal: model.Output} // which lets the other orders be absent
	for _, o := range study.Orders {
		if o.Pin != nil && !o.Cancelled && (o.Started || !onlyStarted) {
			planned := *o.Pin
			planned.ID = o.ID
			plan.Orders = append(plan.Orders, planned)
		}
	}
	return plan
}

func pinFaults(p *model.Project) model.Problems {
	faults := model.Check(p, pinnedPlan(p.Assembly, false)).Violations
	return slices.DeleteFunc(faults, func(f model.Problem) bool { return f.Part != model.PartOrder })
}

func sumOfEnds(p *model.Project) (sum int) {
	for _, planned := range pinnedPlan(p.Assembly, true).Orders {
		sum += planned.End
	}
	return sum
}

// flagged adds to each fault what the planner can do about it.
func flagged(p *model.Project, faults model.Problems) model.Problems {
	onlyPinned := func(id string) bool {
		return slices.ContainsFunc(p.Assembly.Orders, func(o model.Order) bool { return o.ID == id && !o.Started })
	}
	for i, fault := range faults {
		switch {
		case onlyPinned(fault.Name):
			faults[i].Message += "; unpin it"
		case onlyPinned(fault.Other):
			faults[i].Message += fmt.Sprintf(`; unpin "%s"`, fault.Other)
		case fault.Key == "horizon":
		case fault.Period < p.Assembly.Today:
			faults[i].Message += "; that is before today, so check what was recorded"
		default:
			faults[i].Message += "; waiting does not resolve that, so a product on the floor has to be moved"
		}
	}
	return faults
}

// letWait changes the pins of the started orders to what a playback makes of them: first come, first served, or
// inTurn, keeping the order in which the plan before had them use the same cells.
func letWait(p *model.Project, before *model.Plan, inTurn bool) Waits {
	waits := Waits{}
	for range mostExitWaits {
		play := newPlayback(newTimetable(&p.Floor, p.Stays(pinnedPlan(p.Assembly, true)), 0))
		if play.past = p.Assembly.Today; inTurn {
			play.turn = play.turnsIn(before)
		}
		play.play()
		for order, stay := range play.stays {
			stay.Order.Pin = play.played(order)
			for _, w := range play.waits[order] {
				waits.add(stay.Order.ID, `"`+play.stays[w.blocker].Order.ID+`"`)
			}
			if stay.Order.Pin.End > stay.Planned.End && len(play.waits[order]) == 0 {
				waits.add(stay.Order.ID, "closed floor to open")
			}
		}
		if !waitForExits(p, waits) {
			break
		}
	}
	return waits
}

func (w Waits) add(id, cause string) {
	if !slices.Contains(w[id], cause) {
		w[id] = append(w[id], cause)
	}
}

// waitForExits keeps the first started order that has no way out for one more period, and reports whether there is one.
func waitForExits(p *model.Project, waits Waits) bool {
	for _, fault := range pinFaults(p) {
		if o := &p.Assembly.Orders[fault.Index]; fault.Key == "way_out" && o.Started && o.Pin.End >= p.Assembly.Today {
			longer := *o.Pin
			longer.End++
			o.Pin = &longer
			waits.add(o.ID, "a way out")
			return true
		}
	}
	return false
}

// turnsIn returns for each phase when an earlier plan had it begin.
func (t *timetable) turnsIn(before *model.Plan) []int {
	earlier := plannedByID(before)
	turns := make([]int, len(t.phases))
	for i, phase := range t.phases {
		turns[i] = phase.begin
		now := t.stays[phase.order].Planned
		if then := earlier[now.ID]; then != nil && phase.step < min(len(then.StepStarts), len(now.StepStarts)) {
			turns[i] = min(then.StepEnd(phase.step), then.StepStarts[phase.step]+phase.begin-now.StepStarts[phase.step])
		}
	}
	return turns
}

func plannedByID(plan *model.Plan) map[string]*model.PlannedOrder {
	byID := make(map[string]*model.PlannedOrder, len(plan.Orders))
	for i := range plan.Orders {
		byID[plan.Orders[i].ID] = &plan.Orders[i]
	}
	return byID
}

// played returns an order with the times of the last play.
func (p *playback) played(order int) *model.PlannedOrder {
	o := p.stays[order].Planned.Clone()
	begins := map[int]int{}
	for i := p.first[order]; i < p.gone(order); i++ {
		if begins[p.phases[i].begin] = p.begins[i]; p.phases[i].opensStep {
			o.StepStarts[p.phases[i].step] = p.begins[i]
		}
	}
	for _, area := range o.Areas {
		for i, at := range area.Placements {
			if begin, known := begins[at.From]; known {
				area.Placements[i].From = begin
			}
		}
	}
	o.End = p.end(order)
	return &o
}
