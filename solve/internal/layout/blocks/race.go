package blocks

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
)

// contender is a search that starts from nothing, or from the best layout's aisles, and the best cost it has reached.
type contender struct {
	search func(length) float64
	cost   float64
}

// contenders returns the searches that suit the problem, the most promising first.
func (w *worker) contenders() []contender {
	if packsOnly(w.study) {
		return []contender{{w.packAfresh, math.Inf(1)}}
	}
	searches := []func(length) float64{w.annealTrees, w.packAfresh}
	if w.study.AisleWidth > 0 {
		searches[0], searches[1] = searches[1], searches[0]
	}
	if softens(w.study) {
		searches = slices.Insert(searches, min(1, len(w.best.State.Aisles)), func(l length) float64 { return w.soften(l, 1) })
	}
	return lists.Map(searches, func(search func(length) float64) contender { return contender{search, math.Inf(1)} })
}

// race spends the budget: short trials of every search first, then full runs of those that did well, and now and
// then a cooler run from the best layout.
func (w *worker) race(fromStart bool) {
	size := float64(len(w.study.Movable()))
	full := length{runWork * math.Pow(max(size, 1), runExponent), runShare}
	if fromStart {
		w.polish(full, w.best.State)
	}
	if size == 0 { // only the aisles can change
		w.repack(length{aisleWork * float64(len(w.study.Departments)), 1}, 1)
		return
	}
	w.repack(full.times(trialLengths[0]), mostHeat)
	contenders := w.contenders()
	for round, factor := range trialLengths {
		for k := range contenders {
			if c := &contenders[k]; w.spent() < 1 && (round == 0 || k == 0 || c.cost < w.best.Cost*(1+trialGap)) {
				c.cost = min(c.cost, c.search(full.times(factor)))
			}
		}
	}
	every := refineEvery
	if w.study.AisleWidth > 0 {
		every = refineEveryWithAisles
	}
	for run, late := 1, false; w.spent() < 1; run++ {
		left := (1 - w.spent()) / (1 + polishShare)
		final := finalShare
		if run <= fewRuns {
			final = finalShareOfFew
		}
		if late = late || left < final; late || run%every == 0 {
			w.refine(length{full.work / 2, max(min(left, refineShare), 0.002)})
			continue
		}
		c, before := w.draw(contenders), w.best.Cost
		c.cost = min(c.cost, c.search(length{full.work, min(runShare, left-final+2*refineShare)}))
		if w.study.AisleWidth > 0 && c != &contenders[0] && w.best.Cost == before { // only the first lays other aisles
			c.cost = math.Inf(1)
		}
	}
}

// draw picks a contender at random. Its chance falls fast with its gap to the leader.
func (w *worker) draw(contenders []contender) *contender {
	leader := slices.MinFunc(contenders, func(a, b contender) int { return cmp.Compare(a.cost, b.cost) }).cost
	drawn, total := &contenders[0], 0.0
	for k, c := range contenders {
		chance := leastChance
		if !math.IsInf(c.cost, 1) {
			gap := (c.cost - leader) / (halfChanceGap * leader)
			chance += 1 / (1 + gap*gap)
		}
		if total += chance; w.random.Float64()*total < chance {
			drawn = &contenders[k]
		}
	}
	return drawn
}

// between returns a random factor in a range, evenly on a logarithmic scale.
func (w *worker) between(least, most float64) float64 {
	return least * math.Pow(most/least, w.random.Float64())
}
