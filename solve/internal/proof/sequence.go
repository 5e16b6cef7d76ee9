package proof

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// byUrgency sorts a class before all that it outranks.
func byUrgency(a, b *class) int {
	return cmp.Or(a.release-b.release, a.deadline-b.deadline, a.due-b.due, cmp.Compare(b.weight, a.weight))
}

// outranks reports whether some optimal plan starts the orders of a no later than those of b: they are built alike and
// a is at least as urgent in every way, so swapping their places and times never hurts.
func (in *instance) outranks(a, b *class) bool {
	if a.kind != b.kind || in.sequenced() || in.study.Interruptions || a.orders == nil || b.orders == nil {
		return false
	}
	sameRoom := a.deadline == b.deadline || !in.optional() // a may have to stand in for b altogether
	return a.release <= b.release && a.deadline <= b.deadline && sameRoom && a.due <= b.due && a.weight >= b.weight
}

// seniors lists for each class the earlier ones that outrank it.
func (in *instance) seniors() [][]int {
	list := make([][]int, len(in.classes))
	for i, c := range in.classes {
		for j := max(0, i-mostSeniors); j < i; j++ {
			if in.outranks(in.classes[j], c) {
				list[i] = append(list[i], j)
			}
		}
	}
	return list
}

// precedes reports whether the orders of class a take their turn no later than those of class b.
func (in *instance) precedes(a, b int) bool {
	return a < b && in.classes[a].chain != 0 && in.classes[a].chain == in.classes[b].chain
}

// mayStart reports whether an order of a class can start now. Earlier classes have had their chance in this period.
func (p *period) mayStart(index int) bool {
	c, t := p.classes[index], p.now.period
	switch {
	case p.now.remaining[index] == 0 || t < c.release || t > c.lastStart:
		return false
	case p.study.Sequence == model.SequenceStart:
		return p.optional() || index == 0 || !p.precedes(index-1, index) || p.now.remaining[index-1] == 0
	case p.study.Sequence == model.SequenceFinish && !p.study.Interruptions:
		return p.endsInTurn(index, t+c.kind.length()-1)
	}
	return !slices.ContainsFunc(p.goFirst[index], func(senior int) bool { return p.now.remaining[senior] > 0 })
}

// endsInTurn rules out early a start whose end is bound to break the sequence.
func (p *period) endsInTurn(index, end int) bool {
	for i := range p.now.stands {
		o := &p.now.stands[i]
		other := p.earliestLeave(o, p.now.period)
		if p.precedes(o.class, index) && other > end || p.precedes(index, o.class) && other < end {
			return false
		}
	}
	for i := index - 1; i >= 0 && p.precedes(i, index) && !p.optional(); i-- {
		if p.now.remaining[i] > 0 && p.classes[i].earliestEnd(p.now.period+1) > end {
			return false
		}
	}
	return true
}

// keepSequence reports whether no order that has taken its turn is ahead of one listed before it.
func (p *period) keepSequence() bool {
	byFinish := p.study.Sequence == model.SequenceFinish
	for i, o := range p.now.stands {
		if byFinish && !p.leaves(i) {
			continue
		}
		for before := o.class - 1; before >= 0 && p.precedes(before, o.class); before-- {
			if !p.drop(before) {
				return false
			}
		}
		for j := 0; j < len(p.next.stands) && byFinish; j++ {
			if p.precedes(p.next.stands[j].class, o.class) {
				return false
			}
		}
	}
	return true
}
