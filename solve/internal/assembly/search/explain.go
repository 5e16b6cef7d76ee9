package search

import (
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
)

func (o *order) problem(key, message string) model.Problem {
	return model.Problem{Part: model.PartOrder, Index: o.listed, Name: o.ID, Key: key, Message: message}
}

// obviousFaults returns an error if pins break the rules or an order cannot be built even on the empty floor.
func (p *hall) obviousFaults() error {
	fault := &job.NoPlanError{Reasons: p.pinFaults()}
	fault.Proven = len(fault.Reasons) > 0
	for _, o := range p.orders {
		if o.Pin == nil && !o.optional && !o.possible() {
			reason, proven := p.whyImpossible(o)
			fault.Reasons, fault.Proven = append(fault.Reasons, reason), fault.Proven || proven
		}
	}
	if len(fault.Reasons) == 0 {
		return nil
	}
	return fault
}

func (p *hall) pinFaults() model.Problems {
	study, project := *p.study, *p.project
	study.Orders, project.Assembly = nil, &study
	plan, listed := model.Plan{Study: model.StudyAssembly, Reserved: p.reserved}, map[string]int{}
	for _, o := range p.orders {
		if o.Pin != nil {
			study.Orders, plan.Orders, listed[o.ID] = append(study.Orders, *o.Order), append(plan.Orders, o.pin()), o.listed
		}
	}
	if len(plan.Orders) == 0 {
		return nil
	}
	faults := slices.DeleteFunc(model.Check(&project, &plan).Violations, func(v model.Problem) bool { return v.Part != model.PartOrder })
	for i := range faults {
		faults[i].Index, faults[i].Message = listed[faults[i].Name], "where it is pinned, "+faults[i].Message
	}
	return faults
}

func (p *hall) whyImpossible(o *order) (reason model.Problem, proven bool) {
	if o.kind.alone == nil {
		cause, proven := p.whyNoPlace(o.kind)
		return o.problem("product", fmt.Sprintf(`it fits nowhere: %s`, cause)), proven
	}
	key, limit := p.deadlineOf(o)
	name := p.project.Timeline().Name
	return o.problem(key, fmt.Sprintf("it cannot start before %s, so it ends in %s at the earliest, but %s",
		name(o.earliest), name(o.earliest+o.length-1), limit)), true
}

func (p *hall) deadlineOf(o *order) (key, limit string) {
	name := p.project.Timeline().Name(o.deadline)
	if p.study.HardDue && o.deadline == o.due {
		return "due", "it is due in " + name
	}
	return "horizon", "the horizon is " + name
}

func (p *hall) whyNoPlace(k *kind) (cause string, proven bool) {
	for _, u := range k.units {
		if cause := u.whyNoPlace(); cause != "" {
			return cause, true
		}
	}
	for step, cells := range k.cells {
		if cells > p.freeCells {
			return fmt.Sprintf(`the areas of "%s" need %d cells in step %d, but the floor has %d free cells`,
				k.product.Name, cells, step+1, p.freeCells), true
		}
	}
	if body := k.units[0]; body.leaves {
		alone := *k
		alone.units = k.units[:1]
		if newFinder(newBoard(p), fixedRandom()).buildBriefly(&alone, false) == nil {
			return fmt.Sprintf(`wherever "%s" can stand, it has no way out as wide as itself to a path or door`, k.product.Name), true
		}
	}
	return fmt.Sprintf(`each area of "%s" fits by itself, but no way was found to place them all together`, k.product.Name), false
}

// whyNoPlace names the rule that the unit's most promising pose breaks, or returns "" if it can stand somewhere.
func (u *unit) whyNoPlace() string {
	if len(u.poses) > 0 && !u.movable {
		return ""
	}
	placeable := len(u.poses) > 0
	for step := range u.kind.cells {
		placeable = placeable && slices.ContainsFunc(u.poses, func(p *pose) bool { return !p.steps[step].allowed.empty() })
	}
	if placeable {
		return ""
	}
	worst := ownAreas
	for _, p := range u.built {
		worst = max(worst, p.obstacle)
	}
	return u.describe(worst)
}

func (u *unit) describe(rule obstacle) string {
	product := u.kind.product
	named := func(has func(*model.Area) bool) (*model.Area, string) {
		area := &product.Areas[u.areas[max(0, slices.IndexFunc(u.areas, func(i int) bool { return has(&product.Areas[i]) }))]]
		return area, fmt.Sprintf(`area "%s" of "%s"`, area.Name, product.Name)
	}
	switch rule {
	case ownAreas:
		return fmt.Sprintf(`the attached areas of "%s" overlap it or each other, or lie further off than allowed`, product.Name)
	case outsideZone:
		area, name := named(func(a *model.Area) bool { return a.Zone != "" })
		return fmt.Sprintf(`%s does not fit in the zone "%s" in any allowed rotation`, name, area.Zone)
	case noClearance:
		area, name := named(func(a *model.Area) bool { return a.Clearance > 0 })
		return fmt.Sprintf("%s has no room for its clearance of %d cells", name, area.Clearance)
	case noPathBeside:
		_, name := named(func(a *model.Area) bool { return a.TouchPath })
		return name + " cannot touch a transport path in all its steps"
	}
	area, name := named(func(*model.Area) bool { return true })
	if len(u.areas) > 1 {
		name += ", with its attached areas,"
	}
	frame := area.Frame(0)
	return fmt.Sprintf("%s (%d × %d cells) does not fit on the free floor in any allowed rotation", name, frame.W, frame.H)
}

// leftOver names the orders that keep the best attempt from being a plan.
func (p *hall) leftOver(stays []*stay) error {
	fault := &job.NoPlanError{}
	name := p.project.Timeline().Name
	for _, o := range p.orders {
		if s := stays[o.index]; s == nil && !o.optional {
			fault.Reasons = append(fault.Reasons, o.problem("", "no room was found for it in its turn"))
		} else if s != nil && s.end() > o.deadline {
			key, limit := p.deadlineOf(o)
			fault.Reasons = append(fault.Reasons, o.problem(key, fmt.Sprintf("in the best attempt it ends in %s, but %s", name(s.end()), limit)))
		}
	}
	return fault
}
