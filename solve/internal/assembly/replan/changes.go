package replan

import (
	"slices"
	"sync"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/playback"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// What has changed.
var (
	plannedFor    = text.NewCode("planned_for", "planned for %s")
	takenOut      = text.NewCode("taken_out", "taken out of the plan")
	startsLater   = text.NewCode("starts_later", "starts %s later (%s)")
	startsEarlier = text.NewCode("starts_earlier", "starts %s earlier (%s)")
	endsLater     = text.NewCode("ends_later", "ends %s later (%s)")
	endsEarlier   = text.NewCode("ends_earlier", "ends %s earlier (%s)")
	endsAsBefore  = text.NewCode("ends_as_before", "ends as before")
	otherSteps    = text.NewCode("other_step_times", "changes step at other times")
	elsewhere     = text.NewCode("stands_elsewhere", "stands elsewhere")
)

// Why it has.
var (
	wasNotPlanned   = text.NewCode("was_not_planned", "it was not in the plan before")
	startedIn       = text.NewCode("started_in", "it started in %s")
	foundThere      = text.NewCode("found_there", "it was found there")
	materialArrives = text.NewCode("material_arrives", "its material arrives in %s")
	hadNotStarted   = text.NewCode("had_not_started", "it had not started by %s")
	stepTakes       = text.NewCode("step_takes", "step %d takes %s")
	waitsFor        = text.NewCode("waits_for", "it waits for %s")
	waitsForWayOut  = text.NewCode("waits_for_way_out", "it waits for a way out")
	waitsForOpening = text.NewCode("waits_for_opening", "it waits for closed floor to open, or for a crew")
	wasLate         = text.NewCode("was_late", "it is due in %s")
	neededEarlier   = text.NewCode("needed_earlier", `"%s" needs it in %s`)
	isPinned        = text.NewCode("is_pinned", "it is pinned there")
	makesRoom       = text.NewCode("makes_room", "it makes room for %s")
	crewBooked      = text.NewCode("crew_booked", `"%s" is fully booked in %s`)
	heldLonger      = text.NewCode("held_longer", "it has to be held for longer, until %s")
	brokeRule       = text.NewCode("broke_rule", "as planned before, %s")
	keepsSequence   = text.NewCode("keeps_sequence", "it keeps the sequence, or makes the plan better")
	improves        = text.NewCode("improves", "it makes the plan better")
	isCancelled     = text.NewCode("is_cancelled", "it is cancelled")
	isFinished      = text.NewCode("is_finished", "it is finished")
	isUnlisted      = text.NewCode("is_unlisted", "it is no longer in the list of orders")
)

// comparison explains how one plan differs from the plan before.
type comparison struct {
	*problem.Problem
	unit          text.Periods
	waits         Waits
	now           map[string]*model.PlannedOrder
	before, after *playback.Timetable
	faults        func() model.Problems // of the plan before, as the project is now
	loads         func() []model.Load   // of the plan after
}

// Changes lists the orders that after treats differently from before, with the reason for each.
func Changes(p *model.Project, before, after *model.Plan, waits Waits) (changes []model.Change) {
	c := comparison{Problem: problem.Compile(p), unit: text.Unit(p.Timeline().Unit()), waits: waits, now: plannedByID(after)}
	c.before, c.after = playback.Trace(c.Problem, before), playback.Trace(c.Problem, after)
	c.faults = sync.OnceValue(func() model.Problems { return model.Check(p, before).Violations })
	c.loads = sync.OnceValue(func() []model.Load { return model.Loads(p, after) })
	add := func(change model.Change, what, reason text.Message) {
		change.What, change.WhatCode = what.Saved()
		change.Reason, change.ReasonCode = reason.Saved()
		changes = append(changes, change)
	}
	old := plannedByID(before)
	for _, track := range c.after.Tracks {
		now := track.Stay.Planned
		if then := old[now.ID]; then == nil {
			add(model.Change{Order: now.ID}, plannedFor.With(c.unit.Range(now.Start(), now.End)), wasNotPlanned.With())
		} else if change := (model.Change{Order: now.ID, Time: !sameTimes(then, now), Place: !samePlaces(then, now)}); change.Time || change.Place {
			add(change, c.difference(then, now), c.reason(track.Order, then, now))
		}
	}
	for i, then := range before.Orders {
		if c.now[then.ID] == nil {
			add(model.Change{Order: then.ID}, takenOut.With(), c.whyRemoved(&before.Orders[i]))
		}
	}
	return changes
}

func samePlaces(a, b *model.PlannedOrder) bool {
	return slices.EqualFunc(a.Areas, b.Areas, func(x, y model.PlannedArea) bool {
		return slices.EqualFunc(x.Placements, y.Placements, func(p, q model.Placement) bool {
			p.From = q.From
			return p == q
		})
	})
}

func sameTimes(a, b *model.PlannedOrder) bool {
	return a.End == b.End && slices.Equal(a.StepStarts, b.StepStarts)
}

func (c *comparison) difference(then, now *model.PlannedOrder) text.Message {
	var parts []text.Message
	shift := func(later, earlier text.Code, from, to int) {
		if to < from {
			later = earlier
		}
		parts = append(parts, later.With(c.unit.Count(max(to-from, from-to)), c.unit.Name(to)))
	}
	if now.Start() != then.Start() {
		shift(startsLater, startsEarlier, then.Start(), now.Start())
	}
	switch {
	case now.End-then.End == now.Start()-then.Start():
	case now.End == then.End:
		parts = append(parts, endsAsBefore.With())
	default:
		shift(endsLater, endsEarlier, then.End, now.End)
	}
	if len(parts) == 0 && !sameTimes(then, now) {
		parts = append(parts, otherSteps.With())
	}
	if !samePlaces(then, now) {
		parts = append(parts, elsewhere.With())
	}
	return text.Join(", ", parts...)
}

func (c *comparison) reason(o *problem.Order, then, now *model.PlannedOrder) text.Message {
	var causes []text.Message
	add := func(holds bool, code text.Code, values ...any) {
		if holds {
			causes = append(causes, code.With(values...))
		}
	}
	release := o.Source.Release
	add(o.Started && now.Start() != then.Start(), startedIn, c.unit.Name(now.Start()))
	add(o.Source.Finished, isFinished)
	add(o.Place.Set && len(then.Areas) > 0 && !o.AsFoundIn(0, then.Areas[0].At(then.Start())), foundThere)
	add(!o.Started && release > then.Start(), materialArrives, c.unit.Name(release))
	add(!o.Started && release <= then.Start() && c.Today > then.Start(), hadNotStarted, c.unit.Name(c.Today))
	for step := range min(o.Steps(), len(then.StepStarts)) {
		took := then.StepEnd(step) - then.StepStarts[step] + 1
		add(o.Duration(step) > took || o.Duration(step) < took && !c.Interruptions && !o.Started, stepTakes, step+1, c.unit.Count(o.Duration(step)))
	}
	wait, waited := c.waits[o.ID]
	awaited := slices.Clone(wait.Orders)
	for _, link := range o.Before {
		if from := c.now[link.From.ID]; from != nil && !link.Waived && link.Step < len(then.StepStarts) &&
			from.End+1+link.Gap > then.StepStarts[link.Step] && !slices.Contains(awaited, from.ID) {
			awaited = append(awaited, from.ID)
		}
	}
	add(len(awaited) > 0, waitsFor, Listed(awaited))
	add(!o.Started && now.End < then.End && o.Due < then.End, wasLate, c.unit.Name(o.Due))
	for _, link := range o.After {
		if to := c.now[link.To.ID]; to != nil && !link.Waived && len(causes) == 0 {
			add(then.End+1+link.Gap > to.StepStarts[link.Step], neededEarlier, to.ID, c.unit.Name(to.StepStarts[link.Step]))
		}
	}
	add(wait.WayOut, waitsForWayOut)
	add(waited && len(wait.Orders) == 0 && !wait.WayOut, waitsForOpening)
	add(len(causes) == 0 && o.Source.Pin != nil, isPinned)
	if len(causes) > 0 {
		return text.Join("; ", causes...)
	}
	return c.whyDisplaced(then)
}

// whyDisplaced explains a change to an order to which nothing has happened itself.
func (c *comparison) whyDisplaced(then *model.PlannedOrder) text.Message {
	isIt := func(t playback.Track) bool { return t.Stay.Planned.ID == then.ID }
	old, index := slices.IndexFunc(c.before.Tracks, isIt), slices.IndexFunc(c.after.Tracks, isIt)
	if old >= 0 {
		if takers := c.after.Takers(c.before, old); len(takers) > 0 {
			return makesRoom.With(Listed(takers))
		}
		if name, period := c.overload(c.before.Tracks[old].Order, then); period > 0 {
			return crewBooked.With(name, c.unit.Name(period))
		}
	}
	for _, fault := range c.faults() {
		if fault.Part == model.PartOrder && fault.Name == then.ID {
			return brokeRule.With(fault.Message)
		}
	}
	if old >= 0 && index >= 0 {
		if stay := c.after.Tracks[index].Stay; stay.Leaves() > max(stay.Planned.End, c.before.Tracks[old].Stay.Leaves()) {
			return heldLonger.With(c.unit.Name(stay.Leaves()))
		}
	}
	if c.Sequence != "" {
		return keepsSequence.With()
	}
	return improves.With()
}

// overload returns a resource that the others leave too little of for an order's old times, and the first such period.
func (c *comparison) overload(o *problem.Order, then *model.PlannedOrder) (name string, period int) {
	for _, need := range o.Needs {
		name = need.Resource.Source.Name
		loads := c.loads()
		use := slices.Clone(loads[slices.IndexFunc(loads, func(l model.Load) bool { return l.Resource == name })].Use)
		for _, own := range o.AllNeeds {
			for i := 0; i < o.Duration(own.Step) && own.Resource == need.Resource && c.now[then.ID] != nil; i++ {
				use[c.now[then.ID].StepStarts[own.Step]+i-1] -= own.Amount
			}
		}
		use = append(use, make([]float64, max(0, then.End-len(use)))...)
		for period = then.StepStarts[need.Step]; period < then.StepStarts[need.Step]+o.Duration(need.Step) && period <= then.End; period++ {
			if use[period-1]+need.Amount > need.Resource.Capacity(period)+problem.Slack {
				return name, period
			}
		}
	}
	return "", 0
}

func (c *comparison) whyRemoved(then *model.PlannedOrder) text.Message {
	orders := c.Project.Assembly.Orders
	switch i := slices.IndexFunc(orders, hasID(then.ID)); {
	case i >= 0 && orders[i].Cancelled:
		return isCancelled.With()
	case i >= 0 && orders[i].Finished:
		return isFinished.With()
	case i < 0 && then.Product == "":
		return isUnlisted.With()
	}
	return c.whyDisplaced(then)
}

var listings = []text.Code{
	text.NewCode("one_id", `"%s"`), text.NewCode("two_ids", `"%s" and "%s"`), text.NewCode("three_ids", `"%s", "%s" and "%s"`),
	text.NewCode("more_ids", `"%s", "%s", "%s" and %d more`),
}

// Listed names some orders, as a value in a sentence.
func Listed(ids []string) text.Message {
	most := len(listings) - 1
	values := lists.Map(ids[:min(most, len(ids))], func(id string) any { return id })
	return listings[max(0, min(most, len(ids)-1))].With(append(values, len(ids)-most)[:min(most+1, len(ids))]...)
}
