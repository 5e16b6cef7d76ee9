package slicing

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
	"github.com/hallplan/hallplan/solve/internal/layout/stage"
)

// Anneal runs simulated annealing. Heat scales the starting temperature: 1 forgets the present trees.
// It returns the best valid layout, if any, and the last one, which may break rules by a little and cost less.
func (f *Forest) Anneal(run stage.Stage, heat float64) []problem.Layout {
	w, unit := f.newWalk(), f.study.TypicalChange()
	heat *= leastWarmth + f.random.Float64()*(mostWarmth-leastWarmth)
	cooling := stage.Cooling{Start: max(startTemperature*heat, endTemperature), End: endTemperature}
	if f.study.Envelope {
		cooling = stage.Cooling{Start: cooling.Start * envelopeChill, End: cooling.End * envelopeChill}
	}
	for progress := 0.0; progress < 1; progress = w.tick(run, progress) {
		temperature := cooling.At(progress) * unit
		for range movesPerTick {
			if !f.apply(f.propose()) {
				continue
			}
			limit := w.value() + temperature*f.random.ExpFloat64()
			if value := f.evaluate(limit); value < limit {
				w.accept(value)
			} else {
				f.restore()
			}
		}
	}
	return w.results()
}

// Mend takes every move that breaks the rules no more than before, whatever it costs, until none is broken.
// It is the quickest way to a first layout on a full floor. It returns what [Forest.Anneal] does.
func (f *Forest) Mend(run stage.Stage) []problem.Layout {
	w := f.newWalk()
	for progress := 0.0; progress < 1 && w.presentMisfit > 0; progress = run.Advance(w.tickWork()) {
		for range movesPerTick {
			if !f.apply(f.propose()) {
				continue
			}
			if f.decode(); f.misfit <= w.presentMisfit {
				w.accept(f.evaluate(math.Inf(1)))
			} else {
				f.restore()
			}
		}
	}
	return w.results()
}

// walk is what annealing and mending share: the present value, the best layout and the price of misfit.
type walk struct {
	*Forest
	presentCost, presentMisfit float64
	firmness                   float64 // multiplies the bounds of the price
	improved                   bool
	fitted                     bool // some layout since the last tick broke no rule
}

func (f *Forest) newWalk() *walk {
	w := &walk{Forest: f, firmness: math.Pow(mostFirmness, f.random.Float64())}
	f.price = 0
	w.accept(f.evaluate(math.Inf(1)))
	f.price = startPrice * w.firmness * w.scale() / f.study.MovableArea()
	return w
}

func (w *walk) value() float64 { return w.presentCost + w.price*w.presentMisfit }

// scale is the size of the objective; it is above 0 even with no flows.
func (w *walk) scale() float64 { return max(w.presentCost, 1e-9) }

// accept makes the layout that was evaluated last the present one.
func (w *walk) accept(value float64) {
	w.presentCost, w.presentMisfit = value-w.price*w.misfit, w.misfit
	w.save()
	if w.misfit > 0 {
		return
	}
	if w.fitted = true; value < w.bestCost {
		w.best.copyFrom(&w.genes)
		w.bestCost, w.bestRects, w.improved = value, append(w.bestRects[:0], w.rects...), true
	}
}

// tick books a batch of moves, shows a better layout and adapts the price: it rises while the walk stays among
// invalid layouts and falls while it stays among valid ones.
func (w *walk) tick(run stage.Stage, before float64) (progress float64) {
	if w.improved {
		run.Offer(problem.Layout{Rects: w.bestRects, Aisles: w.aisles})
	}
	progress = run.Advance(w.tickWork())
	change := priceSpeed * min(progress-before, 0.01)
	if w.fitted || w.presentMisfit == 0 {
		change = -change
	}
	unit := w.firmness * w.scale() / w.study.MovableArea()
	w.price = geom.Clamp(w.price*math.Exp(change), leastPrice*unit, unit*startPrice*math.Pow(mostPrice/startPrice, progress))
	w.improved, w.fitted = false, false
	return progress
}

func (w *walk) tickWork() float64 {
	work := movesPerTick * moveWork * (1 + float64(len(w.movable))/moveWorkSize)
	if w.curves != nil || !w.plain {
		work *= ruleWork
	}
	if w.ways != nil {
		work *= ruleWork
	}
	return work
}

func (w *walk) results() []problem.Layout {
	var layouts []problem.Layout
	if w.bestRects != nil {
		layouts = append(layouts, problem.Layout{Rects: slices.Clone(w.bestRects), Aisles: w.aisles})
	}
	if w.presentMisfit > 0 && w.presentCost < w.bestCost {
		w.evaluate(math.Inf(1))
		layouts = append(layouts, problem.Layout{Rects: slices.Clone(w.rects), Aisles: w.aisles})
	}
	return layouts
}
