package blocks

import (
	"math"

	"github.com/hallplan/hallplan/solve/internal/blocks/site"
	"github.com/hallplan/hallplan/solve/internal/blocks/slicing"
)

// length is the most that one run of a search may take: so much work, and such a share of the budget.
type length struct{ work, share float64 }

func (l length) times(factor float64) length { return length{l.work * factor, l.share * factor} }

// contender is a search that starts from nothing, and the best cost that it has reached.
type contender struct {
	search func(length) float64
	cost   float64
}

// race spends the budget: short trials of every search first, then full runs of those that did well, and at the end
// cooler runs from the best layout.
func (w *worker) race(fromStart bool) {
	size := float64(len(w.site.Departments))
	full := length{runWork * math.Pow(size, runExponent), runShare}
	if fromStart {
		w.polishAll([]site.Layout{w.best.Layout})
	}
	w.repack(full.times(trialLengths[0]), 1)
	contenders := []contender{{w.annealTrees, math.Inf(1)}, {w.packAfresh, math.Inf(1)}, {w.tabuTrees, math.Inf(1)}}
	for round, factor := range trialLengths {
		for k := range contenders {
			if c := &contenders[k]; w.spent() < 1 && (round == 0 || w.chance(c) > 0.01 || k == 0) {
				c.cost = min(c.cost, c.search(full.times(factor)))
			}
		}
	}
	for run := 1; w.spent() < 1; run++ {
		left := (1 - w.spent()) * (1 - polishShare)
		if left < finalShare || run%refineEvery == 0 {
			w.refine(length{full.work / 2, max(min(left, finalShare/2), 0.002)})
			continue
		}
		c := w.draw(contenders)
		c.cost = min(c.cost, c.search(length{full.work, min(runShare, left-finalShare/2)}))
	}
}

// chance is a contender's weight in the draw: 1 if it holds the best layout, and falling fast with its gap.
func (w *worker) chance(c *contender) float64 {
	gap := c.cost/w.best.Cost - 1
	return leastChance + 1/(1+gap*gap/(halfChanceGap*halfChanceGap))
}

func (w *worker) draw(contenders []contender) *contender {
	var drawn *contender
	total := 0.0
	for k := range contenders {
		chance := w.chance(&contenders[k])
		if total += chance; drawn == nil || w.random.Float64()*total < chance {
			drawn = &contenders[k]
		}
	}
	return drawn
}

func (w *worker) annealTrees(l length) float64 {
	return w.growForest(func(f *slicing.Forest) []site.Layout { return f.Anneal(w.stage(l.work, l.share), 1) })
}

func (w *worker) tabuTrees(l length) float64 {
	return w.growForest(func(f *slicing.Forest) []site.Layout { return f.Tabu(w.stage(l.work, l.share)) })
}

// growForest searches a new forest between the best layout's aisles.
func (w *worker) growForest(search func(*slicing.Forest) []site.Layout) float64 {
	w.work++
	forest := slicing.New(w.site, w.best.Aisles, w.random)
	if forest == nil {
		return math.Inf(1)
	}
	cost := w.polishAll(search(forest))
	if cost < w.forestCost {
		w.forest, w.forestCost = forest, cost
	}
	return cost
}

// packAfresh anneals the best of a few quick packings, which differ in their aisles.
func (w *worker) packAfresh(l length) float64 {
	var start site.Layout
	fewest, lowest := math.MaxInt, math.Inf(1)
	choice := w.stage(l.work*scatterShare, l.share*scatterShare)
	for try := 0; try == 0 || w.site.AisleWidth > 0 && try < mostScatters && choice.Advance(0) < 1; try++ {
		w.work += float64(len(w.site.Departments))
		if !w.packer.Scatter(try%4 == 3) {
			continue
		}
		if waiting, cost := len(w.packer.Waiting()), w.packer.Cost(); waiting < fewest || waiting == fewest && cost < lowest {
			start, fewest, lowest = w.packer.Layout().Clone(), waiting, cost
		}
	}
	if start.Rects == nil || !w.packer.Load(start) || !w.packer.Complete(w.stage(l.work/4, l.share/4)) {
		return math.Inf(1)
	}
	return w.polishAll([]site.Layout{w.packer.Anneal(w.stage(l.work, l.share), 1)})
}

// repack anneals the best layout.
func (w *worker) repack(l length, heat float64) {
	w.work++
	if w.packer.Load(w.best.Layout) && len(w.packer.Waiting()) == 0 {
		w.polishAll([]site.Layout{w.packer.Anneal(w.stage(l.work, l.share), heat)})
	}
}

// refine warms the best layout, or the best forest if that is about as good, and cools it again.
func (w *worker) refine(l length) {
	heat := leastHeat * math.Pow(mostHeat/leastHeat, w.random.Float64())
	if w.forestCost > w.best.Cost*(1+halfChanceGap) || w.random.IntN(3) == 0 {
		w.repack(l, heat)
		return
	}
	w.forest.ReturnToBest()
	w.forestCost = min(w.forestCost, w.polishAll(w.forest.Anneal(w.stage(l.work, l.share), heat)))
}
