package proof

import "github.com/hallplan/hallplan/model"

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
	return true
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
