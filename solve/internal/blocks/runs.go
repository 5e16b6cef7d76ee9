package blocks

import (
	"math"

	"github.com/hallplan/hallplan/solve/internal/blocks/aisles"
	"github.com/hallplan/hallplan/solve/internal/blocks/jostle"
	"github.com/hallplan/hallplan/solve/internal/blocks/site"
	"github.com/hallplan/hallplan/solve/internal/blocks/slicing"
)

func (w *worker) annealTrees(l length) float64 {
	return w.growForest(l, func(f *slicing.Forest) []site.Layout { return f.Anneal(w.stage(l), 1) })
}

func (w *worker) tabuTrees(l length) float64 {
	return w.growForest(l, func(f *slicing.Forest) []site.Layout { return f.Tabu(w.stage(l)) })
}

// growForest searches a new forest between the best layout's aisles.
func (w *worker) growForest(l length, search func(*slicing.Forest) []site.Layout) float64 {
	w.work++
	forest := slicing.New(w.site, w.best.Aisles, w.random)
	if forest == nil {
		return math.Inf(1)
	}
	cost := w.polishAll(l, search(forest))
	if cost < w.forestCost {
		w.forest, w.forestCost = forest, cost
	}
	return cost
}

// packAfresh anneals the best of a few quick packings, which differ in their aisles.
func (w *worker) packAfresh(l length) float64 {
	var start site.Layout
	fewest, lowest := math.MaxInt, math.Inf(1)
	choice := w.stage(l.times(scatterShare))
	for try := 0; try == 0 || w.site.AisleWidth > 0 && try < mostScatters && choice.Advance(0) < 1; try++ {
		w.work += float64(len(w.site.Departments))
		if !w.packer.Scatter(try%4 == 3) {
			continue
		}
		if waiting, cost := len(w.packer.Waiting()), w.packer.Cost(); waiting < fewest || waiting == fewest && cost < lowest {
			start, fewest, lowest = w.packer.Layout().Clone(), waiting, cost
		}
	}
	if start.Rects == nil || !w.packer.Load(start) || !w.packer.Complete(w.stage(l.times(completionShare))) {
		return math.Inf(1)
	}
	return w.polishAll(l, []site.Layout{w.packer.Anneal(w.stage(l), w.between(mostHeat, 1))})
}

// repack anneals the best layout.
func (w *worker) repack(l length, heat float64) {
	w.work++
	if w.packer.Load(w.best.Layout) && len(w.packer.Waiting()) == 0 {
		w.polishAll(l, []site.Layout{w.packer.Anneal(w.stage(l), heat)})
	}
}

// refine warms the best layout, or the best forest if that is about as good, and cools it again.
func (w *worker) refine(l length) {
	heat := w.between(leastHeat, mostHeat)
	switch draw := w.random.IntN(4); {
	case draw < 3 && w.forestCost <= w.best.Cost*(1+halfChanceGap/3) && (draw > 0 || !jostles(w.site)):
		w.forest.ReturnToBest()
		w.forestCost = min(w.forestCost, w.polishAll(l, w.forest.Anneal(w.stage(l), heat)))
	case draw < 3 && jostles(w.site) && (draw == 0 || w.site.AisleWidth <= 0):
		w.jostle(l, heat)
	default:
		w.repack(l, heat)
	}
}

func (w *worker) jostle(l length, heat float64) float64 { return w.jostleFrom(l, w.best.Layout, heat) }

// jostleFrom anneals the departments as soft bodies, and loosens them until the polish can make them fit.
func (w *worker) jostleFrom(l length, start site.Layout, heat float64) float64 {
	crowd := jostle.New(w.site, start, w.random)
	layout, cost := w.polish(l, crowd.Anneal(w.stage(l), heat))
	for try := 0; try < loosenings && math.IsInf(cost, 1) && w.spent() < 1; try++ {
		layout, cost = w.polish(l, crowd.Loosen(w.stage(l.times(looseningShare))))
	}
	if math.IsInf(cost, 1) {
		return w.rescue(l, layout)
	}
	return cost
}

// jostles reports whether soft bodies suit the site: they know only the cost of flows, and need room to move.
func jostles(s *site.Site) bool { return !s.Envelope && s.MovableArea() < jostleFill*s.FreeArea }

// polish returns the result of a run at its best, and its cost, which is infinite if it still breaks a rule.
func (w *worker) polish(run length, layout site.Layout) (site.Layout, float64) {
	stage := w.stage(length{math.Inf(1), run.share * polishShare})
	if stage.Offer = w.offer; w.spent() < 1 {
		layout = aisles.Tidy(w.site, layout)
	}
	return w.polisher.Polish(stage, layout, w.best.Cost)
}

// polishAll polishes the results of a run and returns the lowest valid cost among them.
func (w *worker) polishAll(run length, layouts []site.Layout) float64 {
	lowest := math.Inf(1)
	for _, layout := range layouts {
		layout, cost := w.polish(run, layout)
		if math.IsInf(min(cost, lowest), 1) {
			cost = w.rescue(run, layout)
		}
		lowest = min(lowest, cost)
	}
	return lowest
}

// rescue lets the packer find new places for the departments that still break a rule, and returns the cost.
func (w *worker) rescue(run length, layout site.Layout) float64 {
	l := run.times(rescueShare)
	if w.spent() >= 1 || !w.packer.Load(layout) || !w.packer.Complete(w.stage(l)) {
		return math.Inf(1)
	}
	_, cost := w.polish(run, w.packer.Anneal(w.stage(l), leastHeat))
	return cost
}
