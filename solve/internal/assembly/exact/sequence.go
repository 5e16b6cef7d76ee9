package exact

import (
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
)

// outranks reports whether some optimal plan starts the orders of a no later than those of b: they are built alike and
// a is at least as urgent in every way, so swapping their places and times never hurts.
func outranks(a, b *classes.Class) bool {
	if a.Kind != b.Kind || a.Orders == nil || b.Orders == nil {
		return false
	}
	sameRoom := a.Deadline == b.Deadline || !a.Optional // a may have to stand in for b altogether
	return a.Release <= b.Release && a.Deadline <= b.Deadline && sameRoom && a.Due <= b.Due && a.Weight >= b.Weight
}

// seniors lists for each class the earlier ones that outrank it.
func seniors(study *classes.Study) [][]int {
	list := make([][]int, len(study.Classes))
	for i, c := range study.Classes {
		for j := max(0, i-mostSeniors); j < i && urgencyRules.Supports(study.Rules); j++ {
			if outranks(study.Classes[j], c) {
				list[i] = append(list[i], j)
			}
		}
	}
	return list
}

// mayStart reports whether an order of a class can start now. Earlier classes have had their chance in this period.
func (p *period) mayStart(index int) bool {
	c, t := p.Classes[index], p.now.period
	switch {
	case p.now.remaining[index] == 0 || t < c.Release || t > c.LastStart || p.mustWait(index):
		return false
	case p.Sequence == model.SequenceStart:
		return p.Goal == model.Output || index == 0 || !p.Precedes(index-1, index) || p.now.remaining[index-1] == 0
	case p.Sequence == model.SequenceFinish && !p.Interruptions:
		return p.endsInTurn(index, t+c.Kind.Length()-1)
	}
	return !slices.ContainsFunc(p.goFirst[index], func(senior int) bool { return p.now.remaining[senior] > 0 })
}

// endsInTurn rules out early a start whose end is bound to break the sequence.
func (p *period) endsInTurn(index, end int) bool {
	for i := range p.now.stands {
		o := &p.now.stands[i]
		other := p.earliestLeave(o, p.now.period)
		if p.Precedes(o.class, index) && other > end || p.Precedes(index, o.class) && other < end {
			return false
		}
	}
	for i := index - 1; i >= 0 && p.Precedes(i, index) && p.Goal != model.Output; i-- {
		if p.now.remaining[i] > 0 && p.Classes[i].EarliestEnd(p.now.period+1) > end {
			return false
		}
	}
	return true
}

// keepSequence reports whether no order that has taken its turn is ahead of one listed before it.
func (p *period) keepSequence() bool {
	byFinish := p.Sequence == model.SequenceFinish
	for i, o := range p.now.stands {
		if byFinish && !p.leaves(i) {
			continue
		}
		for before := o.class - 1; before >= 0 && p.Precedes(before, o.class); before-- {
			if !p.drop(before) {
				return false
			}
		}
		for j := 0; j < len(p.next.stands) && byFinish; j++ {
			if p.Precedes(p.next.stands[j].class, o.class) {
				return false
			}
		}
	}
	return true
}
