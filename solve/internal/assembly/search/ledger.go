package search

import (
	"math"
	"math/bits"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// ledger holds what is left of the resources in each period. Several resources share a word, each in a lane of bits
// under a guard bit, so that one subtraction tests them all: a guard is borrowed where too little is left.
type ledger struct {
	guards  []uint64 // by word
	steady  []uint64 // what is left in every period after those in left
	left    []uint64 // by period, then by word
	periods int      // in left
}

// lane describes a resource to a ledger.
type lane struct {
	left       func(period int) float64
	steadyFrom int
	need       func(o *order, step int) float64
}

// demand is what a step takes from each word of a ledger.
type demand struct {
	step, from, to int // from the start, without waiting
	amounts        []uint64
}

func (p *hall) resourceLanes() (lanes []lane) {
	for _, r := range p.Resources {
		lanes = append(lanes, lane{r.Left, r.SteadyFrom(), func(o *order, step int) float64 {
			for _, need := range o.Needs {
				if need.Resource == r && need.Step == step {
					return need.Amount
				}
			}
			return 0
		}})
	}
	return lanes
}

// packing is a lane's place in the words, and the whole numbers in which it counts.
type packing struct {
	lane
	word, shift int
	scale, most float64
}

func (l lane) packing(orders []*order) packing {
	pack, all := packing{lane: l, scale: 1}, 0.0
	for _, o := range orders {
		for step := range o.Steps() {
			need := l.need(o, step)
			if all += need; need != math.Trunc(need) {
				pack.scale = 1e9
			}
		}
	}
	for period := range l.steadyFrom + 1 {
		pack.most = max(pack.most, min(all, l.left(period)))
	}
	pack.scale = min(pack.scale, 1<<52/(pack.most+1))
	return pack
}

func (p packing) supply(period int) uint64 {
	return uint64((min(p.most, p.left(period)) + problem.Slack) * p.scale)
}

// limit is an amount that never fits, and stands for all that are larger.
func (p packing) limit() uint64 { return uint64((p.most+problem.Slack)*p.scale) + 1 }

// newLedger also returns the demands of each order.
func newLedger(lanes []lane, orders []*order) (*ledger, [][]demand) {
	l, used, periods := &ledger{}, wordBits, 0
	var packs []packing
	for _, one := range lanes {
		pack := one.packing(orders)
		width := bits.Len64(pack.limit()) + 1
		if used+width > wordBits {
			l.guards, used = append(l.guards, 0), 0
		}
		pack.word, pack.shift = len(l.guards)-1, used
		used += width
		l.guards[pack.word] |= 1 << (used - 1)
		packs, periods = append(packs, pack), max(periods, one.steadyFrom)
	}
	for period := range periods + 1 {
		l.left, l.steady = append(l.left, l.steady...), slices.Clone(l.guards)
		for _, pack := range packs {
			l.steady[pack.word] |= pack.supply(period) << pack.shift
		}
	}
	l.periods = periods
	demands := make([][]demand, len(orders))
	for i, o := range orders {
		for step := 0; len(packs) > 0 && step < o.Steps(); step++ {
			d := demand{step, o.Offsets[step], o.Offsets[step+1], make([]uint64, len(l.guards))}
			for _, pack := range packs {
				d.amounts[pack.word] |= uint64(min(math.Ceil(pack.need(o, step)*pack.scale), float64(pack.limit()))) << pack.shift
			}
			if slices.Max(d.amounts) > 0 {
				demands[i] = append(demands[i], d)
			}
		}
	}
	return l, demands
}

func (l *ledger) clone() *ledger { return &ledger{l.guards, l.steady, slices.Clone(l.left), l.periods} }

func (l *ledger) reach(period int) {
	for ; l.periods < period; l.periods++ {
		l.left = append(l.left, l.steady...)
	}
}

// take takes amounts for some periods.
func (l *ledger) take(amounts []uint64, from, to int) {
	l.reach(to)
	for word, amount := range amounts {
		for i := from*len(amounts) + word; i < to*len(amounts); i += len(amounts) {
			l.left[i] -= amount
		}
	}
}

func (l *ledger) giveBack(amounts []uint64, from, to int) {
	for word, amount := range amounts {
		for i := from*len(amounts) + word; i < to*len(amounts); i += len(amounts) {
			l.left[i] += amount
		}
	}
}

// lastShort returns the last of some periods in which too little is left, never if that stays so for good, or -1.
func (l *ledger) lastShort(amounts []uint64, from, to int) int {
	short, words := -1, len(amounts)
	for word, amount := range amounts {
		guard, period := l.guards[word], to-1
		if period >= l.periods {
			if (l.steady[word]-amount)&guard != guard {
				return never
			}
			period = l.periods - 1
		}
		for ; period >= from; period-- {
			if (l.left[period*words+word]-amount)&guard != guard {
				short, from = period, period+1
			}
		}
	}
	return short
}

// firstShort returns the first of some periods in which too little is left, or -1.
func (l *ledger) firstShort(amounts []uint64, from, to int) int {
	l.reach(to)
	short, words := -1, len(amounts)
	for word, amount := range amounts {
		for guard, period := l.guards[word], from; period < to; period++ {
			if (l.left[period*words+word]-amount)&guard != guard {
				short, to = period, period
			}
		}
	}
	return short
}

// firstFit returns the first start from a period on at which demands fit without waiting, or never.
func (l *ledger) firstFit(demands []demand, start int) int {
	for i := 0; i < len(demands); i++ {
		d := &demands[i]
		if short := l.lastShort(d.amounts, start+d.from, start+d.to); short == never {
			return never
		} else if short >= 0 {
			start, i = short+1-d.from, -1
		}
	}
	return start
}

// lastFit returns the last start from first to start at which demands fit without waiting, or one before first.
func (l *ledger) lastFit(demands []demand, first, start int) int {
	for i := 0; i < len(demands) && start >= first; i++ {
		d := &demands[i]
		if short := l.firstShort(d.amounts, start+d.from, start+d.to); short >= 0 {
			start, i = short-d.to, -1
		}
	}
	return start
}

// admits reports whether demands fit when the steps start as given.
func (l *ledger) admits(demands []demand, starts []int) bool {
	return !slices.ContainsFunc(demands, func(d demand) bool {
		return l.lastShort(d.amounts, starts[d.step], starts[d.step]+d.to-d.from) >= 0
	})
}
