package mip

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/bound"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/mip"
)

// addObjective covers the paper's (13), (14) and (15), tardiness, and the last period in use.
func (f *Formulation) addObjective() {
	f.Model.Offset = f.PinnedCost
	if f.Goal == model.Makespan {
		f.addMakespan()
		return
	}
	for _, g := range f.groups {
		t := g.class
		for delay := range g.span {
			// The parts for start and end are each far larger than their sum, so both are measured from the release.
			end, leaves := g.leaving(delay)
			f.Model.AddCost(g.timing.begins[0][delay], f.StartCost(t, t.Release+delay)+f.EndCost(t, t.Release))
			f.Model.AddCost(leaves, f.EndCost(t, end)-f.EndCost(t, t.Release))
		}
	}
}

func (f *Formulation) addMakespan() {
	least := int(bound.New(f.Study).Quick())
	f.Model.Offset = float64(least)
	var used []mip.Var // whether each period after least is in use
	for period := least + 1; period <= f.last; period++ {
		if used = append(used, f.Model.Binary(1)); len(used) > 1 {
			f.Model.Add([]mip.Term{plus(used[len(used)-1]), minus(used[len(used)-2])}, mip.AtMost, 0)
		}
	}
	for _, g := range f.groups {
		for delay := range g.span {
			if end, leaves := g.leaving(delay); end > least {
				f.Model.Add([]mip.Term{plus(leaves), {Var: used[end-least-1], Coef: -float64(g.count)}}, mip.AtMost, 0)
			}
		}
	}
}

// addSequence is the paper's (10). A variable says that the turn has passed to a class or beyond by a period; no
// order of the class before can take its turn after that.
func (f *Formulation) addSequence() {
	passed := map[*classes.Class][]mip.Var{}
	follower := map[*classes.Class]*classes.Class{}
	for i, c := range slices.Backward(f.Classes) {
		if i == 0 || !f.Precedes(i-1, i) {
			continue
		}
		for period := 0; period <= f.last; period++ {
			v := f.Model.Binary(0)
			if period > 0 {
				f.Model.Add([]mip.Term{plus(passed[c][period-1]), minus(v)}, mip.AtMost, 0)
			}
			if next := follower[c]; next != nil {
				f.Model.Add([]mip.Term{plus(passed[next][period]), minus(v)}, mip.AtMost, 0)
			}
			passed[c] = append(passed[c], v)
		}
		follower[f.Classes[i-1]] = c
	}
	for _, g := range f.groups {
		count := float64(g.count)
		for delay := range g.span {
			period, turns := g.class.Release+delay, g.timing.begins[0][delay]
			if f.Sequence == model.SequenceFinish {
				period, turns = g.leaving(delay)
			}
			if own := passed[g.class]; own != nil {
				f.Model.Add([]mip.Term{plus(turns), {Var: own[period], Coef: -count}}, mip.AtMost, 0)
			}
			if next := follower[g.class]; next != nil {
				f.Model.Add([]mip.Term{plus(turns), {Var: passed[next][period-1], Coef: count}}, mip.AtMost, count)
			}
		}
	}
}

// addLinks lets a step have begun by a period only if the order that it waits for has left early enough. A linked order
// is a group by itself, and the deadlines cover the links to pinned orders.
func (f *Formulation) addLinks() {
	groups := map[*classes.Class]*group{}
	for _, g := range f.groups {
		groups[g.class] = g
	}
	for _, g := range f.groups {
		for _, link := range g.class.Sample.Before {
			from := groups[f.ClassOf(link.From)]
			for period := g.firstPeriod(link.Step); period < g.firstPeriod(link.Step)+g.span; period++ {
				row := g.beginning(nil, g.timing, link.Step, 1, period, 1)
				if from != nil {
					row = from.beginning(row, from.timing, link.From.Steps(), 1, period-link.Gap, -1)
				} else if link.From.Pin.End < period-link.Gap {
					break
				}
				f.Model.Add(row, mip.AtMost, 0)
			}
		}
	}
}

func (f *Formulation) addResources() {
	for _, r := range f.Resources {
		for period := 1; period <= f.last; period++ {
			var row []mip.Term
			for _, g := range f.groups {
				for _, need := range g.class.Kind.Needs {
					if need.Resource == r {
						row = g.atWork(row, g.timing, need.Step, period, need.Amount)
					}
				}
			}
			if left := r.Left(period); len(row) > 0 && !math.IsInf(left, 1) {
				f.Model.Add(row, mip.AtMost, left+problem.Slack)
			}
		}
	}
}
