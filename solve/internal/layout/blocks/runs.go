package blocks

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
	"github.com/hallplan/hallplan/solve/internal/layout/slicing"
	"github.com/hallplan/hallplan/solve/internal/layout/softbody"
)

// packsOnly reports whether the problem has rules or costs that no search but packing knows.
func packsOnly(s *problem.Problem) bool { return s.PackingOnly || s.Legs != nil }

// newForest returns nil where slicing trees cannot serve.
func (w *worker) newForest(network []model.Rect) *slicing.Forest {
	if packsOnly(w.study) {
		return nil
	}
	return slicing.New(w.study, network, w.random)
}

// scatter gives the packer a fresh start. Where only a few departments may move, that is today's layout.
func (w *worker) scatter(tight bool) bool {
	if most := w.study.MaxMoves; most.Set && most.Value < len(w.study.Movable()) && w.study.Today != nil {
		return w.packer.Load(*w.study.Today)
	}
	return w.packer.Scatter(tight)
}

// annealTrees anneals a new forest between the best layout's aisles.
func (w *worker) annealTrees(l length) float64 {
	w.work++
	forest := w.newForest(w.best.State.Aisles)
	if forest == nil {
		return math.Inf(1)
	}
	cost := w.polishAll(l, forest.Anneal(w.stage(l), 1))
	if cost < w.forestCost {
		w.forest, w.forestCost = forest, cost
	}
	return cost
}

// packAfresh anneals the best of a few quick packings, which differ in their aisles.
func (w *worker) packAfresh(l length) float64 {
	if w.study.AisleWidth > 0 {
		l.work *= aisleRunFactor
	}
	var start problem.Layout
	fewest, lowest := math.MaxInt, math.Inf(1)
	choice := w.stage(l.times(scatterShare))
	for try := 0; try == 0 || w.study.AisleWidth > 0 && try < mostScatters && choice.Advance(0) < 1; try++ {
		w.work += float64(len(w.study.Departments))
		if !w.scatter(try%4 == 3) {
			continue
		}
		if waiting, cost := len(w.packer.Waiting()), w.packer.Cost()*aisles.Markup(w.study, w.packer.Layout().Aisles); waiting < fewest || waiting == fewest && cost < lowest {
			start, fewest, lowest = w.packer.Layout().Clone(), waiting, cost
		}
	}
	if start.Rects == nil || !w.packer.Load(start) || !w.packer.Complete(w.stage(l.times(completionShare))) {
		return math.Inf(1)
	}
	return w.polishAll(l, []problem.Layout{w.packer.Anneal(w.stage(l), w.between(mostHeat, 1))})
}

// repack anneals the best layout.
func (w *worker) repack(l length, heat float64) {
	w.work++
	if w.packer.Load(w.best.State) && len(w.packer.Waiting()) == 0 {
		w.polishAll(l, []problem.Layout{w.packer.Anneal(w.stage(l), heat)})
	}
}

// refine warms the best layout, or the best forest if that is about as good, and cools it again.
func (w *worker) refine(l length) {
	heat := w.between(leastHeat, mostHeat)
	switch draw := w.random.IntN(4); {
	case draw < 3 && w.forestCost <= w.best.Cost*(1+halfChanceGap/3) && (draw > 0 || !softens(w.study)):
		w.forest.ReturnToBest()
		w.forestCost = min(w.forestCost, w.polishAll(l, w.forest.Anneal(w.stage(l), heat)))
	case draw < 3 && softens(w.study) && (draw == 0 || w.study.AisleWidth <= 0):
		w.soften(l, heat)
	case draw < 3 && w.study.AisleWidth > 0:
		w.repack(l, w.between(mostHeat, aisleHeat))
	default:
		w.repack(l, heat)
	}
}

func (w *worker) soften(l length, heat float64) float64 { return w.softenFrom(l, w.best.State, heat) }

// softenFrom anneals the departments as soft bodies, and loosens them until the polish can make them fit.
func (w *worker) softenFrom(l length, start problem.Layout, heat float64) float64 {
	bodies := softbody.New(w.study, start, w.random)
	layout, cost := w.polish(l, bodies.Anneal(w.stage(l), heat))
	for try := 0; try < loosenings && math.IsInf(cost, 1) && w.spent() < 1; try++ {
		layout, cost = w.polish(l, bodies.Loosen(w.stage(l.times(looseningShare))))
	}
	if math.IsInf(cost, 1) {
		return w.rescue(l, layout)
	}
	return cost
}

// softens reports whether soft bodies suit the study: they know only the cost of flows, and need room to move.
func softens(s *problem.Problem) bool {
	return !s.Envelope && !packsOnly(s) && s.MovableArea() < softFill*s.FreeArea
}

// polish returns the result of a run at its best, and its cost, which is infinite if it still breaks a rule.
func (w *worker) polish(run length, layout problem.Layout) (problem.Layout, float64) {
	polishing := w.stage(length{math.Inf(1), run.share * polishShare})
	if polishing.Offer = w.offer; w.spent() < 1 {
		layout = aisles.Tidy(w.study, layout)
	}
	if packsOnly(w.study) {
		w.offer(layout)
		return layout, aisles.Cost(w.study, layout) * aisles.Markup(w.study, layout.Aisles)
	}
	layout, cost := w.polisher.Polish(polishing, layout, w.best.Cost)
	return layout, cost * aisles.Markup(w.study, layout.Aisles)
}

// polishAll polishes the results of a run and returns the lowest valid cost among them.
func (w *worker) polishAll(run length, layouts []problem.Layout) float64 {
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
func (w *worker) rescue(run length, layout problem.Layout) float64 {
	l := run.times(rescueShare)
	if w.spent() >= 1 || !w.packer.Load(layout) || !w.packer.Complete(w.stage(l)) {
		return math.Inf(1)
	}
	_, cost := w.polish(run, w.packer.Anneal(w.stage(l), leastHeat))
	return cost
}
